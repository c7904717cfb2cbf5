(** Two ways of passing to the limit in an inequality: by continuity, and by making an error small. *)

From Bidprofile Require Import Analysis.Integers.

(** * Continuity *)

(** A differentiable function that is positive at [x] is positive somewhere on the way to any other point. *)
Lemma positive_towards (f : R -> R) x y :
  ex_derive f x -> 0 < f x -> exists p, 0 < p < 1 /\ 0 < f (x + p * (y - x)).
Proof.
  intros smooth positive.
  destruct (ex_derive_continuous f x smooth _ (open_gt 0 _ positive)) as [[d d_positive] near].
  pose proof (Rabs_pos (y - x)) as gap.
  pose (p := d / (2 * d + Rabs (y - x))).
  assert (p_positive : 0 < p) by (apply Rdiv_lt_0_compat; lra).
  assert (p_value : p * (2 * d + Rabs (y - x)) = d) by (unfold p; field; lra).
  exists p. split; [nra | ]. apply near. change (Rabs (x + p * (y - x) - x) < d).
  replace (x + p * (y - x) - x) with (p * (y - x)) by ring.
  rewrite Rabs_mult, (Rabs_pos_eq p); nra.
Qed.

(** An inequality that holds just left of [x] holds at [x]. *)
Lemma nonpositive_from_left (f : R -> R) a x :
  ex_derive f x -> a < x -> (forall y, a < y < x -> f y <= 0) -> f x <= 0.
Proof.
  intros smooth ordered on_left. apply Rnot_lt_le. intros positive.
  destruct (positive_towards f x a smooth positive) as (p & range & still_positive).
  apply (Rlt_not_le _ _ still_positive), on_left. nra.
Qed.

(** * Small errors *)

(** [f j] is as small as we like for a suitable [j] with the property [P]. *)
Definition gets_small (P : Z -> Prop) (f : Z -> R) : Prop :=
  forall eps, 0 < eps -> exists j, P j /\ f j < eps.

(** So is anything that has values below a constant multiple of each of those of [f]. *)
Lemma gets_small_compare C (P Q : Z -> Prop) (f g : Z -> R) :
  gets_small P f -> 0 < C -> (forall i, P i -> exists j, Q j /\ g j <= C * f i) -> gets_small Q g.
Proof.
  intros small positive dominated eps eps_positive.
  destruct (small (eps / C)) as (i & allowed & below); [now apply Rdiv_lt_0_compat | ].
  destruct (dominated i allowed) as (j & allowed' & smaller).
  exists j. split; [exact allowed' | ]. apply Rlt_div_r in below; lra.
Qed.

(** An error that gets small can be dropped from an inequality. *)
Lemma drop_small_error P f C x y :
  gets_small P f -> 0 < C -> (forall j, P j -> x <= y + C * f j) -> x <= y.
Proof.
  intros small positive approximate. apply le_epsilon. intros eps eps_positive.
  destruct (small (eps / C)) as (j & allowed & below); [now apply Rdiv_lt_0_compat | ].
  specialize (approximate j allowed). apply Rlt_div_r in below; lra.
Qed.

(** A sequence that no step changes, and that is bounded by an error that gets small, is 0. *)
Lemma small_constant_is_zero P error (f : Z -> R) :
  gets_small P error -> (forall j, f (j + 1)%Z = f j) -> (forall j, - error j <= f j <= error j) ->
  forall i, f i = 0.
Proof.
  intros small constant bounded i.
  apply Rle_antisym; apply (drop_small_error P error 1 _ _ small Rlt_0_1); intros j _.
  all: rewrite (constant_by_steps f i j) by trivial.
  all: specialize (bounded j); lra.
Qed.
