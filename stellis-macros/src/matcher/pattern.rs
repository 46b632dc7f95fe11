//! Code that searches for a conjunct and takes it apart.

use super::code::{Code, conjunct, side};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use stellis_syntax::{Action, CheckKind, Name, Op, Operation, Rule, Side, Sort, Term};

impl Code<'_> {
    /// Matches the pattern at `position`. The engine supplies the conjunct of the first.
    pub fn pattern(&mut self, position: usize) {
        let pattern = &self.rule.patterns[position];
        let (own, formula) = (conjunct(position), self.local());
        if position == 0 {
            self.push(quote!(let #formula = cx.formula(#own);));
        } else {
            let scan = self.scan(pattern.side, &pattern.formula);
            self.open(quote!(while let Some((#own, #formula)) = cx.next(&mut #scan)));
            self.distinct(&own, pattern.side, &pattern.formula, position);
        }
        self.destructure(&pattern.formula, &formula, false);
        for (names, existential) in [(&pattern.exists, true), (&pattern.forall, false)] {
            for name in names {
                let variable = self.bound(name);
                self.require(quote!(cx.is_variable(#variable, #existential)));
            }
        }
        if position > 0 && self.is_guard(position) {
            self.commit();
        }
    }

    /// Whether a pattern only asks that some such conjunct exists, so that if the rest of the rule
    /// fails with one, it fails with all.
    fn is_guard(&self, position: usize) -> bool {
        let Rule {
            patterns,
            checks,
            action,
            variables,
            ..
        } = self.rule;
        let own = &patterns[position];
        let competes =
            |side: Side, formula: &Term| side == own.side && formula.sort() == own.formula.sort();
        let mut later = Vec::new();
        for pattern in &patterns[position + 1..] {
            if competes(pattern.side, &pattern.formula) {
                return false;
            }
            later.push(&pattern.formula);
        }
        for check in checks {
            if matches!(&check.kind, CheckKind::Lacks(side, formula) if competes(*side, formula)) {
                return false;
            }
            later.extend(check.terms());
        }
        let acts_on = |name: &Name| {
            match action {
        Action::Operations(operations) => operations.iter().any(|operation| matches!(operation, Operation::Add(_, formula) if formula.mentions(name))),
        Action::Instantiate(variable, value) | Action::Substitute { variable, value, .. } => variable.name == *name || value.mentions(name),
    }
        };
        let mut binds = (variables.iter().map(|variable| &variable.name)).filter(|name| {
            own.formula.mentions(name)
                && !patterns[..position]
                    .iter()
                    .any(|earlier| earlier.formula.mentions(name))
        });
        let mut polymorphic = false;
        own.formula.visit(&mut |term| {
            polymorphic |=
                !self.sorts.is_empty() && matches!(term.op(), Op::Eq | Op::Ne | Op::Length)
        });
        !polymorphic
            && !binds.any(|name| acts_on(name) || later.iter().any(|term| term.mentions(name)))
    }

    /// Requires that `own`, a candidate for `formula`, is not the conjunct of a leading pattern.
    pub fn distinct(&mut self, own: &Ident, at: Side, formula: &Term, patterns: usize) {
        for (position, earlier) in self.rule.patterns[..patterns].iter().enumerate() {
            let any_head =
                earlier.formula.as_variable().is_some() || formula.as_variable().is_some();
            if earlier.side == at
                && earlier.formula.sort() == formula.sort()
                && (any_head || earlier.formula.op() == formula.op())
            {
                let earlier = conjunct(position);
                self.require(quote!(#own != #earlier));
            }
        }
    }

    /// Starts a scan of the conjuncts that could match `formula`, and returns its local.
    pub fn scan(&mut self, at: Side, formula: &Term) -> Ident {
        let at = side(at);
        let start = match formula.op() {
            Op::Var(name) => match self.bound(name) {
                Some(whole) => quote!(cx.scan_for(#at, #whole)),
                None if formula.is_spatial() => quote!(cx.scan(Class::spatial(#at), &[])),
                None => quote!(cx.scan(Class::pure(#at), &[])),
            },
            op => {
                let keys = self.keys(formula);
                let head = self.head(op);
                quote!(cx.scan(Class::of(#at, #head), &[#(#keys),*]))
            }
        };
        let scan = self.local();
        self.push(quote!(let mut #scan = #start;));
        scan
    }

    /// The bound variables within two levels of the root of `formula`, as keys of the index. A formula
    /// is no key, because it also matches with its equations flipped.
    fn keys(&self, formula: &Term) -> Vec<TokenStream> {
        let mut keys = Vec::new();
        for (position, arg) in formula.args().iter().enumerate() {
            let required = self
                .rule
                .checks
                .iter()
                .filter_map(|check| match &check.kind {
                    CheckKind::HasArgument(whole, part) if whole == arg => Some(part),
                    _ => None,
                });
            let inner = arg.args().iter().chain(required).map(|term| (true, term));
            for (nested, term) in std::iter::once((false, arg)).chain(inner) {
                if let Op::Var(name) = term.op()
                    && *term.sort() != Sort::Prop
                    && let Some(local) = self.bound(name)
                {
                    keys.push(match formula.op() {
                        Op::Eq | Op::Ne => quote!(Key::at_either(#nested, #local)),
                        _ => quote!(Key::at(#position, #nested, #local)),
                    });
                }
            }
        }
        keys
    }

    /// Matches the term in `subject` against `pattern`. With `any_sort`, the term's place does not
    /// fix its sort, so the leaves must be tested for theirs.
    pub fn destructure(&mut self, pattern: &Term, subject: &Ident, any_sort: bool) {
        match pattern.op() {
            Op::Var(name) => match self.bound(name) {
                Some(known) if *pattern.sort() == Sort::Prop => {
                    self.require(quote!(cx.alike(#subject, #known)))
                }
                Some(known) => self.require(quote!(#subject == #known)),
                None => {
                    if any_sort {
                        self.match_sort(pattern.sort(), quote!(cx.sort(#subject)));
                    }
                    self.bind(name, subject.clone());
                }
            },
            Op::Int(value) => match i64::try_from(value) {
                Ok(small) => self.require(quote!(cx.is_int(#subject, #small))),
                Err(_) => {
                    let literal = self.build(pattern);
                    self.require(quote!(#subject == #literal));
                }
            },
            op => {
                let head = self.head(op);
                let args: Vec<Ident> = pattern.args().iter().map(|_| self.local()).collect();
                if matches!(op, Op::Eq | Op::Ne) {
                    self.open(quote!(for [#(#args),*] in cx.orientations(#subject, #head)));
                } else {
                    self.unwrap(quote!([#(#args),*]), quote!(cx.args(#subject, #head)));
                }
                if *op == Op::Nil && any_sort {
                    self.match_sort(pattern.sort(), quote!(cx.sort(#subject)));
                }
                let any_sort = match op {
                    Op::Eq | Op::Ne | Op::Length => true,
                    Op::Cons | Op::App | Op::Rev | Op::UpdateNth | Op::Sublist => any_sort,
                    _ => false,
                };
                for (inner, arg) in pattern.args().iter().zip(&args) {
                    self.destructure(inner, arg, any_sort);
                }
            }
        }
    }

    fn match_sort(&mut self, pattern: &Sort, subject: TokenStream) {
        match pattern {
            // The sort of a check's `_` may be a variable that the rule does not have.
            Sort::Var(index) if *index as usize >= self.sorts.len() => {}
            Sort::Var(index) if self.sorts[*index as usize].is_none() => {
                self.sorts[*index as usize] = Some(self.assign(subject));
            }
            Sort::List(element) if **element != Sort::Int => {
                let inner = self.local();
                self.unwrap(quote!(#inner), quote!(cx.element(#subject)));
                self.match_sort(element, quote!(#inner));
            }
            _ => {
                let sort = self.sort(pattern);
                self.require(quote!(#subject == #sort));
            }
        }
    }
}
