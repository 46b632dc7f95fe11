//! One goal file, from its obligations to a Rocq file that proves them.
//!
//! The engine takes microseconds, so each obligation is tried in each way with more and more phases
//! of rules. If Rocq rejects part of the file, what is at fault is set aside and the next best runs
//! are taken, so that one obligation or rule loses no other.

use crate::binding::{Binding, Rule};
use crate::development::{Development, Reason, brief};
use crate::file::{Blame, File, Setting, Theorem, theorem_name};
use crate::obligation::{self, Way};
use crate::output::{BOUND, Output};
use crate::residual::Reader;
use crate::rules::{self, BASICS, QUICK, Strategy};
use crate::vocabulary::Vocabulary;
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use stellis_rocq::certificate::{Certificate, Claim};
use stellis_rocq::text::{self, Printer, lemma_name};
use stellis_syntax::trace::{Derivation, Status};
use stellis_syntax::{Library, Op};

/// How often a file is written again without what Rocq rejected.
const MAX_ROUNDS: usize = 8;

/// Checks the text of a goal file. An error has its line.
pub type Engine<'a> = &'a (dyn Fn(&str) -> Result<Box<dyn Loaded>, Vec<(u32, String)>> + Sync);

/// The declarations and strategies of a goal file.
pub trait Loaded {
    /// Those as a library.
    fn library(&self) -> Arc<Library>;
    /// Runs the engine on the text of an entailment.
    fn run(&self, goal: &str) -> Result<Derivation, String>;
}

/// A constant of type `Prop`.
pub struct Obligation {
    /// Its name.
    pub name: String,
    /// Whether a lemma from its pure residual is wanted, if it is not proved.
    pub wants_residual: bool,
}

/// What to prove.
pub struct Job<'a> {
    /// What the file of proofs is named after.
    pub name: &'a str,
    /// The commands that bring the obligations, and the names of the binding, into scope.
    pub header: String,
    /// The binding.
    pub binding: &'a Binding,
    /// The obligations.
    pub obligations: Vec<Obligation>,
    /// Rules beside those of the binding.
    pub rules: Vec<Rule>,
    /// Whether to prove all of those, and not just the ones that are used.
    pub proves_rules: bool,
}

/// What became of an obligation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The lemma of this name states it.
    Proved(String),
    /// The lemma of this name derives it from these pure statements.
    Reduced(String, Vec<String>),
    /// These statements are left of it.
    Open(Vec<String>),
    /// It cannot be read, for this reason.
    Unread(String),
    /// Rocq rejects its proof, with this message.
    Rejected(String),
}

/// What a job came to.
pub struct Proofs {
    /// The module of the proofs, under the logical path `Stellis`.
    pub module: String,
    /// One for each obligation.
    pub verdicts: Vec<Verdict>,
    /// For each rule of the job, why it cannot be used, if it cannot.
    pub rules: Vec<Option<String>>,
    /// The rules of the binding that cannot be used, each with the reason.
    pub unfit: Vec<(String, String)>,
    /// What the proofs rest on, if Rocq has checked them. The development has each of these itself.
    pub axioms: Vec<String>,
}

/// One run of the engine.
struct Attempt {
    way: usize,
    phases: Vec<usize>,
    derivation: Derivation,
    /// What it leaves, in the terms of the development.
    residuals: Option<Vec<String>>,
}

/// An obligation, with the runs that Rocq has not rejected.
struct Goal {
    ways: Vec<Way>,
    /// The tries that are yet to be made, last first.
    pending: Vec<(usize, Vec<usize>)>,
    attempts: Vec<Attempt>,
    failure: Option<Verdict>,
}

