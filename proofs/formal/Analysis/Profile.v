(** The profile that both problems use.

    Its area [A] solves the renewal equation for the kernel [alpha * exp (- c * u) - beta]. With this kernel
    the equation can be differentiated. That gives the profile [G] itself, left of 0, in terms of [A] and of
    the integral [W x] of [A] over [x, x + 1]; and it gives [G 0] in closed form. *)

From Bidprofile Require Import Analysis.Elementary Analysis.Kernel Analysis.Renewal Analysis.Head.

Record profile (c t alpha beta : R) (G A W : R -> R) : Prop := {
  profile_area : primitive G A;
  profile_area_positive : forall x, 0 < A x;
  profile_window : primitive (fun x => A (x + 1) - A x) W;
  profile_window_nonnegative : forall x, 0 <= W x;
  profile_right : forall x, 0 < x -> G x = head c t x;
  profile_area_right : forall x, 0 <= x -> A x = A 0 + head_area c t x;
  profile_left : forall x, x <= 0 ->
    G x = (c - alpha + beta) * A x + c * beta * W x + (alpha / exp c - beta) * A (x + 1);
  profile_at_0 : G 0 = (alpha * (1 - (1 - t) * exp t / exp c) - beta * (c - t + exp t - 1)) / c;
}.
Arguments profile_area {c t alpha beta G A W}.
Arguments profile_area_positive {c t alpha beta G A W}.
Arguments profile_window {c t alpha beta G A W}.
Arguments profile_window_nonnegative {c t alpha beta G A W}.
Arguments profile_right {c t alpha beta G A W}.
Arguments profile_area_right {c t alpha beta G A W}.
Arguments profile_left {c t alpha beta G A W}.
Arguments profile_at_0 {c t alpha beta G A W}.

Section Differentiate.
Variables (c t alpha beta : R) (A J E : R -> R).
Hypothesis shape : head_shape c t.
Hypothesis A_continuous : continuous_everywhere A.
Hypothesis A_positive : forall x, 0 < A x.
Hypothesis A_right : forall x, 0 <= x -> A x = A 0 + head_area c t x.
Hypothesis A_left : forall x, x <= 0 ->
  is_RInt (fun u => (alpha * exp (- c * u) - beta) * A (u + x)) 0 1 (A x).
Hypothesis J_derivative : forall x, is_derive J x (A x).
Hypothesis E_derivative : forall x, is_derive E x (exp (- c * x) * A x).

(** The plain and the discounted integral of [A] over [x, x + 1]. *)
Let W x := J (x + 1) - J x.
Let D x := exp (c * x) * (E (x + 1) - E x).

