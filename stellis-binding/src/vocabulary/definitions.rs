//! The definitions of a development's functions and predicates, as Rocq prints them.
//!
//! A function keeps its definition only if the translation is convertible with it, since that is how
//! the solver's proofs unfold one. A predicate's is proved equivalent by the tactic `by_conversion`.

use super::terms::applied;
use super::{Item, Sort, Vocabulary};
use crate::gallina::{Expr, Keyword};

/// How long a chain of definitions is followed.
const MAX_CHAIN: usize = 12;

/// The longest text that is kept for a function.
const MAX_TEXT: usize = 4000;

impl Vocabulary<'_> {
    /// Gives `item`, which means `call`, a definition if there is one to give.
    pub(super) fn define(
        &mut self,
        item: &mut Item,
        params: &[(String, Sort)],
        call: &Expr,
        sort: &Sort,
    ) {
        let is_opaque_sort =
            matches!(sort, Sort::Named(name) if !self.constructors.contains_key(name));
        let Some((head, _)) = call.call() else { return };
        let logic = &self.logic;
        let is_connective = [&logic.and, &logic.or, &logic.wand, &logic.forall]
            .iter()
            .any(|it| *it == head);
        let is_opaque = is_connective || self.binding.opaque.iter().any(|it| head.contains(&**it));
        if is_opaque_sort || is_opaque || self.open_definitions >= MAX_CHAIN {
            return;
        }
        let Some(body) = self.unfold(call) else {
            return;
        };
        let scope = std::mem::take(&mut self.scope);
        let exact = std::mem::replace(&mut self.exact, *sort != Sort::Heap);
        self.open_definitions += 1;
        let typed = Vec::from_iter(
            params
                .iter()
                .map(|(name, sort)| (name.clone(), self.type_of(sort))),
        );
        let locals: Option<Vec<_>> = typed.iter().map(|it| self.enter(it).ok()).collect();
        let text = self.body(&body, sort);
        self.open_definitions -= 1;
        (self.scope, self.exact) = (scope, exact);

        let Some((locals, text)) = locals.zip(text) else {
            return;
        };
        let locals = Vec::from_iter(locals.iter().map(|it| format!("{}: {}", it.name, it.sort)));
        let head = applied(&item.names[0], &locals);
        item.definition = match sort {
            Sort::Heap => Some(format!("spatial {head} = {text};")),
            _ if text.len() > MAX_TEXT => None,
            Sort::Prop => Some(format!("pure {head} = {text};")),
            _ => Some(format!("fn {head} -> {sort} = {text};")),
        };
        if *sort == Sort::Heap {
            item.body = Some((params.len(), Expr::bind(Keyword::Fun, &typed, body)));
        }
    }

    /// `call` after one step of its head's definition.
    fn unfold(&mut self, call: &Expr) -> Option<Expr> {
        let (head, args) = call.call()?;
        let value = self.development.body(head).ok()?;
        let (outer, inner) = value.unbind(Keyword::Fun);
        let Expr::Fix(name, params, _, parts) = inner else {
            return Some(value.at(args));
        };
        let again = Expr::Name(format!("@{head}")).apply(outer.iter().map(|it| Expr::name(&it.0)));
        let step = Expr::bind(Keyword::Fun, params, parts[1].replace(name, &again));
        Some(Expr::bind(Keyword::Fun, &outer, step).at(args))
    }

    fn body(&mut self, body: &Expr, sort: &Sort) -> Option<String> {
        let Expr::Match(on, cases) = body else {
            return match sort {
                Sort::Heap => self.side(body).ok(),
                _ if body.call().is_some() => self.term(body, sort).ok(),
                _ => self.by_parts(body, sort),
            };
        };
        let (on, []) = on.call()? else { return None };
        let on = self.local(on)?.clone();
        let constructors = match &on.sort {
            Sort::List(element) => vec![
                ("nil".to_owned(), Vec::new()),
                (
                    "cons".to_owned(),
                    vec![self.type_of(element), self.type_of(&on.sort)],
                ),
            ],
            Sort::Named(name) => self
                .constructors
                .get(name)?
                .iter()
                .map(|it| (it.1.clone(), it.2.clone()))
                .collect(),
            _ => return None,
        };
        if cases.len() != constructors.len() {
            return None;
        }
        // Rocq prints the cases in the order of the constructors.
        let mut texts = Vec::new();
        for (case, (constructor, fields)) in cases.iter().zip(constructors) {
            let variables = &case.variables[case.variables.len().checked_sub(fields.len())?..];
            texts.push(self.scoped(|this| {
                let enter =
                    |(name, of): (&String, Expr)| Some(this.enter(&(name.clone(), of)).ok()?.name);
                let names: Vec<_> = variables
                    .iter()
                    .zip(fields)
                    .map(enter)
                    .collect::<Option<_>>()?;
                let pattern = if names.is_empty() {
                    constructor
                } else {
                    applied(&constructor, &names)
                };
                let inner = match this.body(&case.body, sort) {
                    None if *sort != Sort::Heap => this.term(&case.body, sort).ok(),
                    inner => inner,
                };
                Some(format!("{pattern} => {}", inner?))
            })?);
        }
        Some(format!("match {} {{ {} }}", on.name, texts.join(", ")))
    }
}
