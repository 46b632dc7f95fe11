//! The values of the built-in operators on constants.

use crate::Int;

/// An argument or the result of a built-in operator.
///
/// An operator never looks inside a value of its sort parameter, so the caller stands in a number
/// of its own choice for each. `==` and `!=` compare what they are given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    /// In a place of shape `Int`.
    Int(Int),
    /// In a place of shape `Prop`.
    Truth(bool),
    /// In a place of shape `Element`.
    Element(usize),
    /// In a place of shape `List`.
    List(Vec<usize>),
    /// The result of a read past the end of a list: the default value of the element sort.
    Default,
}

impl Constant {
    pub(super) fn int(&self) -> Option<&Int> {
        match self {
            Constant::Int(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Constant::Truth(value) => Some(*value),
            _ => None,
        }
    }

    pub(super) fn list(&self) -> Option<&[usize]> {
        match self {
            Constant::List(items) => Some(items),
            _ => None,
        }
    }

    /// An integer as a position in a list, where a negative one counts as 0.
    fn position(&self) -> Option<usize> {
        let value = self.int()?.clone().max(Int::ZERO);
        Some(usize::try_from(value).unwrap_or(usize::MAX))
    }
}

pub(super) fn arithmetic(args: &[Constant], f: fn(&Int, &Int) -> Int) -> Option<Constant> {
    let [a, b] = args else { return None };
    Some(Constant::Int(f(a.int()?, b.int()?)))
}

pub(super) fn comparison(args: &[Constant], f: fn(&Int, &Int) -> bool) -> Option<Constant> {
    let [a, b] = args else { return None };
    Some(Constant::Truth(f(a.int()?, b.int()?)))
}

pub(super) fn connective(args: &[Constant], f: fn(bool, bool) -> bool) -> Option<Constant> {
    let [p, q] = args else { return None };
    Some(Constant::Truth(f(p.truth()?, q.truth()?)))
}

/// The quotient rounded towards zero, and its remainder.
pub(super) fn truncated(a: &Int, b: &Int) -> (Int, Int) {
    if b.is_zero() {
        (Int::ZERO, a.clone())
    } else {
        (a / b, a % b)
    }
}

/// The quotient rounded down, and its remainder.
pub(super) fn floored(a: &Int, b: &Int) -> (Int, Int) {
    let (quotient, remainder) = truncated(a, b);
    if &remainder * b < Int::ZERO {
        (quotient - Int::ONE, remainder + b)
    } else {
        (quotient, remainder)
    }
}

pub(super) fn cons(args: &[Constant]) -> Option<Constant> {
    let [Constant::Element(head), tail] = args else {
        return None;
    };
    Some(Constant::List([&[*head], tail.list()?].concat()))
}

pub(super) fn app(args: &[Constant]) -> Option<Constant> {
    let [front, back] = args else { return None };
    Some(Constant::List([front.list()?, back.list()?].concat()))
}

pub(super) fn rev(args: &[Constant]) -> Option<Constant> {
    let items = args.first()?.list()?;
    Some(Constant::List(items.iter().rev().copied().collect()))
}

pub(super) fn nth(args: &[Constant]) -> Option<Constant> {
    let [index, list] = args else { return None };
    let item = list.list()?.get(index.position()?);
    Some(item.map_or(Constant::Default, |&item| Constant::Element(item)))
}

pub(super) fn update_nth(args: &[Constant]) -> Option<Constant> {
    let [index, Constant::Element(new), list] = args else {
        return None;
    };
    let mut items = list.list()?.to_vec();
    if let Some(item) = items.get_mut(index.position()?) {
        *item = *new;
    }
    Some(Constant::List(items))
}

pub(super) fn sublist(args: &[Constant]) -> Option<Constant> {
    let [low, high, list] = args else { return None };
    let kept = list.list()?.iter().take(high.position()?);
    Some(Constant::List(
        kept.skip(low.position()?).copied().collect(),
    ))
}
