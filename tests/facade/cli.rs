//! `stellis purify` and `stellis list`.

use crate::program::Sandbox;
use serde_json::json;
use stellis::GoalFile;

const CELLS: &str = include_str!("../../examples/goals/cells.sl");
const LEAK: &str = "goal leak: data_at(p, 1) ** data_at(q, 2) |- exists v, v < n && data_at(p, v);";

#[test]
fn text_shows_what_is_left_and_a_summary() {
    let run = Sandbox::new().feed("purify -", CELLS);
    let lines: Vec<&str> = run
        .out
        .lines()
        .map(|line| line.split(" (").next().unwrap())
        .collect();
    let expected = [
        "proved   swap",
        "proved   next_element",
        "proved   separate",
        "purified add_two",
        "    residual:",
        "      forall",
        "<stdin>: 4 goals: 3 proved, 1 purified",
    ];
    assert_eq!((run.code, &lines[..], &run.err[..]), (0, &expected[..], ""));
    assert!(run.out.contains("even(n) |- even(n + 2)\n"), "{}", run.out);
}

#[test]
fn the_example_goals_are_purified() {
    let sandbox = Sandbox::new();
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/goals");
    let output = sandbox.command("purify").arg(examples).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stdout)
    );
}

#[test]
fn json_has_a_line_for_each_goal_and_its_residual_parses_back() {
    let run = Sandbox::new().feed("purify - --json", CELLS);
    let file = GoalFile::parse("cells.sl", CELLS);
    assert_eq!(run.json().len(), file.goals().len());
    for (line, goal) in run.json().iter().zip(file.goals()) {
        let outcome = stellis::purify(goal.entailment());
        assert_eq!(
            (&line["file"], &line["goal"]),
            (&json!("<stdin>"), &json!(goal.name()))
        );
        assert_eq!(line["status"], outcome.status().to_string());
        assert_eq!(line["steps"], outcome.step_count());
        assert!(line["micros"].as_f64().unwrap() > 0.0);
        let residual = file
            .signature()
            .parse_entailment(line["residual"].as_str().unwrap());
        assert_eq!(residual.unwrap(), outcome.residual());
    }
    assert_eq!(run.json()[0]["witnesses"], json!({"x": "b", "y": "a"}));
}

#[test]
fn a_long_residual_is_broken_into_lines_and_still_parses() {
    let facts: Vec<String> = (0..9)
        .map(|n| format!("(a{n} < b || nth(a{n}, l) == 0 && b < 3)"))
        .collect();
    let text = format!(
        "{} |- exists v w, v * v == b && w * w < v",
        facts.join(" && ")
    );
    let run = Sandbox::new().feed("purify -", &format!("goal g: {text};"));
    let lines: Vec<&str> = run
        .out
        .lines()
        .filter(|line| line.starts_with("      "))
        .collect();
    assert_eq!(lines.len(), 13, "{}", run.out);
    assert_eq!(
        lines.join("\n").parse::<stellis::Entailment>(),
        text.parse()
    );
}

#[test]
fn a_stuck_goal_is_explained() {
    let sandbox = Sandbox::new();
    let stuck = "goal g: data_at(p, 1) |- data_at(q, 1);";
    let run = sandbox.feed("purify -", stuck);
    assert_eq!(run.code, 1);
    for part in [
        "stuck    g",
        "left   data_at(p, 1)",
        "right  data_at(q, 1)",
        "common.rs:",
        "could not infer `p == q`",
    ] {
        assert!(run.out.contains(part), "{part} in {}", run.out);
    }
    let why = &sandbox.feed("purify - --json", stuck).json()[0]["explanation"];
    assert_eq!(
        why["atoms"],
        json!({"left": ["data_at(p, 1)"], "right": ["data_at(q, 1)"]})
    );
    assert!(why["near_misses"][0]["line"].as_u64().unwrap() > 0);
}

#[test]
fn the_step_limit_is_a_status() {
    let run = Sandbox::new().feed("purify - --json --goal swap --max-steps 1", CELLS);
    let [line] = &run.json()[..] else {
        panic!("one goal: {run:?}")
    };
    assert_eq!(
        (run.code, &line["status"], &line["steps"]),
        (1, &json!("limit"), &json!(1))
    );
    assert_eq!(line["explanation"]["limit"], "steps");
}

#[test]
fn the_trace_shows_each_step_and_marks_lossy_ones() {
    let sandbox = Sandbox::new();
    let guess = "spatial box(int); goal g: box(1) |- exists x, box(x);";
    let run = sandbox.feed("purify - --trace", guess);
    assert!(
        run.out.contains("1. common::guess_atom (lossy) with "),
        "{}",
        run.out
    );
    assert!(run.out.contains("- left   box(1)\n"), "{}", run.out);
    let line = &sandbox.feed("purify - --trace --json", guess).json()[0];
    assert_eq!(line["steps"], line["trace"].as_array().unwrap().len());
    assert_eq!(line["trace"][0]["lossy"], true);
    assert_eq!(
        line["trace"][0]["erased"],
        json!({"left": ["box(1)"], "right": ["box(x)"]})
    );
}

