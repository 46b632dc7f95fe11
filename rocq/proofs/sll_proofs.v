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

End Proofs.
