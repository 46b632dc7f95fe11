//! Comparisons with z3 and cvc5.

use crate::plain::{Interpreter, solver_for};
use crate::{corpus, each, families, mean, median, once};
use std::collections::HashSet;
use std::process::Command;
use stellis::Status;
use stellis_syntax as syntax;

/// Runs a solver on a script, and returns its output and the microseconds that the process took.
fn solve(program: &str, options: &[&str], script: &str) -> (String, f64) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("script.smt2");
    std::fs::write(&path, script).expect("a temporary file");
    let mut text = String::new();
    let micros = once(|| {
        let output = (Command::new(program).args(options).arg(&path).output())
            .unwrap_or_else(|error| panic!("this benchmark needs `{program}`: {error}"));
        text = String::from_utf8_lossy(&output.stdout).into_owned();
    });
    (text, micros)
}

/// Answers a query from scratch: a new arena, a new solver, every fact assumed.
fn answer(query: &syntax::Entailment) -> bool {
    let (mut arena, scope, mut solver) = solver_for(query);
    let fact = arena.import(&query.right[0], &scope);
    solver.prove(&mut arena, fact).is_some()
}

pub fn against_z3() {
    println!(
        "\nThe distinct `infer` queries of the QCP goals against one z3 process (target: 10 times faster)"
    );
    let Some(files) = corpus::files() else { return };
    let mut queries = Vec::new();
    let mut script = String::new();
    for file in &files {
        let (interpreter, signature) = (Interpreter::new(&file.libraries), file.public.signature());
        let mut seen = HashSet::new();
        for query in file
            .checked
            .goals
            .iter()
            .flat_map(|goal| interpreter.run(&goal.entailment, usize::MAX).queries)
        {
            let text = query.to_string();
            let own = signature
                .parse_entailment(&text)
                .and_then(|query| query.to_smt2())
                .expect("a pure query");
            if seen.insert(text) {
                script += &format!("(push)\n{}(pop)\n", without_meanings(&own));
                queries.push(query);
            }
        }
    }
    let ours: f64 = mean(&each(&queries, 11, answer));
    let (output, total) = solve("z3", &["-t:1000"], &script);
    let count = |word: &str| -> usize { output.lines().filter(|line| *line == word).count() };
    assert_eq!(
        count("sat") + count("unsat") + count("unknown"),
        queries.len(),
        "z3 rejected part of the script"
    );
    let theirs = (total - solve("z3", &[], "(check-sat)").1) / queries.len() as f64;
    let proved = queries.iter().filter(|query| answer(query)).count();
    println!(
        "  {} queries; proved by Stellis {proved}, by z3 {}",
        queries.len(),
        count("unsat")
    );
    println!(
        "  mean {ours:.1} µs against {theirs:.0} µs: {:.0} times faster",
        theirs / ours
    );
}

/// A script for use between `push` and `pop`, with recursive functions left uninterpreted. With their
/// definitions z3 times out on many satisfiable queries, which would flatter us.
fn without_meanings(script: &str) -> String {
    let mut result = String::new();
    let code = script
        .lines()
        .filter(|line| !line.starts_with(';'))
        .collect::<Vec<&str>>()
        .join(" ");
    for command in items(&code) {
        match items(&command[1..command.len() - 1])[..] {
            ["set-logic", ..] => {}
            ["define-fun-rec", name, params, sort, ..] => {
                let params = items(&params[1..params.len() - 1]);
                let sorts: Vec<&str> = params
                    .iter()
                    .map(|param| items(&param[1..param.len() - 1])[1])
                    .collect();
                result += &format!("(declare-fun {name} ({}) {sort})\n", sorts.join(" "));
            }
            _ => result += &format!("{command}\n"),
        }
    }
    result
}

/// The s-expressions in `text`.
fn items(text: &str) -> Vec<&str> {
    let mut depth: i32 = 0;
    let outer_space = |c: char| -> bool {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c.is_whitespace()
    };
    text.split(outer_space)
        .filter(|item| !item.is_empty())
        .collect()
}

pub fn against_cvc5() {
    const CELLS: usize = 10;
    const SECONDS: f64 = 60.0;
    println!("\nCancelling {CELLS} shuffled cells against the separation logic solver of cvc5");
    let heap = |seed: u64, cell: fn(usize) -> String| -> Vec<String> {
        families::shuffled(CELLS, seed)
            .into_iter()
            .map(cell)
            .collect()
    };
    let [left, right] =
        [1, 2].map(|seed| heap(seed, |k| format!("data_at(p{k}, v{k})")).join(" ** "));
    let goal = families::parse(&format!("{left} |- {right}"));
    assert_eq!(stellis::purify(&goal).status(), Status::Proved);
    let ours: f64 = median((0..1001).map(|_| once(|| stellis::purify(&goal))).collect());

    let [left, right] = [1, 2].map(|seed| heap(seed, |k| format!("(pto p{k} v{k})")).join(" "));
    let constants = heap(0, |k| {
        format!("(declare-const p{k} Int)(declare-const v{k} Int)")
    })
    .concat();
    let header = format!("(set-logic QF_ALL)(declare-heap (Int Int)){constants}");
    let limit = format!("--tlimit={}", SECONDS * 1e3);
    let start_up = solve("cvc5", &[], &format!("{header}(check-sat)")).1;
    let (output, total) = solve(
        "cvc5",
        &[&limit],
        &format!("{header}(assert (sep {left}))(assert (not (sep {right})))(check-sat)"),
    );
    let theirs = total - start_up;
    if output.trim() == "unsat" {
        println!(
            "  {ours:.1} µs against {theirs:.0} µs: {:.0} times faster",
            theirs / ours
        );
    } else {
        println!(
            "  {ours:.1} µs; cvc5 had no answer after {:.0} s: over {:.0} times faster",
            total / 1e6,
            theirs / ours
        );
    }
}
