//! Builds a right side from the atoms of a left side, by cancelling and by folding.
//!
//! This is a depth-first search that never changes the left side. Existentials are unknowns, which
//! unification fills in. An atom that nothing pays for is set aside, so a search that fails still tells
//! how far it got: those *partial matches* are what lemmas are conjectured from.

use crate::law::{Id, Law, Sketch, Use};
use crate::left::{Left, Truth};
use crate::linear::Linear;
use crate::names::Role;
use crate::terms::{
    Values, bulk, changed, contains, equal, equations, has_unknown, is_constructor, is_int,
};
use crate::terms::{
    is_null, is_plain, is_unknown, name_of, positive, put, put_all, same_head, values,
};
use crate::theory::Place;
use std::rc::Rc;
use stellis_syntax::{Disjunct, Op, Sort, Term, Variable};

/// How many predicates may be unfolded in a row with no cell among them.
const MAX_IDLE: u32 = 4;

/// The most hints that are kept.
const MAX_HINTS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Every owned atom is to be used.
    Whole,
    /// The same, but a wanted atom may be set aside.
    Partial,
    /// Some may be left over.
    Frame,
    /// The left side is a sample, whose pointers are equal only if they are the same term. The search
    /// stops at this many matches.
    Sample(usize),
}

#[derive(Clone)]
pub struct Wanted {
    pub term: Term,
    id: Id,
    /// The index of the atom of the right side that it is part of.
    origin: usize,
    /// How many unfoldings in a row led to it with no cell.
    idle: u32,
}

/// A list whose tails are shared.
struct Trail<T>(Option<Rc<(T, Trail<T>)>>);

impl<T> Clone for Trail<T> {
    fn clone(&self) -> Trail<T> {
        Trail(self.0.clone())
    }
}

impl<T> Trail<T> {
    fn push(&mut self, item: T) {
        *self = Trail(Some(Rc::new((item, self.clone()))));
    }

    /// The newest first.
    fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.as_ref(), |it| it.1.0.as_ref()).map(|it| &it.0)
    }
}

/// A wanted atom, and the case and the parts that it is folded from.
struct Fold {
    law: Rc<Law>,
    args: Vec<Term>,
    parts: Vec<Id>,
    id: Id,
}

/// A state of the search.
#[derive(Clone)]
pub struct Match {
    /// Which disjunct of the right side it is for, and the unknowns of that.
    pub case: usize,
    pub unknowns: Vec<Term>,
    wanted: Vec<Wanted>,
    /// The atoms that nothing pays for.
    pub unpaid: Vec<Wanted>,
    /// The wanted facts that still have unknowns.
    pub owed: Vec<Term>,
    /// The wanted facts that the left side leaves open.
    pub doubts: Vec<Term>,
    /// For each owned atom that is used, the atom that it pays for and the origin of that.
    pub used: Vec<Option<(Id, usize)>>,
    values: Trail<(stellis_syntax::Name, Term)>,
    folds: Trail<Fold>,
    /// The atoms of the right side itself.
    top: Rc<[Id]>,
    next_unknown: usize,
    pub next_id: Id,
}

impl Match {
    /// The start, for `conjuncts` with the `known` values, and with an unknown for each of `exists`.
    pub fn new(left: &Left, exists: &[Variable], conjuncts: &[Term], known: &Values) -> Match {
        let mut it = Match {
            case: 0,
            unknowns: Vec::new(),
            wanted: Vec::new(),
            unpaid: Vec::new(),
            owed: Vec::new(),
            doubts: Vec::new(),
            used: vec![None; left.atoms.len()],
            values: Trail(None),
            folds: Trail(None),
            top: Rc::new([]),
            next_unknown: 0,
            next_id: left.next_id,
        };
        for variable in exists {
            let role = left.theory.names.role(&Term::var(variable));
            let unknown = it.unknown(left, &variable.sort, role);
            it.unknowns.push(unknown);
        }
        let known = [&values(exists, &it.unknowns), &known[..]].concat();
        left.theory
            .budget
            .spend(conjuncts.len() * (4 + known.len()) / 4);
        let large = conjuncts.iter().filter(|it| bulk(it) > 0);
        let work = large.map(|it| bulk(it) + it.size() as usize * known.len() / 512);
        left.theory.budget.spend(work.sum());
        it.top = it.want(put_all(conjuncts, &known), None).into();
        it
    }

