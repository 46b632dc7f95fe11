(** The separation logic that conditions and certificates are stated in.

    Everything is proved for an arbitrary [SepLogic], so a verifier plugs in its own model by giving
    an instance; [Heap.v] gives one. The logic is linear: no law drops memory. *)

From Coq Require Export Setoid Morphisms.
From Stellis Require Export Builtins.

(** The name of a field, written as a string: [field_addr p "next"]. *)
Record field : Set := Field { field_name : list Byte.byte }.
Declare Scope field_name_scope.
Delimit Scope field_name_scope with field_name.
Bind Scope field_name_scope with field.
String Notation field Field field_name : field_name_scope.

(** Every sort has a value. *)
Class Inhabited (A : Type) : Type := { inhabitant : A }.
#[export] Instance Z_inhabited : Inhabited Z := {| inhabitant := 0 |}.
#[export] Instance list_inhabited A : Inhabited (list A) := {| inhabitant := nil |}.
#[export] Instance Prop_inhabited : Inhabited Prop := {| inhabitant := True |}.

(** [nth] on any list: element [max i 0], and the inhabitant past the end. On [Z] it is [nth]. *)
Definition nth_any {A : Type} {inhabited : Inhabited A} (i : Z) (l : list A) : A :=
  List.nth (Z.to_nat i) l inhabitant.
Arguments nth_any : simpl never.

(** The universal quantifier of facts. Classically it is [forall]. The double negation (Kuroda's
    translation) is what lets a proof by contradiction establish it with no axiom. *)
Definition every {A : Type} (P : A -> Prop) : Prop := forall x, ~ ~ P x.

Notation "'forall*' x .. y , P" := (every (fun x => .. (every (fun y => P)) ..))
  (at level 200, x binder, y binder, right associativity) : type_scope.

Lemma every_intro {A : Type} (P : A -> Prop) : (forall x, P x) -> every P.
Proof. intros H x. auto. Qed.

Class SepLogic : Type := {
  assertion : Type;
  entails : assertion -> assertion -> Prop;

  emp : assertion;
  (** A fact, which owns no memory. *)
  pure : Prop -> assertion;
  star : assertion -> assertion -> assertion;
  wand : assertion -> assertion -> assertion;
  sl_exists : forall {A : Type}, (A -> assertion) -> assertion;
  sl_forall : forall {A : Type}, (A -> assertion) -> assertion;
  (** One cell. *)
  data_at : Z -> Z -> assertion;
  (** The layout of structures. It has no law. *)
  field_addr : Z -> field -> Z;

  entails_refl : forall P, entails P P;
  entails_trans : forall P Q R, entails P Q -> entails Q R -> entails P R;
  (** Entailments may be proved classically. A development that assumes excluded middle has this
      law for free; [Heap.v] has it with no axiom. *)
  entails_stable : forall P Q, ~ ~ entails P Q -> entails P Q;

  star_mono : forall P P' Q Q', entails P P' -> entails Q Q' -> entails (star P Q) (star P' Q');
  star_swap : forall P Q, entails (star P Q) (star Q P);
  star_regroup : forall P Q R, entails (star (star P Q) R) (star P (star Q R));
  emp_elim : forall P, entails (star emp P) P;
  emp_intro : forall P, entails P (star emp P);
  wand_adjoint : forall P Q R, entails (star P Q) R <-> entails P (wand Q R);

  pure_intro : forall F : Prop, F -> entails emp (pure F);
  pure_elim : forall (F : Prop) P, (F -> entails emp P) -> entails (pure F) P;
  exists_intro : forall A (x : A) P (Q : A -> assertion), entails P (Q x) -> entails P (sl_exists Q);
  exists_elim : forall A (P : A -> assertion) Q, (forall x, entails (P x) Q) -> entails (sl_exists P) Q;
  forall_intro : forall A P (Q : A -> assertion), (forall x, entails P (Q x)) -> entails P (sl_forall Q);
  forall_elim : forall A (x : A) (P : A -> assertion) Q, entails (P x) Q -> entails (sl_forall P) Q;

  data_at_null : forall v, entails (data_at 0 v) (pure False);
  data_at_twice : forall p v w, entails (star (data_at p v) (data_at p w)) (pure False);
}.

Definition equivalent {SL : SepLogic} (P Q : assertion) : Prop := entails P Q /\ entails Q P.

Notation "P ** Q" := (star P Q) (at level 61, right associativity).
Notation "P -* Q" := (wand P Q) (at level 65, right associativity).
Notation "P |-- Q" := (entails P Q) (at level 70, no associativity, format "'[hv' P  '/' |--  Q ']'").
Notation "P -|- Q" := (equivalent P Q) (at level 70, no associativity).
Notation "'EX' x .. y , P" := (sl_exists (fun x => .. (sl_exists (fun y => P)) ..))
  (at level 200, x binder, y binder, right associativity).
