(** Facts about exp, ln and differentiable functions, in the form in which the proofs use them. *)

From Bidprofile Require Export Analysis.Prelude.

(** * The exponential *)

(** The exponential never falls. *)
Lemma exp_le_exp x y : x <= y -> exp x <= exp y.
Proof.
  intros [less | ->].
  - now apply Rlt_le, exp_increasing.
  - apply Rle_refl.
Qed.

(** Right of 0 it is at least 1... *)
Lemma exp_ge_1 x : 0 <= x -> 1 <= exp x.
Proof. rewrite <- exp_0. apply exp_le_exp. Qed.

(** ...and strictly so. *)
Lemma exp_gt_1 x : 0 < x -> 1 < exp x.
Proof. rewrite <- exp_0. apply exp_increasing. Qed.

(** Doubling the exponent squares the value. *)
Lemma exp_double x : exp (2 * x) = exp x * exp x.
Proof. rewrite <- exp_plus. f_equal. ring. Qed.

(** A difference of exponents is a quotient of values. *)
Lemma exp_minus x y : exp (x - y) = exp x / exp y.
Proof. unfold Rminus. now rewrite exp_plus, exp_Ropp. Qed.

(** The exponential lies above its tangent at [x]. *)
Lemma exp_above_tangent x y : x <> y -> exp x * (1 + (y - x)) < exp y.
Proof.
  intros distinct.
  replace (exp y) with (exp x * exp (y - x)) by (rewrite <- exp_plus; f_equal; ring).
  apply Rmult_lt_compat_l; [apply exp_pos | apply exp_ineq1; lra].
Qed.

(** The same at [y = 0]: for [x < 1] it bounds [exp x] by [1 / (1 - x)]. *)
Lemma exp_below_pole x : x <> 0 -> exp x * (1 - x) < 1.
Proof.
  intros nonzero.
  pose proof (exp_above_tangent x 0 nonzero) as tangent.
  rewrite exp_0 in tangent. lra.
Qed.

(** A number between 1 and [exp b] is [exp t] for a [t] between 0 and [b]. *)
Lemma exp_onto x b : 1 <= x <= exp b -> exists t, 0 <= t <= b /\ x = exp t.
Proof.
  intros range. exists (ln x). repeat split.
  - rewrite <- ln_1. apply ln_le; lra.
  - rewrite <- (ln_exp b). apply ln_le; lra.
  - rewrite exp_ln; lra.
Qed.

(** * Differentiable functions *)

(** The intermediate value theorem. *)
Lemma root_between (f : R -> R) a b :
  a <= b -> (forall x, ex_derive f x) -> f a <= 0 <= f b -> exists x, a <= x <= b /\ f x = 0.
Proof.
  intros ordered smooth signs.
  destruct (IVT_cor f a b) as [x root]; [ | exact ordered | nra | now exists x].
  intros x. apply continuity_pt_filterlim, (ex_derive_continuous f), smooth.
Qed.

(** A function increases across an interval inside which its derivative is positive. *)
Lemma increases_by_derivative (f f' : R -> R) a b :
  a < b -> (forall x, a <= x <= b -> is_derive f x (f' x)) -> (forall x, a < x < b -> 0 < f' x) ->
  f a < f b.
Proof.
  intros ordered derivative positive.
  destruct (MVT_cor2 f f' a b ordered) as (x & mean_value & inside).
  - intros x between. now apply is_derive_Reals, derivative.
  - specialize (positive x inside). nra.
Qed.

(** * Archimedes' property *)

(** Every real number is below a natural number. *)
Lemma nat_above x : exists m, x < INR m.
Proof.
  exists (Z.to_nat (up x)). rewrite INR_IZR_INZ.
  apply Rlt_le_trans with (IZR (up x)); [apply archimed | apply IZR_le; lia].
Qed.
