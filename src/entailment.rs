//! Entailments, as users build and inspect them.

use crate::linked::Libraries;
use crate::term::{require_closed, terms, variables};
use crate::{Error, ErrorKind, Result, Signature, Term, Variable, resolve};
use rustc_hash::FxHashMap;
use std::str::FromStr;
use std::sync::Arc;
use stellis_syntax::{self as syntax, Name, Op, Side, Sort};

/// `forall xs, left |- exists ys, right`: a goal, or what is left of one.
///
/// Each side is a list of conjuncts: pure facts, and spatial atoms that are separated from each
/// other; or else its one conjunct is a disjunction of heaps. It prints as text that parses back. Two entailments are equal if their binders and
/// conjuncts are, in order.
///
/// [`str::parse`] finds the symbols among the linked libraries, and takes those libraries (or
/// `common`, if there are none) as the signature. To choose the libraries yourself, or to add
/// symbols, use [`Signature::parse_entailment`] or [`Entailment::new`].
#[derive(Clone)]
pub struct Entailment {
    pub(crate) inner: syntax::Entailment,
    /// The libraries of `inner.signature`.
    pub(crate) libraries: Arc<Libraries>,
}

impl Entailment {
    /// `left |- exists ys, right`, where every other variable is universal. `emp` is dropped, and
    /// the conjuncts beside a disjunction of heaps are moved into each of its disjuncts.
    ///
    /// It is an error if a conjunct is not a formula, a symbol or sort is not from `signature`,
    /// one name has two sorts, or an existential is listed twice or occurs on the left.
    ///
    /// ```
    /// use stellis::{Entailment, Op, Signature, Sort, Term, Variable, libs};
    ///
    /// let signature = Signature::new([libs::common::LIBRARY])?;
    /// let (p, v) = (Variable::new("p", Sort::INT)?, Variable::new("v", Sort::INT)?);
    /// let cell = |value: Term| Term::new(Op::DataAt, [Term::from(&p), value]);
    /// let goal = Entailment::new(&signature, [cell(Term::int(7))?], [v.clone()], [cell(Term::from(&v))?])?;
    /// assert_eq!(goal, "data_at(p, 7) |- exists v, data_at(p, v)".parse()?);
    /// # Ok::<(), stellis::Error>(())
    /// ```
    pub fn new(
        signature: &Signature,
        left: impl IntoIterator<Item = Term>,
        exists: impl IntoIterator<Item = Variable>,
        right: impl IntoIterator<Item = Term>,
    ) -> Result<Entailment> {
        let mut scope = Scope {
            signature,
            bound: FxHashMap::default(),
            forall: Vec::new(),
        };
        let exists: Vec<syntax::Variable> = exists.into_iter().map(|it| it.0).collect();
        for variable in &exists {
            scope.bind_existential(variable)?;
        }
        let left = scope.conjuncts(left, Side::Left)?;
        let right = scope.conjuncts(right, Side::Right)?;
        Ok(signature.wrap(syntax::Entailment {
            signature: signature.inner.clone(),
            forall: scope.forall,
            left,
            exists,
            right,
        }))
    }

    /// This entailment with `variables` among its universals, whether they occur or not.
    ///
    /// A variable that a strategy introduces never has the name of one that the goal binds. So a
    /// verifier that lists its variables here finds none of them reused in a frame or residual.
    pub fn with_universals(
        mut self,
        variables: impl IntoIterator<Item = Variable>,
    ) -> Result<Entailment> {
        let signature = self.signature();
        let mut scope = Scope {
            signature: &signature,
            bound: FxHashMap::default(),
            forall: Vec::new(),
        };
        for variable in &self.inner.exists {
            scope.bind_existential(variable)?;
        }
        let own = std::mem::take(&mut self.inner.forall);
        for variable in own.into_iter().chain(variables.into_iter().map(|it| it.0)) {
            scope.mention(variable, Side::Left)?;
        }
        self.inner.forall = scope.forall;
        Ok(self)
    }

    /// The signature that gives its symbols their meaning.
    pub fn signature(&self) -> Signature {
        Signature {
            inner: self.inner.signature.clone(),
            libraries: self.libraries.clone(),
        }
    }

    /// The universal variables.
    pub fn universals(&self) -> Vec<Variable> {
        variables(&self.inner.forall)
    }

    /// The conjuncts of the antecedent.
    pub fn left(&self) -> Vec<Term> {
        terms(&self.inner.left)
    }

    /// The existential variables.
    pub fn existentials(&self) -> Vec<Variable> {
        variables(&self.inner.exists)
    }

    /// The conjuncts of the consequent.
    pub fn right(&self) -> Vec<Term> {
        terms(&self.inner.right)
    }

