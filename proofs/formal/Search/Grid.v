(** The exact lower bound for search on a grid: its profile and weights meet the conditions of duality.

    Any length of plateau gives a valid bound, so no equation for the knee is solved here. *)

From Bidprofile Require Import Search.Duality Search.GridProfile Search.GridWeights.

Section Conditions.
Context {grid : search_grid} {Gp Gm v w : Z -> R}.
Hypothesis profile : grid_profile Gp Gm.
Hypothesis weights : grid_weights v w.

(** They are in balance. Off the plateau, one is explicit and the other obeys the delay system. *)
Lemma grid_balanced : balanced n r Gp Gm v w.
Proof.
  with_signs. split.
  - lia.
  - exact (profile_plus_rises profile).
  - exact (profile_minus_rises profile).
  - exact (weights_plus_fall weights).
  - exact (weights_minus_fall weights).
  - exact (profile_minus_tight profile).
  - apply weights.
  - destruct profile as [_ Gp_left Gp_0 Gp_flat Gp_right _ _ Gm_right _].
    destruct weights as [_ v_on_left v_flat v_on_right _ w_on_left _ _].
    intros j. destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
    + rewrite Gp_left, !v_on_left, w_on_left by lia. grid_field.
    + rewrite Gp_0, Gp_flat, (v_flat (0 + 1)%Z), v_on_left, w_on_left, Gm_right by lia.
      grid_algebra.
    + rewrite !Gp_flat, !v_flat by lia. ring.
    + rewrite v_on_right, !Gp_right, Gm_right by lia. grid_field.
Qed.

(** Far to the left the profile is small beside the weights... *)
Lemma search_small_on_left : gets_small (fun j => (j <= 0)%Z) (cut_error n Gp Gm v w).
Proof.
  with_signs. pose (C := (1 + 1 / z) * power h (n + n + 1) * r).
  assert (positive : 0 < C) by (unfold C; positivity).
  apply (gets_small_compare C _ _ _ _ (plus_small _ _ profile) positive). intros j left.
  exists (j - 1 - n - n)%Z. split; [lia | ]. unfold cut_error.
  replace (j - 1 - n - n + n + n)%Z with (j - 1)%Z by lia.
  rewrite (plus_left _ _ profile), Z.sub_add, (v_left _ _ weights), (w_left _ _ weights) by lia.
  apply Rle_trans with (C * (Gp j * power h (- j)) - C * (Gp (j - 1)%Z * power h (- j))).
  - right. unfold C. grid_field.
  - pose proof (plus_positive _ _ profile (j - 1)%Z) as rung.
    enough (dropped : 0 < C * (Gp (j - 1)%Z * power h (- j))) by lra. positivity.
Qed.

(** ...and far to the right the weights are small beside the profile. *)
Lemma search_small_on_right : gets_small (fun j => (L < j)%Z) (cut_error n Gp Gm v w).
Proof.
  with_signs. pose (C := (1 + z) * power h (n + n + 1 + L) * r).
  assert (positive : 0 < C) by (unfold C; positivity).
  apply (gets_small_compare C _ _ _ _ (w_small _ _ weights) positive). intros j right.
  exists (j + 1)%Z. split; [lia | ]. unfold cut_error.
  rewrite (w_step _ _ weights), (plus_right _ _ profile), (minus_right _ _ profile) by lia.
  apply Rle_trans with (C * (w j * power h (j - L)) - C * (w (j + 1)%Z * power h (j - L))).
  - right. unfold C. grid_field.
  - pose proof (w_positive _ _ weights (j + 1)%Z) as beyond.
    enough (dropped : 0 < C * (w (j + 1)%Z * power h (j - L))) by lra. positivity.
Qed.

(** The sum of the profile's turns below rung [j], and its excess over the budget past the plateau. *)
Let excess := - (2 * r + IZR n) * gamma.
Let on_plateau j := r * height + excess + IZR (j - L) * Q + z * (power h j - Q) / (q - 1).
Let spent j :=
  if Z_le_gt_dec j 0 then r * Gp j else if Z_le_gt_dec j L then on_plateau j else r * Gp j + excess.

(** The last two formulas agree at the end of the plateau. *)
Lemma spent_right j : (L <= j)%Z -> spent j = r * Gp j + excess.
Proof.
  with_signs. intros right. unfold spent, on_plateau. compare_indices; [ | reflexivity].
  rewrite (plus_plateau _ _ profile) by lia. replace j with L by lia. grid_field.
Qed.

(** It is indeed that sum. *)
Lemma spent_step j : spent (j + 1) = spent j + Gp j + Gm j.
Proof.
  with_signs. destruct profile as [_ Gp_left Gp_0 Gp_flat Gp_right _ _ Gm_right _].
  destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
  - unfold spent. compare_indices. specialize (Gp_left j left). lra.
  - unfold spent, on_plateau, excess. compare_indices.
    rewrite Gp_0, Gm_right by lia. grid_algebra.
  - unfold spent, on_plateau. compare_indices.
    rewrite Gp_flat, Gm_right by lia. unfold height. grid_field.
  - rewrite !spent_right, !Gp_right, Gm_right by lia. grid_field.
Qed.

(** The bound that duality gives, once the height of the plateau is divided out. *)
Lemma search_grid_duality chi : achievable search (r / IZR n) chi ->
  z * (Q - 1) * (Q + z) / Q - IZR L * (q - 1) * (z + 1 - z * knee) <= slope * (IZR n * (q - 1)) * chi.
Proof.
  with_signs. intros achieved.
  apply (search_duality n L r excess Gp Gm v w spent grid_balanced r_pos (proj1 L_range)
           search_small_on_left search_small_on_right spent_step) in achieved.
  - revert achieved. unfold spent, on_plateau, excess. compare_indices.
    rewrite (v_left _ _ weights 0), (v_plateau _ _ weights 1), (plus_plateau _ _ profile 1) by lia.
    intros bound.
    apply (Rmult_le_compat_r ((Q + z) * (q - 1))) in bound; [ | apply Rlt_le; positivity].
    apply (Rmult_le_reg_l height _ _ height_positive).
    refine (Rle_trans _ _ _ _ (Rle_trans _ _ _ bound _)); right; grid_algebra.
  - intros j left. unfold spent. now compare_indices.
  - exact spent_right.
  - intros j flat. now rewrite !(v_plateau _ _ weights) by lia.
Qed.
End Conditions.

(** By how much [chi] clears the line of a grid, in the four quantities that have limits: the ratio [q] of a
    rung, the ratio [Q] of the plateau, [N = n (q - 1)] and [K = (n - L) (q - 1)]. This [K] is not
    Theorem 16's: it tends to the knee [t]. *)
Definition grid_margin (z chi q Q N K : R) : R :=
  (Q + 2 * z + 1 - z * (K / q)) * N * chi - (z * (Q - 1) * (Q + z) / Q - (N - K) * (z + 1 - z * (K / q))).

(** The bound on the grid. *)
Theorem search_grid_line (grid : search_grid) chi : achievable search (r / IZR n) chi ->
  0 <= grid_margin z chi q Q (IZR n * (q - 1)) (IZR (n - L) * (q - 1)).
Proof.
  intros achieved.
  destruct grid_profile_exists as (Gp & Gm & profile), grid_weights_exist as (v & w & weights).
  pose proof (search_grid_duality profile weights chi achieved) as bound.
  unfold grid_margin, slope, knee in *. rewrite minus_IZR in *. lra.
Qed.
