(** Theorem 16's profile exists, and its algorithm attains the curve.

    The positive side [G] is the profile with the kernel [beta * (exp (2 s (1 - u)) - 1)]. The negative side
    is tight everywhere, which determines it: left of 0 it comes from the area [A] of [G], and right of 0 it
    is a sum of two exponentials. The slack of the knee keeps the coefficient of the slower one from being
    positive, and that is what makes the positive side robust beyond the plateau. *)

From Bidprofile Require Import Statements Analysis.Elementary Analysis.Primitive Analysis.Head.
From Bidprofile Require Import Analysis.Profile Analysis.Tight.
From Bidprofile Require Import Search.Curve Search.Interleaving Search.Excursions Search.ExcursionProfile.

Definition search_beta (s : R) : R := 2 * s / ((1 + exp s) * (1 + exp s)).

Definition search_profile (s t : R) := profile (2 * s) t (search_beta s * exp (2 * s)) (search_beta s).

(** The kernel is positive and its mass is below 1, for every positive [s]. *)
Lemma positive_side_exists s t : 0 < s -> 0 <= t <= 2 * s -> exists G A W, search_profile s t G A W.
Proof.
  intros s_positive t_range. pose proof (exp_pos s) as exp_positive.
  assert (square : 0 < (1 + exp s) * (1 + exp s)) by nra.
  apply profile_exists.
  - split; lra.
  - apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat; lra | apply exp_pos].
  - right. rewrite exp_double. field. lra.
  - replace (_ - search_beta s) with (1 - 2 * (1 + exp s + s) / ((1 + exp s) * (1 + exp s))).
    + enough (0 < 2 * (1 + exp s + s) / ((1 + exp s) * (1 + exp s))) by lra. apply Rdiv_lt_0_compat; lra.
    + rewrite exp_double. unfold search_beta. field. lra.
Qed.

Section Profiles.
Variables (s t : R) (G A W : R -> R).
Hypothesis s_positive : 0 < s.
Hypothesis t_range : 0 <= t <= 2 * s.
Hypothesis has_slack : 0 <= slack s t.
Hypothesis solves : search_profile s t G A W.

Let rho := (1 + exp s) / (2 * s).
Let exp_positive := exp_pos s.

Let rho_positive : 0 < rho.
Proof. apply Rdiv_lt_0_compat; lra. Qed.

Let shape : head_shape (2 * s) t.
Proof. split; lra. Qed.

(** The value of the profile at 0 gives the consistency of the curve. *)
Lemma search_consistency : search_chi s t = 1 + 2 * (rho * G 0).
Proof. rewrite (profile_at_0 solves), exp_double. unfold search_chi, search_beta, rho. field. lra. Qed.

(** The area of the positive side, one unit right of any [x >= 0]. *)
Let next_area x := A 0 + plateau (2 * s) t + (exp t * exp (2 * s * x) - 1) / (2 * s).

(** There the plateau has ended, so the formula holds. *)
Lemma next_area_correct x : 0 <= x -> A (x + 1) = next_area x.
Proof.
  intros on_right. rewrite (profile_area_right solves), (head_area_next shape) by lra.
  unfold next_area. ring.
Qed.

(** * The negative side, left of 0 *)

Let left_reach x := G x + / rho * (A (x + 1) - A x).
Let left_area x := A x + / rho * W x.

