(** The checker that a certificate runs on its trace, and the three theorems that it then applies:
    for a residual, for a proved goal and for a frame. *)

From Stellis Require Import Logic Terms Entailments Rules Reduction.
From Coq Require Import Bool.

(** [Apply] names a rule by its place in the trace's list, and binds its variables in order. *)
Inductive step : Set :=
| Apply (rule : nat) (bindings : list term)
| Instantiate (x : variable) (t : term)
| Substitute (x : variable) (t : term)
| Settle (p : term).

Record trace : Set := Trace {
  rules : list rule;
  side_conditions : list side_condition;
  steps : list step;
}.

(** [fresh_variables] and [unknowns] are the universals and existentials that it mentions and the
    goal does not determine; [wanted] is the goal's consequent at the witnesses. Witnesses that are too
    large to write out stay variables, and every instantiation is then an equation in [obligations]. *)
Record frame : Set := Frame {
  fresh_variables : list variable;
  left_over : list conjunct;
  unknowns : list variable;
  obligations : list conjunct;
  wanted : list conjunct;
}.

(** Steps count from 1. *)
Inductive verdict : Set :=
| Accepted
| RejectedStep (number : Z) (why : reason)
| RejectedConclusion (why : reason).

(** The instantiations, latest first, and the equations that [substitute] used up. *)
Record state : Set := State {
  in_scope : scope;
  current : entailment;
  instantiated : list (variable * term);
  used_up : list term;
}.

Definition binding (bindings : list term) : substitution :=
  fun v => List.nth (pred (Pos.to_nat (snd v))) bindings (Truth true).

Definition advance (T : trace) (s : step) (st : state) : result state :=
  let '(State vs E gone used) := st in
  let next outcome gone used :=
    match outcome with Done E => Done (State vs E gone used) | Failed why => Failed why end in
  match s with
  | Apply k bindings =>
      get r := nth_error (rules T) k else NoSuchRule;
      match apply_rule (side_conditions T) r (binding bindings) vs E with
      | Done (vs, E) => Done (State vs E gone used)
      | Failed why => Failed why
      end
  | Instantiate x t => next (instantiate x t vs E) ((x, t) :: gone) used
  | Substitute x t => next (substitute x t vs E) gone (equation x t :: used)
  | Settle p => next (settle (side_conditions T) p vs E) gone used
  end.

Fixpoint run (T : trace) (conclude : state -> result unit) (number : Z) (ss : list step) (st : state) :=
  match ss with
  | nil => match conclude st with Done _ => Accepted | Failed why => RejectedConclusion why end
  | s :: ss =>
      match advance T s st with
      | Done st => run T conclude (number + 1) ss st
      | Failed why => RejectedStep number why
      end
  end.

Definition replay (E : entailment) (T : trace) (conclude : state -> result unit) : verdict :=
  if is_well_formed E then run T conclude 1 (steps T) (State (scope_of E) E nil nil)
  else RejectedConclusion IllFormedGoal.

(** ** Conclusions *)

(** [R] is [E], up to the order of conjuncts and binders that are not used. *)
Definition restates (R E : entailment) : bool :=
  same_side (antecedent R) (antecedent E) &&& same_side (consequent R) (consequent E)
  &&& subset (existentials R) (existentials E) &&& is_well_formed R.

Definition is_residual (R : entailment) (st : state) : result unit :=
  need restates R (current st) else OtherResidual;
  Done tt.

Definition facts (l : list conjunct) : list term :=
  flat_map (fun c => match c with Pure p => p :: nil | Spatial _ => nil end) l.

Definition no_atoms : list conjunct -> bool :=
  forallb (fun c => match c with Pure _ => true | Spatial _ => false end).

Definition is_proved (st : state) : result unit :=
  need no_atoms (antecedent (current st)) &&& same_side nil (consequent (current st)) else NotFinished;
  Done tt.

(** What [v] has become. Only frames need it, so no other run builds these terms. *)
Fixpoint resolve (gone : list (variable * term)) (v : variable) : term :=
  match gone with
  | nil => Var (snd v)
  | (x, t) :: earlier => subst (replacing x t) (fst v) (resolve earlier v)
  end.

Definition witnesses (E : entailment) (st : state) : substitution :=
  fun v => if member v (existentials E) then resolve (instantiated st) v else Var (snd v).

Definition is_wanted (E : entailment) (F : frame) (st : state) (chosen : list conjunct) : bool :=
  match chosen with
  | nil => same_side (wanted F) (subst_all (witnesses E st) (consequent E))
  | _ => no_atoms chosen &&& forallb (fun '(x, t) => stated chosen (equation x t)) (instantiated st)
         &&& same_side (wanted F) (consequent E)
  end.

Definition is_frame (E : entailment) (F : frame) (st : state) : result unit :=
  let scope := universals E ++ fresh_variables F in
  get extra := take_all (antecedent (current st)) (left_over F) else OtherFrame;
  need no_atoms extra &&& forallb (stated (map Pure (used_up st))) (facts extra) else OtherFrame;
  get chosen := take_all (consequent (current st)) (obligations F) else OtherResidual;
  need is_wanted E F st chosen else OtherWitnesses;
  need all_closed scope (left_over F) &&& all_closed (scope ++ unknowns F) (obligations F ++ wanted F)
       &&& disjoint (unknowns F) (universals (current st)) else IllFormedResult;
  Done tt.

Section Soundness.
Context {M : Model}.
Implicit Types (e : valuation) (l : list conjunct).

(** What a trace rests on. *)
Definition justified (T : trace) : Prop :=
  Forall sound (rules T) /\ Forall side_condition_holds (side_conditions T).

(** A certificate builds its proof of [justified] from these. *)
Definition justify {rs ss} (R : Forall sound rs) (C : Forall side_condition_holds ss) := conj R C.
Definition also {A} {P : A -> Prop} {x xs} (p : P x) (rest : Forall P xs) := Forall_cons x p rest.
Definition nothing {A} (P : A -> Prop) := Forall_nil P.

Fixpoint undo (gone : list (variable * term)) e : valuation :=
  match gone with nil => e | (x, t) :: earlier => undo earlier (through (replacing x t) e) end.

Lemma eval_resolve gone e s n : eval e s (resolve gone (s, n)) = undo gone e s n.
Proof. revert e. induction gone as [|[]]; cbn; intro; now rewrite ?eval_subst. Qed.

Definition reached (E : entailment) (st : state) : Prop :=
  (within (in_scope st) (current st) /\ well_formed (current st) = true)
  /\ reduces E (current st) (undo (instantiated st)) (used_up st).

Local Ltac same_binders K A :=
  unfold instantiate, substitute, settle in A; succeeded A; injection A as <-; exact K.

Lemma advance_sound T s E st st' : justified T -> reached E st -> advance T s st = Done st' -> reached E st'.
Proof.
  destruct st as [vs now gone used]. intros [Rules Known] [[K W] R]. cbn in K, W, R.
  destruct s as [k bindings|x t|x t|p]; cbn [advance].
  - destruct (nth_error _ k) as [r|] eqn:N; [|easy].
    destruct (apply_rule _ _ _ _ _) as [[]|] eqn:A; [|easy]. intros [= <-].
    split; [split; [eapply apply_rule_within | eapply apply_rule_well_formed]; eassumption|].
    apply nth_error_In, (proj1 (Forall_forall _ _) Rules) in N.
    exact (reduces_trans _ _ _ _ _ _ _ R (apply_rule_reduces _ _ _ _ _ _ _ N Known K W A)).
  - destruct (instantiate _ _ _ _) eqn:A; [|easy]. intros [= <-].
    split; [split; [same_binders K A | eapply instantiate_well_formed; eassumption]|].
    exact (reduces_trans _ _ _ _ _ _ _ R (instantiate_reduces _ _ _ _ _ K W A)).
  - destruct (substitute _ _ _ _) eqn:A; [|easy]. intros [= <-].
    split; [split; [same_binders K A | eapply substitute_well_formed; eassumption]|].
    exact (reduces_trans _ _ _ _ _ _ _ R (substitute_reduces _ _ _ _ _ K A)).
  - destruct (settle _ _ _ _) eqn:A; [|easy]. intros [= <-].
    split; [split; [same_binders K A | eapply settle_well_formed; eassumption]|].
    exact (reduces_trans _ _ _ _ _ _ _ R (settle_reduces _ _ _ _ _ Known K A)).
Qed.

Lemma replay_sound E T conclude :
  justified T -> replay E T conclude = Accepted ->
  well_formed E = true /\ exists st, reached E st /\ conclude st = Done tt.
Proof.
  intro J. unfold replay. destruct (is_well_formed E) eqn:W; [|easy].
  apply is_well_formed_sound in W. intro H. split; [easy|].
  assert (R : reached E (State (scope_of E) E nil nil))
    by exact (conj (conj (within_scope_of E) W) (reduces_refl E)).
  revert H R. generalize 1, (State (scope_of E) E nil nil).
  induction (steps T) as [|s ss IH]; cbn; intros n st H R.
  - exists st. now destruct (conclude st) as [[]|].
  - destruct (advance T s st) eqn:A; [|easy]. eauto using advance_sound.
Qed.

Lemma no_atoms_facts l : no_atoms l = true -> l = map Pure (facts l).
Proof. induction l as [|[] l IH]; cbn; try easy. intro. f_equal. now apply IH. Qed.

Lemma drop_facts e l : no_atoms l = true -> side e l |-- emp.
Proof. induction l as [|[] l IH]; cbn; try easy. intro. apply pure_left; auto. Qed.

Definition anything : valuation := fun s _ => default sorts s.

(** A theorem states [holds E] at one valuation, which a closed entailment ignores. *)
Lemma as_stated E : holds E -> meaning E anything.
Proof. auto. Qed.

Lemma restates_valid R E : well_formed E = true -> restates R E = true -> holds R -> valid E.
Proof.
  intros (_ & _ & D')%well_formed_spec [[[L Q]%both X%subset_spec]%both WR%is_well_formed_sound]%both H.
  apply well_formed_spec in WR as (_ & Closed & D).
  apply meaning_valid in H; [|now apply disjoint_spec]. intro e.
  rewrite <- (same_side_equivalent e _ _ L), (H e). apply exists_elim; intro e'.
  apply pure_left; intro A. apply (exists_intro _ (copy (existentials R) e' e)), pure_right.
  - intros s n I. apply copy_outside. now intros K%X%D'.
  - rewrite <- (same_side_equivalent _ _ _ Q).
    erewrite (side_agree _ (copy _ _ _) e'); [reflexivity| |exact Closed].
    intros s n []%in_app_or; apply copy_agrees; auto.
Qed.

Theorem residual_certificate E T R :
  justified T -> replay E T (is_residual R) = Accepted -> holds R -> holds E.
Proof.
  intros J (W & st & [[_ W'] Reduces] & C)%(replay_sound _ _ _ J) H base.
  unfold is_residual in C. succeeded C.
  eauto using valid_meaning, reduces_valid, restates_valid.
Qed.

Theorem proved_certificate E T : justified T -> replay E T is_proved = Accepted -> holds E.
Proof.
  intros J (W & st & [_ Reduces] & C)%(replay_sound _ _ _ J) base.
  unfold is_proved in C. succeeded C. apply both in Heqb as [L R].
  apply valid_meaning, (reduces_valid _ _ _ _ Reduces); [easy|]. intro e.
  apply (exists_intro _ e), pure_right; [easy|].
  rewrite <- (same_side_equivalent e _ _ R). now apply drop_facts.
Qed.

(** The antecedent splits into the frame and a part that the obligations turn into the consequent. *)
Definition frame_meaning (E : entailment) (F : frame) (base : valuation) : Prop :=
  for_all (universals E) base (fun e =>
    shown e (antecedent E) |-- ex_of (fresh_variables F) e (fun e1 =>
      shown e1 (left_over F)
      ** all_of (unknowns F) e1 (fun e2 => shown e2 (obligations F) -* shown e2 (wanted F)))).

Lemma undo_settled gone e e' :
  (forall x t, In (x, t) gone -> eval e Fact (equation x t)) ->
  (forall s n, e' s n = e s n) -> forall s n, undo gone e' s n = e s n.
Proof.
  revert e'. induction gone as [|[x t] gone IH]; cbn [undo In]; intros e' H Same; [easy|].
  apply IH; [auto|]. intros s n. rewrite replacing_equal; [easy|]. rewrite (eval_ext _ _ _ _ Same). auto.
Qed.

Lemma is_wanted_sound E F st chosen e :
  is_wanted E F st chosen = true -> all_closed (universals E ++ existentials E) (consequent E) = true ->
  agree (universals E) e (undo (instantiated st) e) ->
  side e chosen ** side (undo (instantiated st) e) (consequent E) |-- side e (wanted F).
Proof.
  intros W Closed A. unfold is_wanted in W. destruct chosen as [|c chosen].
  - cbn [side]. rewrite emp_star, (same_side_equivalent _ _ _ W), side_subst.
    erewrite (side_agree _ (through _ _)); [reflexivity| |exact Closed].
    intros s n I. unfold through, witnesses. destruct (member _ _) eqn:K; [apply eval_resolve|].
    apply member_out in K. apply in_app_or in I as [I|]; [now apply A | easy].
  - apply both in W as [[Facts Stated]%both W]. rewrite forallb_forall in Stated.
    apply wand_adjoint, use_facts; intro Hold. apply wand_intro.
    rewrite (drop_facts _ _ Facts), emp_star, (same_side_equivalent _ _ _ W).
    rewrite (side_ext _ e); [reflexivity|]. apply undo_settled; [|easy].
    intros x t I%Stated. exact (stated_sound _ _ _ Hold I).
Qed.

Theorem frame_certificate E T F :
  justified T -> replay E T (is_frame E F) = Accepted -> frame_meaning E F anything.
Proof.
  intros J ((_ & Closed & _)%well_formed_spec & st & [_ [_ Reduces]] & C)%(replay_sound _ _ _ J).
  unfold is_frame in C. cbv zeta in C. succeeded C.
  rename l into extra, Heqo into Extra, Heqo0 into Obligations, Heqb0 into Wanted.
  apply both in Heqb as [Facts Used], Heqb1 as [[Left [Owed Target]%all_closed_app]%both D].
  rewrite forallb_forall in Used. rewrite disjoint_spec in D.
  apply for_all_intro; intro e. rewrite shown_side, (Reduces e).
  apply exists_elim; intro e1. apply pure_left; intro H. rewrite <- (ex_of_intro _ e1).
  destruct (H e1 (agree_refl _ _)) as (Old & _ & Equations).
  assert (A1 : agree (universals E ++ fresh_variables F) (copy (fresh_variables F) e1 e) e1)
    by (intros s n []%in_app_or; apply copy_agrees; auto).
  apply star_mono.
  - rewrite shown_side, (side_agree _ _ _ _ A1 Left), (take_all_side e1 _ _ _ Extra).
    rewrite (no_atoms_facts _ Facts), <- side_of_facts; [apply star_emp|].
    intros p I%Used. revert I. apply stated_sound. intros q (? & [= ->] & ?)%in_map_iff. auto.
  - apply all_of_intro; intros chosen O. set (e2 := copy (unknowns F) chosen e1).
    assert (U : agree (universals (current st)) e1 e2)
      by (intros s n I; apply copy_outside; now intros K%D).
    assert (A2 : agree ((universals E ++ fresh_variables F) ++ unknowns F) chosen e2).
    { intros s n I. symmetry. apply copy_agrees.
      destruct (member (s, n) (unknowns F)) eqn:K; [left; now apply member_in|].
      apply member_out in K. apply in_app_or in I as [I|]; [|auto]. right. now rewrite <- O, A1. }
    rewrite !shown_side, (side_agree _ _ _ _ A2 Owed), (side_agree _ _ _ _ A2 Target).
    apply wand_intro. rewrite (take_all_side _ _ _ _ Obligations), <- star_assoc, star_comm.
    rewrite (star_comm (restore _ _ _ _)), (restore_use _ _ _ _ _ U).
    apply (is_wanted_sound _ _ _ _ _ Wanted Closed).
    destruct (H _ U) as (B & B' & _). exact (agree_trans _ _ _ _ (agree_sym _ _ _ B) B').
Qed.
End Soundness.

(** Proves a statement that is [meaning] or [frame_meaning] unfolded, by one of the theorems above.
    Only the kernel compares the two, at [Qed]: unification would do it again, and more slowly. *)
Ltac by_theorem theorem :=
  let rec conclusion statement :=
    lazymatch statement with _ -> ?rest => conclusion rest | _ => statement end in
  let statement := type of theorem in
  let deep := conclusion statement in
  change_no_check deep; apply theorem.

(** Between two conditions that differ only under the [ALL], leaves just that. *)
Ltac to_the_wand :=
  repeat lazymatch goal with |- sl_exists _ |-- _ => refine (exists_entails _ _ _ _); intro; cbv beta end;
  refine (frame_left _ _ _ _).

(** The kernel compares [meaning E] with a statement as written. It must unfold the former, and never
    the predicates and arithmetic in the latter. *)
Strategy expand [
  Not Branch same_index same_sort same_variable value default cast_index cast carrier logic sorts constants
  valuation connect as_fact eval bucket file first_of overlay for_all_over ex_of_over all_of_over
  for_all ex_of all_of universals antecedent existentials consequent mean shown meaning holds implications side_condition_holds classical over premises
  conclusion condition_holds before owed free assumed left_erased fresh left_added bound congruences
  right_added right_erased frame_meaning fresh_variables left_over unknowns obligations wanted
  justified rules side_conditions condition_of
].
