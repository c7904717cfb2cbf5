(** Reasoning along the integers: induction, monotone sequences, finite ranges and recursion. *)

From Bidprofile Require Export Analysis.Prelude.

(** Split on each test [Z_le_gt_dec] in the goal, and drop the cases that cannot occur. *)
Ltac compare_indices := repeat (destruct Z_le_gt_dec; try (exfalso; lia)).

(** * Induction and monotone sequences *)

(** Induction upwards from [a]. *)
Lemma Z_upward_ind (P : Z -> Prop) a :
  P a -> (forall j, (a <= j)%Z -> P j -> P (j + 1)%Z) -> forall j, (a <= j)%Z -> P j.
Proof.
  intros base step. apply Zlt_lower_bound_ind. intros j earlier from_a.
  destruct (Z.eq_dec j a) as [-> | later]; [exact base | ].
  rewrite <- (Z.sub_add 1 j). apply step; [ | apply earlier]; lia.
Qed.

(** A sequence rises over a range if it rises at each step. *)
Lemma rises_by_steps (f : Z -> R) a b :
  (a <= b)%Z -> (forall j, (a <= j < b)%Z -> f j <= f (j + 1)%Z) -> f a <= f b.
Proof.
  revert b. refine (Z_upward_ind _ a _ _).
  - intros _. apply Rle_refl.
  - intros b ordered IH steps.
    apply Rle_trans with (f b); [apply IH; intros j range | ]; apply steps; lia.
Qed.

(** It falls if it falls at each step. *)
Lemma falls_by_steps (f : Z -> R) a b :
  (a <= b)%Z -> (forall j, (a <= j < b)%Z -> f (j + 1)%Z <= f j) -> f b <= f a.
Proof.
  intros ordered steps.
  apply Ropp_le_cancel, (rises_by_steps (fun j => - f j)); [exact ordered | ].
  intros j range. now apply Ropp_le_contravar, steps.
Qed.

(** It is constant if no step changes it. *)
Lemma constant_by_steps (f : Z -> R) a b :
  (forall j, (Z.min a b <= j < Z.max a b)%Z -> f (j + 1)%Z = f j) -> f a = f b.
Proof.
  intros steps.
  destruct (Z_le_gt_dec a b) as [ordered | reversed]; apply Rle_antisym;
    solve [apply rises_by_steps; [lia | intros j range; rewrite steps by lia; apply Rle_refl]
          | apply falls_by_steps; [lia | intros j range; rewrite steps by lia; apply Rle_refl]].
Qed.

(** * Finite ranges *)

(** Finitely many choices can be made at once. This needs no axiom. *)
Lemma finite_choice {A} (default : A) (P : Z -> A -> Prop) a b :
  (forall j, (a <= j < b)%Z -> exists x, P j x) -> exists f, forall j, (a <= j < b)%Z -> P j (f j).
Proof.
  destruct (Z_le_gt_dec a b) as [ordered | empty]; [ | exists (fun _ => default); lia].
  revert b ordered. refine (Z_upward_ind _ a _ _).
  - exists (fun _ => default). lia.
  - intros b ordered IH possible.
    destruct IH as [f chosen]; [intros j range; apply possible; lia | ].
    destruct (possible b) as [x last]; [lia | ].
    exists (fun j => if Z.eq_dec j b then x else f j). intros j range.
    destruct Z.eq_dec as [-> | earlier]; [exact last | apply chosen; lia].
Qed.

(** Finitely many properties that each hold eventually hold together eventually. *)
Lemma finite_eventually (P : Z -> nat -> Prop) a b :
  (forall j, (a <= j < b)%Z -> eventually (P j)) ->
  eventually (fun N => forall j, (a <= j < b)%Z -> P j N).
Proof.
  destruct (Z_le_gt_dec a b) as [ordered | empty]; [ | exists O; lia].
  revert b ordered. refine (Z_upward_ind _ a _ _).
  - exists O. lia.
  - intros b ordered IH each.
    destruct IH as [M earlier]; [intros j range; apply each; lia | ].
    destruct (each b) as [M' last]; [lia | ].
    exists (M + M')%nat. intros N large j range.
    destruct (Z.eq_dec j b) as [-> | different]; [apply last | apply earlier]; lia.
Qed.

(** Among the indices after [a], up to [b], either none has [g i <= u] or there is a last that has. *)
Lemma last_index_below (g : Z -> R) u a b : (a <= b)%Z ->
  exists i, (a <= i <= b)%Z /\ (i = a \/ g i <= u) /\ forall j, (i < j <= b)%Z -> u < g j.
Proof.
  revert b. refine (Z_upward_ind _ a _ _).
  - exists a. repeat split; lia.
  - intros b ordered (i & range & below & above).
    destruct (Rle_lt_dec (g (b + 1)%Z) u) as [last_below | last_above].
    + exists (b + 1)%Z. repeat split; [lia | lia | now right | lia].
    + exists i. repeat split; [lia | lia | exact below | ]. intros j later.
      destruct (Z.eq_dec j (b + 1)) as [-> | different]; [exact last_above | apply above; lia].
Qed.

(** * Recursion *)

(** A rule that makes each term from those before it extends any data on [j <= 0] to all of Z. *)
Lemma Z_recursion {A} (data : Z -> A) (next : (Z -> A) -> Z -> A) :
  (forall f g j, (forall i, (i <= j)%Z -> f i = g i) -> next f j = next g j) ->
  exists u, (forall j, (j <= 0)%Z -> u j = data j) /\ forall j, (0 <= j)%Z -> u (j + 1)%Z = next u j.
Proof.
  intros looks_back.
  pose (stage := fix stage m := match m with
    | O => data
    | S m => fun j => if Z_le_gt_dec j (Z.of_nat m) then stage m j else next (stage m) (Z.of_nat m)
    end).
  assert (settled : forall m j, (j <= Z.of_nat m)%Z -> stage m j = stage (Z.to_nat j) j).
  { induction m as [ | m IH]; intros j reached; [now replace (Z.to_nat j) with O by lia | ].
    destruct (Z_le_gt_dec j (Z.of_nat m)) as [old | new].
    - simpl. compare_indices. now apply IH.
    - now replace (Z.to_nat j) with (S m) by lia. }
  exists (fun j => stage (Z.to_nat j) j). split; intros j range.
  - now replace (Z.to_nat j) with O by lia.
  - replace (Z.to_nat (j + 1)) with (S (Z.to_nat j)) by lia. simpl. compare_indices.
    rewrite Z2Nat.id by lia. apply looks_back. intros i earlier. apply settled. lia.
Qed.
