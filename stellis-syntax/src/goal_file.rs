//! Reads a goal file in two phases: an outline, which checks the declarations and only skims the
//! goals, and then each goal on its own. So a bad goal loses no other, and goals can be read in
//! parallel.

use crate::check::{self, Gaps, Report, Scope};
use crate::local::LocalText;
use crate::parse::ast::{self, Ident, Items};
use crate::parse::{Kind, Lexer, Parsed, Parser};
use crate::{Diagnostic, Entailment, Environment, Library, Name, Signature, Span, Warning};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A goal file whose goals have been found but not read.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The libraries that it uses, and its own declarations.
    pub signature: Arc<Signature>,
    /// Its goals, in order.
    pub goals: Vec<GoalText>,
    /// The mistakes outside the goals.
    pub errors: Vec<Diagnostic>,
    /// What the lints say of its strategies.
    pub warnings: Vec<Warning>,
    /// Whether a strategy is written in it.
    pub has_strategies: bool,
    /// Whether it declares anything, or uses another file.
    pub has_items: bool,
}

/// A goal that has not been read.
#[derive(Clone, Debug)]
pub struct GoalText {
    /// Its name.
    pub name: Name,
    /// The place of its name.
    pub span: Span,
    text: Span,
    gaps: Arc<Gaps>,
}

/// A checked goal file.
#[derive(Clone, Debug)]
pub struct GoalFile {
    /// The libraries that it uses, and its own declarations.
    pub signature: Arc<Signature>,
    /// Its good goals, in order.
    pub goals: Vec<Goal>,
    /// Its mistakes, in order.
    pub errors: Vec<Diagnostic>,
}

/// A named entailment.
#[derive(Clone, Debug)]
pub struct Goal {
    /// Its name, unique in its file.
    pub name: Name,
    /// The place of its name.
    pub span: Span,
    /// What it states.
    pub entailment: Entailment,
    /// The spellings in it that may not mean what its author thinks.
    pub warnings: Vec<Diagnostic>,
}

/// Finds a library by its name, or says why it cannot.
pub type Resolve<'a> = &'a dyn Fn(&str) -> Result<&'static Library, String>;

/// [`outline_file`] for a text that uses no file.
pub fn outline_goal_file(source: &str, mut resolve: Resolve) -> Outline {
    outline_file("<text>", source, false, &mut resolve)
}

/// Checks all but the goals of the file that messages call `label`. If it has strategies, or
/// `as_library` is set, it is the last of the local libraries of its signature.
pub fn outline_file(
    label: &str,
    source: &str,
    as_library: bool,
    environment: &mut dyn Environment,
) -> Outline {
    let mut report = Report::default();
    let (mut found, mut others) = (Vec::new(), Vec::new());
    let mut seen = FxHashMap::default();
    let too_long = u32::try_from(source.len()).is_err();
    if too_long {
        report.item_error(Diagnostic::new(
            Span {
                line: 1,
                column: 1,
                start: 0,
                end: 0,
            },
            "a goal file must be smaller than 4 GiB",
        ));
    }
    let mut lexer = Lexer::new(if too_long { "" } else { source });
    while let Some((text, first)) = lexer.next_item() {
        let Some((name, span)) = first.goal_header() else {
            others.push(text);
            continue;
        };
        let first = *seen.entry(name).or_insert(span);
        if first == span {
            found.push((Name::new(name), span, text));
        } else {
            let error = Diagnostic::new(span, format!("the goal `{name}` is stated twice"));
            report.item_error(
                error
                    .with_help("choose another name")
                    .with_related(first, "first stated here"),
            );
        }
    }

    let mut gaps = Gaps::default();
    let (mut items, mut errors) = parse_items(source, &others, &Signature::default());
    let (mut signature, uses) = imports(&items, environment, &mut gaps, &mut report);
    // Whether `a::b` is a qualified name or a list depends on the libraries, which are now known.
    if (others.iter()).any(|text| source[text.start as usize..text.end as usize].contains("::")) {
        (items, errors) = parse_items(source, &others, &signature);
    }
    errors
        .into_iter()
        .for_each(|error| report.item_error(error));
    gaps.broken = items.broken.iter().cloned().collect();
    let text = LocalText {
        label,
        source,
        items: &items,
        uses,
        as_library,
    };
    let warnings = text.check(&mut signature, environment, &mut gaps, &mut report);
    let gaps = Arc::new(gaps);
    let goals: Vec<GoalText> = found
        .into_iter()
        .map(|(name, span, text)| GoalText {
            name,
            span,
            text,
            gaps: gaps.clone(),
        })
        .collect();
    Outline {
        signature: Arc::new(signature),
        goals,
        errors: report.finish(),
        warnings,
        has_strategies: !items.strategies.is_empty(),
        has_items: !(items.declarations.is_empty() && items.files.is_empty()),
    }
}

