//! One Rocq file of certificates: a module of traces as data, then the theorems.
//!
//! Rules and side conditions that several goals use are stated and proved once.

use super::claim::Certificate;
use super::deep::Deep;
use super::writer::{Part, ProofModule, Writer};
use crate::text::{GENERATED, Printer, comment};
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Signature, Symbol, SymbolKind};

/// A file, and where its parts come from.
pub struct File {
    /// Its text.
    pub text: String,
    /// In order of their lines.
    pub(super) parts: Vec<Part>,
    /// For each goal, the premises that its theorem leaves open.
    pub(super) open: Vec<Vec<String>>,
}

impl File {
    /// The index of the goal that `line` was written for.
    pub fn goal_at(&self, line: usize) -> Option<usize> {
        let covers = |part: &&Part| (part.lines.0..=part.lines.1).contains(&line);
        self.parts.iter().find(covers).map(|part| part.goal)
    }
}

/// The file that holds `goals`, of which there is at least one. They all have one signature.
pub fn render(goals: &[&Certificate], proof_module: ProofModule<'_>) -> File {
    render_in(goals, proof_module, None)
}

/// The same as part of a file that has already defined `SL`, and the names, conditions and lemmas of
/// the goals' local libraries. `context` stands in the place of their parameters.
pub fn render_inline(goals: &[&Certificate], proof_module: ProofModule<'_>, context: &str) -> File {
    render_in(goals, proof_module, Some(context))
}

fn render_in(goals: &[&Certificate], proof_module: ProofModule<'_>, inline: Option<&str>) -> File {
    // A purifier may apply libraries that the goal does not name.
    let mut signature = Signature::clone(&goals[0].derivation.goal.signature);
    for library in goals.iter().flat_map(|it| &it.libraries) {
        let library = library.syntax();
        if signature.locals().iter().all(|it| it.name != library.name) {
            signature.import(&library.name, &library.declarations);
        }
    }
    let mut writer = Writer {
        // Rocq makes a theorem depend on the oracle only if the goals of its file ask it.
        printer: Printer::new(&signature).with_oracle(true),
        proof_module,
        inline,
        deep: Deep::default(),
        theorems: String::new(),
        lemmas: FxHashMap::default(),
        proofs: FxHashSet::default(),
        goal: 0,
        parts: Default::default(),
    };
    writer.printer.groups_existentials = true;
    let mut open = Vec::new();
    for certificate in goals {
        open.push(writer.certificate(certificate));
        writer.goal += 1;
    }
    let (text, parts) = writer.finish(goals);
    File { text, parts, open }
}

/// Notations that fill in the instance arguments of the logic and of `symbols`. Rocq would search for
/// each in a time that grows with the statement: minutes in all, for a few hundred conjuncts.
fn notations<'a>(
    symbols: impl Iterator<Item = &'a Symbol>,
    signature: &Signature,
    printer: &Printer<'_>,
) -> String {
    let mut text = comment("These only spell out implicit arguments, which is much faster.");
    text += "Local Set Warnings \"-notation-overridden\".\n\
             Local Notation \"P ** Q\" := (@Stellis.Logic.star SL P Q) (only parsing).\n\
             Local Notation \"'EX' x .. y , P\" := (@Stellis.Logic.sl_exists SL _ (fun x => ..\n  \
             (@Stellis.Logic.sl_exists SL _ (fun y => P)) ..)) (only parsing).\n\
             Local Notation \"'EX' [ x .. y : T ] , P\" := (@Stellis.Logic.sl_exists SL T (fun x => ..\n  \
             (@Stellis.Logic.sl_exists SL T (fun y => P)) ..))\n  \
             (at level 200, x closed binder, y closed binder, only parsing).\n";
    let builtins =
        ["pure", "data_at", "field_addr"].map(|word| (word.to_owned(), format!("@{word} SL")));
    let declared = symbols.filter_map(|symbol| {
        let word = printer.symbol(symbol);
        let explicit = match (printer.declares(symbol), symbol.kind) {
            (false, SymbolKind::Spatial) if !word.contains('.') => format!("{word} (SL := SL)"),
            (false, _) | (true, SymbolKind::Constructor) => return None,
            _ if signature.definition(symbol).is_some() || !symbol.sort_params.is_empty() => {
                return None;
            }
            _ => format!("@{word} {word}'param"),
        };
        Some((word, explicit))
    });
    for (word, explicit) in builtins.into_iter().chain(declared) {
        text += &format!("Local Notation {word} := ({explicit}) (only parsing).\n");
    }
    text
}

impl Writer<'_> {
    fn finish(mut self, goals: &[&Certificate]) -> (String, Vec<Part>) {
        let mut proofs: Vec<&str> = self.proofs.iter().map(String::as_str).collect();
        proofs.sort_unstable();
        let mut text = format!(
            "{GENERATED}\n{}\nFrom Stellis Require Import Logic Replay.\n\
             From Stellis Require {}.\n\nModule Traces.\n\
             Import Terms Entailments Rules Certificate.\nLocal Open Scope positive_scope.\n\n",
            comment(
                "What is proved is stated by the theorems after module [Traces].\n\
                 The module holds the same goals, and the steps taken, as data."
            ),
            [&["Certificate"], proofs.as_slice()].concat().join(" "),
        );
        let data_start = text.len();
        // The notations come after the declarations and the model.
        self.printer.groups_existentials = false;
        let model = self.deep.model(&self.printer);
        let (imports, context) = match self.inline {
            Some(context) => (String::new(), context.to_owned()),
            None => (
                self.printer.imports(),
                self.printer.context() + &self.printer.declarations(),
            ),
        };
        text += &format!(
            "{}\n{}End Traces.\n\n{imports}\nSection Certificates.\n{context}\n{model}",
            self.deep.text,
            self.deep.unfold_first(),
        );
        text += &format!(
            "\nSection Theorems.\n{}",
            notations(
                self.deep.symbols().filter(|_| self.inline.is_none()),
                &goals[0].derivation.goal.signature,
                &self.printer
            )
        );
        let theorems_start = text.len();
        text += &self.theorems;
        text += "\nEnd Theorems.\nEnd Certificates.\n";
        if self.inline.is_none() {
            text += "\nDefinition all'theorems :=\n";
            for certificate in goals {
                text += &format!("  let a'theorem := @{} in\n", certificate.theorem);
            }
            text += "  True.\nPrint Assumptions all'theorems.\n";
        }

        let newlines: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |offset: usize| -> usize { newlines.partition_point(|&at| at < offset) + 1 };
        let mut all = Vec::new();
        for (parts, start) in self.parts.into_iter().zip([data_start, theorems_start]) {
            all.extend(parts.into_iter().map(|part| Part {
                lines: (line(start + part.lines.0), line(start + part.lines.1 - 1)),
                ..part
            }));
        }
        (text, all)
    }
}
