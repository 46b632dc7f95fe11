//! Decides what to try next, so that a step re-examines only what it changed.
//!
//! An [`Attempt`] is a rule with a conjunct for its first pattern. The invariant: every attempt
//! that could succeed is either new (its rule is marked, and the cursor is before the conjunct) or
//! in `retry`.
//! A failed attempt leaves a watch on each thing whose change could make it succeed, and that
//! change puts it back. So taking the least attempt finds the very match that a search from
//! scratch would find first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A rule, by rank, and the serial number of a conjunct for its first pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Attempt {
    pub rule: u32,
    pub conjunct: u32,
}

/// A linked list of attempts in the agenda's pool: one more than the index of its first cell.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Watchers(u32);

/// A set of ranks: the words of a bit set that are not zero, with their positions.
#[derive(Clone, Default)]
pub(super) struct RuleSet(Vec<(usize, u64)>);

impl RuleSet {
    /// Adds a rank that is not below any other.
    pub fn push(&mut self, rank: usize) {
        match self.0.last_mut() {
            Some((word, bits)) if *word == rank / 64 => *bits |= 1 << (rank % 64),
            _ => self.0.push((rank / 64, 1 << (rank % 64))),
        }
    }
}

pub(super) struct Agenda {
    /// One bit for each rule that may have a conjunct beyond its cursor.
    pending: Vec<u64>,
    /// One bit for each rule whose rarest pattern has had a candidate. The others cost nothing.
    active: Vec<u64>,
    /// Rules whose cursors rest until the facts change, because a check without variables failed.
    parked: Vec<u32>,
    /// One bit for each of those.
    resting: Vec<u64>,
    /// For each rule, how far it has gone through the bucket of its first pattern.
    pub cursors: Vec<u32>,
    retry: BinaryHeap<Reverse<Attempt>>,
    pool: Vec<(Attempt, Watchers)>,
    free: Watchers,
}

impl Agenda {
    pub fn new(rules: usize) -> Agenda {
        Agenda {
            pending: vec![0; rules.div_ceil(64)],
            active: vec![0; rules.div_ceil(64)],
            parked: Vec::new(),
            resting: vec![0; rules.div_ceil(64)],
            cursors: vec![0; rules],
            retry: BinaryHeap::new(),
            pool: Vec::with_capacity(64),
            free: Watchers::default(),
        }
    }

    /// Notes that these rules may have something new to try.
    #[inline]
    pub fn mark(&mut self, rules: &RuleSet) {
        for &(word, bits) in &rules.0 {
            self.pending[word] |= bits & self.active[word] & !self.resting[word];
        }
    }

    #[inline]
    pub fn activate(&mut self, rules: &RuleSet) {
        for &(word, bits) in &rules.0 {
            self.active[word] |= bits;
        }
    }

    #[inline]
    pub fn unmark(&mut self, rule: u32) {
        self.pending[rule as usize / 64] &= !(1 << (rule % 64));
    }

    /// Takes no new attempt of `rule` until [`unpark`](Self::unpark).
    pub fn park(&mut self, rule: u32) {
        self.unmark(rule);
        self.resting[rule as usize / 64] |= 1 << (rule % 64);
        self.parked.push(rule);
    }

    #[inline]
    pub fn unpark(&mut self) {
        while let Some(rule) = self.parked.pop() {
            self.resting[rule as usize / 64] = 0;
            self.pending[rule as usize / 64] |= 1 << (rule % 64);
        }
    }

    /// The first marked rule, if it comes before every attempt that waits for a retry. On a tie the
    /// retry wins, because its conjunct is behind the cursor.
    #[inline]
    pub fn next_marked(&self) -> Option<u32> {
        let word = self.pending.iter().position(|&bits| bits != 0)?;
        let rule = word as u32 * 64 + self.pending[word].trailing_zeros();
        self.retry
            .peek()
            .is_none_or(|Reverse(first)| rule < first.rule)
            .then_some(rule)
    }

    pub fn next_retry(&mut self) -> Option<Attempt> {
        let first = self.retry.pop()?;
        while self.retry.peek() == Some(&first) {
            self.retry.pop();
        }
        Some(first.0)
    }

    pub fn retry(&mut self, attempt: Attempt) {
        self.retry.push(Reverse(attempt));
    }

    #[inline]
    pub fn watch(&mut self, list: &mut Watchers, attempt: Attempt) {
        if list.0 != 0 && self.pool[list.0 as usize - 1].0 == attempt {
            return;
        }
        if self.free.0 == 0 {
            self.pool.push((attempt, *list));
            *list = Watchers(self.pool.len() as u32);
        } else {
            let cell = self.free;
            self.free = std::mem::replace(&mut self.pool[cell.0 as usize - 1], (attempt, *list)).1;
            *list = cell;
        }
    }

    /// Empties `list`, and retries those of its attempts whose conjunct is still `alive`.
    #[inline]
    pub fn wake(&mut self, list: Watchers, alive: impl Fn(u32) -> bool) {
        let mut cell = list;
        while cell.0 != 0 {
            let (attempt, next) = &mut self.pool[cell.0 as usize - 1];
            if alive(attempt.conjunct) {
                self.retry.push(Reverse(*attempt));
            }
            let next = std::mem::replace(next, self.free);
            self.free = std::mem::replace(&mut cell, next);
        }
    }
}
