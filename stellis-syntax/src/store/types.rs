//! The encoding of each type that a declaration is made of. A new field or variant has to be listed
//! here, or this does not compile.

use super::codec::{Decoder, Encoder, Stored};
use crate::{
    Binder, Body, Case, Declaration, Definition, Global, Int, Item, Name, Op, Recursion, Sort,
    Span, Symbol, SymbolData, SymbolKind, Term, Variable, builtin,
};
use std::sync::Arc;

/// A struct is its fields in order.
macro_rules! structs {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Stored for $name {
            fn put(&self, to: &mut Encoder) {
                $(self.$field.put(to);)*
            }

            fn take(from: &mut Decoder) -> $name {
                $name { $($field: Stored::take(from)),* }
            }
        }
    )*};
}

/// An enum is the tag of its variant, and then the fields of that.
macro_rules! enums {
    ($($name:ident {
        $($tag:literal $variant:ident $(($($part:ident),*))? $({ $($field:ident),* })?),*
    })*) => {$(
        impl Stored for $name {
            fn put(&self, to: &mut Encoder) {
                match self {$(
                    $name::$variant $(($($part),*))? $({ $($field),* })? => {
                        to.number($tag);
                        $($($part.put(to);)*)?
                        $($($field.put(to);)*)?
                    }
                )*}
            }

            fn take(from: &mut Decoder) -> $name {
                match from.number() {
                    $($tag => {
                        $($(let $part = Stored::take(from);)*)?
                        $($(let $field = Stored::take(from);)*)?
                        $name::$variant $(($($part),*))? $({ $($field),* })?
                    })*
                    _ => unreachable!("no variant has this tag"),
                }
            }
        }
    )*};
}

structs! {
    Declaration { item, docs, helper, derives, opaque, without, span }
    Definition { params, recursion, body }
    Case { pattern, body }
    SymbolData { id, kind, sort_params, params, result }
    Variable { name, sort }
    Global { library, name }
    Span { line, column, start, end }
}

enums! {
    Item {
        0 Sort(id),
        1 Data { sort, constructors },
        2 Symbol { symbol, definition },
        3 Field(name),
        4 Band(name, priority)
    }
    Body {
        0 Value(term),
        1 Formula { exists, conjuncts },
        2 Match { on, cases },
        3 If { condition, then, otherwise },
        4 Either(bodies)
    }
    Recursion { 0 None, 1 Structural(index), 2 Nested(index), 3 Least(group) }
    SymbolKind { 0 Function, 1 Constructor, 2 Pure, 3 Spatial }
}

impl Stored for Name {
    fn put(&self, to: &mut Encoder) {
        to.shared(self.clone(), |it| &mut it.names, |to| to.text(self));
    }

    fn take(from: &mut Decoder) -> Name {
        from.shared(|it| &mut it.names, |from| Name::new(from.text()))
    }
}

impl Stored for Sort {
    fn put(&self, to: &mut Encoder) {
        let in_full = |to: &mut Encoder| match self {
            Sort::Int => to.number(0),
            Sort::Prop => to.number(1),
            Sort::Heap => to.number(2),
            Sort::List(element) => (3u32, element.clone()).put(to),
            Sort::Named(id, args) => (4u32, (id.clone(), args.to_vec())).put(to),
            Sort::Var(index) => (5u32, *index).put(to),
        };
        to.shared(self.clone(), |it| &mut it.sorts, in_full);
    }

    fn take(from: &mut Decoder) -> Sort {
        let in_full = |from: &mut Decoder| match from.number() {
            0 => Sort::Int,
            1 => Sort::Prop,
            2 => Sort::Heap,
            3 => Sort::List(Arc::take(from)),
            4 => Sort::Named(Arc::take(from), Vec::take(from).into()),
            _ => Sort::Var(u32::take(from)),
        };
        from.shared(|it| &mut it.sorts, in_full)
    }
}

impl Stored for Symbol {
    fn put(&self, to: &mut Encoder) {
        let in_full = |to: &mut Encoder| {
            let is_own = self.id.library.as_ref() == Some(&to.library);
            is_own.put(to);
            match is_own {
                true => SymbolData::put(self, to),
                false => self.id.name.put(to),
            }
        };
        to.shared(self.clone(), |it| &mut it.symbols, in_full);
    }

    fn take(from: &mut Decoder) -> Symbol {
        let in_full = |from: &mut Decoder| match bool::take(from) {
            true => Symbol::new(SymbolData::take(from)),
            false => {
                let name = Name::take(from);
                let imported = from.imported.symbol(&name);
                imported.expect("a used library declares it").clone()
            }
        };
        from.shared(|it| &mut it.symbols, in_full)
    }
}

impl Stored for Term {
    fn put(&self, to: &mut Encoder) {
        let mut hints = String::new();
        self.visit(&mut |it| hints.extend(it.op().binder().map(|it| format!("{} ", it.name))));
        let in_full = |to: &mut Encoder| {
            self.op().put(to);
            self.sort().put(to);
            to.list(self.args());
        };
        to.shared((self.clone(), hints), |it| &mut it.terms, in_full);
    }

    fn take(from: &mut Decoder) -> Term {
        let in_full = |from: &mut Decoder| {
            let (op, sort) = (Op::take(from), Sort::take(from));
            Term::new(op, (0..from.number()).map(|_| Term::take(from)), sort)
        };
        from.shared(|it| &mut it.terms, in_full)
    }
}

/// The tag of the first row of the table of built-in operators.
const FIRST_BUILTIN: usize = 7;

impl Stored for Op {
    fn put(&self, to: &mut Encoder) {
        match self {
            Op::Var(name) => (0u32, name.clone()).put(to),
            Op::Int(value) => (1u32, value.to_string()).put(to),
            Op::Symbol(symbol) => (2u32, symbol.clone()).put(to),
            Op::FieldAddr(field) => (3u32, field.clone()).put(to),
            Op::Forall(binder) => (4u32, Variable::clone(binder)).put(to),
            Op::Exists(binder) => (5u32, Variable::clone(binder)).put(to),
            Op::Bound(index) => (6u32, *index).put(to),
            op => {
                let row = builtin::ALL.iter().position(|it| it == op);
                to.number(FIRST_BUILTIN + row.expect("no other operator occurs in a definition"));
            }
        }
    }

    fn take(from: &mut Decoder) -> Op {
        match from.number() {
            0 => Op::Var(Name::take(from)),
            1 => Op::Int(from.text().parse::<Int>().expect("this was a number")),
            2 => Op::Symbol(Symbol::take(from)),
            3 => Op::FieldAddr(Name::take(from)),
            4 => Op::Forall(Binder::new(Variable::take(from))),
            5 => Op::Exists(Binder::new(Variable::take(from))),
            6 => Op::Bound(u32::take(from)),
            tag => builtin::ALL[tag - FIRST_BUILTIN].clone(),
        }
    }
}
