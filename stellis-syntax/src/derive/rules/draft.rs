//! Builds rules piece by piece, and collects them into strategies.

use crate::derive::Warrant;
use crate::derive::logic::{Definitions, Heap, Plan};
use crate::derive::shape::Predicate;
use crate::derive::terms::{Names, address, equal, falsity, name_of, variables_of, with_args};
use crate::{Action, Check, CheckKind, Name, Op, Operation, Pattern, Rule, Side, Signature, Sort};
use crate::{Span, Strategy, Symbol, Target, Term, Variable, fresh_name};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The most patterns, checks or operations in a rule, as for a written one.
const MAX_PARTS: usize = 128;

/// A derived strategy.
pub struct Derivation {
    pub strategy: Strategy,
    /// The definition that it is credited to.
    pub origin: Symbol,
}

/// The strategies so far.
pub struct Output<'o, 'a> {
    pub definitions: &'o Definitions<'a>,
    pub derivations: Vec<Derivation>,
    /// The definition that the next strategies are credited to, and its place.
    pub origin: (Symbol, Span),
    /// Whether some segment stops at its end, so that cancelled atoms must leave loans.
    pub lends: bool,
    taken: FxHashSet<Name>,
}

/// A rule under construction.
#[derive(Clone)]
pub struct Draft {
    pub names: Names,
    sorts: u32,
    patterns: Vec<Pattern>,
    checks: Vec<CheckKind>,
    operations: Vec<Operation>,
    witness: Option<(Variable, Term)>,
    wildcards: usize,
    plan: Plan,
}

/// A strategy that lacks only its rules.
pub struct Heading<'h, 'o, 'a> {
    out: &'h mut Output<'o, 'a>,
    name: String,
    docs: String,
    priority: u32,
    lossy: bool,
}

impl<'o, 'a> Output<'o, 'a> {
    pub fn new(definitions: &'o Definitions<'a>, origin: (Symbol, Span)) -> Output<'o, 'a> {
        Output {
            definitions,
            derivations: Vec::new(),
            origin,
            lends: false,
            taken: FxHashSet::default(),
        }
    }

    pub fn signature(&self) -> &'a Signature {
        self.definitions.signature
    }

    pub(super) fn strategy(
        &mut self,
        name: String,
        priority: u32,
        docs: String,
    ) -> Heading<'_, 'o, 'a> {
        Heading {
            out: self,
            name,
            docs,
            priority,
            lossy: false,
        }
    }
}

impl Heading<'_, '_, '_> {
    pub fn lossy(self) -> Self {
        self.lossy_if(true)
    }

    pub fn lossy_if(self, lossy: bool) -> Self {
        Heading { lossy, ..self }
    }

    /// Adds the strategy, unless it has no rule.
    pub fn rules(self, drafts: impl IntoIterator<Item = Draft>) {
        let (origin, span) = self.out.origin.clone();
        let rules: Vec<Rule> = drafts
            .into_iter()
            .filter_map(|draft| draft.finish(span))
            .collect();
        if rules.is_empty() {
            return;
        }
        let name = fresh_name(&Name::new(&self.name), |name| {
            self.out.taken.insert(name.clone())
        });
        self.out.derivations.push(Derivation {
            strategy: Strategy {
                name,
                docs: self.docs,
                span,
                priority: self.priority,
                lossy: self.lossy,
                derived: true,
                rules,
            },
            origin,
        });
    }
}

impl Draft {
    /// An empty rule, whose new variables avoid those of `predicate`.
    pub fn about(predicate: &Predicate) -> Draft {
        Draft {
            names: Names::avoiding(predicate.variables()),
            sorts: predicate.symbol.sort_params.len() as u32,
            patterns: Vec::new(),
            checks: Vec::new(),
            operations: Vec::new(),
            witness: None,
            wildcards: 0,
            plan: Plan::default(),
        }
    }

    /// Requires a conjunct, and keeps it.
    pub fn see(mut self, side: Side, formula: &Term) -> Draft {
        self.patterns.push(Pattern {
            side,
            formula: formula.clone(),
            exists: Vec::new(),
            forall: Vec::new(),
            span: Span::default(),
        });
        self
    }

    /// Requires a conjunct, and erases it.
    pub fn take(mut self, side: Side, formula: &Term) -> Draft {
        let target = Target::Pattern(self.patterns.len());
        self.operations
            .push(Operation::Erase(side, formula.clone(), target));
        self.see(side, formula)
    }

