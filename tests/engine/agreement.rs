//! The compiled rules take the steps that the same rules take when they are interpreted, and those
//! that a plain search from scratch takes.

use crate::goals::standard_libraries;
use crate::plain::Interpreter;
use crate::random::Generator;
use crate::support::{assert_same_runs, interpreted, signature};
use stellis_runtime::{Engine, Library, Options, Status};
use stellis_syntax::Entailment;

// Not sound: it exists to reach the corners of matching that real libraries seldom do.
stellis::strategy! {
    library corners;
    field f, g;
    spatial one(int);
    spatial two(int, list<int>);

    strategy blocked {
        priority: 0
        right:  one(?p)
        check:  left_lacks(two(p, _)); right_absent(p != _);
        action: right_erase(one(p)); right_add(p != 0);
    }
    strategy erase_is_a_pattern {
        priority: 1
        left:   one(?p)
        action: left_erase(one(p)); left_erase(one(p)); forall_add(k); left_add(k <= p);
    }
    strategy ill_formed_with_existentials {
        priority: 1
        right:  two(?p, cons(?a, ?l))
        action: right_erase(two(p, cons(a, l))); left_add(two(a, l));
    }
    strategy nested_orientation {
        priority: 2
        left:   (?a == ?b || ?P)
        action: left_erase((b == a || P)); left_add(P);
    }
    strategy until_inferred {
        priority: 2
        left:   data_at(field_addr(?p, f), ?v) | data_at(field_addr(?p, g), ?v)
        check:  cannot_infer(p <= v);
        action: left_add(p <= v);
    }
    strategy only_lists {
        priority: 3
        right:  ?x == ?y
        check:  differ(x, y); known(x);
        action: right_erase(x == y); right_add(length(x) <= length(y));
    }
    strategy once_inferred {
        priority: 3
        left:   two(?p, ?l)
        right:  data_at(?a, ?v)
        check:  infer(a == p + 4 * ?i); infer(p <= i);
        action: left_erase(two(p, l)); right_add(one(v)); right_erase(one(v)); right_add(one(i));
    }
    strategy choose {
        priority: 4
        right:  exists x, two(?x, _) | exists x, data_at(?x, _)
        left:   one(?p) | two(?p, nil)
        action: instantiate(x -> p);
    }
    strategy guarded {
        priority: 4
        left:   one(?p)
        right:  pure _
        left:   two(_, _)
        check:  infer(p != 0);
        action: left_erase(one(p));
    }
    strategy same_owner {
        priority: 4
        left:   one(?p)
        right:  data_at(?a, ?v)
        check:  has_argument(a, p);
        action: right_erase(data_at(a, v));
    }
    strategy cancel { priority: 5 left: spatial ?A right: A action: left_erase(A); right_erase(A); }
    strategy alias { priority: 6 left: forall x, ?x == ?t action: substitute(x -> t); }
    strategy forget { priority: 7 left: ?a <= ?b  two(b, ?l) action: left_erase(a <= b); left_erase(two(b, l)); }
    strategy absurd { priority: 8 right: spatial ?A check: infer(false); action: right_erase(A); }
}

const MAX_STEPS: usize = 400;

/// Compares one run, and returns its number of steps.
pub fn compare(engine: &Engine, interpreter: &Interpreter, goal: &Entailment) -> usize {
    let compiled = engine
        .run(
            goal,
            &Options {
                max_steps: Some(MAX_STEPS),
                ..Options::default()
            },
        )
        .derivation();
    // The plain interpreter makes no second pass.
    let mut rules = compiled.steps.iter().flat_map(|it| &it.strategy().rules);
    if rules.any(|rule| stellis_syntax::lower::Footprint::of(rule).recalls) {
        return 0;
    }
    let plain = interpreter.run(goal, MAX_STEPS);
    for (number, (own, other)) in compiled.steps.iter().zip(&plain.steps).enumerate() {
        assert_eq!(
            own.strategy().name.as_str(),
            other.strategy,
            "step {number} of {goal}"
        );
        assert!(
            own.bindings == other.bindings,
            "bindings of step {number} ({}) of {goal}",
            other.strategy
        );
    }
    assert_eq!(compiled.steps.len(), plain.steps.len(), "{goal}");
    assert!(
        compiled.residual == plain.residual,
        "{goal}\nleft {}\nand {}",
        compiled.residual,
        plain.residual
    );
    assert_eq!(compiled.status == Status::Proved, plain.proved, "{goal}");
    plain.steps.len()
}

fn agree(library: Library, goals: usize, size: usize) {
    let (engine, interpreter) = (
        Engine::new(&[library]).unwrap(),
        Interpreter::new(&[library]),
    );
    let twin = interpreted(&[library]);
    let mut generator = Generator::new(size as u64, &signature(&[library]));
    let steps: usize = (0..goals)
        .map(|_| {
            let goal = generator.goal(size);
            assert_same_runs(&engine, &twin, &goal, Some(MAX_STEPS));
            compare(&engine, &interpreter, &goal)
        })
        .sum();
    assert!(
        steps > goals,
        "the goals of {library:?} gave the strategies too little to do"
    );
}

#[test]
fn on_small_goals_in_the_corners_of_the_language() {
    agree(corners::LIBRARY, 1500, 8);
}

/// Past 128 conjuncts the engine switches to its keyed index.
#[test]
fn on_large_goals() {
    agree(corners::LIBRARY, 3, 100);
}

#[test]
fn on_each_standard_library() {
    for library in standard_libraries() {
        agree(library, 100, 5);
    }
}
