//! The engine against the paper, against a plain interpreter, and at its limits.

mod agreement;
mod array;
mod cases;
mod common;
mod cycles;
mod economy;
mod forms;
mod frames;
mod goals;
mod growth;
mod paper;
mod plain;
mod random;
mod semantics;
mod stored;
mod support;
