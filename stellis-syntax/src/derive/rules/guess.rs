//! Guesses for pointers that are still existential, the better founded first, and other last resorts.

use super::band::{GUESS, LATE};
use super::draft::{Draft, Output};
use super::owned::when_selected;
use super::walk::{Pair, about, step};
use super::wanted::from_cell;
use crate::Side::{Left, Right};
use crate::derive::logic::{Heap, Plan};
use crate::derive::shape::{Predicate, Segment, Walk, base};
use crate::derive::terms::{Substitution, address, all, cell, is_field, is_literal, with_arg};
use crate::{CheckKind, Term};

pub fn alone(out: &mut Output, predicate: &Predicate) {
    by_contents(out, predicate);
    by_link(out, predicate);
    if let Some(segment) = &predicate.segment {
        open_end(out, predicate, segment);
        lasts(out, predicate, segment);
    }
    by_nothing(out, predicate);
}

/// A wanted atom at an unknown place is the owned one with its contents.
fn by_contents(out: &mut Output, predicate: &Predicate) {
    let (atom, name) = (predicate.atom(), predicate.name());
    let rule = predicate
        .start()
        .filter(|_| !predicate.ghosts.is_empty())
        .map(|key| {
            let mut draft = Draft::about(predicate);
            let (unknown, kept) = (
                draft.names.like(predicate.param(key)),
                [&predicate.ghosts[..], &[key]].concat(),
            );
            let draft = draft
                .see_at(Right, &with_arg(atom, key, &unknown), &kept)
                .see_at(Left, atom, &kept);
            draft.instantiate(&unknown, predicate.param(key))
        });
    let docs = format!(
        "A wanted `{name}` at an unknown place is taken to be the owned one with its contents."
    );
    out.strategy(format!("{name}_guess_by_contents"), GUESS, docs)
        .lossy()
        .rules(rule);
}

/// A wanted cell at an unknown node holds what a cell of an owned atom is known to hold.
fn by_link(out: &mut Output, predicate: &Predicate) {
    let (atom, name, signature) = (predicate.atom(), predicate.name(), out.signature());
    let (mut guesses, mut openings) = (Vec::new(), Vec::new());
    for view in predicate.views() {
        let [case] = view.those(|heap| !heap.is_empty())[..] else {
            continue;
        };
        let heap = &view.heaps()[case];
        for link in heap.atoms().filter(|it| address(it).is_some_and(is_field)) {
            let (node, held) = (base(&link.args()[0]), &link.args()[1]);
            if !atom.args().contains(held) || node.as_variable().is_none() {
                continue;
            }
            let mut draft = Draft::about(predicate);
            let unknown = draft.names.like(node);
            let wanted = Substitution::one(node, &unknown).apply(link);
            match heap.is_free(node) {
                true => guesses.push(
                    draft
                        .see(Right, &wanted)
                        .see(Left, atom)
                        .instantiate(&unknown, node),
                ),
                false => openings.push(when_selected(
                    signature,
                    predicate,
                    (view, case),
                    |mut draft| {
                        draft.names.like(node);
                        draft.see(Right, &wanted).existential(&unknown)
                    },
                )),
            }
        }
    }
    let docs = format!(
        "An unknown node that links as an end of an owned `{name}` does is taken to be that end."
    );
    out.strategy(format!("{name}_guess_end_node"), GUESS, docs)
        .lossy()
        .rules(guesses);
    let docs = format!(
        "Opens the end of an owned `{name}`, when an unknown node that links as it does is wanted."
    );
    out.strategy(format!("{name}_open_for_link"), GUESS + 1, docs)
        .rules(openings);
}

