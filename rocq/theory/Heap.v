(** A model of the logic: heaps that map addresses to integers. It shows that the laws are consistent,
    and gives [|--] its usual meaning.

    With no axioms there is neither extensionality nor excluded middle. So an assertion comes with
    proofs that it respects pointwise equality of heaps and is stable under double negation, and the
    connectives that claim existence are doubly negated. Classically these are the usual definitions. *)

From Stellis Require Import Logic.

Definition heap : Type := Z -> option Z.

Definition same_heap (h k : heap) : Prop := forall p, h p = k p.

Definition empty_heap : heap := fun _ => None.

Definition one_cell (p v : Z) : heap := fun q => if Z.eq_dec q p then Some v else None.

(** [h] is the disjoint union of [a] and [b]. *)
Definition joins (a b h : heap) : Prop :=
  forall p, (a p = h p /\ b p = None) \/ (a p = None /\ b p = h p).

Record heap_assertion : Type := {
  holds : heap -> Prop;
  holds_same : forall h k, same_heap h k -> holds h -> holds k;
  holds_stable : forall h, ~ ~ holds h -> holds h;
}.

(** The least assertion that is true of the heaps in [S]. *)
Definition closure (S : heap -> Prop) : heap_assertion.
Proof.
  refine {| holds h := ~ ~ exists k, same_heap k h /\ S k |}; [|tauto].
  intros h h' E H No. apply H. intros (k & Ek & Hk). apply No.
  exists k. split; [intro p; now rewrite Ek | assumption].
Defined.

Lemma closure_intro (S : heap -> Prop) h : S h -> holds (closure S) h.
Proof. intros H No. apply No. now exists h. Qed.

Lemma closure_elim (S : heap -> Prop) h : holds (closure S) h ->
  forall Q k, (forall h', same_heap h' h -> S h' -> holds Q k) -> holds Q k.
Proof. intros H Q k K. apply holds_stable. intro No. apply H. intros (h' & E & Hh). eauto. Qed.

Definition heap_entails (P Q : heap_assertion) : Prop := forall h, holds P h -> holds Q h.

Lemma closure_least (S : heap -> Prop) Q : (forall h, S h -> holds Q h) -> heap_entails (closure S) Q.
Proof. intros K h H. apply (closure_elim _ _ H). eauto using holds_same. Qed.

Definition heap_pure (F : Prop) := closure (fun h => F /\ h = empty_heap).

Definition heap_emp := closure (fun h => h = empty_heap).

Definition heap_star (P Q : heap_assertion) :=
  closure (fun h => exists a b, joins a b h /\ holds P a /\ holds Q b).

Definition heap_wand (P Q : heap_assertion) :=
  closure (fun h => forall b k, joins h b k -> holds P b -> holds Q k).

Definition heap_exists (A : Type) (P : A -> heap_assertion) := closure (fun h => exists x, holds (P x) h).

Definition heap_forall (A : Type) (P : A -> heap_assertion) := closure (fun h => forall x, holds (P x) h).

Definition heap_data_at (p v : Z) := closure (fun h => p <> 0 /\ h = one_cell p v).

Lemma star_intro P Q a b h : joins a b h -> holds P a -> holds Q b -> holds (heap_star P Q) h.
Proof. intros. apply closure_intro. now exists a, b. Qed.

(** Proves a statement about heaps from the hypotheses about them, one address at a time. *)
Local Ltac at_address p :=
  repeat match goal with
  | H : joins _ _ _ |- _ => specialize (H p)
  | H : same_heap _ _ |- _ => specialize (H p)
  end;
  unfold empty_heap in *.
Local Ltac pointwise := let p := fresh "p" in intro p; at_address p; intuition congruence.

Lemma heap_regroup P Q R : heap_entails (heap_star (heap_star P Q) R) (heap_star P (heap_star Q R)).
Proof.
  apply closure_least. intros h (ab & c & J & H & HR).
  apply (closure_elim _ _ H). intros ab' E (a & b & J' & HP & HQ).
  pose (bc := fun p => match b p with Some v => Some v | None => c p end).
  apply (star_intro _ _ a bc); [|assumption|apply (star_intro _ _ b c); try assumption];
    intro p; at_address p; unfold bc; destruct (b p); intuition congruence.
Qed.

Lemma heap_adjoint P Q R : heap_entails (heap_star P Q) R <-> heap_entails P (heap_wand Q R).
Proof.
  split; intro H.
  - intros a HP. apply closure_intro. eauto using star_intro.
  - apply closure_least. intros h (a & b & J & HP & HQ).
    apply (closure_elim _ _ (H a HP)). intros a' E W. apply (W b); [pointwise | assumption].
Qed.

Lemma heap_twice p v w : heap_entails (heap_star (heap_data_at p v) (heap_data_at p w)) (heap_pure False).
Proof.
  apply closure_least. intros h (a & b & J & Ha & Hb).
  apply (closure_elim _ _ Ha). intros a' Ea [_ ->].
  apply (closure_elim _ _ Hb). intros b' Eb [_ ->].
  exfalso. at_address p. unfold one_cell in *. destruct (Z.eq_dec p p); intuition congruence.
Qed.

(** The model, for any layout of fields. *)
Definition heap_model (layout : Z -> field -> Z) : SepLogic.
Proof.
  refine {| assertion := heap_assertion; entails := heap_entails; emp := heap_emp; pure := heap_pure;
            star := heap_star; wand := heap_wand; sl_exists := heap_exists; sl_forall := heap_forall;
            data_at := heap_data_at; field_addr := layout;
            star_regroup := heap_regroup; wand_adjoint := heap_adjoint; data_at_twice := heap_twice |}.
  - now intros P h.
  - intros P Q R H K h; auto.
  - intros P Q H h HP. apply holds_stable. intro No. apply H. intro K. auto.
  - intros P P' Q Q' HP HQ. apply closure_least. intros h (a & b & J & Ha & Hb).
    apply (star_intro _ _ a b); auto.
  - intros P Q. apply closure_least. intros h (a & b & J & Ha & Hb).
    apply (star_intro _ _ b a); [pointwise | assumption..].
  - intro P. apply closure_least. intros h (a & b & J & Ha & Hb).
    apply (closure_elim _ _ Ha). intros a' E ->. apply (holds_same _ b); [pointwise | assumption].
  - intros P h H. apply (star_intro _ _ empty_heap h); [pointwise | now apply closure_intro | assumption].
  - intros F HF. apply closure_least. intros. now apply closure_intro.
  - intros F P H. apply closure_least. intros h [HF E]. now apply H, closure_intro.
  - intros A x P Q H h HP. apply closure_intro. eauto.
  - intros A P Q H. apply closure_least. intros h [x Hx]. exact (H x h Hx).
  - intros A P Q H h HP. apply closure_intro. intro x. exact (H x h HP).
  - intros A x P Q H. apply closure_least. auto.
  - intro v. apply closure_least. now intros h [].
Defined.

(** The model is not trivial, and it is linear: a cell can be neither dropped nor made up. *)
Theorem cell_is_not_emp layout p v : p <> 0 ->
  let SL := heap_model layout in ~ data_at p v |-- emp /\ ~ emp |-- data_at p v.
Proof.
  intros Hp SL. split; intro H.
  - apply (H (one_cell p v)); [now apply closure_intro|]. intros (k & E & ->).
    at_address p. unfold one_cell in E. destruct (Z.eq_dec p p); congruence.
  - apply (H empty_heap); [now apply closure_intro|]. intros (k & E & _ & ->).
    at_address p. unfold one_cell in E. destruct (Z.eq_dec p p); congruence.
Qed.
