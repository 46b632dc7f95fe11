//! SL-COMP's typed heap of records, laid out in integer cells.
//!
//! Each sort of locations is the integers, and its `nil` is 0. If the records of all sorts together
//! have `w` slots, slot `i` of location `x` is the cell `w * x + i`. So records are apart exactly if
//! their locations or their sorts differ, and no location is in the middle of a record.

use stellis_syntax::{Body, Definition, Op, Recursion, Sort, Symbol, Term, Variable};

/// A sort of the problem.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Type<'a> {
    Int,
    /// Made by `declare-sort`.
    Declared(&'a str),
    /// A datatype.
    Record(&'a str),
}

impl std::fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Type::Int => f.write_str("`Int`"),
            Type::Declared(name) | Type::Record(name) => write!(f, "`{name}`"),
        }
    }
}

/// A constructor of a datatype.
pub struct Constructor<'a> {
    pub name: &'a str,
    pub of: Type<'a>,
    pub fields: Vec<(&'a str, Type<'a>)>,
}

/// The locations of one sort.
pub struct Region<'a> {
    pub location: Type<'a>,
    pub content: Type<'a>,
    /// The predicate that owns one record; `None` if that is a plain cell.
    pub owner: Option<Symbol>,
}

impl Region<'_> {
    /// The record at `location`. The slots that its constructor does not fill are 0.
    pub fn points_to(&self, location: Term, slots: Vec<Term>) -> Term {
        let (op, count) = match &self.owner {
            Some(owner) => (Op::Symbol(owner.clone()), owner.params.len()),
            None => (Op::DataAt, 2),
        };
        let args = [location].into_iter().chain(slots);
        let args = args.chain(std::iter::repeat(Term::int(0))).take(count);
        Term::new(op, args, Sort::Heap)
    }
}

/// The names of the slots of a record with these constructors. If there are several, the first
/// slot tells which.
pub fn slots<'a>(constructors: &[&Constructor<'a>]) -> Vec<&'a str> {
    let widest = constructors.iter().max_by_key(|it| it.fields.len());
    let fields = widest.iter().flat_map(|it| &it.fields).map(|it| it.0);
    let tag = (constructors.len() > 1).then_some("constructor");
    match Vec::from_iter(tag.into_iter().chain(fields)) {
        none if none.is_empty() => vec!["value"],
        slots => slots,
    }
}

/// The meaning of the record whose location and slots are `params`, and whose first slot is number
/// `first` of `width`.
pub fn record(params: Vec<Variable>, first: usize, width: usize) -> Definition {
    let location = Term::var(&params[0]);
    let start = Term::new(Op::Mul, [Term::int(width), location.clone()], Sort::Int);
    let cell = |(slot, offset): (&Variable, usize)| {
        let address = match offset {
            0 => start.clone(),
            _ => Term::new(Op::Add, [start.clone(), Term::int(offset)], Sort::Int),
        };
        Term::new(Op::DataAt, [address, Term::var(slot)], Sort::Heap)
    };
    let mut conjuncts = vec![Term::prop(Op::Ne, [location, Term::int(0)])];
    conjuncts.extend(params[1..].iter().zip(first..).map(cell));
    Definition {
        params,
        recursion: Recursion::None,
        body: Body::Formula {
            exists: Vec::new(),
            conjuncts,
        },
    }
}
