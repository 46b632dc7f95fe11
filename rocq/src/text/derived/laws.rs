//! States each law that a derived strategy rests on as a lemma, once, before its first use.

use super::Lemma;
use super::script::Script;
use crate::text::definitions::{sort_parameters, spaced};
use crate::text::names::with_head;
use crate::text::statements::sort_binders;
use crate::text::{Printer, identifier};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use stellis_syntax::derive::{Heap, Law, Proofs, Reason, Statement};
use stellis_syntax::{Definition, Library, Op, Recursion, Sort, Symbol, Term};

/// The name of the hypothesis of an induction on a list or a number.
pub const HYPOTHESIS: &str = "the'hypothesis";

/// What a supporting lemma says. A law is known by its address.
#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Law(*const Law),
    /// A predicate is its body.
    Body(Symbol),
    /// A predicate's induction principle, case by case.
    Induction(Symbol),
}

/// The lemmas of one library, as they are being written.
pub struct Writer<'w> {
    pub printer: Printer<'w>,
    library: &'w Library,
    proofs: &'w Proofs<'w>,
    lemmas: Vec<Lemma>,
    names: FxHashMap<Subject, String>,
    /// Keeps the addresses in `names` from being used again.
    laws: Vec<Arc<Law>>,
}

/// Every formula of `statement`.
pub fn terms_in(statement: &Statement) -> Vec<&Term> {
    let mut terms = Vec::from_iter(&statement.premise);
    for case in &statement.cases {
        terms.extend(&case.conjuncts);
        terms.extend(case.wand.iter().flat_map(|wand| terms_in(wand)));
    }
    terms
}

impl Printer<'_> {
    /// A statement as an assertion: a wand under `ALL`.
    pub(super) fn wand(&self, statement: &Statement) -> String {
        let (premise, cases) = (
            self.conjuncts(&statement.premise, 6),
            self.cases(&statement.cases),
        );
        format!(
            "({}{premise} -* {cases})",
            self.quantifier("ALL", &statement.variables, " ")
        )
    }

    fn cases(&self, cases: &[Heap]) -> String {
        let case = |heap: &Heap| {
            let (exists, conjuncts) = (
                self.quantifier("EX", &heap.exists, " "),
                self.conjuncts(&heap.conjuncts, 6),
            );
            match &heap.wand {
                None => format!("({exists}{conjuncts})"),
                Some(wand) => format!("({exists}({conjuncts})\n      ** {})", self.wand(wand)),
            }
        };
        Vec::from_iter(cases.iter().map(case)).join("\n  \\\\// ")
    }
}

