//! Copies checked syntax into the arena.

use super::{Arena, Args, Id, Scope};
use stellis_syntax::{Op, Term};

impl Arena {
    /// Copies a term in. `scope` must hold each of its variables, with locally closed values.
    pub fn import(&mut self, term: &Term, scope: &Scope) -> Id {
        let head = match term.op() {
            Op::Var(name) => return scope[name],
            Op::Int(value) => return self.int(value),
            op => self.vocabulary.head(op),
        };
        let args: Args = match term.args() {
            [first, second] => {
                Args::from_slice(&[self.import(first, scope), self.import(second, scope)])
            }
            args => args.iter().map(|arg| self.import(arg, scope)).collect(),
        };
        let sort = match (self.result_sort(head, &args), term.sort()) {
            (Some(sort), _) => sort,
            (None, sort) => self.vocabulary.sort_id(sort),
        };
        self.apply_at(head, &args, sort)
    }
}
