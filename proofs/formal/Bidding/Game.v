(** Bidding is the game with one ray in which the last move is paid in full.

    Both a strategy and a family of algorithms, one for each prediction, make their ratios achievable in
    it. *)

From Bidprofile Require Import Statements Analysis.Histories Analysis.Means.
From Bidprofile Require Export Analysis.Game.

(** One ray, and the share 1. *)
Definition bidding : game :=
  {| rays := 1; share := 1; rays_positive := Z.lt_0_1; share_range := conj Rle_0_1 (Rle_refl 1) |}.

(** The bids [b], as a run. *)
Definition bids (b : Z -> R) : run := {| ray _ := 0%Z; distance := b |}.

(** A bound on the bids up to one that reaches the target bounds the cost. *)
Lemma bids_cost_at_most b n T c :
  T <= b n -> (forall m, (m <= n)%Z -> zsum b m (n + 1) <= c) -> costs_at_most bidding (bids b) 0 T c.
Proof.
  intros reached bounded. exists n. split; [now split | ].
  intros m earlier. specialize (bounded m earlier).
  rewrite zsum_last in bounded. unfold paid. simpl. lra.
Qed.

(** A bidder with any notion of cost that bounds the game's is a player. *)
Lemma bids_player {Omega} (mean : averaging Omega) B (cost : Omega -> R -> R -> Prop) smallest P rho chi :
  is_expectation mean -> (forall w n, 0 <= B w n) ->
  (forall w T c, cost w T c -> costs_at_most bidding (bids (B w)) 0 T c) ->
  (forall T, smallest <= T -> expected_at_most mean (fun w => cost w T) (rho * T)) ->
  expected_at_most mean (fun w => cost w P) (chi * P) -> has_player bidding smallest P rho chi.
Proof.
  intros laws forward bounds robust consistent.
  assert (transfer : forall T b, expected_at_most mean (fun w => cost w T) b ->
                     expected_at_most mean (fun w => costs_at_most bidding (bids (B w)) 0 T) b).
  { intros T b (f & m & is_cost & bounded). exists f, m. split; [ | exact bounded].
    intros w. apply bounds, is_cost. }
  exists Omega, mean, (fun w => bids (B w)).
  split; [exact laws | exact forward | | now apply transfer].
  simpl. intros e T on_ray large. replace e with 0%Z by lia. now apply transfer, robust.
Qed.

(** A strategy's ratios are achievable. *)
Lemma bidder_achievable {Omega} (mean : averaging Omega) B rho chi :
  is_expectation mean -> bidder mean B rho chi -> achievable bidding rho chi.
Proof.
  intros laws (increasing & robust & consistent).
  assert (forward : forall w n, 0 <= B w n) by (intros w n; apply Rlt_le, increasing).
  apply achievable_by_small_targets. intros smallest positive.
  apply (bids_player mean B (fun w => bidding_cost (B w))); trivial.
  - intros w T c (n & [_ reached] & series).
    apply (bids_cost_at_most _ n); [exact reached | ].
    intros m earlier. apply zsum_le_sums_back; [apply forward | exact series | lia].
  - intros T large. apply robust. lra.
  - now rewrite Rmult_1_r.
Qed.

(** So are ratios that algorithms have for every prediction. *)
Lemma bidding_algorithms_achievable rho chi :
  (forall P, 1 <= P ->
     exists Omega (mean : averaging Omega) B, is_expectation mean /\ bidding_algorithm mean B P rho chi) ->
  achievable bidding rho chi.
Proof.
  intros algorithms. apply achievable_by_large_predictions. intros P large.
  destruct (algorithms P large) as (Omega & mean & B & laws & positive & robust & consistent).
  assert (forward : forall w n, 0 <= B w n) by (intros w n; apply Rlt_le, positive).
  apply (bids_player mean (fun w => padded (B w)) (fun w => bids_cost (B w))); trivial.
  - intros w n. now apply padded_nonneg.
  - intros w T c (n & [reached _] & ->). apply (bids_cost_at_most _ (Z.of_nat n)).
    + now rewrite padded_of_nat.
    + intros m _.
      replace (Z.of_nat n + 1)%Z with (Z.of_nat (S n)) by lia.
      now apply zsum_le_sum_before.
Qed.
