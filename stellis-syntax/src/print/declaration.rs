//! Prints declarations and definitions, without their doc comments.

use super::term::{ANY, Printer};
use crate::{Body, Declaration, Definition, Item, Name, Op, Sort, Symbol, SymbolKind};
use std::fmt::{Display, Formatter, Result};

impl Display for Declaration {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        attributes(f, self)?;
        let mut printer = Printer::new(f);
        if let Some(symbol) = self.item.symbols().first() {
            printer.sort_params = &symbol.sort_params;
        }
        match &self.item {
            Item::Sort(sort) => write!(printer.out, "sort {}", sort.name)?,
            Item::Field(name) => write!(printer.out, "field {name}")?,
            Item::Band(name, priority) => write!(printer.out, "band {name} = {priority}")?,
            Item::Data { sort, constructors } => {
                printer.head("data", &sort.name)?;
                for (index, constructor) in constructors.iter().enumerate() {
                    printer.text(if index == 0 { " = " } else { " | " })?;
                    printer.text(&constructor.id.name)?;
                    if !constructor.params.is_empty() {
                        printer.parameters(constructor, None)?;
                    }
                }
            }
            Item::Symbol { symbol, definition } => printer.symbol(symbol, definition.as_ref())?,
        }
        f.write_str(";")
    }
}

fn attributes(f: &mut Formatter<'_>, declaration: &Declaration) -> Result {
    let in_library = (declaration.item.symbols().first()).is_some_and(|it| it.id.library.is_some());
    for (present, text) in [
        (declaration.helper, "helper"),
        (declaration.derives && in_library, "derive(strategies)"),
        (declaration.opaque, "opaque"),
    ] {
        if present {
            write!(f, "#[{text}] ")?;
        }
    }
    let names: Vec<&str> = declaration
        .without
        .iter()
        .map(|(name, _)| name.as_str())
        .collect();
    match names.is_empty() {
        true => Ok(()),
        false => write!(f, "#[without({})] ", names.join(", ")),
    }
}

/// Whether a choice between heaps has no atom, so that only an `emp` can show it to be spatial.
fn owns_nothing(body: &Body) -> bool {
    !body.terms().iter().any(|term| term.is_spatial())
}

impl Printer<'_, '_> {
    /// `keyword name<T, U>`.
    fn head(&mut self, keyword: &str, name: &Name) -> Result {
        write!(self.out, "{keyword} {name}")?;
        for (index, parameter) in self.sort_params.iter().enumerate() {
            write!(
                self.out,
                "{}{parameter}",
                if index == 0 { "<" } else { ", " }
            )?;
        }
        self.text(if self.sort_params.is_empty() { "" } else { ">" })
    }

    fn symbol(&mut self, symbol: &Symbol, definition: Option<&Definition>) -> Result {
        let keyword = match symbol.kind {
            SymbolKind::Function | SymbolKind::Constructor => "fn",
            SymbolKind::Pure => "pure",
            SymbolKind::Spatial => "spatial",
        };
        self.head(keyword, &symbol.id.name)?;
        self.parameters(symbol, definition)?;
        if keyword == "fn" {
            self.text(" -> ")?;
            self.sort(&symbol.result)?;
        }
        if let Some(definition) = definition {
            self.text(" = ")?;
            self.bind(&definition.params);
            self.body(&definition.body, &symbol.result, 0, false)?;
        }
        Ok(())
    }

    fn parameters(&mut self, symbol: &Symbol, definition: Option<&Definition>) -> Result {
        self.text("(")?;
        for (index, sort) in symbol.params.iter().enumerate() {
            self.text(if index == 0 { "" } else { ", " })?;
            if let Some(definition) = definition {
                write!(self.out, "{}: ", definition.params[index].name)?;
            }
            self.sort(sort)?;
        }
        self.text(")")
    }

    /// With `mark`, each heap in it that has only facts ends in `emp`.
    fn body(&mut self, whole: &Body, result: &Sort, indent: usize, mark: bool) -> Result {
        let outer = self.bound.clone();
        match whole {
            Body::Value(value) => self.term(value, ANY)?,
            Body::Formula { exists, conjuncts } => {
                self.bind(exists);
                self.binders("exists", exists)?;
                match result {
                    Sort::Heap => self.heap(conjuncts, mark)?,
                    _ => self.conjuncts(conjuncts, "true")?,
                }
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let mark = mark || owns_nothing(whole);
                self.condition(condition)?;
                self.text(" { ")?;
                self.body(then, result, indent, mark)?;
                let chained = matches!(**otherwise, Body::If { .. });
                self.text(if chained { " } else " } else { " } else { " })?;
                self.body(otherwise, result, indent, mark)?;
                self.text(if chained { "" } else { " }" })?;
            }
            Body::Either(disjuncts) => {
                let mark = mark || owns_nothing(whole);
                for (index, disjunct) in disjuncts.iter().enumerate() {
                    // The parentheses of such a fact would merge with those of the disjunct.
                    let merges = matches!(disjunct, Body::Formula { conjuncts, .. }
                        if matches!(&conjuncts[..], [only] if matches!(only.op(), Op::And | Op::Exists(_))));
                    self.text(if index == 0 { "(" } else { " || (" })?;
                    self.body(disjunct, result, indent, mark || merges)?;
                    self.text(")")?;
                }
            }
            Body::Match { on, cases } => {
                writeln!(self.out, "match {} {{", on.name)?;
                for case in cases {
                    write!(self.out, "{:indent$}    ", "")?;
                    self.bind_variables_of(&case.pattern);
                    self.in_rule = true;
                    self.term(&case.pattern, ANY)?;
                    self.in_rule = false;
                    self.text(" => ")?;
                    self.body(&case.body, result, indent + 4, false)?;
                    self.text(",\n")?;
                    self.bound.clone_from(&outer);
                }
                write!(self.out, "{:indent$}}}", "")?;
            }
        }
        self.bound = outer;
        Ok(())
    }
}
