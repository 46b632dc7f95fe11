//! Ground instances of the lemmas in `rocq/theory/Replay.v` and `rocq/theory/ListFacts.v`.
//!
//! An instance must be, term for term, what its lemma says of the same arguments.

use crate::arena::{Arena, Args, Head, Id};
use crate::proof::{Literal, Literals, Rule};
use crate::search::{Search, literal};

/// Builds a term from an S-expression over heads, integer literals and `Id` variables.
macro_rules! term {
    ($arena:ident, ($head:ident $($arg:tt)*)) => {{
        let args        = &[$(term!($arena, $arg)),*];
        $arena.apply(Head::$head, args)
    }};
    ($arena:ident, $value:literal) => { $arena.int(&$value.into()) };
    ($arena:ident, $variable:ident) => { $variable };
}

/// `lemma!(search, arena, File.name(arguments): guards => conclusion)` adds an instance, unless the
/// model breaks a guard or already satisfies the conclusion. Gives whether the guards may hold.
macro_rules! lemma {
    ($search:ident, $arena:ident, $file:ident.$name:ident($($arg:ident)*): $(($($guard:tt)*))* => $conclusion:tt) => {{
        let guards: &[&dyn Fn(&mut Arena) -> Id] = &[$(&|$arena| term!($arena, ($($guard)*))),*];
        let name               = concat!(stringify!($file), ".", stringify!($name));
        $search.instance($arena, name, &[$($arg),*], guards, &|$arena| term!($arena, $conclusion))
    }};
}

/// `always!(search, arena, name(arguments): conclusion)` adds an instance of a list lemma that has
/// no guards, whatever the model.
macro_rules! always {
    ($search:ident, $arena:ident, $name:ident($($arg:ident)*): $conclusion:tt) => {{
        let conclusion     = term!($arena, $conclusion);
        $search.state($arena, concat!("ListFacts.", stringify!($name)), &[$($arg),*], &[no(conclusion)])
    }};
}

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

    /// Adds the lemmas that a literal of the query needs in any case.
    pub fn mention(&mut self, arena: &Arena, literal: Literal) {
        self.visit(arena, literal.atom, true);
        if arena.head(literal.atom) == Head::Eq
            && arena
                .vocabulary
                .element(arena.sort(arena.args(literal.atom)[0]))
                .is_some()
        {
            self.equations.push(literal);
        }
    }
}