    /// The disjuncts of one side, each as its own existential variables and its conjuncts. A side that
    /// is no disjunction of heaps has one. The variables have names that this entailment does not bind.
    pub fn disjuncts(&self, side: crate::Side) -> Vec<(Vec<Variable>, Vec<Term>)> {
        let side = if side == crate::Side::Left {
            Side::Left
        } else {
            Side::Right
        };
        (self.inner.disjuncts(side).iter())
            .map(|it| (variables(&it.exists), terms(&it.conjuncts)))
            .collect()
    }

    /// A script for z3 or cvc5, whose answer `unsat` means that this entailment is valid.
    ///
    /// The list functions, datatypes and defined symbols have their meaning in it. It is an error
    /// if there is a spatial atom, so this is for the residual of a purified goal.
    #[cfg(any(not(lean), feature = "smt2"))]
    pub fn to_smt2(&self) -> Result<String> {
        stellis_smtlib::script(&self.inner).map_err(|atom| {
            let message = format!(
                "only a pure entailment can be written in SMT-LIB, and `{atom}` is spatial"
            );
            Error::new(ErrorKind::Sort, message)
        })
    }
}

impl FromStr for Entailment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Entailment> {
        resolve::parse_entailment(text)
    }
}

impl PartialEq for Entailment {
    fn eq(&self, other: &Entailment) -> bool {
        self.inner == other.inner
    }
}

impl Eq for Entailment {}

print_as_text!(Entailment, |entailment| entailment.inner);

/// The variables of an entailment under construction.
struct Scope<'a> {
    signature: &'a Signature,
    /// Each name's sort, and whether it is existential.
    bound: FxHashMap<Name, (Sort, bool)>,
    forall: Vec<syntax::Variable>,
}

impl Scope<'_> {
    fn bind_existential(&mut self, variable: &syntax::Variable) -> Result<()> {
        let syntax::Variable { name, sort } = variable;
        self.signature.require_sort(sort)?;
        match self.bound.insert(name.clone(), (sort.clone(), true)) {
            None => Ok(()),
            Some(_) => Err(Error::new(
                ErrorKind::Name,
                format!("the existential `{name}` is listed twice"),
            )),
        }
    }

    fn mention(&mut self, variable: syntax::Variable, side: Side) -> Result<()> {
        let syntax::Variable { name, sort } = &variable;
        match self.bound.get(name) {
            Some((other, _)) if other != sort => Err(Error::new(
                ErrorKind::Sort,
                format!("`{name}` is used at two sorts, {other} and {sort}"),
            )),
            Some((_, true)) if side == Side::Left => Err(Error::new(
                ErrorKind::Name,
                format!("`{name}` is existential, so it can occur only on the right"),
            )),
            Some(_) => Ok(()),
            None => {
                self.signature.require_sort(sort)?;
                self.bound.insert(name.clone(), (sort.clone(), false));
                self.forall.push(variable);
                Ok(())
            }
        }
    }

    fn conjuncts(
        &mut self,
        given: impl IntoIterator<Item = Term>,
        side: Side,
    ) -> Result<Vec<syntax::Term>> {
        let mut conjuncts = Vec::new();
        for Term(conjunct) in given {
            if !matches!(conjunct.sort(), Sort::Prop | Sort::Heap) {
                let sort = conjunct.sort();
                let message =
                    format!("a conjunct must be a formula, but `{conjunct}` has sort {sort}");
                return Err(Error::new(ErrorKind::Sort, message));
            }
            if syntax::is_disjunct(&conjunct) {
                let message =
                    format!("`{conjunct}` is a disjunct, which stands only in `Op::Either`");
                return Err(Error::new(ErrorKind::Sort, message));
            }
            require_closed(&conjunct)?;
            self.check(&conjunct, side)?;
            if conjunct.op() != &Op::Emp {
                conjuncts.push(conjunct);
            }
        }
        syntax::side(conjuncts).map_err(|message| Error::new(ErrorKind::Limit, message))
    }

    fn check(&mut self, term: &syntax::Term, side: Side) -> Result<()> {
        match (term.op(), term.as_variable()) {
            (_, Some(variable)) => self.mention(variable, side)?,
            (Op::Symbol(symbol), _) => {
                self.signature.require_symbol(symbol)?;
                (term.sort_arguments().iter())
                    .try_for_each(|it| self.signature.require_sort(it))?;
            }
            (Op::Forall(binder) | Op::Exists(binder), _) => {
                self.signature.require_sort(&binder.sort)?
            }
            (Op::Nil, _) => self.signature.require_sort(term.sort())?,
            _ => {}
        }
        term.args().iter().try_for_each(|arg| self.check(arg, side))
    }
}
