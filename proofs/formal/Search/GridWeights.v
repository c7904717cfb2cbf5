(** The weights on the targets of the grid.

    Up to the end of the plateau they are explicit. Right of it, no turn of the profile gains by moving one
    rung, which is the delay system. *)

From Bidprofile Require Export Analysis.Ladder Search.Recurrence.

Section Weights.
Context {grid : search_grid}.

(** The weight beyond each rung: [v] on the positive side, and [w] on the negative. *)
Record grid_weights (v w : Z -> R) : Prop := {
  v_positive : forall j, (L <= j)%Z -> 0 < v j;
  v_left : forall j, (j <= 0)%Z -> v j = power h (- j) + beta;
  v_plateau : forall j, (1 <= j <= L)%Z -> v j = kappa;
  v_right : forall j, (L <= j)%Z -> v (j + 1)%Z + w (j + 1 - n)%Z = r * (v j - v (j + 1)%Z);
  w_positive : forall j, 0 < w j;
  w_left : forall j, (j <= 0)%Z -> w j = power h (- j) / z - beta;
  w_step : forall j, v (j + 1)%Z + w (j + 1)%Z = r * (w j - w (j + 1)%Z);
  w_small : gets_small (fun j => (L <= j)%Z) (fun j => w j * power h (j - L));
}.

(** * The explicit part *)

(** On the plateau [v + w] starts from [remaining], and falls by the ratio [exp decay] at each rung. *)
Let remaining := 1 + / z - atom.
Let decay := ln ((1 + z) / (q + z)).
Let near_v j := if Z_le_gt_dec j 0 then power h (- j) + beta else kappa.
Let near_w j := if Z_le_gt_dec j 0 then power h (- j) / z - beta else remaining * power decay j - kappa.

(** That ratio is [r / (r + 1)]. *)
Lemma exp_decay : exp decay = (1 + z) / (q + z).
Proof. with_signs. apply exp_ln. positivity. Qed.

Local Ltac weights_field := expand_powers; rewrite ?exp_decay; grid_field.

(** The explicit part obeys the equation for [w]. *)
Lemma near_step j : near_v (j + 1) + near_w (j + 1) = r * (near_w j - near_w (j + 1)).
Proof.
  with_signs. unfold near_v, near_w, kappa, remaining.
  compare_indices; [ | replace j with 0%Z by lia | ]; weights_field.
Qed.

(** So [w] falls strictly there. *)
Lemma near_w_falls j : near_w (j + 1) < near_w j.
Proof.
  with_signs. pose proof (near_step j) as step. pose proof atom_range as range.
  apply (Rmult_lt_reg_l r); [exact r_pos | ].
  enough (both : 0 < near_v (j + 1) + near_w (j + 1)) by lra.
  unfold near_v, near_w. compare_indices.
  - enough (positive : 0 < power h (- (j + 1)) + power h (- (j + 1)) / z) by lra.
    positivity.
  - enough (positive : 0 < remaining * power decay (j + 1)) by lra.
    unfold remaining. positivity.
Qed.

(** In particular it lies above its value at the end of the plateau. *)
Lemma weights_data_above j : (j < 0)%Z -> near_w (0 + L) < near_w (j + L).
Proof.
  intros past. eapply Rle_lt_trans; [ | apply near_w_falls].
  apply falls_by_steps; [lia | ]. intros i _. apply Rlt_le, near_w_falls.
Qed.

(** [atom] and [beta] were chosen so that it holds neither slow mode. *)
Lemma weights_data_lacks_slow_modes : lacks_slow_modes (fun j => near_w (j + L)) kappa 0.
Proof.
  with_signs. pose (tail j := remaining * power decay (j + L) * (q + z) / (q - 1)).
  split; rewrite (zsum_split _ _ (1 - L)).
  - rewrite (zsum_telescope (fun j => - power h (1 - j - L) / (z * (q - 1)) - beta * IZR j) _ _ (1 - L)),
            (zsum_telescope (fun j => - tail j - kappa * IZR j)).
    2, 3: intros j range; unfold near_w, tail; compare_indices; weights_field.
    unfold near_w, tail, remaining, kappa, beta. compare_indices. weights_field.
  - rewrite (zsum_telescope (fun j => IZR j / (z * Q) - beta * power h j / (q - 1)) _ _ (1 - L)),
            (zsum_telescope (fun j => (tail j / z - kappa / (q - 1)) * power h j)).
    2, 3: intros j range; unfold near_w, tail; compare_indices; weights_field.
    unfold near_w, tail, remaining, kappa, beta, atom, slope, knee.
    compare_indices. weights_field.
