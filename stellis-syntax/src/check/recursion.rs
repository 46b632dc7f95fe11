//! Decides why a recursive definition has a meaning: one parameter shrinks in every recursive use,
//! or the definition is spatial, and so has a least fixed point.
//!
//! A spatial body is always monotone, because no connective and no condition can hold an atom.

use super::draft::{Checker, Id};
use crate::{Op, Recursion, Sort, Symbol, SymbolKind};
use rustc_hash::FxHashMap;

/// Where a variable of a case sits in a parameter.
#[derive(Clone)]
struct Origin {
    parameter: usize,
    /// Whether it is less than the whole parameter.
    proper: bool,
    /// Its sort, where a sort variable stands for each sort argument of the parameter's own sort.
    /// `None` once the path to it has passed through one: Rocq does not follow a container into its
    /// elements, except on the way back to a datatype that nests it.
    declared: Option<Sort>,
}

/// What is known of the recursive uses of one symbol.
pub(super) struct Descent<'a> {
    symbol: &'a Symbol,
    origins: FxHashMap<Id, Origin>,
    /// The parameters that shrink in every use so far, and whether each was ever reached through an
    /// element; `None` before the first use.
    shrinking: Option<Vec<(usize, bool)>>,
}

/// `sort` with a variable in the place of each of its arguments.
fn generic(sort: &Sort) -> Sort {
    match sort {
        Sort::List(_) => Sort::list(Sort::Var(0)),
        Sort::Named(id, args) => {
            Sort::Named(id.clone(), (0..args.len() as u32).map(Sort::Var).collect())
        }
        _ => sort.clone(),
    }
}

impl<'a> Descent<'a> {
    pub fn new(symbol: &'a Symbol, params: &[Id]) -> Descent<'a> {
        let origin = |parameter: usize| Origin {
            parameter,
            proper: false,
            declared: Some(generic(&symbol.params[parameter])),
        };
        Descent {
            symbol,
            origins: (params.iter().enumerate())
                .map(|(index, &id)| (id, origin(index)))
                .collect(),
            shrinking: None,
        }
    }

    /// Records that the variables of `pattern` are parts of the variable `subject`.
    pub fn enter_case(&mut self, checker: &Checker, subject: Id, pattern: Id) {
        let mut pending =
            Vec::from_iter(self.origins.get(&subject).map(|it| (pattern, it.clone())));
        while let Some((id, origin)) = pending.pop() {
            let draft = &checker.drafts[id];
            let cases = (origin.declared.as_ref()).map(|sort| checker.scope.signature.cases(sort));
            let case = cases.into_iter().flatten().find(|(op, _)| *op == draft.op);
            for (index, &arg) in draft.args.iter().enumerate() {
                let declared = case.as_ref().map(|(_, sorts)| sorts[index].clone());
                let inner = Origin {
                    parameter: origin.parameter,
                    proper: true,
                    declared: declared.filter(|sort| !matches!(sort, Sort::Var(_))),
                };
                pending.push((arg, inner));
            }
            self.origins.insert(id, origin);
        }
    }

    /// Narrows the shrinking parameters by each recursive use in `id`.
    pub fn note_uses(&mut self, checker: &mut Checker, id: Id) {
        for part in checker.parts(id) {
            let call = &checker.drafts[part];
            if !matches!(&call.op, Op::Symbol(symbol) if symbol == self.symbol)
                || self.shrinking.as_ref().is_some_and(Vec::is_empty)
            {
                continue;
            }
            let shrinks = |(index, &arg): (usize, &Id)| match self.origins.get(&arg) {
                _ if checker.drafts[arg].ty.is_any() => Some((index, false)),
                Some(origin) if origin.parameter == index && origin.proper => {
                    Some((index, origin.declared.is_none()))
                }
                _ => None,
            };
            let here: Vec<(usize, bool)> =
                call.args.iter().enumerate().filter_map(shrinks).collect();
            let shrinking = self.shrinking.get_or_insert_with(|| here.clone());
            shrinking.retain_mut(|(index, nested)| {
                let found = here.iter().find(|(other, _)| other == index);
                found.inspect(|(_, also)| *nested |= also).is_some()
            });
            if shrinking.is_empty() && self.symbol.kind != SymbolKind::Spatial {
                let help = match here.is_empty() {
                    true => "`match` on a parameter, and pass a variable of the case in its place",
                    false => "the same parameter must shrink in every recursive use",
                };
                let message = format!(
                    "this recursive use of `{}` is not structural",
                    self.symbol.id.name
                );
                checker.refuse(call.span, message, help);
            }
        }
    }

    /// The verdict, for a definition that is checked together with the rest of `group`.
    pub fn finish(self, group: &[Symbol]) -> Recursion {
        let best = |found: Vec<(usize, bool)>| {
            found
                .into_iter()
                .min_by_key(|&(index, nested)| (nested, index))
        };
        match self.shrinking.map(best) {
            _ if group.len() > 1 => Recursion::Least(group.to_vec()),
            None => Recursion::None,
            Some(Some((index, false))) => Recursion::Structural(index),
            Some(Some((index, true))) => Recursion::Nested(index),
            Some(None) => Recursion::Least(group.to_vec()),
        }
    }
}
