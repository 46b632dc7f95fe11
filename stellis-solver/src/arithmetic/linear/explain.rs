//! Turns the derivation of an impossible row into nogoods that `lia` proves at once.
//!
//! Each rounding is a nogood of its own, so that the others hold over the rationals. A long
//! derivation is cut into short ones.

use super::{Linear, Origin, Row};
use crate::arena::{Arena, Head, Id};
use crate::arithmetic::polynomial::to_term;
use crate::boolean::Boolean;
use crate::budget::Budget;
use crate::proof::{Literals, Rule, no, yes};
use rustc_hash::FxHashSet;
use std::collections::BinaryHeap;

/// About the most comparisons in one nogood.
const MAX_LITERALS: usize = 24;

impl Linear {
    /// The formula that a row stands for.
    fn formula(&self, arena: &mut Arena, row: usize) -> Id {
        let Row { sum, equation, .. } = &self.rows[row];
        let sides = [arena.int(&0.into()), to_term(arena, &self.polynomial(sum))];
        arena.apply(if *equation { Head::Eq } else { Head::Le }, &sides)
    }

    /// Adds nogoods that refute the literals behind an impossible row, and returns those literals.
    pub fn explain(
        &self,
        arena: &mut Arena,
        conflict: usize,
        boolean: &mut Boolean,
        budget: &mut Budget,
    ) -> Literals {
        let mut given = Literals::new();
        // The rows that a nogood has assumed, and those of them that are still to be derived.
        let mut assumed = FxHashSet::default();
        let mut wanted = vec![conflict];
        while let Some(target) = wanted.pop() {
            let mut literals = Literals::new();
            let is_rounding = matches!(self.rows[target].origin, Origin::Rounded(_));
            // A row is derived from earlier ones only, so the latest is never met again.
            let mut open = BinaryHeap::from([target]);
            while let Some(row) = open.pop() {
                budget.spend(1);
                let is_full = is_rounding || literals.len() + open.len() >= MAX_LITERALS;
                match self.rows[row].origin {
                    _ if open.peek() == Some(&row) => {}
                    Origin::Given(literal) => {
                        literals.push(literal);
                        given.push(literal);
                    }
                    Origin::Definition => {}
                    Origin::Combined(one, other) if !is_full => open.extend([one, other]),
                    Origin::Rounded(exact) if row == target => open.push(exact),
                    Origin::Combined(..) | Origin::Rounded(_) => {
                        literals.push(yes(self.formula(arena, row)));
                        if assumed.insert(row) {
                            wanted.push(row);
                        }
                    }
                }
            }
            // An impossible row with variables is an equation that its gcd does not divide.
            if target != conflict || !self.rows[target].sum.terms.is_empty() {
                let formula = self.formula(arena, target);
                literals.push(no(formula));
                if target == conflict {
                    boolean.add(&[yes(formula)], Rule::Arithmetic);
                }
            }
            boolean.add(&literals, Rule::Arithmetic);
        }
        given
    }
}
