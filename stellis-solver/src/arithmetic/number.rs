//! Exact integers that stay in a machine word for as long as they can.

use dashu_int::ops::{BitTest, DivEuclid, Gcd, UnsignedAbs};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use stellis_syntax::Int;

/// An integer. `Big` never holds a value that fits `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Small(i64),
    Big(Box<Int>),
}

use Number::{Big, Small};

impl Number {
    pub const ZERO: Number = Small(0);
    pub const ONE: Number = Small(1);
    pub const MINUS_ONE: Number = Small(-1);

    #[inline]
    pub fn new(value: &Int) -> Number {
        i64::try_from(value).map_or_else(|_| Big(Box::new(value.clone())), Small)
    }

    pub fn to_int(&self) -> Int {
        match self {
            Small(value) => Int::from(*value),
            Big(value) => (**value).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Number::ZERO
    }

    #[inline]
    pub fn abs(&self) -> Number {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The quotient by a positive `divisor`, rounded down.
    #[inline]
    pub fn floor(&self, divisor: &Number) -> Number {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) => Small(i64::div_euclid(*a, *b)),
            _ => self.slowly(divisor, Int::div_euclid),
        }
    }

    /// The quotient by a positive `divisor`, rounded up.
    #[inline]
    pub fn ceiling(&self, divisor: &Number) -> Number {
        -&(-self).floor(divisor)
    }

    /// The quotient by a nonzero `divisor`, if it is whole.
    pub fn exactly(&self, divisor: &Number) -> Option<Number> {
        let size = self.floor(&divisor.abs());
        let quotient = if divisor.is_negative() { -&size } else { size };
        (&quotient * divisor == *self).then_some(quotient)
    }

    /// The greatest common divisor, which is not negative.
    pub fn gcd(&self, other: &Number) -> Number {
        match (self.abs(), other.abs()) {
            (Small(0), only) | (only, Small(0)) => only,
            (Small(mut a), Small(mut b)) => {
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                Small(a)
            }
            _ => self.slowly(other, |a, b| a.gcd(b).into()),
        }
    }

    /// The number of binary digits in its magnitude.
    #[inline]
    pub fn bits(&self) -> usize {
        match self {
            Small(value) => i64::unsigned_abs(*value).bit_len(),
            Big(value) => (&**value).unsigned_abs().bit_len(),
        }
    }

    /// What one operation on it is charged to the budget.
    #[inline]
    pub fn cost(&self) -> usize {
        match self {
            Small(_) => 1,
            Big(_) => 8 + (self.bits() / 128).pow(2),
        }
    }

    #[cold]
    fn slowly(&self, other: &Number, operation: fn(Int, Int) -> Int) -> Number {
        Number::new(&operation(self.to_int(), other.to_int()))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                if let (Small(a), Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Small(result);
                }
                self.slowly(other, Int::$method)
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Number {
    type Output = Number;
    #[inline]
    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_int().cmp(&other.to_int()),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
