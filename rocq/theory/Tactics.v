(** Tactics for proving the soundness conditions of strategies, and entailments in general.

    [pre_process] makes a condition readable and [finish] tries to prove it. Where that fails, the
    other tactics take one step each. *)

From Stellis Require Export Logic.
From Stellis Require Import Steps.

(** [possible P]: some heap satisfies [P]. *)
Notation possible := Steps.possible.

Local Ltac expect_entailment complain :=
  lazymatch goal with
  | |- _ |-- _ => idtac
  | |- yields _ _ => unfold yields
  | |- ?G => complain G
  end.

(** ** Single steps *)

(** Drops [emp] and the parentheses on both sides. *)
Ltac tidy :=
  expect_entailment ltac:(fun G => fail 0 "tidy expects a goal P |-- Q, not" G);
  flatten_left; flatten_right.

(** Moves the existentials and facts on the left into the context. [pull as x H] names them. *)
Ltac pull :=
  intros; expect_entailment ltac:(fun G => fail 0 "pull expects a goal P |-- Q, not" G);
  pull_out; intros.
Tactic Notation "pull" "as" simple_intropattern_list(names) :=
  expect_entailment ltac:(fun G => fail 0 "pull expects a goal P |-- Q, not" G);
  pull_out; intros names; intros.

Local Ltac witness_one t :=
  expect_entailment ltac:(fun G => fail 0 "witness expects a goal P |-- Q, not" G);
  flatten_right;
  lazymatch goal with |- _ |-- ?Q =>
    first [ first_atom Q ltac:(fun Y _ => lazymatch Y with sl_exists _ => idtac end)
          | fail 1 "witness: the right side has no existential" ];
    first_atom Q ltac:(fun Y m =>
      lazymatch Y with sl_exists _ =>
        let H := take Q m in
        refine (on_right H _); refine (exists_right _ t _ _ _ _); cbv beta; flatten_right
      end)
  end.

(** Chooses the first existentials on the right; [_] leaves one open. *)
Tactic Notation "witness" uconstr(a) := witness_one a.
Tactic Notation "witness" uconstr(a) "," uconstr(b) := witness a; witness b.
Tactic Notation "witness" uconstr(a) "," uconstr(b) "," uconstr(c) := witness a, b; witness c.
Tactic Notation "witness" uconstr(a) "," uconstr(b) "," uconstr(c) "," uconstr(d) :=
  witness a, b, c; witness d.

(** Proves a pure goal by arithmetic, congruence, the list equations and the hints in [stellis]. *)
Ltac solve_pure :=
  first [ intros; prove_facts | lazymatch goal with |- ?G => fail 1 "solve_pure cannot prove" G end ].

(** Considers [F] and [~ F] in turn, though [F] need not be decidable. *)
Ltac by_cases F :=
  expect_entailment ltac:(fun G => fail 0 "by_cases expects a goal P |-- Q, not" G);
  refine (entails_cases F _ _ _ _); intro.

(** Turns [P |-- ALL x, D -* B] into [P ** D |-- B]. *)
Ltac intro_wand :=
  expect_entailment ltac:(fun G => fail 0 "intro_wand expects a goal P |-- Q, not" G);
  flatten_right;
  repeat lazymatch goal with |- _ |-- sl_forall ?B =>
    let y := lazymatch B with fun x => _ => fresh x | _ => fresh "x" end in
    refine (forall_intro _ _ _ _); intro y; cbv beta
  end;
  first [ refine (wand_intro _ _ _ _) | fail 1 "intro_wand: the right side is not one wand" ];
  pull; flatten_right.

Local Ltac is_wand Q := lazymatch Q with sl_forall _ => idtac | _ -* _ => idtac end.

Local Ltac tidy_facts :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : True |- _ => clear H
  | H : ?a = ?b |- _ => constr_eq a b; clear H
  | H : ?a = ?b |- _ =>
      let f := head a in let g := head b in is_constructor f; is_constructor g;
      lazymatch type of a with Z => fail | _ => idtac end;
      first [ discriminate H | injection H; clear H; intros ]
  | H : ?F -> _, K : ?F |- _ => lazymatch type of F with Prop => specialize (H K) end
  | _ => progress subst
  end.

