//! Building, running and inspecting goals from Rust.

use crate::libraries::{rival, seesaw, vaults, wrapping};
use stellis::libs::common;
use stellis::{
    Entailment, Error, ErrorKind, GoalFile, Integer, Op, Purifier, Side, Signature, Sort, Status,
    Term, Variable, purify,
};

fn goal(text: &str) -> Entailment {
    text.parse().unwrap()
}

fn int(name: &str) -> Variable {
    Variable::new(name, Sort::INT).unwrap()
}

fn cell(address: &Variable, value: Term) -> Term {
    Term::new(Op::DataAt, [Term::from(address), value]).unwrap()
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn library_names(goal: &Entailment) -> Vec<&'static str> {
    goal.signature()
        .libraries()
        .iter()
        .map(|it| it.name())
        .collect()
}

#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn parsing_takes_the_libraries_that_the_text_names() {
    assert_eq!(library_names(&goal("x < 1 |- x < 2")), ["common"]);
    assert_eq!(
        library_names(&goal("vault(p, 1) |- emp")),
        ["common", "vaults"]
    );
    assert_eq!(library_names(&goal("seat_up(p) |- emp")), ["seesaw"]);
    assert_eq!(
        library_names(&goal("vault < 1 /* locked(p) */ |- emp // vault(")),
        ["common"]
    );
    assert_eq!(
        library_names(&goal("twice_declared(p) ** seat_up(p) |- emp")),
        ["seesaw"]
    );
    refused(
        "twice_declared(p) |- emp".parse::<Entailment>(),
        ErrorKind::Library,
        "(rival, seesaw)",
    );
    refused(
        "emp |- vaultt(p, 1)".parse::<Entailment>(),
        ErrorKind::Text,
        "`vault`",
    );
    let error = "emp |-\n  data_at(p, nil)"
        .parse::<Entailment>()
        .unwrap_err();
    assert_eq!(error.position(), Some((2, 14)));
}

#[test]
fn an_outcome_tells_the_whole_run() {
    let outcome = purify(&goal(
        "has_key(p) && locked(p) |- exists w, 0 < w && data_at(p, w)",
    ));
    assert_eq!(outcome.status(), Status::Purified);
    assert_eq!(outcome.residual(), goal("has_key(p) && p != 0 |- 0 < v"));
    assert_eq!(outcome.witnesses(), [(int("w"), Term::from(&int("v")))]);
    assert!(outcome.explain().is_none() && outcome.frame().is_none());

    let steps = outcome.steps();
    assert_eq!(steps.len(), outcome.step_count());
    assert_eq!(steps[0].strategy().to_string(), "vaults::unlock");
    assert_eq!(
        steps[0].bindings(),
        [("p", Term::from(&int("p"))), ("v", Term::from(&int("v")))]
    );
    assert_eq!(
        steps[0].to_string(),
        "vaults::unlock with p := p, v := v\n  infer    has_key(p)\n  - left   locked(p)\n  + left   vault(p, v)"
    );
    let [condition] = &outcome.side_conditions()[..] else {
        panic!("one side condition")
    };
    assert_eq!(condition.premises(), [condition.fact()]);
    assert!(!condition.is_assumed());
}

#[test]
fn a_stuck_goal_names_the_check_that_failed() {
    let outcome = purify(&goal("locked(p) |- emp"));
    assert_eq!(outcome.status(), Status::Stuck);
    let why = outcome.explain().unwrap();
    assert_eq!(
        why.atoms(),
        [(Side::Left, outcome.goal().left()[0].clone())]
    );
    let miss = &why.near_misses()[0];
    assert_eq!(
        (miss.strategy().name(), miss.reason()),
        ("unlock", "could not infer `has_key(p)`")
    );
    let (file, line) = miss.location();
    assert!(file.ends_with("libraries.rs"));
    let source = include_str!("libraries.rs")
        .lines()
        .nth(line as usize - 1)
        .unwrap();
    assert!(source.contains("infer(has_key(p))"), "{source}");
}

