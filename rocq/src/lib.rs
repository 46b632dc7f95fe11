//! All that Stellis has to do with Rocq: printing its text, writing projects, and checking them.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

#[cfg(feature = "project")]
pub mod certificate;
pub mod owned;
#[cfg(feature = "project")]
pub mod project;
pub mod text;
