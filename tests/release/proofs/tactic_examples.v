(** Each tactic on a goal of the kind that it is for. [shows] pins the goal that a step leaves. *)

From Stellis Require Import Tactics.

Ltac shows G := lazymatch goal with |- ?H => first [ constr_eq G H | fail 1 "the goal is" H ] end.

Inductive tree := leaf | branch : tree -> Z -> tree -> tree.

Section Examples.
Context {SL : SepLogic}.

Fixpoint listrep (p : Z) (l : list Z) : assertion :=
  match l with
  | nil => pure (p = 0)
  | a :: t => EX y, pure (p <> 0) ** data_at (field_addr p "data") a
                    ** data_at (field_addr p "next") y ** listrep y t
  end.

Fixpoint lseg (p q : Z) (l : list Z) : assertion :=
  match l with
  | nil => pure (p = q)
  | a :: t => EX y, pure (p <> 0) ** data_at (field_addr p "data") a
                    ** data_at (field_addr p "next") y ** lseg y q t
  end.

Fixpoint array (w p lo hi : Z) (l : list Z) : assertion :=
  match l with
  | nil => pure (lo = hi)
  | a :: t => data_at (p + w * lo) a ** array w p (lo + 1) hi t
  end.

Fixpoint store_tree (p : Z) (t : tree) : assertion :=
  match t with
  | leaf => pure (p = 0)
  | branch l k r => EX x y, pure (p <> 0) ** data_at (field_addr p "key") k
      ** data_at (field_addr p "left") x ** data_at (field_addr p "right") y
      ** store_tree x l ** store_tree y r
  end.

Definition shape (p : Z) : assertion := EX l, listrep p l.
Definition seg_shape (p q : Z) : assertion := EX l, lseg p q l.
Definition hole (w p lo hi i : Z) (l : list Z) : assertion :=
  EX m v n, pure (l = m ++ v :: n) ** array w p lo i m ** array w p (i + 1) hi n.
Hint Unfold shape seg_shape hole : stellis_definitions.

(** ** [pre_process] *)

Goal forall p q l1, lseg p q l1
  |-- emp ** (ALL l2 l3, pure (l2 = l1 ++ l3) ** listrep q l3 -* listrep p l2).
Proof. pre_process. shows (lseg p q l1 ** listrep q l3 |-- listrep p l2). finish. Qed.

Goal forall p l, pure (p <> 0) ** listrep p l
  |-- EX a t y, (pure (l = a :: t) ** data_at (field_addr p "data") a
       ** data_at (field_addr p "next") y ** listrep y t) ** (emp -* emp).
Proof.
  pre_process.
  shows (listrep p l |-- EX a t y, pure (l = a :: t) ** data_at (field_addr p "data") a
           ** data_at (field_addr p "next") y ** listrep y t).
  finish.
Qed.

Goal forall p v q w, data_at p v ** data_at q w
  |-- (data_at p v ** data_at q w) ** (pure True -* pure (p <> q)).
Proof. pre_process. shows (emp |-- pure (p <> q)). cells. cancel. Qed.

Goal forall p v, data_at p v |-- (data_at p v ** pure (p <> 0)) ** (emp -* emp).
Proof. finish. Qed.

Goal forall p l, listrep p l |-- listrep p l ** (pure (p = 0) -* pure (l = nil)).
Proof. finish. Qed.

Goal forall p v, data_at p v |-- (data_at p v ** pure (p <> 0)) ** (ALL l, listrep p l -* listrep p l).
Proof. pre_process. shows (emp |-- pure (p <> 0)). entail. Qed.

(** ** Single steps *)

Lemma array_length w p lo hi l : yields (array w p lo hi l) (length l = hi - lo).
Proof.
  sl_induction l; cbn.
  - entail.
  - pull. keep IHl. cancel.
Qed.

Lemma array_join w p lo i hi l m : array w p lo i l ** array w p i hi m |-- array w p lo hi (l ++ m).
Proof. finish. Qed.

