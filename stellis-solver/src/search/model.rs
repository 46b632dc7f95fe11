//! Reads the model that the theories have found for the current assignment.

use super::Search;
use crate::arena::{Arena, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{holds, is_comparison, sides};

impl Search {
    /// The value of an integer term in the model, if it has one.
    pub fn value(&mut self, arena: &mut Arena, term: Id) -> Option<Number> {
        self.linear.value(&self.polynomials.of(arena, term))
    }

    /// The truth of a comparison or an equation in the model, if it has one.
    pub fn truth(&mut self, arena: &mut Arena, atom: Id) -> Option<bool> {
        if is_comparison(arena, atom) {
            let gap = self.linear.value(&self.polynomials.gap(arena, atom))?;
            return Some(holds(arena.head(atom), &gap));
        }
        let [a, b] = sides(arena, atom);
        (self.graph.contains(a) && self.graph.contains(b)).then(|| self.graph.equal(a, b))
    }

    /// The truth of a formula in the model, in Kleene's three-valued logic.
    pub fn evaluate(&mut self, arena: &mut Arena, formula: Id) -> Option<bool> {
        let head = arena.head(formula);
        match (head, arena.args(formula)) {
            (Head::True | Head::False, _) => Some(head == Head::True),
            (Head::Not, &[a]) => self.evaluate(arena, a).map(|truth| !truth),
            (Head::And | Head::Or | Head::Implies, &[a, b]) => {
                // Either side decides the whole if it has this value.
                let decisive = head != Head::And;
                let left = self.evaluate(arena, a);
                let left = left.map(|truth| truth != (head == Head::Implies));
                if left == Some(decisive) {
                    return left;
                }
                let right = self.evaluate(arena, b);
                right.filter(|&truth| truth == decisive || left.is_some())
            }
            (Head::Iff, &[a, b]) => Some(self.evaluate(arena, a)? == self.evaluate(arena, b)?),
            (Head::If, &[condition, a, b]) => {
                let taken = if self.evaluate(arena, condition)? {
                    a
                } else {
                    b
                };
                self.evaluate(arena, taken)
            }
            _ if is_comparison(arena, formula) => self.truth(arena, formula),
            // Terms in different classes need not differ: two lists may have the same elements.
            (Head::Eq | Head::Ne, &[a, b]) => {
                let equal = self.graph.equal(a, b).then_some(true);
                let equal = equal.or_else(|| self.boolean.truth(term!(arena, (Eq a b))));
                equal.map(|equal| equal == (head == Head::Eq))
            }
            _ => self.boolean.truth(formula),
        }
    }

    /// Has the next assignment stay close to this model, so that few of its choices are conflicts.
    pub fn keep_model(&mut self, arena: &mut Arena) {
        let atoms: Vec<Id> = self.boolean.atoms(0).collect();
        self.budget.spend(4 * atoms.len());
        for (place, atom) in atoms.into_iter().enumerate() {
            let truth = self.evaluate(arena, atom);
            self.boolean.hint(place, truth);
        }
    }
}
