(** The steps of the proofs that [stellis prove] finds.

    They work on the goals [proves owned G] of [Derived.v]. Each fact that a step needs is a hypothesis
    by the time it runs, so no tactic here searches. *)

From Stellis Require Import Logic Disjunction Derived.

Section Lemmas.
Context {SL : SepLogic}.
Implicit Types (P Q G : assertion) (l : list assertion) (F : Prop).

Lemma same_body P : P -|- P.
Proof. reflexivity. Qed.

Lemma learn_fact l G F : ~ ~ F -> (F -> proves l G) -> proves l G.
Proof. apply entails_classical. Qed.

Lemma split_fact l G F : (F -> proves l G) -> (~ F -> proves l G) -> proves l G.
Proof. apply entails_cases. Qed.

Lemma note_part l G {F Q} P R :
  stars l |-- P ** R -> P |-- pure F ** Q -> (F -> proves l G) -> proves l G.
Proof.
  intros Part Law Known. apply (split_fact l G F Known). intro. unfold proves.
  rewrite Part, Law, star_assoc. now apply pure_left.
Qed.

Lemma note_one l G n {F Q} : atom_at n l |-- pure F ** Q -> (F -> proves l G) -> proves l G.
Proof. eapply note_part, stars_at. Qed.

Lemma note_two l G n m {F Q} :
  atom_at n l ** atom_at m (without n l) |-- pure F ** Q -> (F -> proves l G) -> proves l G.
Proof. eapply note_part. rewrite star_assoc, <- stars_at. apply stars_at. Qed.

(** ** Induction on a least fixed point, with any number of unfoldings between two uses

    A claim is an entailment with one atom from a family [X] in place of the fixed point. If it holds of
    some families, it holds of their union, so there is a largest family of which it holds. *)

Section Descent.
Context {I : Type}.
Implicit Types (X Y : I -> assertion) (K Claim : (I -> assertion) -> Prop).

Definition union K (i : I) : assertion := EX Y, pure (K Y) ** Y i.

Lemma union_alone K P i G : P |-- union K i -> (forall Y, K Y -> Y i |-- G) -> P |-- G.
Proof. intros -> H. apply exists_elim; intro Y. apply pure_left, H. Qed.

Lemma union_beside K P i Q G : P |-- union K i -> (forall Y, K Y -> Y i ** Q |-- G) -> P ** Q |-- G.
Proof.
  intros Within H. apply wand_adjoint, (union_alone _ _ _ _ Within). intros. now apply wand_intro, H.
Qed.

Theorem descent step (Monotone : monotone step) Claim :
  (forall K X, (forall i, X i |-- union K i) -> (forall Y, K Y -> Claim Y) -> Claim X) ->
  (forall X, (forall i, X i |-- least step i) -> (forall i, X i |-- step X i) -> Claim X -> Claim (step X)) ->
  Claim (least step).
Proof.
  intros Unions Step.
  pose (K Y := (forall i, Y i |-- least step i) /\ (forall i, Y i |-- step Y i) /\ Claim Y).
  assert (Member : forall Y, K Y -> forall i, Y i |-- union K i).
  { intros Y H i. apply (exists_intro _ Y). now apply pure_right. }
  assert (Below : forall i, union K i |-- least step i).
  { intro i. apply (union_alone K _ i); [reflexivity|]. intros Y H. apply H. }
  assert (Opens : forall i, union K i |-- step (union K) i).
  { intro i. apply (union_alone K _ i); [reflexivity|]. intros Y H.
    etransitivity; [apply (proj1 (proj2 H)) | now apply Monotone, Member]. }
  assert (Holds : forall Y, K Y -> Claim Y) by (intros Y H; apply H).
  apply (Unions K); [|exact Holds]. apply least_below, Member. repeat split.
  - intro i. rewrite <- (least_closed step Monotone). now apply Monotone.
  - now apply Monotone.
  - apply Step; try assumption. now apply (Unions K).
Qed.
End Descent.
End Lemmas.

(** Proves the first premise of [descent]. *)
Ltac by_unions :=
  let K := fresh in let X := fresh in let Within := fresh in let Each := fresh in
  let Y := fresh in let Member := fresh in
  cbv beta; intros K X Within Each; intros;
  first [ refine (union_beside K _ _ _ _ (Within _) _) | refine (union_alone K _ _ _ (Within _) _) ];
  intros Y Member; apply (Each Y Member).

(** Proves a statement about all values of a datatype from [step], which has it for one value if it
    holds of each part of that. *)
Ltac by_parts step :=
  let x := fresh in
  intro x; induction x; apply step; clear step;
  repeat lazymatch goal with |- _ = _ -> _ => fail | |- forall _, _ => intro end;
  (let E := fresh in intro E; first [ discriminate E | injection E; intros; subst; auto ]).

(** The hypothesis that says [F]. *)
Ltac known F :=
  match goal with
  | H : F |- _ => H
  | _ => constr:(ltac:(first [ assumption | reflexivity ]) : F)
  end.

(** Learns the conclusion of a side condition, whose premises are known. *)
Ltac know side :=
  lazymatch type of side with
  | ~ ~ ?F => lazymatch goal with |- proves ?l ?G => refine (learn_fact l G F side _); intro end
  | ?F -> _ => let H := known F in know (side H)
  end.

Ltac note n law :=
  lazymatch goal with |- proves ?l ?G => refine (note_one l G n law _); intro end.

Ltac note_both n m law :=
  lazymatch goal with |- proves ?l ?G => refine (note_two l G n m law _); intro end.

Ltac split_on F :=
  lazymatch goal with |- proves ?l ?G => refine (split_fact l G F _ _); intro end.

Ltac by_falsity := let H := known False in destruct H.

Lemma twice_negated {F : Prop} : F -> ~ ~ F.
Proof. auto. Qed.

Lemma same_application {A B : Type} (f g : A -> B) a b : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.

Local Ltac same_atom :=
  match goal with
  | |- ?a = ?b => constr_eq a b; exact (eq_refl a)
  | |- ?F => match goal with H : F |- _ => exact H end
  | |- ?f ?a = ?g ?b => refine (same_application f g a b _ _); same_atom
  | |- _ => first [ assumption | reflexivity ]
  end.

(** Gives the wanted facts, up to the next atom or wand. *)
Ltac onward :=
  lazymatch goal with
  | |- proves ?l ((?P ** ?Q) ** ?G) => refine (give_star l P Q G _); onward
  | |- proves ?l (emp ** ?G) => refine (give_emp l G _); onward
  | |- proves ?l (pure ?F ** ?G) =>
      let H := known F in refine (give_fact l F G _ (twice_negated H)); onward
  | |- proves _ (_ ** _) => idtac
  | |- proves _ emp => idtac
  | |- proves _ (_ -* _) => idtac
  | |- proves ?l ?P => refine (give_last l P _); onward
  end.

(** Pays for the next wanted atom with owned atom number [n]. *)
Ltac give n :=
  onward;
  lazymatch goal with |- proves ?l (?P ** ?G) =>
    refine (give_atom n l P G _ (twice_negated _)); cbv [atom_at without]; [ | same_atom ]
  end.

Ltac apply_law law := lazymatch goal with |- proves ?l ?G => refine (use_law l G law _) end.

Ltac witness x := refine (give_witness _ _ x _ _); cbv beta.

(** Takes on the right side of the law in use. *)
Ltac take := onward; refine (give_wand _ _ _ _); unpack.

Ltac given := onward; exact give_nothing.
