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
Lemma integral_join (f : R -> R) a b c (l m : R) :
  is_RInt f a b l -> is_RInt f b c m -> is_RInt f a c (l + m).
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

(** A uniform limit may be taken under the integral. *)
Lemma integral_uniform_limit (g : nat -> R -> R) (l : nat -> R) (f : R -> R) a b (limit : R) :
  a <= b -> (forall m, is_RInt (g m) a b (l m)) -> is_lim_seq l limit ->
  (forall eps, 0 < eps -> eventually (fun m => forall x, a < x < b -> Rabs (g m x - f x) < eps)) ->
  is_RInt f a b limit.
Proof.
  intros ordered integrals converges uniformly.
  (* Coquelicot asks for uniform convergence on the whole line, so put [f] outside the interval. *)
  pose (patched m x := if Rlt_dec a x then if Rlt_dec x b then g m x else f x else f x).
  destruct (filterlim_RInt patched a b eventually _ f l) as (value & converges' & integral).
  - intros m. apply integral_ext with (g m); [exact ordered | | apply integrals].
    intros x inside. unfold patched. repeat destruct Rlt_dec; lra.
  - apply filterlim_locally. intros eps.
    generalize (uniformly eps (cond_pos eps)). apply filter_imp. intros m close x.
    unfold patched. repeat destruct Rlt_dec; try apply ball_center. now apply close.
  - apply integral_value with value; [exact integral | ]. apply Rbar_finite_eq.
    rewrite <- (is_lim_seq_unique l value converges'). now apply is_lim_seq_unique.
Qed.

(** A function of period 1 has the same integral over every period. *)
Lemma integral_periodic (f : R -> R) a (l : R) :
  (forall x n, f (x + IZR n) = f x) -> is_RInt f a (a + 1) l -> is_RInt f 0 1 l.
Proof.
  intros periodic whole.
  assert (moved : forall n u v (m : R), is_RInt f (u + IZR n) (v + IZR n) m -> is_RInt f u v m).
  { intros n u v m integral%integral_shift. revert integral. apply is_RInt_ext. intros x _. apply periodic. }
  (* Cut the period at the integer that it contains, and exchange the two parts. *)
  destruct (archimed a) as [above below]. set (n := up a) in *.
  destruct (ex_RInt_Chasles_1 f a (IZR n) (a + 1)) as [l1 first]; [lra | now exists l | ].
  destruct (ex_RInt_Chasles_2 f a (IZR n) (a + 1)) as [l2 second]; [lra | now exists l | ].
  rewrite (integral_unique _ _ _ _ _ whole (integral_join _ _ _ _ _ _ first second)), Rplus_comm.
  apply integral_join with (a + 1 - IZR n).
  - apply (moved n). rewrite Rplus_0_l. now replace (a + 1 - IZR n + IZR n) with (a + 1) by ring.
  - apply (moved (n - 1)%Z). rewrite minus_IZR, Rplus_minus.
    now replace (a + 1 - IZR n + (IZR n - 1)) with a by ring.
Qed.
