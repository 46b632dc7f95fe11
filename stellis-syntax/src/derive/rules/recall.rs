//! Strategies that state what an atom implies, for a second pass over a goal whose facts need that.
//!
//! A segment that stops at its end joins another only if that end is owned elsewhere, and the owner
//! may be cancelled first. So where there are such segments, a cancelled atom leaves its anchors
//! behind as *loans*, on both sides. A loan serves as a cell does, and then the loans cancel too.

use super::band;
use super::draft::{Draft, Output};
use crate::Side::{Left, Right};
use crate::derive::logic::{Law, Plan};
use crate::derive::shape::{Predicate, View};
use crate::derive::terms::variables_of;
use crate::derive::terms::{
    Substitution, all, any, equal, is_field, null, operands, unequal, with_args,
};
use crate::{Name, Op, Signature, Sort, Symbol, Term};

/// `cell_on_loan(lent, p, v)`: the cell `p` if `lent` is 1, and nothing if it is 0. The library that has
/// the priority bands declares it.
pub fn loan_symbol(signature: &Signature) -> Option<&Symbol> {
    let mut declared = signature.declarations().iter().filter(|it| it.helper);
    declared.find_map(|it| {
        let symbol = it.item.symbols().first()?;
        let fits =
            symbol.id.library.is_some() && symbol.params == [Sort::Int, Sort::Int, Sort::Int];
        (fits && symbol.id.name == Name::new("cell_on_loan") && symbol.result == Sort::Heap)
            .then_some(symbol)
    })
}

pub fn loan(symbol: &Symbol, args: [&Term; 3]) -> Term {
    Term::new(
        Op::Symbol(symbol.clone()),
        args.map(Term::clone),
        Sort::Heap,
    )
}

pub fn all_of(out: &mut Output, predicate: &Predicate) {
    implies(out, predicate);
    beside(out, predicate);
    apart(out, predicate, predicate);
    if out.lends {
        lends(out, predicate);
    }
}

/// `draft` and the adding of `fact`, unless it is there or says nothing.
fn learning(draft: Draft, fact: Term) -> Option<Draft> {
    let first = operands(&Op::And, &fact)
        .into_iter()
        .next()
        .filter(|it| *it.op() != Op::True)?;
    Some(draft.absent(&first).add(Left, [fact]))
}

/// The plan that takes the atom apart, and puts it together again.
fn by_cases(view: &View) -> Plan {
    Plan::first([view.cases.unfolding.on(view.atom())])
        .using(&view.cases.hints())
        .with_cells()
}

/// The views that can be put together again.
fn reversible(predicate: &Predicate) -> impl Iterator<Item = &View> {
    let whole = |view: &&View| view.cases.foldings.iter().all(Option::is_some);
    predicate
        .views()
        .filter(whole)
        .filter(|view| !view.from_back || !view.keys.is_empty())
}

fn implies(out: &mut Output, predicate: &Predicate) {
    let (atom, name, signature) = (predicate.atom(), predicate.name(), out.signature());
    let draft = Draft::about(predicate).see(Left, atom).needed(atom);
    let mut rules = Vec::from_iter(reversible(predicate).filter_map(|view| {
        let summary = view.summary(signature, 0..view.heaps().len());
        Some(learning(draft.clone(), summary)?.by(by_cases(view)))
    }));
    if let Some(invariant) = &predicate.invariant {
        for fact in invariant.statement.cases[0].facts() {
            let rule = learning(draft.clone(), fact.clone());
            rules.extend(rule.map(|it| it.by(Plan::first([invariant.on(atom)]))));
        }
    }
    let docs = format!(
        "States what an owned `{name}` says of its arguments, if facts about them are needed."
    );
    out.strategy(format!("{name}_implies"), band::RECALL, docs)
        .rules(rules);
}

fn beside(out: &mut Output, predicate: &Predicate) {
    let (atom, name, signature) = (predicate.atom(), predicate.name(), out.signature());
    let mut rules = Vec::new();
    for view in reversible(predicate) {
        for place in view.places() {
            let mut draft = Draft::about(predicate).see(Left, atom);
            let other = Term::var(&draft.names.variable("q", &Sort::Int));
            let (own, spelt) = match is_field(&place) {
                true => (&place.args()[0], with_args(&place, [other.clone()])),
                false => (&place, other.clone()),
            };
            let without = (0..view.heaps().len()).filter(|&case| !view.owns(case, &place));
            let apart = any([view.summary(signature, without), unequal(own, &other)]);
            let cell = draft.see_cell(Left, &spelt).needed(own).needed(&other);
            rules.extend(learning(cell, apart).map(|it| it.by(by_cases(view))));
        }
    }
    let docs = format!(
        "The first and last cells of an owned `{name}` are no other cells, if that is needed."
    );
    out.strategy(format!("{name}_is_apart"), band::RECALL, docs)
        .rules(rules);
}

