//! Strategies that open an owned atom: they pick the one case that it can be in.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::{Heap, Plan};
use crate::derive::shape::{Factoring, Predicate, View, base};
use crate::derive::terms::{Substitution, address, all, any, equal, is_constructor, is_field};
use crate::derive::terms::{mentions_any, operands, variables_of, with_arg, with_args};
use crate::{Op, Signature, Term};

pub fn all_of(out: &mut Output, predicate: &Predicate) {
    displaced(out, predicate);
    for view in predicate.views() {
        for case in 0..view.heaps().len() {
            spelled(out, predicate, view, case);
            if view.heaps()[case].is_empty() || !predicate.is_recursive() {
                inferred(out, predicate, view, case);
            }
            if !view.heaps()[case].is_empty() {
                demanded(out, predicate, view, case);
                asked(out, predicate, (view, case), None);
                if let Some(key) = predicate.start().filter(|_| !view.from_back) {
                    asked(out, predicate, (view, case), Some(predicate.param(key)));
                }
            }
        }
    }
    super::index::all_of(out, predicate);
    respelled(out, predicate, []);
    unwanted(out, predicate);
}

/// `draft` and the replacing of `atom`, which is one of its patterns, by a case of `view`.
pub fn opening(draft: Draft, view: &View, case: usize, atom: &Term) -> Draft {
    let conjuncts =
        Substitution::between(view.atom(), atom).apply_all(&view.heaps()[case].conjuncts);
    let mut plan = Plan::first([view.cases.unfolding.on(atom)]);
    // A case may be ruled out only because one of its cells would be at null.
    plan.cells = view.places().iter().any(|place| !is_field(place));
    draft.add(Left, conjuncts).by(plan)
}

/// The rule that opens a case once the facts leave no other, if `trigger` is there too.
pub fn when_selected(
    signature: &Signature,
    predicate: &Predicate,
    (view, case): (&View, usize),
    trigger: impl FnOnce(Draft) -> Draft,
) -> Draft {
    let draft = trigger(Draft::about(predicate).take(Left, view.atom()));
    let draft = draft
        .infer(&view.selection(signature, &[case]))
        .consistent();
    opening(draft, view, case, view.atom())
}

pub fn abbreviation(out: &mut Output, predicate: &Predicate) {
    let (name, view) = (predicate.name(), &predicate.front);
    let draft = Draft::about(predicate).take(Left, view.atom());
    let docs = format!("An owned `{name}` is what it stands for.");
    (out.strategy(format!("{name}_open"), band::PLAIN, docs)).rules([opening(
        draft.clone(),
        view,
        0,
        view.atom(),
    )]);
    let docs =
        format!("Opens an owned `{name}` before it is cancelled, if facts about it are needed.");
    (out.strategy(format!("{name}_recall"), band::RECALL, docs)).rules([opening(
        draft.needed(view.atom()),
        view,
        0,
        view.atom(),
    )]);
}

/// An argument such as `0` or `cons(a, t)` shows the case.
fn spelled(out: &mut Output, predicate: &Predicate, view: &View, case: usize) {
    let (name, label) = (predicate.name(), view.label(case));
    let mut draft = Draft::about(predicate);
    let mut spellings = view.spellings(out.signature(), case, &mut draft.names);
    if view.from_back {
        // The front view has had all but a null last node.
        spellings.retain(|it| {
            view.keys
                .iter()
                .any(|&key| it.args()[key] != *predicate.param(key))
        });
    }
    let rule = |atom: &Term, trigger: &dyn Fn(Draft) -> Draft| {
        opening(trigger(draft.clone().take(Left, atom)), view, case, atom)
    };
    let docs = format!("Opens an owned `{name}` whose arguments show it to be `{label}`.");
    if view.heaps()[case].is_empty() || !predicate.is_recursive() {
        let heading = out.strategy(format!("{name}_is_{label}"), band::PLAIN, docs);
        return heading.rules(spellings.iter().map(|atom| rule(atom, &|draft| draft)));
    }
    let mut on_demand = Vec::new();
    for atom in &spellings {
        let values = Substitution::between(view.atom(), atom);
        let marks = values.apply_all(&view.marks(case));
        on_demand.extend(
            marks
                .iter()
                .map(|mark| rule(atom, &|draft| draft.see_mark(Right, mark))),
        );
    }
    let wanted =
        format!("Opens an owned `{name}` that is spelt as `{label}`, when a part of it is wanted.");
    out.strategy(format!("{name}_read_{label}"), band::OPEN, wanted)
        .rules(on_demand);
    (out.strategy(format!("{name}_is_{label}"), band::LATE, docs))
        .rules(spellings.iter().map(|atom| rule(atom, &|draft| draft)));
    if view.hides_facts(case) {
        let docs = format!(
            "Opens an owned `{name}` that is spelt as `{label}`, if facts about it are needed."
        );
        (out.strategy(format!("{name}_recall_{label}"), band::RECALL, docs)).rules(
            spellings
                .iter()
                .map(|atom| rule(atom, &|draft| draft.needed(atom))),
        );
    }
}

