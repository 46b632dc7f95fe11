//! What `stellis certify` costs: a user's first project, later ones, and large goals.
//!
//! The runs share one cache, which starts empty, and each has a new project. GNU `time` measures
//! them, Rocq's processes included.

#[path = "shared/families.rs"]
#[allow(dead_code)] // Only the cells are certified.
mod families;

use std::fs;
use std::path::Path;
use std::process::Command;

/// The README's example, with its structure named `name`.
fn own_structure(name: &str) -> String {
    let readme = include_str!("../README.md");
    let (_, rest) = readme.split_once("```text").expect("an example");
    let (text, _) = rest.split_once("```").expect("its end");
    text.replace("stack", name)
}

const LISTS: &str = "use sll;
goal join: lseg(p, q, a) ** listrep(q, b) |- listrep(p, a ++ b);
goal pop: p != 0 && listrep(p, l)
  |- exists v q t, field_addr(p, data) |-> v ** field_addr(p, next) |-> q ** listrep(q, t);";

const TREES: &str = "use bst;
goal key: p != 0 && store_tree(p, t)
  |- exists k v l r a b, field_addr(p, key) |-> k ** field_addr(p, value) |-> v
     ** field_addr(p, left) |-> l ** field_addr(p, right) |-> r ** store_tree(l, a) ** store_tree(r, b);";

const ARRAYS: &str = "use array;
goal read: 0 <= i < n && array(4, p, 0, n, l)
  |- exists v, data_at(p + 4 * i, v) ** array_hole(4, p, 0, n, i, l);";

/// A goal that folds `count` nodes into a list of known elements.
fn known_list(count: usize) -> String {
    let node = |k: usize| {
        let next = k + 1;
        format!(
            "p{k} != 0 && field_addr(p{k}, data) |-> v{k} ** field_addr(p{k}, next) |-> p{next} ** "
        )
    };
    let nodes: String = (0..count).map(node).collect();
    let elements: String = (0..count).map(|k| format!("v{k} :: ")).collect();
    format!("use sll; goal fold: {nodes} p{count} == 0 |- listrep(p0, {elements}nil);")
}

/// Certifies `text` in a new project, and prints the CPU time and the peak memory of one process.
fn measure(home: &Path, label: &str, text: &str) {
    let folder = tempfile::tempdir_in(home).expect("a temporary folder");
    fs::write(folder.path().join("goals.sl"), text).expect("a scratch file");
    let output = Command::new("time")
        .args(["--format=%U %S %M", env!("CARGO_BIN_EXE_stellis")])
        .args(["certify", "goals.sl", "--out", "rocq"])
        .env("STELLIS_ROCQ_CACHE", home.join("cache"))
        .current_dir(folder.path())
        .output()
        .expect("GNU time is installed (`apt install time`)");
    let [report, messages] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{report}{messages}");
    let words = messages.lines().last().unwrap_or_default().split(' ');
    let [user, system, kib] = words.flat_map(str::parse).collect::<Vec<f64>>()[..] else {
        panic!("GNU time printed no figures: {messages}")
    };
    let (seconds, mib) = (user + system, kib / 1024.0);
    println!("  {label:<40} {seconds:>5.1} s {mib:>5.0} MiB");
}

fn main() {
    let home = tempfile::tempdir().expect("a temporary folder");
    let run = |label: &str, text: &str| measure(home.path(), label, text);

    println!("\nSmall files (target: under 5 s after the first project)");
    run("first project: the README's", &own_structure("stack"));
    run("the same file again", &own_structure("stack"));
    run("another structure of one's own", &own_structure("pile"));
    run("first use of sll", LISTS);
    run("first use of bst", TREES);
    run("first use of array", ARRAYS);
    run("another goal with array", &ARRAYS.replace('4', "8"));

    println!("\nLarge goals (target: under 10 s and 1,024 MiB)");
    let cells = format!("goal cells: {};", families::cells(1_000));
    run("1,000 shuffled cells", &cells);
    run("a list of 250 known elements", &known_list(250));
}
