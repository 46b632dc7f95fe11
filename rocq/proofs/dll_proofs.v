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

End Proofs.
