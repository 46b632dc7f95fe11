//! Unfolds defined functions and predicates, where Rocq's conversion would.
//!
//! A `match` unfolds once the arguments are known to equal constructor terms deep enough to decide
//! every case. The equation is stated of those constructor terms, and congruence carries it over.

use crate::arena::{Arena, Args, Head, Id, Scope, SortId};
use crate::graph::Graph;
use crate::proof::{Rule, no, yes};
use crate::search::Search;
use stellis_syntax::{Body, Definition, Op, Signature, Term, limits};

/// The definition of the symbol at the root of `term`.
pub fn definition<'a>(arena: &Arena, signature: &'a Signature, term: Id) -> Option<&'a Definition> {
    match arena.head(term) {
        Head::Symbol(number) => signature.definition(&arena.vocabulary.symbol(number).0),
        _ => None,
    }
}

impl Search {
    /// Unfolds each defined symbol in the graph once.
    pub fn check_definitions(&mut self, arena: &mut Arena) -> Option<()> {
        let defined = |&term: &Id| definition(arena, arena.signature(), term).is_some();
        let terms: Args = self.graph.terms().filter(defined).collect();
        for term in terms {
            self.budget.spend(32)?;
            let mut unfolding = Unfolding {
                graph: &self.graph,
                opened: Vec::new(),
            };
            let Some((folded, unfolded)) = unfolding.run(arena, term) else {
                continue;
            };
            if arena.sort(term) == SortId::PROP {
                // Only the direction that the assignment can break is needed.
                let holds = self.boolean.truth(term)?;
                let (from, to) = if holds {
                    (folded, unfolded)
                } else {
                    (unfolded, folded)
                };
                self.boolean.add_preferring(
                    &[yes(from), no(to)],
                    usize::from(holds),
                    Rule::Definition,
                );
                self.split(if holds { yes(folded) } else { no(folded) });
                self.encode(arena, if holds { yes(unfolded) } else { no(unfolded) });
            } else {
                let equation = arena.apply(Head::Eq, &[folded, unfolded]);
                self.boolean.add(&[no(equation)], Rule::Definition);
                self.encode(arena, yes(equation));
            }
        }
        Some(())
    }
}

struct Unfolding<'a> {
    graph: &'a Graph,
    /// The terms that a pattern looked into, each with the constructor term that it equals.
    opened: Vec<(Id, Id)>,
}

impl Unfolding<'_> {
    /// A term congruent to `term`, and what that unfolds to.
    fn run(&mut self, arena: &mut Arena, term: Id) -> Option<(Id, Id)> {
        let signature = arena.signature().clone();
        let definition = definition(arena, &signature, term)?;
        let mut args = Args::from_slice(arena.args(term));
        if let Some(place) = definition.decreasing() {
            self.open(arena, args[place])?;
        }
        let names = definition.params.iter().map(|param| param.name.clone());
        let mut scope: Scope = names.zip(args.iter().copied()).collect();
        let mut body = &definition.body;
        while let Body::Match { on, cases } = body {
            let subject = scope[&on.name];
            let mut taken = None;
            for case in cases {
                let mut bound = Scope::default();
                if self.fits(arena, &case.pattern, subject, &mut bound)? && taken.is_none() {
                    taken = Some(&case.body);
                    scope.extend(bound);
                }
            }
            body = taken?;
        }
        for arg in &mut args {
            *arg = self.spell_out(arena, *arg, 0)?;
        }
        // The arguments were spelt out first, so this makes no new term, in whatever order.
        for value in scope.values_mut() {
            *value = self.spell_out(arena, *value, 0)?;
        }
        let unfolded = match body {
            Body::Value(value) => arena.import(value, &scope),
            Body::Formula { exists, conjuncts } if exists.is_empty() => {
                let parts: Vec<Id> = conjuncts
                    .iter()
                    .map(|part| arena.import(part, &scope))
                    .collect();
                let all = parts
                    .into_iter()
                    .rev()
                    .reduce(|rest, part| arena.apply(Head::And, &[part, rest]));
                all.unwrap_or_else(|| arena.apply(Head::True, &[]))
            }
            _ => return None,
        };
        let folded = arena.apply(arena.head(term), &args);
        (arena.within_limits(folded) && arena.within_limits(unfolded)).then_some((folded, unfolded))
    }

    fn open(&mut self, arena: &Arena, term: Id) -> Option<Id> {
        let own = arena.is_constructor(arena.head(term)).then_some(term);
        let constructor = own.or_else(|| self.graph.constructor(term))?;
        self.opened.push((term, constructor));
        Some(constructor)
    }

    /// Whether `term` fits `pattern`; `None` if some part of that cannot be told.
    fn fits(&mut self, arena: &Arena, pattern: &Term, term: Id, bound: &mut Scope) -> Option<bool> {
        if let Op::Var(name) = pattern.op() {
            bound.insert(name.clone(), term);
            return Some(true);
        }
        let term = self.open(arena, term)?;
        let same = match (arena.head(term), pattern.op()) {
            (Head::Symbol(number), Op::Symbol(symbol)) => {
                arena.vocabulary.symbol(number).0 == *symbol
            }
            (head, op) => Head::of_builtin(op) == Some(head),
        };
        if !same {
            return Some(false);
        }
        let mut parts = pattern.args().iter().zip(arena.args(term));
        parts.try_fold(true, |all, (pattern, &arg)| {
            Some(self.fits(arena, pattern, arg, bound)? && all)
        })
    }

    /// `term` with each opened term in it replaced by its constructor term.
    fn spell_out(&self, arena: &mut Arena, term: Id, depth: u32) -> Option<Id> {
        let constructor = match self.opened.iter().find(|opened| opened.0 == term) {
            Some(&(_, constructor)) if !arena.args(constructor).is_empty() => constructor,
            other => return Some(other.map_or(term, |opened| opened.1)),
        };
        (depth < limits::MAX_DEPTH).then_some(())?;
        let mut args = Args::from_slice(arena.args(constructor));
        for arg in &mut args {
            *arg = self.spell_out(arena, *arg, depth + 1)?;
        }
        let spelt = arena.apply(arena.head(constructor), &args);
        arena.within_limits(spelt).then_some(spelt)
    }
}
