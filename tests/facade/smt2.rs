//! SMT-LIB scripts, as z3 and cvc5 judge them.

use std::io::Write;
use std::process::{Command, Stdio};
use stellis::{Entailment, ErrorKind, Op, Signature, Sort, Term, Variable};

const Z3: &[&str] = &["z3", "-in", "-T:60"];
const CVC5: &[&str] = &["cvc5", "--lang=smt2", "--tlimit=60000"];

const DECLARATIONS: &str = "
    sort Int;
    sort unused;
    data rose = bud | spray(Int, list<rose>);
    data match = let(int) | ite(match, match);
    fn zero() -> int = 0;
    fn sum(l: list<int>) -> int = match l { nil => zero(), cons(a, t) => a + sum(t) };
    fn total(m: list<list<int>>) -> int = match m { nil => 0, cons(l, rest) => sum(l) + total(rest) };
    pure sorted(l: list<int>) = match l {
        nil => true,
        cons(a, t) => match t { nil => true, cons(b, _) => a <= b && sorted(t) },
    };
    pure twins(m: match) = match m { ite(let(a), let(b)) => a == b, _ => false };
    pure even(n: int) = exists h, n == 2 * h;
    fn select(int) -> Int;
    pure distinct(int);
";

fn signature() -> Signature {
    let mut signature = Signature::default();
    signature.parse_declarations(DECLARATIONS).unwrap();
    signature
}

fn script(text: &str) -> String {
    signature()
        .parse_entailment(text)
        .unwrap()
        .to_smt2()
        .unwrap()
}

fn answer(solver: &[&str], script: &str) -> String {
    let mut command = Command::new(solver[0]);
    command
        .args(&solver[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("the tests need {}: {error}", solver[0]));
    child
        .stdin
        .take()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat())
        .unwrap()
        .trim()
        .to_owned()
}

#[test]
fn both_solvers_prove_valid_goals() {
    for text in [
        "emp |- emp",
        "x < -1 |- -x > 1 && (x * x > 1 || x == 0) && (!(x == 0) <-> true) && (false -> x == 1)",
        "x == 18446744073709551615 |- x + 1 - 2 == 18446744073709551614",
        "p == q |- field_addr(p, next) == field_addr(q, next)",
        "x < y |- exists z, x < z && z <= y",
        "emp |- length(app(l, cons(1, m))) > length(rev(l))",
        "emp |- app(app(l, m), nil) == app(l, m) && rev(rev(l)) == l",
        "0 <= i < length(l) |- nth(i, update_nth(i, 5, l)) == 5",
        "emp |- rev(cons(cons(1, nil), cons(nil, nil))) == cons(nil, cons(cons(1, nil), nil))",
        "spray(a, l) == spray(b, cons(bud, m)) |- a == b && length(l) > 0 && spray(a, l) != bud",
        "emp |- total(cons(cons(1, cons(2, nil)), cons(cons(x, nil), nil))) == x + 3",
        "sorted(cons(a, cons(b, l))) |- a <= b && sorted(cons(b, l))",
        "twins(ite(let(a), m)) |- m == let(a) && !twins(m)",
        "even(n) |- n != 7",
        "forall (assert: Int) l' l_ é and, assert == select(l') && l' == l_ && é == and && distinct(é)
         |- assert == select(l_) && distinct(and)",
    ] {
        for solver in [Z3, CVC5] {
            assert_eq!(answer(solver, &script(text)), "unsat", "{}: {text}", solver[0]);
        }
    }
}

#[test]
fn invalid_goals_have_models() {
    for text in [
        "emp |- false",
        "emp |- field_addr(p, next) != field_addr(p, data)",
        "emp |- x' == x_",
        "emp |- exists z, x < z && z < y",
        "emp |- app(l, m) == app(m, l)",
        "emp |- nth(i, update_nth(i, 5, l)) == 5",
        "i != j |- nth(j, update_nth(i, 5, l)) == nth(j, l)",
        "emp |- length(sublist(a, b, l)) == b - a",
        "emp |- sorted(cons(a, l))",
        "twins(m) |- m == ite(let(0), let(0))",
    ] {
        assert_eq!(answer(Z3, &script(text)), "sat", "{text}");
        assert_eq!(
            answer(&[CVC5, &["--parse-only"]].concat(), &script(text)),
            "",
            "{text}"
        );
    }
}

/// With every list a literal, `sat` also shows that the lemmas hold at these values.
#[test]
fn list_functions_mean_what_the_language_says() {
    let literal = |items: &[i64]| {
        items
            .iter()
            .rev()
            .fold("nil".to_owned(), |tail, x| format!("cons({x}, {tail})"))
    };
    let mut facts = Vec::new();
    for items in [&[][..], &[7], &[7, 8, 9]] {
        let l = literal(items);
        let reversed: Vec<i64> = items.iter().rev().copied().collect();
        facts.push(format!(
            "rev(app({l}, rev({l}))) == {}",
            literal(&[items, &reversed].concat())
        ));
        facts.push(format!("length({l}) == {}", items.len()));
        for i in [-1_i64, 0, 2, 3] {
            let at = i.max(0) as usize;
            let mut updated = items.to_vec();
            updated
                .iter_mut()
                .skip(at)
                .take(1)
                .for_each(|item| *item = 5);
            facts.push(format!("update_nth({i}, 5, {l}) == {}", literal(&updated)));
            for j in [-2_i64, 0, 2, 4] {
                let other = j.max(0) as usize;
                facts.push(format!(
                    "nth({j}, update_nth({i}, 5, {l})) == {}",
                    updated.get(other).unwrap_or(&0)
                ));
                let part: Vec<i64> = items.iter().copied().take(other).skip(at).collect();
                facts.push(format!("sublist({i}, {j}, {l}) == {}", literal(&part)));
            }
        }
    }
    let facts = facts.join(" && ");
    for solver in [Z3, CVC5] {
        assert_eq!(
            answer(solver, &script(&format!("emp |- {facts}"))),
            "unsat",
            "{}",
            solver[0]
        );
    }
    assert_eq!(answer(Z3, &script(&format!("{facts} |- false"))), "sat");
}

#[test]
fn shared_subterms_are_written_once() {
    let [x, y] = ["x", "y"].map(|name| Variable::new(name, Sort::INT).unwrap());
    let doubled = |variable| {
        (0..12).fold(Term::from(variable), |term, _| {
            Term::new(Op::Add, [term.clone(), term]).unwrap()
        })
    };
    let fact = Term::new(Op::Eq, [doubled(&x), doubled(&y)]).unwrap();
    let goal = Entailment::new(&Signature::default(), [], [y.clone()], vec![fact; 20]).unwrap();
    let script = goal.to_smt2().unwrap();
    assert!(script.len() < 3000, "{} bytes", script.len());
    assert_eq!(answer(Z3, &script), "unsat");
    assert_eq!(answer(&[CVC5, &["--parse-only"]].concat(), &script), "");
}

#[test]
fn a_spatial_atom_is_refused() {
    let error = "data_at(p, 1) |- emp"
        .parse::<Entailment>()
        .unwrap()
        .to_smt2()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Sort);
    assert!(error.message().contains("`data_at(p, 1)` is spatial"));
}