    fn unknown(&mut self, left: &Left, sort: &Sort, role: Role) -> Term {
        self.next_unknown += 1;
        (left.theory.names).unknown(self.next_unknown - 1, sort, role)
    }

    /// Asks for `conjuncts`, ahead of the other atoms. `parent` is their origin and their idleness.
    fn want(&mut self, conjuncts: Vec<Term>, parent: Option<(usize, u32)>) -> Vec<Id> {
        let mut ids = Vec::new();
        for term in conjuncts {
            if term.is_spatial() {
                let ((origin, idle), id) = (parent.unwrap_or((ids.len(), 0)), self.next_id);
                self.wanted.insert(
                    ids.len(),
                    Wanted {
                        term,
                        id,
                        origin,
                        idle,
                    },
                );
                ids.push(id);
                self.next_id += 1;
            } else {
                self.owed.push(term);
            }
        }
        ids
    }

    /// Pays for `wanted` with owned atom number `owned`.
    fn cancel(mut self, left: &Left, wanted: &Wanted, owned: usize) -> Match {
        self.used[owned] = Some((wanted.id, wanted.origin));
        (self.owed).extend(equations(&left.atoms[owned].term, &wanted.term));
        self
    }

    /// Pays for the first wanted atom with owned atom number `owned`.
    pub fn starting_with(mut self, left: &Left, owned: usize) -> Match {
        let first = self.wanted.remove(0);
        self.cancel(left, &first, owned)
    }

    /// What it has yet to look at: the atoms, and then the facts.
    pub fn conjuncts(&self) -> Vec<Term> {
        let atoms = self.wanted.iter().chain(&self.unpaid).map(|it| &it.term);
        atoms.chain(&self.owed).cloned().collect()
    }

    pub fn bind(&mut self, unknown: &Term, value: Term) -> Option<()> {
        let binding = [(name_of(unknown)?.clone(), value)];
        let atoms = self.wanted.iter_mut().chain(&mut self.unpaid);
        for term in atoms.map(|it| &mut it.term).chain(&mut self.owed) {
            if let Some(new) = changed(term, &binding) {
                *term = Some(new).filter(Term::within_limits)?;
            }
        }
        let [binding] = binding;
        self.values.push(binding);
        Some(())
    }

    /// The value of each unknown that has one. No value mentions such an unknown.
    pub fn values(&self) -> Values {
        let mut all = Values::new();
        for (name, value) in self.values.iter() {
            all.push((name.clone(), put(value, &all)));
        }
        all
    }

    /// The indices of the owned atoms that it does not use.
    pub fn spare(&self) -> impl Iterator<Item = usize> {
        (0..self.used.len()).filter(|&at| self.used[at].is_none())
    }

    /// How far it is from a proof.
    pub fn distance(&self) -> usize {
        let equations = self.doubts.iter().filter(|it| *it.op() == Op::Eq);
        self.spare().count() + self.unpaid.len() + self.doubts.len() + 2 * equations.count()
    }

    /// The folds, the values of the unknowns of the right side, and what then pays for its atoms.
    pub fn finish(&self, left: &Left) -> Option<(Vec<Use>, Vec<Term>, Vec<Id>)> {
        let known = self.values();
        let close = |terms: &[Term]| -> Option<Vec<Term>> {
            (terms
                .iter()
                .map(|it| crate::witness::ground(left, put(it, &known))))
            .collect()
        };
        let payer = |id: &Id| {
            let at = self
                .used
                .iter()
                .position(|it| it.is_some_and(|it| it.0 == *id));
            at.map_or(*id, |at| left.atoms[at].id)
        };
        let folds = self.folds.iter().map(|fold| {
            left.theory.budget.spend(2 + known.len() / 4);
            Some(Use {
                law: fold.law.clone(),
                args: close(&fold.args)?,
                paid: fold.parts.iter().map(payer).collect(),
                variables: Vec::new(),
                atoms: vec![fold.id],
            })
        });
        let folds = folds.collect::<Option<_>>()?;
        Some((
            folds,
            close(&self.unknowns)?,
            self.top.iter().map(payer).collect(),
        ))
    }

