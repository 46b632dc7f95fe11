//! The printer. Whatever it prints parses back to the same thing, except a soundness condition,
//! whose wand the language cannot express.

mod declaration;
mod sorts;
mod strategy;
mod term;

use crate::{Condition, Entailment, Sort, Term};
use std::fmt::{Display, Formatter, Result};
use term::Printer;

impl Display for Sort {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Printer::new(f).sort(self)
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut printer = Printer::new(f);
        printer.bind_variables_of(self);
        printer.alone(self)
    }
}

impl Display for Entailment {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut printer = Printer::new(f);
        printer.signature = Some(&self.signature);
        printer.bind(self.forall.iter().chain(&self.exists));
        printer.binders("forall", &self.forall)?;
        printer.side(&self.left)?;
        printer.text(" |- ")?;
        printer.binders("exists", &self.exists)?;
        printer.side(&self.right)
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut printer = Printer::new(f);
        printer.bind(self.free.iter().chain(&self.fresh).chain(&self.bound));
        printer.binders("forall", &self.free)?;
        printer.conjuncts(self.assumed.iter().chain(&self.left_erased), "emp")?;
        printer.text(" |- ")?;
        printer.binders("exists", &self.fresh)?;
        printer.conjuncts(&self.left_added, "emp")?;
        printer.text(" ** (")?;
        printer.binders("forall", &self.bound)?;
        printer.conjuncts(self.congruences.iter().chain(&self.right_added), "emp")?;
        printer.text(" -* ")?;
        printer.conjuncts(&self.right_erased, "emp")?;
        printer.text(")")
    }
}
