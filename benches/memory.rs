//! How memory grows with the size and the number of goals. It has a binary of its own, because
//! counting allocations would slow the timed benchmarks.

#[path = "shared/families.rs"]
mod families;

use peak_alloc::PeakAlloc;
use stellis::{Purifier, Status, libs};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    let purifier =
        Purifier::new([libs::sll::LIBRARY, libs::array::LIBRARY]).expect("standard libraries");
    println!("\nPeak memory of one run (target: at most 15 times for each tenfold step)");
    for (name, family) in families::FAMILIES {
        let [small, medium, large] = families::SIZES.map(|size| {
            let goal = families::parse(&family(size));
            HEAP.reset_peak_usage();
            let before = HEAP.current_usage();
            assert_eq!(purifier.purify(&goal).status(), Status::Proved);
            (HEAP.peak_usage() - before) as f64 / 1024.0
        });
        println!(
            "  {name:<18} {small:.0} KiB, {medium:.0} KiB ({:.1}x), {large:.0} KiB ({:.1}x)",
            medium / small,
            large / medium
        );
    }

    println!("\nLive memory while one Purifier takes a million goals (target: flat)");
    for number in 1..=1_000_000_u32 {
        let text = format!(
            "0 < n{number} && lseg(p, q, a) ** listrep(q, b) |- exists l, -{number} < n{number} && listrep(p, l)"
        );
        assert_eq!(
            purifier.purify(&families::parse(&text)).status(),
            Status::Proved
        );
        if number >= 1_000 && 10_u32.pow(number.ilog10()) == number {
            println!(
                "  after {number:>7}: {} bytes",
                HEAP.current_usage() - text.capacity()
            );
        }
    }
}