#[test]
fn the_step_limit_names_the_cycle() {
    let purifier = Purifier::new([seesaw::LIBRARY])
        .unwrap()
        .with_max_steps(100);
    let outcome = purifier.purify(&goal("seat_up(p) |- emp"));
    assert_eq!(
        (outcome.status(), outcome.step_count()),
        (Status::Limit, 100)
    );
    let mut cycle = texts(outcome.explain().unwrap().cycle());
    cycle.sort();
    assert_eq!(cycle, ["seesaw::fall", "seesaw::rise"]);
}

#[test]
fn a_plugged_in_solver_is_marked_as_assumed() {
    let wanted = goal("0 < p && locked(p) |- exists v, data_at(p, v)");
    let plain = Purifier::new([vaults::LIBRARY]).unwrap();
    assert_eq!(plain.purify(&wanted).status(), Status::Stuck);
    let trusting = plain.with_solver(|premises, fact| {
        texts(premises) == ["0 < p"]
            && matches!(fact.op(), Op::Symbol(it) if it.name() == "has_key")
    });
    let outcome = trusting.purify(&wanted);
    assert_eq!(outcome.status(), Status::Proved);
    let assumed = outcome
        .side_conditions()
        .into_iter()
        .filter(|it| it.is_assumed());
    assert_eq!(texts(assumed.map(|it| it.fact())), ["has_key(p)"]);
}

#[test]
fn every_term_is_its_root_and_its_arguments() {
    fn rebuilt(term: &Term) -> Term {
        Term::new(term.op(), term.args().iter().map(rebuilt)).unwrap()
    }
    let original = goal(
        "forall (m: list<list<int>>) l i p, (!(i < -1 * -i) || true && false <-> i - 1 != i + 1)
         && (m == nil -> nth(i, update_nth(0, 1, sublist(0, i, rev(app(l, cons(1, nil)))))) <= length(m))
         && vault(field_addr(p, next), 340282366920938463463374607431768211456) |- exists v, data_at(p, v)",
    );
    let sides = [original.left(), original.right()]
        .map(|side| side.iter().map(rebuilt).collect::<Vec<_>>());
    assert_eq!(sides, [original.left(), original.right()]);
    let Op::Int(big) = sides[0][2].args()[1].op() else {
        panic!("a literal")
    };
    assert_eq!(big.to_i128(), None);
    assert_eq!(big.to_string().parse::<Integer>().unwrap(), big);
    refused(
        "0x10".parse::<Integer>(),
        ErrorKind::Text,
        "not a decimal integer",
    );
}

#[test]
fn mistakes_in_terms_are_errors() {
    let ints = Sort::list(Sort::INT).unwrap();
    let nil = Term::new(Op::Nil(Sort::INT), []).unwrap();
    refused(
        Term::new(Op::Add, [Term::int(1), nil.clone()]),
        ErrorKind::Sort,
        "argument 2 of `+`",
    );
    refused(
        Term::new(Op::DataAt, [Term::int(1)]),
        ErrorKind::Sort,
        "takes 2 arguments",
    );
    refused(
        Term::new(Op::Int(1.into()), [Term::int(1)]),
        ErrorKind::Sort,
        "takes no arguments",
    );
    refused(
        Term::new(Op::Nil(Sort::PURE), []),
        ErrorKind::Sort,
        "not a formula",
    );
    refused(
        Term::new(Op::Not, [cell(&int("p"), Term::int(0))]),
        ErrorKind::Sort,
        "a spatial formula",
    );
    refused(
        Term::new(Op::FieldAddr("a.b".into()), [Term::int(1)]),
        ErrorKind::Name,
        "cannot name a field",
    );
    refused(
        Term::from(&int("x")).substitute(&[(int("x"), nil)]),
        ErrorKind::Sort,
        "its value has sort",
    );
    refused(
        Variable::new("p", Sort::SPATIAL),
        ErrorKind::Sort,
        "not a formula",
    );
    for name in ["", "_", "1x", "a b", "x|-", "x\n"] {
        refused(
            Variable::new(name, ints.clone()),
            ErrorKind::Name,
            "cannot name a variable",
        );
    }
}

