//! Chooses the triggers of a quantifier: the parts of its body that suggest values for its variables.
//!
//! Every smallest application around a variable is one, also inside an abbreviation. That is more
//! liberal than is usual, which the filter by the model and the limit on generations make up for.

use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::budget::Budget;
use crate::unfold::abbreviated;
use rustc_hash::FxHashSet;

/// The most variables that are instantiated together. Any more stay quantified in the instance.
const MAX_HOLES: usize = 16;
/// How many abbreviations inside each other are looked into.
const MAX_UNFOLDINGS: usize = 6;

/// The patterns of a block of like quantifiers. A bound variable of an inner one matches anything.
#[derive(Default)]
pub struct Triggers {
    /// The pattern variables, from the outermost quantifier inwards.
    pub holes: Args,
    /// The applications to match against the terms of a model.
    pub applications: Vec<Id>,
    /// The equations, to match one side against the other.
    pub equations: Vec<Id>,
    /// The inequalities, whose edges are the last resort.
    pub bounds: Vec<Id>,
    seen: FxHashSet<Id>,
}

impl Triggers {
    /// The triggers of `quantifier` and of those of its kind directly under it.
    pub fn of(arena: &mut Arena, quantifier: Id, budget: &mut Budget) -> Option<Triggers> {
        let mut triggers = Triggers::default();
        let kind = arena.head(quantifier).slot();
        let mut body = quantifier;
        while arena.head(body).slot() == kind && triggers.holes.len() < MAX_HOLES {
            let number = triggers.holes.len() as u32;
            let hole = arena.apply_at(Head::Hole(number), &[], arena.head(body).binds()?);
            triggers.holes.push(hole);
            body = arena.open(body, hole);
        }
        // An abbreviation is walked after the term that uses it, so that the stack stays shallow.
        let mut bodies = vec![body];
        for _ in 0..=MAX_UNFOLDINGS {
            for body in std::mem::take(&mut bodies) {
                budget.spend(arena.size(body) as usize)?;
                triggers.collect(arena, body, &mut bodies);
            }
        }
        Some(triggers)
    }

    /// Whether a pattern variable occurs in `term`.
    pub fn occur_in(&self, arena: &Arena, term: Id) -> bool {
        self.holes.iter().any(|&hole| arena.mentions(term, hole))
    }

    fn collect(&mut self, arena: &mut Arena, term: Id, unfolded: &mut Vec<Id>) {
        if !self.occur_in(arena, term) || !self.seen.insert(term) {
            return;
        }
        let (head, args) = (arena.head(term), Args::from_slice(arena.args(term)));
        match head {
            Head::Eq | Head::Ne if arena.is_locally_closed(term) => self.equations.push(term),
            Head::Lt | Head::Le if arena.is_locally_closed(term) => self.bounds.push(term),
            _ if arena.sort(term) == SortId::PROP && !matches!(head, Head::Symbol(_)) => {}
            _ if head == Head::If || is_arithmetic(head) => {}
            _ if args.iter().any(|&arg| is_exposed(arena, arg)) => self.applications.push(term),
            _ => {}
        }
        unfolded.extend(abbreviated(arena, term));
        for arg in args {
            self.collect(arena, arg, unfolded);
        }
    }
}

/// Whether `head` is one that polynomials are made of.
pub fn is_arithmetic(head: Head) -> bool {
    matches!(head, Head::Add | Head::Sub | Head::Neg | Head::Mul)
}

/// Whether `term` has a pattern variable with only arithmetic above it.
fn is_exposed(arena: &Arena, term: Id) -> bool {
    match arena.head(term) {
        Head::Hole(_) => true,
        head => is_arithmetic(head) && arena.args(term).iter().any(|&it| is_exposed(arena, it)),
    }
}
