(** What a shifted profile spends on the moves that miss.

    A move at position [x] reaches as far as [G x], and costs [F x] if it misses. The moves before position
    [y] are at [y - 1], [y - 2], ..., and their overhead is the sum of [F] over them. Its mean over a unit
    interval [x, x + 1] telescopes to the area [C x] under [F] left of [x]. *)

From Bidprofile Require Import Analysis.Elementary Analysis.Primitive.

(** What the paper's Lemmas 4 and 13 both need of a profile with robustness [rho]. *)
Record robust_profile (rho : R) (G F C : R -> R) : Prop := {
  robust_rho : 0 < rho;
  reach_rising : rising G;
  cost_rising : rising F;
  reach_below_cost : forall x, 0 < G x <= F x;
  cost_area : primitive F C;
  area_bounded : forall x, 0 <= C x <= rho * G x;
}.
Arguments robust_rho {rho G F C}.
Arguments reach_rising {rho G F C}.
Arguments reach_below_cost {rho G F C}.
Arguments area_bounded {rho G F C}.

Definition missed (F : R -> R) (y : R) (k : nat) : R := F (y - 1 - INR k).

Definition overhead (F : R -> R) (y : R) : R := Series (missed F y).

Section Overhead.
Context {rho : R} {G F C : R -> R} (robust : robust_profile rho G F C).

Let rho_positive := robust_rho robust.
Let positive := reach_below_cost robust.
Let bounded := area_bounded robust.

(** * The two ends of a profile *)

(** The area between two positions lies between two rectangles. *)
Lemma area_between a b : a <= b -> (b - a) * F a <= C b - C a <= (b - a) * F b.
Proof. apply primitive_between; apply robust. Qed.

(** In particular the area increases. *)
Lemma area_increasing a b : a < b -> C a < C b.
Proof.
  intros ordered. pose proof (area_between a b) as rectangles.
  pose proof (positive a) as cost_positive. nra.
Qed.

(** Far to the left the reach is small, as the area there is finite. *)
Lemma reach_small T : 0 < T -> exists x, G x < T.
Proof.
  intros T_positive. pose (d := C 0 / T + 1). exists (- d).
  assert (product : d * T = C 0 + T) by (unfold d; field; lra).
  pose proof (bounded 0) as area_at_0. assert (far : 0 < d) by nra.
  pose proof (area_between (- d) 0 ltac:(lra)) as rectangles.
  pose proof (bounded (- d)) as area_far. pose proof (positive (- d)) as below_cost. nra.
Qed.

(** Far to the right it is large, as it bounds an area that grows without end. *)
Lemma reach_large T : 0 < T -> exists x, T <= G x.
Proof.
  intros T_positive. pose proof (positive 0) as cost_positive. pose (d := rho * T / F 0). exists d.
  assert (product : d * F 0 = rho * T) by (unfold d; field; lra).
  assert (far : 0 < d) by nra.
  pose proof (area_between 0 d ltac:(lra)) as rectangles.
  pose proof (bounded 0) as area_at_0. pose proof (bounded d) as area_far. nra.
Qed.

(** The area vanishes on the left. *)
Lemma area_small y eps : 0 < eps -> eventually (fun m => C (y - INR m) < eps).
Proof.
  intros eps_positive. destruct (reach_small (eps / rho)) as [x small]; [now apply Rdiv_lt_0_compat | ].
  apply Rlt_div_r in small; [ | exact rho_positive].
  destruct (nat_above (y - x)) as [m0 far]. exists m0. intros m later%le_INR.
  pose proof (area_increasing (y - INR m) x) as smaller. pose proof (bounded x) as area. lra.
Qed.

(** * The series *)

(** The partial sums increase. *)
Lemma partial_sums_increase y m : sum_n (missed F y) m <= sum_n (missed F y) (S m).
Proof.
  rewrite sum_Sn. pose proof (positive (y - 1 - INR (S m))) as term.
  change (sum_n (missed F y) m <= sum_n (missed F y) m + F (y - 1 - INR (S m))). lra.
Qed.

(** Each term is at most the area of the unit to its right, so an area bounds the rest of the series. *)
Lemma partial_sums_bounded y m p : (m <= p)%nat ->
  sum_n (missed F y) p <= sum_n (missed F y) m + C (y - 1 - INR m).
Proof.
  intros ordered. pose proof (bounded (y - 1 - INR p)) as rest.
  enough (sum_n (missed F y) p + C (y - 1 - INR p) <= sum_n (missed F y) m + C (y - 1 - INR m)) by lra.
  clear rest. induction ordered as [ | p _ earlier]; [apply Rle_refl | ].
  rewrite sum_Sn. change (plus ?sum _) with (sum + F (y - 1 - INR (S p))). rewrite S_INR.
  pose proof (area_between (y - 1 - (INR p + 1)) (y - 1 - INR p) ltac:(lra)) as rectangles. lra.
Qed.

(** So the overhead is finite... *)
Lemma overhead_series y : is_series (missed F y) (overhead F y).
Proof.
  apply Series_correct.
  destruct (ex_finite_lim_seq_incr (sum_n (missed F y)) _ (partial_sums_increase y)
    (fun p => partial_sums_bounded y 0 p (Nat.le_0_l p))) as [total converges].
  now exists total.
Qed.

(** ...and the partial sums approach it uniformly. *)
Lemma overhead_error y m :
  sum_n (missed F y) m <= overhead F y <= sum_n (missed F y) m + C (y - 1 - INR m).
Proof.
  split.
  - apply is_lim_seq_incr_compare; [apply overhead_series | apply partial_sums_increase].
  - apply (is_lim_seq_le_loc (sum_n (missed F y)) (fun _ => sum_n (missed F y) m + C (y - 1 - INR m))
      (overhead F y) (Finite _)); [ | apply overhead_series | apply is_lim_seq_const].
    exists m. apply partial_sums_bounded.
Qed.

(** * Its mean *)

(** The means of the terms telescope. *)
Lemma partial_sums_mean x m : is_RInt (fun y => sum_n (missed F y) m) x (x + 1) (C x - C (x - 1 - INR m)).
Proof.
  assert (term : forall k, is_RInt (fun y => missed F y k) x (x + 1) (C (x - INR k) - C (x - 1 - INR k))).
  { intros k. apply integral_ext with (fun y => F (y + (- 1 - INR k))); [lra | | ].
    - intros y _. unfold missed. f_equal. ring.
    - eapply integral_value; [apply integral_shift, robust | ]. do 2 f_equal; ring. }
  induction m as [ | m earlier].
  - apply integral_ext with (fun y => missed F y 0); [lra | intros y _; now rewrite sum_O | ].
    eapply integral_value; [apply term | ]. simpl. now rewrite Rminus_0_r.
  - apply integral_ext with (fun y => sum_n (missed F y) m + missed F y (S m));
      [lra | intros y _; now rewrite sum_Sn | ].
    eapply integral_value; [apply integral_plus; [exact earlier | apply term] | ].
    replace (x - INR (S m)) with (x - 1 - INR m) by (rewrite S_INR; ring). ring.
Qed.

(** The mean overhead is the area, as the convergence is uniform. *)
Theorem overhead_mean x : is_RInt (overhead F) x (x + 1) (C x).
Proof.
  apply (integral_uniform_limit (fun m y => sum_n (missed F y) m) (fun m => C x - C (x - 1 - INR m))).
  - lra.
  - apply partial_sums_mean.
  - apply is_lim_seq_spec. intros eps.
    generalize (area_small (x - 1) eps (cond_pos eps)). apply filter_imp. intros m small.
    pose proof (bounded (x - 1 - INR m)) as area. apply Rabs_def1; lra.
  - intros eps eps_positive.
    generalize (area_small x eps eps_positive). apply filter_imp. intros m small y inside.
    pose proof (overhead_error y m) as error.
    pose proof (area_increasing (y - 1 - INR m) (x - INR m)) as smaller. apply Rabs_def1; lra.
Qed.
End Overhead.
