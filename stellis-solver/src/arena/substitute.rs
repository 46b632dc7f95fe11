//! Occurrences of variables, and substitution for them.
//!
//! Values are locally closed, so no substitution has to shift an index or can capture a variable.

use super::{Arena, Args, Head, Id, Node, SortId};

impl Arena {
    #[inline]
    fn may_mention(&self, term: Id, variable: Id) -> bool {
        term >= variable
            && self.nodes[term.index()].variables & self.nodes[variable.index()].variables != 0
    }

    /// Whether `variable` occurs in `term`.
    pub fn mentions(&self, term: Id, variable: Id) -> bool {
        term == variable
            || self.may_mention(term, variable)
                && self
                    .args(term)
                    .iter()
                    .any(|&arg| self.mentions(arg, variable))
    }

    /// Calls `f` on each occurrence of a variable in `term`, left to right.
    pub fn each_variable(&self, term: Id, f: &mut impl FnMut(Id)) {
        match &self.nodes[term.index()] {
            Node {
                head: Head::Var, ..
            } => f(term),
            Node { variables: 0, .. } => {}
            _ => self
                .args(term)
                .iter()
                .for_each(|&arg| self.each_variable(arg, f)),
        }
    }

    /// `term` with `variable` replaced by `value`.
    pub fn replace(&mut self, term: Id, variable: Id, value: Id) -> Id {
        if term == variable {
            return value;
        }
        if !self.may_mention(term, variable) {
            return term;
        }
        let mut args = Args::from_slice(self.args(term));
        let mut changed = false;
        for arg in &mut args {
            let new = self.replace(*arg, variable, value);
            changed |= std::mem::replace(arg, new) != new;
        }
        if changed {
            self.rebuild(term, &args)
        } else {
            term
        }
    }

    /// `term` with existentials replaced by their `witnesses`, which are sorted by variable.
    pub fn replace_all(&mut self, term: Id, witnesses: &[(Id, Id)]) -> Id {
        if !self.has_existential(term) {
            return term;
        }
        if self.head(term) == Head::Var {
            let found = witnesses.binary_search_by_key(&term, |&(variable, _)| variable);
            return found.map_or(term, |position| witnesses[position].1);
        }
        let mut args = Args::from_slice(self.args(term));
        args.iter_mut()
            .for_each(|arg| *arg = self.replace_all(*arg, witnesses));
        self.rebuild(term, &args)
    }

    /// The body of a quantifier, with `value` for its variable. Both must be locally closed.
    pub fn open(&mut self, quantifier: Id, value: Id) -> Id {
        self.fill(self.args(quantifier)[0], value, 0)
    }

    /// `term`, which stands under `depth` inner quantifiers, with `value` for the outer variable.
    fn fill(&mut self, term: Id, value: Id, depth: u8) -> Id {
        let Node { head, loose, .. } = self.nodes[term.index()];
        if loose <= depth {
            return term;
        }
        if matches!(head, Head::Bound(_)) {
            return value;
        }
        let depth = depth + u8::from(head.binds().is_some());
        let mut args = Args::from_slice(self.args(term));
        for arg in &mut args {
            *arg = self.fill(*arg, value, depth);
        }
        self.rebuild(term, &args)
    }

    /// The bound variable with this de Bruijn index.
    pub fn bound(&mut self, index: u32, sort: SortId) -> Id {
        self.apply_at(Head::Bound(index), &[], sort)
    }

    /// The Skolem constant of a quantifier over `sort`: an example of an `exists` that holds, or a
    /// counterexample to a `forall` that fails.
    pub(crate) fn skolem(&mut self, quantifier: Id, sort: SortId) -> Id {
        self.apply_at(Head::Skolem(quantifier.0), &[], sort)
    }

    /// The quantifier whose Skolem constant `term` is.
    pub(crate) fn skolemised(&self, term: Id) -> Option<Id> {
        match self.head(term) {
            Head::Skolem(index) => Some(Id(index)),
            _ => None,
        }
    }
}