#[test]
fn terms_past_the_limits_are_errors() {
    refused(
        "9".repeat(10_001).parse::<Integer>(),
        ErrorKind::Limit,
        "digits",
    );
    let x = Term::from(&int("x"));
    let deep = (0..1000).try_fold(x.clone(), |term, _| Term::new(Op::Neg, [term]));
    refused(deep, ErrorKind::Limit, "nest");
    let double = Term::new(Op::Add, [x.clone(), x.clone()]).unwrap();
    let wide = (0..100).try_fold(x, |term, _| double.substitute(&[(int("x"), term)]));
    refused(wide, ErrorKind::Limit, "nodes");
    refused(
        (0..1000).try_fold(Sort::INT, |sort, _| Sort::list(sort)),
        ErrorKind::Limit,
        "nest",
    );
}

#[test]
fn any_accepted_variable_name_parses_back() {
    let signature = Signature::new([vaults::LIBRARY]).unwrap();
    let names =
        "nil emp true False NULL forall exists goal int list field_addr vault spatial pure l' é _1";
    for name in names.split(' ') {
        let Ok(x) = Variable::new(name, Sort::INT) else {
            continue;
        };
        let constants = [
            Term::new(Op::True, []).unwrap(),
            Term::new(Op::False, []).unwrap(),
        ];
        let empty = Term::new(Op::Length, [Term::new(Op::Nil(Sort::INT), []).unwrap()]).unwrap();
        let fact = Term::new(Op::Lt, [Term::from(&x), empty]).unwrap();
        for (left, right) in [
            (vec![], [vec![fact.clone()], constants.to_vec()].concat()),
            (vec![fact], vec![]),
        ] {
            let built = Entailment::new(&signature, left, [], right).unwrap();
            assert_eq!(
                signature.parse_entailment(&built.to_string()),
                Ok(built),
                "{name}"
            );
        }
    }
}

#[test]
fn mistakes_in_entailments_are_errors() {
    let signature = Signature::new([common::LIBRARY]).unwrap();
    let (p, zero) = (int("p"), Term::int(0));
    let at_p = || cell(&p, zero.clone());
    let list = Term::from(&Variable::new("p", Sort::list(Sort::INT).unwrap()).unwrap());
    let about_list = Term::new(Op::Eq, [list.clone(), list]).unwrap();
    refused(
        Entailment::new(&signature, [zero.clone()], [], []),
        ErrorKind::Sort,
        "must be a formula",
    );
    refused(
        Entailment::new(&signature, [at_p()], [], [about_list]),
        ErrorKind::Sort,
        "`p` is used at two sorts",
    );
    refused(
        Entailment::new(&signature, [at_p()], [p.clone()], []),
        ErrorKind::Name,
        "only on the right",
    );
    refused(
        Entailment::new(&signature, [], [p.clone(), p.clone()], []),
        ErrorKind::Name,
        "listed twice",
    );
    refused(
        Entailment::new(&signature, goal("vault(p, 1) |- emp").left(), [], []),
        ErrorKind::Name,
        "another signature",
    );
    refused(
        goal("emp |- exists p, p == 1").with_universals([p]),
        ErrorKind::Name,
        "is existential",
    );
}

#[test]
fn a_symbol_belongs_to_the_signature_that_declared_it() {
    let defined = |text| {
        let mut signature = Signature::default();
        signature.parse_declarations(text).unwrap();
        signature
    };
    let (mut one, two) = (
        defined("sort s; pure ok(x: int) = x == 1;"),
        defined("pure ok(x: int) = x == 2;"),
    );
    let fact = one.parse_term("ok(1)", &[]).unwrap();
    refused(
        Entailment::new(&two, [], [], [fact.clone()]),
        ErrorKind::Name,
        "`ok` comes from another signature",
    );
    let opaque = Variable::new("x", one.sort("s").unwrap()).unwrap();
    refused(
        Entailment::new(&two, [], [opaque], []),
        ErrorKind::Name,
        "`s` comes from another signature",
    );
    one.declare_sort("later").unwrap();
    let residual = purify(&Entailment::new(&one, [], [], [fact.clone()]).unwrap()).residual();
    assert_eq!(
        Entailment::new(&one, [], [], residual.right())
            .unwrap()
            .right(),
        [fact]
    );
}

