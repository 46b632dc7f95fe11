//! The left side of a goal as the search sees it: atoms and facts, with every equation that defines a
//! variable solved and put in.

use crate::law::{Id, Law, Statement, Use};
use crate::linear::{self, Linear};
use crate::names::Role;
use crate::pure::Pure;
use crate::terms::{
    Values, binders, changed, contains, equations, is_constructor, is_int, is_null,
};
use crate::terms::{is_plain, is_sum, name_of, negation, positive, put, put_all, unequal, values};
use crate::theory::{Place, Theory};
use std::rc::Rc;
use stellis_syntax::limits::MAX_DEPTH;
use stellis_syntax::{Disjunct, Op, Sort, Term, Variable};

/// The most nodes in a term that the value of a variable is put into.
const MAX_GROWING: u32 = 2_000;

#[derive(Clone)]
pub struct Atom {
    pub term: Term,
    pub id: Id,
    /// Where it is, if it is a cell or a record.
    pub place: Option<Place>,
    /// Whether the hypothesis of the induction under way holds of it.
    pub is_smaller: bool,
    /// How many unfoldings led to it.
    pub depth: u32,
    /// In a sample, the index of the atom that it is part of.
    pub origin: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Truth {
    Yes,
    No,
    Maybe,
}

/// A left side. The methods that add to it return `None` if it becomes contradictory.
#[derive(Clone)]
pub struct Left<'t> {
    pub theory: &'t Theory,
    pub atoms: Vec<Atom>,
    /// The variables that are eliminated. None occurs anywhere else.
    pub solved: Values,
    /// Disequations.
    pub apart: Vec<Term>,
    pub rows: Vec<Linear>,
    /// The facts that only the solver can use.
    pub others: Vec<Term>,
    /// The number of the next new variable, and of the next new atom.
    pub next_variable: usize,
    pub next_id: Id,
}

/// A case of a law, once it is taken on.
pub struct Taken<'t> {
    /// `None` if it contradicts the rest.
    pub left: Option<Left<'t>>,
    pub variables: Vec<Variable>,
    pub atoms: Vec<Id>,
}

impl<'t> Left<'t> {
    pub fn of(theory: &'t Theory, statement: &Statement) -> Option<Left<'t>> {
        let bound = statement.cases.iter().map(|it| it.exists.len());
        let mut left = Left {
            theory,
            atoms: Vec::new(),
            solved: Values::new(),
            apart: Vec::new(),
            rows: Vec::new(),
            others: Vec::new(),
            next_variable: statement.variables.len() + bound.sum::<usize>(),
            next_id: 0,
        };
        left.add(&statement.left, None)?;
        Some(left)
    }

    pub fn fresh(&mut self, sort: &Sort, role: Role) -> Term {
        self.next_variable += 1;
        (self.theory.names).variable(self.next_variable - 1, sort, role)
    }

    /// Takes on `conjuncts`, which come from opening `parent` if there is one.
    fn add(&mut self, conjuncts: &[Term], parent: Option<&Atom>) -> Option<()> {
        self.theory
            .budget
            .spend(2 * conjuncts.len() + self.atoms.len() / 4);
        let mut invariants = Vec::new();
        for conjunct in conjuncts.iter().filter(|it| it.is_spatial()) {
            let term = put(conjunct, &self.solved);
            if let Some(law) = self
                .theory
                .predicate(&term)
                .and_then(|it| it.invariant.get())
            {
                let fact = &law.statement.cases[0].conjuncts[0];
                invariants.push(put(fact, &law.statement.at(term.args())));
            }
            self.atoms.push(Atom {
                place: self.theory.place(&term),
                id: self.next_id,
                is_smaller: false,
                depth: parent.map_or(0, |it| it.depth + 1),
                origin: parent.map_or(0, |it| it.origin),
                term,
            });
            self.next_id += 1;
            self.check_cell(self.atoms.len() - 1)?;
        }
        let facts = conjuncts.iter().filter(|it| !it.is_spatial());
        facts
            .chain(&invariants)
            .try_for_each(|it| self.record(it))?;
        self.check_facts()
    }

    /// This side with one more fact.
    pub fn with(&self, fact: &Term) -> Option<Left<'t>> {
        let mut left = self.clone();
        left.assume(fact)?;
        Some(left)
    }

    pub fn assume(&mut self, fact: &Term) -> Option<()> {
        self.add(std::slice::from_ref(fact), None)
    }