    /// Requires a conjunct that is like `formula` wherever the patterns so far say what that is.
    /// `free` are the variables that it may bind.
    pub fn see_like(mut self, side: Side, formula: &Term, free: &[&Term]) -> Draft {
        let pattern = self.loosened(formula, free);
        self.see(side, &pattern)
    }

    /// Requires a cell at `place`, whatever it holds.
    pub fn see_cell(mut self, side: Side, place: &Term) -> Draft {
        let pattern = self.cell_at(place);
        self.see(side, &pattern)
    }

    /// Requires an atom at the same place as `mark`: a cell with any content, or a predicate.
    pub fn see_mark(self, side: Side, mark: &Term) -> Draft {
        match address(mark) {
            Some(place) => self.see_cell(side, place),
            None => self.see_like(side, mark, &[]),
        }
    }

    /// Requires `atom` with anything at all but the `kept` positions.
    pub fn see_at(mut self, side: Side, atom: &Term, kept: &[usize]) -> Draft {
        let pattern = self.blurred(atom, kept);
        self.see(side, &pattern)
    }

    /// Requires that `variable`, of a pattern on the right, is an existential variable.
    pub fn existential(mut self, variable: &Term) -> Draft {
        if let Some(name) = name_of(variable)
            && let Some(pattern) = (self.patterns.iter_mut())
                .find(|it| it.side == Side::Right && it.formula.mentions(name))
        {
            pattern.exists.push(name.clone());
        }
        self
    }

    pub fn check(mut self, check: CheckKind) -> Draft {
        self.checks.push(check);
        self
    }

    /// Requires that `fact` follows. If it is `false`, there is no such rule.
    pub fn infer(self, fact: &Term) -> Draft {
        match fact.op() {
            Op::True => self,
            _ => self.check(CheckKind::Infer(fact.clone())),
        }
    }

    pub fn cannot_infer(self, fact: &Term) -> Draft {
        self.check(CheckKind::CannotInfer(fact.clone()))
    }

    /// Requires consistent facts. Others would prove every case, for ever.
    pub fn consistent(self) -> Draft {
        self.cannot_infer(&falsity())
    }

    pub fn known(self, term: &Term) -> Draft {
        self.check(CheckKind::Known(term.clone()))
    }

    pub fn differ(self, a: &Term, b: &Term) -> Draft {
        self.check(CheckKind::Differ(a.clone(), b.clone()))
    }

    pub fn needed(self, term: &Term) -> Draft {
        self.check(CheckKind::Needed(term.clone()))
    }

    pub fn absent(self, fact: &Term) -> Draft {
        self.check(CheckKind::Absent(Side::Left, fact.clone()))
    }

    /// Requires that no other atom is like `atom` at the `kept` positions.
    pub fn lacks(mut self, side: Side, atom: &Term, kept: &[usize]) -> Draft {
        let pattern = self.blurred(atom, kept);
        self.check(CheckKind::Lacks(side, pattern))
    }

    /// Requires that no other atom is like `atom` wherever the patterns say what that is.
    pub fn lacks_like(mut self, side: Side, atom: &Term) -> Draft {
        let pattern = self.loosened(atom, &[]);
        self.check(CheckKind::Lacks(side, pattern))
    }

    pub fn lacks_cell(mut self, side: Side, place: &Term) -> Draft {
        let pattern = self.cell_at(place);
        self.check(CheckKind::Lacks(side, pattern))
    }

    /// Requires that the side has no other memory.
    pub fn lacks_memory(mut self, side: Side) -> Draft {
        let anything = self.wildcard(&Sort::Heap);
        self.check(CheckKind::Lacks(side, anything))
    }

    /// Adds `conjuncts`, once solved. Each variable that nothing has bound yet is a new one:
    /// universal on the left, and existential on the right.
    pub fn add(mut self, side: Side, conjuncts: impl IntoIterator<Item = Term>) -> Draft {
        let heap = Heap::over(&self.variables(), conjuncts.into_iter().collect()).solved();
        self.operations
            .extend(heap.exists.into_iter().map(match side {
                Side::Left => Operation::ForallAdd,
                Side::Right => Operation::ExistAdd,
            }));
        (self.operations).extend(
            heap.conjuncts
                .into_iter()
                .map(|it| Operation::Add(side, it)),
        );
        self
    }

