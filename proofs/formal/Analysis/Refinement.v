(** Passing from finer and finer geometric grids to the continuum.

    A grid has [n] steps of ratio [q = exp h], with [h n = c], and [L] of them lie on a plateau. The grid
    bounds depend only on [q], [q ^ L], [n (q - 1)] and [(n - L) (q - 1)]. For any [t] in [0, c) there are
    grids on which these four tend to 1, [exp (c - t)], [c] and [t]. *)

From Bidprofile Require Export Analysis.Powers.

(** The step [q - 1] is close to [h]. *)
Lemma step_bounds h : 0 < h -> h < exp h - 1 < h * exp h.
Proof.
  intros positive.
  pose proof (exp_ineq1 h ltac:(lra)) as lower.
  pose proof (exp_below_pole h ltac:(lra)) as upper. lra.
Qed.

(** Find the limit of an expression in convergent sequences, by its syntax. *)
Ltac limit_by_parts := cbv beta;
  match goal with
  | known : is_lim_seq ?u _ |- is_lim_seq ?v _ => constr_eq u v; exact known
  | known : is_lim_seq ?u _ |- is_lim_seq (fun j => ?u j) _ => exact known
  | |- is_lim_seq (fun _ => ?c) _ => exact (is_lim_seq_const c)
  | |- is_lim_seq (fun j => @?u j - @?v j) _ => eapply (is_lim_seq_minus' u v); limit_by_parts
  | |- is_lim_seq (fun j => @?u j + @?v j) _ => eapply (is_lim_seq_plus' u v); limit_by_parts
  | |- is_lim_seq (fun j => @?u j * @?v j) _ => eapply (is_lim_seq_mult' u v); limit_by_parts
  | |- is_lim_seq (fun j => @?u j / @?v j) _ =>
      eapply (is_lim_seq_div' u v); [limit_by_parts | limit_by_parts | first [apply exp_neq_0 | lra]]
  end.

(** The exponential is continuous. *)
Lemma is_lim_seq_exp u (l : R) : is_lim_seq u l -> is_lim_seq (fun j => exp (u j)) (exp l).
Proof. apply is_lim_seq_continuous, derivable_continuous_pt, derivable_pt_exp. Qed.

(** In the limit, [m] steps of [q - 1] are the same as [m] steps of [h]. *)
Lemma steps_limit (h m : nat -> R) (l : R) : (forall j, 0 < h j /\ 0 <= m j) ->
  is_lim_seq (fun j => exp (h j)) 1 -> is_lim_seq (fun j => h j * m j) l ->
  is_lim_seq (fun j => m j * (exp (h j) - 1)) l.
Proof.
  intros signs ratio_limit length_limit.
  apply is_lim_seq_le_le with (fun j => h j * m j) (fun j => h j * m j * exp (h j));
    [ | exact length_limit | ].
  - intros j. destruct (signs j) as [close%step_bounds nonneg]. split; nra.
  - rewrite <- (Rmult_1_r l). limit_by_parts.
Qed.

(** There are steps as small as we like that divide [c]. *)
Lemma dividing_steps c bound : 0 < c -> 0 < bound ->
  exists (h : nat -> R) (n : nat -> Z), is_lim_seq h 0 /\ forall j, 0 < h j < bound /\ h j * IZR (n j) = c.
Proof.
  intros c_positive bound_positive. pose (n j := (up (c / bound) + Z.of_nat j)%Z).
  assert (ratio : 0 < c / bound) by positivity.
  assert (large : forall j, c / bound + INR j < IZR (n j)).
  { intros j. unfold n. rewrite plus_IZR, <- INR_IZR_INZ.
    pose proof (archimed (c / bound)) as above. lra. }
  exists (fun j => c / IZR (n j)), n. split.
  - rewrite <- (Rmult_0_r c). apply is_lim_seq_mult'; [apply is_lim_seq_const | ].
    apply (is_lim_seq_inv (fun j => IZR (n j)) p_infty); [ | discriminate].
    apply is_lim_seq_le_p_loc with INR; [ | apply is_lim_seq_INR].
    exists O. intros j _. specialize (large j). lra.
  - intros j. specialize (large j). pose proof (pos_INR j) as nonneg.
    split; [split; [positivity | ] | field; lra].
    apply Rlt_div_l; [lra | ]. rewrite Rmult_comm. apply Rlt_div_l; lra.
Qed.

(** The grids. Of the [n] steps, [k] lie off the plateau. *)
Lemma fine_grids c t : 0 <= t < c -> exists (h : nat -> R) (n k : nat -> Z),
  is_lim_seq h 0 /\ is_lim_seq (fun j => h j * IZR (k j)) t /\
  forall j, 0 < h j /\ (1 < k j < n j)%Z /\ h j * IZR (n j) = c.
Proof.
  intros range.
  destruct (dividing_steps c ((c - t) / 2)) as (h & n & vanishing & steps); [lra | lra | ].
  pose (k j := (up (t / h j) + 1)%Z).
  assert (near : forall j, t + h j < h j * IZR (k j) <= t + 2 * h j).
  { intros j. destruct (steps j) as [small _].
    destruct (archimed (t / h j)) as [above below].
    assert (cancel : t = h j * (t / h j)) by (field; lra).
    unfold k. rewrite plus_IZR. split; nra. }
  exists h, n, k. split; [exact vanishing | ]. split.
  - apply is_lim_seq_le_le with (fun _ => t) (fun j => t + 2 * h j); [ | limit_by_parts | ].
    + intros j. specialize (near j). specialize (steps j). lra.
    + replace (Finite t) with (Finite (t + 2 * 0)) by (f_equal; ring). limit_by_parts.
  - intros j. specialize (near j). specialize (steps j).
    repeat split; try apply lt_IZR; nra.
Qed.

(** [F] is continuous at the limit of the grids. *)
Definition continuous_at_limit (F : R -> R -> R -> R -> R) (c t : R) : Prop :=
  forall q Q N K, is_lim_seq q 1 -> is_lim_seq Q (exp (c - t)) -> is_lim_seq N c -> is_lim_seq K t ->
  is_lim_seq (fun j => F (q j) (Q j) (N j) (K j)) (F 1 (exp (c - t)) c t).

(** An inequality that holds on all grids with [rho n (q - 1) <= b] holds in the limit, if [rho c < b]. *)
Theorem grid_limit F c t rho b : 0 <= t < c -> rho * c < b -> continuous_at_limit F c t ->
  (forall h n L, 0 < h -> (1 <= L <= n - 2)%Z -> h * IZR n = c -> rho <= b / (exp h - 1) / IZR n ->
     0 <= F (exp h) (power h L) (IZR n * (exp h - 1)) (IZR (n - L) * (exp h - 1))) ->
  0 <= F 1 (exp (c - t)) c t.
Proof.
  intros range spare continuous on_grids.
  destruct (fine_grids c t range) as (h & n & k & q_limit%is_lim_seq_exp & k_limit & grids).
  rewrite exp_0 in q_limit.
  assert (signs : forall j, (0 < h j /\ 0 <= IZR (n j)) /\ 0 < h j /\ 0 <= IZR (k j)).
  { intros j. destruct (grids j) as (positive & ordered & _).
    repeat split; trivial; apply IZR_le; lia. }
  assert (N_limit : is_lim_seq (fun j => IZR (n j) * (exp (h j) - 1)) c).
  { apply steps_limit; [apply signs | exact q_limit | ].
    apply is_lim_seq_ext with (fun _ => c); [intros j; symmetry; apply grids | limit_by_parts]. }
  assert (Q_limit : is_lim_seq (fun j => exp (c - h j * IZR (k j))) (exp (c - t))).
  { apply is_lim_seq_exp. limit_by_parts. }
  pose proof (steps_limit h _ t (fun j => proj2 (signs j)) q_limit k_limit) as K_limit.
  assert (robust : is_lim_seq (fun j => rho * (IZR (n j) * (exp (h j) - 1))) (rho * c)) by limit_by_parts.
  refine (is_lim_seq_le_loc _ _ _ _ _ (is_lim_seq_const 0)
            (continuous _ _ _ _ q_limit Q_limit N_limit K_limit)).
  destruct (robust _ (open_lt b _ spare)) as [first below]. exists first. intros j late.
  specialize (below j late). destruct (grids j) as (positive & ordered & length).
  replace (exp (c - _)) with (power (h j) (n j - k j)) by (unfold power; rewrite minus_IZR; f_equal; lra).
  replace (k j) with (n j - (n j - k j))%Z at 2 by lia. apply on_grids; trivial; [lia | ].
  apply (Rle_div_r rho); [apply IZR_lt; lia | ].
  apply exp_gt_1 in positive. apply (Rle_div_r (rho * _)); lra.
Qed.
