//! Which states may count against a rule as a loss. When in doubt, a state does not count.

use super::instance::Instance;
use crate::search::{Extent, Query, Solution};
use crate::world::{Resource, World};
use stellis_syntax::{CheckKind, Op, Side, Sort, Term, Variable};

/// Whether a program could have this heap: it owns no field of the null pointer, and no two
/// uninterpreted atoms of one predicate have the same first argument.
pub fn is_plausible(world: &World, heap: &[Resource]) -> bool {
    heap.iter().enumerate().all(|(index, resource)| match resource {
        Resource::Cell(address, _) => !matches!(world.field_at(*address), Some((0, _))),
        Resource::Token(atom, args) => !heap[..index].iter().any(|other| {
            matches!(other, Resource::Token(it, others) if it.op() == atom.op() && others.first() == args.first())
        }),
    })
}

/// Whether the rule's checks pass, however `state` is written down as a goal. Its `built` heap is
/// the context on the left, and its `rest` the context on the right.
pub fn pass(instance: &Instance, world: &World, state: &Solution) -> bool {
    (instance.rule.checks.iter()).all(|check| passes(instance, world, state, &check.kind))
}

fn passes(instance: &Instance, world: &World, state: &Solution, check: &CheckKind) -> bool {
    let pure = Query {
        world,
        conjuncts: &[],
        known: &state.values,
        wanted: &[],
        heap: &[],
    };
    let is_false = |formula: &Term| -> bool {
        let conjuncts = std::slice::from_ref(formula);
        Query { conjuncts, ..pure }.is_false()
    };
    match check {
        CheckKind::CannotInfer(fact) => is_false(fact),
        CheckKind::Absent(_, fact) => !wildcards(instance, fact).is_empty() || is_false(fact),
        CheckKind::Differ(s, t) => match s.sort() {
            Sort::Heap => s != t,
            Sort::Prop => is_false(&Term::prop(Op::Iff, [s.clone(), t.clone()])),
            _ => is_false(&Term::prop(Op::Eq, [s.clone(), t.clone()])),
        },
        CheckKind::Lacks(side, atom) => {
            let wanted = wildcards(instance, atom);
            let context = Query {
                conjuncts: std::slice::from_ref(atom),
                wanted: &wanted,
                heap: match side {
                    Side::Left => &state.built,
                    Side::Right => &state.rest,
                },
                ..pure
            };
            let is_any_atom = atom.args().is_empty() && !wanted.is_empty();
            context.heap.is_empty()
                || !is_any_atom && context.matches(Extent::Part, |found| found.taken.is_empty())
        }
        CheckKind::Unifiable(s, t) => unifiable(instance, s, t, &|s, t| {
            !s.is_spatial() && is_false(&Term::prop(Op::Ne, [s.clone(), t.clone()]))
        }),
        CheckKind::Infer(_) | CheckKind::Solve(..) => true,
        CheckKind::Known(_)
        | CheckKind::Needed(_)
        | CheckKind::HasArgument(..)
        | CheckKind::SameHead(..) => true,
    }
}

/// Whether `s` and `t` agree wherever neither could be an existential variable of the goal.
fn unifiable(
    instance: &Instance,
    s: &Term,
    t: &Term,
    equal: &dyn Fn(&Term, &Term) -> bool,
) -> bool {
    let is_open = |term: &Term| -> bool {
        (term.as_variable())
            .is_some_and(|v| instance.condition.bound.contains(&v) && !instance.is_known(&v))
    };
    let mut pairs = s.args().iter().zip(t.args());
    is_open(s)
        || is_open(t)
        || s.op() == t.op() && pairs.all(|(s, t)| unifiable(instance, s, t, equal))
        || (s.as_variable().or(t.as_variable()).is_some() && equal(s, t))
}

fn wildcards(instance: &Instance, formula: &Term) -> Vec<Variable> {
    let mut found = Vec::new();
    formula.visit(&mut |term| found.extend(term.as_variable()));
    found.retain(|variable| !instance.rule.variables.contains(variable));
    found
}
