//! What the API does. Traces come from the library `plain`, which no version can change.

use crate::here;
use stellis::{
    Entailment, ErrorKind, Flaw, GoalFile, Integer, Op, Purifier, Result, Side, Signature, Sort,
    Status, Term, Variable, libs,
};
use stellis_release::{UNEXPORTED, nested::sundry, plain};

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn plain_goal(text: &str) -> Entailment {
    let signature = Signature::new([plain::LIBRARY]).unwrap();
    signature.parse_entailment(text).unwrap()
}

fn kind<T: std::fmt::Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[test]
fn libraries_are_registered_under_their_names() -> Result<()> {
    let standard = "acyclic array bst common dll memory queue ring sll";
    for name in standard.split(' ').chain(["plain", "sundry", "private"]) {
        assert_eq!(stellis::library(name)?.name(), name);
        assert!(stellis::libraries().contains(&stellis::library(name)?));
    }
    assert_eq!(kind(stellis::library("absent")), ErrorKind::Library);
    let signature = Signature::new([sundry::LIBRARY])?;
    let order = [libs::common::LIBRARY, plain::LIBRARY, sundry::LIBRARY];
    assert_eq!(signature.libraries(), order);
    Ok(())
}

#[test]
fn terms_are_built_printed_and_taken_apart() -> Result<()> {
    let mut signature = Signature::new([libs::common::LIBRARY])?;
    let key = signature.declare_sort("key")?;
    let nat = signature.declare_data("nat", |nat| vec![("zero", vec![]), ("succ", vec![nat])])?;
    let rank = signature.declare_symbol("rank", [key.clone()], Sort::INT)?;
    signature.parse_declarations("fn twice(n: int) -> int = n + n;")?;
    assert_eq!(
        (key.name(), signature.sort("nat")?),
        (Some("key"), nat.clone())
    );
    assert_eq!(
        (rank.name(), rank.params(), rank.result()),
        ("rank", vec![key.clone()], Sort::INT)
    );
    assert_eq!(signature.symbol("succ")?.params(), [nat]);
    let list = Sort::list(Sort::INT)?;
    assert_eq!(
        (list.element(), list.to_string()),
        (Some(Sort::INT), "list<int>".to_owned())
    );

    let scope = [
        Variable::new("x", Sort::INT)?,
        Variable::new("l", list)?,
        Variable::new("k", key)?,
    ];
    let x = scope[0].clone();
    for (text, op) in [
        ("x", Op::Variable(x.clone())),
        ("-7", Op::Int(Integer::from(-7))),
        ("rank(k)", Op::Symbol(rank)),
        ("field_addr(x, next)", Op::FieldAddr("next".to_owned())),
        ("nil", Op::Nil(Sort::INT)),
        ("x + 1", Op::Add),
        ("x - (x - 1)", Op::Sub),
        ("x * twice(x)", Op::Mul),
        ("-x", Op::Neg),
        ("cons(x, l)", Op::Cons),
        ("app(l, l)", Op::App),
        ("rev(l)", Op::Rev),
        ("length(l)", Op::Length),
        ("nth(x, l)", Op::Nth),
        ("update_nth(x, 1, l)", Op::UpdateNth),
        ("sublist(0, x, l)", Op::Sublist),
        ("x == 1", Op::Eq),
        ("x != 1", Op::Ne),
        ("x < 1", Op::Lt),
        ("x <= 1", Op::Le),
        ("true", Op::True),
        ("false", Op::False),
        ("!(x < 1)", Op::Not),
        ("(x < 1 && true)", Op::And),
        ("(x < 1 || true)", Op::Or),
        ("(x < 1 -> true)", Op::Implies),
        ("(x < 1 <-> true)", Op::Iff),
        ("emp", Op::Emp),
        ("data_at(x, 1)", Op::DataAt),
    ] {
        let term = signature.parse_term(text, &scope)?;
        assert_eq!(term.op(), op, "{text}");
        assert_eq!(Term::new(op, term.args())?, term);
        assert_eq!(signature.parse_term(&term.to_string(), &scope)?, term);
    }
    let fact = signature.parse_term("x > nth(x, l)", &scope)?;
    assert_eq!(
        (fact.sort(), fact.variables()),
        (Sort::PURE, scope[..2].to_vec())
    );
    assert_eq!(
        fact.substitute(&[(x, Term::int(2))])?.to_string(),
        "nth(2, l) < 2"
    );
    let (exists, conjuncts) =
        signature.parse_assertion("exists v, 0 < v && data_at(x, v)", &scope)?;
    assert_eq!(texts(exists), ["v"]);
    assert_eq!(texts(conjuncts), ["0 < v", "data_at(x, v)"]);

    let huge: Integer = "-340282366920938463463374607431768211456".parse()?;
    assert_eq!(
        (huge.to_i128(), Integer::from(5u8).to_i128()),
        (None, Some(5))
    );
    assert!(huge < Integer::from(i128::MIN));
    Ok(())
}

