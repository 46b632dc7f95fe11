//! Strategies by which an owned segment pays for part of a wanted structure.

use super::band;
use super::draft::{Draft, Output};
use super::owned::{respelled, when_selected};
use super::recall::{loan, loan_symbol};
use super::wanted::under_way;
use crate::Side::{Left, Right};
use crate::derive::logic::{Law, Plan};
use crate::derive::shape::{Predicate, View, Walk, Witness};
use crate::derive::terms::{Substitution, any, equal, is_constructor, is_literal};
use crate::derive::terms::{mentions_any, null, unequal, variables_of, with_arg};
use crate::{Op, Sort, Term};
use std::sync::Arc;

/// A segment, and the structure that it lies along.
pub type Pair<'p> = [&'p Predicate; 2];

pub fn all_of(out: &mut Output, pair: Pair, walk: &Walk) {
    if let Some(law) = &walk.law {
        forwards(out, pair, walk, law);
        backwards(out, pair, walk, law);
    }
    if let Some(witness) = &walk.witness {
        witnessed(out, pair, walk, witness);
    }
    if let Some(split) = &walk.split {
        super::split::all_of(out, pair, walk, split);
    }
    if walk.link.is_none() && pair[0].symbol != pair[1].symbol {
        neighbours(out, pair, walk);
    }
}

/// An empty rule whose new variables avoid those of the walk.
pub fn about([segment, _]: Pair, walk: &Walk) -> Draft {
    let mut draft = Draft::about(segment);
    let link = walk.link.iter().flatten();
    draft.names.reserve(&variables_of(
        [&walk.top, &walk.hole].into_iter().chain(link),
    ));
    draft
}

/// The rule by which the owned segment pays for the front of a wanted atom, which is like the walk's
/// top at the `kept` positions. `guard` gets that atom, and may add patterns and checks.
pub fn step(
    pair: Pair,
    walk: &Walk,
    kept: &[usize],
    guard: impl FnOnce(Draft, &Term) -> Draft,
) -> Draft {
    let [segment, target] = pair;
    let mut draft = about(pair, walk);
    let found = |at: &usize| mentions_any(&walk.top.args()[*at], &walk.exists);
    let shared = Vec::from_iter(kept.iter().copied().filter(|at| !found(at)));
    let (wanted, equations) = draft.renamed(&walk.top, &shared, target.atom());
    let mut draft = draft.take(Right, &wanted).take(Left, segment.atom());
    if let Some([taken, spare]) = &walk.link {
        draft = draft.take(Left, taken);
        // Where the structure starts is stored in the spare cell, so that cell must be wanted too.
        for at in kept.iter().filter(|at| found(at)) {
            let named = Substitution::one(&walk.top.args()[*at], &wanted.args()[*at]);
            draft = draft.see_like(Right, &named.apply(spare), &[]);
        }
    }
    let spare = walk.link.iter().map(|[_, spare]| spare.clone());
    let draft = guard(draft, &wanted)
        .add_fresh(&walk.exists)
        .add(Left, spare);
    let plan = Plan::first(walk.law.iter().map(|law| law.on(segment.atom())));
    draft
        .add(Right, equations.into_iter().chain([walk.hole.clone()]))
        .by(plan)
}

/// `draft` for an owned segment that is used whole, so no cell at its other end may be wanted.
pub fn sparing(draft: Draft, other_end: Option<&View>) -> Draft {
    let places = other_end.map(View::places).unwrap_or_default();
    places
        .iter()
        .fold(draft, |draft, place| draft.lacks_cell(Right, place))
}