/// The items in these `parts` of `source`, and their mistakes.
fn parse_items(source: &str, parts: &[Span], signature: &Signature) -> (Items, Vec<Diagnostic>) {
    let (mut items, mut errors) = (Items::default(), Vec::new());
    for lexer in parts.iter().filter_map(|part| Lexer::within(source, *part)) {
        let mut parser = Parser::new(lexer, false);
        parser.find_paths(|library, name| signature.declares(library, name));
        parser.items(&mut items, |error| errors.push(error));
    }
    (items, errors)
}

/// The signature that the `use` items bring, and the names of their libraries. A file with no `use`
/// gets `common`, if there is one.
fn imports(
    items: &Items,
    environment: &mut dyn Environment,
    gaps: &mut Gaps,
    report: &mut Report,
) -> (Signature, Vec<Name>) {
    let (mut signature, mut uses) = (Signature::default(), Vec::new());
    let mut note = |span: Span, outcome: Result<Option<Name>, String>| match outcome {
        Ok(name) => uses.extend(name.filter(|name| !uses.contains(name))),
        Err(message) => {
            report.item_error(Diagnostic::new(span, message));
            gaps.missing_library = true;
        }
    };
    for Ident { name, span } in &items.uses {
        let outcome = (environment.interface(name)).and_then(|it| signature.use_library(it));
        note(*span, outcome.map(|()| Some(name.clone())));
    }
    // Every linked library comes before any local one, whose declarations may hide its helpers.
    let mut files = Vec::new();
    for (path, span) in &items.files {
        let outcome = environment.file(path).and_then(|library| {
            signature.use_library(&library)?;
            files.push((*span, library));
            Ok(None)
        });
        note(*span, outcome);
    }
    if items.uses.is_empty()
        && files.is_empty()
        && let Ok(common) = environment.interface("common")
    {
        signature = Signature::clone(&common.signature);
        note(Span::default(), Ok(Some(common.name.clone())));
    }
    for (span, library) in files {
        let outcome = signature.use_local(&library);
        note(span, outcome.map(|()| Some(library.name.clone())));
    }
    (signature, uses)
}

/// Reads one goal of the outline of `source`. There is at least one message if it is bad.
pub fn parse_goal(
    source: &str,
    goal: &GoalText,
    signature: &Arc<Signature>,
) -> Result<Goal, Vec<Diagnostic>> {
    let skipped = |reason: &str| -> Vec<Diagnostic> {
        vec![Diagnostic::new(
            goal.span,
            format!("the goal `{}` is skipped: {reason}", goal.name),
        )]
    };
    let lexer =
        Lexer::within(source, goal.text).ok_or_else(|| skipped("it is not from this file"))?;
    let mut parser = Parser::new(lexer, false);
    parser.find_paths(|library, name| signature.declares(library, name));
    let written = statement(&mut parser).map_err(|error| vec![*error])?;
    let mut report = Report::default();
    let scope = Scope {
        signature,
        library: None,
        gaps: &goal.gaps,
    };
    let entailment = check::entailment(scope, signature, &mut report, &written);
    match report.failures {
        0 => Ok(Goal {
            name: goal.name.clone(),
            span: goal.span,
            entailment,
            warnings: report.warnings,
        }),
        _ if report.errors.is_empty() => Err(skipped(
            "it depends on a `use` or a declaration that has an error",
        )),
        _ => Err(report.finish()),
    }
}

fn statement(parser: &mut Parser) -> Parsed<ast::Entailment> {
    parser.eat_word("goal");
    parser.ident("the name of the goal")?;
    parser.expect(&Kind::Colon)?;
    let written = parser.entailment()?;
    parser.semicolon()?;
    Ok(written)
}

/// Reads a whole goal file.
pub fn parse_goal_file(source: &str, resolve: Resolve) -> GoalFile {
    let Outline {
        signature,
        goals: texts,
        mut errors,
        ..
    } = outline_goal_file(source, resolve);
    let mut goals = Vec::new();
    for text in texts {
        match parse_goal(source, &text, &signature) {
            Ok(goal) => goals.push(goal),
            Err(mistakes) => errors.extend(mistakes),
        }
    }
    errors.sort_by_key(|error| error.span.start);
    GoalFile {
        signature,
        goals,
        errors,
    }
}
