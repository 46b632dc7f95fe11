//! Builds a term from its parts, checking sorts and limits.

use crate::builtin::{self, Shape};
use crate::{Op, Sort, Term, limits};

/// `op(args)`, or why it is ill-sorted or too large. Variables and `nil` carry a sort that `op` does
/// not give, so they are built with [`Term::var`] and [`Term::new`].
pub fn build(op: Op, args: Vec<Term>) -> Result<Term, String> {
    let name = builtin::spelling(&op);
    let (params, result) = match (&op, builtin::shape(&op)) {
        (Op::Symbol(symbol), _) => (symbol.params.clone(), symbol.result.clone()),
        (Op::Nil, _) | (_, None) => return Err(format!("`{name}` needs a sort")),
        (_, Some((params, result))) => {
            let element = element_sort(params, &args);
            let sort = |shape: &Shape| -> Sort {
                match shape {
                    Shape::Int => Sort::Int,
                    Shape::Prop => Sort::Prop,
                    Shape::Heap => Sort::Heap,
                    Shape::IntList => Sort::list(Sort::Int),
                    Shape::Element => element.clone(),
                    Shape::List => Sort::list(element.clone()),
                }
            };
            (params.iter().map(sort).collect(), sort(&result))
        }
    };
    if params.len() != args.len() {
        return Err(wrong_arity(name, params.len(), args.len()));
    }
    if let Some(index) = (0..args.len()).find(|&index| args[index].sort() != &params[index]) {
        return Err(format!(
            "argument {} of `{name}` must be {}, but is {}",
            index + 1,
            describe(&params[index]),
            describe(args[index].sort())
        ));
    }
    let term = Term::new(op, args, result);
    if term.depth() > limits::MAX_DEPTH {
        Err(too_deep())
    } else if term.size() > limits::MAX_SIZE {
        Err(too_large())
    } else {
        Ok(term)
    }
}

/// The sort parameter of a built-in symbol, as its first argument that shows one has it.
fn element_sort(params: &[Shape], args: &[Term]) -> Sort {
    let shown = |(param, arg): (&Shape, &Term)| -> Option<Sort> {
        match (param, arg.sort()) {
            (_, Sort::Prop | Sort::Heap) => None,
            (Shape::Element, sort) => Some(sort.clone()),
            (Shape::List, Sort::List(element)) => Some(Sort::clone(element)),
            _ => None,
        }
    };
    params.iter().zip(args).find_map(shown).unwrap_or(Sort::Int)
}

/// A sort as a message names it.
pub(crate) fn describe(sort: &Sort) -> String {
    match sort {
        Sort::Prop => "a pure formula".to_string(),
        Sort::Heap => "a spatial formula".to_string(),
        _ => format!("`{sort}`"),
    }
}

pub(crate) fn wrong_arity(name: &str, expected: usize, given: usize) -> String {
    let noun = if expected == 1 {
        "argument"
    } else {
        "arguments"
    };
    let verb = if given == 1 { "was" } else { "were" };
    format!("`{name}` takes {expected} {noun}, but {given} {verb} given")
}

pub(crate) fn too_deep() -> String {
    format!("nesting is deeper than the limit of {}", limits::MAX_DEPTH)
}

pub(crate) fn too_large() -> String {
    format!(
        "the formula is larger than the limit of {} nodes",
        limits::MAX_SIZE
    )
}
