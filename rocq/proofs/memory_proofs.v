(** The soundness of the strategies of [memory]. *)

From Stellis Require Import Tactics common_conditions array_conditions memory_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** The invariant *)

Lemma among_app x l m : among x (l ++ m) <-> among x l \/ among x m.
Proof. induction l; cbn; tauto. Qed.

Lemma among_split x l : among x l -> exists front back, l = front ++ x :: back.
Proof.
  induction l as [|y l IH]; cbn; [easy|]. intros [-> | (front & back & ->)%IH].
  - now exists nil, l.
  - now exists (y :: front), back.
Qed.

Lemma rearranges_among l : forall m, rearranges l m -> forall x, among x l <-> among x m.
Proof.
  induction l as [|y l IH]; cbn; [now intros m ->|].
  intros m (front & back & -> & Rest) x. rewrite (IH _ Rest), !among_app. cbn. tauto.
Qed.

Lemma headers_app ls ms : headers (ls ++ ms) = headers ls ++ headers ms.
Proof. induction ls; cbn; [|rewrite <- app_assoc]; congruence. Qed.

Lemma all_free_intro l bs : (forall x, among x l -> among x (free_blocks bs)) -> all_free l bs.
Proof. induction l; cbn; auto. Qed.

Lemma all_listed_intro bs ls :
  (forall x, among x (free_blocks bs) -> among x (headers ls)) -> all_listed bs ls.
Proof. induction bs as [|[x n []] bs IH]; cbn; intuition (auto; lia). Qed.

Lemma all_free_app l m bs : all_free (l ++ m) bs -> all_free l bs /\ all_free m bs.
Proof. induction l; cbn; tauto. Qed.

Lemma all_listed_app bs cs ls : all_listed (bs ++ cs) ls -> all_listed bs ls /\ all_listed cs ls.
Proof. induction bs as [|[]]; cbn; tauto. Qed.

Lemma free_block_split a bs :
  among a (free_blocks bs) -> exists before n after, bs = before ++ block a n available :: after.
Proof.
  induction bs as [|b bs IH]; [easy|]. intro Free.
  assert ((exists n, b = block a n available) \/ among a (free_blocks bs)) as [(n & ->) | Later].
  { destruct b as [x n []]; cbn in Free; [auto | destruct Free as [-> |]; eauto]. }
  - now exists nil, n, bs.
  - destruct (IH Later) as (before & n & after & ->). now exists (b :: before), n, after.
Qed.

Lemma header_split a ls :
  among a (headers ls) -> exists before l m after, ls = before ++ (l ++ a :: m) :: after.
Proof.
  induction ls as [|first ls IH]; cbn; [easy|].
  intros [(l & m & ->)%among_split | (before & l & m & after & ->)%IH]%among_app.
  - now exists nil, l, m, ls.
  - now exists (first :: before), l, m, after.
Qed.

(** ** Joining and splitting *)

Lemma pool_join px x py y pz z bs cs :
  pool px x py y bs ** pool py y pz z cs |-- pool px x pz z (bs ++ cs).
Proof.
  revert px x. induction bs as [|[] bs IH]; intros px x; cbn; [entail | pull; sl_apply IH; cancel].
Qed.

Lemma pool_split px x pz z bs cs :
  pool px x pz z (bs ++ cs) |-- EX py y, pool px x py y bs ** pool py y pz z cs.
Proof.
  revert px x. induction bs as [|[] bs IH]; intros px x; cbn.
  - witness px, x. cancel.
  - pull. sl_apply IH. cancel.
Qed.

Lemma links_join px x py y pz z l m :
  free_seg px x py y l ** free_seg py y pz z m |-- free_seg px x pz z (l ++ m).
Proof. revert px x. induction l; intros px x; cbn; [entail | pull; sl_apply IHl; cancel]. Qed.

Lemma links_split px x pz z l m :
  free_seg px x pz z (l ++ m) |-- EX py y, free_seg px x py y l ** free_seg py y pz z m.
Proof.
  revert px x. induction l; intros px x; cbn; [witness px, x; cancel | pull; sl_apply IHl; cancel].
Qed.

Lemma buckets_length h lo hi ls : yields (buckets h lo hi ls) (length ls = hi - lo).
Proof. finish. Qed.

Lemma buckets_join h lo i hi ls ms :
  buckets h lo i ls ** buckets h i hi ms |-- buckets h lo hi (ls ++ ms).
Proof. revert lo. induction ls; intro lo; cbn; [entail | pull; sl_apply IHls; cancel]. Qed.

Lemma buckets_split h lo hi ls ms :
  buckets h lo hi (ls ++ ms) |-- EX i, buckets h lo i ls ** buckets h i hi ms.
Proof. revert lo. induction ls; intro lo; cbn; [witness lo; cancel | pull; sl_apply IHls; cancel]. Qed.

(** The last block of a pool, and of a list, is the one that it names as last. *)
Lemma pool_last px x py y bs a n s : yields (pool px x py y (bs ++ block a n s :: nil)) (a = py).
Proof. apply yields_refute; intro. sl_apply pool_split. cbn. pull. congruence. Qed.

Lemma links_last px x py y l a : yields (free_seg px x py y (l ++ a :: nil)) (a = py /\ a <> 0).
Proof. apply yields_refute; intro. sl_apply links_split. cbn. pull. lia. Qed.

Lemma list_is_free_sound : list_is_free'condition.
Proof.
  pre_process. assert (all_free l bs); [|now cancel].
  apply all_free_intro; intros x Listed. apply (rearranges_among _ _ H).
  rewrite headers_app. cbn. rewrite !among_app. tauto.
Qed.

Lemma free_are_listed_sound : free_are_listed'condition.
Proof.
  pre_process. assert (all_listed bs ls); [|now cancel].
  apply all_listed_intro; intro x. apply (rearranges_among _ _ H).
Qed.

Lemma parts_are_listed_sound : parts_are_listed'condition.
Proof. pre_process. destruct (all_listed_app _ _ _ H). cancel. Qed.

Lemma find_in_pool_sound : find_in_pool'condition.
Proof.
  pre_process; destruct (free_block_split _ _ H) as (before & n & after & ->).
  all: witness before, n, after; now cancel.
Qed.

Lemma find_in_lists_sound : find_in_lists'condition.
Proof.
  pre_process; destruct (header_split _ _ H) as (before & l & m & after & ->).
  all: witness before, l, m, after; now cancel.
Qed.

Lemma flag_is_clear_sound : flag_is_clear'condition.
Proof. finish. Qed.

Lemma flag_is_set_sound : flag_is_set'condition.
Proof. finish. Qed.

Lemma same_flag_sound : same_flag'condition.
Proof. finish. Qed.

End Proofs.
