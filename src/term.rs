//! Terms and formulas, as users build and inspect them.

use crate::name::{NameRole, checked_name};
use crate::{Error, ErrorKind, Integer, Result, Sort, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{self as syntax, limits};

/// A variable: a name and a sort. It belongs to no signature and can be used in many goals.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variable(pub(crate) syntax::Variable);

impl Variable {
    /// The variable called `name`, which must be a name that a goal file could give it.
    pub fn new(name: &str, sort: Sort) -> Result<Variable> {
        let name = checked_name(name, NameRole::Variable)?;
        sort.require_value(&format!("the variable `{name}`"))?;
        Ok(Variable(syntax::Variable { name, sort: sort.0 }))
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its sort.
    pub fn sort(&self) -> Sort {
        Sort(self.0.sort.clone())
    }
}

print_as_text!(Variable, |variable| variable.0.name);

/// Defines [`Op`] and its conversions, given the variants that carry nothing.
macro_rules! ops {
    ($($(#[$doc:meta])* $plain:ident,)*) => {
        /// The root of a [`Term`]. There is no `>` or `>=`: `a > b` is `b < a`.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Op {
            /// A variable.
            Variable(Variable),
            /// An integer literal.
            Int(Integer),
            /// A declared function, constructor or predicate.
            Symbol(Symbol),
            /// `field_addr(p, name)`, with `p` as its one argument.
            FieldAddr(String),
            /// `nil`, with the sort of the elements.
            Nil(Sort),
            $($(#[$doc])* $plain,)*
        }

        impl Term {
            /// The term `op(args)`, if that is well sorted and within the size limits.
            pub fn new(op: Op, args: impl IntoIterator<Item = Term>) -> Result<Term> {
                let args: Vec<syntax::Term> = args.into_iter().map(|arg| arg.0).collect();
                let op             = match op {
                    Op::Variable(variable) => return leaf(Term::from(&variable), &args),
                    Op::Int(value) => return leaf(Term::int(value), &args),
                    Op::Nil(element) => {
                        let sort               = Sort::list(element)?.0;
                        return leaf(Term(syntax::Term::new(syntax::Op::Nil, [], sort)), &args);
                    }
                    Op::Symbol(symbol) => syntax::Op::Symbol(symbol.0),
                    Op::FieldAddr(field) => {
                        syntax::Op::FieldAddr(checked_name(&field, NameRole::Field)?)
                    }
                    $(Op::$plain => syntax::Op::$plain,)*
                };
                build(op, args)
            }

            /// Its root. `Term::new(term.op(), term.args())` is `term` again.
            pub fn op(&self) -> Op {
                match self.0.op() {
                    syntax::Op::Var(name) => Op::Variable(Variable(syntax::Variable {
                        name: name.clone(),
                        sort: self.0.sort().clone(),
                    })),
                    syntax::Op::Int(value) => Op::Int(Integer(value.clone())),
                    syntax::Op::Symbol(symbol) => Op::Symbol(Symbol(symbol.clone())),
                    syntax::Op::FieldAddr(field) => Op::FieldAddr(field.to_string()),
                    syntax::Op::Nil => Op::Nil(self.sort().element().unwrap_or(Sort::INT)),
                    $(syntax::Op::$plain => Op::$plain,)*
                    _ => unreachable!("the parser does not accept it"),
                }
            }
        }
    };
}

ops! {
    /// `a + b`
    Add,
    /// `a - b`
    Sub,
    /// `a * b`
    Mul,
    /// `-a`
    Neg,
    /// `cons(x, l)`
    Cons,
    /// `app(l, m)`
    App,
    /// `rev(l)`
    Rev,
    /// `length(l)`
    Length,
    /// `nth(i, l)`
    Nth,
    /// `update_nth(i, v, l)`
    UpdateNth,
    /// `sublist(lo, hi, l)`
    Sublist,
    /// `a == b`
    Eq,
    /// `a != b`
    Ne,
    /// `a < b`
    Lt,
    /// `a <= b`
    Le,
    /// `true`
    True,
    /// `false`
    False,
    /// `!p`
    Not,
    /// `p && q`, between pure formulas
    And,
    /// `p || q`
    Or,
    /// `p -> q`
    Implies,
    /// `p <-> q`
    Iff,
    /// `emp`
    Emp,
    /// `data_at(p, v)`
    DataAt,
}

/// A well-sorted term, pure formula or spatial atom.
///
/// Terms are immutable and cheap to clone, and they compare by structure. A term owns what it is
/// made of, so it outlives the goal or outcome that it came from and can move between threads.
///
/// ```
/// use stellis::{Op, Sort, Term, Variable};
///
/// let p = Variable::new("p", Sort::INT)?;
/// let next = Term::new(Op::FieldAddr("next".into()), [Term::from(&p)])?;
/// let cell = Term::new(Op::DataAt, [next.clone(), Term::int(0)])?;
/// assert_eq!(cell.to_string(), "data_at(field_addr(p, next), 0)");
///
/// assert_eq!((cell.op(), cell.args()), (Op::DataAt, vec![next, Term::int(0)]));
/// assert!(Term::new(Op::Length, [cell]).is_err());
/// # Ok::<(), stellis::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term(pub(crate) syntax::Term);

impl Term {
    /// An integer literal. The null pointer is `Term::int(0)`.
    pub fn int(value: impl Into<Integer>) -> Term {
        Term(syntax::Term::int(value.into().0))
    }

    /// Its arguments.
    pub fn args(&self) -> Vec<Term> {
        terms(self.0.args())
    }

    /// Its sort.
    pub fn sort(&self) -> Sort {
        Sort(self.0.sort().clone())
    }

    /// Its variables, each once, from left to right.
    pub fn variables(&self) -> Vec<Variable> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        self.0.visit(&mut |subterm| {
            let fresh = subterm.as_variable().filter(|it| seen.insert(it.clone()));
            found.extend(fresh.map(Variable));
        });
        found
    }

    /// This term with each of the variables replaced by its value, all at once.
    ///
    /// It is an error if a value has another sort than its variable, or the result is too large.
    pub fn substitute(&self, values: &[(Variable, Term)]) -> Result<Term> {
        let mut table = FxHashMap::default();
        for (variable, value) in values {
            if variable.sort() != value.sort() {
                let (wanted, found) = (variable.sort(), value.sort());
                let message =
                    format!("`{variable}` has sort {wanted}, but its value has sort {found}");
                return Err(Error::new(ErrorKind::Sort, message));
            }
            table.entry(&variable.0).or_insert(&value.0);
        }
        replace(&self.0, &table).map(Term)
    }
}

impl From<&Variable> for Term {
    fn from(variable: &Variable) -> Term {
        Term(syntax::Term::var(&variable.0))
    }
}

print_as_text!(Term, |term| term.0);

pub(crate) fn terms(inner: &[syntax::Term]) -> Vec<Term> {
    inner.iter().cloned().map(Term).collect()
}

pub(crate) fn variables(inner: &[syntax::Variable]) -> Vec<Variable> {
    inner.iter().cloned().map(Variable).collect()
}

fn leaf(term: Term, args: &[syntax::Term]) -> Result<Term> {
    match args {
        [] => Ok(term),
        _ => Err(Error::new(
            ErrorKind::Sort,
            format!("`{term}` takes no arguments"),
        )),
    }
}

fn build(op: syntax::Op, args: Vec<syntax::Term>) -> Result<Term> {
    let size: u64 = args.iter().map(|arg| u64::from(arg.size())).sum();
    if size >= u64::from(limits::MAX_SIZE) || args.iter().any(|it| it.depth() >= limits::MAX_DEPTH)
    {
        let (depth, size) = (limits::MAX_DEPTH, limits::MAX_SIZE);
        let message = format!(
            "a term may nest {depth} deep and have {size} nodes at most; \
             name a part of it with a variable and an equation"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    syntax::build(op, args, None)
        .map(Term)
        .map_err(|message| Error::new(ErrorKind::Sort, message))
}

fn replace(
    term: &syntax::Term,
    table: &FxHashMap<&syntax::Variable, &syntax::Term>,
) -> Result<syntax::Term> {
    if term.args().is_empty() {
        let value = term.as_variable().and_then(|it| table.get(&it));
        return Ok(value.map_or(term, |value| value).clone());
    }
    let mut args = Vec::with_capacity(term.args().len());
    for arg in term.args() {
        args.push(replace(arg, table)?);
    }
    Ok(build(term.op().clone(), args)?.0)
}

pub(crate) fn bindings(inner: Vec<(syntax::Variable, syntax::Term)>) -> Vec<(Variable, Term)> {
    let pairs = inner.into_iter();
    pairs
        .map(|(it, value)| (Variable(it), Term(value)))
        .collect()
}
