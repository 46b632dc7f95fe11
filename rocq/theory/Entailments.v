(** Entailments as data, what they mean, and the relation that every step establishes. *)

From Stellis Require Import Logic Terms.
From Coq Require Import Bool.

Inductive conjunct : Set := Pure (p : term) | Spatial (a : term).

Record entailment : Set := Entailment {
  universals : list variable;
  antecedent : list conjunct;
  existentials : list variable;
  consequent : list conjunct;
}.

Definition only_in (test : variable -> bool) (c : conjunct) : bool :=
  match c with Pure p => only test Fact p | Spatial a => only test Heap a end.

Definition all_closed (vs : list variable) : list conjunct -> bool :=
  forallb (only_in (fun v => member v vs)).

Definition subst_in (sigma : substitution) (c : conjunct) : conjunct :=
  match c with
  | Pure p => Pure (subst sigma Fact p)
  | Spatial a => Spatial (subst sigma Heap a)
  end.

Definition subst_all (sigma : substitution) : list conjunct -> list conjunct := map (subst_in sigma).

Definition matches (c d : conjunct) : bool :=
  match c, d with
  | Pure p, Pure q => alike p q
  | Spatial a, Spatial b => same a b
  | _, _ => false
  end.

(** [l] without the first conjunct that is [c]. *)
Fixpoint take (c : conjunct) (l : list conjunct) : option (list conjunct) :=
  match l with
  | nil => None
  | d :: l => if matches c d then Some l else option_map (cons d) (take c l)
  end.

(** [l] without a conjunct of its own for each of [cs]. *)
Fixpoint take_all (cs l : list conjunct) : option (list conjunct) :=
  match cs with
  | nil => Some l
  | c :: cs => match take c l with Some l => take_all cs l | None => None end
  end.

(** Whether two sides are equal as multisets. *)
Definition same_side (l m : list conjunct) : bool :=
  match take_all l m with Some nil => true | _ => false end.

Definition disjoint (vs ws : list variable) : bool := forallb (fun v => negb (member v ws)) vs.

Lemma disjoint_spec vs ws : disjoint vs ws = true <-> forall v, In v vs -> ~ In v ws.
Proof.
  unfold disjoint. rewrite forallb_forall.
  now setoid_rewrite negb_true_iff; setoid_rewrite member_out.
Qed.

Definition subset (vs ws : list variable) : bool := forallb (fun v => member v ws) vs.

Lemma subset_spec vs ws : subset vs ws = true <-> incl vs ws.
Proof. unfold subset. rewrite forallb_forall. now setoid_rewrite member_in. Qed.

(** Closed, with no existential on the left and no variable bound both ways. *)
Definition well_formed (E : entailment) : bool :=
  all_closed (universals E) (antecedent E)
  &&& all_closed (universals E ++ existentials E) (consequent E)
  &&& disjoint (existentials E) (universals E).

(** The variables of an entailment as sets, which a checker keeps beside it. *)
Record scope : Set := Scope { universal : table sort; declared : table sort }.

Definition extend (xs ys : list variable) (S : scope) : scope :=
  Scope (enter xs (universal S)) (enter xs (enter ys (declared S))).

Definition scope_of (E : entailment) : scope := extend (universals E) (existentials E) (Scope Leaf Leaf).

Definition within (S : scope) (E : entailment) : Prop :=
  (forall v, has (universal S) v = true -> In v (universals E))
  /\ forall v, has (declared S) v = true -> In v (universals E ++ existentials E).

Definition all_in (set : table sort) : list conjunct -> bool := forallb (only_in (has set)).

Lemma within_scope_of E : within (scope_of E) E.
Proof. split; intro v; cbn; rewrite ?in_app_iff; [|rewrite has_enter]; now rewrite has_listed. Qed.

Lemma within_extend S E xs ys l m :
  within S E -> within (extend xs ys S) (Entailment (xs ++ universals E) l (ys ++ existentials E) m).
Proof.
  intros [U D]. split; intro v; specialize (U v); specialize (D v); cbn;
    rewrite ?has_enter, ?in_app_iff in *; tauto.
Qed.

