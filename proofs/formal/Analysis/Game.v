(** One game, of which bidding and search, by strategies and by algorithms, are all instances.

    A target lies on one of several rays. A move goes some distance along one ray, and finds the targets up
    to that distance. A target costs the sum of the moves before the one that finds it, and a share of that
    last move. Bidding has one ray and the share 1. The detour of a search has two rays and the share 0.

    Moves need not grow, nor change rays, and may have distance 0. Robustness is asked only from some
    smallest target on. So the lower bounds are proved once, for players more general than they need. *)

From Bidprofile Require Import Statements Analysis.Means.
From Bidprofile Require Export Analysis.Sums.

(** The rays are numbered from 0, and the prediction lies on ray 0. *)
Record game := {
  rays : Z;
  share : R;
  rays_positive : (0 < rays)%Z;
  share_range : 0 <= share <= 1;
}.

(** Move [n] of a run goes along [ray n] as far as [distance n]. *)
Record run := { ray : Z -> Z; distance : Z -> R }.

(** Move [n] finds the target at distance [T] on ray [e]. *)
Definition finds (y : run) (n e : Z) (T : R) : Prop := ray y n = e /\ T <= distance y n.

Section Game.
Variable g : game.

(** What the moves from [m] on cost a target that move [n] finds. *)
Definition paid (y : run) (m n : Z) : R := zsum (distance y) m n + share g * distance y n.

(** The target costs at most [c], however far back the count begins. *)
Definition costs_at_most (y : run) (e : Z) (T c : R) : Prop :=
  exists n, finds y n e T /\ forall m, (m <= n)%Z -> paid y m n <= c.

(** A random run with robustness [rho] from the target [smallest] on, and consistency [chi] at [P]. *)
Record player {Omega} (mean : averaging Omega) (Y : Omega -> run) (smallest P rho chi : R) : Prop := {
  player_laws : is_expectation mean;
  player_forward : forall w n, 0 <= distance (Y w) n;
  player_robust : forall e T, (0 <= e < rays g)%Z -> smallest <= T ->
    expected_at_most mean (fun w => costs_at_most (Y w) e T) (rho * T);
  player_consistent : expected_at_most mean (fun w => costs_at_most (Y w) 0 P) (chi * P);
}.

(** There is such a player, on some probability space. *)
Definition has_player (smallest P rho chi : R) : Prop :=
  exists Omega (mean : averaging Omega) Y, player mean Y smallest P rho chi.

(** The two ratios can be had for every prediction, down to any smallest target. *)
Definition achievable (rho chi : R) : Prop :=
  forall smallest P, 0 < smallest <= P -> has_player smallest P rho chi.

(** * Changing the unit of length *)

(** The run with every distance multiplied by [k]. *)
Definition stretch (k : R) (y : run) : run := {| ray := ray y; distance n := k * distance y n |}.

(** Its targets and its costs are multiplied by [k] too. *)
Lemma stretch_costs k y e T c :
  0 < k -> costs_at_most y e (T / k) c -> costs_at_most (stretch k y) e T (k * c).
Proof.
  intros positive (n & [on_ray reached] & bounded). exists n. repeat split.
  - exact on_ray.
  - apply Rle_div_l in reached; simpl; lra.
  - intros m earlier. specialize (bounded m earlier).
    unfold paid in *. simpl. rewrite zsum_scale. nra.
Qed.

(** Only the ratio of the smallest target to the prediction matters. *)
Lemma has_player_stretch k smallest P rho chi :
  0 < k -> has_player (smallest / k) (P / k) rho chi -> has_player smallest P rho chi.
Proof.
  intros positive (Omega & mean & Y & [laws forward robust consistent]).
  assert (stretched : forall e T ratio,
    expected_at_most mean (fun w => costs_at_most (Y w) e (T / k)) (ratio * (T / k)) ->
    expected_at_most mean (fun w => costs_at_most (stretch k (Y w)) e T) (ratio * T)).
  { intros e T ratio bounded.
    apply (expected_affine laws 0 k _ _ _ _ bounded); [lra | right; field; lra | ].
    intros w c. rewrite Rplus_0_l. now apply stretch_costs. }
  exists Omega, mean, (fun w => stretch k (Y w)). split.
  - exact laws.
  - intros w n. apply Rmult_le_pos; [lra | apply forward].
  - intros e T on_ray large. apply stretched, robust; [exact on_ray | ].
    apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat | exact large].
  - apply stretched, consistent.
Qed.

(** So it is enough to fix the prediction at 1, as a strategy does... *)
Lemma achievable_by_small_targets rho chi :
  (forall smallest, 0 < smallest -> has_player smallest 1 rho chi) -> achievable rho chi.
Proof.
  intros players smallest P range. apply (has_player_stretch P); [lra | ].
  replace (P / P) with 1 by (field; lra). apply players, Rdiv_lt_0_compat; lra.
Qed.

(** ...or to fix the smallest target at 1, as an algorithm does. *)
Lemma achievable_by_large_predictions rho chi :
  (forall P, 1 <= P -> has_player 1 P rho chi) -> achievable rho chi.
Proof.
  intros players smallest P range. apply (has_player_stretch smallest); [lra | ].
  replace (smallest / smallest) with 1 by (field; lra). apply players, (Rle_div_r 1); lra.
Qed.

(** * Weakening the ratios *)

(** A larger robustness is easier to have. *)
Lemma achievable_weaken rho rho' chi : achievable rho chi -> rho <= rho' -> achievable rho' chi.
Proof.
  intros achieved larger smallest P range.
  destruct (achieved smallest P range) as (Omega & mean & Y & [laws forward robust consistent]).
  exists Omega, mean, Y. split; trivial. intros e T on_ray large.
  destruct (robust e T on_ray large) as (f & m & is_cost & has_mean & bounded).
  exists f, m. repeat split; trivial. nra.
Qed.

(** The prediction is a target like any other, so a robustness is also a consistency. *)
Lemma robustness_is_consistency rho chi : achievable rho chi -> achievable rho rho.
Proof.
  intros achieved smallest P range.
  destruct (achieved smallest P range) as (Omega & mean & Y & [laws forward robust _]).
  exists Omega, mean, Y. split; trivial.
  apply robust; [pose proof (rays_positive g) as some_ray; lia | lra].
Qed.
End Game.
