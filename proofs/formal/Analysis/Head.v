(** The head of a profile: its part right of 0, which is the same in both problems.

    It stays at 1 on a plateau, and then grows at the rate [c], to reach [exp t] at 1. *)

From Bidprofile Require Import Analysis.Elementary Analysis.Primitive.

Definition plateau (c t : R) : R := 1 - t / c.

Definition growth (c t x : R) : R := exp t * exp (c * x) / exp c.

Definition head (c t : R) : R -> R := glue (plateau c t) (fun _ => 1) (growth c t).

(** The area under the head, from 0 on. *)
Definition head_area (c t : R) : R -> R :=
  glue (plateau c t) (fun x => x) (fun x => plateau c t + (growth c t x - 1) / c).

(** The rate and the knee for which the plateau ends between 0 and 1. *)
Definition head_shape (c t : R) : Prop := 0 < c /\ 0 <= t <= c.

Section Head.
Context {c t : R} (shape : head_shape c t).

Let rate_positive : 0 < c := proj1 shape.

(** The plateau does end there. *)
Lemma plateau_range : 0 <= plateau c t <= 1.
Proof.
  unfold plateau. enough (0 <= t / c <= 1) by lra.
  pose proof (proj2 shape) as range. split; [apply Rle_div_r | apply Rle_div_l]; lra.
Qed.

(** The growth is counted from the end of the plateau. *)
Lemma growth_exp x : growth c t x = exp (c * (x - plateau c t)).
Proof. unfold growth, plateau. rewrite <- exp_plus, <- exp_minus. f_equal. field. lra. Qed.

(** So the two pieces meet. *)
Lemma growth_at_plateau : growth c t (plateau c t) = 1.
Proof. rewrite growth_exp, <- exp_0. f_equal. ring. Qed.

(** The head beyond the plateau... *)
Lemma head_beyond x : plateau c t <= x -> head c t x = growth c t x.
Proof. apply glue_meeting. now rewrite growth_at_plateau. Qed.

(** ...and its area. *)
Lemma head_area_beyond x : plateau c t <= x -> head_area c t x = plateau c t + (growth c t x - 1) / c.
Proof. intros beyond. unfold head_area. rewrite glue_meeting; rewrite ?growth_at_plateau; lra. Qed.

(** The area vanishes at 0. *)
Lemma head_area_at_0 : head_area c t 0 = 0.
Proof. apply glue_left, plateau_range. Qed.

(** One unit right of any [x >= 0] the plateau has ended. *)
Lemma head_area_next x : 0 <= x -> head_area c t (x + 1) = plateau c t + (exp t * exp (c * x) - 1) / c.
Proof.
  intros on_right. pose proof plateau_range as range. pose proof (exp_pos c) as positive.
  rewrite head_area_beyond by lra. unfold growth.
  rewrite Rmult_plus_distr_l, Rmult_1_r, exp_plus. field. lra.
Qed.

(** The head is the larger of its two pieces. *)
Lemma head_largest x : 1 <= head c t x /\ growth c t x <= head c t x.
Proof.
  unfold head, glue. rewrite growth_exp.
  destruct Rle_dec; split; try apply Rle_refl; rewrite <- exp_0; apply exp_le_exp; nra.
Qed.

(** It rises... *)
Lemma head_rising : rising (head c t).
Proof.
  intros x y ordered. unfold head at 1, glue. destruct Rle_dec; [apply head_largest | ].
  apply Rle_trans with (growth c t y); [ | apply head_largest].
  rewrite !growth_exp. apply exp_le_exp. nra.
Qed.

(** ...and strictly over a whole unit, which is longer than the plateau. *)
Lemma head_grows x : 0 < x -> head c t x < head c t (x + 1).
Proof.
  intros on_right. pose proof plateau_range as range.
  apply Rlt_le_trans with (growth c t (x + 1)); [ | apply head_largest].
  unfold head, glue. rewrite !growth_exp. destruct Rle_dec; [apply exp_gt_1 | apply exp_increasing]; nra.
Qed.

(** [head_area] is the area under the head. *)
Lemma head_primitive : primitive (head c t) (head_area c t).
Proof.
  pose proof (exp_pos c) as positive. apply primitive_glue.
  - apply primitive_of_formula; intros x; now auto_derive.
  - unfold growth. apply primitive_of_formula; intros x; auto_derive; trivial. field. lra.
  - rewrite growth_at_plateau. lra.
Qed.

(** The discounted integral of [a + head_area], which gives a profile's value at 0. *)
Lemma head_area_discounted a :
  is_RInt (fun y => exp (- c * y) * (a + head_area c t y)) 0 1
    ((a - (a + head_area c t 1) / exp c + (1 - (1 - t) * exp t / exp c) / c) / c).
Proof.
  pose proof plateau_range as range. pose proof (exp_pos c) as positive.
  pose (b := a + plateau c t - 1 / c).
  eapply integral_value; [apply integral_join with (plateau c t) | ].
  - apply integral_ext with (fun y => exp (- c * y) * (a + y)); [lra | | ].
    + intros y inside. unfold head_area. now rewrite glue_left by lra.
    + apply (primitive_of_formula _ (fun y => - exp (- c * y) * (a + y + 1 / c) / c));
        intros y; auto_derive; trivial. field. lra.
  - apply integral_ext with (fun y => exp (- c * y) * b + exp t / exp c / c); [lra | | ].
    + intros y inside. rewrite head_area_beyond by lra. unfold growth, b.
      rewrite Ropp_mult_distr_l_reverse, exp_Ropp. pose proof (exp_pos (c * y)) as nonzero. field. lra.
    + apply (primitive_of_formula _ (fun y => - exp (- c * y) * b / c + y * exp t / exp c / c));
        intros y; auto_derive; trivial. field. lra.
  - cbv beta. replace (- c * plateau c t) with (t - c) by (unfold plateau; field; lra).
    rewrite head_area_beyond by lra. unfold b, growth, plateau.
    rewrite Rmult_0_r, !Rmult_1_r, exp_0, exp_minus, exp_Ropp. field. lra.
Qed.
End Head.
