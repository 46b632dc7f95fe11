//! The Rocq file that proves the obligations of one goal file.
//!
//! The notations of a development may clash with those of Stellis, so the file has three modules,
//! which import one or the other:
//!
//! | Module | Imports | Content |
//! |---|---|---|
//! | `Meanings` | the development | its logic as a `SepLogic`, and what each declared name stands for |
//! | `Proofs` | Stellis | the tactics, the strategies that were used, and the certificates |
//! | `Obligations` | the development | each obligation, from its certificate |

use crate::development::{INHABIT, VALUE};
use crate::obligation::{Way, instance};
use crate::residual::{is_hidden, is_shown};
use crate::rules::Strategy;
use crate::vocabulary::{Vocabulary, types_parameter};
use rustc_hash::FxHashSet;
use stellis_rocq::certificate::{Certificate, render_inline};
use stellis_rocq::project::Library;
use stellis_rocq::text::{self, GENERATED, Printer, condition_name, lemma_name};
use stellis_syntax::trace::Status;
use stellis_syntax::{self as syntax, Condition};

/// The seconds after which Rocq gives up one command, so that it loses one proof and not the file.
const TIME_LIMIT: u32 = 120;

const CONTEXT: &str = "Context {the'types : Binding.Types}.\n";

/// One obligation, with the run that proves or reduces it.
pub struct Theorem<'a> {
    /// Its index among the obligations.
    pub index: usize,
    pub way: &'a Way,
    pub phases: &'a [usize],
    pub certificate: Certificate,
    /// What it assumes, in the terms of the development.
    pub residuals: &'a [String],
    /// Whether the binding's `finish` proves those, so that it assumes nothing.
    pub is_finished: bool,
}

/// What is at fault if Rocq rejects a part of the file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Blame {
    /// The binding, or Stellis.
    Setting,
    /// The lemma of this name, which proves a strategy or serves one.
    Lemma(String),
    /// The obligation of this index.
    Obligation(usize),
}

/// The file, in parts that Rocq's toplevel can take one at a time.
#[derive(Default)]
pub struct File {
    pub parts: Vec<(Blame, String)>,
}

/// What every file for one goal file is made from.
pub struct Setting<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub header: &'a str,
    pub library: &'a syntax::Library,
    pub common: &'a Library,
    pub strategies: &'a [Strategy],
    /// The lemmas of the derived strategies.
    pub derived: &'a [text::Lemma],
}

/// The name of the lemma for an obligation, in the module `Obligations`.
pub fn theorem_name(obligation: &str) -> String {
    format!("{obligation}'proof")
}

impl File {
    pub fn text(&self) -> String {
        self.parts.iter().map(|it| &*it.1).collect()
    }

    fn add(&mut self, text: impl Into<String>) {
        self.parts.push((Blame::Setting, text.into()));
    }

