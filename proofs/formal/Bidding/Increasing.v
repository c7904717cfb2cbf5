(** Every bidder gives an algorithm with strictly increasing bids and the same two ratios.

    Once the small bids are merged, only the first bid can be out of order, and it finds no target. Split it
    into pieces in the proportions 1 : 2 : ... : N, with [N] so large that the last piece is below the second
    bid. The pieces find no target either and have the same sum, so no cost changes. *)

From Bidprofile Require Import Statements Analysis.Prelude Analysis.Uniform.
From Bidprofile Require Import Analysis.FirstMove Bidding.Attained Bidding.FirstBid.

(** * Splitting the first bid *)

Definition piece_count (b : nat -> R) : nat := Z.to_nat (up (2 * b 0%nat / b 1%nat)).

Definition first_piece (b : nat -> R) : R := 2 * b 0%nat / (INR (piece_count b) * (INR (piece_count b) + 1)).

(** The pieces, and then the bids after the first. *)
Definition split_first (b : nat -> R) (k : nat) : R :=
  if lt_dec k (piece_count b) then INR (S k) * first_piece b else b (S (k - piece_count b)).

Section Split.
Context {b : nat -> R} (positive : forall k, 0 < b k).

Let N := piece_count b.

(** The early bids are the pieces... *)
Lemma split_early k : (k < N)%nat -> split_first b k = INR (S k) * first_piece b.
Proof. intros early. unfold split_first. now destruct lt_dec. Qed.

(** ...and the later ones are unchanged. *)
Lemma split_late k : split_first b (N + k) = b (S k).
Proof. unfold split_first. fold N. destruct lt_dec; [lia | f_equal; lia]. Qed.

(** There are enough pieces. *)
Lemma enough_pieces : 1 <= INR N /\ 2 * b 0%nat < INR N * b 1%nat.
Proof.
  pose proof (positive 0%nat) as first. pose proof (positive 1%nat) as second.
  assert (ratio : 0 < 2 * b 0%nat / b 1%nat) by (apply Rdiv_lt_0_compat; lra).
  destruct (archimed (2 * b 0%nat / b 1%nat)) as [above _].
  assert (some : (0 < up (2 * b 0%nat / b 1%nat))%Z) by (apply lt_IZR; lra).
  unfold N, piece_count. rewrite INR_IZR_INZ, Z2Nat.id by lia.
  split; [apply IZR_le; lia | now apply Rlt_div_l].
Qed.

(** The first piece is positive, and [1 + 2 + ... + N] times it is the first bid. *)
Lemma first_piece_size : 0 < first_piece b /\ INR N * (INR N + 1) / 2 * first_piece b = b 0%nat.
Proof.
  destruct enough_pieces as [some _]. pose proof (positive 0%nat) as first.
  unfold first_piece. fold N. split; [apply Rdiv_lt_0_compat; nra | field; lra].
Qed.

(** Each piece is at most the first bid, and less than the second. *)
Lemma piece_small k : (k < N)%nat -> split_first b k <= b 0%nat /\ split_first b k < b 1%nat.
Proof.
  intros early. rewrite (split_early k early). apply le_INR in early.
  destruct enough_pieces as [some many], first_piece_size as [piece_positive total].
  assert (below_last : INR (S k) * first_piece b <= INR N * first_piece b) by nra.
  assert (last_positive : 0 < INR N * first_piece b) by nra.
  split; nra.
Qed.

(** The new bids are positive. *)
Lemma split_positive k : 0 < split_first b k.
Proof.
  unfold split_first. destruct lt_dec; [ | apply positive].
  apply Rmult_lt_0_compat; [apply lt_0_INR; lia | apply first_piece_size].
Qed.

(** They increase if the old ones did from the second on. *)
Lemma split_increasing : (forall k, b (S k) < b (S (S k))) -> forall k, split_first b k < split_first b (S k).
Proof.
  intros increasing k. destruct (lt_eq_lt_dec (S k) N) as [[early | last] | late].
  - rewrite !split_early, (S_INR (S k)) by lia. destruct first_piece_size as [piece_positive _]. lra.
  - replace (S k) with (N + 0)%nat by lia. rewrite split_late. apply piece_small. lia.
  - replace k with (N + (k - N))%nat by lia. rewrite plus_n_Sm, !split_late. apply increasing.
