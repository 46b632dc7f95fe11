//! One residual, one list of witnesses and one frame for a run that has several cases.
//!
//! The cases share only the goal's universals; all their other variables are renamed apart. Where
//! the cases disagree, a new variable `case` tells which one holds, counting from 1. It is like a
//! variable that a strategy adds: some value of it fits each state of the left side.

use super::Run;
use super::exclusion::join;
use super::run::Node;
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::trace::{Frame, Status};
use stellis_syntax::{Disjunct, Entailment, Name, Op, Sort, Term, Variable, fresh_name};

pub(super) struct Merger<'a> {
    goal: &'a Entailment,
    cases: Vec<Renamed>,
    selector: Variable,
}

/// A case, with the new names of those variables that need one.
struct Renamed {
    goal: Entailment,
    run: Run,
    names: FxHashMap<Name, Variable>,
}

impl Renamed {
    fn variable(&self, variable: &Variable) -> Variable {
        self.names.get(&variable.name).unwrap_or(variable).clone()
    }

    fn variables(&self, variables: &[Variable]) -> Vec<Variable> {
        variables.iter().map(|it| self.variable(it)).collect()
    }

    fn term(&self, term: &Term) -> Term {
        term.substitute(&[], &|name| self.names.get(name).map(Term::var))
    }

    fn terms(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|it| self.term(it)).collect()
    }

    fn residual(&self) -> Entailment {
        let residual = self.run.residual();
        Entailment {
            forall: self.variables(&residual.forall),
            left: self.terms(&residual.left),
            exists: self.variables(&residual.exists),
            right: self.terms(&residual.right),
            signature: residual.signature,
        }
    }
}

