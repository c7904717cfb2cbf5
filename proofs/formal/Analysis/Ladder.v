(** A ladder of targets along one ray, with weights on them.

    Rung [j] is at the distance [G j], and [v j] is the weight of the targets beyond it. So the target
    [G (j + 1)] has the weight [v j - v (j + 1)]. Only finitely many targets may be used at once: the ladder
    stops at the rung [top], which takes all the weight that is left. *)

From Bidprofile Require Export Analysis.Sums.

(** * Rungs and weights *)

(** Distances are positive and do not fall. Weights beyond a rung are non-negative and do not rise. *)
Definition rising_rungs (G : Z -> R) : Prop := forall j, 0 < G j <= G (j + 1)%Z.
Definition falling_weights (v : Z -> R) : Prop := forall j, 0 <= v (j + 1)%Z <= v j.

(** Distances compare in the same way between any two rungs... *)
Lemma rising_le G i j : rising_rungs G -> (i <= j)%Z -> 0 < G i <= G j.
Proof.
  intros rises ordered. split; [apply rises | ].
  apply rises_by_steps; [exact ordered | intros k _; apply rises].
Qed.

(** ...and so do the weights beyond them. *)
Lemma falling_le v i j : falling_weights v -> (i <= j)%Z -> 0 <= v j <= v i.
Proof.
  intros falls ordered. split; [specialize (falls j); lra | ].
  apply falls_by_steps; [exact ordered | intros k _; apply falls].
Qed.

(** The four parts of a ladder with a plateau: left of it, the step onto it, the plateau, and right of it. *)
Lemma plateau_cases L j : (j < 0 \/ j = 0 \/ 1 <= j < L \/ L <= j)%Z.
Proof. lia. Qed.

(** * Weighted sums *)

Section Weights.
Variables (top : Z) (v : Z -> R).

(** The weight beyond rung [j], once the ladder stops at [top]. *)
Definition cut (j : Z) : R := if Z_le_gt_dec top j then 0 else v j.

(** The weight of the target [G (j + 1)]. *)
Definition weight (j : Z) : R := cut j - cut (j + 1).

(** The weighted sum over the targets beyond rung [i], when the target [G (j + 1)] costs [c j]. *)
Definition weighted (c : Z -> R) (i : Z) : R := zsum (fun j => weight j * c j) i top.

(** No weight is negative. *)
Lemma weight_nonneg j : falling_weights v -> 0 <= weight j.
Proof. intros falls. specialize (falls j). unfold weight, cut. compare_indices; lra. Qed.

(** A cost that is the same for all the targets between two rungs. *)
Lemma weight_between c i a : zsum (fun j => weight j * c) i a = (cut i - cut a) * c.
Proof. rewrite (zsum_telescope (fun j => - cut j * c)); unfold weight; intros; ring. Qed.

(** A move of length [u] is paid in full by the targets beyond rung [a], and in the share [s] at least by
    those between the rungs [i] and [a]. *)
Lemma weighted_after_move s u c i a :
  falling_weights v -> (i <= a)%Z -> (forall j, (i <= j < a)%Z -> s * u <= c j) ->
  u * (cut i - (1 - s) * (cut i - cut a)) + weighted (fun j => c j - u) a <= weighted c i.
Proof.
  intros falls ordered pay_share. unfold weighted.
  assert (found : zsum (fun j => weight j * (s * u)) i a <= zsum (fun j => weight j * c j) i a).
  { apply zsum_le; [exact ordered | ]. intros j range.
    apply Rmult_le_compat_l; [now apply weight_nonneg | now apply pay_share]. }
  rewrite (zsum_split _ i a top).
  rewrite (zsum_linear 1 (fun j => weight j * c j) (-1) (fun j => weight j * u)) by (intros; ring).
  rewrite weight_between in *.
  replace (cut top) with 0 by (unfold cut; now compare_indices). lra.
Qed.

(** The ratio [chi] at the target [G 1], and [rho] at the others. *)
Lemma weighted_prediction G rho chi lo : (lo <= 0)%Z -> (1 < top)%Z ->
  weighted (fun j => (if Z.eq_dec j 0 then chi else rho) * G (j + 1)%Z) lo
  = rho * weighted (fun j => G (j + 1)%Z) lo + (chi - rho) * (v 0%Z - v 1%Z) * G 1%Z.
Proof.
  intros starts_left ends_right. unfold weighted.
  pose (extra j := if Z_le_gt_dec j 0 then 0 else (chi - rho) * (v 0%Z - v 1%Z) * G 1%Z).
  rewrite (zsum_linear rho (fun j => weight j * G (j + 1)%Z) 1 (fun j => extra (j + 1)%Z - extra j)).
  - rewrite (zsum_telescope extra (fun j => _ - _)) by trivial.
    unfold extra. compare_indices. ring.
  - intros j _. unfold extra. destruct Z.eq_dec as [-> | other]; compare_indices; try ring.
    unfold weight, cut. compare_indices. simpl. ring.
Qed.

(** Summation by parts. *)
Lemma weighted_by_parts a lo : (lo < top)%Z ->
  weighted (fun j => a (j + 1)%Z) lo = v lo * a lo + zsum (fun j => v j * (a (j + 1)%Z - a j)) lo top.
Proof.
  intros ordered. unfold weighted.
  rewrite (zsum_linear 1 (fun j => cut j * a j - cut (j + 1) * a (j + 1)%Z)
                       1 (fun j => v j * (a (j + 1)%Z - a j))).
  - rewrite (zsum_telescope (fun j => - cut j * a j)) by (intros; ring).
    unfold cut. compare_indices. ring.
  - intros j range. unfold weight, cut. compare_indices; ring.
Qed.

(** The cost [a] meets the budget [r G] left of a plateau, and exceeds it by [c] right of the plateau. On the
    plateau only the first target has weight. So the weighted budget and cost differ by two terms. *)
Lemma weighted_budget G a r c L lo : (lo <= 0)%Z -> (1 <= L < top)%Z ->
  (forall j, (j <= 0)%Z -> a j = r * G j) -> (forall j, (L <= j)%Z -> a j = r * G j + c) ->
  (forall j, (1 <= j <= L)%Z -> v j = v 1%Z) ->
  r * weighted (fun j => G (j + 1)%Z) lo
  = weighted (fun j => a (j + 1)%Z) lo + (v 0%Z - v 1%Z) * (r * G 1%Z - a 1%Z) - c * v 1%Z.
Proof.
  intros starts_left ends_right on_left on_right flat.
  pose (gap j := if Z_le_gt_dec j 0 then 0 else (v 0%Z - v 1%Z) * (r * G 1%Z - a 1%Z) - c * (v 1%Z - cut j)).
  assert (difference : zsum (fun j => weight j * (r * G (j + 1)%Z - a (j + 1)%Z)) lo top = gap top - gap lo).
  { apply zsum_telescope. intros j _. unfold gap, weight.
    destruct (plateau_cases L j) as [left | [-> | [plateau | right]]]; compare_indices.
    - rewrite on_left by lia. ring.
    - unfold cut. compare_indices. simpl. ring.
    - unfold cut. compare_indices. rewrite (flat j), (flat (j + 1)%Z) by lia. ring.
    - rewrite (on_right (j + 1)%Z) by lia. ring. }
  rewrite (zsum_linear r (fun j => weight j * G (j + 1)%Z) (-1) (fun j => weight j * a (j + 1)%Z))
    in difference by (intros; ring).
  revert difference. unfold weighted, gap, cut. compare_indices. lra.
Qed.
End Weights.
