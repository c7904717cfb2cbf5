(** The integral over [0, 1] is an expectation, so the lower bounds apply to the algorithms themselves. *)

From Bidprofile Require Import Statements Analysis.Integral.

(** It keeps constants, and it is linear and monotone. *)
Theorem uniform_obeys_the_laws : uniform_is_expectation.
Proof.
  split; unfold uniform.
  - intros c. eapply integral_value; [apply integral_const | ring].
  - intros f g a b k f_mean g_mean. now apply integral_plus, integral_scale.
  - intros f g a b below f_mean g_mean. apply (is_RInt_le f g 0 1); auto with real.
Qed.
