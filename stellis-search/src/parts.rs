//! Divides a goal into parts that can be proved one by one.
//!
//! Cases multiply within a goal, but only add up across lemmas. Two atoms are in one part if they
//! share a variable, or, where that leaves the goal in one piece, if one pays for the other in a sample.

use crate::conjecture::{Conjecture, MAX_SIZE};
use crate::law::{Id, Sketch, Use};
use crate::left::{Atom, Left};
use crate::lemmas::{Method, apply};
use crate::matcher::{Match, Matcher, Mode};
use crate::prover::{Goal, Prover, absurdity};
use crate::sample;
use crate::terms::{is_unknown, negation, positive, put, put_all, variables};
use fastrand::Rng;
use rustc_hash::FxHashMap;
use stellis_syntax::{Op, Term};

#[derive(Default)]
struct Part {
    owned: Vec<Id>,
    wanted: Vec<Term>,
    /// Whether a later part may borrow from it.
    is_lender: bool,
}

impl Part {
    fn indices(&self, left: &Left) -> Vec<usize> {
        Vec::from_iter((0..left.atoms.len()).filter(|&at| self.owned.contains(&left.atoms[at].id)))
    }
}

/// A union-find over the owned atoms, then the wanted conjuncts, then the facts.
struct Groups(Vec<usize>);