/// Proves what it can of `job`, in a file of `output`.
pub fn prove(job: &Job<'_>, engine: Engine<'_>, output: &Output) -> Result<Proofs> {
    let module = format!("{}_bound", text::identifier(job.name));
    let toplevel = output.rocq.toplevel("Reading")?;
    let development = Development::open(toplevel, &job.header)?;
    let mut vocabulary = Vocabulary::new(development, job.binding).map_err(Error::Rocq)?;
    let read = Vec::from_iter(
        job.obligations
            .iter()
            .map(|it| obligation::ways(&mut vocabulary, &it.name)),
    );
    let mut rules = Rules::read(job, &mut vocabulary);
    let loaded = rules.load(&mut vocabulary, engine)?;
    let library = loaded.library();
    let derived = text::lemmas(&library);
    let mut goals = Vec::from_iter(read.into_iter().map(|it| Goal::new(it, rules.phases)));
    let mut rejected: FxHashMap<String, Reason> = FxHashMap::default();
    let path = format!("{BOUND}/{module}.v");
    for _ in 0..MAX_ROUNDS {
        for goal in &mut goals {
            goal.advance(&*loaded, &rejected);
            goal.explain(&mut vocabulary, &library, &module);
        }
        if let Some(error) = vocabulary.development.stopped.take() {
            return Err(error);
        }
        let theorems = goals.iter().zip(&job.obligations).enumerate();
        let theorems =
            Vec::from_iter(theorems.filter_map(|(index, (goal, it))| goal.theorem(index, it)));
        let setting = Setting {
            vocabulary: &vocabulary,
            header: &job.header,
            library: &library,
            common: &output.common,
            strategies: &rules.strategies,
            derived: &derived,
        };
        let also = rules
            .strategies
            .iter()
            .filter(|it| job.proves_rules && it.rule.is_some_and(|rule| rule < job.rules.len()));
        let also = also
            .map(|it| &*it.name)
            .filter(|it| !rejected.contains_key(&lemma_name(it)));
        let file = File::new(&setting, &theorems, also);
        output.write(&path, &file.text())?;
        let said = if output.checks {
            output.rocq.compile(&path)?
        } else {
            Ok(String::new())
        };
        let message = match said {
            Ok(said) => {
                let verdict = |(index, (goal, it)): (usize, (&Goal, &Obligation))| {
                    goal.verdict(index, it, &module)
                };
                rules.reject(&rejected);
                let own = rules
                    .own
                    .iter()
                    .zip(rules.unusable.split_off(job.rules.len()));
                return Ok(Proofs {
                    verdicts: goals
                        .iter()
                        .zip(&job.obligations)
                        .enumerate()
                        .map(verdict)
                        .collect(),
                    axioms: axioms(&said, &mut vocabulary.development)?,
                    unfit: own
                        .filter_map(|(rule, why)| Some((rule.name.clone(), why?)))
                        .collect(),
                    rules: rules.unusable,
                    module,
                });
            }
            Err(message) => message,
        };
        let faults = faults(&file, output, &module)?;
        if faults.iter().all(|it| it.0 == Blame::Setting) {
            return Err(Error::Rocq(format!(
                "Rocq rejects `{path}`; does the binding fit? {}",
                brief(&message)
            )));
        }
        for (blame, why) in &faults {
            if let Blame::Lemma(name) = blame {
                rejected.entry(name.clone()).or_insert_with(|| why.clone());
            }
        }
        for (blame, why) in faults {
            if let Blame::Obligation(index) = blame {
                goals[index].reject(&why, &rejected);
            }
        }
    }
    Err(Error::Rocq(format!(
        "Rocq still rejects `{path}` after {MAX_ROUNDS} rounds of leaving parts out"
    )))
}

/// Gives the parts of `file` to the toplevel, which goes on after an error. Each fault is told once.
fn faults(file: &File, output: &Output, module: &str) -> Result<Vec<(Blame, Reason)>> {
    let mut toplevel = output.rocq.toplevel(module)?;
    toplevel.ask("Set Silent.")?.ok();
    let mut faults: Vec<(Blame, Reason)> = Vec::new();
    for (blame, text) in &file.parts[..file.parts.len() - 1] {
        let Err(why) = toplevel.ask(text)? else {
            continue;
        };
        if *blame == Blame::Setting && faults.is_empty() {
            break;
        }
        toplevel.ask("Abort All.")?.ok();
        if faults.iter().all(|it| it.0 != *blame) {
            faults.push((blame.clone(), brief(&why)));
        }
    }
    Ok(faults)
}

/// The names in what `Print Assumptions` has `said`. Each must be known without Stellis.
fn axioms(said: &str, development: &mut Development) -> Result<Vec<String>> {
    let listed = said.rsplit_once("Axioms:\n").map_or("", |it| it.1).lines();
    let names = listed.filter(|it| it.starts_with(|c: char| c.is_alphabetic() || c == '_'));
    let mut names =
        Vec::from_iter(names.filter_map(|it| Some(it.split([' ', ':']).next()?.to_owned())));
    names.sort();
    match names
        .iter()
        .find(|it| development.run(&format!("Check @{it}.")).is_err())
    {
        Some(name) => Err(Error::Rocq(format!(
            "the proofs rest on `{name}`, which is no axiom of the development"
        ))),
        None => Ok(names),
    }
}

/// The rules of the job, then those of the binding.
struct Rules {
    strategies: Vec<Strategy>,
    unusable: Vec<Option<Reason>>,
    /// Those of the binding.
    own: Vec<Rule>,
    /// How many phases there are, beside [`QUICK`].
    phases: usize,
}

