//! Strategies for a run: a list of adjacent elements, whose end only its length gives.
//!
//! `bytes(p, cons(a, t))`, which is `data_at(p, a) ** bytes(p + 1, t)`, is the model. A run is its
//! own segment, so one place may hold runs of several lengths.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::{Definitions, Heap, Induction, Linear, Plan, Statement};
use crate::derive::shape::Predicate;
use crate::derive::terms::{
    Substitution, at_most, binary, equal, length, null, variables_of, with_arg,
};
use crate::{CheckKind, Op, Sort, Term};

/// If `predicate` is a run: the positions of its start and its contents, and its stride.
pub fn recognise(predicate: &Predicate) -> Option<(usize, usize, Term)> {
    let (view, start) = (&predicate.front, predicate.start()?);
    let (&[ghost], &[case]) = (&predicate.ghosts[..], &view.those(|it| !it.is_empty())[..]) else {
        return None;
    };
    let ([call], None) = (
        &predicate.calls(&view.heaps()[case])[..],
        &predicate.segment,
    ) else {
        return None;
    };
    let stride = Linear::difference(call.args().get(start)?, predicate.param(start)).term();
    let is_list = matches!(predicate.param(ghost).sort(), Sort::List(_));
    (is_list && matches!(stride.op(), Op::Int(_))).then_some((start, ghost, stride))
}

/// `None` if `predicate` is no run, or if its laws do not hold.
pub fn all_of(out: &mut Output, predicate: &Predicate) -> Option<()> {
    let (start, ghost, stride) = recognise(predicate)?;
    let (atom, name, from) = (predicate.atom(), predicate.name(), predicate.param(start));
    let mut draft = Draft::about(predicate);
    let front = predicate.param(ghost);
    let [back, list] = [front, front].map(|like| draft.names.like(like));
    let after = |count: &Term| match stride == Term::int(1) {
        true => binary(Op::Add, from, count),
        false => binary(Op::Add, from, &binary(Op::Mul, &stride, count)),
    };
    let rest = |place: &Term| with_arg(&with_arg(atom, start, place), ghost, &back);
    let (joined, end) = (binary(Op::App, front, &back), after(&length(front)));
    let (whole, parts) = (
        with_arg(atom, ghost, &joined),
        vec![atom.clone(), rest(&end)],
    );
    let statement = Statement::new(parts.clone(), vec![Heap::of(vec![whole.clone()])]);
    let join = predicate.conjecture(
        out.definitions,
        "joins",
        statement,
        Plan::by(Induction::FirstAtom),
    )?;
    let statement = Statement {
        variables: variables_of([front, &whole]),
        ..Statement::new(vec![whole.clone()], vec![Heap::of(parts.clone())])
    };
    let plan = Plan {
        induction: Some(Induction::FirstVariable),
        ..Plan::first([out.definitions.cases(atom)?.unfolding.anywhere()])
    };
    let split = predicate.conjecture(out.definitions, "splits", statement, plan)?;

    let docs = format!("Splits an owned `{name}` whose contents begin with those of a wanted one.");
    let rule = draft
        .clone()
        .take(Left, &whole)
        .see(Right, atom)
        .add(Left, parts);
    (out.strategy(format!("{name}_begins_with_{name}"), band::OPEN, docs))
        .rules([rule.by(Plan::first([split.anywhere()]))]);

    let [address, index] = ["address", "i"].map(|stem| draft.names.variable(stem, &Sort::Int));
    let (at, i, owned) = (
        Term::var(&address),
        Term::var(&index),
        with_arg(atom, ghost, &list),
    );
    let (Sort::List(element), cut) = (list.sort(), Definitions::cut()) else {
        return None;
    };
    let mut given = Substitution::at(vec![Sort::clone(element)]);
    given.set(&Term::var(&cut.statement.variables[0]), &list);
    given.set(&Term::var(&cut.statement.variables[1]), &i);
    let places = predicate.front.places();
    let rules = places.iter().map(|place| {
        let place = Substitution::one(from, &after(&i)).apply(place);
        let facts = [equal(&list, &joined), equal(&length(front), &i)];
        (draft.clone().take(Left, &owned).see_cell(Right, &at))
            .check(CheckKind::Solve(index.clone(), equal(&at, &place)))
            .infer(&at_most(&null(), &i))
            .cannot_infer(&equal(&i, &null()))
            .infer(&Term::prop(Op::Lt, [i.clone(), length(&list)]))
            .add_fresh(&variables_of([&joined]))
            .add(
                Left,
                facts.into_iter().chain([atom.clone(), rest(&after(&i))]),
            )
            .by(Plan::first([cut.with(given.clone()), split.anywhere()]))
    });
    let docs = format!("Cuts an owned `{name}` just before the element of a wanted cell.");
    out.strategy(format!("{name}_cut_at_index"), band::ARITHMETIC, docs)
        .rules(rules);

    let step = |follows: &dyn Fn(Draft) -> Draft| {
        follows(draft.clone().take(Right, &owned).take(Left, atom))
            .add(Right, [equal(&list, &joined), rest(&end)])
            .by(Plan::default().using(std::slice::from_ref(&join)))
    };
    let mut rules = vec![step(&|draft| {
        let draft = draft
            .see_at(Left, &rest(&at), &[start])
            .lacks(Right, &rest(&at), &[start]);
        draft.infer(&equal(&at, &end))
    })];
    rules.extend(places.first().map(|place| {
        let place = Substitution::one(from, &end).apply(place);
        step(&|draft| draft.see_cell(Left, &at).infer(&equal(&at, &place)))
    }));
    let docs = format!("An owned `{name}` pays for the front of a wanted one, if more follows it.");
    out.strategy(format!("{name}_starts_{name}"), band::REASON + 1, docs)
        .lossy()
        .rules(rules);
    Some(())
}
