(** Remark 17: near perfect consistency, [rho = 2 / (chi - 1) + 7 / 3 + O (chi - 1)].

    For [s <= 1 / 2] the curve is on its flat branch, where [chi - 1] is [exp (2 s) - 1 - 2 s] divided by
    [s (1 + exp s)]. Expand that numerator to the fourth order. Then the error is between 0 and [3 s], while
    [chi - 1] is at least [2 s / 3]. *)

From Bidprofile Require Import Statements Analysis.Elementary.

(** Taylor's formula for the exponential, with Lagrange's remainder. *)
Lemma exp_fourth_order x : 0 < x <= 1 ->
  exists r, 1 <= r <= 3 /\ exp x = 1 + x + x ^ 2 / 2 + x ^ 3 / 6 + r * x ^ 4 / 24.
Proof.
  intros range.
  assert (derivatives : forall n y, Derive_n exp n y = exp y).
  { intros n y. apply is_derive_n_unique, is_derive_n_exp. }
  destruct (Taylor_Lagrange exp 3 0 x) as (y & between & expansion); [lra | | ].
  - intros y _ [ | n] _; [exact I | ]. exists (exp y). apply (is_derive_n_exp (S n)).
  - exists (exp y). repeat split.
    + apply exp_ge_1. lra.
    + apply Rle_trans with (exp 1); [apply exp_le_exp; lra | exact exp_le_3].
    + rewrite expansion. cbn [sum_f_R0]. rewrite !derivatives, exp_0, !INR_IZR_INZ. simpl. field.
Qed.

Section Small.
Variable s : R.
Hypothesis small : 0 < s <= 1 / 2.

(** [exp s] is [1 + s] to within a factor of 2 in [s]. *)
Lemma exp_first_order : exists w, 1 <= w <= 2 /\ exp s = 1 + s * w.
Proof.
  pose proof (exp_ineq1_le s) as above. pose proof (exp_below_pole s ltac:(lra)) as below.
  exists ((exp s - 1) / s). repeat split; [apply Rle_div_r | apply Rle_div_l | field]; nra.
Qed.

(** These [s] are on the flat branch, because [exp s] squared is at most 3. *)
Lemma small_is_flat : flat_K s <= 1.
Proof.
  pose proof (exp_pos s) as positive.
  assert (square : exp (2 * s) <= 3) by (eapply Rle_trans; [apply exp_le_exp | exact exp_le_3]; lra).
  assert (factor : exp (2 * s) - 1 + 2 * s * exp s <= 2 + exp s) by nra.
  apply Rle_div_l; nra.
Qed.

(** The estimate on that branch, with the constant 9/2. *)
Lemma flat_branch_estimate excess : excess = (exp (2 * s) - 1 - 2 * s) / (s * (1 + exp s)) ->
  0 <= 1 + (1 + exp s) / s - (2 / excess + 7 / 3) <= 9 / 2 * excess.
Proof.
  intros excess_value.
  destruct (exp_fourth_order (2 * s)) as (r & r_range & expansion); [lra | ].
  destruct exp_first_order as (w & w_range & first_order).
  pose (u := 4 / 3 + 2 / 3 * r * s). assert (u_range : 4 / 3 <= u <= 7 / 3) by (unfold u; nra).
  assert (su_positive : 0 < s * u) by nra. assert (sw_range : 0 < s * w <= 1) by nra.
  assert (excess_in_s : excess = s * (2 + s * u) / (2 + s * w)).
  { rewrite excess_value, expansion, first_order. unfold u. field. lra. }
  assert (excess_large : 2 / 3 * s <= excess).
  { rewrite excess_in_s. apply (Rle_div_r (2 / 3 * s)); clear - small su_positive sw_range; nra. }
  pose (numerator := 4 / 3 * r + (w - 4 / 3) * u).
  assert (numerator_range : 0 <= numerator <= 6) by (unfold numerator; clear - r_range w_range u_range; nra).
  replace (1 + (1 + exp s) / s - (2 / excess + 7 / 3)) with (s * numerator / (2 + s * u)).
  - split; [apply Rdiv_le_0_compat; nra | ].
    apply Rle_trans with (3 * s); [apply Rle_div_l; clear - small su_positive numerator_range; nra | lra].
  - rewrite excess_in_s, first_order. unfold numerator, u in *. field. lra.
Qed.
End Small.

(** Remark 17, with the constant 9/2 in its error term. *)
Theorem constant_is_seven_thirds : seven_thirds.
Proof.
  exists (9 / 2). intros s rho chi ([s_positive _] & -> & branch) small.
  pose proof (small_is_flat s (conj s_positive small)) as flat.
  destruct branch as [[_ chi_value] | [steep _]]; [ | lra].
  destruct (flat_branch_estimate s (conj s_positive small) (chi - 1)) as [above below]; [lra | ].
  now rewrite Rabs_pos_eq.
Qed.
