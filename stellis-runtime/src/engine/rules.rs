//! The rules that an engine runs: where they come from, their order, and what wakes each.

use super::StrategyRef;
use super::agenda::RuleSet;
use super::index::Class;
use super::matching::{Conjunct, LinkedProgram, Matching};
use crate::arena::{Head, Vocabulary};
use once_cell::sync::OnceCell;
use smallvec::SmallVec;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use stellis_syntax::lower::Footprint;
use stellis_syntax::{Global, Library, Name, Op, Pattern, Rule, Side, Signature, Sort};

/// The rules of one library.
pub enum LibraryRules {
    /// Those that `strategy!` compiled. They run without their syntax.
    Compiled {
        /// Their code.
        rules: &'static CompiledRules,
        /// The library's name and declarations.
        interface: &'static Library,
        /// Gives the whole library, when a trace or an explanation needs it.
        syntax: Box<dyn Fn() -> &'static Arc<Library> + Send + Sync + UnwindSafe + RefUnwindSafe>,
    },
    /// Those of a library that exists only at run time.
    Interpreted(Arc<Library>),
}

/// The compiled rules of a library, and the names that their code refers to by index.
pub struct CompiledRules {
    /// The symbols.
    pub symbols: &'static [&'static str],
    /// The fields.
    pub fields: &'static [&'static str],
    /// The declared sorts.
    pub sorts: &'static [&'static str],
    /// The rules of each strategy in turn.
    pub rules: &'static [CompiledRule],
}

impl CompiledRules {
    /// No rule at all.
    pub(crate) const NONE: CompiledRules = CompiledRules {
        symbols: &[],
        fields: &[],
        sorts: &[],
        rules: &[],
    };
}

/// A compiled rule, with all that the engine needs to schedule it.
pub struct CompiledRule {
    /// Its code.
    pub matcher: fn(&mut Matching<'_>, Conjunct) -> bool,
    /// The index of its strategy in the library.
    pub strategy: usize,
    /// Its index in that strategy.
    pub rule: usize,
    /// The strategy's priority.
    pub priority: u32,
    /// The strategy's name, if it is lossy.
    pub lossy: Option<&'static str>,
    /// Where each pattern looks.
    pub roots: &'static [(Side, Root)],
    /// What it does.
    pub footprint: Footprint,
}

/// What a pattern has at its root.
#[derive(Clone, Copy)]
pub enum Root {
    /// A variable for any pure fact.
    Pure,
    /// A variable for any spatial atom.
    Spatial,
    /// A built-in operator.
    Builtin(Head),
    /// The symbol at this index of [`CompiledRules::symbols`].
    Symbol(usize),
}

/// The numbers that an engine gave to the names of [`CompiledRules`].
#[derive(Default)]
pub(super) struct Names {
    pub symbols: Vec<Head>,
    pub fields: Vec<Head>,
    pub sorts: Vec<Arc<Global>>,
}

pub(super) enum RuleCode {
    Compiled(&'static CompiledRule),
    /// It is lowered at its first attempt: most rules of a goal file never have one.
    Interpreted(OnceCell<Box<LinkedProgram>>),
}

pub(super) struct RankedRule {
    pub code: RuleCode,
    /// Where each pattern looks.
    pub classes: SmallVec<[Class; 4]>,
    pub footprint: Footprint,
    library: usize,
    pub strategy: usize,
    pub rule: usize,
}

/// The rules that look in one class.
#[derive(Clone, Default)]
pub(super) struct Trigger {
    /// Those whose first pattern does, as a list and as a set.
    pub rules: Vec<u32>,
    pub first: RuleSet,
    /// Whether one of those has a `needed` check.
    pub recalls: bool,
    /// Those of which any pattern does.
    pub any: RuleSet,
    /// Those whose rarest pattern does: the one whose symbol was numbered last.
    pub rarest: RuleSet,
    /// The same for the rules that have a `needed` check, which are not in `rarest`.
    pub rarest_recalling: RuleSet,
}

/// Every rule of an engine.
pub(super) struct RuleTable {
    /// It numbers every name that a rule mentions, so those numbers are the same in all runs.
    pub vocabulary: Arc<Vocabulary>,
    /// By class.
    pub triggers: Vec<Trigger>,
    libraries: Vec<(LibraryRules, Names)>,
    /// In the order in which they are tried. A rule's index here is its rank.
    ranked: Vec<RankedRule>,
}

impl RuleTable {
    pub fn new(sources: Vec<LibraryRules>) -> RuleTable {
        let mut vocabulary = Vocabulary::default();
        let (mut libraries, mut ranked) = (Vec::new(), Vec::new());
        for (index, source) in sources.into_iter().enumerate() {
            let mut names = Names::default();
            match &source {
                LibraryRules::Compiled {
                    rules, interface, ..
                } => {
                    names = Names::of(rules, &interface.signature, &mut vocabulary);
                    ranked.extend(rules.rules.iter().map(|it| compiled(index, it, &names)));
                }
                LibraryRules::Interpreted(library) => {
                    ranked.extend(interpreted(index, library, &mut vocabulary));
                }
            }
            libraries.push((source, names));
        }
        // The key's position breaks ties, and the rules themselves move only once.
        ranked.sort_by_cached_key(|(priority, _)| *priority);
        let ranked: Vec<_> = ranked.into_iter().map(|(_, rule)| rule).collect();
        let mut triggers = vec![Trigger::default(); Class::count(vocabulary.slots())];
        for (
            rank,
            RankedRule {
                classes, footprint, ..
            },
        ) in ranked.iter().enumerate()
        {
            triggers[classes[0].0].rules.push(rank as u32);
            triggers[classes[0].0].first.push(rank);
            triggers[classes[0].0].recalls |= footprint.recalls;
            (classes.iter()).for_each(|class| triggers[class.0].any.push(rank));
            if let Some(rarest) = classes.iter().max() {
                match footprint.recalls {
                    false => triggers[rarest.0].rarest.push(rank),
                    true => triggers[rarest.0].rarest_recalling.push(rank),
                }
            }
        }
        RuleTable {
            vocabulary: Arc::new(vocabulary),
            triggers,
            libraries,
            ranked,
        }
    }

