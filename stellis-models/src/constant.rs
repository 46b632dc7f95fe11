//! The value of a built-in operator, read from the table of built-ins, for any type of values.

use stellis_syntax::builtin::{Constant, Shape};
use stellis_syntax::{Int, Op};

/// An argument or a result. The table never looks inside a `T`, but `==` and `!=` compare them.
pub enum Operand<T> {
    Int(Int),
    Truth(bool),
    Element(T),
    List(Vec<T>),
    /// The default value of the element sort, as a result.
    Default,
}

/// `op(args)`, where `view` shows each argument in the shape of its place. It is `None` if `op` has
/// no value, or `view` cannot do that.
pub fn fold<T: Clone + PartialEq>(
    op: &Op,
    args: &[T],
    view: impl Fn(&T, Shape) -> Option<Operand<T>>,
) -> Option<Operand<T>> {
    let row = op.builtin()?;
    // The table takes each `T` as its index here. Elements in a list are never compared.
    let mut elements: Vec<T> = Vec::new();
    let mut constants = Vec::with_capacity(args.len());
    for (arg, &shape) in args.iter().zip(row.params) {
        constants.push(match view(arg, shape)? {
            Operand::Int(value) => Constant::Int(value),
            Operand::Truth(value) => Constant::Truth(value),
            Operand::Element(element) => {
                let earlier = elements.iter().position(|other| *other == element);
                elements.push(element);
                Constant::Element(earlier.unwrap_or(elements.len() - 1))
            }
            Operand::List(items) => {
                let start = elements.len();
                elements.extend(items);
                Constant::List((start..elements.len()).collect())
            }
            Operand::Default => return None,
        });
    }
    Some(match (row.value)(&constants)? {
        Constant::Int(value) => Operand::Int(value),
        Constant::Truth(value) => Operand::Truth(value),
        Constant::Element(index) => Operand::Element(elements[index].clone()),
        Constant::List(items) => {
            Operand::List(items.into_iter().map(|at| elements[at].clone()).collect())
        }
        Constant::Default => Operand::Default,
    })
}
