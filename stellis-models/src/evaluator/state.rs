//! The state of an evaluator, and its limits.

use crate::model::Model;
use rustc_hash::FxHashMap;
use stellis_syntax::{Name, Op, Signature, Sort, Symbol, Term};

/// The deepest recursion, which keeps an evaluation within a 2 MiB stack.
const MAX_DEPTH: u32 = 400;

/// The evaluator gave up: the formula may be true or false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecided;

/// Evaluates formulas in one model.
pub struct Evaluator<'a> {
    pub(super) signature: &'a Signature,
    pub(super) model: &'a Model,
    fuel: u64,
    depth: u32,
    /// How many unknowns have been made.
    unknowns: u32,
    /// The uninterpreted symbols whose meanings were read.
    consulted: Vec<Symbol>,
    /// The fewest cells that each spatial predicate owns, as far as that was asked.
    pub(super) footprints: FxHashMap<Symbol, usize>,
}

impl<'a> Evaluator<'a> {
    /// An evaluator that gives up after visiting about `fuel` terms.
    pub fn new(signature: &'a Signature, model: &'a Model, fuel: u64) -> Evaluator<'a> {
        Evaluator {
            signature,
            model,
            fuel,
            depth: 0,
            unknowns: 0,
            consulted: Vec::new(),
            footprints: FxHashMap::default(),
        }
    }

    /// The fuel that is left.
    pub fn fuel(&self) -> u64 {
        self.fuel
    }

    /// The uninterpreted symbols on whose meanings the answers so far rest.
    pub fn consulted(&self) -> &[Symbol] {
        &self.consulted
    }

    pub(super) fn consult(&mut self, symbol: &Symbol) {
        if !self.consulted.contains(symbol) {
            self.consulted.push(symbol.clone());
        }
    }

    pub(super) fn burn(&mut self, amount: u32) -> Result<(), Undecided> {
        self.fuel = self.fuel.saturating_sub(amount.into());
        if self.fuel == 0 {
            Err(Undecided)
        } else {
            Ok(())
        }
    }

    /// Runs `f` one level deeper, which counts as `cost` levels.
    pub(super) fn nested<T>(
        &mut self,
        cost: u32,
        f: impl FnOnce(&mut Self) -> Result<T, Undecided>,
    ) -> Result<T, Undecided> {
        self.burn(1)?;
        if self.depth + cost > MAX_DEPTH {
            return Err(Undecided);
        }
        self.depth += cost;
        let result = f(self);
        self.depth -= cost;
        result
    }

    /// A new variable, under a name that no text can have.
    pub(super) fn unknown(&mut self, sort: &Sort) -> Term {
        self.unknowns += 1;
        Term::new(
            Op::Var(Name::new(&format!("#{}", self.unknowns))),
            [],
            sort.clone(),
        )
    }
}
