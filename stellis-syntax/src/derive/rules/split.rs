//! Strategies that split an owned structure into a segment and the rest.

use super::band;
use super::draft::{Draft, Output};
use super::owned::opening;
use super::walk::{Pair, about, sparing};
use crate::Side::{Left, Right};
use crate::derive::logic::{Definitions, Law, Plan};
use crate::derive::shape::Walk;
use crate::derive::terms::{Substitution, binary, contains, equal, length, variables_of, with_arg};
use crate::{Op, Sort, Term};
use std::sync::Arc;

/// A wanted segment takes the front of an owned structure, as far as its contents say.
pub fn all_of(out: &mut Output, pair: Pair, walk: &Walk, split: &Arc<Law>) {
    let ([segment, target], keys) = (pair, &pair[0].front.keys);
    let (own, other) = (segment.name(), target.name());
    let span = segment
        .segment
        .as_ref()
        .and_then(|it| it.span(&segment.front));
    let (Some((_, end)), &[ghost], &[whole]) = (span, &segment.ghosts[..], &target.ghosts[..])
    else {
        return;
    };
    let parts = [segment.atom().clone(), walk.hole.clone()];
    let splitting = |trigger: &dyn Fn(Draft) -> Draft| {
        let mut draft = trigger(about(pair, walk).take(Left, &walk.top));
        for fact in split.statement.premise.iter().skip(1) {
            draft = draft.infer(fact);
        }
        draft
            .add(Left, parts.clone())
            .by(Plan::first([split.anywhere()]))
    };
    let mut draft = about(pair, walk);
    let stop = draft.names.like(segment.param(end));
    let (wanted, spelt) = (
        with_arg(segment.atom(), end, &stop),
        [&keys[..], &[end]].concat(),
    );
    let docs = format!(
        "Splits an owned `{other}` where its contents are joined, when a `{own}` of it is wanted."
    );
    out.strategy(format!("{other}_splits_{own}"), band::CLOSE + 1, docs)
        .rules([splitting(&|draft| {
            draft.see_at(Right, &wanted, &spelt).existential(&stop)
        })]);
    let docs =
        format!("Splits an owned `{other}` whose contents begin with those of a wanted `{own}`.");
    let prefix = [&keys[..], &[ghost]].concat();
    out.strategy(format!("{other}_begins_with_{own}"), band::OPEN, docs)
        .rules([splitting(&|draft| {
            draft.see_at(Right, segment.atom(), &prefix)
        })]);
    let docs = format!(
        "Splits an owned `{other}` where its contents are joined, when nothing else helps."
    );
    out.strategy(format!("{other}_falls_apart"), band::LATE, docs)
        .rules(
            (segment.symbol == target.symbol)
                .then(|| splitting(&|draft| sparing(draft, Some(&segment.front)))),
        );
    let rest = target.start().map(|key| {
        let place = draft.clone().names.like(target.param(key));
        let wanted = with_arg(&walk.hole, key, &place);
        splitting(&|draft| {
            draft
                .see_at(Right, &wanted, &[key, whole])
                .existential(&place)
        })
    });
    let docs = format!(
        "Splits an owned `{other}` whose contents end with those of one wanted at an unknown place."
    );
    out.strategy(format!("{other}_ends_after_{own}"), band::CLOSE + 1, docs)
        .rules(rest);
    last_spelled(out, pair, walk, split);
    node_spelled(out, pair, walk, split);

    // With contents that are not spelt as joined, their length says where to cut.
    let (front, back) = (segment.param(ghost), &walk.hole.args()[whole]);
    let Sort::List(element) = front.sort() else {
        return;
    };
    let [list, contents] = [back, front].map(|like| draft.names.like(like));
    let count = Term::var(&draft.names.variable("k", &Sort::Int));
    let (owned, wanted) = (
        with_arg(&walk.top, whole, &list),
        with_arg(&wanted, ghost, &contents),
    );
    let cut = |size: &Term, guard: &dyn Fn(Draft) -> Draft| {
        let mut draft = draft.clone();
        let (wanted, equations) =
            draft.renamed(&wanted, &[&spelt[..], &[ghost]].concat(), segment.atom());
        let draft = guard(
            draft
                .take(Right, &wanted)
                .existential(&stop)
                .take(Left, &owned),
        );
        let facts = Definitions::cut_facts([&list, size, front, back].map(Term::clone));
        let law = Definitions::cut();
        let mut given = Substitution::at(vec![Sort::clone(element)]);
        given.set(&Term::var(&law.statement.variables[0]), &list);
        given.set(&Term::var(&law.statement.variables[1]), size);
        let ends = [equal(&stop, segment.param(end)), equal(&contents, front)];
        let fresh = split.statement.cases[0].exists.clone();
        (draft.differ(&list, &contents).add_fresh(&fresh))
            .add(Left, facts.into_iter().chain([walk.hole.clone()]))
            .add(Right, ends.into_iter().chain(equations))
            .by(Plan::first([law.with(given), split.anywhere()]))
    };
    let rest = match target
        .segment
        .as_ref()
        .and_then(|it| it.span(&target.front))
    {
        Some((_, far)) => (walk.hole.clone(), vec![far]),
        None => {
            let next = Substitution::one(segment.param(end), &stop);
            (next.apply(&walk.hole), target.front.keys.clone())
        }
    };
    let docs = format!("Cuts an owned `{other}` after as many elements as a wanted `{own}` has.");
    out.strategy(format!("{other}_cut_for_{own}"), band::CLOSE + 1, docs)
        .lossy()
        .rules([
            cut(&length(&contents), &|draft| {
                draft.see_at(Right, &rest.0, &rest.1).known(&contents)
            }),
            cut(&count, &|draft| {
                draft
                    .see(Right, &equal(&length(&contents), &count))
                    .known(&count)
            }),
        ]);
}