    pub fn len(&self) -> usize {
        self.ranked.len()
    }

    #[inline]
    pub fn get(&self, rank: u32) -> &RankedRule {
        &self.ranked[rank as usize]
    }

    #[inline]
    pub fn names(&self, rule: &RankedRule) -> &Names {
        &self.libraries[rule.library].1
    }

    /// The library of a rule. That of a compiled one is read when this is first called.
    pub fn library(&self, rule: &RankedRule) -> &Arc<Library> {
        match &self.libraries[rule.library].0 {
            LibraryRules::Compiled { syntax, .. } => syntax(),
            LibraryRules::Interpreted(library) => library,
        }
    }

    pub fn strategy(&self, rule: &RankedRule) -> StrategyRef {
        StrategyRef {
            library: self.library(rule).clone(),
            index: rule.strategy,
        }
    }

    pub fn syntax(&self, rule: &RankedRule) -> &Rule {
        &self.library(rule).strategies[rule.strategy].rules[rule.rule]
    }

    /// Whether a rule that has a `needed` check starts from a conjunct of `class`.
    pub fn recalls_from(&self, class: Class) -> bool {
        self.triggers.get(class.0).is_some_and(|it| it.recalls)
    }

    /// Whether some rule has a pattern with `op` at its root.
    pub fn mention(&self, op: &Op) -> bool {
        let mut patterns = self.ranked.iter().flat_map(|it| &self.syntax(it).patterns);
        patterns.any(|pattern| pattern.formula.op() == op)
    }

    /// `library::name`, if the strategy of this rule is lossy.
    pub fn name_if_lossy(&self, rank: u32) -> Option<String> {
        let rule = self.get(rank);
        if let (LibraryRules::Compiled { interface, .. }, RuleCode::Compiled(compiled)) =
            (&self.libraries[rule.library].0, &rule.code)
        {
            return Some(format!("{}::{}", interface.name, compiled.lossy?));
        }
        let library = self.library(rule);
        let strategy = &library.strategies[rule.strategy];
        (strategy.lossy).then(|| format!("{}::{}", library.name, strategy.name))
    }
}

impl Names {
    fn of(rules: &CompiledRules, signature: &Signature, vocabulary: &mut Vocabulary) -> Names {
        let declared = "the macro resolved this name";
        let symbol = |name: &&str| signature.symbol(&Name::new(name)).expect(declared);
        let sort = |name: &&str| match signature.sort(&Name::new(name))? {
            Sort::Named(id, _) => Some(id),
            _ => None,
        };
        Names {
            symbols: (rules.symbols.iter())
                .map(|name| vocabulary.symbol_head(symbol(name)))
                .collect(),
            fields: (rules.fields.iter())
                .map(|name| vocabulary.field_head(&Name::new(name)))
                .collect(),
            sorts: (rules.sorts.iter())
                .map(|name| sort(name).expect(declared).clone())
                .collect(),
        }
    }
}

/// A compiled rule with its priority.
fn compiled(library: usize, rule: &'static CompiledRule, names: &Names) -> (u32, RankedRule) {
    let class = |&(side, root): &(Side, Root)| match root {
        Root::Pure => Class::pure(side),
        Root::Spatial => Class::spatial(side),
        Root::Builtin(head) => Class::of(side, head),
        Root::Symbol(index) => Class::of(side, names.symbols[index]),
    };
    let ranked = RankedRule {
        code: RuleCode::Compiled(rule),
        classes: rule.roots.iter().map(class).collect(),
        footprint: rule.footprint,
        library,
        strategy: rule.strategy,
        rule: rule.rule,
    };
    (rule.priority, ranked)
}

/// The rules of a run-time library, with their priorities.
fn interpreted(
    index: usize,
    library: &Library,
    vocabulary: &mut Vocabulary,
) -> Vec<(u32, RankedRule)> {
    let mut rules = Vec::new();
    for (position, strategy) in library.strategies.iter().enumerate() {
        for (alternative, rule) in strategy.rules.iter().enumerate() {
            for term in rule.terms() {
                term.visit(&mut |inner| {
                    head_of(inner.op(), vocabulary);
                });
            }
            let classes = rule.patterns.iter().map(|it| class_of(it, vocabulary));
            let ranked = RankedRule {
                code: RuleCode::Interpreted(OnceCell::new()),
                classes: classes.collect(),
                footprint: Footprint::of(rule),
                library: index,
                strategy: position,
                rule: alternative,
            };
            rules.push((strategy.priority, ranked));
        }
    }
    rules
}

/// The head of an operator; `None` for a variable, a literal or a wildcard.
fn head_of(op: &Op, vocabulary: &mut Vocabulary) -> Option<Head> {
    match op {
        Op::Var(_) | Op::Int(_) | Op::AnyField(_) => None,
        _ => Some(vocabulary.head(op)),
    }
}

fn class_of(pattern: &Pattern, vocabulary: &mut Vocabulary) -> Class {
    match head_of(pattern.formula.op(), vocabulary) {
        Some(head) => Class::of(pattern.side, head),
        None if pattern.formula.is_spatial() => Class::spatial(pattern.side),
        None => Class::pure(pattern.side),
    }
}
