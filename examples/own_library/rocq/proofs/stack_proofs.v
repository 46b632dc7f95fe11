(** The soundness proofs of library stack. *)

From Stellis Require Import Tactics common_proofs.
From Stellis Require Import common_conditions.
From Stellis Require Import stack_conditions.

Section Proofs.
Context {SL : SepLogic}.

Lemma open_stack_sound : open_stack'condition.
Proof. finish. Qed.

Lemma close_stack_sound : close_stack'condition.
Proof. finish. Qed.

Lemma same_nodes_sound : same_nodes'condition.
Proof. finish. Qed.

(** [finish] proves this one too; these are its steps. *)
Lemma push_node_sound : push_node'condition.
Proof.
  pre_process. subst l. cbn [nodes].
  witness q. cancel.
Qed.

End Proofs.
