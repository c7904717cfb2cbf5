(** Enclosing a point of Theorem 16's curve between given bounds.

    Each lemma reduces the enclosure to inequalities between closed formulas, which interval arithmetic can
    decide once [s] and the bounds are numbers. There is one for each branch. *)

From Bidprofile Require Import Statements Analysis.Elementary Search.Curve.

(* These are notations and not definitions, so that the inequalities need no unfolding. *)
Local Notation flat_K_at s := (exp s * (exp (2 * s) - 1 + 2 * s * exp s) / (1 + exp s) ^ 2) (only parsing).
Local Notation K_equation s K :=
  ((exp s - K) * ln K + K * (3 + exp (- s)) - exp s * (exp s + 2 * s - 1)) (only parsing).
Local Notation chi_at s K :=
  (1 + (exp (2 * s) + 1 + (1 + K) * ln K - 2 * K - 2 * s) / (s * (1 + exp s))) (only parsing).

(** On the flat branch both ratios have closed forms. *)
Lemma search_flat_enclosure s a b c d :
  flat_K_at s <= 1 -> a <= 1 + (1 + exp s) / s <= b ->
  c <= 1 + (exp (2 * s) - 1 - 2 * s) / (s * (1 + exp s)) <= d ->
  forall rho chi, search_curve s rho chi -> a <= rho <= b /\ c <= chi <= d.
Proof.
  intros flat rho_bounds chi_bounds rho chi (_ & -> & [[_ ->] | [steep _]]); [easy | ].
  now apply Rlt_not_le in steep.
Qed.

(** The equation for [K] increases up to [exp (2 s)], as the slack does. *)
Lemma K_equation_increasing s K K' :
  search_range s -> 0 < K < K' -> K' <= exp (2 * s) -> K_equation s K < K_equation s K'.
Proof.
  intros range ordered bounded. apply Rmult_lt_reg_l with (exp s); [apply exp_pos | ].
  pose proof (slack_increasing s (ln K) (ln K') range) as increasing.
  rewrite !slack_equation, !exp_ln in increasing by lra. apply increasing. split.
  - now apply ln_increasing.
  - rewrite <- (ln_exp (2 * s)). apply ln_le; lra.
Qed.

(** The consistency rises with [K]. *)
Lemma chi_rises_with_K s K K' : 0 < s -> 1 <= K <= K' -> chi_at s K <= chi_at s K'.
Proof.
  intros s_positive [large [ordered | <-]]; [ | apply Rle_refl].
  assert (increases : (1 + K) * ln K - 2 * K < (1 + K') * ln K' - 2 * K').
  { apply (increases_by_derivative (fun x => (1 + x) * ln x - 2 * x) (fun x => ln x + / x - 1)); [easy | | ].
    - intros x between. auto_derive; [ | field]; lra.
    - intros x between. pose proof (ln_increasing 1 x) as log_positive. rewrite ln_1 in log_positive.
      pose proof (exp_ineq1 (- ln x)) as tangent. rewrite exp_Ropp, exp_ln in tangent; lra. }
  apply Rplus_le_compat_l, Rmult_le_compat_r; [ | lra].
  pose proof (exp_pos s) as exp_positive. apply Rlt_le, Rinv_0_lt_compat. nra.
Qed.

(** Off the flat branch, [K] lies between any [low] and [high] across which its equation changes sign. *)
Lemma search_knee_enclosure low high s a b c d :
  1 < flat_K_at s -> a <= 1 + (1 + exp s) / s <= b ->
  1 <= low <= exp (2 * s) -> 0 < high -> K_equation s low <= 0 <= K_equation s high ->
  c <= chi_at s low -> chi_at s high <= d ->
  forall rho chi, search_curve s rho chi -> a <= rho <= b /\ c <= chi <= d.
Proof.
  intros steep rho_bounds low_range high_positive sign_change chi_above chi_below rho chi.
  intros (range & -> & [[flat _] | (_ & K & K_range & root & ->)]); [now apply Rlt_not_le in steep | ].
  assert (bracket : low <= K <= high).
  { pose proof (K_equation_increasing s K low range) as not_below.
    pose proof (K_equation_increasing s high K range) as not_above. lra. }
  split; [exact rho_bounds | split].
  - apply Rle_trans with (1 := chi_above), chi_rises_with_K; [apply range | lra].
  - apply Rle_trans with (2 := chi_below), chi_rises_with_K; [apply range | lra].
Qed.
