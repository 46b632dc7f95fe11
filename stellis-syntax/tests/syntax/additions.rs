//! Conditionals, division, quantifiers, sort parameters, disjunctions and recursion.

use crate::{BASE, entailment, goal_file, library_using, signature};
use stellis_syntax::builtin::{self, Constant};
use stellis_syntax::{
    Action, Condition, Op, Operation, Recursion, Side, Sort, Target, Term, lemmas,
    parse_declarations, parse_entailment, parse_library, parse_term,
};

/// What is printed for `text`, without the universals. It must parse back.
pub fn printed(text: &str) -> String {
    let mut goal = entailment(text);
    assert!(entailment(&goal.to_string()) == goal, "{goal}");
    goal.forall.clear();
    goal.to_string()
}

/// The one message for a goal.
pub fn refusal(text: &str) -> String {
    let errors = parse_entailment(text, signature()).expect_err(text);
    assert_eq!(errors.len(), 1, "{text}: {errors:?}");
    format!(
        "{} ({})",
        errors[0].message,
        errors[0].help.as_deref().unwrap_or_default()
    )
}

#[test]
fn they_print_as_they_are_written() {
    for text in [
        "a / b * c % d == a / (b * c) |- div_floor(-7, 2) == mod_floor(a, b)",
        "x == if a < b { 1 } else if a == b { 0 } else { -1 } + 1 |- if ready { a == 1 } else { false }",
        "if (if(x) == 0) { x } else { if(x) } == 0 |- if (if ready { 1 } else { 2 } < x) { true } else { ready }",
        "(forall (i j: int) (l: list<tree>), i < j -> (exists (t: tree), nth(i, l) == t)) |- emp",
        "or_else(none, leaf) == leaf |- none == (none: option<tree>) && related(1, (nil: list<tree>))",
        "listrep(p, l) |- (p == 0 && emp) || (exists (a: int) (t: list<int>), l == cons(a, t) && listrep(p, l))",
        "(emp) || (token) || ((exists (v: int), x < v) && emp) |- exists (y: int), (inner(y)) || (y == 0 && emp)",
        "(x == 0 || x == 1) |- emp",
    ] {
        assert_eq!(printed(text), text);
    }
}

#[test]
fn a_choice_between_heaps_moves_to_the_top_of_its_side() {
    for (text, normal) in [
        ("(x == 0) || (x == 1) |- emp", "(x == 0 || x == 1) |- emp"),
        (
            "x == 1 && (token || inner(x)) |- emp",
            "(x == 1 && token) || (x == 1 && inner(x)) |- emp",
        ),
        (
            "emp |- if x == 0 { emp } else { exists v, data_at(x, v) }",
            "emp |- (x == 0 && emp) || (exists (v: int), !(x == 0) && data_at(x, v))",
        ),
        (
            "(exists x, inner(x)) |- (exists x, inner(x)) ** (exists x, inner(x)) ** inner(x)",
            "inner(x_1) |- exists (x_2 x_3: int), inner(x_2) ** inner(x_3) ** inner(x)",
        ),
    ] {
        assert_eq!(printed(text), normal);
    }
    let goal = entailment("forall p v, emp |- (exists v, data_at(p, v)) || (inner(v))");
    let [first, second] = &goal.disjuncts(Side::Right)[..] else {
        panic!("{goal}")
    };
    assert_eq!(first.conjuncts[0].to_string(), "data_at(p, v_1)");
    assert_eq!(second.conjuncts[0].to_string(), "inner(v)");
}

#[test]
fn bound_variables_have_no_identity_and_capture_nothing() {
    let fact = |text: &str| {
        entailment(&format!("forall x y, {text} |- emp"))
            .left
            .remove(0)
    };
    assert_eq!(fact("(forall i, i < x)"), fact("(forall y, y < x)"));
    assert_ne!(fact("(forall i j, i < j)"), fact("(forall j i, i < j)"));
    assert_eq!(
        fact("(forall i, forall i, i < x)"),
        fact("(forall i j, j < x)")
    );
    assert!(!fact("(forall i, i == x)").alike(&fact("(forall i, x == i)")));
    let y = fact("y == y").args()[0].clone();
    let moved = fact("(forall y, y < x)").substitute(&[], &|_| Some(y.clone()));
    assert_eq!(moved.to_string(), "(forall (y_1: int), y_1 < y)");
    assert_eq!(
        fact("(forall i, exists j, i < j)").open(&y),
        fact("(exists j, y < j)")
    );
}