impl<'w> Writer<'w> {
    pub fn new(library: &'w Library, proofs: &'w Proofs<'w>) -> Writer<'w> {
        Writer {
            printer: Printer::of(library),
            library,
            proofs,
            lemmas: Vec::new(),
            names: FxHashMap::default(),
            laws: Vec::new(),
        }
    }

    pub fn finish(self) -> Vec<Lemma> {
        self.lemmas
    }

    /// Adds a lemma, after any that `prove` turns out to need. `statement` is what follows its name.
    pub fn lemma(
        &mut self,
        name: String,
        statement: &str,
        prove: impl FnOnce(&mut Script<'_, 'w>),
    ) {
        let mut script = Script::new(self);
        prove(&mut script);
        let (proof, needs) = script.finish();
        let text = format!("Lemma {name} {statement}.\nProof.{proof}\nQed.");
        self.lemmas.push(Lemma { name, needs, text });
    }

    /// The name of a supporting lemma, which `write` adds if it is new.
    fn named(
        &mut self,
        subject: Subject,
        stem: &str,
        write: impl FnOnce(&mut Self, String),
    ) -> String {
        if let Some(name) = self.names.get(&subject) {
            return name.clone();
        }
        let name = format!("{}'law{}", identifier(stem), self.names.len());
        self.names.insert(subject, name.clone());
        write(self, name.clone());
        name
    }

    /// The name of a law, and whether that is a generated lemma.
    pub fn law(&mut self, law: &Arc<Law>) -> (String, bool) {
        match law.reason {
            Reason::Theory(name) => return (format!("Derived.{name}"), false),
            Reason::Hypothesis => return (HYPOTHESIS.to_string(), false),
            _ => {}
        }
        let name = self.named(Subject::Law(Arc::as_ptr(law)), &law.name, |this, name| {
            this.laws.push(law.clone());
            let (statement, printer) = (&law.statement, &this.printer);
            let text = format!(
                "{} :\n  {}{}\n  |-- {}",
                sort_binders(law.sorts, &printer.needs(terms_in(statement)), ['{', '}']).join(" "),
                printer.quantifier("forall", &statement.variables, "\n  "),
                printer.conjuncts(&statement.premise, 2),
                printer.cases(&statement.cases),
            );
            let proof = this.proofs.of_law(law);
            this.lemma(name, text.trim_start(), |script| match &law.reason {
                Reason::Unfolding(symbol) => script.with_body("intros; by_unfolding", symbol),
                Reason::Folding(symbol) => script.with_body("intros; by_folding", symbol),
                _ => script.statement(statement, proof.as_ref()),
            });
        });
        (name, true)
    }

    fn definition(&self, symbol: &Symbol) -> (&'w Definition, Term) {
        let definition = self.library.signature.definition(symbol);
        let definition = definition.expect("only a defined predicate has laws");
        let params = definition.params.iter().map(Term::var);
        (
            definition,
            Term::new(Op::Symbol(symbol.clone()), params, Sort::Heap),
        )
    }

    /// The name of the lemma that equates a predicate with its body, and whether that is generated.
    pub fn body(&mut self, symbol: &Symbol) -> (String, bool) {
        let (definition, atom) = self.definition(symbol);
        if let Recursion::Least(_) = definition.recursion {
            return (self.printer.unfolding(symbol), false);
        }
        let stem = format!("{}_body", symbol.id.name);
        let name = self.named(Subject::Body(symbol.clone()), &stem, |this, name| {
            let printer = &this.printer;
            let text = format!(
                "{} :\n  {}\n  -|- ({})",
                spaced([
                    printer.sort_binders(symbol),
                    printer.binders(&definition.params)
                ]),
                printer.term(&atom),
                printer.body(&definition.body, &Sort::Heap, 7),
            );
            let decreasing = definition
                .decreasing()
                .map(|at| printer.variable(&definition.params[at].name));
            this.lemma(name, &text, |script| match decreasing {
                Some(variable) => script.say(&format!("destruct {variable}; by_conversion")),
                None => script.say("by_conversion"),
            });
        });
        (name, true)
    }

    /// The name of the induction principle that has a premise for each case of `unfolding`.
    pub fn induction(&mut self, unfolding: &Law) -> String {
        let Reason::Unfolding(symbol) = &unfolding.reason else {
            unreachable!("an induction is on the cases of a definition");
        };
        let (definition, atom) = self.definition(symbol);
        let stem = format!("{}_induction", symbol.id.name);
        self.named(Subject::Induction(symbol.clone()), &stem, |this, name| {
            let printer = &this.printer;
            let motive = |call: &Term| match call.op() == atom.op() {
                true => with_head(call, "the'motive"),
                false => call.clone(),
            };
            let claim = |variables: &[_], conjuncts: &[Term]| {
                let (all, goal) = (
                    printer.quantifier("forall", variables, " "),
                    printer.term(&motive(&atom)),
                );
                format!("({all}{} |-- {goal})", printer.conjuncts(conjuncts, 4))
            };
            let cases = unfolding.statement.cases.iter().map(|case| {
                let variables = [&definition.params[..], &case.exists].concat();
                claim(
                    &variables,
                    &Vec::from_iter(case.conjuncts.iter().map(motive)),
                )
            });
            let parts = Vec::from_iter(
                cases.chain([claim(&definition.params, std::slice::from_ref(&atom))]),
            );
            let (sorts, arrows) = (printer.sort_binders(symbol), printer.arrows(symbol));
            let text = format!(
                "{sorts} (the'motive : {arrows}) :\n  {}",
                parts.join(" ->\n  ")
            );
            let params = Vec::from_iter(
                definition
                    .params
                    .iter()
                    .map(|it| printer.variable(&it.name)),
            );
            let least = format!(
                "{} {} the'motive",
                printer.induction(symbol),
                sort_parameters(symbol)
            );
            this.lemma(name, text.trim_start(), |script| {
                script.say(&format!("do {} intro", unfolding.statement.cases.len()));
                let Some(at) = definition.decreasing() else {
                    return script.say(&format!("apply ({least}); intros; by_cases_of_body"));
                };
                let mut others = params.clone();
                let variable = others.remove(at);
                let revert = if others.is_empty() {
                    String::new()
                } else {
                    format!("revert {};", others.join(" "))
                };
                let induction = format!(
                    "intros {}; {revert} induction {variable}; intros; by_structure",
                    params.join(" ")
                );
                script.with_body(&induction, symbol);
            });
        })
    }
}
