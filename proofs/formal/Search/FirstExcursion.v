(** Every searcher gives an algorithm with a first excursion and the same two ratios, for every prediction.

    The algorithm merges the searcher's short excursions into one, whose side does not matter. So Theorem 16's
    curve is attained by algorithms. *)

From Bidprofile Require Import Statements Analysis.Integers Analysis.Means Analysis.Uniform.
From Bidprofile Require Import Analysis.FirstMove Search.Attained.

(** The end point of turn [n] at the given distance: even turns are on the positive side. *)
Definition end_point (n : Z) (distance : R) : R := if Z.even n then distance else - distance.

Definition merged_excursions (y : Z -> R) (P : R) (k : nat) : R :=
  end_point (start y P + Z.of_nat k) (moves y P k).

(** An excursion finds a target if it is on the target's side and long enough. *)
Lemma end_point_finds n distance T : 0 < distance -> T <> 0 ->
  0 < T <= end_point n distance \/ end_point n distance <= T < 0 <->
  (Z.Even n <-> 0 < T) /\ Rabs T <= distance.
Proof.
  intros positive nonzero. unfold end_point. rewrite <- Z.even_spec.
  destruct (Z.even n); split_Rabs; intuition (easy || lra).
Qed.

(** The excursions are as long as the moves. *)
Lemma merged_excursions_length y P k : summable y -> 0 < P ->
  sum_before (fun j => Rabs (merged_excursions y P j)) k = sum_before (moves y P) k.
Proof.
  intros is_summable P_positive. induction k as [ | k earlier]; [reflexivity | ].
  simpl. rewrite earlier. f_equal. pose proof (moves_positive is_summable P_positive k) as positive.
  unfold merged_excursions, end_point. destruct Z.even; rewrite ?Rabs_Ropp; apply Rabs_pos_eq; lra.
Qed.

(** An earlier turn on the side of turn [n] goes no further than turn [n - 2]. *)
Lemma earlier_on_same_side (y : Z -> R) j n : (forall i, y i < y (i + 2)%Z) ->
  (j < n)%Z -> (Z.Even j <-> Z.Even n) -> y j <= y (n - 2)%Z.
Proof.
  intros increasing earlier same_side.
  assert (even_gap : Z.Even (n - j)).
  { rewrite <- !Z.even_spec in *. rewrite Z.even_sub. now apply Bool.eqb_true_iff, Bool.eq_true_iff_eq. }
  destruct even_gap as [half gap].
  replace j with (j + 2 * 0)%Z by ring. replace (n - 2)%Z with (j + 2 * (half - 1))%Z by lia.
  apply (rises_by_steps (fun i => y (j + 2 * i)%Z)); [lia | ]. intros i _.
  replace (j + 2 * (i + 1))%Z with (j + 2 * i + 2)%Z by ring. apply Rlt_le, increasing.
Qed.

(** At the target [P * T], the algorithm pays [P] times what the searcher pays at [T]. *)
Lemma merged_excursions_cost y P T cost : (forall n, 0 < y n < y (n + 2)%Z) -> 0 < P -> 1 <= Rabs (P * T) ->
  search_cost y T cost -> excursions_cost (merged_excursions y P) (P * T) (P * cost).
Proof.
  intros increasing P_positive large (n & detour & side & [misses finds] & total & ->).
  assert (is_summable : summable y) by (split; [apply increasing | now exists (n - 1)%Z, detour]).
  assert (distance : Rabs (P * T) = P * Rabs T) by (rewrite Rabs_mult, Rabs_pos_eq; lra).
  assert (nonzero : P * T <> 0) by (intros zero; rewrite zero, Rabs_R0 in large; lra).
  assert (same_sign : 0 < P * T <-> 0 < T) by (clear - P_positive; split; nra).
  pose proof (fun n k => end_point_finds n _ _ (moves_positive is_summable P_positive k) nonzero) as finding.
  destruct (large_move_kept is_summable P_positive n) as [k ->]; [nra | ].
  exists (S k). repeat split.
  - apply finding. split; [tauto | ]. rewrite distance. now apply Rmult_le_compat_l; [apply Rlt_le | ].
  - intros j earlier [same_side reaches]%finding. revert reaches. apply Rlt_not_le. destruct j as [ | j].
    + pose proof (first_move_small is_summable P_positive) as small. lra.
    + rewrite distance. apply Rmult_lt_compat_l; [exact P_positive | ].
      eapply Rle_lt_trans; [ | exact misses].
      apply earlier_on_same_side; [apply increasing | lia | tauto].
  - replace (start y P + Z.of_nat (S k) - 1)%Z with (start y P + Z.of_nat k)%Z in total by lia.
    rewrite merged_excursions_length, (moves_sum is_summable k _ total), distance by assumption. ring.
Qed.

(** This holds on any probability space. *)
Theorem algorithm_of_searcher {Omega} (mean : averaging Omega) Y P rho chi :
  is_expectation mean -> 1 <= P -> searcher mean Y rho chi ->
  search_algorithm mean (fun w => merged_excursions (Y w) P) P rho chi.
Proof.
  intros laws P_large (increasing & robust & consistent). assert (P_positive : 0 < P) by lra. split.
  - intros T large. assert (scaled : P * (T / P) = T) by (field; lra).
    assert (nonzero : T / P <> 0) by (intros zero; rewrite <- scaled, zero, Rmult_0_r, Rabs_R0 in large; lra).
    apply (expected_affine laws 0 P _ _ _ _ (robust (T / P) nonzero)); [lra | | ].
    + rewrite Rabs_div, (Rabs_pos_eq P) by lra. right. field. lra.
    + intros w cost pays. rewrite Rplus_0_l, <- scaled. apply merged_excursions_cost; trivial.
      now rewrite scaled.
  - apply (expected_affine laws 0 P _ _ _ _ consistent); [lra | lra | ].
    intros w cost pays. rewrite Rplus_0_l. rewrite <- (Rmult_1_r P) at 2.
    apply merged_excursions_cost; trivial.
    rewrite Rabs_pos_eq; lra.
Qed.

(** In particular it holds for Theorem 16's searcher. *)
Theorem search_curve_is_attained_by_algorithms : search_algorithm_attained.
Proof.
  intros s rho chi P on_curve P_large.
  destruct (search_curve_is_attained s rho chi on_curve) as [Y attains].
  eexists. exact (algorithm_of_searcher uniform Y P rho chi uniform_obeys_the_laws P_large attains).
Qed.