Lemma all_in_closed set vs l :
  (forall v, has set v = true -> In v vs) -> all_in set l = true -> all_closed vs l = true.
Proof.
  unfold all_in, all_closed. rewrite !forallb_forall.
  intros I H c Hc. specialize (H c Hc). destruct c; exact (only_closed _ _ _ _ I H).
Qed.

(** [well_formed], in a time that is not quadratic. *)
Definition is_well_formed (E : entailment) : bool :=
  let S := scope_of E in
  all_in (universal S) (antecedent E) &&& all_in (declared S) (consequent E)
  &&& forallb (fun v => negb (has (universal S) v)) (existentials E).

Lemma is_well_formed_sound E : is_well_formed E = true -> well_formed E = true.
Proof.
  intros [[L R]%both D]%both. destruct (within_scope_of E) as [U X]. unfold well_formed.
  rewrite (all_in_closed _ _ _ U L), (all_in_closed _ _ _ X R). apply disjoint_spec.
  rewrite forallb_forall in D. intros v N%D I%has_listed. cbn in N. now rewrite I in N.
Qed.

Lemma all_closed_app vs l m :
  all_closed vs (l ++ m) = true <-> all_closed vs l = true /\ all_closed vs m = true.
Proof. unfold all_closed. now rewrite forallb_app, andb_true_iff. Qed.

Lemma all_closed_more vs ws l : incl vs ws -> all_closed vs l = true -> all_closed ws l = true.
Proof.
  unfold all_closed. rewrite !forallb_forall.
  intros I H c Hc. specialize (H c Hc). destruct c; exact (closed_more _ _ _ _ I H).
Qed.

Lemma all_closed_replacing vs x t l :
  closed vs (fst x) t = true -> all_closed vs l = true ->
  all_closed vs (subst_all (replacing x t) l) = true.
Proof.
  unfold all_closed. rewrite !forallb_forall. intros T H c (d & <- & Hd%H)%in_map_iff.
  assert (Each : forall v, In v vs -> closed vs (fst v) (replacing x t v) = true).
  { intros v I. unfold replacing. destruct (same_variable v x) eqn:E.
    - now apply same_variable_eq in E as ->.
    - destruct v. now apply member_in. }
  destruct d; exact (closed_subst _ _ _ _ _ Each Hd).
Qed.

Lemma take_incl c l m : take c l = Some m -> incl m l.
Proof.
  revert m. induction l as [|d l IH]; cbn; [easy|]. intro m. destruct (matches c d).
  - intros [= ->]. apply incl_tl, incl_refl.
  - destruct (take c l); [|easy]. intros [= <-] k [->|I]; cbn; [auto|]. right. now apply (IH _ eq_refl).
Qed.

Lemma take_all_closed vs cs l m :
  take_all cs l = Some m -> all_closed vs l = true -> all_closed vs m = true.
Proof.
  revert l. induction cs as [|c cs IH]; cbn; intro l; [congruence|].
  destruct (take c l) eqn:T; [|easy]. intros R C. apply (IH _ R).
  unfold all_closed in *. rewrite forallb_forall in *. intros k I. now apply C, (take_incl _ _ _ T).
Qed.

Section Meaning.
Context {M : Model}.
Implicit Types (e : valuation) (l m : list conjunct).

Definition mean e (c : conjunct) : assertion :=
  match c with Pure p => pure (eval e Fact p) | Spatial a => eval e Heap a end.

Fixpoint side e l : assertion := match l with nil => emp | c :: l => mean e c ** side e l end.

(** A side as Stellis prints it, with no trailing [emp]. *)
Fixpoint shown e l : assertion :=
  match l with
  | nil => emp
  | c :: l => match l with nil => mean e c | _ => mean e c ** shown e l end
  end.

(** The statement that a goal file makes. No variable takes its value from [base] if [E] is closed. *)
Definition meaning (E : entailment) (base : valuation) : Prop :=
  for_all (universals E) base (fun e =>
    shown e (antecedent E) |-- ex_of (existentials E) e (fun e' => shown e' (consequent E))).

