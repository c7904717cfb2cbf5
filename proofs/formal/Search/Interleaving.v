(** The searcher that two profiles define.

    With the shift [w], it turns at [Gp (w + m)] on the positive side and then at [Gm (w + m)] on the
    negative, for each integer [m]. Taken in pairs, the turns before the one that finds a target make up the
    overhead of a single profile, that of the target's side. *)

From Bidprofile Require Import Statements Analysis.Integral Analysis.Overhead Analysis.Shift.

(** A positive series may be summed two terms at a time. *)
Lemma series_by_pairs (a : nat -> R) (total : R) : (forall k, 0 < a k) ->
  is_series (fun k => a (2 * k)%nat + a (S (2 * k))) total -> is_series a total.
Proof.
  intros positive paired%is_series_Reals. apply is_series_Reals.
  assert (pairs : forall m, sum_f_R0 (fun k => a (2 * k)%nat + a (S (2 * k))) m = sum_f_R0 a (S (2 * m))).
  { induction m as [ | m earlier]; [reflexivity | ].
    rewrite tech5, earlier. replace (2 * S m)%nat with (S (S (2 * m))) by lia. rewrite !tech5. ring. }
  assert (increasing : forall i j, (i <= j)%nat -> sum_f_R0 a i <= sum_f_R0 a j).
  { induction 1 as [ | j _ earlier]; [lra | ]. rewrite tech5. specialize (positive (S j)). lra. }
  intros eps eps_positive. destruct (paired eps eps_positive) as [m close].
  exists (S (2 * m)). intros p later.
  (* The partial sum lies between two that end with a whole pair. *)
  pose proof (close m (le_n m)) as lower_close. pose proof (close p ltac:(lia)) as upper_close.
  pose proof (increasing _ _ later) as lower. pose proof (increasing p (S (2 * p)) ltac:(lia)) as upper.
  rewrite pairs in lower_close, upper_close. unfold R_dist in *. split_Rabs; lra.
Qed.

Definition shifted_turns (Gp Gm : R -> R) (w : R) (n : Z) : R :=
  (if Z.odd n then Gm else Gp) (w + IZR (n / 2)).

Section Interleaving.
Variables Gp Gm : R -> R.
Hypothesis positive : forall x, 0 < Gp x /\ 0 < Gm x.

Let Y := shifted_turns Gp Gm.

(** The even turns... *)
Lemma even_turn w m n x : n = (2 * m)%Z -> x = w + IZR m -> Y w n = Gp x.
Proof. intros -> ->. unfold Y, shifted_turns. now rewrite Z.odd_mul, Z.mul_comm, Z.div_mul. Qed.

(** ...and the odd. *)
Lemma odd_turn w m n x : n = (2 * m + 1)%Z -> x = w + IZR m -> Y w n = Gm x.
Proof.
  intros -> ->. unfold Y, shifted_turns.
  now rewrite Z.odd_add, Z.odd_mul, <- (Z.div_unique (2 * m + 1) 2 m 1) by lia.
Qed.

(** Proves the two conditions of those lemmas: one on the index, and one on the position. *)
Local Ltac locate := lia || (rewrite ?plus_IZR, ?minus_IZR, <- ?INR_IZR_INZ; ring).

(** Every turn is at a positive distance. *)
Lemma turns_positive w n : 0 < Y w n.
Proof. unfold Y, shifted_turns. destruct (Z.odd n); apply positive. Qed.

(** The turns on each side grow if the profiles do. *)
Lemma turns_grow w n :
  (forall x, Gp x < Gp (x + 1)) -> (forall x, Gm x < Gm (x + 1)) -> Y w n < Y w (n + 2).
Proof.
  intros Gp_grows Gm_grows. destruct (Z.Even_or_Odd n) as [[m even] | [m odd]].
  - now rewrite (even_turn w m n (w + IZR m)), (even_turn w (m + 1) (n + 2) (w + IZR m + 1)) by locate.
  - now rewrite (odd_turn w m n (w + IZR m)), (odd_turn w (m + 1) (n + 2) (w + IZR m + 1)) by locate.
Qed.

(** Missing a positive target at [x] costs [Gp x], and the negative turn that follows. *)
Lemma cost_on_positive_side T w detour : 0 < T ->
  overhead_until Gp (fun x => Gp x + Gm x) (Rabs T) w detour -> search_cost (Y w) T (Rabs T + 2 * detour).
Proof.
  intros T_positive (m & finds & total). exists (2 * m)%Z, detour. split; [ | split; [ | split]].
  - split; [trivial | now exists m].
  - now rewrite (even_turn w (m - 1) _ (w + IZR m - 1)), (even_turn w m _ (w + IZR m)) by locate.
  - apply series_by_pairs; [intros k; apply turns_positive | ].
    revert total. apply is_series_ext. intros k. unfold missed. rewrite Rplus_comm. symmetry. f_equal.
    + apply odd_turn with (m - 1 - Z.of_nat k)%Z; locate.
    + apply even_turn with (m - 1 - Z.of_nat k)%Z; locate.
  - reflexivity.
Qed.

(** Missing a negative target at [x] costs [Gm x], and the positive turn that follows. *)
Lemma cost_on_negative_side T w detour : T < 0 ->
  overhead_until Gm (fun x => Gm x + Gp (x + 1)) (Rabs T) w detour ->
  search_cost (Y w) T (Rabs T + 2 * detour).
Proof.
  intros T_negative (m & finds & total). exists (2 * m + 1)%Z, detour. split; [ | split; [ | split]].
  - split; [intros [half even]; lia | lra].
  - now rewrite (odd_turn w (m - 1) _ (w + IZR m - 1)), (odd_turn w m _ (w + IZR m)) by locate.
  - apply series_by_pairs; [intros k; apply turns_positive | ].
    revert total. apply is_series_ext. intros k. unfold missed. rewrite Rplus_comm. symmetry. f_equal.
    + apply even_turn with (m - Z.of_nat k)%Z; locate.
    + apply odd_turn with (m - 1 - Z.of_nat k)%Z; locate.
  - reflexivity.
Qed.
End Interleaving.
