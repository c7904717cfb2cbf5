(** Integrals from minus infinity.

    A primitive is fixed only up to a constant. The one that vanishes far to the left is the integral from
    minus infinity. The area of a robust profile vanishes there, and so does every part of it. *)

From Bidprofile Require Import Analysis.Primitive Analysis.Overhead.

(** A primitive with the limit 0 at minus infinity is the integral from there. *)
Lemma integral_from_minus_infinity f F x :
  primitive f F -> is_lim F m_infty 0 -> is_RInt_gen f (Rbar_locally m_infty) (at_point x) (F x).
Proof.
  intros area vanishes%is_lim_spec near [eps close].
  apply Filter_prod with (fun a => Rabs (F a - 0) < eps) (fun b => b = x); [apply vanishes | reflexivity | ].
  intros a b small ->. exists (F x - F a). split; [apply area | ].
  apply close. change (Rabs (F x - F a - F x) < eps). split_Rabs; lra.
Qed.

(** Whatever lies between 0 and the area of a robust profile, left of 0, has that limit. *)
Lemma part_of_area_vanishes {rho G F C} (robust : robust_profile rho G F C) (A : R -> R) :
  (forall x, x <= 0 -> 0 <= A x <= C x) -> is_lim A m_infty 0.
Proof.
  intros part. apply is_lim_spec. intros eps.
  destruct (area_small robust 0 eps (cond_pos eps)) as [m small]. specialize (small m (le_n m)).
  exists (0 - INR m). intros x far. pose proof (area_increasing robust _ _ far) as smaller.
  pose proof (pos_INR m) as nonnegative. specialize (part x ltac:(lra)). apply Rabs_def1; lra.
Qed.
