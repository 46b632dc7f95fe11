//! Finds the libraries that the text of an entailment needs, from the names in it.

use crate::{Entailment, Error, Library, Result, linked};
use once_cell::sync::Lazy;
use rustc_hash::FxHashMap;
use stellis_runtime::registry;

/// How a name is written, which tells what it can mean.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    /// Before `(`: a symbol.
    Applied,
    /// After `:`, or between the `<` and `>` that follow: a sort.
    Sort,
    /// Anywhere else: a constant or a variable.
    Bare,
}

type Declarers = FxHashMap<(&'static str, Use), Vec<Library>>;

/// The linked libraries that declare each name. A helper counts only where nothing else does.
static DECLARERS: Lazy<Declarers> = Lazy::new(|| {
    let mut by_helper: [Declarers; 2] = Default::default();
    for &library in registry::all() {
        for declaration in &library.interface().declarations {
            let symbols = declaration.item.symbols();
            let constants = symbols.iter().filter(|it| it.params.is_empty());
            let uses = (declaration
                .item
                .sort()
                .into_iter()
                .map(|id| (id.name.as_str(), Use::Sort)))
            .chain(symbols.iter().map(|it| (it.id.name.as_str(), Use::Applied)))
            .chain(constants.map(|it| (it.id.name.as_str(), Use::Bare)));
            for key in uses {
                let table = &mut by_helper[usize::from(declaration.helper)];
                table.entry(key).or_default().push(library);
            }
        }
    }
    let [plain, mut all] = by_helper;
    all.extend(plain);
    all
});

/// Reads `text` in the signature of the libraries that declare its names.
pub(crate) fn parse_entailment(text: &str) -> Result<Entailment> {
    let signature = linked::signature(&needed(text)?)?;
    signature.parse_entailment(text).map_err(|error| {
        // A misspelt name selects no library, and the nearest name may be in any of them.
        let widest = signature.widened(registry::all()).0;
        let better = widest.parse_entailment(text).err();
        better
            .filter(|better| better.position() == error.position())
            .unwrap_or(error)
    })
}

fn needed(text: &str) -> Result<Vec<Library>> {
    let mut roots = Vec::new();
    let mut contested = Vec::new();
    for (name, how) in names(text) {
        match DECLARERS.get(&(name, how)).map(Vec::as_slice) {
            Some([only]) if !roots.contains(only) => roots.push(*only),
            Some(several @ [_, _, ..]) => contested.push((name, several)),
            _ => {}
        }
    }
    let libraries = registry::closure(&roots).map_err(Error::library)?;
    for (name, declarers) in contested {
        if !declarers.iter().any(|it| libraries.contains(it)) {
            let names: Vec<&str> = declarers.iter().map(|it| it.name()).collect();
            return Err(Error::library(format!(
                "`{name}` is declared by several linked libraries ({}); choose with \
                 `Signature::new` and `Signature::parse_entailment`",
                names.join(", ")
            )));
        }
    }
    if libraries.is_empty() {
        return Ok(registry::find("common").into_iter().collect());
    }
    Ok(libraries)
}

/// The words of `text` outside comments.
fn names(text: &str) -> Vec<(&str, Use)> {
    let in_word = |c: char| -> bool { c.is_alphanumeric() || matches!(c, '_' | '\'') };
    let mut tokens = Vec::new();
    let (mut rest, mut comments) = (text, 0);
    while let Some(first) = rest.chars().next() {
        let length = if rest.starts_with("/*") {
            comments += 1;
            2
        } else if comments > 0 && rest.starts_with("*/") {
            comments -= 1;
            2
        } else if comments > 0 || first.is_whitespace() {
            first.len_utf8()
        } else if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            let word = rest.find(|c| !in_word(c)).unwrap_or(rest.len());
            tokens.push(&rest[..word.max(first.len_utf8())]);
            word.max(first.len_utf8())
        };
        rest = &rest[length..];
    }
    let mut found = Vec::new();
    // How many `<` of a sort are open.
    let mut open = 0usize;
    for (index, &token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        let is_sort = open > 0 || matches!(before, [.., other, ":"] if *other != ":");
        match after {
            _ if token == ">" => open = open.saturating_sub(1),
            _ if !token.starts_with(in_word) => {}
            ["<", ..] if is_sort => {
                open += 1;
                found.push((token, Use::Sort));
            }
            _ if is_sort => found.push((token, Use::Sort)),
            ["(", ..] => found.push((token, Use::Applied)),
            // After `::` it is a constant, or a sort with its library before it.
            _ if before.ends_with(&[":"]) => found.extend([(token, Use::Bare), (token, Use::Sort)]),
            _ => found.push((token, Use::Bare)),
        }
    }
    found
}
