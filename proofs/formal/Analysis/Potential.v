(** The potential argument, for any game.

    Put a weighted ladder of targets on each ray. The position of a run is the last rung that it has reached
    on each ray. A move is paid by all the targets beyond the position, save that those that it finds pay only
    their share. A potential is a function of the position that no move lowers by more than that payment.
    So every run pays, in weighted cost, at least the fall of the potential from the bottom of the ladders to
    the top. By Yao's principle so does every player, in the mean. *)

From Coq Require Import FunctionalExtensionality.
From Bidprofile Require Import Statements Analysis.Means.
From Bidprofile Require Export Analysis.Game Analysis.Ladder.

(** * Positions *)

(** A rung for each ray. *)
Definition position : Type := Z -> Z.

(** The position [x], but at rung [a] on ray [e]. *)
Definition climb (x : position) (e a : Z) : position := fun e' => if Z.eq_dec e' e then a else x e'.

(** Climbing to the rung that one is on changes nothing. *)
Lemma climb_nowhere x e : climb x e (x e) = x.
Proof. extensionality e'. unfold climb. now destruct Z.eq_dec as [-> | ]. Qed.

(** Climbing changes one term of a sum over the rays. *)
Lemma zsum_climb (f : Z -> Z -> R) x e a count : (0 <= e < count)%Z ->
  zsum (fun e' => f e' (climb x e a e')) 0 count = zsum (fun e' => f e' (x e')) 0 count + f e a - f e (x e).
Proof.
  intros on_ray. rewrite !(zsum_split _ 0 e count), !(zsum_first _ e). unfold climb.
  rewrite (zsum_ext _ (fun e' => f e' (x e')) 0), (zsum_ext _ (fun e' => f e' (x e')) (e + 1)).
  - destruct Z.eq_dec; [ring | lia].
  - intros e' later. destruct Z.eq_dec; [lia | reflexivity].
  - intros e' earlier. destruct Z.eq_dec; [lia | reflexivity].
Qed.

Section Ladders.
Variable g : game.

(** Rung [j] of ray [e] is at the distance [G e j], and has the weight [v e j] beyond it. *)
Variables G v : Z -> Z -> R.
Variable Phi : position -> R.

Local Notation on_ray e := (0 <= e < rays g)%Z.
Local Notation over_rays f := (zsum f 0 (rays g)).

(** The weight that pays for a move from [x] to rung [a] of ray [e], if [u] gives the weights beyond rungs. *)
Definition payers (u : Z -> Z -> R) (x : position) (e a : Z) : R :=
  over_rays (fun e' => u e' (x e')) - (1 - share g) * (u e (x e) - u e a).

(** No move lowers [Phi] by more than it is paid. *)
Definition is_potential : Prop :=
  forall x e a, on_ray e -> Phi x - Phi (climb x e a) <= G e a * payers v x e a.

Hypothesis rungs_rise : forall e, rising_rungs (G e).
Hypothesis weights_fall : forall e, falling_weights (v e).
Hypothesis potential : is_potential.

(** The argument ends when some ladder has been climbed. [rest] covers the potential that is then left, and
    the payment that is lost because no weight lies beyond the top. *)
Variables (top : Z) (rest : R).
Hypothesis at_top : forall x e, on_ray e -> x e = top -> Phi x + (1 - share g) * (G e top * v e top) <= rest.

(** The weights on the finite ladders, and the positions below the top of each. *)
Let cut_weights e := cut top (v e).
Let unfinished (x : position) := forall e, on_ray e -> (x e < top)%Z.

(** The weighted sum of the costs [c] of the targets beyond the position [x]. *)
Let total (c : Z -> Z -> R) (x : position) := over_rays (fun e => weighted top (v e) (c e) (x e)).

(** * One move *)

(** The weight that pays for a move is not negative. *)
Lemma payers_nonneg x e a : on_ray e -> 0 <= payers cut_weights x e a.
Proof.
  intros in_range. pose proof (share_range g) as share_bounds.
  assert (nonneg : forall y : position, 0 <= over_rays (fun e' => cut_weights e' (y e'))).
  { intros y. apply zsum_nonneg; [lia | ]. intros e' _.
    pose proof (weights_fall e' (y e')) as falls.
    unfold cut_weights, cut. compare_indices; lra. }
  pose proof (nonneg x) as before. pose proof (nonneg (climb x e a)) as after.
  rewrite zsum_climb in after by exact in_range. unfold payers. nra.
Qed.

(** On the finite ladders, a move pays for the fall of the potential, or for all of it but [rest]. *)
Lemma move_pays x e a u : unfinished x -> on_ray e -> (a <= top)%Z -> 0 <= u -> a = x e \/ G e a <= u ->
  unfinished (climb x e a) /\ Phi x - Phi (climb x e a) <= u * payers cut_weights x e a \/
  Phi x - rest <= u * payers cut_weights x e a.
Proof.
  intros below in_range at_most_top forward reached.
  pose proof (payers_nonneg x e a in_range) as nonneg. destruct reached as [-> | reached].
  { left. rewrite climb_nowhere. split; [exact below | nra]. }
  pose proof (potential x e a in_range) as falls.
  assert (uncut : payers v x e a = payers cut_weights x e a + (1 - share g) * (v e a - cut_weights e a)).
  { unfold payers.
    rewrite (zsum_ext _ (fun e' => cut_weights e' (x e'))); unfold cut_weights, cut.
    - specialize (below e in_range). compare_indices; ring.
    - intros e' range. specialize (below e'). now compare_indices. }
  apply (Rmult_le_compat_r _ _ _ nonneg) in reached. rewrite uncut in falls.
  revert falls. unfold cut_weights at 2, cut. compare_indices; intros falls.
  - right. replace a with top in * by lia.
    assert (arrived : climb x e top e = top) by (unfold climb; now destruct Z.eq_dec).
    pose proof (at_top _ e in_range arrived) as remaining. lra.
  - left. split; [ | lra]. intros e' range. unfold climb.
    destruct Z.eq_dec; [lia | now apply below].
Qed.

(** The weighted cost is at least that payment, and what the targets that are left pay after the move. *)
Lemma total_after_move c x e a u : on_ray e -> (x e <= a)%Z ->
  (forall j, (x e <= j < a)%Z -> share g * u <= c e j) ->
  u * payers cut_weights x e a + total (fun e j => c e j - u) (climb x e a) <= total c x.
Proof.
  intros in_range upwards pay_share.
  pose (bound e' b := u * (cut_weights e' (x e') - (1 - share g) * (cut_weights e' (x e') - cut_weights e' b))
                      + weighted top (v e') (fun j => c e' j - u) b).
  apply Rle_trans with (over_rays (fun e' => bound e' (climb x e a e'))).
  - unfold total, payers.
    rewrite (zsum_climb bound), (zsum_climb (fun e' => weighted _ _ _)) by exact in_range.
    rewrite (zsum_linear u (fun e' => cut_weights e' (x e'))
               1 (fun e' => weighted top (v e') (fun j => c e' j - u) (x e')) (fun e' => bound e' (x e')))
      by (intros; unfold bound; ring).
    unfold bound. lra.
  - apply zsum_le; [lia | ]. intros e' _. unfold climb.
    destruct Z.eq_dec as [-> | other]; apply weighted_after_move; trivial; lia.
Qed.

(** * One run *)

Section Run.
Variable y : run.
Hypothesis forward : forall n, 0 <= distance y n.

(** The moves from [m] to [last] find each target beyond [x], and the targets pay at most [c] for them. *)
Let finishes (m last : Z) (c : Z -> Z -> R) (x : position) :=
  forall e, on_ray e -> forall j, (x e <= j < top)%Z ->
  exists n, (m <= n < last)%Z /\ finds y n e (G e (j + 1)%Z) /\ paid g y m n <= c e j.

(** Each of those targets pays at least its share of the first move. *)
Lemma first_move_is_paid m last c x e j :
  finishes m last c x -> on_ray e -> (x e <= j < top)%Z -> 0 <= share g * distance y m <= c e j.
Proof.
  intros finished in_range beyond.
  destruct (finished e in_range j beyond) as (n & range & _ & bounded).
  pose proof (share_range g) as share_bounds.
  pose proof (forward m) as first.
  pose proof (forward n) as final.
  unfold paid in bounded. destruct (Z.eq_dec n m) as [-> | later].
  - rewrite zsum_empty in bounded. nra.
  - rewrite zsum_first in bounded.
    assert (between : 0 <= zsum (distance y) (m + 1) n) by (apply zsum_nonneg; [lia | trivial]). nra.
Qed.

(** So their weighted cost is not negative. *)
Lemma total_nonneg m last c x :
  finishes m last c x -> (forall e, on_ray e -> (x e <= top)%Z) -> 0 <= total c x.
Proof.
  intros finished below.
  apply zsum_nonneg; [apply Z.lt_le_incl, rays_positive | ].
  intros e in_range.
  apply zsum_nonneg; [now apply below | ]. intros j beyond.
  pose proof (first_move_is_paid m last c x e j finished in_range beyond) as pays.
  apply Rmult_le_pos; [now apply weight_nonneg | lra].
Qed.

(** Move [m] reaches some rung [a] of some ray [e], and finds no target beyond the new position. *)
Lemma move_reaches_rung m x : unfinished x ->
  exists e a, on_ray e /\ (x e <= a <= top)%Z /\ (a = x e \/ G e a <= distance y m) /\
    forall e' j, on_ray e' -> (climb x e a e' <= j < top)%Z -> ~ finds y m e' (G e' (j + 1)%Z).
Proof.
  intros below. pose proof (rays_positive g) as some_ray.
  assert (nearest : exists e, on_ray e /\ (on_ray (ray y m) -> e = ray y m)).
  { exists (Z.max 0 (Z.min (ray y m) (rays g - 1))). lia. }
  destruct nearest as (e & in_range & its_ray).
  destruct (last_index_below (G e) (distance y m) (x e) top) as (a & range & reached & missed).
  { now apply Z.lt_le_incl, below. }
  exists e, a. repeat (split; [assumption | ]).
  intros e' j in_range' beyond [same_ray found].
  unfold climb in beyond. destruct Z.eq_dec as [-> | other]; [ | lia].
  apply (Rle_not_lt _ _ found), missed. lia.
Qed.

(** The targets that move [m] does not find pay for it in full, and are found by the later moves. *)
Lemma finishes_later m last c x x' : finishes m last c x -> (forall e, (x e <= x' e)%Z) ->
  (forall e j, on_ray e -> (x' e <= j < top)%Z -> ~ finds y m e (G e (j + 1)%Z)) ->
  finishes (m + 1) last (fun e j => c e j - distance y m) x'.
Proof.
  intros finished upwards missed e in_range j beyond. specialize (upwards e).
  destruct (finished e in_range j) as (n & range & found & bounded); [lia | ].
  assert (later : n <> m) by (intros ->; now apply (missed e j)).
  exists n. split; [lia | ]. split; [exact found | ].
  unfold paid in *. rewrite zsum_first in bounded. lra.
Qed.

(** The weighted cost of finishing is at least the fall of the potential: induct on the number of moves. *)
Lemma finishing_pays count : forall m c x,
  unfinished x -> finishes m (m + Z.of_nat count) c x -> Phi x - rest <= total c x.
Proof.
  pose proof (rays_positive g) as some_ray.
  induction count as [ | count IH]; intros m c x below finished.
  { specialize (below 0%Z).
    destruct (finished 0%Z) with (j := x 0%Z) as (n & range & _); lia. }
  destruct (move_reaches_rung m x below) as (e & a & in_range & range & reached & missed).
  assert (later : finishes (m + 1) (m + 1 + Z.of_nat count) (fun e j => c e j - distance y m) (climb x e a)).
  { replace (m + 1 + Z.of_nat count)%Z with (m + Z.of_nat (S count))%Z by lia.
    apply finishes_later with x; trivial. intros e'.
    unfold climb. destruct Z.eq_dec as [-> | ]; lia. }
  eapply Rle_trans; [ | apply (total_after_move c x e a (distance y m) in_range); [lia | ]].
  - destruct (move_pays x e a (distance y m)) as [[still_below step] | final_step]; trivial; [lia | | ].
    + specialize (IH _ _ _ still_below later). lra.
    + apply total_nonneg in later; [lra | ].
      intros e' range'. specialize (below e'). unfold climb. destruct Z.eq_dec; lia.
  - intros j found_now. apply (first_move_is_paid _ _ _ _ e j finished in_range). lia.
Qed.

(** Finitely many targets are all found within some finite stretch of the run, so the bound holds for it. *)
Lemma run_pays lo c : (lo < top)%Z ->
  (forall e, on_ray e -> forall j, (lo <= j < top)%Z -> costs_at_most g y e (G e (j + 1)%Z) (c e j)) ->
  Phi (fun _ => lo) - rest <= total c (fun _ => lo).
Proof.
  intros ordered costs.
  assert (stretch : eventually (fun N => finishes (- Z.of_nat N) (Z.of_nat N) c (fun _ => lo))).
  { apply finite_eventually. intros e in_range. apply finite_eventually. intros j range.
    destruct (costs e in_range j range) as (n & found & bounded).
    exists (S (Z.abs_nat n)). intros N large. exists n.
    split; [lia | ]. split; [exact found | ].
    apply bounded. lia. }
  destruct stretch as [N finished].
  apply (finishing_pays (2 * N) (- Z.of_nat N)); [now intros e _ | ].
  replace (- Z.of_nat N + Z.of_nat (2 * N))%Z with (Z.of_nat N) by lia. now apply finished.
Qed.
End Run.

(** * One player *)

(** The same holds for any bounds [budget] on the expected costs. *)
Lemma mean_pays Omega (mean : averaging Omega) Y lo budget :
  is_expectation mean -> (forall w n, 0 <= distance (Y w) n) -> (lo < top)%Z ->
  (forall e j, on_ray e -> (lo <= j)%Z ->
     expected_at_most mean (fun w => costs_at_most g (Y w) e (G e (j + 1)%Z)) (budget e j)) ->
  Phi (fun _ => lo) - rest <= total budget (fun _ => lo).
Proof.
  intros laws forward ordered within_budget. pose proof (rays_positive g) as some_ray.
  unfold total. rewrite <- (Rmult_1_l (zsum _ _ _)), <- zsum_scale.
  eapply (expected_at_least laws).
  - apply (expected_zsum laws) with (weight := fun _ => 1); [lia | ].
    intros e in_range. split; [lra | ].
    apply (expected_zsum laws (fun j w => costs_at_most g (Y w) e (G e (j + 1)%Z))); [lia | ].
    intros j range. split; [now apply weight_nonneg | now apply within_budget].
  - intros w x (per_ray & each_ray & ->).
    destruct (finite_choice (fun _ => 0) _ _ _ each_ray) as [c chosen].
    rewrite (zsum_ext _ (fun e => weighted top (v e) (c e) lo)).
    + apply (run_pays (Y w)); trivial. intros e in_range. now apply chosen.
    + intros e in_range. rewrite Rmult_1_l. apply chosen. lia.
Qed.

(** The rungs from [lo] on keep away from 0. This is why robustness is needed only from some target on. *)
Lemma least_rung lo :
  exists smallest, 0 < smallest /\ forall e j, on_ray e -> (lo <= j)%Z -> smallest <= G e j.
Proof.
  generalize (rays g) (Z.lt_le_incl _ _ (rays_positive g)). refine (Z_upward_ind _ 0 _ _).
  - exists 1. split; [lra | lia].
  - intros last _ (smallest & positive & least). exists (Rmin smallest (G last lo)). split.
    + apply Rmin_pos; [exact positive | apply rungs_rise].
    + intros e j in_range beyond. destruct (Z.eq_dec e last) as [-> | earlier].
      * eapply Rle_trans; [apply Rmin_r | now apply rising_le].
      * eapply Rle_trans; [apply Rmin_l | apply least; lia].
Qed.

(** The potential bound. The prediction is the target [G 0 1], which has the weight [v 0 0 - v 0 1]. *)
Theorem potential_bound rho chi lo : achievable g rho chi -> (lo <= 0)%Z -> (1 < top)%Z ->
  Phi (fun _ => lo) - rest
  <= rho * over_rays (fun e => weighted top (v e) (fun j => G e (j + 1)%Z) lo)
     + (chi - rho) * (v 0%Z 0%Z - v 0%Z 1%Z) * G 0%Z 1%Z.
Proof.
  intros achieved starts_left ends_right. pose proof (rays_positive g) as some_ray.
  destruct (least_rung lo) as (smallest & positive & least).
  destruct (achieved smallest (G 0%Z 1%Z)) as (Omega & mean & Y & [laws forward robust consistent]).
  { split; [exact positive | apply least; lia]. }
  pose (budget e j := (if Z.eq_dec e 0 then if Z.eq_dec j 0 then chi else rho else rho) * G e (j + 1)%Z).
  eapply Rle_trans; [apply (mean_pays Omega mean Y lo budget); trivial; [lia | ] | right].
  - intros e j in_range beyond. unfold budget.
    destruct (Z.eq_dec e 0) as [-> | ], (Z.eq_dec j 0) as [-> | ]; [exact consistent | ..];
      apply robust, least; lia.
  - unfold total. rewrite <- zsum_scale, !(zsum_first _ 0).
    rewrite (zsum_ext _ (fun e => rho * weighted top (v e) (fun j => G e (j + 1)%Z) lo)).
    + unfold budget. simpl Z.eq_dec. cbv iota.
      rewrite weighted_prediction by assumption. simpl. ring.
    + intros e other. unfold budget, weighted. destruct Z.eq_dec; [lia | ].
      rewrite <- zsum_scale. apply zsum_ext. intros j _. ring.
Qed.
End Ladders.