/// Two atoms that have the same cell of a node at their ends have different nodes there.
pub fn apart(out: &mut Output, first: &Predicate, second: &Predicate) {
    let signature = out.signature();
    let generic = |it: &Predicate| !it.symbol.sort_params.is_empty();
    let mut rules = Vec::new();
    for (one, two) in
        reversible(first).flat_map(|one| reversible(second).map(move |two| (one, two)))
    {
        let mut draft = Draft::about(first);
        let (twin, _) = draft.renamed(second.atom(), &[], second.atom());
        let renamed = Substitution::between(second.atom(), &twin);
        let pairs = one
            .places()
            .into_iter()
            .flat_map(|p| two.places().into_iter().map(move |q| [p.clone(), q]));
        let mut alike = pairs.filter_map(|[p, q]| {
            let ([own], [other]) = (&variables_of([&p])[..], &variables_of([&q])[..]) else {
                return None;
            };
            let (own, other) = (Term::var(own), Term::var(other));
            (Substitution::one(&other, &own).apply(&q) == p).then_some([p, q, own, other])
        });
        let Some([p, q, own, other]) = alike.next() else {
            continue;
        };
        let without = |view: &View, place: &Term| {
            view.summary(
                signature,
                (0..view.heaps().len()).filter(|&it| !view.owns(it, place)),
            )
        };
        let (own, other) = (&own, renamed.apply(&other));
        let fact = any([
            without(one, &p),
            renamed.apply(&without(two, &q)),
            unequal(own, &other),
        ]);
        let mut plan = by_cases(one).using(&two.cases.hints());
        plan.moves[0].push(two.cases.unfolding.on(&twin));
        let draft = draft.see(Left, first.atom()).see(Left, &twin);
        rules.extend(learning(draft.needed(own).needed(&other), fact).map(|it| it.by(plan)));
    }
    let (name, other) = (first.name(), second.name());
    let docs = format!(
        "An owned `{name}` and an owned `{other}` share no node at their ends, if that is needed."
    );
    // The sort variables of a rule are those of its first predicate.
    rules.retain(|_| !generic(second) || first.symbol == second.symbol);
    out.strategy(format!("{name}_is_apart_from_{other}"), band::RECALL, docs)
        .rules(rules);
}

fn lends(out: &mut Output, predicate: &Predicate) {
    let (view, atom, signature) = (&predicate.front, predicate.atom(), out.signature());
    let (full, mut places) = (view.those(|heap| !heap.is_empty()), view.places());
    places.retain(|place| full.iter().all(|&case| view.owns(case, place)));
    let (Some(symbol), Some(first)) = (loan_symbol(signature), places.first()) else {
        return;
    };
    let mut draft = Draft::about(predicate)
        .take(Right, atom)
        .take(Left, atom)
        .needed(first);
    let lent = match full.len() == view.heaps().len() {
        true => Term::int(1),
        false => Term::var(&draft.names.variable("lent", &Sort::Int)),
    };
    let loans = places
        .iter()
        .map(|place| loan(symbol, [&lent, place, &draft.names.like(&null())]));
    let loans = Vec::from_iter(loans);
    let state = |case: usize| {
        all([
            view.guard(signature, case),
            equal(&lent, &Term::int(i32::from(full.contains(&case)))),
        ])
    };
    let fact = any((0..view.heaps().len()).map(state));
    let returns = loans.iter().filter_map(|loan| out.definitions.cases(loan));
    let plan = by_cases(view).then(returns.map(|cases| Law::anywhere(&cases.unfolding)));
    let draft = draft
        .add(Left, [fact].into_iter().chain(loans.clone()))
        .add(Right, loans);
    let name = predicate.name();
    let docs = format!(
        "Cancels a `{name}` but for its first cells, so that others can be told from them."
    );
    out.strategy(format!("{name}_lend"), band::LEND, docs)
        .rules([draft.by(plan)]);
}
