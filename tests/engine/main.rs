//! The engine against the paper, against a plain interpreter, and at its limits.

mod agreement;
mod array;
mod common;
mod goals;
mod paper;
mod plain;
mod random;
mod semantics;
mod support;
