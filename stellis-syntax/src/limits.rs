//! Bounds on terms. Every recursive walk in Stellis relies on them to fit a 2 MiB stack and to
//! finish, so whatever builds a term from outside input must enforce them.

/// The deepest nesting of a term, formula or sort.
pub const MAX_DEPTH: u32 = 256;

/// The most nodes in one term or formula, with shared subterms counted at each occurrence.
pub const MAX_SIZE: u32 = 20_000;

/// The most disjuncts in one side or body, once `**` has been distributed over `||`.
pub const MAX_DISJUNCTS: usize = 1_024;

/// The most decimal digits in an integer literal.
pub const MAX_DIGITS: usize = 10_000;
