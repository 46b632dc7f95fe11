(** The soundness of library [queue]. Each queue is an abbreviation, so unfolding is enough. *)

From Stellis Require Import Tactics common_conditions sll_conditions dll_conditions.
From Stellis Require Import queue_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** The strategies, in the order of the library *)

Lemma cancel_queue_sll_sound : cancel_queue_sll'condition.
Proof. finish. Qed.

Lemma open_owned_queue_sll_sound : open_owned_queue_sll'condition.
Proof. finish. Qed.

Lemma open_wanted_queue_sll_sound : open_wanted_queue_sll'condition.
Proof. finish. Qed.

Lemma cancel_fqueue_sound : cancel_fqueue'condition.
Proof. finish. Qed.

Lemma open_owned_fqueue_sound : open_owned_fqueue'condition.
Proof. finish. Qed.

Lemma open_wanted_fqueue_sound : open_wanted_fqueue'condition.
Proof. finish. Qed.

Lemma cancel_queue_dll_sound : cancel_queue_dll'condition.
Proof. finish. Qed.

Lemma open_owned_queue_dll_sound : open_owned_queue_dll'condition.
Proof. finish. Qed.

Lemma open_wanted_queue_dll_sound : open_wanted_queue_dll'condition.
Proof. finish. Qed.

Lemma state_header_alias_sound : state_header_alias'condition.
Proof. finish. Qed.

End Proofs.
