//! The term store, engine, solver and library registry of Stellis.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

pub mod arena;
pub mod solver;
