//! Adds ground instances of the lemmas in `rocq/theory`. The macros `lemma!` and `always!` call this.

use super::Search;
use super::tseitin::literal;
use crate::arena::{Arena, Args, Id};
use crate::proof::{Literal, Literals, Rule};

impl Search {
    /// See `lemma!`.
    pub fn instance(
        &mut self,
        arena: &mut Arena,
        name: &'static str,
        args: &[Id],
        guards: &[&dyn Fn(&mut Arena) -> Id],
        conclusion: &dyn Fn(&mut Arena) -> Id,
    ) -> bool {
        self.budget.spend(8);
        let mut literals = Literals::new();
        for guard in guards {
            let guard = guard(arena);
            let guard = literal(arena, guard);
            if self.truth(arena, guard.atom) == Some(!guard.holds) {
                return false;
            }
            literals.push(guard);
        }
        let conclusion = conclusion(arena);
        let conclusion = literal(arena, conclusion);
        if self.truth(arena, conclusion.atom) == Some(conclusion.holds) {
            return true;
        }
        for &guard in &literals {
            if self.polynomials.evident(arena, guard.atom) == Some(guard.holds) {
                self.boolean.add(&[!guard], Rule::Arithmetic);
            }
        }
        literals.push(!conclusion);
        self.state(arena, name, args, &literals);
        true
    }

    /// Adds the nogood that a lemma gives.
    pub fn state(&mut self, arena: &Arena, name: &'static str, args: &[Id], literals: &[Literal]) {
        self.budget.spend(32);
        if literals
            .iter()
            .all(|literal| arena.within_limits(literal.atom))
        {
            self.boolean
                .add(literals, Rule::Lemma(name, Args::from_slice(args)));
            literals
                .iter()
                .for_each(|literal| self.visit(arena, literal.atom, false));
        }
    }
}
