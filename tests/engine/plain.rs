//! A plain interpreter of the paper's semantics.
//!
//! It shares the checked syntax and the solver with the engine, and nothing else: at each step it
//! tries every rule on every tuple of conjuncts, from scratch.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use stellis_runtime::{Library, registry};
use stellis_solver::arena::{Arena, Exporter, Scope, Vocabulary};
use stellis_solver::{Solver, solve_for};
use stellis_syntax::{
    Action, CheckKind, Entailment, Name, Op, Operation, Rule, Side, Sort, Strategy, SymbolKind,
    Target, Term, Variable,
};

pub struct Interpreter {
    rules: Vec<(&'static Strategy, &'static Rule)>,
}

pub struct Step {
    pub strategy: String,
    pub bindings: Vec<Term>,
}

pub struct Outcome {
    pub steps: Vec<Step>,
    pub residual: Entailment,
    pub proved: bool,
    /// Each `infer` query, as an entailment from the facts at that moment.
    #[allow(dead_code)] // Only the benchmark reads them.
    pub queries: Vec<Entailment>,
}

#[derive(Clone, Default)]
struct Substitution {
    terms: HashMap<Name, Term>,
    sorts: HashMap<u32, Sort>,
    /// The position, on its side, of the conjunct of each pattern so far.
    matched: Vec<(Side, usize)>,
}

impl Substitution {
    fn sorts(&self) -> Vec<Sort> {
        let count = self.sorts.keys().max().map_or(0, |last| last + 1);
        (0..count)
            .map(|index| self.sorts.get(&index).cloned().unwrap_or(Sort::Var(index)))
            .collect()
    }

    fn apply(&self, term: &Term) -> Term {
        term.substitute(&self.sorts(), &|name| self.terms.get(name).cloned())
    }

    fn match_sort(&mut self, pattern: &Sort, sort: &Sort) -> bool {
        match (pattern, sort) {
            (Sort::Var(index), _) => {
                self.sorts.entry(*index).or_insert_with(|| sort.clone()) == sort
            }
            (Sort::List(pattern), Sort::List(sort)) => self.match_sort(pattern, sort),
            (Sort::Named(name, args), Sort::Named(other, sorts)) => {
                name == other && (args.iter().zip(sorts.iter())).all(|(a, b)| self.match_sort(a, b))
            }
            _ => pattern == sort,
        }
    }

    /// Every extension that makes `pattern` into `term`.
    fn extend(&self, pattern: &Term, term: &Term) -> Vec<Substitution> {
        self.extend_at(pattern, term, true)
    }

    /// With `flips`, only connectives stand above, so an equation may match the other way round.
    fn extend_at(&self, pattern: &Term, term: &Term, flips: bool) -> Vec<Substitution> {
        let mut own = self.clone();
        let fits = match (pattern.op(), term.op()) {
            (Op::Var(_), _) => term.is_locally_closed(),
            (Op::AnyField(_), Op::FieldAddr(_)) => true,
            (Op::Forall(a), Op::Forall(b)) | (Op::Exists(a), Op::Exists(b)) => {
                own.match_sort(&a.sort, &b.sort)
            }
            (a, b) => a == b,
        };
        if !fits || !own.match_sort(pattern.sort(), term.sort()) {
            return Vec::new();
        }
        if let Op::Var(name) = pattern.op() {
            let value = own
                .terms
                .entry(name.clone())
                .or_insert_with(|| term.clone());
            let fits = value == term || flips && value.alike(term);
            return if fits { vec![own] } else { Vec::new() };
        }
        let mut orders = vec![term.args().to_vec()];
        let inside = flips && *term.sort() == Sort::Prop && term.op().binder().is_none();
        if flips && matches!(term.op(), Op::Eq | Op::Ne) {
            orders.push(term.args().iter().rev().cloned().collect());
        }
        let extend_all = |args: &Vec<Term>| {
            pattern
                .args()
                .iter()
                .zip(args)
                .fold(vec![own.clone()], |found, (pattern, arg)| {
                    found
                        .iter()
                        .flat_map(|found| found.extend_at(pattern, arg, inside))
                        .collect()
                })
        };
        orders.iter().flat_map(extend_all).collect()
    }
}

