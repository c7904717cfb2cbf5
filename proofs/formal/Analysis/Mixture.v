(** Spare robustness buys consistency, so a bound on the consistency alone gives Pareto-optimality.

    A run whose moves grow very fast wastes almost nothing before it reaches the prediction, and its
    robustness is large but finite. A player with robustness to spare may follow that run with a small
    probability. *)

From Bidprofile Require Import Statements Analysis.Game Analysis.Limits Analysis.Means Analysis.Powers.

Section Game.
Variable g : game.

(** * Geometric runs *)

(** Visit the rays in turn, each move [exp h] times as far as the last. *)
Definition geometric (h : R) : run := {| ray n := (n mod rays g)%Z; distance := power h |}.

(** The moves before any move add up to at most [1 / (exp h - 1)] of it. *)
Lemma geometric_costs h n e T : 0 < h -> finds (geometric h) n e T ->
  costs_at_most g (geometric h) e T ((share g + / (exp h - 1)) * power h n).
Proof.
  intros positive%exp_gt_1 found. exists n. split; [exact found | ].
  intros m _. unfold paid. simpl.
  rewrite (zsum_telescope (fun j => power h j / (exp h - 1))) by (intros; expand_powers; positive_field).
  assert (earlier : 0 < power h m / (exp h - 1)) by positivity. lra.
Qed.

(** Each target is found within two rounds of the rays. *)
Lemma geometric_finds h e T : 0 < h -> (0 <= e < rays g)%Z -> 0 < T ->
  exists n, finds (geometric h) n e T /\ power h n <= power h (2 * rays g) * T.
Proof.
  intros h_positive on_ray T_positive.
  pose (k := up (ln T / h)). pose (n := (k + (e - k) mod rays g)%Z).
  pose proof (Z.mod_pos_bound (e - k) (rays g) (rays_positive g)) as wait.
  assert (near : T <= power h k /\ power h (k - 1) <= T).
  { destruct (archimed (ln T / h)) as [above below]. fold k in above, below.
    rewrite <- (exp_ln T T_positive). replace (ln T) with (h * (ln T / h)) by (field; lra).
    split; apply exp_le_exp; rewrite ?minus_IZR; nra. }
  exists n. repeat split; simpl ray; simpl distance.
  - unfold n. rewrite Zplus_mod_idemp_r, Zplus_minus. now apply Z.mod_small.
  - apply Rle_trans with (power h k); [apply near | apply power_le; [lra | lia]].
  - apply Rle_trans with (power h (2 * rays g + (k - 1))); [apply power_le; [lra | lia] | ].
    rewrite power_add. apply Rmult_le_compat_l; [apply Rlt_le, power_pos | apply near].
Qed.

(** The expectation when nothing is random. *)
Definition certain : averaging unit := fun f m => f tt = m.

(** It obeys the three laws. *)
Lemma certain_is_expectation : is_expectation certain.
Proof.
  unfold certain. split.
  - reflexivity.
  - now intros f g' a b k <- <-.
  - intros f g' a b smaller <- <-. apply smaller.
Qed.

(** Every consistency above the share of the last move goes with some robustness. *)
Lemma nearly_consistent chi : share g < chi -> exists rho, achievable g rho chi.
Proof.
  intros above. pose proof (share_range g) as share_bounds.
  assert (inverse : 0 < / (chi - share g)) by (apply Rinv_0_lt_compat; lra).
  pose (h := ln (1 + / (chi - share g))).
  assert (positive : 0 < h) by (rewrite <- ln_1; apply ln_increasing; lra).
  assert (ratio : chi = share g + / (exp h - 1)) by (unfold h; rewrite exp_ln by lra; field; lra).
  assert (bound : forall n e T b, finds (geometric h) n e T -> chi * power h n <= b ->
                  expected_at_most certain (fun _ => costs_at_most g (geometric h) e T) b).
  { intros n e T b found small. exists (fun _ => chi * power h n), (chi * power h n).
    repeat split; [ | exact small]. intros _. rewrite ratio. now apply geometric_costs. }
  exists (chi * power h (2 * rays g)).
  apply achievable_by_small_targets.
  intros smallest smallest_positive.
  exists unit, certain, (fun _ => geometric h). split.
  - exact certain_is_expectation.
  - intros _ n. apply Rlt_le, power_pos.
  - intros e T on_ray large.
    destruct (geometric_finds h e T) as (n & found & near); trivial; [lra | ].
    apply (bound n _ _ _ found). nra.
  - apply (bound 0%Z); [split; simpl; [apply Zmod_0_l | ] | ]; rewrite power_0; lra.
Qed.

(** * Mixing two players *)

(** The achievable pairs of ratios form a convex set. *)
Lemma achievable_convex p rho chi rho' chi' : 0 <= p <= 1 -> achievable g rho chi -> achievable g rho' chi' ->
  achievable g ((1 - p) * rho + p * rho') ((1 - p) * chi + p * chi').
Proof.
  intros probability first second smallest P range.
  destruct (first smallest P range) as (Omega & mean & Y & [laws forward robust consistent]).
  destruct (second smallest P range) as (Omega' & mean' & Y' & [laws' forward' robust' consistent']).
  exists (Omega + Omega')%type, (toss mean mean' p), (fun w => match w with inl w => Y w | inr w => Y' w end).
  split.
  - now apply toss_is_expectation.
  - intros [w | w]; [apply forward | apply forward'].
  - intros e T on_ray large.
    apply toss_expected with (rho * T) (rho' * T); [trivial | now apply robust | now apply robust' | ring].
  - apply toss_expected with (chi * P) (chi' * P); [trivial | exact consistent | exact consistent' | ring].
Qed.

(** If [chi] is a lower bound on the consistency at the robustness [rho], then no achievable pair whose
    consistency exceeds [share g] is better than [(rho, chi)] in either ratio without being worse in the
    other. *)
Theorem pareto_from_consistency rho chi rho' chi' :
  (forall c, achievable g rho c -> chi <= c) -> achievable g rho' chi' -> share g < chi' ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.
Proof.
  intros lower_bound achieved imperfect as_robust as_consistent.
  pose proof (lower_bound chi' (achievable_weaken g _ _ _ achieved as_robust)) as no_better.
  split; [ | lra]. destruct as_robust as [spare | equal]; [exfalso | exact equal].
  destruct (nearly_consistent ((share g + chi') / 2)) as [rho'' eager]; [lra | ].
  destruct (positive_towards (fun x => rho - x) rho' rho'') as (p & range & still_robust);
    [now auto_derive | lra | ].
  pose proof (achievable_convex p _ _ _ _ ltac:(lra) achieved eager) as mixed.
  apply (achievable_weaken g _ rho) in mixed; [ | lra].
  apply lower_bound in mixed. nra.
Qed.
End Game.