/// The facts leave only a case that ends the recursion, so nothing is lost by opening it.
fn inferred(out: &mut Output, predicate: &Predicate, view: &View, case: usize) {
    let (name, label) = (predicate.name(), view.label(case));
    let mut selection = view.selection(out.signature(), &[case]);
    if view.from_back {
        let keys = variables_of(view.keys.iter().map(|&key| predicate.param(key)));
        selection =
            any((operands(&Op::Or, &selection).into_iter()).filter(|it| mentions_any(it, &keys)));
    }
    let draft = Draft::about(predicate)
        .take(Left, view.atom())
        .infer(&selection);
    let docs = format!("Opens an owned `{name}` that the facts show to be `{label}`.");
    (out.strategy(format!("{name}_must_be_{label}"), band::REASON, docs)).rules([opening(
        draft,
        view,
        case,
        view.atom(),
    )]);
}

/// A part of a case is wanted, and the facts leave no other case.
fn demanded(out: &mut Output, predicate: &Predicate, view: &View, case: usize) {
    let (name, label, signature) = (predicate.name(), view.label(case), out.signature());
    let (marks, at) = (view.marks(case), (view, case));
    let mut rules = Vec::new();
    // A fact such as `p != 0` is usually there as it stands, which spares the solver.
    let reasons = operands(&Op::Or, &view.selection(signature, &[case]));
    let evident = reasons.iter().find(|it| {
        *it.op() == Op::Ne
            && view
                .keys
                .iter()
                .any(|&key| it.args().contains(predicate.param(key)))
    });
    for mark in marks.iter().filter(|_| !view.from_back) {
        let draft = Draft::about(predicate)
            .take(Left, view.atom())
            .see_mark(Right, mark);
        rules.extend(evident.map(|fact| opening(draft.see(Left, fact), view, case, view.atom())));
    }
    for mark in &marks {
        rules.push(when_selected(signature, predicate, at, |draft| {
            draft.see_mark(Right, mark)
        }));
    }
    // So does a wanted segment that starts just after this step, or stops just before it.
    for &(start, end) in predicate.segment.iter().flat_map(|segment| &segment.ends) {
        let (near, far) = if view.from_back {
            (end, start)
        } else {
            (start, end)
        };
        for &key in view
            .keys
            .iter()
            .filter(|&&key| predicate.is_next(view, near, key))
        {
            let beyond = with_arg(view.atom(), near, predicate.param(key));
            let trigger = |draft: Draft| draft.see_at(Right, &beyond, &[near, far]);
            rules.push(when_selected(signature, predicate, at, trigger));
        }
    }
    let docs =
        format!("Opens an owned `{name}` that must be `{label}`, when a part of it is wanted.");
    out.strategy(format!("{name}_open_{label}"), band::OPEN, docs)
        .rules(rules);

    let places = marks.iter().filter_map(address);
    let computed = places.filter(|_| view.has_computed_places());
    let rules = computed.map(|place| {
        when_selected(signature, predicate, at, |mut draft| {
            let spelling = draft.names.like(place);
            draft
                .see_cell(Right, &spelling)
                .infer(&equal(&spelling, place))
        })
    });
    let docs = format!(
        "Opens an owned `{name}` that must be `{label}`, when the solver finds a wanted cell in it."
    );
    out.strategy(format!("{name}_reach_{label}"), band::ARITHMETIC, docs)
        .rules(rules);

    let shapes = view
        .equations(case)
        .filter(|(position, _)| predicate.ghosts.contains(position));
    let rules = shapes
        .filter(|(_, value)| !value.args().is_empty())
        .map(|(position, value)| {
            when_selected(signature, predicate, at, |mut draft| {
                let outline = outline(&mut draft, value);
                let fact = equal(predicate.param(position), &outline);
                draft.see(Right, &fact).needed(view.atom())
            })
        });
    let docs = format!(
        "Opens an owned `{name}` that must be `{label}`, when a wanted fact names its parts."
    );
    out.strategy(format!("{name}_name_{label}"), band::RECALL, docs)
        .rules(rules);
}

