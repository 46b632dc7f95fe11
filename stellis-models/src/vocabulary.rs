//! What some formulas mention, directly or through definitions.

use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use stellis_syntax::{Body, Definition, Name, Op, Signature, Sort, Symbol, Term};

/// The most definitions that are followed. A search that needs another one gives up.
const MAX_DEFINITIONS: usize = 10_000;

/// The fields, literals and definitions that a search can meet.
#[derive(Default)]
pub struct Vocabulary {
    pub fields: Vec<Name>,
    /// The literals that small numbers would not reach.
    pub literals: Vec<i128>,
    /// An application of each spatial predicate that has a definition, outermost first.
    pub predicates: Vec<Term>,
    /// Each definition, at the sort arguments that it is used with.
    definitions: FxHashMap<(Symbol, Vec<Sort>), Definition>,
    /// The fewest cells that each defined spatial predicate owns; `u32::MAX` if it never holds.
    footprints: FxHashMap<Symbol, u32>,
}

impl Vocabulary {
    /// The vocabulary of `roots`.
    pub fn of<'a>(signature: &Signature, roots: impl IntoIterator<Item = &'a Term>) -> Vocabulary {
        let mut found = Vocabulary::default();
        let mut pending: VecDeque<Term> = roots.into_iter().cloned().collect();
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop_front() {
            pending.extend(term.args().iter().cloned());
            match term.op() {
                Op::FieldAddr(field) if seen.insert(term.op().clone()) => {
                    found.fields.push(field.clone());
                }
                Op::Int(n) if seen.insert(term.op().clone()) => {
                    let is_far = |n: &i128| (4..1 << 100).contains(&n.unsigned_abs());
                    found.literals.extend(i128::try_from(n).ok().filter(is_far));
                }
                Op::Symbol(symbol)
                    if found.definition(&term).is_none()
                        && found.definitions.len() < MAX_DEFINITIONS =>
                {
                    if let Some(definition) = signature.definition_at(&term) {
                        pending.extend(definition.body.terms().into_iter().cloned());
                        let key = (symbol.clone(), term.sort_arguments());
                        found.definitions.insert(key, definition.into_owned());
                        if term.is_spatial() {
                            found.footprints.insert(symbol.clone(), u32::MAX);
                            found.predicates.push(term.clone());
                        }
                    }
                }
                _ => {}
            }
        }
        if found.definitions.len() < MAX_DEFINITIONS {
            found.measure();
        } else {
            found.footprints.values_mut().for_each(|cells| *cells = 0);
        }
        found
    }

    /// The definition of the symbol at the root of `application`, at its sorts there.
    pub fn definition(&self, application: &Term) -> Option<&Definition> {
        let Op::Symbol(symbol) = application.op() else {
            return None;
        };
        self.definitions
            .get(&(symbol.clone(), application.sort_arguments()))
    }

    /// Lowers each footprint from infinity to a fixed point, as for the shortest word of each
    /// symbol of a grammar. Facts are ignored, so the result is a lower bound.
    fn measure(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for atom in self.predicates.iter().rev() {
                if let (Op::Symbol(symbol), Some(definition)) = (atom.op(), self.definition(atom)) {
                    let cells = self.footprint(&definition.body);
                    changed |= self.footprints.insert(symbol.clone(), cells) != Some(cells);
                }
            }
        }
    }

    /// The fewest resources that a conjunct can own. An uninterpreted atom owns one.
    pub fn atom_footprint(&self, conjunct: &Term) -> u32 {
        match conjunct.op() {
            _ if !conjunct.is_spatial() => 0,
            Op::Symbol(symbol) if self.definitions.len() < MAX_DEFINITIONS => {
                self.footprints.get(symbol).map_or(1, |cells| *cells)
            }
            op => u32::from(*op == Op::DataAt),
        }
    }

    /// The fewest resources that the body of a predicate can own.
    pub fn footprint(&self, body: &Body) -> u32 {
        let mut least = u32::MAX;
        body.visit(&mut |part| {
            if let Body::Formula { conjuncts, .. } = part {
                let cells = conjuncts.iter().map(|it| self.atom_footprint(it));
                least = least.min(cells.fold(0, u32::saturating_add));
            }
        });
        least
    }
}
