(** A separation logic that has the names and notations which the binding for QCP relies on. A cell of
    any type is one word of the heap. *)

From Coq Require Export ZArith List Lia String.
From Coq Require Import Classical_Prop FunctionalExtensionality.
#[global] Open Scope Z_scope.

Definition addr : Type := Z.
Definition NULL : Z := 0.
Definition heap := Z -> option Z.
Definition Assertion := heap -> Prop.

Definition split_of (a b h : heap) :=
  forall p, a p = None /\ h p = b p \/ b p = None /\ h p = a p.

Definition derivable1 (P Q : Assertion) := forall h, P h -> Q h.
Definition emp : Assertion := fun h => forall p, h p = None.
Definition truep : Assertion := fun _ => True.
Definition coq_prop (F : Prop) : Assertion := fun _ => F.
Definition andp (P Q : Assertion) : Assertion := fun h => P h /\ Q h.
Definition orp (P Q : Assertion) : Assertion := fun h => P h \/ Q h.
Definition sepcon (P Q : Assertion) : Assertion := fun h => exists a b, split_of a b h /\ P a /\ Q b.
Definition wand (P Q : Assertion) : Assertion := fun a => forall b h, split_of a b h -> P b -> Q h.
Definition exp {A} (P : A -> Assertion) : Assertion := fun h => exists x, P x h.
Definition allp A (P : A -> Assertion) : Assertion := fun h => forall x, P x h.

Declare Scope sac_scope.
Delimit Scope sac_scope with sac.
Local Open Scope sac.
Notation "P |-- Q" := (derivable1 P Q) (at level 70, no associativity) : sac_scope.
Notation "P ** Q" := (sepcon P Q) (at level 31, left associativity) : sac_scope.
Notation "P -* Q" := (wand P Q) (at level 45, right associativity) : sac_scope.
Notation "P && Q" := (andp P Q) (at level 40, left associativity) : sac_scope.
Notation "P || Q" := (orp P Q) (at level 50, left associativity) : sac_scope.
Notation "“ F ”" := (coq_prop F) (at level 29) : sac_scope.
Notation "'TT'" := truep : sac_scope.
Notation "'EX' x .. y , P" := (exp (fun x => .. (exp (fun y => P)) ..))
  (at level 45, x binder, right associativity) : sac_scope.
Notation "'ALL' x .. y , P" := (allp _ (fun x => .. (allp _ (fun y => P)) ..))
  (at level 45, x binder, right associativity) : sac_scope.

(** ** The laws *)

Local Ltac plain := cbv [derivable1 truep coq_prop andp orp exp allp]; firstorder.

Lemma derivable1_refl P : P |-- P.
Proof. plain. Qed.
Lemma derivable1_trans P Q R : P |-- Q -> Q |-- R -> P |-- R.
Proof. plain. Qed.
Lemma derivable1_truep_intros P : P |-- TT.
Proof. plain. Qed.
Lemma derivable1s_coq_prop_r (F : Prop) P : F -> P |-- “ F ”.
Proof. plain. Qed.
Lemma coq_prop_andp_left (F : Prop) P Q : (F -> P |-- Q) -> “ F ” && P |-- Q.
Proof. plain. Qed.
Lemma derivable1s_truep_intros P Q R : P |-- Q -> P |-- R -> P |-- Q && R.
Proof. plain. Qed.
Lemma derivable1_andp_elim1 P Q : P && Q |-- P.
Proof. plain. Qed.
Lemma derivable1_andp_elim2 P Q : P && Q |-- Q.
Proof. plain. Qed.
Lemma derivable1_orp_intros1 P Q : P |-- orp P Q.
Proof. plain. Qed.
Lemma derivable1_orp_intros2 P Q : Q |-- orp P Q.
Proof. plain. Qed.
Lemma derivable1_orp_elim P Q R : P |-- R -> Q |-- R -> orp P Q |-- R.
Proof. plain. Qed.
Lemma derivable1s_exp_r A P Q (x : A) : P |-- Q x -> P |-- exp Q.
Proof. plain. Qed.
Lemma derivable1s_exp_l A P Q : (forall x : A, P x |-- Q) -> exp P |-- Q.
Proof. plain. Qed.
Lemma derivable1s_allp_r A P Q : (forall x : A, P |-- Q x) -> P |-- allp A Q.
Proof. plain. Qed.
Lemma derivable1s_allp_l A P Q (x : A) : P x |-- Q -> allp A P |-- Q.
Proof. plain. Qed.

