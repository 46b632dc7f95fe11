//! The bodies of definitions. A `match` becomes testers and selectors, since patterns may nest.

use crate::names;
use crate::sharing::Sharing;
use stellis_syntax::{Body, Case, Op};

/// The right-hand side of a definition.
pub fn body(body: &Body) -> String {
    let plain = Sharing::default();
    match body {
        Body::Value(value) => plain.spell(value),
        Body::Formula { exists, conjuncts } => match plain.conjunction(conjuncts, " ") {
            facts if exists.is_empty() => facts,
            facts => format!("(exists {} {facts})", names::binders(exists)),
        },
        Body::If {
            condition,
            then,
            otherwise,
        } => {
            let [then, otherwise] = [then, otherwise].map(|it| self::body(it));
            format!("(ite {} {then}\n  {otherwise})", plain.spell(condition))
        }
        Body::Either(_) => unreachable!("only a spatial predicate is a disjunction of heaps"),
        Body::Match { on, cases } => {
            let mut text = String::new();
            for (index, case) in cases.iter().enumerate() {
                let (test, value) = arm(&names::variable(&on.name), case);
                // The cases cover every value, so the last needs no test.
                text += &match index + 1 == cases.len() {
                    true => value,
                    false => format!("(ite {test} {value}\n  "),
                };
            }
            text + &")".repeat(cases.len().saturating_sub(1))
        }
    }
}

/// The test that `subject` fits `case`, and the value if it does.
fn arm(subject: &str, case: &Case) -> (String, String) {
    let (mut tests, mut bindings): (Vec<String>, Vec<String>) = Default::default();
    let mut pending = vec![(subject.to_owned(), &case.pattern)];
    while let Some((path, pattern)) = pending.pop() {
        let head = names::head(pattern);
        if let Op::Var(_) = pattern.op() {
            bindings.push(format!("({head} {path})"));
            continue;
        }
        tests.push(format!("((_ is {head}) {path})"));
        for (index, arg) in pattern.args().iter().enumerate().rev() {
            pending.push((format!("({} {path})", names::selector(&head, index)), arg));
        }
    }
    let test = match &tests[..] {
        [] => "true".to_owned(),
        [only] => only.clone(),
        _ => format!("(and {})", tests.join(" ")),
    };
    match body(&case.body) {
        value if bindings.is_empty() => (test, value),
        value => (test, format!("(let ({}) {value})", bindings.join(" "))),
    }
}