impl Groups {
    fn find(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The groups of `items` that share a variable which `links` takes.
    fn by_variables(items: &[Term], links: impl Fn(&Term) -> bool) -> Groups {
        let (mut groups, mut first) = (Groups((0..items.len()).collect()), FxHashMap::default());
        for (index, item) in items.iter().enumerate() {
            for variable in variables([item]).into_iter().filter(&links) {
                groups.join(index, *first.entry(variable).or_insert(index));
            }
        }
        groups
    }

    /// The parts whose sides differ, if there are several.
    fn parts(mut self, left: &Left, wanted: &[Term]) -> Option<Vec<Part>> {
        let mut parts = Vec::from_iter(self.0.iter().map(|_| Part::default()));
        for (index, atom) in left.atoms.iter().enumerate() {
            parts[self.find(index)].owned.push(atom.id);
        }
        for (term, index) in wanted.iter().zip(left.atoms.len()..) {
            parts[self.find(index)].wanted.push(term.clone());
        }
        parts.retain(|part| {
            let owned = left.atoms.iter().filter(|it| part.owned.contains(&it.id));
            let wanted = part.wanted.iter().filter(|it| it.is_spatial());
            wanted.count() != part.owned.len()
                || owned.into_iter().any(|it| !part.wanted.contains(&it.term))
        });
        (parts.len() > 1).then_some(parts)
    }
}

/// The parts of `left |- start`, where `start` is a match that has not begun.
fn parts(left: &Left, goal: Goal, start: &Match) -> Option<Vec<Part>> {
    let (theory, wanted) = (left.theory, start.conjuncts());
    if wanted.iter().filter(|it| it.is_spatial()).count() < 2 {
        return None;
    }
    let items = Vec::from_iter(left.terms().chain(&wanted).cloned().chain(left.facts()));
    theory.budget.spend(2 * items.len());
    if let Some(parts) = Groups::by_variables(&items, |_| true).parts(left, &wanted) {
        return Some(parts);
    }
    let sample = sample::unfolded(left, &vec![1; left.atoms.len()], &mut Rng::with_seed(0)).ok()?;
    let matcher = Matcher::of(&sample, goal.cases, Mode::Sample(1));
    let (mut groups, mut placed) = (
        Groups::by_variables(&items, is_unknown),
        vec![false; items.len()],
    );
    for (cell, used) in sample.atoms.iter().zip(&matcher.complete.first()?.used) {
        let pair = [cell.origin, left.atoms.len() + used.as_ref()?.1];
        groups.join(pair[0], pair[1]);
        pair.into_iter().for_each(|it| placed[it] = true);
    }
    // An atom that is empty in the sample goes with those that start where it does.
    let atoms = Vec::from_iter((0..items.len()).filter(|&at| items[at].is_spatial()));
    for &empty in atoms.iter().filter(|&&at| !placed[at]) {
        let roots = theory.roots(&items[empty]);
        let shares = |at: &&usize| {
            theory
                .roots(&items[**at])
                .iter()
                .any(|it| roots.contains(it))
        };
        atoms
            .iter()
            .filter(shares)
            .for_each(|&at| groups.join(empty, at));
    }
    groups.parts(left, &wanted)
}

/// `parts` in an order in which each comes before those that it borrows from, since their cells are
/// folded away in their turn. What shows of the first cell of a predicate is [remembered](remember), so
/// a circle can be broken there. Otherwise two of its parts become one.
fn ordered(left: &Left, parts: Vec<Part>) -> Vec<Part> {
    let borrowed = |part: &Part| {
        let lenders = Conjecture::new(left, &part.indices(left), part.wanted.clone()).lenders;
        Vec::from_iter(lenders.into_iter().map(|at| &left.atoms[at]))
    };
    let mut rest = Vec::from_iter(parts.into_iter().map(|it| (borrowed(&it), it)));
    let mut order = Vec::new();
    while !rest.is_empty() {
        if left.theory.budget.is_over() {
            return Vec::new();
        }
        left.theory.budget.spend(rest.len() * rest.len() / 4);
        let borrower = |at: usize, counts_roots: bool| {
            let part = &rest[at].1;
            let is_root = |atom: &Atom| {
                let roots = left.theory.roots(&atom.term);
                part.wanted.iter().any(|it| left.theory.roots(it) == roots)
            };
            let is_lent =
                |atom: &&Atom| part.owned.contains(&atom.id) && (counts_roots || !is_root(atom));
            rest.iter().position(|it| it.0.iter().any(is_lent))
        };
        let free = |counts_roots| (0..rest.len()).find(|&at| borrower(at, counts_roots).is_none());
        if let Some(at) = free(true).or_else(|| free(false)) {
            let is_lender =
                borrower(at, true).is_some() || order.iter().any(|it: &Part| it.is_lender);
            order.push(Part {
                is_lender,
                ..rest.remove(at).1
            });
        } else {
            // Going from each part to its borrower ends in the circle.
            let next = |at| borrower(at, false).unwrap_or(at);
            let first = (0..rest.len()).fold(0, |at, _| next(at));
            let second = next(first);
            let (other, mut part) = (
                rest.remove(first.max(second)).1,
                rest.remove(first.min(second)).1,
            );
            part.owned.extend(other.owned);
            part.wanted.extend(other.wanted);
            rest.push((borrowed(&part), part));
        }
    }
    order
}

/// A step on the way to the rest of a proof.
enum Prefix {
    Uses(Vec<Use>),
    /// A fact, and why its denial is absurd.
    Fact(Term, Sketch),
}

/// Learns the disequations of the predicates in `wanted` that `left` implies. Once its cells are
/// folded away, those are all that shows a later part that the predicate is not empty.
fn remember(left: &mut Left, wanted: &[Term], steps: &mut Vec<Prefix>) -> Option<()> {
    for atom in wanted {
        let Some(predicate) = left.theory.predicate(atom).filter(|it| it.separates) else {
            continue;
        };
        let known = predicate.unfolding.statement.at(atom.args());
        for case in predicate.disjuncts() {
            let is_free = |it: &Term| {
                *it.op() == Op::Ne && !case.exists.iter().any(|bound| it.mentions(&bound.name))
            };
            for fact in case.conjuncts.iter().map(positive).filter(is_free) {
                let fact = put(&fact, &known);
                let is_new = !crate::terms::has_unknown(&fact)
                    && !left.apart.iter().any(|it| it.alike(&fact));
                if let Some(absurd) = is_new
                    .then(|| absurdity(left.with(&negation(&fact))))
                    .flatten()
                {
                    left.assume(&fact)?;
                    steps.push(Prefix::Fact(fact, absurd));
                }
            }
        }
    }
    Some(())
}

impl<'t> Prover<'t> {
    pub fn by_parts(&mut self, whole: &Left<'t>, goal: Goal, fuel: i32) -> Option<Sketch> {
        let ([case], false) = (goal.cases, whole.atoms.iter().any(|it| it.is_smaller)) else {
            return None;
        };
        let parts = parts(
            whole,
            goal,
            &Match::new(whole, &case.exists, &case.conjuncts, &whole.solved),
        )?;
        let parts = Some(ordered(whole, parts)).filter(|it| it.len() > 1)?;
        let (mut rest, mut steps) = (Some(whole.clone()), Vec::new());
        for part in &parts {
            let Some(mut left) = rest.take() else {
                break;
            };
            let wanted = put_all(&part.wanted, &left.solved);
            let own = part.indices(&left);
            if own.len() + wanted.len() > MAX_SIZE || self.theory.budget.is_over() {
                return None;
            }
            let standard = Conjecture::new(&left, &own, wanted.clone()).standard(self.theory, None);
            let law = self.lemma(&standard.statement, Method::Direct, fuel)?;
            if part.is_lender {
                remember(&mut left, &wanted, &mut steps)?;
            }
            let (mut uses, after) = apply(&left, &law, standard.args)?;
            rest = after;
            // What was borrowed comes back, last, and is still the atom of its own part.
            let step = uses.last_mut()?;
            let borrowed = step.paid.len() - own.len();
            for (new, old) in step
                .atoms
                .iter_mut()
                .rev()
                .zip(step.paid.iter().rev())
                .take(borrowed)
            {
                let atoms = rest.iter_mut().flat_map(|it| &mut it.atoms);
                atoms.filter(|it| it.id == *new).for_each(|it| it.id = *old);
                *new = *old;
            }
            steps.push(Prefix::Uses(uses));
        }
        let last = self.solve(rest, goal, fuel - 2).ok()?;
        Some(
            steps
                .into_iter()
                .rev()
                .fold(last, |proof, step| match step {
                    Prefix::Uses(uses) => proof.after(uses),
                    Prefix::Fact(fact, absurd) => Sketch::Split(fact, Box::new([proof, absurd])),
                }),
        )
    }
}
