//! Declarations as Rocq commands: inductive types, definitions, and classes for parameters.

use super::{Printer, comment, conditions_module, identifier};
use stellis_syntax::{Body, Declaration, Definition, Global, Item, Op, Sort, Symbol, Term};

/// The standard constructors whose names are lower-case letters and digits.
const CONSTRUCTORS: &str =
    "conj exist exist2 false inhabits inl inleft inr inright left pair right true tt";

impl Printer<'_> {
    /// The command that imports the conditions files of the libraries in scope, if there is any.
    pub fn imports(&self) -> String {
        let modules: Vec<String> = (self.signature.libraries().iter())
            .filter(|library| self.home.as_ref() != Some(library))
            .map(|library| conditions_module(library))
            .collect();
        match modules.is_empty() {
            true => String::new(),
            false => format!("From Stellis Require Import {}.\n", modules.join(" ")),
        }
    }

    /// The `Context` commands for the logic and for the parameters of the imported libraries.
    /// [`Printer::declarations`] adds those of the goal file.
    pub fn context(&self) -> String {
        self.context_of(|id| id.library != self.home)
    }

    /// The same with the goal file's parameters, for a file that imports their declarations.
    pub fn full_context(&self) -> String {
        self.context_of(|_| true)
    }

    /// The binders of [`Printer::full_context`], such as `{SL : SepLogic}`.
    pub fn parameters(&self) -> Vec<String> {
        self.parameters_of(|_| true)
    }

    fn context_of(&self, wanted: impl Fn(&Global) -> bool) -> String {
        let binders = self.parameters_of(wanted);
        binders
            .iter()
            .map(|binder| format!("Context {binder}.\n"))
            .collect()
    }

    fn parameters_of(&self, wanted: impl Fn(&Global) -> bool) -> Vec<String> {
        let mut binders = vec!["{SL : SepLogic}".to_string()];
        for declaration in self.signature.declarations() {
            match &declaration.item {
                Item::Sort(id) if wanted(id) => {
                    binders.push(self.parameter(id, &self.own_sort(id)))
                }
                Item::Symbol {
                    symbol,
                    definition: None,
                } if wanted(&symbol.id) => {
                    binders.push(self.parameter(&symbol.id, &self.own(&symbol.id)))
                }
                _ => {}
            }
        }
        binders
    }

    fn parameter(&self, id: &Global, word: &str) -> String {
        let library = (self.qualifier(id, word))
            .map_or(String::new(), |name| format!("_{}", identifier(name)));
        let class = self.reference(id, word.to_string());
        format!("{{{word}'param{library} : {class}'Param}}")
    }

    /// The goal file's own declarations, to stand in the section after [`Printer::context`].
    pub fn declarations(&self) -> String {
        let is_own = |declaration: &Declaration| -> bool {
            match &declaration.item {
                Item::Sort(sort) | Item::Data { sort, .. } => sort.library == self.home,
                Item::Symbol { symbol, .. } => symbol.id.library == self.home,
                Item::Field(_) | Item::Band(..) => false,
            }
        };
        (self.signature.declarations().iter())
            .filter(|declaration| is_own(declaration))
            .map(|own| format!("\n{}{}", comment(&own.docs), self.item(&own.item)))
            .collect()
    }

    /// The command, for after the section, that lets the tactics unfold the file's abbreviations.
    pub(super) fn hints(&self) -> String {
        let defined: String = (self.signature.declarations().iter())
            .filter_map(|declaration| match &declaration.item {
                Item::Symbol {
                    symbol,
                    definition: Some(definition),
                } if symbol.id.library == self.home && definition.decreasing().is_none() => {
                    Some(format!("\n  {}", self.own(&symbol.id)))
                }
                _ => None,
            })
            .collect();
        match defined.is_empty() {
            true => defined,
            false => format!("\n#[global] Hint Unfold{defined}\n  : stellis_definitions.\n"),
        }
    }

    fn item(&self, item: &Item) -> String {
        match item {
            Item::Sort(id) => {
                let word = self.own_sort(id);
                format!(
                    "Class {word}'Param : Type :=\n  \
                     {word}'make {{ {word} : Type; {word}'inhabited : Inhabited {word} }}.\n\
                     #[global] Existing Instance {word}'inhabited.\nContext {}.\n",
                    self.parameter(id, &word)
                )
            }
            Item::Data { sort, constructors } => self.datatype(sort, constructors),
            Item::Symbol {
                symbol,
                definition: Some(definition),
            } => self.definition(symbol, definition),
            Item::Symbol { symbol, .. } => {
                let word = self.own(&symbol.id);
                format!(
                    "Class {word}'Param : Type := {word}'make {{ {word} : {} }}.\nContext {}.\n",
                    self.arrows(symbol),
                    self.parameter(&symbol.id, &word)
                )
            }
            Item::Field(_) | Item::Band(..) => String::new(),
        }
    }

    /// The Rocq type of a symbol.
    pub fn arrows(&self, symbol: &Symbol) -> String {
        let sorts: Vec<String> = (symbol.params.iter().chain([&symbol.result]))
            .map(|sort| self.sort(sort))
            .collect();
        sorts.join(" -> ")
    }

    fn datatype(&self, sort: &Global, constructors: &[Symbol]) -> String {
        let word = self.own_sort(sort);
        let mut out = format!("Inductive {word} : Type :=");
        for constructor in constructors {
            out += &format!(
                "\n| {} : {}",
                self.own(&constructor.id),
                self.arrows(constructor)
            );
        }
        out += ".\n";
        if let Some(base) = constructors.iter().find(|c| !c.params.contains(&c.result)) {
            out += &format!(
                "#[global] Instance {word}'inhabited : Inhabited {word} :=\n  \
                 {{| inhabitant := {}{} |}}.\n",
                self.own(&base.id),
                " inhabitant".repeat(base.params.len())
            );
        }
        out
    }

    fn definition(&self, symbol: &Symbol, definition: &Definition) -> String {
        let word = self.own(&symbol.id);
        let mut header = vec![word.clone(), self.binders(&definition.params)];
        header.retain(|part| !part.is_empty());
        let mut command = "Definition";
        if let Some(index) = definition.decreasing() {
            command = "Fixpoint";
            header.push(format!(
                "{{struct {}}}",
                self.variable(&definition.params[index].name)
            ));
        }
        format!(
            "{command} {} : {} :=\n  {}.\n",
            header.join(" "),
            self.sort(&symbol.result),
            self.body(&definition.body, &symbol.result, 2)
        )
    }

    /// A right-hand side that starts at column `indent`.
    fn body(&self, body: &Body, result: &Sort, indent: usize) -> String {
        let newline = format!("\n{:indent$}", "");
        match body {
            Body::Value(term) => self.value(term),
            Body::Formula { exists, conjuncts } if *result == Sort::Heap => {
                self.quantifier("EX", exists, &newline) + &self.conjuncts(conjuncts, indent)
            }
            Body::Formula { exists, conjuncts } => {
                let facts: Vec<String> = conjuncts.iter().map(|fact| self.fact(fact)).collect();
                let all = match facts.is_empty() {
                    true => "True".to_string(),
                    false => facts.join(" /\\ "),
                };
                self.quantifier("exists", exists, " ") + &all
            }
            Body::If { .. } | Body::Either(_) => unreachable!("the parser does not accept it"),
            Body::Match { on, cases } => {
                let mut out = format!("match {} with", self.variable(&on.name));
                for case in cases {
                    let inner = self.body(&case.body, result, indent + 4);
                    let gap = match inner.contains('\n') {
                        true => format!("{newline}    "),
                        false => " ".to_string(),
                    };
                    out += &format!(
                        "{newline}| {} =>{gap}{inner}",
                        self.pattern(&case.pattern, true)
                    );
                }
                out + &newline + "end"
            }
        }
    }

    fn pattern(&self, pattern: &Term, outermost: bool) -> String {
        let args: Vec<String> = pattern
            .args()
            .iter()
            .map(|arg| self.pattern(arg, false))
            .collect();
        let text = match pattern.op() {
            // A bare name that some constructor has would match that constructor, not bind.
            Op::Var(name) => {
                let word = self.variable(name);
                let plain = word
                    .chars()
                    .all(|c| matches!(c, 'a'..='z' | '0'..='9' | '\''))
                    && !CONSTRUCTORS
                        .split(' ')
                        .any(|constructor| constructor == word);
                return if plain {
                    word
                } else {
                    format!("(_ as {word})")
                };
            }
            Op::Cons => args.join(" :: "),
            Op::Symbol(symbol) if !args.is_empty() => {
                format!("{} {}", self.symbol(symbol), args.join(" "))
            }
            _ => return self.value(pattern),
        };
        if outermost { text } else { format!("({text})") }
    }
}