    /// The file for `theorems`. It proves the strategies that they use, and those in `also`.
    pub fn new<'a>(
        setting: &Setting<'a>,
        theorems: &'a [Theorem<'a>],
        also: impl Iterator<Item = &'a str>,
    ) -> File {
        let steps = theorems.iter().flat_map(|it| it.certificate.steps());
        let steps = Vec::from_iter(steps.filter(|it| it.library.file.is_some()));
        let used: FxHashSet<&str> = steps
            .iter()
            .map(|it| &*it.strategy().name)
            .chain(also)
            .collect();
        let own = Vec::from_iter(
            setting
                .strategies
                .iter()
                .filter(|it| used.contains(&*it.name)),
        );
        let mut file = File::default();
        file.add(format!(
            "{GENERATED}Set Warnings \"-all\".\nSet Default Timeout {TIME_LIMIT}.\nFrom Stellis Require Logic Binding.\n{}\nModule Meanings.\n{}\n",
            requirements(setting.header),
            setting.header
        ));
        file.add(logic(setting.vocabulary));
        file.add(meanings(setting.vocabulary));
        for strategy in &own {
            file.parts.push((
                Blame::Lemma(lemma_name(&strategy.name)),
                strategy.meanings.clone(),
            ));
        }
        file.add(format!(
            "End Meanings.\n\nModule Proofs.\nFrom Stellis Require Import Logic Conditionals Disjunction Derived {}.\n\
             Import Meanings.\n\n{}\n{VALUE}\nSection Laws.\n{CONTEXT}",
            text::conditions_module(setting.common.name()),
            include_str!("../rocq/Tactics.v"),
        ));
        file.laws(setting, &used, &own);
        let [sealed, open] = transparency(setting.vocabulary);
        file.add(format!("End Laws.\n\n{sealed}"));
        file.certificates(setting, theorems);
        file.add(open);
        file.add(format!(
            "End Proofs.\n\nModule Obligations.\n{}\nImport Proofs.\n{}",
            setting.header,
            setting.vocabulary.binding.finisher()
        ));
        let has_types = setting
            .vocabulary
            .items
            .iter()
            .any(|it| !types_parameter(&it.rocq).is_empty());
        for theorem in theorems {
            file.parts.push((
                Blame::Obligation(theorem.index),
                theorem.text(setting.vocabulary, has_types),
            ));
        }
        let all = theorems.iter().map(|it| {
            format!(
                "  let _ := Obligations.{} in\n",
                theorem_name(&it.certificate.name)
            )
        });
        file.add(format!(
            "End Obligations.\n\nDefinition all'theorems :=\n{}  True.\n",
            String::from_iter(all)
        ));
        file.add("Print Assumptions all'theorems.\n");
        file
    }

    /// The functions that deriving has added, and the conditions and proofs of the `used` strategies.
    fn laws(&mut self, setting: &Setting<'_>, used: &FxHashSet<&str>, own: &[&Strategy]) {
        let printer = Printer::of(setting.library);
        let items = &setting.vocabulary.items;
        let [sealed, open] = transparency(setting.vocabulary);
        for declaration in setting.library.declarations.iter().filter(|it| it.helper) {
            let is_bound = |it: &syntax::Symbol| {
                items
                    .iter()
                    .any(|item| item.names.iter().any(|name| *name == *it.id.name))
            };
            if !declaration.item.symbols().iter().any(is_bound) {
                self.add(printer.item(&declaration.item));
            }
        }
        let strategies = setting.library.strategies.iter();
        let strategies = Vec::from_iter(
            strategies.filter(|it| used.contains(&*it.name) && text::has_condition(it)),
        );
        for strategy in &strategies {
            self.add(text::condition_definition(&printer, strategy));
        }
        // A lemma comes after those that it needs, so one pass backwards finds them all.
        let mut wanted: FxHashSet<String> =
            strategies.iter().map(|it| lemma_name(&it.name)).collect();
        for lemma in setting.derived.iter().rev() {
            if wanted.contains(&lemma.name) {
                wanted.extend(lemma.needs.iter().cloned());
            }
        }
        for lemma in setting
            .derived
            .iter()
            .filter(|it| wanted.contains(&it.name))
        {
            let text = match lemma.text.contains("by_conversion") {
                true => format!("\n{open}{}\n", lemma.text),
                false => format!("\n{sealed}{}\n", lemma.text),
            };
            self.parts.push((Blame::Lemma(lemma.name.clone()), text));
        }
        self.add(open);
        for strategy in own {
            let checked = strategies.iter().find(|it| *it.name == strategy.name);
            let Some(condition) = checked.and_then(|it| Condition::of(&it.rules[0])) else {
                continue;
            };
            let (lemma, statement) = (lemma_name(&strategy.name), condition_name(&strategy.name));
            let text = format!(
                "\nLemma {lemma} : {statement}.\nProof.\n  unfold {statement}. {}\nQed.\n",
                strategy.proof(&condition)
            );
            self.parts.push((Blame::Lemma(lemma), text));
        }
    }

    fn certificates(&mut self, setting: &Setting<'_>, theorems: &[Theorem<'_>]) {
        if theorems.is_empty() {
            return;
        }
        let proof_module = |library: &str, strategy: &syntax::Strategy| {
            Some(if library == setting.common.name() {
                setting.common.module_of(strategy)
            } else {
                String::new()
            })
        };
        let goals = Vec::from_iter(theorems.iter().map(|it| &it.certificate));
        let file = render_inline(&goals, &proof_module, CONTEXT);
        let mut line = 0;
        for part in file.text.split_inclusive("Qed.\n") {
            line += part.matches('\n').count();
            let blame = file
                .goal_at(line)
                .map_or(Blame::Setting, |it| Blame::Obligation(theorems[it].index));
            self.parts.push((blame, part.to_owned()));
        }
    }
}

/// The commands of `header` that load a file, without their imports. Rocq loads a file twice if it is
/// first required inside a module.
fn requirements(header: &str) -> String {
    let is_plain = |it: &&str| it.split(' ').any(|word| word == "Require") && !it.contains('(');
    let lines = header.lines().filter(is_plain);
    lines.map(|it| it.replace(" Import ", " ") + "\n").collect()
}

