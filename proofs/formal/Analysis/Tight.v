(** Tight profiles.

    Left of 0 an optimal profile is tight: [C = rho * G], so it spends all the robustness that it is allowed.
    There it inherits its monotonicity from the area [C]. Right of 0 it is the head. It crosses the
    prediction 1 at 0, and so its consistency is [rho * G 0]. *)

From Bidprofile Require Import Statements Analysis.Primitive Analysis.Head Analysis.Overhead Analysis.Shift.

Record tight_profile (c t rho : R) (G F C : R -> R) : Prop := {
  tight_shape : head_shape c t;
  tight_rho : 0 < rho;
  tight_positive : forall x, 0 < G x /\ 0 < F x;
  tight_area : primitive F C;
  tight_left : forall x, x <= 0 -> C x = rho * G x;
  tight_right : forall x, 0 < x -> G x = head c t x;
  tight_beyond_plateau : forall x, plateau c t <= x -> C x <= rho * growth c t x;
}.
Arguments tight_shape {c t rho G F C}.
Arguments tight_rho {c t rho G F C}.
Arguments tight_positive {c t rho G F C}.
Arguments tight_left {c t rho G F C}.
Arguments tight_right {c t rho G F C}.

(** Where a robust profile is tight, it increases strictly. *)
Lemma increasing_where_tight {rho G F C} (robust : robust_profile rho G F C) x y :
  C x = rho * G x -> x < y -> G x < G y.
Proof.
  intros equal ordered. pose proof (area_increasing robust x y ordered) as larger.
  destruct robust as [rho_positive _ _ _ _ bounded]. specialize (bounded y). nra.
Qed.

Section Tight.
Context {c t rho : R} {G F C : R -> R} (tight : tight_profile c t rho G F C).

Let shape := tight_shape tight.
Let rho_positive := tight_rho tight.
Let on_left := tight_left tight.
Let on_right := tight_right tight.

Let C_rising : rising C.
Proof. apply (primitive_rising F); [apply tight | intros x; apply Rlt_le, tight]. Qed.

(** The area is at most [rho] at the end of the plateau, and so also before it. *)
Lemma area_below_head x : C x <= rho * head c t x.
Proof.
  destruct (Rle_dec x (plateau c t)) as [before | beyond].
  - unfold head. rewrite glue_left, <- (growth_at_plateau shape) by exact before.
    apply Rle_trans with (C (plateau c t)); [now apply C_rising | apply tight, Rle_refl].
  - rewrite (head_beyond shape) by lra. apply tight. lra.
Qed.

(** The area is positive, and nowhere more than the robustness allows. *)
Lemma tight_bounded x : 0 <= C x <= rho * G x.
Proof.
  assert (positive : forall y, 0 < rho * G y) by (intros y; apply Rmult_lt_0_compat; apply tight).
  destruct (Rle_lt_dec x 0) as [nonpositive | beyond].
  - rewrite (on_left x nonpositive). specialize (positive x). lra.
  - rewrite (on_right x beyond). split; [ | apply area_below_head].
    apply Rle_trans with (C 0); [rewrite on_left; auto with real | apply C_rising; lra].
Qed.

(** So the profile rises. *)
Lemma tight_rising : rising G.
Proof.
  intros x y ordered. destruct (Rle_lt_dec x 0) as [nonpositive | beyond].
  - apply Rmult_le_reg_l with rho; [exact rho_positive | ]. rewrite <- (on_left x nonpositive).
    apply Rle_trans with (C y); [now apply C_rising | apply tight_bounded].
  - rewrite !on_right by lra. now apply (head_rising shape).
Qed.

(** It remains to know that the cost of a miss rises too, and is at least its reach. *)
Lemma tight_is_robust : rising F -> (forall x, G x <= F x) -> robust_profile rho G F C.
Proof.
  intros F_rising below.
  split; [exact rho_positive | exact tight_rising | exact F_rising | | apply tight | exact tight_bounded].
  intros x. split; [apply tight | apply below].
Qed.

Hypothesis robust : robust_profile rho G F C.

(** Each move goes further than the one before. *)
Lemma tight_grows x : G x < G (x + 1).
Proof.
  destruct (Rle_lt_dec x 0) as [nonpositive | beyond].
  - apply (increasing_where_tight robust); [now apply on_left | lra].
  - rewrite !on_right by lra. now apply (head_grows shape).
Qed.

(** The area is at most [rho] on the plateau, so at 0 the profile has not passed the prediction. *)
Lemma tight_at_0 : G 0 <= 1.
Proof.
  apply Rmult_le_reg_l with rho; [exact rho_positive | ]. rewrite <- on_left by lra.
  rewrite <- (glue_left (plateau c t) (fun _ => 1) (growth c t) 0) by apply (plateau_range shape).
  apply area_below_head.
Qed.

(** It crosses the prediction there. *)
Lemma tight_crosses : crosses (G := G) 1 0.
Proof.
  split.
  - intros y before. apply Rlt_le_trans with (G 0); [ | exact tight_at_0].
    apply (increasing_where_tight robust); [apply on_left | ]; lra.
  - intros y beyond. rewrite (on_right y beyond). apply (head_largest shape).
Qed.

(** The overhead at the prediction. *)
Theorem tight_consistent : expected_at_most uniform (overhead_until G F 1) (rho * G 0).
Proof. apply (overhead_at_crossing robust) with 0; [exact tight_crosses | rewrite on_left; lra]. Qed.
End Tight.
