//! The definitions of a development's functions and predicates, as Rocq prints them.
//!
//! A function keeps its definition only if the translation is convertible with it, since that is how
//! the solver's proofs unfold one. A predicate's is proved equivalent by the tactic `by_conversion`.

use super::terms::applied;
use super::{Item, Sort, Vocabulary};
use crate::gallina::{Case, Expr, Keyword};

/// How long a chain of definitions is followed.
const MAX_CHAIN: usize = 12;

/// The longest text that is kept for a function.
const MAX_TEXT: usize = 4000;

/// Whether `body` is a `match` that gives one of the fields, as the projection of a record is.
fn is_selection(body: &Expr) -> bool {
    let selects = |case: &Case| case.variables.iter().any(|it| case.body == Expr::name(it));
    matches!(body, Expr::Match(_, cases) if cases.iter().all(selects))
}

impl Vocabulary<'_> {
    /// Gives `item`, which means `call`, a definition if there is one to give.
    pub(super) fn define(
        &mut self,
        item: &mut Item,
        params: &[(String, Sort)],
        call: &Expr,
        sort: &Sort,
    ) {
        let Some((head, _)) = call.call() else { return };
        let logic = &self.logic;
        let is_connective = [&logic.and, &logic.or, &logic.wand, &logic.forall]
            .iter()
            .any(|it| *it == head);
        let is_opaque = is_connective || self.binding.opaque.iter().any(|it| head.contains(&**it));
        if is_opaque || self.open_definitions >= MAX_CHAIN {
            return;
        }
        let Some(body) = self.unfold(call) else {
            return;
        };
        // Of the functions into an opaque sort, only one that selects a value is worth unfolding.
        if matches!(sort, Sort::Named(name) if !self.constructors.contains_key(name))
            && !is_selection(&body)
        {
            return;
        }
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
        let (mut outer, mut inner) = value.unbind(Keyword::Fun);
        // `fun x => (fix f x := ...) x` is the same as its `fix`.
        if let (function @ Expr::Fix(..), passed) = inner.spine()
            && let Some(kept) = outer.len().checked_sub(passed.len())
            && (outer[kept..].iter().zip(passed))
                .all(|((name, _), it)| *it == Expr::name(name) && !function.mentions(name))
        {
            outer.truncate(kept);
            inner = function;
        }
        let Expr::Fix(name, params, _, parts) = inner else {
            return Some(value.at(args));
        };
        let again = Expr::Name(format!("@{head}")).apply(outer.iter().map(|it| Expr::name(&it.0)));
        let step = Expr::bind(Keyword::Fun, params, parts[1].replace(name, &again));
        Some(Expr::bind(Keyword::Fun, &outer, step).at(args))
    }

    /// The first `match` on a variable in scope that is `body`, or one of its conjuncts. A definition
    /// of Stellis branches at its top, so what stands around that `match` goes into each case.
    fn branching<'e>(&self, body: &'e Expr) -> Option<(&'e str, &'e [Case])> {
        let logic = &self.logic;
        if let Expr::Match(on, cases) = body {
            let (on, []) = on.call()? else { return None };
            return self.local(on).map(|_| (on, &cases[..]));
        }
        if let Some([_, Expr::Bind(Keyword::Fun, binder, inner)]) = body.args_of(&logic.exists) {
            return self.branching(inner).filter(|it| it.0 != binder.0);
        }
        let parts: &[Expr; 2] = body.args_of(&logic.star).or(body.args_of(&logic.and))?;
        parts.iter().find_map(|it| self.branching(it))
    }

    fn body(&mut self, body: &Expr, sort: &Sort) -> Option<String> {
        let Some((name, cases)) = self.branching(body) else {
            return match sort {
                _ if matches!(body, Expr::Match(..)) => None,
                Sort::Heap => self.side(body).ok(),
                _ if body.call().is_some() => self.term(body, sort).ok(),
                _ => self.by_parts(body, sort),
            };
        };
        let on = self.local(name)?.clone();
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
        // No binder of the body has this many primes, so none captures a field.
        let (text, mut primes) = (body.to_string(), "'".to_owned());
        while text.contains(&primes) {
            primes.push('\'');
        }
        for (index, (case, (constructor, fields))) in cases.iter().zip(constructors).enumerate() {
            let variables = &case.variables[case.variables.len().checked_sub(fields.len())?..];
            let variables = Vec::from_iter(variables.iter().map(|it| format!("{it}{primes}")));
            let values = Vec::from_iter(variables.iter().map(|it| Expr::name(it)));
            let chosen = body.in_case(name, index, &values);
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
                let inner = match this.body(&chosen, sort) {
                    None if *sort != Sort::Heap => this.term(&chosen, sort).ok(),
                    inner => inner,
                };
                Some(format!("{pattern} => {}", inner?))
            })?);
        }
        Some(format!("match {} {{ {} }}", on.name, texts.join(", ")))
    }
}
