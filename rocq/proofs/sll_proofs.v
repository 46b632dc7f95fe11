(** The soundness of library [sll]. *)

From Stellis Require Import Tactics common_conditions sll_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** Lists are segments to null *)

Lemma listrep_to_lseg p l : listrep p l |-- lseg p 0 l.
Proof. finish. Qed.

Lemma lseg_to_listrep p l : lseg p 0 l |-- listrep p l.
Proof. finish. Qed.

Lemma listrep_null p l : yields (listrep p l) (p = 0 <-> l = nil).
Proof. destruct l; unfold yields; cbn; pull; (apply pure_right; [easy | entail]). Qed.

(** ** Joining and splitting *)

Lemma lseg_join p q r l m : lseg p q l ** lseg q r m |-- lseg p r (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma listrep_join p q l m : lseg p q l ** listrep q m |-- listrep p (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma lbseg_join b c d l m : lbseg b c l ** lbseg c d m |-- lbseg b d (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma lseg_split p r l m : lseg p r (l ++ m) |-- EX q, lseg p q l ** lseg q r m.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma listrep_split p l m : listrep p (l ++ m) |-- EX q, lseg p q l ** listrep q m.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma cut_near k (l : list Z) :
  exists front back, l = front ++ back /\ (0 <= k <= length l -> length front = k).
Proof.
  destruct (Z_le_dec 0 k), (Z_le_dec k (length l)); try (exists nil, l; split; [easy | lia]).
  destruct (split_at k l) as (front & back & Hl & Hk); [lia|]. now exists front, back.
Qed.

Lemma lseg_last p q l : p <> q \/ l <> nil -> lseg p q l
  |-- EX r t a, pure (l = t ++ a :: nil) ** pure (r <> 0) ** lseg p r t
      ** data_at (field_addr r "data") a ** data_at (field_addr r "next") q.
Proof.
  intro H. destruct l as [|a t _] using rev_ind.
  - destruct H; entail.
  - sl_apply lseg_split. entail.
Qed.

(** ** Pointer segments *)

Lemma lbseg_to_lseg b c q l : lbseg b c l ** data_at c q |-- EX p, data_at b p ** lseg p q l.
Proof. sl_induction l; cbn; [entail | sl_apply IHl; entail]. Qed.

Lemma lseg_to_lbseg b p q l : data_at b p ** lseg p q l |-- EX c, lbseg b c l ** data_at c q.
Proof.
  sl_induction l; cbn; [entail|]. pull as y Hp. sl_apply (IHl (field_addr p "next")). entail.
Qed.

(** ** The strategies, in the order of the library *)

Lemma null_list_is_empty_sound : null_list_is_empty'condition.
Proof. finish. Qed.

Lemma empty_list_is_null_sound : empty_list_is_null'condition.
Proof. finish. Qed.

Lemma displaced_list_is_empty_sound : displaced_list_is_empty'condition.
Proof. finish. Qed.

Lemma null_segment_is_empty_sound : null_segment_is_empty'condition.
Proof. finish. Qed.

Lemma empty_segment_has_one_end_sound : empty_segment_has_one_end'condition.
Proof. finish. Qed.

Lemma displaced_segment_is_empty_sound : displaced_segment_is_empty'condition.
Proof. finish. Qed.

Lemma empty_links_have_one_end_sound : empty_links_have_one_end'condition.
Proof. finish. Qed.

Lemma displaced_links_are_empty_sound : displaced_links_are_empty'condition.
Proof. finish. Qed.

Lemma name_telling_segment_sound : name_telling_segment'condition.
Proof. finish. Qed.

Lemma list_is_not_empty_sound : list_is_not_empty'condition.
Proof. finish. Qed.

Lemma relate_list_sound : relate_list'condition.
Proof. pre_process; keep listrep_null; cancel. Qed.

Lemma segment_is_not_empty_sound : segment_is_not_empty'condition.
Proof. finish. Qed.

Lemma relate_segment_sound : relate_segment'condition.
Proof. finish. Qed.

Lemma list_differs_sound : list_differs'condition.
Proof. finish. Qed.

Lemma segment_differs_sound : segment_differs'condition.
Proof. finish. Qed.

Lemma segment_to_node_differs_sound : segment_to_node_differs'condition.
Proof. finish. Qed.

Lemma open_list_sound : open_list'condition.
Proof. finish. Qed.

Lemma equate_contents_sound : equate_contents'condition.
Proof. finish. Qed.

Lemma name_owned_list_sound : name_owned_list'condition.
Proof. finish. Qed.

Lemma name_owned_segment_sound : name_owned_segment'condition.
Proof. finish. Qed.

Lemma name_wanted_list_sound : name_wanted_list'condition.
Proof. finish. Qed.

Lemma name_wanted_segment_sound : name_wanted_segment'condition.
Proof. finish. Qed.

Lemma owned_segment_is_list_sound : owned_segment_is_list'condition.
Proof. finish. Qed.

Lemma wanted_segment_is_list_sound : wanted_segment_is_list'condition.
Proof. finish. Qed.

Lemma want_null_list_sound : want_null_list'condition.
Proof. finish. Qed.

Lemma want_empty_list_sound : want_empty_list'condition.
Proof. finish. Qed.

Lemma want_null_segment_sound : want_null_segment'condition.
Proof. finish. Qed.

Lemma want_empty_segment_sound : want_empty_segment'condition.
Proof. finish. Qed.

Lemma want_empty_links_sound : want_empty_links'condition.
Proof. finish. Qed.

Lemma open_list_at_element_sound : open_list_at_element'condition.
Proof. finish. Qed.

Lemma open_nonempty_list_sound : open_nonempty_list'condition.
Proof. finish. Qed.

Lemma open_segment_at_element_sound : open_segment_at_element'condition.
Proof. finish. Qed.

Lemma open_nonempty_segment_sound : open_nonempty_segment'condition.
Proof. finish. Qed.

Lemma links_to_segment_sound : links_to_segment'condition.
Proof. pre_process; sl_apply lbseg_to_lseg; entail. Qed.

Lemma join_links_sound : join_links'condition.
Proof. pre_process; subst; sl_apply lbseg_join; entail. Qed.

Lemma open_nonempty_links_sound : open_nonempty_links'condition.
Proof. finish. Qed.

Lemma node_starts_list_sound : node_starts_list'condition.
Proof. finish. Qed.

Lemma segment_starts_list_sound : segment_starts_list'condition.
Proof. pre_process; subst; sl_apply listrep_join; entail. Qed.

Lemma equate_ends_sound : equate_ends'condition.
Proof. finish. Qed.

Lemma cancel_segment_sound : cancel_segment'condition.
Proof. finish. Qed.

Lemma contents_start_segment_sound : contents_start_segment'condition.
Proof. pre_process; subst; sl_apply lseg_join; entail. Qed.

Lemma node_starts_segment_sound : node_starts_segment'condition.
Proof. finish. Qed.

Lemma segment_starts_segment_sound : segment_starts_segment'condition.
Proof. pre_process; subst; sl_apply lseg_join; entail. Qed.

Lemma cancel_links_sound : cancel_links'condition.
Proof. finish. Qed.

Lemma contents_start_links_sound : contents_start_links'condition.
Proof. pre_process; subst; sl_apply lbseg_join; entail. Qed.

Lemma links_start_links_sound : links_start_links'condition.
Proof. pre_process; subst; sl_apply lbseg_join; entail. Qed.

Lemma segment_to_links_sound : segment_to_links'condition.
Proof. pre_process; sl_apply lseg_to_lbseg; entail. Qed.

Lemma cell_starts_links_sound : cell_starts_links'condition.
Proof. finish. Qed.

Lemma element_starts_list_sound : element_starts_list'condition.
Proof. finish. Qed.

Lemma element_starts_segment_sound : element_starts_segment'condition.
Proof. finish. Qed.

Lemma split_list_sound : split_list'condition.
Proof. pre_process; sl_apply listrep_split; entail. Qed.

Lemma split_segment_sound : split_segment'condition.
Proof. pre_process; sl_apply lseg_split; entail. Qed.

Lemma cut_list_sound : cut_list'condition.
Proof.
  red. intros. destruct (cut_near (length m) l) as (front & back & -> & Hcut).
  pose proof (length_nonneg m). sl_apply listrep_split. entail.
Qed.

Lemma cut_list_at_length_sound : cut_list_at_length'condition.
Proof.
  red. intros. destruct (cut_near k l) as (front & back & -> & Hcut).
  sl_apply listrep_split. entail.
Qed.

Lemma want_first_node_sound : want_first_node'condition.
Proof. finish. Qed.

Lemma want_first_link_sound : want_first_link'condition.
Proof. finish. Qed.

Lemma node_starts_cycle_sound : node_starts_cycle'condition.
Proof. finish. Qed.

Lemma segment_starts_cycle_sound : segment_starts_cycle'condition.
Proof. pre_process; subst; sl_apply lseg_join; entail. Qed.

Lemma close_segment_sound : close_segment'condition.
Proof. finish. Qed.

Lemma close_links_sound : close_links'condition.
Proof. finish. Qed.

Lemma drop_empty_list_sound : drop_empty_list'condition.
Proof. finish. Qed.

Lemma drop_empty_segment_sound : drop_empty_segment'condition.
Proof. finish. Qed.

Lemma want_provably_null_list_sound : want_provably_null_list'condition.
Proof. finish. Qed.

Lemma respell_list_sound : respell_list'condition.
Proof. finish. Qed.

Lemma respell_segment_sound : respell_segment'condition.
Proof. finish. Qed.

Lemma respell_node_sound : respell_node'condition.
Proof. finish. Qed.

Lemma ask_for_node_sound : ask_for_node'condition.
Proof.
  red. intros. destruct l as [|a t]; expand; [witness 0, 0, (@nil Z) | witness a, y, t]; entail.
Qed.

Lemma ask_for_segment_node_sound : ask_for_segment_node'condition.
Proof.
  red. intros. destruct l as [|a t]; expand; [witness 0, q, (@nil Z) | witness a, y, t]; entail.
Qed.

Lemma open_end_of_list_sound : open_end_of_list'condition.
Proof. pre_process; sl_apply listrep_to_lseg; sl_apply lseg_last; entail. Qed.

Lemma open_end_of_segment_sound : open_end_of_segment'condition.
Proof. pre_process; sl_apply lseg_last; entail. Qed.

Lemma extend_past_segment_sound : extend_past_segment'condition.
Proof. pre_process; subst; sl_apply lseg_join; entail. Qed.

Lemma extend_past_node_sound : extend_past_node'condition.
Proof. finish. Qed.

Lemma extend_to_last_node_sound : extend_to_last_node'condition.
Proof. finish. Qed.

Lemma join_to_open_sound : join_to_open'condition.
Proof. pre_process; subst; sl_apply listrep_join; entail. Qed.

Lemma join_node_to_open_sound : join_node_to_open'condition.
Proof. pre_process; rewrite <- (lseg_join p q y); entail. Qed.

Lemma join_segment_to_open_sound : join_segment_to_open'condition.
Proof. pre_process; sl_apply (lseg_join p q r); entail. Qed.

Lemma unpaid_list_sound : unpaid_list'condition.
Proof. finish. Qed.

Lemma unpaid_segment_sound : unpaid_segment'condition.
Proof. finish. Qed.

Lemma unpaid_links_sound : unpaid_links'condition.
Proof. finish. Qed.

Lemma unwanted_list_sound : unwanted_list'condition.
Proof. finish. Qed.

Lemma unwanted_segment_sound : unwanted_segment'condition.
Proof. finish. Qed.

Lemma unwanted_links_sound : unwanted_links'condition.
Proof. finish. Qed.

Lemma drop_plain_fact_sound : drop_plain_fact'condition.
Proof. finish. Qed.

End Proofs.
