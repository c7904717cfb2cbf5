(** The two ways in which the statements add up past moves both bound the finite sums of a run.

    A strategy's moves go back for ever, and their sum is a series. An algorithm has a first move, and we let
    moves of distance 0 precede it. *)

From Bidprofile Require Import Statements Analysis.Sums.

(** * Strategies *)

(** A partial sum of the series is a sum over a range of integers. *)
Lemma sum_back_partial y n k :
  sum_n (fun i => y (n - Z.of_nat i)%Z) k = zsum y (n - Z.of_nat k) (n + 1).
Proof.
  induction k as [ | k IH].
  - rewrite sum_O, Z.sub_0_r, zsum_last, zsum_empty. symmetry. apply Rplus_0_l.
  - rewrite sum_Sn, IH, (zsum_first y (n - Z.of_nat (S k))).
    replace (n - Z.of_nat (S k) + 1)%Z with (n - Z.of_nat k)%Z by lia. apply Rplus_comm.
Qed.

(** A series of non-negative terms is at least each of its partial sums. *)
Lemma zsum_le_sums_back y m n total :
  (forall j, 0 <= y j) -> sums_back y n total -> (m <= n + 1)%Z -> zsum y m (n + 1) <= total.
Proof.
  intros nonneg series ordered.
  apply (is_lim_seq_le_loc (fun _ => zsum y m (n + 1)) (sum_n (fun i => y (n - Z.of_nat i)%Z))
           (zsum y m (n + 1)) total); [ | apply is_lim_seq_const | exact series].
  exists (Z.to_nat (n - m)). intros k large.
  rewrite sum_back_partial, (zsum_split y (n - Z.of_nat k) m).
  enough (earlier : 0 <= zsum y (n - Z.of_nat k) m) by lra.
  apply zsum_nonneg; [lia | trivial].
Qed.

(** * Algorithms *)

(** The sequence [y], preceded by zeros. *)
Definition padded (y : nat -> R) (j : Z) : R := if Z_le_gt_dec 0 j then y (Z.to_nat j) else 0.

(** From 0 on it is [y]. *)
Lemma padded_of_nat y n : padded y (Z.of_nat n) = y n.
Proof. unfold padded. compare_indices. now rewrite Nat2Z.id. Qed.

(** Padding keeps a sequence non-negative. *)
Lemma padded_nonneg y j : (forall n, 0 <= y n) -> 0 <= padded y j.
Proof. intros nonneg. unfold padded. compare_indices; [apply nonneg | lra]. Qed.

(** A sum of the padded sequence is at most the sum from the first move. *)
Lemma zsum_le_sum_before y m n : (forall k, 0 <= y k) -> zsum (padded y) m (Z.of_nat n) <= sum_before y n.
Proof.
  intros nonneg. rewrite (zsum_telescope (fun j => sum_before y (Z.to_nat j))).
  - rewrite Nat2Z.id. enough (earlier : 0 <= sum_before y (Z.to_nat m)) by lra.
    induction (Z.to_nat m) as [ | k IH]; simpl; [ | specialize (nonneg k)]; lra.
  - intros j _. unfold padded. compare_indices.
    + replace (Z.to_nat (j + 1)) with (S (Z.to_nat j)) by lia. simpl. ring.
    + replace (Z.to_nat (j + 1)) with (Z.to_nat j) by lia. ring.
Qed.