impl Interpreter {
    pub fn new(libraries: &[Library]) -> Interpreter {
        let strategies = registry::closure(libraries)
            .unwrap()
            .into_iter()
            .flat_map(|library| &library.syntax().strategies);
        let mut rules: Vec<_> = strategies
            .flat_map(|strategy| strategy.rules.iter().map(move |rule| (strategy, rule)))
            .collect();
        rules.sort_by_key(|(strategy, _)| strategy.priority);
        Interpreter { rules }
    }

    pub fn run(&self, goal: &Entailment, max_steps: usize) -> Outcome {
        let mut state = State {
            goal: goal.clone(),
            queries: Rc::default(),
            taken: goal
                .forall
                .iter()
                .chain(&goal.exists)
                .map(|v| v.name.clone())
                .collect(),
        };
        let mut steps = Vec::new();
        while steps.len() < max_steps {
            let step = self.rules.iter().find_map(|(strategy, rule)| {
                Some((strategy, state.search(rule, &Substitution::default())?))
            });
            let Some((strategy, (next, bindings))) = step else {
                break;
            };
            state = next;
            steps.push(Step {
                strategy: strategy.name.to_string(),
                bindings,
            });
        }
        let mut residual = state.goal;
        let conjuncts: Vec<Term> = residual
            .left
            .iter()
            .chain(&residual.right)
            .cloned()
            .collect();
        for binders in [&mut residual.forall, &mut residual.exists] {
            binders.retain(|variable| {
                conjuncts
                    .iter()
                    .any(|conjunct| conjunct.mentions(&variable.name))
            });
        }
        let proved = !conjuncts.iter().any(Term::is_spatial) && closes(&residual);
        Outcome {
            steps,
            residual,
            proved,
            queries: state.queries.take(),
        }
    }
}

#[derive(Clone)]
struct State {
    goal: Entailment,
    taken: HashSet<Name>,
    queries: Rc<RefCell<Vec<Entailment>>>,
}

impl State {
    fn is_among(binders: &[Variable], term: &Term) -> bool {
        term.as_variable()
            .is_some_and(|variable| binders.contains(&variable))
    }

    fn known(&self, term: &Term) -> bool {
        !self
            .goal
            .exists
            .iter()
            .any(|variable| term.mentions(&variable.name))
    }

    fn search(&self, rule: &Rule, found: &Substitution) -> Option<(State, Vec<Term>)> {
        let Some(pattern) = rule.patterns.get(found.matched.len()) else {
            let mut found = found.clone();
            rule.checks
                .iter()
                .try_for_each(|check| self.check(&check.kind, &mut found).then_some(()))?;
            let next = self.act(rule, &mut found)?;
            return Some((
                next,
                rule.variables
                    .iter()
                    .map(|variable| found.terms[&variable.name].clone())
                    .collect(),
            ));
        };
        let conjuncts = self.goal.side(pattern.side).iter().enumerate();
        conjuncts
            .filter(|(position, _)| !found.matched.contains(&(pattern.side, *position)))
            .find_map(|(position, conjunct)| {
                found
                    .extend(&pattern.formula, conjunct)
                    .into_iter()
                    .find_map(|mut found| {
                        found.matched.push((pattern.side, position));
                        let kinds = pattern
                            .exists
                            .iter()
                            .all(|name| State::is_among(&self.goal.exists, &found.terms[name]))
                            && pattern
                                .forall
                                .iter()
                                .all(|name| State::is_among(&self.goal.forall, &found.terms[name]));
                        kinds.then(|| self.search(rule, &found))?
                    })
            })
    }

    fn infer(&self, fact: &Term) -> bool {
        self.known(fact) && {
            let left = self
                .goal
                .left
                .iter()
                .filter(|conjunct| !conjunct.is_spatial())
                .cloned()
                .collect();
            self.queries.borrow_mut().push(Entailment {
                left,
                exists: Vec::new(),
                right: vec![fact.clone()],
                ..self.goal.clone()
            });
            let (mut arena, scope, mut solver) = solver_for(&self.goal);
            let fact = arena.import(fact, &scope);
            solver.prove(&mut arena, fact).is_some()
        }
    }