(** The same, in a form that is easier to reason about. *)
Definition valid (E : entailment) : Prop := forall e,
  side e (antecedent E) |-- EX e', pure (agree (universals E) e e') ** side e' (consequent E).

Lemma shown_side e l : shown e l -|- side e l.
Proof.
  induction l as [|c [|d l] IH]; [reflexivity | symmetry; apply star_emp |].
  now apply (star_equivalent (mean e c)).
Qed.

Lemma side_app e l m : side e (l ++ m) -|- side e l ** side e m.
Proof. induction l as [|c l IH]; cbn; [now rewrite emp_star | now rewrite IH, star_assoc]. Qed.

Lemma side_agree vs e e' l : agree vs e e' -> all_closed vs l = true -> side e l = side e' l.
Proof.
  intro A. induction l as [|c l IH]; cbn; [easy|]. intros [C L]%andb_true_iff.
  rewrite (IH L). destruct c; cbn; now rewrite (eval_agree _ _ _ _ _ A C).
Qed.

Lemma side_ext e e' l : (forall s n, e s n = e' s n) -> side e l = side e' l.
Proof.
  intro A. induction l as [|[] l IH]; cbn; now rewrite ?IH, ?(eval_ext _ _ _ _ A).
Qed.

Lemma side_subst sigma e l : side e (subst_all sigma l) = side (through sigma e) l.
Proof. unfold subst_all. induction l as [|[] l IH]; cbn; now rewrite ?IH, ?eval_subst. Qed.

Lemma take_side e c l m : take c l = Some m -> side e l -|- mean e c ** side e m.
Proof.
  revert m. induction l as [|d l IH]; cbn; [easy|]. intro m. destruct (matches c d) eqn:E.
  - intros [= ->]. destruct c, d; try easy; cbn in *.
    + now rewrite (alike_iff e _ _ E).
    + now rewrite (same_eq _ _ E).
  - destruct (take c l); [|easy]. intros [= <-]. rewrite (IH _ eq_refl). apply star_exchange.
Qed.

Lemma take_all_side e cs l m : take_all cs l = Some m -> side e l -|- side e cs ** side e m.
Proof.
  revert l. induction cs as [|c cs IH]; cbn; intro l.
  - intros [= ->]. now rewrite emp_star.
  - destruct (take c l) eqn:T; [|easy]. intro R.
    now rewrite (take_side e _ _ _ T), (IH _ R), star_assoc.
Qed.

Lemma same_side_equivalent e l m : same_side l m = true -> side e l -|- side e m.
Proof.
  unfold same_side. destruct (take_all l m) as [[]|] eqn:T; try easy. intros _.
  rewrite (take_all_side e _ _ _ T). symmetry. apply star_emp.
Qed.

(** ** The facts of a side *)

Definition facts_hold e l : Prop := forall p, In (Pure p) l -> eval e Fact p.

Lemma use_facts e l Q : (facts_hold e l -> side e l |-- Q) -> side e l |-- Q.
Proof.
  revert Q. induction l as [|c l IH]; cbn; intros Q H; [now apply H|].
  rewrite star_comm. apply wand_adjoint, IH. intro Rest. apply wand_intro. rewrite star_comm.
  destruct c as [p|a]; cbn in *.
  - apply pure_left; intro P. rewrite <- H; [now apply pure_right|]. intros q [[= <-]|I]; auto.
  - apply H. intros q [[=]|I]; auto.
Qed.

Lemma side_of_facts e ps : (forall p, In p ps -> eval e Fact p) -> emp |-- side e (map Pure ps).
Proof. induction ps; cbn; intro H; [reflexivity|]. apply pure_right; auto. Qed.

(** ** Statements and validity *)

Lemma meaning_valid E :
  disjoint (existentials E) (universals E) = true -> (forall base, meaning E base) -> valid E.
Proof.
  intros D H e. specialize (H e). apply (for_all_elim _ e) in H.
  rewrite shown_side, (side_ext _ e _ (copy_same _ _)) in H. rewrite H.
  apply ex_of_elim; intros e' O. apply (exists_intro _ e'), pure_right; [|apply shown_side].
  intros s n I. rewrite <- O, copy_same; [easy|]. intro J. now apply (proj1 (disjoint_spec _ _) D _ J).
