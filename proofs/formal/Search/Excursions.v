(** The paper's Lemma 13: a pair of profiles, one for each side, gives a searcher.

    The positive profile is tight left of 0, and the negative one everywhere. Their ratios measure the detour
    one way, so the searcher's ratios are [1 + 2 * rho] and [1 + 2 * chi]. *)

From Bidprofile Require Import Statements Analysis.Primitive Analysis.Overhead Analysis.Shift Analysis.Tight.
From Bidprofile Require Import Analysis.Means Analysis.Uniform Search.Interleaving.

(** From the mean detour to the mean cost. *)
Lemma expected_search_cost (detours costs : R -> R -> Prop) distance bound :
  (forall w detour, detours w detour -> costs w (distance + 2 * detour)) ->
  expected_at_most uniform detours bound -> expected_at_most uniform costs (distance + 2 * bound).
Proof.
  intros cost bounded.
  apply (expected_affine uniform_obeys_the_laws distance 2 _ _ _ _ bounded); [lra | lra | exact cost].
Qed.

Section Pair.
Variables (c t rho : R) (Gp Gm Ap Am : R -> R).
Hypothesis Gp_area : primitive Gp Ap.
Hypothesis Gm_area : primitive Gm Am.
Hypothesis Gm_positive : forall x, 0 < Gm x.
Hypothesis Gp_tight : tight_profile c t rho Gp (fun x => Gp x + Gm x) (fun x => Ap x + Am x).
Hypothesis Gm_tight : forall x, Am x + Ap (x + 1) = rho * Gm x.

Let rho_positive := tight_rho Gp_tight.
Let positive x : 0 < Gp x /\ 0 < Gm x := conj (proj1 (tight_positive Gp_tight x)) (Gm_positive x).
Let negative_area := primitive_plus _ _ _ _ Gm_area (primitive_shift 1 _ _ Gp_area).

(** The negative profile is a multiple of an area, so it rises. *)
Lemma negative_side_rising : rising Gm.
Proof.
  intros x y ordered. apply Rmult_le_reg_l with rho; [exact rho_positive | ]. rewrite <- !Gm_tight.
  apply (primitive_rising _ _ negative_area); [ | exact ordered].
  intros u. apply Rlt_le, Rplus_lt_0_compat; apply positive.
Qed.

(** So both sides are robust profiles: the positive... *)
Lemma positive_side_robust : robust_profile rho Gp (fun x => Gp x + Gm x) (fun x => Ap x + Am x).
Proof.
  apply (tight_is_robust Gp_tight).
  - intros x y ordered.
    now apply Rplus_le_compat; [apply (tight_rising Gp_tight) | apply negative_side_rising].
  - intros x. pose proof (Gm_positive x) as other_side. lra.
Qed.

(** ...and the negative. *)
Lemma negative_side_robust :
  robust_profile rho Gm (fun x => Gm x + Gp (x + 1)) (fun x => Am x + Ap (x + 1)).
Proof.
  split; [exact rho_positive | exact negative_side_rising | | | exact negative_area | ].
  - intros x y ordered.
    apply Rplus_le_compat; [apply negative_side_rising | apply (tight_rising Gp_tight)]; lra.
  - intros x. pose proof (Gm_positive x) as this_turn. pose proof (positive (x + 1)) as next_turn. lra.
  - intros x. rewrite Gm_tight. split; [now apply Rlt_le, Rmult_lt_0_compat | apply Rle_refl].
Qed.

(** Each target is paid for by the profile of its own side. *)
Theorem searcher_of_profiles : searcher uniform (shifted_turns Gp Gm) (1 + 2 * rho) (1 + 2 * (rho * Gp 0)).
Proof.
  split; [ | split].
  - intros w n. split; [now apply turns_positive | apply turns_grow].
    + apply (tight_grows Gp_tight positive_side_robust).
    + intros x. apply (increasing_where_tight negative_side_robust); [apply Gm_tight | lra].
  - intros T nonzero. pose proof (Rabs_pos_lt T nonzero) as distance.
    replace ((1 + 2 * rho) * Rabs T) with (Rabs T + 2 * (rho * Rabs T)) by ring.
    destruct (Rdichotomy T 0 nonzero) as [T_negative | T_positive].
    + eapply expected_search_cost; [ | exact (overhead_robust negative_side_robust _ distance)].
      intros w detour. now apply cost_on_negative_side.
    + eapply expected_search_cost; [ | exact (overhead_robust positive_side_robust _ distance)].
      intros w detour. now apply cost_on_positive_side.
  - eapply expected_search_cost; [ | exact (tight_consistent Gp_tight positive_side_robust)].
    intros w detour. pose proof (cost_on_positive_side Gp Gm positive 1 w detour Rlt_0_1) as cost.
    now rewrite Rabs_R1 in cost.
Qed.
End Pair.
