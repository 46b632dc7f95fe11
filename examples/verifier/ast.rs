//! Annotated programs, and what the verifier has to say about them.

use stellis::{Entailment, Op};

/// Something wrong, or not yet shown to be right, at a line of the program.
#[derive(Debug)]
pub struct Problem {
    pub line: u32,
    pub message: String,
    /// The pure goal that is open, if that is all that is wrong.
    pub obligation: Option<Box<Entailment>>,
    /// The goal that was not proved, if it describes all the memory.
    pub goal: Option<Box<Entailment>>,
}

impl Problem {
    pub fn new(line: u32, message: impl ToString) -> Problem {
        Problem {
            line,
            message: message.to_string(),
            obligation: None,
            goal: None,
        }
    }
}

/// Text in the language of Stellis, and the line where it starts.
#[derive(Clone, PartialEq)]
pub struct Annotation {
    pub line: u32,
    pub text: String,
}

impl Annotation {
    /// A mistake that Stellis found in the text, at its line in the program.
    pub fn problem(&self, error: stellis::Error) -> Problem {
        let offset: u32 = error.position().map_or(0, |(line, _)| line - 1);
        Problem::new(self.line + offset, error.message())
    }
}

#[derive(Default)]
pub struct Program {
    /// The annotations outside functions: `use` lines and declarations.
    pub preamble: Vec<Annotation>,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub name: String,
    pub params: Vec<String>,
    pub returns_value: bool,
    pub requires: Annotation,
    pub ensures: Annotation,
    /// A block. `None` for a prototype, whose contract is taken on trust.
    pub body: Option<Statement>,
    pub last_line: u32,
}

pub struct Statement {
    pub line: u32,
    pub kind: Kind,
}

pub enum Kind {
    Declare(String, Expression),
    Assign(String, Expression),
    /// An address, and the value to put there.
    Store(Expression, Expression),
    Call(String, Vec<Expression>),
    /// A pointer, and the fields of its struct.
    Free(Expression, Vec<String>),
    If(Expression, Box<Statement>, Box<Statement>),
    While(Expression, Annotation, Box<Statement>),
    Return(Option<Expression>),
    Block(Vec<Statement>),
}

/// `p->f` is `Load(FieldAddr(p))`, and `a[i]` is `Load(a + 4 * i)`.
pub enum Expression {
    Literal(stellis::Integer),
    Variable(String),
    Apply(Op, Vec<Expression>),
    Load(Box<Expression>),
    Call(String, Vec<Expression>),
    /// A new struct with these fields.
    Malloc(Vec<String>),
}

impl Statement {
    /// Whether it may assign to the variable `name`.
    pub fn assigns(&self, name: &str) -> bool {
        match &self.kind {
            Kind::Assign(own, _) => own == name,
            Kind::If(_, yes, no) => yes.assigns(name) || no.assigns(name),
            Kind::While(_, _, body) => body.assigns(name),
            Kind::Block(statements) => statements.iter().any(|it| it.assigns(name)),
            _ => false,
        }
    }
}
