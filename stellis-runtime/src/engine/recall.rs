//! Decides whether a goal may need what its memory implied, and about which variables.
//!
//! Cancelling an atom forgets that its pointer is not null, that it is apart from the others, and so
//! on. Stating all that for every goal would be quadratic, and is seldom of use. So the strategies
//! that do have a `needed` check, which fails in a first pass. Only if that pass leaves something
//! that is connected to the memory is the goal run again, with those strategies.

use super::index::Class;
use super::pass::Pass;
use crate::arena::{Arena, Head, Id, SortId};
use stellis_syntax::Side;

/// The most variables that are needed. The nearest to what is still wanted come first.
const MAX_NEEDED: usize = 48;

/// The variables reached so far, by number.
struct Reach<'a> {
    arena: &'a Arena,
    reached: Vec<bool>,
    count: usize,
}

impl Reach<'_> {
    fn touches(&self, term: Id) -> bool {
        let mut found = false;
        (self.arena).each_variable(term, &mut |it| {
            found |= self.reached[self.arena.variable_number(it)]
        });
        found
    }

    fn add(&mut self, term: Id) {
        self.arena.each_variable(term, &mut |variable| {
            let reached = &mut self.reached[self.arena.variable_number(variable)];
            if !*reached && self.count < MAX_NEEDED {
                (*reached, self.count) = (true, self.count + 1);
            }
        });
    }

    /// Adds each of `terms` that shares a variable with what is reached, until there is no more.
    fn spread(&mut self, terms: &[Id]) {
        let mut before = 0;
        while std::mem::replace(&mut before, self.count) < self.count && self.count < MAX_NEEDED {
            for &term in terms {
                if self.touches(term) {
                    self.add(term);
                }
            }
        }
    }
}

/// For each variable of the goal, whether a second pass should recall facts about it. `None` if no
/// memory has a bearing on what `first` has left.
pub(super) fn needed(first: &Pass, binders: usize) -> Option<Vec<bool>> {
    let arena = &first.arena;
    let mut reach = Reach {
        arena,
        reached: vec![false; arena.variable_count()],
        count: 0,
    };
    // A cell implies something of its address, and any other atom of all its arguments.
    let (mut facts, mut atoms, mut triggers) = (Vec::new(), Vec::new(), Vec::new());
    for entry in &first.entries {
        let is_atom = arena.sort(entry.formula) == SortId::HEAP;
        let subject = match arena.head(entry.formula) {
            Head::DataAt => arena.args(entry.formula)[0],
            _ => entry.formula,
        };
        if entry.alive && (entry.side == Side::Right || is_atom && !first.frame_mode) {
            reach.add(subject);
        }
        let kind = if is_atom { Class::spatial } else { Class::pure };
        let classes = [
            Class::of(entry.side, arena.head(entry.formula)),
            kind(entry.side),
        ];
        if classes.iter().any(|&class| first.rules.recalls_from(class)) {
            triggers.push(subject);
        }
        match (entry.side, is_atom) {
            (Side::Left, true) => atoms.push(subject),
            (Side::Left, false) if entry.alive => facts.push(entry.formula),
            _ => {}
        }
    }
    // With no variable in what is wanted, only a contradiction in the memory can help.
    if reach.count == 0 {
        atoms.iter().for_each(|&atom| reach.add(atom));
    }
    reach.spread(&facts);
    atoms
        .iter()
        .any(|&atom| reach.touches(atom))
        .then_some(())?;
    facts.append(&mut atoms);
    reach.spread(&facts);
    // If no recalling rule can start, a second pass would only repeat the first.
    triggers.iter().any(|&it| reach.touches(it)).then_some(())?;
    let Reach { mut reached, .. } = reach;
    for &(variable, value) in first.log.replaced.iter().rev() {
        let mut found = false;
        arena.each_variable(value, &mut |it| found |= reached[arena.variable_number(it)]);
        reached[arena.variable_number(variable)] |= found;
    }
    reached.truncate(binders);
    Some(reached)
}
