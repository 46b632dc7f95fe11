(** The soundness of the strategies of [bst]. *)

From Stellis Require Import Tactics common_conditions bst_conditions.

Section Proofs.
Context {SL : SepLogic}.

Ltac each_step path := induction path as [|[k v s|k v s] path IHpath].

Lemma path_app p q root inner outer :
  store_pt p q inner ** store_pt q root outer |-- store_pt p root (inner ++ outer).
Proof. revert p. each_step inner; intro p; cbn; [entail | pull as f y; sl_apply (IHpath f); cancel ..]. Qed.

Lemma cell_path_app b c root inner outer :
  store_ptb b c inner ** store_ptb c root outer |-- store_ptb b root (inner ++ outer).
Proof. revert b. each_step inner; intro b; cbn; [entail | pull as f d y; sl_apply (IHpath d); cancel ..]. Qed.

Lemma path_plug p root path t : store_pt p root path ** store_tree p t |-- store_tree root (plug path t).
Proof.
  revert p t. each_step path; intros p t; cbn; [entail | pull as f y; rewrite <- (IHpath f); entail ..].
Qed.

(** A path with a step owns its root node, so it contradicts whatever that node does. *)
Lemma path_beside_root p root path R :
  (forall k, root <> 0 -> data_at (field_addr root "key") k ** R |-- pure False) ->
  path <> nil -> store_pt p root path ** R |-- pure False.
Proof.
  intro Taken. revert p. each_step path; intros p Steps; [congruence | ..]; cbn; pull as f y.
  all: destruct path as [|next path]; [expand; sl_apply (Taken k) | sl_apply (IHpath f)]; easy.
Qed.

Lemma rootless_path p root path R :
  (forall k, root <> 0 -> data_at (field_addr root "key") k ** R |-- pure False) ->
  store_pt p root path ** R |-- pure (p = root) ** pure (path = nil) ** R.
Proof.
  intro Taken. destruct path; [entail|]. now sl_apply (path_beside_root p root (s :: path) R Taken).
Qed.

Lemma path_from_null p root path : yields (store_pt p root path) (root = 0 -> p = 0 /\ path = nil).
Proof.
  unfold yields. destruct (Z.eq_dec root 0) as [->|]; [|cancel].
  destruct path as [|s path]; [entail|].
  transitivity (store_pt p 0 (s :: path) ** emp); [cancel|].
  now sl_apply (path_beside_root p 0 (s :: path) emp).
Qed.

Lemma cell_path_beside_root b root path w :
  path <> nil -> store_ptb b root path ** data_at root w |-- pure False.
Proof.
  revert b. each_step path; intros b Steps; [congruence | ..]; cbn; pull as f c y.
  all: destruct path as [|next path]; [expand; cells; congruence | now sl_apply (IHpath c)].
Qed.

Lemma cell_path_to_path b root path x :
  store_ptb b root path ** data_at b x |-- EX top, data_at root top ** store_pt x top path.
Proof. revert b x. each_step path; intros b x; cbn; [entail | pull as f c y; subst b; sl_apply (IHpath c f); cancel ..]. Qed.

Lemma null_is_leaf_sound : null_is_leaf'condition.
Proof. finish. Qed.

Lemma leaf_is_null_sound : leaf_is_null'condition.
Proof. finish. Qed.

Lemma wanted_null_is_leaf_sound : wanted_null_is_leaf'condition.
Proof. finish. Qed.

Lemma wanted_leaf_is_null_sound : wanted_leaf_is_null'condition.
Proof. finish. Qed.

Lemma null_exactly_if_leaf_sound : null_exactly_if_leaf'condition.
Proof.
  pre_process; (by_cases (p = 0 <-> t = leaf); [cancel | exfalso; apply Kept]).
  all: destruct t; expand; intuition congruence.
Qed.

Lemma root_is_in_range_sound : root_is_in_range'condition.
Proof. finish. Qed.

Lemma tree_differs_sound : tree_differs'condition.
Proof.
  pre_process; (by_cases (p = q -> p = 0); [cancel | exfalso; apply Kept]).
  all: assert (p = q /\ p <> 0) as [<- Root] by lia.
  all: destruct _1; try destruct (_2 : tree); expand; cells; congruence.
Qed.

Lemma name_root_sound : name_root'condition.
Proof. finish. Qed.

Lemma cancel_tree_sound : cancel_tree'condition.
Proof. finish. Qed.

Lemma unfold_tree_sound : unfold_tree'condition.
Proof. pre_process; (destruct t; [expand; tauto | entail]). Qed.

