(** A grid for search, and the constants of the profile and the weights on it.

    The grid has the ratio [q = exp h] and [n] rungs to a pair of turns, so that one turn multiplies distances
    by [z], with [z * z = q ^ n]. The plateau has [L] rungs. The constants solve four linear equations, which
    say that neither the profile nor the weights hold any of the two slow modes of the delay system. *)

From Bidprofile Require Export Analysis.Powers Analysis.Sums.

(** The last condition gives the renewal equation a mass below 1. In the limit it says [s <= s_star]. *)
Class search_grid := {
  h : R;
  z : R;
  n : Z;
  L : Z;
  h_positive : 0 < h;
  z_large : 1 < z;
  plateau : (1 <= L <= n - 2)%Z;
  power_n : power h n = z * z;
  defective : IZR n * (exp h - 1) * z < 2 * exp h * (z + 1);
}.

(** The ratio of one rung, and that of the plateau. *)
Notation q := (exp h).
Notation Q := (power h L).

(** The grid's robustness is [r / n]. *)
Notation r := ((1 + z) / (q - 1)).

Section Constants.
Context {grid : search_grid}.

(** The knee in the units of the grid, and the slope of the line. *)
Definition knee : R := IZR (n - L) * (q - 1) / q.
Definition slope : R := Q + 2 * z + 1 - z * knee.

(** Right of the plateau the profile is [q ^ j + gamma] and [z q ^ j - gamma]. The constant [gamma] is what
    lets the plateau have any length. The plateau has the height [height], and [G0] is the rung below it. *)
Definition gamma : R := (q * slope / (q - 1) - IZR L * Q - z * (Q - 1) / (q - 1)) / (2 * r + IZR n).
Definition height : R := Q + gamma.
Definition G0 : R := height - q * slope / (q + z).

(** Left of the prediction the weights are [q ^ (- j) + beta] and [q ^ (- j) / z - beta]. The prediction has
    the weight [atom], which leaves [kappa] on the plateau. *)
Definition atom : R := slope / (Q + z).
Definition beta : R := (r * atom - IZR L * (1 - atom) - z * (1 - / Q) / (q - 1)) / (2 * r + IZR n).
Definition kappa : R := 1 + beta - atom.

(** The signs of the grid's own quantities. *)
Lemma grid_signs :
  0 < h /\ 1 < z /\ 1 < q /\ 1 < Q /\ 0 < r /\ 0 < IZR L < IZR n /\ 0 < IZR n * (q - 1) /\
  (1 <= L <= n - 2)%Z.
Proof.
  pose proof h_positive as step. pose proof z_large as turn. pose proof plateau as range.
  pose proof (exp_gt_1 h step) as ratio.
  assert (lengths : 0 < IZR L < IZR n) by (split; apply IZR_lt; lia).
  assert (Q_large : 1 < Q) by (rewrite <- (power_0 h); apply power_lt; [exact step | lia]).
  repeat split; solve [lia | positivity].
Qed.
End Constants.

(** Bring those signs into the context. *)
Ltac with_signs :=
  destruct grid_signs as (h_pos & z_gt_1 & q_gt_1 & Q_gt_1 & r_pos & lengths & span_pos & L_range).

(** Prove an identity of rational functions in [q], [z] and powers of [q]; the second opens the constants. *)
Ltac grid_field := expand_powers; rewrite ?power_n; positive_field.
Ltac grid_algebra := unfold kappa, beta, atom, G0, height, gamma, slope, knee; grid_field.

Section Signs.
Context {grid : search_grid}.

(** The slope is positive. *)
Lemma slope_positive : 0 < slope.
Proof.
  with_signs. enough (small : z * knee < 2 * (z + 1)) by (unfold slope; lra).
  pose proof defective as bounded.
  assert (on_plateau : 0 < IZR L * (q - 1) * z) by positivity.
  apply (Rmult_lt_reg_r q); [lra | ].
  replace (z * knee * q) with ((IZR n - IZR L) * (q - 1) * z) by grid_algebra. lra.
Qed.

(** So is the height of the plateau. *)
Lemma height_positive : 0 < height.
Proof.
  with_signs. pose proof slope_positive as positive.
  replace height with ((((2 + z) * Q + z + q * slope) / (q - 1) + (IZR n - IZR L) * Q) / (2 * r + IZR n))
    by grid_algebra.
  positivity.
Qed.

(** The profile jumps up onto the plateau. *)
Lemma G0_below_height : G0 < height.
Proof.
  with_signs. pose proof slope_positive as positive.
  enough (jump : 0 < q * slope / (q + z)) by (unfold G0; lra). positivity.
Qed.

(** The prediction takes some of the weight that lies beyond rung 0 on the two sides, but not all. *)
Lemma atom_range : 0 < atom < 1 + / z.
Proof.
  with_signs. pose proof slope_positive as positive. split; [unfold atom; positivity | ].
  assert (bernoulli : 1 - IZR (n - L) * (1 - / q) < power h (- (n - L)))
    by (apply power_bernoulli; trivial; lia).
  apply Rminus_gt.
  replace (1 + / z - atom) with (z * (power h (- (n - L)) - (1 - IZR (n - L) * (1 - / q))) / (Q + z))
    by grid_algebra.
  positivity.
Qed.
End Signs.
