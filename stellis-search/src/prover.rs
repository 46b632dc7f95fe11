//! The search for a proof of one left side.
//!
//! If the right side cannot be matched, the left side is changed, in the first of these ways that leads
//! to a proof:
//!
//! 1. By the hypothesis of the induction under way.
//! 2. By a lemma for each of the parts that the goal falls into.
//! 3. By a lemma for what a partial match leaves over.
//! 4. By cases: on a fact, or on a predicate.
//!
//! *Fuel* bounds how many of the last two are nested, and the caller raises it in rounds. A goal that a
//! sample refutes is given up at once.

use crate::law::{Branch, Law, Sketch, Statement};
use crate::left::{Left, Taken, Truth};
use crate::lemmas::Lemmas;
use crate::matcher::{Match, Matcher, Mode};
use crate::names::Role;
use crate::sample::{self, Test};
use crate::terms::{binders, contains, has_unknown, name_of, negation, put, put_all, variables};
use crate::theory::Theory;
use std::rc::Rc;
use stellis_syntax::proof::Reason;
use stellis_syntax::trace::Derivation;
use stellis_syntax::{Disjunct, Entailment, Op, Recursion, Term};

/// The fuel that a split into several cases takes. One that leaves a single case takes 1.
pub const BRANCHING: i32 = 3;

/// How many partial matches, and how many splits, are tried for one goal.
const MAX_LEMMAS: usize = 3;
const MAX_SPLITS: usize = 3;

/// The most goals that are nested. It bounds the stack and the depth of a proof.
const MAX_DEPTH: usize = 400;

/// Runs the strategies on a goal. Gives the derivation if they prove it, and the work.
pub type Purify<'a> = dyn Fn(&Entailment) -> (Option<Derivation>, usize) + 'a;

/// What stays the same throughout the proof of one statement.
#[derive(Clone, Copy)]
pub struct Goal<'g> {
    pub cases: &'g [Disjunct],
    /// The statement itself, if its proof is an induction.
    pub hypothesis: Option<&'g Rc<Law>>,
    /// The [size](size) of the statement.
    pub size: (usize, usize),
}

pub enum Failure<'t> {
    /// This sample of the left side does not match.
    Invalid(Box<Left<'t>>),
    /// This case was not proved.
    Stuck(Box<Left<'t>>),
}

pub type Attempt<'t> = Result<Sketch, Failure<'t>>;

/// A way to split a goal that loses nothing.
#[derive(PartialEq)]
enum Split {
    Fact(Term),
    Atom(usize),
}

pub struct Prover<'t> {
    pub theory: &'t Theory,
    purify: Option<&'t Purify<'t>>,
    pub lemmas: Lemmas,
    /// Whether more fuel would have let it try more.
    pub wants_fuel: bool,
    depth: usize,
}

/// The predicates on the left, and then all atoms. A lemma that is smaller than the statement that
/// it serves takes no fuel.
pub fn size(theory: &Theory, statement: &Statement) -> (usize, usize) {
    let right = statement.cases.iter().flat_map(|it| &it.conjuncts);
    let atoms = statement
        .left
        .iter()
        .chain(right)
        .filter(|it| it.is_spatial());
    let predicates = statement
        .left
        .iter()
        .filter(|it| theory.predicate(it).is_some());
    (predicates.count(), atoms.count())
}

impl<'t> Prover<'t> {
    pub fn new(theory: &'t Theory, purify: Option<&'t Purify<'t>>) -> Prover<'t> {
        Prover {
            theory,
            purify,
            lemmas: Lemmas::default(),
            wants_fuel: false,
            depth: 0,
        }
    }

    /// Proves `statement` with no induction of its own.
    pub fn directly(&mut self, statement: &Statement, fuel: i32) -> Attempt<'t> {
        let goal = Goal {
            cases: &statement.cases,
            hypothesis: None,
            size: size(self.theory, statement),
        };
        self.solve(Left::of(self.theory, statement), goal, fuel)
    }

