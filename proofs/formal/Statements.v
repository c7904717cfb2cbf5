(** The paper's two problems and their optimal trade-offs, as statements. Nothing is proved here.

    A reader who trusts Coq's kernel needs to read this file and no other. The prediction is 1. *)

From Coq Require Import Reals ZArith.
(* Coquelicot's coercions between R and Rbar form a cycle, of which Coq warns at each import. *)
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
Local Set Warnings "ambiguous-paths".
Open Scope R_scope.

(** * Randomness

    [mean f m] says that the random number [f] has the finite expectation [m]. The lower bounds assume only
    the three laws below, so they cover every probability space. *)

Definition averaging (Omega : Type) : Type := (Omega -> R) -> R -> Prop.

Record is_expectation {Omega} (mean : averaging Omega) : Prop := {
  mean_constant : forall c, mean (fun _ => c) c;
  mean_linear : forall f g a b k, mean f a -> mean g b -> mean (fun w => f w + k * g w) (a + k * b);
  mean_monotone : forall f g a b, (forall w, f w <= g w) -> mean f a -> mean g b -> a <= b;
}.

(** The algorithms draw one shift, uniformly from [0, 1]. *)
Definition uniform : averaging R := fun f m => is_RInt f 0 1 m.

(** Each outcome [w] has a cost, and the expected cost is at most [bound]. *)
Definition expected_at_most {Omega} (mean : averaging Omega) (costs : Omega -> R -> Prop) (bound : R)
    : Prop :=
  exists f m, (forall w, costs w (f w)) /\ mean f m /\ m <= bound.

(** [y n + y (n - 1) + y (n - 2) + ... = total]. *)
Definition sums_back (y : Z -> R) (n : Z) (total : R) : Prop :=
  is_series (fun k => y (n - Z.of_nat k)%Z) total.

(** * Online bidding *)

(** The bidder pays each bid, up to and including the first that reaches the target. *)
Definition bidding_cost (b : Z -> R) (T cost : R) : Prop :=
  exists n, b (n - 1)%Z < T <= b n /\ sums_back b n cost.

Definition bidder {Omega} (mean : averaging Omega) (B : Omega -> Z -> R) (rho chi : R) : Prop :=
  (forall w n, 0 < B w n < B w (n + 1)%Z) /\
  (forall T, 0 < T -> expected_at_most mean (fun w => bidding_cost (B w) T) (rho * T)) /\
  expected_at_most mean (fun w => bidding_cost (B w) 1) chi.

(** Theorem 1's curve. *)
Definition bidding_curve (s rho chi : R) : Prop :=
  0 < s <= 1 /\ rho = exp s / s /\
  (s <= ln 2 /\ chi = (exp s - 1) / s \/
   ln 2 < s /\ exists xi, 1 <= xi <= exp 1 /\ xi * (2 - ln xi) = exp s /\ chi = xi / s).

Definition bidding_curve_exists : Prop :=
  forall s, 0 < s <= 1 -> exists rho chi, bidding_curve s rho chi.

Definition bidding_attained : Prop :=
  forall s rho chi, bidding_curve s rho chi -> exists B, bidder uniform B rho chi.

Definition bidding_optimal : Prop :=
  forall s rho chi, bidding_curve s rho chi ->
  forall Omega (mean : averaging Omega) B rho' chi', is_expectation mean -> bidder mean B rho' chi' ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.

(** * Linear search

    [y n] is the distance of turn [n]. Even turns are on the positive side, and odd turns on the negative. *)

Definition search_cost (y : Z -> R) (T cost : R) : Prop :=
  exists n detour,
    (Z.Even n <-> 0 < T) /\ y (n - 2)%Z < Rabs T <= y n /\
    sums_back y (n - 1) detour /\ cost = Rabs T + 2 * detour.

Definition searcher {Omega} (mean : averaging Omega) (Y : Omega -> Z -> R) (rho chi : R) : Prop :=
  (forall w n, 0 < Y w n < Y w (n + 2)%Z) /\
  (forall T, T <> 0 -> expected_at_most mean (fun w => search_cost (Y w) T) (rho * Rabs T)) /\
  expected_at_most mean (fun w => search_cost (Y w) 1) chi.

(** [0 < s <= s_star], where [s_star] solves [(s - 1) * exp s = 1]. *)
Definition search_range (s : R) : Prop := 0 < s /\ (s - 1) * exp s <= 1.

(** [K(s)] for [s <= s_K]. It is at most 1 exactly there. *)
Definition flat_K (s : R) : R := exp s * (exp (2 * s) - 1 + 2 * s * exp s) / (1 + exp s) ^ 2.

(** Theorem 16's curve, in the searcher's ratios. *)
Definition search_curve (s rho chi : R) : Prop :=
  search_range s /\ rho = 1 + (1 + exp s) / s /\
  (flat_K s <= 1 /\ chi = 1 + (exp (2 * s) - 1 - 2 * s) / (s * (1 + exp s)) \/
   1 < flat_K s /\ exists K,
     1 <= K <= exp (2 * s) /\
     (exp s - K) * ln K + K * (3 + exp (- s)) = exp s * (exp s + 2 * s - 1) /\
     chi = 1 + (exp (2 * s) + 1 + (1 + K) * ln K - 2 * K - 2 * s) / (s * (1 + exp s))).

Definition search_curve_exists : Prop :=
  forall s, search_range s -> exists rho chi, search_curve s rho chi.

Definition search_attained : Prop :=
  forall s rho chi, search_curve s rho chi -> exists Y, searcher uniform Y rho chi.

(** The paper's conjecture. *)
Definition search_optimal : Prop :=
  forall s rho chi, search_curve s rho chi ->
  forall Omega (mean : averaging Omega) Y rho' chi', is_expectation mean -> searcher mean Y rho' chi' ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.

(** The lower bounds are not empty: they apply to the algorithms' own randomness. *)
Definition uniform_is_expectation : Prop := is_expectation uniform.

(** * Excursion profiles *)

Definition left_continuous (G : R -> R) : Prop := forall x, filterlim G (at_left x) (locally (G x)).

(** One side of a profile: [G] is positive, non-decreasing and left-continuous, and [A x] is its integral
    from minus infinity to [x]. *)
Record profile_side (G A : R -> R) : Prop := {
  side_positive : forall x, 0 < G x;
  side_non_decreasing : forall x y, x <= y -> G x <= G y;
  side_left_continuous : left_continuous G;
  side_integral : forall x, is_RInt_gen G (Rbar_locally m_infty) (at_point x) (A x);
}.

(** Definition 12. Its [C+ x] is [Ap x + Am x], and its [C- x] is [Ap (x + 1) + Am x]. *)
Definition excursion_profile (Gp Gm : R -> R) (rho chi : R) : Prop :=
  0 < chi <= rho /\
  exists Ap Am, profile_side Gp Ap /\ profile_side Gm Am /\
    (forall x, (x < 0 -> Gp x < 1) /\ (0 < x -> 1 <= Gp x)) /\
    (forall x, Ap x + Am x <= rho * Gp x /\ Ap (x + 1) + Am x <= rho * Gm x) /\
    Ap 0 + Am 0 <= chi.

(** Theorem 16. A profile's parameters count the detour one way, and leave out the way to the target. *)
Definition search_profile_exists : Prop :=
  forall s rho chi, search_curve s rho chi ->
  exists Gp Gm, excursion_profile Gp Gm ((rho - 1) / 2) ((chi - 1) / 2).

(** * The curves are the whole frontiers

    In particular no bidder has a robustness below e, and no searcher one below 1 + exp s_star. *)

Definition bidding_is_frontier : Prop :=
  forall Omega (mean : averaging Omega) B rho chi', is_expectation mean -> bidder mean B rho chi' ->
  exists s chi, bidding_curve s rho chi /\ chi <= chi'.

Definition search_is_frontier : Prop :=
  forall Omega (mean : averaging Omega) Y rho chi', is_expectation mean -> searcher mean Y rho chi' ->
  exists s chi, search_curve s rho chi /\ chi <= chi'.

(** Remark 17. With [search_optimal], 7/3 is the true constant. *)
Definition seven_thirds : Prop :=
  exists C, forall s rho chi, search_curve s rho chi -> s <= 1 / 2 ->
  Rabs (rho - (2 / (chi - 1) + 7 / 3)) <= C * (chi - 1).

(** * Algorithms, which have a first move (Appendix E)

    Targets have size 1 or more, and the prediction is [P]. Moves need not grow, nor alternate sides. *)

Definition first_with (found : nat -> Prop) (n : nat) : Prop :=
  found n /\ forall k, (k < n)%nat -> ~ found k.

Fixpoint sum_before (y : nat -> R) (n : nat) : R :=
  match n with O => 0 | S k => sum_before y k + y k end.

Definition bids_cost (b : nat -> R) (T cost : R) : Prop :=
  exists n, first_with (fun k => T <= b k) n /\ cost = sum_before b (S n).

Definition bidding_algorithm {Omega} (mean : averaging Omega) (B : Omega -> nat -> R) (P rho chi : R)
    : Prop :=
  (forall w n, 0 < B w n) /\
  (forall T, 1 <= T -> expected_at_most mean (fun w => bids_cost (B w) T) (rho * T)) /\
  expected_at_most mean (fun w => bids_cost (B w) P) (chi * P).

Definition bidding_algorithm_attained : Prop :=
  forall s rho chi P, bidding_curve s rho chi -> 1 <= P -> exists B, bidding_algorithm uniform B P rho chi.

(** The same with strictly increasing bids, as the paper requires of an algorithm. *)
Definition increasing_algorithm_attained : Prop :=
  forall s rho chi P, bidding_curve s rho chi -> 1 <= P ->
  exists B, bidding_algorithm uniform B P rho chi /\ forall w n, B w n < B w (S n).

Definition bidding_algorithm_optimal : Prop :=
  forall s rho chi rho' chi', bidding_curve s rho chi ->
  (forall P, 1 <= P ->
     exists Omega (mean : averaging Omega) B, is_expectation mean /\ bidding_algorithm mean B P rho' chi') ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.

(** [z n] is the signed end point of excursion [n]. *)
Definition excursions_cost (z : nat -> R) (T cost : R) : Prop :=
  exists n, first_with (fun k => 0 < T <= z k \/ z k <= T < 0) n /\
            cost = Rabs T + 2 * sum_before (fun k => Rabs (z k)) n.

Definition search_algorithm {Omega} (mean : averaging Omega) (X : Omega -> nat -> R) (P rho chi : R) : Prop :=
  (forall T, 1 <= Rabs T -> expected_at_most mean (fun w => excursions_cost (X w) T) (rho * Rabs T)) /\
  expected_at_most mean (fun w => excursions_cost (X w) P) (chi * P).

Definition search_algorithm_attained : Prop :=
  forall s rho chi P, search_curve s rho chi -> 1 <= P -> exists X, search_algorithm uniform X P rho chi.

Definition search_algorithm_optimal : Prop :=
  forall s rho chi rho' chi', search_curve s rho chi ->
  (forall P, 1 <= P ->
     exists Omega (mean : averaging Omega) X, is_expectation mean /\ search_algorithm mean X P rho' chi') ->
  rho' <= rho -> chi' <= chi -> rho' = rho /\ chi' = chi.