#[test]
fn mistakes_have_their_kinds() -> Result<()> {
    let error = "emp |-\n  data_at(p)".parse::<Entailment>().unwrap_err();
    assert_eq!(
        (error.kind(), error.position()),
        (ErrorKind::Text, Some((2, 3)))
    );
    assert!(error.to_string().contains(error.message()));
    assert_eq!(kind(Term::new(Op::Length, [Term::int(1)])), ErrorKind::Sort);
    assert_eq!(kind(Sort::list(Sort::PURE)), ErrorKind::Sort);
    assert_eq!(kind(Variable::new("two words", Sort::INT)), ErrorKind::Name);
    assert_eq!(kind(Signature::default().symbol("absent")), ErrorKind::Name);
    assert_eq!(
        kind("1".repeat(1_000_000).parse::<Integer>()),
        ErrorKind::Limit
    );
    assert_eq!(
        kind(GoalFile::read(here("goals/absent.sl"))),
        ErrorKind::File
    );
    assert_eq!(
        kind(plain_goal("data_at(p, 1) |- emp").to_smt2()),
        ErrorKind::Sort
    );
    Ok(())
}

#[test]
fn entailments_are_built_and_taken_apart() -> Result<()> {
    let signature = Signature::new([libs::common::LIBRARY])?;
    let [p, v, z] = ["p", "v", "z"].map(|name| Variable::new(name, Sort::INT).unwrap());
    let cell = |value| Term::new(Op::DataAt, [Term::from(&p), value]);
    let (left, right) = (cell(Term::int(7))?, cell(Term::from(&v))?);
    let goal = Entailment::new(&signature, [left.clone()], [v.clone()], [right.clone()])?;
    assert_eq!(goal, "data_at(p, 7) |- exists v, data_at(p, v)".parse()?);
    assert_eq!(goal, goal.to_string().parse()?);
    assert_eq!(
        (goal.left(), goal.existentials(), goal.right()),
        (vec![left], vec![v.clone()], vec![right])
    );
    assert_eq!(goal.signature().libraries(), [libs::common::LIBRARY]);
    let outcome = stellis::purify(&goal);
    assert_eq!((outcome.status(), outcome.goal()), (Status::Proved, &goal));
    assert_eq!(outcome.witnesses(), [(v, Term::int(7))]);
    assert!(outcome.explain().is_none() && outcome.frame().is_none());
    assert_eq!(goal.with_universals([z.clone()])?.universals(), [p, z]);
    Ok(())
}

#[test]
fn goal_files_keep_their_good_goals() {
    let text =
        "use sll;\ngoal same: listrep(p, l) |- listrep(p, l);\ngoal typo: data_at(p) |- emp;";
    let file = GoalFile::parse("demo.sl", text);
    let ([goal], [error]) = (file.goals(), file.errors()) else {
        panic!("{file:?}");
    };
    assert_eq!(
        (goal.name(), goal.line(), error.position().unwrap().0),
        ("same", 2, 3)
    );
    assert!(file.signature().libraries().contains(&libs::sll::LIBRARY));
    assert_eq!(stellis::purify(goal.entailment()).status(), Status::Proved);
}

#[test]
fn a_trace_shows_each_step() {
    let goal =
        plain_goal("0 < p && couple(p, 1, n) |- exists v, 0 < v && data_at(field_addr(p, snd), v)");
    let outcome = Purifier::new([plain::LIBRARY]).unwrap().infer_frame(&goal);
    assert_eq!(
        (outcome.status(), outcome.step_count()),
        (Status::Purified, 3)
    );
    let steps = outcome.steps();
    let names = steps.iter().map(|step| step.strategy());
    assert_eq!(
        texts(names),
        ["plain::open", "plain::cell", "plain::witness"]
    );
    let strategy = steps[0].strategy();
    assert_eq!(
        (strategy.library(), strategy.name(), strategy.is_lossy()),
        (plain::LIBRARY, "open", false)
    );
    let (file, line) = strategy.location();
    let source = std::fs::read_to_string(here("src/lib.rs")).unwrap();
    assert!(
        file.ends_with("lib.rs")
            && source
                .lines()
                .nth(line as usize - 1)
                .unwrap()
                .contains("strategy open")
    );
    let bindings = steps[0]
        .bindings()
        .into_iter()
        .map(|(name, value)| format!("{name}={value}"));
    assert_eq!(texts(bindings), ["p=p", "a=1", "b=n"]);
    assert_eq!(steps[0].erased(), [(Side::Left, goal.left()[1].clone())]);
    let added = steps[1]
        .added()
        .into_iter()
        .map(|(side, term)| format!("{side} {term}"));
    assert_eq!(texts(added), ["right v == n"]);
    let (variable, value) = steps[2].replaced().unwrap();
    assert_eq!((variable.name(), value.to_string().as_str()), ("v", "n"));
    let conditions = outcome.side_conditions();
    assert_eq!((conditions.len(), steps[0].side_conditions().len()), (1, 1));
    assert_eq!(conditions[0].fact().to_string(), "p != 0");
    assert_eq!(texts(conditions[0].premises()), ["0 < p"]);
    assert!(!conditions[0].is_assumed());

    let frame = outcome.frame().unwrap();
    assert_eq!(
        texts(frame.conjuncts()),
        ["0 < p", "data_at(field_addr(p, fst), 1)"]
    );
    assert_eq!(frame.witnesses(), [(variable, value)]);
    assert!(frame.fresh().is_empty() && frame.open().is_empty());
    assert!(texts(frame.obligations()).contains(&"0 < n".to_owned()));
    assert_eq!(frame.pure_goal().right(), frame.obligations());
    assert!(frame.pure_goal().to_smt2().unwrap().contains("(check-sat)"));
}

