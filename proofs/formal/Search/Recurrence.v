(** The delay system of search.

    It extends the weights to the right of the plateau and, mirrored, the profile to the left of it. It has a
    constant solution and one that falls as [q ^ (- j)], and it conserves one quantity for each. If both
    vanish, then [x j * q ^ j] obeys a renewal equation. So [x] and [y] are positive, and [x] falls faster. *)

From Bidprofile Require Import Analysis.Recurrence.
From Bidprofile Require Export Analysis.Limits Search.Constants.

Section System.
Context {grid : search_grid}.

(** The two equations, from index 0 on. Only [x] has a past. *)
Definition delay_system (x y : Z -> R) : Prop := forall j, (0 <= j)%Z ->
  x (j + 1)%Z + y (j + 1)%Z = r * (x j - x (j + 1)%Z) /\
  y (j + 1)%Z + x (j + 1 - n)%Z = r * (y j - y (j + 1)%Z).

(** It has a solution for any past of [x] and any start of [y]. *)
Lemma delay_system_solution data y0 :
  exists x y, delay_system x y /\ (forall j, (j <= 0)%Z -> x j = data j) /\ y 0%Z = y0.
Proof.
  with_signs.
  pose (next_y (u : Z -> R * R) j := (r * snd (u j) - fst (u (j + 1 - n)%Z)) / (r + 1)).
  destruct (Z_recursion (fun j => (data j, y0))
                        (fun u j => ((r * fst (u j) - next_y u j) / (r + 1), next_y u j)))
    as (u & extends & next).
  { intros f g j same. unfold next_y. now rewrite !same by lia. }
  exists (fun j => fst (u j)), (fun j => snd (u j)). split; [ | split].
  - intros j started. rewrite next by exact started.
    unfold next_y. simpl. split; positive_field.
  - intros j given. now rewrite extends.
  - now rewrite extends.
Qed.

(** * The conserved quantities *)

(** Both vanish at [m], where [y] has the value [ym]. *)
Definition lacks_slow_modes (x : Z -> R) (ym : R) (m : Z) : Prop :=
  r * (ym - x m) = zsum x (m + 1 - n) (m + 1) /\
  r * (ym + z * x m) * power h m = z * z / q * zsum (fun j => x j * power h j) (m + 1 - n) (m + 1).

(** If they vanish at 0 they vanish for ever. *)
Lemma slow_modes_conserved x y : delay_system x y -> lacks_slow_modes x (y 0%Z) 0 ->
  forall m, (0 <= m)%Z -> lacks_slow_modes x (y m) m.
Proof.
  with_signs. intros system at_0.
  apply Z_upward_ind; [exact at_0 | ].
  intros m started [constant falling].
  destruct (system m started) as [x_step y_step]. unfold lacks_slow_modes.
  replace (m + 1 + 1 - n)%Z with (m + 1 - n + 1)%Z by lia.
  rewrite !zsum_slide. split; [lra | ].
  rewrite Rmult_minus_distr_l, (Rmult_plus_distr_l (z * z / q)), <- falling.
  replace (x (m + 1 - n)%Z) with (r * (y m - y (m + 1)%Z) - y (m + 1)%Z) by lra.
  replace (y (m + 1)%Z) with (r * (x m - x (m + 1)%Z) - x (m + 1)%Z) by lra.
  grid_field.
Qed.

(** * The renewal equation *)

(** The coefficient of the term [d] steps back, and the sum of those coefficients. *)
Let divisor := r * (1 + z) - z * z / q + 1.
Let kernel d := (power h (n - 1) - power h d) / divisor.
Let mass := (IZR (n - 1) * (z * z / q) - (z * z - q) / (q - 1)) / divisor.

(** The divisor of the kernel is positive. *)
Lemma divisor_positive : 0 < divisor.
Proof.
  with_signs.
  replace divisor with (1 + (z * z + q + 2 * z * q) / (q * (q - 1))) by (unfold divisor; grid_field).
  positivity.
Qed.

(** The mass is below 1. *)
Lemma mass_below_1 : mass < 1.
Proof.
  with_signs. pose proof defective as bounded.
  apply Rlt_div_l; [exact divisor_positive | ]. apply Rminus_gt.
  replace (1 * divisor - _) with (z * (2 * q * (z + 1) - IZR n * (q - 1) * z) / (q * (q - 1)))
    by (unfold divisor; grid_field).
  positivity.
