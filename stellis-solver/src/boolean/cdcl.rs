//! varisat, with a limit on its work.
//!
//! varisat has no budget of its own, but it stops when its proof cannot be written. The proof goes
//! to a buffer of fixed size.

use crate::budget::Budget;
use std::io;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

/// The most bytes of DRAT proof in one call: a few thousand conflicts.
const MAX_PROOF: usize = 64 * 1024;
/// Roughly the units of work that lie behind one byte of it.
const WORK_PER_BYTE: usize = 8;
/// The overhead of handing varisat a literal.
const WORK_PER_LITERAL: usize = 4;

pub enum Answer {
    /// A value for each variable.
    Model(Vec<bool>),
    /// There is no model. Each of these nogoods follows from those before by unit propagation.
    Learnt(Vec<Vec<Lit>>),
}

/// Decides `nogoods`, trying the values in `phases` first; `None` past the limit.
///
/// varisat cannot add to a problem whose DRAT proof it has begun, so each call starts afresh.
pub fn solve(
    nogoods: impl Iterator<Item = impl Iterator<Item = Lit>>,
    phases: &[bool],
    budget: &mut Budget,
) -> Option<Answer> {
    // varisat tries `false` first, so a variable whose phase is `true` is given to it negated.
    let flip = |lit: Lit| -> Lit { if phases[lit.index()] { !lit } else { lit } };
    let mut proof = Buffer {
        bytes: Vec::new(),
        room: MAX_PROOF.min(budget.left() / WORK_PER_BYTE),
    };
    let mut solver = Solver::new();
    solver.write_proof(&mut proof, ProofFormat::Drat);
    let mut clause = Vec::new();
    for nogood in nogoods {
        clause.clear();
        clause.extend(nogood.map(|lit| !flip(lit)));
        budget.spend(clause.len())?;
        budget.overhead += WORK_PER_LITERAL * clause.len();
        solver.add_clause(&clause);
    }
    let finished = solver.solve().is_ok();
    let model = solver.model();
    if !finished || solver.close_proof().is_err() {
        budget.spend(budget.left());
        return None;
    }
    drop(solver);
    budget.overhead += WORK_PER_BYTE * proof.bytes.len();
    budget.spend(proof.bytes.len())?;
    if let Some(model) = model {
        let mut values = phases.to_vec();
        model
            .iter()
            .for_each(|literal| values[literal.index()] ^= literal.is_positive());
        return Some(Answer::Model(values));
    }
    let added = str::from_utf8(&proof.bytes)
        .ok()?
        .lines()
        .filter(|line| !line.starts_with('d'));
    Some(Answer::Learnt(
        added.map(|line| nogood(line).map(flip).collect()).collect(),
    ))
}

struct Buffer {
    bytes: Vec<u8>,
    /// The most that it takes.
    room: usize,
}

impl io::Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.room {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The nogood for a clause in DIMACS notation.
fn nogood(line: &str) -> impl Iterator<Item = Lit> {
    let numbers = line
        .split(' ')
        .filter_map(|word| word.parse::<isize>().ok());
    let literals = numbers.filter(|&number| number != 0);
    literals.map(|number| Lit::from_index(number.unsigned_abs() - 1, number < 0))
}
