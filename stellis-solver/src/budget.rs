//! The deterministic limits on the work of one query, and of all the queries about one goal.

/// What every query may spend: this much, and [`PER_FACT`] for each fact that it uses.
const BASE: usize = 20_000;
const PER_FACT: usize = 64;
/// The most that one query, and all queries together, may spend beyond that.
const MAX_EXTRA: usize = 1_000_000;
const POOL: usize = 8_000_000;
/// The most work of any kind for one goal.
const TOTAL: usize = 40_000_000;

/// A query over more facts than this outgrows the caches, so that its work takes [`SLOWDOWN`] times as long.
const CACHED: usize = 8_192;
const SLOWDOWN: usize = 3;

/// The extra work that hard queries share, so that many of them cost little more than a few.
#[derive(Debug, Default)]
pub struct Pool {
    drawn: usize,
    /// The budget of the last query, whether that is a slow one, and what all have spent.
    granted: usize,
    is_slow: bool,
    pub spent: usize,
    /// A lower limit for the next queries, and whether one has been cut short by it.
    pub cap: Option<usize>,
    pub interrupted: bool,
}

impl Pool {
    /// The budget of a query over this many facts.
    pub fn grant(&mut self, facts: usize) -> Budget {
        self.granted = BASE + PER_FACT * facts + self.extra();
        self.granted = self.granted.min(self.cap.unwrap_or(usize::MAX));
        self.granted = self.granted.min(TOTAL.saturating_sub(self.spent));
        self.is_slow = facts > CACHED;
        Budget::new(self.granted)
    }

    /// Whether the goal has had all the work that it may.
    pub fn is_dry(&self) -> bool {
        self.spent >= TOTAL
    }

    /// Charges what the last query has spent of the extra in its `budget`.
    pub fn settle(&mut self, budget: &Budget) {
        let work = self.granted - budget.left() + budget.overhead;
        self.spent += if self.is_slow { SLOWDOWN * work } else { work };
        if self.cap.is_some() {
            self.interrupted |= budget.left() == 0;
        } else {
            self.drawn += self.extra().saturating_sub(budget.left());
        }
    }

    fn extra(&self) -> usize {
        MAX_EXTRA.min(POOL - self.drawn)
    }
}

/// The units of work left. One unit is about one visit to a term, a coefficient or a nogood.
#[derive(Debug, Default)]
pub struct Budget {
    left: usize,
    /// Further work, which counts for the goal and not for the query.
    pub overhead: usize,
}

impl Budget {
    pub fn new(work: usize) -> Budget {
        Budget {
            left: work,
            overhead: 0,
        }
    }

    /// Pays for `work`; `None` once the budget has run out.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.left = self.left.saturating_sub(work);
        (self.left > 0).then_some(())
    }

    /// What has not been spent.
    pub fn left(&self) -> usize {
        self.left
    }
}
