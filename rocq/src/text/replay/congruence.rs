//! Intermediate equalities that keep Rocq's `congruence` from writing an exponential proof.
//!
//! That tactic proves an equality afresh at each use. From `x1 = f x0 x0`, `y1 = f y0 y0`, ..., it
//! would take `2^n` steps to reach `xn = yn`. Proving each derived equality in turn takes `n`.

use rustc_hash::FxHashMap;
use stellis_syntax::{Op, SymbolKind, Term};

/// The subterms of some formulas, in classes of equal ones.
#[derive(Default)]
struct Classes<'a> {
    indices: FxHashMap<&'a Term, usize>,
    /// Each term, after its arguments, with their indices.
    terms: Vec<(&'a Term, Vec<usize>)>,
    /// The class of each term.
    classes: Vec<usize>,
    /// The pairs that were found equal, in order.
    merged: Vec<(&'a Term, &'a Term)>,
}

/// The equalities that congruence and injectivity derive from the formulas that hold, in order.
pub(super) fn derived_equalities<'a>(formulas: &[(&'a Term, bool)]) -> Vec<(&'a Term, &'a Term)> {
    let mut all = Classes::default();
    for &(formula, holds) in formulas {
        let args: Vec<usize> = formula.args().iter().map(|arg| all.add(arg)).collect();
        if holds && formula.op() == &Op::Eq {
            all.merge(args[0], args[1]);
        }
    }
    all.merged.clear();
    loop {
        let before = all.merged.len();
        all.propagate();
        if all.merged.len() == before {
            return all.merged;
        }
    }
}

impl<'a> Classes<'a> {
    fn add(&mut self, term: &'a Term) -> usize {
        if let Some(&index) = self.indices.get(term) {
            return index;
        }
        // A conditional is a constant to the solver.
        let args = if term.op() == &Op::If {
            &[]
        } else {
            term.args()
        };
        let args: Vec<usize> = args.iter().map(|arg| self.add(arg)).collect();
        let index = self.terms.len();
        self.indices.insert(term, index);
        self.terms.push((term, args));
        self.classes.push(index);
        index
    }

    fn merge(&mut self, a: usize, b: usize) {
        let (kept, gone) = (self.classes[a], self.classes[b]);
        if kept != gone {
            self.merged.push((self.terms[a].0, self.terms[b].0));
            let members = self.classes.iter_mut().filter(|class| **class == gone);
            members.for_each(|class| *class = kept);
        }
    }

    /// One pass of both rules over all terms.
    fn propagate(&mut self) {
        let mut by_arguments = FxHashMap::default();
        let mut by_constructor = FxHashMap::default();
        for index in 0..self.terms.len() {
            let (term, args) = self.terms[index].clone();
            if args.is_empty() {
                continue;
            }
            let classes: Vec<usize> = args.iter().map(|&arg| self.classes[arg]).collect();
            let key = (term.op(), term.sort(), classes);
            self.merge(*by_arguments.entry(key).or_insert(index), index);
            if is_constructor(term.op()) {
                let key = (term.op(), self.classes[index]);
                let twin = *by_constructor.entry(key).or_insert(index);
                for (theirs, own) in self.terms[twin].1.clone().into_iter().zip(args) {
                    self.merge(theirs, own);
                }
            }
        }
    }
}

fn is_constructor(op: &Op) -> bool {
    match op {
        Op::Symbol(symbol) => symbol.kind == SymbolKind::Constructor,
        _ => *op == Op::Cons,
    }
}