impl<'a> Merger<'a> {
    pub fn new(goal: &'a Entailment, cases: Vec<(Entailment, Run)>) -> Merger<'a> {
        let shared: FxHashSet<&Name> = goal.forall.iter().map(|it| &it.name).collect();
        let binders = goal.forall.iter().chain(&goal.exists);
        let mut taken: FxHashSet<Name> = binders.map(|it| it.name.clone()).collect();
        let mut claim =
            |name: &Name| goal.signature.symbol(name).is_none() && taken.insert(name.clone());
        let selector = Variable {
            name: fresh_name(&Name::new("case"), &mut claim),
            sort: Sort::Int,
        };
        let several = cases.len() > 1;
        let rename = |((goal, run), number): ((Entailment, Run), usize)| {
            let mut variables = match &*run.node {
                Node::Pass(pass) => pass.variables(),
                _ => [&goal.forall[..], &goal.exists].concat(),
            };
            variables.retain(|it| several && !shared.contains(&it.name) && !claim(&it.name));
            let names = variables.into_iter().map(|Variable { name, sort }| {
                let new = fresh_name(&Name::new(&format!("{name}_{number}")), &mut claim);
                (name, Variable { name: new, sort })
            });
            let names = names.collect();
            Renamed { goal, run, names }
        };
        Merger {
            goal,
            cases: cases.into_iter().zip(1..).map(rename).collect(),
            selector,
        }
    }

    /// An entailment that is valid only if the residual of every case is.
    pub fn residual(&self) -> Entailment {
        if let [only] = &self.cases[..] {
            return only.residual();
        }
        let has_atom = |it: &Entailment| it.left.iter().chain(&it.right).any(Term::is_spatial);
        let open = self.cases.iter().filter_map(|case| {
            let residual = case.residual();
            (case.run.status() != Status::Proved || has_atom(&residual)).then_some(residual)
        });
        let open = match <[_; 1]>::try_from(open.collect::<Vec<_>>()) {
            Ok([only]) => return only,
            Err(open) if open.iter().any(has_atom) => return self.goal.clone(),
            Err(open) => open,
        };
        // Every sort has a value, so an existential may move out from under its case's facts.
        let mut seen = FxHashSet::default();
        let forall = open.iter().flat_map(|it| &it.forall);
        let conjuncts = open.iter().filter_map(|case| {
            let wanted = join(&Op::And, &case.right)?;
            Some(match join(&Op::And, &case.left) {
                Some(facts) => Term::prop(Op::Implies, [facts, wanted]),
                None => wanted,
            })
        });
        Entailment {
            signature: self.goal.signature.clone(),
            forall: forall.filter(|it| seen.insert(*it)).cloned().collect(),
            left: Vec::new(),
            exists: open.iter().flat_map(|it| it.exists.clone()).collect(),
            right: conjuncts.collect(),
        }
    }

    pub fn witnesses(&self) -> Vec<(Variable, Term)> {
        if let [only] = &self.cases[..] {
            return only.run.witnesses();
        }
        let mut values = vec![Vec::new(); self.goal.exists.len()];
        let mut further = Vec::new();
        for case in &self.cases {
            let mut own = case.run.witnesses();
            for (variable, values) in self.goal.exists.iter().zip(&mut values) {
                let place = own.iter().position(|it| it.0 == *variable);
                let value = place.map_or_else(|| Term::var(variable), |it| own.remove(it).1);
                values.push(case.term(&value));
            }
            further.extend((own.iter()).map(|(it, value)| (case.variable(it), case.term(value))));
        }
        let selected = values.iter().map(|values| self.select(values, 1));
        let variables = self.goal.exists.iter().cloned();
        variables.zip(selected).chain(further).collect()
    }

    /// The term that is `values[i]` in case `first + i`.
    fn select(&self, values: &[Term], first: usize) -> Term {
        if values.iter().all(|it| *it == values[0]) {
            return values[0].clone();
        }
        let (low, high) = values.split_at(values.len() / 2);
        let next = first + low.len();
        let test = Term::prop(Op::Lt, [Term::var(&self.selector), Term::int(next)]);
        let args = [test, self.select(low, first), self.select(high, next)];
        Term::new(Op::If, args, values[0].sort().clone())
    }

    pub fn frame(&self) -> Frame {
        let disjuncts_own =
            |case: &Renamed| case.variables(&case.goal.forall[self.goal.forall.len()..]);
        if let [only] = &self.cases[..] {
            let mut frame = only.run.frame();
            frame.fresh.splice(0..0, disjuncts_own(only));
            return frame;
        }
        let selector = Term::var(&self.selector);
        let mut merged = Frame {
            fresh: vec![self.selector.clone()],
            conjuncts: vec![
                Term::prop(Op::Le, [Term::int(1), selector.clone()]),
                Term::prop(Op::Le, [selector.clone(), Term::int(self.cases.len())]),
            ],
            witnesses: self.witnesses(),
            open: Vec::new(),
            obligations: Vec::new(),
        };
        let mut memories = Vec::new();
        for (case, number) in self.cases.iter().zip(1usize..) {
            let frame = case.run.frame();
            let holds = Term::prop(Op::Eq, [selector.clone(), Term::int(number)]);
            let guarded = |fact: Term| Term::prop(Op::Implies, [holds.clone(), fact]);
            let conjuncts = case.terms(&frame.conjuncts).into_iter();
            let (atoms, facts): (Vec<_>, Vec<_>) = conjuncts.partition(Term::is_spatial);
            merged.fresh.extend(disjuncts_own(case));
            merged.fresh.extend(case.variables(&frame.fresh));
            merged.open.extend(case.variables(&frame.open));
            merged.conjuncts.extend(facts.into_iter().map(guarded));
            (merged.obligations).extend(case.terms(&frame.obligations).into_iter().map(guarded));
            memories.push((holds, atoms));
        }
        if memories.iter().all(|(_, atoms)| *atoms == memories[0].1) {
            merged.conjuncts.append(&mut memories[0].1);
        } else {
            let disjuncts = memories.into_iter().map(|(holds, atoms)| Disjunct {
                exists: Vec::new(),
                conjuncts: [vec![holds], atoms].concat(),
            });
            merged.conjuncts.push(Term::either(disjuncts));
        }
        merged
    }
}