Qed.

(** * The whole *)

(** The delay system extends the explicit part. *)
Lemma grid_weights_exist : exists v w, grid_weights v w.
Proof.
  with_signs.
  destruct (system_extension _ _ weights_data_above weights_data_lacks_slow_modes)
    as (x & y & system & extends & start & x_positive & y_positive & small).
  pose (v j := if Z_le_gt_dec L j then y (j - L)%Z else near_v j).
  assert (v_near : forall j, (j <= L)%Z -> v j = near_v j).
  { intros j near. unfold v, near_v. compare_indices; trivial.
    now replace (j - L)%Z with 0%Z by lia. }
  assert (w_near : forall j, (j <= L)%Z -> x (j - L)%Z = near_w j).
  { intros j near. now rewrite extends, Z.sub_add by lia. }
  exists v, (fun j => x (j - L)%Z). split.
  - intros j right. unfold v. compare_indices. apply y_positive. lia.
  - intros j left. rewrite v_near by lia. unfold near_v. now compare_indices.
  - intros j flat. rewrite v_near by lia. unfold near_v. now compare_indices.
  - intros j right. unfold v. compare_indices.
    replace (j + 1 - L)%Z with (j - L + 1)%Z by lia.
    replace (j + 1 - n - L)%Z with (j - L + 1 - n)%Z by lia. apply system. lia.
  - intros j. apply x_positive.
  - intros j left. rewrite w_near by lia. unfold near_w. now compare_indices.
  - intros j.
    destruct (Z_le_gt_dec L j) as [right | near]; [ | rewrite v_near, !w_near by lia; apply near_step].
    unfold v. compare_indices. replace (j + 1 - L)%Z with (j - L + 1)%Z by lia.
    rewrite Rplus_comm. apply system. lia.
  - apply (gets_small_compare 1 _ _ _ _ small Rlt_0_1). intros j started.
    exists (j + L)%Z. rewrite Z.add_simpl_r. split; [lia | lra].
Qed.

Context {v w : Z -> R}.
Hypothesis weights : grid_weights v w.

(** No target on the positive side has a negative weight... *)
Lemma weights_plus_fall : falling_weights v.
Proof.
  with_signs. destruct weights as [positive on_left on_plateau on_right other_side _ _ _].
  assert (steps : forall j, v (j + 1)%Z <= v j).
  { intros j. destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
    - rewrite !on_left by lia. apply Rplus_le_compat_r, power_le; [exact h_pos | lia].
    - rewrite on_plateau, on_left by lia. simpl.
      rewrite power_0. pose proof atom_range as range.
      unfold kappa. lra.
    - rewrite !on_plateau by lia. lra.
    - apply (Rmult_le_reg_l r); [exact r_pos | ]. specialize (on_right j right).
      specialize (positive (j + 1)%Z ltac:(lia)).
      specialize (other_side (j + 1 - n)%Z). lra. }
  intros j. split; [ | apply steps]. apply (Rle_trans _ (v (Z.max L (j + 1)))).
  - apply Rlt_le, positive. lia.
  - apply falls_by_steps; [lia | trivial].
Qed.

(** ...nor any on the negative side. *)
Lemma weights_minus_fall : falling_weights w.
Proof.
  with_signs. intros j.
  pose proof (w_positive _ _ weights (j + 1)%Z) as positive.
  split; [lra | ].
  pose proof (w_step _ _ weights j) as step. pose proof (weights_plus_fall j) as other_side.
  apply (Rmult_le_reg_l r); lra.
Qed.
End Weights.
