//! The evidence for each "yes" of the solver, as plain data that a certificate can replay.
//!
//! A *nogood* is a list of literals that cannot all hold. A refutation is a list of nogoods, each
//! valid by one rule, that ends with the empty one.
//!
//! The types are generic in how they refer to a term. The solver fills them with its own handles,
//! and a [`Justification`] with positions in its table of terms.

use crate::Term;
use smallvec::SmallVec;
use std::ops::Not;

/// Why a formula follows from some facts.
#[derive(Clone, Debug)]
pub struct Justification {
    /// The terms that `evidence` refers to: the premises, then the goal, then the rest.
    pub terms: Vec<Term>,
    /// How many of them are premises.
    pub premises: usize,
    /// The Skolem constants in them, each after those that its quantifier mentions.
    pub skolems: Vec<Skolem>,
    /// The argument.
    pub evidence: Evidence<usize, Refutation<usize>>,
}

impl Justification {
    /// The assumed facts that it uses, exactly as they were assumed.
    pub fn premises(&self) -> &[Term] {
        &self.terms[..self.premises]
    }

    /// The formula that it proves.
    pub fn goal(&self) -> &Term {
        &self.terms[self.premises]
    }
}

/// A name for an example of an `exists` if it holds, or for a counterexample to a `forall` if it
/// fails. Every sort has a value, so there is always something to name.
#[derive(Clone, Copy, Debug)]
pub struct Skolem {
    /// The position of the name: a variable that is not in the goal.
    pub constant: usize,
    /// The position of the quantified formula.
    pub quantifier: usize,
}

/// The three forms of an argument.
#[derive(Clone, Debug)]
pub enum Evidence<T, R> {
    /// The goal is this fact, or this equation or disequation turned round.
    Assumed(T),
    /// The goal is `true` or `t == t`, or compares terms that differ by a constant.
    Evident,
    /// The facts refute the negation of the goal.
    Refuted(R),
}

/// A derivation of the empty nogood.
#[derive(Clone, Debug)]
pub struct Refutation<T> {
    /// Each nogood, after those that it follows from.
    pub nogoods: Vec<Nogood<T>>,
    /// The products that its arithmetic treats as atoms.
    pub opaque: Vec<T>,
}

/// Literals that cannot all hold.
#[derive(Clone, Debug)]
pub struct Nogood<T> {
    /// The literals, in the order that `rule` expects.
    pub literals: SmallVec<[Literal<T>; 4]>,
    /// Why they cannot.
    pub rule: Rule<T>,
}

/// A formula or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal<T> {
    /// The formula.
    pub atom: T,
    /// Whether it is asserted, or else denied.
    pub holds: bool,
}

/// The literal that asserts `atom`.
#[inline]
pub fn yes<T>(atom: T) -> Literal<T> {
    Literal { atom, holds: true }
}

/// The literal that denies `atom`.
#[inline]
pub fn no<T>(atom: T) -> Literal<T> {
    Literal { atom, holds: false }
}

impl<T> Not for Literal<T> {
    type Output = Literal<T>;
    #[inline]
    fn not(self) -> Literal<T> {
        Literal {
            atom: self.atom,
            holds: !self.holds,
        }
    }
}

