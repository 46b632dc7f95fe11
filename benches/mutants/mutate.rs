//! The small mistakes that the mutation study makes in a rule.

use stellis_syntax::{Action, CheckKind, Effect, Op, Operation, Rule, Target, Term};

/// A kind of mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    DropCheck,
    SwapArguments,
    DropAdd,
}

/// A rule with one mistake.
pub struct Mutant {
    pub mistake: Mistake,
    /// What was changed.
    pub change: String,
    pub rule: Rule,
}

/// Every mutant of `rule`. `instantiate` and `substitute` have none: they are sound whatever they say.
pub fn mutants(rule: &Rule) -> Vec<Mutant> {
    let Action::Operations(operations) = &rule.action else {
        return Vec::new();
    };
    let mut all = Vec::new();
    let mut add = |mistake: Mistake, change: String, edit: &dyn Fn(&mut Rule)| {
        let mut rule = rule.clone();
        edit(&mut rule);
        all.push(Mutant {
            mistake,
            change,
            rule,
        });
    };
    for (at, check) in rule.checks.iter().enumerate() {
        // The other checks are no part of the soundness condition.
        let (CheckKind::Infer(fact) | CheckKind::Solve(_, fact)) = &check.kind else {
            continue;
        };
        add(Mistake::DropCheck, format!("no infer({fact})"), &|rule| {
            rule.checks.remove(at);
        });
        for swapped in swaps(fact) {
            let change = format!("infer({swapped}) for infer({fact})");
            add(Mistake::SwapArguments, change, &|rule| {
                rule.checks[at].kind = CheckKind::Infer(swapped.clone())
            });
        }
    }
    for (at, pattern) in rule.patterns.iter().enumerate() {
        for swapped in swaps(&pattern.formula) {
            let change = format!("pattern {swapped} for {}", pattern.formula);
            add(Mistake::SwapArguments, change, &|rule| {
                rule.patterns[at].formula = swapped.clone();
                for operation in operations_of(rule) {
                    if let Operation::Erase(_, formula, Target::Pattern(erased)) = operation
                        && *erased == at
                    {
                        *formula = swapped.clone();
                    }
                }
            });
        }
    }
    let effect = Effect::of(operations);
    for (at, operation) in operations.iter().enumerate() {
        let Operation::Add(side, formula) = operation else {
            continue;
        };
        if !effect.added.contains(&(*side, formula.clone())) {
            continue;
        }
        let replace =
            |rule: &mut Rule, new: Term| operations_of(rule)[at] = Operation::Add(*side, new);
        // Adding `true` instead keeps the positions that later erases refer to.
        add(Mistake::DropAdd, format!("no {operation}"), &|rule| {
            replace(rule, Term::prop(Op::True, []))
        });
        for swapped in swaps(formula) {
            let change = format!("{swapped} in {operation}");
            add(Mistake::SwapArguments, change, &|rule| {
                replace(rule, swapped.clone())
            });
        }
    }
    all
}

fn operations_of(rule: &mut Rule) -> &mut [Operation] {
    match &mut rule.action {
        Action::Operations(operations) => operations,
        _ => &mut [],
    }
}

/// `term` with two different arguments of one sort exchanged, anywhere that their order matters.
fn swaps(term: &Term) -> Vec<Term> {
    let args = term.args();
    let with = |edit: &dyn Fn(&mut Vec<Term>)| -> Term {
        let mut args = args.to_vec();
        edit(&mut args);
        Term::new(term.op().clone(), args, term.sort().clone())
    };
    let commutes = matches!(
        term.op(),
        Op::Eq | Op::Ne | Op::Add | Op::Mul | Op::And | Op::Or | Op::Iff
    );
    let mut all = Vec::new();
    for (i, arg) in args.iter().enumerate() {
        for (j, other) in args.iter().enumerate().skip(i + 1) {
            if !commutes && arg != other && arg.sort() == other.sort() {
                all.push(with(&|args| args.swap(i, j)));
            }
        }
        all.extend((swaps(arg).iter()).map(|inner| with(&|args| args[i] = inner.clone())));
    }
    all
}
