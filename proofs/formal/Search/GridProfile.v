(** The profile of a searcher on the grid.

    Right of rung 0 it is explicit: a plateau and then powers of [q] on the positive side, and powers of [q]
    on the negative. Left of rung 0 every target meets its budget exactly, which is the delay system,
    mirrored. *)

From Bidprofile Require Export Analysis.Ladder Search.Recurrence.

Section Profile.
Context {grid : search_grid}.

(** The rungs [Gp] on the positive side, and [Gm] on the negative. *)
Record grid_profile (Gp Gm : Z -> R) : Prop := {
  plus_positive : forall j, 0 < Gp j;
  plus_left : forall j, (j < 0)%Z -> Gp j + Gm j = r * (Gp (j + 1)%Z - Gp j);
  plus_0 : Gp 0%Z = G0;
  plus_plateau : forall j, (1 <= j <= L)%Z -> Gp j = height;
  plus_right : forall j, (L <= j)%Z -> Gp j = power h j + gamma;
  minus_positive : forall j, (j <= 0)%Z -> 0 < Gm j;
  minus_left : forall j, (j < 0)%Z -> Gm j + Gp (j + n)%Z = r * (Gm (j + 1)%Z - Gm j);
  minus_right : forall j, (0 <= j)%Z -> Gm j = z * power h j - gamma;
  plus_small : gets_small (fun j => (j <= 0)%Z) (fun j => Gp j * power h (- j));
}.

(** The explicit part of the positive side, mirrored. *)
Let data j := if Z_le_gt_dec j (- L) then power h (- j) + gamma else if Z_le_gt_dec 0 j then G0 else height.

(** It lies above its value at 0. *)
Lemma profile_data_above j : (j < 0)%Z -> data 0 < data j.
Proof.
  with_signs. intros past. pose proof G0_below_height as jump.
  unfold data. compare_indices; [ | exact jump].
  apply (Rlt_le_trans _ _ _ jump), Rplus_le_compat_r, power_le; [exact h_pos | lia].
Qed.

(** [gamma] and [G0] were chosen so that it holds neither slow mode. *)
Lemma profile_data_lacks_slow_modes : lacks_slow_modes data (z - gamma) 0.
Proof.
  with_signs. split; rewrite zsum_last, (zsum_split _ _ (1 - L)).
  - rewrite (zsum_telescope (fun j => gamma * IZR j - power h (1 - j) / (q - 1)) _ _ (1 - L)),
            (zsum_telescope (fun j => height * IZR j)).
    2, 3: intros j range; unfold data; compare_indices; grid_field.
    unfold data. compare_indices. grid_algebra.
  - rewrite (zsum_telescope (fun j => IZR j + gamma * power h j / (q - 1)) _ _ (1 - L)),
            (zsum_telescope (fun j => height * power h j / (q - 1))).
    2, 3: intros j range; unfold data; compare_indices; grid_field.
    unfold data. compare_indices. grid_algebra.
Qed.

(** So the delay system extends it to a profile. *)
Lemma grid_profile_exists : exists Gp Gm, grid_profile Gp Gm.
Proof.
  with_signs.
  destruct (system_extension data _ profile_data_above profile_data_lacks_slow_modes)
    as (x & y & system & extends & start & x_positive & y_positive & small).
  exists (fun j => x (- j)%Z), (fun j => if Z_le_gt_dec j 0 then y (- j)%Z else z * power h j - gamma).
  split.
  - intros j. apply x_positive.
  - intros j left. compare_indices.
    replace (- j)%Z with (- (j + 1) + 1)%Z by lia. apply system. lia.
  - rewrite extends by lia. unfold data. now compare_indices.
  - intros j flat. rewrite extends by lia. unfold data.
    compare_indices; [now replace (- - j)%Z with L by lia | reflexivity].
  - intros j right. rewrite extends by lia. unfold data.
    compare_indices. now rewrite Z.opp_involutive.
  - intros j left. compare_indices. apply y_positive. lia.
  - intros j left. compare_indices. replace (- j)%Z with (- (j + 1) + 1)%Z by lia.
    replace (- (j + n))%Z with (- (j + 1) + 1 - n)%Z by lia. apply system. lia.
  - intros j right. compare_indices; [ | reflexivity].
    replace j with 0%Z by lia. simpl. rewrite start, power_0. ring.
  - apply (gets_small_compare 1 _ _ _ _ small Rlt_0_1). intros j started.
    exists (- j)%Z. rewrite Z.opp_involutive. split; [lia | lra].
Qed.

Context {Gp Gm : Z -> R}.
Hypothesis profile : grid_profile Gp Gm.

(** The negative side meets its budget on the right as well. *)
Lemma profile_minus_tight j : Gm j + Gp (j + n)%Z = r * (Gm (j + 1)%Z - Gm j).
Proof.
  with_signs. destruct (Z_lt_le_dec j 0) as [left | right]; [now apply profile | ].
  rewrite !(minus_right _ _ profile), (plus_right _ _ profile) by lia. grid_field.
Qed.

(** It rises. *)
Lemma profile_minus_rises : rising_rungs Gm.
Proof.
  with_signs. assert (positive : forall j, 0 < Gm j).
  { intros j. destruct (Z_le_gt_dec j 0) as [left | right]; [now apply profile | ].
    apply (Rlt_le_trans _ (Gm 0%Z)); [now apply profile | ].
    rewrite !(minus_right _ _ profile) by lia.
    apply Rplus_le_compat_r, Rmult_le_compat_l, power_le; [lra | exact h_pos | lia]. }
  intros j. split; [apply positive | ]. apply (Rmult_le_reg_l r); [exact r_pos | ].
  pose proof (profile_minus_tight j) as tight.
  pose proof (plus_positive _ _ profile (j + n)%Z) as other_side.
  specialize (positive j). lra.
Qed.

(** So does the positive side. *)
Lemma profile_plus_rises : rising_rungs Gp.
Proof.
  with_signs.
  destruct profile as [positive Gp_left Gp_0 Gp_flat Gp_right Gm_positive _ _ _].
  intros j. split; [apply positive | ].
  destruct (plateau_cases L j) as [left | [-> | [flat | right]]].
  - apply (Rmult_le_reg_l r); [exact r_pos | ].
    specialize (Gp_left j left). specialize (positive j).
    specialize (Gm_positive j ltac:(lia)). lra.
  - rewrite Gp_0, Gp_flat by lia. apply Rlt_le, G0_below_height.
  - rewrite !Gp_flat by lia. lra.
  - rewrite !Gp_right by lia. apply Rplus_le_compat_r, power_le; [exact h_pos | lia].
Qed.
End Profile.
