//! The roots of terms, and what is known of each built-in operator.
//!
//! The operators are the rows of [`builtins!`](crate::builtins). Everything else reads a row through
//! [`Op::builtin`], and names an operator only where it has a theory of it.

mod table;
mod value;

pub use value::Constant;

use crate::binder::Binder;
use crate::name::Name;
use crate::sort::Sort;
use crate::symbol::Symbol;

/// How tightly each kind of operator binds.
pub(crate) mod level {
    /// Anything may stand here without parentheses.
    pub const ANY: u8 = 0;
    pub const IFF: u8 = 1;
    pub const IMPLIES: u8 = 2;
    pub const OR: u8 = 3;
    pub const AND: u8 = 4;
    pub const NOT: u8 = 5;
    pub const COMPARE: u8 = 6;
    /// `::` and `++`, which are other spellings of `cons` and `app`.
    pub const LIST: u8 = 7;
    pub const SUM: u8 = 8;
    pub const PRODUCT: u8 = 9;
    pub const PREFIX: u8 = 10;
    pub const ATOM: u8 = 11;
}

/// A row of the table.
pub struct Builtin {
    /// How it is printed.
    pub name: &'static str,
    /// Where that name stands.
    pub notation: Notation,
    /// The sorts of its arguments.
    pub params: &'static [Shape],
    /// The sort of its result.
    pub result: Shape,
    /// Its value on constants; `None` if it is spatial, or they do not have its shapes.
    pub value: fn(&[Constant]) -> Option<Constant>,
    /// What it is in Rocq.
    pub rocq: Rocq,
    /// What it is in SMT-LIB.
    pub smt: Smt,
    /// Facts that take induction, each after the term that calls for it. See [`crate::lemmas`].
    pub lemmas: &'static [(&'static str, &'static str)],
}

/// How an operator is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `name(args)`, unless a declaration has taken the name.
    Call,
    /// `name(args)`, or one of these other spellings. No declaration can take any of them.
    Reserved(&'static [&'static str]),
    /// Before its argument, at this level.
    Prefix(u8),
    /// Between its arguments, at this level.
    Infix(u8, Associativity),
    /// `if c { a } else { b }`.
    Conditional,
}

/// The side on which an infix operator nests without parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

/// A sort in the signature of a built-in operator, which has at most one sort parameter `T`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `int`.
    Int,
    /// A pure formula.
    Prop,
    /// A spatial formula.
    Heap,
    /// `T`, a sort of values.
    Element,
    /// `list<T>`.
    List,
    /// `T`, a sort of values or that of pure formulas.
    Branch,
}

/// An operator in Rocq.
pub struct Rocq {
    /// The function, with its type argument implicit.
    pub name: &'static str,
    /// How an application of it is written.
    pub notation: RocqNotation,
}