/// A wanted segment has a known start and an unknown end.
fn open_end(out: &mut Output, predicate: &Predicate, segment: &Segment) {
    let (view, atom, name) = (&predicate.front, predicate.atom(), predicate.name());
    let (start, end) = segment.span(view).unwrap_or(segment.ends[0]);
    let (from, to) = (predicate.param(start), predicate.param(end));
    let mut steps = Vec::new();
    if let [case] = Vec::from_iter(segment.steps(view))[..] {
        let next = &predicate.calls(&view.heaps()[case])[0].args()[start];
        let anchors = view.anchors(case);
        if let Some(link) = anchors
            .iter()
            .find(|it| it.args()[1] == *next && is_field(&it.args()[0]))
        {
            let at = |node: &Term| Substitution::one(from, node).apply(&link.args()[0]);
            let rule = |guard: &dyn Fn(Draft) -> Draft| {
                from_cell(predicate, (view, case), (atom, link), |draft, _| {
                    guard(draft.existential(to))
                })
            };
            steps.push(rule(&|draft| draft.lacks_cell(Right, &at(to))));
            steps.push(rule(&|draft| draft.see_cell(Left, &at(next))));
        }
    }
    let docs = format!(
        "A wanted `{name}` with an unknown end takes an owned node, unless that is the one wanted at its end."
    );
    out.strategy(format!("{name}_guess_more"), GUESS + 2, docs)
        .lossy()
        .rules(steps);

    let mut draft = Draft::about(predicate);
    let (wanted, _) = draft.renamed(atom, &view.keys, atom);
    let kept = [&view.keys[..], &[end]].concat();
    let rule = draft
        .see_at(Right, &wanted, &kept)
        .see_at(Left, atom, &kept);
    let docs =
        format!("A wanted `{name}` with an unknown end is taken to end where the owned one does.");
    (out.strategy(format!("{name}_guess_end"), GUESS + 3, docs))
        .lossy()
        .rules([rule.instantiate(&wanted.args()[end], to)]);

    // A path of cells whose own cell is wanted with what the end's cell holds.
    let draft = Draft::about(predicate).see_at(Right, atom, &[start, end]);
    let carried = view.heaps().iter().find_map(|heap| {
        let next = &predicate.calls(heap).first()?.args()[start];
        heap.atoms()
            .find(|it| address(it) == Some(next) && !heap.is_free(next))
    });
    let rule = carried.map(|link| {
        let (mut draft, content) = (draft.clone(), &link.args()[1]);
        let content = draft.names.like(content);
        let draft = draft
            .see(Right, &cell(from, &content))
            .see(Left, &cell(to, &content));
        draft.instantiate(from, to)
    });
    let docs = format!(
        "A wanted `{name}` with an unknown start is taken to be empty, if its end has the wanted cell."
    );
    out.strategy(format!("{name}_guess_by_cell"), GUESS - 3, docs)
        .lossy()
        .rules(rule);

    let docs =
        format!("Failing all else, a wanted `{name}` with an unknown end is taken to be empty.");
    let empty = view.heaps()[segment.base].is_empty();
    (out.strategy(format!("{name}_guess_empty"), GUESS + 4, docs))
        .lossy()
        .rules(empty.then(|| draft.clone().known(from).instantiate(to, from)));
    let docs =
        format!("Failing all else, a wanted `{name}` with an unknown start is taken to be empty.");
    (out.strategy(format!("{name}_guess_no_steps"), GUESS + 9, docs))
        .lossy()
        .rules(empty.then(|| draft.known(to).instantiate(from, to)));
}

/// An owned segment that may be empty and the node after it make one that is not.
fn lasts(out: &mut Output, predicate: &Predicate, segment: &Segment) {
    let Some(back) = segment.back.as_ref().filter(|back| back.heaps().len() == 2) else {
        return;
    };
    let Some(case) = segment
        .steps(back)
        .find(|&case| back.cases.foldings[case].is_some())
    else {
        return;
    };
    let heap = Heap::over(&[], back.heaps()[case].conjuncts.clone());
    let whole = Heap::over(&[], [&[back.atom().clone()][..], &heap.conjuncts].concat()).solved();
    let ([joined, parts @ ..], places) = (&whole.conjuncts[..], predicate.front.places()) else {
        return;
    };
    let rules = Substitution::between(back.atom(), joined)
        .apply_all(&places)
        .into_iter()
        .map(|place| {
            let mut draft = Draft::about(predicate);
            for atom in parts.iter().filter(|it| it.is_spatial()) {
                draft = draft.take(Left, atom);
            }
            let facts = all(parts.iter().filter(|it| !it.is_spatial()).cloned());
            let draft = draft
                .see_cell(Right, &place)
                .lacks(Right, joined, &predicate.front.keys)
                .infer(&facts)
                .add(Left, [joined.clone()]);
            draft.by(Plan::default().using(&back.cases.hints()))
        });
    let name = predicate.name();
    let docs = format!(
        "Joins an owned `{name}` that may be empty to the node after it, when its first cell is wanted."
    );
    out.strategy(format!("{name}_absorb_node"), LATE, docs)
        .lossy()
        .rules(rules);
}

