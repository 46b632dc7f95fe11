(** The soundness of library [dll]. *)

From Stellis Require Import Tactics common_conditions dll_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** Lists are segments to null *)

Lemma dlistrep_to_dllseg px x l : dlistrep px x l |-- EX py, dllseg px x py 0 l.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma dllseg_to_dlistrep px x py l : dllseg px x py 0 l |-- dlistrep px x l.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma dlistrep_null px x l : yields (dlistrep px x l) (x = 0 <-> l = nil).
Proof. destruct l; unfold yields; cbn; pull; (apply pure_right; [easy | entail]). Qed.

(** ** Joining and splitting *)

Lemma dllseg_join px x py y pz z l m :
  dllseg px x py y l ** dllseg py y pz z m |-- dllseg px x pz z (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma dlistrep_join px x py y l m : dllseg px x py y l ** dlistrep py y m |-- dlistrep px x (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma dllseg_split px x pz z l m :
  dllseg px x pz z (l ++ m) |-- EX py y, dllseg px x py y l ** dllseg py y pz z m.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma dlistrep_split px x l m :
  dlistrep px x (l ++ m) |-- EX py y, dllseg px x py y l ** dlistrep py y m.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

(** ** The last node *)

Lemma dllseg_unsnoc px x py y t a : dllseg px x py y (t ++ a :: nil)
  |-- EX z, pure (py <> 0) ** dllseg px x z py t ** data_at (field_addr py "data") a
      ** data_at (field_addr py "next") y ** data_at (field_addr py "prev") z.
Proof. sl_apply dllseg_split. entail. Qed.

Lemma dllseg_snoc px x py y z t a : py <> 0 ->
  dllseg px x z py t ** data_at (field_addr py "data") a ** data_at (field_addr py "next") y
  ** data_at (field_addr py "prev") z |-- dllseg px x py y (t ++ a :: nil).
Proof. intro. sl_apply_right (dllseg_join px x z py). entail. Qed.

Lemma dllseg_ends px x py y l :
  yields (dllseg px x py y l) (l = nil /\ x = y /\ px = py \/ l <> nil /\ x <> 0 /\ py <> 0).
Proof.
  sl_induction l; unfold yields; cbn; [entail|].
  keep IHl as [(_ & _ & <-) | (_ & _ & ?)]; (apply pure_right; [right; easy | cancel]).
Qed.

(** Considers the segment's contents from the back. *)
Local Ltac from_back l :=
  let a := fresh "a" in let t := fresh "t" in
  destruct l as [|a t _] using rev_ind; [|sl_apply dllseg_unsnoc].

(** ** The strategies, in the order of the library *)

Lemma null_dlist_is_empty_sound : null_dlist_is_empty'condition.
Proof. finish. Qed.

Lemma empty_dlist_is_null_sound : empty_dlist_is_null'condition.
Proof. finish. Qed.

Lemma null_first_is_empty_sound : null_first_is_empty'condition.
Proof. finish. Qed.

Lemma null_last_is_empty_sound : null_last_is_empty'condition.
Proof. pre_process; from_back l; entail. Qed.

Lemma empty_dsegment_has_one_end_sound : empty_dsegment_has_one_end'condition.
Proof. finish. Qed.

Lemma displaced_dsegment_is_empty_sound : displaced_dsegment_is_empty'condition.
Proof. pre_process; [ | from_back l | ..]; finish. Qed.

Lemma name_telling_dsegment_sound : name_telling_dsegment'condition.
Proof. finish. Qed.

Lemma dlist_is_not_empty_sound : dlist_is_not_empty'condition.
Proof. finish. Qed.

Lemma relate_dlist_sound : relate_dlist'condition.
Proof. pre_process; keep dlistrep_null; cancel. Qed.

Lemma dsegment_is_not_empty_sound : dsegment_is_not_empty'condition.
Proof. pre_process; keep dllseg_ends as [|]; entail. Qed.

Lemma relate_dsegment_sound : relate_dsegment'condition.
Proof. pre_process; keep dllseg_ends; entail. Qed.

Lemma dlist_differs_sound : dlist_differs'condition.
Proof. finish. Qed.

Lemma open_dlist_sound : open_dlist'condition.
Proof. finish. Qed.

Lemma equate_dcontents_sound : equate_dcontents'condition.
Proof. finish. Qed.

Lemma name_owned_dlist_sound : name_owned_dlist'condition.
Proof. finish. Qed.

Lemma name_owned_dsegment_sound : name_owned_dsegment'condition.
Proof. finish. Qed.

Lemma name_wanted_dlist_sound : name_wanted_dlist'condition.
Proof. finish. Qed.

Lemma name_wanted_dsegment_sound : name_wanted_dsegment'condition.
Proof. finish. Qed.

Lemma want_null_dlist_sound : want_null_dlist'condition.
Proof. finish. Qed.

Lemma want_empty_dlist_sound : want_empty_dlist'condition.
Proof. finish. Qed.

Lemma want_null_first_sound : want_null_first'condition.
Proof. finish. Qed.

Lemma want_null_last_sound : want_null_last'condition.
Proof. finish. Qed.

Lemma want_empty_dsegment_sound : want_empty_dsegment'condition.
Proof. finish. Qed.

Lemma open_dlist_at_element_sound : open_dlist_at_element'condition.
Proof. finish. Qed.

Lemma open_nonempty_dlist_sound : open_nonempty_dlist'condition.
Proof. finish. Qed.

Lemma open_single_sound : open_single'condition.
Proof. finish. Qed.

Lemma open_front_at_element_sound : open_front_at_element'condition.
Proof. finish. Qed.

Lemma open_back_at_element_sound : open_back_at_element'condition.
Proof. pre_process; sl_apply dllseg_unsnoc; entail. Qed.

Lemma open_front_sound : open_front'condition.
Proof. finish. Qed.

Lemma open_back_sound : open_back'condition.
Proof. pre_process; (from_back l; [cbn; pull; exfalso; tauto | entail]). Qed.

Lemma dlist_to_segment_sound : dlist_to_segment'condition.
Proof. pre_process; sl_apply dlistrep_to_dllseg; entail. Qed.

Lemma ask_for_dnode_sound : ask_for_dnode'condition.
Proof.
  red. intros. destruct l as [|a t]; expand; [witness 0, 0, (@nil Z) | witness a, z, t]; entail.
Qed.

Lemma ask_for_front_sound : ask_for_front'condition.
Proof.
  red. intros. destruct l as [|a t]; expand; [witness 0, py, y, (@nil Z) | witness a, x, z, t].
  all: entail.
Qed.

Lemma ask_for_back_sound : ask_for_back'condition.
Proof.
  red. intros. destruct l as [|a t _] using rev_ind.
  - expand. witness 0, py, y, (@nil Z). entail.
  - sl_apply dllseg_split. expand. entail.
Qed.

Lemma node_starts_dlist_sound : node_starts_dlist'condition.
Proof. finish. Qed.

Lemma dsegment_is_dlist_sound : dsegment_is_dlist'condition.
Proof. pre_process; sl_apply dllseg_to_dlistrep; entail. Qed.

Lemma dsegment_starts_dlist_sound : dsegment_starts_dlist'condition.
Proof. pre_process; subst; sl_apply dlistrep_join; entail. Qed.

Lemma equate_dends_sound : equate_dends'condition.
Proof. finish. Qed.

Lemma cancel_dsegment_sound : cancel_dsegment'condition.
Proof. finish. Qed.

Lemma contents_start_dsegment_sound : contents_start_dsegment'condition.
Proof. pre_process; subst; sl_apply dllseg_join; entail. Qed.

Lemma node_starts_dsegment_sound : node_starts_dsegment'condition.
Proof. finish. Qed.

Lemma dsegment_starts_dsegment_sound : dsegment_starts_dsegment'condition.
Proof. pre_process; subst; sl_apply dllseg_join; entail. Qed.

Lemma node_ends_dsegment_sound : node_ends_dsegment'condition.
Proof. pre_process; subst; sl_apply dllseg_snoc; entail. Qed.

Lemma dsegment_ends_dsegment_sound : dsegment_ends_dsegment'condition.
Proof. pre_process; subst; sl_apply (dllseg_join qx x pw w); entail. Qed.

Lemma split_dlist_sound : split_dlist'condition.
Proof. pre_process; sl_apply dlistrep_split; entail. Qed.

Lemma split_dsegment_sound : split_dsegment'condition.
Proof. pre_process; sl_apply dllseg_split; entail. Qed.

Lemma want_first_dnode_sound : want_first_dnode'condition.
Proof. finish. Qed.

Lemma node_starts_dcycle_sound : node_starts_dcycle'condition.
Proof. finish. Qed.

Lemma dsegment_starts_dcycle_sound : dsegment_starts_dcycle'condition.
Proof. pre_process; subst; sl_apply dllseg_join; entail. Qed.

Lemma close_dsegment_sound : close_dsegment'condition.
Proof. finish. Qed.

Lemma cancel_dlist_sound : cancel_dlist'condition.
Proof. finish. Qed.

Lemma drop_empty_dlist_sound : drop_empty_dlist'condition.
Proof. finish. Qed.

Lemma drop_empty_dsegment_sound : drop_empty_dsegment'condition.
Proof. pre_process; keep dllseg_ends as [(-> & -> & ->) | ]; [entail | exfalso; tauto]. Qed.

Lemma want_provably_null_dlist_sound : want_provably_null_dlist'condition.
Proof. finish. Qed.

Lemma state_dalias_sound : state_dalias'condition.
Proof. finish. Qed.

Lemma state_cell_alias_sound : state_cell_alias'condition.
Proof. finish. Qed.

Lemma name_last_node_sound : name_last_node'condition.
Proof. pre_process; sl_apply dlistrep_to_dllseg; entail. Qed.

Lemma extend_past_dsegment_sound : extend_past_dsegment'condition.
Proof. pre_process; subst; sl_apply dllseg_join; entail. Qed.

Lemma extend_past_dnode_sound : extend_past_dnode'condition.
Proof. finish. Qed.

Lemma djoin_to_open_sound : djoin_to_open'condition.
Proof. pre_process; subst; sl_apply dlistrep_join; entail. Qed.

Lemma join_dnode_to_open_sound : join_dnode_to_open'condition.
Proof. pre_process. rewrite <- (dllseg_join px x py y). entail. Qed.

Lemma unpaid_dlist_sound : unpaid_dlist'condition.
Proof. finish. Qed.

Lemma unpaid_dsegment_sound : unpaid_dsegment'condition.
Proof. finish. Qed.

Lemma unwanted_dlist_sound : unwanted_dlist'condition.
Proof. finish. Qed.

Lemma unwanted_dsegment_sound : unwanted_dsegment'condition.
Proof. finish. Qed.

Lemma drop_plain_dfact_sound : drop_plain_dfact'condition.
Proof. finish. Qed.

End Proofs.
