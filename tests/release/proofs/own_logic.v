(** A user's instances of [SepLogic]. The first names every field: it is the heap model, with the
    fields of a structure laid out by the length of their names. *)

From Stellis Require Import Logic Heap Tactics sll_conditions sll_proofs.

Definition layout (p : Z) (f : field) : Z := p + Z.of_nat (List.length (field_name f)).
Definition base : SepLogic := heap_model layout.

Definition own : SepLogic := {|
  assertion := heap_assertion;
  entails := heap_entails;
  emp := heap_emp;
  pure := heap_pure;
  star := heap_star;
  wand := heap_wand;
  sl_exists := heap_exists;
  sl_forall := heap_forall;
  data_at := heap_data_at;
  field_addr := layout;
  entails_refl := @entails_refl base;
  entails_trans := @entails_trans base;
  entails_stable := @entails_stable base;
  star_mono := @star_mono base;
  star_swap := @star_swap base;
  star_regroup := heap_regroup;
  emp_elim := @emp_elim base;
  emp_intro := @emp_intro base;
  wand_adjoint := heap_adjoint;
  pure_intro := @pure_intro base;
  pure_elim := @pure_elim base;
  exists_intro := @exists_intro base;
  exists_elim := @exists_elim base;
  forall_intro := @forall_intro base;
  forall_elim := @forall_elim base;
  data_at_null := @data_at_null base;
  data_at_twice := heap_twice;
|}.

(** A second instance, which rests on nothing of ours: no cell exists, and an assertion is a fact
    that is stable under double negation. It proves each law as the release states it. *)
Definition cellless : SepLogic.
Proof.
  refine (Build_SepLogic Prop (fun P Q => ~ ~ P -> ~ ~ Q) True (fun F => F) and
            (fun P Q => ~ ~ P -> ~ ~ Q) (fun A P => exists x, P x) (fun A P => forall x, ~ ~ P x)
            (fun _ _ => False) (fun p _ => p) _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _); try tauto.
  - intros A x P Q H HP No. apply (H HP). eauto.
  - intros A P Q H HP No. apply HP. intros [x Hx]. apply (H x); tauto.
  - intros A P Q H HP No. apply No. intro x. exact (H x HP).
  - intros A x P Q H HP. apply H. intro No. apply HP. intro All. exact (All x No).
Defined.

(** The standard lemmas hold in them. *)
Goal let SL := own in forall p q l m, lseg p q l ** listrep q m |-- listrep p (l ++ m).
Proof. exact (@listrep_join own). Qed.

Goal let SL := cellless in forall p l, listrep p l |-- lseg p 0 l.
Proof. exact (@listrep_to_lseg cellless). Qed.
