//! What the signature says about the sorts and symbols of an arena.

use super::{Arena, Args, Head, Id, SortId};
use smallvec::SmallVec;
use std::borrow::Cow;
use stellis_syntax::{Definition, Global, Signature, Sort, SymbolKind};

/// How deeply the datatypes in a finite sort, or the constructors in a default value, may nest.
const MAX_NESTING: usize = 6;

impl Arena {
    /// Whether `head` builds lists or the values of a datatype.
    pub fn is_constructor(&self, head: Head) -> bool {
        match head {
            Head::Nil | Head::Cons => true,
            Head::Symbol(number) => {
                self.vocabulary.symbol(number).0.kind == SymbolKind::Constructor
            }
            _ => false,
        }
    }

    /// Whether the symbol at the root of `term` has a definition.
    pub(crate) fn is_defined(&self, term: Id) -> bool {
        matches!(self.head(term), Head::Symbol(number)
            if self.signature.definition(&self.vocabulary.symbol(number).0).is_some())
    }

    /// That definition in `signature`, at the sort arguments that it has in `term`.
    pub(crate) fn definition<'a>(
        &self,
        signature: &'a Signature,
        term: Id,
    ) -> Option<Cow<'a, Definition>> {
        let Head::Symbol(number) = self.head(term) else {
            return None;
        };
        let symbol = &self.vocabulary.symbol(number).0;
        let definition = signature.definition(symbol)?;
        if symbol.sort_params.is_empty() {
            return Some(Cow::Borrowed(definition));
        }
        let mut found = vec![None; symbol.sort_params.len()];
        let declared = symbol.params.iter().chain([&symbol.result]);
        for (declared, &part) in declared.zip(self.args(term).iter().chain([&term])) {
            declared.matches(&self.vocabulary.sort(self.sort(part)), &mut found);
        }
        let sorts: Vec<Sort> = found.into_iter().collect::<Option<_>>()?;
        Some(Cow::Owned(definition.instantiate(&sorts)))
    }

    /// The constructors of a list or a datatype, each with the sorts of its arguments.
    pub(crate) fn constructors(&mut self, sort: SortId) -> Vec<(Head, Vec<SortId>)> {
        let vocabulary = &mut self.vocabulary;
        let cases = self.signature.cases(&vocabulary.sort(sort));
        let cases = cases.iter().map(|(op, params)| {
            let params = params.iter().map(|it| vocabulary.sort_id(it)).collect();
            (vocabulary.head(op), params)
        });
        cases.collect()
    }

    /// The value that `nth` gives past the end of a list of `sort`, if a small term denotes it.
    pub(crate) fn default_value(&mut self, sort: SortId) -> Option<Id> {
        self.value_from(sort, &mut |_, _| None)
    }

    /// The same, but `other` supplies a value for each sort in it that has no such term.
    pub(crate) fn value_from(
        &mut self,
        sort: SortId,
        other: &mut dyn FnMut(&Arena, SortId) -> Option<Id>,
    ) -> Option<Id> {
        self.build_value(sort, MAX_NESTING, other, &mut Vec::new())
    }

    /// `built` has the values so far, which keeps a sort that doubles at each level cheap.
    fn build_value(
        &mut self,
        sort: SortId,
        nesting: usize,
        other: &mut dyn FnMut(&Arena, SortId) -> Option<Id>,
        built: &mut Vec<Id>,
    ) -> Option<Id> {
        if let Some(&known) = built.iter().find(|&&value| self.sort(value) == sort) {
            return Some(known);
        }
        let Some((name, sorts)) = self.vocabulary.named(sort) else {
            return Some(match sort {
                SortId::INT => self.int(&0.into()),
                _ => self.nil(sort),
            });
        };
        let base = self.signature.base_constructor(name).cloned();
        let Some(base) = base.filter(|_| nesting > 0) else {
            return other(self, sort);
        };
        let (sorts, mut args) = (sorts.to_vec(), Args::new());
        for param in &base.params {
            let param = self.vocabulary.sort_at(param, &sorts);
            let arg = self.build_value(param, nesting - 1, other, built);
            let Some(arg) = arg else {
                return other(self, sort);
            };
            args.push(arg);
        }
        let head = self.vocabulary.symbol_head(&base);
        let value = self.apply_at(head, &args, sort);
        built.push(value);
        self.within_limits(value).then_some(value)
    }

    /// Whether `sort` is known to have finitely many values. An opaque sort may have any number.
    pub(crate) fn is_finite(&self, sort: SortId) -> bool {
        self.vocabulary.named(sort).is_some_and(|(name, args)| {
            let finite: SmallVec<[bool; 4]> = args.iter().map(|&it| self.is_finite(it)).collect();
            is_finite(&self.signature, name, &finite, MAX_NESTING, &mut 4_096)
        })
    }
}

/// Whether a datatype is finite, given which of its arguments are. A recursive one runs out of
/// `nesting`, and one too large to examine runs out of `fuel`.
fn is_finite(
    signature: &Signature,
    name: &Global,
    args: &[bool],
    nesting: usize,
    fuel: &mut usize,
) -> bool {
    fn part(
        signature: &Signature,
        sort: &Sort,
        args: &[bool],
        nesting: usize,
        fuel: &mut usize,
    ) -> bool {
        *fuel = fuel.saturating_sub(1);
        match sort {
            Sort::Var(index) => args.get(*index as usize) == Some(&true),
            Sort::Named(name, inner) if nesting > 0 && *fuel > 0 => {
                let inner = inner
                    .iter()
                    .map(|it| part(signature, it, args, nesting, fuel));
                let inner: SmallVec<[bool; 4]> = inner.collect();
                is_finite(signature, name, &inner, nesting - 1, fuel)
            }
            _ => false,
        }
    }
    signature.constructors(name).is_some_and(|constructors| {
        let params = || constructors.iter().flat_map(|it| &it.params);
        !params().any(|it| matches!(it, Sort::Int | Sort::List(_)))
            && params().all(|it| part(signature, it, args, nesting, fuel))
    })
}
