//! Quantifiers, sort parameters and disjunctions through the typed API, and warnings on spellings.

use stellis::{
    Entailment, ErrorKind, GoalFile, Op, Result, Side, Signature, Sort, Term, Variable, libs,
};

fn signature() -> Signature {
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    let text = "data option<T> = none | some(T); pure related<A, B>(A, B);";
    signature.parse_declarations(text).unwrap();
    signature
}

fn int(name: &str) -> Variable {
    Variable::new(name, Sort::INT).unwrap()
}

/// What a client does that knows nothing of binders.
fn rebuild(term: &Term, variables: &mut Vec<String>) -> Term {
    if let Op::Variable(variable) = term.op() {
        variables.push(variable.name().to_owned());
    }
    let args: Vec<Term> = term
        .args()
        .iter()
        .map(|arg| rebuild(arg, variables))
        .collect();
    Term::new(term.op(), args).unwrap()
}

#[test]
fn a_walk_rebuilds_every_form_and_sees_only_free_variables() -> Result<()> {
    for text in [
        "(forall i, exists (l: list<option<int>>), nth(i, l) == some(x / 2))",
        "related((none: option<list<int>>), if x < 0 { mod_floor(1, 2) } else { 3 % 2 })",
        "(x == 0 && emp) || (exists v w, v < w && data_at(v, w))",
    ] {
        let term = signature().parse_term(text, &[int("x")])?;
        let mut seen = Vec::new();
        assert_eq!(rebuild(&term, &mut seen), term);
        assert_eq!(
            (seen, term.variables()),
            (vec!["x".to_owned()], vec![int("x")])
        );
        let moved = term.substitute(&[(int("x"), Term::from(&int("v")))])?;
        assert_eq!(moved.variables(), [int("v")]);
        assert_eq!(
            signature().parse_term(&moved.to_string(), &[int("v")])?,
            moved
        );
    }
    Ok(())
}

#[test]
fn a_bound_variable_cannot_leave_its_quantifier() -> Result<()> {
    let signature = signature();
    let fact = signature.parse_term("(forall i, i < x)", &[int("x")])?;
    let body = fact.args().remove(0);
    let bound = body.args().remove(0);
    assert_eq!(
        (bound.op(), body.to_string()),
        (Op::Bound(0, Sort::INT), "#0 < x".to_owned())
    );
    for error in [
        Entailment::new(&signature, [body.clone()], [], []).err(),
        fact.substitute(&[(int("x"), bound.clone())]).err(),
        fact.open(&bound).err(),
        Term::forall([int("x")], body.clone()).err(),
    ] {
        assert_eq!(error.map(|it| it.kind()), Some(ErrorKind::Name));
    }
    let (hint, sort) = ("l".to_owned(), Sort::list(Sort::INT)?);
    for error in [
        Term::new(Op::Forall { hint, sort }, [body]).err(),
        Term::new(Op::If, [fact.clone(), Term::int(0), Term::int(1)]).err(),
        Term::exists([int("x")], Term::new(Op::Emp, [])?).err(),
        Term::int(0).open(&Term::int(0)).err(),
        Term::either([(vec![], vec![fact])]).err(),
    ] {
        assert_eq!(error.map(|it| it.kind()), Some(ErrorKind::Sort));
    }
    Ok(())
}

#[test]
fn a_sort_parameter_cannot_leave_its_declaration() -> Result<()> {
    let mut signature = signature();
    let (none, some) = (signature.symbol("none")?, signature.symbol("some")?);
    let lists = Sort::list(Sort::INT)?;
    assert_eq!(some.sort_params(), ["T"]);
    assert_eq!(
        some.at([lists.clone()])?.result().args(),
        [Sort::list(Sort::INT)?]
    );
    assert_eq!(some.apply([Term::int(1)])?.op(), Op::Symbol(some.clone()));
    for error in [
        none.apply([]).err(),
        some.at([lists])?.apply([Term::int(1)]).err(),
        some.at([Sort::PURE]).err(),
        signature.sort("option").err(),
        Variable::new("o", some.result()).err(),
        signature.declare_symbol("f", [], some.result()).err(),
    ] {
        assert_eq!(error.map(|it| it.kind()), Some(ErrorKind::Sort));
    }
    let foreign = Signature::default().declare_sort("key")?;
    let absent = none.at([foreign])?.apply([])?;
    let fact = Term::new(Op::Eq, [absent.clone(), absent])?;
    assert!(Entailment::new(&signature, [fact], [], []).is_err());
    Ok(())
}

#[test]
fn conjuncts_beside_a_disjunction_move_into_it() -> Result<()> {
    let signature = signature();
    let (_, mut left) =
        signature.parse_assertion("(p == 0 && emp) || (exists v, data_at(p, v))", &[int("p")])?;
    left.push(signature.parse_term("0 < v", &[int("v")])?);
    let goal = Entailment::new(&signature, left, [], [])?;
    let meant = "forall p v, (p == 0 && 0 < v && emp) || (exists w, data_at(p, w) && 0 < v) |- emp";
    assert_eq!(goal, signature.parse_entailment(meant)?);
    assert_eq!(Term::either(goal.disjuncts(Side::Left))?, goal.left()[0]);
    assert_eq!(goal.disjuncts(Side::Right), [(vec![], vec![])]);
    let disjunct = goal.left()[0].args();
    assert!(Entailment::new(&signature, disjunct, [], []).is_err());
    Ok(())
}

#[test]
fn text_finds_its_libraries_through_the_new_spellings() -> Result<()> {
    for text in [
        "l == leaf :: nil |- emp",
        "forall (l: list<tree>), l == l |- emp",
    ] {
        let goal: Entailment = text.parse()?;
        assert_eq!(goal.universals()[0].sort().to_string(), "list<tree>");
    }
    Ok(())
}

#[test]
fn a_file_warns_of_doubtful_spellings_and_names_a_missing_library() {
    let text =
        "pure other(x: int) = !x == 0;\ngoal a: p == null |- emp;\ngoal b: listrep(p, l) |- emp;";
    let file = GoalFile::parse("f.sl", text);
    let places: Vec<_> = file.warnings().iter().map(|it| it.position()).collect();
    assert_eq!(
        (places, file.goals().len()),
        (vec![Some((1, 22)), Some((2, 14))], 1)
    );
    assert!(file.errors()[0].to_string().contains("add `use sll;`"));
}

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_are_read_without_a_message_and_print_back() -> Result<()> {
    let folder = std::path::Path::new(env!("STELLIS_DATA")).join("projects/rich");
    let mut goals = 0;
    for entry in folder.read_dir().unwrap() {
        let file = GoalFile::read(entry.unwrap().path())?;
        assert_eq!((file.errors(), file.warnings()), (&[][..], &[][..]));
        for goal in file.goals().iter().map(|it| it.entailment()) {
            assert_eq!(&file.signature().parse_entailment(&goal.to_string())?, goal);
            goals += 1;
        }
    }
    assert_eq!(goals, 227);
    Ok(())
}
