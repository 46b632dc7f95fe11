//! The checked form of strategies and definitions, and the lints.

use crate::{BASE, library_using};
use stellis_syntax::{
    Action, Condition, Operation, Rule, Signature, Sort, Target, compile_library,
};

fn rules(name: &str) -> &'static [Rule] {
    &BASE
        .strategies
        .iter()
        .find(|strategy| strategy.name.as_str() == name)
        .unwrap()
        .rules
}

fn rule(body: &str) -> Rule {
    library_using(
        &format!("library l; use base; strategy s {{ {body} }}"),
        &[&BASE],
    )
    .strategies[0]
        .rules[0]
        .clone()
}

fn targets(rule: &Rule) -> Vec<Target> {
    let Action::Operations(operations) = &rule.action else {
        panic!("{rule}")
    };
    operations
        .iter()
        .filter_map(|operation| match operation {
            Operation::Erase(_, _, target) => Some(*target),
            _ => None,
        })
        .collect()
}

#[test]
fn erases_use_up_patterns_then_adds_then_become_patterns() {
    let rule = rule(
        "left: inner(?p) action: left_add(inner(p)); left_erase(inner(p)); left_erase(inner(p)); left_erase(inner(p));",
    );
    assert_eq!(
        targets(&rule),
        [Target::Pattern(0), Target::Add(0), Target::Pattern(1)]
    );
    assert_eq!(rule.patterns.len(), 2);
}

#[test]
fn erases_ignore_orientation_but_not_the_side() {
    let rule = rule(
        "left: !(?a == ?b); a > b; inner(_) action: left_erase(!(b == a)); left_erase(b < a); left_erase(inner(_)); right_erase(b < a);",
    );
    assert_eq!(targets(&rule), [0, 1, 2, 3].map(Target::Pattern));
}

#[test]
fn only_patterns_leave_sorts_open() {
    let rule = rule(
        "right: ?x == ?y action: right_erase(x == y); exist_add(l); right_add(length(l) == 0);",
    );
    let sorts: Vec<Sort> = rule
        .variables
        .iter()
        .map(|variable| variable.sort.clone())
        .collect();
    assert_eq!(
        (rule.sort_variables, sorts),
        (1, vec![Sort::Var(0), Sort::Var(0), Sort::list(Sort::Int)])
    );
}

#[test]
fn a_variable_is_added_before_its_first_use() {
    assert_eq!(
        rule("right: token action: right_add(inner(v)); exist_add(v);").to_string(),
        "right: token\naction: exist_add(v);\n        right_add(inner(v));"
    );
}

#[test]
fn the_first_alternative_varies_slowest() {
    let patterns = |rule: &Rule| format!("{} {}", rule.patterns[0], rule.patterns[1]);
    assert_eq!(
        rules("open").iter().map(patterns).collect::<Vec<_>>(),
        [
            "left: listrep(?p, _) left: ?p != 0",
            "left: listrep(?p, _) right: 0 < ?p",
            "left: lseg(?p, 0, _) left: ?p != 0",
            "left: lseg(?p, 0, _) right: 0 < ?p",
        ]
    );
}

#[test]
fn checks_split_and_bind() {
    let rule = &rules("read")[0];
    let checks: Vec<String> = rule.checks.iter().map(ToString::to_string).collect();
    assert_eq!(
        checks,
        ["infer(a == p + 4 * ?i)", "infer(x <= i)", "infer(i < y)"]
    );
    let names: Vec<&str> = rule
        .variables
        .iter()
        .map(|variable| variable.name.as_str())
        .collect();
    assert_eq!(names, ["p", "x", "y", "l", "a", "v", "i"]);
    assert_eq!(
        rules("apart")[0].variables.len(),
        4,
        "the wildcards of checks are not variables"
    );
}

#[test]
fn a_condition_prints_with_its_wand() {
    assert_eq!(
        Condition::of(&rules("prefix")[0]).unwrap().to_string(),
        "forall (p q: int) (l1: list<int>), lseg(p, q, l1) |- emp ** \
         (forall (l2 l3: list<int>), l2 == app(l1, l3) && listrep(q, l3) -* listrep(p, l2))"
    );
}

#[test]
fn docs_priorities_and_recursion_are_recorded() {
    let lseg = BASE.signature.symbol(&"lseg".into()).unwrap();
    assert_eq!(BASE.docs, "Everything once.");
    assert_eq!(
        BASE.signature.symbol_declaration(lseg).unwrap().docs,
        "A list segment."
    );
    assert_eq!(
        BASE.signature.definition(lseg).unwrap().decreasing(),
        Some(2)
    );
    assert_eq!(
        BASE.strategies
            .iter()
            .take(3)
            .map(|strategy| strategy.priority)
            .collect::<Vec<_>>(),
        [1, 10, 1]
    );
}