    /// Proves `goal` from a left side, which is `None` if it is contradictory. With less than no fuel,
    /// it only matches.
    pub fn solve(&mut self, left: Option<Left<'t>>, goal: Goal, fuel: i32) -> Attempt<'t> {
        let Some(left) = left else {
            return Ok(Sketch::Absurd);
        };
        if self.depth == MAX_DEPTH || self.theory.budget.is_over() {
            return Err(Failure::Stuck(Box::new(left)));
        }
        self.depth += 1;
        let attempt = match forced(&left) {
            Some(at) => self.unfold(&left, at, false, goal, fuel),
            None => self.search(&left, goal, fuel),
        };
        self.depth -= 1;
        attempt
    }

    fn search(&mut self, left: &Left<'t>, goal: Goal, fuel: i32) -> Attempt<'t> {
        let matcher = Matcher::of(left, goal.cases, Mode::Whole);
        let matched = matcher.complete.first().and_then(|it| it.proof(left));
        if let Some(proof) = matched.or_else(|| self.by_strategies(left, goal)) {
            return Ok(proof);
        }
        let mut stuck = Failure::Stuck(Box::new(left.clone()));
        if let Some(attempt) = self.settle_doubt(left, &matcher.partial, goal, fuel) {
            return attempt;
        }
        if fuel < 0 && !left.atoms.iter().any(|it| it.is_smaller) {
            self.wants_fuel = true;
            return Err(stuck);
        }
        let test = sample::test(left, goal.cases, 4);
        if let Test::Fails(sample) = test {
            return Err(Failure::Invalid(sample));
        }
        if let Some(proof) = self.by_hypothesis(left, goal, fuel) {
            return Ok(proof);
        }
        if fuel < 0 {
            self.wants_fuel = true;
            return Err(stuck);
        }
        let is_hollow = matches!(test, Test::NoSample)
            && goal
                .cases
                .iter()
                .all(|it| it.conjuncts.first().is_none_or(|it| *it.op() != Op::False));
        let absurd = is_hollow.then(|| self.by_absurdity(left, fuel)).flatten();
        if let Some(proof) = absurd.or_else(|| self.by_parts(left, goal, fuel)) {
            return Ok(proof);
        }
        let Matcher {
            mut partial, hints, ..
        } = Matcher::of(left, goal.cases, Mode::Partial);
        partial.extend(matcher.partial);
        partial.sort_by_key(Match::distance);
        if let Some(attempt) = self.settle_doubt(left, &partial, goal, fuel) {
            return attempt;
        }
        let splits = splits(left, goal, &partial, hints);
        // The hypothesis may be one unfolding away.
        let head = goal.hypothesis.map(|it| it.statement.left[0].op());
        let is_near = |it: &Split| matches!(it, Split::Atom(at) if left.atoms[*at].is_smaller && Some(left.atoms[*at].term.op()) != head);
        let early = usize::from(splits.first().is_some_and(is_near));
        partial.retain(|it| {
            it.spare()
                .any(|at| self.theory.predicate(&left.atoms[at].term).is_some())
        });
        partial.truncate(4 * MAX_LEMMAS);
        if let [only] = goal.cases {
            // The goal as it stands may be the lemma.
            partial.push(Match::new(
                left,
                &only.exists,
                &only.conjuncts,
                &left.solved,
            ));
        }
        for turn in 0..=splits.len() {
            if turn == early
                && let Some(proof) = self.by_lemma(left, goal, &partial, MAX_LEMMAS, fuel)
            {
                return Ok(proof);
            }
            let attempt = match splits.get(turn) {
                Some(Split::Atom(at)) => {
                    let cost = if viable(left, *at).len() > 1 {
                        BRANCHING
                    } else {
                        1
                    };
                    self.unfold(left, *at, false, goal, fuel - cost)
                }
                Some(Split::Fact(fact)) => self.split(left, fact, goal, fuel - 2),
                None => break,
            };
            match attempt {
                Err(case @ Failure::Stuck(_)) if turn == 0 => stuck = case,
                Err(Failure::Stuck(_)) => {}
                decided => return decided,
            }
        }
        Err(stuck)
    }

    /// Goes on with a doubt of one of the first `matches`, if its denial is absurd. That takes no fuel.
    fn settle_doubt(
        &mut self,
        left: &Left<'t>,
        matches: &[Match],
        goal: Goal,
        fuel: i32,
    ) -> Option<Attempt<'t>> {
        let mut doubts = matches.iter().take(2).flat_map(|it| it.doubts.first());
        let (doubt, absurd) =
            doubts.find_map(|it| Some((it, absurdity(left.with(&negation(it)))?)))?;
        let attempt = self.solve(left.with(doubt), goal, fuel);
        Some(attempt.map(|proof| Sketch::Split(doubt.clone(), Box::new([proof, absurd]))))
    }

    /// Proves each of `cases`, which together are `whole`.
    fn each(
        &mut self,
        whole: &Left<'t>,
        cases: Vec<Option<Left<'t>>>,
        goal: Goal,
        fuel: i32,
        is_forced: bool,
    ) -> Result<Vec<Sketch>, Failure<'t>> {
        let mut proofs = Vec::new();
        for case in cases {
            match self.solve(case, goal, fuel) {
                Ok(proof) => proofs.push(proof),
                // A case is worth showing only if the split has settled another.
                Err(Failure::Stuck(_))
                    if !is_forced && proofs.iter().all(|it| matches!(it, Sketch::Absurd)) =>
                {
                    return Err(Failure::Stuck(Box::new(whole.clone())));
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(proofs)
    }

    pub fn split(&mut self, left: &Left<'t>, fact: &Term, goal: Goal, fuel: i32) -> Attempt<'t> {
        let (mut holds, mut fails) = (left.clone(), left.clone());
        let mut denial = negation(fact);
        // Where this decides a disjunction, its cases take the place of that.
        if let Some(at) = left
            .others
            .iter()
            .position(|it| *it.op() == Op::Or && it.args()[0] == *fact)
        {
            holds.others.remove(at);
            denial = Term::prop(Op::And, [denial, fails.others.remove(at).args()[1].clone()]);
        }
        let cases = vec![holds.with(fact), fails.with(&denial)];
        let proofs = self.each(left, cases, goal, fuel, false)?.try_into();
        let proofs = proofs.map_err(|_| Failure::Stuck(Box::new(left.clone())))?;
        Ok(Sketch::Split(fact.clone(), proofs))
    }

    /// Proves each case of atom number `at`. With `is_whole`, that is the atom of the induction.
    pub fn unfold(
        &mut self,
        left: &Left<'t>,
        at: usize,
        is_whole: bool,
        goal: Goal,
        fuel: i32,
    ) -> Attempt<'t> {
        let atom = &left.atoms[at];
        let predicate = self.theory.predicate(&atom.term);
        let is_smaller = |part: &Term| match (predicate.map(|it| &it.recursion), part.op()) {
            (Some(Recursion::Least(group)), Op::Symbol(symbol)) => {
                (is_whole || atom.is_smaller) && group.contains(symbol)
            }
            _ => is_whole && part.op() == atom.term.op(),
        };
        let mut cases = opened(left, at);
        let mut lefts = Vec::from_iter(cases.iter_mut().map(|it| it.left.take()));
        for new in lefts.iter_mut().flatten().flat_map(|it| &mut it.atoms) {
            new.is_smaller |= new.id >= left.next_id && is_smaller(&new.term);
        }
        let is_forced = forced(left) == Some(at);
        let proofs = self.each(left, lefts, goal, fuel, is_forced)?;
        unfolding(left, at, cases, proofs).ok_or_else(|| Failure::Stuck(Box::new(left.clone())))
    }

    /// Has the strategies prove the goal as it now stands.
    fn by_strategies(&mut self, left: &Left<'t>, goal: Goal) -> Option<Sketch> {
        let purify = self.purify?;
        let statement = statement_of(left, goal.cases);
        let entailment = statement.entailment(&self.theory.signature);
        let mut conjuncts = entailment.left.iter().chain(&entailment.right);
        let (derivation, work) = conjuncts
            .all(Term::within_limits)
            .then(|| purify(&entailment))?;
        self.theory.budget.spend(work);
        let reason = Reason::Purified(Box::new(derivation?), Vec::new());
        let law = Law::new(&self.theory.signature, statement, reason);
        let args = Vec::from_iter(law.statement.variables.iter().map(Term::var));
        let give = |(case, it): (usize, &Disjunct)| {
            let new = it.exists.iter().zip(left.next_variable..);
            let witnesses = Vec::from_iter(
                new.map(|(it, index)| self.theory.names.variable(index, &it.sort, Role::Pointer)),
            );
            let paid = Vec::from_iter(
                (left.next_id..).take(it.conjuncts.iter().filter(|it| it.is_spatial()).count()),
            );
            Branch {
                variables: binders(&witnesses),
                atoms: paid.clone(),
                proof: Sketch::Give {
                    case,
                    witnesses,
                    paid,
                },
            }
        };
        let branches = law.statement.cases.iter().enumerate().map(give).collect();
        let paid = left.atoms.iter().map(|it| it.id).collect();
        Some(Sketch::Use {
            law,
            args,
            paid,
            branches,
        })
    }
}

/// The goal as it stands at `left`.
pub fn statement_of(left: &Left, cases: &[Disjunct]) -> Statement {
    let solved = |case: &Disjunct| Disjunct {
        exists: case.exists.clone(),
        conjuncts: put_all(&case.conjuncts, &left.solved),
    };
    let cases = Vec::from_iter(cases.iter().map(solved));
    let own = Vec::from_iter(left.facts().chain(left.terms().cloned()));
    let free = |case: &Disjunct| {
        let mut all = variables(&case.conjuncts);
        all.retain(|it| {
            case.exists
                .iter()
                .all(|bound| Some(&bound.name) != name_of(it))
        });
        all
    };
    let free = Vec::from_iter(cases.iter().flat_map(free));
    Statement {
        variables: binders(&variables(own.iter().chain(&free))),
        left: own,
        cases,
    }
}

fn opened<'t>(left: &Left<'t>, at: usize) -> Vec<Taken<'t>> {
    let count = left
        .theory
        .predicate(&left.atoms[at].term)
        .map_or(0, |it| it.cases.len());
    (0..count).filter_map(|case| left.open(at, case)).collect()
}

fn unfolding(left: &Left, at: usize, cases: Vec<Taken>, proofs: Vec<Sketch>) -> Option<Sketch> {
    let atom = &left.atoms[at];
    let branch = |(
        Taken {
            variables, atoms, ..
        },
        proof,
    )| Branch {
        variables,
        atoms,
        proof,
    };
    Some(Sketch::Use {
        law: left.theory.predicate(&atom.term)?.unfolding.clone(),
        args: atom.term.args().to_vec(),
        paid: vec![atom.id],
        branches: cases.into_iter().zip(proofs).map(branch).collect(),
    })
}

/// The cases of atom number `at` that are not plainly impossible.
fn viable<'t>(left: &Left<'t>, at: usize) -> Vec<&'t Disjunct> {
    let (theory, atom) = (left.theory, &left.atoms[at].term);
    let Some(predicate) = theory.predicate(atom) else {
        return Vec::new();
    };
    let known = predicate.unfolding.statement.at(atom.args());
    let is_possible = |case: &&Disjunct| {
        theory.budget.spend(case.conjuncts.len());
        let is_free = |term: &Term| !case.exists.iter().any(|it| term.mentions(&it.name));
        case.conjuncts
            .iter()
            .all(|conjunct| match (theory.place(conjunct), conjunct.args()) {
                (Some(_), [address, ..]) if is_free(address) => {
                    let cell = crate::terms::with_argument(conjunct, 0, &put(address, &known));
                    theory.place(&cell).is_none_or(|it| left.has_room(&it, at))
                }
                _ if conjunct.is_spatial() => true,
                _ if is_free(conjunct) => left.evident(&put(conjunct, &known)) != Truth::No,
                // A case of a `match` is an equation with a constructor.
                (_, [value, pattern]) if *conjunct.op() == Op::Eq && is_free(value) => {
                    let value = put(value, &known);
                    ![&value, pattern]
                        .into_iter()
                        .all(crate::terms::is_constructor)
                        || value.op() == pattern.op()
                }
                _ => true,
            })
    };
    predicate.disjuncts().iter().filter(is_possible).collect()
}

