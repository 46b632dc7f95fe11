//! The runs of the engine on one obligation.
//!
//! The engine takes microseconds, so each obligation is tried in each way with more and more phases
//! of rules, and the best run that Rocq has not rejected is taken.

use crate::development::Reason;
use crate::file::{Theorem, theorem_name};
use crate::obligation::Way;
use crate::residual::Reader;
use crate::rules::QUICK;
use crate::vocabulary::Vocabulary;
use crate::{Loaded, Obligation, Verdict};
use rustc_hash::FxHashMap;
use stellis_rocq::certificate::{Certificate, Claim};
use stellis_rocq::text::{Printer, lemma_name};
use stellis_syntax::trace::{Derivation, Status};
use stellis_syntax::{Library, Op};

/// One run of the engine.
struct Attempt {
    way: usize,
    phases: Vec<usize>,
    derivation: Derivation,
    /// What it leaves, in the terms of the development.
    residuals: Option<Vec<String>>,
    /// Whether Rocq proves all of those with the binding's `finish`.
    is_finished: bool,
}

/// An obligation, with the runs that Rocq has not rejected.
pub struct Goal {
    ways: Vec<Way>,
    /// The tries that are yet to be made, last first.
    pending: Vec<(usize, Vec<usize>)>,
    attempts: Vec<Attempt>,
    failure: Option<Verdict>,
}

impl Attempt {
    /// Why a strategy that it uses cannot be, if one cannot.
    fn fault<'r>(&self, rejected: &'r FxHashMap<String, Reason>) -> Option<&'r Reason> {
        let mut pending = vec![&self.derivation];
        while let Some(derivation) = pending.pop().filter(|_| !rejected.is_empty()) {
            if let Some(why) = derivation
                .steps
                .iter()
                .find_map(|it| rejected.get(&lemma_name(&it.strategy().name)))
            {
                return Some(why);
            }
            pending.extend(
                derivation
                    .branching
                    .iter()
                    .flat_map(|it| &it.cases)
                    .map(|it| &it.derivation),
            );
        }
        None
    }

    fn open(&self) -> impl Iterator<Item = &Derivation> {
        self.derivation
            .leaves()
            .into_iter()
            .filter(|it| it.status != Status::Proved)
    }

    /// Smaller is better. A residual that asks for `false` comes from a wrong guess.
    fn rank(&self) -> (Status, bool, usize) {
        let wanted = || self.open().flat_map(|it| &it.residual.right);
        (
            self.derivation.status,
            wanted().any(|it| *it.op() == Op::False),
            wanted().count(),
        )
    }
}

impl Goal {
    pub fn new(read: Result<Vec<Way>, Reason>, phases: usize) -> Goal {
        let (ways, failure) = match read {
            Ok(ways) => (ways, None),
            Err(why) => (Vec::new(), Some(Verdict::Unread(why))),
        };
        let quick = (0..ways.len())
            .filter(|&it| ways[it].drops_memory())
            .map(|it| (it, vec![QUICK]));
        let growing = (0..=phases).flat_map(|count| {
            (0..ways.len()).map(move |way| (way, Vec::from_iter((QUICK + 1..).take(count))))
        });
        let mut pending = Vec::from_iter(quick.chain(growing));
        pending.reverse();
        Goal {
            ways,
            pending,
            attempts: Vec::new(),
            failure,
        }
    }

    /// Makes tries until one proves it, and puts the best first.
    pub fn advance(&mut self, loaded: &dyn Loaded, rejected: &FxHashMap<String, Reason>) {
        loop {
            if let Some(why) = self
                .attempts
                .iter()
                .filter(|it| it.derivation.status == Status::Proved)
                .find_map(|it| it.fault(rejected))
            {
                self.failure = Some(Verdict::Rejected(why.clone()));
            }
            self.attempts.retain(|it| it.fault(rejected).is_none());
            self.attempts.sort_by_key(Attempt::rank);
            if self
                .attempts
                .first()
                .is_some_and(|it| it.derivation.status == Status::Proved)
            {
                return;
            }
            let Some((way, phases)) = self.pending.pop() else {
                return;
            };
            match loaded.run(&self.ways[way].goal(&phases)) {
                // Dropping memory early loses what it implies, so such a run leaves no fair residual.
                Ok(derivation) if phases == [QUICK] && derivation.status != Status::Proved => {}
                Ok(derivation) => self.attempts.push(Attempt {
                    way,
                    phases,
                    derivation,
                    residuals: None,
                    is_finished: false,
                }),
                Err(why) => self.failure = Some(Verdict::Unread(why)),
            }
        }
    }

