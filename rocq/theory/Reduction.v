(** Reduction Soundness, for every strategy at once, and the soundness of [instantiate],
    [substitute] and [same_head]. *)

From Stellis Require Import Logic Terms Entailments Rules.
From Coq Require Import Bool.

(** Takes apart a hypothesis that a step succeeded. *)
Ltac succeeded H :=
  repeat match type of H with
  | (if ?test then _ else _) = Done _ => destruct test eqn:?; [|discriminate]
  | match ?option with Some _ => _ | None => _ end = Done _ => destruct option eqn:?; [|discriminate]
  end.

(** The same, given [K : within S E], and turns each test against [S] into a fact about [E]. *)
Ltac succeeded_within K H :=
  succeeded H; injection H as <-;
  repeat match goal with
  | T : only (has _) _ _ = true |- _ =>
      first [ apply (only_closed _ _ _ _ (proj1 K)) in T | apply (only_closed _ _ _ _ (proj2 K)) in T ]
  end.

Lemma well_formed_spec E :
  well_formed E = true <->
  all_closed (universals E) (antecedent E) = true
  /\ all_closed (universals E ++ existentials E) (consequent E) = true
  /\ forall v, In v (existentials E) -> ~ In v (universals E).
Proof. unfold well_formed. rewrite !both, disjoint_spec. tauto. Qed.

Lemma allocate_cons sigma used v vs xs :
  allocate sigma used (v :: vs) = Some xs ->
  exists n ys, sigma v = Var n /\ ~ In (fst v, n) used /\ xs = (fst v, n) :: ys
               /\ allocate sigma ((fst v, n) :: used) vs = Some ys.
Proof.
  cbn. destruct (sigma v) as [n| | | | |]; try easy. destruct (member _ used) eqn:U; [easy|].
  destruct (allocate _ _ vs) as [ys|] eqn:A; [|easy]. intros [= <-]. exists n, ys.
  now rewrite <- member_out.
Qed.

Lemma allocate_new sigma used vs xs :
  allocate sigma used vs = Some xs -> forall x, In x xs -> ~ In x used.
Proof.
  revert used xs. induction vs as [|v vs IH]; intros used xs; [now intros [= <-]|].
  intros (n & ys & _ & N & -> & A)%allocate_cons x [<-|I]; [easy|].
  intro. apply (IH _ _ A _ I). now right.
Qed.

Lemma allocate_closed sigma used vs xs :
  allocate sigma used vs = Some xs -> forall v, In v vs -> closed xs (fst v) (sigma v) = true.
Proof.
  revert used xs. induction vs as [|v vs IH]; intros used xs; [easy|].
  intros (n & ys & S & _ & -> & A)%allocate_cons w [<-|I].
  - rewrite S. now apply (member_in _ (_ :: _)); left.
  - apply (closed_more ys); [apply incl_tl, incl_refl | eauto].
Qed.

(** ** Steps keep entailments well formed *)

Lemma apply_rule_within known r sigma S E S' E' :
  within S E -> apply_rule known r sigma S E = Done (S', E') -> within S' E'.
Proof.
  intros K H. unfold apply_rule in H. cbv zeta in H. set (c := condition_of r) in H. succeeded H.
  injection H as <- <-. now apply within_extend.
Qed.

Lemma apply_rule_well_formed known r sigma S E S' E' :
  within S E -> well_formed E = true -> apply_rule known r sigma S E = Done (S', E') ->
  well_formed E' = true.