    fn unifiable(&self, a: &Term, b: &Term) -> bool {
        State::is_among(&self.goal.exists, a)
            || State::is_among(&self.goal.exists, b)
            || a == b
            || a.op() == b.op()
                && !a.args().is_empty()
                && a.args()
                    .iter()
                    .zip(b.args())
                    .all(|(a, b)| self.unifiable(a, b))
    }

    fn check(&self, check: &CheckKind, found: &mut Substitution) -> bool {
        match check {
            CheckKind::Absent(side, formula) => self
                .goal
                .side(*side)
                .iter()
                .all(|conjunct| found.extend(formula, conjunct).is_empty()),
            CheckKind::Lacks(side, formula) => {
                (self.goal.side(*side).iter().enumerate()).all(|(position, conjunct)| {
                    found.matched.contains(&(*side, position))
                        || found.extend(formula, conjunct).is_empty()
                })
            }
            CheckKind::Infer(fact) => self.infer(&found.apply(fact)),
            CheckKind::CannotInfer(fact) => !self.infer(&found.apply(fact)),
            CheckKind::Needed(_) => false,
            CheckKind::Known(term) => self.known(&found.apply(term)),
            CheckKind::Differ(a, b) => found.apply(a) != found.apply(b),
            CheckKind::HasArgument(a, b) => found.apply(a).args().contains(&found.apply(b)),
            CheckKind::Unifiable(a, b) => self.unifiable(&found.apply(a), &found.apply(b)),
            CheckKind::Solve(unknown, equation) => {
                let placeholder = Variable {
                    name: Name::new("?"),
                    sort: Sort::Int,
                };
                found
                    .terms
                    .insert(unknown.name.clone(), Term::var(&placeholder));
                let open = found.apply(equation);
                let (mut arena, mut scope) = arena_for(&self.goal);
                let id = arena.variable(&placeholder, false);
                scope.insert(placeholder.name, id);
                let imported = arena.import(&open, &scope);
                let Some(value) = self
                    .known(&open)
                    .then(|| solve_for(&mut arena, id, imported))
                    .flatten()
                else {
                    return false;
                };
                found
                    .terms
                    .insert(unknown.name.clone(), Exporter::new(&arena).term(value));
                self.infer(&found.apply(equation))
            }
            CheckKind::SameHead(a, b, equations) => {
                let (a, b) = (found.apply(a), found.apply(b));
                let differing = a.args().iter().zip(b.args()).filter(|(a, b)| a != b);
                let all = differing
                    .map(|(a, b)| Term::prop(Op::Eq, [a.clone(), b.clone()]))
                    .rev()
                    .reduce(|rest, first| Term::prop(Op::And, [first, rest]));
                found.terms.insert(
                    equations.name.clone(),
                    all.unwrap_or_else(|| Term::prop(Op::True, [])),
                );
                a.op() == b.op()
                    && a.sort_arguments() == b.sort_arguments()
                    && match a.op() {
                        Op::Symbol(symbol) => {
                            matches!(symbol.kind, SymbolKind::Constructor | SymbolKind::Spatial)
                        }
                        op => matches!(op, Op::Nil | Op::Cons | Op::DataAt),
                    }
            }
        }
    }

