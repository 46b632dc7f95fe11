//! Tests of the solver: chosen queries, random ones against z3, replay in Rocq, and its limits.

mod examples;
mod limits;
mod lists;
mod oracle;
mod query;
mod random;
mod replay;
