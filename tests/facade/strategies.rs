//! Strategies in goal files, and files that use files.

use crate::program::Sandbox;
use stellis::{Entailment, GoalFile, Purifier, Signature, Status, libs};

const BOXES: &str = "//! Boxes.
band opening = 3;
spatial boxed(int, int);
/// A box on the left is its cell.
strategy open_box {
    priority: opening
    left:   boxed(?p, ?v)
    action: left_erase(boxed(p, v)); left_add(data_at(p, v));
}
#[lossy] strategy drop_seven { right: boxed(?p, 7)
    check: infer(0 < p);
    action: right_erase(boxed(p, 7)); right_add(data_at(p, 7)); }";

const OPENS: &str = "boxed(p, 1) |- data_at(p, 1)";

#[test]
fn a_strategy_beside_its_goals_runs_and_shows_in_traces_and_explanations() {
    let sandbox = Sandbox::new();
    let goals = format!(" goal opens: {OPENS};\ngoal stuck: emp |- boxed(p, 7);");
    sandbox.write("my-boxes.sl", format!("{BOXES}{goals}"));
    let json = sandbox.run("purify my-boxes.sl --json --trace");
    assert_eq!(json.column("status"), ["proved", "stuck"], "{json:?}");
    let lines = json.json();
    assert_eq!(lines[0]["trace"][0]["strategy"], "my_boxes::open_box");
    let miss = &lines[1]["explanation"]["near_misses"][0];
    assert_eq!(miss["strategy"], "my_boxes::drop_seven");
    assert_eq!(
        (&miss["file"], &miss["line"]),
        (&"my-boxes.sl".into(), &11.into())
    );
    let text = sandbox.run("purify my-boxes.sl").out;
    assert!(
        text.contains("my_boxes::drop_seven (my-boxes.sl:11)"),
        "{text}"
    );
}

#[test]
fn a_diamond_of_files_loads_each_once_from_any_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("lib/boxes.sl", BOXES);
    sandbox.write("lib/a.sl", "use \"boxes.sl\"; use sll; fn a(int) -> int;");
    sandbox.write("b.sl", "use \"./lib/../lib/boxes.sl\"; fn b(int) -> int;");
    let goal = "boxed(p, a(b(0))) ** listrep(q, l) |- listrep(q, l) ** data_at(p, a(b(0)))";
    let uses = "use \"../lib/a.sl\", \"../b.sl\";";
    sandbox.write("goals/g.sl", format!("{uses} goal g: {goal};"));
    // In a directory, the files without a goal are libraries and no mistake.
    for arguments in ["purify goals/g.sl", "purify ."] {
        let run = sandbox.run(arguments);
        assert!(run.code == 0 && run.err.is_empty(), "{run:?}");
        assert!(run.out.starts_with("proved   g "), "{run:?}");
    }
    (sandbox.run("purify lib/boxes.sl")).assert_refused("the file has no goal");
}

#[test]
fn a_bad_use_is_an_error_at_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sl", "use \"b.sl\";");
    sandbox.write("b.sl", "\nuse \"a.sl\";");
    sandbox.write(
        "typo.sl",
        "\n\nstrategy s { left: nope(?p) action: left_add(p == p); }",
    );
    sandbox.write("one.sl", "fn f(int) -> int;");
    sandbox.write("two.sl", "fn f(int) -> int;");
    sandbox.write("lists.sl", "spatial listrep(int);");
    sandbox.write("folder/x", "");
    for (uses, cause, place) in [
        ("\"none.sl\"", "cannot use none.sl", "g.sl:1:5"),
        (
            "\"folder\"",
            "cannot use folder: it is not a file",
            "g.sl:1:5",
        ),
        ("\"g.sl\"", "g.sl uses g.sl", "g.sl:1:5"),
        ("\"a.sl\"", "a.sl uses b.sl uses a.sl", "b.sl:2:5"),
        ("\"typo.sl\"", "`nope`", "typo.sl:3:20"),
        (
            "\"one.sl\", \"two.sl\"",
            "`f` is declared by one.sl, and again by two.sl",
            "g.sl:1:15",
        ),
        (
            "\"lists.sl\", sll",
            "`listrep` is declared by the library `sll`",
            "g.sl:1:5",
        ),
    ] {
        sandbox.write("g.sl", format!("use {uses};\ngoal fine: x < y |- x <= y;"));
        let run = sandbox.run("purify g.sl");
        run.assert_refused(cause);
        assert!(run.err.contains(&format!("--> {place}\n")), "{run:?}");
        assert!(run.out.starts_with("proved   fine"), "{run:?}");
    }
}

#[test]
fn a_long_chain_of_files_meets_a_limit() {
    let sandbox = Sandbox::new();
    for number in 0..70 {
        sandbox.write(
            &format!("{number}.sl"),
            format!("use \"{}.sl\";", number + 1),
        );
    }
    sandbox.write("70.sl", "fn f(int) -> int;");
    assert_eq!(sandbox.run("list 7.sl").code, 0);
    (sandbox.run("list 0.sl")).assert_refused("past the limit of 64 levels");
}

