(** A tight pair of profiles is an excursion profile, in the sense of the paper's Definition 12.

    The pair's conditions speak of primitives, and the definition of integrals from minus infinity. The two
    agree if neither primitive is negative left of 0, because their sum vanishes far to the left. *)

From Bidprofile Require Import Statements Analysis.Primitive Analysis.Tight.
From Bidprofile Require Import Analysis.LeftContinuity Analysis.Improper Search.Excursions.

Section Pair.
Variables (c t rho : R) (Gp Gm Ap Am : R -> R).
Hypothesis Gp_area : primitive Gp Ap.
Hypothesis Gm_area : primitive Gm Am.
Hypothesis Gm_positive : forall x, 0 < Gm x.
Hypothesis Gp_tight : tight_profile c t rho Gp (fun x => Gp x + Gm x) (fun x => Ap x + Am x).
Hypothesis Gm_tight : forall x, Am x + Ap (x + 1) = rho * Gm x.
Hypothesis areas_nonnegative : forall x, x <= 0 -> 0 <= Ap x /\ 0 <= Am x.

Let rho_positive := tight_rho Gp_tight.
Let robust := positive_side_robust _ _ _ _ _ _ _ Gp_area Gm_area Gm_positive Gp_tight Gm_tight.

(** Both primitives vanish far to the left. *)
Lemma areas_vanish : is_lim Ap m_infty 0 /\ is_lim Am m_infty 0.
Proof. split; apply (part_of_area_vanishes robust); intros x nonnegative%areas_nonnegative; lra. Qed.

(** The negative side is a multiple of an area, so it is left-continuous. *)
Lemma negative_side_left_continuous : left_continuous Gm.
Proof.
  intros x. apply (left_continuous_local (fun y => / rho * (Am y + Ap (y + 1))) Gm (x - 1)); [lra | | ].
  - intros y _. rewrite Gm_tight. field. lra.
  - exact (area_left_continuous rho (primitive_plus _ _ _ _ Gm_area (primitive_shift 1 _ _ Gp_area))).
Qed.

(** So each side is as the definition asks: the positive... *)
Lemma positive_profile_side : profile_side Gp Ap.
Proof.
  split.
  - apply Gp_tight.
  - exact (tight_rising Gp_tight).
  - exact (tight_left_continuous Gp_tight).
  - intros x. apply integral_from_minus_infinity; [exact Gp_area | apply areas_vanish].
Qed.

(** ...and the negative. *)
Lemma negative_profile_side : profile_side Gm Am.
Proof.
  split.
  - exact Gm_positive.
  - exact (negative_side_rising _ _ _ _ _ _ _ Gp_area Gm_area Gm_positive Gp_tight Gm_tight).
  - exact negative_side_left_continuous.
  - intros x. apply integral_from_minus_infinity; [exact Gm_area | apply areas_vanish].
Qed.

(** The offset, the robustness and the consistency all come from tightness. *)
Theorem excursion_profile_of_pair : excursion_profile Gp Gm rho (rho * Gp 0).
Proof.
  split.
  - pose proof (tight_at_0 Gp_tight) as at_most_1.
    destruct (tight_positive Gp_tight 0) as [positive _]. split; nra.
  - exists Ap, Am. split; [exact positive_profile_side | ]. split; [exact negative_profile_side | ].
    split; [ | split].
    + intros x. split; apply (tight_crosses Gp_tight robust).
    + intros x. split; [apply (tight_bounded Gp_tight) | rewrite <- Gm_tight; lra].
    + right. apply (tight_left Gp_tight), Rle_refl.
Qed.
End Pair.
