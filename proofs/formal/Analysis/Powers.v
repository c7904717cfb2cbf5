(** The powers of [q = exp h] with integer exponents, of which the geometric grids are made. *)

From Bidprofile Require Export Analysis.Elementary.

(** [q ^ j], for [q = exp h]. *)
Definition power (h : R) (j : Z) : R := exp (h * IZR j).

(** Powers are positive. *)
Lemma power_pos h j : 0 < power h j.
Proof. apply exp_pos. Qed.

(** The four laws of exponents. *)
Lemma power_0 h : power h 0 = 1.
Proof. unfold power. now rewrite Rmult_0_r, exp_0. Qed.

Lemma power_1 h : power h 1 = exp h.
Proof. unfold power. now rewrite Rmult_1_r. Qed.

Lemma power_add h i j : power h (i + j) = power h i * power h j.
Proof. unfold power. now rewrite plus_IZR, Rmult_plus_distr_l, exp_plus. Qed.

Lemma power_opp h j : power h (- j) = / power h j.
Proof. unfold power. now rewrite opp_IZR, Ropp_mult_distr_r_reverse, exp_Ropp. Qed.

(** For [q > 1] they rise with the exponent... *)
Lemma power_le h i j : 0 < h -> (i <= j)%Z -> power h i <= power h j.
Proof. intros positive ordered%IZR_le. apply exp_le_exp. nra. Qed.

(** ...and strictly so. *)
Lemma power_lt h i j : 0 < h -> (i < j)%Z -> power h i < power h j.
Proof. intros positive ordered%IZR_lt. apply exp_increasing. nra. Qed.

(** In particular those with an exponent of 0 or less are at most 1. *)
Lemma power_le_1 h j : 0 < h -> (j <= 0)%Z -> power h j <= 1.
Proof. rewrite <- (power_0 h). apply power_le. Qed.

(** Bernoulli's inequality for [1 / q]. Both sides are compared with the tangent of [exp] at [- h]. *)
Lemma power_bernoulli h k : 0 < h -> (2 <= k)%Z -> 1 - IZR k * (1 - / exp h) < power h (- k).
Proof.
  intros positive large%IZR_le. unfold power. rewrite opp_IZR, <- exp_Ropp.
  assert (at_k : exp (- h) * (1 + (h * - IZR k - - h)) < exp (h * - IZR k)) by (apply exp_above_tangent; nra).
  assert (at_0 : exp (- h) * (1 - - h) < 1) by (apply exp_below_pole; lra).
  nra.
Qed.

(** Prove that a product, quotient or sum is positive because its parts are. *)
Ltac positivity :=
  solve [repeat first [assumption | apply power_pos | lra | apply Rdiv_lt_0_compat | apply Rmult_lt_0_compat
                      | apply Rplus_lt_0_compat]].

(** Rewrite powers of sums as products, so that [field] can decide an identity between them. *)
Ltac expand_powers :=
  unfold Z.sub; rewrite ?Z.opp_involutive;
  repeat first [rewrite power_add | rewrite power_opp | rewrite power_0 | rewrite power_1
               | rewrite plus_IZR | rewrite opp_IZR].

(** Prove an identity of rational functions whose denominators are positive. *)
Ltac positive_field := field; repeat split; apply Rgt_not_eq; first [apply power_pos | lra].