Lemma derivable1_sepcon_mono P P' Q Q' : P |-- P' -> Q |-- Q' -> P ** Q |-- P' ** Q'.
Proof. intros A B h (a & b & ? & ? & ?). exists a, b. auto. Qed.

Lemma derivable1_sepcon_comm P Q : P ** Q |-- Q ** P.
Proof. intros h (a & b & S & ? & ?). exists b, a. split; [intro p; destruct (S p) |]; auto. Qed.

Lemma derivable1_sepcon_assoc1 P Q R : P ** (Q ** R) |-- P ** Q ** R.
Proof.
  intros h (a & bc & S & ? & b & c & T & ? & ?).
  exists (fun p => match a p with None => b p | v => v end), c.
  split; [| split; [exists a, b; split |]]; auto; intro p; generalize (S p), (T p);
    destruct (a p); intuition congruence.
Qed.

Lemma derivable1_sepcon_emp_l P : P ** emp |-- P.
Proof.
  intros h (a & b & S & ? & E). replace h with a; [assumption |].
  extensionality p. generalize (S p), (E p). intuition congruence.
Qed.

Lemma derivable1_sepcon_emp_r P : P |-- P ** emp.
Proof. intros h ?. exists h, (fun _ => None). repeat split; [right |]; auto. Qed.

Lemma derivable1s_wand_sepcon_adjoint P Q R : P ** Q |-- R <-> P |-- Q -* R.
Proof.
  split; [intros A a ? b h ? ?; apply A; exists a, b; auto |].
  intros A h (a & b & S & HP & HQ). exact (A a HP b h S HQ).
Qed.

(** ** Cells *)

Definition word (p v : Z) : Assertion := fun h => forall q, h q = if q =? p then Some v else None.

Lemma dup_store_byte p v w : word p v ** word p w |-- “ False ”.
Proof.
  intros h (a & b & S & A & B). generalize (S p). rewrite A, B, Z.eqb_refl. intros [[]|[]]; discriminate.
Qed.
Definition dup_store_2bytes := dup_store_byte.
Definition dup_store_4bytes := dup_store_byte.
Definition dup_store_8bytes := dup_store_byte.

Definition int_min := - 2 ^ 31.
Definition int_max := 2 ^ 31 - 1.
Notation "x % y" := (Z.rem x y) (at level 40).
Notation INT_MIN := (-2147483648).
Notation INT_MAX := 2147483647.

Inductive front_end_type :=
| FET_alias (name : string)
| FET_char | FET_uchar | FET_short | FET_ushort | FET_int | FET_uint | FET_int64 | FET_uint64 | FET_ptr.

