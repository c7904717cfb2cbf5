(** Knaster and Tarski's theorem for non-negative real functions.

    A monotone operator [T] has a fixed point as soon as it has a supersolution, an [f] with [T f <= f]: the
    infimum of all supersolutions is one. No iteration and no limit is needed. *)

From Bidprofile Require Import Analysis.Prelude.

(** [g] is the pointwise infimum of a family of functions. *)
Record is_infimum (family : (R -> R) -> Prop) (g : R -> R) : Prop := {
  infimum_below : forall f x, family f -> g x <= f x;
  infimum_greatest : forall x b, (forall f, family f -> b <= f x) -> b <= g x;
}.

(** A non-empty family of non-negative functions has an infimum. *)
Lemma infimum_exists (family : (R -> R) -> Prop) f0 :
  family f0 -> (forall f x, family f -> 0 <= f x) -> exists g, is_infimum family g.
Proof.
  intros member0 nonnegative.
  assert (supremum : forall x, {m | is_lub (fun y => exists f, family f /\ y = - f x) m}).
  { intros x. apply completeness; [ | now exists (- f0 x), f0].
    exists 0. intros y (f & member & ->). specialize (nonnegative f x member). lra. }
  exists (fun x => - proj1_sig (supremum x)). split.
  - intros f x member. destruct (supremum x) as (m & upper & least). simpl.
    enough (- f x <= m) by lra. apply upper. now exists f.
  - intros x b lower. destruct (supremum x) as (m & upper & least). simpl.
    enough (m <= - b) by lra. apply least. intros y (f & member & ->). specialize (lower f member). lra.
Qed.

Section FixedPoint.
Variables (candidate : (R -> R) -> Prop) (T : (R -> R) -> R -> R).
Hypothesis nonnegative : forall f x, candidate f -> 0 <= f x.
Hypothesis closed_under_infima : forall (family : (R -> R) -> Prop) f0 g,
  family f0 -> (forall f, family f -> candidate f) -> is_infimum family g -> candidate g.
Hypothesis closed_under_T : forall f, candidate f -> candidate (T f).
Hypothesis monotone : forall f g,
  candidate f -> candidate g -> (forall x, f x <= g x) -> forall x, T f x <= T g x.

Definition supersolution (f : R -> R) : Prop := candidate f /\ forall x, T f x <= f x.

(** The infimum [g] of the supersolutions is one. Then so is [T g], which therefore is not below [g]. *)
Theorem fixed_point_exists f0 : supersolution f0 -> exists g, candidate g /\ forall x, T g x = g x.
Proof.
  intros super0. destruct (infimum_exists supersolution f0 super0) as [g infimum].
  { intros f x [member _]. now apply nonnegative. }
  assert (g_candidate : candidate g).
  { apply (closed_under_infima supersolution f0); [exact super0 | now intros f [] | exact infimum]. }
  destruct infimum as [below greatest].
  assert (g_super : forall x, T g x <= g x).
  { intros x. apply greatest. intros f super. apply Rle_trans with (T f x); [ | apply super].
    apply monotone; [exact g_candidate | apply super | ]. intros y. now apply below. }
  exists g. split; [exact g_candidate | ].
  intros x. apply Rle_antisym; [apply g_super | ]. apply below. split; auto.
Qed.
End FixedPoint.
