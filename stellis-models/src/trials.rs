//! The schedule of a search for the flaws of a rule: which worlds and sizes it tries, and which counterexample it keeps.

use crate::picture::Picture;
use crate::vocabulary::Vocabulary;
use crate::world::{Layout, World};
use fastrand::Rng;
use stellis_syntax::Signature;

/// The steps that a trial may take on average. It keeps large rules within the time of small ones.
const WORK_PER_TRIAL: u64 = 600;

/// The trials spent on finding a smaller counterexample than the first.
const SHRINKING_TRIALS: u32 = 150;

/// One attempt at a counterexample.
pub struct Trial<'a> {
    pub world: &'a World<'a>,
    /// About how many list or tree nodes to build.
    pub size: u32,
    pub rng: &'a mut Rng,
}

/// A series of trials. It always goes the same way.
pub struct Trials<'a> {
    pub signature: &'a Signature,
    pub vocabulary: &'a Vocabulary,
    pub count: u32,
    /// Whether some trials use a layout in which fields coincide.
    pub unusual_layouts: bool,
}

impl Trials<'_> {
    /// The simplest counterexample that `attempt` finds.
    pub fn run(&self, mut attempt: impl FnMut(Trial) -> Option<Picture>) -> Option<Picture> {
        let mut rng = Rng::with_seed(0x5713_1115);
        let mut best = None;
        let mut fuel = u64::from(self.count) * WORK_PER_TRIAL;
        let mut end = self.count;
        let mut index: u32 = 0;
        while index < end && fuel > 0 {
            let layout = if self.unusual_layouts && index % 8 == 7 {
                Layout::unusual(self.vocabulary.fields.len(), &mut rng)
            } else {
                Layout::Apart
            };
            let world = World::new(self.signature, self.vocabulary, layout, rng.u64(..));
            let found = attempt(Trial {
                world: &world,
                size: [0, 1, 2, 1, 3, 2, 4][index as usize % 7],
                rng: &mut rng,
            });
            index += 1;
            fuel = fuel.saturating_sub(world.work.get());
            if let Some(found) = found {
                if best.is_none() {
                    end = end.min(index.saturating_add(SHRINKING_TRIALS));
                }
                best = best.into_iter().chain([found]).min_by_key(Picture::weight);
            }
        }
        best
    }
}
