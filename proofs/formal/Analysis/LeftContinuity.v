(** Profiles are left-continuous.

    Where a profile is tight it is a multiple of an area, and areas are continuous. Gluing gives the joint to
    the piece on its left, so it keeps left-continuity even where it makes a jump. *)

From Bidprofile Require Import Statements Analysis.Primitive Analysis.Head Analysis.Tight.

(** A continuous function is left-continuous. *)
Lemma left_continuous_of_continuous f : continuous_everywhere f -> left_continuous f.
Proof. intros f_continuous x. exact (filterlim_filter_le_1 f (filter_le_within _) (f_continuous x)). Qed.

(** Left-continuity at [x] depends only on the values in an interval that ends at [x]. *)
Lemma left_continuous_local (f g : R -> R) a x : a < x -> (forall y, a < y <= x -> g y = f y) ->
  left_continuous f -> filterlim g (at_left x) (locally (g x)).
Proof.
  intros ordered equal f_continuous. rewrite equal by lra.
  apply filterlim_ext_loc with f; [ | apply f_continuous].
  unfold at_left, within. generalize (open_gt a x ordered). apply filter_imp.
  intros y after before. symmetry. apply equal. lra.
Qed.

(** So a function is left-continuous if it agrees with one such function up to [p], and another beyond. *)
Lemma left_continuous_pieces p (f g h : R -> R) :
  (forall x, x <= p -> h x = f x) -> (forall x, p < x -> h x = g x) ->
  left_continuous f -> left_continuous g -> left_continuous h.
Proof.
  intros up_to beyond f_continuous g_continuous x. destruct (Rle_lt_dec x p) as [on_left | on_right].
  - apply (left_continuous_local f h (x - 1)); [lra | intros y near; apply up_to; lra | trivial].
  - apply (left_continuous_local g h p); [lra | intros y near; apply beyond; lra | trivial].
Qed.

(** The head is glued from two smooth pieces. *)
Lemma head_left_continuous c t : left_continuous (head c t).
Proof.
  apply (left_continuous_pieces (plateau c t) (fun _ => 1) (growth c t));
    [apply glue_left | apply glue_right | | ].
  all: apply left_continuous_of_continuous, continuous_smooth; intros x; unfold growth; now auto_derive.
Qed.

(** A multiple of an area is left-continuous. *)
Lemma area_left_continuous {f F} rho : primitive f F -> left_continuous (fun x => / rho * F x).
Proof. intros area. eapply left_continuous_of_continuous, primitive_continuous, primitive_scale, area. Qed.

(** A tight profile is such a multiple up to 0, and the head beyond. *)
Theorem tight_left_continuous {c t rho G F C} : tight_profile c t rho G F C -> left_continuous G.
Proof.
  intros tight. apply (left_continuous_pieces 0 (fun x => / rho * C x) (head c t)).
  - intros x on_left. rewrite (tight_left tight x on_left). field. apply Rgt_not_eq, tight.
  - apply tight.
  - eapply area_left_continuous, tight.
  - apply head_left_continuous.
Qed.
