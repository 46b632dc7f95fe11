//! Places in source text.

/// A range of source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The line of the first character, from 1.
    pub line: u32,
    /// The column of the first character, in characters from 1.
    pub column: u32,
    /// The byte offset at which the range starts.
    pub start: u32,
    /// The byte offset just past its end.
    pub end: u32,
}

impl Span {
    /// From the start of this range to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span {
            end: last.end.max(self.end),
            ..self
        }
    }
}
