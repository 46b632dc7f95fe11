//! Strategies that build a wanted atom: they pick the case that it is to be in.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::{Heap, Plan};
use crate::derive::shape::{Factoring, Predicate, View, base};
use crate::derive::terms::{Substitution, any, cell, equal, is_literal};
use crate::derive::terms::{mentions_any, negated, operands, variables_of, with_arg};
use crate::{Op, Term};

pub fn all_of(out: &mut Output, predicate: &Predicate) {
    for view in predicate.views() {
        for case in (0..view.heaps().len()).filter(|&case| view.cases.foldings[case].is_some()) {
            if !view.from_back {
                spelled(out, predicate, case);
            }
            if !view.heaps()[case].is_empty() {
                super::build::at_hand(out, predicate, view, case);
            }
            if predicate.calls(&view.heaps()[case]).is_empty() {
                inferred(out, predicate, view, case);
            }
        }
    }
    arrived(out, predicate);
    respelled(out, predicate);
    unpaid(out, predicate);
}

/// `draft` and the replacing of `atom`, which is one of its patterns, by a case of `view`. If a
/// pattern has taken a cell, `spent` is the conjunct that it pays for and what that leaves to ask.
pub fn closing(
    draft: Draft,
    (view, case): (&View, usize),
    atom: &Term,
    spent: Option<(&Term, Vec<Term>)>,
) -> Draft {
    let (paid, mut conjuncts) = spent.map_or((None, Vec::new()), |(paid, rest)| (Some(paid), rest));
    conjuncts.extend(view.heaps()[case].conjuncts.iter().cloned());
    if let Some(position) = conjuncts.iter().position(|it| Some(it) == paid) {
        conjuncts.remove(position);
    }
    let conjuncts = Substitution::between(view.atom(), atom).apply_all(&conjuncts);
    (draft.add(Right, conjuncts)).by(Plan::default().using(&view.cases.hints()))
}

/// The rule by which an owned cell at the place of `anchor` starts the wanted `atom`, and that
/// cell's content. `guard` may add patterns and checks.
pub fn from_cell(
    predicate: &Predicate,
    at: (&View, usize),
    (atom, anchor): (&Term, &Term),
    guard: impl FnOnce(Draft, &Term) -> Draft,
) -> Draft {
    let mut draft = Draft::about(predicate).take(Right, atom);
    let stored = &anchor.args()[1];
    let open = stored.as_variable().is_some() && !at.0.heaps()[at.1].is_free(stored);
    let content = if open {
        stored.clone()
    } else {
        draft.names.like(stored)
    };
    let place = Substitution::between(at.0.atom(), atom).apply(&anchor.args()[0]);
    let draft = guard(draft.take(Left, &cell(&place, &content)), &content);
    closing(
        draft,
        at,
        atom,
        Some((anchor, vec![equal(stored, &content)])),
    )
}

/// `draft` for a segment that has a known end, and is not there yet.
pub fn under_way(draft: Draft, predicate: &Predicate, view: &View, atom: &Term) -> Draft {
    let Some(segment) = &predicate.segment else {
        return draft;
    };
    let (near, far) = segment.span(view).unwrap_or(segment.ends[0]);
    let (near, far) = (&atom.args()[near], &atom.args()[far]);
    if !view.from_back {
        return draft.known(far).differ(near, far);
    }
    // From the back, it must leave alone what another wanted segment ends with or leads up to.
    let mut draft = draft.differ(near, far).lacks(Right, atom, &view.keys);
    if let Some((start, end)) = segment.span(&predicate.front) {
        draft = draft.lacks(Right, &with_arg(atom, end, &atom.args()[start]), &[end]);
    }
    draft
}

pub fn abbreviation(out: &mut Output, predicate: &Predicate) {
    let (name, atom) = (predicate.name(), predicate.atom());
    let draft = closing(
        Draft::about(predicate).take(Right, atom),
        (&predicate.front, 0),
        atom,
        None,
    );
    let docs = format!("A wanted `{name}` is what it stands for.");
    out.strategy(format!("{name}_close"), band::PLAIN, docs)
        .rules([draft]);
}