    fn act(&self, rule: &Rule, found: &mut Substitution) -> Option<State> {
        let mut next = self.clone();
        // Each conjunct, with the pattern or the add that an erase would name it by.
        let mut conjuncts = Vec::new();
        for side in [Side::Left, Side::Right] {
            for (position, conjunct) in self.goal.side(side).iter().enumerate() {
                let pattern = found
                    .matched
                    .iter()
                    .position(|place| *place == (side, position));
                conjuncts.push((side, conjunct.clone(), pattern.map(Target::Pattern)));
            }
        }
        match &rule.action {
            Action::Operations(operations) => {
                for (index, operation) in operations.iter().enumerate() {
                    match operation {
                        Operation::Add(side, formula) => {
                            conjuncts.push((*side, found.apply(formula), Some(Target::Add(index))))
                        }
                        Operation::Erase(_, _, target) => {
                            conjuncts.retain(|(_, _, name)| *name != Some(*target))
                        }
                        Operation::ForallAdd(variable) => {
                            let fresh = next.fresh(variable, found);
                            next.goal.forall.push(fresh);
                        }
                        Operation::ExistAdd(variable) => {
                            let fresh = next.fresh(variable, found);
                            next.goal.exists.push(fresh);
                        }
                    }
                }
            }
            Action::Instantiate(variable, value)
            | Action::Substitute {
                variable, value, ..
            } => {
                let (variable, value) = (
                    found.terms[&variable.name].as_variable()?,
                    found.apply(value),
                );
                if value.mentions(&variable.name) {
                    return None;
                }
                if let Action::Substitute { equation, .. } = &rule.action {
                    conjuncts.retain(|(_, _, name)| *name != Some(Target::Pattern(*equation)));
                }
                next.goal.exists.retain(|own| *own != variable);
                next.goal.forall.retain(|own| *own != variable);
                for (_, conjunct, _) in &mut conjuncts {
                    *conjunct = conjunct
                        .substitute(&[], &|name| (*name == variable.name).then(|| value.clone()));
                }
            }
        }
        let side = |side| {
            conjuncts
                .iter()
                .filter(|(own, ..)| *own == side)
                .map(|(_, conjunct, _)| conjunct.clone())
                .collect()
        };
        (next.goal.left, next.goal.right) = (side(Side::Left), side(Side::Right));
        next.goal
            .left
            .iter()
            .all(|conjunct| next.known(conjunct))
            .then_some(next)
    }

    fn fresh(&mut self, variable: &Variable, found: &mut Substitution) -> Variable {
        let numbered = (1..).map(|suffix| Name::new(&format!("{}_{suffix}", variable.name)));
        let mut names = std::iter::once(variable.name.clone()).chain(numbered);
        let name = names
            .find(|name| self.goal.signature.symbol(name).is_none() && !self.taken.contains(name))
            .unwrap();
        self.taken.insert(name.clone());
        let fresh = Variable {
            name,
            sort: variable.sort.instantiate(&found.sorts()),
        };
        found.terms.insert(variable.name.clone(), Term::var(&fresh));
        fresh
    }
}

fn arena_for(goal: &Entailment) -> (Arena, Scope) {
    let mut arena = Arena::new(Vocabulary::default(), goal.signature.clone(), 64);
    let binders = goal
        .forall
        .iter()
        .map(|variable| (variable, false))
        .chain(goal.exists.iter().map(|variable| (variable, true)));
    let scope = binders
        .map(|(variable, existential)| {
            (variable.name.clone(), arena.variable(variable, existential))
        })
        .collect();
    (arena, scope)
}

/// A new solver that has the pure facts on the left of `goal`.
pub fn solver_for(goal: &Entailment) -> (Arena, Scope, Solver) {
    let (mut arena, scope) = arena_for(goal);
    let mut solver = Solver::default();
    for fact in goal.left.iter().filter(|conjunct| !conjunct.is_spatial()) {
        let fact = arena.import(fact, &scope);
        solver.assume(&mut arena, fact);
    }
    (arena, scope, solver)
}

fn closes(goal: &Entailment) -> bool {
    let (mut arena, scope, mut solver) = solver_for(goal);
    let facts: Vec<_> = goal
        .right
        .iter()
        .map(|fact| arena.import(fact, &scope))
        .collect();
    let unknowns: Vec<_> = goal
        .exists
        .iter()
        .map(|variable| scope[&variable.name])
        .collect();
    let (open, ground): (Vec<_>, Vec<_>) = facts
        .into_iter()
        .partition(|&fact| arena.has_existential(fact));
    ground
        .into_iter()
        .all(|fact| solver.prove(&mut arena, fact).is_some())
        && (open.is_empty() || solver.prove_exists(&mut arena, &unknowns, &open).is_some())
}
