//! Entailments with cases and wands, and the plans by which they are proved.

use crate::derive::terms::{Names, Substitution, equal, is_constructor, mentions_any};
use crate::derive::terms::{falsity, name_of, operands, sides, variables_of};
use crate::{Condition, Op, Symbol, Term, Variable};
use std::sync::Arc;

/// `exists variables, conjuncts ** wand`.
#[derive(Clone, Debug, Default)]
pub struct Heap {
    /// The bound variables.
    pub exists: Vec<Variable>,
    /// Facts and atoms.
    pub conjuncts: Vec<Term>,
    /// Memory that gives one of the statement's cases, once, in exchange for its premise.
    pub wand: Option<Arc<Statement>>,
}

/// `forall variables, premise |- case || case ...`.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The universal variables.
    pub variables: Vec<Variable>,
    /// Facts and atoms.
    pub premise: Vec<Term>,
    /// The disjuncts of the conclusion.
    pub cases: Vec<Heap>,
}

/// A statement that holds.
#[derive(Debug)]
pub struct Law {
    /// What it is about, as part of a name.
    pub name: String,
    /// How many sort variables it has.
    pub sorts: usize,
    /// What it says.
    pub statement: Statement,
    /// Why it holds.
    pub reason: Reason,
}

/// Why a law holds.
#[derive(Debug)]
pub enum Reason {
    /// It lists the cases of this predicate's definition.
    Unfolding(Symbol),
    /// Its premise is one of those cases.
    Folding(Symbol),
    /// It is the lemma of this name in the Rocq theory.
    Theory(&'static str),
    /// It is the hypothesis of the enclosing induction on a list or a number.
    Hypothesis,
    /// The prover finds its proof by this plan.
    Plan(Plan),
}

/// What the prover cannot work out alone.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub(crate) induction: Option<Induction>,
    /// Laws to apply to the premise, and then to what is owned inside the conclusion's wand.
    pub(crate) moves: [Vec<Move>; 2],
    /// Laws that build one atom, besides the definitions.
    pub(crate) hints: Vec<Arc<Law>>,
    /// Whether it matters that cells are apart and not at null.
    pub(crate) cells: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Induction {
    /// On the derivation of the premise's first atom, whose arguments are distinct variables.
    FirstAtom,
    /// On the first variable: a list, or a number that the premise says is not negative.
    FirstVariable,
}

/// A law to apply. Matching finds the variables that `given` leaves open.
#[derive(Clone, Debug)]
pub struct Move {
    pub law: Arc<Law>,
    pub given: Substitution,
}

impl Heap {
    pub(crate) fn of(conjuncts: Vec<Term>) -> Heap {
        Heap {
            conjuncts,
            ..Heap::default()
        }
    }

    /// `conjuncts`, with all their variables bound but the `free` ones.
    pub(crate) fn over(free: &[Variable], conjuncts: Vec<Term>) -> Heap {
        let mut exists = variables_of(&conjuncts);
        exists.retain(|variable| !free.contains(variable));
        Heap {
            exists,
            conjuncts,
            wand: None,
        }
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.conjuncts.iter().filter(|it| it.is_spatial())
    }

    pub(crate) fn facts(&self) -> impl Iterator<Item = &Term> {
        self.conjuncts.iter().filter(|it| !it.is_spatial())
    }

    /// Whether it owns no memory.
    pub(crate) fn is_empty(&self) -> bool {
        self.atoms().next().is_none()
    }

    /// Whether none of its bound variables occurs in `term`.
    pub(crate) fn is_free(&self, term: &Term) -> bool {
        !mentions_any(term, &self.exists)
    }

    /// Its conjuncts under `values`, with a variable from `names` for each bound one.
    pub(crate) fn instance(&self, values: &Substitution, names: &mut Names) -> Heap {
        let mut values = values.clone();
        let mut exists = Vec::new();
        for old in &self.exists {
            let new = names.variable(&old.name, &old.sort.instantiate(&values.sorts));
            values.set(&Term::var(old), &Term::var(&new));
            exists.push(new);
        }
        Heap {
            exists,
            ..Heap::of(values.apply_all(&self.conjuncts))
        }
    }

