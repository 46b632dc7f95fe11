//! Pays for wanted atoms with owned ones: a depth-first search that unifies, and builds an atom
//! from its parts where a law allows.
//!
//! An *unknown* is a variable whose name starts with `?`. Unification only proposes values for the
//! unknowns. Where it cannot make two terms the same it leaves their equation as one more wanted
//! fact, and a solution counts only if all the wanted facts follow.

use super::facts::Facts;
use super::linear::Linear;
use crate::derive::terms::{Substitution, address, equal, name_of, operands, variables_of};
use crate::{Name, Op, Sort, Term};

/// The unknown numbered `number`.
pub fn unknown(number: usize, sort: &Sort) -> Term {
    Term::new(Op::Var(Name::new(&format!("?{number}"))), [], sort.clone())
}

/// Whether `term` is an unknown. One that is left in a proof may have any value.
pub fn is_unknown(term: &Term) -> bool {
    name_of(term).is_some_and(|name| name.starts_with('?'))
}

fn is_open(term: &Term) -> bool {
    is_unknown(term) || term.args().iter().any(is_open)
}

/// The values found so far, and the facts that they must satisfy.
#[derive(Clone)]
pub struct Search<'f, 'a> {
    pub facts: &'f Facts<'a>,
    values: Substitution,
    pub wanted: Vec<Term>,
}

impl<'f, 'a> Search<'f, 'a> {
    pub fn new(facts: &'f Facts<'a>) -> Search<'f, 'a> {
        Search {
            facts,
            values: Substitution::default(),
            wanted: Vec::new(),
        }
    }

    /// `term` with the values found so far.
    pub fn resolve(&self, term: &Term) -> Term {
        self.values.apply(term)
    }

    /// Makes two terms equal by giving unknowns values. It changes nothing if it fails.
    pub fn unify(&mut self, a: &Term, b: &Term) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        let before = self.values.clone();
        if self.structurally(&self.facts.value(&a), &self.facts.value(&b)) {
            return true;
        }
        self.values = before.clone();
        let (a, b) = (self.facts.normal(&a), self.facts.normal(&b));
        if self.structurally(&a, &b) {
            return true;
        }
        self.values = before;
        let gap = (*a.sort() == Sort::Int).then(|| Linear::difference(&a, &b));
        let solution = gap.and_then(|gap| gap.solution(is_unknown));
        solution.is_some_and(|(variable, value)| self.structurally(&variable, &value))
    }

    fn structurally(&mut self, a: &Term, b: &Term) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a == b || a.sort() != b.sort() {
            return a == b;
        }
        for (variable, value) in [(&a, &b), (&b, &a)] {
            if is_unknown(variable) {
                let fits = name_of(variable).is_some_and(|name| !value.mentions(name));
                if fits && value.is_locally_closed() {
                    self.values.solve(variable, value);
                    return true;
                }
            }
        }
        let mut pairs = a.args().iter().zip(b.args());
        a.op() == b.op() && !a.args().is_empty() && pairs.all(|(a, b)| self.structurally(a, b))
    }

    /// Wants `fact`. False if it is already seen not to follow.
    pub fn want(&mut self, fact: &Term) -> bool {
        for part in operands(&Op::And, fact) {
            if matches!((part.op(), part.args()), (Op::Eq, [a, b]) if self.unify(a, b)) {
                continue;
            }
            let part = self.resolve(&part);
            if is_open(&part) {
                self.wanted.push(part);
            } else if !self.facts.entail(&part) {
                return false;
            }
        }
        true
    }

    /// Makes `wanted` the atom `owned`. The addresses of two cells must unify outright.
    pub fn pay(&mut self, wanted: &Term, owned: &Term) -> bool {
        let mut pairs = wanted.args().iter().zip(owned.args());
        wanted.op() == owned.op()
            && address(wanted).is_none_or(|at| self.unify(at, &owned.args()[0]))
            && pairs.all(|(a, b)| a.sort() == b.sort() && self.want(&equal(a, b)))
    }

    /// How soon to pay for `atom`: the fewer ways there can be, the sooner.
    pub fn urgency(&self, atom: &Term) -> u8 {
        match address(atom) {
            Some(at) => u8::from(is_open(&self.resolve(at))),
            None if atom.args().iter().all(|it| is_open(&self.resolve(it))) => 3,
            None => 2,
        }
    }

    /// Finds values that make all the wanted facts follow. An integer that nothing fixes is 0.
    pub fn settled(mut self) -> Option<Search<'f, 'a>> {
        loop {
            let waiting = std::mem::take(&mut self.wanted);
            waiting.iter().all(|fact| self.want(fact)).then_some(())?;
            if self.wanted.len() >= waiting.len() {
                break;
            }
        }
        let Some(fact) = self.wanted.pop() else {
            return Some(self);
        };
        let attempt = |prepare: &dyn Fn(&mut Search<'f, 'a>) -> bool| {
            let mut next = self.clone();
            prepare(&mut next).then(|| next.settled())?
        };
        if *fact.op() == Op::Or {
            let mut disjuncts = operands(&Op::Or, &fact).into_iter();
            return disjuncts.find_map(|disjunct| attempt(&|next| next.want(&disjunct)));
        }
        let mut known = self.facts.known();
        (known.find_map(|known| attempt(&|next| next.unify(&fact, known)))).or_else(|| {
            attempt(&|next| {
                for variable in variables_of([&fact]).iter().map(Term::var) {
                    if is_unknown(&variable) && *variable.sort() == Sort::Int {
                        next.unify(&variable, &Term::int(0));
                    }
                }
                next.facts.entail(&next.resolve(&fact))
            })
        })
    }
}
