(** The proofs of library shelves, with the documented tactics and the standard libraries' lemmas. *)

From Stellis Require Import Tactics common_proofs sll_proofs array_proofs.
From Stellis Require Import common_conditions sll_conditions array_conditions.
From Stellis Require Import shelves_conditions stripes.

Section Proofs.
Context {SL : SepLogic}.
Context {label'param : label'Param}.
Context {code'param : code'Param}.

Lemma open_shelf_sound : open_shelf'condition.
Proof. finish. Qed.

Lemma close_shelf_sound : close_shelf'condition.
Proof. pre_process. unfold shelf. witness p. cancel. Qed.

Lemma stripe_length_sound : stripe_length'condition.
Proof. pre_process. keep stripe_counts as Hcount. entail. Qed.

Lemma stripe_head_sound : stripe_head'condition.
Proof. pre_process. simpl. replace (p + 2 * 4) with (p + 8) by lia. entail. Qed.

Lemma three_in_a_row_sound : three_in_a_row'condition.
Proof.
  pre_process. sl_apply (lseg_join p q r). sl_apply (listrep_join p r). entail.
Qed.

Lemma read_label_sound : read_label'condition.
Proof. finish. Qed.

End Proofs.
