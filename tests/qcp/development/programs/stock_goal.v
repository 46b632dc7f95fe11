From Tiny.SL Require Import SeparationLogic.
Require Import Tiny.Programs.stock_lib.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.
Local Open Scope sac.
From Tiny.Programs Require Import stock_strategy_goal.
From Tiny.Programs Require Import stock_strategy_proof.

Definition count_safety_wit_1 :=
forall (p: Z) (l: (@list Z)) (PreH1 : (Zlength l < INT_MAX)) (PreH2 : (Zlength l >= 0)) ,
  (&( "n" ) # Int |->_) ** (chain p l)
|--
  “ (Zlength l + 1 <= INT_MAX) ” && “ (INT_MIN <= Zlength l + 1) ”
.

Definition range_safety_wit_1 :=
forall (n: Z) , (&( "n" ) # Int |-> n) ** (&( "c" ) # UChar |-> 0) |-- “ (n - 1 < INT_MAX) ”
.

Definition pop_partial_solve_wit_1_pure :=
forall (p: Z) (l: (@list Z)) (PreH1 : (p <> 0)) ,
  (&( "p" ) # Ptr |-> p) ** (chain p l) |-- “ (p <> 0) ”
.

Definition pop_partial_solve_wit_1_aux :=
forall (p: Z) (l: (@list Z)) (PreH1 : (p <> 0)) ,
  (chain p l)
|--
  EX (q: Z) (a: Z) (k: (@list Z)) ,
  “ (l = cons a k) ” && “ (p <> 0) ”
  && (&(p # "link" ->ₛ "item") # Int |-> a) ** (&(p # "link" ->ₛ "rest") # Ptr |->_) ** (chain q k)
.

Definition pop_partial_solve_wit_1 :=
pop_partial_solve_wit_1_pure -> pop_partial_solve_wit_1_aux
.

Definition read_partial_solve_wit_1 :=
forall (a: Z) (i: Z) (n: Z) (l: (@list Z)) (PreH1 : (0 <= i)) (PreH2 : (n > i))
  (PreH3 : forall (j: Z) , ((0 <= j) /\ (j < n)) -> (Znth j l 0 >= 0)) ,
  (IntArray.full a n l)
|--
  “ (Znth i l 0 >= 0) ”
  && ((a + (i * sizeof(INT))) # Int |-> (Znth i l 0)) ** (IntArray.missing_i a i 0 n l)
.

Definition opaque_return_wit_1 :=
forall (X: (Z -> Prop)) (n: Z) (PreH1 : (holds (fun k => X (k + n) \/ Z.land k n = 0) 3))
  (PreH2 : (wrap plain Z n <> None)) ,
  (&( "n" ) # Int |-> (Z.lxor n 1))
|--
  “ (holds (fun k => X (k + n) \/ Z.land k n = 0) 3) ” && (&( "n" ) # Int |-> (Z.lxor n 1))
.

Definition generic_return_wit_1 :=
forall (A: Type) (p: Z) (a: A) (storeA: (Z -> A -> Assertion)) ,
  (storeA p a) ** (p # Ptr |-> 0) |-- EX (b: A) , (p # Ptr |-> 0) ** (storeA p b)
.

Definition peek_return_wit_1 :=
forall (A: Type) (item: (Z -> A -> Assertion)) (p: Z) (l: (@list (entry A))) ,
  (queue item p l) ** (&( "p" ) # Ptr |-> p) |-- EX (k: (@list (entry A))) , (&( "p" ) # Ptr |->_) ** (queue item p k)
.

Definition start_entail_wit_1 :=
forall (A: Type) (item: (Z -> A -> Assertion)) , TT && emp |-- EX (l: (@list (entry A))) , (queue item 0 l)
.

Definition unpack_return_wit_1 :=
forall (p: Z) (PreH1 : (p <> 0)) , (Crate.sealed p 1) |-- (Crate.opened p 2)
.

Definition lift_return_wit_1 :=
forall (p: Z) (s: shelf) (n: Z) (PreH1 : (light (Tier s n))) , (rack p s) |-- “ (light s) ” && (rack p s)
.

Definition wrong_return_wit_1 :=
forall (p: Z) (n: Z) , (p # Int |-> n) |-- (p # UChar |-> n)
.

Definition share_safety_wit_1 :=
forall (p: Z) (n: Z) (m: Z) (PreH1 : (1 <> 2)) , (p # Int |->_) |-- “ ((n % ( m )) = 0) ”
.

Definition blank_return_wit_1 :=
forall (p: Z) , (p # Int |->_) |-- EX (v: Z) , (p # Int |-> v)
.

Definition null_safety_wit_1 :=
forall (p: Z) , (p # Int |-> 0) |-- “ (p <> 0) ”
.

Definition leak_return_wit_1 :=
forall (p: Z) , (Crate.sealed p 0) |-- emp
.

Definition odd_return_wit_1 :=
forall (P: Assertion) , P |-- P
.

Definition stack_return_wit_1 :=
forall (p: Z) (q: Z) (s: shelf) (PreH1 : (p <> 0)) ,
  (&(p # "tier" ->ₛ "below") # Ptr |-> q) ** (rack q s) ** (&(p # "tier" ->ₛ "load") # UChar |-> 7)
|--
  (EX (t: shelf) , “ (weight t = weight s + 7) ” && (rack p t)) || (“ (p = 0) ” && emp)
.

Definition either_entail_wit_1 :=
(forall (p: Z) , (p # Int |-> 1) |-- (p # Int |-> 2))
\/
(forall (p: Z) , TT && emp |-- “ (p = p) ” && emp)
.

Definition slot_entail_wit_1 :=
forall (p: Z) (s: shelf) , (slot p (Tier s 3)) |-- (p # Int |-> (weight s + 3)) ** ((p + 1) # Int |-> 3)
.

Definition sign_return_wit_1 :=
forall (n: Z) (PreH1 : (n > 0)) , TT && emp |-- (“ (n < 0) ” && “ (n = 1) ” && emp) || (“ (n <> 0) ” && “ (n >= 1) ” && emp)
.

Definition push_return_wit_1 :=
forall (A: Type) (item: (Z -> A -> Assertion)) (p: Z) (q: Z) (e: (entry A)) (l: (@list (entry A))) (PreH1 : (p <> 0)) ,
  (item (p + 1) (content A e)) ** (p # Ptr |-> q) ** (queue item q l)
|--
  “ (Z.gcd p (Zlength l) <> 0) ” && (queue item p (cons (Build_entry A (content A e) p) l))
.

Definition square_return_wit_1 :=
forall (p: Z) (l: (@list Z)) (n: Z) (PreH1 : (Zlength l > 0)) ,
  (chain p l) ** (&( "n" ) # Int |-> n)
|--
  EX (k: (@list Z)) , “ (Z.gcd n (Zlength k) <> 0) ” && (&( "n" ) # Int |-> n) ** (chain p k)
.

Module Type VC_Correct.

Include stock_Strategy_Correct.

Axiom proof_of_count_safety_wit_1 : count_safety_wit_1.
Axiom proof_of_range_safety_wit_1 : range_safety_wit_1.
Axiom proof_of_pop_partial_solve_wit_1_pure : pop_partial_solve_wit_1_pure.
Axiom proof_of_pop_partial_solve_wit_1 : pop_partial_solve_wit_1.
Axiom proof_of_read_partial_solve_wit_1 : read_partial_solve_wit_1.
Axiom proof_of_opaque_return_wit_1 : opaque_return_wit_1.
Axiom proof_of_generic_return_wit_1 : generic_return_wit_1.
Axiom proof_of_peek_return_wit_1 : peek_return_wit_1.
Axiom proof_of_start_entail_wit_1 : start_entail_wit_1.
Axiom proof_of_unpack_return_wit_1 : unpack_return_wit_1.
Axiom proof_of_lift_return_wit_1 : lift_return_wit_1.
Axiom proof_of_wrong_return_wit_1 : wrong_return_wit_1.
Axiom proof_of_share_safety_wit_1 : share_safety_wit_1.
Axiom proof_of_blank_return_wit_1 : blank_return_wit_1.
Axiom proof_of_null_safety_wit_1 : null_safety_wit_1.
Axiom proof_of_leak_return_wit_1 : leak_return_wit_1.
Axiom proof_of_odd_return_wit_1 : odd_return_wit_1.
Axiom proof_of_stack_return_wit_1 : stack_return_wit_1.
Axiom proof_of_either_entail_wit_1 : either_entail_wit_1.
Axiom proof_of_slot_entail_wit_1 : slot_entail_wit_1.
Axiom proof_of_sign_return_wit_1 : sign_return_wit_1.
Axiom proof_of_push_return_wit_1 : push_return_wit_1.
Axiom proof_of_square_return_wit_1 : square_return_wit_1.

End VC_Correct.
