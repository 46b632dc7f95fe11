//! Terms as a constant applied to arguments, which is the only kind of application that the checker has.
//!
//! For most terms the constant is just the root. But the checker knows no binder and no `test`, so a
//! quantified fact, a disjunction of heaps or a conditional between terms keeps more: its *skeleton*
//! is every node above a bound variable, and the connectives and relations of each tested condition.
//! The subterms that hang from it are the arguments.
//!
//! A variable never stands for a term with a loose bound variable, so substitution changes the
//! arguments and never the skeleton. A rule's pattern therefore has the constant of what it matches.
//! The one exception is a variable that stands for a tested fact, which `instance` removes first.

use crate::text::{is_choice, is_compound};
use stellis_syntax::{Op, Term, Variable};

/// A term with a variable in the place of each argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Skeleton {
    pub(super) holes: Vec<Variable>,
    pub(super) body: Term,
}

/// Cuts terms into a skeleton and its arguments.
struct Cutter<'a> {
    /// The name of a hole is this and a number.
    stem: &'a str,
    holes: Vec<Variable>,
    args: Vec<Term>,
}

impl Skeleton {
    /// The skeleton of `term`, and its arguments.
    pub(super) fn of(term: &Term) -> (Skeleton, Vec<Term>) {
        Skeleton::cut(term, false, "x")
    }

    /// The same for a fact that is tested. The names of its holes start with `stem`.
    pub(super) fn of_test(fact: &Term, stem: &str) -> (Skeleton, Vec<Term>) {
        Skeleton::cut(fact, true, stem)
    }

    fn cut(term: &Term, tested: bool, stem: &str) -> (Skeleton, Vec<Term>) {
        let (holes, args) = Default::default();
        let mut cutter = Cutter { stem, holes, args };
        let body = cutter.keep(term, tested);
        let holes = cutter.holes;
        (Skeleton { holes, body }, cutter.args)
    }
}

impl Cutter<'_> {
    /// `term` with its root, and holes for as much as may go.
    fn keep(&mut self, term: &Term, tested: bool) -> Term {
        let args = term.args().iter().enumerate().map(|(index, arg)| {
            let tested = tested && is_compound(term) || index == 0 && is_choice(term);
            let is_disjunct = arg.is_spatial() && matches!(arg.op(), Op::Exists(_) | Op::Conjuncts);
            if tested || is_disjunct || !arg.is_locally_closed() {
                return self.keep(arg, tested);
            }
            let hole = Variable {
                name: format!("{}{}", self.stem, self.holes.len()).as_str().into(),
                sort: arg.sort().clone(),
            };
            self.args.push(arg.clone());
            self.holes.push(hole.clone());
            Term::var(&hole)
        });
        Term::new(term.op().clone(), args, term.sort().clone())
    }
}
