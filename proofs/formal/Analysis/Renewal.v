(** The renewal equation that serves both problems.

    Right of 0 the slope of [A] is prescribed. Left of 0, [A x] is the average of [A] over [x, x + 1] against
    a positive kernel of mass below 1. The equation has a positive and continuous solution, because averaging
    is a monotone operator on the functions that rise no faster than the prescribed slope. *)

From Bidprofile Require Import Analysis.Elementary Analysis.FixedPoint Analysis.Kernel.

Section Renewal.
Variables (k : R -> R) (mass : R) (slope area : R -> R).
Hypothesis is_kernel : kernel k mass.
Hypothesis mass_small : mass < 1.
Hypothesis slope_rising : rising slope.
Hypothesis slope_large : forall x, 1 <= slope x.
Hypothesis slope_area : primitive slope area.
Hypothesis area_at_0 : area 0 = 0.

(** * Tame functions *)

(** [f] rises, and left of any [b >= 1] it does so no faster than [slope b]. *)
Definition tame (f : R -> R) : Prop :=
  forall x y b, x <= y <= b -> 1 <= b -> 0 <= f y - f x <= slope b * (y - x).

(** A tame function is locally Lipschitz, so continuous. *)
Lemma tame_continuous f : tame f -> continuous_everywhere f.
Proof.
  intros f_tame x. apply filterlim_locally. intros eps.
  pose (b := Rabs x + 1). pose proof (slope_large b) as large.
  assert (radius : 0 < Rmin 1 (eps / slope b)).
  { apply Rmin_pos; [ | apply Rdiv_lt_0_compat; [apply cond_pos | ]]; lra. }
  exists (mkposreal _ radius). intros y near.
  change (Rabs (y - x) < Rmin 1 (eps / slope b)) in near. change (Rabs (f y - f x) < eps).
  apply Rmin_Rgt in near as [within_1 within_eps]. apply Rlt_div_r in within_eps; [ | lra].
  assert (room : x <= b /\ y <= b /\ 1 <= b) by (unfold b; clear - within_1; split_Rabs; lra).
  destruct (Rle_dec x y); [specialize (f_tame x y b) | specialize (f_tame y x b)]; split_Rabs; lra.
Qed.

(** The prescribed part is tame. *)
Lemma area_tame : tame area.
Proof.
  intros x y b [ordered bounded] _.
  pose proof (primitive_between slope area x y slope_area slope_rising ordered) as rectangles.
  pose proof (slope_large x) as large. pose proof (slope_rising y b bounded) as smaller. nra.
Qed.

(** It grows at least as fast as [x]. *)
Lemma area_large x : 0 <= x -> x <= area x.
Proof.
  intros on_right.
  pose proof (primitive_between slope area 0 x slope_area slope_rising on_right) as rectangles.
  pose proof (slope_large 0) as large. nra.
Qed.

(** * The candidates

    At 0 the equation involves only the prescribed part, and so it fixes the value there. *)

Definition origin : R := ahead k area 0 / (1 - mass).

Definition extend (f : R -> R) : R -> R := glue 0 f (fun x => origin + area x).

Record candidate (f : R -> R) : Prop := {
  candidate_tame : tame f;
  candidate_nonnegative : forall x, 0 <= f x;
  candidate_right : forall x, 0 <= x -> f x = origin + area x;
}.

(** The value at 0 is positive. *)
Lemma origin_positive : 0 < origin.
Proof.
  apply Rdiv_lt_0_compat; [ | lra].
  apply (ahead_positive is_kernel); [apply tame_continuous, area_tame | | ];
    intros y on_right; pose proof (area_large y) as large; lra.
Qed.

(** Candidates are continuous, so they can be averaged. *)
Lemma candidate_continuous f : candidate f -> continuous_everywhere f.
Proof. intros [f_tame _ _]. now apply tame_continuous. Qed.

(** Every candidate satisfies the equation at 0. *)
Lemma candidate_at_0 f : candidate f -> ahead k f 0 = origin.
Proof.
  intros member. pose proof (candidate_continuous f member) as f_continuous.
  pose proof (tame_continuous area area_tame) as area_continuous.
  assert (at_most : ahead k f 0 <= ahead k area 0 + origin * mass).
  { apply ahead_compare; try assumption. intros u inside. rewrite (candidate_right f member); lra. }
  assert (at_least : ahead k area 0 <= ahead k f 0 + - origin * mass).
  { apply ahead_compare; try assumption. intros u inside. rewrite (candidate_right f member); lra. }
  assert (balance : origin = ahead k area 0 + origin * mass) by (unfold origin; field; lra).
  lra.
Qed.

(** A left half that rises slowly enough to the value [origin] extends to a candidate. *)
Lemma extend_candidate f :
  (forall x y, x <= y <= 0 -> 0 <= f y - f x <= slope 1 * (y - x)) -> (forall x, 0 <= f x) ->
  f 0 = origin -> candidate (extend f).
Proof.
  intros slow nonnegative at_0. split.
  - intros x y b ordered large. pose proof (slope_rising 1 b large) as steeper.
    unfold extend, glue. destruct (Rle_dec y 0), (Rle_dec x 0); try lra.
    + specialize (slow x y). nra.
    + specialize (slow x 0). pose proof (area_tame 0 y b) as right_part. nra.
    + pose proof (area_tame x y b) as right_part. lra.
  - intros x. unfold extend, glue. destruct Rle_dec; [apply nonnegative | ].
    pose proof origin_positive as positive. pose proof (area_large x) as large. lra.
  - intros x on_right. unfold extend. rewrite glue_meeting; lra.
