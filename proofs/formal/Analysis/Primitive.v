(** Primitives in the sense of the integral.

    [primitive f F] says that the integral of [f] over any interval is the increase of [F]. Unlike a
    derivative, this survives jumps and kinks, so a profile can be glued together from smooth pieces. *)

From Bidprofile Require Export Analysis.Integral.

Definition primitive (f F : R -> R) : Prop := forall a b, is_RInt f a b (F b - F a).

Definition rising (f : R -> R) : Prop := forall x y, x <= y -> f x <= f y.

Definition continuous_everywhere (f : R -> R) : Prop := forall x, continuous f x.

(** * Continuous functions *)

(** Differentiable functions are continuous... *)
Lemma continuous_smooth (f : R -> R) : (forall x, ex_derive f x) -> continuous_everywhere f.
Proof. intros smooth x. apply (ex_derive_continuous f), smooth. Qed.

(** ...and so are sums... *)
Lemma continuous_sum f g :
  continuous_everywhere f -> continuous_everywhere g -> continuous_everywhere (fun x => f x + g x).
Proof. intros f_continuous g_continuous x. now apply (continuous_plus f g). Qed.

(** ...products... *)
Lemma continuous_product f g :
  continuous_everywhere f -> continuous_everywhere g -> continuous_everywhere (fun x => f x * g x).
Proof. intros f_continuous g_continuous x. now apply (continuous_mult f g). Qed.

(** ...and translates. *)
Lemma continuous_translate f d : continuous_everywhere f -> continuous_everywhere (fun x => f (x + d)).
Proof.
  intros f_continuous x. apply (continuous_comp (fun y => y + d) f); [ | apply f_continuous].
  apply continuous_smooth. intros y. now auto_derive.
Qed.

(** A continuous function is a derivative. *)
Lemma antiderivative_exists f : continuous_everywhere f -> exists F, forall x, is_derive F x (f x).
Proof.
  intros f_continuous. exists (RInt f 0). intros x.
  apply (is_derive_RInt f _ 0); [ | apply f_continuous].
  apply filter_forall. intros b. now apply (RInt_correct f), (ex_RInt_continuous f).
Qed.

(** * Rules for primitives *)

(** The fundamental theorem of calculus. *)
Lemma primitive_of_derivative f F :
  (forall x, is_derive F x (f x)) -> continuous_everywhere f -> primitive f F.
Proof. intros derivative f_continuous a b. now apply (is_RInt_derive F f). Qed.

(** The same for formulas, where [auto_derive] proves both conditions. *)
Lemma primitive_of_formula f F :
  (forall x, is_derive F x (f x)) -> (forall x, ex_derive f x) -> primitive f F.
Proof. intros derivative smooth. now apply primitive_of_derivative, continuous_smooth. Qed.

(** Primitives respect sums... *)
Lemma primitive_plus f F g G :
  primitive f F -> primitive g G -> primitive (fun x => f x + g x) (fun x => F x + G x).
Proof. intros f_area g_area a b. eapply integral_value; [now apply integral_plus | ring]. Qed.

(** ...multiples... *)
Lemma primitive_scale k f F : primitive f F -> primitive (fun x => k * f x) (fun x => k * F x).
Proof. intros area a b. eapply integral_value; [now apply integral_scale | ring]. Qed.

(** ...and translates. *)
Lemma primitive_shift d f F : primitive f F -> primitive (fun x => f (x + d)) (fun x => F (x + d)).
Proof. intros area a b. apply integral_shift, area. Qed.

(** A primitive is continuous. *)
Lemma primitive_continuous f F : primitive f F -> continuous_everywhere F.
Proof.
  intros area x. apply continuous_ext with (fun y => F y - F 0 + F 0); [intros y; simpl; ring | ].
  apply continuous_sum; intros y; [ | apply continuous_const].
  apply (continuous_RInt_1 f 0 y (fun y => F y - F 0)), filter_forall, area.
Qed.

(** The primitive of a non-negative function rises. *)
Lemma primitive_rising f F : primitive f F -> (forall x, 0 <= f x) -> rising F.
Proof.
  intros area nonnegative x y ordered.
  pose proof (is_RInt_ge_0 f x y _ ordered (area x y) (fun u _ => nonnegative u)) as increase. lra.
Qed.

(** The area under a rising function lies between two rectangles. *)
Lemma primitive_between f F a b :
  primitive f F -> rising f -> a <= b -> (b - a) * f a <= F b - F a <= (b - a) * f b.
Proof.
  intros area f_rising ordered. split.
  - apply (is_RInt_le (fun _ => f a) f a b); [exact ordered | apply integral_const | apply area | ].
    intros x inside. apply f_rising. lra.
  - apply (is_RInt_le f (fun _ => f b) a b); [exact ordered | apply area | apply integral_const | ].
    intros x inside. apply f_rising. lra.
Qed.

(** * Gluing *)

(** The function that is [f] up to [p], and [g] beyond. *)
Definition glue (p : R) (f g : R -> R) (x : R) : R := if Rle_dec x p then f x else g x.

(** Its values on the left... *)
Lemma glue_left p f g x : x <= p -> glue p f g x = f x.
Proof. unfold glue. destruct Rle_dec; lra. Qed.

(** ...on the right... *)
Lemma glue_right p f g x : p < x -> glue p f g x = g x.
Proof. unfold glue. destruct Rle_dec; lra. Qed.

(** ...and at [p] too, if the pieces meet. *)
Lemma glue_meeting p f g x : f p = g p -> p <= x -> glue p f g x = g x.
Proof.
  intros meet [beyond | <-].
  - now apply glue_right.
  - now rewrite glue_left by lra.
Qed.

(** Primitives that meet can be glued, even where the function jumps. *)
Lemma primitive_glue p f F g G :
  primitive f F -> primitive g G -> F p = G p -> primitive (glue p f g) (glue p F G).
Proof.
  intros f_area g_area meet.
  assert (from_p : forall x, is_RInt (glue p f g) p x (glue p F G x - F p)).
  { intros x. destruct (Rle_lt_dec x p) as [on_left | on_right].
    - rewrite glue_left by exact on_left. apply is_RInt_ext with f; [ | apply f_area].
      rewrite Rmax_left by exact on_left. intros u inside. now rewrite glue_left by lra.
    - rewrite glue_right, meet by exact on_right. apply is_RInt_ext with g; [ | apply g_area].
      rewrite Rmin_left by lra. intros u inside. now rewrite glue_right. }
  intros a b. apply integral_value with (- (glue p F G a - F p) + (glue p F G b - F p)); [ | ring].
  apply integral_join with p; [apply (is_RInt_swap (glue p f g)) | ]; apply from_p.
Qed.
