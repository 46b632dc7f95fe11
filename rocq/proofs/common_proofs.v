(** The soundness of the strategies of [common]. *)

From Stellis Require Import Tactics common_conditions.

Section Proofs.
Context {SL : SepLogic}.

Lemma drop_assumed_sound : drop_assumed'condition.
Proof. finish. Qed.

Lemma drop_reflexive_sound : drop_reflexive'condition.
Proof. finish. Qed.

Lemma split_wanted_sound : split_wanted'condition.
Proof. finish. Qed.

Lemma split_assumed_sound : split_assumed'condition.
Proof. finish. Qed.

Lemma equate_arguments_sound : equate_arguments'condition.
Proof. finish. Qed.

Lemma spell_disequality_sound : spell_disequality'condition.
Proof. finish. Qed.

Lemma cell_is_not_null_sound : cell_is_not_null'condition.
Proof. finish. Qed.

Lemma cells_differ_sound : cells_differ'condition.
Proof. finish. Qed.

Lemma recall_not_null_sound : recall_not_null'condition.
Proof. finish. Qed.

Lemma recall_apart_sound : recall_apart'condition.
Proof. finish. Qed.

Lemma recall_content_sound : recall_content'condition.
Proof. finish. Qed.

Lemma guess_by_content_sound : guess_by_content'condition.
Proof. finish. Qed.

Lemma null_cell_is_absurd_sound : null_cell_is_absurd'condition.
Proof. finish. Qed.

Lemma doubled_cell_is_absurd_sound : doubled_cell_is_absurd'condition.
Proof. finish. Qed.

Lemma cancel_same_sound : cancel_same'condition.
Proof. finish. Qed.

Lemma cancel_cell_sound : cancel_cell'condition.
Proof. finish. Qed.

Lemma forget_content_sound : forget_content'condition.
Proof. finish. Qed.

Lemma inject_arguments_sound : inject_arguments'condition.
Proof. finish. Qed.

Lemma name_wanted_content_sound : name_wanted_content'condition.
Proof. finish. Qed.

Lemma name_owned_content_sound : name_owned_content'condition.
Proof. finish. Qed.

Lemma absurd_gives_memory_sound : absurd_gives_memory'condition.
Proof. finish. Qed.

Lemma absurd_takes_memory_sound : absurd_takes_memory'condition.
Proof. finish. Qed.

Lemma cancel_aliased_cell_sound : cancel_aliased_cell'condition.
Proof. finish. Qed.

Lemma cancel_congruent_sound : cancel_congruent'condition.
Proof. finish. Qed.

Lemma guess_cell_sound : guess_cell'condition.
Proof. finish. Qed.

Lemma guess_atom_sound : guess_atom'condition.
Proof. finish. Qed.

Lemma drop_repeated_assumption_sound : drop_repeated_assumption'condition.
Proof. finish. Qed.

Lemma drop_reflexive_assumption_sound : drop_reflexive_assumption'condition.
Proof. finish. Qed.

Lemma drop_true_assumption_sound : drop_true_assumption'condition.
Proof. finish. Qed.

Lemma drop_repeated_sound : drop_repeated'condition.
Proof. finish. Qed.

Lemma drop_inferred_sound : drop_inferred'condition.
Proof. finish. Qed.

End Proofs.