#[test]
fn diamonds_merge_and_clashes_do_not() {
    let [a, b, c, other_a] = [
        "a; use base; sort s;",
        "b; use base; field next;",
        "c; sort s;",
        "a;",
    ]
    .map(|rest| {
        library_using(
            &format!("library {rest}"),
            &[&*BASE][..usize::from(rest.contains("use"))],
        )
    });
    let mut signature = Signature::default();
    assert_eq!(
        (signature.use_library(&a), signature.use_library(&b)),
        (Ok(()), Ok(()))
    );
    assert_eq!(
        signature.use_library(&c),
        Err("the libraries `a` and `c` both declare the sort `s`".into())
    );
    assert_eq!(
        signature.use_library(&other_a),
        Err("two different libraries are called `a`".into())
    );
    assert_eq!(
        signature.libraries(),
        ["base".into(), "a".into(), "b".into()]
    );
}

fn lints(strategies: &str) -> Vec<&'static str> {
    let compiled = compile_library(&format!("library l; use base; {strategies}"), &[&BASE]);
    assert_eq!(compiled.errors, []);
    compiled
        .warnings(&[&BASE])
        .iter()
        .map(|warning| warning.lint)
        .collect()
}

#[test]
fn the_loop_lint_needs_certainty() {
    for (body, fires) in [
        ("action: left_add(p != 0);", true),
        ("action: left_erase(inner(p)); left_add(inner(p));", true),
        (
            "check: left_absent(p != 0); action: left_add(p != 0);",
            false,
        ),
        (
            "check: cannot_infer(p != 0); action: left_add(p != 0);",
            false,
        ),
        ("action: left_erase(inner(p)); left_add(token);", false),
    ] {
        let strategy = format!("strategy s {{ left: inner(?p) {body} }}");
        assert_eq!(lints(&strategy) == ["loops"], fires, "{body}");
        assert!(lints(&format!("#[allow(loops)] {strategy}")).is_empty());
    }
}

#[test]
fn the_shadow_lint_needs_certainty() {
    for (first, second, fires) in [
        ("left: inner(?p)", "left: inner(0) left: ready", true),
        ("left: inner(0)", "left: inner(?p)", false),
        ("left: inner(?p)", "priority: 9 left: inner(0)", false),
        ("left: inner(?p) inner(?q)", "left: inner(?p)", false),
        ("left: ?a == f(?b)", "left: f(1) == ?x", true),
        ("left: ?a == a", "left: ?x == ?y", false),
        ("left: (?a: int) != ?b", "left: ?x != ?y", false),
        (
            "left: inner(?p) check: infer(p < 0);",
            "left: inner(?q)",
            false,
        ),
        (
            "left: inner(?p) check: infer(p < 0);",
            "left: inner(?q) check: known(q); infer(0 > q);",
            true,
        ),
        (
            "left: inner(?p) check: left_absent(_ < p);",
            "left: inner(?q) check: left_absent(0 < q);",
            false,
        ),
        ("right: exists p, inner(?p)", "right: inner(?q)", false),
        (
            "right: inner(?p) action: left_add(p == 0);",
            "right: inner(?q)",
            false,
        ),
        ("left: inner(?p)", "left: inner(0) | ready", false),
    ] {
        let action = "action: left_erase(token);";
        let found = lints(&format!(
            "strategy a {{ {first} {action} }} strategy b {{ {second} {action} }}"
        ));
        assert_eq!(found == ["shadowed"], fires, "{first} / {second}");
    }
    assert_eq!(
        lints("strategy s { right: exists a, ?a == 0 action: instantiate(a -> 0); }"),
        ["shadowed"]
    );
}

#[test]
fn a_wildcard_has_no_name_and_a_keyword_is_one() {
    let text = "library l; strategy s { left: data_at(_, ?v) action: left_add(_1 == v); }";
    assert_eq!(
        compile_library(text, &[]).errors[0].message,
        "unbound variable `_1`"
    );
    let rule =
        rule("left: inner(?exists) 0 < exists right: inner(?left) action: left_erase(0 < exists);");
    assert_eq!(
        (rule.patterns.len(), targets(&rule)),
        (3, vec![Target::Pattern(1)])
    );
}
