(** The renewal equation on a grid.

    Each term of [g], from index 0 on, is a positive combination of the [n - 1] terms before it, and the
    coefficients add up to less than 1. Then [g] stays positive, and it falls by that factor every [n] steps.
    The delay equations of both problems come to this form. *)

From Bidprofile Require Import Analysis.Sums Analysis.Limits.

(** [kernel d] is the coefficient of the term [d] steps back, and [mass] is the sum of the coefficients. *)
Record renews (n : Z) (kernel : Z -> R) (mass : R) (g : Z -> R) : Prop := {
  renews_window : (2 <= n)%Z;
  renews_nonneg : forall d, (1 <= d < n)%Z -> 0 <= kernel d;
  renews_first : 0 < kernel 1%Z;
  renews_mass : forall m, zsum (fun i => kernel (m - i)%Z) (m + 1 - n) m = mass;
  renews_defective : mass < 1;
  renews_equation : forall m, (0 <= m)%Z -> g m = zsum (fun i => kernel (m - i)%Z * g i) (m + 1 - n) m;
}.

Section Renewal.
Context {n : Z} {kernel : Z -> R} {mass : R} {g : Z -> R}.
Hypothesis renewal : renews n kernel mass g.

(** A bound on the terms before, on the side given by the sign [s], gives [mass] times that bound. *)
Lemma renews_bound s b m : (0 <= m)%Z -> (forall i, (m + 1 - n <= i < m)%Z -> s * g i <= b) ->
  s * g m <= b * mass.
Proof.
  destruct renewal as [window nonneg _ total _ equation]. intros started bounded.
  rewrite equation, <- (total m), <- !zsum_scale by exact started.
  apply zsum_le; [lia | ]. intros i range.
  specialize (bounded i range). specialize (nonneg (m - i)%Z ltac:(lia)). nra.
Qed.

(** The first new term is not negative, if none of the data lies below both it and 0. *)
Lemma renews_start : (g 0%Z < 0 -> forall i, (1 - n <= i < 0)%Z -> g 0%Z <= g i) -> 0 <= g 0%Z.
Proof.
  intros least. apply Rnot_lt_le. intros negative.
  assert (bound : -1 * g 0%Z <= - g 0%Z * mass).
  { apply renews_bound; [lia | ]. intros i range.
    specialize (least negative i range). lra. }
  pose proof (renews_defective _ _ _ _ renewal) as defective. nra.
Qed.

(** Positive data give a positive sequence. *)
Lemma renews_positive : (forall j, (1 - n <= j < 0)%Z -> 0 < g j) -> forall j, (1 - n <= j)%Z -> 0 < g j.
Proof.
  destruct renewal as [window nonneg first _ _ equation]. intros data.
  apply Zlt_lower_bound_ind. intros m earlier range.
  destruct (Z_lt_le_dec m 0) as [given | started]; [now apply data | ].
  rewrite equation, (zsum_split _ _ (m - 1)), (zsum_first _ (m - 1)), Z.sub_add, zsum_empty by exact started.
  replace (m - (m - 1))%Z with 1%Z by lia.
  apply Rplus_le_lt_0_compat.
  - apply zsum_nonneg; [lia | ]. intros i inside.
    apply Rmult_le_pos; [apply nonneg | apply Rlt_le, earlier]; lia.
  - specialize (earlier (m - 1)%Z ltac:(lia)). nra.
Qed.

(** The mass is not negative. *)
Lemma renews_mass_nonneg : 0 <= mass.
Proof.
  destruct renewal as [window nonneg _ total _ _]. rewrite <- (total 0%Z).
  apply zsum_nonneg; [lia | ]. intros i range. apply nonneg. lia.
Qed.

(** A bound on the data shrinks by the factor [mass] every [n] steps. *)
Lemma renews_geometric b : 0 <= b -> (forall j, (1 - n <= j < 0)%Z -> g j <= b) ->
  forall t j, (Z.of_nat t * n + 1 - n <= j)%Z -> g j <= mass ^ t * b.
Proof.
  pose proof renews_mass_nonneg as nonneg. pose proof renewal as [window _ _ _ defective _].
  intros b_nonneg data. induction t as [ | t IH]; simpl pow.
  - apply Zlt_lower_bound_ind. intros j earlier range. rewrite Rmult_1_l in *.
    destruct (Z_lt_le_dec j 0) as [given | started]; [now apply data | ].
    enough (bound : 1 * g j <= b * mass) by nra.
    apply renews_bound; [exact started | ]. intros i inside.
    specialize (earlier i ltac:(lia)). lra.
  - intros j range. enough (bound : 1 * g j <= mass ^ t * b * mass) by lra.
    apply renews_bound; [nia | ]. intros i inside. specialize (IH i ltac:(nia)). lra.
Qed.

(** So the sequence gets small. *)
Lemma renews_small : gets_small (fun j => (0 <= j)%Z) g.
Proof.
  pose proof renews_mass_nonneg as nonneg. pose proof renewal as [window _ _ _ defective _].
  destruct (finite_eventually (fun j N => g j <= INR N) (1 - n) 0) as [N data].
  { intros j _. apply (is_lim_seq_INR (fun x => g j <= x)).
    exists (g j). exact (Rlt_le _). }
  pose proof (pos_INR N) as N_nonneg. intros eps positive.
  destruct (pow_lt_1_zero mass) with (y := eps / (INR N + 1)) as [t small].
  { rewrite Rabs_pos_eq; lra. }
  { apply Rdiv_lt_0_compat; lra. }
  specialize (small t (le_n t)). pose proof (pow_le mass t nonneg) as power_nonneg.
  rewrite Rabs_pos_eq, <- Rlt_div_r in small by lra.
  exists (Z.of_nat t * n)%Z. split; [nia | ].
  eapply Rle_lt_trans; [apply (renews_geometric (INR N) N_nonneg (data N (le_n N)) t); lia | lra].
Qed.
End Renewal.