    /// The proof that a complete match is.
    pub fn proof(&self, left: &Left) -> Option<Sketch> {
        let ((folds, witnesses, paid), case) = (self.finish(left)?, self.case);
        Some(
            Sketch::Give {
                case,
                witnesses,
                paid,
            }
            .after(folds),
        )
    }
}

/// A search, and what it has found.
pub struct Matcher<'l, 't> {
    pub left: &'l Left<'t>,
    mode: Mode,
    /// How many more states it may visit.
    steps: usize,
    pub complete: Vec<Match>,
    /// The matches that leave atoms or doubts.
    pub partial: Vec<Match>,
    /// Equations between pointers that would have let it go on.
    pub hints: Vec<Term>,
    /// Whether it passed over a possibility.
    pub is_cut_short: bool,
}

impl<'l, 't> Matcher<'l, 't> {
    pub fn new(left: &'l Left<'t>, mode: Mode) -> Matcher<'l, 't> {
        Matcher {
            left,
            mode,
            steps: 0,
            complete: Vec::new(),
            partial: Vec::new(),
            hints: Vec::new(),
            is_cut_short: false,
        }
    }

    /// Looks for matches of a disjunction, whose variables may be solved on the left.
    pub fn of(left: &'l Left<'t>, cases: &[Disjunct], mode: Mode) -> Matcher<'l, 't> {
        let mut matcher = Matcher::new(left, mode);
        for (case, it) in cases.iter().enumerate() {
            if left.theory.budget.is_far_over() {
                matcher.is_cut_short = true;
            } else if !matcher.is_done() {
                let start = Match::new(left, &it.exists, &it.conjuncts, &left.solved);
                matcher.run(Match { case, ..start });
            }
        }
        matcher
    }

    pub fn run(&mut self, start: Match) {
        self.steps = 300 + 20 * (start.wanted.len() + start.used.len());
        self.explore(start);
    }

    fn is_sample(&self) -> bool {
        matches!(self.mode, Mode::Sample(_))
    }

    fn is_done(&self) -> bool {
        self.complete.len()
            >= if let Mode::Sample(count) = self.mode {
                count
            } else {
                1
            }
    }

    /// Solves the owed equations for unknowns, and looks at the facts that have none. `None` if one fails.
    pub fn settle(&mut self, it: &mut Match) -> Option<()> {
        let mut at = 0;
        while at < it.owed.len() {
            let budget = &self.left.theory.budget;
            budget.spend(1 + 2 * bulk(&it.owed[at]));
            if budget.is_far_over() {
                self.is_cut_short = true;
                return None;
            }
            let fact = positive(&it.owed[at]);
            if *fact.op() == Op::And {
                it.owed.splice(at..=at, fact.args().iter().cloned());
            } else if let Some(parts) = decomposed(&fact) {
                it.owed.splice(at..=at, parts?);
            } else if !has_unknown(&fact) {
                it.owed.remove(at);
                self.judge(it, fact)?;
            } else if let Some((unknown, value)) = definition(&fact) {
                it.owed.remove(at);
                budget.spend((it.wanted.len() + it.owed.len()) / 4);
                let stale = it
                    .owed
                    .iter()
                    .filter(|it| bulk(it) > 0 && contains(it, &unknown));
                budget.spend(stale.map(bulk).sum());
                it.bind(&unknown, value)?;
                at = 0;
            } else {
                it.owed[at] = fact;
                at += 1;
            }
        }
        Some(())
    }

    fn judge(&mut self, it: &mut Match, fact: Term) -> Option<()> {
        let is_of_pointers = matches!(fact.op(), Op::Eq | Op::Ne)
            && matches!(fact.args(), [a, b] if is_int(a) && !self.left.is_number(a, b))
            && fact.args().iter().all(is_plain);
        if is_of_pointers && self.is_sample() {
            return ((fact.args()[0] == fact.args()[1]) == (*fact.op() == Op::Eq)).then_some(());
        }
        match self.left.truth(&fact) {
            Truth::Yes => {}
            Truth::No => return None,
            Truth::Maybe if is_of_pointers && *fact.op() == Op::Eq => {
                if self.hints.len() < MAX_HINTS && !self.hints.iter().any(|it| it.alike(&fact)) {
                    self.hints.push(fact);
                }
                return None;
            }
            Truth::Maybe => it.doubts.push(fact),
        }
        Some(())
    }

