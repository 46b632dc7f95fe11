//! Finds the conjuncts that a pattern could match.
//!
//! Each conjunct is in the bucket of its side and head, and in that of its side and kind. In a
//! large goal, a head's bucket is also split into parts by key: the arguments of a conjunct, and
//! theirs, but only at the places where some pattern has looked. A
//! bucket lists serial numbers in order, and may keep conjuncts that are dead or have been
//! rewritten since, so matchers check whatever it gives them.

use super::agenda::Watchers;
use crate::arena::{Arena, Head, Id};

use smallvec::SmallVec;
use stellis_syntax::Side;
use stellis_syntax::lower::Likeness;

/// Up to this many conjuncts, scanning a head's bucket is cheaper than hashing keys.
pub(super) const SMALL_GOAL: usize = 128;

/// A term that a conjunct must have, and where.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    /// A set of places: bit `2 * i` is argument `i`, and the next bit is the arguments of that.
    pub(super) places: u32,
    pub(super) term: Id,
    pub(super) likeness: Likeness,
}

impl Key {
    /// Something like `term` is argument `position`, or with `nested` one of that argument's own.
    #[inline]
    pub fn at(position: usize, nested: bool, term: Id, likeness: Likeness) -> Key {
        Key {
            places: place(position, nested),
            term,
            likeness,
        }
    }

    /// `term` itself is at such a place on either side of an equation.
    #[inline]
    pub fn at_either(nested: bool, term: Id) -> Key {
        Key {
            places: place(0, nested) | place(1, nested),
            term,
            likeness: Likeness::Same,
        }
    }

    /// `variable` occurs anywhere in it.
    #[inline]
    pub fn anywhere(variable: Id) -> Key {
        Key {
            places: VARIABLES,
            term: variable,
            likeness: Likeness::Same,
        }
    }

    /// Whether only the term itself will do.
    fn is_exact(&self, arena: &Arena) -> bool {
        match self.likeness {
            Likeness::Same => true,
            Likeness::Unifiable => !arena.has_existential(self.term),
            Likeness::Equal => false,
        }
    }
}

/// The place of all the variables of a conjunct.
const VARIABLES: u32 = 1 << 31;

/// The bit of a place. The arguments from the fifteenth on share theirs.
#[inline]
fn place(position: usize, nested: bool) -> u32 {
    1 << (2 * position.min(14) + usize::from(nested))
}

/// The terms of `formula` at `places`.
pub(super) fn keys_of(arena: &Arena, formula: Id, places: u32) -> impl Iterator<Item = Id> {
    let args = arena.args(formula).iter().enumerate();
    args.flat_map(move |(position, arg)| {
        let levels = [(false, std::slice::from_ref(arg)), (true, arena.args(*arg))].into_iter();
        let wanted = levels.filter(move |level| places & place(position, level.0) != 0);
        wanted.flat_map(|level| level.1.iter().copied())
    })
}

/// A conjunct of the entailment, present or past.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub formula: Id,
    pub side: Side,
    pub alive: bool,
    /// Part of the frame from the start: no pattern sees it.
    pub frozen: bool,
    /// The attempts that failed because it is there.
    pub blocked: Watchers,
}

/// A group of conjuncts that every goal has: those of one side, with one head or of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class(pub(super) usize);

impl Class {
    /// The pure facts of a side.
    #[inline]
    pub fn pure(side: Side) -> Class {
        Class(side as usize)
    }

    /// The spatial atoms of a side.
    #[inline]
    pub fn spatial(side: Side) -> Class {
        Class(2 + side as usize)
    }

    /// The conjuncts of a side that have one head.
    #[inline]
    pub fn of(side: Side, head: Head) -> Class {
        Class(4 + 2 * head.slot() + side as usize)
    }

    /// How many classes there are for heads with this many slots.
    pub(super) fn count(slots: usize) -> usize {
        4 + 2 * slots
    }
}

#[derive(Clone, Copy)]
struct Member {
    serial: u32,
    /// If this member is dead, so is every one up to this position.
    skip: u32,
}

#[derive(Default)]
pub(super) struct Bucket {
    members: SmallVec<[Member; 2]>,
    /// The attempts that looked here and failed.
    pub watchers: Watchers,
    /// In the bucket of a class: how many members are alive.
    pub alive: u32,
    /// In the bucket of a class: the places under which its members are filed in parts.
    split: u32,
    /// In a part: the bucket that it is part of, and the link to the next part with its key.
    whole: u32,
    sibling: u32,
}

impl Bucket {
    /// How many members it has had.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// The first living member at or after `position`, which moves just past it.
    #[inline]
    pub fn next(&mut self, position: &mut u32, entries: &[Entry]) -> Option<u32> {
        let members = &mut self.members;
        let start = *position as usize;
        let mut at = start;
        while let Some(member) = members.get(at) {
            if entries[member.serial as usize].alive {
                break;
            }
            at = (at + 1).max(member.skip as usize);
        }
        if at > start {
            members[start].skip = at as u32;
        }
        let serial = members.get(at).map(|member| member.serial);
        *position = at as u32 + u32::from(serial.is_some());
        serial
    }

    /// Whether a cursor at `position` has gone past the member `serial`.
    pub fn passed(&self, position: u32, serial: u32) -> bool {
        position > 0 && self.members[position as usize - 1].serial >= serial
    }

