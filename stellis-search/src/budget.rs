//! The count of work. It does not depend on the machine, so neither do the answers.

use std::cell::Cell;

/// The work past the limit within which a step that has begun is still finished.
const GRACE: u64 = 200_000;

/// The work done, and how much may be. A unit takes about a quarter of a microsecond.
#[derive(Default)]
pub struct Budget {
    spent: Cell<u64>,
    limit: Cell<u64>,
}

impl Budget {
    pub fn spend(&self, units: usize) {
        self.spent.update(|it| it.saturating_add(units as u64));
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Lets the work go on until `limit` is spent in all.
    pub fn allow(&self, limit: u64) {
        self.limit.set(limit);
    }

    pub fn is_over(&self) -> bool {
        self.spent.get() > self.limit.get()
    }

    /// Whether even a step that has begun should be given up.
    pub fn is_far_over(&self) -> bool {
        self.spent.get() > self.limit.get().saturating_add(GRACE)
    }
}
