(** The paper's conjecture: Theorem 16's curve is Pareto-optimal, for strategies and for algorithms.

    The line whose [t] is the knee touches the curve, so nothing has the curve's robustness and a better
    consistency. Spare robustness would buy consistency, so nothing is more robust either. *)

From Bidprofile Require Import Statements Analysis.Mixture Analysis.Powers.
From Bidprofile Require Import Search.Curve Search.Game Search.Lines.

(** The searcher's ratios [rho] and [chi] are achievable. *)
Local Notation ratios_achievable rho chi := (achievable search ((rho - 1) / 2) ((chi - 1) / 2)).

(** The curve's robustness, as a ratio of detours. *)
Lemma curve_detour_rho s rho chi : search_curve s rho chi -> (rho - 1) / 2 = detour_rho s.
Proof. intros (_ & -> & _). unfold detour_rho. lra. Qed.

(** The line of the knee passes through the point of the curve. *)
Lemma knee_line_touches s chi t : 0 < s -> search_knee s chi t ->
  line_slope s t * (s * (chi - 1)) = line_level s t.
Proof.
  intros s_positive [_ -> branch].
  pose proof (exp_pos s) as z_positive.
  pose proof (exp_pos t) as K_positive.
  transitivity (line_level s t + slack s t * (t - 1 + / exp t) / (1 + exp s)).
  - unfold line_slope, line_level, slack, search_chi.
    rewrite exp_minus, exp_double. field. lra.
  - destruct branch as [[-> _] | ->]; rewrite ?exp_0; field; lra.
Qed.

(** The knee reaches [2 s] only at the end of the curve. *)
Lemma knee_at_end s chi : 0 < s -> search_knee s chi (2 * s) -> (s - 1) * exp s = 1.
Proof.
  intros s_positive [_ _ branch]. unfold slack in branch. rewrite exp_double in branch.
  pose proof (exp_pos s) as positive.
  apply (Rmult_eq_reg_l (exp s * exp s)); [lra | apply Rgt_not_eq; positivity].
Qed.

(** At the robustness of a point of the curve, nothing has a better consistency. *)
Theorem search_consistency_bound s rho chi chi' :
  search_curve s rho chi -> ratios_achievable rho chi' -> chi <= chi'.
Proof.
  intros on_curve achieved. rewrite (curve_detour_rho _ _ _ on_curve) in achieved.
  destruct (search_knee_exists _ _ _ on_curve) as [t knee].
  pose proof (proj1 on_curve) as s_range. pose proof (proj1 s_range) as s_positive.
  destruct (search_knee_range _ _ _ knee) as [nonneg [inside | ->]].
  - pose proof (search_line _ s t achieved s_range (conj nonneg inside)) as line.
    rewrite <- (knee_line_touches s chi t s_positive knee) in line.
    pose proof (line_slope_positive s t s_range inside) as slope.
    apply (Rmult_le_reg_l (line_slope s t * s)); [positivity | lra].
  - pose proof (knee_at_end s chi s_positive knee) as at_end.
    apply (search_end_bound _ s at_end) in achieved.
    rewrite <- (curve_detour_rho _ _ _ on_curve) in achieved.
    pose proof (search_curve_unique _ _ _ _ _ on_curve (search_curve_end s at_end)) as classical. lra.
Qed.

(** The curve is Pareto-optimal among the achievable pairs. *)
Theorem search_pareto s rho chi rho' chi' : search_curve s rho chi -> ratios_achievable rho' chi' ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.
Proof.
  intros on_curve achieved as_robust as_consistent.
  enough (same : (rho' - 1) / 2 = (rho - 1) / 2 /\ (chi' - 1) / 2 = (chi - 1) / 2) by lra.
  apply (pareto_from_consistency search); [ | exact achieved | | lra | lra].
  - intros c better. enough (bound : chi <= 1 + 2 * c) by lra.
    apply (search_consistency_bound s rho _ _ on_curve).
    now replace ((1 + 2 * c - 1) / 2) with c by lra.
  - apply (detour_positive _ s); [ | apply on_curve].
    apply (achievable_weaken _ _ _ _ achieved).
    rewrite <- (curve_detour_rho _ _ _ on_curve). lra.
Qed.

(** Every achievable pair lies on or above a point of the curve. *)
Theorem search_above_curve rho chi' :
  ratios_achievable rho chi' -> exists s chi, search_curve s rho chi /\ chi <= chi'.
Proof.
  intros achieved. destruct s_star_exists as (s_star & _ & end_point%search_curve_end).
  assert (at_least_classical : 1 + exp s_star <= rho).
  { destruct (Rle_dec rho (1 + exp s_star)) as [at_most | ]; [ | lra].
    apply (search_consistency_bound _ _ _ _ end_point).
    apply (achievable_weaken _ _ _ _ (robustness_is_consistency _ _ _ achieved)). lra. }
  destruct (search_curve_at_rho _ _ _ rho end_point at_least_classical) as (s & chi & on_curve).
  exists s, chi. split; [exact on_curve | now apply (search_consistency_bound s rho)].
Qed.

(** * The three statements *)

(** No strategy improves on a point of the curve. *)
Theorem search_curve_is_optimal : search_optimal.
Proof.
  intros s rho chi on_curve Omega mean Y rho' chi' laws strategy.
  now apply (search_pareto s), (searcher_achievable mean Y).
Qed.

(** Nor do algorithms, if they must serve every prediction. *)
Theorem search_algorithm_is_optimal : search_algorithm_optimal.
Proof.
  intros s rho chi rho' chi' on_curve algorithms.
  now apply (search_pareto s), search_algorithms_achievable.
Qed.

(** The curve is the whole frontier. *)
Theorem search_curve_is_frontier : search_is_frontier.
Proof.
  intros Omega mean Y rho chi' laws strategy.
  now apply search_above_curve, (searcher_achievable mean Y).
Qed.