/// The last element of an owned segment is spelt out, and one of its cells is wanted.
fn last_spelled(out: &mut Output, pair: Pair, walk: &Walk, split: &Arc<Law>) {
    let [segment, target] = pair;
    let back = segment.segment.as_ref().and_then(|it| it.back.as_ref());
    let (Some(back), &[ghost], true) = (back, &target.ghosts[..], segment.symbol == target.symbol)
    else {
        return;
    };
    let (rest, sort) = (&walk.hole.args()[ghost], segment.param(ghost).sort());
    let Sort::List(element) = sort else {
        return;
    };
    let mut draft = about(pair, walk);
    let last = Term::var(&draft.names.variable("last", element));
    let single = Substitution::one(
        rest,
        &binary(Op::Cons, &last, &Term::new(Op::Nil, [], sort.clone())),
    );
    let owned = single.apply(&walk.top);
    let places = Substitution::between(back.atom(), &owned).apply_all(&back.places());
    let rules = places.iter().map(|place| {
        let draft = draft.clone().take(Left, &owned).see_cell(Right, place);
        let draft = draft.add(Left, [segment.atom().clone(), single.apply(&walk.hole)]);
        draft.by(Plan::first([split.anywhere()]))
    });
    // A single element is its own last.
    let alone = with_arg(segment.atom(), ghost, &single.apply(rest));
    let wanted = Substitution::between(back.atom(), &alone).apply_all(&back.places());
    let steps = Vec::from_iter(
        segment
            .segment
            .iter()
            .flat_map(|it| it.steps(&segment.front)),
    );
    let singles = wanted.iter().filter(|_| steps.len() == 1).map(|place| {
        let draft = draft.clone().take(Left, &alone).see_cell(Right, place);
        opening(draft, &segment.front, steps[0], &alone)
    });
    let name = segment.name();
    let docs =
        format!("Splits the last element off an owned `{name}`, when one of its cells is wanted.");
    out.strategy(format!("{name}_read_last"), band::PLAIN, docs)
        .rules(rules.chain(singles));
}

/// The contents name the address of a node in the middle, and one of its cells is wanted.
fn node_spelled(out: &mut Output, pair: Pair, walk: &Walk, split: &Arc<Law>) {
    let ([segment, target], view) = (pair, &pair[1].front);
    let (Some(start), &[ghost]) = (target.start(), &target.ghosts[..]) else {
        return;
    };
    let mut rules = Vec::new();
    for case in 0..view.heaps().len() {
        let mut draft = about(pair, walk);
        let own = target.param(start);
        let naming = |(at, value): &(usize, &Term)| *at == ghost && contains(value, own);
        let Some((_, value)) = view.equations(case).find(naming) else {
            continue;
        };
        let mut fresh = Substitution::default();
        for variable in variables_of([value]).iter().map(Term::var) {
            fresh.set(&variable, &draft.names.like(&variable));
        }
        let spelt = Substitution::one(&walk.hole.args()[ghost], &fresh.apply(value));
        let node = Substitution::one(own, &fresh.apply(own));
        let piece = with_arg(target.atom(), ghost, &fresh.apply(value));
        rules.extend(node.apply_all(&view.places()).iter().map(|place| {
            let draft = draft.clone().take(Left, &piece).see_cell(Right, place);
            opening(draft, view, case, &piece)
        }));
        rules.extend(node.apply_all(&view.places()).iter().map(|place| {
            let draft = draft.clone().take(Left, &spelt.apply(&walk.top));
            let parts = [segment.atom().clone(), spelt.apply(&walk.hole)];
            (draft.see_cell(Right, place).add(Left, parts)).by(Plan::first([split.anywhere()]))
        }));
    }
    let name = target.name();
    let docs = format!(
        "Splits an owned `{name}` before a node that its contents name, when that is wanted."
    );
    out.strategy(format!("{name}_read_middle"), band::OPEN, docs)
        .rules(rules);
}
