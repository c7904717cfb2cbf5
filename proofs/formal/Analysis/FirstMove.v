(** Giving a strategy a first move.

    A strategy has infinitely many small moves, whose sum is finite. Scale it by the prediction [P], go back
    to a move at which that sum is below 1, and merge all the moves up to there into one. The merged move
    finds no target, as targets have size 1 or more, and it costs what its parts did. So the algorithm pays
    exactly what the strategy pays, outcome by outcome, and no new integral arises. *)

From Bidprofile Require Import Statements Analysis.Integers.

(** * The sum of all the moves up to one *)

Definition sum_back (y : Z -> R) (n : Z) : R := Series (fun k => y (n - Z.of_nat k)%Z).

(** Take out the last move. *)
Lemma sums_back_last y n (total : R) : sums_back y (n + 1) (total + y (n + 1)%Z) <-> sums_back y n total.
Proof.
  unfold sums_back. pose (a k := y (n + 1 - Z.of_nat k)%Z).
  assert (first : a O = y (n + 1)%Z) by (unfold a; f_equal; lia).
  assert (rest : forall k, a (S k) = y (n - Z.of_nat k)%Z) by (intros k; unfold a; f_equal; lia).
  rewrite <- first. split; intros converges.
  - apply (is_series_ext _ _ _ rest), (is_series_incr_1 a), converges.
  - apply (is_series_decr_1 a), is_series_ext with (fun k => y (n - Z.of_nat k)%Z); [easy | ].
    change (plus _ _) with (total + a O - a O). now replace (total + a O - a O) with total by ring.
Qed.

(** Positive moves with a finite sum, up to some move. *)
Definition summable (y : Z -> R) : Prop := (forall n, 0 < y n) /\ exists n total, sums_back y n total.

Section Summable.
Context {y : Z -> R} (is_summable : summable y).

(** Then the sum is finite up to every move. *)
Lemma sum_back_correct n : sums_back y n (sum_back y n).
Proof.
  apply Series_correct. change (exists total, sums_back y n total).
  destruct is_summable as (_ & n0 & finite).
  replace n with (n0 + (n - n0))%Z by ring.
  induction (n - n0)%Z as [ | i [total earlier] | i [total later]] using Z.peano_ind.
  - now rewrite Z.add_0_r.
  - rewrite Z.add_succ_r. eexists. apply sums_back_last, earlier.
  - exists (total - y (n0 + i)%Z). apply sums_back_last.
    replace (n0 + Z.pred i + 1)%Z with (n0 + i)%Z by lia.
    now replace (total - y (n0 + i)%Z + y (n0 + i)%Z) with total by ring.
Qed.

(** Each move adds to it. *)
Lemma sum_back_next n : sum_back y (n + 1) = sum_back y n + y (n + 1)%Z.
Proof. apply is_series_unique, sums_back_last, sum_back_correct. Qed.

(** It is at least any one of its terms. *)
Lemma sum_back_large j n : (j <= n)%Z -> y j <= sum_back y n.
Proof.
  intros earlier. pose proof (proj1 is_summable) as positive. apply Rle_trans with (sum_back y j).
  - replace (y j) with (sum_n (fun k => y (j - Z.of_nat k)%Z) 0) by (rewrite sum_O; f_equal; lia).
    apply is_lim_seq_incr_compare; [apply sum_back_correct | ].
    intros k. rewrite !sum_n_Reals, tech5. specialize (positive (j - Z.of_nat (S k))%Z). lra.
  - apply rises_by_steps; [exact earlier | ].
    intros i _. rewrite sum_back_next. specialize (positive (i + 1)%Z). lra.
Qed.

(** It is the rest of a convergent series, so far enough back it is small. *)
Lemma sum_back_small eps : 0 < eps -> exists k, sum_back y (- Z.of_nat k) < eps.
Proof.
  intros eps_positive.
  assert (rest : forall k,
    sum_back y (- Z.of_nat (S k)) = sum_back y 0 - sum_f_R0 (fun i => y (0 - Z.of_nat i)%Z) k).
  { induction k as [ | k earlier]; [pose proof (sum_back_next (-1)) as step; simpl in *; lra | ].
    pose proof (sum_back_next (- Z.of_nat (S (S k)))) as step.
    replace (- Z.of_nat (S (S k)) + 1)%Z with (- Z.of_nat (S k))%Z in step by lia.
    rewrite tech5. change (0 - Z.of_nat (S k))%Z with (- Z.of_nat (S k))%Z. lra. }
  destruct (proj1 (is_series_Reals _ _) (sum_back_correct 0) eps eps_positive) as [k close].
  exists (S k). rewrite rest. specialize (close k (le_n k)). apply Rabs_def2 in close. lra.
Qed.
End Summable.

(** * The algorithm's moves *)

(** The first of 0, -1, -2, ... up to which the scaled moves sum to less than 1. Searching the natural numbers
    for it needs no axiom beyond those of the reals. *)
Definition start (y : Z -> R) (P : R) : Z :=
  match LPO_min (fun k => sum_back y (- Z.of_nat k) < / P) (fun k => Classical_Prop.classic _) with
  | inleft found => - Z.of_nat (proj1_sig found)
  | inright _ => 0
  end.

(** The merged move, and then the strategy's moves after [start]. *)
Definition moves (y : Z -> R) (P : R) (k : nat) : R :=
  P * match k with O => sum_back y (start y P) | S _ => y (start y P + Z.of_nat k)%Z end.

Section Moves.
Context {y : Z -> R} {P : R} (is_summable : summable y) (P_positive : 0 < P).

(** The merged move finds no target. *)
Lemma first_move_small : moves y P 0 < 1.
Proof.
  unfold moves, start. rewrite <- (Rinv_r P) by lra. apply Rmult_lt_compat_l; [exact P_positive | ].
  destruct LPO_min as [(k & small & least) | none]; [exact small | ].
  destruct (sum_back_small is_summable (/ P)) as [k small]; [now apply Rinv_0_lt_compat | ].
  now destruct (none k).
Qed.

(** So a move of the strategy that finds one has not been merged. *)
Lemma large_move_kept n : 1 <= P * y n -> exists k, n = (start y P + Z.of_nat (S k))%Z.
Proof.
  intros large. destruct (Z_le_gt_dec n (start y P)) as [merged | kept].
  - pose proof (sum_back_large is_summable _ _ merged) as part.
    pose proof first_move_small as small. unfold moves in small. nra.
  - exists (Z.to_nat (n - start y P - 1)). lia.
Qed.

(** All the moves are positive. *)
Lemma moves_positive k : 0 < moves y P k.
Proof.
  apply Rmult_lt_0_compat; [exact P_positive | ]. destruct k; [ | apply is_summable].
  apply Rlt_le_trans with (y (start y P)); [apply is_summable | now apply sum_back_large].
Qed.

(** Merging has changed no sum. *)
Lemma moves_sum k total :
  sums_back y (start y P + Z.of_nat k) total -> sum_before (moves y P) (S k) = P * total.
Proof.
  intros <-%is_series_unique. change (Series _) with (sum_back y (start y P + Z.of_nat k)).
  induction k as [ | k earlier].
  - rewrite Z.add_0_r. apply Rplus_0_l.
  - change (sum_before (moves y P) (S k) + moves y P (S k) = P * sum_back y (start y P + Z.of_nat (S k))).
    rewrite earlier. unfold moves.
    replace (start y P + Z.of_nat (S k))%Z with (start y P + Z.of_nat k + 1)%Z by lia.
    rewrite (sum_back_next is_summable). ring.
Qed.
End Moves.
