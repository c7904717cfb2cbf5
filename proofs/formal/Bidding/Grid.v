(** The exact lower bound for bidding on a grid of ratio [q], with [n] rungs to a move.

    The profile is 1 on a plateau of [L] rungs and grows as [q ^ j] after it. The weights fall as [q ^ (- j)]
    up to the prediction and are [kappa] on the plateau. The delay equation gives the rest of each. Any length
    of plateau gives a valid bound, so no equation is solved here. *)

From Bidprofile Require Import Analysis.Ladder Bidding.Duality Bidding.Recurrence.

Section Grid.
Variables (h : R) (n L : Z).
Local Notation q := (exp h).
Local Notation r := (power h n / (q - 1)).
Hypothesis h_positive : 0 < h.
Hypothesis plateau : (1 <= L < n)%Z.
Hypothesis defective : IZR (n - 1) * (q - 1) < 1.

(** The weight on the plateau, and the last rung below it. They are what removes the slow modes. *)
Let kappa := IZR (n - L) * (q - 1) / q.
Let G0 := 1 - (1 - kappa) * power h (1 - L).

Let q_large : 1 < q := exp_gt_1 h h_positive.

Local Ltac algebra := unfold G0, kappa; expand_powers; positive_field.

(** The prediction has the weight [1 - kappa], which is positive. *)
Lemma kappa_range : 0 < kappa < 1.
Proof.
  assert (steps : 1 <= IZR (n - L) <= IZR (n - 1)) by (split; apply IZR_le; lia).
  split; [apply Rdiv_lt_0_compat | apply Rlt_div_l]; nra.
Qed.

(** * The profile and the weights *)

(** The rungs. Left of 0, each target meets its budget exactly. *)
Record bidding_profile (G : Z -> R) : Prop := {
  profile_positive : forall j, 0 < G j;
  profile_left : forall j, (j < 0)%Z -> G (j + n)%Z = r * (G (j + 1)%Z - G j);
  profile_0 : G 0%Z = G0;
  profile_plateau : forall j, (1 <= j <= L)%Z -> G j = 1;
  profile_right : forall j, (L <= j)%Z -> G j = power h (j - L);
  profile_small : gets_small (fun j => (j <= 0)%Z) (fun j => power h (- j) * G j);
}.

(** The weight beyond each rung. *)
Record bidding_weights (v : Z -> R) : Prop := {
  weights_positive : forall j, 0 < v j;
  weights_left : forall j, (j <= 0)%Z -> v j = power h (- j);
  weights_plateau : forall j, (1 <= j <= L)%Z -> v j = kappa;
  weights_right : forall j, (L <= j)%Z -> v (j + 1 - n)%Z = r * (v j - v (j + 1)%Z);
  weights_small : gets_small (fun j => (L <= j)%Z) (fun j => v j * power h (j - L));
}.

(** The profile is the mirror image of a solution of the delay equation. *)
Lemma bidding_profile_exists : exists G, bidding_profile G.
Proof.
  pose (data j := if Z_le_gt_dec j (- L) then power h (- j - L) else if Z_le_gt_dec 0 j then G0 else 1).
  destruct (delay_extension h n h_positive ltac:(lia) defective data)
    as (u & extends & positive & delay & small).
  - intros j given. unfold data. compare_indices; positivity.
  - unfold lacks_slow_mode.
    rewrite (zsum_split _ _ (- L)), (zsum_telescope (fun j => IZR j / power h L)).
    + rewrite (zsum_telescope (fun j => power h j / (q - 1))); [unfold data; compare_indices; algebra | ].
      intros j range. unfold data.
      compare_indices; [replace j with (- L)%Z by lia | ]; algebra.
    + intros j range. unfold data. compare_indices. algebra.
  - exists (fun j => u (- j)%Z). split.
    + intros j. apply positive.
    + intros j left. replace (- (j + n))%Z with (- (j + 1) + 1 - n)%Z by lia.
      rewrite delay by lia. do 3 f_equal. lia.
    + rewrite extends by lia. unfold data. now compare_indices.
    + intros j flat. rewrite extends by lia. unfold data.
      compare_indices; [replace j with L by lia; algebra | reflexivity].
    + intros j right. rewrite extends by lia. unfold data. compare_indices. algebra.
    + apply (gets_small_compare 1 _ _ _ _ small Rlt_0_1). intros j started.
      exists (- j)%Z. rewrite Z.opp_involutive. split; [lia | lra].
Qed.

(** The weights are a solution of the delay equation that starts at the end of the plateau. *)
Lemma bidding_weights_exist : exists v, bidding_weights v.
Proof.
  pose (data j := if Z_le_gt_dec j (- L) then power h (- (j + L)) else kappa).
  destruct (delay_extension h n h_positive ltac:(lia) defective data)
    as (u & extends & positive & delay & small).
  - intros j given. unfold data. compare_indices; [apply power_pos | apply kappa_range].
  - unfold lacks_slow_mode.
    rewrite (zsum_split _ _ (1 - L)), (zsum_telescope (fun j => IZR j / power h L)).
    + rewrite (zsum_telescope (fun j => kappa * power h j / (q - 1))); [ | intros j range];
        unfold data; compare_indices; algebra.
    + intros j range. unfold data. compare_indices. algebra.
  - exists (fun j => u (j - L)%Z). split.
    + intros j. apply positive.
    + intros j left. rewrite extends by lia. unfold data. compare_indices. algebra.
    + intros j flat. rewrite extends by lia. unfold data. now compare_indices.
    + intros j right. replace (j + 1 - n - L)%Z with (j - L + 1 - n)%Z by lia.
      rewrite delay by lia. do 3 f_equal. lia.
    + apply (gets_small_compare 1 _ _ _ _ small Rlt_0_1). intros j started.
      exists (j + L)%Z. rewrite Z.add_simpl_r. split; [lia | lra].