(** The profile's equation says that the positive side is tight there... *)
Lemma left_tight_positive x : x <= 0 -> A x + left_area x = rho * G x.
Proof.
  intros on_left. rewrite (profile_left solves x on_left), exp_double.
  unfold left_area, search_beta, rho. field. lra.
Qed.

(** ...and then so is the negative. *)
Lemma left_tight_negative x : x <= 0 -> left_area x + A (x + 1) = rho * left_reach x.
Proof.
  intros on_left. pose proof (left_tight_positive x on_left) as tight.
  unfold left_reach. field_simplify; lra.
Qed.

(** Areas are positive, so both sides are. *)
Lemma left_positive x : x <= 0 -> 0 < G x /\ 0 < left_reach x.
Proof.
  intros on_left.
  pose proof (profile_area_positive solves x) as area.
  pose proof (profile_area_positive solves (x + 1)) as area_ahead.
  assert (window : 0 <= / rho * W x).
  { apply Rmult_le_pos; [now apply Rlt_le, Rinv_0_lt_compat | apply solves]. }
  split; (apply Rmult_lt_reg_l with rho; [exact rho_positive | ]).
  - rewrite <- (left_tight_positive x on_left). unfold left_area. lra.
  - rewrite <- (left_tight_negative x on_left). unfold left_area. lra.
Qed.

(** * The negative side, right of 0 *)

(** The paper's [K]. It is [exp t] off the flat branch, and [flat_K s] on it. *)
Let K := exp s * left_reach 0.

Let right_reach x := (exp t * exp (2 * s * x) - (exp t - K) * exp (x / rho)) / exp s.
Let right_area x := rho * right_reach x - next_area x.

(** The slack measures how far [K] is below [exp t]. *)
Lemma K_small : K <= exp t.
Proof.
  assert (gap : exp t - K = slack s t / ((1 + exp s) * (1 + exp s))).
  { unfold K, left_reach. rewrite next_area_correct, (profile_at_0 solves) by lra.
    unfold next_area, plateau, slack, search_beta, rho. rewrite Rmult_0_r, exp_0, exp_double. field. lra. }
  enough (0 <= exp t - K) by lra. rewrite gap. apply Rdiv_le_0_compat; [exact has_slack | nra].
Qed.

(** The faster exponential dominates. *)
Lemma right_positive x : 0 <= x -> 0 < right_reach x.
Proof.
  intros on_right. apply Rdiv_lt_0_compat; [ | exact exp_positive].
  assert (K_positive : 0 < K) by (apply Rmult_lt_0_compat; [ | apply left_positive]; lra).
  assert (slower : exp (x / rho) <= exp (2 * s * x)).
  { apply exp_le_exp, Rle_div_l; [exact rho_positive | ].
    replace (2 * s * x * rho) with (x * (1 + exp s)) by (unfold rho; field; lra).
    clear - on_right exp_positive. nra. }
  pose proof (exp_pos (x / rho)) as slow_positive. pose proof (exp_pos t) as knee_positive.
  clearbody K rho. clear - K_positive slower slow_positive knee_positive. nra.
Qed.

(** Beyond the plateau the positive side is robust, with the slower exponential to spare. *)
Lemma right_robust x : plateau (2 * s) t <= x -> A x + right_area x <= rho * growth (2 * s) t x.
Proof.
  intros beyond. pose proof (plateau_range shape) as range.
  assert (spare : 0 <= rho * ((exp t - K) * exp (x / rho)) / exp s).
  { pose proof K_small as small. pose proof (exp_pos (x / rho)) as slow_positive.
    apply Rdiv_le_0_compat; [repeat (apply Rmult_le_pos; try lra) | exact exp_positive]. }
  apply Rle_trans with (rho * growth (2 * s) t x - rho * ((exp t - K) * exp (x / rho)) / exp s); [ | lra].
  rewrite (profile_area_right solves x), (head_area_beyond shape) by lra.
  right. unfold right_area, right_reach, next_area, growth. rewrite exp_double.
  generalize (exp (x / rho)). intros slow. unfold rho. field. lra.
Qed.

(** * The two halves together *)

Let Gm := glue 0 left_reach right_reach.
Let Am := glue 0 left_area right_area.

(** [K] was chosen so that they meet. *)
Lemma areas_meet : left_area 0 = right_area 0.
Proof.
  assert (reaches_meet : right_reach 0 = left_reach 0).
  { unfold right_reach, K, Rdiv. rewrite Rmult_0_r, Rmult_0_l, exp_0. field. lra. }
  unfold right_area. rewrite reaches_meet, <- left_tight_negative, next_area_correct by lra. ring.
Qed.

(** [Am] is the area under [Gm]. *)
Lemma negative_side_area : primitive Gm Am.
Proof.
  apply primitive_glue; [ | | exact areas_meet].
  - apply primitive_plus, primitive_scale; apply solves.
  - unfold right_area, right_reach, next_area.
    apply primitive_of_formula; intros x; auto_derive; trivial.
    unfold Rdiv. generalize (exp (x * / rho)). intros slow. unfold rho. field. lra.
Qed.

(** The negative side is positive... *)
Lemma negative_side_positive x : 0 < Gm x.
Proof. unfold Gm, glue. destruct Rle_dec; [apply left_positive | apply right_positive]; lra. Qed.

(** ...and tight everywhere. *)
Lemma negative_side_tight x : Am x + A (x + 1) = rho * Gm x.
Proof.
  unfold Am, Gm, glue. destruct Rle_dec; [now apply left_tight_negative | ].
  rewrite next_area_correct by lra. unfold right_area. ring.
Qed.

(** The positive side is a tight profile. *)
Lemma positive_side_tight : tight_profile (2 * s) t rho G (fun x => G x + Gm x) (fun x => A x + Am x).
Proof.
  split; [exact shape | exact rho_positive | | | | apply solves | ].
  - intros x. pose proof (negative_side_positive x) as other_side. enough (0 < G x) by lra.
    destruct (Rle_lt_dec x 0) as [on_left | on_right]; [now apply left_positive | ].
    rewrite (profile_right solves x on_right).
    apply Rlt_le_trans with 1; [lra | apply (head_largest shape)].
  - apply primitive_plus; [apply solves | exact negative_side_area].
  - intros x on_left. unfold Am. rewrite glue_left by exact on_left. now apply left_tight_positive.
  - intros x beyond. pose proof (plateau_range shape) as range.
    unfold Am. rewrite glue_meeting; [now apply right_robust | exact areas_meet | lra].
Qed.

(** So the two sides make a searcher with the ratios of the curve. *)
Lemma searcher_of_knee : exists Y, searcher uniform Y (1 + (1 + exp s) / s) (search_chi s t).
Proof.
  exists (shifted_turns G Gm). rewrite search_consistency.
  replace ((1 + exp s) / s) with (2 * rho) by (unfold rho; field; lra).
  exact (searcher_of_profiles _ _ _ _ _ _ _ (profile_area solves)
    negative_side_area negative_side_positive positive_side_tight negative_side_tight).
Qed.

(** Left of 0 the area of neither side is negative. *)
Lemma areas_nonnegative x : x <= 0 -> 0 <= A x /\ 0 <= Am x.
Proof.
  intros on_left. unfold Am. rewrite glue_left by exact on_left. unfold left_area.
  pose proof (profile_area_positive solves x) as area.
  pose proof (profile_window_nonnegative solves x) as window.
  pose proof (Rinv_0_lt_compat rho rho_positive) as inverse. split; nra.
Qed.

(** So the two sides are also an excursion profile. *)
Lemma excursion_profile_of_knee :
  exists Gp Gm, excursion_profile Gp Gm ((1 + (1 + exp s) / s - 1) / 2) ((search_chi s t - 1) / 2).
Proof.
  exists G, Gm. replace ((1 + (1 + exp s) / s - 1) / 2) with rho by (unfold rho; field; lra).
  replace ((search_chi s t - 1) / 2) with (rho * G 0) by (rewrite search_consistency; field).
  exact (excursion_profile_of_pair _ _ _ _ _ _ _ (profile_area solves)
    negative_side_area negative_side_positive positive_side_tight negative_side_tight areas_nonnegative).
Qed.
End Profiles.

(** On both branches the knee leaves a slack that is not negative, so the construction applies. *)
Theorem search_curve_is_attained : search_attained.
Proof.
  intros s rho chi on_curve. destruct (search_knee_exists _ _ _ on_curve) as [t [t_range -> branch]].
  destruct on_curve as ([s_positive _] & -> & _).
  destruct (positive_side_exists s t s_positive t_range) as (G & A & W & solves).
  apply (searcher_of_knee s t G A W); trivial. lra.
Qed.

(** The same construction gives the excursion profile. *)
Theorem search_curve_has_profiles : search_profile_exists.
Proof.
  intros s rho chi on_curve. destruct (search_knee_exists _ _ _ on_curve) as [t [t_range -> branch]].
  destruct on_curve as ([s_positive _] & -> & _).
  destruct (positive_side_exists s t s_positive t_range) as (G & A & W & solves).
  apply (excursion_profile_of_knee s t G A W); trivial. lra.
Qed.
