//! Places in source text.

/// A range of source text, and the tokens that it covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The line of the first character, from 1.
    pub line: u32,
    /// The column of the first character, in characters from 1.
    pub column: u32,
    /// Where the range starts: a byte offset in text, a token index in a macro's input.
    pub start: u32,
    /// Just past the end, in the unit of `start`.
    pub end: u32,
}
