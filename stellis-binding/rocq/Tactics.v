(* The tactics of a bound file. They follow the module Meanings, which names the host's connectives
   the'star and so on, and defines the'store, the'body, the'is_translated, the'translate and the'unfold. *)

Ltac the'is_loose P :=
  lazymatch P with
  | the'fact _ => constr:(true)
  | the'top => constr:(true)
  | the'and ?a ?b => lazymatch the'is_loose a with true => the'is_loose b | false => constr:(false) end
  | the'or ?a ?b => lazymatch the'is_loose a with true => the'is_loose b | false => constr:(false) end
  | _ => constr:(false)
  end.

Ltac the'loose P :=
  lazymatch P with
  | the'fact ?F => constr:(Binding.Fact F)
  | the'top => constr:(Binding.Top)
  | the'and ?a ?b => let a := the'loose a in let b := the'loose b in constr:(Binding.And a b)
  | the'or ?a ?b => let a := the'loose a in let b := the'loose b in constr:(Binding.Or a b)
  end.

Ltac the'form P :=
  lazymatch the'is_loose P with
  | true => let a := the'loose P in constr:(Binding.Loose the'host a)
  | false =>
      lazymatch P with
      | the'emp => constr:(Binding.Emp the'host)
      | the'star ?f ?g => let f := the'form f in let g := the'form g in constr:(Binding.Star the'host f g)
      | the'and ?f ?g =>
          lazymatch the'is_loose f with
          | true => let a := the'loose f in let g := the'form g in constr:(Binding.Guard the'host a g)
          | false =>
              lazymatch the'is_loose g with
              | true => let f := the'form f in let a := the'loose g in constr:(Binding.Guarded the'host f a)
              | false => constr:(Binding.Atom the'host P)
              end
          end
      | the'exists ?A ?f =>
          let x := fresh "the'bound" in
          constr:(Binding.Ex the'host A (fun x : A =>
            ltac:(let body := eval cbv beta in (f x) in let body := the'form body in exact_no_check body)))
      | _ => the'store P
      end
  end.

Ltac the'choice P :=
  let one := fun _ => let f := the'form P in constr:(Binding.One the'host f) in
  lazymatch P with
  | the'or ?c ?d =>
      lazymatch the'is_loose P with
      | true => one I
      | false => let c := the'choice c in let d := the'choice d in constr:(Binding.Two the'host c d)
      end
  | _ => one I
  end.

Ltac the'flatten :=
  lazy beta iota delta [Binding.cases Binding.flat Binding.facts Binding.holds Binding.stars];
  change (Binding.logic the'host the'laws) with SL.

(* Two terms are convertible, once the host's functions are rewritten to those of Stellis. *)
Ltac the'same refl := try (progress the'translate; the'unfold; the'translate); refl.

(* Proves [F <-> F'], where [F'] is the translation of the host's fact [F]. *)
Ltac the'agree :=
  cbv beta;
  lazymatch goal with
  | |- (_ /\ _) <-> (_ /\ _) => refine (Binding.and_agrees _ _ _ _ _ _); the'agree
  | |- (_ \/ _) <-> (_ \/ _) => refine (Binding.or_agrees _ _ _ _ _ _); the'agree
  | |- (_ <-> _) <-> (_ <-> _) => refine (Binding.iff_agrees _ _ _ _ _ _); the'agree
  | |- (~ _) <-> (~ _) => refine (Binding.not_agrees _ _ _); the'agree
  | |- _ <-> every _ => refine (Binding.every_agrees the'host the'laws _ _ _ _); intro; the'agree
  | |- (_ -> _) <-> (_ -> _) => refine (Binding.implies_agrees _ _ _ _ _ _); the'agree
  | |- ex _ <-> ex _ => refine (Binding.exists_agrees _ _ _ _); intro; the'agree
  | |- _ > _ <-> _ < _ => refine (Binding.above_agrees _ _ _ _); the'agree
  | |- _ >= _ <-> _ <= _ => refine (Binding.at_least_agrees _ _ _ _); the'agree
  | |- _ => the'same ltac:(exact (iff_refl _))
  end.

Ltac the'pairs P Q :=
  let pair := fun a b l =>
    match a with
    | _ => let _ := match goal with _ => the'is_translated a end in constr:(Binding.Differ the'host the'laws a b l)
    | _ => constr:(Binding.Same the'host the'laws b l)
    end in
  lazymatch constr:((P, Q)) with
  | (?a ** ?P, ?b ** ?Q) => let l := the'pairs P Q in pair a b l
  | _ => pair P Q (Binding.Done the'host the'laws)
  end.

Ltac the'differences :=
  lazymatch goal with
  | |- True => exact I
  | |- pure _ -|- _ => refine (pure_equivalent _ _ _); the'agree
  | |- _ -|- _ => the'same ltac:(exact (Binding.same_formula _))
  | |- _ => refine (conj _ _); the'differences
  end.

(* Proves [P -|- Q], for a normal form and its translation. *)
Ltac the'compare :=
  lazymatch goal with
  | |- sl_exists _ -|- sl_exists _ => refine (exists_equivalent _ _ _ _); intro; cbv beta; the'compare
  | |- _ \\// _ -|- _ \\// _ => refine (or_equivalent _ _ _ _ _ _); the'compare
  | |- ?P -|- ?Q =>
      let l := the'pairs P Q in
      let proof := constr:(Binding.compare the'host the'laws l) in
      let differences := eval lazy beta iota delta [Binding.differences] in (Binding.differences the'host the'laws l) in
      cut differences; [ exact_no_check proof | ];
      the'differences
  end.

(** ** Obligations *)

Notation the'both := Coq.Init.Logic.conj (only parsing).

Ltac the'facts all :=
  lazymatch all with
  | ?F /\ ?others => let others := the'facts others in constr:(Binding.And (Binding.Fact F) others)
  | True => constr:(Binding.Top)
  end.

(* [hypotheses] proves a list of facts, which go first on the left. *)
Ltac the'normalise hypotheses :=
  lazymatch goal with
  | |- _ ?P ?Q =>
      let all := type of hypotheses in
      let a := the'facts all in
      let f := the'form P in
      let d := the'choice Q in
      cut (Binding.cases the'host the'laws (Binding.One the'host (Binding.Guard the'host a f)) None
           |-- Binding.cases the'host the'laws d None);
      [ exact_no_check (Binding.normal_goal the'host the'laws a f d hypotheses) | the'flatten ]
  end.

Ltac the'discharge certificate :=
  lazymatch type of certificate with
  | ?R -> _ =>
      let r := fresh "the'residual" in
      assert (r : R); [ clear certificate | specialize (certificate r); clear r ]
  end.

Ltac the'obtain x := refine (exists_elim _ _ _ _); intro x; cbv beta.

Ltac the'conclude certificate :=
  lazymatch type of certificate with
  | ?P' |-- ?Q' =>
      lazymatch goal with
      | |- ?P |-- ?Q => refine (@Binding.between SL P P' Q' Q certificate _ _); the'compare
      end
  end.

(* Proves a pure residual of Stellis from [H], its statement in the host's terms. *)
Ltac the'fact_left :=
  lazymatch goal with
  | |- pure _ ** _ |-- _ => refine (pure_left _ _ _ _)
  | |- _ => refine (pure_elim _ _ _)
  end.

Ltac the'premise H :=
  let fact := fresh "the'fact" in
  the'fact_left; intro fact;
  let F' := type of fact in
  lazymatch type of H with
  | ?F -> _ => specialize (H (proj2 (ltac:(the'agree) : F <-> F') fact)); clear fact
  end.

Ltac the'conclusion H :=
  lazymatch goal with
  | |- _ |-- sl_exists _ =>
      let x := fresh "the'witness" in
      destruct H as [x H]; refine (exists_intro _ x _ _ _); cbv beta; the'conclusion H
  | |- _ |-- emp => exact (entails_refl _)
  | |- _ |-- pure _ ** _ =>
      refine (pure_right _ _ _ (proj1 (_ : _ <-> _) (proj1 H)) _);
      [ the'agree | apply proj2 in H; the'conclusion H ]
  | |- _ => refine (pure_intro _ (proj1 (_ : _ <-> _) H)); the'agree
  end.

(** ** Definitions *)

Ltac the'unfolding :=
  cbv beta iota;
  repeat match goal with |- context [match ?x with _ => _ end] => is_var x; destruct x; cbv beta iota end;
  lazymatch goal with
  | |- ?atom -|- ?G =>
      let body := the'body atom in
      let c := the'choice body in
      cut (Binding.cases the'host the'laws c None -|- G);
      [ exact_no_check (Binding.normal_body the'host the'laws c G) | the'flatten; the'compare ]
  end.

(* Takes the place of the tactic of this name in the proofs of derived strategies. *)
Ltac by_conversion :=
  lazymatch goal with
  | |- ?atom -|- _ => tryif (let _ := the'body atom in idtac) then the'unfolding else Derived.by_conversion
  end.

(** ** The conditions of strategies *)

Ltac the'open :=
  repeat lazymatch goal with
    | |- Binding.has (?P :: _) _ _ =>
        lazymatch P with
        | _ ** _ => refine (Binding.has_star _ _ _ _ _ _)
        | emp => refine (Binding.has_emp _ _ _ _)
        | pure _ => refine (Binding.has_fact _ _ _ _ _); intro
        | sl_exists _ => fail
        | _ => refine (Binding.has_atom _ _ _ _ _)
        end
    end.

Ltac the'position test l :=
  lazymatch l with
  | ?P :: ?l =>
      match goal with
      | _ => let _ := match goal with _ => test P end in constr:(O)
      | _ => let n := the'position test l in constr:(S n)
      end
  end.

Ltac the'fact_holds :=
  repeat match goal with H : _ |- _ => progress the'translate_in H end;
  the'translate; the'unfold;
  solve [ assumption | exact I | auto | lia | congruence | tauto ].

Ltac the'pay :=
  lazymatch goal with
  | |- Binding.has nil ?l (?P ** ?G) =>
      lazymatch P with
      | _ ** _ => refine (Binding.pay_star _ _ _ _ _); the'pay; the'pay
      | emp => refine (Binding.pay_emp _ _ _)
      | pure _ => refine (Binding.pay_fact _ _ _ _ _); [ the'fact_holds | ]
      | _ =>
          let n := match goal with
            | _ => the'position ltac:(fun Q => constr_eq P Q) l
            | _ => the'position ltac:(fun Q => unify P Q) l
            end in
          let others := eval lazy beta iota delta [Binding.without] in (Binding.without n l) in
          cut (Binding.has nil others G); [ exact_no_check (Binding.pay_atom n l G) | ]
      end
  end.

Ltac the'tidy := the'flatten; the'unfold; the'translate.
Ltac the'start := refine (Binding.has_start _ _ _); the'unfold; the'translate; the'open.
Ltac the'name x := refine (Binding.has_exists _ _ _ _ _ _); intro x; cbv beta; the'open.
Ltac the'choose x := refine (Binding.has_choose _ x _ _ _); cbv beta.
Ltac the'for_any x := refine (Binding.has_any _ _ _ _); intro x; cbv beta.
Ltac the'receive := refine (Binding.has_assume _ _ _ _); the'open.
Ltac the'finish := refine (Binding.pay_last _ _ _); the'pay; exact Binding.paid.

Ltac the'use lemma :=
  lazymatch type of lemma with
  | _ ?P ?Q =>
      let c := the'choice P in
      let d := the'choice Q in
      refine (Binding.has_use the'host the'laws c d _ _ lemma _); the'tidy; the'pay; the'receive
  end.

Ltac the'law lemma := refine (Binding.has_law _ _ _ _ lemma _); the'tidy; the'pay; the'receive.

(* Takes the host's wand out of the atoms, gives its variables values, and spends it. *)
Ltac the'take_wand :=
  lazymatch goal with
  | |- Binding.has nil ?l _ =>
      let n := the'position ltac:(fun P => lazymatch P with the'forall _ _ => idtac | the'wand _ _ => idtac end) l in
      refine (Binding.has_front n l _ _); lazy beta iota delta [List.nth Binding.without]
  end.
Ltac the'wand_at x := refine (Binding.has_all the'host the'laws _ x _ _ _ _); cbv beta.
Ltac the'use_wand :=
  lazymatch goal with
  | |- Binding.has (the'wand ?P ?Q :: nil) ?l ?G =>
      let c := the'choice P in
      let d := the'choice Q in
      refine (Binding.has_wand the'host the'laws c d l G _); the'tidy; the'pay; the'receive
  end.
