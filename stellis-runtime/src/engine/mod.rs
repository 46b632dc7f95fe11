//! The engine: applies the first strategy that fits, until none does.
//!
//! It knows no library and has no rule of its own.

mod agenda;
mod closing;
mod explain;
mod facts;
mod frame;
mod index;
mod log;
mod matching;
mod run;
mod state;

pub use index::{Class, Key};
pub use matching::{Conjunct, MAX_TERMS, MAX_WORK, Match, Matcher, Matching};
pub use run::Run;
pub use state::MAX_GROWTH;

use crate::arena::{Head, SortId, Vocabulary};
use crate::trace::Status;
use crate::{Library, registry};
use agenda::RuleSet;
use smallvec::SmallVec;
use state::State;
use std::sync::Arc;
use stellis_syntax::{Action, Effect, Entailment, Name, Op, Pattern, Rule, Side, Strategy, Term};

/// A caller's solver: whether a fact follows from premises.
pub type Oracle<'a> = &'a dyn Fn(&[Term], &Term) -> bool;

/// How to run.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The step limit. By default it is 10,000, and 50 more for each conjunct of the goal.
    pub max_steps: Option<usize>,
    /// Infer a frame: the left side may keep spatial atoms.
    pub frame: bool,
    /// Asked each `infer` query that the built-in solver cannot prove.
    pub oracle: Option<Oracle<'a>>,
}

/// The numbers of the names in a library's [`Rules`](crate::library::Rules).
struct Names {
    symbols: Vec<Head>,
    fields: Vec<Head>,
    sorts: Vec<SortId>,
}

struct CompiledRule {
    matcher: Matcher,
    names: Arc<Names>,
    /// Where each pattern looks.
    classes: SmallVec<[Class; 4]>,
    /// It erases or rewrites part of the left side, or adds memory there.
    alters_frame: bool,
    library: Library,
    strategy: usize,
    rule: usize,
}

impl CompiledRule {
    fn strategy(&self) -> &'static Strategy {
        &self.library.syntax().strategies[self.strategy]
    }

    fn syntax(&self) -> &'static Rule {
        &self.strategy().rules[self.rule]
    }
}

/// The rules that look in one class.
#[derive(Clone, Default)]
struct Trigger {
    /// Those whose first pattern does, as a list and as a set.
    rules: Vec<u32>,
    first: RuleSet,
    /// Those of which any pattern does.
    any: RuleSet,
    /// Those whose rarest pattern does: the one with the symbol that was declared last.
    rarest: RuleSet,
}

/// A set of libraries, ready to run goals on any number of threads.
pub struct Engine {
    libraries: Vec<Library>,
    vocabulary: Arc<Vocabulary>,
    /// In the order in which they are tried. A rule's index here is its rank.
    rules: Arc<[CompiledRule]>,
    /// By class.
    triggers: Vec<Trigger>,
}

impl Engine {
    /// The engine for `libraries` and all that they use.
    pub fn new(libraries: &[Library]) -> Result<Engine, String> {
        let libraries = registry::closure(libraries)?;
        let mut vocabulary = Vocabulary::default();
        let mut rules = Vec::new();
        for &library in &libraries {
            let names = Arc::new(Names::of(library, &mut vocabulary));
            let written =
                (library.syntax().strategies.iter().enumerate()).flat_map(|(strategy, own)| {
                    own.rules
                        .iter()
                        .enumerate()
                        .map(move |(rule, syntax)| (strategy, rule, syntax))
                });
            for ((strategy, rule, syntax), &matcher) in written.zip(library.rules().matchers) {
                let classes: SmallVec<[Class; 4]> = syntax
                    .patterns
                    .iter()
                    .map(|pattern| class_of(pattern, &mut vocabulary))
                    .collect();
                let alters_frame = alters_frame(syntax);
                rules.push(CompiledRule {
                    matcher,
                    names: names.clone(),
                    classes,
                    alters_frame,
                    library,
                    strategy,
                    rule,
                });
            }
        }
        rules.sort_by_key(|rule| rule.strategy().priority);
        let mut triggers = vec![Trigger::default(); Class::count(vocabulary.slots())];
        for (rank, rule) in rules.iter().enumerate() {
            triggers[rule.classes[0].0].rules.push(rank as u32);
            triggers[rule.classes[0].0].first.push(rank);
            rule.classes
                .iter()
                .for_each(|class| triggers[class.0].any.push(rank));
            if let Some(rarest) = rule.classes.iter().max() {
                triggers[rarest.0].rarest.push(rank);
            }
        }
        Ok(Engine {
            libraries,
            vocabulary: Arc::new(vocabulary),
            rules: rules.into(),
            triggers,
        })
    }