(** Unfolds abbreviations, and recursive definitions whose argument is a constructor; pulls;
    substitutes equations. *)
Ltac expand :=
  pull; tidy_facts;
  repeat (progress (autounfold with stellis_definitions in *; cbn in * ); pull; tidy_facts);
  flatten_right.

(** Adds [p <> 0] for each cell on the left or in a [possible] hypothesis, and [p <> q] for each two,
    unless they are different fields. *)
Ltac cells :=
  pull; refine (assume_possible _ _ _); let own := fresh "own" in intro own;
  note_all_cells; clear own.

(** Cancels the atoms that both sides have. Existentials on the right become evars, which the
    matching fills. What is left is the rest of the entailment, then the facts that it could not
    prove. A wand that is alone on the right is introduced. *)
Ltac cancel :=
  pull; refine (pending_start _ _ _); flatten_right;
  forced_steps; repeat (once chosen_step; forced_steps);
  refine (pending_stop _ _ _ _ _);
  [ lazymatch goal with
    | |- emp |-- emp => exact (entails_refl emp)
    | |- _ |-- ?Q => try (is_wand Q; intro_wand)
    end
  | try_facts ].

(** With [lemma : forall xs, premises -> X |-- Y], replaces the atoms of [X] on the left by [Y], and
    pulls. The premises that it cannot prove come after the entailment. *)
Tactic Notation "sl_apply" open_constr(lemma) :=
  pull;
  first [ with_entailment lemma ltac:(fun H =>
            let R := open_constr:(_ : assertion) in
            refine ((fun rest frame => forward R H frame rest) _ _); [ | once find_frame ])
        | let T := type of lemma in fail 1 "sl_apply: the left side lacks the atoms of" T ];
  [ pull | try_facts .. ].

(** With [lemma : forall xs, premises -> X |-- Y], replaces the atom [Y] on the right by [X]. *)
Tactic Notation "sl_apply_right" open_constr(lemma) :=
  pull; flatten_right;
  first [ with_entailment lemma ltac:(fun H =>
            lazymatch type of H with _ |-- ?Y => lazymatch goal with |- _ |-- ?Q =>
              let replace_if fits :=
                first_atom Q ltac:(fun X m =>
                  same_head X Y; fits X Y;
                  let HQ := take Q m in let E := agreement X Y in
                  refine ((fun rest equal => backward _ H (swap_atom HQ E equal) rest) _ _)) in
              first [ replace_if fits_exactly | replace_if fits_loosely ]
            end end)
        | let T := type of lemma in fail 1 "sl_apply_right: no atom on the right concludes" T ];
  [ flatten_right | try_facts .. ].

(** From [H : W |-- ALL xs, X -* Y], a proof of [W ** X |-- Y] with existentials for the [xs]. *)
Local Ltac as_entailment H :=
  let T := type of H in
  lazymatch eval cbv beta in T with
  | ?W |-- @sl_forall _ ?A ?B =>
      let x := open_constr:(_ : A) in as_entailment constr:(@forall_at _ A B W x H)
  | ?W |-- ?X -* ?Y => constr:(@wand_applied _ W X Y H)
  end.

(** [choose] gives the first quantifiers of a wand their values. *)
Local Ltac apply_wand_with choose :=
  pull;
  lazymatch goal with |- ?P |-- _ =>
    first [ first_atom P ltac:(fun W _ => is_wand W) | fail 1 "apply_wand: the left side has no wand" ];
    first [ first_atom P ltac:(fun W _ =>
              is_wand W;
              let chosen := choose constr:(entails_refl W) in let H := as_entailment chosen in
              let R := open_constr:(_ : assertion) in
              refine ((fun rest frame => forward R H frame rest) _ _); [ | once find_frame ])
          | fail 1 "apply_wand: the left side lacks the atoms that its wands ask for" ]
  end;
  [ pull | try_facts .. ].

(** Replaces a wand [ALL xs, X -* Y] on the left, and the atoms of [X] beside it, by [Y], and pulls.
    It takes the first wand whose atoms are there. Matching them finds the [xs]; [apply_wand a, b]
    chooses the first ones. The facts of [X] that it cannot prove come after the entailment. *)
