//! The built-in symbols: their spellings and their sorts.

use crate::Op;

/// A sort in the signature of a built-in symbol, which has at most one sort parameter `T`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Int,
    Prop,
    Heap,
    IntList,
    /// `T`.
    Element,
    /// `list<T>`.
    List,
}

/// The built-in symbols that are written as names, each under its usual spelling first.
pub(crate) const NAMES: [&str; 16] = [
    "nil",
    "cons",
    "app",
    "rev",
    "length",
    "nth",
    "update_nth",
    "sublist",
    "emp",
    "data_at",
    "true",
    "false",
    "True",
    "False",
    "NULL",
    "field_addr",
];

/// The built-in symbol spelt `name`, other than `field_addr`.
pub(crate) fn named(name: &str) -> Option<Op> {
    Some(match name {
        "nil" => Op::Nil,
        "cons" => Op::Cons,
        "app" => Op::App,
        "rev" => Op::Rev,
        "length" => Op::Length,
        "nth" => Op::Nth,
        "update_nth" => Op::UpdateNth,
        "sublist" => Op::Sublist,
        "emp" => Op::Emp,
        "data_at" => Op::DataAt,
        "true" | "True" => Op::True,
        "false" | "False" => Op::False,
        "NULL" => Op::Int(0.into()),
        _ => return None,
    })
}

/// How `op` is written. A literal has no fixed spelling.
pub(crate) fn spelling(op: &Op) -> &str {
    match op {
        Op::Var(name) => name,
        Op::Symbol(symbol) => &symbol.id.name,
        Op::Int(_) => "a literal",
        Op::FieldAddr(_) => "field_addr",
        Op::Add => "+",
        Op::Sub | Op::Neg => "-",
        Op::Mul => "*",
        Op::Nil => "nil",
        Op::Cons => "cons",
        Op::App => "app",
        Op::Rev => "rev",
        Op::Length => "length",
        Op::Nth => "nth",
        Op::UpdateNth => "update_nth",
        Op::Sublist => "sublist",
        Op::Eq => "==",
        Op::Ne => "!=",
        Op::Lt => "<",
        Op::Le => "<=",
        Op::True => "true",
        Op::False => "false",
        Op::Not => "!",
        Op::And => "&&",
        Op::Or => "||",
        Op::Implies => "->",
        Op::Iff => "<->",
        Op::Emp => "emp",
        Op::DataAt => "data_at",
    }
}

/// The sorts of the arguments and of the result; `None` for a variable or a declared symbol.
pub(crate) fn shape(op: &Op) -> Option<(&'static [Shape], Shape)> {
    use Shape::{Element, Heap, Int, IntList, List, Prop};
    Some(match op {
        Op::Var(_) | Op::Symbol(_) => return None,
        Op::Int(_) => (&[], Int),
        Op::FieldAddr(_) | Op::Neg => (&[Int], Int),
        Op::Add | Op::Sub | Op::Mul => (&[Int, Int], Int),
        Op::Nil => (&[], List),
        Op::Cons => (&[Element, List], List),
        Op::App => (&[List, List], List),
        Op::Rev => (&[List], List),
        Op::Length => (&[List], Int),
        Op::Nth => (&[Int, IntList], Int),
        Op::UpdateNth => (&[Int, Element, List], List),
        Op::Sublist => (&[Int, Int, List], List),
        Op::Eq | Op::Ne => (&[Element, Element], Prop),
        Op::Lt | Op::Le => (&[Int, Int], Prop),
        Op::True | Op::False => (&[], Prop),
        Op::Not => (&[Prop], Prop),
        Op::And | Op::Or | Op::Implies | Op::Iff => (&[Prop, Prop], Prop),
        Op::Emp => (&[], Heap),
        Op::DataAt => (&[Int, Int], Heap),
    })
}

impl Shape {
    /// Whether it depends on `T`.
    pub(crate) fn is_generic(self) -> bool {
        matches!(self, Shape::Element | Shape::List)
    }
}

/// Whether `name` has the form `_1`, `_2`, ..., which stands for a `_` in a rule or a `match`.
pub fn is_wildcard(name: &str) -> bool {
    name.strip_prefix('_')
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
}
