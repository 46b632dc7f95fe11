//! The lemmas that a term calls for whatever the model. They are added before one is sought.

use super::Search;
use crate::arena::{Arena, Head, Id};
use crate::arithmetic::polynomial::sides;
use crate::proof::{Literal, Rule, no, yes};

impl Search {
    /// Adds the lemmas that a literal of the query needs in any case.
    pub fn mention(&mut self, arena: &Arena, literal: Literal) {
        self.visit(arena, literal.atom, true);
        let is_list = |term| arena.vocabulary.element(arena.sort(term)).is_some();
        if arena.head(literal.atom) == Head::Eq && is_list(arena.args(literal.atom)[0]) {
            self.equations.push(literal);
        }
    }

    /// Queues the subterms of `term` that may have lemmas. `original` terms come from the query.
    pub fn visit(&mut self, arena: &Arena, term: Id, original: bool) {
        use Head::*;
        match arena.head(term) {
            head @ (Length | Nth | UpdateNth | Sublist | App | Rev | Div | Rem | DivFloor
            | ModFloor | If) => {
                self.indexed |= original && matches!(head, Length | Nth | UpdateNth | Sublist);
                if !self.expanded.insert(term) {
                    return;
                }
                self.unexpanded.push(term);
                if head == If {
                    return;
                }
            }
            Var | Int | Nil => return,
            _ => {}
        }
        for &arg in arena.args(term) {
            self.visit(arena, arg, original);
        }
    }

    /// Brings `head(args)` into the search, through the lemmas about it.
    pub fn consider(&mut self, arena: &mut Arena, head: Head, args: &[Id]) {
        let term = arena.apply(head, args);
        if arena.within_limits(term) {
            self.visit(arena, term, false);
        }
    }

    /// Adds the lemmas of the queued terms, and of the terms in those lemmas.
    pub fn expand(&mut self, arena: &mut Arena) -> Option<()> {
        while let Some(term) = self.unexpanded.pop() {
            self.budget.spend(4)?;
            let last = *arena.args(term).last()?;
            match arena.head(term) {
                Head::Length => self.expand_length(arena, last),
                Head::App => self.expand_app(arena, sides(arena, term)),
                Head::Rev => self.expand_rev(arena, last),
                Head::Nth | Head::UpdateNth | Head::Sublist => {
                    self.consider(arena, Head::Length, &[last])
                }
                Head::If => self.expand_conditional(arena, term),
                _ => self.expand_division(arena, term),
            }
        }
        Some(())
    }

    /// A conditional is a constant to the theories, which equals one branch or the other. So the
    /// terms of a branch reach them only in the assignments that take it.
    fn expand_conditional(&mut self, arena: &mut Arena, term: Id) {
        let condition = arena.args(term)[0];
        let cases = [
            ("Conditionals.ite_true", yes(condition), 1),
            ("Conditionals.ite_false", no(condition), 2),
        ];
        for (lemma, guard, branch) in cases {
            let equation = arena.apply(Head::Eq, &[term, arena.args(term)[branch]]);
            self.budget.spend(16);
            let rule = Rule::Lemma(lemma, Default::default());
            self.boolean.add_preferring(&[guard, no(equation)], 0, rule);
            self.encode(arena, guard);
            self.encode(arena, yes(equation));
        }
    }
}
