//! Turns formulas into nogoods, by Tseitin's encoding with each subformula as its own atom.
//!
//! A literal is spelt out only in the polarity in which it occurs (Plaisted and Greenbaum).

use super::Search;
use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::polynomial::sides;
use crate::proof::{Literal, Rule, no, yes};

/// A formula as a literal: one negation is taken off.
pub fn literal(arena: &mut Arena, formula: Id) -> Literal {
    match arena.head(formula) {
        Head::Not => no(arena.args(formula)[0]),
        Head::Ne => no(arena.apply(Head::Eq, &sides(arena, formula))),
        _ => yes(formula),
    }
}

/// Whether a theory, and not the Boolean part, gives `atom` its meaning.
pub fn is_theory_atom(arena: &Arena, atom: Id) -> bool {
    matches!(
        arena.head(atom),
        Head::Eq | Head::Lt | Head::Le | Head::Symbol(_)
    )
}

impl Search {
    /// Adds the nogoods that spell out what follows when `literal` holds.
    pub fn encode(&mut self, arena: &mut Arena, literal: Literal) {
        let atom = literal.atom;
        if is_theory_atom(arena, atom) {
            return self.mention(arena, literal);
        }
        if !self.encoded.insert(literal) {
            return;
        }
        if let Some(sort) = arena.head(atom).binds() {
            return self.encode_quantifier(arena, literal, sort);
        }
        let args = match arena.head(atom) {
            Head::Ne => Args::from_slice(&[arena.apply(Head::Eq, &sides(arena, atom))]),
            _ => Args::from_slice(arena.args(atom)),
        };
        // Each nogood is `literal` and values for some arguments. `literal` comes first if it
        // holds and last if it fails, so that the lemma eliminates or introduces the connective.
        let nogoods: &[(&'static str, &[(usize, bool)])] = match (arena.head(atom), literal.holds) {
            (Head::True, false) => &[("Replay.true_intro", &[])],
            (Head::False, true) => &[("Replay.false_elim", &[])],
            (Head::Not | Head::Ne, true) => &[("Replay.negation", &[(0, true)])],
            (Head::Not | Head::Ne, false) => &[("Replay.negation", &[(0, false)])],
            (Head::And, true) => &[
                ("Replay.and_left", &[(0, false)]),
                ("Replay.and_right", &[(1, false)]),
            ],
            (Head::And, false) => &[("Replay.and_intro", &[(0, true), (1, true)])],
            (Head::Or, true) => &[("Replay.or_elim", &[(0, false), (1, false)])],
            (Head::Or, false) => &[
                ("Replay.or_left", &[(0, true)]),
                ("Replay.or_right", &[(1, true)]),
            ],
            (Head::Implies, true) => &[("Replay.implies_elim", &[(0, true), (1, false)])],
            (Head::Implies, false) => &[
                ("Replay.implies_vacuous", &[(0, false)]),
                ("Replay.implies_intro", &[(1, true)]),
            ],
            (Head::Iff, true) => &[
                ("Replay.iff_forward", &[(0, true), (1, false)]),
                ("Replay.iff_backward", &[(1, true), (0, false)]),
            ],
            (Head::Iff, false) => &[
                ("Replay.iff_both", &[(0, true), (1, true)]),
                ("Replay.iff_neither", &[(0, false), (1, false)]),
            ],
            (Head::If, true) => &[
                ("Replay.branch_then", &[(0, true), (1, false)]),
                ("Replay.branch_else", &[(0, false), (2, false)]),
            ],
            (Head::If, false) => &[
                ("Replay.then_branch", &[(0, true), (1, true)]),
                ("Replay.else_branch", &[(0, false), (2, true)]),
            ],
            _ => &[],
        };
        for &(lemma, values) in nogoods {
            let parts = values.iter().map(|&(place, holds)| Literal {
                atom: args[place],
                holds,
            });
            let mut literals: Vec<Literal> = parts.clone().collect();
            let own = if literal.holds { 0 } else { literals.len() };
            literals.insert(own, literal);
            self.budget.spend(8);
            self.boolean
                .add_meaning(&literals, own, Rule::Lemma(lemma, args.clone()));
            parts.for_each(|part| self.encode(arena, !part));
        }
        // A model with few equations has few conflicts, and settles many later queries.
        if let (Head::Or, true, &[a, b]) = (arena.head(atom), literal.holds, &args[..])
            && arena.head(a) == Head::Eq
            && arena.head(b) != Head::Eq
        {
            self.boolean.doubt(a);
        }
    }
}