/// The commands that hide the logic and the predicates, and those that show them again. Proofs that
/// are written for any logic would lose their way in a concrete one.
fn transparency(vocabulary: &Vocabulary<'_>) -> [String; 2] {
    let predicates = vocabulary
        .items
        .iter()
        .filter(|it| it.declaration.starts_with("spatial "));
    let cells = vocabulary
        .kinds
        .iter()
        .filter_map(|it| it.symbol.as_deref());
    let names = Vec::from_iter(predicates.map(|it| &*it.names[0]).chain(cells)).join(" ");
    ["opaque", "expand"].map(|level| format!("Strategy {level} [SL the_rest the_blank {names}].\n"))
}

/// The host, the proof of its laws, and the names that the tactics have for its connectives.
fn logic(vocabulary: &Vocabulary<'_>) -> String {
    let logic = &vocabulary.logic;
    let mut text = format!("{}\n", vocabulary.binding.preamble.trim());
    let connectives = [
        ("emp", &logic.emp),
        ("top", &logic.top),
        ("fact", &logic.fact),
        ("and", &logic.and),
        ("or", &logic.or),
        ("star", &logic.star),
        ("wand", &logic.wand),
        ("exists", &logic.exists),
        ("forall", &logic.forall),
    ];
    for (word, name) in connectives {
        let mark = if matches!(word, "exists" | "forall") {
            "@"
        } else {
            ""
        };
        text += &format!("Notation the'{word} := ({mark}{name}) (only parsing).\n");
    }
    let (mut stores, mut blanks, mut cells) = (String::new(), String::new(), String::new());
    for (index, kind) in vocabulary.kinds.iter().enumerate() {
        let number = if index + 1 < vocabulary.kinds.len() {
            format!("{index}%nat")
        } else {
            "_".to_owned()
        };
        stores += &format!(" | {number} => {}", kind.store);
        blanks += &format!(" | {number} => {}", kind.blank);
        let tagged = logic.tagged.as_ref().zip(kind.tag.as_ref());
        let tagged = tagged.map(|(heads, tag)| heads.each_ref().map(|it| format!("{it} {tag}")));
        for [store, blank] in [[kind.store.clone(), kind.blank.clone()]]
            .into_iter()
            .chain(tagged)
        {
            cells += &format!(
                "  | {store} ?p ?v => constr:(Binding.Store the'host {index}%nat p v)\n  \
                 | {blank} ?p => constr:(Binding.Blank the'host {index}%nat p)\n"
            );
        }
    }
    text + &format!(
        "Definition the'host : Binding.Host :=\n  Binding.Build_Host {} (@{}) {}\n    \
         (fun the'kind => match the'kind with{stores} end)\n    (fun the'kind => match the'kind with{blanks} end).\n\
         Lemma the'laws : Binding.Laws the'host.\nProof.\n  \
         constructor; cbv beta iota delta [the'host Binding.formula Binding.derives Binding.nothing Binding.anything\n    \
         Binding.fact Binding.both Binding.either Binding.beside Binding.given Binding.some Binding.all\n    \
         Binding.store Binding.blank].\n{}\nQed.\n\
         Definition SL : Stellis.Logic.SepLogic := Binding.logic the'host the'laws.\n\
         #[global] Existing Instance SL.\nStrategy expand [the'host SL].\n\
         Ltac the'store P :=\n  lazymatch P with\n{cells}  | _ => constr:(Binding.Atom the'host P)\n  end.\n",
        logic.assertion,
        logic.entails,
        connectives.map(|it| format!("the'{}", it.0)).join(" "),
        logic.laws.trim_end(),
    )
}

