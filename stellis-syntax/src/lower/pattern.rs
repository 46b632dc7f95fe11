//! Instructions that search for a conjunct and take it apart.

use super::builder::{ProgramBuilder, has_own_sort};
use super::{
    Application, Candidates, ConjunctRegister, Instruction, Key, Likeness, Search, SortRegister,
    SortValue, TermRegister, TermValue, Test,
};
use crate::{Action, CheckKind, Name, Op, Operation, Rule, Side, Sort, Term};

/// What is known of a place in a pattern from the operators above it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// They do not fix its sort, so that has to be tested, here or at the leaves.
    any_sort: bool,
    /// They are all connectives, so an equation here matches either way round.
    symmetric: bool,
    /// One is a quantifier, whose variable must not escape in the value of a pattern variable.
    quantified: bool,
}

impl Place {
    pub const ROOT: Place = Place {
        any_sort: false,
        symmetric: true,
        quantified: false,
    };

    /// The place of an argument of `pattern`, which stands here.
    fn argument(self, pattern: &Term, index: usize) -> Place {
        let op = pattern.op();
        // A built-in operator has one sort parameter, so a generic result that is fixed fixes it.
        let is_fixed = !self.any_sort && op.builtin().is_some() && op.has_generic_result();
        Place {
            any_sort: op.is_generic_in(index) && !is_fixed,
            symmetric: self.symmetric && *pattern.sort() == Sort::Prop && op.binder().is_none(),
            quantified: self.quantified || op.binder().is_some(),
        }
    }
}

impl ProgramBuilder<'_> {
    /// Matches the pattern at `position`. The engine supplies the conjunct of the first.
    pub fn pattern(&mut self, position: usize) {
        let pattern = &self.rule.patterns[position];
        let mut subject = TermRegister(0);
        if position > 0 {
            let own = ConjunctRegister(position);
            let mut search = self.search(pattern.side, &pattern.formula, own);
            self.narrow(&mut search.candidates, pattern.side, &pattern.formula);
            subject = search.formula;
            self.push(Instruction::Scan(search));
            self.distinct(own, pattern.side, &pattern.formula, position);
        }
        self.destructure(&pattern.formula, subject, Place::ROOT);
        for (names, existential) in [(&pattern.exists, true), (&pattern.forall, false)] {
            for name in names {
                self.require(Test::IsVariable(self.variable(name), existential));
            }
        }
        if position > 0 && is_guard(self.rule, position) {
            self.push(Instruction::Commit);
        }
    }

    /// Requires that `own`, a candidate for `formula`, is not the conjunct of a leading pattern.
    pub fn distinct(&mut self, own: ConjunctRegister, at: Side, formula: &Term, patterns: usize) {
        for (position, earlier) in self.rule.patterns[..patterns].iter().enumerate() {
            let any_head =
                earlier.formula.as_variable().is_some() || formula.as_variable().is_some();
            if earlier.side == at
                && earlier.formula.sort() == formula.sort()
                && (any_head || earlier.formula.op().spelling() == formula.op().spelling())
            {
                self.require(Test::Distinct(own, ConjunctRegister(position)));
            }
        }
    }

    /// The search for the conjuncts that could match `formula`.
    pub fn search(&mut self, side: Side, formula: &Term, conjunct: ConjunctRegister) -> Search {
        let candidates = match formula.op() {
            Op::Var(name) => match self.bound(name) {
                Some(whole) => Candidates::Like(whole),
                None if formula.is_spatial() => Candidates::Spatial,
                None => Candidates::Pure,
            },
            op => Candidates::Headed(self.head(op), self.keys(formula)),
        };
        Search {
            side,
            candidates,
            conjunct,
            formula: self.term_register(),
        }
    }

    /// The bound variables within two levels of the root of `formula`, as keys of the index. A formula
    /// is no key, because it also matches with its equations flipped.
    fn keys(&self, formula: &Term) -> Vec<Key> {
        let symmetric = matches!(formula.op(), Op::Eq | Op::Ne);
        let mut keys = Vec::new();
        for (position, arg) in formula.args().iter().enumerate() {
            let required = (self.rule.checks.iter()).filter_map(|check| match &check.kind {
                CheckKind::HasArgument(whole, part) if whole == arg => Some(part),
                _ => None,
            });
            let inner = arg.args().iter().chain(required).map(|term| (true, term));
            for (nested, term) in std::iter::once((false, arg)).chain(inner) {
                if let Op::Var(name) = term.op()
                    && *term.sort() != Sort::Prop
                    && let Some(term) = self.bound(name)
                {
                    keys.push(Key {
                        position: (!symmetric).then_some(position),
                        nested,
                        term,
                        likeness: Likeness::Same,
                    });
                }
            }
        }
        keys
    }

    /// Matches the term in `subject` against `pattern`.
    pub fn destructure(&mut self, pattern: &Term, subject: TermRegister, place: Place) {
        let args = match pattern.op() {
            Op::Var(name) => return self.match_variable(name, pattern, subject, place),
            Op::Int(value) => {
                let test = match i64::try_from(value) {
                    Ok(small) => Test::IsInt(subject, small),
                    Err(_) => Test::Same(subject, self.build(pattern)),
                };
                return self.require(test);
            }
            Op::AnyField(number) => {
                // The patterns come first, so a wildcard in a check finds its number taken.
                if let Some(field) = self.fields.get_mut(*number as usize) {
                    field.get_or_insert(subject);
                }
                vec![self.assign(TermValue::FieldOwner(subject))]
            }
            Op::Forall(binder) | Op::Exists(binder) => {
                let (sort, body) = (self.sort_register(), self.term_register());
                self.push(Instruction::Unbind {
                    subject,
                    universal: matches!(pattern.op(), Op::Forall(_)),
                    sort,
                    body,
                });
                self.match_sort(&binder.sort, sort);
                vec![body]
            }
            op => {
                let args: Vec<_> = (pattern.args().iter().map(|_| self.term_register())).collect();
                let application = Application {
                    subject,
                    head: self.head(op),
                    args: args.clone(),
                };
                self.push(match op {
                    Op::Eq | Op::Ne if place.symmetric => Instruction::Orient(application),
                    _ => Instruction::Unpack(application),
                });
                if place.any_sort && has_own_sort(op) {
                    self.match_sort_of(pattern, subject);
                }
                args
            }
        };
        for (index, (inner, arg)) in pattern.args().iter().zip(args).enumerate() {
            self.destructure(inner, arg, place.argument(pattern, index));
        }
    }

    fn match_variable(&mut self, name: &Name, pattern: &Term, subject: TermRegister, place: Place) {
        match self.bound(name) {
            Some(known) if place.symmetric && *pattern.sort() == Sort::Prop => {
                self.require(Test::Alike(subject, known))
            }
            Some(known) => self.require(Test::Same(subject, known)),
            None => {
                if place.quantified {
                    self.require(Test::LocallyClosed(subject));
                }
                if place.any_sort {
                    self.match_sort_of(pattern, subject);
                }
                self.bind(name, subject);
            }
        }
    }

    fn match_sort_of(&mut self, pattern: &Term, subject: TermRegister) {
        let sort = self.assign_sort(SortValue::Of(subject));
        self.match_sort(pattern.sort(), sort);
    }

    fn match_sort(&mut self, pattern: &Sort, subject: SortRegister) {
        match pattern {
            // The sort of a check's `_` may be a variable that the rule does not have.
            Sort::Var(index) if *index as usize >= self.sorts.len() => {}
            Sort::Var(index) if self.sorts[*index as usize].is_none() => {
                self.sorts[*index as usize] = Some(subject);
            }
            Sort::List(element) if **element != Sort::Int => {
                let inner = self.assign_sort(SortValue::Element(subject));
                self.match_sort(element, inner);
            }
            Sort::Named(name, args) if !args.is_empty() => {
                for (position, arg) in args.iter().enumerate() {
                    let value = SortValue::Argument(self.named_sort(name), subject, position);
                    let inner = self.assign_sort(value);
                    self.match_sort(arg, inner);
                }
            }
            _ => {
                let test = Test::SameSort(subject, self.sort(pattern));
                self.require(test);
            }
        }
    }
}

