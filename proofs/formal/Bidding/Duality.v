(** From a profile on a grid, and weights in balance with it, to a line that no bidder beats.

    The grid has [n] rungs to a move. The bidder who picks one of the [n] offsets at random, and bids every
    [n]th rung of [G], pays [a j / n] in the mean for the target [G j]. Weights in balance with [G] make each
    of those [n] runs meet the potential bound with equality. So, in weighted cost, no bidder does better. *)

From Bidprofile Require Import Analysis.Envelope Analysis.Limits Analysis.Potential.
From Bidprofile Require Export Bidding.Game.

Section Duality.
Variables (n : Z) (G v : Z -> R).
Hypothesis n_positive : (0 < n)%Z.
Hypothesis rises : rising_rungs G.
Hypothesis falls : falling_weights v.

(** Moving one bid up a rung gains as much as it loses. *)
Hypothesis balance : forall j, (G (j + 1)%Z - G j) * v (j + 1 - n)%Z = (v j - v (j + 1)%Z) * G (j + n)%Z.

(** The plateau ends at rung [L]. Far from it, the weights are small beside the distances. *)
Variable L : Z.
Hypothesis small_on_left : gets_small (fun j => (j <= 0)%Z) (fun j => v j * G j).
Hypothesis small_on_right : gets_small (fun j => (L < j)%Z) (fun j => v j * G (j + n + n)%Z).

(** * The potential *)

Section Potential.
Variable Phi : Z -> R.
Hypothesis envelope : is_envelope v (fun j => G (j + n)%Z) Phi.

Let ahead : rising_rungs (fun j => G (j + n)%Z) := rising_ahead G n rises.

(** A move of [n] rungs pays exactly the fall of [Phi]: the difference is constant, and small far right. *)
Lemma bid_is_tight j : v j * G (j + n)%Z = Phi j - Phi (j + n)%Z.
Proof.
  apply Rminus_diag_uniq. revert j.
  apply (small_constant_is_zero _ _ _ small_on_right); intros j.
  - specialize (balance (j + n)%Z).
    replace (j + n + 1 - n)%Z with (j + 1)%Z in balance by lia.
    replace (j + 1 + n)%Z with (j + n + 1)%Z by lia. rewrite !envelope. lra.
  - pose proof (envelope_falls falls ahead envelope j (j + n) ltac:(lia)) as near.
    cbv beta in near.
    pose proof (rising_le G (j + n) (j + n + n) rises ltac:(lia)) as further.
    pose proof (falls j) as nonneg. split; nra.
Qed.

(** Every other move pays at least that. *)
Lemma bidding_potential : is_potential bidding (fun _ => G) (fun _ => v) (fun x => Phi (x 0%Z)).
Proof.
  intros x e j on_ray. simpl in on_ray. replace e with 0%Z by lia.
  unfold payers, climb. simpl. rewrite zsum_first, zsum_empty.
  pose proof (envelope_tangent falls ahead envelope (x 0%Z) (j - n)) as tangent.
  pose proof (bid_is_tight (j - n)) as tight.
  cbv beta in tangent. rewrite Z.sub_add in *. lra.
Qed.

(** The payments of the [n] runs add up to [n] times the fall of [Phi], but for a small error. *)
Lemma bids_add_up lo top :
  zsum (fun j => v j * G (j + n)%Z) lo top <= IZR n * (Phi lo - Phi top + v top * G (top + n + n)%Z).
Proof.
  assert (window : forall j, IZR n * (Phi j - v j * G (j + n + n)%Z) <= zsum Phi j (j + n) <= IZR n * Phi j).
  { intros j. apply zsum_window; [lia | ]. intros i range.
    pose proof (envelope_falls falls ahead envelope j i ltac:(lia)) as before.
    pose proof (envelope_falls falls ahead envelope j (j + n) ltac:(lia)) as across.
    pose proof (envelope_falls falls ahead envelope i (j + n) ltac:(lia)) as after.
    cbv beta in *. lra. }
  rewrite (zsum_delayed Phi _ n) by exact bid_is_tight.
  pose proof (window lo) as at_bottom. pose proof (window top) as at_top. lra.
Qed.
End Potential.

(** * The line *)

(** [a] sums the bids. It meets the budget [r G] up to the prediction, and is off by [c] past the plateau. *)
Variables (a : Z -> R) (r c : R).
Hypothesis r_positive : 0 < r.
Hypothesis L_positive : (1 <= L)%Z.
Hypothesis a_step : forall j, a (j + 1)%Z = a j + G (j + n)%Z.
Hypothesis a_left : forall j, (j <= 0)%Z -> a j = r * G j.
Hypothesis a_right : forall j, (L <= j)%Z -> a j = r * G j + c.
Hypothesis flat : forall j, (1 <= j <= L)%Z -> v j = v 1%Z.

(** A bidder with the robustness [r / n] has a consistency of at least [a 1 / n], corrected by [c]. *)
Theorem bidding_duality chi : achievable bidding (r / IZR n) chi ->
  (v 0%Z - v 1%Z) * a 1%Z + v 1%Z * c <= (v 0%Z - v 1%Z) * G 1%Z * IZR n * chi.
Proof.
  intros achieved. pose proof (IZR_lt _ _ n_positive) as n_real.
  destruct (envelope_exists v (fun j => G (j + n)%Z)) as [Phi envelope].
  apply (drop_small_error _ _ r _ _ small_on_left r_positive). intros lo starts_left.
  apply (drop_small_error _ _ (IZR n) _ _ small_on_right n_real). intros top ends_right.
  assert (bound : Phi lo - Phi top <= r / IZR n * zsum (fun _ => weighted top v (fun j => G (j + 1)%Z) lo) 0 1
                                      + (chi - r / IZR n) * (v 0%Z - v 1%Z) * G 1%Z).
  { apply (potential_bound bidding _ _ _ (fun _ => rises) (fun _ => falls) (bidding_potential Phi envelope));
      trivial; [ | lia].
    simpl. intros x e on_ray <-. replace e with 0%Z by lia. lra. }
  pose proof (weighted_budget top v G a r c L lo starts_left ltac:(lia) a_left a_right flat) as budget.
  rewrite (weighted_by_parts top v a), (a_left lo), (zsum_ext _ (fun j => v j * G (j + n)%Z)) in budget
    by first [lia | intros; rewrite a_step; ring].
  pose proof (bids_add_up Phi envelope lo top) as payments.
  rewrite zsum_first, zsum_empty in bound.
  apply (Rmult_le_compat_l (IZR n)) in bound; [ | lra].
  set (rho := r / IZR n) in bound.
  replace r with (IZR n * rho) in budget |- * by (unfold rho; field; lra).
  lra.
Qed.
End Duality.
