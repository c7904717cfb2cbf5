(** Averaging a continuous function against a positive kernel, over the unit interval ahead of a point. *)

From Bidprofile Require Export Analysis.Primitive.

(** A continuous weight, positive inside [0, 1], with the given mass there. *)
Record kernel (k : R -> R) (mass : R) : Prop := {
  kernel_continuous : continuous_everywhere k;
  kernel_positive : forall u, 0 < u < 1 -> 0 < k u;
  kernel_mass : is_RInt k 0 1 mass;
}.

Definition ahead (k f : R -> R) (x : R) : R := RInt (fun u => k u * f (u + x)) 0 1.

Section Kernel.
Context {k : R -> R} {mass : R} (is_kernel : kernel k mass).

(** The integrand is continuous... *)
Lemma integrand_continuous f x :
  continuous_everywhere f -> continuous_everywhere (fun u => k u * f (u + x)).
Proof.
  intros f_continuous. apply continuous_product; [apply is_kernel | now apply continuous_translate].
Qed.

(** ...so the integral exists, over any interval. *)
Lemma integrand_integrable f x a b : continuous_everywhere f -> ex_RInt (fun u => k u * f (u + x)) a b.
Proof.
  intros f_continuous. apply (ex_RInt_continuous (fun u => k u * f (u + x))).
  intros u _. now apply integrand_continuous.
Qed.

(** In particular [ahead] is a true integral. *)
Lemma ahead_integral f x : continuous_everywhere f -> is_RInt (fun u => k u * f (u + x)) 0 1 (ahead k f x).
Proof. intros f_continuous. now apply (RInt_correct (fun u => k u * f (u + x))), integrand_integrable. Qed.

(** If [f] ahead of [x] exceeds [g] ahead of [y] by at most [d], its average does by at most [d * mass]. *)
Lemma ahead_compare f g x y d : continuous_everywhere f -> continuous_everywhere g ->
  (forall u, 0 < u < 1 -> f (u + x) <= g (u + y) + d) -> ahead k f x <= ahead k g y + d * mass.
Proof.
  intros f_continuous g_continuous below.
  apply (is_RInt_le (fun u => k u * f (u + x)) (fun u => k u * g (u + y) + d * k u) 0 1).
  - lra.
  - now apply ahead_integral.
  - apply integral_plus; [now apply ahead_integral | apply integral_scale, is_kernel].
  - intros u inside. specialize (below u inside).
    pose proof (kernel_positive _ _ is_kernel u inside) as positive. nra.
Qed.

(** The case [d = 0]: averaging is monotone. *)
Lemma ahead_monotone f g x y : continuous_everywhere f -> continuous_everywhere g ->
  (forall u, 0 < u < 1 -> f (u + x) <= g (u + y)) -> ahead k f x <= ahead k g y.
Proof.
  intros f_continuous g_continuous below.
  enough (ahead k f x <= ahead k g y + 0 * mass) by lra.
  apply ahead_compare; try assumption. intros u inside. rewrite Rplus_0_r. now apply below.
Qed.

(** A non-negative function has a non-negative average... *)
Lemma ahead_nonnegative f x : continuous_everywhere f -> (forall y, x < y -> 0 <= f y) -> 0 <= ahead k f x.
Proof.
  intros f_continuous nonnegative. apply RInt_ge_0; [lra | now apply integrand_integrable | ].
  intros u inside. apply Rmult_le_pos; [now apply Rlt_le, is_kernel | apply nonnegative; lra].
Qed.

(** ...which is positive if the function is positive on the second half of the interval. *)
Lemma ahead_positive f x : continuous_everywhere f ->
  (forall y, x < y -> 0 <= f y) -> (forall y, x + / 2 < y -> 0 < f y) -> 0 < ahead k f x.
Proof.
  intros f_continuous nonnegative positive. unfold ahead.
  rewrite <- (RInt_Chasles (fun u => k u * f (u + x)) 0 (/ 2) 1) by now apply integrand_integrable.
  apply Rplus_le_lt_0_compat.
  - apply RInt_ge_0; [lra | now apply integrand_integrable | ].
    intros u inside. apply Rmult_le_pos; [apply Rlt_le, is_kernel | apply nonnegative]; lra.
  - apply RInt_gt_0; [lra | | intros u _; now apply integrand_continuous].
    intros u inside. apply Rmult_lt_0_compat; [apply is_kernel | apply positive]; lra.
Qed.
End Kernel.
