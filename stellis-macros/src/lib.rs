//! The `strategy!` macro.