/// An argument such as `0` or `cons(a, t)` shows the case. A segment or a cell may pay for the atom
/// as it stands, so that is tried first.
fn spelled(out: &mut Output, predicate: &Predicate, case: usize) {
    let (view, name) = (&predicate.front, predicate.name());
    let (heap, label) = (&view.heaps()[case], view.label(case));
    let mut draft = Draft::about(predicate);
    let mut spellings = view.spellings(out.signature(), case, &mut draft.names);
    // From the back, all that shows is a null last node.
    for back in predicate.views().skip(1).filter(|_| heap.is_empty()) {
        let own = back.spellings(out.signature(), case, &mut draft.names);
        spellings.extend(Vec::from_iter(
            own.into_iter().filter(|it| !spellings.contains(it)),
        ));
    }
    // A literal count may recur for as long as it says, and with nothing used up.
    spellings.retain(|it| predicate.calls(heap).is_empty() || !it.args().iter().any(is_literal));
    let rules = spellings
        .iter()
        .map(|atom| closing(draft.clone().take(Right, atom), (view, case), atom, None));
    let priority = match view.those(|heap| !heap.is_empty()).len() {
        _ if heap.is_empty() => band::PLAIN,
        1 => band::CLOSE + 2,
        _ => band::CLOSE,
    };
    let docs =
        format!("A wanted `{name}` whose arguments show it to be `{label}` needs that case.");
    out.strategy(format!("{name}_want_{label}"), priority, docs)
        .rules(rules);
}

/// The facts leave only a case that does not recurse. The contents may still be unknown, so the
/// other arguments are asked first.
fn inferred(out: &mut Output, predicate: &Predicate, view: &View, case: usize) {
    let reasons = operands(&Op::Or, &view.selection(out.signature(), &[case]));
    let ghosts = variables_of(predicate.ghosts.iter().map(|&ghost| predicate.param(ghost)));
    let (contents, places): (Vec<Term>, Vec<Term>) = reasons
        .into_iter()
        .partition(|it| mentions_any(it, &ghosts));
    let contents = if view.from_back { Vec::new() } else { contents };
    let rules = [places, contents].map(|reasons| {
        let draft = Draft::about(predicate)
            .take(Right, view.atom())
            .infer(&any(reasons));
        closing(draft, (view, case), view.atom(), None)
    });
    let (name, label) = (predicate.name(), view.label(case));
    let docs = format!("A wanted `{name}` that the facts show to be `{label}` needs that case.");
    out.strategy(format!("{name}_need_{label}"), band::REASON, docs)
        .rules(rules);
}

/// A wanted segment is at its end. It goes round a cycle if there is one, and is empty otherwise.
fn arrived(out: &mut Output, predicate: &Predicate) {
    let (view, name) = (&predicate.front, predicate.name());
    let Some(segment) = predicate
        .segment
        .as_ref()
        .filter(|it| view.heaps()[it.base].is_empty())
    else {
        return;
    };
    let at_end = |(near, far): (usize, usize)| with_arg(view.atom(), far, predicate.param(near));
    let span = segment.span(view).unwrap_or(segment.ends[0]);
    let (round, mut cycles) = (at_end(span), Vec::new());
    let acyclic = predicate.stops_at_its_end();
    if let ([step], false) = (&Vec::from_iter(segment.steps(view))[..], acyclic) {
        for anchor in view.anchors(*step).first().into_iter() {
            for way_back in predicate.ways_into(predicate.param(span.0)) {
                cycles.push(from_cell(
                    predicate,
                    (view, *step),
                    (&round, anchor),
                    |draft, _| {
                        draft
                            .see_like(Left, &way_back, &[])
                            .lacks(Right, &round, &[span.0])
                    },
                ));
            }
        }
    }
    let docs = format!(
        "An owned cell starts a wanted `{name}` that ends where it starts, if something leads back."
    );
    out.strategy(format!("{name}_build_cycle"), band::CLOSE + 2, docs)
        .lossy()
        .rules(cycles);
    let empty = |atom: &Term, draft: Draft| closing(draft, (view, segment.base), atom, None);
    let spans = predicate
        .views()
        .filter_map(|view| segment.span(view))
        .skip(1)
        .chain([span]);
    let rules = spans
        .map(at_end)
        .map(|atom| empty(&atom, Draft::about(predicate).take(Right, &atom)));
    let docs = format!("A wanted `{name}` that ends where it starts is empty.");
    out.strategy(format!("{name}_stop"), band::CLOSE + 3, docs)
        .lossy_if(!acyclic)
        .rules(rules);
    let same = equal(predicate.param(span.0), predicate.param(span.1));
    let draft = Draft::about(predicate)
        .take(Right, view.atom())
        .infer(&same);
    let docs = format!("A wanted `{name}` whose ends the solver finds equal is empty.");
    (out.strategy(
        format!("{name}_stop_at_alias"),
        band::of_aliases(predicate) + 1,
        docs,
    ))
    .lossy_if(!acyclic)
    .rules([empty(view.atom(), draft)]);
}