#[test]
fn frame_gives_the_rest_the_witnesses_and_the_obligations() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.feed("purify -", LEAK).code, 1);
    let run = sandbox.feed("purify - --frame", LEAK);
    let sections = "    frame:\n      data_at(q, 2)\n    witnesses:\n      v := 1\n    obligations:\n      1 < n\n";
    assert!(run.code == 0 && run.out.contains(sections), "{}", run.out);
    let line = &sandbox
        .feed("purify - --frame --json --smt2 out", LEAK)
        .json()[0];
    let frame =
        json!({"conjuncts": ["data_at(q, 2)"], "fresh": [], "open": [], "obligations": ["1 < n"]});
    assert_eq!(line["frame"], frame);
    let script = std::fs::read_to_string(sandbox.path("out/stdin/leak.smt2")).unwrap();
    assert!(script.contains("(assert (not (< 1 v.n)))"), "{script}");
}

#[test]
fn smt2_files_do_not_overwrite_each_other_or_go_stale() {
    let sandbox = Sandbox::new();
    for (n, name) in ["a/x.sl", "b/x.sl", "c/x-2.sl", "d/X.sl", "...sl"]
        .iter()
        .enumerate()
    {
        sandbox.write(name, format!("goal g': emp |- y == {n};"));
    }
    let run = sandbox.run("purify a b c d ...sl --smt2 out");
    assert!(
        run.code == 0 && run.err.contains("b/x.sl, so its output is under `x-3`"),
        "{run:?}"
    );
    for (n, folder) in ["x", "x-3", "x-2", "X-4", "goals"].iter().enumerate() {
        let script =
            std::fs::read_to_string(sandbox.path(&format!("out/{folder}/g'.smt2"))).unwrap();
        assert!(script.contains(&format!("(= v.y {n})")), "{script}");
    }
    sandbox.write("a/x.sl", "goal g': data_at(p, 1) |- emp;");
    assert_eq!(sandbox.run("purify a --smt2 out").code, 1);
    assert_eq!(std::fs::read_dir(sandbox.path("out/x")).unwrap().count(), 0);
    sandbox
        .run("purify a --smt2 a/x.sl")
        .assert_refused("cannot write a/x.sl");
}

#[test]
fn jobs_give_the_same_output() {
    let sandbox = Sandbox::new();
    let goal = |n: usize| match n % 50 {
        7 => format!("goal g{n}: data_at(p) |- emp;\n"),
        9 => format!("goal g{n}: data_at(p, {n}) |- emp;\n"),
        _ => format!("goal g{n}: data_at(p, {n}) |- exists v, v < m && data_at(p, v);\n"),
    };
    sandbox.write("in/big.sl", (0..600).map(goal).collect::<String>());
    sandbox.write("in/cells.sl", CELLS);
    sandbox.write("in/empty.sl", "");
    let alone = sandbox.run("purify in --trace");
    assert!(
        alone
            .out
            .ends_with("total: 604 goals: 3 proved, 577 purified, 12 stuck, 12 with errors\n")
    );
    for jobs in [2, 7] {
        assert!(sandbox.run(&format!("purify in --trace --jobs {jobs}")) == alone);
    }
}

#[test]
fn bad_usage_is_status_2() {
    let sandbox = Sandbox::new();
    sandbox.write("cells.sl", CELLS);
    sandbox.run("").assert_refused("Usage");
    sandbox.run("purify").assert_refused("FILE");
    sandbox
        .run("purify cells.sl --jobs 0")
        .assert_refused("--jobs");
    sandbox
        .run("purify cells.sl --goal swop")
        .assert_refused("no goal is called `swop`");
    sandbox
        .run("list nowhere")
        .assert_refused("unknown library `nowhere`");
    assert_eq!(sandbox.run("--help").code, 0);
}

#[test]
fn list_shows_docs() {
    let sandbox = Sandbox::new();
    let (index, full) = (sandbox.run("list").out, sandbox.run("list common").out);
    let docs = "A cell whose content is unknown.";
    assert!(
        index
            .lines()
            .any(|line| line.contains("undef_at") && line.ends_with(docs)),
        "{index}"
    );
    assert!(
        full.contains(&format!("/// {docs}\nspatial undef_at(p: int) = ")),
        "{full}"
    );
    assert!(
        full.contains(
            "/// A wanted equation of a term with itself needs no proof.\nstrategy drop_reflexive {"
        ),
        "{full}"
    );
}

#[test]
fn a_computed_literal_still_parses_back() {
    let (sandbox, huge) = (Sandbox::new(), "9".repeat(10_000));
    let goal = format!("goal g: emp |- exists v, v - {huge} == {huge} && v * v == y;");
    let residual = &sandbox.feed("purify - --json", &goal).column("residual")[0];
    let again = sandbox.feed("purify -", &format!("goal g: {residual};"));
    assert_eq!((again.code, again.err.as_str()), (0, ""));
}

#[test]
fn a_witness_that_would_be_huge_is_not_built() {
    let sorts = (0..7).map(|n| {
        let fields = vec![format!("d{n}"); 40].join(", ");
        format!("data d{0} = c{0}({fields});", n + 1)
    });
    let text = format!(
        "data d0 = c0; {} pure P(d7); pure Q(d2);
         goal small: emp |- exists t, (Q(t) || !Q(t));
         goal huge: emp |- exists t, (P(t) || !P(t));",
        sorts.collect::<String>()
    );
    let run = Sandbox::new().feed("purify - --json", &text);
    assert_eq!(run.column("status"), ["proved", "purified"]);
}