    /// The same heap with conjunctions and equations between constructors taken apart, and with
    /// each bound variable that an equation defines replaced by its value. If its facts clash, it
    /// is just `false`.
    pub(crate) fn solved(mut self) -> Heap {
        let mut position = 0;
        while let Some(fact) = self.conjuncts.get(position).cloned() {
            let definition = sides(&fact).find(|(variable, value)| {
                let bound = variable.as_variable().filter(|it| self.exists.contains(it));
                bound.is_some_and(|it| !value.mentions(&it.name))
            });
            let parts = match (fact.op(), fact.args()) {
                (Op::False, _) => return Heap::of(vec![fact]),
                (Op::True, _) => Vec::new(),
                (Op::And, _) => operands(&Op::And, &fact),
                (Op::Eq, [a, b]) if a == b => Vec::new(),
                (Op::Eq, [a, b]) if is_constructor(a) && is_constructor(b) => {
                    let pairs = a.args().iter().zip(b.args());
                    match a.op() == b.op() {
                        true => pairs.map(|(a, b)| equal(a, b)).collect(),
                        false => vec![falsity()],
                    }
                }
                _ => {
                    position += 1;
                    if let Some((variable, value)) = definition {
                        self.exists.retain(|it| Some(&it.name) != name_of(variable));
                        let values = Substitution::one(variable, value);
                        (self.conjuncts, position) = (values.apply_all(&self.conjuncts), 0);
                    }
                    continue;
                }
            };
            self.conjuncts.splice(position..=position, parts);
        }
        let used = variables_of(&self.conjuncts);
        self.exists.retain(|variable| used.contains(variable));
        self
    }

    /// Whether [`Heap::solved`] found its facts to clash.
    pub(crate) fn is_false(&self) -> bool {
        self.conjuncts
            .first()
            .is_some_and(|it| *it.op() == Op::False)
    }
}

impl Statement {
    /// `premise |- cases`, for all the variables of the premise.
    pub(crate) fn new(premise: Vec<Term>, cases: Vec<Heap>) -> Statement {
        Statement {
            variables: variables_of(&premise),
            premise,
            cases,
        }
    }

    /// `premise |- atom`, for all the variables of both.
    pub(crate) fn folding(premise: Vec<Term>, atom: &Term) -> Statement {
        Statement {
            variables: variables_of([atom].into_iter().chain(&premise)),
            premise,
            cases: vec![Heap::of(vec![atom.clone()])],
        }
    }

    /// The soundness condition of a rule that has no `same_head` check.
    pub(crate) fn of_condition(condition: Condition) -> Statement {
        let wand = Statement {
            variables: condition.bound,
            premise: condition.right_added,
            cases: vec![Heap::of(condition.right_erased)],
        };
        Statement {
            variables: condition.free,
            premise: [condition.assumed, condition.left_erased].concat(),
            cases: vec![Heap {
                exists: condition.fresh,
                conjuncts: condition.left_added,
                wand: Some(Arc::new(wand)),
            }],
        }
    }

    /// Its conclusion, if that is one atom and nothing else.
    pub(crate) fn product(&self) -> Option<&Term> {
        match self.cases.as_slice() {
            [heap] if heap.exists.is_empty() && heap.wand.is_none() => match &heap.conjuncts[..] {
                [atom] if atom.is_spatial() => Some(atom),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Law {
    pub(crate) fn new(
        name: String,
        sorts: usize,
        statement: Statement,
        reason: Reason,
    ) -> Arc<Law> {
        Arc::new(Law {
            name,
            sorts,
            statement,
            reason,
        })
    }

    /// A move that applies it wherever it first fits.
    pub(crate) fn anywhere(self: &Arc<Law>) -> Move {
        self.with(Substitution::default())
    }

    /// A move that applies it to `atom`. The first conjunct of its premise is on variables.
    pub(crate) fn on(self: &Arc<Law>, atom: &Term) -> Move {
        self.with(Substitution::between(&self.statement.premise[0], atom))
    }

    pub(crate) fn with(self: &Arc<Law>, given: Substitution) -> Move {
        Move {
            law: self.clone(),
            given,
        }
    }
}

impl Plan {
    /// The plan that applies `moves` to the premise.
    pub(crate) fn first(moves: impl IntoIterator<Item = Move>) -> Plan {
        Plan {
            moves: [moves.into_iter().collect(), Vec::new()],
            ..Plan::default()
        }
    }

    pub(crate) fn by(induction: Induction) -> Plan {
        Plan {
            induction: Some(induction),
            ..Plan::default()
        }
    }

    /// This plan, with `moves` for the inside of the wand.
    pub(crate) fn then(mut self, moves: impl IntoIterator<Item = Move>) -> Plan {
        self.moves[1].extend(moves);
        self
    }

    pub(crate) fn using(mut self, hints: &[Arc<Law>]) -> Plan {
        self.hints.extend_from_slice(hints);
        self
    }

    pub(crate) fn with_cells(mut self) -> Plan {
        self.cells = true;
        self
    }
}
