//! Entailments and goal files.

use crate::{entailment, goal_file, signature};
use stellis_syntax::{Op, Sort, Term, build, parse_declarations, parse_entailment, parse_term};

#[test]
fn entailments_mean_what_the_reference_says() {
    for (written, meant) in [
        (
            "0 <= i < n |- emp",
            "forall (i n: int), 0 <= i && i < n |- emp",
        ),
        (
            "(0 <= i < n) |- i >= 0",
            "forall (i n: int), (0 <= i && i < n) |- 0 <= i",
        ),
        (
            "token * inner(NULL) * emp |- True",
            "token ** inner(0) |- true",
        ),
        (
            "(x = 1 && token) |- ~x == 2",
            "forall (x: int), x == 1 && token |- !(x == 2)",
        ),
        (
            "exists x, x<-1 |- exists y, x--1 == y + z",
            "forall (x z: int), x < -1 |- exists (y: int), x - -1 == y + z",
        ),
        (
            "emp |- (ready -> ready -> ready || ready && !ready)",
            "emp |- (ready -> ready -> ready || ready && !ready)",
        ),
        (
            "emp |- c == f * -(1) + (2 - 0x10)",
            "forall (f: int), emp |- c == f * -(1) + (2 - 16)",
        ),
        (
            "forall c, c == c() |- emp",
            "forall (c: int), c == c() |- emp",
        ),
        (
            "∀ l', l' ≠ nil ∧ token ∗ inner(1) ⊢ ∃ t, ¬(t = leaf)",
            "forall (l': list<int>), l' != nil && token ** inner(1) |- exists (t: tree), !(t == leaf)",
        ),
        (
            "emp |- length((nil: list<tree>)) == 18_446_744_073_709_551_616",
            "emp |- length((nil: list<tree>)) == 18446744073709551616",
        ),
        (
            "forall(r#left) |- goal == length(left)",
            "forall (left: list<list<int>>) (goal: int), forall(left) |- goal == length(left)",
        ),
    ] {
        assert_eq!(entailment(written).to_string(), meant);
    }
}

#[test]
fn a_variable_is_one_node() {
    let goal = entailment("x < 1 && x < 2 |- emp");
    let node = |index: usize| goal.left[index].args()[0].op();
    assert!(std::ptr::eq(node(0), node(1)));
}

#[test]
fn files_read_alike_however_they_are_saved() {
    let clean = "use base;\n// a; comment\ngoal a: x == 1 |- /* a /* nested; */ one */ token;\n/// Docs.\ngoal b: emp |- emp;\n";
    let read = |text: &str| {
        let file = goal_file(text);
        assert_eq!(file.errors, []);
        file.goals
            .iter()
            .map(|goal| (goal.span.line, goal.entailment.to_string()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        read(clean),
        [
            (3, "forall (x: int), x == 1 |- token".to_string()),
            (5, "emp |- emp".to_string())
        ]
    );
    for saved in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t"),
        clean.replace(' ', "\u{a0}"),
        format!("\u{feff}{}", clean.trim_end()),
    ] {
        assert_eq!(read(&saved), read(clean), "{saved:?}");
    }
}

#[test]
fn a_hidden_helper_still_prints_as_itself() {
    let file = goal_file(
        "use base; pure inner(int); sort colour; goal g: inner(1) && base::inner(2) |- exists k, k == red;",
    );
    assert_eq!(file.errors, []);
    let goal = &file.goals[0].entailment;
    assert_eq!(
        goal.to_string(),
        "inner(1) && base::inner(2) |- exists (k: base::colour), k == red"
    );
    assert_eq!(
        parse_entailment(&goal.to_string(), &file.signature).as_ref(),
        Ok(goal)
    );
}

/// Run with `TRYBUILD=overwrite` to accept new messages.
#[test]
fn each_mistake_has_one_message_and_loses_no_other_goal() {
    let text = include_str!("mistakes.sl");
    let file = goal_file(text);
    let names: Vec<&str> = file.goals.iter().map(|goal| goal.name.as_str()).collect();
    assert_eq!(names, ["good_1", "good_2", "good_3"]);
    let shown: String = file
        .errors
        .iter()
        .map(|error| error.render("mistakes.sl", text) + "\n\n")
        .collect();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/syntax/mistakes.stderr");
    if std::env::var("TRYBUILD").is_ok_and(|value| value == "overwrite") {
        std::fs::write(path, &shown).unwrap();
    }
    assert_eq!(shown, std::fs::read_to_string(path).unwrap());
}

#[test]
fn a_failed_use_spares_the_goals_that_do_not_need_it() {
    let file = goal_file("use absent; goal a: tree_at(p) |- emp; goal b: emp |- emp;");
    let messages: Vec<&str> = file
        .errors
        .iter()
        .map(|error| error.message.as_str())
        .collect();
    assert_eq!(
        messages,
        [
            "unknown library `absent`",
            "the goal `a` is skipped: it depends on a `use` or a declaration that has an error"
        ]
    );
    assert_eq!(file.goals.len(), 1);
}

#[test]
fn terms_are_built_and_parsed_with_their_sorts() {
    let leaf = parse_term("leaf", signature(), &[]).unwrap();
    let nil = Term::new(Op::Nil, [], Sort::list(leaf.sort().clone()));
    let list = build(Op::Cons, vec![leaf.clone(), nil], &[]).unwrap();
    assert_eq!(
        parse_term("cons(leaf, nil)", signature(), &[]),
        Ok(list.clone())
    );
    assert_eq!(
        build(Op::Eq, vec![leaf, list], &[]),
        Err("argument 2 of `==` must be `tree`, but is `list<tree>`".into())
    );
    assert_eq!(
        build(Op::Neg, vec![], &[]),
        Err("`-` takes 1 argument, but 0 were given".into())
    );
    let truth = Term::prop(Op::True, []);
    assert_eq!(
        build(Op::Eq, vec![truth.clone(), truth], &[]),
        Err("argument 1 of `==` must be `int`, but is a pure formula".into())
    );
}

#[test]
fn declarations_extend_a_signature() {
    let wider = parse_declarations("pure even(int);", signature()).unwrap();
    assert_eq!(
        parse_term("even(c)", &wider, &[]).unwrap().sort(),
        &Sort::Prop
    );
    assert_eq!(
        parse_declarations("fn even() -> int;", &wider).unwrap_err()[0].message,
        "the symbol `even` is already declared"
    );
}

#[test]
fn an_assertion_sees_only_the_given_variables() {
    let given = [stellis_syntax::Variable {
        name: "p".into(),
        sort: Sort::Int,
    }];
    let read = |text| {
        stellis_syntax::parse_assertion(text, signature(), &given)
            .map_err(|errors| errors[0].message.clone())
    };
    let goal = entailment("forall p, emp |- exists l, p != 0 && listrep(p, l)");
    assert_eq!(
        read("exists l, p != 0 && listrep(p, l)"),
        Ok((goal.exists, goal.right))
    );
    assert_eq!(read("inner(q)"), Err("unbound variable `q`".into()));
    assert_eq!(
        read("exists p, inner(p)"),
        Err("`p` is already in scope".into())
    );
}
