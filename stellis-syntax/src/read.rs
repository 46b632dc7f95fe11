//! The entry points for libraries, entailments, terms and assertions: parse, then check.

use crate::check::{self, Allowed, Gaps, Report, Scope};
use crate::parse::ast::{Ident, Items};
use crate::parse::{Kind, Lexer, Parsed, Parser};
use crate::{
    Diagnostic, Entailment, Library, Name, Signature, Span, Strategy, Term, Variable, Warning,
    builtin, derive, is_name, lint,
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A library as far as it could be checked.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Its good declarations and strategies.
    pub library: Library,
    /// What is wrong with the others.
    pub errors: Vec<Diagnostic>,
    allowed: Vec<Allowed>,
}

impl Compiled {
    /// Runs the lints. `used` holds every library that it uses, directly or not.
    ///
    /// Doubtful spellings are left out: a crate that denies warnings could not allow them.
    pub fn warnings(&self, used: &[&Library]) -> Vec<Warning> {
        lint::warnings(&self.library, &self.allowed, used)
    }
}

/// Checks the text of a `strategy!` body. `used` holds the libraries that its `use` items name.
pub fn compile_library(source: &str, used: &[&Library]) -> Compiled {
    let mut report = Report::default();
    let mut parser = Parser::new(Lexer::new(source), true);
    let mut items = Items::default();
    let (Ident { name, span }, docs) = match parser.header() {
        Ok(header) => {
            parser.find_paths(|library, name| match *library == header.0.name {
                true => Some(false),
                false => (used.iter()).find_map(|it| it.signature.declares(library, name)),
            });
            parser.items(&mut items, |error| report.item_error(error));
            header
        }
        Err(error) => {
            report.item_error(*error);
            (
                Ident {
                    name: Name::new("_"),
                    span: Span::default(),
                },
                String::new(),
            )
        }
    };

    let mut gaps = Gaps {
        broken: items.broken.iter().cloned().collect(),
        ..Gaps::default()
    };
    let mut signature = Signature::default();
    let mut uses = Vec::new();
    for (index, library) in used.iter().enumerate() {
        let place = items.uses.get(index).map_or(span, |used| used.span);
        if library.signature.libraries().contains(&name) {
            let error = Diagnostic::new(
                place,
                format!("this brings in another library called `{name}`"),
            );
            report.item_error(error.with_help("libraries are told apart by name: rename this one"));
            gaps.missing_library = true;
        } else if let Err(message) = signature.use_library(library) {
            report.item_error(Diagnostic::new(place, message));
            gaps.missing_library = true;
        } else if !uses.contains(&library.name) {
            uses.push(library.name.clone());
        }
    }
    let mut own = signature.clone();
    let mut declarations = check::declarations(
        &items.declarations,
        &mut own,
        Some(&name),
        &mut gaps,
        &mut report,
    );
    let derived = derive::strategies(&mut own, Some(&name), &mut declarations, &mut report);
    signature.import(&name, &declarations);

    let scope = Scope {
        signature: &signature,
        library: Some(&name),
        gaps: &gaps,
    };
    let (strategies, allowed) = strategies(scope, &mut report, &items, derived);
    let library = Library {
        name,
        docs,
        file: None,
        digest: 0,
        uses,
        declarations,
        signature: Arc::new(signature),
        strategies,
    };
    Compiled {
        library,
        errors: report.finish(),
        allowed,
    }
}

/// The strategies among `items`, and the lints that each allows. After them come the `derived` ones
/// that they do not replace.
pub(crate) fn strategies(
    scope: Scope,
    report: &mut Report,
    items: &Items,
    derived: Vec<Strategy>,
) -> (Vec<Strategy>, Vec<Allowed>) {
    let mut seen = FxHashMap::default();
    let mut checked: (Vec<Strategy>, Vec<Allowed>) = Default::default();
    for strategy in &items.strategies {
        let Ident { name, span } = &strategy.name;
        let first = *seen.entry(name).or_insert(*span);
        let good = check::strategy(scope, report, strategy);
        if first == *span {
            checked.extend(good);
        } else {
            let error = Diagnostic::new(*span, format!("the strategy `{name}` is defined twice"));
            report.item_error(
                error
                    .with_help("choose another name")
                    .with_related(first, "first defined here"),
            );
        }
    }
    (checked.0).extend(
        derived
            .into_iter()
            .filter(|it| !seen.contains_key(&it.name)),
    );
    checked
}

/// The library that the text of a `strategy!` body defines. `used` holds the libraries that its
/// `use` items name, in order.
pub fn parse_library(source: &str, used: &[&Library]) -> Result<Library, Vec<Diagnostic>> {
    let Compiled {
        library, errors, ..
    } = compile_library(source, used);
    if errors.is_empty() {
        Ok(library)
    } else {
        Err(errors)
    }
}

/// Parses all of `source` with `parse`, and checks the result with `check`.
fn read<A, T>(
    source: &str,
    signature: &Signature,
    parse: impl FnOnce(&mut Parser) -> Parsed<A>,
    check: impl FnOnce(Scope, &mut Report, &A) -> T,
) -> Result<T, Vec<Diagnostic>> {
    let mut parser = Parser::new(Lexer::new(source), false);
    parser.find_paths(|library, name| signature.declares(library, name));
    let written = parse(&mut parser).map_err(|error| vec![*error])?;
    parser.eat(&Kind::Semicolon);
    parser.expect(&Kind::End).map_err(|error| vec![*error])?;
    let mut report = Report::default();
    let checked = check(
        Scope {
            signature,
            library: None,
            gaps: &Gaps::default(),
        },
        &mut report,
        &written,
    );
    if report.failures == 0 {
        Ok(checked)
    } else {
        Err(report.finish())
    }
}

/// The entailment written in `source`, over the symbols of `signature`.
pub fn parse_entailment(
    source: &str,
    signature: &Arc<Signature>,
) -> Result<Entailment, Vec<Diagnostic>> {
    read(
        source,
        signature,
        Parser::entailment,
        |scope, report, written| check::entailment(scope, signature, report, written),
    )
}

/// The term or formula written in `source`, whose variables are among `variables`.
pub fn parse_term(
    source: &str,
    signature: &Signature,
    variables: &[Variable],
) -> Result<Term, Vec<Diagnostic>> {
    read(source, signature, Parser::expr, |scope, report, written| {
        check::term(scope, report, written, variables)
    })
}

/// The binders and conjuncts of `exists ys, conjuncts`, read as the right side of a goal whose
/// universal variables are `variables`. The `exists` is optional.
pub fn parse_assertion(
    source: &str,
    signature: &Signature,
    variables: &[Variable],
) -> Result<(Vec<Variable>, Vec<Term>), Vec<Diagnostic>> {
    read(
        source,
        signature,
        Parser::assertion,
        |scope, report, (exists, side)| check::assertion(scope, report, exists, side, variables),
    )
}

/// Whether a function, a constructor or a predicate may be called `text`.
pub fn is_symbol_name(text: &str) -> bool {
    is_name(text) && !builtin::is_reserved(text)
}

/// Whether a declared sort may be called `text`.
pub fn is_sort_name(text: &str) -> bool {
    is_name(text) && !matches!(text, "int" | "list")
}
