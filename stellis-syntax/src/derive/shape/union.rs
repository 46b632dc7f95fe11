//! Tagged unions: a predicate that is another one and, in every case, the same few cells.
//!
//! A program reads the tag before it knows the case, so its proof names the rest by a predicate of
//! its own. These laws go between the two without choosing a case.

use super::predicate::Predicate;
use super::view::anchors;
use crate::derive::logic::{Definitions, Facts, Heap, Law, Plan, Search, Statement, unknown};
use crate::derive::terms::{
    Names, Substitution, address, cell, is_literal, variables_of, with_args,
};
use crate::{Op, Term};
use std::sync::Arc;

/// A whole predicate, on its own parameters, as a part and some cells.
pub struct Factoring {
    /// Facts, the cells, and last the part.
    pub parts: Heap,
    /// `whole |- parts`.
    pub opening: Arc<Law>,
    /// `parts |- whole`.
    pub closing: Arc<Law>,
}

impl Factoring {
    /// How `part` is part of `whole`, if it is.
    pub fn find(
        definitions: &Definitions,
        whole: &Predicate,
        part: &Predicate,
    ) -> Option<Factoring> {
        let (heaps, others) = (whole.front.heaps(), part.front.heaps());
        let generic = whole.symbol.sort_params.len() == part.symbol.sort_params.len();
        (generic && !part.is_recursive() && heaps.len() > 1 && heaps.len() == others.len())
            .then_some(())?;
        let case = *whole.front.those(|heap| !heap.is_empty()).first()?;
        let parts = others
            .iter()
            .find_map(|other| guess(definitions, whole, case, part, other))?;
        let atom = parts.conjuncts.last()?;
        let opening = Statement::new(vec![whole.atom().clone()], vec![parts.clone()]);
        let closing = Statement::folding(parts.conjuncts.clone(), whole.atom());
        let law = |what: &str, statement: Statement, plan: Plan| {
            whole.conjecture(
                definitions,
                &format!("{what}_{}", part.name()),
                statement,
                plan,
            )
        };
        Some(Factoring {
            opening: law(
                "to",
                opening,
                Plan::first([whole.front.cases.unfolding.on(whole.atom())]),
            )?,
            closing: law(
                "from",
                closing,
                Plan::first([part.front.cases.unfolding.on(atom)]),
            )?,
            parts,
        })
    }
}

/// What `whole` is made of, going by its case number `case` and the case `other` of `part`.
fn guess(
    definitions: &Definitions,
    whole: &Predicate,
    case: usize,
    part: &Predicate,
    other: &Heap,
) -> Option<Heap> {
    let heap = &whole.front.heaps()[case];
    let facts = Facts::new(definitions.signature).and(heap.facts());
    let mut values = Substitution::default();
    for (number, variable) in part.variables().iter().enumerate() {
        values.set(&Term::var(variable), &unknown(number, &variable.sort));
    }
    let mut search = Search::new(&facts);
    let mut spare = Vec::from_iter(heap.atoms());
    let mut wanted = values.apply_all(&other.conjuncts);
    wanted.sort_by_key(|it| (it.is_spatial(), address(it).is_none()));
    for conjunct in wanted
        .iter()
        .filter(|it| it.is_spatial() || *it.op() == Op::Eq)
    {
        match conjunct.is_spatial() {
            true => drop(spare.remove(spare.iter().position(|atom| search.unify(conjunct, atom))?)),
            false => search.want(conjunct).then_some(())?,
        }
    }
    (spare
        .iter()
        .all(|atom| anchors(heap).any(|anchor| anchor == *atom)))
    .then_some(())?;
    // A parameter stands for its value; any other value gets a variable, since it varies by case.
    let mut names = Names::avoiding(whole.variables());
    let params = whole.atom().args().iter();
    let mut dictionary = Vec::from_iter(params.map(|param| (facts.value(param), param.clone())));
    let mut name = |term: &Term, like: &Term| {
        let value = facts.value(term);
        let known = dictionary.iter().find(|(own, _)| *own == value).cloned();
        let entry = known.unwrap_or_else(|| (value, names.like(like)));
        dictionary.push(entry.clone());
        entry.1
    };
    let args = part.atom().args().iter();
    let args = Vec::from_iter(args.map(|param| name(&search.resolve(&values.apply(param)), param)));
    let shared = |fact: &&Term| {
        heap.is_free(fact)
            && whole
                .front
                .heaps()
                .iter()
                .all(|it| it.conjuncts.contains(fact))
    };
    let mut conjuncts = Vec::from_iter(heap.facts().filter(shared).cloned());
    for atom in spare {
        let value = &atom.args()[1];
        conjuncts.push(match heap.is_free(value) && !is_literal(value) {
            true => atom.clone(),
            false => cell(&atom.args()[0], &name(value, value)),
        });
    }
    conjuncts.push(with_args(part.atom(), args));
    Some(Heap::over(&variables_of([whole.atom()]), conjuncts))
}
