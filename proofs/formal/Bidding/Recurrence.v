(** The delay equation [u (j + 1 - n) = r (u j - u (j + 1))], with [r = q ^ n / (q - 1)].

    It extends the weights to the right of the plateau and, mirrored, the profile to the left of it. One of
    its solutions is [q ^ (- j)], and a conserved quantity measures how much of that a solution holds. If the
    data hold none, then [u j * q ^ j] obeys a renewal equation. So [u] is positive and falls faster. *)

From Bidprofile Require Import Analysis.Recurrence.
From Bidprofile Require Export Analysis.Limits Analysis.Powers Analysis.Sums.

Section Extension.
Variables (h : R) (n : Z).
Local Notation q := (exp h).
Local Notation r := (power h n / (q - 1)).
Hypothesis h_positive : 0 < h.
Hypothesis n_large : (2 <= n)%Z.
Hypothesis defective : IZR (n - 1) * (q - 1) < 1.

Let q_large : 1 < q := exp_gt_1 h h_positive.

(** The conserved quantity is the difference between the two sides of this equation. *)
Definition lacks_slow_mode (u : Z -> R) (m : Z) : Prop :=
  u m * power h m = (q - 1) * zsum (fun j => u j * power h j) (m + 1 - n) m.

(** If it vanishes at 0 it vanishes for ever, and that is a renewal equation. *)
Lemma delay_renews u : (forall j, (0 <= j)%Z -> u (j + 1 - n)%Z = r * (u j - u (j + 1)%Z)) ->
  lacks_slow_mode u 0 -> renews n (fun _ => q - 1) (IZR (n - 1) * (q - 1)) (fun j => u j * power h j).
Proof.
  intros delay at_0. split; trivial; try (intros; lra).
  - intros m. rewrite zsum_constant. do 2 f_equal. lia.
  - intros m started. rewrite zsum_scale. revert m started.
    apply (Z_upward_ind (lacks_slow_mode u) 0 at_0).
    unfold lacks_slow_mode. intros m started conserved.
    replace (m + 1 + 1 - n)%Z with (m + 1 - n + 1)%Z by lia.
    rewrite zsum_slide, Rmult_minus_distr_l, Rmult_plus_distr_l, <- conserved, delay by exact started.
    expand_powers. positive_field.
Qed.

(** Positive data without the slow mode have a positive extension that falls faster than [q ^ (- j)]. *)
Theorem delay_extension data : (forall j, (j < 0)%Z -> 0 < data j) -> lacks_slow_mode data 0 ->
  exists u, (forall j, (j <= 0)%Z -> u j = data j) /\ (forall j, 0 < u j) /\
    (forall j, (0 <= j)%Z -> u (j + 1 - n)%Z = r * (u j - u (j + 1)%Z)) /\
    gets_small (fun j => (0 <= j)%Z) (fun j => u j * power h j).
Proof.
  intros positive at_0.
  destruct (Z_recursion data (fun u j => u j - u (j + 1 - n)%Z / r)) as (u & extends & next).
  { intros f g j same. now rewrite !same by lia. }
  assert (delay : forall j, (0 <= j)%Z -> u (j + 1 - n)%Z = r * (u j - u (j + 1)%Z)).
  { intros j started. rewrite next by exact started. positive_field. }
  assert (renewal : renews n (fun _ => q - 1) (IZR (n - 1) * (q - 1)) (fun j => u j * power h j)).
  { apply (delay_renews u delay). unfold lacks_slow_mode in *. rewrite extends, at_0 by lia.
    f_equal. apply zsum_ext. intros j range. now rewrite extends by lia. }
  exists u. repeat split; [exact extends | | exact delay | exact (renews_small renewal)].
  intros j.
  destruct (Z_lt_le_dec j 0) as [given | started]; [rewrite extends by lia; now apply positive | ].
  apply (Rmult_lt_reg_r (power h j)); [apply power_pos | ]. rewrite Rmult_0_l.
  apply (renews_positive renewal); [ | lia].
  intros i range. rewrite extends by lia. specialize (positive i (proj2 range)). positivity.
Qed.
End Extension.