/// The root of `value`, and the list constructors at its end, with `_` for the rest.
fn outline(draft: &mut Draft, value: &Term) -> Term {
    let part = |arg: &Term| match *value.op() == Op::App && is_constructor(arg) {
        true => outline(draft, arg),
        false => draft.wildcard(arg.sort()),
    };
    with_args(value, Vec::from_iter(value.args().iter().map(part)))
}

/// All the anchors of a case are wanted, and the only other case is empty. Then the goal needs this
/// case, so the rule hands them over and asks for it. What else the case owns must be able to be empty.
///
/// With `start`, they are wanted at another pointer, which is wanted to equal that one.
fn asked(
    out: &mut Output,
    predicate: &Predicate,
    (view, case): (&View, usize),
    start: Option<&Term>,
) {
    let (heap, marks, signature) = (&view.heaps()[case], view.marks(case), out.signature());
    let ([empty], 2, false) = (
        &view.those(Heap::is_empty)[..],
        view.heaps().len(),
        marks.is_empty(),
    ) else {
        return;
    };
    let mut draft = Draft::about(predicate).take(Left, view.atom());
    let mut moved = Substitution::default();
    if let Some(own) = start {
        let other = draft.names.like(own);
        draft = draft.see(Right, &equal(&other, own)).differ(&other, own);
        moved.set(own, &other);
    }
    let (mut facts, mut rest) = (Vec::from_iter(heap.facts().cloned()), Vec::new());
    let mut obligations = vec![view.selection(signature, &[case])];
    for atom in heap.atoms() {
        if marks.contains(atom) {
            let places = (0..atom.args().len()).filter(|&at| heap.is_free(&atom.args()[at]));
            let kept = if address(atom).is_some() {
                vec![0]
            } else {
                places.collect()
            };
            let (wanted, equations) = draft.renamed(atom, &kept, atom);
            draft = draft.take(Right, &moved.apply(&wanted));
            obligations.extend(equations);
        } else if atom.op() == view.atom().op() {
            let free = |at: &usize| {
                let arg = &atom.args()[*at];
                arg == predicate.param(*at) || arg.as_variable().is_some() && !heap.is_free(arg)
            };
            let kept = Vec::from_iter((0..atom.args().len()).filter(free));
            let (call, equations) = draft.renamed(atom, &kept, view.atom());
            facts.extend(equations);
            rest.push(call);
        } else {
            return;
        }
    }
    // An empty segment would leave the cells to whatever starts at its end.
    if let Some((near, far)) = predicate
        .segment
        .as_ref()
        .and_then(|segment| segment.span(view))
    {
        let beyond = with_arg(view.atom(), near, predicate.param(far));
        let mark = Substitution::between(view.atom(), &beyond).apply(&marks[0]);
        draft = draft.lacks(Left, &beyond, &[near]).lacks(Left, &mark, &[0]);
    }
    let either = any([all(view.heaps()[*empty].facts().cloned()), all(facts)]);
    let draft = draft.cannot_infer(&view.selection(signature, &[*empty]));
    let draft = draft
        .add_fresh(&heap.exists)
        .add(Left, [either].into_iter().chain(rest))
        .add(Right, obligations);
    let (name, label) = (predicate.name(), view.label(case));
    let docs = format!(
        "An owned `{name}` pays for the cells of `{label}`, and is asked to be in that case."
    );
    let plan = Plan::first([view.cases.unfolding.on(view.atom())]);
    let heading = match start {
        None => out.strategy(format!("{name}_ask_{label}"), band::LATE + 1, docs),
        Some(_) => out.strategy(
            format!("{name}_ask_{label}_at_alias"),
            band::CLOSE + 1,
            docs,
        ),
    };
    heading
        .lossy_if(predicate.segment.is_some() || start.is_some())
        .rules([draft.by(plan)]);
}

/// A cell that all cases but one have is owned elsewhere.
fn displaced(out: &mut Output, predicate: &Predicate) {
    let mut rules = Vec::new();
    for view in predicate.views() {
        for (index, place) in view.places().iter().enumerate() {
            let cases = 0..view.heaps().len();
            let [case] = Vec::from_iter(cases.filter(|&case| !view.owns(case, place)))[..] else {
                continue;
            };
            let mut draft = Draft::about(predicate).take(Left, view.atom());
            let plan = Plan::first([view.cases.unfolding.on(view.atom())]).with_cells();
            let rule = opening(draft.clone().see_cell(Left, place), view, case, view.atom());
            rules.push(rule.by(plan.clone()));
            // A second whole structure at the same place has that cell too, or is in that case too.
            if index == 0
                && predicate.segment.is_none()
                && view.is_told_by_keys(out.signature(), case)
            {
                let (twin, _) = draft.renamed(view.atom(), &view.keys, view.atom());
                let rule = opening(draft.see(Left, &twin), view, case, view.atom());
                let both = [view.atom(), &twin].map(|atom| view.cases.unfolding.on(atom));
                rules.push(rule.by(Plan::first(both).with_cells()));
            }
        }
    }
    let name = predicate.name();
    let docs = format!(
        "An owned `{name}` whose first or last cell is owned elsewhere does not have that cell."
    );
    out.strategy(format!("{name}_is_displaced"), band::PLAIN, docs)
        .rules(rules);
}

