From Tiny.SL Require Import SeparationLogic.
Require Import Tiny.Programs.stock_lib.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.
Local Open Scope sac.

Definition stock_strategy1 :=
  forall (n : Z) (p : Z),
    TT && (“ p <> 0 ” || “ 0 <> p ”) && emp ** Crate.sealed p n
    |-- (TT && (“ p <> 0 ” || “ 0 <> p ”) && emp ** Crate.opened p (Z.add n 1)) ** (TT && emp -* TT && emp).

Definition stock_strategy3 :=
  forall (p : Z) (n : Z), Crate.sealed p n |-- Crate.sealed p n ** (emp -* emp).

Definition stock_strategy5 :=
  emp |-- emp ** (ALL (A : Type) (item : Z -> A -> Assertion) (l : list (entry A)),
    “ l = nil ” && emp -* queue item 0 l).

Module Type stock_Strategy_Correct.
  Axiom stock_strategy1_correctness : stock_strategy1.
  Axiom stock_strategy3_correctness : stock_strategy3.
  Axiom stock_strategy5_correctness : stock_strategy5.
End stock_Strategy_Correct.
