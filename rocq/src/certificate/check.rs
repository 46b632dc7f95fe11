//! Laying certificates out in files, and having Rocq check them.
//!
//! Starting Rocq and `Print Assumptions` cost far more than a goal does, so goals share files. Rocq
//! stops at a file's first error, so such a file is split until each rejected goal is alone in one.

use super::claim::Certificate;
use super::file::{self, File};
use super::writer::{Part, condition_in_words};
use crate::project::{
    self, Build, CLOSED, Library, Locals, Progress, Project, Rejection, Result, Session,
    StrategyName, Verdict,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use stellis_syntax::Strategy;

/// How a certificate stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// Rocq accepts its theorem, which has no open premise and rests on no axiom.
    Checked,
    /// Rocq accepts its theorem, which has open premises.
    Open,
    /// Rocq rejects it.
    Failed,
    /// Rocq was not asked.
    Written,
}

/// What became of one certificate.
#[derive(Clone, Debug)]
pub struct Report {
    /// The name of the goal.
    pub goal: String,
    /// The file that holds the theorem.
    pub file: PathBuf,
    /// The name of the theorem.
    pub theorem: String,
    /// How it stands.
    pub status: Standing,
    /// Its open premises, in words.
    pub open: Vec<String>,
    /// Why it failed.
    pub error: Option<String>,
}

/// A file takes no further goal once it has this many goals, or this many steps.
const FULL: (usize, usize) = (60, 3000);

/// The most characters of a group's name that go into a file name.
const LONGEST_STEM: usize = 100;

/// The most characters that are shown of a message from Rocq.
const LONGEST_MESSAGE: usize = 1200;

/// The goals of one file.
struct Batch {
    /// Its path in the project.
    path: String,
    /// Indices of certificates; never empty.
    goals: Vec<usize>,
    /// Its text, once that is needed.
    file: Option<File>,
}

/// Which goals go in which file.
pub struct Layout<'a> {
    /// The certificates, with the names that the project has for their local libraries.
    all: Vec<Certificate>,
    folder: &'a Path,
    libraries: Vec<Library>,
    batches: Vec<Batch>,
    /// How many files have had each stem, in lower case.
    stems: FxHashMap<String, usize>,
    /// The strategies that the goals used.
    used: FxHashSet<StrategyName>,
    /// What Rocq has said of those that are not standard.
    verdicts: FxHashMap<StrategyName, Verdict>,
}

