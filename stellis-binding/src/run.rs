//! One goal file, from its obligations to a Rocq file that proves them.
//!
//! If Rocq rejects part of the file, what is at fault is set aside and the next best runs are taken,
//! so that one obligation or rule loses no other.

use crate::attempts::Goal;
use crate::binding::{Binding, Rule};
use crate::development::{Development, Reason, brief};
use crate::file::{Blame, File, Setting};
use crate::obligation;
use crate::output::{BOUND, Output};
use crate::rulebook::Rules;
use crate::vocabulary::Vocabulary;
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use stellis_rocq::text::{self, lemma_name};
use stellis_syntax::Library;
use stellis_syntax::trace::Derivation;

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