#[test]
fn each_misuse_is_named() {
    for (text, message) in [
        ("x == if ready { 1 } |- emp", "expected `else`"),
        (
            "x == if ready { 1 } else { nil } |- emp",
            "expected `int`, found `list<_>`",
        ),
        (
            "if (forall i, i < x) { true } else { false } |- emp",
            "cannot have a quantifier",
        ),
        (
            "(forall i, inner(i)) |- emp",
            "`forall` applies only to a pure fact",
        ),
        (
            "ready && forall i, i < x |- emp",
            "`forall` needs parentheses",
        ),
        (
            "emp |- x == 0 && emp || token",
            "each disjunct of a disjunction of heaps needs parentheses",
        ),
        ("emp |- !(token || inner(1))", "expected a pure formula"),
        (
            "forall (o: option), emp |- emp",
            "the sort `option` takes 1 argument, but 0",
        ),
        (
            "forall (o: tree<int>), emp |- emp",
            "the sort `tree` takes 0 arguments, but 1",
        ),
        (
            "some(1) == some(leaf) |- emp",
            "expected `int`, found `tree`",
        ),
        (
            "o == some(o) |- emp",
            "cannot have the sort of one of its own parts",
        ),
        (
            "x == match l { _ => 1 } |- emp",
            "`match` cannot stand here",
        ),
        (
            "data_at(field_addr(p, _), 1) |- emp",
            "`_` cannot stand for a field here",
        ),
    ] {
        let found = parse_entailment(text, signature()).expect_err(text);
        assert!(found[0].message.contains(message), "{text}: {found:?}");
    }
    for (item, message) in [
        (
            "data bad<T> = end | more(bad<list<T>>);",
            "contains itself at other sort arguments",
        ),
        ("data bad = wrap(pair<int, bad>);", "has no base case"),
        (
            "fn bad<T>(int) -> int;",
            "no use of `bad` could determine `T`",
        ),
        ("fn bad<T, T>(T) -> T;", "declared twice"),
        ("fn bad<T>(x: T) -> T = 1;", "expected `T`, found `int`"),
        (
            "fn bad<T>(l: list<int>, x: T) -> int = match l { nil => 0, a :: t => bad(t, a) };",
            "expected `T`, found `int`",
        ),
        (
            "fn bad(n: int) -> int = if n < 1 { 0 } else { bad(n - 1) };",
            "not structural",
        ),
        (
            "pure bad(n: int) = if bad(n) { false } else { true };",
            "not structural",
        ),
        (
            "pure a(n: int) = b(n); pure b(n: int) = true;",
            "used before it is declared",
        ),
        (
            "spatial bad(p: int) = (bad(p) -> false);",
            "expected a pure formula",
        ),
        (
            "spatial bad(p: int) = if bad(p) { emp } else { token };",
            "expected a pure formula",
        ),
        (
            "spatial a<T>(x: T) = b(); spatial b() = a(1);",
            "equally many sort parameters",
        ),
        (
            "#[opaque] fn bad() -> int = 1;",
            "applies only to a spatial predicate",
        ),
        (
            "#[without(open)] spatial bad() = emp;",
            "no strategy is derived",
        ),
        (
            "#[opaque] #[derive(strategies)] spatial bad() = emp;",
            "cannot both",
        ),
        (
            "strategy s { left: token || inner(1) action: left_erase(token); }",
            "cannot stand in a strategy",
        ),
        (
            "strategy s { left: pure ?P action: right_add(1 == if P { 1 } else { 2 }); }",
            "may have a quantifier",
        ),
        (
            "strategy s { left: inner(?p) action: left_add(inner(field_addr(p, _))); }",
            "cannot stand for a field",
        ),
        (
            "strategy s { left: inner(?p) action: left_erase(inner(field_addr(p, _))); }",
            "names no pattern",
        ),
    ] {
        let found = parse_library(&format!("library l; {item}"), &[&BASE]).expect_err(item);
        assert!(
            found.len() == 1 && found[0].message.contains(message),
            "{item}: {found:?}"
        );
    }
}

#[test]
fn each_definition_says_why_it_has_a_meaning() {
    let symbol = |name: &str| signature().symbol(&name.into()).unwrap().clone();
    let least = |names: &[&str]| Recursion::Least(names.iter().map(|it| symbol(it)).collect());
    for (name, recursion) in [
        ("maybe", Recursion::None),
        ("lseg", Recursion::Structural(2)),
        ("size", Recursion::Structural(0)),
        ("depth", Recursion::Structural(0)),
        ("total", Recursion::Nested(0)),
        ("cells", least(&["cells"])),
        ("ping", least(&["ping", "pong"])),
        ("pong", least(&["ping", "pong"])),
    ] {
        let definition = signature().definition(&symbol(name)).unwrap();
        assert_eq!(definition.recursion, recursion, "{name}");
    }
}

#[test]
fn a_group_is_declared_together_after_all_that_it_uses() {
    let text = "
        spatial a() = b() ** x(); spatial user() = a(); fn k() -> int;
        spatial x() = y(); spatial b() = a(); spatial y() = x() ** last(); spatial last(); fn z() -> int;";
    let declared = parse_declarations(text, &Default::default()).unwrap();
    let symbols = declared
        .declarations()
        .iter()
        .flat_map(|it| it.item.symbols());
    let names: Vec<&str> = symbols.map(|it| it.id.name.as_str()).collect();
    assert_eq!(names, ["k", "last", "x", "y", "a", "b", "user", "z"]);
}

