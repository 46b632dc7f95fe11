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

End Proofs.
