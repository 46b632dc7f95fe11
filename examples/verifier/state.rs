//! Symbolic states, and the two questions that the verifier asks Stellis about them: "what is left
//! if I take this?" and "is this all that there is?".

use crate::ast::{Annotation, Problem};
use stellis::{Entailment, Outcome, Purifier, Signature, Sort, Status, Term, Variable};

/// The values of some names.
pub type Bindings = Vec<(Variable, Term)>;

/// What is known on one path through a function.
#[derive(Clone, Default)]
pub struct State {
    /// The program variables in scope.
    pub locals: Bindings,
    /// The pure facts, and the memory that is owned.
    pub conjuncts: Vec<Term>,
    /// Every symbolic value so far.
    values: Vec<Variable>,
}

/// `exists bound, conjuncts`, over the symbolic values of a state.
pub struct Assertion {
    /// Each variable as it is written, and the new one that stands for it.
    pub bound: Vec<(Variable, Variable)>,
    pub conjuncts: Vec<Term>,
}

impl State {
    /// A new symbolic value, named after `like`.
    pub fn fresh(&mut self, like: &str, sort: Sort) -> stellis::Result<Variable> {
        let (mut name, mut number) = (like.to_owned(), 0);
        while self.values.iter().any(|it| it.name() == name) {
            number += 1;
            name = format!("{}_{number}", like.trim_end_matches('\''));
        }
        let variable = Variable::new(&name, sort)?;
        self.values.push(variable.clone());
        Ok(variable)
    }

    /// Adds `assertion`, and gives the values of its bound variables.
    pub fn assume(&mut self, assertion: Assertion) -> Bindings {
        self.conjuncts.extend(assertion.conjuncts);
        let bound = assertion.bound.into_iter();
        bound
            .map(|(written, new)| (written, Term::from(&new)))
            .collect()
    }
}

/// A check that failed, or an error from Stellis.
pub enum Failure {
    /// No frame was found.
    Stuck(Box<Outcome>),
    /// The whole state was not shown to be what is wanted.
    Unlike(Box<Outcome>),
    Error(stellis::Error),
}

impl From<stellis::Error> for Failure {
    fn from(error: stellis::Error) -> Failure {
        Failure::Error(error)
    }
}

/// The logic of one program.
pub struct Logic {
    signature: Signature,
    purifier: Purifier,
}

impl Logic {
    /// The libraries that `preamble` uses, and its declarations.
    pub fn new(preamble: &[Annotation]) -> Result<Logic, Problem> {
        let mut libraries = vec![stellis::libs::common::LIBRARY];
        let mut declarations = Vec::new();
        for annotation in preamble {
            let Some(names) = annotation.text.trim().strip_prefix("use ") else {
                declarations.push(annotation);
                continue;
            };
            for name in names.trim_end_matches(';').split(',') {
                libraries.push(stellis::library(name.trim()).map_err(|it| annotation.problem(it))?);
            }
        }
        let clash = |error: stellis::Error| -> Problem { Problem::new(1, error) };
        let mut signature = Signature::new(libraries.clone()).map_err(clash)?;
        for annotation in declarations {
            (signature.parse_declarations(&annotation.text))
                .map_err(|it| annotation.problem(it))?;
        }
        let purifier = Purifier::new(libraries).map_err(clash)?;
        Ok(Logic {
            signature,
            purifier,
        })
    }

    /// The meaning of `annotation` in `state`, where its free names have the values in `scope`.
    pub fn read(
        &self,
        state: &mut State,
        annotation: &Annotation,
        scope: &Bindings,
    ) -> Result<Assertion, Problem> {
        let mut read = || -> stellis::Result<Assertion> {
            let names: Vec<Variable> = scope.iter().map(|(name, _)| name.clone()).collect();
            let (exists, conjuncts) = self.signature.parse_assertion(&annotation.text, &names)?;
            let (mut values, mut bound) = (scope.clone(), Vec::new());
            for written in exists {
                let new = state.fresh(written.name(), written.sort())?;
                values.push((written.clone(), Term::from(&new)));
                bound.push((written, new));
            }
            let conjuncts = conjuncts.iter().map(|it| it.substitute(&values));
            Ok(Assertion {
                bound,
                conjuncts: conjuncts.collect::<stellis::Result<_>>()?,
            })
        };
        read().map_err(|error| annotation.problem(error))
    }

    fn goal(&self, state: &State, wanted: &Assertion) -> stellis::Result<Entailment> {
        let exists: Vec<Variable> = wanted.bound.iter().map(|(_, new)| new.clone()).collect();
        let others = state
            .values
            .iter()
            .filter(|it| !exists.contains(it))
            .cloned();
        Entailment::new(
            &self.signature,
            state.conjuncts.clone(),
            exists.clone(),
            wanted.conjuncts.clone(),
        )?
        .with_universals(others)
    }

    /// Takes the memory of `wanted` out of `state`, by frame inference. Gives the values of its
    /// bound variables, and the pure goal that is left to prove, if any.
    pub fn take(
        &self,
        state: &mut State,
        wanted: &Assertion,
    ) -> Result<(Bindings, Option<Entailment>), Failure> {
        let outcome = self.purifier.infer_frame(&self.goal(state, wanted)?);
        let frame = outcome
            .frame()
            .ok_or_else(|| Failure::Stuck(outcome.into()))?;
        // The caller must prove that the open existentials have values that meet the obligations.
        // From here on they stand for such values.
        state.conjuncts = [frame.conjuncts(), frame.obligations()].concat();
        state
            .values
            .extend(frame.fresh().into_iter().chain(frame.open()));
        let witnesses = frame.witnesses();
        state
            .values
            .extend(witnesses.iter().map(|(name, _)| name.clone()));
        let mut values = Vec::new();
        for (written, new) in &wanted.bound {
            values.push((written.clone(), Term::from(new).substitute(&witnesses)?));
        }
        Ok((
            values,
            (!frame.obligations().is_empty()).then(|| frame.pure_goal()),
        ))
    }

    /// Checks that `state` is `wanted`, with no memory to spare. Gives the pure goal that is left to
    /// prove, if any.
    pub fn entails(
        &self,
        state: &State,
        wanted: &Assertion,
    ) -> Result<Option<Entailment>, Failure> {
        let outcome = self.purifier.purify(&self.goal(state, wanted)?);
        match outcome.status() {
            Status::Proved => Ok(None),
            Status::Purified => Ok(Some(outcome.residual())),
            _ => Err(Failure::Unlike(outcome.into())),
        }
    }
}