/// Whether a pattern only asks that some such conjunct exists, so that if the rest of the rule
/// fails with one, it fails with all. That is so if nothing later competes for its conjunct, or
/// depends on a variable or a sort that it binds.
fn is_guard(rule: &Rule, position: usize) -> bool {
    let own = &rule.patterns[position];
    let competes =
        |side: Side, formula: &Term| side == own.side && formula.sort() == own.formula.sort();
    let mut later = Vec::new();
    for pattern in &rule.patterns[position + 1..] {
        if competes(pattern.side, &pattern.formula) {
            return false;
        }
        later.push(&pattern.formula);
    }
    for check in &rule.checks {
        if matches!(&check.kind, CheckKind::Lacks(side, formula) if competes(*side, formula)) {
            return false;
        }
        later.extend(check.terms());
    }
    let earlier = &rule.patterns[..position];
    let mut binds = (rule.variables.iter().map(|variable| &variable.name)).filter(|name| {
        own.formula.mentions(name) && !earlier.iter().any(|it| it.formula.mentions(name))
    });
    let mut polymorphic = false;
    own.formula.visit(&mut |term| {
        let bound = term.op().binder().map(|binder| &binder.sort);
        polymorphic |= !(term.sort().is_ground() && bound.is_none_or(Sort::is_ground));
    });
    !polymorphic
        && !binds
            .any(|name| acts_on(&rule.action, name) || later.iter().any(|it| it.mentions(name)))
}

fn acts_on(action: &Action, name: &Name) -> bool {
    match action {
        Action::Operations(operations) => (operations.iter())
            .any(|it| matches!(it, Operation::Add(_, formula) if formula.mentions(name))),
        Action::Instantiate(variable, value)
        | Action::Substitute {
            variable, value, ..
        } => variable.name == *name || value.mentions(name),
    }
}
