(** The steps of the proofs that Stellis writes for derived strategies.

    Stellis finds each proof itself, and names every law, term and atom in it. So these tactics do not
    search: each applies one lemma, to a goal [proves owned G] whose atoms are kept in a list. Only the
    facts are left to Rocq, in [settle], and the reading of a definition's body, in [by_body]. *)

From Stellis Require Import Logic Disjunction.

Section Lemmas.
Context {SL : SepLogic}.
Implicit Types (P Q G : assertion) (l todo : list assertion) (F : Prop).

Fixpoint stars l : assertion := match l with nil => emp | P :: l => P ** stars l end.

Definition proves l G : Prop := stars l |-- G.

(** The same, with [todo] still to be taken apart. *)
Definition opening todo l G : Prop := stars todo ** stars l |-- G.

(** The same, with a wand [P] about to be used. *)
Definition spending P l G : Prop := P ** stars l |-- G.

Fixpoint atom_at (n : nat) l : assertion :=
  match l, n with nil, _ => emp | P :: _, O => P | _ :: l, S n => atom_at n l end.

Fixpoint without (n : nat) l : list assertion :=
  match l, n with nil, _ => nil | _ :: l, O => l | P :: l, S n => P :: without n l end.

Lemma stars_at n l : stars l |-- atom_at n l ** stars (without n l).
Proof.
  revert n. induction l as [|P l IH]; intros [|n]; cbn; try apply emp_intro; [reflexivity|].
  now rewrite (IH n), star_exchange.
Qed.

(** ** Taking a heap apart *)

Lemma open_start P G : opening (P :: nil) nil G -> P |-- G.
Proof. unfold opening; cbn. now rewrite !star_emp. Qed.

Lemma open_done l G : proves l G -> opening nil l G.
Proof. unfold opening; cbn. now rewrite emp_star. Qed.

Lemma open_star P Q todo l G : opening (P :: Q :: todo) l G -> opening ((P ** Q) :: todo) l G.
Proof. unfold opening; cbn. now rewrite !star_assoc. Qed.

Lemma open_emp todo l G : opening todo l G -> opening (emp :: todo) l G.
Proof. unfold opening; cbn. now rewrite emp_star. Qed.

Lemma open_fact F todo l G : (F -> opening todo l G) -> opening (pure F :: todo) l G.
Proof. unfold opening; cbn. rewrite star_assoc. apply pure_left. Qed.

Lemma open_exists A (B : A -> assertion) todo l G :
  (forall x, opening (B x :: todo) l G) -> opening (sl_exists B :: todo) l G.
Proof.
  unfold opening; cbn. intro H. rewrite star_assoc. apply exists_left; intro. now rewrite <- star_assoc.
Qed.

Lemma open_cases P Q todo l G :
  opening (P :: todo) l G -> opening (Q :: todo) l G -> opening ((P \\// Q) :: todo) l G.
Proof. intros. apply open_exists. now intros []. Qed.

Lemma open_atom P todo l G : opening todo (P :: l) G -> opening (P :: todo) l G.
Proof. unfold opening; cbn. now rewrite star_assoc, star_exchange. Qed.

(** ** Showing the conclusion *)

Lemma give_weaker l G Q : G |-- Q -> proves l G -> proves l Q.
Proof. unfold proves. now intros ->. Qed.

Lemma give_nothing : proves nil emp.
Proof. exact (entails_refl emp). Qed.

Lemma give_last l P : proves l (P ** emp) -> proves l P.
Proof. apply give_weaker. now rewrite star_emp. Qed.

Lemma give_star l P Q G : proves l (P ** Q ** G) -> proves l ((P ** Q) ** G).
Proof. apply give_weaker. now rewrite star_assoc. Qed.

Lemma give_emp l G : proves l G -> proves l (emp ** G).
Proof. apply give_weaker, emp_intro. Qed.

Lemma give_fact l F G : proves l G -> ~ ~ F -> proves l (pure F ** G).
Proof. intros. now apply pure_right_classical. Qed.

Lemma give_entailed n l P G : atom_at n l |-- P -> proves (without n l) G -> proves l (P ** G).
Proof. unfold proves. intros <- <-. apply stars_at. Qed.

Lemma give_atom n l P G : proves (without n l) G -> ~ ~ atom_at n l = P -> proves l (P ** G).
Proof.
  intros H E. apply (entails_classical _ _ _ E). intros <-. now apply (give_entailed n).
Qed.

Lemma give_witness A (B : A -> assertion) x l : proves l (B x) -> proves l (sl_exists B).
Proof. apply exists_intro. Qed.

Lemma give_inner_witness A (B : A -> assertion) x l G : proves l (B x ** G) -> proves l (sl_exists B ** G).
Proof. apply exists_right. Qed.

Lemma give_first l P Q : proves l P -> proves l (P \\// Q).
Proof. apply or_first. Qed.

Lemma give_second l P Q : proves l Q -> proves l (P \\// Q).
Proof. apply or_second. Qed.

Lemma give_inner_first l P Q G : proves l (P ** G) -> proves l ((P \\// Q) ** G).
Proof. apply or_star_first. Qed.

Lemma give_inner_second l P Q G : proves l (Q ** G) -> proves l ((P \\// Q) ** G).
Proof. apply or_star_second. Qed.

Lemma give_all A (B : A -> assertion) l : (forall x, proves l (B x)) -> proves l (sl_forall B).
Proof. apply forall_intro. Qed.

Lemma give_wand l P G : opening (P :: nil) l G -> proves l (P -* G).
Proof. unfold opening; cbn. rewrite star_emp, star_comm. apply wand_intro. Qed.

(** ** Using a law or a wand: pay for its premise, and go on from its conclusion *)

Lemma use_law {P Q} l G : P |-- Q -> proves l (P ** (Q -* G)) -> proves l G.
Proof. intro H. apply give_weaker. rewrite H, star_comm. apply wand_elim. Qed.

Lemma spend_start n l G : spending (atom_at n l) (without n l) G -> proves l G.
Proof. unfold spending, proves. intros <-. apply stars_at. Qed.

Lemma spend_at A (B : A -> assertion) x l G : spending (B x) l G -> spending (sl_forall B) l G.
Proof. unfold spending. intros <-. now apply frame_right, (forall_elim _ x). Qed.

Lemma spend_wand P Q l G : proves l (P ** (Q -* G)) -> spending (P -* Q) l G.
Proof.
  unfold spending, proves. intros ->. rewrite <- star_assoc, wand_elim, star_comm. apply wand_elim.
Qed.

Lemma from_body {P Q} G : P -|- Q -> Q |-- G -> P |-- G.
Proof. now intros ->. Qed.

Lemma to_body {P Q} G : P -|- Q -> G |-- Q -> G |-- P.
Proof. now intros ->. Qed.

(** ** The laws that need no definition *)

Lemma cell_not_null p v : data_at p v |-- pure (p <> 0) ** data_at p v.
Proof. apply data_at_not_null. Qed.

Lemma cells_apart p v q w :
  data_at p v ** data_at q w |-- pure (p <> q) ** data_at p v ** data_at q w.
Proof. apply data_at_distinct. Qed.

Lemma cut_list (A : Type) (l : list A) k :
  emp |-- EX front back, pure (l = front ++ back) ** pure (0 <= k /\ k <= length l -> length front = k).
Proof.
  apply (exists_intro _ (firstn (Z.to_nat k) l)), (exists_intro _ (skipn (Z.to_nat k) l)).
  apply pure_right; [now rewrite firstn_skipn|]. apply pure_intro. unfold length. intros.
  rewrite firstn_length_le; lia.
Qed.
End Lemmas.

Lemma count_induction (Q : Z -> Prop) :
  (forall n, n < 0 -> Q n) -> Q 0 -> (forall n, 0 <= n -> Q n -> Q (n + 1)) -> forall n, Q n.
Proof. intros Below Zero Next n. destruct (Z_lt_le_dec n 0); [auto | now apply natlike_ind]. Qed.

(** ** Facts

    A tableau. Its goal is always [False], so it may reason classically. *)

Lemma not_both {A B : Prop} : ~ (A /\ B) -> ~ ~ A -> ~ ~ B -> False.
Proof. tauto. Qed.

Lemma neither {A B : Prop} : ~ (A \/ B) -> ~ A /\ ~ B.
Proof. tauto. Qed.

Lemma not_implies {A B : Prop} : ~ (A -> B) -> ~ ~ A /\ ~ B.
Proof. tauto. Qed.

Lemma implies_cases {A B : Prop} : (A -> B) -> ~ ~ A -> ~ B -> False.
Proof. tauto. Qed.

Local Ltac head t := lazymatch t with ?f _ => head f | _ => t end.

(** Takes conjunctions apart, and uses up the equations that define a variable. *)
Local Ltac solve_step :=
  match goal with
  | H : False |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : @eq ?T ?a ?b |- _ =>
      first [ constr_eq a b; clear H | is_var a; subst a | is_var b; subst b
            | let f := head a in let g := head b in is_constructor f; is_constructor g;
              assert_fails (constr_eq T Z); first [ discriminate H | injection H; clear H; intros ] ]
  end.

Local Ltac expand_step :=
  match goal with
  | H : ~ ~ _ |- _ => apply H; clear H; intro H
  | H : ~ _ <> _ |- _ => apply H; clear H; intro H
  | H : ~ (_ \/ _) |- _ => apply neither in H
  | H : ~ (?A -> ?B) |- _ => apply (@not_implies A B) in H
  | H : _ <-> _ |- _ => destruct H
  | H : ~ (_ <-> _) |- _ => unfold iff in H
  | H : ~ True |- _ => exact (H I)
  end.

(** Takes all the cases of [H] at once, so that a long disjunction counts as one split. *)
Local Ltac cases_of H :=
  lazymatch type of H with
  | ~ (_ /\ _) => apply (not_both H); clear H; intro H; cases_of H
  | _ \/ _ => destruct H as [H | H]; cases_of H
  | _ => idtac
  end.

Local Ltac branch :=
  match goal with
  | H : ~ (_ /\ _) |- _ => cases_of H
  | H : _ \/ _ |- _ => cases_of H
  | H : ?A -> ?B |- _ => apply (@implies_cases A B H); clear H; intro H
  end.

(** [lia] splits on every disequation, so it first gets a try without them. *)
Local Ltac arithmetic :=
  repeat match goal with
  | _ : context [length ?l] |- _ =>
      lazymatch goal with _ : 0 <= length l |- _ => fail | _ => pose proof (length_nonneg l) end
  end;
  first [ repeat match goal with H : _ <> _ |- _ => clear H end; lia | lia ].

Local Ltac equal_parts :=
  lazymatch goal with
  | |- ?a = ?a => reflexivity
  | |- @eq Z _ _ => first [ arithmetic | progress f_equal; equal_parts ]
  | |- _ => first [ assumption | progress f_equal; equal_parts ]
  end.

Local Ltac deny H :=
  lazymatch type of H with
  | every _ => let x := open_constr:(_) in let K := fresh in refine (H x _); intro K; cbv beta in K; deny K
  | ~ _ => apply H; first [ reflexivity | eassumption ]
  end.

Local Ltac plain_clash :=
  match goal with
  | H : ?a <> ?a |- _ => exact (H eq_refl)
  | H : ~ ?A, K : ?A |- _ => exact (H K)
  | H : every _ |- _ => deny H
  end.

Local Ltac clash :=
  solve [ plain_clash | congruence | arithmetic
        | match goal with H : ?a <> ?b |- _ =>
            let f := head a in let g := head b in constr_eq f g; apply H; equal_parts
          end ].

Local Ltac normalise :=
  first [ progress cbn in *
        | match goal with _ : context [@app] |- _ => idtac | _ : context [@length] |- _ => idtac end;
          progress autorewrite with lists in * ].

(** [splits] bounds the case splits on one path. *)
Local Ltac refute splits :=
  repeat first [ solve_step | expand_step ];
  first [ plain_clash | normalise; refute splits
        | lazymatch splits with
          | O => clash
          | S ?fewer => tryif branch then refute fewer else clash
          end ].

(** Stellis's own tableau makes at most 8 splits on a path. This one takes them in another order, so
    it gets more. A bound on time would make a verdict depend on the machine's load. *)
Local Ltac refute_soon :=
  repeat match goal with H : context [@entails] |- _ => clear H end; refute 12%nat.

(** Proves [~ ~ F]. *)
Ltac settle :=
  let H := fresh in
  intro H;
  first [ apply H; first [ assumption | lazymatch goal with |- ?a = ?a => reflexivity end ]
        | refute_soon
        | let F := type of H in fail 1 "cannot refute" F ].

(** ** The steps of a proof *)

Ltac unpack :=
  lazymatch goal with
  | |- opening nil _ _ => refine (open_done _ _ _)
  | |- opening (?P :: _) _ _ =>
      lazymatch P with
      | _ ** _ => refine (open_star _ _ _ _ _ _); unpack
      | emp => refine (open_emp _ _ _ _); unpack
      | pure _ => refine (open_fact _ _ _ _ _); intro; unpack
      | sl_exists _ => idtac
      | _ \\// _ => idtac
      | _ => refine (open_atom _ _ _ _ _); unpack
      end
  end.

(** Starts on [P |-- G]. *)
Ltac start := cbv beta; refine (open_start _ _ _); unpack.

(** Names the next owned existential. *)
Ltac name x := refine (open_exists _ _ _ _ _ _); intro x; cbv beta; unpack.

(** Splits off the next owned case. *)
Ltac case_split := refine (open_cases _ _ _ _ _ _ _); unpack.

(** Proves the wanted facts, up to the next atom or wand. *)
Ltac advance :=
  lazymatch goal with
  | |- proves _ ((_ ** _) ** _) => refine (give_star _ _ _ _ _); advance
  | |- proves _ (emp ** _) => refine (give_emp _ _ _); advance
  | |- proves _ (pure _ ** _) => refine (give_fact _ _ _ _ _); [ advance | settle ]
  | |- proves _ (_ ** _) => idtac
  | |- proves _ emp => idtac
  | |- proves _ (sl_forall _) => idtac
  | |- proves _ (_ -* _) => idtac
  | |- proves _ _ => refine (give_last _ _ _); advance
  end.

Lemma same_call {A B : Type} (f g : A -> B) a b : ~ ~ f = g -> ~ ~ a = b -> ~ ~ f a = g b.
Proof. intros F X N. apply F; intro. apply X; intro. congruence. Qed.

Local Ltac same_atom :=
  lazymatch goal with
  | |- ~ ~ ?a = ?a => exact (fun H => H eq_refl)
  | |- _ => refine (same_call _ _ _ _ _ _); [ same_atom | settle ]
  end.

(** Pays for the next wanted atom with owned atom number [n]. *)
Ltac pay n := advance; refine (give_atom n _ _ _ _ _); cbv [atom_at without]; [ | same_atom ].

Ltac this_case := refine (give_first _ _ _ _).
Ltac next_case := refine (give_second _ _ _ _).
Tactic Notation "choose" uconstr(x) := refine (give_witness _ _ x _ _); cbv beta.
Ltac for_any x := advance; refine (give_all _ _ _ _); intro x; cbv beta.

(** Takes on the premise of the wanted wand, or the conclusion of the law in use. *)
Ltac assume := advance; refine (give_wand _ _ _ _); unpack.

Ltac paid_up := advance; exact give_nothing.
Ltac absurd_facts := exfalso; refute_soon.
Tactic Notation "use" constr(law) := refine (use_law _ _ law _).
Ltac take_wand n := refine (spend_start n _ _ _); cbv [atom_at without].
Tactic Notation "wand_at" uconstr(x) := refine (spend_at _ _ x _ _ _); cbv beta.
Ltac use_wand := refine (spend_wand _ _ _ _ _).

(** ** Reading a definition

    Stellis lists a definition's cases with the atoms of each in the order of the body. So a leaf of
    the body and a case match atom by atom, and unification finds the existentials. *)

Local Ltac split_matches :=
  cbv beta iota;
  repeat match goal with |- context [match ?x with _ => _ end] => is_var x; destruct x; cbv beta iota end.

Local Ltac open_all :=
  repeat lazymatch goal with
  | |- opening ((_ \\// _) :: _) _ _ => case_split
  | |- opening _ _ _ => refine (open_exists _ _ _ _ _ _); intro; cbv beta; unpack
  end;
  repeat solve_step.

Local Ltac oldest l := lazymatch l with _ :: nil => constr:(O) | _ :: ?l => let n := oldest l in constr:(S n) end.

Local Ltac given_fact :=
  lazymatch goal with
  | |- _ /\ _ => split; given_fact
  | |- _ => eassumption + reflexivity
  end.

Local Ltac fill :=
  lazymatch goal with
  | |- proves nil emp => exact give_nothing
  | |- proves ?l (?P ** _) =>
      lazymatch P with
      | _ ** _ => refine (give_star _ _ _ _ _); fill
      | emp => refine (give_emp _ _ _); fill
      | @sl_exists _ ?A _ =>
          let x := open_constr:(_ : A) in refine (give_inner_witness _ _ x _ _ _); cbv beta; fill
      | _ \\// _ => (refine (give_inner_first _ _ _ _ _) + refine (give_inner_second _ _ _ _ _)); fill
      | pure ?F =>
          try (lazymatch F with ?a = ?b => has_evar F; unify a b end);
          refine (give_fact _ _ _ _ _);
          [ fill | (let H := fresh in intro H; apply H; clear H; given_fact) + (assert_fails (has_evar F); settle) ]
      | _ =>
          let n := oldest l in
          refine (give_entailed n _ _ _ _ _); cbv [atom_at without];
          [ first [ simple apply entails_refl
                  | match goal with H : context [@entails] |- _ => simple apply H end ]
          | fill ]
      end
  end.

(** Existentials that nothing fixed get any value. *)
Local Ltac completely tac := solve [ unshelve tac; first [ exact inhabitant | exact _ ] ].

Local Ltac filled := completely ltac:(idtac; refine (give_last _ _ _); fill).

(** Proves that a structural predicate is its body. *)
Ltac by_conversion := split_matches; split; exact (entails_refl _).

(** With [body : P -|- BODY], proves that [P] entails its cases. *)
Ltac by_unfolding body :=
  eapply from_body; [ apply body | split_matches; start; open_all; filled ].

(** With the same, proves that one of the cases entails [P]. *)
Ltac by_folding body :=
  eapply to_body; [ apply body | start; repeat solve_step; split_matches; filled ].

(** Proves that a body entails a motive, from a hypothesis for each case and for each recursive use. *)
Ltac by_cases_of_body :=
  split_matches; start; open_all;
  completely ltac:(idtac;
    multimatch goal with H : context [@entails] |- _ =>
      eapply give_weaker; [ simple eapply H | refine (give_last _ _ _); fill ]
    end).

Ltac by_structure body := eapply from_body; [ apply body | by_cases_of_body ].
