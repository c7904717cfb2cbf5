(** Riemann's integral of a real function.

    Coquelicot states its rules for any normed module, where [ring] and [lra] cannot see the operations.
    Here they are restated for the reals. *)

From Bidprofile Require Export Analysis.Prelude.

(** The value may be rewritten. *)
Lemma integral_value (f : R -> R) a b (l m : R) : is_RInt f a b l -> l = m -> is_RInt f a b m.
Proof. now intros integral <-. Qed.

(** Only the inside of the interval matters. *)
Lemma integral_ext (f g : R -> R) a b (l : R) :
  a <= b -> (forall x, a < x < b -> f x = g x) -> is_RInt f a b l -> is_RInt g a b l.
Proof. intros ordered equal. apply is_RInt_ext. now rewrite Rmin_left, Rmax_right. Qed.

(** A function has at most one integral. *)
Lemma integral_unique (f : R -> R) a b (l m : R) : is_RInt f a b l -> is_RInt f a b m -> l = m.
Proof. intros first second. rewrite <- (is_RInt_unique f a b l first). now apply is_RInt_unique. Qed.

(** Adjacent intervals add up. *)
Lemma integral_join (f : R -> R) a b c (l m : R) : is_RInt f a b l -> is_RInt f b c m -> is_RInt f a c (l + m).
Proof. exact (is_RInt_Chasles f a b c l m). Qed.

(** The integral of a constant... *)
Lemma integral_const a b (c : R) : is_RInt (fun _ => c) a b ((b - a) * c).
Proof. exact (is_RInt_const a b c). Qed.

(** ...of a sum... *)
Lemma integral_plus (f g : R -> R) a b (l m : R) :
  is_RInt f a b l -> is_RInt g a b m -> is_RInt (fun x => f x + g x) a b (l + m).
Proof. exact (is_RInt_plus f g a b l m). Qed.

(** ...of a multiple... *)
Lemma integral_scale (f : R -> R) a b k (l : R) : is_RInt f a b l -> is_RInt (fun x => k * f x) a b (k * l).
Proof. exact (is_RInt_scal f a b k l). Qed.

(** ...and of a translate. *)
Lemma integral_shift (f : R -> R) a b d (l : R) :
  is_RInt f (a + d) (b + d) l -> is_RInt (fun x => f (x + d)) a b l.
Proof.
  intros integral. apply is_RInt_ext with (fun x => scal 1 (f (1 * x + d))).
  - intros x _. change (1 * f (1 * x + d) = f (x + d)). now rewrite !Rmult_1_l.
  - apply (is_RInt_comp_lin f). now rewrite !Rmult_1_l.
Qed.