Definition store_char (p : addr) v := “ 0 <= p /\ v <= 127 /\ v >= -128 ” && word p v.
Definition undef_store_char (p : addr) := EX v, word p v.
Definition store_uchar (p : addr) v := “ 0 <= p /\ v <= 255 /\ v >= 0 ” && word p v.
Definition undef_store_uchar (p : addr) := EX v, word p v.
Definition store_short (p : addr) v := “ 0 <= p /\ v <= 32767 /\ v >= -32768 ” && word p v.
Definition undef_store_short (p : addr) := EX v, word p v.
Definition store_ushort (p : addr) v := “ 0 <= p /\ v <= 65535 /\ v >= 0 ” && word p v.
Definition undef_store_ushort (p : addr) := EX v, word p v.
Definition store_int (p : addr) v := “ 0 <= p /\ v <= int_max /\ v >= int_min ” && word p v.
Definition undef_store_int (p : addr) := EX v, word p v.
Definition store_uint (p : addr) v := “ 0 <= p /\ v <= 4294967295 /\ v >= 0 ” && word p v.
Definition undef_store_uint (p : addr) := EX v, word p v.
Definition store_int64 (p : addr) v := “ 0 <= p /\ v <= 9223372036854775807 /\ v >= -9223372036854775808 ” && word p v.
Definition undef_store_int64 (p : addr) := EX v, word p v.
Definition store_uint64 (p : addr) v := “ 0 <= p /\ v <= 18446744073709551615 /\ v >= 0 ” && word p v.
Definition undef_store_uint64 (p : addr) := EX v, word p v.
Definition store_ptr (p : addr) v := “ 0 <= p /\ v <= 4294967295 /\ v >= 0 ” && word p v.
Definition undef_store_ptr (p : addr) := EX v, word p v.

Definition poly_store t :=
  match t with
  | FET_alias _ => fun _ _ => “ False ”
  | FET_char => store_char
  | FET_uchar => store_uchar
  | FET_short => store_short
  | FET_ushort => store_ushort
  | FET_int => store_int
  | FET_uint => store_uint
  | FET_int64 => store_int64
  | FET_uint64 => store_uint64
  | FET_ptr => store_ptr
  end.

Definition poly_undef_store t :=
  match t with
  | FET_alias _ => fun _ => “ False ”
  | FET_char => undef_store_char
  | FET_uchar => undef_store_uchar
  | FET_short => undef_store_short
  | FET_ushort => undef_store_ushort
  | FET_int => undef_store_int
  | FET_uint => undef_store_uint
  | FET_int64 => undef_store_int64
  | FET_uint64 => undef_store_uint64
  | FET_ptr => undef_store_ptr
  end.

Lemma poly_store_poly_undef_store p t v : poly_store t p v |-- poly_undef_store t p.
Proof. destruct t; intros h A; [exact A | exists v; apply A ..]. Qed.

Notation "p # 'UChar' |-> v" := (store_uchar p v) (at level 25) : sac_scope.
Notation "p # 'UChar' |->_" := (undef_store_uchar p) (at level 25) : sac_scope.
Notation "p # 'Int' |-> v" := (store_int p v) (at level 25) : sac_scope.
Notation "p # 'Int' |->_" := (undef_store_int p) (at level 25) : sac_scope.
Notation "p # 'Ptr' |-> v" := (store_ptr p v) (at level 25) : sac_scope.
Notation "p # 'Ptr' |->_" := (undef_store_ptr p) (at level 25) : sac_scope.

(** ** Addresses *)

Inductive rvalue_expr := RE_const (p : addr) (t : front_end_type) | RE_addr_of (l : lvalue_expr)
with lvalue_expr := LE_var (name : string) | LE_arrow_field (p : rvalue_expr) (name : string).

(** QCP assumes these. Here they are defined, and then hidden so that they do not compute. *)
Definition eval_addr_expr (e : rvalue_expr) : addr.
Proof. exact (match e with RE_const p _ => p | RE_addr_of _ => 0 end). Qed.
Lemma sizes : { size : front_end_type -> Z | size FET_int = 4 }.
Proof. now exists (fun _ => 4). Qed.
Definition sizeof_front_end_type := proj1_sig sizes.
Lemma sizeof_int : sizeof_front_end_type FET_int = 4.
Proof. exact (proj2_sig sizes). Qed.

Notation "&( x )" := (eval_addr_expr (RE_addr_of (LE_var x))) (at level 0, x at level 0).
Notation "&( p # s '->ₛ' f )" := (eval_addr_expr (RE_addr_of (LE_arrow_field (RE_const p (FET_alias s)) f)))
  (at level 0, p at level 0, s at level 0, f at level 0).
Notation "'sizeof' ( 'INT' )" := (sizeof_front_end_type FET_int) (at level 1).

