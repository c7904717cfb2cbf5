(** What follows from the three laws of an expectation: changes of scale, Yao's principle, and coin tosses. *)

From Bidprofile Require Import Statements Analysis.Sums.

Section Laws.
Context {Omega : Type} {mean : averaging Omega}.
Hypothesis laws : is_expectation mean.

(** A bound on an expected cost passes to an increasing affine function of that cost. *)
Lemma expected_affine a k (costs costs' : Omega -> R -> Prop) bound bound' :
  expected_at_most mean costs bound -> 0 <= k -> a + k * bound <= bound' ->
  (forall w c, costs w c -> costs' w (a + k * c)) -> expected_at_most mean costs' bound'.
Proof.
  intros (f & m & is_cost & has_mean & bounded) nonneg weaker transfer.
  exists (fun w => a + k * f w), (a + k * m). repeat split.
  - intros w. apply transfer, is_cost.
  - apply (mean_linear _ laws (fun _ => a)); [apply (mean_constant _ laws) | exact has_mean].
  - nra.
Qed.

(** Bounds on finitely many expected costs give a bound on any positive combination of those costs. *)
Lemma expected_zsum (costs : Z -> Omega -> R -> Prop) (weight bound : Z -> R) a b : (a <= b)%Z ->
  (forall j, (a <= j < b)%Z -> 0 <= weight j /\ expected_at_most mean (costs j) (bound j)) ->
  expected_at_most mean
    (fun w total => exists c,
       (forall j, (a <= j < b)%Z -> costs j w (c j)) /\ total = zsum (fun j => weight j * c j) a b)
    (zsum (fun j => weight j * bound j) a b).
Proof.
  revert b. refine (Z_upward_ind _ a _ _).
  - intros _. exists (fun _ => 0), 0. rewrite zsum_empty.
    repeat split; [ | apply laws | lra].
    exists (fun _ => 0). split; [lia | now rewrite zsum_empty].
  - intros b ordered IH each.
    destruct IH as (f & m & is_total & f_mean & f_bound); [intros j range; apply each; lia | ].
    destruct (each b) as (nonneg & g & m' & is_cost & g_mean & g_bound); [lia | ].
    exists (fun w => f w + weight b * g w), (m + weight b * m').
    repeat split; [ | now apply laws | rewrite zsum_last; nra].
    intros w. destruct (is_total w) as (c & are_costs & ->).
    exists (fun j => if Z.eq_dec j b then g w else c j). split.
    + intros j range.
      destruct Z.eq_dec as [-> | earlier]; [apply is_cost | apply are_costs; lia].
    + rewrite zsum_last.
      f_equal; [apply zsum_ext; intros j range | ]; destruct Z.eq_dec; trivial; lia.
Qed.

(** Yao's principle: what every outcome pays at least, the mean pays at least. *)
Lemma expected_at_least (costs : Omega -> R -> Prop) least bound :
  expected_at_most mean costs bound -> (forall w c, costs w c -> least <= c) -> least <= bound.
Proof.
  intros (f & m & is_cost & has_mean & bounded) each_outcome.
  apply Rle_trans with m; [ | exact bounded].
  apply (mean_monotone _ laws (fun _ => least) f); [ | apply laws | exact has_mean].
  intros w. apply (each_outcome w), is_cost.
Qed.
End Laws.

(** * Tossing a coin *)

Section Coin.
Context {Omega Omega' : Type}.
Variables (mean : averaging Omega) (mean' : averaging Omega') (p : R).
Hypothesis probability : 0 <= p <= 1.

(** Draw from [mean'] with probability [p], and otherwise from [mean]. *)
Definition toss : averaging (Omega + Omega') := fun f m =>
  exists a b, mean (fun w => f (inl w)) a /\ mean' (fun w => f (inr w)) b /\ m = (1 - p) * a + p * b.

(** That is again an expectation. *)
Lemma toss_is_expectation : is_expectation mean -> is_expectation mean' -> is_expectation toss.
Proof.
  intros laws laws'. split.
  - intros c. exists c, c. repeat split; [apply laws | apply laws' | ring].
  - intros f g m m' k (a & b & f_left & f_right & ->) (a' & b' & g_left & g_right & ->).
    exists (a + k * a'), (b + k * b').
    repeat split; [now apply laws | now apply laws' | ring].
  - intros f g m m' smaller (a & b & f_left & f_right & ->) (a' & b' & g_left & g_right & ->).
    pose proof (mean_monotone _ laws _ _ _ _ (fun w => smaller (inl w)) f_left g_left) as on_left.
    pose proof (mean_monotone _ laws' _ _ _ _ (fun w => smaller (inr w)) f_right g_right) as on_right.
    nra.
Qed.

(** Its expected costs are the averages of the two. *)
Lemma toss_expected (costs : Omega + Omega' -> R -> Prop) a b bound :
  expected_at_most mean (fun w => costs (inl w)) a -> expected_at_most mean' (fun w => costs (inr w)) b ->
  bound = (1 - p) * a + p * b -> expected_at_most toss costs bound.
Proof.
  intros (f & m & f_cost & f_mean & f_bound) (g & m' & g_cost & g_mean & g_bound) ->.
  exists (fun w => match w with inl w => f w | inr w => g w end), ((1 - p) * m + p * m').
  repeat split.
  - intros [w | w]; [apply f_cost | apply g_cost].
  - now exists m, m'.
  - nra.
Qed.
End Coin.
