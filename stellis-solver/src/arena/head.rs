//! The roots of arena terms.

use super::SortId;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use stellis_syntax::Op;
use stellis_syntax::builtin::Builtin;

/// The numbered name that a bound variable is printed with. All hints are equal, so two formulas
/// that differ only in such names are one term.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Hint(pub(super) u16);

impl Hint {
    /// No particular name.
    pub const NONE: Hint = Hint(u16::MAX);
}

impl PartialEq for Hint {
    fn eq(&self, _: &Hint) -> bool {
        true
    }
}

impl Ord for Hint {
    fn cmp(&self, _: &Hint) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Hint {
    fn partial_cmp(&self, other: &Hint) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Hint {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

macro_rules! heads {
    ($($(#[$doc:meta])* $builtin:ident $columns:tt)*) => {
        /// The root of a term: [`Op`] with names replaced by numbers.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Head {
            /// A variable. Each has its own id, so the head need not tell them apart.
            Var,
            /// A literal, whose value is [`Arena::value`](super::Arena::value).
            Int,
            /// `field_addr` at a numbered field.
            Field(u32),
            /// A numbered symbol.
            Symbol(u32),
            $($(#[$doc])* $builtin,)*
            /// A universal quantifier over this sort.
            Forall(Hint, SortId),
            /// An existential quantifier over this sort.
            Exists(Hint, SortId),
            /// A bound variable, by its de Bruijn index.
            Bound(u32),
            /// A disjunction of heaps.
            Either,
            /// The conjuncts of one disjunct.
            Conjuncts,
            /// The Skolem constant of the quantified formula with this index. Only proofs have one.
            Skolem(u32),
            /// A numbered pattern variable of a trigger. It never leaves the solver.
            Hole(u32),
        }

        enum Slot { $($builtin,)* Forall, Exists, Either, Other }

        impl Head {
            /// The head of an operator that carries no name or number.
            pub fn of_builtin(op: &Op) -> Option<Head> {
                match op {
                    $(Op::$builtin => Some(Head::$builtin),)*
                    Op::Either => Some(Head::Either),
                    Op::Conjuncts => Some(Head::Conjuncts),
                    _ => None,
                }
            }

            /// The inverse of [`Head::of_builtin`].
            pub fn builtin(self) -> Option<Op> {
                match self {
                    $(Head::$builtin => Some(Op::$builtin),)*
                    Head::Either => Some(Op::Either),
                    Head::Conjuncts => Some(Op::Conjuncts),
                    _ => None,
                }
            }

            /// Its row in the table of built-in operators.
            #[inline]
            pub fn row(self) -> Option<&'static Builtin> {
                match self {
                    $(Head::$builtin => const { &Op::$builtin }.builtin(),)*
                    _ => None,
                }
            }

            /// A small number that differs between any two heads that a conjunct can have, except
            /// that it ignores the sort of a quantifier.
            #[inline]
            pub fn slot(self) -> usize {
                match self {
                    $(Head::$builtin => Slot::$builtin as usize,)*
                    Head::Forall(..) => Slot::Forall as usize,
                    Head::Exists(..) => Slot::Exists as usize,
                    Head::Either => Slot::Either as usize,
                    Head::Symbol(number) => Slot::Other as usize + 1 + number as usize,
                    _ => Slot::Other as usize,
                }
            }
        }
    };
}

stellis_syntax::builtins!(heads);

impl Head {
    /// The sort of the variable that it binds, if it is a quantifier.
    #[inline]
    pub fn binds(self) -> Option<SortId> {
        match self {
            Head::Forall(_, sort) | Head::Exists(_, sort) => Some(sort),
            _ => None,
        }
    }
}