Qed.

(** Eliminating [y] between the two conserved quantities leaves a renewal equation. *)
Lemma system_renews x y : (forall m, (0 <= m)%Z -> lacks_slow_modes x (y m) m) ->
  renews n kernel mass (fun j => x j * power h j).
Proof.
  with_signs. pose proof divisor_positive as positive.
  intros conserved. split; unfold kernel.
  - lia.
  - intros d range. apply Rdiv_le_0_compat; [ | exact positive].
    apply Rge_le, Rge_minus, Rle_ge, power_le; [exact h_pos | lia].
  - apply Rdiv_lt_0_compat; [ | exact positive].
    apply Rlt_Rminus, power_lt; [exact h_pos | lia].
  - intros m. unfold mass.
    rewrite (zsum_telescope (fun i => (z * z / q * IZR i + power h (m + 1 - i) / (q - 1)) / divisor));
      intros; grid_field.
  - exact mass_below_1.
  - intros m started.
    destruct (conserved m started) as [constant falling].
    rewrite zsum_last in constant, falling.
    rewrite (zsum_linear (z * z / q / divisor) (fun j => x j * power h j) (- power h m / divisor) x)
      by (intros; grid_field).
    apply (f_equal (Rmult (power h m))) in constant.
    apply (Rmult_eq_reg_l divisor); [ | lra].
    transitivity (z * z / q * zsum (fun j => x j * power h j) (m + 1 - n) m
                  - power h m * zsum x (m + 1 - n) m).
    + unfold divisor. lra.
    + positive_field.
Qed.

(** If the past of [x] lies above [x 0], the equation makes [x 0] non-negative, and then all of [x]
    positive. *)
Lemma system_positive x : renews n kernel mass (fun j => x j * power h j) ->
  (forall j, (j < 0)%Z -> x 0%Z < x j) -> forall j, 0 < x j.
Proof.
  with_signs. intros renewal above.
  assert (start : 0 <= x 0%Z * power h 0).
  { apply (renews_start renewal). rewrite power_0.
    intros negative i range. specialize (above i (proj2 range)).
    pose proof (power_pos h i) as positive.
    pose proof (power_le_1 h i h_pos ltac:(lia)) as small.
    clear - above negative positive small. nra. }
  rewrite power_0 in start. intros j.
  destruct (Z_lt_le_dec j 0) as [past%above | started]; [lra | ].
  apply (Rmult_lt_reg_r (power h j)); [apply power_pos | ]. rewrite Rmult_0_l.
  apply (renews_positive renewal); [ | lia]. intros i [_ past%above]. positivity.
Qed.

(** Such data, without the slow modes, have a positive extension that falls faster than [q ^ (- j)]. *)
Theorem system_extension data y0 : (forall j, (j < 0)%Z -> data 0%Z < data j) -> lacks_slow_modes data y0 0 ->
  exists x y, delay_system x y /\ (forall j, (j <= 0)%Z -> x j = data j) /\ y 0%Z = y0 /\
    (forall j, 0 < x j) /\ (forall j, (0 <= j)%Z -> 0 < y j) /\
    gets_small (fun j => (0 <= j)%Z) (fun j => x j * power h j).
Proof.
  with_signs. intros above at_0.
  destruct (delay_system_solution data y0) as (x & y & system & extends & start).
  assert (conserved : forall m, (0 <= m)%Z -> lacks_slow_modes x (y m) m).
  { apply (slow_modes_conserved x y system). unfold lacks_slow_modes.
    rewrite start, extends, (zsum_ext x data), (zsum_ext (fun j => _ * _) (fun j => data j * power h j));
      [exact at_0 | intros; now rewrite extends by lia .. | lia]. }
  pose proof (system_renews x y conserved) as renewal.
  assert (positive : forall j, 0 < x j).
  { apply (system_positive x renewal). intros j past.
    rewrite !extends by lia. now apply above. }
  exists x, y. repeat (split; [assumption | ]). split; [ | exact (renews_small renewal)].
  intros j started. destruct (conserved j started) as [constant _].
  assert (past : 0 <= zsum x (j + 1 - n) (j + 1))
    by (apply zsum_nonneg; [lia | intros; apply Rlt_le, positive]).
  apply (Rlt_le_trans _ (x j)); [apply positive | ]. apply (Rmult_le_reg_l r); lra.
Qed.
End System.