impl<'a> Layout<'a> {
    /// Lays out `all` for a project in `folder`.
    pub fn new(all: &[Certificate], folder: &'a Path) -> Layout<'a> {
        let mut libraries: Vec<Library> = Vec::new();
        for library in all.iter().flat_map(|it| &it.libraries) {
            if libraries.iter().all(|it| it.name() != library.name()) {
                libraries.push(library.clone());
            }
        }
        let mut locals = Locals::new(folder, &libraries);
        let mut signatures = FxHashMap::default();
        let mut used = FxHashSet::default();
        let mut named = all.to_vec();
        for certificate in &mut named {
            let signature = &mut certificate.derivation.goal.signature;
            let known = signatures.entry(Arc::as_ptr(signature));
            *signature = known.or_insert_with(|| locals.add_all(signature)).clone();
            for step in certificate.steps() {
                let library = certificate.derivation.goal.signature.name_of(&step.library);
                used.insert((library.clone(), step.strategy().name.clone()));
            }
        }
        libraries.extend(locals.libraries());
        let mut layout = Layout {
            all: named,
            folder,
            libraries,
            batches: Vec::new(),
            stems: FxHashMap::default(),
            used,
            verdicts: FxHashMap::default(),
        };
        // The batch that each group and signature is filling, and its steps so far.
        let mut filling: FxHashMap<_, (usize, usize)> = FxHashMap::default();
        for (index, certificate) in all.iter().enumerate() {
            let key = (
                &certificate.group,
                Arc::as_ptr(&certificate.derivation.goal.signature),
                certificate.needs_oracle(),
            );
            let steps = certificate.steps().len();
            match filling.get_mut(&key) {
                Some((batch, sum))
                    if layout.batches[*batch].goals.len() < FULL.0 && *sum < FULL.1 =>
                {
                    layout.batches[*batch].goals.push(index);
                    *sum += steps;
                }
                _ => {
                    filling.insert(key, (layout.batches.len(), steps));
                    layout.add_batch(&[index]);
                }
            }
        }
        layout
    }

    /// Adds a file for `goals`, if there are any, with a name that Rocq, `make` and any file system
    /// can take.
    fn add_batch(&mut self, goals: &[usize]) {
        let Some(&first) = goals.first() else { return };
        let mut stem: String = (self.all[first].group.chars().take(LONGEST_STEM))
            .map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })
            .collect();
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert_str(0, "goals_");
        }
        let count = self.stems.entry(stem.to_lowercase()).or_default();
        *count += 1;
        let number = if *count > 1 {
            count.to_string()
        } else {
            String::new()
        };
        self.batches.push(Batch {
            path: format!("certificates/{stem}_certificates{number}.v"),
            goals: goals.to_vec(),
            file: None,
        });
    }

    /// The project, with the certificates as they now stand.
    fn project(&mut self) -> Project {
        let mut project = Project::new(&self.libraries).only(self.used.iter().cloned());
        // Until Rocq has spoken, only the user's own proofs are in doubt. A certificate that used any
        // other bad proof would fail.
        let proof_module = |name: &str, strategy: &Strategy| {
            let library = self.libraries.iter().find(|it| it.name() == name)?;
            let is_proved = match self.verdicts.get(&(name.into(), strategy.name.clone())) {
                Some(verdict) => verdict.status == project::Standing::Proved,
                None => !library.is_for_the_user(strategy),
            };
            is_proved.then(|| library.module_of(strategy))
        };
        for batch in &mut self.batches {
            let goals: Vec<&Certificate> = batch.goals.iter().map(|&it| &self.all[it]).collect();
            let file = (batch.file).get_or_insert_with(|| file::render(&goals, &proof_module));
            project.add(&batch.path, &file.text);
        }
        project
    }

    /// Writes the project, and reports on each certificate in turn.
    pub fn write_only(mut self, progress: &mut dyn FnMut(Progress)) -> Result<Vec<Report>> {
        Session::open(self.folder, progress)?.write(&self.project())?;
        Ok(self.reports(None))
    }

    /// Writes the project, has Rocq check it, and reports on each certificate in turn.
    pub fn check(mut self, progress: &mut dyn FnMut(Progress)) -> Result<Vec<Report>> {
        let mut session = Session::open(self.folder, progress)?;
        let project = self.project();
        session.write(&project)?;
        let verdicts = session.verdicts(&project)?;
        (verdicts.errors.iter())
            .for_each(|error| session.tell(Progress::Rejected(&shorten(error))));
        for verdict in verdicts.strategies {
            let name = (verdict.library.clone(), verdict.strategy.clone());
            self.verdicts.insert(name, verdict);
        }
        if !self.verdicts.is_empty() {
            self.batches.iter_mut().for_each(|batch| batch.file = None);
        }
        loop {
            session.write(&self.project())?;
            let build = session.build(self.batches.iter().map(|it| &it.path))?;
            let mut pieces = Vec::new();
            for batch in &mut self.batches {
                pieces.extend(batch.split(&build[&batch.path]));
            }
            if pieces.is_empty() {
                return Ok(self.reports(Some(&build)));
            }
            pieces.iter().for_each(|goals| self.add_batch(goals));
        }
    }

    fn reports(&self, build: Option<&Build>) -> Vec<Report> {
        let reason = |it: &Verdict| match &it.error {
            Some(error) => {
                let words: Vec<&str> = error.split_whitespace().collect();
                format!("{} ({})", it.reason, shorten(&words.join(" ")))
            }
            None => it.reason.clone(),
        };
        let reasons: FxHashMap<String, String> = (self.verdicts.values())
            .map(|it| (condition_in_words(&it.library, &it.strategy), reason(it)))
            .collect();
        let mut reports = Vec::new();
        for batch in &self.batches {
            let error = build.and_then(|build| batch.error(&build[&batch.path]));
            let premises = batch.file.iter().flat_map(|file| &file.open);
            for (&index, open) in batch.goals.iter().zip(premises) {
                let explained = open.iter().map(|premise| match reasons.get(premise) {
                    Some(reason) => format!("{premise}: {reason}"),
                    None => premise.clone(),
                });
                let report = Report {
                    goal: self.all[index].name.clone(),
                    file: self.folder.join(&batch.path),
                    theorem: self.all[index].theorem.clone(),
                    status: match (build, &error, open.is_empty()) {
                        (None, _, _) => Standing::Written,
                        (_, Some(_), _) => Standing::Failed,
                        (_, None, false) => Standing::Open,
                        (_, None, true) => Standing::Checked,
                    },
                    open: explained.collect(),
                    error: error.clone(),
                };
                reports.push((index, report));
            }
        }
        reports.sort_by_key(|(index, _)| *index);
        reports.into_iter().map(|(_, report)| report).collect()
    }
}

