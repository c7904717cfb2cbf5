(** Theorem 16's curve has exactly one point for each [s] in (0, s_star].

    Both of its branches are described by one number [t], the knee: [t = 0] on the flat branch, where
    [flat_K s <= 1], and [t = ln K] on the other. *)

From Bidprofile Require Import Statements Analysis.Elementary.

(** * The range of [s] *)

(** The range is an interval. *)
Lemma search_range_below a s : search_range s -> 0 < a <= s -> search_range a.
Proof.
  intros [_ bounded] ordered. split; [lra | ].
  pose proof (exp_pos a) as positive.
  pose proof (exp_le_exp a s (proj2 ordered)) as smaller.
  destruct (Rle_dec a 1); nra.
Qed.

(** Its right end is s_star. *)
Lemma s_star_exists : exists s, 1 < s /\ (s - 1) * exp s = 1.
Proof.
  destruct (root_between (fun s => (s - 1) * exp s - 1) 1 2) as (s & range & root).
  - lra.
  - intros s. now auto_derive.
  - pose proof (exp_ge_1 2) as large. lra.
  - exists s. pose proof (exp_pos s) as positive. split; nra.
Qed.

(** [flat_K] increases, so the flat branch is that of the [s] below a threshold, s_K. *)
Theorem flat_K_increasing a b : 0 < a < b -> flat_K a < flat_K b.
Proof.
  intros ordered.
  apply (increases_by_derivative flat_K
    (fun s => exp s * (exp s * (4 * s + 3) + 5 * exp s ^ 2 + exp s ^ 3 - 1) / (1 + exp s) ^ 3)); [lra | | ].
  - intros s _. pose proof (exp_pos s) as positive. unfold flat_K.
    auto_derive; [nra | ]. rewrite exp_double. field. lra.
  - intros s between. assert (large : 1 < exp s) by (apply exp_gt_1; lra).
    apply Rdiv_lt_0_compat; [apply Rmult_lt_0_compat; nra | apply pow_lt; lra].
Qed.

(** * The knee *)