(** ** Lists and arrays *)

Definition Znth {A} (i : Z) (l : list A) (default : A) := nth (Z.to_nat i) l default.

Fixpoint replace_nth {A} (n : nat) (l : list A) (v : A) {struct l} : list A :=
  match l with
  | nil => nil
  | a :: rest => match n with O => v :: rest | S m => a :: replace_nth m rest v end
  end.
Definition replace_Znth {A} (i : Z) (v : A) (l : list A) := replace_nth (Z.to_nat i) l v.

Module IntArray.
  Local Notation element p i v := ((p + i * sizeof(INT)) # Int |-> v).

  Fixpoint from (p i : Z) (l : list Z) : Assertion :=
    match l with nil => emp | v :: rest => element p i v ** from p (i + 1) rest end.
  Definition full (p : addr) n l := “ n = Z.of_nat (Datatypes.length l) ” && from p 0 l.
  Definition missing_i (p : addr) (i low n : Z) l := ALL v, element p i v -* full p n (replace_Znth i v l).

  Lemma from_split p default l : forall k i, (k < Datatypes.length l)%nat ->
    from p i l |-- element p (i + Z.of_nat k) (nth k l default) **
      (ALL v, element p (i + Z.of_nat k) v -* from p i (replace_nth k l v)).
  Proof.
    pose proof derivable1_trans as trans. pose proof derivable1_sepcon_comm as comm.
    pose proof derivable1_sepcon_mono as mono. pose proof derivable1_sepcon_assoc1 as assoc.
    induction l as [|a l IH]; intros [|k] i ?; cbn [Datatypes.length from nth replace_nth] in *; try lia.
    - rewrite Z.add_0_r. apply mono; [apply derivable1_refl |].
      apply derivable1s_allp_r; intro. apply derivable1s_wand_sepcon_adjoint, comm.
    - replace (i + Z.of_nat (S k)) with (i + 1 + Z.of_nat k) by lia.
      eapply trans; [apply mono; [apply derivable1_refl | apply (IH k); lia] |].
      eapply trans; [apply mono; [apply derivable1_refl | apply comm] |].
      eapply trans; [apply assoc |]. eapply trans; [apply comm |]. apply mono; [apply derivable1_refl |].
      apply derivable1s_allp_r; intro v. apply -> derivable1s_wand_sepcon_adjoint.
      do 2 (eapply trans; [apply comm |]; eapply trans; [apply assoc |]). eapply trans; [apply comm |].
      apply mono; [apply derivable1_refl |].
      apply derivable1s_wand_sepcon_adjoint, (derivable1s_allp_l _ _ _ v), derivable1_refl.
  Qed.

  Lemma replace_length (v : Z) l : forall k, Datatypes.length (replace_nth k l v) = Datatypes.length l.
  Proof. induction l; intros [|k]; cbn; congruence. Qed.

  Lemma full_split_to_missing_i p i n l default : 0 <= i < n ->
    full p n l |-- element p i (Znth i l default) ** missing_i p i 0 n l.
  Proof.
    intro. apply coq_prop_andp_left; intro size.
    eapply derivable1_trans; [apply (from_split p default l (Z.to_nat i)); lia |].
    replace (0 + Z.of_nat (Z.to_nat i)) with i by lia.
    apply derivable1_sepcon_mono; [apply derivable1_refl |].
    intros a back v b h split cell. split; [| exact (back v b h split cell)].
    unfold replace_Znth. now rewrite replace_length.
  Qed.

  Lemma missing_i_merge_to_full p i n v l : 0 <= i < n ->
    element p i v ** missing_i p i 0 n l |-- full p n (replace_Znth i v l).
  Proof.
    intro. eapply derivable1_trans; [apply derivable1_sepcon_comm |].
    apply derivable1s_wand_sepcon_adjoint, (derivable1s_allp_l _ _ _ v), derivable1_refl.
  Qed.
End IntArray.
