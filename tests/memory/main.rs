//! Run-time strategies are freed with their file. This has a binary of its own, to count allocations.

use peak_alloc::PeakAlloc;
use stellis::{GoalFile, Purifier, Status, libs};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[test]
fn ten_thousand_different_files_leave_memory_flat() {
    let purifier = Purifier::new([libs::common::LIBRARY]).unwrap();
    let run = |number: u32| {
        let (own, atom) = (format!("own{number}"), format!("own{number}(x{number})"));
        let text = format!(
            "spatial {own}(int);
             #[allow(shadowed)] strategy open{number} {{
                 left: {own}(?x{number})
                 action: left_erase({atom}); forall_add(v{number}); left_add(data_at(x{number}, v{number}));
             }}
             goal g: {atom} |- exists v, data_at(x{number}, v);"
        );
        let file = GoalFile::parse(&format!("file{number}.sl"), &text);
        let outcome = purifier.purify(file.goals()[0].entailment());
        assert_eq!(outcome.status(), Status::Proved);
        let shown = outcome.steps()[0].to_string();
        assert!(shown.starts_with(&format!("file{number}::open{number} with")));
    };
    run(0);
    let before = HEAP.current_usage();
    (1..=10_000).for_each(run);
    let growth = HEAP.current_usage().saturating_sub(before);
    assert!(growth < 5_000, "{growth} bytes stay");
}