/// An atom that is best opened at once: it is an abbreviation, or it can only be empty.
fn forced(left: &Left) -> Option<usize> {
    (0..left.atoms.len()).find(|&at| {
        left.theory
            .predicate(&left.atoms[at].term)
            .is_some_and(|predicate| match viable(left, at)[..] {
                [] => true,
                [only] => !predicate.is_recursive || !only.conjuncts.iter().any(Term::is_spatial),
                _ => false,
            })
    })
}

/// The proof that a left side is contradictory, if opening the forced atoms shows that.
pub fn absurdity(left: Option<Left>) -> Option<Sketch> {
    let Some(left) = left else {
        return Some(Sketch::Absurd);
    };
    let at = forced(&left).filter(|_| !left.theory.budget.is_over())?;
    let mut cases = opened(&left, at);
    let proofs = cases
        .iter_mut()
        .map(|it| absurdity(it.left.take()))
        .collect::<Option<_>>()?;
    unfolding(&left, at, cases, proofs)
}

/// The most promising splits, the best first.
fn splits(left: &Left, goal: Goal, partial: &[Match], hints: Vec<Term>) -> Vec<Split> {
    let (theory, best) = (left.theory, partial.first());
    let unpaid = Vec::from_iter(
        best.iter()
            .flat_map(|it| it.unpaid.iter().map(|it| &it.term)),
    );
    let doubts = Vec::from_iter(partial.iter().take(2).flat_map(|it| it.doubts.first()));
    let mut ranked = Vec::new();
    for (at, atom) in left.atoms.iter().enumerate() {
        let Some(predicate) = theory.predicate(&atom.term) else {
            continue;
        };
        let roots = theory.roots(&atom.term);
        let ends = predicate.changing.iter().map(|&at| &atom.term.args()[at]);
        let is_wanted = |end: &Term| unpaid.iter().any(|it| contains(it, end));
        let is_shared = |it: &Term| {
            left.terms()
                .filter(|atom| theory.roots(atom).contains(it))
                .count()
                > 1
        };
        let in_doubt = |it: &Term| doubts.iter().any(|doubt| contains(doubt, it));
        let points = [
            (atom.is_smaller && goal.hypothesis.is_some(), 4),
            (
                unpaid
                    .iter()
                    .flat_map(|it| theory.roots(it))
                    .any(|it| roots.contains(&it)),
                2,
            ),
            (roots.iter().chain(ends).any(is_wanted), 2),
            (roots.iter().any(is_shared), 4),
            (best.is_none_or(|it| it.used[at].is_none()), 2),
            (variables([&atom.term]).iter().any(in_doubt), 2),
        ];
        let score: i64 = points.iter().filter(|it| it.0).map(|it| it.1).sum();
        ranked.push((score - i64::from(atom.depth.min(2)), Split::Atom(at)));
    }
    let is_nearly = best.is_some_and(|it| it.unpaid.is_empty() && it.spare().next().is_none());
    let mut facts = Vec::from_iter(
        doubts
            .into_iter()
            .map(|it| (if is_nearly { 7 } else { 5 }, it.clone())),
    );
    let disjunctions = left.others.iter().filter(|it| *it.op() == Op::Or);
    let is_relevant = |it: &&Term| {
        variables([*it])
            .iter()
            .any(|it| unpaid.iter().any(|atom| contains(atom, it)))
    };
    let (relevant, other): (Vec<_>, Vec<_>) = disjunctions.partition(is_relevant);
    facts.extend(relevant.first().map(|it| (12, it.args()[0].clone())));
    facts.extend(other.first().map(|it| (3, it.args()[0].clone())));
    for term in left.terms().chain(unpaid.iter().copied()) {
        term.visit(&mut |part| {
            facts.extend((*part.op() == Op::If).then(|| (10, part.args()[0].clone())))
        });
    }
    // If the right side never asks that pointers differ, what holds where they all do holds anyway.
    if sample::separates(theory, goal.cases) || !sample::can_sample(left) {
        facts.extend(hints.into_iter().take(2).map(|it| (3, it)));
    }
    for (score, fact) in facts {
        let is_new = ranked.iter().all(|it| it.1 != Split::Fact(fact.clone()));
        if is_new
            && !has_unknown(&fact)
            && fact.is_locally_closed()
            && (score != 10 || left.truth(&fact) == Truth::Maybe)
        {
            ranked.push((score, Split::Fact(fact)));
        }
    }
    ranked.sort_by_key(|it| -it.0);
    ranked.into_iter().take(MAX_SPLITS).map(|it| it.1).collect()
}