Proof.
  intros K (L & R & D)%well_formed_spec H. destruct (apply_rule_within _ _ _ _ _ _ _ K H) as [U X].
  unfold apply_rule in H. cbv zeta in H. set (c := condition_of r) in H. succeeded H.
  injection H as <- <-. apply both in Heqb3 as [Left%(all_in_closed _ _ _ U) Right%(all_in_closed _ _ _ X)].
  apply well_formed_spec; cbn. rewrite !all_closed_app. repeat split; try assumption.
  - eapply all_closed_more; [|eapply take_all_closed; eassumption]. auto with datatypes.
  - eapply all_closed_more; [|eapply (take_all_closed _ _ (consequent E)); eassumption].
    intro. rewrite !in_app_iff. tauto.
  - intro v. specialize (D v).
    repeat match goal with
    | A : allocate _ _ _ = _ |- _ => generalize (allocate_new _ _ _ _ A v); clear A
    end.
    rewrite !in_app_iff. tauto.
Qed.

Lemma instantiate_well_formed x t S E E' :
  within S E -> well_formed E = true -> instantiate x t S E = Done E' -> well_formed E' = true.
Proof.
  intros K (L & R & D)%well_formed_spec H. unfold instantiate in H. succeeded_within K H.
  apply well_formed_spec; cbn. auto using all_closed_replacing.
Qed.

Lemma substitute_well_formed x t S E E' :
  within S E -> well_formed E = true -> substitute x t S E = Done E' -> well_formed E' = true.
Proof.
  intros K (L & R & D)%well_formed_spec H. unfold substitute in H. succeeded_within K H.
  assert (T : closed (universals E) (fst x) t = true) by now apply both in Heqb.
  apply well_formed_spec; cbn. repeat split; [| |assumption]; apply all_closed_replacing; auto.
  - eapply take_all_closed; eassumption.
  - revert T. apply closed_more. auto with datatypes.
Qed.

Lemma settle_well_formed known p S E E' :
  within S E -> well_formed E = true -> settle known p S E = Done E' -> well_formed E' = true.
Proof.
  intros K (L & R & D)%well_formed_spec H. unfold settle in H. succeeded_within K H.
  apply well_formed_spec; cbn. eauto using take_all_closed.
Qed.

Section Soundness.
Context {M : Model}.
Implicit Types (e : valuation) (l : list conjunct).

(** ** Checks *)

Lemma stated_sound e l p : facts_hold e l -> stated l p = true -> eval e Fact p.
Proof.
  unfold facts_hold. induction l as [|c l IH]; cbn [stated In]; [easy|]. intros F [H|H]%either.
  - destruct c; [|easy]. apply (alike_iff e _ _ H). auto.
  - auto.
Qed.

Lemma follows_sound known e l p :
  Forall side_condition_holds known -> facts_hold e l -> follows known l p = true ->
  ~ ~ eval e Fact p.
Proof.
  intros K F. induction K as [|s known S _ IH]; cbn [follows].
  - intros H N. eapply N, stated_sound; eassumption.
  - intros [[A P]%both|H]%either; [|auto]. rewrite (alike_iff e _ _ A).
    specialize (S e). apply (for_all_elim _ e) in S. rewrite (eval_ext _ e) in S by apply copy_same.
    induction (premises s) as [|q qs IHqs]; cbn in *; [destruct (classical s); tauto|].
    apply andb_true_iff in P as [Q P]. apply IHqs; [apply S|assumption].
    rewrite (eval_ext _ e) by apply copy_same. eapply stated_sound; eassumption.
Qed.

(** Facts that follow from a side may be added to it. *)
Lemma add_inferred known e l ps :
  Forall side_condition_holds known -> (forall p, In p ps -> follows known l p = true) ->
  side e l |-- side e (map Pure ps) ** side e l.
Proof.
  intros K H. apply use_facts; intro F. induction ps as [|p ps IH]; cbn in *; [apply emp_star|].
  rewrite star_assoc. apply pure_right_classical; eauto using follows_sound.
Qed.

Lemma listed_sound e p equations : listed p equations = true -> eval e Fact equations -> eval e Fact p.
Proof.
  induction equations as [| | | |c a IHa b IHb|]; cbn [listed]; intros [H|H]%either;
    try discriminate; try apply (alike_iff e _ _ H).
  destruct c; try discriminate. apply either in H. cbn. tauto.
Qed.

