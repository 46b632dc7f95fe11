//! The standard strategy libraries.
