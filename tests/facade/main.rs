//! The `stellis` crate as its users meet it: the API, the command line, goal files and SMT-LIB.

mod additions;
mod api;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod deriving;
#[cfg(feature = "cli")]
mod files;
mod libraries;
#[cfg(feature = "cli")]
mod program;
mod smt2;
#[cfg(feature = "cli")]
mod strategies;
