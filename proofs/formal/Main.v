(** Every statement of Statements.v, proved. Each proof names the theorem that does the work. *)

From Bidprofile Require Import Statements Analysis.Uniform.
From Bidprofile Require Import Bidding.Curve Bidding.Attained Bidding.FirstBid Bidding.Optimal.
From Bidprofile Require Import Bidding.Increasing.
From Bidprofile Require Import Search.Curve Search.Attained Search.FirstExcursion Search.Optimal.
From Bidprofile Require Import Search.SevenThirds.

(** The uniform shift obeys the three laws that the lower bounds assume. *)
Theorem uniform_is_expectation_holds : uniform_is_expectation.
Proof. exact uniform_obeys_the_laws. Qed.

(** * Online bidding *)

(** Theorem 1's curve has a point for each [s] in its range. *)
Theorem bidding_curve_exists_holds : bidding_curve_exists.
Proof. exact bidding_curve_is_defined. Qed.

(** A strategy attains each point. *)
Theorem bidding_attained_holds : bidding_attained.
Proof. exact bidding_curve_is_attained. Qed.

(** No strategy improves on a point. *)
Theorem bidding_optimal_holds : bidding_optimal.
Proof. exact bidding_curve_is_optimal. Qed.

(** Every strategy lies on or above the curve. *)
Theorem bidding_is_frontier_holds : bidding_is_frontier.
Proof. exact bidding_curve_is_frontier. Qed.

(** For each prediction, an algorithm with a first bid attains each point. *)
Theorem bidding_algorithm_attained_holds : bidding_algorithm_attained.
Proof. exact bidding_curve_is_attained_by_algorithms. Qed.

(** So does one whose bids increase strictly. *)
Theorem increasing_algorithm_attained_holds : increasing_algorithm_attained.
Proof. exact bidding_curve_is_attained_by_increasing_algorithms. Qed.

(** No algorithms improve on a point for every prediction. *)
Theorem bidding_algorithm_optimal_holds : bidding_algorithm_optimal.
Proof. exact bidding_algorithm_is_optimal. Qed.

(** * Linear search *)

(** Theorem 16's curve has a point for each [s] in its range. *)
Theorem search_curve_exists_holds : search_curve_exists.
Proof. exact search_curve_is_defined. Qed.

(** Each point has an excursion profile. *)
Theorem search_profile_exists_holds : search_profile_exists.
Proof. exact search_curve_has_profiles. Qed.

(** A strategy attains each point. *)
Theorem search_attained_holds : search_attained.
Proof. exact search_curve_is_attained. Qed.

(** No strategy improves on a point: the paper's conjecture. *)
Theorem search_optimal_holds : search_optimal.
Proof. exact search_curve_is_optimal. Qed.

(** Every strategy lies on or above the curve. *)
Theorem search_is_frontier_holds : search_is_frontier.
Proof. exact search_curve_is_frontier. Qed.

(** Near consistency 1, the robustness on the curve is [2 / (chi - 1) + 7 / 3 + O (chi - 1)]. *)
Theorem seven_thirds_holds : seven_thirds.
Proof. exact constant_is_seven_thirds. Qed.

(** For each prediction, an algorithm with a first excursion attains each point. *)
Theorem search_algorithm_attained_holds : search_algorithm_attained.
Proof. exact search_curve_is_attained_by_algorithms. Qed.

(** No algorithms improve on a point for every prediction. *)
Theorem search_algorithm_optimal_holds : search_algorithm_optimal.
Proof. exact search_algorithm_is_optimal. Qed.