    /// The index of the wanted atom that is best known, among the first `count`.
    fn choose(&self, it: &Match, count: usize, only_cells: bool) -> Option<usize> {
        let rank = |term: &Term| {
            let is_known = |it: &Term| {
                !has_unknown(it) && !is_null(it) && is_int(it) && !self.left.is_number(it, it)
            };
            let is_cell = *term.op() == Op::DataAt || self.left.theory.place(term).is_some();
            match (is_cell, term.args().iter().any(is_known)) {
                (true, _) if !has_unknown(&term.args()[0]) => Some(0),
                (false, _) if only_cells => None,
                (false, _) if !has_unknown(term) => Some(1),
                (true, true) => Some(2),
                (false, true) => Some(3),
                (false, false) => Some(4),
                (true, false) => Some(5),
            }
        };
        let mut best = None;
        for (at, wanted) in it.wanted[..count].iter().enumerate() {
            match rank(&wanted.term) {
                Some(0) => return Some(at),
                Some(rank) if best.is_none_or(|(least, _)| rank < least) => best = Some((rank, at)),
                _ => {}
            }
        }
        best.map(|it| it.1)
    }

    fn explore(&mut self, mut it: Match) {
        if self.enter(&mut it) {
            match self.choose(&it, it.wanted.len(), false) {
                Some(at) => self.pay(it, at, false),
                None => self.finish(it),
            }
        }
    }

    /// Whether the search goes on from a new state.
    fn enter(&mut self, it: &mut Match) -> bool {
        let budget = &self.left.theory.budget;
        budget.spend(2 + (it.wanted.len() + it.used.len()) / 8);
        if self.steps == 0 || budget.is_over() {
            self.is_cut_short = true;
            return false;
        }
        self.steps -= 1;
        !self.is_done() && self.settle(it).is_some()
    }

    /// Tries each way to pay for wanted atom number `at`, and then, unless it `must`, going without.
    fn pay(&mut self, mut it: Match, at: usize, must: bool) {
        let (left, wanted) = (self.left, it.wanted.remove(at));
        let place = left.theory.place(&wanted.term);
        let same = |owned: &usize| left.atoms[*owned].term == wanted.term;
        let is_there = |owned: &usize| {
            let owned = &left.atoms[*owned].term;
            owned.op() == wanted.term.op() && owned.args()[0] == wanted.term.args()[0]
        };
        let exact = match place {
            Some(_) => it.spare().find(is_there),
            None => it.spare().find(same),
        };
        // The cell at an address can pay for nothing else, and the same atom hardly ever does.
        if let Some(owned) = exact.filter(|_| place.is_some() || !self.is_sample()) {
            return self.explore(it.cancel(left, &wanted, owned));
        }
        let may_fit = |owned: &usize| {
            let owned = &left.atoms[*owned];
            same_head(&owned.term, &wanted.term)
                && self.may_be_at(owned.place.as_ref(), place.as_ref())
        };
        for owned in Vec::from_iter(it.spare().filter(may_fit)) {
            self.explore(it.clone().cancel(left, &wanted, owned));
        }
        let predicate = left.theory.predicate(&wanted.term);
        if let Some(predicate) = predicate {
            let mut order = Vec::from_iter(0..predicate.cases.len());
            order.sort_by_key(|&case| std::cmp::Reverse(predicate.cases[case].height));
            for case in order {
                self.unfold(&it, &wanted, case);
            }
        }
        let is_abbreviation = predicate.is_some_and(|it| !it.is_recursive && it.cases.len() == 1);
        if self.mode == Mode::Partial && !must && !is_abbreviation {
            it.unpaid.push(wanted);
            self.explore(it);
        }
    }

