(** Lines below every searcher: the limit of the bounds on fine grids.

    Each [t] in [0, 2 s) gives a lower bound on the detour at the prediction, for the robustness that the
    curve has at [s]. It comes from plateaus that take the part [1 - t / 2 s] of a pair of turns. *)

From Bidprofile Require Import Statements Analysis.Limits Analysis.Refinement.
From Bidprofile Require Import Search.Curve Search.Game Search.Grid.
From Bidprofile Require Search.Constants.

(** The robustness of the curve at [s], as a ratio of detours. *)
Definition detour_rho (s : R) : R := (1 + exp s) / s / 2.

(** The line is [line_level s t <= line_slope s t * (2 s chi)], for the detour [chi] at the prediction. *)
Definition line_slope (s t : R) : R := exp (2 * s - t) + 2 * exp s + 1 - exp s * t.
Definition line_level (s t : R) : R :=
  (exp (2 * s - t) - 1) * (exp s + exp t) - (2 * s - t) * (exp s + 1 - exp s * t).

(** Its slope is positive. *)
Lemma line_slope_positive s t : search_range s -> t < 2 * s -> 0 < line_slope s t.
Proof.
  intros [_ bounded] below. unfold line_slope.
  pose proof (exp_gt_1 (2 * s - t) ltac:(lra)) as large.
  pose proof (exp_pos s) as positive. nra.
Qed.

(** For [s] in its range, every grid of length [2 s] has a mass below 1. *)
Lemma grid_is_defective s h n : search_range s -> 0 < h -> h * IZR n = 2 * s ->
  IZR n * (exp h - 1) * exp s < 2 * exp h * (exp s + 1).
Proof.
  intros [s_positive bounded] h_positive length.
  pose proof (step_bounds h h_positive) as close. pose proof (exp_pos s) as positive.
  apply Rlt_le_trans with (2 * s * exp h * exp s); [ | nra].
  apply Rmult_lt_compat_r; [exact positive | ].
  rewrite <- length. assert (n_positive : 0 < IZR n) by nra. nra.
Qed.

(** A grid's robustness is a little below the curve's, so we first ask for some to spare. *)
Lemma search_line_with_spare rho chi s t : achievable search rho chi -> search_range s -> 0 <= t < 2 * s ->
  rho < detour_rho s -> line_level s t <= line_slope s t * (2 * s * chi).
Proof.
  intros achieved s_range t_range spare. pose proof (proj1 s_range) as s_positive.
  enough (limit : 0 <= grid_margin (exp s) chi 1 (exp (2 * s - t)) (2 * s) t).
  { apply Rminus_le, Ropp_le_cancel. rewrite Ropp_0. apply (Rle_trans _ _ _ limit). right.
    unfold grid_margin, line_level, line_slope.
    rewrite exp_minus, exp_double. field.
    split; apply exp_neq_0. }
  apply (grid_limit (grid_margin (exp s) chi) (2 * s) t rho (1 + exp s) t_range).
  - rewrite <- Rmult_assoc. apply Rlt_div_r; [lra | ]. unfold detour_rho in spare. lra.
  - intros q Q N K q_limit Q_limit N_limit K_limit. unfold grid_margin. limit_by_parts.
  - intros h n L h_positive plateau length robust.
    assert (square : power h n = exp s * exp s) by (unfold power; rewrite length; apply exp_double).
    apply (search_grid_line (Constants.Build_search_grid h (exp s) n L h_positive (exp_gt_1 s s_positive)
                               plateau square (grid_is_defective s h n s_range h_positive length))).
    exact (achievable_weaken _ _ _ _ achieved robust).
Qed.

(** By continuity in [s], none is needed. *)
Theorem search_line chi s t : achievable search (detour_rho s) chi -> search_range s -> 0 <= t < 2 * s ->
  line_level s t <= line_slope s t * (2 * s * chi).
Proof.
  intros achieved s_range t_range. apply Rminus_le.
  apply (nonpositive_from_left (fun a => line_level a t - line_slope a t * (2 * a * chi)) (t / 2) s).
  - unfold line_level, line_slope. now auto_derive.
  - lra.
  - intros a between. apply Rle_minus, (search_line_with_spare _ _ _ _ achieved).
    + apply (search_range_below a s s_range). lra.
    + lra.
    + pose proof (search_rho_decreasing a s s_range ltac:(lra)) as decreasing.
      unfold detour_rho. lra.
Qed.

(** The line of [t = 0] shows that some detour at the prediction cannot be avoided. *)
Lemma detour_positive chi s : achievable search (detour_rho s) chi -> search_range s -> 0 < chi.
Proof.
  intros achieved s_range. pose proof (proj1 s_range) as s_positive.
  pose proof (search_line chi s 0 achieved s_range ltac:(lra)) as line.
  pose proof (line_slope_positive s 0 s_range ltac:(lra)) as slope.
  apply (Rmult_lt_reg_l (line_slope s 0 * (2 * s))); [positivity | ].
  enough (level : 0 < line_level s 0) by lra. unfold line_level. rewrite exp_0.
  pose proof (exp_ineq1 (2 * s - 0) ltac:(lra)) as tangent.
  pose proof (exp_pos s) as positive.
  clear - tangent positive. nra.
Qed.

(** At s_star, level and slope both vanish as [t] tends to [2 s]. This bound on their ratio does not. *)
Lemma line_near_end s t : (s - 1) * exp s = 1 -> 0 < t < 2 * s ->
  line_slope s t * (2 * exp s + 1 + exp t - exp s * (2 * s - t)) <= (1 + exp s) * line_level s t.
Proof.
  intros at_end range. unfold line_slope, line_level.
  pose proof (exp_gt_1 s ltac:(lra)) as z_large.
  pose proof (exp_gt_1 t ltac:(lra)) as K_large.
  pose proof (exp_ineq1 (2 * s - t) ltac:(lra)) as tangent.
  replace (exp s * t) with (2 * (1 + exp s) - exp s * (2 * s - t)) by lra.
  assert (gap : 0 < 2 * s - t) by lra. set (d := 2 * s - t) in *. set (z := exp s) in *.
  enough (difference : 0 < (exp d - 1 - d) * ((z - 1) * (z + 1) + z * (exp t - 1) + z * d)) by lra.
  positivity.
Qed.

(** So at the end of the curve the detour at the prediction is no smaller than at any other target. *)
Lemma search_end_bound chi s :
  (s - 1) * exp s = 1 -> achievable search (detour_rho s) chi -> detour_rho s <= chi.
Proof.
  intros at_end achieved. pose proof (exp_pos s) as positive.
  assert (s_range : search_range s) by (split; nra).
  pose proof (proj1 s_range) as s_positive.
  pose (gap t := 2 * exp s + 1 + exp t - exp s * (2 * s - t) - (1 + exp s) * (2 * s * chi)).
  assert (limit : gap (2 * s) <= 0).
  { apply (nonpositive_from_left gap 0); [unfold gap; now auto_derive | lra | ].
    intros t range.
    apply (Rmult_le_reg_l (line_slope s t)); [now apply line_slope_positive | ].
    pose proof (line_near_end s t at_end range) as near_end.
    pose proof (search_line chi s t achieved s_range ltac:(lra)) as line.
    apply (Rmult_le_compat_l (1 + exp s)) in line; unfold gap; lra. }
  unfold gap in limit. rewrite exp_double in limit.
  enough (bound : (1 + exp s) / s <= 2 * chi) by (unfold detour_rho; lra).
  apply Rle_div_l; [lra | ]. apply (Rmult_le_reg_l (1 + exp s)); lra.
Qed.
