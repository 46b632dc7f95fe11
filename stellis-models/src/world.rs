//! The meaning of everything that the language leaves open: the field layout and the uninterpreted
//! symbols. A world has one answer to each question, so that "this does not hold" can be exact.

use crate::value::{Step, Stop, Value};
use crate::vocabulary::Vocabulary;
use fastrand::Rng;
use rustc_hash::FxBuildHasher;
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;
use stellis_syntax::{Name, Op, Signature, Sort, Term};

/// The distance between the same field of two consecutive pointers.
pub const STRIDE: i128 = 1000;

/// A piece of a heap.
#[derive(Clone, Debug)]
pub enum Resource {
    /// An address and its content.
    Cell(i128, Value),
    /// The memory of an uninterpreted spatial predicate. It stands for one cell that holds a code
    /// for the name and arguments, at any multiple of [`STRIDE`] too large for the search to name.
    ///
    /// The term is an atom of that predicate, which gives its name and sorts.
    Token(Term, Vec<Value>),
}

impl PartialEq for Resource {
    fn eq(&self, other: &Resource) -> bool {
        match (self, other) {
            (Resource::Cell(a, x), Resource::Cell(b, y)) => a == b && x == y,
            (Resource::Token(a, xs), Resource::Token(b, ys)) => same_function(a, b) && xs == ys,
            _ => false,
        }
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

/// The value of an uninterpreted function or pure predicate at some ground arguments.
pub struct Entry {
    /// An application of the symbol, which gives the sorts.
    pub application: Term,
    pub args: Vec<Value>,
    pub value: Value,
}

/// Whether two applications have the same symbol, at the same sorts.
pub fn same_function(a: &Term, b: &Term) -> bool {
    let mut args = a.args().iter().zip(b.args());
    a.op() == b.op()
        && a.args().len() == b.args().len()
        && a.sort() == b.sort()
        && args.all(|(a, b)| a.sort() == b.sort())
}

/// One interpretation of a signature.
pub struct World<'a> {
    pub signature: &'a Signature,
    pub vocabulary: &'a Vocabulary,
    pub layout: Layout,
    seed: u64,
    /// The meanings so far. They are filled in on demand: by a sample, to suit its formulas, and
    /// else at random. An entry goes only when the search that added it backtracks, so nothing that
    /// was concluded from one outlives it.
    pub entries: RefCell<Vec<Entry>>,
    /// The steps that searches in this world have taken.
    pub work: Cell<u64>,
    /// The steps that they may take.
    pub budget: u64,
}

impl<'a> World<'a> {
    /// A world with no entry yet, whose random meanings are determined by `seed`.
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
            budget: u64::MAX,
        }
    }

    /// The scale and the offset of the field at `index`, as a linear function of the pointer.
    pub fn field(&self, index: usize) -> (i128, i128) {
        let offset = |index: usize| STRIDE / 2 + index as i128;
        match self.layout {
            Layout::Union(field, other) if field == index => (STRIDE, offset(other)),
            Layout::First(field) if field == index => (1, 0),
            Layout::Shared(field) if field == index => (0, offset(index)),
            _ => (STRIDE, offset(index)),
        }
    }

    /// `field_addr(pointer, field)`.
    pub fn field_address(&self, pointer: &Value, field: &Name) -> Step<Value> {
        let index = self.vocabulary.fields.iter().position(|it| it == field);
        let (scale, offset) = self.field(index.ok_or(Stop::Limit)?);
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

    /// Whether the values of `sort` are built from constructors.
    pub fn is_data(&self, sort: &Sort) -> bool {
        match sort {
            Sort::List(_) => true,
            Sort::Named(name, _) => self.signature.constructors(name).is_some(),
            _ => false,
        }
    }

    /// What `nth` gives past the end of a list of `sort`. For an opaque sort that is ours to choose.
    pub fn default_value(&self, sort: &Sort) -> Step<Value> {
        match sort {
            Sort::List(_) => Value::list(&[]),
            Sort::Named(name, sorts) => match self.signature.base_constructor(name) {
                Some(base) => {
                    let mut args = Vec::new();
                    for param in &base.params {
                        args.push(self.default_value(&param.instantiate(sorts))?);
                    }
                    Value::data(Op::Symbol(base.clone()), args)
                }
                None => Ok(Value::Int(0)),
            },
            _ => Ok(Value::Int(0)),
        }
    }

    /// The entry for the uninterpreted symbol of `application` at `args`, if there is one yet.
    pub fn entry(&self, application: &Term, args: &[Value]) -> Option<Value> {
        let is_it = |it: &&Entry| it.args == args && same_function(&it.application, application);
        Some(self.entries.borrow().iter().find(is_it)?.value.clone())
    }

    /// Adds an entry where there is none.
    pub fn define(&self, application: &Term, args: Vec<Value>, value: Value) {
        let application = application.clone();
        self.entries.borrow_mut().push(Entry {
            application,
            args,
            value,
        });
    }

    /// Adds a random entry where there is none, and gives its value.
    pub fn define_at_random(&self, application: &Term, args: Vec<Value>) -> Step<Value> {
        let seed = FxBuildHasher.hash_one((self.seed, application.op(), &args));
        let value = self.arbitrary(application.sort(), &mut 0, &mut Rng::with_seed(seed))?;
        self.define(application, args, value.clone());
        Ok(value)
    }

    /// A small random value. `nodes` counts the constructors so far.
    fn arbitrary(&self, sort: &Sort, nodes: &mut u32, rng: &mut Rng) -> Step<Value> {
        let Some((head, params)) = rng.choice(self.signature.cases(sort)) else {
            return Ok(Value::Int(match sort {
                Sort::Prop => rng.i128(0..=1),
                _ => rng.i128(-1..=3),
            }));
        };
        *nodes += 1;
        if *nodes > 3 {
            return self.default_value(sort);
        }
        let args = params.iter().map(|sort| self.arbitrary(sort, nodes, rng));
        Value::data(head, args.collect::<Step<Vec<Value>>>()?)
    }
}
