//! Strategies that cut a segment of consecutive indices, as a user's own array is.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::{Definitions, Linear, Plan};
use crate::derive::shape::Predicate;
use crate::derive::terms::{Substitution, binary, equal, unequal, with_arg};
use crate::{CheckKind, Op, Sort, Term};

/// A wanted cell is at some index inside a segment that steps through indices.
pub fn all_of(out: &mut Output, predicate: &Predicate) {
    let (view, atom) = (&predicate.front, predicate.atom());
    let Some((segment, invariant)) = predicate.segment.as_ref().zip(predicate.invariant.as_ref())
    else {
        return;
    };
    let split = segment.join.as_ref().and_then(|join| join.split.as_ref());
    let (Some((start, end)), Some(split), &[ghost]) =
        (segment.span(view), split, &predicate.ghosts[..])
    else {
        return;
    };
    let (from, to, list) = (
        predicate.param(start),
        predicate.param(end),
        predicate.param(ghost),
    );
    let mut calls = view.heaps().iter().flat_map(|heap| predicate.calls(heap));
    let by_one =
        calls.all(|call| Linear::difference(&call.args()[start], from).term() == Term::int(1));
    let (Sort::List(element), true) = (list.sort(), by_one && segment.ends.len() == 1) else {
        return;
    };
    let rule = |place: &Term, trigger: &dyn Fn(Draft, &Term) -> Draft| {
        let mut draft = Draft::about(predicate).take(Left, atom);
        let [spelling, index] = ["address", "i"].map(|stem| draft.names.variable(stem, &Sort::Int));
        let [front, back] =
            ["front", "back"].map(|it| Term::var(&draft.names.variable(it, list.sort())));
        let (at, i) = (Term::var(&spelling), Term::var(&index));
        let less = |a: &Term, b: &Term| Term::prop(Op::Lt, [a.clone(), b.clone()]);
        let parts = [
            equal(list, &binary(Op::App, &front, &back)),
            with_arg(&with_arg(atom, end, &i), ghost, &front),
            with_arg(&with_arg(atom, start, &i), ghost, &back),
        ];
        let cut = Definitions::cut();
        let mut given = Substitution::at(vec![Sort::clone(element)]);
        given.set(&Term::var(&cut.statement.variables[0]), list);
        given.set(
            &Term::var(&cut.statement.variables[1]),
            &binary(Op::Sub, &i, from),
        );
        let first_part = invariant.with(Substitution::one(from, from));
        trigger(draft, &at)
            .check(CheckKind::Solve(
                index,
                equal(&at, &Substitution::one(from, &i).apply(place)),
            ))
            .infer(&Term::prop(Op::Le, [from.clone(), i.clone()]))
            .cannot_infer(&equal(from, &i))
            .infer(&less(&i, to))
            .add(Left, parts)
            .by(Plan::first([
                invariant.on(atom),
                cut.with(given),
                split.anywhere(),
                first_part,
            ]))
    };
    let name = predicate.name();
    let docs = format!("Cuts an owned `{name}` just before the index of a wanted cell.");
    out.strategy(format!("{name}_cut_at_index"), band::ARITHMETIC, docs)
        .rules(
            view.places()
                .iter()
                .map(|place| rule(place, &|draft, at| draft.see_cell(Right, at))),
        );
    let rules = view.places().into_iter().flat_map(|place| {
        [0, 1].map(|side| {
            rule(&place, &|mut draft, at| {
                let mut sides = [at.clone(), draft.wildcard(&Sort::Int)];
                sides.swap(0, side);
                draft.see(Right, &unequal(&sides[0], &sides[1])).needed(at)
            })
        })
    });
    let docs = format!(
        "Cuts an owned `{name}` just before a cell that is wanted to differ from something."
    );
    out.strategy(format!("{name}_recall_index"), band::RECALL, docs)
        .rules(rules);
}
