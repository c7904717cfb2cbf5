(** The libraries on which every proof rests: the standard reals, their tactics, and Coquelicot. *)

From Coq Require Export Reals ZArith Lra Lia.

(* Coquelicot's coercions between R and Rbar form a cycle, of which Coq warns at each import. *)
#[export] Set Warnings "-ambiguous-paths".
From Coquelicot Require Export Coquelicot.
#[export] Set Warnings "ambiguous-paths".

#[global] Open Scope R_scope.