Notation "'ALL' x .. y , P" := (sl_forall (fun x => .. (sl_forall (fun y => P)) ..))
  (at level 200, x binder, y binder, right associativity).

(** The non-recursive definitions of libraries, which the tactics may unfold. *)
Create HintDb stellis_definitions.

Section Laws.
Context {SL : SepLogic}.
Implicit Types (P Q R : assertion) (F G : Prop).

#[global] Instance assertion_inhabited : Inhabited assertion := {| inhabitant := emp |}.

(** ** Rewriting with [|--] and [-|-] *)

#[global] Instance entails_preorder : PreOrder entails.
Proof. split; [exact entails_refl | exact entails_trans]. Qed.

#[global] Instance equivalent_equivalence : Equivalence equivalent.
Proof.
  split.
  - split; reflexivity.
  - intros P Q []; now split.
  - intros P Q R [] []; split; etransitivity; eassumption.
Qed.

#[global] Instance entails_equivalent : Proper (equivalent ==> equivalent ==> iff) entails.
Proof. intros P P' [] Q Q' []; split; intro; eauto using entails_trans. Qed.

#[global] Instance star_entails : Proper (entails ==> entails ==> entails) star.
Proof. repeat intro; now apply star_mono. Qed.

#[global] Instance star_entails_flip :
  Proper (Basics.flip entails ==> Basics.flip entails ==> Basics.flip entails) star.
Proof. repeat intro; now apply star_mono. Qed.

#[global] Instance star_equivalent : Proper (equivalent ==> equivalent ==> equivalent) star.
Proof. intros P P' [] Q Q' []; split; now apply star_mono. Qed.

Lemma wand_intro P Q R : P ** Q |-- R -> P |-- Q -* R.
Proof. apply wand_adjoint. Qed.

Lemma wand_elim P Q : (P -* Q) ** P |-- Q.
Proof. now apply wand_adjoint. Qed.

#[global] Instance wand_entails : Proper (entails --> entails ==> entails) wand.
Proof.
  intros P P' HP Q Q' HQ. unfold Basics.flip in HP.
  apply wand_intro. now rewrite HP, wand_elim.
Qed.

#[global] Instance wand_equivalent : Proper (equivalent ==> equivalent ==> equivalent) wand.
Proof. intros P P' [] Q Q' []; split; now apply wand_entails. Qed.

#[global] Instance exists_entails A : Proper (pointwise_relation A entails ==> entails) sl_exists.
Proof. intros P Q H. apply exists_elim; intro x. apply (exists_intro _ x), H. Qed.

#[global] Instance exists_entails_flip A :
  Proper (pointwise_relation A (Basics.flip entails) ==> Basics.flip entails) sl_exists.
Proof. intros P Q H. now apply exists_entails. Qed.

#[global] Instance exists_equivalent A :
  Proper (pointwise_relation A equivalent ==> equivalent) sl_exists.
Proof. intros P Q H; split; apply exists_entails; intro; apply H. Qed.

#[global] Instance forall_entails A : Proper (pointwise_relation A entails ==> entails) sl_forall.
Proof. intros P Q H. apply forall_intro; intro x. apply (forall_elim _ x), H. Qed.

#[global] Instance forall_equivalent A :
  Proper (pointwise_relation A equivalent ==> equivalent) sl_forall.
Proof. intros P Q H; split; apply forall_entails; intro; apply H. Qed.

Lemma pure_mono F G : (F -> G) -> pure F |-- pure G.
Proof. intro H. apply pure_elim; intro. apply pure_intro; auto. Qed.

#[global] Instance pure_equivalent : Proper (iff ==> equivalent) pure.
Proof. intros F G []; split; now apply pure_mono. Qed.

(** ** The separating conjunction is a commutative monoid *)

Lemma star_comm P Q : P ** Q -|- Q ** P.
Proof. split; apply star_swap. Qed.

Lemma star_assoc P Q R : (P ** Q) ** R -|- P ** Q ** R.
Proof.
  split; [apply star_regroup|].
  now rewrite (star_swap P), star_regroup, (star_swap Q), star_regroup, (star_swap R).
Qed.

Lemma star_exchange P Q R : P ** Q ** R -|- Q ** P ** R.
Proof. now rewrite <- !star_assoc, (star_comm P). Qed.

Lemma emp_star P : emp ** P -|- P.
Proof. split; [apply emp_elim | apply emp_intro]. Qed.