Lemma fold_tree_sound : fold_tree'condition.
Proof. finish. Qed.

Lemma inferred_null_is_leaf_sound : inferred_null_is_leaf'condition.
Proof. finish. Qed.

Lemma ask_for_root_sound : ask_for_root'condition.
Proof.
  red. intros. destruct t as [|l k v r]; expand.
  - witness leaf, 0, 0, leaf. witness 0, 0. entail.
  - witness l, k, v, r. witness x, y. entail.
Qed.

Lemma wanted_inferred_null_is_leaf_sound : wanted_inferred_null_is_leaf'condition.
Proof. finish. Qed.

Lemma cancel_aliased_tree_sound : cancel_aliased_tree'condition.
Proof. finish. Qed.

Lemma empty_path_sound : empty_path'condition.
Proof. finish. Qed.

Lemma wanted_empty_path_sound : wanted_empty_path'condition.
Proof. finish. Qed.

Lemma rootless_path_is_empty_sound : rootless_path_is_empty'condition.
Proof.
  pre_process; (etransitivity; [apply rootless_path | cancel]); intros k Root.
  - destruct _1; expand; cells; congruence.
  - apply data_at_twice.
Qed.

Lemma null_root_has_no_path_sound : null_root_has_no_path'condition.
Proof. pre_process; keep path_from_null; cancel. Qed.

Lemma cancel_path_sound : cancel_path'condition.
Proof. finish. Qed.

Lemma path_lacks_one_step_sound : path_lacks_one_step'condition.
Proof. pre_process. rewrite <- (path_app p q root (s :: nil) outer). cancel. Qed.

Lemma path_is_outer_sound : path_is_outer'condition.
Proof. pre_process. subst. rewrite <- (path_app p q). cancel. Qed.

Lemma path_is_inner_sound : path_is_inner'condition.
Proof. pre_process. subst. rewrite <- (path_app p q). cancel. Qed.

Lemma plug_path_sound : plug_path'condition.
Proof. pre_process. subst. apply path_plug. Qed.

Lemma climb_from_left_sound : climb_from_left'condition.
Proof. finish. Qed.

Lemma climb_from_right_sound : climb_from_right'condition.
Proof. finish. Qed.

Lemma wanted_left_step_sound : wanted_left_step'condition.
Proof. finish. Qed.

Lemma wanted_right_step_sound : wanted_right_step'condition.
Proof. finish. Qed.

Lemma open_left_step_sound : open_left_step'condition.
Proof. finish. Qed.

Lemma open_right_step_sound : open_right_step'condition.
Proof. finish. Qed.

Lemma guess_empty_path_sound : guess_empty_path'condition.
Proof. finish. Qed.

Lemma empty_cell_path_sound : empty_cell_path'condition.
Proof. finish. Qed.

Lemma wanted_empty_cell_path_sound : wanted_empty_cell_path'condition.
Proof. finish. Qed.

Lemma rootless_cell_path_is_empty_sound : rootless_cell_path_is_empty'condition.
Proof. pre_process. destruct path; [entail|]. now sl_apply cell_path_beside_root. Qed.

Lemma wanted_rootless_cell_path_is_empty_sound : wanted_rootless_cell_path_is_empty'condition.
Proof. finish. Qed.

Lemma cancel_cell_path_sound : cancel_cell_path'condition.
Proof. finish. Qed.

Lemma cell_path_is_outer_sound : cell_path_is_outer'condition.
Proof. pre_process. subst. rewrite <- (cell_path_app b c). cancel. Qed.

Lemma cell_path_is_inner_sound : cell_path_is_inner'condition.
Proof. pre_process. subst. rewrite <- (cell_path_app b c). cancel. Qed.

Lemma climb_from_left_cell_sound : climb_from_left_cell'condition.
Proof. finish. Qed.

Lemma climb_from_right_cell_sound : climb_from_right_cell'condition.
Proof. finish. Qed.

Lemma release_root_cell_sound : release_root_cell'condition.
Proof. pre_process. sl_apply cell_path_to_path. now cancel. Qed.

Lemma guess_empty_cell_path_sound : guess_empty_cell_path'condition.
Proof. finish. Qed.

Lemma leftover_tree_is_empty_sound : leftover_tree_is_empty'condition.
Proof. finish. Qed.

Lemma last_wanted_tree_is_empty_sound : last_wanted_tree_is_empty'condition.
Proof. finish. Qed.

End Proofs.