Qed.

Lemma valid_meaning E base : well_formed E = true -> valid E -> meaning E base.
Proof.
  unfold well_formed. intros W V. split_checks. apply for_all_intro; intro e.
  rewrite shown_side, (V e). apply exists_elim; intro e'. apply pure_left; intro A.
  rewrite <- (ex_of_intro _ e'), shown_side.
  erewrite (side_agree _ (copy _ _ _) e'); [reflexivity| |eassumption].
  intros s n [I|I]%in_app_or; apply copy_agrees; auto.
Qed.

(** ** Reduction *)

(** What turns the consequent of [E'] back into that of [E], whatever its existentials are. *)
Definition restore (E E' : entailment) (back : valuation -> valuation) e1 : assertion :=
  ALL e2, pure (agree (universals E') e1 e2) ** side e2 (consequent E')
          -* side (back e2) (consequent E).

(** The antecedent of [E] gives, for some values of the new universals, that of [E'] and [restore].
    [back] gives instantiated existentials their values, and [equations] are the facts that
    [substitute] used up. This is stronger than [valid E' -> valid E], since it also gives frames. *)
Definition reduces (E E' : entailment) (back : valuation -> valuation) (equations : list term) :=
  incl (universals E) (universals E') /\
  forall e, side e (antecedent E) |-- EX e1,
    pure (forall e2, agree (universals E') e1 e2 ->
            agree (universals E) e e2 /\ agree (universals E) e (back e2)
            /\ forall p, In p equations -> eval e2 Fact p)
    ** side e1 (antecedent E') ** restore E E' back e1.

Lemma restore_use E E' back e1 e2 :
  agree (universals E') e1 e2 ->
  side e2 (consequent E') ** restore E E' back e1 |-- side (back e2) (consequent E).
Proof.
  intro A. rewrite star_comm. apply wand_adjoint, (forall_elim _ e2).
  now rewrite (pure_true _ A), emp_star.
Qed.

Lemma restore_intro E E' back e1 P :
  (forall e2, agree (universals E') e1 e2 ->
     side e2 (consequent E') ** P |-- side (back e2) (consequent E)) ->
  P |-- restore E E' back e1.
Proof.
  intro H. apply forall_intro; intro e2. apply wand_intro. rewrite star_comm, star_assoc.
  apply pure_left, H.
Qed.

Lemma reduces_refl E : reduces E E (fun e => e) nil.
Proof.
  split; [apply incl_refl|]. intro e. apply (exists_intro _ e), pure_right; [easy|].
  rewrite <- (star_emp (side e _)) at 1. apply frame_left, restore_intro. intros. apply star_emp.
Qed.

Lemma reduces_trans E E' E'' back back' eqs eqs' :
  reduces E E' back eqs -> reduces E' E'' back' eqs' ->
  reduces E E'' (fun e => back (back' e)) (eqs' ++ eqs).
Proof.
  intros [I R] [I' R']. split; [eapply incl_tran; eassumption|]. intro e.
  rewrite (R e). apply exists_elim; intro e1. apply pure_left; intro H.
  rewrite (R' e1). apply exists_left; intro e1'. rewrite !star_assoc. apply pure_left; intro H'.
  apply (exists_intro _ e1'), pure_right.
  - intros e2 (A & B & Q')%H'. apply H in A as (A & _ & Q). apply H in B as (_ & B & _).
    repeat split; auto. intros p []%in_app_or; auto.
  - apply frame_left, restore_intro. intros e2 A.
    rewrite <- star_assoc, (restore_use _ _ _ _ _ A). apply restore_use, H', A.
Qed.

Theorem reduces_valid E E' back eqs : reduces E E' back eqs -> valid E' -> valid E.
Proof.
  intros [_ R] V e. rewrite (R e). apply exists_elim; intro e1. apply pure_left; intro H.
  rewrite (V e1). apply exists_left; intro e2. rewrite star_assoc. apply pure_left; intro A.
  apply (exists_intro _ (back e2)), pure_right; [apply H, A | apply restore_use, A].
Qed.
End Meaning.
