(** Terms as data, and what they mean.

    A term does not carry its sort: it is read at the sort that its context expects, and a variable
    is a number together with that sort. Substitution therefore commutes with evaluation for every
    term, and no typing judgement is needed. *)

From Stellis Require Import Logic.
From Coq Require Import Bool.

Inductive sort : Set :=
| Int
| Fact
| Heap
| List (element : sort)
| Named (index : positive)
| Arrow (argument result : sort).

Inductive connective : Set := And | Or | Implies | Iff.

(** Literals, built-in functions and declared symbols are all [Const]s. *)
Inductive term : Set :=
| Var (index : positive)
| Const (index : positive)
| App (argument : sort) (f x : term)
| Equal (s : sort) (x y : term)
| Connect (c : connective) (p q : term)
| Truth (b : bool).

Definition Not (p : term) : term := Connect Implies p (Truth false).

Definition Branch (c p q : term) : term := Connect And (Connect Implies c p) (Connect Implies (Not c) q).

Definition variable : Set := (sort * positive)%type.

(** The VM evaluates both arguments of [andb] and [orb]; these stop early. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).

Lemma both (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma either (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Ltac split_checks :=
  repeat match goal with H : _ &&& _ = true |- _ => apply both in H; destruct H end.

(** ** Equality *)

(** A copy of [Pos.eqb], so that unfolding it first does not affect arithmetic. *)
Fixpoint same_index (m n : positive) : bool :=
  match m, n with
  | xH, xH => true
  | xO m, xO n | xI m, xI n => same_index m n
  | _, _ => false
  end.

Lemma same_index_eq m n : same_index m n = true <-> m = n.
Proof. revert n. induction m; intros []; cbn; rewrite ?IHm; intuition congruence. Qed.

Fixpoint same_sort (a b : sort) : bool :=
  match a, b with
  | Int, Int | Fact, Fact | Heap, Heap => true
  | List a, List b => same_sort a b
  | Named m, Named n => same_index m n
  | Arrow a r, Arrow b s => same_sort a b &&& same_sort r s
  | _, _ => false
  end.

Lemma same_sort_eq a b : same_sort a b = true <-> a = b.
Proof.
  revert b. induction a; intros []; cbn; rewrite ?both, ?same_index_eq, ?IHa, ?IHa1, ?IHa2;
    intuition congruence.
Qed.

Definition same_variable (v w : variable) : bool :=
  let (a, m) := v in let (b, n) := w in same_index m n &&& same_sort a b.

Lemma same_variable_eq v w : same_variable v w = true <-> v = w.
Proof.
  destruct v, w; cbn. rewrite both, same_index_eq, same_sort_eq. intuition congruence.
Qed.

Definition same_connective (c d : connective) : bool :=
  match c, d with And, And | Or, Or | Implies, Implies | Iff, Iff => true | _, _ => false end.

Lemma same_connective_eq c d : same_connective c d = true -> c = d.
Proof. now destruct c, d. Qed.

Fixpoint same (t u : term) : bool :=
  match t, u with
  | Var m, Var n | Const m, Const n => same_index m n
  | App a f x, App b g y | Equal a f x, Equal b g y => same f g &&& same x y &&& same_sort a b
  | Connect c p q, Connect d r s => same_connective c d &&& same p r &&& same q s
  | Truth b, Truth c => eqb b c
  | _, _ => false
  end.

Lemma same_eq t u : same t u = true -> t = u.
Proof.
  revert u. induction t; intros [] H; try discriminate; cbn in H; split_checks; f_equal;
    auto using same_connective_eq, eqb_prop; now apply same_index_eq || apply same_sort_eq.
Qed.

(** Equal formulas, up to the orientation of each equation. *)
Fixpoint alike (t u : term) : bool :=
  match t, u with
  | Equal a x y, Equal b v w => (same x v &&& same y w ||| same x w &&& same y v) &&& same_sort a b
  | Connect c p q, Connect d r s => same_connective c d &&& alike p r &&& alike q s
  | _, _ => same t u
  end.

(** ** Tables

    A binary trie from numbers to lists. A goal may have thousands of variables, and both the checker
    and the kernel look one up at each of its occurrences. *)

Inductive table (A : Type) : Type := Leaf | Node (even : table A) (here : list A) (odd : table A).
Arguments Leaf {A}.
Arguments Node {A}.

Fixpoint bucket {A} (t : table A) (n : positive) {struct n} : list A :=
  match t with
  | Leaf => nil
  | Node l here r => match n with xH => here | xO n => bucket l n | xI n => bucket r n end
  end.

Fixpoint file {A} (a : A) (n : positive) (t : table A) {struct n} : table A :=
  match t, n with
  | Leaf, xH => Node Leaf (a :: nil) Leaf
  | Leaf, xO n => Node (file a n Leaf) nil Leaf
  | Leaf, xI n => Node Leaf nil (file a n Leaf)
  | Node l here r, xH => Node l (a :: here) r
  | Node l here r, xO n => Node (file a n l) here r
  | Node l here r, xI n => Node l here (file a n r)
  end.

Lemma bucket_leaf A n : bucket (@Leaf A) n = nil.
Proof. now destruct n. Qed.

Lemma bucket_file {A} (a : A) m t n :
  bucket (file a m t) n = if same_index n m then a :: bucket t n else bucket t n.
Proof. revert t n. induction m; intros [] []; cbn; now rewrite ?IHm, ?bucket_leaf. Qed.

(** ** Variables *)

Fixpoint member (v : variable) (vs : list variable) : bool :=
  match vs with nil => false | w :: vs => same_variable v w ||| member v vs end.

Lemma member_in v vs : member v vs = true <-> In v vs.
Proof.
  induction vs; cbn; [easy|]. rewrite either, same_variable_eq, IHvs. intuition congruence.
Qed.

Lemma member_out v vs : member v vs = false <-> ~ In v vs.
Proof. now rewrite <- member_in, not_true_iff_false. Qed.

(** Whether every variable of [t], read at sort [s], passes [test]. *)
Fixpoint only (test : variable -> bool) (s : sort) (t : term) : bool :=
  match t with
  | Var n => test (s, n)
  | App a f x => only test (Arrow a s) f &&& only test a x
  | Equal a x y => only test a x &&& only test a y
  | Connect _ p q => only test Fact p &&& only test Fact q
  | Const _ | Truth _ => true
  end.

Definition closed (vs : list variable) : sort -> term -> bool := only (fun v => member v vs).

(** A set of variables, as the sorts that each number has. *)
Definition has (set : table sort) (v : variable) : bool := existsb (same_sort (fst v)) (bucket set (snd v)).

Definition enter (vs : list variable) (set : table sort) : table sort :=
  fold_right (fun v => file (fst v) (snd v)) set vs.

Lemma has_enter vs set v : has (enter vs set) v = true <-> In v vs \/ has set v = true.
Proof.
  destruct v as [s n]. induction vs as [|[a m] vs IH]; cbn [enter fold_right In]; [tauto|].
  unfold has in *. cbn [fst snd] in *. rewrite bucket_file, or_assoc, <- IH.
  destruct (same_index n m) eqn:E.
  - apply same_index_eq in E. cbn. rewrite orb_true_iff, same_sort_eq. intuition congruence.
  - rewrite <- not_true_iff_false, same_index_eq in E. intuition congruence.
Qed.

Lemma has_listed vs v : has (enter vs Leaf) v = true <-> In v vs.
Proof. rewrite has_enter. unfold has. rewrite bucket_leaf. cbn. intuition congruence. Qed.

Lemma only_closed set vs s t :
  (forall v, has set v = true -> In v vs) -> only (has set) s t = true -> closed vs s t = true.
Proof. intro H. unfold closed. revert s. induction t; cbn; intro; rewrite ?both, ?member_in; intuition. Qed.

Definition substitution : Set := variable -> term.

Fixpoint subst (sigma : substitution) (s : sort) (t : term) : term :=
  match t with
  | Var n => sigma (s, n)
  | App a f x => App a (subst sigma (Arrow a s) f) (subst sigma a x)
  | Equal a x y => Equal a (subst sigma a x) (subst sigma a y)
  | Connect c p q => Connect c (subst sigma Fact p) (subst sigma Fact q)
  | Const _ | Truth _ => t
  end.

Definition replacing (x : variable) (t : term) : substitution :=
  fun v => if same_variable v x then t else Var (snd v).

Lemma closed_subst vs ws sigma s t :
  (forall v, In v vs -> closed ws (fst v) (sigma v) = true) ->
  closed vs s t = true -> closed ws s (subst sigma s t) = true.
Proof.
  intro H. unfold closed in *. revert s. induction t; cbn; intro; rewrite ?both; intuition.
  now apply (H (_, _)), member_in.
Qed.

Lemma closed_more vs ws s t : incl vs ws -> closed vs s t = true -> closed ws s t = true.
Proof.
  intro H. unfold closed. revert s. induction t; cbn; intro; rewrite ?both, ?member_in; intuition.
Qed.

(** ** Meaning *)

Record inhabited_type : Type := Sort { carrier : Type; some_element : carrier }.

Section Values.
Context {SL : SepLogic} (sorts : positive -> inhabited_type).

Fixpoint value (s : sort) : Type :=
  match s with
  | Int => Z
  | Fact => Prop
  | Heap => assertion
  | List a => list (value a)
  | Named n => carrier (sorts n)
  | Arrow a b => value a -> value b
  end.

(** What a term means when it is read at the wrong sort. *)
Fixpoint default (s : sort) : value s :=
  match s with
  | Int => 0
  | Fact => True
  | Heap => emp
  | List _ => nil
  | Named n => some_element (sorts n)
  | Arrow _ b => fun _ => default b
  end.

Fixpoint cast_index (m n : positive) (P : positive -> Type) (d : forall k, P k) : P m -> P n :=
  match m, n with
  | xH, xH => fun x => x
  | xO m, xO n => cast_index m n (fun k => P (xO k)) (fun k => d _)
  | xI m, xI n => cast_index m n (fun k => P (xI k)) (fun k => d _)
  | _, _ => fun _ => d _
  end.

(** The identity if the sorts are equal. It computes without building a proof that they are. *)
Fixpoint cast (a b : sort) (P : sort -> Type) (d : forall s, P s) : P a -> P b :=
  match a, b with
  | Int, Int | Fact, Fact | Heap, Heap => fun x => x
  | List a, List b => cast a b (fun s => P (List s)) (fun s => d _)
  | Named m, Named n => cast_index m n (fun k => P (Named k)) (fun k => d _)
  | Arrow a r, Arrow b s => fun x =>
      cast r s (fun k => P (Arrow b k)) (fun k => d _)
        (cast a b (fun k => P (Arrow k r)) (fun k => d _) x)
  | _, _ => fun _ => d _
  end.

Lemma cast_same a P d x : cast a a P d x = x.
Proof.
  assert (Index : forall n P d x, cast_index n n P d x = x)
    by (induction n; intros; cbn; now rewrite ?IHn).
  revert P d x. induction a; intros; cbn; now rewrite ?Index, ?IHa, ?IHa1, ?IHa2.
Qed.

Inductive constant : Type := Constant (s : sort) (meaning : value s).
End Values.

(** A logic, with a meaning for each [Named] sort and each [Const]. *)
Class Model : Type := {
  logic : SepLogic;
  sorts : positive -> inhabited_type;
  constants : positive -> @constant logic sorts;
}.
#[export] Existing Instance logic.

Section Meaning.
Context {M : Model}.
Notation value := (value sorts).
Notation default := (default sorts).

Definition valuation : Type := forall s, positive -> value s.

Definition connect (c : connective) (p q : Prop) : Prop :=
  match c with And => p /\ q | Or => p \/ q | Implies => p -> q | Iff => p <-> q end.

Definition as_fact (s : sort) (p : Prop) : value s :=
  match s with Fact => p | other => default other end.

Fixpoint eval (e : valuation) (s : sort) (t : term) : value s :=
  match t with
  | Var n => e s n
  | Const n => let (a, meaning) := constants n in cast a s value default meaning
  | App a f x => eval e (Arrow a s) f (eval e a x)
  | Equal a x y => as_fact s (eval e a x = eval e a y)
  | Connect c p q => as_fact s (connect c (eval e Fact p) (eval e Fact q))
  | Truth b => as_fact s (if b then True else False)
  end.

Definition agree (vs : list variable) (e e' : valuation) : Prop :=
  forall s n, In (s, n) vs -> e s n = e' s n.

Lemma agree_refl vs e : agree vs e e.
Proof. easy. Qed.

Lemma agree_sym vs e e' : agree vs e e' -> agree vs e' e.
Proof. intros H s n I. symmetry; auto. Qed.

Lemma agree_trans vs e e' e'' : agree vs e e' -> agree vs e' e'' -> agree vs e e''.
Proof. intros H K s n I. rewrite H; auto. Qed.

Lemma agree_fewer vs ws e e' : incl vs ws -> agree ws e e' -> agree vs e e'.
Proof. unfold agree; auto. Qed.

Lemma eval_agree vs e e' s t : agree vs e e' -> closed vs s t = true -> eval e s t = eval e' s t.
Proof.
  intro A. unfold closed. revert s. induction t; cbn; intros ? H; split_checks;
    rewrite ?IHt1, ?IHt2 by assumption; auto.
  now apply A, member_in.
Qed.

Lemma eval_ext e e' s t : (forall s n, e s n = e' s n) -> eval e s t = eval e' s t.
Proof. intro A. revert s. induction t; cbn; intro; now rewrite ?IHt1, ?IHt2. Qed.

(** The values that a substitution gives to variables. *)
Definition through (sigma : substitution) (e : valuation) : valuation :=
  fun s n => eval e s (sigma (s, n)).

Lemma eval_subst sigma e s t : eval e s (subst sigma s t) = eval (through sigma e) s t.
Proof. revert s. induction t; cbn; intro; now rewrite ?IHt1, ?IHt2. Qed.

Lemma alike_iff e t u : alike t u = true -> (eval e Fact t <-> eval e Fact u).
Proof.
  revert u. induction t; intros u H; try (now rewrite (same_eq _ u H)); destruct u; try easy;
    cbn in H; split_checks.
  - match goal with H : same_sort _ _ = true |- _ => apply same_sort_eq in H as -> end.
    apply either in H as [H|H]; apply both in H as [->%same_eq ->%same_eq]; cbn; now split.
  - match goal with H : same_connective _ _ = true |- _ => apply same_connective_eq in H as -> end.
    specialize (IHt1 u1). specialize (IHt2 u2). destruct c0; cbn; tauto.
Qed.

(** ** Binders

    These unfold to the nested quantifiers that a person would write. *)

Definition update (e : valuation) (a : sort) (m : positive) (x : value a) : valuation :=
  fun s n => if same_variable (s, n) (a, m) then cast a s value default x else e s n.

Lemma update_same e a m x : update e a m x a m = x.
Proof. unfold update. now rewrite (proj2 (same_variable_eq _ _) eq_refl), cast_same. Qed.

Lemma update_other e a m x s n : (s, n) <> (a, m) -> update e a m x s n = e s n.
Proof.
  unfold update. rewrite <- same_variable_eq. now destruct (same_variable _ _).
Qed.

(** The values in [t], and those of [e] for the other variables. A chain of [update]s would mean the
    same, but the kernel would walk all of it for each occurrence. *)
Fixpoint first_of (s : sort) (otherwise : value s) (values : list (constant sorts)) : value s :=
  match values with
  | nil => otherwise
  | Constant _ a x :: rest =>
      if same_sort s a then cast a s value default x else first_of s otherwise rest
  end.

Definition overlay (e : valuation) (t : table (constant sorts)) : valuation :=
  fun s n => first_of s (e s n) (bucket t n).

Notation bind a m x := (file (Constant sorts a x) m).

Lemma overlay_leaf e s n : overlay e Leaf s n = e s n.
Proof. unfold overlay. now rewrite bucket_leaf. Qed.

Lemma overlay_bind e t a m x s n : overlay e (bind a m x t) s n = update (overlay e t) a m x s n.
Proof. unfold overlay, update. rewrite bucket_file. cbn. now destruct (same_index n m). Qed.

Fixpoint for_all_over (vs : list variable) t (e : valuation) (P : valuation -> Prop) : Prop :=
  match vs with
  | nil => P (overlay e t)
  | (a, m) :: vs => forall x : value a, for_all_over vs (bind a m x t) e P
  end.

Fixpoint ex_of_over (vs : list variable) t (e : valuation) (P : valuation -> assertion) : assertion :=
  match vs with
  | nil => P (overlay e t)
  | (a, m) :: vs => EX x : value a, ex_of_over vs (bind a m x t) e P
  end.

Fixpoint all_of_over (vs : list variable) t (e : valuation) (P : valuation -> assertion) : assertion :=
  match vs with
  | nil => P (overlay e t)
  | (a, m) :: vs => ALL x : value a, all_of_over vs (bind a m x t) e P
  end.

Fixpoint copy_over (vs : list variable) t (source e : valuation) : valuation :=
  match vs with
  | nil => overlay e t
  | (a, m) :: vs => copy_over vs (bind a m (source a m) t) source e
  end.

Definition for_all vs := for_all_over vs Leaf.
Definition ex_of vs := ex_of_over vs Leaf.
Definition all_of vs := all_of_over vs Leaf.

(** [e], with the values of [source] on [vs]. *)
Definition copy vs := copy_over vs Leaf.

Definition agree_outside (vs : list variable) (e e' : valuation) : Prop :=
  forall s n, ~ In (s, n) vs -> e s n = e' s n.

Lemma outside_start vs e e' : agree_outside vs (overlay e Leaf) e' -> agree_outside vs e e'.
Proof. intros H s n N. now rewrite <- H, overlay_leaf. Qed.

Lemma outside_step vs t e e' a m x :
  agree_outside vs (overlay e (bind a m x t)) e' -> agree_outside ((a, m) :: vs) (overlay e t) e'.
Proof. intros H s n N. cbn in N. rewrite <- H, overlay_bind, update_other; auto. Qed.

Lemma copy_outside vs source e : agree_outside vs e (copy vs source e).
Proof.
  apply outside_start. unfold copy. generalize (@Leaf (constant sorts)).
  induction vs as [|[a m] vs IH]; intro; [easy|]. eapply outside_step, IH.
Qed.

Lemma copy_agrees vs source e s n :
  In (s, n) vs \/ e s n = source s n -> copy vs source e s n = source s n.
Proof.
  rewrite <- (overlay_leaf e). unfold copy. generalize (@Leaf (constant sorts)).
  induction vs as [|[a m] vs IH]; cbn [copy_over In]; intros t H; [tauto|]. apply IH.
  rewrite overlay_bind. destruct (same_variable (s, n) (a, m)) eqn:E.
  - apply same_variable_eq in E. injection E as -> ->. right. apply update_same.
  - apply not_true_iff_false in E. rewrite same_variable_eq in E.
    rewrite update_other by assumption. intuition congruence.
Qed.

Lemma copy_same vs e s n : copy vs e e s n = e s n.
Proof. apply copy_agrees; auto. Qed.

Local Ltac over_binders vs :=
  unfold for_all, ex_of, all_of, copy; generalize (@Leaf (constant sorts));
  induction vs as [|[] vs IH]; cbn [for_all_over ex_of_over all_of_over copy_over]; intro t.

Lemma for_all_intro vs e (P : valuation -> Prop) : (forall e', P e') -> for_all vs e P.
Proof. over_binders vs; auto. Qed.

Lemma for_all_elim vs source e P : for_all vs e P -> P (copy vs source e).
Proof. over_binders vs; auto. Qed.

Lemma ex_of_intro vs source e P : P (copy vs source e) |-- ex_of vs e P.
Proof. over_binders vs; [reflexivity | eapply exists_intro; auto]. Qed.

Lemma all_of_elim vs source e P : all_of vs e P |-- P (copy vs source e).
Proof. over_binders vs; [reflexivity | eapply forall_elim; auto]. Qed.

Lemma ex_of_elim vs e P Q : (forall e', agree_outside vs e e' -> P e' |-- Q) -> ex_of vs e P |-- Q.
Proof.
  intro H. generalize (fun e' O => H e' (outside_start _ _ _ O)). clear H.
  over_binders vs; intro H; [now apply H|]. apply exists_elim; intro. eauto using outside_step.
Qed.

Lemma all_of_intro vs e P Q :
  (forall e', agree_outside vs e e' -> Q |-- P e') -> Q |-- all_of vs e P.
Proof.
  intro H. generalize (fun e' O => H e' (outside_start _ _ _ O)). clear H.
  over_binders vs; intro H; [now apply H|]. apply forall_intro; intro. eauto using outside_step.
Qed.
End Meaning.
