//! Integer arithmetic: numbers, polynomials over the terms of an arena, and linear constraints.

pub mod linear;
pub mod number;
pub mod polynomial;
pub mod sum;