Qed.

(** The conditions on a candidate pass to infima. *)
Lemma infimum_candidate (family : (R -> R) -> Prop) f0 g :
  family f0 -> (forall f, family f -> candidate f) -> is_infimum family g -> candidate g.
Proof.
  intros member0 candidates [below greatest]. split.
  - intros x y b ordered large.
    enough (g x <= g y /\ g y - slope b * (y - x) <= g x) by lra.
    split; apply greatest; intros f member;
      pose proof (candidate_tame f (candidates f member) x y b ordered large) as f_tame.
    + specialize (below f x member). lra.
    + specialize (below f y member). lra.
  - intros x. apply greatest. intros f member. now apply candidates.
  - intros x on_right. apply Rle_antisym.
    + rewrite <- (candidate_right f0) by auto. now apply below.
    + apply greatest. intros f member. rewrite (candidate_right f) by auto. apply Rle_refl.
Qed.

(** * The operator *)

Definition renew (f : R -> R) : R -> R := extend (ahead k f).

(** It maps candidates to candidates: a mass below 1 cannot make a function steeper. *)
Lemma renew_candidate f : candidate f -> candidate (renew f).
Proof.
  intros member. pose proof (candidate_continuous f member) as f_continuous.
  pose proof member as [f_tame nonnegative _]. apply extend_candidate.
  - intros x y ordered.
    assert (rises : ahead k f x <= ahead k f y).
    { apply (ahead_monotone is_kernel); try assumption.
      intros u inside. specialize (f_tame (u + x) (u + y) 1). lra. }
    assert (slowly : ahead k f y <= ahead k f x + slope 1 * (y - x) * mass).
    { apply ahead_compare; try assumption. intros u inside. specialize (f_tame (u + x) (u + y) 1). lra. }
    assert (gain : 0 <= slope 1 * (y - x)) by (specialize (slope_large 1); nra).
    nra.
  - intros x. now apply (ahead_nonnegative is_kernel).
  - now apply candidate_at_0.
Qed.

(** It is monotone. *)
Lemma renew_monotone f g :
  candidate f -> candidate g -> (forall x, f x <= g x) -> forall x, renew f x <= renew g x.
Proof.
  intros f_member g_member below x. unfold renew, extend, glue. destruct Rle_dec; [ | apply Rle_refl].
  apply (ahead_monotone is_kernel); auto using candidate_continuous.
Qed.

(** The candidate that is constant left of 0 is the largest, so it is a supersolution. *)
Lemma constant_supersolution : supersolution candidate renew (extend (fun _ => origin)).
Proof.
  assert (member : candidate (extend (fun _ => origin))).
  { apply extend_candidate; [ | intros _; apply Rlt_le, origin_positive | reflexivity].
    intros x y ordered. specialize (slope_large 1). nra. }
  split; [exact member | ]. intros x.
  destruct (renew_candidate _ member) as [renewed_tame _ renewed_right].
  destruct (Rle_lt_dec x 0) as [on_left | on_right].
  - unfold extend at 2. rewrite glue_left by exact on_left.
    specialize (renewed_tame x 0 1). specialize (renewed_right 0). lra.
  - rewrite renewed_right, (candidate_right _ member); lra.
Qed.

(** * The solution *)

(** A solution is positive right of 0, and the equation carries that leftwards by half a unit at a time. *)
Lemma solution_positive A : candidate A -> (forall x, x <= 0 -> A x = ahead k A x) -> forall x, 0 < A x.
Proof.
  intros member equation.
  assert (base : forall x, 0 <= x -> 0 < A x).
  { intros x on_right. rewrite (candidate_right A member x on_right).
    pose proof origin_positive as positive. pose proof (area_large x) as large. lra. }
  assert (steps : forall m x, - INR m / 2 <= x -> 0 < A x).
  { induction m as [ | m earlier]; intros x within; [apply base; simpl in within; lra | ].
    rewrite S_INR in within. destruct (Rle_dec x 0) as [on_left | ]; [ | apply base; lra].
    rewrite (equation x on_left). apply (ahead_positive is_kernel).
    - now apply candidate_continuous.
    - intros y _. apply member.
    - intros y further. apply earlier. lra. }
  intros x. destruct (nat_above (- 2 * x)) as [m large]. apply (steps m). lra.
Qed.

(** The operator's fixed point solves the equation. *)
Theorem renewal_solution : exists A,
  continuous_everywhere A /\ (forall x, 0 < A x) /\
  (forall x, 0 <= x -> A x = A 0 + area x) /\
  (forall x, x <= 0 -> is_RInt (fun u => k u * A (u + x)) 0 1 (A x)).
Proof.
  destruct (fixed_point_exists candidate renew (fun f x member => candidate_nonnegative f member x)
    infimum_candidate renew_candidate renew_monotone _ constant_supersolution) as (A & member & fixed).
  assert (equation : forall x, x <= 0 -> A x = ahead k A x).
  { intros x on_left. rewrite <- fixed. now apply glue_left. }
  exists A. repeat split.
  - now apply candidate_continuous.
  - now apply solution_positive.
  - intros x on_right. rewrite !(candidate_right A member); lra.
  - intros x on_left. rewrite (equation x on_left).
    now apply (ahead_integral is_kernel), candidate_continuous.
Qed.
End Renewal.
