//! Decides where printed text must state a sort, because the parser could not infer it.
//!
//! Each application answers for the sort parameters that its result does not have: one of its
//! arguments must show each of them. The others are its parent's concern, as part of its own sort.

use crate::{Name, Op, Sort, Term};
use rustc_hash::FxHashSet;

/// A set of the sort parameters of one operator or symbol, as bits.
type Parameters = u64;

fn parameters(sort: &Sort) -> Parameters {
    match sort {
        Sort::Var(index) => 1 << (index % Parameters::BITS),
        _ => sort.args().iter().fold(0, |all, arg| all | parameters(arg)),
    }
}

/// The sort parameters that argument `index` of `op` has.
fn of_argument(op: &Op, index: usize) -> Parameters {
    match op {
        Op::Symbol(symbol) => parameters(&symbol.params[index]),
        _ => op.is_generic_in(index).into(),
    }
}

fn of_result(op: &Op) -> Parameters {
    match op {
        Op::Symbol(symbol) => parameters(&symbol.result),
        _ => op.has_generic_result().into(),
    }
}

/// Those of the `wanted` parameters at the root of `term` that no argument shows.
fn hidden(term: &Term, mut wanted: Parameters, known: &impl Fn(&Name) -> bool) -> Parameters {
    for (index, arg) in term.args().iter().enumerate() {
        let own = if wanted == 0 {
            0
        } else {
            of_argument(term.op(), index)
        };
        if own & wanted != 0 && shows_sort(arg, known) {
            wanted &= !own;
        }
    }
    wanted
}

/// Whether the text of `term` fixes its sort, if the sorts of the `known` variables are fixed.
pub(super) fn shows_sort(term: &Term, known: &impl Fn(&Name) -> bool) -> bool {
    match term.op() {
        Op::Var(name) => known(name),
        op => *term.sort() == Sort::Prop || hidden(term, of_result(op), known) == 0,
    }
}

/// The arguments of `term` whose sorts nothing in its text or its own sort fixes. Once these are
/// stated, the sorts of the others follow.
pub(super) fn open_arguments(term: &Term) -> Vec<usize> {
    let (op, count) = (term.op(), term.args().len());
    let all = (0..count).fold(0, |all, index| all | of_argument(op, index));
    let mut open = hidden(term, all & !of_result(op), &|_| true);
    let states_one = |&index: &usize| {
        let before = open;
        open &= !of_argument(op, index);
        open != before
    };
    (0..count).rev().filter(states_one).collect()
}

/// Whether the sort of `term` comes out right if each parameter that is left open becomes `int`.
pub(super) fn is_guessed(term: &Term) -> bool {
    let arguments = term.sort_arguments();
    let result = of_result(term.op());
    (arguments.iter().zip(0..)).all(|(sort, index)| *sort == Sort::Int || result >> index & 1 == 0)
}

/// Adds to `known` the variables of `term` whose sorts follow, if its own sort is `fixed`. With
/// `reads_integers`, `nth` reads a list of integers unless something says otherwise.
pub(super) fn propagate(
    term: &Term,
    fixed: bool,
    reads_integers: bool,
    known: &mut FxHashSet<Name>,
) {
    let op = term.op();
    if let (Op::Var(name), true) = (op, fixed) {
        known.insert(name.clone());
    }
    let fixed = fixed || reads_integers && *op == Op::Nth && *term.sort() == Sort::Int;
    let wanted = if fixed {
        !of_result(op)
    } else {
        Parameters::MAX
    };
    let open = hidden(term, wanted, &|name| known.contains(name));
    for (index, arg) in term.args().iter().enumerate() {
        propagate(
            arg,
            of_argument(op, index) & open == 0,
            reads_integers,
            known,
        );
    }
}
