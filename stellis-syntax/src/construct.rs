//! Builds a term from its parts, checking sorts and limits.

use crate::{Op, Sort, Term, limits};

/// `op(args)`, or why it is ill-sorted or too large. `result` is needed only where the arguments do
/// not fix every sort parameter. Variables and quantifiers have constructors of their own.
pub fn build(op: Op, args: Vec<Term>, result: Option<&Sort>) -> Result<Term, String> {
    let name = op.spelling();
    let Some((declared, declared_result, count)) = scheme(&op, &args) else {
        return Err(format!("`{name}` is not an operator"));
    };
    let mut found = vec![None; count];
    for (param, arg) in declared.iter().zip(&args) {
        param.matches(arg.sort(), &mut found);
    }
    if let Some(result) = result
        && !declared_result.matches(result, &mut found)
    {
        return Err(format!("`{name}` does not give {} here", describe(result)));
    }
    let open = found.contains(&None);
    let sorts = Vec::from_iter(found.into_iter().map(|it| it.unwrap_or(Sort::Int)));
    let params = Vec::from_iter(declared.iter().map(|it| it.instantiate(&sorts)));
    let result = declared_result.instantiate(&sorts);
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
    if open {
        return Err(format!("`{name}` needs the sort of its result"));
    }
    if op == Op::If && args[0].has_quantifier() {
        return Err(QUANTIFIED_CONDITION.to_string());
    }
    if result.size() > limits::MAX_DEPTH as usize {
        return Err(too_large_sort());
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

/// The sorts of the arguments and the result of `op`, and how many sort parameters they have.
fn scheme(op: &Op, args: &[Term]) -> Option<(Vec<Sort>, Sort, usize)> {
    if let Op::Symbol(symbol) = op {
        let count = symbol.sort_params.len();
        return Some((symbol.params.clone(), symbol.result.clone(), count));
    }
    let (params, result) = op.shape()?;
    // No sort variable stands for a formula, so a conditional between facts has a scheme of its own.
    let between_facts = *op == Op::If && args.get(1).is_some_and(|it| *it.sort() == Sort::Prop);
    let generic = !between_facts && params.iter().chain([&result]).any(|it| it.is_generic());
    let parameter = if generic { Sort::Var(0) } else { Sort::Prop };
    let params = params.iter().map(|shape| shape.at(&parameter)).collect();
    Some((params, result.at(&parameter), usize::from(generic)))
}

pub(crate) const QUANTIFIED_CONDITION: &str = "the condition of an `if` cannot have a quantifier";

pub(crate) fn too_large_sort() -> String {
    format!(
        "a sort is larger than the limit of {} nodes",
        limits::MAX_DEPTH
    )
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
