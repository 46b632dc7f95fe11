//! The encoding of numbers, texts and containers, and of values that are shared.
//!
//! A number is in LEB128. A shared value is written in full once, after a 0; later it is one more
//! than its position among the values of its type. So reading restores the sharing, and allocates
//! each name and term once.

use crate::{Name, Signature, Sort, Symbol, Term};
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::sync::Arc;

/// A type that can be written and read back.
pub(super) trait Stored: Sized {
    fn put(&self, to: &mut Encoder);
    fn take(from: &mut Decoder) -> Self;
}

pub(super) struct Encoder {
    pub bytes: Vec<u8>,
    /// The library being written. Symbols of any other are written as their names.
    pub library: Name,
    pub names: FxHashMap<Name, usize>,
    pub sorts: FxHashMap<Sort, usize>,
    pub symbols: FxHashMap<Symbol, usize>,
    /// With the names of its bound variables, which equality ignores.
    pub terms: FxHashMap<(Term, String), usize>,
}

pub(super) struct Decoder<'a> {
    bytes: &'a [u8],
    /// The declarations of the used libraries.
    pub imported: &'a Signature,
    pub names: Vec<Name>,
    pub sorts: Vec<Sort>,
    pub symbols: Vec<Symbol>,
    pub terms: Vec<Term>,
}

impl Encoder {
    pub fn new(library: &Name) -> Encoder {
        Encoder {
            bytes: Vec::new(),
            library: library.clone(),
            names: FxHashMap::default(),
            sorts: FxHashMap::default(),
            symbols: FxHashMap::default(),
            terms: FxHashMap::default(),
        }
    }

    pub fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    pub fn text(&mut self, text: &str) {
        self.number(text.len());
        self.bytes.extend(text.as_bytes());
    }

    pub fn list<T: Stored>(&mut self, items: &[T]) {
        self.number(items.len());
        items.iter().for_each(|item| item.put(self));
    }

    pub fn shared<K: Eq + Hash>(
        &mut self,
        key: K,
        table: fn(&mut Encoder) -> &mut FxHashMap<K, usize>,
        in_full: impl FnOnce(&mut Encoder),
    ) {
        let known = table(self).get(&key).copied();
        self.number(known.map_or(0, |position| position + 1));
        if known.is_none() {
            in_full(self);
            let position = table(self).len();
            table(self).insert(key, position);
        }
    }
}

impl<'a> Decoder<'a> {
    pub fn new(bytes: &'a [u8], imported: &'a Signature) -> Decoder<'a> {
        Decoder {
            bytes,
            imported,
            names: Vec::new(),
            sorts: Vec::new(),
            symbols: Vec::new(),
            terms: Vec::new(),
        }
    }

    pub fn number(&mut self) -> usize {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.bytes[0];
            self.bytes = &self.bytes[1..];
            number |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return number;
            }
            shift += 7;
        }
    }

    pub fn text(&mut self) -> &'a str {
        let length = self.number();
        let text;
        (text, self.bytes) = self.bytes.split_at(length);
        str::from_utf8(text).expect("this was a text")
    }

    pub fn shared<T: Clone>(
        &mut self,
        table: for<'d> fn(&'d mut Decoder<'a>) -> &'d mut Vec<T>,
        in_full: impl FnOnce(&mut Decoder<'a>) -> T,
    ) -> T {
        if let Some(position) = self.number().checked_sub(1) {
            return table(self)[position].clone();
        }
        let value = in_full(self);
        table(self).push(value.clone());
        value
    }
}

impl Stored for usize {
    fn put(&self, to: &mut Encoder) {
        to.number(*self);
    }

    fn take(from: &mut Decoder) -> usize {
        from.number()
    }
}

impl Stored for u32 {
    fn put(&self, to: &mut Encoder) {
        to.number(*self as usize);
    }

    fn take(from: &mut Decoder) -> u32 {
        from.number() as u32
    }
}

impl Stored for bool {
    fn put(&self, to: &mut Encoder) {
        to.number(usize::from(*self));
    }

    fn take(from: &mut Decoder) -> bool {
        from.number() != 0
    }
}

impl Stored for String {
    fn put(&self, to: &mut Encoder) {
        to.text(self);
    }

    fn take(from: &mut Decoder) -> String {
        from.text().to_owned()
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn put(&self, to: &mut Encoder) {
        to.list(self);
    }

    fn take(from: &mut Decoder) -> Vec<T> {
        (0..from.number()).map(|_| T::take(from)).collect()
    }
}

impl<T: Stored> Stored for Option<T> {
    fn put(&self, to: &mut Encoder) {
        to.list(self.as_slice());
    }

    fn take(from: &mut Decoder) -> Option<T> {
        bool::take(from).then(|| T::take(from))
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn put(&self, to: &mut Encoder) {
        self.0.put(to);
        self.1.put(to);
    }

    fn take(from: &mut Decoder) -> (A, B) {
        (A::take(from), B::take(from))
    }
}

macro_rules! pointers {
    ($($pointer:ident)*) => {$(
        impl<T: Stored> Stored for $pointer<T> {
            fn put(&self, to: &mut Encoder) {
                T::put(self, to);
            }

            fn take(from: &mut Decoder) -> $pointer<T> {
                $pointer::new(T::take(from))
            }
        }
    )*};
}

pointers!(Box Arc);
