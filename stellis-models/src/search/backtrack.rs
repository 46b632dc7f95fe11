//! The backtracking loop: propagate what is forced, make a choice, and undo it on failure.

use super::bindings::Mark;
use super::constraint::Scope;
use super::query::{Extent, Placement, Query};
use super::state::{Branch, Choice, Mode, Search};
use crate::value::{Step, Stop, lookup};
use std::rc::Rc;
use stellis_syntax::Sort;

/// The dead ends after which a fresh start is a better bet for a sample. Each conjunct adds some.
const MAX_DEAD_ENDS: usize = 40;

/// The deepest nesting of searches, which negated predicates and quantifiers cause.
const MAX_NESTING: u32 = 16;

struct ChoicePoint<'a> {
    branch: Branch<'a>,
    mark: Mark,
    /// The number of entries that the world had.
    entries: usize,
    /// The choices not yet tried, the next one last.
    choices: Vec<Choice>,
    is_number: bool,
}

impl<'a> Search<'a> {
    /// Calls `visit` at each end of a branch until it returns false. A match fails with
    /// `Stop::Limit` if it may have missed one.
    pub fn run(&mut self, visit: &mut dyn FnMut(&Search<'a>) -> Step<bool>) -> Step {
        let start = self.start();
        self.explore(start, visit)
    }

    fn start(&mut self) -> Step {
        self.charge((self.query.conjuncts.len() + self.query.wanted.len()) as u32 / 2)?;
        let mut named = self.query.known.to_vec();
        for variable in self.query.wanted {
            if variable.sort != Sort::Heap && lookup(&named, &variable.name).is_none() {
                named.push((variable.name.clone(), self.bindings.fresh(&variable.sort)?));
            }
        }
        let scope = Rc::new(Scope {
            named,
            ..Scope::default()
        });
        self.variables = scope.clone();
        (self.query.conjuncts.iter()).try_for_each(|formula| self.assume(formula, &scope, true))
    }

    /// Depth-first search with chronological backtracking. `progress` is how the last step went.
    fn explore(
        &mut self,
        mut progress: Step,
        visit: &mut dyn FnMut(&Search<'a>) -> Step<bool>,
    ) -> Step {
        let (sampling, entries) = (self.is_sampling(), &self.query.world.entries);
        let mut points: Vec<ChoicePoint<'a>> = Vec::new();
        let mut dead_ends = 0;
        loop {
            let propagated = progress.and_then(|()| self.propagate());
            match propagated.and_then(|()| self.choices()) {
                Ok(Some(mut choices)) => {
                    choices.reverse();
                    points.push(ChoicePoint {
                        branch: std::mem::take(&mut self.branch),
                        mark: self.bindings.mark(),
                        entries: entries.borrow().len(),
                        is_number: matches!(choices.last(), Some(Choice::Number(..))),
                        choices,
                    });
                }
                Ok(None) if !visit(self)? => return Ok(()),
                Ok(None) => {}
                Err(Stop::Limit) if !sampling => return Err(Stop::Limit),
                Err(_) => dead_ends += 1,
            }
            if sampling && dead_ends > MAX_DEAD_ENDS + 3 * self.query.conjuncts.len() {
                return Err(Stop::Limit);
            }
            // When no number fits, the shape is more often to blame than the number before, so a
            // sample jumps back over all its numbers.
            while let Some(spent) = points.pop_if(|point| point.choices.is_empty()) {
                while sampling && spent.is_number && points.pop_if(|p| p.is_number).is_some() {}
            }
            let Some(point) = points.last_mut() else {
                return Ok(());
            };
            self.bindings.undo(point.mark);
            if self.chooses_meanings() {
                entries.borrow_mut().truncate(point.entries);
            }
            let choice = point.choices.pop();
            self.branch = match point.choices.is_empty() {
                true => std::mem::take(&mut point.branch),
                false => point.branch.clone(),
            };
            progress = choice.map_or(Err(Stop::False), |choice| self.take(choice));
        }
    }

    /// Whether the pure constraints that `post` sets up have a solution, by a search of their own.
    /// They must have none of this search's unknowns.
    ///
    /// This is negation as failure, made safe: the answer is "no" only if a match covers every
    /// case, and "yes" only if a branch ends with nothing suspended.
    pub fn is_satisfiable(&mut self, post: &dyn Fn(&mut Search<'a>) -> Step) -> Step<bool> {
        if self.nesting == MAX_NESTING {
            return Err(Stop::Limit);
        }
        let query = Query {
            heap: &[],
            ..self.query
        };
        for mode in [Mode::Match(Extent::Whole), Mode::Sample(Placement::Beside)] {
            let mut inner = Search::new(query, mode, 2, self.rng.fork());
            (inner.steps, inner.nesting) = (self.steps, self.nesting + 1);
            let (mut possible, mut certain) = (false, false);
            let start = post(&mut inner);
            let finished = inner.explore(start, &mut |search| {
                (possible, certain) = (true, search.branch.suspended.is_empty());
                Ok(false)
            });
            self.steps = inner.steps;
            if certain || (!possible && finished.is_ok() && !inner.is_sampling()) {
                return Ok(certain);
            }
        }
        Err(Stop::Limit)
    }
}