(** [same_head(s, t, ?E)] binds [E] to equations that make [s] and [t] equal. *)
Theorem same_head_sound e equations s t u :
  congruent equations s t u = true -> eval e Fact equations -> eval e s t = eval e s u.
Proof.
  intros H Holds. revert s u H.
  induction t; intros ? u; cbn [congruent]; intros [[H|H]%either|H]%either;
    try discriminate; try (now rewrite (same_eq _ _ H)); try exact (listed_sound _ _ _ H Holds).
  destruct u; try discriminate. apply both in H as [[<-%same_sort_eq F]%both X].
  cbn. now rewrite (IHt1 _ _ F), (IHt2 _ _ X).
Qed.

Lemma is_congruence_sound e p : is_congruence p = true -> eval e Fact p.
Proof. destruct p as [| | | |[] E []|]; try discriminate. exact (same_head_sound _ _ _ _ _). Qed.

(** ** Rules *)

(** Fresh variables can take any values. *)
Lemma allocate_values sigma used vs xs (wanted e : valuation) :
  allocate sigma used vs = Some xs -> exists e1, agree used e e1 /\ agree vs wanted (through sigma e1).
Proof.
  revert used xs e. induction vs as [|[a m] vs IH]; intros used xs e; [now exists e|].
  intros (n & ys & S & N & -> & A)%allocate_cons. cbn in N, A.
  destruct (IH _ _ (update e a n (wanted a m)) A) as (e1 & Old & New). exists e1. split.
  - intros s k I. rewrite <- Old, update_other; [easy | congruence | now right].
  - intros s k [[= <- <-]|I]; [|auto]. unfold through. rewrite S. cbn.
    rewrite <- Old, update_same; [easy | now left].
Qed.

