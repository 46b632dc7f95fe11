//! Integer literals of any size.

use crate::{Error, ErrorKind, Result};
use std::str::FromStr;
use stellis_syntax::Int;
use stellis_syntax::limits::MAX_DIGITS;

/// The value of an integer literal. It converts from Rust's integers, and parses from decimal text.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Integer(pub(crate) Int);

impl Integer {
    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        i128::try_from(&self.0).ok()
    }
}

macro_rules! from_primitives {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Integer {
                Integer(Int::from(value))
            }
        }
    )*};
}

from_primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Integer> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.len() > MAX_DIGITS {
            let message = format!("a literal may have {MAX_DIGITS} digits at most");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        match Int::from_str(text) {
            Ok(value) if digits.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Integer(value)),
            _ => Err(Error::new(
                ErrorKind::Text,
                format!("`{text}` is not a decimal integer"),
            )),
        }
    }
}

print_as_text!(Integer, |integer| integer.0);
