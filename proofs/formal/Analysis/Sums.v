(** Finite sums over ranges of integers.

    A sum is a difference of two values of a primitive, as an integral is. So sums obey Chasles's relation
    with no condition on their ends, and one evaluates a sum by checking a single step of its primitive. *)

From Bidprofile Require Import Statements.
From Bidprofile Require Export Analysis.Integers.

(** The primitive of [f] that vanishes at 0. *)
Definition antidifference (f : Z -> R) (j : Z) : R :=
  sum_before (fun i => f (Z.of_nat i)) (Z.to_nat j)
  - sum_before (fun i => f (- Z.of_nat i - 1)%Z) (Z.to_nat (- j)).

(** [f a + f (a + 1) + ... + f (b - 1)]. *)
Definition zsum (f : Z -> R) (a b : Z) : R := antidifference f b - antidifference f a.

(** * The ends of a sum *)

(** An empty sum is 0. *)
Lemma zsum_empty f a : zsum f a a = 0.
Proof. unfold zsum. ring. Qed.

(** Chasles's relation. *)
Lemma zsum_split f a b c : zsum f a c = zsum f a b + zsum f b c.
Proof. unfold zsum. ring. Qed.

(** Take out the last term. *)
Lemma zsum_last f a b : zsum f a (b + 1) = zsum f a b + f b.
Proof.
  unfold zsum, antidifference. destruct (Z_le_gt_dec 0 b) as [right_of_0 | left_of_0].
  - replace (Z.to_nat (b + 1)) with (S (Z.to_nat b)) by lia.
    replace (Z.to_nat (- (b + 1))) with (Z.to_nat (- b)) by lia.
    simpl. rewrite Z2Nat.id by lia. ring.
  - replace (Z.to_nat (- b)) with (S (Z.to_nat (- (b + 1)))) by lia.
    replace (Z.to_nat (b + 1)) with (Z.to_nat b) by lia.
    simpl. replace (- Z.of_nat (Z.to_nat (- (b + 1))) - 1)%Z with b by lia. ring.
Qed.

(** Take out the first term. *)
Lemma zsum_first f a b : zsum f a b = f a + zsum f (a + 1) b.
Proof. rewrite (zsum_split f a (a + 1) b), zsum_last, zsum_empty. ring. Qed.

(** Slide the range one step to the right. *)
Lemma zsum_slide f a b : zsum f (a + 1) (b + 1) = zsum f a b + f b - f a.
Proof. rewrite zsum_last, (zsum_first f a). ring. Qed.

(** * Evaluating sums *)

(** A sum of differences telescopes. *)
Lemma zsum_telescope (F f : Z -> R) a b :
  (forall j, (Z.min a b <= j < Z.max a b)%Z -> f j = F (j + 1)%Z - F j) -> zsum f a b = F b - F a.
Proof.
  intros differences.
  enough (same : zsum f a a - F a = zsum f a b - F b) by (rewrite zsum_empty in same; lra).
  apply (constant_by_steps (fun j => zsum f a j - F j)). intros j range.
  rewrite zsum_last, differences by exact range. ring.
Qed.

(** A sum depends only on the terms in its range. *)
Lemma zsum_ext f g a b :
  (forall j, (Z.min a b <= j < Z.max a b)%Z -> f j = g j) -> zsum f a b = zsum g a b.
Proof.
  intros same. rewrite (zsum_telescope (zsum g a)), zsum_empty; [ring | ].
  intros j range. rewrite zsum_last, same by exact range. ring.
Qed.

(** Sums are linear: [h] is the combination [p f + q g]. *)
Lemma zsum_linear p f q g h a b :
  (forall j, (Z.min a b <= j < Z.max a b)%Z -> h j = p * f j + q * g j) ->
  zsum h a b = p * zsum f a b + q * zsum g a b.
Proof.
  intros combination.
  rewrite (zsum_telescope (fun j => p * zsum f a j + q * zsum g a j)), !zsum_empty; [ring | ].
  intros j range. rewrite !zsum_last, combination by exact range. ring.
Qed.

(** The differences across [n] steps telescope to two windows of [n] terms. *)
Lemma zsum_delayed F f n a b :
  (forall j, f j = F j - F (j + n)%Z) -> zsum f a b = zsum F a (a + n) - zsum F b (b + n).
Proof.
  intros differences. rewrite (zsum_telescope (fun j => - zsum F j (j + n))); [ring | ].
  intros j _. replace (j + 1 + n)%Z with (j + n + 1)%Z by lia.
  rewrite zsum_slide, differences. ring.
Qed.

(** A constant factor comes out. *)
Lemma zsum_scale k f a b : zsum (fun j => k * f j) a b = k * zsum f a b.
Proof. rewrite (zsum_linear k f 0 f); intros; ring. Qed.

(** The sum of a constant. *)
Lemma zsum_constant c a b : zsum (fun _ => c) a b = IZR (b - a) * c.
Proof.
  rewrite (zsum_telescope (fun j => IZR j * c)), minus_IZR; [ring | ].
  intros j _. rewrite plus_IZR. ring.
Qed.

(** * Comparing sums *)

(** Larger terms have a larger sum. *)
Lemma zsum_le f g a b : (a <= b)%Z -> (forall j, (a <= j < b)%Z -> f j <= g j) -> zsum f a b <= zsum g a b.
Proof.
  intros ordered smaller.
  enough (rises : zsum g a a - zsum f a a <= zsum g a b - zsum f a b) by (rewrite !zsum_empty in rises; lra).
  apply (rises_by_steps (fun j => zsum g a j - zsum f a j)); [exact ordered | ].
  intros j range. rewrite !zsum_last. specialize (smaller j range). lra.
Qed.

(** Non-negative terms have a non-negative sum. *)
Lemma zsum_nonneg f a b : (a <= b)%Z -> (forall j, (a <= j < b)%Z -> 0 <= f j) -> 0 <= zsum f a b.
Proof.
  intros ordered nonneg.
  rewrite <- (Rmult_0_r (IZR (b - a))), <- zsum_constant. now apply zsum_le.
Qed.

(** The sum of [n] terms lies between [n] times any bounds on them. *)
Lemma zsum_window f j n low high : (0 <= n)%Z -> (forall i, (j <= i < j + n)%Z -> low <= f i <= high) ->
  IZR n * low <= zsum f j (j + n) <= IZR n * high.
Proof.
  intros nonneg bounded.
  replace (IZR n) with (IZR (j + n - j)) by (f_equal; lia). rewrite <- !zsum_constant.
  split; (apply zsum_le; [lia | apply bounded]).
Qed.
