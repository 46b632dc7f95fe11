//! Deep, wide and long input, on the smallest stack that we promise.

use crate::{BASE, entailment, signature};
use stellis_syntax::limits::{MAX_DEPTH, MAX_DIGITS, MAX_SIZE};
use stellis_syntax::{Op, Term};
use stellis_syntax::{parse_entailment, parse_library};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

fn nested(open: &str, leaf: &str, close: &str, count: usize) -> String {
    format!("{}{leaf}{}", open.repeat(count), close.repeat(count))
}

/// Ways to nest: the text before and after, the levels of a term that each adds, and a leaf.
const NESTS: [(&str, &str, usize, &str); 14] = [
    ("f(", ")", 1, "x"),
    ("1 - (", ")", 1, "x"),
    ("-(", ")", 1, "x"),
    ("2 * (", ")", 1, "x"),
    ("", " * x", 1, "x"),
    ("length((sublist(0, ", ", nil): list<tree>))", 2, "x"),
    ("ready && (", ")", 1, "ready"),
    ("!(", ")", 1, "ready"),
    ("", " / 2", 1, "x"),
    ("if ready { ", " } else { 1 }", 1, "x"),
    ("if ready { 1 } else { ", " }", 1, "x"),
    ("if ", " { true } else { false }", 1, "ready"),
    ("(forall i, ", ")", 1, "ready"),
    ("(forall i, (exists j, ", "))", 2, "ready"),
];

fn goal(nest: (&str, &str, usize, &str), count: usize) -> String {
    let inner = nested(nest.0, nest.3, nest.1, count);
    if nest.3 == "x" {
        format!("inner({inner}) |- emp")
    } else {
        format!("(ready || {inner}) |- emp")
    }
}

#[test]
fn the_deepest_terms_parse_and_print() {
    on_a_small_stack(|| {
        for nest in NESTS {
            let deepest = entailment(&goal(nest, (MAX_DEPTH as usize - 2) / nest.2));
            assert_eq!(deepest.left[0].depth(), MAX_DEPTH, "{nest:?}");
            assert!(entailment(&deepest.to_string()) == deepest, "{nest:?}");
        }
    });
}

#[test]
fn a_sum_too_long_to_group_to_the_left_is_balanced_and_keeps_its_signs() {
    fn total(term: &Term) -> i64 {
        match (term.op(), term.args()) {
            (Op::Add, [a, b]) => total(a) + total(b),
            (Op::Sub, [a, b]) => total(a) - total(b),
            _ => term.to_string().parse().unwrap(),
        }
    }
    for (count, depth) in [(254, 255), (255, 9), (5_000, 14)] {
        let sign = |k: i64| if k % 3 == 0 || k % 7 == 0 { -1 } else { 1 };
        let parts = (1..=count).map(|k| format!(" {} {k}", if sign(k) < 0 { '-' } else { '+' }));
        let goal = entailment(&format!("x == 0{} |- emp", parts.collect::<String>()));
        let sum = &goal.left[0].args()[1];
        let expected: i64 = (1..=count).map(|k| sign(k) * k).sum();
        assert_eq!((total(sum), sum.depth()), (expected, depth));
        assert!(entailment(&goal.to_string()) == goal);
    }
}

fn refusal(text: &str) -> String {
    let errors = parse_entailment(text, signature()).unwrap_err();
    assert_eq!(errors.len(), 1);
    assert!(
        errors[0].render("goal", text).len() < 700,
        "long lines are cut"
    );
    errors[0].message.clone()
}

#[test]
fn deeper_ones_are_refused() {
    on_a_small_stack(|| {
        let message = "nesting is deeper than the limit of 256";
        for nest in NESTS {
            assert_eq!(
                refusal(&goal(nest, MAX_DEPTH as usize / nest.2)),
                message,
                "{nest:?}"
            );
            assert_eq!(refusal(&goal(nest, 5_000)), message, "{nest:?}");
        }
        for (open, close) in [("(", ")"), ("(", ": int)"), ("!", ""), ("x -> ", "")] {
            assert_eq!(
                refusal(&format!("({}) |- emp", nested(open, "x", close, 5_000))),
                message
            );
        }
        assert_eq!(
            entailment(&format!(
                "inner({}) |- emp",
                nested("(", "x", ": int)", 500)
            ))
            .left[0]
                .depth(),
            2
        );
        assert_eq!(
            refusal(&format!(
                "forall (l: {}), emp |- emp",
                nested("list<", "int", ">", 5_000)
            )),
            message
        );
        let tower: String = (0..5_000)
            .map(|i| format!("x{} == cons(x{i}, nil) && ", i + 1))
            .collect();
        assert_eq!(
            refusal(&format!("{tower} emp |- emp")),
            format!("in the sort of this term, {message}")
        );
    });
}

#[test]
fn a_huge_formula_is_refused() {
    let sum = (0..MAX_SIZE.ilog2()).fold("x".to_string(), |sum, _| format!("({sum} + {sum})"));
    assert_eq!(
        refusal(&format!("inner({sum}) |- emp")),
        "the formula is larger than the limit of 20000 nodes"
    );
}

