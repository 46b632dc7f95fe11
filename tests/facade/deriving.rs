//! Derived strategies as a user reads, replaces and turns them off.

use crate::program::Sandbox;
use stellis::{Entailment, Status};

const CHAIN: &str = "spatial chain(p: int, l: list<int>) = match l {
    nil => p == 0,
    a :: t => exists q, p != 0 && field_addr(p, val) |-> a ** field_addr(p, link) |-> q ** chain(q, t),
};";

const PIECE: &str = "spatial piece(p: int, e: int, l: list<int>) = match l {
    nil => p == e,
    a :: t => exists q, p != 0 && field_addr(p, val) |-> a ** field_addr(p, link) |-> q ** piece(q, e, t),
};";

/// The path has no fold, so deriving declares one.
const TREES: &str = "data tree = tip | fork(tree, tree);
data turn = went_left(tree) | went_right(tree);
spatial grove(p: int, t: tree) = match t {
    tip => p == 0,
    fork(l, r) => exists x y, p != 0
        && field_addr(p, low) |-> x ** field_addr(p, high) |-> y ** grove(x, l) ** grove(y, r),
};
spatial trail(p: int, root: int, turns: list<turn>) = match turns {
    nil => p == root,
    went_left(s) :: rest => exists f y, f != 0
        && field_addr(f, low) |-> p ** field_addr(f, high) |-> y ** grove(y, s) ** trail(f, root, rest),
    went_right(s) :: rest => exists f x, f != 0
        && field_addr(f, low) |-> x ** field_addr(f, high) |-> p ** grove(x, s) ** trail(f, root, rest),
};";

const BOXED: &str = "spatial boxed(p: int, v: int) = data_at(p, v);";

const OPENS: &str = "goal opens: boxed(p, 1) |- data_at(p, 1);";

const OPEN_BOX: &str =
    "left: boxed(?p, ?v) action: left_erase(boxed(p, v)); left_add(data_at(p, v));";

fn file(text: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("own.sl", text);
    sandbox
}

/// For each goal, its status and the strategy of its first step.
fn first_steps(text: &str) -> Vec<String> {
    let run = file(text).run("purify own.sl --json --trace");
    assert_eq!(run.err, "");
    let word = |value: &serde_json::Value| value.as_str().unwrap_or("-").to_owned();
    (run.json().iter())
        .map(|it| word(&it["status"]) + " " + &word(&it["trace"][0]["strategy"]))
        .collect()
}

#[test]
fn listed_strategies_can_be_pasted_back_with_the_same_results() {
    let goals = "
        goal empty: emp |- chain(0, nil);
        goal join: piece(p, q, a) ** chain(q, b) |- chain(p, a ++ b);
        goal grow: q != 0 && piece(p, q, l) ** field_addr(q, val) |-> a ** field_addr(q, link) |-> r
            |- exists m, piece(p, r, m);
        goal pop: p != 0 && chain(p, l)
            |- exists a q t, field_addr(p, val) |-> a ** field_addr(p, link) |-> q ** chain(q, t);
        goal recalled: p != 0 && chain(p, l) ** chain(q, m) |- p != q && chain(p, l) ** chain(q, m);
        goal plugged: trail(p, root, turns) ** grove(p, t) |- exists u, grove(root, u);
        goal other_contents: chain(p, l) |- chain(p, m);
        goal leak: p != 0 && chain(p, l) |- exists v, data_at(q, v);";
    let results = |definitions: &str| {
        let run = file(&format!("{definitions}{goals}")).run("purify own.sl --json");
        assert_eq!(run.code, 1, "{run:?}");
        ["status", "residual"].map(|field| run.column(field))
    };
    let definitions = format!("{CHAIN}{PIECE}{TREES}");
    let derived = results(&definitions);
    assert_eq!(derived[0][..6], ["proved"; 6]);
    assert_eq!(derived[0][6..], ["purified", "stuck"]);

    let listed = file(&definitions).run("list own.sl").out;
    assert_eq!(results(&listed), derived);
    // With deriving off, only the pasted text is left to do the work.
    let alone = listed.replace("\nspatial ", "\n#[opaque] spatial ");
    assert_eq!(alone.matches("#[opaque]").count(), 4);
    assert_eq!(results(&alone), derived);
}

#[test]
fn an_opaque_predicate_gets_no_strategy_and_still_cancels() {
    let goals = format!("{OPENS} goal same: boxed(p, 1) |- boxed(p, 1);");
    let cancels = "proved common::cancel_same";
    assert_eq!(
        first_steps(&format!("{BOXED}{goals}")),
        ["proved own::boxed_open", cancels]
    );
    assert_eq!(
        first_steps(&format!("#[opaque] {BOXED}{goals}")),
        ["stuck -", cancels]
    );
}

#[test]
fn without_turns_off_just_the_strategies_that_it_names() {
    let goals = format!("{OPENS} goal closes: data_at(p, 1) |- boxed(p, 1);");
    let text = format!("#[without(boxed_open, boxed_recall)] {BOXED}{goals}");
    assert_eq!(first_steps(&text), ["stuck -", "proved own::boxed_close"]);
    let listed = file(&text).run("list own.sl").out;
    assert!(
        listed.contains("strategy boxed_close") && !listed.contains("strategy boxed_open"),
        "{listed}"
    );

    let misspelt = file(&format!("#[without(boxed_opne)] {BOXED}{goals}")).run("purify own.sl");
    for part in ["`boxed_opne`", "own.sl:1:11", "`boxed_open`"] {
        misspelt.assert_refused(part);
    }
}

#[test]
fn a_written_strategy_replaces_the_derived_one_of_its_name() {
    let text = format!(
        "#[without(boxed_recall)] {BOXED}
        strategy boxed_open {{
            left: boxed(?p, 1) action: left_erase(boxed(p, 1)); left_add(data_at(p, 1));
        }}
        {OPENS} goal other: boxed(p, 2) |- data_at(p, 2);"
    );
    assert_eq!(first_steps(&text), ["proved own::boxed_open", "stuck -"]);
}

#[test]
fn a_written_strategy_goes_first_unless_its_priority_is_later() {
    let with = |priority: &str| {
        first_steps(&format!(
            "{BOXED} #[allow(shadowed)] strategy mine {{ {priority} {OPEN_BOX} }} {OPENS}"
        ))
    };
    assert_eq!(with(""), ["proved own::mine"]);
    assert_eq!(with("priority: finish"), ["proved own::boxed_open"]);
}

stellis::strategy! {
    library trains;
    use stellis::libs::common;

    field load, coupling;

    #[derive(strategies)]
    spatial train(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists q, p != 0
            && data_at(field_addr(p, load), a) ** data_at(field_addr(p, coupling), q) ** train(q, t),
    };

    #[derive(strategies)]
    #[without(depot_close)]
    spatial depot(d: int, l: list<int>) = exists p, data_at(d, p) ** train(p, l);

    spatial siding(d: int) = data_at(d, 0);
}

#[test]
fn a_library_derives_where_it_asks_to() {
    let status = |text: &str| stellis::purify(&text.parse::<Entailment>().unwrap()).status();
    let coupled = "p != 0 && data_at(field_addr(p, load), a) ** data_at(field_addr(p, coupling), q)
        ** train(q, l) |- train(p, cons(a, l))";
    assert_eq!(status(coupled), Status::Proved);
    assert_eq!(status("depot(d, nil) |- data_at(d, 0)"), Status::Proved);
    assert_eq!(status("data_at(d, 0) |- depot(d, nil)"), Status::Stuck);
    assert_eq!(status("siding(d) |- data_at(d, 0)"), Status::Stuck);
}