    /// Gives up the best run, and with it the others of the same way, which would fare no better.
    pub fn reject(&mut self, why: &str, rejected: &FxHashMap<String, Reason>) {
        let Some(best) = self
            .attempts
            .first()
            .filter(|it| it.fault(rejected).is_none())
        else {
            return;
        };
        let way = best.way;
        self.attempts.retain(|it| it.way != way);
        self.pending.retain(|it| it.0 != way);
        self.failure = Some(Verdict::Rejected(why.to_owned()));
    }

    /// Spells the residuals of the best run, and has Rocq try them.
    pub fn explain(&mut self, vocabulary: &mut Vocabulary<'_>, library: &Library, module: &str) {
        let Some(best) = self
            .attempts
            .first_mut()
            .filter(|it| it.residuals.is_none())
        else {
            return;
        };
        let (printer, module) = (Printer::of(library), format!("{module}.Proofs"));
        let types = &self.ways[best.way].types;
        let mut spell = |leaf: &Derivation| {
            let reader = Reader::new(vocabulary, &printer, &module);
            let statement = reader.statement(&leaf.residual, types)?;
            Some(
                vocabulary
                    .development
                    .pretty(&statement)
                    .unwrap_or_else(|| statement.to_string()),
            )
        };
        let residuals: Option<Vec<_>> = best.open().map(&mut spell).collect();
        let is_pure = best.derivation.status == Status::Purified;
        best.is_finished = is_pure
            && (residuals.as_ref())
                .is_some_and(|all| all.iter().all(|it| vocabulary.development.finishes(it)));
        best.residuals = residuals;
    }

    /// The theorem of the best run, if that proves it or leaves a pure residual that is wanted.
    pub fn theorem(&self, index: usize, obligation: &Obligation) -> Option<Theorem<'_>> {
        let best = self.attempts.first()?;
        let (way, derivation) = (&self.ways[best.way], &best.derivation);
        let is_reduced = derivation.status == Status::Purified && obligation.wants_residual;
        (derivation.status == Status::Proved || best.is_finished || is_reduced).then_some(())?;
        let certificate = Certificate {
            group: String::new(),
            name: obligation.name.clone(),
            theorem: format!("the'certificate{index}"),
            claim: Claim::of(derivation, None),
            derivation: derivation.clone(),
            libraries: Vec::new(),
        };
        Some(Theorem {
            index,
            way,
            phases: &best.phases,
            certificate,
            residuals: best.residuals.as_ref()?,
            is_finished: best.is_finished,
        })
    }

    pub fn verdict(&self, index: usize, obligation: &Obligation, module: &str) -> Verdict {
        let lemma = format!("{module}.Obligations.{}", theorem_name(&obligation.name));
        match (
            self.theorem(index, obligation),
            self.attempts.first(),
            &self.failure,
        ) {
            (Some(theorem), ..) if theorem.residuals.is_empty() || theorem.is_finished => {
                Verdict::Proved(lemma)
            }
            (Some(theorem), ..) => Verdict::Reduced(lemma, theorem.residuals.to_vec()),
            (_, _, Some(failure @ Verdict::Rejected(_))) | (_, None, Some(failure)) => {
                failure.clone()
            }
            (_, best, _) => Verdict::Open(best.map_or(Vec::new(), |best| {
                let plain = || best.open().map(|it| it.residual.to_string()).collect();
                best.residuals.clone().unwrap_or_else(plain)
            })),
        }
    }
}
