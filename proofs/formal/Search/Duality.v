(** From a profile on a grid, and weights in balance with it, to a line that no searcher beats.

    The searcher who picks one of the profile's [n] runs at random has the mean detour [a j / n] at the target
    [Gp j], and [r Gm j / n] at the target [- Gm j]. Each of those runs meets the potential bound with
    equality. So, in weighted detour, no searcher does better. *)

From Bidprofile Require Import Analysis.Envelope Analysis.Limits.
From Bidprofile Require Export Search.Potential.

Section Duality.
Variables (n L : Z) (r c : R) (Gp Gm v w a : Z -> R).
Hypothesis balance : balanced n r Gp Gm v w.
Hypothesis r_positive : 0 < r.
Hypothesis L_positive : (1 <= L)%Z.

(** Far from the plateau, which ends at rung [L], the weights are small beside the distances. *)
Hypothesis small_on_left : gets_small (fun j => (j <= 0)%Z) (cut_error n Gp Gm v w).
Hypothesis small_on_right : gets_small (fun j => (L < j)%Z) (cut_error n Gp Gm v w).

(** [a] sums the turns. It meets the budget [r Gp] up to rung 0, the last below the prediction [Gp 1], and
    is off by [c] from the end of the plateau on. *)
Hypothesis a_step : forall j, a (j + 1)%Z = a j + Gp j + Gm j.
Hypothesis a_left : forall j, (j <= 0)%Z -> a j = r * Gp j.
Hypothesis a_right : forall j, (L <= j)%Z -> a j = r * Gp j + c.
Hypothesis flat : forall j, (1 <= j <= L)%Z -> v j = v 1%Z.

(** By parts, the weighted budget is the payments of the profile's runs, and terms at the ends and the
    plateau. *)
Lemma search_budget lo top : (lo <= 0)%Z -> (L < top)%Z ->
  r * (weighted top v (fun j => Gp (j + 1)%Z) lo + weighted top w (fun j => Gm (j + 1)%Z) lo)
  = zsum (fun j => v j * (Gp j + Gm j) + w j * (Gm j + Gp (j + n)%Z)) lo top
    + r * (v lo * Gp lo + w lo * Gm lo) + (v 0%Z - v 1%Z) * (r * Gp 1%Z - a 1%Z) - c * v 1%Z.
Proof.
  intros starts_left ends_right.
  rewrite Rmult_plus_distr_l, (weighted_budget top v Gp a r c L) by (trivial; lia).
  rewrite !weighted_by_parts, (a_left lo) by lia.
  rewrite (zsum_linear 1 (fun j => v j * (a (j + 1)%Z - a j)) r (fun j => w j * (Gm (j + 1)%Z - Gm j))
             (fun j => _ + _)); [ring | ].
  intros j _. rewrite a_step, (minus_tight _ _ _ _ _ _ balance). ring.
Qed.

(** A searcher with the robustness [r / n] has a detour of at least [a 1 / n], corrected by [c]. *)
Theorem search_duality chi : achievable search (r / IZR n) chi ->
  (v 0%Z - v 1%Z) * a 1%Z + v 1%Z * c <= (v 0%Z - v 1%Z) * Gp 1%Z * IZR n * chi.
Proof.
  intros achieved. pose proof (balanced_n _ _ _ _ _ _ balance) as n_positive.
  pose proof (IZR_lt _ _ n_positive) as n_real.
  destruct (envelope_exists w (fun j => Gp (j + n)%Z)) as [Pm envelope].
  apply (drop_small_error _ _ (r + IZR n) _ _ small_on_left); [lra | ].
  intros lo starts_left.
  apply (drop_small_error _ _ (2 * IZR n) _ _ small_on_right); [lra | ].
  intros top ends_right.
  pose proof (search_potential_bound balance Pm _ envelope small_on_right _ _ lo top achieved
                starts_left ltac:(lia)) as bound.
  pose proof (search_budget lo top starts_left ends_right) as budget.
  pose proof (turns_add_up balance Pm _ envelope small_on_right lo top) as payments.
  assert (bottom : r * (v lo * Gp lo + w lo * Gm lo) <= r * cut_error n Gp Gm v w lo).
  { pose proof (cut_error_bounds balance lo lo lo ltac:(lia) ltac:(lia)) as error.
    apply Rmult_le_compat_l; lra. }
  apply (Rmult_le_compat_l (IZR n)) in bound; [ | lra].
  set (rho := r / IZR n) in bound.
  replace r with (IZR n * rho) in budget, bottom |- * by (unfold rho; field; lra).
  lra.
Qed.
End Duality.
