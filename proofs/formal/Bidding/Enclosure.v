(** Enclosing a point of Theorem 1's curve between given bounds.

    Each lemma reduces the enclosure to inequalities between closed formulas, which interval arithmetic can
    decide once [s] and the bounds are numbers. There is one for each branch, and one for the end [s = 1]. *)

From Bidprofile Require Import Statements Analysis.Elementary Bidding.Curve.

(** On the flat branch both ratios have closed forms. *)
Lemma bidding_flat_enclosure s a b c d :
  s <= ln 2 -> a <= exp s / s <= b -> c <= (exp s - 1) / s <= d ->
  forall rho chi, bidding_curve s rho chi -> a <= rho <= b /\ c <= chi <= d.
Proof. intros flat rho_bounds chi_bounds rho chi (_ & -> & [[_ ->] | [steep _]]); lra. Qed.

(** On the other, [xi] lies between any [low] and [high] across which its equation changes sign. *)
Lemma bidding_knee_enclosure low high s a b c d :
  ln 2 < s -> a <= exp s / s <= b ->
  low <= exp 1 -> 0 < high -> low * (2 - ln low) <= exp s <= high * (2 - ln high) ->
  c <= low / s -> high / s <= d ->
  forall rho chi, bidding_curve s rho chi -> a <= rho <= b /\ c <= chi <= d.
Proof.
  intros steep rho_bounds low_small high_positive sign_change chi_above chi_below rho chi.
  intros (range & -> & [[flat _] | (_ & xi & xi_range & root & ->)]); [lra | ].
  assert (bracket : low <= xi <= high).
  { pose proof (xi_equation_increasing xi low) as not_below.
    pose proof (xi_equation_increasing high xi) as not_above. lra. }
  assert (inverse : 0 < / s) by (apply Rinv_0_lt_compat; lra).
  split; [exact rho_bounds | ]. clear - bracket inverse chi_above chi_below. nra.
Qed.

(** At [s = 1] the root is double, so there is no change of sign. Both ratios are e. *)
Lemma bidding_end_enclosure a b c d :
  a <= exp 1 <= b -> c <= exp 1 <= d ->
  forall rho chi, bidding_curve 1 rho chi -> a <= rho <= b /\ c <= chi <= d.
Proof.
  intros rho_bounds chi_bounds rho chi on_curve.
  now destruct (bidding_curve_unique _ _ _ _ _ on_curve bidding_curve_end) as [-> ->].
Qed.
