//! The checks that need the solver or a walk over terms.

use super::{Inferred, MAX_TERMS, Matching, NODE_WORK, QUERY_WORK, SOLVER_WORK};
use crate::arena::{Exporter, Head, Id, SortId};
use crate::engine::Limit;
use crate::engine::facts::left_facts;
use crate::engine::log::{Inference, Support};
use crate::engine::state::State;
use crate::solver::solve_for;
use stellis_syntax::SymbolKind;

impl Matching<'_> {
    /// `infer(fact)`. If the rule spells it as a `constant`, a failure is one for every match, so
    /// the whole rule rests until the facts change.
    pub fn infer(&mut self, fact: Id, constant: bool) -> Option<Inferred> {
        let inferred = self.query(fact);
        if constant && inferred.is_none() {
            self.state.agenda.park(self.attempt.rule);
        } else if constant {
            self.state.facts.hasten();
        }
        inferred
    }

    fn query(&mut self, fact: Id) -> Option<Inferred> {
        // After a substitution the solver starts again, which can cost more than the query.
        let backlog = self.state.facts.backlog(&self.state.entries) as u64;
        let size = u64::from(self.state.arena.size(fact));
        let work = QUERY_WORK + QUERY_WORK / 10 * backlog + NODE_WORK * size;
        if !self.known(fact) || !self.state.arena.within_limits(fact) || !self.spend(work) {
            return None;
        }
        let State {
            facts,
            entries,
            arena,
            agenda,
            ..
        } = &mut self.state;
        let before = facts.work();
        let support = facts
            .prove(entries, arena, fact)
            .map(Support::Proof)
            .or_else(|| {
                let oracle = self.oracle?;
                let premises: Vec<Id> = left_facts(entries, arena).collect();
                let mut exporter = Exporter::new(arena);
                let terms = exporter.terms(premises.iter().copied());
                oracle(&terms, &exporter.term(fact)).then_some(Support::Oracle(premises))
            });
        self.work += SOLVER_WORK * (facts.work() - before);
        if arena.count() > MAX_TERMS {
            self.limit = Some(Limit::Size);
        }
        let Some(support) = support else {
            facts.watch(agenda, self.attempt, Some((arena, fact)));
            return None;
        };
        self.inferred.push(Some(Inference { fact, support }));
        Some(Inferred(self.inferred.len() - 1))
    }

    /// `needed(term)`.
    pub fn needed(&self, term: Id) -> bool {
        let (Some(needed), arena) = (self.state.needed, &self.state.arena) else {
            return false;
        };
        let mut found = false;
        arena.each_variable(term, &mut |variable| {
            found |= needed.get(arena.variable_number(variable)) != Some(&false);
        });
        found
    }

    /// `has_argument(whole, part)`.
    #[inline]
    pub fn has_argument(&self, whole: Id, part: Id) -> bool {
        self.state.arena.args(whole).contains(&part)
    }

    /// `unifiable(a, b)`.
    pub fn unifiable(&self, a: Id, b: Id) -> bool {
        let arena = &self.state.arena;
        a == b
            || self.is_variable(a, true)
            || self.is_variable(b, true)
            || arena.head(a) == arena.head(b)
                && !arena.args(a).is_empty()
                && arena
                    .args(a)
                    .iter()
                    .zip(arena.args(b))
                    .all(|(&a, &b)| self.unifiable(a, b))
    }

    /// `cannot_infer(fact)`.
    pub fn cannot_infer(&mut self, fact: Id) -> bool {
        if self.query(fact).is_none() {
            return true;
        }
        self.inferred.pop();
        let state = &mut self.state;
        (state.facts).watch(&mut state.agenda, self.attempt, Some((&state.arena, fact)));
        false
    }

    /// The variable that stands for the unknown of an equation.
    pub fn unknown(&mut self) -> Id {
        *self
            .unknown
            .get_or_insert_with(|| self.state.arena.fresh("_", SortId::INT, false))
    }

    /// A value of [`unknown`](Self::unknown) that may satisfy `equation`.
    pub fn solve(&mut self, equation: Id) -> Option<Id> {
        if !self.known(equation) || !self.spend(QUERY_WORK / 2) {
            return None;
        }
        let unknown = self.unknown();
        solve_for(&mut self.state.arena, unknown, equation)
            .filter(|&value| self.state.arena.within_limits(value))
    }

    /// The equations of `same_head(a, b, ?E)`.
    pub fn same_head(&mut self, a: Id, b: Id) -> Option<Id> {
        let arena = &mut self.state.arena;
        let head = arena.head(a);
        let spatial = match head {
            Head::Symbol(number) => arena.vocabulary.symbol(number).0.kind == SymbolKind::Spatial,
            _ => head == Head::DataAt,
        };
        // One head serves every instance of a generic symbol.
        let sorts =
            |term: Id| (arena.args(term).iter().copied().chain([term])).map(|it| arena.sort(it));
        if head != arena.head(b)
            || !(spatial || arena.is_constructor(head))
            || !sorts(a).eq(sorts(b))
        {
            return None;
        }
        let mut equations = None;
        for position in (0..arena.args(a).len()).rev() {
            let sides = [arena.args(a)[position], arena.args(b)[position]];
            if sides[0] != sides[1] {
                let equation = arena.apply(Head::Eq, &sides);
                equations = Some(
                    equations.map_or(equation, |rest| arena.apply(Head::And, &[equation, rest])),
                );
            }
        }
        Some(equations.unwrap_or_else(|| arena.apply(Head::True, &[])))
    }
}