Lemma through_agree sigma vs ws e e' :
  (forall v, In v vs -> closed ws (fst v) (sigma v) = true) -> agree ws e e' ->
  agree vs (through sigma e) (through sigma e').
Proof. intros C A s n I. exact (eval_agree _ _ _ _ _ A (C _ I)). Qed.

(** A condition, in terms of any valuations that agree where they should. *)
Lemma use_condition c e :
  condition_holds c -> well_scoped c = true ->
  side e (before c) |-- EX e1, pure (agree (free c) e e1) ** side e1 (left_added c)
    ** (ALL e2, pure (agree (free c ++ fresh c) e1 e2) ** side e2 (owed c) -* side e2 (right_erased c)).
Proof.
  intros H [[_ [Owed Erased]%all_closed_app]%both D]%both.
  specialize (H e). apply (for_all_elim _ e) in H.
  rewrite shown_side, (side_ext _ e _ (copy_same _ _)) in H. rewrite H.
  apply ex_of_elim; intros e1 O. apply (exists_intro _ e1), pure_right.
  { intros s n I. rewrite <- O, copy_same; [easy|]. now apply (proj1 (disjoint_spec _ _) D). }
  apply star_mono; [apply shown_side|]. apply forall_intro; intro e2.
  rewrite (all_of_elim _ e2). apply wand_intro. rewrite star_exchange. apply pure_left; intro A.
  assert (Same : agree ((free c ++ fresh c) ++ bound c) (copy (bound c) e2 e1) e2)
    by (intros s n []%in_app_or; apply copy_agrees; auto).
  rewrite !shown_side, (side_agree _ _ _ _ Same Owed), (side_agree _ _ _ _ Same Erased).
  apply wand_elim.
Qed.

Lemma map_pure_subst sigma ps : subst_all sigma (map Pure ps) = map Pure (map (subst sigma Fact) ps).
Proof. unfold subst_all. now rewrite !map_map. Qed.

Theorem apply_rule_reduces known r sigma S E S' E' :
  sound r -> Forall side_condition_holds known -> within S E -> well_formed E = true ->
  apply_rule known r sigma S E = Done (S', E') -> reduces E E' (fun e => e) nil.
Proof.
  unfold sound, apply_rule. generalize (condition_of r). cbv zeta.
  intros c Sound Known [K _] (L & _ & _)%well_formed_spec H. succeeded H. injection H as _ <-.
  rename l into left_rest, l0 into right_rest, l1 into xs.
  rename Heqb into Scoped, Heqo into Left, Heqo0 into Right, Heqb0 into Inferred,
    Heqb1 into Congruent, Heqb2 into Universal, Heqo1 into Fresh.
  rewrite forallb_forall in Inferred, Congruent, Universal.
  pose proof (fun v I => only_closed _ _ _ _ K (Universal v I)) as Free.
  split; cbn; [auto with datatypes|]. intro e.

  (* Set the matched conjuncts and the inferred facts apart, and apply the condition to them. *)
  rewrite (add_inferred known e _ (map (subst sigma Fact) (assumed c)) Known)
    by (intros p (q & <- & I)%in_map_iff; auto).
  rewrite (take_all_side e _ _ _ Left), <- star_assoc, <- map_pure_subst, !side_subst, <- side_app.
  fold (before c). rewrite (use_condition c _ Sound Scoped).
  apply exists_left; intro wanted. rewrite !star_assoc. apply pure_left; intro Wanted.

  (* Give the fresh variables the values that the condition chose. *)
  destruct (allocate_values _ _ _ _ wanted e Fresh) as (e1 & Old & New).
  apply (agree_fewer (universals E)) in Old; [|auto with datatypes].
  assert (Stable : forall e2, agree (xs ++ universals E) e1 e2 ->
    agree (universals E) e e2 /\ agree (free c ++ fresh c) wanted (through sigma e2)).
  { intros e2 A.
    assert (U : agree (universals E) e e2) by (intros s n I; rewrite Old; auto with datatypes).
    split; [exact U|]. intros s n [I|I]%in_app_or.
    - rewrite <- (Wanted _ _ I). exact (through_agree _ _ _ _ _ Free U _ _ I).
    - rewrite (New _ _ I). apply (through_agree _ _ _ _ _ (allocate_closed _ _ _ _ Fresh)); [|easy].
      revert A. apply agree_fewer. auto with datatypes. }
  apply (exists_intro _ e1), pure_right; [intros e2 []%Stable; easy|].
  rewrite side_app, side_subst, star_assoc. apply star_mono.
  { apply both in Scoped as [[Added _]%both _].
    now rewrite (side_agree _ _ _ _ (proj2 (Stable _ (agree_refl _ _))) Added). }
  rewrite star_comm, (side_agree _ _ _ _ Old (take_all_closed _ _ _ _ Left L)). apply frame_left.

  (* The wand turns what the rule added on the right into what it erased. *)
  apply restore_intro; cbn. intros e2 [_ A]%Stable.
  rewrite (take_all_side e2 _ _ _ Right), side_app, !side_subst.
  rewrite star_comm, <- star_assoc. apply frame_right, wand_adjoint.
  apply (forall_elim _ (through sigma e2)), wand_entails; [|reflexivity].
  apply pure_right; [exact A|]. unfold owed. rewrite side_app, <- side_of_facts; [apply emp_star|].
  intros p I. rewrite <- eval_subst. auto using is_congruence_sound.
Qed.

(** ** The other steps *)

Theorem instantiate_reduces x t S E E' :
  within S E -> well_formed E = true -> instantiate x t S E = Done E' ->
  reduces E E' (through (replacing x t)) nil.
Proof.
  intros K (_ & _ & D)%well_formed_spec H. unfold instantiate in H. succeeded_within K H.
  apply member_in, D in Heqb. split; [apply incl_refl|]. intro e.
  apply (exists_intro _ e), pure_right; cbn [universals antecedent].
  - intros e2 A. repeat split; try easy. intros s n I. unfold through, replacing.
    destruct (same_variable _ x) eqn:X; [now apply same_variable_eq in X as <- | now apply A].
  - rewrite <- (star_emp (side e _)) at 1. apply frame_left, restore_intro. intros.
    cbn [consequent]. rewrite side_subst. apply star_emp.
Qed.

Lemma replacing_equal x t e :
  eval e Fact (equation x t) -> forall s n, through (replacing x t) e s n = e s n.
Proof.
  intros H s n. unfold through, replacing. destruct (same_variable _ x) eqn:X; [|easy].
  apply same_variable_eq in X as <-. symmetry. exact H.
Qed.

Theorem substitute_reduces x t S E E' :
  within S E -> substitute x t S E = Done E' -> reduces E E' (fun e => e) (equation x t :: nil).
Proof.
  intros K H. unfold substitute in H. succeeded_within K H. split; [apply incl_refl|]. intro e.
  rewrite (take_all_side e _ _ _ Heqo). cbn [side mean universals antecedent].
  rewrite star_emp. apply pure_left; intro Equal. apply (exists_intro _ e), pure_right.
  - intros e2 A. rewrite (eval_agree _ _ _ _ _ A Heqb) in Equal. repeat split; try easy.
    now intros p [<-|[]].
  - rewrite side_subst, (side_ext _ _ _ (replacing_equal _ _ _ Equal)).
    rewrite <- (star_emp (side e _)) at 1. apply frame_left, restore_intro. intros e2 A.
    rewrite (eval_agree _ _ _ _ _ A Heqb) in Equal. cbn [consequent].
    rewrite side_subst, (side_ext _ _ _ (replacing_equal _ _ _ Equal)). apply star_emp.
Qed.

Theorem settle_reduces known p S E E' :
  Forall side_condition_holds known -> within S E -> settle known p S E = Done E' ->
  reduces E E' (fun e => e) nil.
Proof.
  intros Known K H. unfold settle in H. succeeded_within K H. split; [apply incl_refl|].
  intro e. apply use_facts; intro F.
  apply (entails_classical _ _ _ (follows_sound _ _ _ _ Known F Heqb0)); intro P.
  apply (exists_intro _ e), pure_right; [easy|].
  rewrite <- (star_emp (side e _)) at 1. apply frame_left, restore_intro; cbn. intros e2 A.
  rewrite (take_all_side e2 _ _ _ Heqo). cbn. rewrite !star_emp.
  apply pure_right; [|reflexivity]. now rewrite <- (eval_agree _ _ _ _ _ A Heqb).
Qed.

(** ** The theorems, about statements as they are written *)

Definition holds (E : entailment) : Prop := forall base, meaning E base.

Lemma reduces_holds E E' back equations :
  well_formed E = true -> well_formed E' = true -> reduces E E' back equations -> holds E' -> holds E.
Proof.
  intros W [_ D]%both R H base. eauto using valid_meaning, reduces_valid, meaning_valid.
Qed.

(** If a rule whose condition holds turns [E] into [E'], then [E'] implies [E]. *)
Theorem reduction_soundness known r sigma S E S' E' :
  within S E -> well_formed E = true -> apply_rule known r sigma S E = Done (S', E') ->
  sound r -> Forall side_condition_holds known -> holds E' -> holds E.
Proof.
  intros K W A Sound Known. apply (reduces_holds _ _ _ _ W (apply_rule_well_formed _ _ _ _ _ _ _ K W A)
    (apply_rule_reduces _ _ _ _ _ _ _ Sound Known K W A)).
Qed.

Theorem instantiate_soundness x t S E E' :
  within S E -> well_formed E = true -> instantiate x t S E = Done E' -> holds E' -> holds E.
Proof. eauto using reduces_holds, instantiate_well_formed, instantiate_reduces. Qed.

Theorem substitute_soundness x t S E E' :
  within S E -> well_formed E = true -> substitute x t S E = Done E' -> holds E' -> holds E.
Proof. eauto using reduces_holds, substitute_well_formed, substitute_reduces. Qed.
End Soundness.
