//! Equates each application of a defined symbol with what it unfolds to.

use super::Search;
use crate::arena::{Arena, Args, Head, SortId};
use crate::proof::{Literal, Rule, no, yes};
use crate::unfold::{Obstacle, expose, unfold};

impl Search {
    /// Unfolds each defined symbol in the graph once, and notes those that wait for a constructor.
    pub fn check_definitions(&mut self, arena: &mut Arena) -> Option<()> {
        self.stuck.clear();
        let defined = self.graph.terms().filter(|&term| arena.is_defined(term));
        for term in defined.collect::<Args>() {
            self.budget.spend(8)?;
            let signature = arena.signature().clone();
            let definition = arena.definition(&signature, term)?;
            let folded = match expose(arena, &self.graph, &definition, term) {
                Ok(folded) => folded,
                Err(Obstacle::Subject(subject)) => {
                    self.stuck.push((term, subject));
                    continue;
                }
                Err(Obstacle::Limit) => continue,
            };
            let is_fact = arena.sort(term) == SortId::PROP;
            let holds = !is_fact || self.boolean.truth(term)?;
            let literal = Literal {
                atom: folded,
                holds,
            };
            if is_fact && folded != term {
                // Congruence gives `folded` the truth of `term`, once the theories see both.
                self.split(literal);
            }
            if !self.unfolded.insert(literal) {
                continue;
            }
            let Some(unfolded) = unfold(arena, &definition, folded) else {
                continue;
            };
            self.budget.spend(32 + arena.size(unfolded) as usize)?;
            self.inherit(arena, unfolded, term);
            if is_fact {
                // Only the direction that the assignment can break is needed.
                let [from, to] = if holds {
                    [folded, unfolded]
                } else {
                    [unfolded, folded]
                };
                let nogood = [yes(from), no(to)];
                (self.boolean).add_meaning(&nogood, usize::from(!holds), Rule::Definition);
                let atom = unfolded;
                self.encode(arena, Literal { atom, holds });
            } else {
                let equation = arena.apply(Head::Eq, &[folded, unfolded]);
                self.boolean.add(&[no(equation)], Rule::Definition);
                self.encode(arena, yes(equation));
            }
        }
        Some(())
    }
}