const LOOPS: &str = "spatial s(int);\nstrategy again { left: s(?p) action: left_add(p != 0); }";

#[test]
fn lints_reach_the_command_line_and_the_api() {
    let sandbox = Sandbox::new();
    sandbox.write("loops.sl", LOOPS);
    sandbox.write("g.sl", "use \"loops.sl\"; goal g: emp |- emp;");
    for arguments in ["purify g.sl g.sl", "list loops.sl"] {
        let run = sandbox.run(arguments);
        assert_eq!(run.code, 0, "{run:?}");
        assert_eq!(
            run.err.matches("warning: `again` fires for ever").count(),
            1
        );
        assert!(run.err.contains("--> loops.sl:2:10"), "{run:?}");
    }
    let file = GoalFile::read(sandbox.path("g.sl")).unwrap();
    assert_eq!(file.warnings()[0].position(), Some((2, 10)));
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    let late = "strategy late { priority: 999 left: spatial ?A right: A
        action: left_erase(A); right_erase(A); }";
    signature.parse_declarations(late).unwrap();
    let message = signature.warnings()[0].message();
    assert!(
        message.starts_with("`late` never fires: `common::"),
        "{message}"
    );
}

#[test]
fn a_listed_file_reads_back_as_the_same_library() {
    let sandbox = Sandbox::new();
    sandbox.write("boxes.sl", BOXES);
    sandbox.write("sll.sl", format!("use sll, \"boxes.sl\"; goal g: {OPENS};"));
    let user = sandbox.run("list sll.sl").out;
    assert_eq!(
        user,
        "// The library `sll_sl`, from sll.sl.\nuse sll;\nuse \"boxes.sl\";\n"
    );
    let listed = sandbox.run("list boxes.sl").out;
    assert!(listed.starts_with("//! Boxes.\n"), "{listed}");
    assert!(
        listed.contains("// boxes.sl:5\n/// A box on the left"),
        "{listed}"
    );
    sandbox.write("boxes.sl", listed);
    assert_eq!(
        sandbox.run("purify sll.sl --json").column("status"),
        ["proved"]
    );
}

#[test]
fn a_goals_own_strategies_apply_under_any_purifier() {
    let mut signature = Signature::new([libs::sll::LIBRARY]).unwrap();
    let before = signature.parse_entailment("emp |- emp").unwrap();
    assert_eq!(stellis::purify(&before).status(), Status::Proved);
    signature.parse_declarations(BOXES).unwrap();
    let goal = signature.parse_entailment(OPENS).unwrap();
    assert_eq!(stellis::purify(&goal).status(), Status::Proved);
    for library in [
        libs::common::LIBRARY,
        libs::sll::LIBRARY,
        libs::bst::LIBRARY,
    ] {
        let outcome = Purifier::new([library]).unwrap().purify(&goal);
        assert_eq!(outcome.status(), Status::Proved);
        let first = outcome.steps()[0].strategy();
        assert_eq!(first.to_string(), "local::open_box");
        assert_eq!(first.location(), ("<text>", 5));
    }
}

#[test]
fn a_file_serves_as_a_library() {
    let sandbox = Sandbox::new();
    sandbox.write("boxes.sl", BOXES);
    assert!(
        GoalFile::read(sandbox.path("boxes.sl"))
            .unwrap()
            .errors()
            .is_empty()
    );
    let library = stellis::load_library(sandbox.path("boxes.sl")).unwrap();
    assert_eq!(
        library,
        stellis::load_library(sandbox.path("./boxes.sl")).unwrap()
    );
    let signature = Signature::new([library]).unwrap();
    let outcome = stellis::purify(&signature.parse_entailment(OPENS).unwrap());
    assert_eq!(outcome.status(), Status::Proved);
    assert_eq!(outcome.steps()[0].strategy().library(), library);

    // A goal that gives `boxed` a meaning of its own does not get the file's strategies.
    let other = GoalFile::parse(
        "other.sl",
        &format!("spatial boxed(int, int); goal g: {OPENS};"),
    );
    let purifier = Purifier::new([library]).unwrap();
    let goal: &Entailment = other.goals()[0].entailment();
    assert_eq!(purifier.purify(goal).status(), Status::Stuck);
}

#[test]
fn a_strategy_outlives_its_file() {
    let file = GoalFile::parse("gone.sl", &format!("{BOXES} goal g: {OPENS};"));
    let strategy = stellis::purify(file.goals()[0].entailment()).steps()[0].strategy();
    drop(file);
    assert_eq!(
        (strategy.name(), strategy.location()),
        ("open_box", ("gone.sl", 5))
    );
    assert_eq!(strategy.library().name(), "gone");
}
