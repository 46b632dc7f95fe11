//! Runs the solver on a pure entailment that is written as text.

use std::sync::{Arc, LazyLock};
use stellis_solver::Solver;
use stellis_solver::arena::{Arena, Exporter, Id, Scope, Vocabulary};
use stellis_syntax::justification::Justification;
use stellis_syntax::{Entailment, Signature, Term, parse_declarations, parse_entailment};

const DECLARATIONS: &str = "
    sort thing;
    data tree = leaf | node(tree, int, tree);
    data rose = rose(int, list<rose>);
    fn f(int) -> int;
    fn g(int, int) -> int;
    fn h(thing) -> thing;
    fn weight(thing) -> int;
    fn digest(list<int>) -> int;
    pure P(int);
    pure Q(thing);
    pure sorted(list<int>);
    pure below(int, list<int>);
    fn origin() -> int = 7;
    fn twice(x: int) -> int = x + x;
    fn shifted(x: int) -> int = f(x + 1);
    fn total(l: list<int>) -> int = match l { nil => 0, cons(a, t) => a + total(t) };
    fn size(t: tree) -> int = match t { leaf => 0, node(l, k, r) => size(l) + 1 + size(r) };
    pure within(lo: int, x: int, hi: int) = lo <= x && x < hi;
    pure apart(x: int, y: int) = x != y;
    pure even(x: int) = exists k, x == 2 * k;
    pure rising(l: list<int>) = match l {
        nil => true,
        cons(a, nil) => true,
        cons(a, cons(b, t)) => a <= b,
    };
    pure positive(l: list<int>) = match l { nil => true, cons(a, t) => 0 < a && positive(t) };
    data colour = red | black;
    data option<T> = none | some(T);
    data chain = chain(option<chain>);
    fn shade(colour) -> int;
    fn pick<T>(int) -> T;
    fn abs(x: int) -> int = if x < 0 { -x } else { x };
    fn tag(t: tree) -> int = match t { leaf => 0, node(l, k, r) => 1 };
    fn or_else<T>(o: option<T>, d: T) -> T = match o { none => d, some(x) => x };
    fn element(l: list<int>, i: int) -> int = nth(i, l);
    fn first_if(x: int, l: list<int>) -> int =
        if 0 < x { match l { nil => 0, cons(a, t) => a } } else { x };
    fn insert(x: int, t: tree) -> tree = match t {
        leaf => node(leaf, x, leaf),
        node(l, k, r) => if x < k { node(insert(x, l), k, r) } else { node(l, k, insert(x, r)) },
    };
    fn forest(l: list<rose>) -> int = match l {
        nil => 0,
        cons(rose(a, kids), rest) => a + forest(kids) + forest(rest),
    };
    pure member<T>(x: T, l: list<T>) = match l { nil => false, cons(a, t) => a == x || member(x, t) };
    fn doubled(l: list<int>) -> list<int> = match l { nil => nil, cons(a, t) => cons(2 * a, doubled(t)) };
    fn nonzero(l: list<int>) -> list<int> = match l {
        nil => nil,
        cons(a, t) => if a == 0 { nonzero(t) } else { cons(a, nonzero(t)) },
    };
    fn tally(start: int, x: int, l: list<int>) -> int = match l {
        nil => start,
        cons(a, t) => if a == x { 1 + tally(start, x, t) } else { tally(start, x, t) },
    };
    fn horner(l: list<int>) -> int = match l { nil => 0, cons(a, t) => a + 2 * horner(t) };
    pure longer(l: list<int>, m: list<int>) = (m == cons(0, l) || m == cons(1, l));
    pure zeroed(l: list<int>, n: int) = (forall k, 0 <= k < n -> nth(k, l) == 0);
    pure ordered(l: list<int>) = (forall i j, 0 <= i <= j < length(l) -> nth(i, l) <= nth(j, l));
";

pub static SIGNATURE: LazyLock<Arc<Signature>> =
    LazyLock::new(|| Arc::new(parse_declarations(DECLARATIONS, &Signature::default()).unwrap()));

/// An entailment in an arena.
pub struct Query {
    pub entailment: Entailment,
    pub arena: Arena,
    pub facts: Vec<Id>,
    pub unknowns: Vec<Id>,
    pub goals: Vec<Id>,
}

/// The solver's "yes".
pub struct Answer {
    pub witnesses: Vec<Term>,
    pub justifications: Vec<Justification>,
}

impl Query {
    pub fn new(text: &str) -> Query {
        let entailment = parse_entailment(text, &SIGNATURE)
            .unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
        let mut arena = Arena::new(Vocabulary::default(), SIGNATURE.clone(), 64);
        let mut scope = Scope::default();
        for (variables, existential) in [(&entailment.forall, false), (&entailment.exists, true)] {
            for variable in variables {
                scope.insert(variable.name.clone(), arena.variable(variable, existential));
            }
        }
        let mut import = |terms: &[Term]| {
            terms
                .iter()
                .map(|term| arena.import(term, &scope))
                .collect()
        };
        let (facts, goals) = (import(&entailment.left), import(&entailment.right));
        let unknowns = entailment
            .exists
            .iter()
            .map(|variable| scope[&variable.name])
            .collect();
        Query {
            entailment,
            arena,
            facts,
            unknowns,
            goals,
        }
    }

    /// A solver that has assumed the left side.
    pub fn solver(&mut self) -> Solver {
        let mut solver = Solver::default();
        self.facts
            .iter()
            .for_each(|&fact| solver.assume(&mut self.arena, fact));
        solver
    }

    /// Proves the right side, and checks that the justifications are about this entailment.
    pub fn answer(&mut self) -> Option<Answer> {
        let (witnesses, proofs) =
            self.solver()
                .prove_exists(&mut self.arena, &self.unknowns, &self.goals)?;
        let mut exporter = Exporter::new(&self.arena);
        let witnesses = exporter.terms(witnesses);
        let justifications: Vec<_> = proofs
            .iter()
            .map(|proof| proof.export(&mut exporter))
            .collect();
        let Entailment {
            left,
            exists,
            right,
            ..
        } = &self.entailment;
        let witness =
            |name: &_| Some(witnesses[exists.iter().position(|x| x.name == *name)?].clone());
        assert_eq!(justifications.len(), right.len());
        for (justification, goal) in justifications.iter().zip(right) {
            assert_eq!(*justification.goal(), goal.substitute(&[], &witness));
            assert!(
                exists
                    .iter()
                    .all(|x| !justification.goal().mentions(&x.name))
            );
            assert!(
                justification
                    .premises()
                    .iter()
                    .all(|premise| left.contains(premise))
            );
        }
        Some(Answer {
            witnesses,
            justifications,
        })
    }
}

pub fn proves(text: &str) -> bool {
    Query::new(text).answer().is_some()
}
