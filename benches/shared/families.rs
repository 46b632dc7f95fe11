//! Families of goals that grow with a number of conjuncts.

use stellis::{Entailment, Signature, libs};

/// The sizes at which growth is measured.
pub const SIZES: [usize; 3] = [100, 1_000, 10_000];

/// Makes the text of a goal with about this many conjuncts on its left.
pub type Family = fn(usize) -> String;

/// Each family, with its name.
pub const FAMILIES: [(&str, Family); 3] = [
    ("shuffled cells", cells),
    ("chain of segments", chain),
    ("array reads", reads),
];

/// Reads a goal of one of the families.
pub fn parse(text: &str) -> Entailment {
    let signature =
        Signature::new([libs::sll::LIBRARY, libs::array::LIBRARY]).expect("standard libraries");
    signature.parse_entailment(text).expect("a generated goal")
}

/// A fixed permutation of `0..count`.
pub fn shuffled(count: usize, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut order);
    order
}

fn join(count: usize, seed: u64, joiner: &str, item: impl Fn(usize) -> String) -> String {
    shuffled(count, seed)
        .into_iter()
        .map(item)
        .collect::<Vec<String>>()
        .join(joiner)
}

/// The same cells on both sides, in different orders and with unknown contents on the right.
pub fn cells(count: usize) -> String {
    let binders = join(count, 0, " ", |k| format!("w{k}"));
    let left = join(count, 1, " ** ", |k| format!("data_at(p{k}, v{k})"));
    let right = join(count, 2, " ** ", |k| format!("data_at(p{k}, w{k})"));
    format!("{left} |- exists {binders}, {right}")
}

fn chain(count: usize) -> String {
    let left = join(count, 1, " ** ", |k| {
        format!("lseg(p{k}, p{}, l{k})", k + 1)
    });
    format!("{left} ** listrep(p{count}, rest) |- exists l, listrep(p0, l)")
}

fn reads(count: usize) -> String {
    let binders = join(count, 0, " ", |k| format!("v{k}"));
    let left = join(count, 1, " && ", |k| {
        format!("0 <= i{k} < n && array(4, a{k}, 0, n, l{k})")
    });
    let right = join(count, 2, " ** ", |k| {
        format!("data_at(a{k} + 4 * i{k}, v{k}) ** array_hole(4, a{k}, 0, n, i{k}, l{k})")
    });
    format!("{left} |- exists {binders}, {right}")
}
