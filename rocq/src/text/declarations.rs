//! Declarations as Rocq commands: inductive types, definitions, and classes for parameters.

use super::definitions::{sort_parameters, spaced};
use super::{Printer, comment, conditions_module, identifier};
use stellis_syntax::{Global, Item, Name, Sort, Symbol};

impl Printer<'_> {
    /// The commands that import the rest of the theory, and the conditions files of the libraries in
    /// scope.
    pub fn imports(&self) -> String {
        let modules: Vec<String> = (self.signature.libraries().iter())
            .chain(self.signature.locals().iter().map(|local| &local.name))
            .filter(|library| self.home.as_ref() != Some(library))
            .map(|library| conditions_module(library))
            .collect();
        let mut text = "From Stellis Require Import Conditionals Disjunction.\n".to_owned();
        if !modules.is_empty() {
            text += &format!("From Stellis Require Import {}.\n", modules.join(" "));
        }
        text
    }

    /// The `Context` commands for the logic and for the parameters of the imported libraries.
    /// [`Printer::declarations`] adds those of the goal file.
    pub fn context(&self) -> String {
        self.context_of(false)
    }

    /// The same with the goal file's parameters, for a file that imports their declarations.
    pub fn full_context(&self) -> String {
        self.context_of(true)
    }

    /// The binders of [`Printer::full_context`], such as `{SL : SepLogic}`.
    pub fn parameters(&self) -> Vec<String> {
        self.parameters_of(true)
    }

    fn context_of(&self, with_own: bool) -> String {
        (self.parameters_of(with_own).iter())
            .map(|binder| format!("Context {binder}.\n"))
            .collect()
    }

    fn parameters_of(&self, with_own: bool) -> Vec<String> {
        let mut binders = vec!["{SL : SepLogic}".to_string()];
        if self.oracle {
            binders.push("{the'oracle : Conditionals.Oracle}".to_string());
        }
        for declaration in self.signature.declarations() {
            let word = match &declaration.item {
                Item::Sort(id) => self.own_sort(id),
                Item::Symbol {
                    symbol,
                    definition: None,
                } => self.own(&symbol.id),
                _ => continue,
            };
            let module = self.module_of(&declaration.item);
            if with_own || module.is_some() {
                binders.push(self.parameter(module, &word));
            }
        }
        binders
    }

    fn parameter(&self, module: Option<&Name>, word: &str) -> String {
        let library = (self.qualifier(module, word))
            .map_or(String::new(), |name| format!("_{}", identifier(name)));
        let class = self.reference(module, word.to_string());
        format!("{{{word}'param{library} : {class}'Param}}")
    }

    /// The goal file's own declarations, to stand in the section after [`Printer::context`].
    pub fn declarations(&self) -> String {
        (self.signature.declarations().iter())
            .filter(|it| !matches!(it.item, Item::Field(_) | Item::Band(..)))
            .filter(|it| self.module_of(&it.item).is_none())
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
                } if self.declares(symbol) && !definition.is_recursive() => {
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

    /// The commands that declare one item.
    pub fn item(&self, item: &Item) -> String {
        match item {
            Item::Sort(id) => {
                let word = self.own_sort(id);
                format!(
                    "Class {word}'Param : Type :=\n  \
                     {word}'make {{ {word} : Type; {word}'inhabited : Inhabited {word} }}.\n\
                     #[global] Existing Instance {word}'inhabited.\nContext {}.\n",
                    self.parameter(None, &word)
                )
            }
            Item::Data { sort, constructors } => self.datatype(sort, constructors),
            Item::Symbol {
                symbol,
                definition: Some(definition),
            } => self.definition(symbol, definition),
            Item::Symbol { symbol, .. } => {
                let word = self.own(&symbol.id);
                let sorts = match self.sort_binders(symbol) {
                    none if none.is_empty() => none,
                    binders => format!("forall {binders}, "),
                };
                format!(
                    "Class {word}'Param : Type := {word}'make {{ {word} : {sorts}{} }}.\n\
                     Context {}.\n",
                    self.arrows(symbol),
                    self.parameter(None, &word)
                )
            }
            Item::Field(_) | Item::Band(..) => String::new(),
        }
    }

    /// The Rocq type of a symbol, once it has its sort arguments.
    pub fn arrows(&self, symbol: &Symbol) -> String {
        let sorts: Vec<String> = (symbol.params.iter().chain([&symbol.result]))
            .map(|sort| self.sort(sort))
            .collect();
        sorts.join(" -> ")
    }

    /// A datatype, with its default value and, where Rocq can derive it, its decision of equality.
    fn datatype(&self, sort: &Global, constructors: &[Symbol]) -> String {
        let Some(base) = self.signature.base_constructor(sort) else {
            return String::new();
        };
        let (word, own) = (self.own_sort(sort), self.sort_argument(&base.result));
        let binders = |instance: &dyn Fn(u32) -> String| {
            let indices = 0..base.sort_params.len() as u32;
            String::from_iter(indices.map(|i| format!(" (T{i} : Type){}", instance(i))))
        };
        let mut out = format!("Inductive {word}{} : Type :=", binders(&|_| String::new()));
        for constructor in constructors {
            let name = self.own(&constructor.id);
            out += &format!("\n| {name} : {}", self.arrows(constructor));
        }
        // The default of `option<t>` must not ask for one of `t`, which may be made from it.
        let inhabited = binders(
            &|i| match self.signature.needs(&base.result, &Sort::Var(i)) {
                true => format!(" (T{i}'inhabited : Inhabited T{i})"),
                false => String::new(),
            },
        );
        out += &format!(
            ".\n#[global] Instance {word}'inhabited{inhabited} : Inhabited {own} :=\n  \
             {{| inhabitant := {}{} |}}.\n",
            spaced([self.own(&base.id), sort_parameters(base)]),
            " inhabitant".repeat(base.params.len())
        );
        if self.decisions.is_comparable(sort) {
            // `decide equality` would take the oracle if it saw one.
            let clear = if self.oracle {
                "clear the'oracle. "
            } else {
                ""
            };
            out += &format!(
                "#[global] Instance {word}'equality{} : Conditionals.Equality {own}.\n\
                 Proof. {clear}Conditionals.decide_equality. Defined.\n",
                binders(&|i| format!(" (T{i}'equality : Conditionals.Equality T{i})"))
            );
        }
        out
    }
}
