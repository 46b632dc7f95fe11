//! Which addresses the facts may place at a known offset from each other.
//!
//! The *bases* of a sum are the summands that no index scales: `p` in `p + 4 * i`. Two bases are in one
//! *region* if a chain of facts compares them. A cell can lie in an array only if their addresses
//! share a region. Like the [`Sketch`] whose values name the bases, this is only a guide.

use crate::arena::{Arena, Head, Id, SortId};
use crate::arithmetic::polynomial::{Polynomial, Polynomials, is_comparison};
use crate::sketch::Sketch;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The base of the addresses that have no other.
const ORIGIN: u64 = 0;

type Bases = SmallVec<[u64; 2]>;

/// A union-find over the values of bases. One with no entry is a root.
#[derive(Debug, Default)]
pub struct Regions(FxHashMap<u64, u64>);

impl Regions {
    pub fn new(arena: &mut Arena, sketch: &mut Sketch, facts: &[Id]) -> Regions {
        let mut regions = Regions::default();
        for &fact in facts {
            let related = related(arena, sketch, fact);
            for pair in related.windows(2) {
                let [a, b] = [pair[0], pair[1]].map(|it| regions.root(it));
                if a != b {
                    regions.0.insert(a.max(b), a.min(b));
                }
            }
        }
        regions
    }

    /// The regions of the bases of `address`, each once.
    pub fn of(&mut self, arena: &mut Arena, sketch: &mut Sketch, address: Id) -> Bases {
        let sum = Polynomials::default().of(arena, address);
        let mut found = bases(arena, sketch, &sum);
        found.extend(found.is_empty().then_some(ORIGIN));
        found.iter_mut().for_each(|it| *it = self.root(*it));
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Halves the path on the way.
    fn root(&mut self, mut base: u64) -> u64 {
        while let Some(&parent) = self.0.get(&base) {
            let next = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(base, next);
            base = next;
        }
        base
    }
}

fn bases(arena: &mut Arena, sketch: &mut Sketch, sum: &Polynomial) -> Bases {
    let mut found = Bases::new();
    for (monomial, coefficient) in &sum.terms {
        if coefficient.is_unit() && arena.head(*monomial) != Head::Mul {
            found.push(sketch.value(arena, *monomial));
        }
    }
    found
}

/// The bases that `fact` may tie together.
fn related(arena: &mut Arena, sketch: &mut Sketch, fact: Id) -> Bases {
    let head = arena.head(fact);
    if head == Head::Ne {
        return Bases::new();
    }
    if !is_comparison(arena, fact) {
        let mut variables = Vec::new();
        arena.each_variable(fact, &mut |it| variables.push(it));
        variables.retain(|&it| arena.sort(it) == SortId::INT);
        return variables
            .iter()
            .map(|&it| sketch.value(arena, it))
            .collect();
    }
    let gap = Polynomials::default().gap(arena, fact);
    let mut found = bases(arena, sketch, &gap);
    // Most pointers have a lower bound, which alone does not place them.
    let is_placed = head == Head::Eq || gap.terms.iter().any(|it| it.1.is_negative());
    found.extend((found.len() == 1 && is_placed).then_some(ORIGIN));
    found
}