    /// A quick test that spares most cells a try.
    fn may_be_at(&self, owned: Option<&Place>, wanted: Option<&Place>) -> bool {
        let (Some(owned), Some(wanted)) = (owned, wanted) else {
            return true;
        };
        let are_pointers = name_of(&owned.base).is_some()
            && name_of(&wanted.base).is_some()
            && !is_unknown(&wanted.base)
            && !self.left.is_number(&owned.base, &wanted.base);
        !(self.is_sample() && are_pointers && owned.kind == wanted.kind)
    }

    fn unfold(&mut self, it: &Match, wanted: &Wanted, case: usize) -> Option<()> {
        let predicate = self
            .left
            .theory
            .predicate(&wanted.term)
            .filter(|_| !self.is_done())?;
        let (disjunct, case) = (&predicate.disjuncts()[case], &predicate.cases[case]);
        let mut it = it.clone();
        let mut args = wanted.term.args().to_vec();
        for (variable, role) in disjunct.exists.iter().zip(&case.roles) {
            args.push(it.unknown(self.left, &variable.sort, *role));
        }
        self.left.theory.budget.spend(2 * disjunct.conjuncts.len());
        let conjuncts = put_all(&disjunct.conjuncts, &case.folding.statement.at(&args));
        let has_cell = conjuncts
            .iter()
            .any(|it| it.is_spatial() && self.left.theory.place(it).is_some());
        let idle = if has_cell { 0 } else { wanted.idle + 1 };
        if idle > MAX_IDLE + self.left.theory.predicates.len() as u32 {
            self.is_cut_short = true;
            return None;
        }
        let parts = it.want(conjuncts, Some((wanted.origin, idle)));
        let (law, count, id) = (case.folding.clone(), parts.len(), wanted.id);
        it.folds.push(Fold {
            law,
            args,
            parts,
            id,
        });
        let is_abbreviation = !predicate.is_recursive && predicate.cases.len() == 1;
        if !has_cell || is_abbreviation {
            self.explore(it);
        } else if self.enter(&mut it) {
            // A case is worth taking only if one of its cells is there, which also ends the search.
            let cell = self.choose(&it, count, true)?;
            self.pay(it, cell, true);
        }
        Some(())
    }

    fn finish(&mut self, it: Match) {
        let is_paid =
            it.unpaid.is_empty() && (self.mode == Mode::Frame || it.spare().next().is_none());
        if self.is_sample() {
            if is_paid && crate::witness::may_hold(self.left, &it) {
                self.complete.push(it);
            }
            return;
        }
        let closed = is_paid.then(|| crate::witness::choose(self, &it)).flatten();
        match closed {
            Some(closed) if closed.doubts.is_empty() => self.complete.push(closed),
            _ => self.partial.push(closed.unwrap_or(it)),
        }
    }
}

/// The equations that stand for one between two fields or two constructor terms, or `Some(None)` if
/// there is no hope of it. For fields they are only sufficient, which is all that a proof can use.
fn decomposed(fact: &Term) -> Option<Option<Vec<Term>>> {
    let (Op::Eq, [a, b]) = (fact.op(), fact.args()) else {
        return None;
    };
    let is_field = |it: &Term| matches!(it.op(), Op::FieldAddr(_));
    let are_alike = is_field(a) && is_field(b) || is_constructor(a) && is_constructor(b);
    let pairs = || a.args().iter().zip(b.args()).map(|(a, b)| equal(a, b));
    are_alike.then(|| (a.op() == b.op()).then(|| pairs().collect()))
}

/// The unknown that `fact` defines, and its value.
fn definition(fact: &Term) -> Option<(Term, Term)> {
    let (Op::Eq, [a, b]) = (fact.op(), fact.args()) else {
        return None;
    };
    let defines = |(x, t): &(&Term, &Term)| is_unknown(x) && !contains(t, x);
    if let Some((unknown, value)) = [(b, a), (a, b)].into_iter().find(defines) {
        return Some((unknown.clone(), value.clone()));
    }
    let gap = is_int(a).then(|| Linear::above(a, b, 0))?;
    let mut unknowns = gap.atoms().filter(|it| is_unknown(it));
    unknowns.find_map(|it| {
        Some((
            it.clone(),
            gap.solve(it).filter(|value| !contains(value, it))?,
        ))
    })
}