impl Batch {
    /// The part of this file that `rejection` points at.
    fn part(&self, rejection: &Rejection) -> Option<&Part> {
        let line = rejection.line.filter(|_| rejection.path == self.path)?;
        let parts = &self.file.as_ref()?.parts;
        parts
            .iter()
            .find(|part| (part.lines.0..=part.lines.1).contains(&line))
    }

    /// If `result` may be the fault of only some goals: keeps some, and returns the others in pieces.
    fn split(&mut self, result: &Result<String, Rejection>) -> Vec<Vec<usize>> {
        let culprit = match result {
            _ if self.goals.len() == 1 => return Vec::new(),
            Ok(output) if is_closed(output) => return Vec::new(),
            Ok(_) => None,
            Err(rejection) if rejection.path != self.path => return Vec::new(),
            Err(rejection) => self.part(rejection).map(|part| part.goal),
        };
        self.file = None;
        let Some(culprit) = culprit else {
            return vec![self.goals.split_off(self.goals.len() / 2)];
        };
        // Halving the rest keeps the rounds few even if every goal fails.
        let mut after = self.goals.split_off(culprit + 1);
        let last = after.split_off(after.len() / 2);
        vec![self.goals.split_off(culprit.max(1)), after, last]
    }

    /// What is wrong with the goals of this file, if anything is.
    fn error(&self, result: &Result<String, Rejection>) -> Option<String> {
        let rejection = match result {
            Ok(output) if is_closed(output) => return None,
            Ok(output) => return Some(format!("it rests on an axiom\n{}", shorten(output))),
            Err(rejection) => rejection,
        };
        let mut shown = rejection.clone();
        shown.message = shorten(&rejection.message);
        let Some(part) = self.part(rejection) else {
            return Some(shown.to_string());
        };
        let step = (rejection.message.split_once("RejectedStep"))
            .and_then(|(_, rest)| rest.split_whitespace().next()?.parse::<usize>().ok())
            .and_then(|number| {
                let strategy = part.strategies.get(number.checked_sub(1)?)?;
                Some(format!("step {number} (`{strategy}`)"))
            });
        Some(format!(
            "Rocq rejects {}\n{shown}",
            step.as_ref().unwrap_or(&part.what)
        ))
    }
}

/// Whether the `Print Assumptions` that ends every file found nothing.
pub fn is_closed(output: &str) -> bool {
    output.trim_end().ends_with(CLOSED)
}

/// `text`, without its middle if it is long. Rocq gives the cause last, after the terms.
fn shorten(text: &str) -> String {
    let chars: Vec<char> = text.trim().chars().collect();
    if chars.len() <= LONGEST_MESSAGE {
        return String::from_iter(chars);
    }
    let (front, back) = (
        &chars[..LONGEST_MESSAGE / 2],
        &chars[chars.len() - LONGEST_MESSAGE / 2..],
    );
    format!(
        "{} [...] {}",
        String::from_iter(front),
        String::from_iter(back)
    )
}