impl Rules {
    fn read(job: &Job<'_>, vocabulary: &mut Vocabulary<'_>) -> Rules {
        let mut phases: Vec<String> = Vec::new();
        for phase in job
            .binding
            .rules
            .iter()
            .chain(&job.rules)
            .filter_map(|it| it.phase.clone())
        {
            if !phases.contains(&phase) {
                phases.push(phase);
            }
        }
        let mut this = Rules {
            strategies: Strategy::basic(),
            unusable: Vec::new(),
            own: Vec::new(),
            phases: phases.len(),
        };
        let mut add = |vocabulary: &mut Vocabulary<'_>, rule: &Rule| {
            let phase = phases.iter().position(|it| Some(it) == rule.phase.as_ref());
            let found = rules::strategies(
                vocabulary,
                rule,
                this.unusable.len(),
                phase.map(|it| QUICK + 1 + it),
            );
            this.unusable
                .push(found.map(|it| this.strategies.extend(it)).err());
        };
        job.rules.iter().for_each(|it| add(vocabulary, it));
        let own = job
            .binding
            .rules_for(|start| vocabulary.mentioned.iter().any(|it| it.starts_with(start)));
        own.iter().for_each(|it| add(vocabulary, it));
        Rules { own, ..this }
    }

    /// Has the engine check the declarations and strategies. A definition that it refuses leaves its
    /// symbol opaque, and a strategy that it refuses is left out.
    fn load(
        &mut self,
        vocabulary: &mut Vocabulary<'_>,
        engine: Engine<'_>,
    ) -> Result<Box<dyn Loaded>> {
        loop {
            let items = &mut vocabulary.items;
            let declared = items
                .iter()
                .map(|it| it.definition.as_ref().unwrap_or(&it.declaration));
            let lines = Vec::from_iter(
                declared
                    .chain(self.strategies.iter().map(|it| &it.text))
                    .map(|it| &**it),
            );
            let errors = match engine(&format!("{BASICS}\n{}\n", lines.join("\n"))) {
                Ok(loaded) => return Ok(loaded),
                Err(errors) => errors,
            };
            // The first mistake may be the cause of the others, unless it is in a strategy.
            let at = |line: u32| (line as usize).wrapping_sub(2);
            let (line, message) = errors.iter().min().cloned().unwrap_or_default();
            if items
                .get_mut(at(line))
                .is_some_and(|it| it.definition.take().is_some())
            {
                continue;
            }
            let position = |line: u32| {
                at(line)
                    .checked_sub(items.len())
                    .filter(|it| *it < self.strategies.len())
            };
            if position(line).is_none_or(|it| self.strategies[it].rule.is_none()) {
                return Err(Error::Rocq(format!(
                    "Stellis refuses its own translation: {message}"
                )));
            }
            for (line, message) in errors.iter().rev() {
                if let Some(rule) = position(*line).and_then(|it| self.strategies[it].rule) {
                    self.unusable[rule] = Some(message.clone());
                }
            }
            self.strategies
                .retain(|it| it.rule.is_none_or(|rule| self.unusable[rule].is_none()));
        }
    }

    fn reject(&mut self, rejected: &FxHashMap<String, Reason>) {
        for strategy in &self.strategies {
            if let Some((rule, why)) = strategy.rule.zip(rejected.get(&lemma_name(&strategy.name)))
            {
                self.unusable[rule] = Some(format!(
                    "its soundness does not follow from its proof: {why}"
                ));
            }
        }
    }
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
    fn new(read: Result<Vec<Way>, Reason>, phases: usize) -> Goal {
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
    fn advance(&mut self, loaded: &dyn Loaded, rejected: &FxHashMap<String, Reason>) {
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
                }),
                Err(why) => self.failure = Some(Verdict::Unread(why)),
            }
        }
    }

    /// Gives up the best run, and with it the others of the same way, which would fare no better.
    fn reject(&mut self, why: &str, rejected: &FxHashMap<String, Reason>) {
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

    /// Spells the residuals of the best run.
    fn explain(&mut self, vocabulary: &mut Vocabulary<'_>, library: &Library, module: &str) {
        let Some(best) = self
            .attempts
            .first_mut()
            .filter(|it| it.residuals.is_none())
        else {
            return;
        };
        let (printer, module) = (Printer::of(library), format!("{module}.Proofs"));
        let mut spell = |leaf: &Derivation| {
            let statement = Reader::new(vocabulary, &printer, &module).statement(&leaf.residual)?;
            Some(
                vocabulary
                    .development
                    .pretty(&statement)
                    .unwrap_or_else(|| statement.to_string()),
            )
        };
        let residuals = best.open().map(&mut spell).collect();
        best.residuals = residuals;
    }

    /// The theorem of the best run, if that proves it or leaves a pure residual that is wanted.
    fn theorem(&self, index: usize, obligation: &Obligation) -> Option<Theorem<'_>> {
        let best = self.attempts.first()?;
        let (way, derivation) = (&self.ways[best.way], &best.derivation);
        let is_reduced = derivation.status == Status::Purified
            && obligation.wants_residual
            && way.types.is_none();
        (derivation.status == Status::Proved || is_reduced).then_some(())?;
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
        })
    }

    fn verdict(&self, index: usize, obligation: &Obligation, module: &str) -> Verdict {
        let lemma = format!("{module}.Obligations.{}", theorem_name(&obligation.name));
        match (
            self.theorem(index, obligation),
            self.attempts.first(),
            &self.failure,
        ) {
            (Some(theorem), ..) if theorem.residuals.is_empty() => Verdict::Proved(lemma),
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