Tactic Notation "apply_wand" := apply_wand_with ltac:(fun H => H).
Tactic Notation "apply_wand" uconstr(a) := apply_wand_with ltac:(fun H => open_constr:(forall_at a H)).
Tactic Notation "apply_wand" uconstr(a) "," uconstr(b) :=
  apply_wand_with ltac:(fun H => open_constr:(forall_at b (forall_at a H))).
Tactic Notation "apply_wand" uconstr(a) "," uconstr(b) "," uconstr(c) :=
  apply_wand_with ltac:(fun H => open_constr:(forall_at c (forall_at b (forall_at a H)))).

Local Ltac learn_from HK lemma :=
  with_entailment lemma ltac:(fun H =>
    let R := open_constr:(_ : assertion) in
    refine ((fun rest frame => learn R HK H frame rest) _ _); [ | once find_frame ]).

Local Ltac keep_fact lemma :=
  pull; refine (assume_possible _ _ _); let own := fresh "own" in intro own;
  first [ match goal with HK : possible _ |- _ => learn_from HK lemma end
        | let T := type of lemma in fail 1 "keep: neither the left side nor a kept atom fits" T ];
  [ clear own | try_facts .. ].

(** With [lemma : forall xs, premises -> yields X F], adds [F] to the context and changes nothing
    else. [X] is found on the left or in a [possible] hypothesis. *)
Tactic Notation "keep" open_constr(lemma) := keep_fact lemma; [ intro | .. ].
Tactic Notation "keep" open_constr(lemma) "as" simple_intropattern(name) :=
  keep_fact lemma; [ intros name | .. ].

Local Ltac is_class T := idtac; let instance := constr:(_ : T) in idtac.

(** Induction on [x], with every other variable and hypothesis generalised. The hypotheses of the
    induction are [IH], or [IH1], [IH2] and so on. *)
Ltac sl_induction x :=
  repeat match goal with H : ?T |- _ =>
    assert_fails (constr_eq H x); assert_fails (is_class T); revert H
  end;
  induction x; intros.

(** ** From a raw condition to a wand-free one *)

(** Proves [?R |-- ALL xs, facts -* B] with [B] for [?R], if the facts just define the [xs]. *)
Local Ltac simplify_wand bound :=
  lazymatch goal with
  | |- _ |-- sl_forall _ =>
      refine (forall_intro _ _ _ _); let x := fresh "bound" in intro x; cbv beta;
      simplify_wand ltac:(fun y => first [ constr_eq x y | bound y ])
  | |- _ |-- _ -* _ =>
      refine (wand_intro _ _ _ _); pull_out;
      repeat lazymatch goal with |- ?a = ?b -> _ =>
        first [ bound a; intros -> | bound b; intros <- ]
      end;
      lazymatch goal with |- ?R |-- _ => is_evar R; exact (entails_refl _) end
  end.

(** Proves [?R |-- Q], where [?R] is [Q] with its wand simplified away. *)
Local Ltac without_wand :=
  lazymatch goal with
  | |- _ |-- sl_exists (fun x => _) =>
      refine (exists_entails _ (fun x => _) _ _); let y := fresh x in intro y; cbv beta; without_wand
  | |- _ |-- _ ** (emp -* emp) => refine (no_wand _ _ (entails_refl _))
  | |- _ |-- _ ** _ => refine (frame_left _ _ _ _); simplify_wand ltac:(fun _ => fail)
  end.

Local Ltac remove_wand :=
  let R := open_constr:(_ : assertion) in
  refine (entails_trans _ R _ _ _); [ | without_wand ]; flatten_right.

(** Every atom before the wand in [Q] is a fact or is also in [P]. *)
Local Ltac only_kept P Q :=
  lazymatch Q with
  | pure _ ** ?R => only_kept P R
  | ?Y ** ?R =>
      first_atom P ltac:(fun X n =>
        constr_eq X Y; let H := take P n in
        lazymatch type of H with _ -|- _ ** ?P' => only_kept P' R end)
  | _ => is_wand Q
  end.