    /// Adds universal variables, which no later equation then removes.
    pub fn add_fresh(mut self, variables: &[Variable]) -> Draft {
        self.operations
            .extend(variables.iter().cloned().map(Operation::ForallAdd));
        self
    }

    pub fn instantiate(mut self, variable: &Term, value: &Term) -> Draft {
        self.witness = variable.as_variable().map(|it| (it, value.clone()));
        self.existential(variable)
    }

    pub fn by(self, plan: Plan) -> Draft {
        Draft { plan, ..self }
    }

    pub fn wildcard(&mut self, sort: &Sort) -> Term {
        self.wildcards += 1;
        Term::new(
            Op::Var(Name::new(&format!("_{}", self.wildcards))),
            [],
            sort.clone(),
        )
    }

    fn cell_at(&mut self, place: &Term) -> Term {
        crate::derive::terms::cell(place, &self.wildcard(&Sort::Int))
    }

    fn blurred(&mut self, atom: &Term, kept: &[usize]) -> Term {
        let args = atom.args().iter().enumerate();
        let args = args.map(|(at, arg)| match kept.contains(&at) {
            true => arg.clone(),
            false => self.wildcard(arg.sort()),
        });
        with_args(atom, Vec::from_iter(args))
    }

    /// `term` with `_` for each variable that is neither bound nor `free`.
    fn loosened(&mut self, term: &Term, free: &[&Term]) -> Term {
        match term.as_variable() {
            Some(it) if !free.contains(&term) && !self.variables().contains(&it) => {
                self.wildcard(&it.sort)
            }
            _ => {
                let args = Vec::from_iter(term.args().iter().map(|arg| self.loosened(arg, free)));
                with_args(term, args)
            }
        }
    }

    /// `atom` with a new variable at all but the `kept` positions, and the equations that make it
    /// `atom` again.
    pub fn renamed(&mut self, atom: &Term, kept: &[usize], like: &Term) -> (Term, Vec<Term>) {
        let mut args = atom.args().to_vec();
        let mut equations = Vec::new();
        for at in (0..args.len()).filter(|at| !kept.contains(at)) {
            args[at] = self.names.like(&like.args()[at]);
            equations.push(equal(&args[at], &atom.args()[at]));
        }
        (with_args(atom, args), equations)
    }

    /// The variables so far, in the order that [`Rule::variables`] has.
    fn variables(&self) -> Vec<Variable> {
        let mut variables = variables_of(self.patterns.iter().map(|it| &it.formula));
        for check in &self.checks {
            if let CheckKind::Solve(unknown, _) = check {
                variables.push(unknown.clone());
            }
        }
        for operation in &self.operations {
            if let Operation::ForallAdd(new) | Operation::ExistAdd(new) = operation {
                variables.push(new.clone());
            }
        }
        variables
    }

    /// The rule and its plan, unless it could never apply, would ask for `false`, or is too large.
    fn finish(self, span: Span) -> Option<Rule> {
        let hopeless = self.checks.iter().any(|check| match check {
            CheckKind::Infer(fact) => *fact.op() == Op::False,
            CheckKind::CannotInfer(fact) => *fact.op() == Op::True,
            CheckKind::Differ(a, b) => a == b,
            _ => false,
        });
        let asks_false = |it: &Operation| matches!(it, Operation::Add(Side::Right, fact) if *fact.op() == Op::False);
        let parts = self
            .patterns
            .len()
            .max(self.checks.len())
            .max(self.operations.len());
        let rule = Rule {
            sort_variables: self.sorts,
            variables: self.variables(),
            patterns: (self.patterns.into_iter().map(|it| Pattern { span, ..it })).collect(),
            checks: self
                .checks
                .into_iter()
                .map(|kind| Check { kind, span })
                .collect(),
            action: match self.witness {
                Some((variable, value)) => Action::Instantiate(variable, value),
                None if self.operations.iter().any(asks_false) => return None,
                None => Action::Operations(self.operations),
            },
            warrant: Some(Arc::new(Warrant::new(self.plan))),
        };
        let bound = |it: &Variable| rule.variables.contains(it) || crate::is_wildcard(&it.name);
        let sound =
            rule.terms().all(Term::within_limits) && variables_of(rule.terms()).iter().all(bound);
        (!hopeless && parts <= MAX_PARTS && sound).then_some(rule)
    }
}