fn forwards(out: &mut Output, pair: Pair, walk: &Walk, law: &Arc<Law>) {
    let ([segment, target], keys) = (pair, &pair[1].front.keys);
    let (own, other) = (segment.name(), target.name());
    if let (&[ghost], Some(_), None) = (&target.ghosts[..], &target.segment, &walk.link) {
        let rule = step(pair, walk, &[&keys[..], &[ghost]].concat(), |draft, _| {
            draft
        });
        let docs = format!(
            "An owned `{own}` pays for the front of a `{other}` whose contents begin with its own."
        );
        (out.strategy(format!("{own}_spells_{other}"), band::WALK, docs))
            .lossy_if(target.atom().args().len() > keys.len() + 2 || !target.front.is_anchored())
            .rules(
                [rule]
                    .into_iter()
                    .filter(|_| *walk.top.args()[ghost].op() == Op::App),
            );
    }
    let span = target
        .segment
        .as_ref()
        .and_then(|it| it.span(&target.front));
    let rule = step(pair, walk, keys, |draft, wanted| match (&walk.link, span) {
        (_, None) => draft,
        // The link cell shows where the wanted segment goes, even if its end is unknown.
        (Some(_), Some((start, end))) => draft.differ(&wanted.args()[start], &wanted.args()[end]),
        (None, Some(_)) => {
            let back = segment.views().nth(1);
            under_way(sparing(draft, back), target, &target.front, wanted)
        }
    });
    let determined = target.atom().args().len() == keys.len() + target.ghosts.len();
    let docs = format!("An owned `{own}` pays for the front of a wanted `{other}`.");
    let priority = band::of_walks(segment, band::WALK);
    (out.strategy(format!("{own}_starts_{other}"), priority, docs))
        .lossy_if(target.segment.is_some() || walk.link.is_some() || !determined)
        .rules([rule]);

    let Some(shape) = target.segment.as_ref().filter(|_| walk.link.is_none()) else {
        return;
    };
    let Some((start, end)) = shape.span(&target.front) else {
        return;
    };
    let cycles = target
        .ways_into(&walk.top.args()[start])
        .into_iter()
        .map(|way| {
            let closed = Substitution::one(&walk.top.args()[end], &walk.top.args()[start]);
            let round = Walk {
                top: closed.apply(&walk.top),
                hole: closed.apply(&walk.hole),
                law: Some(law.clone()),
                ..walk.clone()
            };
            step(
                pair,
                &round,
                &[&keys[..], &[end]].concat(),
                |draft, wanted| {
                    draft
                        .see_like(Left, &way, &[])
                        .lacks(Right, wanted, &[start])
                },
            )
        });
    let docs = format!(
        "An owned `{own}` starts a wanted `{other}` that ends where it starts, if something leads back."
    );
    out.strategy(format!("{own}_starts_cycle"), band::CLOSE + 2, docs)
        .lossy()
        .rules(cycles);
}

/// An owned segment pays for the back of a wanted one that has the same last cells.
fn backwards(out: &mut Output, pair: Pair, walk: &Walk, law: &Arc<Law>) {
    let [segment, target] = pair;
    let back = segment.segment.as_ref().and_then(|it| it.back.as_ref());
    let Some(back) = back.filter(|it| segment.symbol == target.symbol && !it.keys.is_empty())
    else {
        return;
    };
    let mut draft = about(pair, walk);
    let (wanted, equations) = draft.renamed(&walk.top, &back.keys, target.atom());
    let draft = under_way(
        draft.take(Right, &wanted).take(Left, &walk.hole),
        target,
        back,
        &wanted,
    );
    let fronts =
        Substitution::between(segment.atom(), &walk.hole).apply_all(&segment.front.places());
    let draft = (fronts.iter()).fold(draft, |draft, place| draft.lacks_cell(Right, place));
    let draft = draft.add(Right, equations.into_iter().chain([segment.atom().clone()]));
    let name = segment.name();
    let docs =
        format!("An owned `{name}` pays for the back of a wanted one that ends at the same place.");
    let priority = band::of_walks(segment, band::CLOSE + 2);
    (out.strategy(format!("{name}_ends_{name}"), priority, docs))
        .lossy()
        .rules([draft.by(Plan::default().then([law.anywhere()]))]);
}

