//! Quotients and remainders, rounded towards zero or downwards.
//!
//! `a == b * q + r` and the bounds on `r` define them, and are linear when `b` is a constant. For any
//! other divisor the product is an atom, which tangent planes bound near zero (incremental
//! linearisation).

use super::Search;
use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::sides;

/// The planes touch the product where both factors are within this distance of zero.
const REACH: i64 = 2;

impl Search {
    /// Adds the equation between a quotient and its remainder, given either.
    pub fn expand_division(&mut self, arena: &mut Arena, term: Id) {
        let [a, b] = sides(arena, term);
        if matches!(arena.head(term), Head::Div | Head::Rem) {
            always!(self, arena, Division.quot_rem(a b): (Eq a (Add (Mul b (Div a b)) (Rem a b))));
        } else {
            always!(self, arena, Division.div_mod(a b):
                (Eq a (Add (Mul b (DivFloor a b)) (ModFloor a b))));
        }
    }

    /// Adds the lemmas about division that the model breaks.
    pub fn check_divisions(&mut self, arena: &mut Arena) -> Option<()> {
        use Head::{Div, DivFloor, ModFloor, Rem};
        let is_division = |&term: &Id| matches!(arena.head(term), Div | Rem | DivFloor | ModFloor);
        let terms: Args = self.graph.applications().filter(is_division).collect();
        let mut quotients = Args::new();
        for term in terms {
            let [a, b] = sides(arena, term);
            match arena.head(term) {
                Rem => {
                    lemma!(self, arena, Division.rem_nonneg(a b): (Le 0 a) => (Le 0 term));
                    lemma!(self, arena, Division.rem_nonpos(a b): (Le a 0) => (Le term 0));
                    lemma!(self, arena, Division.rem_below(a b): (Lt 0 b) => (Lt term b));
                    lemma!(self, arena, Division.rem_above(a b): (Lt 0 b) => (Lt (Neg b) term));
                    lemma!(self, arena, Division.rem_below_neg(a b): (Lt b 0) => (Lt term (Neg b)));
                    lemma!(self, arena, Division.rem_above_neg(a b): (Lt b 0) => (Lt b term));
                }
                ModFloor => {
                    lemma!(self, arena, Division.mod_nonneg(a b): (Lt 0 b) => (Le 0 term));
                    lemma!(self, arena, Division.mod_below(a b): (Lt 0 b) => (Lt term b));
                    lemma!(self, arena, Division.mod_nonpos(a b): (Lt b 0) => (Le term 0));
                    lemma!(self, arena, Division.mod_above(a b): (Lt b 0) => (Lt b term));
                }
                Div => _ = lemma!(self, arena, Division.quot_zero(a b): (Eq b 0) => (Eq term 0)),
                _ => _ = lemma!(self, arena, Division.div_zero(a b): (Eq b 0) => (Eq term 0)),
            }
            if matches!(arena.head(term), Div | DivFloor)
                && self.polynomials.of(arena, b).as_constant().is_none()
            {
                // Two quotients by one divisor are compared through their difference.
                self.bound_product(arena, b, term);
                for &other in &quotients {
                    self.budget.spend(1)?;
                    if arena.args(other)[1] == b {
                        let difference = term!(arena, (Sub term other));
                        self.bound_product(arena, b, difference);
                    }
                }
                quotients.push(term);
            }
        }
        Some(())
    }

    /// Adds `0 <= ±(x - i) * ±(y - j)`, at the point `(i, j)` within reach that is nearest the model.
    fn bound_product(&mut self, arena: &mut Arena, x: Id, y: Id) {
        let [lefts, rights] = [x, y].map(|factor| {
            let Some(value) = self.value(arena, factor) else {
                return Args::new();
            };
            let nearest = value.clamp(Number::Small(-REACH), Number::Small(REACH));
            let at = arena.int(&nearest.to_int());
            Args::from_slice(&[term!(arena, (Sub factor at)), term!(arena, (Sub at factor))])
        });
        for &x in &lefts {
            for &y in &rights {
                lemma!(self, arena, Division.mul_nonneg(x y): (Le 0 x) (Le 0 y) => (Le 0 (Mul x y)));
            }
        }
    }
}