#[test]
fn mistakes_in_declarations_are_errors() {
    refused(
        stellis::library("vault"),
        ErrorKind::Library,
        "unknown library `vault`",
    );
    refused(
        Signature::new([seesaw::LIBRARY, rival::LIBRARY]),
        ErrorKind::Library,
        "twice_declared",
    );
    refused(
        Purifier::new([seesaw::LIBRARY, rival::LIBRARY]),
        ErrorKind::Library,
        "twice_declared",
    );
    let mut signature = Signature::new([vaults::LIBRARY]).unwrap();
    refused(
        signature.symbol("safe"),
        ErrorKind::Name,
        "no symbol `safe`",
    );
    refused(
        signature.declare_symbol("vault", [], Sort::INT),
        ErrorKind::Name,
        "by `vaults`",
    );
    refused(
        signature.declare_symbol("length", [], Sort::INT),
        ErrorKind::Name,
        "cannot name a symbol",
    );
    refused(
        signature.declare_symbol("f", [Sort::PURE], Sort::INT),
        ErrorKind::Sort,
        "not a formula",
    );
    refused(
        signature.declare_sort("int"),
        ErrorKind::Name,
        "cannot name a sort",
    );
    refused(
        signature.declare_data("t", |t| vec![("c", vec![t])]),
        ErrorKind::Sort,
        "no base case",
    );
    refused(
        signature.declare_data("t", |_| vec![("c", vec![]), ("c", vec![])]),
        ErrorKind::Name,
        "already declared",
    );
    refused(
        signature.parse_declarations("sort t; fn f(u) -> int;"),
        ErrorKind::Text,
        "`u`",
    );

    // The refusals left nothing behind.
    signature
        .declare_data("t", |t| vec![("c", vec![]), ("f", vec![Sort::INT, t])])
        .unwrap();
    let injective = signature
        .parse_entailment("f(x, c) == f(y, c) |- x == y")
        .unwrap();
    assert_eq!(purify(&injective).status(), Status::Proved);
}

#[test]
fn a_purifier_applies_its_own_libraries_whatever_the_goal_has() {
    let wanted = goal("vault(p, 1) |- data_at(p, 1)");
    assert_eq!(purify(&wanted).status(), Status::Proved);
    let fewer = Purifier::new([common::LIBRARY]).unwrap().purify(&wanted);
    assert_eq!((fewer.status(), fewer.residual()), (Status::Stuck, wanted));

    let more = Purifier::new([wrapping::LIBRARY]).unwrap();
    let mut signature = Signature::new([common::LIBRARY]).unwrap();
    signature.parse_declarations("fn own(int) -> int;").unwrap();
    let text = "data_at(p, own(1)) |- emp";
    let residual = more
        .purify(&signature.parse_entailment(text).unwrap())
        .residual();
    assert_eq!(texts(residual.left()), ["wrapped(p, own(1))"]);
    assert_eq!(
        residual
            .signature()
            .parse_entailment(&residual.to_string())
            .unwrap(),
        residual
    );
    assert_eq!(
        Entailment::new(&residual.signature(), residual.left(), [], []).unwrap(),
        residual
    );

    // Here `wrapped` means something else, so the library that would add its own stays out.
    signature
        .declare_symbol("wrapped", [Sort::INT], Sort::PURE)
        .unwrap();
    assert_eq!(
        more.purify(&signature.parse_entailment(text).unwrap())
            .step_count(),
        0
    );
}

#[test]
fn a_frame_feeds_the_next_goal() {
    let purifier = Purifier::new([vaults::LIBRARY]).unwrap();
    let first =
        goal("has_key(p) && locked(p) ** data_at(q, 7) |- exists w, 0 < w && data_at(p, w)");
    let first = first.with_universals([int("v")]).unwrap();
    let frame = purifier.infer_frame(&first).frame().unwrap();
    assert_eq!(texts(frame.conjuncts()), ["has_key(p)", "data_at(q, 7)"]);
    assert_eq!(frame.fresh(), [int("v_1")]);
    assert_eq!(frame.witnesses(), [(int("w"), Term::from(&int("v_1")))]);
    assert_eq!(frame.pure_goal(), goal("has_key(p) |- 0 < v_1"));
    assert_eq!(
        (frame.obligations(), frame.open()),
        (frame.pure_goal().right(), vec![])
    );

    let wanted = cell(&int("q"), Term::from(&int("w")));
    let second =
        Entailment::new(&first.signature(), frame.conjuncts(), [int("w")], [wanted]).unwrap();
    let outcome = purifier.purify(&second);
    assert_eq!(
        (outcome.status(), outcome.witnesses()),
        (Status::Proved, vec![(int("w"), Term::int(7))])
    );
    assert!(
        purifier
            .infer_frame(&goal("emp |- data_at(p, 1)"))
            .frame()
            .is_none()
    );
}

