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

End Proofs.
