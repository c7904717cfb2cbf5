(** The potential for search, from a profile on a grid and weights in balance with it.

    The profile has the rungs [Gp] on the positive side and [Gm] on the negative, with the weights [v] and [w]
    beyond them. Its runs turn at [Gp j], [Gm j], [Gp (j + n)], [Gm (j + n)] and so on. [Pp j] and [Pm j] are,
    up to a constant, the weighted detours that such a run has still to pay after it turns at [Gp j] or at
    [Gm j]. The smaller of the two is a potential for all runs, whether or not they change sides. *)

From Bidprofile Require Import Analysis.Envelope Analysis.Limits.
From Bidprofile Require Export Analysis.Potential Search.Game.

(** The negative side meets the budget [r] at every rung, and no turn gains by moving one rung. *)
Record balanced (n : Z) (r : R) (Gp Gm v w : Z -> R) : Prop := {
  balanced_n : (0 < n)%Z;
  plus_rises : rising_rungs Gp;
  minus_rises : rising_rungs Gm;
  plus_falls : falling_weights v;
  minus_falls : falling_weights w;
  minus_tight : forall j, Gm j + Gp (j + n)%Z = r * (Gm (j + 1)%Z - Gm j);
  minus_balance : forall j, v (j + 1)%Z + w (j + 1)%Z = r * (w j - w (j + 1)%Z);
  plus_balance : forall j,
    (Gp (j + 1)%Z - Gp j) * (v (j + 1)%Z + w (j + 1 - n)%Z) = (v j - v (j + 1)%Z) * (Gp j + Gm j);
}.

(** One thing for each ray. *)
Definition by_side {A} (plus minus : A) (e : Z) : A := if Z.eq_dec e 0 then plus else minus.

(** A sum over the two rays. *)
Lemma zsum_sides f : zsum f 0 2 = f 0%Z + f 1%Z.
Proof. rewrite zsum_first, zsum_first, zsum_empty. simpl. ring. Qed.

Section Potential.
Context {n : Z} {r : R} {Gp Gm v w : Z -> R}.
Hypothesis balance : balanced n r Gp Gm v w.

(** This bounds every error that comes of cutting the ladders near rung [j]. *)
Definition cut_error (j : Z) : R := (v j + w j) * (Gp (j + n + n)%Z + Gm (j + n + n)%Z).

(** In particular it bounds each product of a later weight and a rung not too far on. *)
Lemma cut_error_bounds j i k : (j <= i)%Z -> (k <= j + n + n)%Z ->
  0 <= v i * Gp k /\ 0 <= v i * Gm k /\ 0 <= w i * Gp k /\ 0 <= w i * Gm k /\
  (v i + w i) * (Gp k + Gm k) <= cut_error j.
Proof.
  pose proof balance as [_ Gp_rises Gm_rises v_falls w_falls _ _ _]. intros later near.
  pose proof (falling_le v j i v_falls later) as v_less.
  pose proof (rising_le Gp _ _ Gp_rises near) as Gp_less.
  pose proof (falling_le w j i w_falls later) as w_less.
  pose proof (rising_le Gm _ _ Gm_rises near) as Gm_less.
  repeat split; first [apply Rmult_le_pos | apply Rmult_le_compat]; lra.
Qed.

Variables (Pm : Z -> R) (far : Z -> Prop).
Hypothesis minus_envelope : is_envelope w (fun j => Gp (j + n)%Z) Pm.
Hypothesis small : gets_small far cut_error.

(** After the turn at [Gp j] comes the one at [Gm j], which the weight beyond both pays for. *)
Let Pp j := Pm j + Gm j * (v j + w j).

Let ahead : rising_rungs (fun j => Gp (j + n)%Z) := rising_ahead Gp n (plus_rises _ _ _ _ _ _ balance).

(** [Pp] is an envelope too. *)
Lemma plus_envelope : is_envelope v Gm Pp.
Proof.
  pose proof balance as [_ _ _ _ _ tight weights _]. intros j.
  unfold Pp. rewrite minus_envelope.
  replace (Gp (j + n)%Z) with (r * (Gm (j + 1)%Z - Gm j) - Gm j) by (rewrite <- tight; ring).
  replace (v (j + 1)%Z) with (r * (w j - w (j + 1)%Z) - w (j + 1)%Z) by (rewrite <- weights; ring).
  ring.
Qed.

(** Over [n] rungs, [Pm] falls by at most the error. *)
Lemma minus_nearly_constant j i : (j <= i <= j + n)%Z -> Pm j - cut_error j <= Pm i <= Pm j.
Proof.
  intros range.
  pose proof (envelope_falls (minus_falls _ _ _ _ _ _ balance) ahead minus_envelope j i ltac:(lia)) as falls.
  pose proof (cut_error_bounds j j (i + n) ltac:(lia) ltac:(lia)) as error.
  cbv beta in falls. lra.
Qed.

(** The turn at [Gp (j + n)] pays exactly the fall from [Pm j]: the difference is constant, and gets small. *)
Lemma plus_turn_is_tight j : Pm j - Pp (j + n) = Gp (j + n)%Z * (v (j + n)%Z + w j).
Proof.
  pose proof balance as [positive _ _ _ w_falls _ _ weights].
  apply Rminus_diag_uniq. revert j. apply (small_constant_is_zero _ _ _ small); intros j.
  - specialize (weights (j + n)%Z).
    replace (j + n + 1 - n)%Z with (j + 1)%Z in weights by lia.
    replace (j + 1 + n)%Z with (j + n + 1)%Z by lia.
    rewrite minus_envelope, plus_envelope. lra.
  - pose proof (minus_nearly_constant j (j + n) ltac:(lia)) as near.
    pose proof (envelope_tangent w_falls ahead minus_envelope (j + n) j) as tangent.
    cbv beta in tangent.
    pose proof (cut_error_bounds j j (j + n) ltac:(lia) ltac:(lia)) as error.
    pose proof (cut_error_bounds j (j + n) (j + n) ltac:(lia) ltac:(lia)) as error'.
    unfold Pp. lra.
