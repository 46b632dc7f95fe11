(** The soundness of the strategies of [acyclic]. *)

From Stellis Require Import Tactics common_conditions acyclic_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** An address is outside a segment if no cell can be there. *)
Lemma outside_if_taken z R x y l :
  (forall v, data_at z v ** R |-- pure False) -> yields (ls_via x y l ** R) (outside z l).
Proof.
  intro Taken. revert x. induction l as [|a l IH]; intro x; unfold yields; cbn.
  - cancel.
  - pull as next. subst a. by_cases (x = z).
    + subst x. sl_apply (Taken next). contradiction.
    + keep (IH next). cancel.
Qed.

Lemma outside_null x y l : yields (ls_via x y l) (outside 0 l).
Proof.
  revert x. induction l as [|a l IH]; intro x; unfold yields; cbn.
  - cancel.
  - pull as next. cells. keep (IH next). cancel.
Qed.

Lemma outside_cell x y l z v : yields (ls_via x y l ** data_at z v) (outside z l).
Proof. apply outside_if_taken; intro. apply data_at_twice. Qed.

Lemma ls_via_append x y z l m : outside z l -> ls_via x y l ** ls_via y z m |-- ls_via x z (l ++ m).
Proof.
  revert x. induction l as [|a l IH]; intros x Outside; cbn in *.
  - entail.
  - destruct Outside as [Differs Outside]. pull as next. sl_apply (IH next Outside). cancel.
Qed.

Lemma wanted_loop_is_empty_sound : wanted_loop_is_empty'condition.
Proof. finish. Qed.

Lemma loop_is_empty_sound : loop_is_empty'condition.
Proof. finish. Qed.

Lemma null_start_is_empty_sound : null_start_is_empty'condition.
Proof. finish. Qed.

Lemma taken_start_is_empty_sound : taken_start_is_empty'condition.
Proof. finish. Qed.

Lemma shared_start_sound : shared_start'condition.
Proof.
  pre_process. by_cases (x = y \/ x = z); [cancel|].
  unfold ls. pull as l m. destruct l, m; expand; cells; tauto.
Qed.

Lemma unfold_wanted_cell_sound : unfold_wanted_cell'condition.
Proof. finish. Qed.

Lemma walk_segment_to_cell_sound : walk_segment_to_cell'condition.
Proof.
  intros x z v y. unfold ls at 1. pull as l. keep (outside_cell x y l z v). cancel.
  expand. sl_apply (ls_via_append x y z). cancel.
Qed.

Lemma walk_cell_to_cell_sound : walk_cell_to_cell'condition.
Proof. pre_process. unfold ls. pull as l. cells. witness (x :: l). entail. Qed.

Lemma mark_end_sound : mark_end'condition.
Proof. finish. Qed.

Lemma mark_compared_sound : mark_compared'condition.
Proof. finish. Qed.

Lemma name_addresses_sound : name_addresses'condition.
Proof. finish. Qed.

Lemma mark_onwards_sound : mark_onwards'condition.
Proof. finish. Qed.

Lemma cell_avoids_null_sound : cell_avoids_null'condition.
Proof. finish. Qed.

Lemma segment_avoids_null_sound : segment_avoids_null'condition.
Proof. pre_process. keep outside_null. destruct l; expand; cells; cancel. Qed.

Lemma cell_avoids_cell_sound : cell_avoids_cell'condition.
Proof. finish. Qed.

Lemma segment_avoids_cell_sound : segment_avoids_cell'condition.
Proof. pre_process. keep (outside_cell _1 _2 l z). cancel. Qed.

Lemma cell_avoids_segment_sound : cell_avoids_segment'condition.
Proof. finish. Qed.

Lemma segment_avoids_segment_sound : segment_avoids_segment'condition.
Proof. pre_process. destruct _3; expand; [|keep (outside_cell _1 _2 l)]; cancel. Qed.

Lemma cancel_segment_sound : cancel_segment'condition.
Proof. finish. Qed.

Lemma walk_cell_sound : walk_cell'condition.
Proof. pre_process. unfold ls. pull as l. witness (x :: l). entail. Qed.

Lemma walk_segment_sound : walk_segment'condition.
Proof. pre_process. expand. sl_apply (ls_via_append x y z). cancel. Qed.

Lemma unfold_named_sound : unfold_named'condition.
Proof. finish. Qed.

Lemma wanted_is_empty_sound : wanted_is_empty'condition.
Proof. finish. Qed.

Lemma named_is_empty_sound : named_is_empty'condition.
Proof. finish. Qed.

Lemma cancel_equal_segment_sound : cancel_equal_segment'condition.
Proof. finish. Qed.

Lemma last_wanted_is_empty_sound : last_wanted_is_empty'condition.
Proof. finish. Qed.

Lemma leftover_is_empty_sound : leftover_is_empty'condition.
Proof. finish. Qed.

Lemma named_leftover_is_empty_sound : named_leftover_is_empty'condition.
Proof. finish. Qed.

End Proofs.
