//! Messages about source text, and their rendering in the manner of rustc.

use crate::{Name, Span};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::fmt;

/// How many characters of a long line are shown on each side of the start of a mistake.
const WINDOW: usize = 80;
/// How many lines of a mistake are shown.
const MAX_LINES: usize = 4;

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
    /// The name that it is about, if nothing in scope declares it. Whoever knows of other libraries
    /// can then give better advice.
    pub missing: Option<Missing>,
}

/// A name that nothing in scope declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Missing {
    /// The name of a sort.
    Sort(Name),
    /// The name of a function, a constructor or a predicate.
    Symbol(Name),
}

impl Diagnostic {
    /// `message` at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            span,
            help: None,
            related: Vec::new(),
            missing: None,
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
        let title = Level::ERROR.primary_title(&self.message);
        let mut main = excerpt(Group::with_title(title), file, source, self.span);
        if let Some(help) = &self.help {
            main = main.element(Level::HELP.message(help));
        }
        let notes = self.related.iter().map(|(span, note)| {
            excerpt(
                Group::with_title(Level::NOTE.secondary_title(note)),
                file,
                source,
                *span,
            )
        });
        let groups: Vec<Group> = std::iter::once(main).chain(notes).collect();
        // The lines are cut already.
        let text = Renderer::plain().term_width(usize::MAX / 2).render(&groups);
        // Each place is given apart from its window, whose columns are not the file's. The renderer
        // then gives the window an empty heading of its own.
        let lines: Vec<&str> = text.lines().filter(|line| line.trim() != ":::").collect();
        lines.join("\n")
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

/// `group` with the place, its lines, and marks under it. Only a window of the text is looked at, so
/// the cost does not grow with the file or the line.
fn excerpt<'a>(group: Group<'a>, file: &'a str, source: &str, span: Span) -> Group<'a> {
    let origin = Origin::path(file).line(span.line as usize);
    let group = group.element(origin.char_column(span.column as usize));
    let Some((before, after)) = source.split_at_checked(span.start as usize) else {
        return group;
    };
    let mut text = visible(window(before.chars().rev()).0.into_iter().rev());
    let (start, mut end) = (text.len(), text.len());
    // What is left to show, and how many bytes of it are marked.
    let (mut rest, mut marked) = (after, span.end.saturating_sub(span.start) as usize);
    for _ in 0..MAX_LINES {
        let (line, whole) = window(rest.chars());
        let mut length = 0;
        for c in line {
            text += &visible([c]);
            end = if length < marked { text.len() } else { end };
            length += c.len_utf8();
        }
        let next = (rest.get(length..).filter(|_| whole))
            .and_then(|rest| rest.strip_prefix("\r\n").or(rest.get(1..)));
        match next.map(|next| (next, rest.len() - next.len())) {
            Some((next, passed)) if passed < marked => (rest, marked) = (next, marked - passed),
            _ => break,
        }
        text.push('\n');
    }
    text.truncate(text.trim_end().len().max(end));
    let snippet = Snippet::source(text).line_start(span.line as usize);
    group.element(snippet.annotation(AnnotationKind::Primary.span(start..end)))
}

/// The `characters` up to the end of the line, or a part of them and dots; and whether that is all.
fn window(characters: impl Iterator<Item = char>) -> (Vec<char>, bool) {
    let in_line = characters.take_while(|c| !matches!(c, '\n' | '\r'));
    let mut part: Vec<char> = in_line.take(WINDOW + 1).collect();
    let whole = part.len() <= WINDOW;
    if !whole {
        part.splice(WINDOW.., ['.'; 3]);
    }
    (part, whole)
}

/// Text that is safe to show on a terminal.
fn visible(characters: impl IntoIterator<Item = char>) -> String {
    let shown = |c: char| match c {
        '\u{feff}' | '\u{200b}' => None,
        _ if c.is_control() && c != '\t' => Some(char::REPLACEMENT_CHARACTER),
        _ => Some(c),
    };
    characters.into_iter().filter_map(shown).collect()
}
