//! The roots of arena terms.

use stellis_syntax::Op;

macro_rules! heads {
    ($($builtin:ident)*) => {
        /// The root of a term: [`Op`] with names replaced by numbers.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[allow(missing_docs)] // The undocumented variants are those of `Op`.
        pub enum Head {
            /// A variable. Each has its own id, so the head need not tell them apart.
            Var,
            /// A literal, whose value is [`Arena::value`](super::Arena::value).
            Int,
            /// `field_addr` at a numbered field.
            Field(u32),
            /// A numbered symbol.
            Symbol(u32),
            $($builtin,)*
        }

        enum Builtin { $($builtin,)* Count }

        impl Head {
            /// The head of a built-in operator.
            pub fn of_builtin(op: &Op) -> Option<Head> {
                match op {
                    $(Op::$builtin => Some(Head::$builtin),)*
                    _ => None,
                }
            }

            /// The operator of a built-in head.
            pub fn builtin(self) -> Option<Op> {
                match self {
                    $(Head::$builtin => Some(Op::$builtin),)*
                    _ => None,
                }
            }

            /// A small number that differs between any two heads that a conjunct can have.
            #[inline]
            pub fn slot(self) -> usize {
                match self {
                    $(Head::$builtin => Builtin::$builtin as usize,)*
                    Head::Var | Head::Int | Head::Field(_) => Builtin::Count as usize,
                    Head::Symbol(number) => Builtin::Count as usize + 1 + number as usize,
                }
            }
        }
    };
}

heads! {
    Add Sub Mul Neg Nil Cons App Rev Length Nth UpdateNth Sublist
    Eq Ne Lt Le True False Not And Or Implies Iff Emp DataAt
}
