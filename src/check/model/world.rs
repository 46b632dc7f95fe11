//! The meaning of everything that the language leaves open: the field layout and the uninterpreted
//! symbols. A world fixes all of it in advance, so that "this does not hold" can be exact.

use super::value::{Step, Stop, Value};
use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;
use stellis_syntax::{Body, Name, Op, Signature, Sort, Symbol, SymbolKind, Term};

/// The distance between the same field of two consecutive pointers.
pub const STRIDE: i128 = 1000;

/// A piece of a heap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resource {
    /// An address and its content.
    Cell(i128, Value),
    /// The memory of an uninterpreted spatial predicate. It stands for one cell that holds a code
    /// for the name and arguments, at any multiple of [`STRIDE`] too large for the search to name.
    Token(Name, Vec<Value>),
}

/// What some formulas mention, directly or through definitions.
#[derive(Default)]
pub struct Vocabulary {
    pub fields: Vec<Name>,
    /// The literals that small numbers would not reach.
    pub literals: Vec<i128>,
    /// The spatial predicates that have a definition, outermost first.
    pub predicates: Vec<Symbol>,
}

impl Vocabulary {
    /// The vocabulary of `terms`.
    pub fn of<'a>(signature: &'a Signature, terms: impl Iterator<Item = &'a Term>) -> Vocabulary {
        let mut found = Vocabulary::default();
        let mut seen = FxHashSet::default();
        let mut terms: Vec<&Term> = terms.collect();
        let mut next = 0;
        while let Some(&term) = terms.get(next) {
            next += 1;
            terms.extend(term.args());
            if !seen.insert(term.op()) {
                continue;
            }
            match term.op() {
                Op::FieldAddr(field) => found.fields.push(field.clone()),
                Op::Int(n) => found.literals.extend(
                    i128::try_from(n)
                        .ok()
                        .filter(|n| (4..1 << 100).contains(&n.unsigned_abs())),
                ),
                Op::Symbol(symbol) => {
                    if let Some(definition) = signature.definition(symbol) {
                        if symbol.kind == SymbolKind::Spatial {
                            found.predicates.push(symbol.clone());
                        }
                        push_terms(&definition.body, &mut terms);
                    }
                }
                _ => {}
            }
        }
        found
    }
}

fn push_terms<'a>(body: &'a Body, terms: &mut Vec<&'a Term>) {
    match body {
        Body::Value(term) => terms.push(term),
        Body::Formula { conjuncts, .. } => terms.extend(conjuncts),
        Body::If { .. } | Body::Either(_) => terms.extend(body.terms()),
        Body::Match { cases, .. } => cases.iter().for_each(|case| push_terms(&case.body, terms)),
    }
}

/// What `field_addr` is. Each layout is linear in the pointer, so the search can solve for it.
/// Fields are indices into [`Vocabulary::fields`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Every field of every pointer has an address of its own, and none is null.
    Apart,
    /// The first field has the address of the second.
    Union(usize, usize),
    /// This field is at the pointer itself.
    First(usize),
    /// This field has one address, whatever the pointer.
    Shared(usize),
}

impl Layout {
    /// A layout that no C compiler need choose, but that the logic allows.
    pub fn unusual(fields: usize, rng: &mut Rng) -> Layout {
        if fields == 0 {
            return Layout::Apart;
        }
        let (field, other) = (rng.usize(..fields), rng.usize(..fields));
        match rng.u8(..3) {
            0 if field != other => Layout::Union(field, other),
            1 => Layout::Shared(field),
            _ => Layout::First(field),
        }
    }
}

/// A use of an uninterpreted function or pure predicate: the symbol, its arguments and its value.
pub type Entry = (Symbol, Vec<Value>, Value);

/// One interpretation of a signature.
pub struct World<'a> {
    pub signature: &'a Signature,
    pub vocabulary: &'a Vocabulary,
    pub layout: Layout,
    seed: u64,
    /// The entries of uninterpreted symbols that were looked up.
    pub entries: RefCell<Vec<Entry>>,
    /// The steps that searches in this world have taken.
    pub work: Cell<u64>,
}

impl<'a> World<'a> {
    /// The world whose uninterpreted symbols are determined by `seed`.
    pub fn new(
        signature: &'a Signature,
        vocabulary: &'a Vocabulary,
        layout: Layout,
        seed: u64,
    ) -> World<'a> {
        World {
            signature,
            vocabulary,
            layout,
            seed,
            entries: RefCell::default(),
            work: Cell::new(0),
        }
    }

    /// `field_addr(pointer, field)`.
    pub fn field_address(&self, pointer: &Value, field: &Name) -> Step<Value> {
        let fields = &self.vocabulary.fields;
        let index = fields.iter().position(|f| f == field).ok_or(Stop::Limit)?;
        let offset = |index: usize| -> i128 { STRIDE / 2 + index as i128 };
        let (scale, offset): (i128, i128) = match self.layout {
            Layout::Union(field, other) if field == index => (STRIDE, offset(other)),
            Layout::First(field) if field == index => (1, 0),
            Layout::Shared(field) if field == index => (0, offset(index)),
            _ => (STRIDE, offset(index)),
        };
        Value::Int(offset).plus(scale, pointer)
    }

    /// A pointer and a field whose address is `address`, if it is that of a small pointer's field.
    pub fn field_at(&self, address: i128) -> Option<(i128, &'a Name)> {
        let pointer = address.div_euclid(STRIDE);
        let index = usize::try_from(address.rem_euclid(STRIDE) - STRIDE / 2).ok()?;
        let field = self.vocabulary.fields.get(index)?;
        (self.field_address(&Value::Int(pointer), field) == Ok(Value::Int(address))
            && address.abs() >= STRIDE / 4)
            .then_some((pointer, field))
    }

    /// The constructors of `sort`, each with the sorts of its arguments; none if it is not data.
    pub fn constructors(&self, sort: &'a Sort) -> Vec<(Op, Vec<&'a Sort>)> {
        match sort {
            Sort::List(element) => vec![(Op::Nil, Vec::new()), (Op::Cons, vec![element, sort])],
            Sort::Named(name, _) => (self.signature.constructors(name).into_iter().flatten())
                .map(|symbol| (Op::Symbol(symbol.clone()), symbol.params.iter().collect()))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The value of an uninterpreted function or pure predicate at ground arguments.
    pub fn interpret(&self, symbol: &'a Symbol, args: Vec<Value>) -> Step<Value> {
        let mut rng = Rng::with_seed(FxBuildHasher.hash_one((self.seed, symbol, &args)));
        let value = self.arbitrary(&symbol.result, &mut 0, &mut rng)?;
        let entry = (symbol.clone(), args, value.clone());
        if !self.entries.borrow().contains(&entry) {
            self.entries.borrow_mut().push(entry);
        }
        Ok(value)
    }

    fn arbitrary(&self, sort: &'a Sort, nodes: &mut u32, rng: &mut Rng) -> Step<Value> {
        *nodes += 1;
        if *nodes > 200 {
            return Err(Stop::Limit);
        }
        let mut constructors = self.constructors(sort);
        constructors.retain(|(_, params)| *nodes < 4 || !params.contains(&sort));
        let Some((head, params)) = rng.choice(constructors) else {
            return Ok(Value::Int(match sort {
                Sort::Prop => rng.i128(0..=1),
                _ => rng.i128(-1..=3),
            }));
        };
        let args = params.iter().map(|sort| self.arbitrary(sort, nodes, rng));
        Value::data(head, args.collect::<Step<Vec<Value>>>()?)
    }
}