    /// This side with `case` in place of the atoms `paid`. `roles` are those of its existentials.
    pub fn take(&self, paid: &[Id], case: &Disjunct, known: &Values, roles: &[Role]) -> Taken<'t> {
        let mut left = self.clone();
        let gone = Vec::from_iter(left.atoms.extract_if(.., |it| paid.contains(&it.id)));
        let own = case.exists.iter().zip(roles);
        let own = Vec::from_iter(own.map(|(it, role)| left.fresh(&it.sort, *role)));
        let conjuncts = put_all(
            &case.conjuncts,
            &[&values(&case.exists, &own), &known[..]].concat(),
        );
        let count = conjuncts.iter().filter(|it| it.is_spatial()).count();
        let atoms = Vec::from_iter((left.next_id..).take(count));
        let is_possible = left.add(&conjuncts, gone.first()).is_some();
        Taken {
            left: is_possible.then_some(left),
            variables: binders(&own),
            atoms,
        }
    }

    /// Case number `case` of the predicate of atom number `at`.
    pub fn open(&self, at: usize, case: usize) -> Option<Taken<'t>> {
        let atom = &self.atoms[at];
        let predicate = self.theory.predicate(&atom.term)?;
        let known = predicate.unfolding.statement.at(atom.term.args());
        let (disjunct, roles) = (&predicate.disjuncts()[case], &predicate.cases[case].roles);
        Some(self.take(&[atom.id], disjunct, &known, roles))
    }

    /// Uses a law that has one case.
    pub fn apply(&self, law: &Rc<Law>, args: Vec<Term>, paid: Vec<Id>) -> (Use, Option<Left<'t>>) {
        let case = &law.statement.cases[0];
        let role = |it: &Variable| self.theory.names.role(&Term::var(it));
        let roles = Vec::from_iter(case.exists.iter().map(role));
        let Taken {
            left,
            variables,
            atoms,
        } = self.take(&paid, case, &law.statement.at(&args), &roles);
        let law = law.clone();
        (
            Use {
                law,
                args,
                paid,
                variables,
                atoms,
            },
            left,
        )
    }

    /// This side with the disequations spelt out that the cells among `leaving` imply.
    pub fn remembering(&self, leaving: impl Iterator<Item = usize>) -> Left<'t> {
        let mut left = self.clone();
        if self.theory.predicates.iter().any(|it| it.separates) {
            for (at, own) in leaving.filter_map(|at| Some((at, self.atoms[at].place.as_ref()?))) {
                let others = self.atoms.iter().enumerate().filter(|it| it.0 != at);
                let others = others
                    .filter_map(|it| it.1.place.as_ref())
                    .filter(|it| it.kind == own.kind);
                let null = own.excludes_null.then(|| Term::int(0));
                for other in others.map(|it| &it.base).chain(&null) {
                    self.theory.budget.spend(1 + left.apart.len() / 8);
                    left.record(&unequal(&own.base, other));
                }
            }
        }
        left
    }

    /// The facts, but for the solved equations.
    pub fn facts(&self) -> impl Iterator<Item = Term> {
        let rows = self.rows.iter().map(|it| it.fact(Op::Le));
        self.apart
            .iter()
            .cloned()
            .chain(rows)
            .chain(self.others.iter().cloned())
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.atoms.iter().map(|it| &it.term)
    }

    fn record(&mut self, fact: &Term) -> Option<()> {
        let fact = positive(&put(fact, &self.solved));
        match (fact.op(), fact.args()) {
            (Op::True, _) => return Some(()),
            (Op::False, _) => return None,
            (Op::And, parts) => return parts.iter().try_for_each(|it| self.record(it)),
            (Op::Eq, [a, b]) => match self.compare(a, b) {
                Truth::Yes => return Some(()),
                Truth::No => return None,
                Truth::Maybe if is_constructor(a) && is_constructor(b) => {
                    return equations(a, b).try_for_each(|it| self.record(&it));
                }
                Truth::Maybe => {
                    if let Some((variable, value)) = solution(a, b)
                        && self.can_eliminate(&variable)
                    {
                        return self.eliminate(&variable, value);
                    } else if is_int(a) && (is_sum(a) || is_sum(b)) && is_plain(a) && is_plain(b) {
                        linear::insert(&mut self.rows, Linear::above(a, b, 0))?;
                        return linear::insert(&mut self.rows, Linear::above(b, a, 0));
                    }
                }
            },
            (Op::Ne, [a, b]) if is_plain(a) && is_plain(b) => {
                if a != b && !self.apart.iter().any(|it| it.alike(&fact)) {
                    self.apart.push(fact.clone());
                }
                return (a != b).then_some(());
            }
            (Op::Le | Op::Lt, [a, b]) if is_plain(a) && is_plain(b) => {
                return linear::insert(&mut self.rows, Linear::row(&fact)?);
            }
            _ => {}
        }
        if !self.others.contains(&fact) {
            self.others.push(fact);
        }
        Some(())
    }

    /// Whether every term that would take the value of `variable` is small, and there is work left.
    fn can_eliminate(&self, variable: &Term) -> bool {
        let terms = self.solved.iter().map(|it| &it.1).chain(self.terms());
        let mut terms = terms.chain(&self.apart).chain(&self.others);
        let budget = &self.theory.budget;
        let stays_small = |term: &Term| {
            budget.spend(term.size() as usize / 32 * 4);
            term.size() <= MAX_GROWING && term.depth() <= MAX_DEPTH / 2 || !contains(term, variable)
        };
        !budget.is_far_over() && terms.all(stays_small)
    }

    fn eliminate(&mut self, variable: &Term, value: Term) -> Option<()> {
        let binding = [(name_of(variable)?.clone(), value)];
        self.theory
            .budget
            .spend(1 + (self.atoms.len() + self.solved.len() + self.apart.len()) / 4);
        self.solved
            .iter_mut()
            .for_each(|it| it.1 = put(&it.1, &binding));
        self.solved.push(binding[0].clone());
        for at in 0..self.atoms.len() {
            if let Some(term) = changed(&self.atoms[at].term, &binding) {
                self.atoms[at].place = self.theory.place(&term);
                self.atoms[at].term = term;
                self.check_cell(at)?;
            }
        }
        let rows = self
            .rows
            .extract_if(.., |row| row.atoms().any(|it| contains(it, variable)));
        let mut stale = Vec::from_iter(rows.map(|it| it.fact(Op::Le)));
        for facts in [&mut self.apart, &mut self.others] {
            stale.extend(facts.extract_if(.., |it| contains(it, variable)));
        }
        stale.iter().try_for_each(|it| self.record(it))
    }

    /// Whether a cell can be where `place` says, beside all atoms but number `at`.
    pub fn has_room(&self, place: &Place, at: usize) -> bool {
        let mut others = self.atoms.iter().enumerate().filter(|it| it.0 != at);
        let clashes = |it: &Place| it.kind == place.kind && it.base == place.base;
        let is_at_null = place.excludes_null && is_null(&place.base);
        !is_at_null && !others.any(|it| it.1.place.as_ref().is_some_and(clashes))
    }

    fn check_cell(&self, at: usize) -> Option<()> {
        let place = self.atoms[at].place.as_ref();
        place.is_none_or(|it| self.has_room(it, at)).then_some(())
    }

    fn check_facts(&mut self) -> Option<()> {
        let budget = &self.theory.budget;
        for fact in &self.apart {
            let (a, b) = (&fact.args()[0], &fact.args()[1]);
            // A number that is not at its bound is beyond it.
            for (a, b) in [(a, b), (b, a)] {
                if self.is_number(a, b)
                    && linear::excludes(&self.rows, Linear::above(b, a, 1), budget)
                {
                    linear::insert(&mut self.rows, Linear::above(a, b, 1))?;
                }
            }
        }
        if self.rows.len() > 1 {
            linear::project(self.rows.iter().cloned(), |_| false, budget)?;
        }
        let is_absurd =
            !self.others.is_empty() && self.solver().entails(&Term::prop(Op::False, []));
        (!is_absurd).then_some(())
    }

    /// Whether an equation between these is one between numbers.
    pub fn is_number(&self, a: &Term, b: &Term) -> bool {
        [a, b]
            .iter()
            .any(|it| self.theory.names.role(it) == Role::Number)
    }

    fn solver(&self) -> Pure<'t> {
        let mut pure = Pure::new(&self.theory.signature, &self.theory.budget);
        self.facts().for_each(|it| pure.assume(&it));
        pure
    }

    /// What is known of a fact that has no solved variable.
    pub fn truth(&self, fact: &Term) -> Truth {
        let quick = self.evident(fact);
        let is_simple = matches!(fact.op(), Op::Eq | Op::Ne | Op::Le | Op::Lt)
            && fact.args().iter().all(is_plain);
        if quick != Truth::Maybe
            || is_simple && self.others.is_empty()
            || self.theory.budget.is_over()
        {
            return quick;
        }
        let mut solver = self.solver();
        let places = Vec::from_iter(self.atoms.iter().filter_map(|it| it.place.as_ref()));
        let mentioned = Vec::from_iter(places.into_iter().filter(|it| contains(fact, &it.base)));
        for (at, place) in mentioned.iter().enumerate() {
            let others = mentioned[..at].iter().filter(|it| it.kind == place.kind);
            let null = place.excludes_null.then(|| Term::int(0));
            for other in others.map(|it| &it.base).chain(&null) {
                solver.assume(&unequal(&place.base, other));
            }
        }
        match solver.entails(fact) {
            true => Truth::Yes,
            false if solver.entails(&negation(fact)) => Truth::No,
            false => Truth::Maybe,
        }
    }

    /// The same, with no help from the solver.
    pub fn evident(&self, fact: &Term) -> Truth {
        let opposite = |truth| match truth {
            Truth::Yes => Truth::No,
            Truth::No => Truth::Yes,
            Truth::Maybe => Truth::Maybe,
        };
        match (fact.op(), fact.args()) {
            (Op::True, _) => Truth::Yes,
            (Op::False, _) => Truth::No,
            (Op::Not, [inner]) => opposite(self.evident(inner)),
            (Op::Eq, [a, b]) => self.compare(a, b),
            (Op::Ne, [a, b]) => opposite(self.compare(a, b)),
            _ => match Linear::row(fact) {
                Some(row) if self.excludes(row.denied()) => Truth::Yes,
                Some(row) if self.excludes(row.clone()) => Truth::No,
                _ if self.others.contains(fact) => Truth::Yes,
                _ => Truth::Maybe,
            },
        }
    }

    fn excludes(&self, row: Linear) -> bool {
        let may = !self.rows.is_empty() || row.terms.is_empty();
        may && linear::excludes(&self.rows, row, &self.theory.budget)
    }

    /// Whether two terms are equal.
    pub fn compare(&self, a: &Term, b: &Term) -> Truth {
        if a == b {
            return Truth::Yes;
        }
        let are_these =
            |it: &Term| matches!(it.args(), [x, y] if x == a && y == b || x == b && y == a);
        if self.apart.iter().any(are_these)
            || self.are_owned_apart(a, b)
            || self.are_owned_apart(b, a)
        {
            return Truth::No;
        }
        if is_constructor(a) && is_constructor(b) {
            let mut parts = a.args().iter().zip(b.args());
            return match a.op() != b.op() || parts.any(|(a, b)| self.compare(a, b) == Truth::No) {
                true => Truth::No,
                false => Truth::Maybe,
            };
        }
        if !is_int(a) || !self.is_number(a, b) {
            return Truth::Maybe;
        }
        let excluded = |gap| [(a, b), (b, a)].map(|(a, b)| self.excludes(Linear::above(a, b, gap)));
        match excluded(1) {
            [true, true] => Truth::Yes,
            [false, false] => Truth::Maybe,
            _ if excluded(0).contains(&true) => Truth::No,
            _ => Truth::Maybe,
        }
    }

    fn are_owned_apart(&self, a: &Term, b: &Term) -> bool {
        let places = || self.atoms.iter().filter_map(|it| it.place.as_ref());
        places().filter(|it| it.base == *a).any(|own| {
            own.excludes_null && is_null(b)
                || places().any(|it| it.kind == own.kind && it.base == *b)
        })
    }
}

/// A variable that `a == b` defines, and its value. Of two, the newer is the one to go.
fn solution(a: &Term, b: &Term) -> Option<(Term, Term)> {
    let age = |it: &Term| name_of(it).map(|it| (it.len(), it.clone()));
    let (a, b) = if age(a) > age(b) { (a, b) } else { (b, a) };
    let defines =
        |(x, t): &(&Term, &Term)| name_of(x).is_some() && !contains(t, x) && t.size() < 200;
    if let Some((variable, value)) = [(a, b), (b, a)].into_iter().find(defines) {
        return Some((variable.clone(), value.clone()));
    }
    let gap = is_int(a).then(|| Linear::above(a, b, 0))?;
    let solve = |it: &Term| {
        Some((
            it.clone(),
            gap.solve(it).filter(|value| defines(&(it, value)))?,
        ))
    };
    gap.atoms().filter_map(solve).max_by_key(|it| age(&it.0))
}