Lemma array_split w p lo hi l m :
  array w p lo hi (l ++ m) |-- array w p lo (lo + length l) l ** array w p (lo + length l) hi m.
Proof.
  sl_induction l; cbn; autorewrite with lists.
  - cancel.
  - sl_apply IHl. cancel.
Qed.

Goal forall w p lo hi i l, pure (lo <= i < hi) ** array w p lo hi l
  |-- hole w p lo hi i l ** (ALL v, pure (v = nth (i - lo) l) -* data_at (p + w * i) v).
Proof.
  pre_process.
  shows (array w p lo hi l |-- hole w p lo hi i l ** data_at (p + w * i) (nth (i - lo) l)).
  keep array_length as Hlength.
  destruct (split_around (i - lo) l) as (m & a & n & -> & Hm); [lia|].
  sl_apply array_split. replace (lo + length m) with i by lia. entail.
Qed.

Goal forall w p l m, array w p 0 3 l ** array w p 3 5 m |-- EX n, array w p 0 5 n.
Proof. intros. witness (l ++ m). sl_apply_right (array_join w p 0 3). cancel. Qed.

Goal forall p, (EX x y, pure (x = y) ** data_at p x) |-- EX z, data_at p z.
Proof. intro. pull as a b ->. shows (data_at p b |-- EX z, data_at p z). witness b. reflexivity. Qed.

Goal forall (A B : assertion) (F : Prop) p i v,
  A ** data_at (p + 4 * (i + 1)) v ** B |-- EX u, pure F ** data_at (p + 4 + i * 4) u ** A.
Proof. intros. cancel; [shows (B |-- emp) | shows F]. Abort.

Goal forall (F : Prop), emp |-- pure (F \/ ~ F).
Proof. intro. by_cases F; entail. Qed.

Goal forall p q (F : Prop), (F -> data_at p 0 |-- data_at q 0) -> data_at p 0 |-- data_at q 0.
Proof. intros p q F H. sl_apply H; [shows (data_at q 0 |-- data_at q 0) | shows F]. Abort.

(** ** [finish] *)

Goal forall p q r l m, lseg p q l ** lseg q r m |-- lseg p r (l ++ m).
Proof. finish. Qed.

Goal forall p q, seg_shape p q ** shape q |-- shape p.
Proof. finish. Qed.

Goal forall p q r l a, pure (q <> 0) ** lseg p q l ** data_at (field_addr q "data") a
  ** data_at (field_addr q "next") r |-- lseg p r (l ++ a :: nil).
Proof. finish. Qed.

Goal forall p a y, pure (p <> 0) ** data_at (field_addr p "data") a
  ** data_at (field_addr p "next") y ** shape y |-- shape p.
Proof. finish. Qed.

Goal emp |-- EX t, store_tree 0 t.
Proof. finish. Qed.

Goal forall p l, pure (p <> 0) ** listrep p l
  |-- EX y t, listrep y t ** (ALL m, listrep y m -* EX a, listrep p (a :: m)).
Proof. finish. Qed.

Goal forall w p lo hi l, array w p lo hi l |-- (array w p lo hi l ** pure (length l = hi - lo)) ** (emp -* emp).
Proof. finish. Qed.

Goal forall p l m, listrep p l ** listrep p m |-- pure (p = 0).
Proof. finish. Qed.

Goal forall (A B : assertion) (E : Prop), A |-- emp ** (pure (E -> A = B) ** pure E -* B).
Proof. finish. Qed.

Goal forall (T0 : Type) (T0'inhabited : Inhabited T0), emp |-- EX x : T0, emp ** (ALL y : T0, emp -* pure (y = y)).
Proof. finish. Qed.

(** ** What is false is not proved *)

Goal emp |-- emp ** (ALL p l, emp -* listrep p l).
Proof. Fail finish. Abort.

Goal forall p q l m, lseg p q l ** listrep q m |-- listrep p (m ++ l).
Proof. Fail finish. Abort.

Goal forall p v, data_at p v |-- emp.
Proof. Fail entail. Fail finish. Abort.
End Examples.
