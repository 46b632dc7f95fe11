//! Copies arena terms out as checked syntax, and names the variables that strategies added.

use super::{Arena, Head, Id, VariableName};
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Name, Op, Term, Variable};

/// Converts [`Id`]s to [`Term`]s, each once, so that sharing survives.
pub struct Exporter<'a> {
    arena: &'a Arena,
    names: Vec<Name>,
    terms: Vec<Option<Term>>,
}

impl<'a> Exporter<'a> {
    /// An exporter for `arena`.
    ///
    /// In order of creation, an added variable `x` takes the first of `x`, `x_1`, `x_2`, ... that no
    /// variable or symbol has.
    pub fn new(arena: &'a Arena) -> Exporter<'a> {
        let given = arena.names.iter().filter_map(|name| match name {
            VariableName::Given(name) => Some(name.clone()),
            VariableName::Fresh(_) => None,
        });
        let mut taken: FxHashSet<Name> = given.collect();
        let mut suffixes = FxHashMap::default();
        let mut unique = |stem: &'a str| -> Name {
            let suffix: &mut u32 = suffixes.entry(stem).or_default();
            loop {
                let name = if *suffix == 0 {
                    Name::new(stem)
                } else {
                    Name::new(&format!("{stem}_{suffix}"))
                };
                *suffix += 1;
                if arena.signature.symbol(&name).is_none() && taken.insert(name.clone()) {
                    return name;
                }
            }
        };
        let names = arena.names.iter().map(|name| match name {
            VariableName::Given(name) => name.clone(),
            VariableName::Fresh(stem) => unique(&arena.stems[stem.clone()]),
        });
        Exporter {
            arena,
            names: names.collect(),
            terms: vec![None; arena.count()],
        }
    }

    /// The arena that it reads.
    pub fn arena(&self) -> &'a Arena {
        self.arena
    }

    /// A variable, with its final name.
    pub fn variable(&self, variable: Id) -> Variable {
        let node = &self.arena.nodes[variable.index()];
        Variable {
            name: self.names[node.start as usize].clone(),
            sort: self.arena.vocabulary.sort(node.sort),
        }
    }

    /// A term.
    pub fn term(&mut self, id: Id) -> Term {
        if let Some(term) = &self.terms[id.index()] {
            return term.clone();
        }
        let arena = self.arena;
        let start = arena.nodes[id.index()].start as usize;
        let op = match arena.head(id) {
            Head::Var => Op::Var(self.names[start].clone()),
            Head::Int => Op::Int(arena.values[start].clone()),
            Head::Field(number) => Op::FieldAddr(arena.vocabulary.field(number).clone()),
            Head::Symbol(number) => Op::Symbol(arena.vocabulary.symbol(number).0.clone()),
            Head::Forall(hint, sort) => Op::Forall(arena.vocabulary.binder(hint, sort)),
            Head::Exists(hint, sort) => Op::Exists(arena.vocabulary.binder(hint, sort)),
            Head::Bound(index) => Op::Bound(index),
            // No identifier starts with a digit, so this is no other variable's name.
            Head::Skolem(index) => Op::Var(Name::new(&format!("{index}k"))),
            head => head.builtin().expect("every other head is built in"),
        };
        let sort = arena.vocabulary.sort(arena.sort(id));
        let term = Term::new(op, arena.args(id).iter().map(|&arg| self.term(arg)), sort);
        self.terms[id.index()] = Some(term.clone());
        term
    }

    /// Several terms.
    pub fn terms(&mut self, ids: impl IntoIterator<Item = Id>) -> Vec<Term> {
        ids.into_iter().map(|id| self.term(id)).collect()
    }
}
