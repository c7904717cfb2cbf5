(** Theorem 1's lower bound, for strategies and for algorithms.

    In the limit of fine grids, each [t] in [0, s) gives a line below every bidder with the robustness
    [exp s / s]. The line of the knee touches the curve. At [s = 1] the knee is 1, and we let [t] tend to
    it. *)

From Bidprofile Require Import Statements Analysis.Limits Analysis.Mixture Analysis.Refinement.
From Bidprofile Require Import Bidding.Curve Bidding.Game Bidding.Grid.

(** * The lines *)

(** A grid's robustness is a little below [exp s / s], so we first ask for some to spare. *)
Lemma bidding_line_with_spare rho chi s t : achievable bidding rho chi -> 0 <= t < s -> s <= 1 ->
  rho < exp s / s -> exp s - exp t <= (1 - t) * s * chi.
Proof.
  intros achieved t_range s_range spare. apply Rlt_div_r in spare; [ | lra].
  pose (F q Q N K := (1 - K / q) * N * chi - exp s * (1 - 1 / Q)).
  enough (limit : 0 <= F 1 (exp (s - t)) s t).
  { replace (exp t) with (exp s * (1 / exp (s - t))) by (rewrite exp_minus; field; split; apply exp_neq_0).
    unfold F in limit. lra. }
  apply (grid_limit F s t rho (exp s) t_range spare); unfold F.
  - intros q Q N K q_limit Q_limit N_limit K_limit. limit_by_parts.
  - intros h n L positive plateau length robust.
    replace (exp s) with (power h n) in * by (unfold power; now rewrite length).
    enough (on_grid : power h n * (1 - / power h L)
                      <= (1 - IZR (n - L) * (exp h - 1) / exp h) * (IZR n * (exp h - 1)) * chi) by lra.
    apply bidding_grid_line; [exact positive | lia | | now apply achievable_weaken with rho].
    pose proof (step_bounds h positive) as close. rewrite minus_IZR.
    apply (Rmult_lt_reg_l h); [exact positive | nra].
Qed.

(** By continuity in [s], none is needed. *)
Theorem bidding_line chi s t : achievable bidding (exp s / s) chi -> 0 <= t < s -> s <= 1 ->
  exp s - exp t <= (1 - t) * s * chi.
Proof.
  intros achieved t_range s_range. apply Rminus_le.
  apply (nonpositive_from_left (fun a => exp a - exp t - (1 - t) * a * chi) t s); [now auto_derive | lra | ].
  intros a between.
  apply Rle_minus, (bidding_line_with_spare _ _ _ _ achieved); [lra | lra | ].
  apply bidding_rho_decreasing; lra.
Qed.

(** At the end of the curve, the lines say that the consistency is at least e. *)
Lemma bidding_end_bound chi : achievable bidding (exp 1 / 1) chi -> exp 1 <= chi.
Proof.
  intros achieved. apply Rminus_le.
  apply (nonpositive_from_left (fun t => exp t - chi) 0 1); [now auto_derive | lra | ].
  intros t range. pose proof (bidding_line chi 1 t achieved ltac:(lra) ltac:(lra)) as line.
  pose proof (exp_above_tangent t 1 ltac:(lra)) as tangent. nra.
Qed.

(** * The curve *)

(** At the robustness of a point of the curve, nothing has a better consistency. *)
Theorem bidding_consistency_bound s rho chi chi' :
  bidding_curve s rho chi -> achievable bidding rho chi' -> chi <= chi'.
Proof.
  intros on_curve achieved. destruct (Req_dec s 1) as [-> | inside].
  - destruct (bidding_curve_unique _ _ _ _ _ on_curve bidding_curve_end) as [-> ->].
    apply bidding_end_bound. now rewrite Rdiv_1.
  - destruct (bidding_knee_exists _ _ _ on_curve) as [t knee].
    destruct on_curve as (range & -> & _).
    pose proof (bidding_knee_below _ _ _ knee ltac:(lra)) as below.
    destruct knee as [t_range touches _].
    pose proof (bidding_line chi' s t achieved ltac:(lra) ltac:(lra)) as line.
    apply (Rmult_le_reg_l ((1 - t) * s)); [positivity | lra].
Qed.

(** The curve is Pareto-optimal among the achievable pairs. *)
Theorem bidding_pareto s rho chi rho' chi' : bidding_curve s rho chi -> achievable bidding rho' chi' ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.
Proof.
  intros on_curve achieved as_robust.
  apply (pareto_from_consistency bidding); trivial.
  - intros c. now apply bidding_consistency_bound with s.
  - destruct on_curve as (range & -> & _).
    apply (achievable_weaken _ _ _ _ achieved) in as_robust.
    pose proof (bidding_line chi' s 0 as_robust ltac:(lra) ltac:(lra)) as line.
    rewrite exp_0 in line.
    pose proof (exp_ineq1 s ltac:(lra)) as tangent. simpl. nra.
Qed.

(** Every achievable pair lies on or above a point of the curve. *)
Theorem bidding_above_curve rho chi' :
  achievable bidding rho chi' -> exists s chi, bidding_curve s rho chi /\ chi <= chi'.
Proof.
  intros achieved.
  assert (at_least_e : exp 1 <= rho).
  { destruct (Rle_dec rho (exp 1)) as [at_most_e | ]; [ | lra]. apply bidding_end_bound.
    apply achievable_weaken with rho; [now apply robustness_is_consistency with chi' | lra]. }
  destruct (bidding_curve_at_rho rho at_least_e) as (s & chi & on_curve).
  exists s, chi. split; [exact on_curve | now apply (bidding_consistency_bound s rho)].
Qed.

(** * The three statements *)

(** No strategy improves on a point of the curve. *)
Theorem bidding_curve_is_optimal : bidding_optimal.
Proof.
  intros s rho chi on_curve Omega mean B rho' chi' laws strategy.
  now apply (bidding_pareto s), (bidder_achievable mean B).
Qed.

(** Nor do algorithms, if they must serve every prediction. *)
Theorem bidding_algorithm_is_optimal : bidding_algorithm_optimal.
Proof.
  intros s rho chi rho' chi' on_curve algorithms.
  now apply (bidding_pareto s), bidding_algorithms_achievable.
Qed.

(** The curve is the whole frontier. *)
Theorem bidding_curve_is_frontier : bidding_is_frontier.
Proof.
  intros Omega mean B rho chi' laws strategy.
  now apply bidding_above_curve, (bidder_achievable mean B).
Qed.