(** Frames off the atoms that the strategy keeps on the left, and introduces the wand. *)
Local Ltac frame_kept :=
  lazymatch goal with
  | |- ?P |-- pure ?F ** ?R =>
      first [ refine (pure_right F P R _ _); [ assumption | frame_kept ]
            | refine (facts_then P R F _ _);
              [ unfold yields; flatten_right
              | frame_kept;
                try lazymatch goal with |- ?X |-- ?Y => constr_eq X Y; exact (entails_refl X) end ] ]
  | |- ?P |-- ?Y ** ?R =>
      lazymatch goal with
      | _ : possible _ |- _ => idtac
      | _ => refine (assume_possible _ _ _); let h := fresh "Kept" in intro h
      end;
      first_atom P ltac:(fun X n =>
        constr_eq X Y; let H := take P n in refine (on_left H _); refine (frame_left _ _ _ _));
      frame_kept
  | |- _ => intro_wand
  end.

Local Ltac split_rules :=
  lazymatch goal with
  | |- _ /\ _ => split; split_rules
  | |- forall _, _ => intros
  | |- _ |-- _ => idtac
  | |- yields _ _ => unfold yields
  | |- ?G => first [ red | fail 1 "pre_process expects a condition or an entailment, not" G ]; split_rules
  end.

(** Turns a raw condition into one goal for each rule, with its variables and facts in the context.

    - If the strategy involves only the left side, the goal is [erased |-- EX fresh, added].
    - If it adds no atom on the left, the goal is [erased ** right_added |-- right_erased], after one
      for each fact added on the left. If it keeps atoms on the left, they are framed off, and
      [Kept : possible _] remembers them.
    - If it adds to the right only equations that define the right's own variables, the goal is
      [erased |-- EX fresh, added ** right_erased].
    - Otherwise the wand stays, and [cancel] introduces it once the other atoms are gone. *)
Ltac pre_process :=
  split_rules; pull;
  lazymatch goal with
  | |- _ |-- ?Q =>
      lazymatch Q with
      | context [emp -* emp] => try remove_wand
      | context [@wand] =>
          flatten_right;
          lazymatch goal with |- ?P |-- ?Q =>
            tryif only_kept P Q then frame_kept else (try remove_wand)
          end
      | _ => flatten_right
      end
  end.

(** ** Search *)

Local Ltac is_data x :=
  lazymatch type of x with
  | Z => fail
  | ?T => let h := head T in is_ind h; assert_fails (is_class T)
  end.

Local Ltac any_argument X k := lazymatch X with ?f ?a => k a + any_argument f k end.

Local Ltac guess_constructor x :=
  let T := type of x in
  let guess n := (let c := open_constr:(ltac:(constructor n; shelve) : T) in unify x c) in
  guess integer:(1) + guess integer:(2) + guess integer:(3) + guess integer:(4).

(** Picks a constructor for an existential that keeps a definition on the right from unfolding. *)
Local Ltac guess_shape :=
  lazymatch goal with |- pending _ ?Q _ =>
    first_atom Q ltac:(fun Y _ =>
      lazymatch Y with
      | match ?x with _ => _ end => is_evar x; guess_constructor x
      | _ => any_argument Y ltac:(fun x => is_evar x; is_data x; guess_constructor x)
      end)
  end.

Local Ltac unfold_right := progress (autounfold with stellis_definitions; cbn); flatten_right.

Local Ltac settle_facts := solve [ prove_facts | progress note_all_cells; prove_facts ].

(** Closes a [pending] goal, with up to [fuel] guesses. [k] proves what is left of a wand. *)
Local Ltac close fuel k :=
  forced_steps;
  lazymatch goal with
  | |- pending emp emp _ => refine (pending_stop _ _ _ (entails_refl emp) _); settle_facts
  | |- pending _ emp _ => fail
  | |- pending _ ?Q _ =>
      (* A cell at a known address that is still unmatched will stay so. *)
      assert_fails (idtac; first_atom Q ltac:(fun Y _ => is_known_cell Y));
      tryif is_wand Q
      then refine (pending_stop_facts_first _ _ _ _ _); [ settle_facts | intro_wand; k ]
      else (chosen_step; close fuel k)
           + (tryif unfold_right then close fuel k
              else lazymatch fuel with S ?less => guess_shape; close less k end)
  end.

