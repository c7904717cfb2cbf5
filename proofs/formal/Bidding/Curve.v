(** Theorem 1's curve has exactly one point for each [s] in (0, 1].

    Both of its branches are described by one number [t], the knee: [t = 0] on the flat branch, where
    [s <= ln 2], and [t = ln xi] on the other. *)

From Bidprofile Require Import Statements Analysis.Elementary.

(** * The knee *)

(** [t] is the knee of the point with parameter [s] and consistency [chi]. *)
Record bidding_knee (s chi t : R) : Prop := {
  bidding_knee_range : 0 <= t <= s;
  bidding_knee_line : (1 - t) * s * chi = exp s - exp t;
  bidding_knee_branch : t = 0 /\ s * chi <= 1 \/ s * chi = exp t;
}.

(** Every point of the curve has a knee. *)
Lemma bidding_knee_exists s rho chi : bidding_curve s rho chi -> exists t, bidding_knee s chi t.
Proof.
  intros (range & _ & [[flat ->] | (_ & xi & xi_range & root & ->)]).
  - exists 0. apply exp_le_exp in flat. rewrite exp_ln in flat by lra.
    assert (cancel : s * ((exp s - 1) / s) = exp s - 1) by (field; lra).
    split; rewrite ?exp_0; lra.
  - destruct (exp_onto xi 1 xi_range) as (t & t_range & ->). rewrite ln_exp in root.
    exists t. split.
    + split; [lra | ]. apply Rnot_lt_le. intros beyond%exp_increasing. nra.
    + rewrite <- root. field. lra.
    + right. field. lra.
Qed.

(** The knee reaches [s] only at the end of the curve. *)
Lemma bidding_knee_below s chi t : bidding_knee s chi t -> 0 < s < 1 -> t < s.
Proof.
  intros [[_ [below | ->]] line branch] range; [exact below | ].
  pose proof (exp_pos s) as positive. nra.
Qed.

(** * Existence and uniqueness *)

(** The curve is defined on the whole of (0, 1]. *)
Theorem bidding_curve_is_defined : bidding_curve_exists.
Proof.
  intros s range. exists (exp s / s).
  destruct (Rle_lt_dec s (ln 2)) as [flat | steep].
  - exists ((exp s - 1) / s). repeat split; lra.
  - destruct (root_between (fun t => exp t * (2 - t) - exp s) 0 1) as (t & t_range & root).
    + lra.
    + intros t. now auto_derive.
    + apply exp_increasing in steep. rewrite exp_ln in steep by lra.
      pose proof (exp_le_exp s 1) as at_most_e. rewrite exp_0. lra.
    + exists (exp t / s). repeat split; try lra.
      right. split; [exact steep | ]. exists (exp t). rewrite ln_exp.
      repeat split; [apply exp_ge_1 | apply exp_le_exp | ]; lra.
Qed.

(** The left side of the equation for [xi] increases up to e. *)
Lemma xi_equation_increasing a b : 0 < a < b -> b <= exp 1 -> a * (2 - ln a) < b * (2 - ln b).
Proof.
  intros ordered at_most_e.
  apply (increases_by_derivative (fun x => x * (2 - ln x)) (fun x => 1 - ln x)); [lra | | ].
  - intros x between. auto_derive; [ | field]; lra.
  - intros x between. pose proof (ln_increasing x (exp 1)) as below_1. rewrite ln_exp in below_1. lra.
Qed.

(** So the curve is a function of [s]. *)
Theorem bidding_curve_unique s rho chi rho' chi' :
  bidding_curve s rho chi -> bidding_curve s rho' chi' -> rho = rho' /\ chi = chi'.
Proof.
  intros (_ & -> & branch) (_ & -> & branch'). split; [reflexivity | ].
  destruct branch as [[flat ->] | (steep & xi & range & root & ->)],
           branch' as [[flat' ->] | (steep' & xi' & range' & root' & ->)]; try lra.
  pose proof (xi_equation_increasing xi xi') as not_below.
  pose proof (xi_equation_increasing xi' xi) as not_above.
  f_equal. lra.
Qed.

(** * The shape of the curve *)

(** It ends at the classical ratio e. *)
Lemma bidding_curve_end : bidding_curve 1 (exp 1) (exp 1).
Proof.
  pose proof (exp_ineq1 1 R1_neq_R0) as above_2.
  repeat split; try lra. right. split.
  - rewrite <- (ln_exp 1). apply ln_increasing; lra.
  - exists (exp 1). rewrite ln_exp. lra.
Qed.

(** The robustness falls as [s] grows. *)
Lemma bidding_rho_decreasing a s : 0 < a < s -> s <= 1 -> exp s / s < exp a / a.
Proof.
  intros ordered at_most_1. apply Ropp_lt_cancel.
  apply (increases_by_derivative (fun x => - (exp x / x)) (fun x => exp x * (1 - x) / (x * x))); [lra | | ].
  - intros x between. auto_derive; [ | field]; lra.
  - intros x between. pose proof (exp_pos x) as positive. apply Rdiv_lt_0_compat; nra.
Qed.

(** Every robustness from e on is that of a point of the curve. *)
Lemma bidding_curve_at_rho rho : exp 1 <= rho -> exists s chi, bidding_curve s rho chi.
Proof.
  intros at_least_e.
  destruct (root_between (fun s => rho * s - exp s) 0 1) as (s & range & root).
  - lra.
  - intros s. now auto_derive.
  - rewrite exp_0. lra.
  - assert (positive : 0 < s) by (destruct range as [[inside | <-] _]; rewrite ?exp_0 in root; lra).
    destruct (bidding_curve_is_defined s) as (rho' & chi & on_curve); [lra | ].
    exists s, chi. replace rho with rho'; [exact on_curve | ].
    destruct on_curve as (_ & -> & _). replace (exp s) with (rho * s) by lra. field. lra.
Qed.
