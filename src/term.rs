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

/// Defines [`Op`] and its conversions, given the table of built-in operators.
macro_rules! ops {
    ($(#[$nil_doc:meta])* Nil $nil:tt $($(#[$doc:meta])* $plain:ident $columns:tt)*) => {
        /// The root of a [`Term`]. There is no `>` or `>=`: `a > b` is `b < a`.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Op {
            /// A free variable.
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
            /// `(forall x, p)`, with `p` as its one argument, in which `x` is an [`Op::Bound`].
            /// [`Term::forall`] and [`Term::open`] do that bookkeeping.
            Forall {
                /// The name to print. Terms that differ only in it are equal.
                hint: String,
                /// The sort of the variable.
                sort: Sort,
            },
            /// `(exists x, p)`, in the same way. Inside an [`Op::Either`], `p` is a disjunct.
            Exists {
                /// The name to print. Terms that differ only in it are equal.
                hint: String,
                /// The sort of the variable.
                sort: Sort,
            },
            /// The variable of an enclosing quantifier, where 0 is the innermost, and its sort.
            Bound(u32, Sort),
            /// A disjunction of two or more heaps. Each argument is an [`Op::Conjuncts`] under any
            /// number of [`Op::Exists`]. See [`Term::either`].
            Either,
            /// The pure facts and spatial atoms of one disjunct.
            Conjuncts,
        }

        impl Term {
            /// The term `op(args)`, if that is well sorted and within the size limits.
            pub fn new(op: Op, args: impl IntoIterator<Item = Term>) -> Result<Term> {
                let args: Vec<syntax::Term> = args.into_iter().map(|arg| arg.0).collect();
                let op = match op {
                    Op::Variable(variable) => return leaf(Term::from(&variable), &args),
                    Op::Int(value) => return leaf(Term::int(value), &args),
                    Op::Nil(element) => {
                        let sort = Sort::list(element)?.0;
                        return leaf(Term(syntax::Term::new(syntax::Op::Nil, [], sort)), &args);
                    }
                    Op::Bound(index, sort) => return leaf(bound(index, sort)?, &args),
                    Op::Symbol(Symbol { inner, sorts }) => {
                        return build(syntax::Op::Symbol(inner), args, &sorts);
                    }
                    Op::FieldAddr(field) => {
                        syntax::Op::FieldAddr(checked_name(&field, NameRole::Field)?)
                    }
                    Op::Forall { hint, sort } => syntax::Op::Forall(binder(&hint, sort)?),
                    Op::Exists { hint, sort } => syntax::Op::Exists(binder(&hint, sort)?),
                    Op::Either => syntax::Op::Either,
                    Op::Conjuncts => syntax::Op::Conjuncts,
                    $(Op::$plain => syntax::Op::$plain,)*
                };
                build(op, args, &[])
            }

            /// Its root. `Term::new(term.op(), term.args())` is `term` again.
            pub fn op(&self) -> Op {
                match self.0.op() {
                    syntax::Op::Var(name) => Op::Variable(Variable(syntax::Variable {
                        name: name.clone(),
                        sort: self.0.sort().clone(),
                    })),
                    syntax::Op::Int(value) => Op::Int(Integer(value.clone())),
                    syntax::Op::Symbol(symbol) => Op::Symbol(Symbol {
                        inner: symbol.clone(),
                        sorts: self.0.sort_arguments().into(),
                    }),
                    syntax::Op::FieldAddr(field) => Op::FieldAddr(field.to_string()),
                    syntax::Op::AnyField(_) => Op::FieldAddr("_".to_owned()),
                    syntax::Op::Nil => Op::Nil(self.sort().element().unwrap_or(Sort::INT)),
                    syntax::Op::Forall(binder) => Op::Forall {
                        hint: binder.name.to_string(),
                        sort: Sort(binder.sort.clone()),
                    },
                    syntax::Op::Exists(binder) => Op::Exists {
                        hint: binder.name.to_string(),
                        sort: Sort(binder.sort.clone()),
                    },
                    syntax::Op::Bound(index) => Op::Bound(*index, self.sort()),
                    syntax::Op::Either => Op::Either,
                    syntax::Op::Conjuncts => Op::Conjuncts,
                    $(syntax::Op::$plain => Op::$plain,)*
                }
            }
        }
    };
}

syntax::builtins!(ops);