Qed.

(** Any turn on the positive side pays at least the fall from [Pm] to [Pp]... *)
Lemma plus_turn_pays i j : Pm i - Pp j <= Gp j * (v j + w i).
Proof.
  pose proof (envelope_tangent (minus_falls _ _ _ _ _ _ balance) ahead minus_envelope i (j - n)) as tangent.
  pose proof (plus_turn_is_tight (j - n)) as tight.
  cbv beta in tangent. rewrite Z.sub_add in *. lra.
Qed.

(** ...and any turn on the negative side the fall from [Pp] to [Pm]. *)
Lemma minus_turn_pays i j : Pp i - Pm j <= Gm j * (v i + w j).
Proof.
  pose proof balance as [_ _ Gm_rises v_falls _ _ _ _].
  pose proof (envelope_tangent v_falls Gm_rises plus_envelope i j) as tangent.
  unfold Pp in *. lra.
Qed.

(** The potential of a position. *)
Definition search_potential (x : position) : R := Rmin (Pp (x 0%Z)) (Pm (x 1%Z)).

(** A move on one side lowers it at most from the other side's value, and pays for that. *)
Lemma search_is_potential : is_potential search (by_side Gp Gm) (by_side v w) search_potential.
Proof.
  pose proof balance as [_ Gp_rises Gm_rises v_falls w_falls _ _ _].
  intros x e a on_ray. unfold payers, search_potential. rewrite zsum_sides.
  assert (sides : (e = 0 \/ e = 1)%Z) by (simpl in on_ray; lia).
  destruct sides as [-> | ->]; unfold by_side, climb; simpl.
  - pose proof (plus_turn_pays (x 1%Z) a) as pays.
    assert (nonneg : 0 <= Gp a * (v a + w (x 1%Z))).
    { specialize (Gp_rises a). specialize (v_falls a).
      specialize (w_falls (x 1%Z)). apply Rmult_le_pos; lra. }
    unfold Rmin. repeat destruct Rle_dec; lra.
  - pose proof (minus_turn_pays (x 0%Z) a) as pays.
    assert (nonneg : 0 <= Gm a * (v (x 0%Z) + w a)).
    { specialize (Gm_rises a). specialize (w_falls a).
      specialize (v_falls (x 0%Z)). apply Rmult_le_pos; lra. }
    unfold Rmin. repeat destruct Rle_dec; lra.
Qed.

(** The potential bound: the weighted budget of the targets covers the fall of [Pm], but for the error. *)
Lemma search_potential_bound rho chi lo top : achievable search rho chi -> (lo <= 0)%Z -> (1 < top)%Z ->
  Pm lo - (Pm top + cut_error top)
  <= rho * (weighted top v (fun j => Gp (j + 1)%Z) lo + weighted top w (fun j => Gm (j + 1)%Z) lo)
     + (chi - rho) * (v 0%Z - v 1%Z) * Gp 1%Z.
Proof.
  pose proof balance as [positive Gp_rises Gm_rises v_falls w_falls _ _ _].
  intros achieved starts_left ends_right.
  pose proof (cut_error_bounds lo lo lo ltac:(lia) ltac:(lia)) as at_bottom.
  pose proof (cut_error_bounds top top top ltac:(lia) ltac:(lia)) as at_top.
  replace (Pm lo) with (search_potential (fun _ => lo)) by (apply Rmin_right; unfold Pp; lra).
  eapply Rle_trans; [apply (potential_bound search (by_side Gp Gm) (by_side v w)) with (top := top) | ];
    try eassumption.
  - intros e. unfold by_side. now destruct Z.eq_dec.
  - intros e. unfold by_side. now destruct Z.eq_dec.
  - exact search_is_potential.
  - intros x e on_ray arrived.
    assert (sides : (e = 0 \/ e = 1)%Z) by (simpl in on_ray; lia).
    unfold search_potential, Rmin, Pp, by_side.
    destruct sides as [-> | ->]; simpl; rewrite arrived; destruct Rle_dec; lra.
  - simpl rays. rewrite zsum_sides. apply Rle_refl.
Qed.

(** The payments of the profile's [n] runs add up to [n] times the fall of [Pm], but for the errors. *)
Lemma turns_add_up lo top :
  zsum (fun j => v j * (Gp j + Gm j) + w j * (Gm j + Gp (j + n)%Z)) lo top
  <= IZR n * (Pm lo + cut_error lo - Pm top + cut_error top).
Proof.
  pose proof (balanced_n _ _ _ _ _ _ balance) as positive.
  pose (to_pay j := Pp j + v j * Gp j).
  assert (window : forall j,
    IZR n * (Pm j - cut_error j) <= zsum to_pay j (j + n) <= IZR n * (Pm j + cut_error j)).
  { intros j. apply zsum_window; [lia | ]. intros i range.
    pose proof (minus_nearly_constant j i ltac:(lia)) as near.
    pose proof (cut_error_bounds j i i ltac:(lia) ltac:(lia)) as error.
    unfold to_pay, Pp. lra. }
  rewrite (zsum_delayed to_pay _ n).
  - pose proof (window lo) as at_bottom. pose proof (window top) as at_top. lra.
  - intros j. pose proof (plus_turn_is_tight j) as tight. unfold to_pay, Pp in *. lra.
Qed.
End Potential.

Arguments cut_error : clear implicits.
