//! Code for checks.

use super::code::Code;
use quote::quote;
use stellis_syntax::{CheckKind, Side, Term};

impl Code<'_> {
    pub fn check(&mut self, check: &CheckKind) {
        match check {
            CheckKind::Absent(side, formula) => self.absent(*side, formula, 0),
            CheckKind::Lacks(side, formula) => {
                self.absent(*side, formula, self.rule.patterns.len())
            }
            CheckKind::Infer(fact) => self.infer(fact),
            CheckKind::Solve(unknown, equation) => {
                let placeholder = self.assign(quote!(cx.unknown()));
                self.bind(&unknown.name, placeholder);
                let (open, value) = (self.build(equation), self.local());
                self.unwrap(quote!(#value), quote!(cx.solve(#open)));
                self.bind(&unknown.name, value);
                self.infer(equation);
            }
            CheckKind::CannotInfer(fact) => {
                let fact = self.build(fact);
                self.require(quote!(cx.cannot_infer(#fact)));
            }
            CheckKind::Known(term) => self.known(term),
            CheckKind::Differ(a, b) => {
                let (a, b) = (self.build(a), self.build(b));
                self.require(quote!(#a != #b));
            }
            CheckKind::HasArgument(a, b) => {
                let (a, b) = (self.build(a), self.build(b));
                self.require(quote!(cx.has_argument(#a, #b)));
            }
            CheckKind::Unifiable(a, b) => {
                let (a, b) = (self.build(a), self.build(b));
                self.require(quote!(cx.unifiable(#a, #b)));
            }
            CheckKind::SameHead(a, b, equations) => {
                let (a, b, value) = (self.build(a), self.build(b), self.local());
                self.unwrap(quote!(#value), quote!(cx.same_head(#a, #b)));
                self.bind(&equations.name, value);
            }
        }
    }

    /// Requires that no existential occurs in `term`, without building it. A variable that is not
    /// bound yet is a new universal.
    pub fn known(&mut self, term: &Term) {
        for position in 0..self.variables.len() {
            if let Some(local) = self.variables[position].clone()
                && term.mentions(&self.rule.variables[position].name)
            {
                self.require(quote!(cx.known(#local)));
            }
        }
    }

    fn infer(&mut self, fact: &Term) {
        let mut constant = self.sorts.is_empty();
        fact.visit(&mut |term| constant &= term.as_variable().is_none());
        let (fact, inferred) = (self.build(fact), self.local());
        let query = if constant {
            quote!(cx.infer_constant(#fact))
        } else {
            quote!(cx.infer(#fact))
        };
        self.unwrap(quote!(#inferred), query);
        self.inferred.push(inferred);
    }

    /// Requires that `formula` matches no conjunct but those of the first `except` patterns.
    fn absent(&mut self, side: Side, formula: &Term, except: usize) {
        let (absent, candidate, subject) = (self.local(), self.local(), self.local());
        let depth = self.depth();
        self.push(quote!(let mut #absent = true;));
        let scan = self.scan(side, formula);
        self.open(quote!(while let Some((#candidate, #subject)) = if #absent { cx.peek(&mut #scan) } else { None }));
        self.distinct(&candidate, side, formula, except);
        self.destructure(formula, &subject, false);
        self.push(quote!(cx.blocked_by(#candidate); #absent = false;));
        self.close(depth);
        self.require(quote!(#absent));
    }
}
