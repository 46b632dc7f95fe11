(** The small steps that [Tactics.v] is made of: one lemma for each, and the Ltac that picks it.

    Proofs of strategies use [Tactics.v], not this file. A side of an entailment is _flat_ when it is
    [emp], or atoms other than [emp] nested to the right; every step expects and leaves flat sides. *)

From Stellis Require Import Logic.

Section Lemmas.
Context {SL : SepLogic}.
Implicit Types (P Q R X Y : assertion) (F G : Prop).

(** ** Flattening, and taking one atom out *)

Lemma flat_same P : P -|- P.
Proof. reflexivity. Qed.

Lemma flat_star {P Q Q' R} : Q -|- Q' -> P ** Q' -|- R -> P ** Q -|- R.
Proof. now intros ->. Qed.

Lemma flat_nested {P Q R S T} : Q ** R -|- S -> P ** S -|- T -> (P ** Q) ** R -|- T.
Proof. intros H K. now rewrite star_assoc, H. Qed.

Lemma take_only X : X -|- X ** emp.
Proof. now rewrite star_emp. Qed.

Lemma take_later {Q X R} P : Q -|- X ** R -> P ** Q -|- X ** P ** R.
Proof. intros ->. apply star_exchange. Qed.

Lemma on_left {P P' Q} : P -|- P' -> P' |-- Q -> P |-- Q.
Proof. now intros ->. Qed.

Lemma on_right {P Q Q'} : Q -|- Q' -> P |-- Q' -> P |-- Q.
Proof. now intros ->. Qed.

(** ** Cancelling. The facts [F] are put off until the atoms have fixed the existentials. *)

Definition pending P Q F : Prop := P |-- Q /\ F.

Lemma pending_start P Q : pending P Q True -> P |-- Q.
Proof. now intros []. Qed.

Lemma pending_stop P Q F : P |-- Q -> F -> pending P Q F.
Proof. now split. Qed.

Lemma pending_stop_facts_first P Q F : F -> P |-- Q -> pending P Q F.
Proof. now split. Qed.

Lemma pending_flat {P Q Q' F} : Q -|- Q' -> pending P Q' F -> pending P Q F.
Proof. intros H []. split; [now rewrite H | assumption]. Qed.

Lemma pending_fact {P Q R G F} : Q -|- pure G ** R -> pending P R (F /\ G) -> pending P Q F.
Proof. intros H (? & ? & ?). split; [rewrite H; now apply pure_right | assumption]. Qed.

Lemma pending_exists {A} {B : A -> assertion} {P Q R F} :
  Q -|- sl_exists B ** R -> forall x, pending P (B x ** R) F -> pending P Q F.
Proof. intros H x []. split; [rewrite H; now apply (exists_right _ x) | assumption]. Qed.

Definition agree {A : Type} (x y : A) F : Prop := F -> x = y.

Lemma agree_refl {A} (x : A) : agree x x True.
Proof. now intro. Qed.

Lemma agree_same {A B} {f g : A -> B} {F} a : agree f g F -> agree (f a) (g a) F.
Proof. intros H HF. now rewrite H. Qed.

Lemma agree_if {A B} {f g : A -> B} {F} a b : agree f g F -> agree (f a) (g b) (F /\ a = b).
Proof. intros H [HF ->]. now rewrite H. Qed.

Lemma pending_cancel {P P' Q Q' X Y G F} :
  P -|- X ** P' -> Q -|- Y ** Q' -> agree X Y G -> pending P' Q' (F /\ G) -> pending P Q F.
Proof.
  intros HP HQ E (? & ? & HG). split; [|assumption].
  rewrite HP, HQ, (E HG). now apply frame_left.
Qed.

(** ** Using a lemma under a frame *)

(** [P] is [X] and the frame [R]. *)
Definition contains P X R : Prop := P |-- X ** R.

Lemma contains_by {P X X' R} : X -|- X' -> pending P (X' ** R) True -> contains P X R.
Proof. unfold contains. now intros -> []. Qed.

Lemma forward {P Q X Y} R : X |-- Y -> contains P X R -> Y ** R |-- Q -> P |-- Q.
Proof. unfold contains. now intros -> ->. Qed.

Lemma backward {P Q X Y} R : X |-- Y -> Q -|- Y ** R -> P |-- X ** R -> P |-- Q.
Proof. intros H E K. now rewrite E, <- H. Qed.

Lemma swap_atom {Q X Y R G} : Q -|- X ** R -> agree X Y G -> G -> Q -|- Y ** R.
Proof. intros H E HG. now rewrite <- (E HG). Qed.

(** Some heap satisfies [P]. This is what remains of an atom that was framed off. *)
Definition possible P : Prop := ~ P |-- pure False.

Lemma assume_possible P Q : (possible P -> P |-- Q) -> P |-- Q.
Proof.
  apply (entails_cases (P |-- pure False)). intros ->. apply pure_elim; intros [].
Qed.

Lemma learn {K X Y F P Q} R :
  possible K -> X |-- pure F ** Y -> contains K X R -> (F -> P |-- Q) -> P |-- Q.
Proof.
  unfold contains. intros HK H C. apply entails_classical. intro No. apply HK.
  rewrite C, H, star_assoc. now apply pure_left.
Qed.

Lemma learn_not_null {K p v R} : possible K -> K -|- data_at p v ** R -> p <> 0.
Proof. intros HK H ->. apply HK. rewrite H, data_at_null. apply false_left. Qed.

Lemma learn_distinct {K p q v w R S} :
  possible K -> K -|- data_at p v ** R -> R -|- data_at q w ** S -> p <> q.
Proof.
  intros HK H1 H2 ->. apply HK. rewrite H1, H2, <- star_assoc, data_at_twice. apply false_left.
Qed.

Lemma distinct_bases {p q f} : field_addr p f <> field_addr q f -> p <> q.
Proof. congruence. Qed.

(** ** Using a wand on the left *)

Lemma forall_at {A} {B : A -> assertion} {P} x : P |-- sl_forall B -> P |-- B x.
Proof. intros ->. now apply (forall_elim _ x). Qed.

Lemma wand_applied {P X Y} : P |-- X -* Y -> P ** X |-- Y.
Proof. apply wand_adjoint. Qed.

(** ** Removing the wand *)

Lemma no_wand P Q : P |-- Q -> P |-- Q ** (emp -* emp).
Proof. intros ->. rewrite <- (star_emp Q) at 1. apply frame_left, wand_intro, emp_elim. Qed.

Lemma facts_then P Q F : yields P F -> P |-- Q -> P |-- pure F ** Q.
Proof. intros H K. apply (yields_use _ _ _ H); intro. now apply pure_right. Qed.
End Lemmas.

(** ** Flattening, and taking one atom out *)

(** A proof of [P ** R -|- _] with a flat right side, for a flat [R]. *)
Ltac flat_onto P R :=
  lazymatch P with
  | emp => constr:(emp_star R)
  | ?A ** ?B =>
      let second := flat_onto B R in
      lazymatch type of second with _ -|- ?S =>
        let first := flat_onto A S in constr:(flat_nested second first)
      end
  | _ => lazymatch R with emp => constr:(star_emp P) | _ => constr:(flat_same (P ** R)) end
  end.

(** A proof of [P -|- _] with a flat right side. *)
Ltac flat P :=
  lazymatch P with
  | ?A ** ?B =>
      let second := flat B in
      lazymatch type of second with _ -|- ?S =>
        let first := flat_onto A S in constr:(flat_star second first)
      end
  | _ => constr:(flat_same P)
  end.

Ltac is_flat P :=
  lazymatch P with
  | (_ ** _) ** _ => fail
  | emp ** _ => fail
  | _ ** emp => fail
  | _ ** ?Q => is_flat Q
  | _ => idtac
  end.

Ltac flatten_left :=
  lazymatch goal with |- ?P |-- _ =>
    tryif is_flat P then idtac else let H := flat P in refine (on_left H _)
  end.

Ltac flatten_right :=
  lazymatch goal with
  | |- _ |-- ?Q => tryif is_flat Q then idtac else let H := flat Q in refine (on_right H _)
  | |- pending _ ?Q _ => tryif is_flat Q then idtac else let H := flat Q in refine (pending_flat H _)
  end.

(** A proof of [P -|- X ** _], where [X] is atom number [n] of [P]. *)
Ltac take P n :=
  lazymatch n with
  | O => lazymatch P with _ ** _ => constr:(flat_same P) | _ => constr:(take_only P) end
  | S ?m =>
      lazymatch P with
      | ?X ** ?A ** ?B => let H := take (A ** B) m in constr:(take_later X H)
      | ?X ** ?Y => constr:(star_comm X Y)
      end
  end.

(** Runs [k X n] on each atom [X] of [P] in turn, with its number, as often as the rest fails. *)
Ltac any_atom_from n P k :=
  lazymatch P with
  | emp => fail
  | ?X ** ?Q => k X n + any_atom_from (S n) Q k
  | _ => k P n
  end.
Ltac any_atom P k := any_atom_from O P k.

(** The same, but commits to the first atom on which [k] succeeds. *)
Ltac first_atom_from n P k :=
  lazymatch P with
  | emp => fail
  | ?X ** ?Q => first [ k X n | first_atom_from (S n) Q k ]
  | _ => k P n
  end.
Ltac first_atom P k := first_atom_from O P k.

Ltac each_atom_from n P k :=
  lazymatch P with
  | emp => idtac
  | ?X ** ?Q => k X n; each_atom_from (S n) Q k
  | _ => k P n
  end.
Ltac each_atom P k := each_atom_from O P k.

(** Moves the existentials and facts on the left in front of the entailment, in order. *)
Ltac pull_out :=
  flatten_left;
  lazymatch goal with |- ?P |-- _ =>
    try first_atom P ltac:(fun X n =>
      lazymatch X with
      | pure _ =>
          let H := take P n in let h := fresh "H" in
          refine (on_left H _); refine (pure_left _ _ _ _); intro h; pull_out; revert h
      | sl_exists ?B =>
          let H := take P n in
          let y := lazymatch B with fun x => _ => fresh x | _ => fresh "x" end in
          refine (on_left H _); refine (exists_left _ _ _ _ _); intro y; cbv beta; pull_out; revert y
      end)
  end.

(** ** Facts *)

(** [lia] splits on every disequation, so it first gets a try without them. *)
Ltac arithmetic :=
  lazymatch goal with
  | _ : _ <> _ |- _ => first [ repeat match goal with H : _ <> _ |- _ => clear H end; lia | lia ]
  | _ => lia
  end.

Ltac note_lengths :=
  repeat match goal with
  | |- context [length ?l] =>
      lazymatch goal with _ : 0 <= length l |- _ => fail | _ => pose proof (length_nonneg l) end
  | _ : context [length ?l] |- _ =>
      lazymatch goal with _ : 0 <= length l |- _ => fail | _ => pose proof (length_nonneg l) end
  end.

Ltac index_lists :=
  repeat match goal with
  | |- context [nth ?i (?l ++ ?a :: ?m)] => rewrite (nth_middle i a l m) by arithmetic
  | |- context [nth ?i (?a :: ?l)] =>
      first [ rewrite (nth_head i a l) by arithmetic | rewrite (nth_tail i a l) by arithmetic ]
  | |- context [update_nth ?i ?v (?l ++ ?a :: ?m)] =>
      rewrite (update_nth_middle i v a l m) by arithmetic
  | |- context [update_nth ?i ?v (?a :: ?l)] =>
      first [ rewrite (update_nth_head i v a l) by arithmetic
            | rewrite (update_nth_tail i v a l) by arithmetic ]
  end.

Ltac equal_parts := first [ reflexivity | arithmetic | congruence | progress f_equal; equal_parts ].

Ltac mentions_lists :=
  match goal with
  | |- context [@length] => idtac | |- context [@app] => idtac | |- context [@rev] => idtac
  | |- context [nth] => idtac | |- context [@update_nth] => idtac
  | _ : context [@length] |- _ => idtac
  end.

Create HintDb stellis.

Ltac prove_fact :=
  solve [ assumption | reflexivity | arithmetic | congruence
        | mentions_lists; cbn [rev app] in *; autorewrite with lists in *; note_lengths;
          index_lists; equal_parts
        | progress f_equal; equal_parts
        | progress autounfold with stellis_definitions in *; prove_fact
        | lazymatch goal with
          | |- _ /\ _ => split; prove_fact
          | |- forall _, _ => intro; subst; prove_fact
          | |- exists _, _ => eexists; repeat split; first [ eassumption | prove_fact ]
          end
        | intuition (first [ congruence | arithmetic ])
        | auto with stellis ].

Ltac head t := lazymatch t with ?f _ => head f | _ => t end.

(** Lets the equations in [F] fix the existentials that they determine. *)
Ltac propagate F :=
  lazymatch F with
  | ?A /\ ?B => propagate A; propagate B
  | ?a = ?b =>
      try (has_evar F;
           first [ is_evar a | is_evar b
                 | let f := head a in let g := head b in is_constructor f; is_constructor g ];
           unify a b)
  | _ => idtac
  end.

Ltac split_facts :=
  lazymatch goal with |- ?F => propagate F end;
  repeat lazymatch goal with |- _ /\ _ => split | |- True => exact I end.

(** Proves the facts that it can. One with an existential in it is only ever unified. *)
Ltac try_facts :=
  split_facts;
  try (lazymatch goal with |- ?F => tryif has_evar F then fail else prove_fact end).

Ltac prove_facts :=
  split_facts;
  try (lazymatch goal with |- ?F => has_evar F end; first [ reflexivity | eassumption ]);
  prove_fact.

(** ** Cancelling *)

Ltac same_head X Y := let f := head X in let g := head Y in first [ constr_eq f g | is_evar g; fail 1 ].

Ltac same a b := first [ constr_eq a b | first [ has_evar a | has_evar b ]; unify a b ].

Ltac equal_integers a b :=
  first [ same a b
        | lazymatch constr:((a, b)) with
          | (field_addr ?p ?f, field_addr ?q ?g) => constr_eq f g; equal_integers p q
          | _ => tryif first [ has_evar a | has_evar b ] then fail
                 else assert_succeeds (assert (a = b) by first [ arithmetic | congruence ])
          end ].

(** Two atoms are the same once existentials are chosen. *)
Ltac fits_exactly X Y :=
  first [ constr_eq X Y
        | lazymatch X with ?f ?a => lazymatch Y with ?g ?b => fits_exactly f g; same a b end end ].

(** Two atoms are about the same memory; the equality of their contents is left as a fact. *)
Ltac fits_loosely X Y :=
  first [ constr_eq X Y
        | lazymatch X with
          | data_at ?p ?v => lazymatch Y with data_at ?q ?w => equal_integers p q; try same v w end
          | ?f ?a =>
              lazymatch Y with ?g ?b =>
                fits_loosely f g;
                lazymatch type of a with Z => equal_integers a b | _ => try same a b end
              end
          end ].

Ltac identical a b := match goal with _ => let _ := match goal with _ => constr_eq a b end in true | _ => false end.

(** A proof of [agree X Y _]. *)
Ltac agreement X Y :=
  lazymatch identical X Y with
  | true => constr:(agree_refl X)
  | false =>
      lazymatch X with ?f ?a => lazymatch Y with ?g ?b =>
        let H := agreement f g in
        lazymatch identical a b with
        | true => constr:(agree_same a H)
        | false => constr:(agree_if a b H)
        end
      end end
  end.

(** Cancels the first atom on the right that passes [wanted] against any on the left that [fits]. *)
Ltac cancel_one wanted fits :=
  lazymatch goal with |- pending ?P ?Q _ =>
    first_atom Q ltac:(fun Y m =>
      wanted Y;
      any_atom P ltac:(fun X n =>
        same_head X Y; once fits X Y;
        let HP := take P n in let HQ := take Q m in let E := agreement X Y in
        refine (pending_cancel HP HQ E _)))
  end.

Ltac is_ground Y := tryif has_evar Y then fail else idtac.
Ltac is_known_cell Y := lazymatch Y with data_at ?p _ => is_ground p end.
Ltac is_predicate Y := lazymatch Y with data_at _ _ => fail | _ => idtac end.
Ltac is_atom Y := idtac.

Ltac open_right :=
  lazymatch goal with |- pending _ ?Q _ =>
    first_atom Q ltac:(fun Y m =>
      lazymatch Y with
      | pure ?G => let H := take Q m in refine (pending_fact H _); propagate G
      | @sl_exists _ ?A _ =>
          let H := take Q m in let x := open_constr:(_ : A) in
          refine (pending_exists H x _); cbv beta; flatten_right
      end)
  end.

(** The steps that involve no choice. *)
Ltac forced_steps :=
  repeat once first [ open_right | cancel_one is_ground fits_exactly
                    | cancel_one is_known_cell fits_exactly | cancel_one is_known_cell fits_loosely ].

(** A step that may have to be taken back. *)
Ltac chosen_step :=
  first [ cancel_one is_predicate fits_exactly | cancel_one is_atom fits_exactly
        | cancel_one is_atom fits_loosely ].

(** Proves [contains P X ?R], but for some facts. *)
Ltac match_all :=
  forced_steps;
  lazymatch goal with |- pending _ ?Q _ =>
    tryif is_evar Q then refine (pending_stop _ _ _ (entails_refl _) _) else (chosen_step; match_all)
  end.

Ltac find_frame :=
  lazymatch goal with |- contains _ ?X _ =>
    let H := flat X in refine (contains_by H _); flatten_right; match_all
  end.

(** Runs [k] on [lemma], as a proof of an entailment with existentials for its variables. Its
    premises become goals after those of [k]. *)
Ltac with_entailment lemma k :=
  let T := type of lemma in
  lazymatch eval cbv beta delta [yields] in T with
  | _ |-- _ => k lemma
  | _ -|- _ => k (proj1 lemma)
  | ?A -> ?B =>
      lazymatch type of A with
      | Prop => let h := fresh "premise" in
                refine ((fun h : A => _) _); [ with_entailment (lemma h) k; try clear h | ]
      | _ => let next := open_constr:(lemma _) in with_entailment next k
      end
  | forall _, _ => let next := open_constr:(lemma _) in with_entailment next k
  end.

(** ** What cells say about their addresses *)

Ltac note_distinct HK H1 R p q m :=
  lazymatch constr:((p, q)) with
  | (field_addr _ ?f, field_addr _ ?g) =>
      tryif constr_eq f g
      then (let H2 := take R m in pose proof (distinct_bases (learn_distinct HK H1 H2)))
      else idtac
  | _ => let H2 := take R m in pose proof (learn_distinct HK H1 H2)
  end.

Ltac note_cells HK :=
  lazymatch type of HK with possible ?K =>
    each_atom K ltac:(fun X n =>
      lazymatch X with
      | data_at ?p _ =>
          let H1 := take K n in
          pose proof (learn_not_null HK H1);
          lazymatch type of H1 with _ -|- _ ** ?R =>
            each_atom R ltac:(fun Y m =>
              lazymatch Y with
              | data_at ?q _ =>
                  lazymatch eval compute in (Nat.leb n m) with
                  | true => note_distinct HK H1 R p q m
                  | false => idtac
                  end
              | _ => idtac
              end)
          end
      | _ => idtac
      end)
  end.

(** Adds what the cells of each [possible] hypothesis say. *)
Ltac note_all_cells :=
  lazymatch goal with
  | H : possible _ |- _ => note_cells H; revert H; note_all_cells; intro H
  | _ => idtac
  end.
