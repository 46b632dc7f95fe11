//! Code for actions, with the well-formedness test.

use super::code::{Code, conjunct, side};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use stellis_syntax::{Action, Effect, Operation, Side, Term, Variable};

impl Code<'_> {
    pub fn action(&mut self) {
        let step = match &self.rule.action {
            Action::Operations(operations) => self.operations(operations),
            Action::Instantiate(variable, value) => {
                self.replace(variable, value, true, quote!(None))
            }
            Action::Substitute {
                variable,
                value,
                equation,
            } => {
                self.known(value);
                let equation = conjunct(*equation);
                self.replace(variable, value, false, quote!(Some(#equation)))
            }
        };
        self.push(quote!(if #step { return true; }));
    }

    fn operations(&mut self, operations: &[Operation]) -> TokenStream {
        let effect = Effect::of(operations);
        // The result is ill formed exactly if an existential would reach the left side.
        for (_, formula) in effect.added.iter().filter(|(side, _)| *side == Side::Left) {
            self.known(formula);
        }
        for operation in operations {
            if let Operation::ForallAdd(variable) | Operation::ExistAdd(variable) = operation {
                let existential = matches!(operation, Operation::ExistAdd(_));
                let (stem, sort): (&str, TokenStream) = (&variable.name, self.sort(&variable.sort));
                let local = self.assign(quote!(cx.fresh(#stem, #sort, #existential)));
                self.bind(&variable.name, local);
            }
        }
        let sides = effect.added.iter().map(|(at, _)| side(*at));
        let added: Vec<Ident> = effect
            .added
            .iter()
            .map(|(_, formula)| self.build(formula))
            .collect();
        let erased = effect.erased.iter().map(|&pattern| conjunct(pattern));
        let found = self.found();
        quote!(cx.rewrite(#found, &[#(#erased),*], &[#((#sides, #added)),*]))
    }

    fn replace(
        &mut self,
        variable: &Variable,
        value: &Term,
        existential: bool,
        equation: TokenStream,
    ) -> TokenStream {
        let variable = self.build(&Term::var(variable));
        self.require(quote!(cx.is_variable(#variable, #existential)));
        let (value, found) = (self.build(value), self.found());
        quote!(cx.replace(#found, #variable, #value, #equation))
    }

    /// The local that describes the whole match, for the trace.
    fn found(&mut self) -> Ident {
        let conjuncts = (0..self.rule.patterns.len()).map(conjunct);
        let Code {
            sorts,
            variables,
            inferred,
            ..
        } = self;
        let found = quote!(Match {
            conjuncts: &[#(#conjuncts),*],
            sorts: &[#(#sorts),*],
            bindings: &[#(#variables),*],
            inferred: &[#(#inferred),*],
        });
        self.assign(found)
    }
}
