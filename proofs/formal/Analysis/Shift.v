(** The expected cost of a uniformly shifted profile: the paper's Lemmas 4 and 13 in one.

    With the shift [w], the moves are at the positions [w + n] for all integers [n]. If the profile crosses
    the target at [x], the move that finds it is uniform on [x, x + 1], so the mean overhead is [C x]. *)

From Bidprofile Require Import Statements Analysis.Elementary Analysis.Primitive Analysis.Overhead.

(** With the shift [w], some move is the first to reach [T], and those before it cost [total]. *)
Definition overhead_until (G F : R -> R) (T w total : R) : Prop :=
  exists n, G (w + IZR n - 1) < T <= G (w + IZR n) /\ is_series (missed F (w + IZR n)) total.

(** * The first position beyond [x] *)

Definition next_position (x w : R) : R := w + IZR (up (x - w)).

(** It is the one position in (x, x + 1]... *)
Lemma next_position_range x w : x < next_position x w <= x + 1.
Proof. unfold next_position. destruct (archimed (x - w)) as [above below]. lra. Qed.

(** ...and there is no other. *)
Lemma next_position_unique x w n : x < w + IZR n <= x + 1 -> next_position x w = w + IZR n.
Proof. intros range. unfold next_position. rewrite <- (tech_up (x - w) n); lra. Qed.

(** So it depends on the shift only modulo 1. *)
Lemma next_position_periodic x w n : next_position x (w + IZR n) = next_position x w.
Proof.
  pose proof (next_position_range x w) as range. unfold next_position in range.
  rewrite (next_position_unique x _ (up (x - w) - n)); rewrite minus_IZR; unfold next_position; lra.
Qed.

Section Shift.
Context {rho : R} {G F C : R -> R} (robust : robust_profile rho G F C).

(** The profile crosses [T] at [x]. Nothing is said of its value at [x] itself. *)
Definition crosses (T x : R) : Prop := (forall y, y < x -> G y < T) /\ (forall y, x < y -> T <= G y).

(** The mean overhead is the area left of the crossing. *)
Theorem overhead_at_crossing T x bound :
  crosses T x -> C x <= bound -> expected_at_most uniform (overhead_until G F T) bound.
Proof.
  intros [before after] small.
  (* The second case arises only if a move falls on [x] exactly. *)
  pose (paid y := if Rlt_dec (G (y - 1)) T then overhead F y else overhead F (y - 1)).
  exists (fun w => paid (next_position x w)), (C x). split; [ | split; [ | exact small]].
  - intros w. pose proof (next_position_range x w) as range. unfold paid, next_position in *.
    set (n := up (x - w)) in *. destruct Rlt_dec as [misses | finds].
    + exists n. split; [split; [exact misses | apply after; lra] | apply (overhead_series robust)].
    + exists (n - 1)%Z. replace (w + IZR (n - 1)) with (w + IZR n - 1) by (rewrite minus_IZR; ring).
      split; [split; [apply before | ]; lra | apply (overhead_series robust)].
  - apply integral_periodic with x; [intros w n; now rewrite next_position_periodic | ].
    apply integral_ext with (overhead F); [lra | | apply (overhead_mean robust)].
    intros w inside. rewrite (next_position_unique x w 0), Rplus_0_r by lra.
    unfold paid. destruct Rlt_dec as [ | []]; [reflexivity | apply before; lra].
Qed.

(** The profile crosses every positive target. *)
Lemma crossing_exists T : 0 < T -> exists x, crosses T x.
Proof.
  intros T_positive. pose proof (reach_rising robust) as G_rising.
  assert (upper_bound : forall b, T <= G b -> is_upper_bound (fun y => G y < T) b).
  { intros b reaches y misses. apply Rnot_lt_le. intros beyond. specialize (G_rising b y). lra. }
  destruct (completeness (fun y => G y < T)) as (x & upper & least).
  - destruct (reach_large robust T T_positive) as [b reaches]. exists b. now apply upper_bound.
  - now apply (reach_small robust).
  - exists x. split; intros y side.
    + apply Rnot_le_lt. intros reaches%upper_bound%least. lra.
    + apply Rnot_lt_le. intros misses%upper. lra.
Qed.

(** Left of the crossing the area is at most [rho * T], and it is continuous. *)
Lemma area_at_crossing T x : crosses T x -> C x <= rho * T.
Proof.
  intros [before _]. apply le_epsilon. intros eps eps_positive.
  pose proof robust as [rho_positive _ _ positive _ bounded]. specialize (positive x).
  pose (d := eps / F x). assert (product : d * F x = eps) by (unfold d; field; lra).
  assert (d_positive : 0 < d) by nra.
  pose proof (area_between robust (x - d) x ltac:(lra)) as rectangles.
  specialize (before (x - d) ltac:(lra)). specialize (bounded (x - d)). nra.
Qed.

(** So the shifted profile is robust. *)
Theorem overhead_robust T : 0 < T -> expected_at_most uniform (overhead_until G F T) (rho * T).
Proof.
  intros T_positive. destruct (crossing_exists T T_positive) as [x crossing].
  now apply overhead_at_crossing with x, area_at_crossing.
Qed.
End Shift.
