(** The detour of a search is the cost in the game with two rays in which the last move is free.

    A searcher pays the target's distance and twice the detour, so a ratio [x] of the searcher is the ratio
    [(x - 1) / 2] in the game. Both a strategy and a family of algorithms, one for each prediction, make their
    ratios achievable there. Ray 0 is the positive side. *)

From Bidprofile Require Import Statements Analysis.Histories Analysis.Means.
From Bidprofile Require Export Analysis.Game.

(** Two rays, and the share 0. *)
Definition search : game :=
  {| rays := 2; share := 0; rays_positive := Z.lt_0_2; share_range := conj (Rle_refl 0) Rle_0_1 |}.

(** The ray on which a point of the line lies. *)
Definition side (x : R) : Z := if Rlt_dec 0 x then 0%Z else 1%Z.

(** A cost [c] of the target [T] leaves a detour that bounds the cost of [T] in the game. *)
Definition bounds_detour (y : run) (T c : R) : Prop :=
  costs_at_most search y (side T) (Rabs T) ((c - Rabs T) / 2).

(** A bound on the moves before one that finds the target is such a detour. *)
Lemma bounds_detour_by_sums y n T detour : finds y n (side T) (Rabs T) ->
  (forall m, (m <= n)%Z -> zsum (distance y) m n <= detour) -> bounds_detour y T (Rabs T + 2 * detour).
Proof.
  intros found bounded. exists n. split; [exact found | ].
  intros m earlier. specialize (bounded m earlier). unfold paid. simpl. lra.
Qed.

(** Each target of the game is a point of the line. *)
Lemma signed_target e d : (0 <= e < 2)%Z -> 0 < d -> exists T, side T = e /\ Rabs T = d.
Proof.
  intros on_ray positive. unfold side. destruct (Z.eq_dec e 0) as [-> | negative].
  - exists d. rewrite Rabs_pos_eq by lra. destruct Rlt_dec; [easy | lra].
  - exists (- d). rewrite Rabs_Ropp, Rabs_pos_eq by lra.
    destruct Rlt_dec; [lra | split; [lia | easy]].
Qed.

(** A searcher with any notion of cost that bounds the detour is a player. *)
Lemma search_player {Omega} (mean : averaging Omega) Y (cost : Omega -> R -> R -> Prop) smallest P rho chi :
  is_expectation mean -> 0 < smallest -> 0 < P -> (forall w n, 0 <= distance (Y w) n) ->
  (forall w T c, cost w T c -> bounds_detour (Y w) T c) ->
  (forall T, smallest <= Rabs T -> expected_at_most mean (fun w => cost w T) (rho * Rabs T)) ->
  expected_at_most mean (fun w => cost w P) (chi * P) ->
  has_player search smallest P ((rho - 1) / 2) ((chi - 1) / 2).
Proof.
  intros laws smallest_positive P_positive forward bounds robust consistent.
  assert (transfer : forall T x, expected_at_most mean (fun w => cost w T) (x * Rabs T) ->
    expected_at_most mean (fun w => costs_at_most search (Y w) (side T) (Rabs T)) ((x - 1) / 2 * Rabs T)).
  { intros T x bounded.
    apply (expected_affine laws (- Rabs T / 2) (/ 2) _ _ _ _ bounded); [lra | lra | ].
    intros w c is_cost. replace (_ + _) with ((c - Rabs T) / 2) by lra. now apply bounds. }
  exists Omega, mean, Y. split; [exact laws | exact forward | | ].
  - intros e d on_ray large. destruct (signed_target e d on_ray) as (T & <- & <-); [lra | ].
    now apply transfer, robust.
  - specialize (transfer P chi). unfold side in transfer.
    rewrite Rabs_pos_eq in transfer by lra.
    destruct Rlt_dec; [now apply transfer | lra].
Qed.

(** * Strategies *)

(** The turns [y], as a run. *)
Definition alternating (y : Z -> R) : run := {| ray n := if Z.even n then 0%Z else 1%Z; distance := y |}.

(** A strategy's cost bounds the detour of its run. *)
Lemma alternating_detour y T c :
  (forall n, 0 <= y n) -> search_cost y T c -> bounds_detour (alternating y) T c.
Proof.
  intros forward (n & detour & parity & [_ reached] & series & ->).
  apply (bounds_detour_by_sums _ n).
  - split; [ | exact reached]. rewrite <- Z.even_spec in parity. simpl. unfold side.
    destruct (Z.even n), Rlt_dec; intuition discriminate.
  - intros m earlier. rewrite <- (Z.sub_add 1 n).
    apply zsum_le_sums_back; [exact forward | exact series | lia].
Qed.

(** A strategy's ratios are achievable. *)
Lemma searcher_achievable {Omega} (mean : averaging Omega) Y rho chi :
  is_expectation mean -> searcher mean Y rho chi -> achievable search ((rho - 1) / 2) ((chi - 1) / 2).
Proof.
  intros laws (increasing & robust & consistent).
  assert (forward : forall w n, 0 <= Y w n) by (intros w n; apply Rlt_le, increasing).
  apply achievable_by_small_targets. intros smallest positive.
  apply (search_player mean (fun w => alternating (Y w)) (fun w => search_cost (Y w))); trivial.
  - exact Rlt_0_1.
  - intros w T c. apply alternating_detour, forward.
  - intros T large. apply robust. intros ->. rewrite Rabs_R0 in large. lra.
  - now rewrite Rmult_1_r.
Qed.

(** * Algorithms *)

(** The excursions to the signed points [x], as a run. *)
Definition signed_run (x : nat -> R) : run :=
  {| ray n := side (padded x n); distance := padded (fun k => Rabs (x k)) |}.

(** An algorithm's cost bounds the detour of its run. *)
Lemma signed_run_detour x T c : excursions_cost x T c -> bounds_detour (signed_run x) T c.
Proof.
  intros (n & [reached _] & ->). apply (bounds_detour_by_sums _ (Z.of_nat n)).
  - unfold finds. simpl. rewrite !padded_of_nat. unfold side, Rabs.
    repeat destruct Rlt_dec; repeat destruct Rcase_abs; first [lra | split; [reflexivity | lra]].
  - intros m _. apply zsum_le_sum_before. intros k. apply Rabs_pos.
Qed.

(** Ratios that algorithms have for every prediction are achievable. *)
Lemma search_algorithms_achievable rho chi :
  (forall P, 1 <= P ->
     exists Omega (mean : averaging Omega) X, is_expectation mean /\ search_algorithm mean X P rho chi) ->
  achievable search ((rho - 1) / 2) ((chi - 1) / 2).
Proof.
  intros algorithms. apply achievable_by_large_predictions. intros P large.
  destruct (algorithms P large) as (Omega & mean & X & laws & robust & consistent).
  apply (search_player mean (fun w => signed_run (X w)) (fun w => excursions_cost (X w))); trivial; try lra.
  - intros w n. apply padded_nonneg. intros k. apply Rabs_pos.
  - intros w. apply signed_run_detour.
Qed.