    #[inline]
    pub fn insert(&mut self, serial: u32) {
        let member = Member { serial, skip: 0 };
        if self.members.last().is_none_or(|last| last.serial < serial) {
            self.members.push(member);
        } else if let Err(position) = self
            .members
            .binary_search_by_key(&serial, |member| member.serial)
        {
            self.members.insert(position, member);
            self.members.iter_mut().for_each(|member| member.skip = 0);
        }
    }
}

pub(super) struct Index {
    pub buckets: Vec<Bucket>,
    /// For each class, one more than the number of its bucket, or 0 before it has one.
    classes: Vec<u32>,
    /// For each term, a link to the first part that has it as key: the same kind of number.
    keyed: Vec<u32>,
}

impl Index {
    pub fn new(classes: usize) -> Index {
        Index {
            buckets: Vec::with_capacity(32),
            classes: vec![0; classes],
            keyed: Vec::new(),
        }
    }

    /// The number of the bucket of a class.
    #[inline]
    pub fn bucket(&mut self, class: Class) -> usize {
        match self.classes.get(class.0) {
            Some(&number) if number != 0 => number as usize - 1,
            _ => self.open(class),
        }
    }

    /// Whether a class has a living conjunct.
    #[inline]
    pub fn inhabited(&self, class: Class) -> bool {
        matches!(self.classes.get(class.0), Some(&number) if number != 0 && self.buckets[number as usize - 1].alive > 0)
    }

    fn open(&mut self, class: Class) -> usize {
        if class.0 >= self.classes.len() {
            self.classes.resize(class.0 + 1, 0);
        }
        self.buckets.push(Bucket::default());
        self.classes[class.0] = self.buckets.len() as u32;
        self.buckets.len() - 1
    }

    /// The part of `bucket` for `key`.
    fn part(&mut self, bucket: usize, key: Id) -> usize {
        if key.index() >= self.keyed.len() {
            self.keyed.resize(key.index() + 1, 0);
        }
        let mut link = self.keyed[key.index()];
        while link != 0 {
            let part = &self.buckets[link as usize - 1];
            if part.whole as usize == bucket {
                return link as usize - 1;
            }
            link = part.sibling;
        }
        self.buckets.push(Bucket {
            whole: bucket as u32,
            sibling: self.keyed[key.index()],
            ..Bucket::default()
        });
        self.keyed[key.index()] = self.buckets.len() as u32;
        self.buckets.len() - 1
    }

    /// A bucket with every conjunct of `class` that has all of `keys`.
    #[inline]
    pub fn lookup(
        &mut self,
        class: Class,
        keys: &[Key],
        entries: &[Entry],
        arena: &Arena,
    ) -> usize {
        let bucket = self.bucket(class);
        if entries.len() <= SMALL_GOAL || keys.is_empty() {
            bucket
        } else {
            self.narrowest(bucket, keys, entries, arena)
        }
    }

    fn narrowest(
        &mut self,
        bucket: usize,
        keys: &[Key],
        entries: &[Entry],
        arena: &Arena,
    ) -> usize {
        let mut best = (usize::MAX, bucket);
        // A literal is the last resort: it is likely to be shared later, even if it is not yet.
        for literals in [false, true] {
            for key in keys.iter().filter(|key| {
                key.is_exact(arena) && (arena.head(key.term) == Head::Int) == literals
            }) {
                self.split(bucket, key.places, entries, arena);
                let part = self.part(bucket, key.term);
                best = best.min((
                    self.buckets[part].members.len() + 2 * usize::from(literals),
                    part,
                ));
                if best.0 <= 2 {
                    return best.1;
                }
            }
        }
        best.1
    }

    /// Files the members of `bucket` under those of `places` that are new to it.
    fn split(&mut self, bucket: usize, places: u32, entries: &[Entry], arena: &Arena) {
        let new = places & !self.buckets[bucket].split;
        if new != 0 {
            self.buckets[bucket].split |= new;
            let mut position: u32 = 0;
            while let Some(serial) = self.buckets[bucket].next(&mut position, entries) {
                self.file(
                    bucket,
                    new,
                    serial,
                    entries[serial as usize].formula,
                    arena,
                    |_| {},
                );
            }
        }
    }

    /// If `bucket` is split, files a conjunct under its keys and hands over their watchers.
    #[inline]
    pub fn file_by_key(
        &mut self,
        bucket: usize,
        serial: u32,
        formula: Id,
        arena: &Arena,
        mut wake: impl FnMut(Watchers),
    ) {
        let places = self.buckets[bucket].split;
        if places != 0 {
            self.file(bucket, places, serial, formula, arena, |part| {
                wake(std::mem::take(&mut part.watchers))
            });
        }
    }

    fn file(
        &mut self,
        bucket: usize,
        places: u32,
        serial: u32,
        formula: Id,
        arena: &Arena,
        mut filed: impl FnMut(&mut Bucket),
    ) {
        let mut file = |key| {
            let part = self.part(bucket, key);
            self.buckets[part].insert(serial);
            filed(&mut self.buckets[part]);
        };
        keys_of(arena, formula, places).for_each(&mut file);
        if places & VARIABLES != 0 {
            arena.each_variable(formula, &mut file);
        }
    }
}
