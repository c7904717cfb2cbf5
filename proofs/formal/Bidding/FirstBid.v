(** Every bidder gives an algorithm with a first bid and the same two ratios, for every prediction.

    The algorithm merges the bidder's small bids into one. So Theorem 1's curve is attained by algorithms. *)

From Bidprofile Require Import Statements Analysis.Integers Analysis.Means Analysis.Uniform.
From Bidprofile Require Import Analysis.FirstMove Bidding.Attained.

(** At the target [P * T], the algorithm pays [P] times what the bidder pays at [T]. *)
Lemma merged_bids_cost b P T cost : (forall n, 0 < b n < b (n + 1)%Z) -> 0 < P -> 1 <= P * T ->
  bidding_cost b T cost -> bids_cost (moves b P) (P * T) (P * cost).
Proof.
  intros increasing P_positive large (n & [misses finds] & total).
  assert (is_summable : summable b) by (split; [apply increasing | now exists n, cost]).
  destruct (large_move_kept is_summable P_positive n) as [k ->]; [nra | ].
  exists (S k). repeat split.
  - now apply Rmult_le_compat_l; [apply Rlt_le | ].
  - intros [ | j] earlier; apply Rlt_not_le.
    + pose proof (first_move_small is_summable P_positive) as small. lra.
    + apply Rmult_lt_compat_l; [exact P_positive | ]. eapply Rle_lt_trans; [ | exact misses].
      apply rises_by_steps; [lia | ]. intros i _. apply Rlt_le, increasing.
  - symmetry. now apply moves_sum.
Qed.

(** A bidder has a finite cost at the prediction, so in each outcome its small bids have a finite sum. *)
Lemma bidder_summable {Omega} {mean : averaging Omega} {B rho chi} :
  bidder mean B rho chi -> forall w, summable (B w).
Proof.
  intros (increasing & _ & cost & _ & costs & _) w. split; [apply increasing | ].
  destruct (costs w) as (n & _ & total). now exists n, (cost w).
Qed.

(** Merging keeps both ratios, on any probability space. *)
Theorem algorithm_of_bidder {Omega} (mean : averaging Omega) B P rho chi :
  is_expectation mean -> 1 <= P -> bidder mean B rho chi ->
  bidding_algorithm mean (fun w => moves (B w) P) P rho chi.
Proof.
  intros laws P_large bids. pose proof bids as (increasing & robust & consistent).
  assert (P_positive : 0 < P) by lra. split; [ | split].
  - intros w. exact (moves_positive (bidder_summable bids w) P_positive).
  - intros T large. assert (scaled : P * (T / P) = T) by (field; lra).
    apply (expected_affine laws 0 P _ _ _ _ (robust (T / P) ltac:(nra))); [lra | right; field; lra | ].
    intros w cost pays. rewrite Rplus_0_l, <- scaled. apply merged_bids_cost; trivial. lra.
  - apply (expected_affine laws 0 P _ _ _ _ consistent); [lra | lra | ].
    intros w cost pays. rewrite Rplus_0_l. rewrite <- (Rmult_1_r P) at 2.
    apply merged_bids_cost; trivial. lra.
Qed.

(** In particular it holds for Theorem 1's bidder. *)
Theorem bidding_curve_is_attained_by_algorithms : bidding_algorithm_attained.
Proof.
  intros s rho chi P on_curve P_large.
  destruct (bidding_curve_is_attained s rho chi on_curve) as [B attains].
  eexists. exact (algorithm_of_bidder uniform B P rho chi uniform_obeys_the_laws P_large attains).
Qed.
