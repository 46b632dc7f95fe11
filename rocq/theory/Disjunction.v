(** Disjunction of heaps, and predicates that are least fixed points. Both are defined from the
    quantifiers of [SepLogic], so every instance has them. *)

From Stellis Require Import Logic.

Definition sl_or {SL : SepLogic} (P Q : assertion) : assertion := EX b : bool, if b then P else Q.

Notation "P \\// Q" := (sl_or P Q) (at level 63, right associativity).

Section Laws.
Context {SL : SepLogic}.
Implicit Types P Q R S : assertion.

(** ** Disjunction *)

Lemma or_first P Q R : P |-- Q -> P |-- Q \\// R.
Proof. apply (exists_intro _ true P (fun b => if b then Q else R)). Qed.

Lemma or_second P Q R : P |-- R -> P |-- Q \\// R.
Proof. apply (exists_intro _ false P (fun b => if b then Q else R)). Qed.

Lemma or_cases P Q R : P |-- R -> Q |-- R -> P \\// Q |-- R.
Proof. intros. apply exists_elim. now intros []. Qed.

#[global] Instance or_entails : Proper (entails ==> entails ==> entails) sl_or.
Proof. intros P P' HP Q Q' HQ. apply or_cases; [now apply or_first | now apply or_second]. Qed.

#[global] Instance or_entails_flip :
  Proper (Basics.flip entails ==> Basics.flip entails ==> Basics.flip entails) sl_or.
Proof. repeat intro. now apply or_entails. Qed.

#[global] Instance or_equivalent : Proper (equivalent ==> equivalent ==> equivalent) sl_or.
Proof. intros P P' [] Q Q' []; split; now apply or_entails. Qed.

Lemma or_star_cases P Q R S : P ** R |-- S -> Q ** R |-- S -> (P \\// Q) ** R |-- S.
Proof. intros. apply exists_left. now intros []. Qed.

Lemma or_star_first P Q R S : P |-- Q ** S -> P |-- (Q \\// R) ** S.
Proof. intros ->. now apply frame_right, or_first. Qed.

Lemma or_star_second P Q R S : P |-- R ** S -> P |-- (Q \\// R) ** S.
Proof. intros ->. now apply frame_right, or_second. Qed.

Lemma or_star P Q R : (P \\// Q) ** R -|- P ** R \\// Q ** R.
Proof.
  split; [apply or_star_cases; [now apply or_first | now apply or_second]|].
  apply or_cases; [now apply or_star_first | now apply or_star_second].
Qed.

Lemma fact_or_not (F : Prop) : emp |-- pure F \\// pure (~ F).
Proof. apply (entails_cases F); intro; [apply or_first | apply or_second]; now apply pure_intro. Qed.

(** ** Least fixed points

    A group of mutually recursive predicates is one family, indexed by a predicate together with its
    arguments. [step] maps a meaning for the recursive uses to the meaning of the bodies. *)

Section Least.
Context {I : Type} (step : (I -> assertion) -> I -> assertion).

Definition monotone : Prop :=
  forall X Y, (forall i, X i |-- Y i) -> forall i, step X i |-- step Y i.

(** By Knaster and Tarski: the meet of the families that are closed under [step]. *)
Definition least (i : I) : assertion :=
  ALL X : I -> assertion, pure (forall j, step X j |-- X j) -* X i.

Lemma least_below X : (forall j, step X j |-- X j) -> forall i, least i |-- X i.
Proof.
  intros Closed i. apply (forall_elim _ X). rewrite (pure_true _ Closed).
  rewrite <- (star_emp (emp -* X i)). apply wand_elim.
Qed.

Hypothesis Monotone : monotone.

Lemma least_closed i : step least i |-- least i.
Proof.
  apply forall_intro; intro X. apply wand_intro. rewrite star_comm. apply pure_left; intro Closed.
  rewrite <- (Closed i). now apply Monotone, least_below.
Qed.

Theorem least_unfold i : least i -|- step least i.
Proof. split; [|apply least_closed]. apply least_below, Monotone, least_closed. Qed.

(** Strong induction: a recursive use entails both the predicate itself and the goal. *)
Theorem least_induction (goal : I -> assertion) :
  (forall X, (forall i, X i |-- least i) -> (forall i, X i |-- goal i) -> forall i, step X i |-- goal i) ->
  forall i, least i |-- goal i.
Proof.
  intros Step i. pose (X j := ALL b : bool, if b then least j else goal j).
  assert (Least : forall j, X j |-- least j) by (intro; now apply (forall_elim _ true)).
  assert (Goal : forall j, X j |-- goal j) by (intro; now apply (forall_elim _ false)).
  rewrite <- Goal. apply least_below. intro j. apply forall_intro; intros []; [|now apply Step].
  rewrite <- least_closed. now apply Monotone.
Qed.
End Least.
End Laws.

Arguments sl_or : simpl never.
Arguments least : simpl never.

(** Proves [monotone step], by following the shape of the bodies down to the recursive uses. *)
Ltac by_monotonicity :=
  let smaller := fresh "smaller" in
  let call := fresh "call" in
  let rec descend :=
    lazymatch goal with
    | |- ?P |-- ?P => exact (entails_refl P)
    | |- _ ** _ |-- _ => refine (star_mono _ _ _ _ _ _); descend
    | |- _ \\// _ |-- _ => refine (or_entails _ _ _ _ _ _); descend
    | |- sl_exists _ |-- _ => refine (exists_entails _ _ _ _); intro; cbv beta; descend
    | |- match ?x with _ => _ end |-- _ => destruct x; descend
    | |- _ => exact (smaller _)
    end in
  lazymatch goal with |- monotone ?step =>
    intros ? ? smaller call; cbv beta zeta; descend
  end.
