(** The soundness of the strategies of [ring]. *)

From Stellis Require Import Tactics common_conditions ring_conditions.

Section Proofs.
Context {SL : SepLogic}.
Context {item'param : item'Param}.
Context {payload'param : payload'Param}.

Ltac each_node l := induction l as [|[a n] l IHl].
Ltac first_node l := destruct l as [|[? ?] l].
Ltac last_node l := destruct l as [|[? ?] l _] using rev_ind.

Lemma segment_join px x py y pz z l m :
  ringseg px x py y l ** ringseg py y pz z m |-- ringseg px x pz z (l ++ m).
Proof. revert px x. each_node l; intros px x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

Lemma segment_split px x pz z l m :
  ringseg px x pz z (l ++ m) |-- EX py y, ringseg px x py y l ** ringseg py y pz z m.
Proof. revert px x. each_node l; intros px x; cbn; [witness px, x; cancel | pull; sl_apply IHl; cancel]. Qed.

Lemma cut_near k (l : list entry'sort) :
  exists front back, l = front ++ back /\ (0 <= k <= length l -> length front = k).
Proof.
  destruct (Z_le_dec 0 k), (Z_le_dec k (length l)); try (exists nil, l; split; [easy | lia]).
  destruct (split_at k l) as (front & back & Hl & Hk); [lia|]. now exists front, back.
Qed.

Lemma after_join x y z l m : ring_after x y l ** ring_after y z m |-- ring_after x z (l ++ m).
Proof. revert x. each_node l; intro x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

Lemma after_split x z l m : ring_after x z (l ++ m) |-- EX y, ring_after x y l ** ring_after y z m.
Proof. revert x. each_node l; intro x; cbn; [witness x; cancel | pull; sl_apply IHl; cancel]. Qed.

Lemma before_join x y z l m : ring_before x y l ** ring_before y z m |-- ring_before x z (l ++ m).
Proof. revert x. each_node l; intro x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

Lemma before_split x z l m : ring_before x z (l ++ m) |-- EX y, ring_before x y l ** ring_before y z m.
Proof. revert x. each_node l; intro x; cbn; [witness x; cancel | pull; sl_apply IHl; cancel]. Qed.

Lemma after_as_segment x y z l :
  ring_after x y l ** data_at (field_addr y "next") z
  |-- EX first, data_at (field_addr x "next") first ** ringseg x first y z l.
Proof. revert x. each_node l; intro x; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma segment_as_after x first y z l :
  ringseg x first y z l ** data_at (field_addr x "next") first
  |-- ring_after x y l ** data_at (field_addr y "next") z.
Proof. revert x first. each_node l; intros x first; cbn; [entail | expand; sl_apply IHl; cancel]. Qed.

Lemma before_as_segment px x y l :
  ring_before x y l ** data_at (field_addr x "prev") px
  |-- EX last, ringseg px x last y l ** data_at (field_addr y "prev") last.
Proof. revert px x. each_node l; intros px x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

Lemma segment_as_before px x last y l :
  ringseg px x last y l ** data_at (field_addr y "prev") last
  |-- data_at (field_addr x "prev") px ** ring_before x y l.
Proof. revert px x. each_node l; intros px x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

(** A segment with nodes does not start or finish at a node whose [next] cell is elsewhere. *)
Lemma segment_avoids px x py y l h v :
  yields (ringseg px x py y l ** data_at (field_addr h "next") v) (l = nil \/ x <> h /\ py <> h).
Proof.
  apply yields_refute; intro Refuted. by_cases (x = h).
  - first_node l; [tauto|]. expand. cells. congruence.
  - by_cases (py = h); [|tauto]. last_node l; [tauto|]. sl_apply segment_split. expand. cells. congruence.
Qed.

Lemma cancel_payload_sound : cancel_payload'condition.
Proof. finish. Qed.

Lemma cancel_ring_sound : cancel_ring'condition.
Proof. finish. Qed.

Lemma fold_ring_sound : fold_ring'condition.
Proof. finish. Qed.

Lemma unfold_ring_sound : unfold_ring'condition.
Proof. finish. Qed.

Lemma segment_nil_sound : segment_nil'condition.
Proof. finish. Qed.

Lemma wanted_segment_nil_sound : wanted_segment_nil'condition.
Proof. finish. Qed.

Lemma segment_without_end_sound : segment_without_end'condition.
Proof.
  pre_process.
  1, 2: first_node l; [entail | expand; cells; congruence].
  all: last_node l; [entail | sl_apply segment_split; expand; cells; congruence].
Qed.

Lemma segment_ends_if_nil_sound : segment_ends_if_nil'condition.
Proof.
  pre_process; (by_cases (l = nil -> x = y /\ px = py); [cancel | exfalso; apply Kept]).
  all: first_node l; expand; intuition congruence.
Qed.

Lemma segment_avoids_node_sound : segment_avoids_node'condition.
Proof. pre_process; keep segment_avoids; cancel. Qed.

Lemma name_first_entry_sound : name_first_entry'condition.
Proof.
  pre_process; (destruct l as [|[a n] t]; [witness inhabitant, (@nil entry'sort) | witness a, t]).
  all: entail.
Qed.

Lemma name_last_entry_sound : name_last_entry'condition.
Proof.
  pre_process; (destruct l as [|[a n] t _] using rev_ind;
    [witness inhabitant, (@nil entry'sort); entail | witness a, t]).
  all: by_cases (n = py); [subst; cancel; try apply pure_intro; auto|].
  all: first [sl_apply segment_split | sl_apply after_split]; expand; congruence.
Qed.

Lemma cancel_segment_sound : cancel_segment'condition.
Proof. finish. Qed.

Lemma cancel_segment_by_nodes_sound : cancel_segment_by_nodes'condition.
Proof. finish. Qed.

Lemma segment_cons_sound : segment_cons'condition.
Proof. finish. Qed.

Lemma segment_app_sound : segment_app'condition.
Proof. pre_process. apply segment_split. Qed.

Lemma unfold_segment_front_sound : unfold_segment_front'condition.
Proof.
  pre_process; (destruct l as [|e t]; [expand; tauto | witness e, t; cancel; reflexivity]).
Qed.

Lemma unfold_segment_back_sound : unfold_segment_back'condition.
Proof. pre_process; (last_node l; [expand; tauto | sl_apply segment_split; entail]). Qed.

Lemma respell_wanted_node_sound : respell_wanted_node'condition.
Proof. finish. Qed.

Lemma ask_for_front_sound : ask_for_front'condition.
Proof.
  red. intros. destruct l as [|[a n] t]; expand.
  - witness inhabitant, py, y, (@nil entry'sort). entail.
  - witness a, n, z, t. entail.
Qed.

Lemma ask_for_back_sound : ask_for_back'condition.
Proof.
  red. intros. destruct l as [|[a n] t _] using rev_ind.
  - expand. witness inhabitant, py, y, (@nil entry'sort). entail.
  - sl_apply segment_split. expand. entail.
Qed.

Lemma cut_segment_sound : cut_segment'condition.
Proof.
  red. intros. destruct (cut_near (length m) l) as (front & back & -> & Hcut).
  pose proof (length_nonneg m). sl_apply segment_split. entail.
Qed.

Lemma wanted_segment_cons_sound : wanted_segment_cons'condition.
Proof. finish. Qed.

Lemma segment_is_prefix_sound : segment_is_prefix'condition.
Proof. pre_process. subst. apply segment_join. Qed.

Lemma node_is_prefix_sound : node_is_prefix'condition.
Proof. finish. Qed.

Lemma guess_empty_segment_sound : guess_empty_segment'condition.
Proof. finish. Qed.

Lemma after_nil_sound : after_nil'condition.
Proof. finish. Qed.

Lemma wanted_after_nil_sound : wanted_after_nil'condition.
Proof. finish. Qed.

Lemma after_without_end_sound : after_without_end'condition.
Proof.
  pre_process.
  - first_node l; [entail | expand; cells; congruence].
  - last_node l; [entail | sl_apply after_split; expand; cells; congruence].
Qed.

Lemma cancel_after_sound : cancel_after'condition.
Proof. finish. Qed.

Lemma cancel_after_by_nodes_sound : cancel_after_by_nodes'condition.
Proof. finish. Qed.

Lemma after_cons_sound : after_cons'condition.
Proof. finish. Qed.

Lemma after_app_sound : after_app'condition.
Proof. pre_process. apply after_split. Qed.

Lemma unfold_after_front_sound : unfold_after_front'condition.
Proof.
  pre_process; (destruct l as [|e t]; [expand; tauto | witness e, t; cancel; reflexivity]).
Qed.

Lemma unfold_after_back_sound : unfold_after_back'condition.
Proof. pre_process; (last_node l; [expand; tauto | sl_apply after_split; entail]). Qed.

Lemma wanted_after_cons_sound : wanted_after_cons'condition.
Proof. finish. Qed.

Lemma after_is_prefix_sound : after_is_prefix'condition.
Proof. pre_process. subst. apply after_join. Qed.

Lemma link_is_after_prefix_sound : link_is_after_prefix'condition.
Proof. finish. Qed.

Lemma guess_empty_after_sound : guess_empty_after'condition.
Proof. finish. Qed.

Lemma before_nil_sound : before_nil'condition.
Proof. finish. Qed.

Lemma wanted_before_nil_sound : wanted_before_nil'condition.
Proof. finish. Qed.

Lemma before_without_end_sound : before_without_end'condition.
Proof.
  pre_process.
  - first_node l; [entail | expand; cells; congruence].
  - last_node l; [entail | sl_apply before_split; expand; cells; congruence].
Qed.

Lemma cancel_before_sound : cancel_before'condition.
Proof. finish. Qed.

Lemma cancel_before_by_nodes_sound : cancel_before_by_nodes'condition.
Proof. finish. Qed.

Lemma before_cons_sound : before_cons'condition.
Proof. finish. Qed.

Lemma before_app_sound : before_app'condition.
Proof. pre_process. apply before_split. Qed.

Lemma unfold_before_front_sound : unfold_before_front'condition.
Proof.
  pre_process; (destruct l as [|e t]; [expand; tauto | witness e, t; cancel; reflexivity]).
Qed.

Lemma unfold_before_back_sound : unfold_before_back'condition.
Proof. pre_process; (last_node l; [expand; tauto | sl_apply before_split; entail]). Qed.

Lemma wanted_before_cons_sound : wanted_before_cons'condition.
Proof. finish. Qed.

Lemma before_is_prefix_sound : before_is_prefix'condition.
Proof. pre_process. subst. apply before_join. Qed.

Lemma link_is_before_prefix_sound : link_is_before_prefix'condition.
Proof. finish. Qed.

Lemma guess_empty_before_sound : guess_empty_before'condition.
Proof. finish. Qed.

Lemma after_to_segment_sound : after_to_segment'condition.
Proof. pre_process; sl_apply after_as_segment; now cancel. Qed.

Lemma segment_to_after_sound : segment_to_after'condition.
Proof. pre_process; sl_apply segment_as_after; now cancel. Qed.

Lemma before_to_segment_sound : before_to_segment'condition.
Proof. pre_process; sl_apply before_as_segment; now cancel. Qed.

Lemma segment_to_before_sound : segment_to_before'condition.
Proof. pre_process; sl_apply segment_as_before; now cancel. Qed.

Lemma unpaid_segment_sound : unpaid_segment'condition.
Proof. finish. Qed.

Lemma unpaid_after_sound : unpaid_after'condition.
Proof. finish. Qed.

Lemma unpaid_before_sound : unpaid_before'condition.
Proof. finish. Qed.

Lemma unwanted_segment_sound : unwanted_segment'condition.
Proof. finish. Qed.

Lemma unwanted_after_sound : unwanted_after'condition.
Proof. finish. Qed.

Lemma unwanted_before_sound : unwanted_before'condition.
Proof. finish. Qed.

Lemma use_first_entry_sound : use_first_entry'condition.
Proof. finish. Qed.

Lemma use_last_entry_sound : use_last_entry'condition.
Proof. finish. Qed.

End Proofs.
