//! Recursion through a nested list, in a form that Rocq's guard condition accepts.
//!
//! A function `f` on `list<rose>` may call itself on the children of an element. To Rocq those are
//! parts of a `rose`, but not of the list. So `f'with` recurses along the list, and leaves each call
//! that enters an element to a function that it is given. `f'inner` is that function: it recurses on
//! the `rose`, and runs `f'with` on the part that the call names. Then `f` is `f'with f'inner`, and each
//! equation of the definition holds by conversion, as for any other structural recursion.

use super::Printer;
use super::definitions::{rewrite, sort_parameters, spaced};
use super::names::with_head;
use std::sync::Arc;
use stellis_syntax::{Definition, Op, Sort, Symbol, Term};

/// The way from a value to a part of it: patterns, each with the argument to go on with.
type Path = Vec<(Term, usize)>;

/// The way to `part` from the variable that the outermost relevant pattern of `matched` took apart.
fn path_to(part: &Term, matched: &[(Term, Term)]) -> Path {
    fn within(pattern: &Term, part: &Term) -> Option<Path> {
        if pattern == part {
            return Some(Vec::new());
        }
        pattern.args().iter().enumerate().find_map(|(index, arg)| {
            Some([vec![(pattern.clone(), index)], within(arg, part)?].concat())
        })
    }
    for (depth, (whole, pattern)) in matched.iter().enumerate().rev() {
        if let Some(last) = within(pattern, part) {
            return [path_to(whole, &matched[..depth]), last].concat();
        }
    }
    Vec::new()
}

impl Printer<'_> {
    /// The definition of `symbol`, whose parameter `index` shrinks.
    pub(super) fn nested(&self, symbol: &Symbol, definition: &Definition, index: usize) -> String {
        let is_call = |term: &Term| matches!(term.op(), Op::Symbol(it) if it == symbol);
        let mut passed = Vec::new();
        rewrite(&definition.body, &mut Vec::new(), &mut |term, matched| {
            if is_call(&term) {
                let path = path_to(&term.args()[index], matched);
                passed.extend(path.iter().map(|(pattern, _)| pattern.sort().clone()));
            }
            term
        });
        // The other datatypes on the way are containers, which the element's declaration mentions.
        let shrinking = &definition.params[index];
        let element = (passed.into_iter())
            .max_by_key(|sort| (self.declared_at(sort), std::cmp::Reverse(sort.size())))
            .unwrap_or_else(|| shrinking.sort.clone());

        let (name, arrows) = (self.own(&symbol.id), self.arrows(symbol));
        let (sort_binders, sorts) = (self.sort_binders(symbol), sort_parameters(symbol));
        let with = format!("{0}'with {sorts} ({0}'inner {sorts})", name);
        let (whole, params) = (
            self.variable(&shrinking.name),
            self.binders(&definition.params),
        );
        let mut args: Vec<String> = (definition.params.iter())
            .map(|it| self.variable(&it.name))
            .collect();
        args[index] = "the'part".to_owned();
        let (resume, no_function) = (
            format!("{with} {}", args.join(" ")),
            format!("fun{} => inhabitant", " _".repeat(args.len())),
        );

        let mut arms: Vec<String> = Vec::new();
        let body = rewrite(&definition.body, &mut Vec::new(), &mut |term, matched| {
            if !is_call(&term) {
                return term;
            }
            let path = path_to(&term.args()[index], matched);
            let Some(entry) = path.iter().position(|(it, _)| *it.sort() == element) else {
                return with_head(&term, &name);
            };
            let arm = self.descend("the'part", &path[entry..], &resume, "inhabitant");
            let which = arms.iter().position(|it| *it == arm).unwrap_or(arms.len());
            arms.extend((which == arms.len()).then_some(arm));
            let call = format!("the'deeper the'part {which}");
            with_head(
                &term,
                &format!(
                    "({})",
                    self.descend(&whole, &path[..entry], &call, &no_function)
                ),
            )
        });
        let arms = arms.iter().enumerate();
        let (element, result) = (self.sort(&element), self.sort(&symbol.result));
        format!(
            "Definition {} (the'deeper : {element} -> Z -> {arrows}) : {arrows} :=\n  \
             fix {name} {params} {{struct {whole}}} : {result} :=\n  {}.\n\
             Fixpoint {} (the'part : {element}) (the'which : Z) {params} {{struct the'part}} : {result} :=\n  \
             match the'which with{}\n  | _ => inhabitant\n  end.\n\
             Definition {} : {arrows} := {with}.\n",
            spaced([&format!("{name}'with"), &sort_binders]),
            self.body(&body, &symbol.result, 2),
            spaced([&format!("{name}'inner"), &sort_binders]),
            String::from_iter(arms.map(|(which, arm)| format!("\n  | {which} => {arm}"))),
            spaced([&name, &sort_binders]),
        )
    }

    /// The place of the declaration of `sort`; `None` for lists, which come before all.
    fn declared_at(&self, sort: &Sort) -> Option<usize> {
        let Sort::Named(id, _) = sort else {
            return None;
        };
        let own = self.signature.sort_declaration(id)?;
        (self.signature.declarations().iter()).position(|it| Arc::ptr_eq(it, own))
    }

    /// Follows `path` from the variable `from`, and is `found` with `the'part` for the value there.
    fn descend(&self, from: &str, path: &[(Term, usize)], found: &str, missing: &str) -> String {
        let Some(((pattern, index), rest)) = path.split_first() else {
            return found.to_owned();
        };
        let head = match pattern.op() {
            Op::Symbol(it) => self.symbol(it) + &" _".repeat(it.sort_params.len()),
            _ => "cons".to_owned(),
        };
        let args = (0..pattern.args().len()).map(|at| if at == *index { "the'part" } else { "_" });
        let others = match self.signature.cases(pattern.sort()).len() {
            1 => String::new(),
            _ => format!(" | _ => {missing}"),
        };
        let inner = self.descend("the'part", rest, found, missing);
        format!(
            "match {from} with {head} {} => {inner}{others} end",
            spaced(args)
        )
    }
}