/// Nothing says where a wanted atom or node is.
fn by_nothing(out: &mut Output, predicate: &Predicate) {
    let (view, atom, name) = (&predicate.front, predicate.atom(), predicate.name());
    let (Some(key), places) = (predicate.start(), view.places()) else {
        return;
    };
    let own = predicate.param(key);
    let place = places
        .iter()
        .find(|place| base(place) == own && is_field(place));
    let owners = [
        Some((atom.clone(), key)),
        place.map(|place| (cell(place, own), 0)),
    ];
    let rules = owners
        .into_iter()
        .flatten()
        .map(|owner| headless(predicate, &owner, predicate));
    let docs = format!(
        "A wanted `{name}` that nothing leads to is taken to start at owned memory that nothing leads to."
    );
    out.strategy(format!("{name}_guess_start"), GUESS + 5, docs)
        .lossy()
        .rules(rules.flatten());

    let nonempty = view.selection(out.signature(), &view.those(|heap| !heap.is_empty()));
    let rule = place.map(|place| {
        let mut draft = Draft::about(predicate);
        let unknown = draft.names.like(own);
        let draft = draft.see_cell(Right, &Substitution::one(own, &unknown).apply(place));
        draft
            .see(Left, atom)
            .infer(&nonempty)
            .instantiate(&unknown, own)
    });
    let docs = format!(
        "An unknown node that no owned cell can be is taken to be the first of an owned `{name}`."
    );
    out.strategy(format!("{name}_guess_first"), GUESS + 9, docs)
        .lossy()
        .rules(rule);
}

/// The guess that a wanted `target` starts where `owner`, an atom on the parameters of `source`,
/// does at the given position.
fn headless(source: &Predicate, (owner, at): &(Term, usize), target: &Predicate) -> Option<Draft> {
    let (key, own) = (target.start()?, source.param(source.start()?));
    let mut draft = Draft::about(source);
    let unknown = draft.names.like(own);
    let wanted = with_arg(target.atom(), key, &unknown);
    let mut draft = draft
        .see_at(Right, &wanted, &[key])
        .see_at(Left, owner, &[*at]);
    let anywhere = draft.wildcard(own.sort());
    draft = draft.check(CheckKind::Lacks(Right, cell(&anywhere, &unknown)));
    for way in source
        .ways_into(&unknown)
        .iter()
        .filter(|way| address(way).is_none())
    {
        draft = draft.lacks_like(Right, way);
    }
    for way in source.ways_into(own) {
        draft = draft.lacks_like(Left, &way);
    }
    Some(draft.instantiate(&unknown, own))
}

pub fn along(out: &mut Output, pair: Pair, walk: &Walk) {
    let [segment, target] = pair;
    let (own, other, view) = (segment.name(), target.name(), &segment.front);
    let (Some(shape), Some(law)) = (&segment.segment, &walk.law) else {
        return;
    };
    let Some((start, end)) = shape.span(view).filter(|_| walk.link.is_none()) else {
        return converted(out, pair, walk);
    };
    let places = view.places();
    let rules = places.iter().map(|place| {
        let draft = about(pair, walk)
            .take(Left, segment.atom())
            .see_cell(Right, place)
            .take(Left, &walk.hole)
            .lacks(Right, segment.atom(), &view.keys);
        draft
            .add(Left, [walk.top.clone()])
            .by(Plan::first([law.on(segment.atom())]))
    });
    let docs = format!(
        "Joins an owned `{own}` that may be empty to the `{other}` after it, when its first cell is wanted."
    );
    out.strategy(format!("{own}_absorb_{other}"), LATE, docs)
        .lossy()
        .rules(rules);
    let beyond = Substitution::one(segment.param(start), segment.param(end));
    if segment.symbol == target.symbol {
        let rule = |more: &dyn Fn(Draft) -> Draft| {
            step(pair, walk, &view.keys, |draft, wanted| {
                let stop = &wanted.args()[end];
                more(draft.existential(stop)).lacks(Right, &with_arg(wanted, start, stop), &[start])
            })
        };
        let mut rules = vec![rule(&|draft| {
            draft.see_at(Left, &beyond.apply(segment.atom()), &[start])
        })];
        let field = places.iter().find(|place| is_field(place));
        rules.extend(field.map(|place| rule(&|draft| draft.see_cell(Left, &beyond.apply(place)))));
        let docs = format!(
            "A wanted `{own}` with an unknown end goes on past an owned one, if more follows."
        );
        return out
            .strategy(format!("{own}_guess_longer"), GUESS + 2, docs)
            .lossy()
            .rules(rules);
    }
    let docs = format!(
        "A wanted `{other}` that nothing leads to is taken to start at a `{own}` that nothing leads to."
    );
    let rule =
        headless(segment, &(segment.atom().clone(), start), target).filter(|_| !places.is_empty());
    out.strategy(format!("{other}_guess_at_{own}"), GUESS + 4, docs)
        .lossy()
        .rules(rule);
    traversed(out, pair, walk, (start, end));
}

