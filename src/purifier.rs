//! Running the strategies of a set of libraries on goals.

use crate::term::terms;
use crate::{Entailment, Error, Library, Outcome, Result, Signature, Term, linked};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use stellis_runtime::{Engine, Options, registry};
use stellis_syntax as syntax;

/// Purifies `goal` with the strategies of its signature: those of its libraries and of its file.
///
/// The libraries are prepared once, on first use. For frame inference, a step limit or a solver
/// of your own, use a [`Purifier`].
pub fn purify(goal: &Entailment) -> Outcome {
    let engine = goal.libraries.engine(&goal.inner.signature);
    Outcome::of(goal.clone(), engine, &Options::default())
}

type Solver = dyn Fn(&[Term], &Term) -> bool + Send + Sync;

/// A set of libraries and options, ready to run goals. One serves any number of threads, and it
/// does not grow with the goals that it has seen.
///
/// It applies its own libraries' strategies, whatever libraries the goal's signature holds, and
/// the goal's own strategies: those of its file, of the files that this uses, and of
/// [`Signature::parse_declarations`].
///
/// - The symbols of a library that only the goal has get no strategies of their own.
/// - A library that only the purifier has is added to the signature of the outcome. If it would give
///   one of the goal's names a second meaning, it is left out for that goal.
///
/// ```
/// use stellis::{Purifier, Term, libs};
///
/// let purifier = Purifier::new([libs::common::LIBRARY])?;
/// let goal = "data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(q, v)".parse()?;
/// let frame = purifier.infer_frame(&goal).frame().expect("the cell is there");
/// assert_eq!(frame.conjuncts()[0].to_string(), "data_at(p, 1)");
/// assert_eq!(frame.witnesses()[0].1, Term::int(2));
/// # Ok::<(), stellis::Error>(())
/// ```
#[derive(Clone)]
pub struct Purifier {
    /// Closed under `use`.
    libraries: Arc<[Library]>,
    signature: Signature,
    max_steps: Option<usize>,
    solver: Option<Arc<Solver>>,
    /// The last signature that needed an engine of its own. Goals tend to share theirs.
    widened: Arc<Mutex<Option<Widened>>>,
}

struct Widened {
    from: Arc<syntax::Signature>,
    to: Signature,
    engine: Arc<Engine>,
}

impl Purifier {
    /// The purifier with the strategies of `libraries` and of all that they use.
    ///
    /// It is an error if two of them have one name, or declare one name.
    pub fn new(libraries: impl IntoIterator<Item = Library>) -> Result<Purifier> {
        let libraries: Vec<Library> = libraries.into_iter().collect();
        let signature = linked::signature(&libraries)?;
        Ok(Purifier {
            libraries: registry::closure(&libraries)
                .map_err(Error::library)?
                .into(),
            signature,
            max_steps: None,
            solver: None,
            widened: Arc::default(),
        })
    }

    /// Stops each run after `steps` steps, with [`Status::Limit`](crate::Status::Limit). The default
    /// is 10,000, and 50 more for each conjunct of the goal.
    #[must_use]
    pub fn with_max_steps(mut self, steps: usize) -> Purifier {
        self.max_steps = Some(steps);
        self
    }

    /// Asks `solver(premises, fact)` each `infer` query that the built-in solver cannot prove.
    ///
    /// `true` must mean that the fact follows from the premises, which are the pure conjuncts on
    /// the left; `false` may mean "unknown". Stellis takes that on trust: such a side condition
    /// [is assumed](crate::SideCondition::is_assumed), and is an open premise of the certificate.
    #[must_use]
    pub fn with_solver(
        mut self,
        solver: impl Fn(&[Term], &Term) -> bool + Send + Sync + 'static,
    ) -> Purifier {
        self.solver = Some(Arc::new(solver));
        self
    }

    /// Applies strategies to `goal` until none fits.
    pub fn purify(&self, goal: &Entailment) -> Outcome {
        self.run(goal, false)
    }

    /// Like [`Purifier::purify`], but the left side may keep the memory that the right does not ask
    /// for. [`Outcome::frame`] has the result.
    pub fn infer_frame(&self, goal: &Entailment) -> Outcome {
        self.run(goal, true)
    }

    fn run(&self, goal: &Entailment, frame: bool) -> Outcome {
        let oracle = |premises: &[syntax::Term], fact: &syntax::Term| -> bool {
            (self.solver.as_ref()).is_some_and(|it| it(&terms(premises), &Term(fact.clone())))
        };
        let options = Options {
            max_steps: self.max_steps,
            frame,
            oracle: self.solver.as_ref().map(|_| &oracle as _),
        };
        let (own, signature) = (&self.libraries, &goal.inner.signature);
        if own.iter().all(|library| goal.libraries.contains(library)) {
            if own.len() == goal.libraries.len() {
                return Outcome::of(goal.clone(), goal.libraries.engine(signature), &options);
            } else if signature.locals().is_empty() {
                let engine = self.signature.libraries.engine(&self.signature.inner);
                return Outcome::of(goal.clone(), engine, &options);
            }
        }
        let (signature, engine) = self.widen(&goal.signature());
        Outcome::of(signature.wrap(goal.inner.clone()), &engine, &options)
    }

    /// A signature with the goal's names and this purifier's, and the engine to use in it.
    fn widen(&self, signature: &Signature) -> (Signature, Arc<Engine>) {
        let mut last = self.widened.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|last| !Arc::ptr_eq(&last.from, &signature.inner));
        let widened = last.get_or_insert_with(|| {
            let (to, kept) = signature.widened(&self.libraries);
            Widened {
                from: signature.inner.clone(),
                engine: linked::engine(&kept, &to.inner),
                to,
            }
        });
        (widened.to.clone(), widened.engine.clone())
    }
}

impl fmt::Debug for Purifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Purifier")
            .field("libraries", &self.libraries)
            .field("max_steps", &self.max_steps)
            .finish_non_exhaustive()
    }
}