/// The walk of a structure that stops at its end, which must therefore be null or owned elsewhere.
/// The owner is usually cancelled at once, so a second pass takes the step before that.
fn witnessed(out: &mut Output, pair: Pair, walk: &Walk, witness: &Witness) {
    let ([segment, target], end) = (pair, &witness.end);
    let position = walk.top.args().iter().position(|arg| arg == end);
    let kept = Vec::from_iter(target.front.keys.iter().copied().chain(position));
    let rule = |laws: &[&Arc<Law>], guard: &dyn Fn(Draft) -> Draft| {
        let draft = step(pair, walk, &kept, |draft, wanted| {
            under_way(guard(draft), target, &target.front, wanted).lacks(Left, wanted, &kept)
        });
        draft.by(Plan::first(
            laws.iter().map(|law| law.with(witness.given(segment))),
        ))
    };
    let (own, other, place) = (segment.name(), target.name(), &witness.cell.args()[0]);
    let docs = format!(
        "An owned `{own}` pays for the front of a `{other}` whose end is null or owned elsewhere."
    );
    let beside = rule(&[&witness.beside], &|draft| draft.see_cell(Left, place));
    let at_null = (witness.at_null.iter())
        .map(|law| rule(&[law], &|draft| draft.infer(&equal(end, &null()))));
    out.strategy(format!("{own}_starts_{other}"), band::WALK, docs)
        .rules([beside].into_iter().chain(at_null));
    let mut rules = vec![rule(&[&witness.beside], &|draft| {
        draft.see_cell(Left, place).needed(end)
    })];
    if let Some(symbol) = loan_symbol(out.signature()).filter(|_| out.lends) {
        let mut names = about(pair, walk).names;
        let [lent, value] =
            ["lent", "lent_value"].map(|it| Term::var(&names.variable(it, &Sort::Int)));
        let loan = loan(symbol, [&lent, place, &value]);
        let is_null = witness.at_null.iter().map(|_| equal(end, &null()));
        let outside = any([unequal(&lent, &null())].into_iter().chain(is_null));
        let laws = [&witness.beside]
            .into_iter()
            .chain(&witness.at_null)
            .map(|law| law.with(witness.given(segment)));
        let unfolding = out
            .definitions
            .cases(&loan)
            .map(|cases| cases.unfolding.on(&loan));
        let draft = rule(&[], &|draft| {
            draft.see(Left, &loan).needed(end).infer(&outside)
        });
        rules.push(draft.by(Plan::first(unfolding.into_iter().chain(laws))));
    }
    let docs = format!(
        "An owned `{own}` pays for the front of a `{other}` before the owner of its end is cancelled."
    );
    out.strategy(format!("{own}_starts_{other}_early"), band::RECALL, docs)
        .rules(rules);
}

/// What a segment and another predicate with the same nodes do for each other besides walking.
fn neighbours(out: &mut Output, pair: Pair, walk: &Walk) {
    let ([segment, target], signature) = (pair, out.signature());
    let (own, other) = (segment.name(), target.name());
    let (Some(shape), Some(key)) = (&segment.segment, target.start()) else {
        return;
    };
    if segment
        .start()
        .is_some_and(|start| walk.top.args()[key] == *segment.param(start))
    {
        respelled(out, segment, [(target.atom(), key)]);
    }
    let mut openings = Vec::new();
    for back in shape.back.iter().filter(|back| back.heaps().len() == 2) {
        // The structure is wanted from the segment's last node on.
        for (&last, step) in back.keys.iter().zip(shape.steps(back)) {
            let wanted = with_arg(target.atom(), key, segment.param(last));
            let trigger = |draft: Draft| draft.see_at(Right, &wanted, &[key]);
            openings.push(when_selected(signature, segment, (back, step), trigger));
        }
    }
    let docs =
        format!("Opens the last node of an owned `{own}`, when a wanted `{other}` starts there.");
    out.strategy(format!("{own}_yields_to_{other}"), band::OPEN, docs)
        .rules(openings);

    // A wanted segment whose first node is also its last has that node.
    let single = shape
        .back
        .iter()
        .filter(|_| target.front.heaps().len() == 2)
        .flat_map(|back| {
            let (start, step) = (
                segment.start()?,
                *target.front.those(|it| !it.is_empty()).first()?,
            );
            let node = target.param(key);
            let wanted = with_arg(
                &with_arg(segment.atom(), start, node),
                *back.keys.first()?,
                node,
            );
            let trigger = |draft: Draft| draft.see_at(Right, &wanted, &[start, back.keys[0]]);
            Some(when_selected(
                signature,
                target,
                (&target.front, step),
                trigger,
            ))
        });
    let docs = format!("Opens an owned `{other}`, when a wanted `{own}` is just its first node.");
    out.strategy(format!("{other}_yields_to_{own}"), band::OPEN, docs)
        .rules(single);

    let Some(traversal) = &walk.traversal else {
        return;
    };
    let (whole, spanned) = (
        &traversal.statement.premise[0],
        &traversal.statement.cases[0],
    );
    let rule = spanned.atoms().next().and_then(|spanning| {
        let fixed =
            |at: &usize| is_literal(&spanning.args()[*at]) || is_constructor(&spanning.args()[*at]);
        let ends = Vec::from_iter(shape.ends.iter().map(|&(_, end)| end).filter(fixed));
        let draft = about(pair, walk).take(Left, whole);
        let draft = draft.see_at(Right, spanning, &[&segment.front.keys[..], &ends].concat());
        let draft = draft
            .add(Left, spanned.conjuncts.clone())
            .by(Plan::first([traversal.on(whole)]));
        (!ends.is_empty()).then_some(draft)
    });
    let docs = format!(
        "An owned `{other}` is a `{own}` that goes all the way, when such a one is wanted."
    );
    out.strategy(format!("{other}_is_{own}"), band::OPEN, docs)
        .rules(rule);
}