/// A wanted segment with an unknown end starts at an owned whole structure.
fn traversed(out: &mut Output, pair: Pair, walk: &Walk, (start, end): (usize, usize)) {
    let ([segment, target], view) = (pair, &pair[0].front);
    let (own, other) = (segment.name(), target.name());
    let Some(traversal) = &walk.traversal else {
        return;
    };
    let (whole, spanned) = (
        &traversal.statement.premise[0],
        &traversal.statement.cases[0],
    );
    let Some(last) = spanned
        .atoms()
        .next()
        .map(|it| &it.args()[end])
        .filter(|it| is_literal(it))
    else {
        return;
    };
    let mut draft = about(pair, walk);
    let stop = draft.names.like(segment.param(end));
    let wanted = with_arg(segment.atom(), end, &stop);
    let draft = draft.see_at(Right, &wanted, &[&view.keys[..], &[end]].concat());
    let there = Substitution::one(segment.param(start), &stop);
    let links = segment
        .ways_into(last)
        .into_iter()
        .filter(|way| address(way).is_some());
    let rules = links.map(|link| {
        let place = Substitution::one(base(&link.args()[0]), &stop).apply(&link.args()[0]);
        let draft = draft
            .clone()
            .existential(&stop)
            .see(Right, &cell(&place, last))
            .take(Left, whole);
        draft
            .add(Left, spanned.conjuncts.clone())
            .by(Plan::first([traversal.on(whole)]))
    });
    let docs = format!(
        "An owned `{other}` is a `{own}` that goes all the way, when its last node is wanted."
    );
    out.strategy(format!("{other}_to_last_node"), GUESS + 1, docs)
        .rules(rules);

    let rest = Substitution::one(segment.param(end), &stop).apply(&walk.hole);
    let mut rule =
        draft
            .see_at(Left, whole, &target.front.keys)
            .lacks(Right, &rest, &target.front.keys);
    for place in view.places().iter().take(1) {
        rule = rule.lacks_cell(Right, &there.apply(place));
    }
    let docs = format!(
        "A wanted `{own}` with an unknown end takes a whole `{other}`, if nothing is wanted at its end."
    );
    out.strategy(format!("{own}_guess_whole"), GUESS + 3, docs)
        .lossy()
        .rules([rule.instantiate(&stop, last)]);
}

/// The cell that a segment leaves along another kind of segment is wanted on its own.
fn converted(out: &mut Output, pair: Pair, walk: &Walk) {
    let [segment, target] = pair;
    let (Some([taken, spare]), Some(law), Some(shape)) = (&walk.link, &walk.law, &target.segment)
    else {
        return;
    };
    let mut draft = about(pair, walk);
    let base = &target.front.heaps()[shape.base];
    let empty = base.instance(
        &Substitution::between(target.atom(), &walk.hole),
        &mut draft.names,
    );
    let place = &spare.args()[0];
    let rule = (base.is_empty() && segment.front.places().contains(place)).then(|| {
        let draft = draft
            .take(Left, segment.atom())
            .see_cell(Right, place)
            .take(Left, taken);
        let parts = [spare.clone(), walk.top.clone()]
            .into_iter()
            .chain(empty.conjuncts);
        (draft.add_fresh(&walk.exists).add(Left, parts)).by(Plan::first([law.on(segment.atom())]))
    });
    let (own, other) = (segment.name(), target.name());
    let docs = format!(
        "An owned `{own}` and the cell after it are its first cell and a `{other}`, when that cell is wanted."
    );
    out.strategy(format!("{own}_becomes_{other}"), GUESS - 3, docs)
        .lossy()
        .rules(rule);
}