/// Only the solver knows that a wanted atom starts at an owned cell.
fn respelled(out: &mut Output, predicate: &Predicate) {
    let Some(own) = predicate.start().map(|key| predicate.param(key)) else {
        return;
    };
    let places = predicate.front.places();
    let rule = places.iter().find(|place| base(place) == own).map(|place| {
        let mut draft = Draft::about(predicate).take(Right, predicate.atom());
        let other = draft.names.like(own);
        let moved = Substitution::one(own, &other);
        (draft
            .see_cell(Left, &moved.apply(place))
            .differ(own, &other)
            .lacks_cell(Left, place))
        .infer(&equal(own, &other))
        .add(Right, [moved.apply(predicate.atom())])
    });
    let name = predicate.name();
    let docs = format!("Spells the start of a wanted `{name}` as an owned cell does.");
    out.strategy(
        format!("{name}_respell_wanted"),
        band::of_aliases(predicate),
        docs,
    )
    .rules(rule);
}

/// With no memory left, the atom must be in an empty case, unless that is known to be false.
fn unpaid(out: &mut Output, predicate: &Predicate) {
    let (view, name) = (&predicate.front, predicate.name());
    let [empty] = view.those(Heap::is_empty)[..] else {
        return;
    };
    let mut draft = Draft::about(predicate)
        .take(Right, view.atom())
        .lacks_memory(Left);
    for fact in view.heaps()[empty]
        .facts()
        .filter(|fact| view.heaps()[empty].is_free(fact))
    {
        draft = draft.cannot_infer(&negated(fact));
    }
    let docs = format!("A wanted `{name}` must be empty once no memory is left.");
    (out.strategy(format!("{name}_unpaid"), band::FINISH, docs)).rules([closing(
        draft,
        (view, empty),
        view.atom(),
        None,
    )]);
}

/// Puts the tag back on a union whose other part is owned.
pub fn factor(out: &mut Output, [whole, part]: [&Predicate; 2], factoring: &Factoring) {
    let parts = &factoring.parts;
    let rule = parts.atoms().last().map(|inner| {
        let mut draft = Draft::about(whole).take(Right, whole.atom());
        draft.names.reserve(&parts.exists);
        let (owned, equations) = draft.renamed(inner, &part.front.keys, part.atom());
        let rest = parts.conjuncts.iter().filter(|it| *it != inner).cloned();
        let draft = draft
            .take(Left, &owned)
            .add(Right, equations.into_iter().chain(rest));
        draft.by(Plan::default().using(std::slice::from_ref(&factoring.closing)))
    });
    let (name, inner) = (whole.name(), part.name());
    let docs = format!("An owned `{inner}` and its tag make a wanted `{name}`.");
    let lossy = !part.is_precise(out.signature());
    (out.strategy(format!("{name}_from_{inner}"), band::WALK, docs))
        .lossy_if(lossy)
        .rules(rule);
}
