//! Prints declarations and definitions, without their doc comments.

use super::term::{ANY, Printer};
use crate::{Body, Declaration, Definition, Item, Sort, Symbol, SymbolKind};
use std::fmt::{Display, Formatter, Result};

impl Display for Declaration {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.helper {
            f.write_str("#[helper] ")?;
        }
        match &self.item {
            Item::Sort(sort) => write!(f, "sort {}", sort.name)?,
            Item::Field(name) => write!(f, "field {name}")?,
            Item::Band(name, priority) => write!(f, "band {name} = {priority}")?,
            Item::Data { sort, constructors } => {
                write!(f, "data {}", sort.name)?;
                for (index, constructor) in constructors.iter().enumerate() {
                    f.write_str(if index == 0 { " = " } else { " | " })?;
                    f.write_str(&constructor.id.name)?;
                    if !constructor.params.is_empty() {
                        parameters(f, constructor, None)?;
                    }
                }
            }
            Item::Symbol { symbol, definition } => {
                let keyword = match symbol.kind {
                    SymbolKind::Function | SymbolKind::Constructor => "fn",
                    SymbolKind::Pure => "pure",
                    SymbolKind::Spatial => "spatial",
                };
                write!(f, "{keyword} {}", symbol.id.name)?;
                parameters(f, symbol, definition.as_ref())?;
                if keyword == "fn" {
                    write!(f, " -> {}", symbol.result)?;
                }
                if let Some(definition) = definition {
                    f.write_str(" = ")?;
                    let mut printer = Printer::new(f);
                    printer.bind(&definition.params);
                    body(&mut printer, &definition.body, &symbol.result, 0)?;
                }
            }
        }
        f.write_str(";")
    }
}

fn parameters(f: &mut Formatter<'_>, symbol: &Symbol, definition: Option<&Definition>) -> Result {
    f.write_str("(")?;
    for (index, sort) in symbol.params.iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        if let Some(definition) = definition {
            write!(f, "{}: ", definition.params[index].name)?;
        }
        write!(f, "{sort}")?;
    }
    f.write_str(")")
}

fn body(printer: &mut Printer, whole: &Body, result: &Sort, indent: usize) -> Result {
    match whole {
        Body::Value(value) => printer.term(value, ANY),
        Body::Formula { exists, conjuncts } => {
            printer.bind(exists);
            printer.binders("exists", exists)?;
            printer.conjuncts(
                conjuncts,
                if *result == Sort::Heap { "emp" } else { "true" },
            )
        }
        Body::If {
            condition,
            then,
            otherwise,
        } => {
            printer.text("if ")?;
            printer.term(condition, ANY)?;
            printer.text(" { ")?;
            body(printer, then, result, indent)?;
            printer.text(" } else { ")?;
            body(printer, otherwise, result, indent)?;
            printer.text(" }")
        }
        Body::Either(bodies) => bodies.iter().enumerate().try_for_each(|(index, disjunct)| {
            printer.text(if index == 0 { "(" } else { " || (" })?;
            body(printer, disjunct, result, indent)?;
            printer.text(")")
        }),
        Body::Match { on, cases } => {
            writeln!(printer.out, "match {} {{", on.name)?;
            for case in cases {
                write!(printer.out, "{:indent$}    ", "")?;
                printer.bind_variables_of(&case.pattern);
                printer.in_rule = true;
                printer.term(&case.pattern, ANY)?;
                printer.in_rule = false;
                printer.text(" => ")?;
                body(printer, &case.body, result, indent + 4)?;
                printer.text(",\n")?;
            }
            write!(printer.out, "{:indent$}}}", "")
        }
    }
}