    /// Its libraries, in the order that breaks ties between priorities.
    pub fn libraries(&self) -> &[Library] {
        &self.libraries
    }

    /// Purifies `goal`, or infers its frame.
    pub fn run(&self, goal: &Entailment, options: &Options<'_>) -> Run {
        let run = self.run_with(goal, options, &[]);
        if options.frame {
            frame::keep_whole(self, goal, options, run)
        } else {
            run
        }
    }

    fn run_with(&self, goal: &Entailment, options: &Options<'_>, frozen: &[bool]) -> Run {
        let max_steps = options
            .max_steps
            .unwrap_or(10_000 + 50 * (goal.left.len() + goal.right.len()));
        let mut run = Matching::new(State::new(self, goal, frozen), max_steps, options.oracle);
        while let Some(attempt) = run.state.next_attempt() {
            let state = &mut run.state;
            if options.frame
                && state.atoms[Side::Right as usize] == 0
                && self.rules[attempt.rule as usize].alters_frame
            {
                let bucket = state.index.bucket(Class::spatial(Side::Right));
                state
                    .agenda
                    .watch(&mut state.index.buckets[bucket].watchers, attempt);
            } else if run.attempt(attempt) && run.state.entries[attempt.conjunct as usize].alive {
                run.state.agenda.retry(attempt);
            }
            if run.limit.is_some() {
                break;
            }
        }
        let [left, right] = run.state.atoms;
        let mut closing = None;
        let status = if run.limit.is_some() {
            Status::Limit
        } else if right > 0 || left > 0 && !options.frame {
            Status::Stuck
        } else {
            closing = closing::close(&mut run.state);
            if closing.is_some() {
                Status::Proved
            } else {
                Status::Purified
            }
        };
        Run::new(goal, run, status, closing, options.frame)
    }
}

impl Names {
    fn of(library: Library, vocabulary: &mut Vocabulary) -> Names {
        let signature = &library.syntax().signature;
        let rules = library.rules();
        let declared = "the macro resolved this name";
        Names {
            symbols: (rules.symbols.iter())
                .map(|name| {
                    vocabulary.symbol_head(signature.symbol(&Name::new(name)).expect(declared))
                })
                .collect(),
            fields: rules
                .fields
                .iter()
                .map(|name| vocabulary.field_head(&Name::new(name)))
                .collect(),
            sorts: (rules.sorts.iter())
                .map(|name| vocabulary.sort_id(signature.sort(&Name::new(name)).expect(declared)))
                .collect(),
        }
    }
}

fn class_of(pattern: &Pattern, vocabulary: &mut Vocabulary) -> Class {
    match (pattern.formula.op(), Head::of_builtin(pattern.formula.op())) {
        (_, Some(head)) => Class::of(pattern.side, head),
        (Op::Symbol(symbol), _) => Class::of(pattern.side, vocabulary.symbol_head(symbol)),
        _ if pattern.formula.is_spatial() => Class::spatial(pattern.side),
        _ => Class::pure(pattern.side),
    }
}

fn alters_frame(rule: &Rule) -> bool {
    match &rule.action {
        Action::Instantiate(..) => false,
        Action::Substitute { .. } => true,
        Action::Operations(operations) => {
            let effect = Effect::of(operations);
            effect
                .erased
                .iter()
                .any(|&pattern| rule.patterns[pattern].side == Side::Left)
                || effect
                    .added
                    .iter()
                    .any(|(side, formula)| *side == Side::Left && formula.is_spatial())
        }
    }
}
