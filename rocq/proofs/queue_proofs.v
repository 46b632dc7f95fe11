(** The soundness of library [queue]. Each queue is an abbreviation, so unfolding is enough. *)

From Stellis Require Import Tactics common_conditions sll_conditions dll_conditions.
From Stellis Require Import queue_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** The strategies, in the order of the library *)

End Proofs.
