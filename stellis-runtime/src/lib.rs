//! The term store, engine and solver.