(** The derivative of the equation's right side, [alpha * D x - beta * W x]. *)
Let slope x := c * alpha * D x + (alpha / exp c - beta) * A (x + 1) + (beta - alpha) * A x.

Let J_primitive : primitive A J := primitive_of_derivative A J J_derivative A_continuous.

Let E_primitive : primitive (fun x => exp (- c * x) * A x) E.
Proof.
  apply primitive_of_derivative, continuous_product; trivial.
  apply continuous_smooth. intros x. now auto_derive.
Qed.

Let J_smooth x : ex_derive (fun y => J y) x := ex_intro _ _ (J_derivative x).
Let E_smooth x : ex_derive (fun y => E y) x := ex_intro _ _ (E_derivative x).

(** The renewal equation, with its integral split in two. *)
Lemma renewal_split x : x <= 0 -> A x = alpha * D x - beta * W x.
Proof.
  intros on_left. apply (integral_unique _ _ _ _ _ (A_left x on_left)).
  apply integral_ext with
    (fun u => alpha * exp (c * x) * (exp (- c * (u + x)) * A (u + x)) + - beta * A (u + x)); [lra | | ].
  - intros u _. replace (- c * u) with (c * x + - c * (u + x)) by ring. rewrite exp_plus. ring.
  - eapply integral_value; [apply integral_plus; apply integral_scale | ].
    + apply (primitive_shift x _ _ E_primitive).
    + apply (primitive_shift x _ _ J_primitive).
    + unfold D, W. rewrite Rplus_0_l, (Rplus_comm 1 x). ring.
Qed.

(** [slope] is the derivative of that right side. *)
Lemma slope_primitive : primitive slope (fun x => alpha * D x - beta * W x).
Proof.
  unfold slope, D, W. apply primitive_of_derivative.
  - intros x. auto_derive; [auto 6 using J_smooth, E_smooth | ].
    rewrite !(is_derive_unique (fun y => E y) _ _ (E_derivative _)).
    rewrite !(is_derive_unique (fun y => J y) _ _ (J_derivative _)).
    replace (- c * (x + 1)) with (- (c * x) - c) by ring.
    rewrite Ropp_mult_distr_l_reverse, exp_minus, exp_Ropp.
    field. split; apply Rgt_not_eq, exp_pos.
  - repeat apply continuous_sum; (apply continuous_product; [intros x; apply continuous_const | ]).
    + apply continuous_smooth. intros x. auto_derive. auto using E_smooth.
    + now apply continuous_translate.
    + exact A_continuous.
Qed.

(** At 0 it depends on the head alone: the unknown [A 0] cancels. *)
Lemma slope_at_0 : slope 0 = (alpha * (1 - (1 - t) * exp t / exp c) - beta * (c - t + exp t - 1)) / c.
Proof.
  pose proof (head_area_discounted shape (A 0)) as discounted.
  apply integral_ext with (g := fun y => exp (- c * y) * A y) in discounted;
    [ | lra | intros y inside; now rewrite (A_right y) by lra].
  pose proof (head_area_next shape 0 (Rle_refl 0)) as area_at_1. rewrite Rplus_0_l in area_at_1.
  unfold slope, D. rewrite Rplus_0_l, (integral_unique _ _ _ _ _ (E_primitive 0 1) discounted).
  rewrite (A_right 1), area_at_1, Rmult_0_r, exp_0 by lra.
  unfold plateau. field. split; apply Rgt_not_eq; [apply exp_pos | apply shape].
Qed.

(** Glued to the head, it has the area [A]. *)
Lemma glued_primitive : primitive (glue 0 slope (head c t)) A.
Proof.
  pose proof (head_area_at_0 shape) as no_area.
  assert (pieces : forall x,
    A x = glue 0 (fun x => alpha * D x - beta * W x) (fun x => A 0 + head_area c t x) x).
  { intros x. unfold glue. destruct Rle_dec; [now apply renewal_split | apply A_right; lra]. }
  intros a b. rewrite (pieces a), (pieces b). apply primitive_glue.
  - exact slope_primitive.
  - intros u v. eapply integral_value; [apply (head_primitive shape) | ring].
  - rewrite <- renewal_split; lra.
Qed.

(** So it is the profile. *)
Lemma profile_of_solution : profile c t alpha beta (glue 0 slope (head c t)) A W.
Proof.
  split; [exact glued_primitive | exact A_positive | | | | exact A_right | | ].
  - intros a b. eapply integral_value.
    + exact (is_RInt_minus _ _ _ _ _ _ (primitive_shift 1 _ _ J_primitive a b) (J_primitive a b)).
    + unfold W, minus, plus, opp. simpl. ring.
  - intros x. unfold W. enough (J x <= J (x + 1)) by lra.
    apply (primitive_rising A J J_primitive); [intros y; apply Rlt_le, A_positive | lra].
  - intros x. apply glue_right.
  - intros x on_left. rewrite glue_left by exact on_left.
    unfold slope. rewrite (renewal_split x on_left). ring.
  - rewrite glue_left by lra. exact slope_at_0.
Qed.
End Differentiate.

(** The kernel, if it is positive, has this mass. *)
Lemma exponential_kernel c alpha beta : 0 < c -> 0 < alpha -> beta <= alpha / exp c ->
  kernel (fun u => alpha * exp (- c * u) - beta) (alpha * (1 - / exp c) / c - beta).
Proof.
  intros rate_positive alpha_positive beta_small. split.
  - apply continuous_smooth. intros u. now auto_derive.
  - intros u inside. unfold Rdiv in beta_small. rewrite <- exp_Ropp in beta_small.
    assert (decreasing : exp (- c) < exp (- c * u)) by (apply exp_increasing; nra). nra.
  - eapply integral_value.
    + apply (primitive_of_formula _ (fun u => - alpha * exp (- c * u) / c - beta * u));
        intros u; auto_derive; trivial. field. lra.
    + rewrite Rmult_0_r, Rmult_1_r, exp_0, exp_Ropp. pose proof (exp_pos c) as positive. field. lra.
Qed.

(** The profile exists if the kernel is positive and its mass is below 1. *)
Theorem profile_exists c t alpha beta :
  head_shape c t -> 0 < alpha -> beta <= alpha / exp c -> alpha * (1 - / exp c) / c - beta < 1 ->
  exists G A W, profile c t alpha beta G A W.
Proof.
  intros shape alpha_positive beta_small mass_small.
  destruct (renewal_solution _ _ (head c t) (head_area c t)
    (exponential_kernel c alpha beta (proj1 shape) alpha_positive beta_small) mass_small
    (head_rising shape) (fun x => proj1 (head_largest shape x)) (head_primitive shape) (head_area_at_0 shape))
    as (A & A_continuous & A_positive & A_right & A_left).
  destruct (antiderivative_exists A A_continuous) as [J J_derivative].
  destruct (antiderivative_exists (fun x => exp (- c * x) * A x)) as [E E_derivative].
  { apply continuous_product; [ | exact A_continuous]. apply continuous_smooth. intros x. now auto_derive. }
  eexists _, A, _. now apply (profile_of_solution c t alpha beta A J E).
Qed.
