//! varisat, with a limit on its work.
//!
//! varisat has no budget of its own, but it stops when its proof cannot be written. The proof goes
//! to a buffer of fixed size.

use std::cell::RefCell;
use std::io;
use std::ops::Not;
use std::rc::Rc;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

/// The most bytes of DRAT proof in one query: a few thousand conflicts.
const MAX_PROOF: usize = 64 * 1024;

/// A numbered variable with a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(u32);

impl Code {
    #[inline]
    pub fn new(variable: usize, holds: bool) -> Code {
        Code((variable as u32) << 1 | u32::from(holds))
    }

    #[inline]
    pub fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn holds(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Code {
    type Output = Code;
    #[inline]
    fn not(self) -> Code {
        Code(self.0 ^ 1)
    }
}

pub enum Answer {
    /// A value for each variable.
    Model(Vec<bool>),
    /// There is no model. Each of these nogoods follows from those before by unit propagation.
    Learnt(Vec<Vec<Code>>),
}

#[derive(Clone, Default)]
struct Buffer(Rc<RefCell<Vec<u8>>>);

impl io::Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.borrow().len() + bytes.len() > MAX_PROOF {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Sat {
    solver: Solver<'static>,
    proof: Buffer,
}

impl Default for Sat {
    fn default() -> Sat {
        let (mut solver, proof): (Solver, Buffer) = Default::default();
        solver.write_proof(proof.clone(), ProofFormat::Drat);
        Sat { solver, proof }
    }
}

impl Sat {
    /// Adds a nogood.
    pub fn forbid(&mut self, codes: impl Iterator<Item = Code>) {
        let clause: Vec<Lit> = codes
            .map(|code| Lit::from_index(code.variable(), !code.holds()))
            .collect();
        self.solver.add_clause(&clause);
    }

    /// Decides the nogoods so far; `None` past the limit.
    pub fn solve(&mut self, variables: usize) -> Option<Answer> {
        if self.solver.solve().ok()? {
            let mut model: Vec<bool> = vec![false; variables];
            for literal in self.solver.model()? {
                *model.get_mut(literal.index())? = literal.is_positive();
            }
            return Some(Answer::Model(model));
        }
        self.solver.close_proof().ok()?;
        let proof: String = String::from_utf8(self.proof.0.take()).ok()?;
        let added = proof.lines().filter(|line| !line.starts_with('d'));
        Some(Answer::Learnt(added.map(nogood).collect()))
    }
}

/// The nogood for a clause in DIMACS notation.
fn nogood(line: &str) -> Vec<Code> {
    let numbers = line
        .split(' ')
        .filter_map(|word| word.parse::<isize>().ok());
    let literals = numbers.filter(|&number| number != 0);
    literals
        .map(|number| Code::new(number.unsigned_abs() - 1, number < 0))
        .collect()
}
