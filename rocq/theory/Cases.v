(** The inner nodes of a certificate: an entailment follows from its cases.

    A split uses up some conjuncts on the left, and gives each case new universals and conjuncts. That
    the former entail the disjunction of the latter is a premise. So one theorem serves a disjunction
    in a goal, a case analysis on a fact, and the cases of a predicate. *)

From Stellis Require Import Logic Disjunction Terms Entailments Rules Reduction Certificate.
From Coq Require Import Bool.

Record disjunct : Set := Disjunct { own : list variable; parts : list conjunct }.

Record split : Set := Split {
  mentioned : list variable;
  split_up : list conjunct;
  disjuncts : list disjunct;
}.

Definition case_of (E : entailment) (rest : list conjunct) (d : disjunct) : entailment :=
  Entailment (own d ++ universals E) (parts d ++ rest) (existentials E) (consequent E).

Fixpoint are_cases (E : entailment) (rest : list conjunct) (ds : list disjunct) (cases : list entailment) :=
  match ds, cases with
  | nil, nil => true
  | d :: ds, C :: cases =>
      disjoint (own d) (universals E) &&& is_well_formed (case_of E rest d)
      &&& restates C (case_of E rest d) &&& are_cases E rest ds cases
  | _, _ => false
  end.

Definition check_cases (E : entailment) (X : split) (cases : list entailment) : verdict :=
  match take_all (split_up X) (antecedent E) with
  | Some rest =>
      if is_well_formed E &&& are_cases E rest (disjuncts X) cases then Accepted
      else RejectedConclusion OtherCases
  | None => RejectedConclusion NoMatchOnLeft
  end.

Section Soundness.
Context {M : Model}.
Implicit Types (e : valuation) (d : disjunct).

Definition one_of e d : assertion := ex_of (own d) e (fun e' => shown e' (parts d)).

(** A disjunction as Stellis prints it. *)
Fixpoint any_of e (ds : list disjunct) : assertion :=
  match ds with
  | nil => pure False
  | d :: ds => match ds with nil => one_of e d | _ => one_of e d \\// any_of e ds end
  end.

Definition exhaustive (X : split) : Prop := forall base,
  for_all (mentioned X) base (fun e => shown e (split_up X) |-- any_of e (disjuncts X)).

Lemma any_of_cons e d ds : any_of e (d :: ds) |-- one_of e d \\// any_of e ds.
Proof. destruct ds; [now apply or_first | reflexivity]. Qed.

(** One case, under a valuation [e0] that is [e] in all but name. *)
Lemma case_valid E rest d e e0 :
  (forall s n, e0 s n = e s n) -> all_closed (universals E) rest = true ->
  disjoint (own d) (universals E) = true -> valid (case_of E rest d) ->
  one_of e0 d ** side e rest |-- EX e', pure (agree (universals E) e e') ** side e' (consequent E).
Proof.
  intros Same Closed New V. apply wand_adjoint, ex_of_elim; intros e1 O. apply wand_intro.
  assert (A : agree (universals E) e e1).
  { intros s n I. rewrite <- Same. apply O. intro J. exact (proj1 (disjoint_spec _ _) New _ J I). }
  rewrite shown_side, (side_agree _ _ _ _ A Closed), <- side_app, (V e1).
  apply exists_entails; intro e'. apply frame_right, pure_mono. intro B.
  apply (agree_trans _ _ _ _ A). revert B. apply agree_fewer, incl_appr, incl_refl.
Qed.

Theorem cases_certificate E X cases :
  exhaustive X -> check_cases E X cases = Accepted -> Forall holds cases -> holds E.
Proof.
  unfold check_cases. intros Exhaustive C H base.
  destruct (take_all _ _) as [rest|] eqn:Taken; [|easy].
  destruct (is_well_formed E) eqn:W; [|easy]. destruct (are_cases _ _ _ _) eqn:Cases; [|easy].
  apply is_well_formed_sound in W. apply (valid_meaning _ _ W). intro e.
  apply well_formed_spec in W as (Closed%(take_all_closed _ _ _ _ Taken) & _).
  specialize (Exhaustive e). apply (for_all_elim _ e) in Exhaustive.
  rewrite shown_side, (side_ext _ e _ (copy_same _ _)) in Exhaustive.
  rewrite (take_all_side e _ _ _ Taken), Exhaustive. clear Exhaustive C. revert cases H Cases.
  induction (disjuncts X) as [|d ds IH]; intros cases H Cases; [apply false_left|].
  destruct H as [|C cases HC H]; [easy|]. cbn [are_cases] in Cases.
  apply both in Cases as [[[New W%is_well_formed_sound]%both Restates]%both Cases].
  rewrite any_of_cons. apply or_star_cases; [|eauto].
  apply case_valid; eauto using copy_same, restates_valid.
Qed.
End Soundness.

Strategy expand [own parts mentioned split_up disjuncts one_of any_of exhaustive].
