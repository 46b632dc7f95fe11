(** Conditionals between facts and between terms.

    A conditional between terms has to compute, so its condition is a [test]: a fact together with
    its decision. Order, and equality on integers, lists and datatypes, are decided outright. Any
    other fact needs an [Oracle], which is a parameter of just the statements that ask it. *)

From Stellis Require Import Builtins.

(** ** Between facts *)

Definition branch (c a b : Prop) : Prop := (c -> a) /\ (~ c -> b).

Section Branches.
Context {c a b : Prop}.

Lemma branch_then : branch c a b -> c -> a. Proof. unfold branch. tauto. Qed.
Lemma branch_else : branch c a b -> ~ c -> b. Proof. unfold branch. tauto. Qed.
Lemma then_branch : c -> a -> branch c a b. Proof. unfold branch. tauto. Qed.
Lemma else_branch : ~ c -> b -> branch c a b. Proof. unfold branch. tauto. Qed.
End Branches.

(** ** Tests *)

Record test : Type := Test { passes :> Prop; decision : {passes} + {~ passes} }.

(** A way to decide every fact. A classical development has one: [excluded_middle_informative]. *)
Class Oracle : Type := ask_oracle : forall F : Prop, {F} + {~ F}.

Class Equality (A : Type) : Type := equal_or_not : forall x y : A, {x = y} + {x <> y}.

#[global] Instance Z_equality : Equality Z := Z.eq_dec.
#[global] Instance list_equality A (E : Equality A) : Equality (list A) := list_eq_dec E.
#[global] Instance oracle_equality (O : Oracle) A : Equality A | 100 := fun x y => ask_oracle (x = y).

Definition asked {O : Oracle} (F : Prop) : test := Test F (ask_oracle F).
Definition less (x y : Z) : test := Test (x < y) (Z_lt_dec x y).
Definition at_most (x y : Z) : test := Test (x <= y) (Z_le_dec x y).
Definition equal {A : Type} {E : Equality A} (x y : A) : test := Test (x = y) (equal_or_not x y).
Definition always : test := Test True (left I).
Definition never : test := Test False (right (fun absurd => absurd)).

Local Ltac by_decisions :=
  repeat match goal with t : test |- _ => destruct t as [? []] end; cbn;
  first [ left; tauto | right; tauto ].

Definition negated (s : test) : test := Test (~ s) ltac:(by_decisions).
Definition both_of (s t : test) : test := Test (s /\ t) ltac:(by_decisions).
Definition either_of (s t : test) : test := Test (s \/ t) ltac:(by_decisions).
Definition implying (s t : test) : test := Test (s -> t) ltac:(by_decisions).
Definition agreeing (s t : test) : test := Test (s <-> t) ltac:(by_decisions).
Definition branching (c s t : test) : test := both_of (implying c s) (implying (negated c) t).

(** A test is written as the fact that it decides. *)
Declare Scope test_scope.
Delimit Scope test_scope with test.
Bind Scope test_scope with test.
Notation "x < y" := (less x y) : test_scope.
Notation "x <= y" := (at_most x y) : test_scope.
Notation "x = y" := (equal x y) : test_scope.
Notation "x <> y" := (negated (equal x y)) : test_scope.
Notation "~ s" := (negated s) : test_scope.
Notation "s /\ t" := (both_of s t) : test_scope.
Notation "s \/ t" := (either_of s t) : test_scope.
Notation "s -> t" := (implying s t) : test_scope.
Notation "s <-> t" := (agreeing s t) : test_scope.

(** ** Between terms *)

Definition ite {A : Type} (c : test) (a b : A) : A := if decision c then a else b.
Arguments ite : simpl never.

Lemma ite_true {A : Type} {c : test} {a b : A} : c -> ite c a b = a.
Proof. unfold ite. now destruct (decision c). Qed.

Lemma ite_false {A : Type} {c : test} {a b : A} : ~ c -> ite c a b = b.
Proof. unfold ite. now destruct (decision c). Qed.

(* The equation that is wanted tells the test; the proof of its fact does not. *)
Arguments ite_true {A c a b} & _.
Arguments ite_false {A c a b} & _.

(** Takes the two cases of a conditional between terms, in the goal or in a hypothesis. *)
Ltac split_ite :=
  let cases c :=
    let H := fresh "Htest" in
    destruct (decision c) as [H|H];
    [ rewrite ?(fun A a b => @ite_true A c a b H) in * | rewrite ?(fun A a b => @ite_false A c a b H) in * ];
    cbn [passes asked less at_most equal always never negated both_of either_of implying agreeing
         branching] in H in
  match goal with
  | |- context [ite ?c _ _] => cases c
  | _ : context [ite ?c _ _] |- _ => cases c
  end.

(** Proves [Equality] for a datatype that contains itself only directly or in a list. *)
Ltac decide_equality :=
  let recur := fresh "recur" in
  unfold Equality; fix recur 1; decide equality;
  first [ simple apply list_eq_dec; exact recur | clear recur; apply equal_or_not ].
