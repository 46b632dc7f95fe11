//! One solution of the linear facts, which tells cheaply which terms may be equal.
//!
//! Terms that those facts and congruence make equal have the same value in it, however they are
//! spelt. Other terms seldom do, because values are picked far apart. So a value names an
//! equivalence class, and can be a key in a hash table. It is only a guide: it proves nothing, and
//! misses an equality that rests on a case split or on a lemma.

use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::linear::{Linear, Outcome};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomials, is_comparison, sides};
use crate::budget::Budget;
use crate::proof::Literal;
use crate::regions::Regions;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// The work that solving may take: this much for each comparison, and for a thousand more.
const WORK_PER_FACT: usize = 256;

/// Values for terms, modulo 2^64.
#[derive(Debug, Default)]
pub struct Sketch {
    /// The values of the variables and products in the solution, and of the terms asked about.
    values: FxHashMap<Id, u64>,
    /// Those of its applications, by a hash of the symbol and the values of the arguments.
    applications: FxHashMap<u64, u64>,
    polynomials: Polynomials,
    facts: Vec<Id>,
    /// Found when they are first asked for.
    regions: Option<Regions>,
}

impl Sketch {
    /// The sketch of `facts`. If no solution is found, it knows only the laws of a ring.
    pub fn new(arena: &mut Arena, facts: Vec<Id>) -> Sketch {
        let (mut sketch, mut linear) = (Sketch::default(), Linear::default());
        let mut open: Vec<(Id, bool)> = facts.iter().rev().map(|&fact| (fact, true)).collect();
        let mut comparisons = 0;
        while let Some((atom, holds)) = open.pop() {
            match (arena.head(atom), holds, arena.args(atom)) {
                (Head::Not, _, &[a]) => open.push((a, !holds)),
                (Head::And, true, &[a, b]) | (Head::Or, false, &[a, b]) => {
                    open.extend([(b, holds), (a, holds)])
                }
                (Head::Eq, false, _) | (Head::Ne, true, _) => {}
                (head, ..) if is_comparison(arena, atom) => {
                    let head = if head == Head::Ne { Head::Eq } else { head };
                    let gap = sketch.polynomials.gap(arena, atom);
                    linear.assert(Literal { atom, holds }, head, &gap);
                    comparisons += 1;
                }
                _ => {}
            }
        }
        let mut budget = Budget::new(WORK_PER_FACT * (comparisons + 1_000));
        if let Some(Outcome::Model) = linear.solve(&mut budget) {
            let mut solution: Vec<(Id, u64)> =
                (linear.values().map(|it| (it.0, word(&it.1)))).collect();
            // Variables go first, and then each application after those in its arguments.
            solution.sort_unstable_by_key(|it| (arena.head(it.0) != Head::Var, it.0));
            for (monomial, value) in solution {
                if matches!(arena.head(monomial), Head::Var | Head::Mul) {
                    sketch.values.insert(monomial, value);
                } else {
                    let key = sketch.key(arena, monomial);
                    sketch.applications.entry(key).or_insert(value);
                }
            }
        }
        Sketch { facts, ..sketch }
    }

    /// The names of the regions that `address` may lie in. Addresses that share none are at no known
    /// offset from each other.
    pub fn regions(&mut self, arena: &mut Arena, address: Id) -> SmallVec<[u64; 2]> {
        let mut regions = self.regions.take().unwrap_or_else(|| {
            let facts = std::mem::take(&mut self.facts);
            Regions::new(arena, self, &facts)
        });
        let found = regions.of(arena, self, address);
        self.regions = Some(regions);
        found
    }

    /// The value of a term of any sort.
    pub fn value(&mut self, arena: &mut Arena, term: Id) -> u64 {
        if let Some(&known) = self.values.get(&term) {
            return known;
        }
        let value = match arena.head(term) {
            Head::Var => scatter(term.index() as u64),
            Head::Int | Head::Add | Head::Sub | Head::Neg | Head::Mul => self.total(arena, term),
            _ => {
                let key = self.key(arena, term);
                self.applications.get(&key).copied().unwrap_or(key)
            }
        };
        self.values.insert(term, value);
        value
    }

    fn total(&mut self, arena: &mut Arena, term: Id) -> u64 {
        let polynomial = self.polynomials.of(arena, term);
        let mut total = word(&polynomial.constant);
        for (monomial, coefficient) in polynomial.terms {
            let value = if monomial == term {
                let [a, b] = sides(arena, term).map(|factor| self.value(arena, factor));
                a.wrapping_mul(b)
            } else {
                self.value(arena, monomial)
            };
            total = total.wrapping_add(value.wrapping_mul(word(&coefficient)));
        }
        total
    }

    fn key(&mut self, arena: &mut Arena, application: Id) -> u64 {
        let symbol = FxBuildHasher.hash_one(arena.head(application));
        let args = Args::from_slice(arena.args(application)).into_iter();
        args.fold(symbol, |key, arg| {
            scatter(key.wrapping_add(self.value(arena, arg)))
        })
    }
}

fn word(number: &Number) -> u64 {
    match number {
        Number::Small(value) => *value as u64,
        Number::Big(value) => u64::try_from(&**value & stellis_syntax::Int::from(u64::MAX))
            .expect("it is masked to 64 bits"),
    }
}

/// A bijection that is far from linear, so that sums of its results seldom agree.
fn scatter(seed: u64) -> u64 {
    let mixed = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed ^ mixed >> 32
}
