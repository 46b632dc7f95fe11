//! Whole processes: starting, the command line on two threads, and rebuilding a library.

use crate::{median, once};
use serde_json::Value;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn run(command: &mut Command) -> (Vec<u8>, f64) {
    let mut stdout = Vec::new();
    let micros = once(|| {
        let output = command.output().expect("the program starts");
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        stdout = output.stdout;
    });
    (stdout, micros / 1e6)
}

pub fn jobs() {
    println!(
        "\nMany goals with `--jobs 2` (target: at least 1.7 times one job, with the same output)"
    );
    let files = vec![Path::new(ROOT).join("tests/goals/valid"); 50];
    let purify = |jobs: &str| {
        run(Command::new(env!("CARGO_BIN_EXE_stellis"))
            .args(["purify", "--json", "--jobs", jobs])
            .args(&files))
    };
    let results = |jobs: &str| -> Vec<Value> {
        let mut results: Vec<Value> = serde_json::Deserializer::from_slice(&purify(jobs).0)
            .into_iter()
            .flatten()
            .collect();
        results
            .iter_mut()
            .for_each(|result| result["micros"] = Value::Null);
        results
    };
    let expected = results("1");
    assert!(expected == results("2"), "two jobs gave another output");
    let (one, two): (Vec<f64>, Vec<f64>) = (0..5).map(|_| (purify("1").1, purify("2").1)).unzip();
    let (one, two) = (median(one), median(two));
    println!(
        "  {} goals: {one:.2} s against {two:.2} s: {:.2} times",
        expected.len(),
        one / two
    );
}

/// A library of 100 strategies of the usual size. `edit` changes every one of them.
fn library(edit: usize) -> String {
    let mut text =
        "stellis::strategy! {\npub library hundred;\nuse stellis::libs::sll;\n".to_owned();
    for k in 0..100 {
        let _ = writeln!(
            text,
            "spatial chunk{k}(p: int, n: int, l: list<int>) = {edit} <= n && listrep(p, l);
             strategy absorb{k} {{
                 left:   lseg(?p, ?q, ?l)
                 right:  chunk{k}(p, ?n, ?m)
                 check:  infer({edit} <= n); left_absent(p == q);
                 action: left_erase(lseg(p, q, l)); right_erase(chunk{k}(p, n, m)); exist_add(r);
                         right_add(m == app(l, r)); right_add(chunk{k}(q, n, r));
             }}"
        );
    }
    text + "}\n"
}

pub fn rebuild() {
    println!(
        "\nRebuilding a library of 100 strategies after a change to each, debug (target: under 5 s)"
    );
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hundred");
    let manifest = format!(
        "[package]\nname = \"hundred\"\nedition = \"2024\"\n[workspace]\n[dependencies]\nstellis = {{ path = {ROOT:?}, default-features = false }}\n"
    );
    fs::create_dir_all(folder.join("src")).expect("a scratch folder");
    fs::write(folder.join("Cargo.toml"), manifest).expect("a scratch file");
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .expect("the lock file");
    let build = |edit: usize| -> f64 {
        fs::write(folder.join("src/lib.rs"), library(edit)).expect("a scratch file");
        run(Command::new(env!("CARGO"))
            .args(["build", "--target-dir", "target"])
            .current_dir(&folder))
        .1
    };
    build(0);
    println!("  {:.2} s", median((1..=3).map(build).collect()));
}

pub fn start() {
    println!("\nInstructions for the smallest program of the corpus (target: under 10 million)");
    let file = Path::new(env!("STELLIS_DATA")).join("corpus/paper/queue_sll.sl");
    let folder = tempfile::tempdir().expect("a temporary folder");
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", env!("CARGO_BIN_EXE_stellis"), "purify"])
        .arg(&file)
        .current_dir(folder.path())
        .output();
    let report = output.ok().filter(|it| it.status.success());
    let report = report.map_or(String::new(), |it| {
        String::from_utf8_lossy(&it.stderr).into()
    });
    match report.lines().find_map(|line| line.split_once("refs:")) {
        Some((_, count)) => println!("  {}", count.trim()),
        None => println!("  not measured: it needs valgrind and {}", file.display()),
    }
}
