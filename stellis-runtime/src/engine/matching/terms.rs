//! How matchers name symbols and sorts, take terms apart and build them.

use super::{Conjunct, Matching};
use crate::arena::{Head, Id, SortId};
use std::sync::Arc;
use stellis_syntax::{Global, Int, Sort};

/// Names and sorts.
impl<'a> Matching<'a> {
    /// The library's symbol with this index.
    #[inline]
    pub fn symbol(&self, index: usize) -> Head {
        self.names().symbols[index]
    }

    /// The library's field with this index.
    #[inline]
    pub fn field(&self, index: usize) -> Head {
        self.names().fields[index]
    }

    /// The library's declared sort with this index.
    #[inline]
    pub fn declared_sort(&self, index: usize) -> &'a Arc<Global> {
        &self.names().sorts[index]
    }

    /// A declared sort with these arguments.
    pub fn named_sort(&mut self, id: &Arc<Global>, args: &[SortId]) -> SortId {
        let generic = Sort::Named(id.clone(), (0..args.len() as u32).map(Sort::Var).collect());
        self.state.arena.vocabulary.sort_at(&generic, args)
    }

    /// An argument of `sort`, if that is an instance of the declared sort `id`.
    pub fn sort_argument(&self, id: &Arc<Global>, sort: SortId, position: usize) -> Option<SortId> {
        let (own, args) = self.state.arena.vocabulary.named(sort)?;
        (own == id).then(|| args[position])
    }

    /// The sort of a term.
    #[inline]
    pub fn sort(&self, term: Id) -> SortId {
        self.state.arena.sort(term)
    }

    /// The sort of the elements of a list sort.
    #[inline]
    pub fn element(&self, sort: SortId) -> Option<SortId> {
        self.state.arena.vocabulary.element(sort)
    }

    /// The sort of lists of `element`.
    pub fn list_of(&mut self, element: SortId) -> SortId {
        self.state.arena.vocabulary.list_of(element)
    }
}

/// Taking terms apart and building them.
impl Matching<'_> {
    /// The formula of a conjunct.
    #[inline]
    pub fn formula(&self, conjunct: Conjunct) -> Id {
        self.state.entries[conjunct.0 as usize].formula
    }

    /// The arguments of `term`, if its root is `head`.
    #[inline]
    pub fn args<const N: usize>(&self, term: Id, head: Head) -> Option<[Id; N]> {
        if self.state.arena.head(term) == head {
            self.state.arena.args(term).try_into().ok()
        } else {
            None
        }
    }

    /// The sides of `term` as written and then flipped, if its root is `head`.
    #[inline]
    pub fn orientations(
        &self,
        term: Id,
        head: Head,
    ) -> std::iter::Take<std::array::IntoIter<[Id; 2], 2>> {
        let (count, [a, b]) = match self.args(term, head) {
            Some([a, b]) => (1 + usize::from(a != b), [a, b]),
            None => (0, [term; 2]),
        };
        [[a, b], [b, a]].into_iter().take(count)
    }

    /// The sort of the variable and the body of `term`, if it has the given quantifier.
    pub fn unbind(&self, term: Id, universal: bool) -> Option<(SortId, Id)> {
        match (self.state.arena.head(term), universal) {
            (Head::Forall(_, sort), true) | (Head::Exists(_, sort), false) => {
                Some((sort, self.state.arena.args(term)[0]))
            }
            _ => None,
        }
    }

    /// `p`, if `term` is `field_addr(p, f)` for some field.
    #[inline]
    pub fn field_owner(&self, term: Id) -> Option<Id> {
        matches!(self.state.arena.head(term), Head::Field(_))
            .then(|| self.state.arena.args(term)[0])
    }

    /// Whether `term` has no variable that is bound outside it.
    pub fn is_locally_closed(&self, term: Id) -> bool {
        self.state.arena.is_locally_closed(term)
    }

    /// Whether `term` is this literal.
    #[inline]
    pub fn is_int(&self, term: Id, value: i64) -> bool {
        self.state
            .arena
            .value(term)
            .is_some_and(|own| *own == Int::from(value))
    }

    /// Whether `term` is a variable of the given kind.
    #[inline]
    pub fn is_variable(&self, term: Id, existential: bool) -> bool {
        self.state.arena.head(term) == Head::Var
            && self.state.arena.has_existential(term) == existential
    }

    /// Whether no existential occurs in `term`.
    #[inline]
    pub fn known(&self, term: Id) -> bool {
        !self.state.arena.has_existential(term)
    }

    /// Whether two formulas are equal up to the orientation of `==` and `!=`.
    #[inline]
    pub fn alike(&self, a: Id, b: Id) -> bool {
        self.state.arena.alike(a, b)
    }

    /// `head(args)`.
    pub fn apply(&mut self, head: Head, args: &[Id]) -> Id {
        self.state.arena.apply(head, args)
    }

    /// `head(args)`, where those do not fix the sort.
    pub fn apply_at(&mut self, head: Head, args: &[Id], sort: SortId) -> Id {
        self.state.arena.apply_at(head, args, sort)
    }

    /// A quantified fact, whose variable is printed as `name`.
    pub fn quantified(&mut self, universal: bool, name: &str, sort: SortId, body: Id) -> Id {
        let hint = self.state.arena.vocabulary.hint(&name.into());
        let quantifier = if universal {
            Head::Forall
        } else {
            Head::Exists
        };
        self.apply(quantifier(hint, sort), &[body])
    }

    /// A literal.
    pub fn int(&mut self, value: i64) -> Id {
        self.state.arena.int(&Int::from(value))
    }

    /// A literal that is past 64 bits.
    pub fn big_int(&mut self, digits: &str) -> Id {
        self.state
            .arena
            .int(&digits.parse().expect("the macro printed this literal"))
    }

    /// A new variable.
    pub fn fresh(&mut self, stem: &str, sort: SortId, existential: bool) -> Id {
        let variable = self.state.arena.fresh(stem, sort, existential);
        self.state.variables.push(variable);
        variable
    }
}