Local Ltac absurd_facts :=
  exfalso;
  solve [ assumption | congruence | arithmetic | tauto
        | mentions_lists; autorewrite with lists in *; note_lengths; arithmetic ].

Local Ltac conclude k :=
  refine (assume_possible _ _ _); let own := fresh "own" in intro own;
  first [ solve [ refine (pending_start _ _ _); flatten_right; close 3%nat k ]
        | note_all_cells; absurd_facts ].

(** Existentials that nothing fixed get any value. *)
Local Ltac completely tac := solve [ unshelve tac; first [ exact inhabitant | exact _ ] ].

Local Ltac entail_here :=
  first [ pull; tidy_facts; conclude ltac:(idtac; entail_here)
        | progress expand; conclude ltac:(idtac; entail_here) ].

(** Proves an entailment by unfolding and cancelling, with no case analysis, or fails. *)
Ltac entail :=
  intros; expect_entailment ltac:(fun G => fail 0 "entail expects a goal P |-- Q, not" G);
  first [ completely ltac:(idtac; entail_here)
        | fail 1 "entail: the sides do not match. Use [expand; cancel] to see what is left" ].

(** Runs [k] on each variable that keeps a definition in [P] from unfolding. *)
Local Ltac any_blocker P k :=
  match P with
  | context [match ?x with _ => _ end] => is_var x; k x
  | _ => any_atom P ltac:(fun X _ =>
           lazymatch X with
           | pure _ => fail
           | _ => any_argument X ltac:(fun x => is_var x; is_data x; k x)
           end)
  end.

Local Ltac use_hypothesis :=
  multimatch goal with IH : context [entails] |- _ =>
    with_entailment IH ltac:(fun H =>
      let R := open_constr:(_ : assertion) in
      refine ((fun rest frame => forward R H frame rest) _ _); [ | find_frame ]);
    [ | prove_facts .. ]; clear IH
  end.

(** Turns the goal into showing that the kept atoms contradict the facts, or the negated conclusion. *)
Local Ltac refute_kept :=
  match goal with H : possible _ |- _ =>
    try lazymatch goal with |- emp |-- pure ?F => by_cases F; [ now apply pure_intro | ] end;
    exfalso; apply H; clear H
  end.

(** [cases] bounds the case analyses on a path, and [inductions] the inductions. *)
Local Ltac search cases inductions :=
  expand;
  first
    [ conclude ltac:(idtac; search cases inductions)
    | solve [ use_hypothesis; search cases O ]
    | lazymatch cases with S ?less =>
        first
          [ match goal with H : _ \/ _ |- _ => destruct H end; solve [ search less inductions ]
          | lazymatch goal with |- ?P |-- ?Q =>
              solve [ any_blocker P ltac:(fun x => destruct x; solve [ search less O ])
                    | match goal with x : _ |- _ =>
                        is_data x; lazymatch P with context [x] => fail | _ => idtac end;
                        lazymatch Q with context [x] => destruct x; solve [ search less O ] end
                      end ]
            end
          | solve [ refute_kept; search cases O ] ]
      end
    | lazymatch inductions with S ?less =>
        lazymatch goal with |- ?P |-- _ =>
          solve [ any_blocker P ltac:(fun x =>
                    repeat match goal with H : possible _ |- _ => clear H end;
                    sl_induction x; solve [ search 1%nat less ]) ]
        end
      end ].

Local Ltac finish_one :=
  completely ltac:(idtac;
    first [ solve [ pull; tidy_facts; conclude ltac:(idtac; search 1%nat O) ]
          | solve [ search 1%nat 1%nat ] | solve [ search 2%nat O ] ]).

(** Proves a condition, or a goal that [pre_process] left, from the definitions alone: by unfolding,
    case analysis, one induction, cancelling and [solve_pure]. The search is bounded in depth, and
    gives up on a rule after a minute. *)
Ltac finish :=
  pre_process;
  first [ timeout 60 finish_one
        | lazymatch goal with |- ?G =>
            fail 1 "finish found no proof of" G "from the definitions. Prove a lemma by [sl_induction] and use it with [sl_apply]"
          end ].
