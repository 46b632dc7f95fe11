//! Justifications, checked by Rocq.

use crate::query::{Query, SIGNATURE};
use crate::random::{Family, Generator};
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use stellis_rocq::text::Printer;
use stellis_syntax::justification::Justification;
use stellis_syntax::{Term, Variable};

/// The directory of the compiled theory.
static THEORY: LazyLock<&Path> = LazyLock::new(|| {
    let directory = Path::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/solver-replay"));
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../rocq/theory");
    std::fs::create_dir_all(directory).unwrap();
    for name in "Builtins Logic Conditionals Disjunction Division ListFacts Replay".split(' ') {
        let source = std::fs::read_to_string(sources.join(name).with_extension("v")).unwrap();
        compile(directory, name, &source).unwrap_or_else(|error| panic!("{error}"));
    }
    directory
});

fn compile(directory: &Path, name: &str, source: &str) -> Result<(), String> {
    let file = directory.join(name).with_extension("v");
    std::fs::write(&file, source).unwrap();
    let mut command = Command::new("coqc");
    command
        .current_dir(directory)
        .args(["-noglob", "-Q", ".", "Stellis"])
        .arg(&file);
    let output = command.output().expect("these tests need coqc on the PATH");
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() {
        Ok(())
    } else {
        Err(errors)
    }
}

/// A lemma that `premises` imply `goal`, with the justification's script as its proof.
fn lemma(
    number: usize,
    variables: &[Variable],
    premises: &[Term],
    goal: &Term,
    justification: &Justification,
) -> String {
    let printer = Printer::new(&SIGNATURE);
    let premises: String = premises
        .iter()
        .map(|premise| printer.argument(premise) + " -> ")
        .collect();
    format!(
        "Lemma case'n{number} {} : {premises}~ ~ {}.\nProof.\n{}\nQed.\n",
        printer.binders(variables),
        printer.argument(goal),
        stellis_rocq::text::replay(justification, &mut |term| printer.term(term)),
    )
}

fn check(name: &str, lemmas: &str) -> Result<(), String> {
    let printer = Printer::new(&SIGNATURE).with_oracle(true);
    let source = format!(
        "From Stellis Require Import Logic Replay.\n{}Section Cases.\n{}{}\n{lemmas}End Cases.\n",
        printer.imports(),
        printer.context(),
        printer.declarations(),
    );
    compile(&THEORY, name, &source)
}

/// Replays the first `count` justifications that the solver gives for `texts`.
fn replay(name: &str, texts: impl Iterator<Item = String>, count: usize) {
    let answers = texts.flat_map(|text| {
        let mut query = Query::new(&text);
        let justifications = query
            .answer()
            .into_iter()
            .flat_map(|answer| answer.justifications);
        justifications.map(move |justification| (query.entailment.forall.clone(), justification))
    });
    let lemmas: Vec<_> = (answers.take(count).enumerate())
        .map(|(number, (variables, proof))| {
            lemma(number, &variables, proof.premises(), proof.goal(), &proof)
        })
        .collect();
    assert!(!lemmas.is_empty());
    check(name, &lemmas.concat()).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_valid_examples_replay() {
    replay(
        "Examples",
        crate::examples::valid().map(String::from),
        usize::MAX,
    );
}

#[test]
fn random_answers_replay() {
    use Family::*;
    let families = [
        Sparse,
        Dense,
        Boolean,
        Functions,
        Constructors,
        Lists,
        Lists,
        Conditionals,
        Division,
        Cases,
        Quantifiers,
        Invariants,
    ]
    .into_iter()
    .cycle();
    let texts = families
        .zip(1_000..)
        .map(|(family, seed)| Generator::new(family, seed).query(1));
    replay("Random", texts, 500);
}

#[test]
fn learnt_nogoods_replay() {
    replay("Pigeons", [crate::limits::pigeons(4)].into_iter(), 1);
}

#[test]
fn a_long_derivation_replays_in_pieces() {
    let chain: Vec<_> = (0..60).map(|i| format!("x{i} < x{}", i + 1)).collect();
    replay(
        "Chain",
        [chain.join(" && ") + " |- x0 + 60 <= x60"].into_iter(),
        1,
    );
}

#[test]
fn paths_along_chains_replay() {
    let link = |i: usize| match i % 5 {
        0 => format!("x{i} < x{}", i + 1),
        1 => format!("!(x{} < x{i})", i + 1),
        2 => format!("x{} == x{i} + 1", i + 1),
        3 => format!("length(cons({i}, l)) == x{} - x{i}", i + 1),
        _ => format!("x{i} - 1 <= x{}", i + 1),
    };
    let chain = (0..200).map(link).collect::<Vec<_>>().join(" && ");
    let goals = "x3 < x70 && (x5 != x45 && (P(0) || 4 * x20 < 4 * x31)) && 5 < x40 && x170 < 900";
    let text = format!("0 <= x0 && x200 <= 900 && {chain} |- {goals}");
    assert!(Query::new(&text).answer().is_some());
    replay("Paths", [text].into_iter(), 4);
}

#[test]
fn bounds_along_sums_replay() {
    let flag = |i: usize| match i % 5 {
        0 => format!("(x{i} == 0 || x{i} == 1)"),
        1 => format!("(x{i} != 0 -> x{i} == 1)"),
        2 => format!("x{i} == (if P({i}) {{ 1 }} else {{ 0 }})"),
        3 => format!("!(x{i} < 0 || 1 < x{i})"),
        _ => format!("(x{i} == 0 && P({i}) || 0 < x{i} < 2)"),
    };
    let flags = (0..20).map(flag).collect::<Vec<_>>().join(" && ");
    let sum: String = (0..20).map(|i| format!(" + 2 * x{i}")).collect();
    let text = format!("{flags} && s == 1{sum} |- 0{sum} <= 40 && 0 < s");
    assert!(Query::new(&text).answer().is_some());
    replay("Bounds", [text].into_iter(), 2);
}

#[test]
fn a_product_too_large_to_multiply_out_replays() {
    let product = ["(a + b + c + d + 1)"; 40].join(" * ");
    replay(
        "Product",
        [format!("{product} < 3 |- {product} < 4")].into_iter(),
        1,
    );
}

#[test]
fn a_script_does_not_prove_another_goal() {
    let mut query = Query::new("x <= y && y < z |- x < z");
    let proof = query.answer().unwrap().justifications.remove(0);
    let other = Query::new("x <= y && y < z |- x + 1 < z")
        .entailment
        .right
        .remove(0);
    let lemma = lemma(
        0,
        &query.entailment.forall,
        proof.premises(),
        &other,
        &proof,
    );
    let error = check("Wrong", &lemma).unwrap_err();
    assert!(
        error.contains("x + 1 < z") && error.contains("is expected to have type"),
        "{error}"
    );
}