#[test]
fn a_files_own_meaning_of_a_word_wins() {
    let file = goal_file(
        "use base; fn div_floor(int) -> int; fn else() -> int;
         goal own: forall if match, if - 1 < if(match) |- div_floor(else) == if if - 1 < 0 { if } else { else };
         goal hidden: emp |- builtin::div_floor(1, 2) == 0;",
    );
    assert_eq!(file.errors, []);
    for goal in &file.goals {
        let again = parse_entailment(&goal.entailment.to_string(), &file.signature);
        assert_eq!(again.as_ref(), Ok(&goal.entailment));
    }
    let first = |index: usize| file.goals[index].entailment.right[0].args()[0].op();
    assert!(matches!(
        (first(0), first(1)),
        (Op::Symbol(_), Op::DivFloor)
    ));
}

#[test]
fn a_rule_reads_integers_unless_a_generic_symbol_holds_the_list() {
    let sort_variables = |pattern: &str| {
        let text =
            format!("library l; strategy s {{ left: {pattern} action: left_erase(token); }}");
        library_using(&text, &[&BASE]).strategies[0].rules[0].sort_variables
    };
    assert_eq!(sort_variables("nth(?i, ?l) == ?x"), 0);
    assert_eq!(sort_variables("nth(?i, ?l) == ?x; boxed(?p, l)"), 1);
    assert_eq!(sort_variables("related(?a, ?b)"), 2);
}

#[test]
fn a_rule_may_leave_a_field_open_and_add_several_variables() {
    let rule = &BASE
        .strategies
        .iter()
        .rfind(|it| !it.derived)
        .unwrap()
        .rules[0];
    assert_eq!(Condition::of(rule).unwrap().field_variables, 1);
    let Action::Operations(operations) = &rule.action else {
        panic!("{rule}")
    };
    assert!(matches!(
        operations[..3],
        [
            Operation::Erase(_, _, Target::Pattern(1)),
            Operation::ForallAdd(_),
            Operation::ForallAdd(_)
        ]
    ));
    let chosen = rule.patterns[1].formula.with_fields(&["next".into()]);
    assert_eq!(chosen.args()[0].to_string(), "field_addr(p, next)");
}

#[test]
fn division_rounds_as_the_reference_says() {
    let ops = [Op::Div, Op::Rem, Op::DivFloor, Op::ModFloor];
    for (a, b, results) in [
        (7, 2, [3, 1, 3, 1]),
        (-7, 2, [-3, -1, -4, 1]),
        (7, -2, [-3, 1, -4, -1]),
        (-7, -2, [3, -1, 3, -1]),
        (-6, 2, [-3, 0, -3, 0]),
        (-7, 0, [0, -7, 0, -7]),
    ] {
        let int = |value: i32| Constant::Int(value.into());
        let values = ops
            .each_ref()
            .map(|op| (op.builtin().unwrap().value)(&[int(a), int(b)]));
        assert_eq!(values, results.map(|it| Some(int(it))), "{a}, {b}");
    }
}

/// The value of a term over integers and lists of small naturals, each of which is its own handle.
fn value(term: &Term) -> Constant {
    let Some(row) = term.op().builtin() else {
        let Op::Int(number) = term.op() else {
            panic!("{term}")
        };
        return Constant::Int(number.clone());
    };
    let argument = |(arg, shape): (&Term, &builtin::Shape)| match (value(arg), shape) {
        (Constant::Int(n), builtin::Shape::Element) => {
            Constant::Element(usize::try_from(n + 100).unwrap())
        }
        (other, _) => other,
    };
    let args: Vec<Constant> = term.args().iter().zip(row.params).map(argument).collect();
    match (row.value)(&args).unwrap() {
        Constant::Element(handle) => Constant::Int((handle as i64 - 100).into()),
        Constant::Default => Constant::Int(0.into()),
        other => other,
    }
}

#[test]
fn the_lemmas_of_the_table_hold_for_its_values() {
    let term = |text: &str| parse_term(text, signature(), &[]).unwrap();
    let lists = ["nil", "5 :: nil", "6 :: 7 :: 8 :: nil"].map(term);
    let mut rng = fastrand::Rng::with_seed(0);
    for lemma in lemmas::all() {
        for _ in 0..100 {
            let (numbers, picks) = (
                [(); 3].map(|()| rng.i32(-1..5)),
                [(); 3].map(|()| rng.usize(..3)),
            );
            let choose = |name: &stellis_syntax::Name| match "ijxklm".find(name.as_str())? {
                index @ 0..3 => Some(Term::int(numbers[index])),
                index => Some(lists[picks[index - 3]].clone()),
            };
            let facts = lemmas::instances(&lemma.trigger.substitute(&[Sort::Int], &choose));
            assert!(facts.contains(&lemma.fact.substitute(&[Sort::Int], &choose)));
            for fact in facts {
                assert_eq!(value(&fact), Constant::Truth(true), "{fact}");
            }
        }
    }
}