/// A Rocq notation, with Rocq's levels.
#[derive(Clone, Copy)]
pub enum RocqNotation {
    /// The function, then its arguments.
    Call,
    /// A sign before the argument, and the level of the whole.
    Prefix(&'static str, u8),
    /// A sign between the arguments; the level of the whole, and those allowed left and right.
    Infix(&'static str, [u8; 3]),
}

/// An operator in SMT-LIB. `?` stands for the sort `T`, and `#` for the default value of that sort.
pub enum Smt {
    /// A symbol of the standard theories.
    Core(&'static str),
    /// A constructor of the datatype `list<?>`.
    Constructor(&'static str),
    /// A function: its name, the operators that it calls (earlier rows), and its definition.
    Defined(&'static str, &'static [Op], &'static str),
    /// None: it describes memory.
    Spatial,
}

macro_rules! ops {
    ($($(#[$doc:meta])* $variant:ident $columns:tt)*) => {
        /// The root of a term. `a > b` is stored as `b < a`, `NULL` as `0`, and `-1` as one literal.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum Op {
            /// A free variable of the term's sort.
            Var(Name),
            /// A literal.
            Int(crate::Int),
            /// A declared function, constructor or predicate.
            Symbol(Symbol),
            /// `field_addr(_, name)`, which has one argument.
            FieldAddr(Name),
            /// `field_addr(p, _)` in a rule, which matches every field. The number tells the
            /// wildcards of one rule apart.
            AnyField(u32),
            /// `(forall x, P)`, with `P` as its one argument.
            Forall(Binder),
            /// `(exists x, P)`, with `P` as its one argument. Its sort is that of `P`, which is
            /// spatial only directly under [`Op::Either`] or another such `Exists`.
            Exists(Binder),
            /// The variable of an enclosing quantifier, as a de Bruijn index: 0 is the innermost.
            Bound(u32),
            /// A disjunction of two or more heaps. Each argument is an [`Op::Conjuncts`] under any
            /// number of [`Op::Exists`].
            Either,
            /// The pure facts and spatial atoms of one disjunct.
            Conjuncts,
            $($(#[$doc])* $variant,)*
        }

        /// The built-in operators, in the order of the table.
        pub static ALL: &[Op] = &[$(Op::$variant),*];

        impl Op {
            /// Its row of the table, if it has one.
            #[inline]
            pub fn builtin(&self) -> Option<&'static Builtin> {
                use {Associativity::*, Notation::*, Shape::*, level::*};
                match self {
                    $(Op::$variant => {
                        static ROW: Builtin = Builtin $columns;
                        Some(&ROW)
                    })*
                    _ => None,
                }
            }
        }
    };
}

crate::builtins!(ops);

impl Op {
    /// How it is written. A literal and a bound variable have no fixed spelling.
    pub fn spelling(&self) -> &str {
        match self {
            Op::Var(name) => name,
            Op::Symbol(symbol) => &symbol.id.name,
            Op::Int(_) => "a literal",
            Op::Bound(_) => "a bound variable",
            Op::FieldAddr(_) | Op::AnyField(_) => "field_addr",
            Op::Forall(_) => "forall",
            Op::Exists(_) => "exists",
            Op::Either => "||",
            Op::Conjuncts => "**",
            _ => self.builtin().map_or("", |row| row.name),
        }
    }

    /// The sorts of the arguments and the result of a built-in operator, a literal or a field.
    pub fn shape(&self) -> Option<(&'static [Shape], Shape)> {
        match self {
            Op::Int(_) => Some((&[], Shape::Int)),
            Op::FieldAddr(_) | Op::AnyField(_) => Some((&[Shape::Int], Shape::Int)),
            _ => self.builtin().map(|row| (row.params, row.result)),
        }
    }

    /// The variable that it binds, if it is a quantifier.
    pub fn binder(&self) -> Option<&Binder> {
        match self {
            Op::Forall(binder) | Op::Exists(binder) => Some(binder),
            _ => None,
        }
    }

    /// Whether the sort of argument `index` mentions a sort parameter of this operator or symbol.
    pub fn is_generic_in(&self, index: usize) -> bool {
        match self {
            Op::Symbol(symbol) => symbol.params.get(index).is_some_and(|it| !it.is_ground()),
            _ => (self.shape().and_then(|(params, _)| params.get(index)))
                .is_some_and(|shape| shape.is_generic()),
        }
    }

    /// Whether the sort of its result mentions a sort parameter.
    pub fn has_generic_result(&self) -> bool {
        match self {
            Op::Symbol(symbol) => !symbol.result.is_ground(),
            _ => self.shape().is_some_and(|(_, result)| result.is_generic()),
        }
    }
}

impl Shape {
    /// Whether it depends on `T`.
    pub fn is_generic(self) -> bool {
        matches!(self, Shape::Element | Shape::List | Shape::Branch)
    }

    /// The sort that it is when `T` is `parameter`.
    pub fn at(self, parameter: &Sort) -> Sort {
        match self {
            Shape::Int => Sort::Int,
            Shape::Prop => Sort::Prop,
            Shape::Heap => Sort::Heap,
            Shape::Element | Shape::Branch => parameter.clone(),
            Shape::List => Sort::list(parameter.clone()),
        }
    }

    /// What `T` must be for it to be `sort`, if it depends on `T` and can be that sort.
    pub fn parameter(self, sort: &Sort) -> Option<&Sort> {
        match (self, sort) {
            (_, Sort::Heap) | (Shape::Element, Sort::Prop) => None,
            (Shape::Element | Shape::Branch, _) => Some(sort),
            (Shape::List, Sort::List(element)) => Some(element),
            _ => None,
        }
    }
}

impl Rocq {
    const fn call(name: &'static str) -> Rocq {
        let notation = RocqNotation::Call;
        Rocq { name, notation }
    }

    const fn prefix(name: &'static str, sign: &'static str, level: u8) -> Rocq {
        let notation = RocqNotation::Prefix(sign, level);
        Rocq { name, notation }
    }

    const fn infix(name: &'static str, sign: &'static str, levels: [u8; 3]) -> Rocq {
        let notation = RocqNotation::Infix(sign, levels);
        Rocq { name, notation }
    }
}

/// Each operator that is written as a name, under each of its spellings.
fn spellings() -> impl Iterator<Item = (&'static str, &'static Op)> {
    ALL.iter().flat_map(|op| {
        let (name, others) = match op.builtin().map(|row| (row.name, row.notation)) {
            Some((name, Notation::Call)) => (Some(name), &[][..]),
            Some((name, Notation::Reserved(others))) => (Some(name), others),
            _ => (None, &[][..]),
        };
        (name.into_iter().chain(others.iter().copied())).map(move |name| (name, op))
    })
}

/// `builtin::name` reaches an operator that a declaration hides.
pub(crate) const QUALIFIER: &str = "builtin";

/// The names that mean something with no declaration.
pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    (spellings().map(|(name, _)| name)).chain(["NULL", "field_addr"])
}

/// The built-in symbol spelt `name`, other than `field_addr`.
pub(crate) fn named(name: &str) -> Option<&'static Op> {
    static NULL: Op = Op::Int(crate::Int::ZERO);
    static NAMED: std::sync::LazyLock<rustc_hash::FxHashMap<&str, &Op>> =
        std::sync::LazyLock::new(|| spellings().chain([("NULL", &NULL)]).collect());
    NAMED.get(name).copied()
}

/// Whether no declaration can take `name`.
pub(crate) fn is_reserved(name: &str) -> bool {
    let yields = |op: &Op| {
        op.builtin()
            .is_some_and(|row| row.notation == Notation::Call)
    };
    name == "field_addr" || named(name).is_some_and(|op| !yields(op))
}
