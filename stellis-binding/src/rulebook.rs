//! All the rules of one job, and which of them cannot be used.

use crate::binding::Rule;
use crate::development::Reason;
use crate::rules::{self, BASICS, QUICK, Strategy};
use crate::vocabulary::Vocabulary;
use crate::{Engine, Error, Job, Loaded, Result};
use rustc_hash::FxHashMap;
use stellis_rocq::text::lemma_name;

/// The rules of the job, then those of the binding.
pub struct Rules {
    pub strategies: Vec<Strategy>,
    pub unusable: Vec<Option<Reason>>,
    /// Those of the binding.
    pub own: Vec<Rule>,
    /// How many phases there are, beside [`QUICK`].
    pub phases: usize,
}

impl Rules {
    pub fn read(job: &Job<'_>, vocabulary: &mut Vocabulary<'_>) -> Rules {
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
    pub fn load(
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

    pub fn reject(&mut self, rejected: &FxHashMap<String, Reason>) {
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
