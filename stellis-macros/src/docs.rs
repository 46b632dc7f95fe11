//! The rustdoc page of a library: its own comment, then each declaration and strategy with theirs.

use stellis_syntax::{Item, Library, Name, Span};

/// The page of `library` as Markdown. Items are quoted from `text`, as their author laid them out.
pub(crate) fn page(library: &Library, text: &str) -> String {
    let mut page = library.docs.clone();
    if page.is_empty() {
        page = format!("The strategy library `{}`.", library.name);
    }
    if !library.uses.is_empty() {
        let names: Vec<&str> = library.uses.iter().map(Name::as_str).collect();
        page += &format!("\n\nIt uses `{}`.", names.join("`, `"));
    }
    if !library.declarations.is_empty() {
        page += "\n\n# Declarations";
    }
    for declaration in &library.declarations {
        let (name, code) = match &declaration.item {
            Item::Field(name) | Item::Band(name, _) => (name, declaration.to_string()),
            Item::Sort(sort) | Item::Data { sort, .. } => {
                (&sort.name, quote(text, declaration.span, ';'))
            }
            Item::Symbol { symbol, .. } => (&symbol.id.name, quote(text, declaration.span, ';')),
        };
        page += &section(name, &declaration.docs, &code);
    }
    if !library.strategies.is_empty() {
        page += "\n\n# Strategies";
    }
    for strategy in &library.strategies {
        let code = match strategy.derived {
            true => strategy.to_string(),
            false => quote(text, strategy.span, '}'),
        };
        page += &section(&strategy.name, &strategy.docs, &code);
        if strategy.lossy {
            page += "\n\nIt is lossy: it can turn a valid goal into an invalid one.";
        }
    }
    page
}

fn section(name: &str, docs: &str, code: &str) -> String {
    let gap = if docs.is_empty() { "" } else { "\n\n" };
    format!("\n\n## `{name}`{gap}{docs}\n\n```text\n{code}\n```")
}

/// The item whose name is at `name`, from its keyword to its `last` character, without its indent.
fn quote(text: &str, name: Span, last: char) -> String {
    let (before, after) = text.split_at(name.start as usize);
    let keyword = before
        .trim_end()
        .rsplit(|c: char| !c.is_ascii_alphabetic())
        .next()
        .unwrap_or("");
    let indent = (name.column as usize).saturating_sub(keyword.len() + 2);
    let mut lines = Vec::new();
    for line in after
        .lines()
        .filter(|line| !line.trim_start().starts_with("///"))
    {
        let line = &line[indent.min(line.len() - line.trim_start().len())..];
        lines.push(line.split_inclusive(last).next().unwrap_or(""));
        if line.contains(last) {
            break;
        }
    }
    format!("{keyword} {}", lines.join("\n"))
}