Lemma star_emp P : P ** emp -|- P.
Proof. rewrite star_comm. apply emp_star. Qed.

Lemma frame_left P Q R : Q |-- R -> P ** Q |-- P ** R.
Proof. now apply star_mono. Qed.

Lemma frame_right P Q R : P |-- Q -> P ** R |-- Q ** R.
Proof. intro; now apply star_mono. Qed.

(** ** Facts and existentials *)

Lemma pure_left F P Q : (F -> P |-- Q) -> pure F ** P |-- Q.
Proof.
  intro H. apply wand_adjoint, pure_elim; intro. apply wand_intro. rewrite emp_star; auto.
Qed.

Lemma pure_right F P Q : F -> P |-- Q -> P |-- pure F ** Q.
Proof. intros HF H. now rewrite <- (pure_intro F HF), emp_star. Qed.

Lemma pure_emp F : pure F |-- emp.
Proof. now apply pure_elim. Qed.

Lemma pure_true F : F -> pure F -|- emp.
Proof. split; [apply pure_emp | now apply pure_intro]. Qed.

Lemma pure_and F G : pure (F /\ G) -|- pure F ** pure G.
Proof.
  split.
  - apply pure_elim; intros []. now apply pure_right, pure_intro.
  - apply pure_left; intro. now apply pure_mono.
Qed.

Lemma false_left P Q : pure False ** P |-- Q.
Proof. apply pure_left; intros []. Qed.

Lemma exists_left A (P : A -> assertion) Q R :
  (forall x, P x ** Q |-- R) -> sl_exists P ** Q |-- R.
Proof. intro H. apply wand_adjoint, exists_elim; intro. apply wand_intro, H. Qed.

Lemma exists_right A (x : A) P (Q : A -> assertion) R : P |-- Q x ** R -> P |-- sl_exists Q ** R.
Proof. intros ->. now apply frame_right, (exists_intro _ x). Qed.

Lemma exists_star A (P : A -> assertion) Q : sl_exists P ** Q -|- EX x, P x ** Q.
Proof.
  split.
  - apply exists_left; intro x. now apply (exists_intro _ x).
  - apply exists_elim; intro x. now apply (exists_right _ x).
Qed.

Lemma star_exists A P (Q : A -> assertion) : P ** sl_exists Q -|- EX x, P ** Q x.
Proof. rewrite star_comm, exists_star. apply exists_equivalent; intro. apply star_comm. Qed.

(** ** Classical reasoning under an entailment *)

Lemma entails_classical F P Q : ~ ~ F -> (F -> P |-- Q) -> P |-- Q.
Proof. intros HF H. apply entails_stable. tauto. Qed.

Lemma entails_cases F P Q : (F -> P |-- Q) -> (~ F -> P |-- Q) -> P |-- Q.
Proof. intros Yes No. apply entails_stable. tauto. Qed.

Lemma every_elim {A : Type} {fact : A -> Prop} (H : every fact) x P Q : (fact x -> P |-- Q) -> P |-- Q.
Proof. exact (entails_classical _ _ _ (H x)). Qed.

Lemma pure_right_classical F P Q : ~ ~ F -> P |-- Q -> P |-- pure F ** Q.
Proof. intros HF H. apply (entails_classical F _ _ HF); intro. now apply pure_right. Qed.

(** ** Consequences that use up no memory *)

(** Whenever [P] holds, so does [F]. *)
Definition yields P F : Prop := P |-- pure F ** P.

Lemma yields_use P F Q : yields P F -> (F -> P |-- Q) -> P |-- Q.
Proof. intros H K. etransitivity; [exact H | now apply pure_left]. Qed.

Lemma yields_frame P R F : yields P F -> yields (P ** R) F.
Proof. unfold yields; intro H. rewrite <- star_assoc. now apply frame_right. Qed.

Lemma yields_refute P F : (~ F -> P |-- pure False) -> yields P F.
Proof.
  intro H. apply (entails_cases F); intro HF; [now apply pure_right|].
  etransitivity; [exact (H HF)|]. apply pure_elim; intros [].
Qed.

Lemma data_at_not_null p v : yields (data_at p v) (p <> 0).
Proof. apply yields_refute; intro. replace p with 0 by lia. apply data_at_null. Qed.

Lemma data_at_distinct p q v w : yields (data_at p v ** data_at q w) (p <> q).
Proof. apply yields_refute; intro. replace q with p by lia. apply data_at_twice. Qed.
End Laws.

(* The instances above answer only questions about our own symbols. This one also answers a search
   for any relation, so it waits for an [Import]. *)
#[export] Instance entails_rewrite {SL : SepLogic} : RewriteRelation entails := {}.