Qed.

(** * They meet the conditions of duality *)

Section Conditions.
Variables G v : Z -> R.
Hypothesis profile : bidding_profile G.
Hypothesis weights : bidding_weights v.

(** The profile rises. *)
Lemma bidding_profile_rises : rising_rungs G.
Proof.
  destruct profile as [positive G_left G_0 G_flat G_right _].
  intros j. split; [apply positive | ].
  destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
  - apply (Rmult_le_reg_l r); [positivity | ].
    specialize (G_left j left). specialize (positive (j + n)%Z). lra.
  - rewrite G_0, G_flat by lia. pose proof kappa_range as range.
    enough (jump : 0 < (1 - kappa) * power h (1 - L)) by (unfold G0; lra). positivity.
  - rewrite !G_flat by lia. lra.
  - rewrite !G_right by lia. apply power_le; [exact h_positive | lia].
Qed.

(** The weights beyond a rung fall. *)
Lemma bidding_weights_fall : falling_weights v.
Proof.
  destruct weights as [positive v_left v_flat v_right _].
  intros j. split; [apply Rlt_le, positive | ].
  destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
  - rewrite !v_left by lia. apply power_le; [exact h_positive | lia].
  - rewrite v_flat, v_left by lia. simpl. rewrite power_0. apply Rlt_le, kappa_range.
  - rewrite !v_flat by lia. lra.
  - apply (Rmult_le_reg_l r); [positivity | ].
    specialize (v_right j right). specialize (positive (j + 1 - n)%Z). lra.
Qed.

(** They are in balance. Off the plateau, one is a power and the other obeys the delay equation. *)
Lemma bidding_balance j : (G (j + 1)%Z - G j) * v (j + 1 - n)%Z = (v j - v (j + 1)%Z) * G (j + n)%Z.
Proof.
  destruct profile as [_ G_left G_0 G_flat G_right _], weights as [_ v_left v_flat v_right _].
  destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
  - rewrite G_left, !v_left by lia. algebra.
  - rewrite G_0, G_flat, (v_flat (0 + 1)%Z), !v_left, G_right by lia. algebra.
  - rewrite (G_flat j), (G_flat (j + 1)%Z), (v_flat j), (v_flat (j + 1)%Z) by lia. ring.
  - rewrite v_right, !G_right by lia. algebra.
Qed.

(** Far to the left the profile is small beside the weights... *)
Lemma bidding_small_on_left : gets_small (fun j => (j <= 0)%Z) (fun j => v j * G j).
Proof.
  apply (gets_small_compare 1 _ _ _ _ (profile_small G profile) Rlt_0_1). intros j left.
  exists j. rewrite (weights_left v weights) by exact left. split; [exact left | lra].
Qed.

(** ...and far to the right the weights are small beside the profile. *)
Lemma bidding_small_on_right : gets_small (fun j => (L < j)%Z) (fun j => v j * G (j + n + n)%Z).
Proof.
  apply (gets_small_compare (power h (n + n + 1)) _ _ _ _ (weights_small v weights) (power_pos _ _)).
  intros j right. exists (j + 1)%Z. split; [lia | ].
  rewrite (profile_right G profile) by lia.
  apply Rle_trans with (v j * power h (j + 1 + n + n - L)); [ | right; algebra].
  apply Rmult_le_compat_r; [apply Rlt_le, power_pos | apply bidding_weights_fall].
Qed.

(** The sum of the profile's bids up to [n] rungs past rung [j], and its excess over the budget. *)
Let excess := r * G0 - power h (n - L) / (q - 1).
Let spent j := if Z_le_gt_dec j 0 then r * G j else excess + power h (n - L + j) / (q - 1).

(** The bound that duality gives for them. *)
Lemma bidding_grid_duality chi : achievable bidding (r / IZR n) chi ->
  (v 0%Z - v 1%Z) * spent 1 + v 1%Z * excess <= (v 0%Z - v 1%Z) * G 1%Z * IZR n * chi.
Proof.
  pose proof profile as [_ G_left G_0 _ G_right _].
  apply (bidding_duality n G v ltac:(lia) bidding_profile_rises bidding_weights_fall bidding_balance L
           bidding_small_on_left bidding_small_on_right spent); [positivity | lia | ..]; unfold spent.
  - intros j. compare_indices.
    + rewrite G_left by lia. ring.
    + replace j with 0%Z by lia. rewrite G_0, G_right by lia. unfold excess. algebra.
    + rewrite G_right by lia. algebra.
  - intros j left. now compare_indices.
  - intros j right. compare_indices. rewrite G_right by lia. algebra.
  - intros j flat. rewrite !(weights_plateau v weights) by lia. reflexivity.
Qed.
End Conditions.

(** The bound on the grid. *)
Theorem bidding_grid_line chi : achievable bidding (r / IZR n) chi ->
  power h n * (1 - / power h L) <= (1 - kappa) * (IZR n * (q - 1)) * chi.
Proof.
  intros achieved.
  destruct bidding_profile_exists as [G profile], bidding_weights_exist as [v weights].
  pose proof (bidding_grid_duality G v profile weights chi achieved) as bound. revert bound.
  rewrite (weights_left v weights 0), (weights_plateau v weights 1), (profile_plateau G profile 1) by lia.
  compare_indices. intros bound. apply (Rmult_le_compat_r (q - 1)) in bound; [ | lra].
  refine (Rle_trans _ _ _ _ (Rle_trans _ _ _ bound _)); right; algebra.
Qed.
End Grid.