#[test]
fn unfinished_runs_are_explained() {
    let outcome = stellis::purify(&plain_goal("token(p, 1) |- token(p, 1)"));
    assert_eq!(outcome.status(), Status::Stuck);
    assert_eq!(outcome.residual(), *outcome.goal());
    let explanation = outcome.explain().unwrap();
    assert_eq!(
        texts(explanation.atoms().iter().map(|it| it.0)),
        ["left", "right"]
    );
    let miss = &explanation.near_misses()[0];
    assert!(miss.strategy().is_lossy() && miss.reason().contains("good(1)"));
    assert_eq!(miss.matched(), explanation.atoms());
    assert!(miss.location().1 > miss.strategy().location().1);

    let purifier = Purifier::new([plain::LIBRARY]).unwrap().with_max_steps(40);
    let outcome = purifier.purify(&plain_goal("ping(p) |- emp"));
    assert!(outcome.status() == Status::Limit && !outcome.status().is_pure());
    assert!(outcome.step_count() <= 40);
    let mut cycle = texts(outcome.explain().unwrap().cycle());
    cycle.sort();
    assert_eq!(cycle, ["plain::to_ping", "plain::to_pong"]);
}

#[test]
fn a_solver_of_ones_own_is_trusted_and_marked() {
    let purifier = Purifier::new([plain::LIBRARY]).unwrap();
    let purifier = purifier.with_solver(|_, fact| fact.to_string() == "good(1)");
    let outcome = purifier.purify(&plain_goal("token(p, 1) |- token(p, 1)"));
    assert_eq!(outcome.status(), Status::Proved);
    assert!(outcome.side_conditions()[0].is_assumed());
}

#[test]
fn the_checks_of_a_strategy_keep_their_meaning() {
    let signature = Signature::new([sundry::LIBRARY]).unwrap();
    let fires = |strategy: &str, text: &str| {
        let steps = stellis::purify(&signature.parse_entailment(text).unwrap()).steps();
        steps.iter().any(|step| step.strategy().name() == strategy)
    };
    assert!(fires("index", "slots(p, 5) |- slot(p + 8, s)"));
    assert!(fires("index", "slots(p, 5) |- slot(8 + p, s)"));
    assert!(!fires("index", "slots(p, 5) |- slot(p + 0, s)"));
    assert!(!fires("index", "slots(p, 5) |- slot(p + 20, s)"));
    assert!(fires(
        "line_up",
        "token(q, 1) ** slots(p, 5) |- exists v, token(q, v) ** slot(-p, light)"
    ));
    assert!(fires(
        "facts",
        "good(z) && (z < 1 || z > 2) && -x < y |- small(unit())"
    ));
    assert!(fires(
        "read_back",
        "0 < length(sublist(a, b, l)) |- nth(0, update_nth(0, v, sublist(a, b, l))) == v"
    ));
    assert!(!fires("late", "emp |- emp"));
}

#[test]
fn the_search_finds_flaws() {
    let report = stellis::check(plain::LIBRARY);
    let found: Vec<_> = report
        .counterexamples()
        .iter()
        .map(|it| (it.strategy(), it.flaw()))
        .collect();
    assert_eq!(
        found,
        [("to_pong", Flaw::Unsound), ("to_ping", Flaw::Unsound)]
    );
    assert!(!report.passed() && report.to_string().contains("`plain::to_pong` is unsound"));
    assert_eq!(
        stellis::check(UNEXPORTED[1]).counterexamples()[0].flaw(),
        Flaw::Lossy
    );
    stellis::assert_no_counterexample(UNEXPORTED[0]);
    assert!(std::panic::catch_unwind(|| stellis::assert_no_counterexample(UNEXPORTED[1])).is_err());
}
