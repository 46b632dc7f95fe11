//! How time and memory grow from a large goal to one that is ten times larger. Counting allocations
//! slows both sizes alike.

#[path = "shared/large.rs"]
mod large;
#[path = "shared/timing.rs"]
mod timing;

use peak_alloc::PeakAlloc;
use stellis::{GoalFile, Status};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const SIZES: [usize; 2] = [300, 3_000];
const ROUNDS: usize = 5;

/// Prints the time and the peak memory of `work` on an input of each size.
fn compare<I, T>(name: &str, inputs: [I; 2], work: impl Fn(&I) -> T) {
    let times = timing::least_each(&inputs, ROUNDS, &work);
    let [small, large] = inputs.map(|input| {
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        work(&input);
        (HEAP.peak_usage() - before) as f64 / f64::from(1 << 20)
    });
    println!(
        "  {name:<24} {:>6.1} ms {:>7.1} ms {:>5.1}x   {small:>5.1} MiB {large:>5.1} MiB {:>5.1}x",
        times[0] / 1e3,
        times[1] / 1e3,
        times[1] / times[0],
        large / small
    );
}

fn main() {
    let word = std::env::args().skip(1).find(|it| !it.starts_with('-'));
    println!("\nAt sizes {SIZES:?} (targets: at most 20 times the time, 15 times the memory)");
    for family in large::FAMILIES {
        if word.as_ref().is_none_or(|word| family.name.contains(word)) {
            compare(family.name, SIZES.map(|it| family.goal(it)), |goal| {
                assert_eq!(stellis::purify(goal).status(), family.status);
            });
        }
    }
    compare("misspelt names", SIZES.map(large::misspelt), |text| {
        assert!(GoalFile::parse("misspelt", text).goals().is_empty());
    });
    let file = GoalFile::parse("witness", large::NO_WITNESS);
    let time = timing::least_each(file.goals(), 4 * ROUNDS, |goal| {
        let status = stellis::purify(goal.entailment()).status();
        assert_eq!(status, Status::Purified);
    });
    println!("\nOne goal with no witness: {:.0} µs", time[0]);
}
