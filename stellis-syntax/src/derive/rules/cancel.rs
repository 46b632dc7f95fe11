//! Strategies that cancel two atoms of one predicate whose other arguments are spelt differently.
//!
//! They only make the wanted atom the owned one, and ask for the equations. Cancelling what is then
//! the same is left to `common`, so that a second pass can first recall what the atom implies.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::Plan;
use crate::derive::shape::Predicate;
use crate::derive::terms::{any, contains, equal};
use crate::{CheckKind, Term};

pub fn all_of(out: &mut Output, predicate: &Predicate) {
    match &predicate.segment {
        None if predicate.front.keys.is_empty() => {}
        None => whole(out, predicate),
        Some(_) => segments(out, predicate),
    }
}

/// The patterns for a wanted and an owned atom that agree at the `kept` positions, and the
/// equations between the others.
fn pair(predicate: &Predicate, kept: &[usize]) -> (Draft, Term, Vec<Term>) {
    let mut draft = Draft::about(predicate);
    let (wanted, equations) = draft.renamed(predicate.atom(), kept, predicate.atom());
    let draft = draft
        .take(Right, &wanted)
        .see(Left, predicate.atom())
        .differ(&wanted, predicate.atom());
    (
        draft.check(CheckKind::Lacks(Left, wanted.clone())),
        wanted,
        equations,
    )
}

fn identify(draft: Draft, predicate: &Predicate, equations: Vec<Term>) -> Draft {
    draft.add(
        Right,
        equations.into_iter().chain([predicate.atom().clone()]),
    )
}

/// One place holds one structure. An argument that an empty structure ignores, such as the
/// predecessor of a list, matters only if it is not empty.
fn whole(out: &mut Output, predicate: &Predicate) {
    let (view, name, signature) = (&predicate.front, predicate.name(), out.signature());
    let ignores = |case: usize, position: usize| {
        let conjuncts = &view.heaps()[case].conjuncts;
        !conjuncts
            .iter()
            .any(|it| contains(it, predicate.param(position)))
    };
    let (cases, positions) = (0..view.heaps().len(), 0..predicate.atom().args().len());
    let loose = positions.clone().filter(|at| {
        !view.keys.contains(at)
            && !predicate.ghosts.contains(at)
            && cases.clone().any(|case| ignores(case, *at))
    });
    let loose = Vec::from_iter(loose);
    // A run may be wanted longer or shorter than it is owned, so it is cancelled last.
    let is_run = super::run::recognise(predicate).is_some();
    let priority = if is_run {
        band::REASON + 2
    } else {
        band::PLAIN
    };
    let lossy = is_run || !predicate.is_precise(signature) || !view.is_anchored();
    let (draft, _, equations) = pair(predicate, &[&view.keys[..], &loose].concat());
    let docs = format!("One place holds one `{name}`, so the contents must agree.");
    let heading = out.strategy(format!("{name}_cancel"), priority, docs);
    heading
        .lossy_if(lossy)
        .rules([identify(draft, predicate, equations)]);
    if loose.is_empty() {
        return;
    }
    let (draft, wanted, _) = pair(predicate, &view.keys);
    let same = |at: &usize| equal(&wanted.args()[*at], predicate.param(*at));
    let mut known = draft.clone();
    let mut obligations = Vec::new();
    for at in positions.filter(|at| !view.keys.contains(at)) {
        let indifferent = cases
            .clone()
            .filter(|&case| loose.contains(&at) && ignores(case, at));
        let excuse = view.selection(signature, &Vec::from_iter(indifferent));
        obligations.push(if loose.contains(&at) {
            any([excuse, same(&at)])
        } else {
            same(&at)
        });
        known = if loose.contains(&at) {
            known.known(&wanted.args()[at])
        } else {
            known
        };
    }
    let plan = Plan::default()
        .then([view.cases.unfolding.on(predicate.atom())])
        .with_cells();
    let docs = format!(
        "Two `{name}` at one place agree on what an empty one ignores, unless they are empty."
    );
    let heading = out.strategy(format!("{name}_cancel_loosely"), band::CLOSE + 3, docs);
    heading
        .lossy_if(lossy)
        .rules([identify(known, predicate, obligations).by(plan)]);
    let docs = format!(
        "A wanted `{name}` is taken to agree with the owned one on what an empty one ignores."
    );
    let rules = loose.iter().map(|&at| {
        let unknown = &wanted.args()[at];
        let draft =
            Draft::about(predicate).see_at(Right, &wanted, &[&view.keys[..], &[at]].concat());
        let draft = draft.see_at(Left, predicate.atom(), &[&view.keys[..], &[at]].concat());
        draft.instantiate(unknown, predicate.param(at))
    });
    out.strategy(format!("{name}_guess_ignored"), band::GUESS + 4, docs)
        .lossy()
        .rules(rules);
}

/// A segment is fixed by its start and its contents. It is taken to be fixed by its ends too, unless
/// something else leads to its end and so may close a cycle.
fn segments(out: &mut Output, predicate: &Predicate) {
    let (view, name) = (&predicate.front, predicate.name());
    let Some(segment) = &predicate.segment else {
        return;
    };
    if !predicate.ghosts.is_empty() {
        let (draft, _, equations) = pair(predicate, &[&view.keys[..], &predicate.ghosts].concat());
        let docs = format!("Two `{name}` with one start and the same contents have one end.");
        (out.strategy(format!("{name}_cancel_by_contents"), band::WALK, docs))
            .lossy_if(segment.ends.len() > 1 || !view.is_anchored())
            .rules([identify(draft, predicate, equations)]);
    }
    let (_, end) = segment.span(view).unwrap_or(segment.ends[0]);
    let (mut draft, _, equations) = pair(predicate, &[&view.keys[..], &[end]].concat());
    for way in predicate.ways_into(predicate.param(end)) {
        draft = draft.lacks_like(Left, &way);
    }
    let docs = format!(
        "Two `{name}` with the same ends are the same, if nothing else leads to their end."
    );
    (out.strategy(format!("{name}_cancel_by_ends"), band::WALK, docs))
        .lossy()
        .rules([identify(draft, predicate, equations)]);
}
