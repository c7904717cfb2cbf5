(** Potentials as envelopes.

    Let [Phi] fall at each rung by the weight there times [G]. Since the weights beyond fall and [G] rises,
    [v i * G j - Phi i] is least at [i = j]. This is the inequality that a potential needs. *)

From Bidprofile Require Export Analysis.Ladder.

(** [Phi j] is, up to a constant, the weighted sum of [G] from [j] on. *)
Definition is_envelope (v G Phi : Z -> R) : Prop :=
  forall j, Phi (j + 1)%Z = Phi j - (v j - v (j + 1)%Z) * G j.

(** There always is such a sequence. *)
Lemma envelope_exists v G : exists Phi, is_envelope v G Phi.
Proof.
  exists (fun j => - zsum (fun i => (v i - v (i + 1)%Z) * G i) 0 j).
  intros j. rewrite zsum_last. ring.
Qed.

(** A rising sequence still rises when it is read [n] steps ahead. *)
Lemma rising_ahead G n : rising_rungs G -> rising_rungs (fun j => G (j + n)%Z).
Proof. intros rises j. apply rising_le; [exact rises | lia]. Qed.

Section Envelope.
Context {v G Phi : Z -> R}.
Hypothesis falls : falling_weights v.
Hypothesis rises : rising_rungs G.
Hypothesis envelope : is_envelope v G Phi.

(** The envelope inequality, for rungs in either order. *)
Lemma envelope_tangent i j : Phi i - Phi j <= (v i - v j) * G j.
Proof.
  enough (least : v j * G j - Phi j <= v i * G j - Phi i) by lra.
  destruct (Z_le_gt_dec i j) as [ordered | reversed].
  - apply (falls_by_steps (fun k => v k * G j - Phi k)); [lia | ].
    intros k range. rewrite envelope.
    pose proof (falls k) as weight.
    pose proof (rising_le G k j rises ltac:(lia)) as nearer. nra.
  - apply (rises_by_steps (fun k => v k * G j - Phi k)); [lia | ].
    intros k range. rewrite envelope.
    pose proof (falls k) as weight.
    pose proof (rising_le G j k rises ltac:(lia)) as further. nra.
Qed.

(** Hence [Phi] falls, but only a little where [v G] is small. *)
Lemma envelope_falls i j : (i <= j)%Z -> Phi i - v i * G j <= Phi j <= Phi i.
Proof.
  intros ordered.
  pose proof (envelope_tangent i j) as at_j. pose proof (envelope_tangent j i) as at_i.
  pose proof (falling_le v i j falls ordered) as lighter.
  pose proof (rising_le G i j rises ordered) as further.
  split; nra.
Qed.
End Envelope.
