(** Strategies as data, their soundness conditions, and one step of purification.

    A rule is a strategy without alternatives, at fixed sorts. The checks that can only stop a rule
    from applying ([_absent], [_lacks], [known], [differ], [cannot_infer], the [exists] and [forall]
    marks) and priorities are left out: the theorems cover every step that passes the others. *)

From Stellis Require Import Logic Terms Entailments.
From Coq Require Import Bool.

Inductive position : Set := OnLeft | OnRight.

Inductive check : Set :=
| Infer (p : term)  (** Also an [infer] that solves for a variable, once that is bound. *)
| SameHead (s : sort) (t u equations : term).

Inductive operation : Set :=
| Add (at_ : position) (c : conjunct)
| Erase (at_ : position) (c : conjunct)
| ForallAdd (v : variable)
| ExistAdd (v : variable).

(** An erase that has no pattern or add to use up is listed among the [patterns] too. *)
Record rule : Set := Rule {
  variables : list variable;
  patterns : list (position * conjunct);
  checks : list check;
  operations : list operation;
}.

(** ** The soundness condition, by the algorithm of the paper's appendix *)

Record condition : Set := Condition {
  free : list variable;
  assumed : list term;
  left_erased : list conjunct;
  fresh : list variable;
  left_added : list conjunct;
  bound : list variable;
  congruences : list term;
  right_added : list conjunct;
  right_erased : list conjunct;
}.

Definition same_position (a b : position) : bool :=
  match a, b with OnLeft, OnLeft | OnRight, OnRight => true | _, _ => false end.

(** Each pattern counts as erased and added back. *)
Definition erased (r : rule) (at_ : position) : list conjunct :=
  map snd (filter (fun p => same_position (fst p) at_) (patterns r)).

Definition perform (at_ : position) (l : list conjunct) (o : operation) : list conjunct :=
  match o with
  | Add a c => if same_position a at_ then l ++ c :: nil else l
  | Erase a c => if same_position a at_ then match take c l with Some m => m | None => l end else l
  | _ => l
  end.

Definition added (r : rule) (at_ : position) : list conjunct :=
  fold_left (perform at_) (operations r) (erased r at_).

Definition forall_added (r : rule) : list variable :=
  flat_map (fun o => match o with ForallAdd v => v :: nil | _ => nil end) (operations r).

Definition exist_added (r : rule) : list variable :=
  flat_map (fun o => match o with ExistAdd v => v :: nil | _ => nil end) (operations r).

Definition occurs (v : variable) (l : list conjunct) : bool :=
  negb (forallb (only_in (fun w => negb (same_variable v w))) l).

Definition condition_of (r : rule) : condition :=
  let assumed := flat_map (fun c => match c with Infer p => p :: nil | _ => nil end) (checks r) in
  let congruences := flat_map (fun c =>
    match c with SameHead s t u E => Connect Implies E (Equal s t u) :: nil | _ => nil end) (checks r) in
  let is_fresh v := member v (forall_added r) in
  let on_left v := occurs v (map Pure assumed ++ erased r OnLeft ++ added r OnLeft) in
  let on_right v := occurs v (map Pure congruences ++ added r OnRight ++ erased r OnRight) in
  {| free := filter (fun v => negb (is_fresh v) &&& on_left v) (variables r);
     assumed := assumed;
     left_erased := erased r OnLeft;
     fresh := filter is_fresh (variables r);
     left_added := added r OnLeft;
     bound := filter (fun v => negb (is_fresh v) &&& negb (on_left v) &&& on_right v) (variables r);
     congruences := congruences;
     right_added := added r OnRight;
     right_erased := erased r OnRight |}.

Definition before (c : condition) : list conjunct := map Pure (assumed c) ++ left_erased c.
Definition owed (c : condition) : list conjunct := map Pure (congruences c) ++ right_added c.

(** Every variable of the condition is bound where it occurs. *)
Definition well_scoped (c : condition) : bool :=
  all_closed (free c ++ fresh c) (left_added c)
  &&& all_closed ((free c ++ fresh c) ++ bound c) (owed c ++ right_erased c)
  &&& disjoint (free c) (fresh c).

(** ** Side conditions *)

(** [forall over, premises -> conclusion]. A [classical] one concludes with a double negation. *)
Record side_condition : Set := SideCondition {
  classical : bool;
  over : list variable;
  premises : list term;
  conclusion : term;
}.

Section Meaning.
Context {M : Model}.

(** It unfolds to the statement in the library's conditions file. *)
Definition condition_holds (c : condition) : Prop := forall base,
  for_all (free c) base (fun e =>
    shown e (before c) |-- ex_of (fresh c) e (fun e1 =>
      shown e1 (left_added c)
      ** all_of (bound c) e1 (fun e2 => shown e2 (owed c) -* shown e2 (right_erased c)))).

Definition sound (r : rule) : Prop := condition_holds (condition_of r).

Fixpoint implications (e : valuation) (ps : list term) (goal : Prop) : Prop :=
  match ps with nil => goal | p :: ps => eval e Fact p -> implications e ps goal end.

Definition side_condition_holds (s : side_condition) : Prop := forall base,
  for_all (over s) base (fun e =>
    implications e (premises s)
      (if classical s then ~ ~ eval e Fact (conclusion s) else eval e Fact (conclusion s))).
End Meaning.

Definition stated (l : list conjunct) (p : term) : bool :=
  (fix search l := match l with nil => false | c :: l => matches (Pure p) c ||| search l end) l.

(** [p] is a fact of [l], or the conclusion of a side condition whose premises are. *)
Fixpoint follows (known : list side_condition) (l : list conjunct) (p : term) : bool :=
  match known with
  | nil => stated l p
  | s :: known => alike p (conclusion s) &&& forallb (stated l) (premises s) ||| follows known l p
  end.

(** [p] is among the conjuncts of [equations]. *)
Fixpoint listed (p equations : term) : bool :=
  alike p equations
  ||| match equations with Connect And a b => listed p a ||| listed p b | _ => false end.

(** [t] and [u] differ only where [equations] equates them. *)
Fixpoint congruent (equations : term) (s : sort) (t u : term) : bool :=
  same t u ||| listed (Equal s t u) equations
  ||| match t, u with
      | App a f x, App b g y =>
          same_sort a b &&& congruent equations (Arrow a s) f g &&& congruent equations a x y
      | _, _ => false
      end.

Definition is_congruence (p : term) : bool :=
  match p with Connect Implies E (Equal s t u) => congruent E s t u | _ => false end.

(** ** Steps *)

Inductive reason : Set :=
| IllFormedGoal
| NoSuchRule
| IllScopedRule
| NoMatchOnLeft
| NoMatchOnRight
| NotUniversal
| NotExistential
| NotInferred
| NotCongruent
| NotFresh
| IllFormedResult
| OtherResidual
| NotFinished
| OtherFrame
| OtherWitnesses
| OtherCases.

Inductive result (A : Type) : Type := Done (a : A) | Failed (why : reason).
Arguments Done {A}.
Arguments Failed {A}.

Notation "'need' test 'else' why ; rest" := (if test then rest else Failed why)
  (at level 200, test at level 100, why at level 0, only parsing).
Notation "'get' x := option 'else' why ; rest" :=
  (match option with Some x => rest | None => Failed why end)
  (at level 200, x name, option at level 100, why at level 0, only parsing).

(** The variables that [sigma] gives to [vs], if they are distinct and none is [used]. *)
Fixpoint allocate (sigma : substitution) (used vs : list variable) : option (list variable) :=
  match vs with
  | nil => Some nil
  | v :: vs =>
      match sigma v with
      | Var n =>
          if member (fst v, n) used then None
          else option_map (cons (fst v, n)) (allocate sigma ((fst v, n) :: used) vs)
      | _ => None
      end
  end.

(** Matches, checks, acts and tests well-formedness. The order of conjuncts is not kept. Here and
    below, [S] must be [within] the entailment. *)
Definition apply_rule (known : list side_condition) (r : rule) (sigma : substitution)
    (S : scope) (E : entailment) : result (scope * entailment) :=
  let c := condition_of r in
  need well_scoped c else IllScopedRule;
  get left_rest := take_all (subst_all sigma (left_erased c)) (antecedent E) else NoMatchOnLeft;
  get right_rest := take_all (subst_all sigma (right_erased c)) (consequent E) else NoMatchOnRight;
  need forallb (fun p => follows known (antecedent E) (subst sigma Fact p)) (assumed c) else NotInferred;
  need forallb (fun p => is_congruence (subst sigma Fact p)) (congruences c) else NotCongruent;
  need forallb (fun v => only (has (universal S)) (fst v) (sigma v)) (free c) else NotUniversal;
  get xs := allocate sigma (universals E ++ existentials E) (fresh c) else NotFresh;
  get ys := allocate sigma ((xs ++ universals E) ++ existentials E) (exist_added r) else NotFresh;
  let S := extend xs ys S in
  let left_new := subst_all sigma (left_added c) in
  let right_new := subst_all sigma (right_added c) in
  need all_in (universal S) left_new &&& all_in (declared S) right_new else IllFormedResult;
  Done (S, Entailment (xs ++ universals E) (left_new ++ left_rest)
                      (ys ++ existentials E) (right_new ++ right_rest)).

(** [instantiate(x -> t)]. The binder stays, unused, so that no later variable takes its number. *)
Definition instantiate (x : variable) (t : term) (S : scope) (E : entailment) : result entailment :=
  need member x (existentials E) else NotExistential;
  need only (has (declared S)) (fst x) t else IllFormedResult;
  Done (Entailment (universals E) (antecedent E) (existentials E)
          (subst_all (replacing x t) (consequent E))).

Definition equation (x : variable) (t : term) : term := Equal (fst x) (Var (snd x)) t.

(** [substitute(x -> t)], which uses up the left fact [x == t]. Again the binder stays. *)
Definition substitute (x : variable) (t : term) (S : scope) (E : entailment) : result entailment :=
  need only (has (universal S)) Fact (equation x t) else NotUniversal;
  get rest := take_all (Pure (equation x t) :: nil) (antecedent E) else NoMatchOnLeft;
  Done (Entailment (universals E) (subst_all (replacing x t) rest) (existentials E)
          (subst_all (replacing x t) (consequent E))).

(** Drops the right fact [p], which the solver proved from the left at the end of a run. *)
Definition settle (known : list side_condition) (p : term) (S : scope) (E : entailment)
    : result entailment :=
  get rest := take_all (Pure p :: nil) (consequent E) else NoMatchOnRight;
  need only (has (universal S)) Fact p else NotUniversal;
  need follows known (antecedent E) p else NotInferred;
  Done (Entailment (universals E) (antecedent E) (existentials E) rest).
