//! Builds a term from its parts, checking sorts and limits.

use crate::{Disjunct, Op, Sort, Term, limits};
use rustc_hash::FxHashSet;

/// `op(args)`, or why it is ill-sorted or too large. `sorts` are its sort arguments, or empty if the
/// arguments are to determine them. A variable, free or bound, is built with [`Term::new`].
pub fn build(op: Op, args: Vec<Term>, sorts: &[Sort]) -> Result<Term, String> {
    let name = op.spelling();
    if matches!(
        op,
        Op::Forall(_) | Op::Exists(_) | Op::Either | Op::Conjuncts
    ) {
        let sort = structure(&op, &args)?;
        return within_limits(Term::new(op, args, sort));
    }
    let Some((declared, declared_result, count)) = scheme(&op, &args) else {
        return Err(format!("`{name}` is not an operator"));
    };
    let mut found = Vec::from_iter((0..count).map(|index| sorts.get(index).cloned()));
    for (param, arg) in declared.iter().zip(&args) {
        param.matches(arg.sort(), &mut found);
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
        return Err(format!("`{name}` needs its sort arguments here"));
    }
    if op == Op::If && args[0].has_quantifier() {
        return Err(QUANTIFIED_CONDITION.to_string());
    }
    if result.size() > limits::MAX_DEPTH as usize {
        return Err(too_large_sort());
    }
    within_limits(Term::new(op, args, result))
}

/// Whether `term` is a disjunct of an [`Op::Either`], and so no conjunct.
pub fn is_disjunct(term: &Term) -> bool {
    term.is_spatial() && matches!(term.op(), Op::Conjuncts | Op::Exists(_))
}

/// The sort of a quantifier or of a part of a disjunction of heaps, if it may have these arguments.
fn structure(op: &Op, args: &[Term]) -> Result<Sort, String> {
    let is_conjunct = |arg: &Term| match arg.sort() {
        Sort::Heap => !is_disjunct(arg) && !matches!(arg.op(), Op::Either | Op::Emp),
        sort => *sort == Sort::Prop,
    };
    match (op, args) {
        (Op::Either, [_, _, ..]) if args.iter().all(is_disjunct) => Ok(Sort::Heap),
        (Op::Either, _) => Err("a disjunction of heaps takes two or more disjuncts".into()),
        (Op::Conjuncts, _) if args.iter().all(is_conjunct) => Ok(Sort::Heap),
        (Op::Conjuncts, _) => {
            Err("a disjunct holds pure facts and spatial atoms other than `emp`".into())
        }
        (Op::Forall(binder) | Op::Exists(binder), [body])
            if *body.sort() == Sort::Prop || is_disjunct(body) && matches!(op, Op::Exists(_)) =>
        {
            match binds_at(body, 0, &binder.sort) {
                true => Ok(body.sort().clone()),
                false => Err(format!(
                    "the bound variable is used at another sort than `{}`",
                    binder.sort
                )),
            }
        }
        _ => Err(format!("`{}` takes one pure formula", op.spelling())),
    }
}

/// Whether each occurrence of the bound variable `index` in `term` has `sort`.
fn binds_at(term: &Term, index: u32, sort: &Sort) -> bool {
    let inner = index + u32::from(term.op().binder().is_some());
    term.is_locally_closed()
        || (*term.op() != Op::Bound(index) || term.sort() == sort)
            && term.args().iter().all(|arg| binds_at(arg, inner, sort))
}

fn within_limits(term: Term) -> Result<Term, String> {
    if term.depth() > limits::MAX_DEPTH {
        Err(too_deep())
    } else if term.size() > limits::MAX_SIZE {
        Err(too_large())
    } else {
        Ok(term)
    }
}

/// The disjunction of two or more heaps, or why it is too large.
pub fn either(disjuncts: Vec<Disjunct>) -> Result<Term, String> {
    let mut size = 1;
    for Disjunct { exists, conjuncts } in &disjuncts {
        let deepest = conjuncts.iter().map(Term::depth).max().unwrap_or(0);
        if 2 + exists.len() + deepest as usize > limits::MAX_DEPTH as usize {
            return Err(format!(
                "{}; in a disjunct, each variable is a level",
                too_deep()
            ));
        }
        size += 1 + exists.len() + conjuncts.iter().map(|it| it.size() as usize).sum::<usize>();
    }
    match size > limits::MAX_SIZE as usize {
        true => Err(too_large()),
        false => Ok(Term::either(disjuncts)),
    }
}

/// The side that joins `conjuncts`. If one of them is a disjunction of heaps, the others are
/// distributed over it, so that it stands alone.
pub fn side(conjuncts: Vec<Term>) -> Result<Vec<Term>, String> {
    if conjuncts.len() == 1 || conjuncts.iter().all(|it| *it.op() != Op::Either) {
        return Ok(conjuncts);
    }
    let mut taken = FxHashSet::default();
    for conjunct in &conjuncts {
        conjunct.visit(&mut |part| taken.extend(part.as_variable().map(|it| it.name)));
    }
    let mut disjuncts = vec![Disjunct::default()];
    for conjunct in conjuncts {
        if *conjunct.op() != Op::Either {
            disjuncts
                .iter_mut()
                .for_each(|it| it.conjuncts.push(conjunct.clone()));
            continue;
        }
        let cases = conjunct.disjuncts(|name| !taken.contains(name));
        if disjuncts.len() * cases.len() > limits::MAX_DISJUNCTS {
            return Err(too_many_disjuncts());
        }
        taken.extend(
            cases
                .iter()
                .flat_map(|it| &it.exists)
                .map(|it| it.name.clone()),
        );
        let join = |front: &Disjunct, back: &Disjunct| Disjunct {
            exists: [&front.exists[..], &back.exists].concat(),
            conjuncts: [&front.conjuncts[..], &back.conjuncts].concat(),
        };
        disjuncts = (disjuncts.iter())
            .flat_map(|front| cases.iter().map(move |back| join(front, back)))
            .collect();
    }
    Ok(vec![either(disjuncts)?])
}

pub(crate) fn too_many_disjuncts() -> String {
    format!(
        "this makes more disjuncts than the limit of {}",
        limits::MAX_DISJUNCTS
    )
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
