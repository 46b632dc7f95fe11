//! Polarity: what a formula asks of each variable and uninterpreted symbol in it.
//!
//! If all formulas that mention one of them can be satisfied by choosing it well, whatever the
//! rest are, then it is *unconstrained*, and those formulas take no part in a refutation. This is
//! the pure literal rule, carried over to integers and equality.

use crate::arena::{Arena, Head, Id};
use crate::arithmetic::polynomial::sides;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use stellis_syntax::{Body, Op, SymbolKind};

/// Something whose meaning a model chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Unknown {
    Variable(Id),
    Symbol(Head),
}

/// The choice of an unknown that makes a formula true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// A large value, or for a predicate, truth.
    Positive,
    /// A small value, or falsity.
    Negative,
    /// Any value but one.
    Distinct,
    /// One value.
    Equal,
    /// None is known.
    Mixed,
}

/// How many formulas give an unknown each polarity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Occurrences([u32; 5]);

impl Occurrences {
    pub fn add(&mut self, polarity: Polarity) {
        self.0[polarity as usize] += 1;
    }

    pub fn remove(&mut self, polarity: Polarity) {
        self.0[polarity as usize] -= 1;
    }

    /// Whether one choice satisfies all those formulas.
    #[inline]
    pub fn is_unconstrained(&self) -> bool {
        matches!(self.0, [0, _, _, 0, 0] | [_, 0, _, 0, 0] | [0, 0, 0, 1, 0])
    }
}

pub type Polarities = SmallVec<[(Unknown, Polarity); 8]>;

/// The unknowns of `formula`, each once, with its polarity in making the formula have the truth `holds`.
pub fn polarities(arena: &mut Arena, formula: Id, holds: bool) -> Polarities {
    let mut walk = Walk {
        arena,
        polarities: Polarities::new(),
        defined: SmallVec::new(),
    };
    walk.formula(formula, holds);
    let Walk {
        mut polarities,
        defined,
        ..
    } = walk;
    if !defined.is_empty() {
        add_definitions(arena, &defined, &mut polarities);
    }
    polarities.sort_unstable_by_key(|entry| entry.0);
    polarities.dedup_by(|again, first| {
        let same = again.0 == first.0;
        if same {
            first.1 = Polarity::Mixed;
        }
        same
    });
    polarities
}

struct Walk<'a> {
    arena: &'a Arena,
    polarities: Polarities,
    /// The defined symbols met.
    defined: SmallVec<[u32; 4]>,
}

impl Walk<'_> {
    fn formula(&mut self, formula: Id, holds: bool) {
        let wanted = if holds {
            Polarity::Positive
        } else {
            Polarity::Negative
        };
        let (left, right) = match self.arena.head(formula) {
            Head::Not => return self.formula(self.arena.args(formula)[0], !holds),
            Head::Symbol(_) => return self.term(formula, wanted),
            // A choice that satisfies either side satisfies the whole.
            head @ (Head::And | Head::Or | Head::Implies) if holds != (head == Head::And) => {
                let [a, b] = sides(self.arena, formula);
                self.formula(a, holds != (head == Head::Implies));
                return self.formula(b, holds);
            }
            Head::Lt | Head::Le => (opposite(wanted), wanted),
            head @ (Head::Eq | Head::Ne) if holds == (head == Head::Eq) => {
                (Polarity::Equal, Polarity::Equal)
            }
            // A finite sort may have no value left that differs from all the others.
            Head::Eq | Head::Ne
                if !self
                    .arena
                    .is_finite(self.arena.sort(self.arena.args(formula)[0])) =>
            {
                (Polarity::Distinct, Polarity::Distinct)
            }
            _ => return self.term(formula, Polarity::Mixed),
        };
        let [a, b] = sides(self.arena, formula);
        self.term(a, left);
        self.term(b, right);
    }

    fn term(&mut self, term: Id, polarity: Polarity) {
        let arena = self.arena;
        let head = arena.head(term);
        match (head, arena.args(term)) {
            (Head::Var, _) => self.polarities.push((Unknown::Variable(term), polarity)),
            (Head::Add | Head::Sub, &[a, b]) => {
                self.term(a, polarity);
                self.term(
                    b,
                    if head == Head::Add {
                        polarity
                    } else {
                        opposite(polarity)
                    },
                );
            }
            (Head::Neg, &[a]) => self.term(a, opposite(polarity)),
            (Head::Mul, &[a, b])
                if polarity != Polarity::Equal && arena.value(a).is_some_and(|k| *k > 0.into()) =>
            {
                self.term(b, polarity);
            }
            (_, args) => {
                match head {
                    Head::Field(_) => self.polarities.push((Unknown::Symbol(head), polarity)),
                    Head::Symbol(number) => self.symbol(number, polarity),
                    _ => {}
                }
                args.iter().for_each(|&arg| self.term(arg, Polarity::Mixed));
            }
        }
    }

    fn symbol(&mut self, number: u32, polarity: Polarity) {
        let (symbol, _) = self.arena.vocabulary.symbol(number);
        if symbol.kind == SymbolKind::Constructor {
            return;
        }
        let defined = self.arena.signature().definition(symbol).is_some();
        if defined {
            self.defined.push(number);
        }
        self.polarities.push((
            Unknown::Symbol(Head::Symbol(number)),
            if defined { Polarity::Mixed } else { polarity },
        ));
    }
}

fn opposite(polarity: Polarity) -> Polarity {
    match polarity {
        Polarity::Positive => Polarity::Negative,
        Polarity::Negative => Polarity::Positive,
        other => other,
    }
}

/// Adds the symbols that the definitions of `defined` mention, directly or not.
fn add_definitions(arena: &mut Arena, defined: &[u32], polarities: &mut Polarities) {
    let signature = arena.signature().clone();
    let mut seen: FxHashSet<Head> = defined.iter().map(|&number| Head::Symbol(number)).collect();
    let definitions = defined
        .iter()
        .filter_map(|&number| signature.definition(&arena.vocabulary.symbol(number).0));
    let mut bodies: Vec<&Body> = definitions.map(|definition| &definition.body).collect();
    while let Some(body) = bodies.pop() {
        for term in body.terms() {
            term.visit(&mut |term| {
                let (head, symbol) = match term.op() {
                    Op::FieldAddr(field) => (arena.vocabulary.field_head(field), None),
                    Op::Symbol(symbol) if symbol.kind != SymbolKind::Constructor => {
                        (arena.vocabulary.symbol_head(symbol), Some(symbol))
                    }
                    _ => return,
                };
                if seen.insert(head) {
                    polarities.push((Unknown::Symbol(head), Polarity::Mixed));
                    let definition = symbol.and_then(|symbol| signature.definition(symbol));
                    bodies.extend(definition.map(|definition| &definition.body));
                }
            });
        }
    }
}
