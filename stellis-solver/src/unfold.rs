//! Unfolds defined functions and predicates, where Rocq's conversion would.
//!
//! A `match` unfolds once the arguments are known to equal constructor terms deep enough to decide
//! every case. The equation is stated of those constructor terms, and congruence carries it over.

use crate::arena::{Arena, Args, Head, Id, Scope};
use crate::congruence::EGraph;
use stellis_syntax::{Body, Definition, Op, Term, limits};

/// Why an application does not unfold.
pub enum Obstacle {
    /// A `match` needs the constructor of this term.
    Subject(Id),
    Limit,
}

/// What `term` is by its `definition`, if its arguments show every constructor that a `match` needs.
pub fn unfold(arena: &mut Arena, definition: &Definition, term: Id) -> Option<Id> {
    let mut unfolding = Unfolding {
        graph: None,
        opened: Vec::new(),
    };
    let scope = unfolding.enter(arena, definition, term).ok()?;
    let unfolded = unfolding.build(arena, &definition.body, &scope)?;
    arena.within_limits(unfolded).then_some(unfolded)
}

/// What `term` stands for, if it applies a definition that does not recurse.
pub fn abbreviated(arena: &mut Arena, term: Id) -> Option<Id> {
    let signature = arena.is_defined(term).then(|| arena.signature().clone())?;
    let definition = arena.definition(&signature, term)?;
    (!definition.is_recursive()).then(|| unfold(arena, &definition, term))?
}

/// A term congruent to `term` whose arguments show those constructors.
pub fn expose(
    arena: &mut Arena,
    graph: &EGraph,
    definition: &Definition,
    term: Id,
) -> Result<Id, Obstacle> {
    if !matches!(definition.body, Body::Match { .. } | Body::If { .. })
        && !definition.is_recursive()
    {
        return Ok(term);
    }
    let mut unfolding = Unfolding {
        graph: Some(graph),
        opened: Vec::new(),
    };
    let scope = unfolding.enter(arena, definition, term)?;
    unfolding.inspect(arena, &definition.body, &scope)?;
    let mut args = Args::from_slice(arena.args(term));
    for arg in &mut args {
        *arg = unfolding.spell_out(arena, *arg, 0).ok_or(Obstacle::Limit)?;
    }
    let folded = arena.rebuild(term, &args);
    (arena.within_limits(folded).then_some(folded)).ok_or(Obstacle::Limit)
}

struct Unfolding<'a> {
    /// The equalities that may be used to see a constructor.
    graph: Option<&'a EGraph>,
    /// The terms that a pattern looked into, each with the constructor term that it equals.
    opened: Vec<(Id, Id)>,
}

impl Unfolding<'_> {
    /// Binds the parameters. Rocq unfolds a fixpoint only at a constructor, whatever its body is.
    fn enter(
        &mut self,
        arena: &Arena,
        definition: &Definition,
        term: Id,
    ) -> Result<Scope, Obstacle> {
        let args = arena.args(term);
        if let Some(place) = definition.decreasing() {
            self.open(arena, args[place])?;
        }
        let names = definition.params.iter().map(|param| param.name.clone());
        Ok(names.zip(args.iter().copied()).collect())
    }

    /// Opens the subject of each `match` that is reached, in both branches of a conditional.
    fn inspect(&mut self, arena: &Arena, body: &Body, scope: &Scope) -> Result<(), Obstacle> {
        let mut scope = scope.clone();
        if let Body::If {
            then, otherwise, ..
        } = self.select(arena, body, &mut scope)?
        {
            self.inspect(arena, then, &scope)?;
            self.inspect(arena, otherwise, &scope)?;
        }
        Ok(())
    }

    fn build(&mut self, arena: &mut Arena, body: &Body, scope: &Scope) -> Option<Id> {
        let mut scope = scope.clone();
        match self.select(arena, body, &mut scope).ok()? {
            Body::Value(value) => Some(arena.import(value, &scope)),
            Body::Formula { exists, conjuncts } => {
                let parts = conjuncts.iter().rev().cloned();
                let all = parts.reduce(|rest, part| Term::prop(Op::And, [part, rest]));
                let all = all.unwrap_or_else(|| Term::prop(Op::True, []));
                let depth = all.depth() as usize + exists.len();
                (depth <= limits::MAX_DEPTH as usize)
                    .then(|| arena.import(&Term::exists(exists, all), &scope))
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let condition = arena.import(condition, &scope);
                let then = self.build(arena, then, &scope)?;
                let otherwise = self.build(arena, otherwise, &scope)?;
                Some(term!(arena, (If condition then otherwise)))
            }
            Body::Match { .. } | Body::Either(_) => None,
        }
    }

    /// Takes the case of each `match` at the top of `body`, and binds the variables of its pattern.
    ///
    /// Every case must be decided, also after the one taken, because Rocq tests them all at once.
    fn select<'b>(
        &mut self,
        arena: &Arena,
        mut body: &'b Body,
        scope: &mut Scope,
    ) -> Result<&'b Body, Obstacle> {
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
            body = taken.ok_or(Obstacle::Limit)?;
        }
        Ok(body)
    }

    fn open(&mut self, arena: &Arena, term: Id) -> Result<Id, Obstacle> {
        let own = arena.is_constructor(arena.head(term)).then_some(term);
        let constructor = own.or_else(|| self.graph?.constructor(term));
        let constructor = constructor.ok_or(Obstacle::Subject(term))?;
        self.opened.push((term, constructor));
        Ok(constructor)
    }

    /// Whether `term` fits `pattern`.
    fn fits(
        &mut self,
        arena: &Arena,
        pattern: &Term,
        term: Id,
        bound: &mut Scope,
    ) -> Result<bool, Obstacle> {
        if let Op::Var(name) = pattern.op() {
            bound.insert(name.clone(), term);
            return Ok(true);
        }
        let term = self.open(arena, term)?;
        let same = match (arena.head(term), pattern.op()) {
            (Head::Symbol(number), Op::Symbol(symbol)) => {
                arena.vocabulary.symbol(number).0 == *symbol
            }
            (head, op) => Head::of_builtin(op) == Some(head),
        };
        if !same {
            return Ok(false);
        }
        let mut parts = pattern.args().iter().zip(arena.args(term));
        parts.try_fold(true, |all, (pattern, &arg)| {
            Ok(self.fits(arena, pattern, arg, bound)? && all)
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
        let spelt = arena.rebuild(constructor, &args);
        arena.within_limits(spelt).then_some(spelt)
    }
}
