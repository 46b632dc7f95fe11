//! The instructions of a matching program.
//!
//! A program is a backtracking search, written as a straight list. [`Instruction::Scan`] and
//! [`Instruction::Orient`] are choice points: all that follows one is the body of its loop. An
//! instruction that fails goes back to the next choice of the latest choice point, and the attempt
//! fails when none is left. Each register is assigned by one instruction, before any use.

use crate::{Global, Int, Name, Op, Side};
use std::sync::Arc;

/// A register that holds a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TermRegister(pub usize);

/// A register that holds a sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SortRegister(pub usize);

/// A register that holds a conjunct. That of the pattern at position `i` has the number `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConjunctRegister(pub usize);

/// An index into [`Program::heads`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeadIndex(pub usize);

/// What a rule does with one conjunct for its first pattern.
///
/// It starts with that conjunct in conjunct register 0, and its formula in term register 0.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The instructions. The last is an [`Instruction::Act`].
    pub instructions: Vec<Instruction>,
    /// The operators that they refer to.
    pub heads: Vec<Op>,
    /// The declared sorts that they refer to.
    pub named_sorts: Vec<Arc<Global>>,
    /// How many term registers it uses.
    pub terms: usize,
    /// How many sort registers it uses.
    pub sorts: usize,
    /// How many conjunct registers it uses.
    pub conjuncts: usize,
    /// How many facts it infers.
    pub inferences: usize,
}

/// One step of the search.
#[derive(Clone, Debug)]
pub enum Instruction {
    /// Chooses each candidate in turn. When none is left, the attempt waits for a new one.
    Scan(Search),
    /// Negation as failure. The instructions up to the next `Blocked` test each candidate, and the
    /// program goes on after that `Blocked` if no candidate gets there.
    Absent(Search),
    /// The open `Absent` has found this conjunct, and so fails.
    Blocked(ConjunctRegister),
    /// A cut: if what follows fails, the latest `Scan` tries no other candidate.
    Commit,
    /// Chooses the sides of an equation or disequation as written, and then flipped.
    Orient(Application),
    /// Takes a term apart, or fails if it has another head.
    Unpack(Application),
    /// Takes a quantified fact apart, or fails if the subject is no such fact.
    Unbind {
        /// The fact.
        subject: TermRegister,
        /// Whether its quantifier must be `forall`, or `exists`.
        universal: bool,
        /// Gets the sort of its variable.
        sort: SortRegister,
        /// Gets its body, in which that variable is loose.
        body: TermRegister,
    },
    /// Fails unless the test holds.
    Require(Test),
    /// Computes a term, which may fail.
    Term(TermRegister, TermValue),
    /// Computes a sort, which may fail.
    Sort(SortRegister, SortValue),
    /// Fails unless the fact follows from the left side.
    Infer {
        /// The fact.
        fact: TermRegister,
        /// It is spelt without variables, so that a failure is one for every match.
        constant: bool,
        /// Its position among the facts that the program infers.
        slot: usize,
    },
    /// Tells an explanation that this many patterns and checks hold, with these leading variables.
    Reach(usize, Vec<TermRegister>),
    /// Takes the step and ends the program, or fails if the step cannot be taken.
    Act(Box<Act>),
}

/// A walk over the conjuncts that could match a formula.
#[derive(Clone, Debug)]
pub struct Search {
    /// The side to look on.
    pub side: Side,
    /// What narrows the walk.
    pub candidates: Candidates,
    /// Gets each candidate.
    pub conjunct: ConjunctRegister,
    /// Gets its formula.
    pub formula: TermRegister,
}

/// The conjuncts of one side that a [`Search`] has to see.
#[derive(Clone, Debug)]
pub enum Candidates {
    /// Every pure fact.
    Pure,
    /// Every spatial atom.
    Spatial,
    /// Those that may be this formula.
    Like(TermRegister),
    /// The spatial atoms with the head of this one, whose arguments may be like its own.
    Akin(TermRegister, Likeness),
    /// Those with this head that may have all of these keys.
    Headed(HeadIndex, Vec<Key>),
}

/// A term that a candidate must have, and where.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// The argument that has it; `None` for either side of an equation.
    pub position: Option<usize>,
    /// Whether it is an argument of that argument.
    pub nested: bool,
    /// The term.
    pub term: TermRegister,
    /// How what the candidate has there must resemble it.
    pub likeness: Likeness,
}

/// A way in which two terms can resemble each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    /// They are one term.
    Same,
    /// The check `unifiable` holds, and the candidate's has no existential.
    Unifiable,
    /// The solver proves them equal. For a key `t + unknown`, with [`TermValue::Unknown`], it proves
    /// that for some value of the unknown.
    Equal,
}

