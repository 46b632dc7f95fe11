//! `stellis list`: the linked libraries, and what each declares.

use super::text::indent;
use super::{Exit, Failure, count, input};
use crate::Library;
use crate::strategy::short_path;
use std::io::Write;
use std::path::Path;
use stellis_syntax::{self as syntax, Item};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Show these libraries or goal files in full, with definitions and rules [default: an index of all]
    #[arg(value_name = "LIBRARY|FILE")]
    libraries: Vec<String>,
}

pub(super) fn run(args: &Args, out: &mut dyn Write) -> Result<Exit, Failure> {
    let describe = if args.libraries.is_empty() {
        index
    } else {
        full
    };
    let libraries = input::libraries(&args.libraries)?;
    let blocks: Vec<String> = libraries.into_iter().map(describe).collect();
    out.write_all(blocks.join("\n").as_bytes())?;
    Ok(Exit::Success)
}

/// The library's names, each with the first line of its docs.
fn index(library: Library) -> String {
    let own = library.syntax();
    let strategies = count(own.strategies.len(), "strategy", "strategies");
    let mut text = match uses(own) {
        Some(used) => format!("{} ({strategies}; uses {used})\n", own.name),
        None => format!("{} ({strategies})\n", own.name),
    };
    indent(&mut text, 2, &summary(&own.docs));
    for declaration in own.declarations.iter().filter(|it| !it.helper) {
        let (keyword, name) = match &declaration.item {
            Item::Sort(sort) => ("sort", &sort.name),
            Item::Data { sort, .. } => ("data", &sort.name),
            Item::Symbol { symbol, .. } => match symbol.kind {
                syntax::SymbolKind::Pure => ("pure", &symbol.id.name),
                syntax::SymbolKind::Spatial => ("spatial", &symbol.id.name),
                _ => ("fn", &symbol.id.name),
            },
            Item::Field(_) | Item::Band(..) => continue,
        };
        entry(&mut text, keyword, name, &declaration.docs);
    }
    for strategy in &own.strategies {
        entry(&mut text, "strategy", &strategy.name, &strategy.docs);
    }
    text
}

fn entry(text: &mut String, keyword: &str, name: &str, docs: &str) {
    let line = format!("{keyword:9}{name:28} {}", summary(docs));
    indent(text, 2, line.trim_end());
}

/// The first paragraph, on one line.
fn summary(docs: &str) -> String {
    let lines = docs.trim().lines().map(str::trim);
    let lines: Vec<&str> = lines.take_while(|line| !line.is_empty()).collect();
    lines.join(" ")
}

fn uses(library: &syntax::Library) -> Option<String> {
    let names: Vec<&str> = library.uses.iter().map(|name| name.as_str()).collect();
    (!names.is_empty()).then(|| names.join(", "))
}

/// What comes before the declarations. A file has no `library` line, and uses files by their paths.
fn header(library: Library) -> String {
    let own = library.syntax();
    if !library.is_local() {
        let used = uses(own).map_or(String::new(), |used| format!("use {used};\n"));
        return format!("{}library {};\n{used}", comment(&own.docs), own.name);
    }
    let mut text: String = own.docs.lines().map(|it| format!("//! {it}\n")).collect();
    text += &format!("// The library `{}`, from {}.\n", own.name, library.file());
    let folder = Path::new(library.file()).parent().unwrap_or(Path::new(""));
    for used in library.uses() {
        let path = Path::new(used.file());
        text += &match used.is_local() {
            true => format!(
                "use \"{}\";\n",
                path.strip_prefix(folder).unwrap_or(path).display()
            ),
            false => format!("use {};\n", used.name()),
        };
    }
    text
}

/// The library as source text, with its docs and the place of each strategy.
fn full(library: Library) -> String {
    let own = library.syntax();
    let mut text = header(library);
    let mut after_field = false;
    for declaration in &own.declarations {
        let is_field = matches!(declaration.item, Item::Field(_));
        let gap = if is_field && after_field { "" } else { "\n" };
        text += &format!("{gap}{}{declaration}\n", comment(&declaration.docs));
        after_field = is_field;
    }
    for strategy in &own.strategies {
        let (file, line) = (short_path(library.file()), strategy.span.line);
        text += &format!(
            "\n// {file}:{line}\n{}{strategy}\n",
            comment(&strategy.docs)
        );
    }
    text
}

fn comment(docs: &str) -> String {
    let lines = docs.lines().map(|line| format!("/// {line}"));
    lines
        .map(|line| line.trim_end().to_owned() + "\n")
        .collect()
}