#[test]
fn one_purifier_serves_many_threads() {
    let purifier = Purifier::new([vaults::LIBRARY]).unwrap();
    std::thread::scope(|scope| {
        let run = |n: i32| {
            let purifier = &purifier;
            let left = if n % 2 == 0 { "vault" } else { "data_at" };
            scope.spawn(move || {
                purifier.purify(&goal(&format!("{left}(p, {n}) |- exists v, data_at(p, v)")))
            })
        };
        for (n, thread) in (0..8).map(run).collect::<Vec<_>>().into_iter().enumerate() {
            assert_eq!(thread.join().unwrap().witnesses()[0].1, Term::int(n));
        }
    });
}

#[test]
fn a_goal_file_keeps_its_good_goals() {
    let file = GoalFile::parse(
        "f.sl",
        "use vaults;\ngoal bad: vault(p) |- emp;\ngoal good: vault(p, 1) |- data_at(p, 1);",
    );
    let [good] = file.goals() else {
        panic!("one goal")
    };
    assert_eq!((good.name(), good.line()), ("good", 3));
    assert_eq!(purify(good.entailment()).status(), Status::Proved);
    let [error] = file.errors() else {
        panic!("one error")
    };
    assert!(error.to_string().contains("f.sl:2:"), "{error}");

    let clash = GoalFile::parse("f.sl", "use seesaw, rival; goal g: seat_up(p) |- emp;");
    assert!(clash.errors()[0].message().contains("twice_declared"));
    assert_eq!(clash.signature().libraries(), [seesaw::LIBRARY]);
    refused(
        GoalFile::read("no/such/file.sl"),
        ErrorKind::File,
        "no/such/file.sl",
    );
}

#[test]
fn an_assertion_is_read_over_given_variables() {
    let signature = Signature::new([common::LIBRARY]).unwrap();
    let (exists, conjuncts) = signature
        .parse_assertion("exists v, data_at(p, v) ** emp", &[int("p"), int("p")])
        .unwrap();
    assert_eq!(
        (exists, conjuncts),
        (vec![int("v")], vec![cell(&int("p"), Term::from(&int("v")))])
    );
    refused(
        signature.parse_assertion("data_at(q, 1)", &[int("p")]),
        ErrorKind::Text,
        "`q`",
    );
    let list = Variable::new("p", Sort::list(Sort::INT).unwrap()).unwrap();
    refused(
        signature.parse_assertion("emp", &[int("p"), list]),
        ErrorKind::Sort,
        "two sorts",
    );
}

#[test]
fn the_papers_frame_example_gives_the_papers_frame() {
    let mut signature = Signature::new([stellis::libs::array::LIBRARY]).unwrap();
    signature
        .parse_declarations("pure neg(int, list<int>, list<int>);")
        .unwrap();
    let read = signature.parse_entailment(
        "0 <= i < n && neg(i, la, lb) && store_array(a, 0, n, la) ** store_array(b, 0, n, lb)
         |- exists va vb, data_at(a + 4 * i, va) ** data_at(b + 4 * i, vb)",
    );
    let purifier = Purifier::new(signature.libraries().to_vec()).unwrap();
    let frame = purifier.infer_frame(&read.unwrap()).frame().unwrap();
    let holes = [
        "store_array_hole(a, 0, n, i, la)",
        "store_array_hole(b, 0, n, i, lb)",
    ];
    assert_eq!(
        texts(frame.conjuncts()),
        ["0 <= i", "i < n", "neg(i, la, lb)", holes[0], holes[1]]
    );
    assert_eq!(
        texts(frame.witnesses().iter().map(|it| &it.1)),
        ["nth(i - 0, la)", "nth(i - 0, lb)"]
    );
    assert_eq!(frame.obligations(), []);
}
