//! The tableau: splits a problem into cases, until one is solved or all are contradictory.

use super::equation::Rewrite;
use super::linear::Bounds;
use super::problem::{Conjunct, Problem, Step, equal, is_value, not, unknowns};
use super::simplify::{Environment, instance, select};
use super::state::{Evaluator, Undecided};
use std::rc::Rc;
use stellis_syntax::{Body, Int, Name, Op, Sort, Symbol, Term};

/// The widest range of integers that is gone through.
const MAX_RANGE: u32 = 256;

/// The most constructors that are chosen for the sake of pure facts, in one case.
const MAX_SPLITS: u32 = 14;

/// The greatest depth of a derivation.
const MAX_UNFOLDINGS: usize = 200;

/// `term` with `new` in the place of `old`, which has no bound variable.
fn replace(term: &Term, old: &Term, new: &Term) -> Term {
    if term == old {
        return new.clone();
    }
    let args = term.args().iter().map(|arg| replace(arg, old, new));
    Term::new(term.op().clone(), args, term.sort().clone())
}

impl Evaluator<'_> {
    /// Whether `problem` has a solution. It has none only if every case was followed to its end.
    pub(super) fn solve(&mut self, problem: Problem) -> Result<bool, Undecided> {
        let (mut pending, mut verdict) = (vec![problem], Ok(false));
        while let Some(problem) = pending.pop() {
            self.burn(1 + problem.conjuncts.len() as u32)?;
            match self.step(problem) {
                Ok(Step::Solved) => return Ok(true),
                Ok(Step::Cases(cases)) => pending.extend(cases.into_iter().rev()),
                Ok(Step::Guesses(cases)) => {
                    verdict = Err(Undecided);
                    pending.extend(cases.into_iter().rev());
                }
                Err(Undecided) => verdict = Err(Undecided),
            }
        }
        verdict
    }

    fn step(&mut self, problem: Problem) -> Result<Step, Undecided> {
        let Some(mut problem) = self.normalise(problem)? else {
            return Ok(Step::Cases(Vec::new()));
        };
        let mut needed = 0usize;
        for formula in problem.formulas() {
            needed = needed.saturating_add(self.footprint(formula, &mut Vec::new())?);
        }
        if needed > problem.cells.len() {
            return Ok(Step::Cases(Vec::new()));
        }
        // Any order is right. This one has the fewest cases: cells, then what is most known.
        let rank = |atom: &Term| {
            let open = atom.args().iter().map(|arg| !is_value(arg));
            let is_cell = *atom.op() == Op::DataAt;
            (!is_cell, open.clone().next(), open.filter(|it| *it).count())
        };
        let atoms = problem
            .formulas()
            .enumerate()
            .filter(|it| it.1.is_spatial());
        if let Some((at, _)) = atoms.min_by_key(|it| rank(it.1)) {
            let atom = problem.conjuncts.remove(at);
            return self.split_atom(&problem, &atom).map(Step::Cases);
        }
        match (&problem.cells[..], &problem.conjuncts[..]) {
            ([_, ..], _) => Ok(Step::Cases(Vec::new())),
            // Every sort has a value, so an unknown that nothing mentions is no obstacle.
            (_, []) => Ok(Step::Solved),
            _ => self.split_facts(problem),
        }
    }

    /// Takes every step that needs no choice; `None` if that ends in `false`.
    fn normalise(&mut self, mut problem: Problem) -> Result<Option<Problem>, Undecided> {
        while let Some(at) = problem.conjuncts.iter().position(|it| !it.is_simple) {
            let Conjunct {
                formula, ancestors, ..
            } = problem.conjuncts[at].clone();
            self.burn(formula.size())?;
            let formula = self.simplify(&formula)?;
            match self.rewrite(&formula) {
                None if *formula.op() == Op::False => return Ok(None),
                None => {
                    problem.conjuncts[at] = Conjunct {
                        formula,
                        is_simple: true,
                        ancestors,
                    }
                }
                Some(rewrite) => {
                    problem.conjuncts.remove(at);
                    problem = match rewrite {
                        Rewrite::Into(parts) => problem.and(parts, &ancestors),
                        Rewrite::Bind(name, value) => problem.bind(&name, &value),
                    };
                }
            }
        }
        Ok(Some(problem))
    }

    /// A lower bound on the cells that `formula` owns. A smallest derivation has no predicate below
    /// itself, so those `above` count as impossible.
    fn footprint(&mut self, formula: &Term, above: &mut Vec<Symbol>) -> Result<usize, Undecided> {
        let (Op::Symbol(symbol), Sort::Heap) = (formula.op(), formula.sort()) else {
            return Ok(usize::from(*formula.op() == Op::DataAt));
        };
        let Some(definition) = self.signature.definition(symbol) else {
            return Ok(0);
        };
        if let Some(&cells) = self.footprints.get(symbol) {
            return Ok(cells);
        }
        if above.contains(symbol) {
            return Ok(usize::MAX);
        }
        let (mut bodies, mut least) = (Vec::new(), usize::MAX);
        definition.body.visit(&mut |body| bodies.push(body));
        above.push(symbol.clone());
        for body in bodies {
            if let Body::Formula { conjuncts, .. } = body {
                let mut cells = 0usize;
                for conjunct in conjuncts {
                    cells =
                        cells.saturating_add(self.nested(1, |it| it.footprint(conjunct, above))?);
                }
                least = least.min(cells);
            }
        }
        above.pop();
        if above.is_empty() {
            self.footprints.insert(symbol.clone(), least);
        }
        Ok(least)
    }

    /// The ways in which `atom` can hold, each with the `rest` of its problem.
    fn split_atom(&mut self, rest: &Problem, atom: &Conjunct) -> Result<Vec<Problem>, Undecided> {
        let Conjunct {
            formula, ancestors, ..
        } = atom;
        let (model, args) = (self.model, formula.args());
        let owning = |cell: usize, facts: Vec<Term>| {
            let mut case = rest.clone().and(facts, ancestors);
            case.cells.retain(|other| *other != cell);
            case
        };
        let mut cases = Vec::new();
        match (formula.op(), self.signature.definition_at(formula)) {
            (Op::DataAt, _) => {
                for &cell in &rest.cells {
                    let (address, content) = &model.cells[cell];
                    if !matches!(args[0].op(), Op::Int(other) if other != address) {
                        let [address, content] = [address, content].map(|it| Term::int(it.clone()));
                        cases.push(owning(
                            cell,
                            vec![equal(&args[0], &address), equal(&args[1], &content)],
                        ));
                    }
                }
            }
            (Op::Either, _) => cases.extend(
                args.iter()
                    .map(|it| rest.clone().and([it.clone()], ancestors)),
            ),
            (Op::Symbol(symbol), None) => {
                self.consult(symbol);
                for (known, address) in model.atoms.iter().filter(|it| it.0.op() == formula.op()) {
                    let pairs = || args.iter().zip(known.args());
                    let cell = rest
                        .cells
                        .iter()
                        .find(|&&cell| model.cells[cell].0 == *address);
                    if let Some(&cell) = cell.filter(|_| pairs().all(|(a, b)| a.sort() == b.sort()))
                    {
                        cases.push(owning(cell, pairs().map(|(a, b)| equal(a, b)).collect()));
                    }
                }
            }
            // In a smallest derivation an atom owns less each time that it recurs below itself.
            (_, Some(_))
                if ancestors.iter().filter(|it| *it == formula).count() > model.cells.len() => {}
            (_, Some(definition)) if ancestors.len() < MAX_UNFOLDINGS => {
                let names = definition.params.iter().map(|param| param.name.clone());
                let environment = names.zip(args.iter().cloned()).collect();
                match self.unfold(&definition.body, environment) {
                    Ok(bodies) => {
                        let path = ancestors.iter().chain([formula]).cloned().collect();
                        cases.extend(bodies.into_iter().map(|body| rest.clone().and(body, &path)));
                    }
                    Err(subject) => {
                        for value in self.constructors(subject.sort()) {
                            let parts =
                                [equal(&subject, &value), replace(formula, &subject, &value)];
                            cases.push(rest.clone().and(parts, ancestors));
                        }
                    }
                }
            }
            _ => return Err(Undecided),
        }
        Ok(cases)
    }

    /// The disjuncts of the body of a spatial predicate. The error is a subterm of its arguments
    /// whose constructor is needed first.
    fn unfold(
        &mut self,
        body: &Body,
        mut environment: Environment,
    ) -> Result<Vec<Vec<Term>>, Term> {
        let mut disjuncts = Vec::new();
        match select(body, &mut environment)? {
            Body::Formula { exists, conjuncts } => {
                environment.extend(
                    exists
                        .iter()
                        .map(|it| (it.name.clone(), self.unknown(&it.sort))),
                );
                disjuncts.push(
                    conjuncts
                        .iter()
                        .map(|it| instance(it, &environment))
                        .collect(),
                );
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let condition = instance(condition, &environment);
                for (guard, body) in [(condition.clone(), then), (not(&condition), otherwise)] {
                    let own = self.unfold(body, environment.clone())?.into_iter();
                    disjuncts.extend(own.map(|rest| [vec![guard.clone()], rest].concat()));
                }
            }
            Body::Either(bodies) => {
                for body in bodies {
                    disjuncts.extend(self.unfold(body, environment.clone())?);
                }
            }
            Body::Value(_) | Body::Match { .. } => {
                unreachable!("a selected spatial body is neither")
            }
        }
        Ok(disjuncts)
    }

    /// Each constructor of `sort`, applied to new unknowns. Those with fewer arguments are first.
    fn constructors(&mut self, sort: &Sort) -> Vec<Term> {
        let mut cases = self.signature.cases(sort);
        cases.sort_by_key(|case| case.1.len());
        let apply = |(head, params): (Op, Vec<Sort>)| {
            Term::new(head, params.iter().map(|it| self.unknown(it)), sort.clone())
        };
        cases.into_iter().map(apply).collect()
    }

    /// The cases of a problem that has only facts left, each of which has an unknown.
    fn split_facts(&mut self, mut problem: Problem) -> Result<Step, Undecided> {
        let bounds = Bounds::of(problem.formulas());
        if bounds.is_empty() {
            return Ok(Step::Cases(Vec::new()));
        }
        for at in 0..problem.conjuncts.len() {
            if let Some(cases) = disjuncts(&problem.conjuncts[at].formula) {
                problem.conjuncts.remove(at);
                let cases = cases.map(|facts| problem.clone().and(facts, &Rc::default()));
                return Ok(Step::Cases(cases.into()));
            }
        }
        let open: Vec<(Name, Term)> = (problem.formulas().flat_map(unknowns))
            .filter_map(|it| Some((it.as_variable()?.name, it.clone())))
            .collect();
        self.burn(open.len() as u32)?;
        let with = |name: &Name, values: Vec<Term>, problem: &Problem| -> Vec<Problem> {
            values
                .iter()
                .map(|it| problem.clone().bind(name, it))
                .collect()
        };
        let number = |n: Int, like: &Term| Term::new(Op::Int(n), [], like.sort().clone());
        for (name, unknown) in &open {
            if let (Some(low), Some(high)) = bounds.get(unknown)
                && let Ok(width @ 0..MAX_RANGE) = u32::try_from(high - &low)
            {
                let values = (0..=width).map(|step| number(&low + step, unknown));
                return Ok(Step::Cases(with(name, values.collect(), &problem)));
            }
        }
        for (name, unknown) in &open {
            let values = self.constructors(unknown.sort());
            if !values.is_empty() {
                problem.splits += 1;
                return match problem.splits <= MAX_SPLITS {
                    true => Ok(Step::Cases(with(name, values, &problem))),
                    false => Err(Undecided),
                };
            }
        }
        // Infinitely many values are left. A witness among a few still shows that there is one.
        let (name, unknown) = open.first().ok_or(Undecided)?;
        let (low, high) = bounds.get(unknown);
        let centre = low.or(high).unwrap_or_default();
        let values = [0, 1, -1, 2, -2, 3, 4, 5].map(|step| number(&centre + step, unknown));
        Ok(Step::Guesses(with(name, values.into(), &problem)))
    }
}

/// Two conjunctions, one of which holds exactly if `fact` does, where it has a disjunction at its
/// root or a conditional that has no bound variable.
fn disjuncts(fact: &Term) -> Option<[Vec<Term>; 2]> {
    Some(match (fact.op(), fact.args()) {
        (Op::Or, [p, q]) => [vec![p.clone()], vec![q.clone()]],
        (Op::Implies, [p, q]) => [vec![not(p)], vec![q.clone()]],
        (Op::Iff, [p, q]) => [vec![p.clone(), q.clone()], vec![not(p), not(q)]],
        _ => {
            let mut found = None;
            fact.visit(&mut |part| {
                found =
                    found.or((*part.op() == Op::If && part.is_locally_closed()).then_some(part));
            });
            let (whole, [condition, a, b]) = (found?, found?.args()) else {
                return None;
            };
            [
                vec![condition.clone(), replace(fact, whole, a)],
                vec![not(condition), replace(fact, whole, b)],
            ]
        }
    })
}
