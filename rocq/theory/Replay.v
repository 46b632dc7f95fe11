(** What the solver's justifications need, besides the lemmas of [ListFacts], [Division] and
    [Conditionals].

    A justification proves [~ ~ goal] from nogoods: statements [L1 -> ... -> Ln -> False]. Each is
    an instance of a lemma, or is proved by one of the tactics below. Scripts name everything in
    full, so a user's symbol can hide none of it. *)

From Stellis Require Import Logic.
From Stellis Require Conditionals Division ListFacts.

(** ** Connectives *)

Definition true_intro : True := I.
Definition false_elim : ~ False := fun absurd => absurd.

Section Connectives.
Variables a b : Prop.

Lemma negation : ~ a -> ~ a. Proof. exact (fun denial => denial). Qed.
Lemma and_left : a /\ b -> a. Proof. tauto. Qed.
Lemma and_right : a /\ b -> b. Proof. tauto. Qed.
Lemma and_intro : a -> b -> a /\ b. Proof. tauto. Qed.
Lemma or_elim : a \/ b -> ~ a -> b. Proof. tauto. Qed.
Lemma or_left : a -> a \/ b. Proof. tauto. Qed.
Lemma or_right : b -> a \/ b. Proof. tauto. Qed.
Lemma implies_elim : (a -> b) -> a -> b. Proof. tauto. Qed.
Lemma implies_vacuous : ~ a -> a -> b. Proof. tauto. Qed.
Lemma implies_intro : b -> a -> b. Proof. tauto. Qed.
Lemma iff_forward : (a <-> b) -> a -> b. Proof. tauto. Qed.
Lemma iff_backward : (a <-> b) -> b -> a. Proof. tauto. Qed.
Lemma iff_both : a -> b -> (a <-> b). Proof. tauto. Qed.
Lemma iff_neither : ~ a -> ~ b -> (a <-> b). Proof. tauto. Qed.
End Connectives.

Definition branch_then c a b := @Conditionals.branch_then c a b.
Definition branch_else c a b := @Conditionals.branch_else c a b.
Definition then_branch c a b := @Conditionals.then_branch c a b.
Definition else_branch c a b := @Conditionals.else_branch c a b.

(** ** Quantifiers

    A refutation may name a Skolem constant. The first argument only tells Rocq the predicate. *)

Section Quantifiers.
Context {A : Type} {inhabited : Inhabited A} {P : A -> Prop}.

Lemma example (_ : ex P -> ex P) : ~ forall k, ~ (ex P -> P k).
Proof. intro none. apply (none inhabitant). intros [k holds]. now destruct (none k). Qed.

Lemma counterexample (_ : every P -> every P) : ~ forall k, ~ (P k -> every P).
Proof. intro none. apply (none inhabitant). intros _ k fails. now apply (none k). Qed.

Definition none_at (none : ~ ex P) (x : A) : ~ P x := fun holds => none (ex_intro P x holds).
End Quantifiers.

(** ** Equality *)

Definition same {A : Type} (x : A) : x = x := eq_refl.
Definition turn_equal {A : Type} {x y : A} : x = y -> y = x := @eq_sym A x y.
Definition turn_unequal {A : Type} {x y : A} : x <> y -> y <> x := @not_eq_sym A x y.

Lemma transport (a b : Prop) : a = b -> a -> ~ ~ b.
Proof. intros <-. tauto. Qed.

(** Starts on [claim] in an empty context. The claim is an argument, and not the type of the hole,
    because a tactic in a term runs before the instances that carry a goal's symbols are found. *)
Ltac start claim := refine (_ : claim); clear.

(** [congruence] with no unfolding, so that a defined predicate stays one atom. *)
Ltac congruent :=
  simple congruence 0 || fail 0 "Stellis replay: an equality step does not follow by congruence".

(** Proves an equality on the way, so that [congruence] does not prove it again at each use. *)
Ltac note equality := assert equality by congruent.

(** Equations, then at most one disequation, are contradictory. The tactic [cuts] first proves
    the equalities that are needed more than once. *)
Ltac by_congruence claim cuts := start claim; intros; intro; cuts; congruent.

(** Equations carry one predicate over to another. *)
Ltac by_transport claim cuts :=
  start claim; intros;
  lazymatch goal with
  | holds : ?a |- ~ ~ ?b => refine (transport a b _ holds); clear holds; cuts; congruent
  end.

(** ** Datatypes *)

(** The step comes first, because it tells Rocq the predicate. *)
Lemma induction {A : Type} {P : list A -> Prop} :
  ~ (exists a t, P t /\ ~ P (a :: t)) -> P nil -> forall l, ~ ~ P l.
Proof.
  intros step base. induction l as [|a t IH]; intro fails; [easy|].
  apply IH. intro holds. apply step. now exists a, t.
Qed.

(** Proves that a value is built by some constructor. The cases may come in any order. *)
Ltac by_cases claim :=
  let rec some_case :=
    lazymatch goal with
    | |- _ \/ _ => first [ left; some_case | right; some_case ]
    | |- ex _ => eapply ex_intro; some_case
    | |- _ => exact eq_refl
    end in
  start claim;
  lazymatch goal with |- context [?value = _] => generalize value end;
  intros []; intros; some_case.

Lemma acyclic {A : Type} (x y : A) (depth : A -> nat) : depth y = S (depth x) -> x <> y.
Proof. intros deeper <-. now apply n_Sn in deeper. Qed.

(** Proves [x <> y], where [y] is constructors around [x]. [count depth value] must define how often
    [value] repeats those constructors, ending each case with [deeper] or [no_deeper]. *)
Ltac by_depth claim count :=
  start claim;
  lazymatch goal with
  | |- ?x <> ?y =>
      let depth := fresh "depth" in
      let value := fresh "value" in
      unshelve refine (acyclic x y _ _);
      [clear; fix depth 1; intro value; count depth value | reflexivity]
  end.

Ltac deeper depth value := exact (S (depth value)).
Ltac no_deeper := intros; exact O.

(** ** Arithmetic *)

Lemma trichotomy (a b : Z) : ~ a < b -> ~ b < a -> a = b.
Proof. lia. Qed.

Definition mul_commutes (a b : Z) : a * b = b * a := Z.mul_comm a b.

Lemma mul_left (a b k : Z) : a = k -> a * b = k * b.
Proof. now intros ->. Qed.

Lemma mul_right (a b k : Z) : b = k -> a * b = a * k.
Proof. now intros ->. Qed.

(** A closed statement about integers, which holds over the rationals or rounds one bound. *)
Ltac by_arithmetic :=
  clear; intros; lia || fail 0 "Stellis replay: an arithmetic step does not follow by lia".
