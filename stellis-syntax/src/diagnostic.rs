//! Messages about source text, and their rendering in the manner of rustc.

use crate::Span;
use std::fmt;

/// How many characters of a long line are shown on each side of the start of a mistake.
const WINDOW: usize = 80;

/// A mistake, with its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
    /// How to mend it.
    pub help: Option<String>,
    /// Other places that take part, each with what it shows.
    pub related: Vec<(Span, String)>,
}

impl Diagnostic {
    /// `message` at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            span,
            help: None,
            related: Vec::new(),
        }
    }

    /// Adds advice.
    pub fn with_help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    /// Adds another place.
    pub fn with_related(mut self, span: Span, note: impl Into<String>) -> Diagnostic {
        self.related.push((span, note.into()));
        self
    }

    /// The message with the lines of `source` that it points at. It has no final newline.
    pub fn render(&self, file: &str, source: &str) -> String {
        let last_line = self
            .related
            .iter()
            .map(|(span, _)| span.line)
            .fold(self.span.line, u32::max);
        let gutter = last_line.to_string().len();
        let mut text = format!(
            "error: {}\n{}",
            self.message,
            excerpt(file, source, self.span, gutter)
        );
        if let Some(help) = &self.help {
            text += &format!("\n{:gutter$} = help: {help}", "");
        }
        for (span, note) in &self.related {
            text += &format!("\nnote: {note}\n{}", excerpt(file, source, *span, gutter));
        }
        text
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}: {}",
            self.span.line, self.span.column, self.message
        )?;
        match &self.help {
            Some(help) => write!(f, " ({help})"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// The place, its line, and carets under it.
fn excerpt(file: &str, source: &str, span: Span, gutter: usize) -> String {
    let Span {
        line,
        column,
        start,
        end,
    } = span;
    let place = format!("{:gutter$}--> {file}:{line}:{column}", "");
    let Some((before, after)) = source.split_at_checked(start as usize) else {
        return place;
    };
    let in_line = |c: &char| -> bool { !matches!(c, '\n' | '\r') };
    let mut head: Vec<char> = before
        .chars()
        .rev()
        .take_while(in_line)
        .take(WINDOW + 1)
        .collect();
    let mut tail: Vec<char> = after.chars().take_while(in_line).take(WINDOW + 1).collect();
    for part in [&mut head, &mut tail] {
        if part.len() > WINDOW {
            part.truncate(WINDOW);
            part.extend(['.'; 3]);
        }
    }
    head.reverse();
    let marked = after
        .char_indices()
        .take(tail.len())
        .take_while(|(offset, _)| *offset < end.saturating_sub(start) as usize)
        .count();
    let indent = visible(&head).chars().count();
    let carets = "^".repeat(visible(&tail[..marked]).chars().count().max(1));
    let shown = visible(&head) + &visible(&tail);
    format!(
        "{place}\n{0:gutter$} |\n{line:gutter$} | {1}\n{0:gutter$} | {0:indent$}{carets}",
        "",
        shown.trim_end()
    )
}

/// Text that is safe to show on a terminal, with tabs as four spaces.
fn visible(characters: &[char]) -> String {
    let mut text = String::new();
    for &c in characters {
        match c {
            '\t' => text.push_str("    "),
            '\u{feff}' | '\u{200b}' => {}
            _ if c.is_control() => text.push(char::REPLACEMENT_CHARACTER),
            _ => text.push(c),
        }
    }
    text
}