#[test]
fn sides_may_be_long() {
    on_a_small_stack(|| {
        let each = |item: fn(usize) -> String, joiner: &str| {
            (0..10_000).map(item).collect::<Vec<_>>().join(joiner)
        };
        let goal = entailment(&format!(
            "{} && {} |- exists {}, {}",
            each(|i| format!("a{i} == a{}", i + 1), " && "),
            each(|i| format!("listrep(p{i}, a{i})"), " * "),
            each(|i| format!("v{i}"), " "),
            each(|i| format!("data_at(p{i}, v{i})"), " ** "),
        ));
        assert_eq!(
            [
                goal.forall.len(),
                goal.left.len(),
                goal.exists.len(),
                goal.right.len()
            ],
            [20_001, 20_000, 10_000, 10_000]
        );
        assert!(entailment(&goal.to_string()) == goal);
    });
}

#[test]
fn deep_definitions_and_strategies_fit_the_stack() {
    on_a_small_stack(|| {
        let check = |item: String| {
            parse_library(&format!("library l; {item}"), &[&BASE])
                .map(|_| ())
                .map_err(|errors| errors[0].message.clone())
        };
        let deep = nested("f(", "x", ")", 254);
        assert_eq!(
            check(format!(
                "strategy s {{ left: inner(?x) inner({deep}) action: left_erase(inner({deep})); }}"
            )),
            Ok(())
        );
        let cases = nested("cons(_, ", "nil", ")", 255);
        assert_eq!(
            check(format!(
                "fn g(l: list<int>) -> int = match l {{ {cases} => 0, _ => 1 }};"
            )),
            Ok(())
        );
        let matches = |count| {
            format!(
                "fn g(l: list<int>, x: int) -> int = {};",
                nested("match l { _ => ", &deep, " }", count)
            )
        };
        assert_eq!(check(matches(32)), Ok(()));
        assert_eq!(
            check(matches(5_000)),
            Err("`match` nests deeper than the limit of 32".into())
        );
    });
}

#[test]
fn a_huge_literal_is_refused() {
    let literal =
        |prefix: &str, digits: usize| format!("inner({prefix}{}) |- emp", "9".repeat(digits));
    assert_eq!(
        entailment(&literal("", MAX_DIGITS)).to_string(),
        literal("", MAX_DIGITS)
    );
    for text in [
        literal("", MAX_DIGITS + 1),
        literal("0x", MAX_DIGITS),
        literal("", 100 * MAX_DIGITS),
    ] {
        assert_eq!(
            refusal(&text),
            "this number is longer than the limit of 10000 digits"
        );
    }
}

#[test]
fn messages_are_bounded_and_goals_survive_them() {
    let file = crate::goal_file(&format!("{} goal last: emp |- emp;", "x;".repeat(5_000)));
    assert_eq!((file.errors.len(), file.goals.len()), (1_001, 1));
    assert_eq!(
        file.errors[1_000].message,
        "too many errors: only 1000 are shown"
    );
    let unknown: String = (0..5_000).map(|i| format!("p{i}(0) && ")).collect();
    assert_eq!(
        parse_entailment(&format!("{unknown} emp |- emp"), signature())
            .unwrap_err()
            .len(),
        20
    );
}

#[test]
fn choices_and_sorts_cannot_explode() {
    on_a_small_stack(|| {
        assert_eq!(
            refusal(&format!(
                "{} |- emp",
                ["(token || inner(1))"; 40].join(" ** ")
            )),
            "this makes more disjuncts than the limit of 1024"
        );
        let variables: String = (0..5_000).map(|i| format!("v{i} ")).collect();
        for side in [
            "(exists VARIABLES, token) || (emp)",
            "(exists VARIABLES, ready)",
        ] {
            let message = refusal(&format!("emp |- {}", side.replace("VARIABLES", &variables)));
            assert!(message.starts_with("nesting is deeper"), "{message}");
        }
        for (open, close) in [
            ("(exists x, ", ")"),
            ("if ready { emp } else { ", " }"),
            ("(emp || ", ")"),
        ] {
            entailment(&format!("emp |- {}", nested(open, "token", close, 100)));
            let body = nested(open, "token", close, 240);
            let library = parse_library(&format!("library l; spatial deep() = {body};"), &[&BASE]);
            parse_library(&library.unwrap().to_string(), &[&BASE]).unwrap();
        }
        // Each sort is twice the last, and the two towers are compared at the top.
        let tower = |x: &str| -> String {
            (0..200)
                .map(|i| format!("{x}{} == both({x}{i}, {x}{i}) && ", i + 1))
                .collect()
        };
        assert_eq!(
            refusal(&format!("{}{} a200 == b200 |- emp", tower("a"), tower("b"))),
            "a sort is larger than the limit of 256 nodes"
        );
    });
}