/// Why a nogood is valid.
#[derive(Clone, Debug)]
pub enum Rule<T> {
    /// Its one literal contradicts this fact.
    Fact(T),
    /// Its one literal contradicts the negation of the goal.
    Goal,
    /// Its comparisons have no rational solution, or it rounds one of them.
    Arithmetic,
    /// By congruence, and because constructors are injective and distinct.
    Congruence,
    /// Equations, then a predicate that holds, then a congruent one that fails.
    Transport,
    /// Its one literal equates a term with constructors around that term, along this path.
    Acyclic(Vec<Descent>),
    /// An instance of a lemma of the theory, which concludes that the last literal fails.
    Lemma(&'static str, SmallVec<[T; 6]>),
    /// An instance of a lemma of the theory, which states the nogood itself.
    Classical(&'static str, SmallVec<[T; 6]>),
    /// A `forall` holds, and its body at these values fails.
    Instance(SmallVec<[T; 6]>),
    /// The body of an `exists` at these values holds, and the `exists` fails.
    Example(SmallVec<[T; 6]>),
    /// An `exists` that holds and its body at this Skolem constant, or that body and a `forall` that
    /// fails.
    Skolem(T),
    /// Induction on this list: a claim holds of `nil`, there are no `a` and `t` such that it holds of
    /// `t` and fails of `cons(a, t)`, and it fails of the list.
    Induction(T),
    /// Its one literal denies that a value is built by one of the constructors of its sort.
    Cases,
    /// An equation, or an implication, whose sides are the same once a definition is unfolded.
    Definition,
    /// A literal and its negation. It forces a case split, and is never part of a refutation.
    Split,
    /// Its literals lead to a conflict by these steps.
    Propagation(Vec<Propagation<T>>),
}

/// One step down into a constructor term.
#[derive(Clone, Copy, Debug)]
pub struct Descent {
    /// How many constructors the sort has.
    pub constructors: usize,
    /// Which of them this is.
    pub constructor: usize,
    /// How many arguments it has.
    pub arity: usize,
    /// Which of them is taken.
    pub argument: usize,
}

/// Unit propagation: all but one literal of an earlier nogood hold, so that one fails.
#[derive(Clone, Copy, Debug)]
pub struct Propagation<T> {
    /// The position of that nogood.
    pub nogood: u32,
    /// The literal that fails; `None` in the last step, where all hold.
    pub fails: Option<Literal<T>>,
}

impl<T: Copy> Refutation<T> {
    /// The same refutation, with each reference to a term translated by `f`.
    pub fn map<U>(&self, f: &mut impl FnMut(T) -> U) -> Refutation<U> {
        let nogoods = self.nogoods.iter().map(|nogood| Nogood {
            literals: nogood.literals.iter().map(|it| it.map(f)).collect(),
            rule: nogood.rule.map(f),
        });
        Refutation {
            nogoods: nogoods.collect(),
            opaque: self.opaque.iter().map(|&product| f(product)).collect(),
        }
    }
}

impl<T: Copy> Literal<T> {
    fn map<U>(self, f: &mut impl FnMut(T) -> U) -> Literal<U> {
        Literal {
            atom: f(self.atom),
            holds: self.holds,
        }
    }
}

impl<T: Copy> Rule<T> {
    fn map<U>(&self, f: &mut impl FnMut(T) -> U) -> Rule<U> {
        match self {
            Rule::Fact(fact) => Rule::Fact(f(*fact)),
            Rule::Goal => Rule::Goal,
            Rule::Arithmetic => Rule::Arithmetic,
            Rule::Congruence => Rule::Congruence,
            Rule::Transport => Rule::Transport,
            Rule::Acyclic(path) => Rule::Acyclic(path.clone()),
            Rule::Lemma(name, args) => Rule::Lemma(name, args.iter().map(|&arg| f(arg)).collect()),
            Rule::Classical(name, args) => {
                Rule::Classical(name, args.iter().map(|&arg| f(arg)).collect())
            }
            Rule::Instance(values) => {
                Rule::Instance(values.iter().map(|&value| f(value)).collect())
            }
            Rule::Example(values) => Rule::Example(values.iter().map(|&value| f(value)).collect()),
            Rule::Skolem(constant) => Rule::Skolem(f(*constant)),
            Rule::Induction(list) => Rule::Induction(f(*list)),
            Rule::Cases => Rule::Cases,
            Rule::Definition => Rule::Definition,
            Rule::Split => Rule::Split,
            Rule::Propagation(steps) => {
                let steps = steps.iter().map(|step| Propagation {
                    nogood: step.nogood,
                    fails: step.fails.map(|literal| literal.map(f)),
                });
                Rule::Propagation(steps.collect())
            }
        }
    }
}