Qed.

(** The pieces form an arithmetic progression. *)
Lemma pieces_sum k : (k <= N)%nat -> sum_before (split_first b) k = INR k * (INR k + 1) / 2 * first_piece b.
Proof.
  induction k as [ | k earlier]; intros early; [simpl; lra | ].
  cbn [sum_before]. rewrite earlier, split_early, S_INR by lia. field.
Qed.

(** So splitting has changed no later sum. *)
Lemma split_sum k : sum_before (split_first b) (N + k) = sum_before b (S k).
Proof.
  induction k as [ | k earlier].
  - rewrite Nat.add_0_r, pieces_sum, (proj2 first_piece_size) by lia. simpl. ring.
  - rewrite Nat.add_succ_r. cbn [sum_before]. now rewrite earlier, split_late.
Qed.

(** A target that the first bid misses costs the same as before. *)
Lemma split_cost T cost : b 0%nat < T -> bids_cost b T cost -> bids_cost (split_first b) T cost.
Proof.
  intros first_misses ([ | n] & [finds misses] & ->); [lra | ].
  exists (N + n)%nat. repeat split.
  - now rewrite split_late.
  - intros k earlier. destruct (lt_dec k N) as [early%piece_small | late]; [lra | ].
    replace k with (N + (k - N))%nat by lia. rewrite split_late. apply misses. lia.
  - now rewrite plus_n_Sm, split_sum.
Qed.
End Split.

(** * The algorithm *)

(** If the first bid is always below 1, splitting it keeps both ratios. *)
Lemma split_algorithm {Omega} (mean : averaging Omega) B P rho chi :
  1 <= P -> (forall w, B w 0%nat < 1) -> bidding_algorithm mean B P rho chi ->
  bidding_algorithm mean (fun w => split_first (B w)) P rho chi.
Proof.
  intros P_large first_small (positive & robust & consistent).
  assert (same_cost : forall T bound, 1 <= T ->
    expected_at_most mean (fun w => bids_cost (B w) T) bound ->
    expected_at_most mean (fun w => bids_cost (split_first (B w)) T) bound).
  { intros T bound large (cost & m & pays & bounded). exists cost, m. split; [ | exact bounded].
    intros w. apply (split_cost (positive w)); [specialize (first_small w); lra | apply pays]. }
  split; [intros w; apply split_positive, positive | split; auto].
Qed.

(** Merge a bidder's small bids, and split the result. This holds on any probability space. *)
Theorem increasing_algorithm_of_bidder {Omega} (mean : averaging Omega) B P rho chi :
  is_expectation mean -> 1 <= P -> bidder mean B rho chi ->
  exists B', bidding_algorithm mean B' P rho chi /\ forall w n, B' w n < B' w (S n).
Proof.
  intros laws P_large bids. pose proof (algorithm_of_bidder mean B P rho chi laws P_large bids) as merged.
  exists (fun w => split_first (moves (B w) P)). split.
  - apply split_algorithm; [exact P_large | | exact merged].
    intros w. apply first_move_small; [exact (bidder_summable bids w) | lra].
  - intros w. apply split_increasing; [apply merged | ].
    intros k. apply Rmult_lt_compat_l; [lra | ]. rewrite (Nat2Z.inj_succ (S k)), Z.add_succ_r. apply bids.
Qed.

(** In particular it holds for Theorem 1's bidder. *)
Theorem bidding_curve_is_attained_by_increasing_algorithms : increasing_algorithm_attained.
Proof.
  intros s rho chi P on_curve P_large.
  destruct (bidding_curve_is_attained s rho chi on_curve) as [B attains].
  exact (increasing_algorithm_of_bidder uniform B P rho chi uniform_obeys_the_laws P_large attains).
Qed.