/// A well-sorted term, pure formula, spatial atom or disjunction of heaps.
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

    /// `(forall variables, body)`, for a pure formula.
    ///
    /// ```
    /// use stellis::{Op, Sort, Term, Variable};
    ///
    /// let (i, n) = (Variable::new("i", Sort::INT)?, Variable::new("n", Sort::INT)?);
    /// let fact = Term::forall([i.clone()], Term::new(Op::Le, [(&n).into(), (&i).into()])?)?;
    /// assert_eq!(fact.variables(), [n.clone()]);
    ///
    /// // The free `i` is not captured.
    /// let moved = fact.substitute(&[(n, Term::from(&i))])?;
    /// assert_eq!(moved.to_string(), "(forall (i_1: int), i <= i_1)");
    /// assert_eq!(moved.open(&Term::int(7))?.to_string(), "i <= 7");
    /// # Ok::<(), stellis::Error>(())
    /// ```
    pub fn forall(variables: impl IntoIterator<Item = Variable>, body: Term) -> Result<Term> {
        quantify(syntax::Term::forall, variables, body)
    }

    /// `(exists variables, body)`, for a pure formula.
    pub fn exists(variables: impl IntoIterator<Item = Variable>, body: Term) -> Result<Term> {
        quantify(syntax::Term::exists, variables, body)
    }

    /// The body of this quantifier, with `value` for its variable. Pass a new variable to walk it.
    pub fn open(&self, value: &Term) -> Result<Term> {
        require_closed(&self.0)?;
        require_closed(&value.0)?;
        let message = match self.0.op().binder() {
            Some(binder) if binder.sort == *value.0.sort() => {
                return within_limits(self.0.open(&value.0));
            }
            Some(binder) => format!(
                "`{}` has sort {}, but its value has sort {}",
                binder.name,
                binder.sort,
                value.sort()
            ),
            None => format!("`{self}` is not a quantifier"),
        };
        Err(Error::new(ErrorKind::Sort, message))
    }

    /// The disjunction of two or more heaps, each given by its existential variables and its
    /// conjuncts. [`Entailment::disjuncts`](crate::Entailment::disjuncts) takes it apart.
    ///
    /// ```
    /// use stellis::{Op, Sort, Term, Variable};
    ///
    /// let (p, v) = (Variable::new("p", Sort::INT)?, Variable::new("v", Sort::INT)?);
    /// let null = Term::new(Op::Eq, [(&p).into(), Term::int(0)])?;
    /// let cell = Term::new(Op::DataAt, [(&p).into(), (&v).into()])?;
    /// let maybe = Term::either([(vec![], vec![null]), (vec![v], vec![cell])])?;
    /// assert_eq!(maybe.to_string(), "(p == 0 && emp) || (exists (v: int), data_at(p, v))");
    /// # Ok::<(), stellis::Error>(())
    /// ```
    pub fn either(disjuncts: impl IntoIterator<Item = (Vec<Variable>, Vec<Term>)>) -> Result<Term> {
        let mut closed = Vec::new();
        for (exists, mut conjuncts) in disjuncts {
            conjuncts.retain(|it| *it.0.op() != syntax::Op::Emp);
            closed.push(bind(
                syntax::Term::exists,
                exists,
                Term::new(Op::Conjuncts, conjuncts)?,
            )?);
        }
        Term::new(Op::Either, closed)
    }

    /// Its free variables, each once, from left to right.
    pub fn variables(&self) -> Vec<Variable> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        self.0.visit(&mut |subterm| {
            let fresh = subterm.as_variable().filter(|it| seen.insert(it.clone()));
            found.extend(fresh.map(Variable));
        });
        found
    }

    /// This term with each of the variables replaced by its value, all at once. No quantifier
    /// captures a variable of a value.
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
            require_closed(&value.0)?;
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

fn bound(index: u32, sort: Sort) -> Result<Term> {
    sort.require_value("a bound variable")?;
    if index >= limits::MAX_DEPTH {
        return Err(past_limits());
    }
    Ok(Term(syntax::Term::new(
        syntax::Op::Bound(index),
        [],
        sort.0,
    )))
}

fn binder(hint: &str, sort: Sort) -> Result<syntax::Binder> {
    Ok(syntax::Binder::new(Variable::new(hint, sort)?.0))
}

type Quantifier = fn(&[syntax::Variable], syntax::Term) -> syntax::Term;

fn quantify(
    quantifier: Quantifier,
    variables: impl IntoIterator<Item = Variable>,
    body: Term,
) -> Result<Term> {
    if body.sort() != Sort::PURE {
        let message = format!("a quantifier takes a pure formula, and `{body}` is not one");
        return Err(Error::new(ErrorKind::Sort, message));
    }
    bind(quantifier, variables, body)
}

fn bind(
    quantifier: Quantifier,
    variables: impl IntoIterator<Item = Variable>,
    body: Term,
) -> Result<Term> {
    require_closed(&body.0)?;
    let variables: Vec<syntax::Variable> = variables.into_iter().map(|it| it.0).collect();
    if variables.len() >= limits::MAX_DEPTH as usize {
        return Err(past_limits());
    }
    within_limits(quantifier(&variables, body.0))
}

/// Refuses a part of a quantified term that has been taken from under its quantifier.
pub(crate) fn require_closed(term: &syntax::Term) -> Result<()> {
    if term.is_locally_closed() {
        return Ok(());
    }
    let message = format!("`{term}` has a bound variable without its quantifier; use `Term::open`");
    Err(Error::new(ErrorKind::Name, message))
}

fn within_limits(term: syntax::Term) -> Result<Term> {
    term.within_limits()
        .then_some(Term(term))
        .ok_or_else(past_limits)
}

fn past_limits() -> Error {
    let (depth, size) = (limits::MAX_DEPTH, limits::MAX_SIZE);
    let message = format!(
        "a term may nest {depth} deep and have {size} nodes at most; \
         name a part of it with a variable and an equation"
    );
    Error::new(ErrorKind::Limit, message)
}

fn build(op: syntax::Op, args: Vec<syntax::Term>, sorts: &[syntax::Sort]) -> Result<Term> {
    let size: u64 = args.iter().map(|arg| u64::from(arg.size())).sum();
    if size >= u64::from(limits::MAX_SIZE) || args.iter().any(|it| it.depth() >= limits::MAX_DEPTH)
    {
        return Err(past_limits());
    }
    syntax::build(op, args, sorts)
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
    // Each value has the sort of its variable, so only the limits can fail.
    Ok(within_limits(syntax::Term::new(
        term.op().clone(),
        args,
        term.sort().clone(),
    ))?
    .0)
}

pub(crate) fn bindings(inner: Vec<(syntax::Variable, syntax::Term)>) -> Vec<(Variable, Term)> {
    let pairs = inner.into_iter();
    pairs
        .map(|(it, value)| (Variable(it), Term(value)))
        .collect()
}
