From Tiny.SL Require Import SeparationLogic.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.
Local Open Scope sac.

Fixpoint chain (p : addr) (l : list Z) : Assertion :=
  match l with
  | nil => “ p = NULL ” && emp
  | a :: rest => “ p <> NULL ” && EX q : addr,
      &(p # "link" ->ₛ "item") # Int |-> a ** &(p # "link" ->ₛ "rest") # Ptr |-> q ** chain q rest
  end.

Inductive shelf := Bare | Tier (below : shelf) (load : Z).

Fixpoint weight (s : shelf) : Z := match s with Bare => 0 | Tier below load => weight below + load end.

Fixpoint rack (p : addr) (s : shelf) : Assertion :=
  match s with
  | Bare => “ p = NULL ” && emp
  | Tier below load => EX q, “ p <> NULL ” && “ load >= 0 ” &&
      &(p # "tier" ->ₛ "load") # UChar |-> load ** &(p # "tier" ->ₛ "below") # Ptr |-> q ** rack q below
  end.

(** This branches below its top, and [queue] wraps a [fix] over a predicate for the items. *)
Definition slot (p : addr) (s : shelf) : Assertion :=
  p # Int |-> weight s ** match s with Bare => emp | Tier _ load => (p + 1) # Int |-> load end.

Record entry A := { content : A; place : addr }.

Definition queue {A} (item : addr -> A -> Assertion) (p : addr) (l : list (entry A)) : Assertion :=
  (fix queue p l := match l with
   | nil => “ p = NULL ” && emp
   | a :: rest => EX q, “ p = place A a ” && item (p + 1) (content A a) ** p # Ptr |-> q ** queue q rest
   end) p l.

Inductive light : shelf -> Prop :=
| light_bare : light Bare
| light_tier below load : light below -> load < 10 -> light (Tier below load).

(** The type of [plain] is in a higher universe than any that a certificate has. *)
Record wrapper := { wrap : forall A : Type, A -> option A }.
Definition plain := {| wrap := @Some |}.

Definition holds {A} (test : A -> Prop) (a : A) : Prop := test a.

(** No definition shows how these two are related, so it takes a rule. *)
Module Type Crates.
  Parameters sealed opened : addr -> Z -> Assertion.
  Axiom open_crate : forall p n, sealed p n |-- opened p (n + 1).
End Crates.
Module Crate : Crates.
  Definition sealed p n := word p (n + 1).
  Definition opened := word.
  Definition open_crate p n := derivable1_refl (sealed p n).
End Crate.