(** The equation for [K] is [slack s (ln K) = 0]: this is [exp s] times Remark 23's function at [exp t]. *)
Definition slack (s t : R) : R :=
  exp s * (exp s - exp t) * t + exp t * (3 * exp s + 1) - exp s * exp s * (exp s + 2 * s - 1).

(** The consistency that goes with the knee [t]. *)
Definition search_chi (s t : R) : R :=
  1 + (exp s * exp s + 1 + (1 + exp t) * t - 2 * exp t - 2 * s) / (s * (1 + exp s)).

(** The slack is the difference between the two sides of the equation for [K], up to a positive factor. *)
Lemma slack_equation s t :
  slack s t = exp s * ((exp s - exp t) * t + exp t * (3 + exp (- s)) - exp s * (exp s + 2 * s - 1)).
Proof. unfold slack. rewrite exp_Ropp. field. apply Rgt_not_eq, exp_pos. Qed.

(** The flat branch is where the knee 0 leaves some slack. *)
Lemma flat_iff_slack s : flat_K s <= 1 <-> 0 <= slack s 0.
Proof.
  pose proof (exp_pos s) as positive.
  unfold flat_K, slack. rewrite Rle_div_l, exp_0, exp_double by nra. lra.
Qed.

(** The slack increases with the knee. *)
Lemma slack_increasing s a b : search_range s -> a < b <= 2 * s -> slack s a < slack s b.
Proof.
  intros [_ bounded] ordered.
  apply (increases_by_derivative (slack s) (fun t => exp s * exp s + exp t * (2 * exp s + 1 - exp s * t))).
  - lra.
  - intros t _. unfold slack. auto_derive; [exact I | ring].
  - intros t between. pose proof (exp_pos s) as s_positive. pose proof (exp_pos t) as t_positive.
    assert (small : exp t < exp s * exp s) by (rewrite <- exp_double; apply exp_increasing; lra).
    assert (factor : -1 <= 2 * exp s + 1 - exp s * t) by nra.
    clear - small factor t_positive. nra.
Qed.

(** [t] is the knee of the point with parameter [s] and consistency [chi]. *)
Record search_knee (s chi t : R) : Prop := {
  search_knee_range : 0 <= t <= 2 * s;
  search_knee_chi : chi = search_chi s t;
  search_knee_branch : t = 0 /\ 0 <= slack s t \/ slack s t = 0;
}.

(** Every point of the curve has a knee. *)
Lemma search_knee_exists s rho chi : search_curve s rho chi -> exists t, search_knee s chi t.
Proof.
  pose proof (exp_pos s) as exp_positive.
  intros ([positive _] & _ & [[flat ->] | (_ & K & K_range & root & ->)]).
  - exists 0. split.
    + lra.
    + unfold search_chi. rewrite exp_0, exp_double. field. lra.
    + left. now rewrite <- flat_iff_slack.
  - destruct (exp_onto K (2 * s) K_range) as (t & t_range & ->). rewrite ln_exp in *.
    exists t. split.
    + exact t_range.
    + now rewrite exp_double.
    + right. rewrite slack_equation, root. ring.
Qed.

(** Conversely, off the flat branch each root of the slack is the knee of a point. *)
Lemma search_curve_of_root s t : search_range s -> 1 < flat_K s -> 0 <= t <= 2 * s -> slack s t = 0 ->
  search_curve s (1 + (1 + exp s) / s) (search_chi s t).
Proof.
  intros range steep t_range root. split; [exact range | ]. split; [reflexivity | ].
  right. split; [exact steep | ]. exists (exp t). rewrite ln_exp. repeat split.
  - now apply exp_ge_1.
  - now apply exp_le_exp.
  - rewrite slack_equation in root. pose proof (exp_pos s) as positive.
    apply Rmult_integral in root. lra.
  - now rewrite exp_double.
Qed.

(** * Existence and uniqueness *)

(** The curve is defined on the whole of its range. *)
Theorem search_curve_is_defined : search_curve_exists.
Proof.
  intros s range. exists (1 + (1 + exp s) / s).
  destruct (Rle_lt_dec (flat_K s) 1) as [flat | steep].
  - eexists. split; [exact range | ]. split; [reflexivity | ]. now left.
  - pose proof range as [positive bounded].
    destruct (root_between (slack s) 0 (2 * s)) as (t & t_range & root).
    + lra.
    + intros t. unfold slack. now auto_derive.
    + split; [pose proof (flat_iff_slack s) as flat; lra | ].
      unfold slack. rewrite exp_double. pose proof (Rle_0_sqr (exp s)) as square. unfold Rsqr in square. nra.
    + exists (search_chi s t). now apply search_curve_of_root.
Qed.

(** The curve is a function of [s]. *)
Theorem search_curve_unique s rho chi rho' chi' :
  search_curve s rho chi -> search_curve s rho' chi' -> rho = rho' /\ chi = chi'.
Proof.
  intros on_curve on_curve'.
  destruct (search_knee_exists _ _ _ on_curve) as [t [t_range -> branch]].
  destruct (search_knee_exists _ _ _ on_curve') as [t' [t'_range -> branch']].
  destruct on_curve as (range & -> & _), on_curve' as (_ & -> & _). split; [reflexivity | ].
  pose proof (slack_increasing s t t' range) as not_below.
  pose proof (slack_increasing s t' t range) as not_above.
  f_equal. lra.
Qed.

(** * The shape of the curve *)

(** It ends, at s_star, in the classical ratio. *)
Lemma search_curve_end s : (s - 1) * exp s = 1 -> search_curve s (1 + exp s) (1 + exp s).
Proof.
  intros at_end. pose proof (exp_pos s) as positive.
  assert (large : 1 < s) by nra.
  assert (range : search_range s) by (split; lra).
  assert (s_value : s = (1 + exp s) / exp s) by (field_simplify_eq; lra).
  assert (root : slack s (2 * s) = 0) by (unfold slack; rewrite exp_double; nra).
  replace (1 + exp s) with (1 + (1 + exp s) / s) at 1 by (field_simplify_eq; lra).
  replace (1 + exp s) with (search_chi s (2 * s)) at 2.
  - apply search_curve_of_root; [exact range | | lra | exact root].
    pose proof (slack_increasing s 0 (2 * s) range) as increasing.
    pose proof (flat_iff_slack s) as flat. lra.
  - unfold search_chi. rewrite exp_double. set (z := exp s) in *. rewrite s_value. field. lra.
Qed.

(** The robustness falls as [s] grows. *)
Lemma search_rho_decreasing a s : search_range s -> 0 < a < s -> (1 + exp s) / s < (1 + exp a) / a.
Proof.
  intros [_ bounded] ordered.
  assert (tangent : exp s * (1 + (a - s)) < exp a) by (apply exp_above_tangent; lra).
  apply Rlt_div_l; [lra | ].
  replace ((1 + exp a) / a * s) with ((1 + exp a) * s / a) by (field; lra).
  apply Rlt_div_r; nra.
Qed.

(** Every robustness above that of a point of the curve is that of another. *)
Lemma search_curve_at_rho s rho chi rho' :
  search_curve s rho chi -> rho <= rho' -> exists s' chi', search_curve s' rho' chi'.
Proof.
  intros (range & -> & _) larger. pose proof (proj1 range) as positive.
  assert (cleared : 1 + exp s <= (rho' - 1) * s) by (apply Rle_div_l; lra).
  destruct (root_between (fun a => (rho' - 1) * a - 1 - exp a) 0 s) as (a & a_range & root).
  - lra.
  - intros a. now auto_derive.
  - rewrite exp_0. lra.
  - assert (a_positive : 0 < a) by (destruct a_range as [[inside | <-] _]; rewrite ?exp_0 in root; lra).
    destruct (search_curve_is_defined a) as (rho & chi' & on_curve); [now apply search_range_below with s | ].
    exists a, chi'. replace rho' with rho; [exact on_curve | ].
    destruct on_curve as (_ & -> & _). replace (1 + exp a) with ((rho' - 1) * a) by lra. field. lra.
Qed.
