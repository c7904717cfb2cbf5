(** Theorem 1's algorithm attains its curve.

    The bids are [G (w + n)], for the profile with the kernel [s * exp (- s * u)]. A bid that misses costs the
    next bid, so the cost is [F x = G (x + 1)] and its area is [A (x + 1)]. *)

From Bidprofile Require Import Statements Analysis.Elementary Analysis.Primitive Analysis.Head.
From Bidprofile Require Import Analysis.Profile Analysis.Overhead Analysis.Shift Analysis.Tight Bidding.Curve.

Definition shifted_bids (G : R -> R) (w : R) (n : Z) : R := G (w + IZR n).

(** The bidder's whole cost is an overhead. *)
Lemma shifted_bids_cost G T bound :
  expected_at_most uniform (overhead_until G (fun x => G (x + 1)) T) bound ->
  expected_at_most uniform (fun w => bidding_cost (shifted_bids G w) T) bound.
Proof.
  intros (cost & m & costs & bounded). exists cost, m. split; [ | exact bounded].
  intros w. destruct (costs w) as (n & finds & total). exists n. unfold shifted_bids. split.
  - now replace (w + IZR (n - 1)) with (w + IZR n - 1) by (rewrite minus_IZR; ring).
  - revert total. apply is_series_ext. intros k.
    unfold missed. rewrite minus_IZR, <- INR_IZR_INZ. f_equal. ring.
Qed.

(** Lemma 4: a tight profile gives a bidder. *)
Lemma bidder_of_tight_profile c t rho G C :
  tight_profile c t rho G (fun x => G (x + 1)) C -> bidder uniform (shifted_bids G) rho (rho * G 0).
Proof.
  intros tight. assert (robust : robust_profile rho G (fun x => G (x + 1)) C).
  { apply (tight_is_robust tight); [intros x y ordered | intros x]; apply (tight_rising tight); lra. }
  split; [ | split].
  - intros w n. unfold shifted_bids. rewrite plus_IZR, <- Rplus_assoc.
    split; [apply tight | apply (tight_grows tight robust)].
  - intros T T_positive. now apply shifted_bids_cost, (overhead_robust robust).
  - apply shifted_bids_cost, (tight_consistent tight robust).
Qed.

Section Profile.
Variables (s t chi : R) (G A W : R -> R).
Hypothesis s_positive : 0 < s.
Hypothesis knee : bidding_knee s chi t.
Hypothesis solves : profile s t s 0 G A W.

Let rho := exp s / s.
Let exp_positive := exp_pos s.
Let shape : head_shape s t := conj s_positive (bidding_knee_range _ _ _ knee).

(** Left of 0 the profile's equation says that it is tight. *)
Lemma bidding_left x : x <= 0 -> A (x + 1) = rho * G x.
Proof. intros on_left. rewrite (profile_left solves x on_left). unfold rho. field. lra. Qed.

(** Its value at 0 gives the consistency of the curve. *)
Lemma bidding_consistency : rho * G 0 = chi.
Proof.
  rewrite (profile_at_0 solves). unfold rho.
  pose proof knee as [_ line [[-> _] | on_knee]]; rewrite ?exp_0 in *; field_simplify_eq; try lra. nra.
Qed.

(** Right of 0 it is robust, because [s * chi <= exp t] on both branches. *)
Lemma bidding_right x : 0 <= x -> A (x + 1) <= rho * growth s t x.
Proof.
  intros on_right. pose proof (profile_area_right solves) as area.
  assert (small : chi <= exp t / s).
  { apply Rle_div_r; [lra | ]. pose proof knee as [_ _ [[-> flat] | on_knee]]; rewrite ?exp_0; lra. }
  rewrite <- bidding_consistency, <- bidding_left in small by lra.
  rewrite area, (head_area_next shape), Rmult_0_r, exp_0 in small by lra.
  rewrite area, (head_area_next shape) by lra.
  replace (rho * growth s t x) with (exp t * exp (s * x) / s) by (unfold rho, growth; field; lra). lra.
Qed.

(** So it is a tight profile. *)
Lemma bidding_tight : tight_profile s t rho G (fun x => G (x + 1)) (fun x => A (x + 1)).
Proof.
  assert (rho_positive : 0 < rho) by now apply Rdiv_lt_0_compat.
  assert (positive : forall x, 0 < G x).
  { intros x. destruct (Rle_lt_dec x 0) as [on_left | on_right].
    - apply Rmult_lt_reg_l with rho; [exact rho_positive | ].
      rewrite <- (bidding_left x on_left), Rmult_0_r. apply solves.
    - rewrite (profile_right solves x on_right).
      apply Rlt_le_trans with 1; [lra | apply (head_largest shape)]. }
  split; [exact shape | exact rho_positive | auto | | exact bidding_left | apply solves | ].
  - apply primitive_shift, solves.
  - intros x beyond. apply bidding_right. pose proof (plateau_range shape) as range. lra.
Qed.
End Profile.

(** At each point of the curve the profile exists, and its bids have the two ratios. *)
Theorem bidding_curve_is_attained : bidding_attained.
Proof.
  intros s rho chi on_curve. destruct (bidding_knee_exists _ _ _ on_curve) as [t knee].
  destruct on_curve as ([s_positive _] & -> & _). pose proof (exp_pos s) as exp_positive.
  destruct (profile_exists s t s 0) as (G & A & W & solves).
  - split; [exact s_positive | apply knee].
  - exact s_positive.
  - now apply Rlt_le, Rdiv_lt_0_compat.
  - replace (s * (1 - / exp s) / s) with (1 - / exp s) by (field; lra).
    apply Rinv_0_lt_compat in exp_positive. lra.
  - exists (shifted_bids G). rewrite <- (bidding_consistency s t chi G A W) by assumption.
    eapply bidder_of_tight_profile, bidding_tight; eassumption.
Qed.
