//! The deterministic limit on the work of one query.

/// The units of work left. One unit is about one visit to a term, a coefficient or a nogood.
#[derive(Debug, Default)]
pub struct Budget(usize);

impl Budget {
    /// The budget of a query over this many facts.
    pub fn for_facts(facts: usize) -> Budget {
        Budget(1_000_000 + 64 * facts)
    }

    /// Pays for `work`; `None` once the budget has run out.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(work);
        (self.0 > 0).then_some(())
    }

    /// What has not been spent.
    pub fn left(&self) -> usize {
        self.0
    }
}