/// `subject` is `head(args)`.
#[derive(Clone, Debug)]
pub struct Application {
    /// The term to take apart.
    pub subject: TermRegister,
    /// The head that it must have.
    pub head: HeadIndex,
    /// These get its arguments.
    pub args: Vec<TermRegister>,
}

/// A condition on registers.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    /// They hold one term.
    Same(TermRegister, TermRegister),
    /// They hold two terms.
    Differ(TermRegister, TermRegister),
    /// They hold one formula, up to the orientation of its equations.
    Alike(TermRegister, TermRegister),
    /// They hold one sort.
    SameSort(SortRegister, SortRegister),
    /// They hold two conjuncts.
    Distinct(ConjunctRegister, ConjunctRegister),
    /// It holds this literal.
    IsInt(TermRegister, i64),
    /// It holds a variable, which is existential exactly if the flag is set.
    IsVariable(TermRegister, bool),
    /// No existential occurs in it.
    Known(TermRegister),
    /// No variable in it is bound by a quantifier outside it.
    LocallyClosed(TermRegister),
    /// The check `needed`.
    Needed(TermRegister),
    /// The check `has_argument`.
    HasArgument(TermRegister, TermRegister),
    /// The check `unifiable`.
    Unifiable(TermRegister, TermRegister),
    /// The check `cannot_infer`.
    CannotInfer(TermRegister),
}

/// A way to get a term.
#[derive(Clone, Debug)]
pub enum TermValue {
    /// A literal.
    Int(Int),
    /// An application whose sort follows from its head and arguments.
    Apply(HeadIndex, Vec<TermRegister>),
    /// An application at this sort.
    ApplyAt(HeadIndex, Vec<TermRegister>, SortRegister),
    /// A quantified fact.
    Quantified {
        /// Whether its quantifier is `forall`, or `exists`.
        universal: bool,
        /// The name that its variable is printed with.
        name: Name,
        /// The sort of that variable.
        sort: SortRegister,
        /// Its body.
        body: TermRegister,
    },
    /// The `p` of this `field_addr(p, f)`, whatever `f` is. It can fail.
    FieldOwner(TermRegister),
    /// A new variable.
    Fresh {
        /// What its name starts with.
        stem: Name,
        /// Its sort.
        sort: SortRegister,
        /// Whether it is existential.
        existential: bool,
    },
    /// The variable that stands for the unknown of an equation.
    Unknown,
    /// A value of that variable that may satisfy this equation. It can fail.
    Solution(TermRegister),
    /// The equations of the check `same_head`. It can fail.
    SameHead(TermRegister, TermRegister),
}

/// A way to get a sort.
#[derive(Clone, Debug)]
pub enum SortValue {
    /// `int`.
    Int,
    /// Pure formulas.
    Prop,
    /// Spatial formulas.
    Heap,
    /// `list<int>`.
    IntList,
    /// That of a term.
    Of(TermRegister),
    /// Lists of a sort.
    List(SortRegister),
    /// The sort of the elements. It fails unless this is a list sort.
    Element(SortRegister),
    /// The sort at this index of [`Program::named_sorts`], with these arguments.
    Named(usize, Vec<SortRegister>),
    /// The argument at a position of the sort in a register. It fails unless that sort is an instance
    /// of the one at this index of [`Program::named_sorts`].
    Argument(usize, SortRegister, usize),
}

/// The step of a complete match, with what the trace records of it.
#[derive(Clone, Debug)]
pub struct Act {
    /// What it does.
    pub change: Change,
    /// How many patterns the rule has.
    pub patterns: usize,
    /// The value of each sort variable of the rule.
    pub sorts: Vec<SortRegister>,
    /// The `field_addr` term that each of its wildcards for a field matched.
    pub fields: Vec<TermRegister>,
    /// The value of each of its variables.
    pub bindings: Vec<TermRegister>,
}

/// A change to the entailment.
#[derive(Clone, Debug)]
pub enum Change {
    /// Erases and adds conjuncts.
    Rewrite {
        /// The conjuncts that go.
        erased: Vec<ConjunctRegister>,
        /// The formulas that come.
        added: Vec<(Side, TermRegister)>,
    },
    /// Replaces a variable everywhere.
    Replace {
        /// The variable.
        variable: TermRegister,
        /// Its replacement.
        value: TermRegister,
        /// The equation that `substitute` uses up.
        equation: Option<ConjunctRegister>,
    },
}