/// Only the solver knows that an owned atom starts where a wanted atom, or a wanted part of it, does.
/// `targets` are further wanted atoms, each with the position at which it starts.
pub fn respelled<'t>(
    out: &mut Output,
    predicate: &Predicate,
    targets: impl IntoIterator<Item = (&'t Term, usize)>,
) {
    let (view, atom) = (&predicate.front, predicate.atom());
    let Some(key) = predicate.start() else {
        return;
    };
    let mut draft = Draft::about(predicate).take(Left, atom);
    let (own, other) = (predicate.param(key), draft.names.like(predicate.param(key)));
    let (moved, same) = (Substitution::one(own, &other), equal(&other, own));
    let mut triggers = Vec::from_iter(targets.into_iter().map(|(target, at)| {
        draft
            .clone()
            .see_at(Right, &with_arg(target, at, &other), &[at])
    }));
    if triggers.is_empty() {
        triggers.push(draft.clone().see_at(Right, &moved.apply(atom), &view.keys));
        let places = view
            .places()
            .into_iter()
            .filter(|place| base(place) == own && place != own);
        triggers.extend(places.map(|place| draft.clone().see_cell(Right, &moved.apply(&place))));
    }
    let rules = triggers.into_iter().map(|draft| {
        let draft = draft.differ(&other, own).absent(&same).infer(&same);
        draft.add(Left, [moved.apply(atom), same.clone()])
    });
    let name = predicate.name();
    let docs = format!("Spells the start of an owned `{name}` as the right side does.");
    out.strategy(format!("{name}_respell"), band::of_aliases(predicate), docs)
        .rules(rules);
}

/// With no memory wanted, the atom must be in an empty case. One that cannot be is a leak, and stays.
fn unwanted(out: &mut Output, predicate: &Predicate) {
    let (view, signature, name) = (&predicate.front, out.signature(), predicate.name());
    let (empty, full) = (
        view.those(Heap::is_empty),
        view.those(|heap| !heap.is_empty()),
    );
    let draft = (Draft::about(predicate)
        .take(Left, view.atom())
        .lacks_memory(Right))
    .cannot_infer(&view.selection(signature, &full))
    .add(Left, [view.summary(signature, 0..view.heaps().len())])
    .add(Right, [view.selection(signature, &empty)])
    .by(Plan::first([view.cases.unfolding.on(view.atom())]).with_cells());
    let docs = format!("An owned `{name}` must be empty once no memory is wanted.");
    (out.strategy(format!("{name}_unwanted"), band::FINISH, docs))
        .lossy_if(!empty.iter().all(|&case| view.is_exclusive(signature, case)))
        .rules([draft]);
}

/// Takes the tag off a union, when the rest or the tag alone is wanted.
pub fn factor(out: &mut Output, [whole, part]: [&Predicate; 2], factoring: &Factoring) {
    let parts = &factoring.parts;
    let rule = |mark: &Term| {
        let mut draft = Draft::about(whole).take(Left, whole.atom());
        draft.names.reserve(&parts.exists);
        let draft = match address(mark) {
            Some(place) => draft.see_cell(Right, place),
            None => draft.see_at(Right, mark, &part.front.keys),
        };
        (draft.add(Left, parts.conjuncts.clone()))
            .by(Plan::first([factoring.opening.on(whole.atom())]))
    };
    let (name, inner) = (whole.name(), part.name());
    let docs = format!("An owned `{name}` is its tag and a `{inner}`, when that is wanted.");
    (out.strategy(format!("{name}_to_{inner}"), band::PLAIN, docs))
        .rules(parts.atoms().last().map(rule));
    let docs = format!("An owned `{name}` is its tag and a `{inner}`, when the tag is wanted.");
    (out.strategy(format!("{name}_read_tag"), band::LATE, docs))
        .rules(parts.atoms().filter(|it| address(it).is_some()).map(rule));
}