/// The meaning of each declared name, and the tactics that depend on the names.
fn meanings(vocabulary: &Vocabulary<'_>) -> String {
    let mut text = format!(
        "\nNotation the'A := (@Binding.First _) (only parsing).\nNotation the'B := (@Binding.Second _) (only parsing).\n\
         Notation the'C := (@Binding.Third _) (only parsing).\n\
         Notation the'a := (@Binding.first_value _) (only parsing).\nNotation the'b := (@Binding.second_value _) (only parsing).\n\
         {INHABIT}Definition the_phase := Binding.phase.\n\
         Definition the_rest : @Stellis.Logic.assertion SL := Binding.rest the'host the'laws.\n\
         Definition the_blank (a : Z) : @Stellis.Logic.assertion SL := Binding.blank_at the'host the'laws a.\n"
    );
    let (mut constants, mut bodies) = ("the_phase the_rest the_blank".to_owned(), String::new());
    for item in &vocabulary.items {
        let name = &item.names[0];
        text += &item.rocq;
        if item.definition.is_some() && item.body.is_none() {
            // Derived proofs unfold a function with `cbn`, which must see through the name.
            text += &format!("Arguments {name} /.\n");
        }
        if item.is_constant {
            constants += &format!(" {name}");
        }
        if let Some((count, body)) = item.body.as_ref().filter(|_| item.definition.is_some()) {
            let types = types_parameter(&item.rocq);
            let args =
                |mark: &str| String::from_iter((0..*count).map(|it| format!(" {mark}x{it}")));
            text += &format!("Definition {name}'body{types} := {body}.\n");
            bodies += &format!(
                "  | {name}{} => eval cbv beta iota delta [{name}'body] in ({name}'body{})\n",
                args("?"),
                args("")
            );
        }
    }
    let translated = vocabulary.patterns.iter().filter(|it| !it.is_convertible);
    let heads = translated
        .filter_map(|it| it.body.call())
        .map(|it| format!("  | context [@{}] => idtac\n", it.0));
    let mut heads = Vec::from_iter(heads);
    heads.dedup();
    let rewrites = |place: &str| {
        let equations = Vec::from_iter(
            vocabulary
                .patterns
                .iter()
                .filter_map(|it| it.by.as_ref().map(|by| format!("?{by}"))),
        );
        match equations.is_empty() {
            true => "idtac".to_owned(),
            false => format!("rewrite {}{place}", equations.join(", ")),
        }
    };
    text + &format!(
        "Strategy expand [{constants}].\nLtac the'unfold := cbv beta delta [{constants}].\n\
         Ltac the'body atom :=\n  lazymatch atom with\n{bodies}  | _ => fail \"no definition of\" atom\n  end.\n\
         Ltac the'is_translated P :=\n  lazymatch P with\n{}  | context [forall _, _] => idtac\n  end.\n\
         Ltac the'translate := {}.\nLtac the'translate_in H := {}.\n",
        heads.concat(),
        rewrites(""),
        rewrites(" in H"),
    )
}

impl Theorem<'_> {
    fn text(&self, vocabulary: &Vocabulary<'_>, has_types: bool) -> String {
        let Theorem {
            way, certificate, ..
        } = self;
        let mut text = format!("\nLemma {} :", theorem_name(&certificate.name));
        let assumed = self.residuals.iter().filter(|_| !self.is_finished);
        text.extend(assumed.map(|it| format!("\n  ({it}) ->")));
        text += &format!(" {}.\nProof.\n ", certificate.name);
        for (index, residual) in self.residuals.iter().enumerate() {
            text += &match self.is_finished {
                true => format!(" assert (the'open{index} : {residual}) by the'finisher.\n "),
                false => format!(" intro the'open{index}."),
            };
        }
        text += &format!(" {}\n  ", way.script);
        text.extend((has_types || !way.types.is_empty()).then(|| instance(&way.types)));
        text += &format!(" pose proof {} as the'certificate.\n", certificate.theorem);
        let leaves = certificate.derivation.leaves();
        for (index, leaf) in leaves
            .iter()
            .filter(|it| it.status != Status::Proved)
            .enumerate()
        {
            let open = format!("the'open{index}");
            text += "  the'discharge the'certificate.\n  {";
            text.extend((way.types.iter()).map(|it| format!(" specialize ({open} {}).", it.name)));
            for (at, variable) in leaf.residual.forall.iter().enumerate() {
                text += &match is_shown(vocabulary, &leaf.residual, variable) {
                    true => format!(" intro the'x{at}; specialize ({open} the'x{at})."),
                    false => format!(" intro the'x{at}."),
                };
            }
            for fact in &leaf.residual.left {
                text += &match is_hidden(vocabulary, fact) {
                    true => "\n    the'fact_left; intros _.".to_owned(),
                    false => format!("\n    the'premise {open}."),
                };
            }
            text += &format!("\n    the'conclusion {open}. }}\n");
        }
        let phases = self
            .phases
            .iter()
            .map(|it| format!("(Binding.in_phase {it}%Z)"));
        let facts = Vec::from_iter(way.hypotheses.iter().cloned().chain(phases));
        let facts = facts
            .iter()
            .rev()
            .fold("Coq.Init.Logic.I".to_owned(), |rest, it| {
                format!("(the'both {it} {rest})")
            });
        text += &format!("  the'normalise {facts}.");
        text.extend(
            way.left
                .exists
                .iter()
                .map(|it| format!(" the'obtain {}.", it.name)),
        );
        let variables = way
            .variables
            .iter()
            .chain(&way.left.exists)
            .map(|it| format!(" {}", it.name));
        text + &format!(
            "\n  the'conclude (the'certificate{}).\nQed.\n",
            String::from_iter(variables)
        )
    }
}
