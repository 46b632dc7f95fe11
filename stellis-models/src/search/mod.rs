//! Small concrete models of formulas: it builds them at random, and tests formulas against them.
//!
//! Both jobs are one search, in the manner of constraint logic programming. Formulas and
//! definitions reduce to constraints over unknowns. Equations are solved by unification, and a
//! constraint that cannot proceed is suspended until an unknown is bound. Only when everything is
//! suspended does the search branch, on a cell, a case or a number.
//!
//! The two jobs err in opposite directions, which is what makes a counterexample real: whatever
//! [`Query::sample`] returns is a model, and [`Query::matches`] never leaves one out. A limit on
//! depth, range or work therefore only ever ends a branch of a sample, and the whole of a match.
//!
//! `query`, `constraint`, `bindings` and `state` hold the data. Each other file adds one phase to
//! `Search`.

mod apply;
mod backtrack;
mod bindings;
mod branch;
mod constraint;
mod guess;
mod interval;
mod lookahead;
mod propagate;
mod quantifier;
mod query;
mod state;
mod translate;
mod unfold;

pub use query::{Extent, Placement, Query, Solution, Style};

use fastrand::Rng;
use state::{Mode, Search};

impl Query<'_> {
    /// A random model with about `size` list or tree nodes, if one turns up quickly.
    pub fn sample(&self, placement: Placement, size: u32, rng: &mut Rng) -> Option<Solution> {
        self.sample_in(Style::Dense, placement, size, rng)
    }

    /// [`Query::sample`], with numbers in the given style.
    pub fn sample_in(
        &self,
        style: Style,
        placement: Placement,
        size: u32,
        rng: &mut Rng,
    ) -> Option<Solution> {
        let entries = self.world.entries.borrow().len();
        let mut search = Search::new(*self, Mode::Sample(placement), size, rng.fork());
        search.style = style;
        let mut found = None;
        let finished = search.run(&mut |search| {
            found = Some(search.solution()?);
            Ok(false)
        });
        if finished.is_err() || found.is_none() {
            self.world.entries.borrow_mut().truncate(entries);
        }
        found
    }

    /// Calls `visit` on every model in the heap, and perhaps on some that are none, for as long as
    /// it returns true. Returns whether all were visited and accepted.
    pub fn matches(&self, extent: Extent, mut visit: impl FnMut(Solution) -> bool) -> bool {
        let mut accepted = true;
        let mut search = Search::new(*self, Mode::Match(extent), 0, Rng::with_seed(0));
        let finished = search.run(&mut |search| {
            accepted = visit(search.solution()?);
            Ok(accepted)
        });
        finished.is_ok() && accepted
    }

    /// Whether the conjuncts are certainly false of the whole heap, whatever the wanted values.
    pub fn is_false(&self) -> bool {
        self.matches(Extent::Whole, |_| false)
    }
}
