//! Conditionals, division, quantifiers, sort parameters, fixed points and cases, in rules and in goals.

use crate::{assert_checked, statement, tests};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fs;
use stellis::{CertificateStatus, Certificates, GoalFile, Purifier, Signature, Status, libs};
use tempfile::TempDir;

const DECLARATIONS: &str = "
    sort key;
    data colour = red | black;
    data option<T> = none | some(T);
    pure chosen(int);
    fn weight<T>(T) -> int;
    fn or_else<T>(o: option<T>, d: T) -> T = match o { none => d, some(x) => x };
    fn same<T>(x: T, y: T) -> int = if x == y { 1 } else { 0 };
    pure below(l: list<int>, n: int) = (forall (k: int), 0 <= k < length(l) -> nth(k, l) < n);";

fn common() -> (Signature, Purifier) {
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    signature.parse_declarations(DECLARATIONS).unwrap();
    (signature, Purifier::new([libs::common::LIBRARY]).unwrap())
}

#[test]
fn the_strategies_of_a_goal_file_are_certified_from_their_proofs() {
    let file = GoalFile::read(tests("certificates/rules/forms.sl")).unwrap();
    assert!(file.errors().is_empty(), "{:?}", file.errors());
    let mut certificates = Certificates::new();
    let mut used = BTreeSet::new();
    for goal in file.goals() {
        let outcome = stellis::purify(goal.entailment());
        assert_eq!(outcome.status(), Status::Proved, "{}", goal.name());
        let strategies = outcome.steps().into_iter().map(|step| step.strategy());
        let own = strategies.filter(|it| it.library().name() == "forms");
        used.extend(own.map(|it| it.name()));
        certificates.add("forms", goal.name(), &outcome);
    }
    assert_eq!(used.len(), 6, "{used:?}");

    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("proofs")).unwrap();
    let proofs = tests("certificates/rules/forms_proofs.v");
    fs::copy(proofs, folder.path().join("proofs/forms_proofs.v")).unwrap();
    for report in certificates.check(folder.path()).unwrap() {
        assert_eq!(report.status(), CertificateStatus::Checked, "{report}");
    }
}

#[test]
fn a_theorem_has_every_case_and_only_the_parameters_that_it_needs() {
    let (signature, purifier) = common();
    let goal = |text| signature.parse_entailment(text).unwrap();
    let cases = goal("(data_at(p, 1)) || (data_at(p, n)) || (data_at(p, m)) |- data_at(p, 1)");
    let mut certificates = Certificates::new();
    certificates.add("forms", "cases", &purifier.purify(&cases));
    let framed = goal("(data_at(p, 1)) || (data_at(p, 1) ** data_at(q, 2)) |- data_at(p, 1)");
    certificates.add("forms", "framed", &purifier.infer_frame(&framed));
    for (name, text) in [
        (
            "decided",
            "x < y |- same(cons(some(red), nil), nil) <= if x < y { 1 } else { 0 }",
        ),
        ("asked", "chosen(x) |- 1 == if chosen(x) { 1 } else { 0 }"),
    ] {
        certificates.add("forms", name, &purifier.purify(&goal(text)));
    }
    let (folder, reports) = assert_checked(&certificates);
    assert_eq!(
        statement(&reports[0]),
        "(forall (n : Z), emp |-- pure (1 = n)) -> (forall (m : Z), emp |-- pure (1 = m)) -> \
         forall (p n m : Z), data_at p 1 \\\\// data_at p n \\\\// data_at p m |-- data_at p 1"
    );
    assert!(
        statement(&reports[1]).ends_with(
            "/\\ (forall (p q : Z), data_at p 1 ** data_at q 2 |-- (data_at q 2) ** (emp -* data_at p 1))"
        ),
        "{}",
        statement(&reports[1])
    );
    let about = |index: usize| {
        let module = reports[index].file().file_stem().unwrap().to_str().unwrap();
        let theorem = reports[index].theorem();
        let text = format!("From Stellis Require {module}. Check @{module}.{theorem}.");
        crate::run_rocq(folder.path(), &text)
    };
    assert!(!about(2).contains("Oracle"), "{}", about(2));
    assert!(about(3).contains("Oracle"), "{}", about(3));
}

/// Writes random formulas as text, over variables whose sorts [`Writer::goal`] states.
struct Writer {
    rng: Rng,
    /// The integer variables in scope.
    integers: Vec<String>,
}

impl Writer {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.rng.usize(..words.len())]
    }

    fn int(&mut self, depth: u32) -> String {
        let less = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 3 } else { 12 }) {
            0 => self.rng.i32(-2..=3).to_string(),
            1..=3 => self.integers[self.rng.usize(..self.integers.len())].clone(),
            4 => format!("({} + {})", self.int(less), self.int(less)),
            5 => format!(
                "({} {} {})",
                self.int(less),
                self.pick(&["/", "%"]),
                self.int(0)
            ),
            6 => format!(
                "{}({}, 3)",
                self.pick(&["div_floor", "mod_floor"]),
                self.int(less)
            ),
            7 => format!("nth({}, l)", self.int(less)),
            8 => format!(
                "or_else({}, {})",
                self.pick(&["o", "none", "some(x)"]),
                self.int(less)
            ),
            9 => format!(
                "same({})",
                self.pick(&["x, y", "c, red", "o, none", "k, k", "l, nil"])
            ),
            _ => {
                let condition = self.fact(less, false);
                format!(
                    "(if {condition} {{ {} }} else {{ {} }})",
                    self.int(less),
                    self.int(less)
                )
            }
        }
    }

    fn fact(&mut self, depth: u32, may_quantify: bool) -> String {
        let less = depth.saturating_sub(1);
        let kinds = match (depth, may_quantify) {
            (0, _) => 5,
            (_, false) => 7,
            (_, true) => 11,
        };
        match self.rng.u8(..kinds) {
            0..=2 => {
                let relation = self.pick(&["<", "<=", "==", "!="]);
                format!("{} {relation} {}", self.int(depth), self.int(less))
            }
            3 => format!(
                "nth({}, cs) != {}",
                self.int(less),
                self.pick(&["c", "red"])
            ),
            4 => format!("chosen({})", self.int(less)),
            5 => {
                let [a, b] = [(); 2].map(|()| self.fact(less, may_quantify));
                format!("({a} {} {b})", self.pick(&["&&", "||", "->", "<->"]))
            }
            6 => {
                let [a, b] = [(); 2].map(|()| self.fact(less, may_quantify));
                format!("(if {} {{ {a} }} else {{ {b} }})", self.fact(less, false))
            }
            7 => format!("below(l, {})", self.int(less)),
            _ => {
                let name = format!("i{}", self.integers.len());
                self.integers.push(name.clone());
                let body = self.fact(less, true);
                self.integers.pop();
                format!(
                    "({} ({name}: int), {body})",
                    self.pick(&["forall", "exists"])
                )
            }
        }
    }

    /// A goal that is often valid for a reason that takes the solver, or a choice among cases.
    fn goal(&mut self) -> String {
        let (fact, other, value) = (self.fact(2, true), self.fact(2, true), self.int(2));
        let (test, another) = (self.fact(1, false), self.int(1));
        let cell = format!("data_at(p, {value})");
        let body = match self.rng.u8(..6) {
            0 => format!(
                "{fact} && {other} && {cell} |- exists v, data_at(p, v) && v == {value} && ({other} || {test})"
            ),
            1 => format!(
                "x == y && {fact} && {cell} |- {} && {}",
                swap(&fact),
                swap(&cell)
            ),
            2 => format!(
                "{test} && data_at(p, if {test} {{ {value} }} else {{ {another} }}) |- {cell}"
            ),
            3 => format!(
                "(forall (j: int), nth(j, l) < {value}) && {fact} |- nth({another}, l) <= {value}"
            ),
            4 => format!(
                "({fact} && {cell}) || (exists u, {other} && data_at(p, u)) |- exists v, data_at(p, v) && ({fact} || {other})"
            ),
            _ => format!(
                "{fact} && {cell} |- ({test} && {cell}) || (exists v, !({test}) && data_at(p, v))"
            ),
        };
        format!(
            "forall (p x y: int) (l: list<int>) (c: colour) (cs: list<colour>) (o: option<int>) (k: key), {body}"
        )
    }
}

/// `text` with `y` for the variable `x`.
fn swap(text: &str) -> String {
    let words = text.split_inclusive(|c: char| !c.is_alphanumeric());
    let swapped = words.map(
        |word| match word.trim_end_matches(|c: char| !c.is_alphanumeric()) {
            "x" => word.replace('x', "y"),
            _ => word.to_owned(),
        },
    );
    swapped.collect()
}

/// `STELLIS_RANDOM_GOALS` sets how many dozens of goals there are.
#[test]
fn random_goals_in_the_newer_forms_are_certified() {
    let dozens = std::env::var("STELLIS_RANDOM_GOALS").map_or(4, |it| it.parse().unwrap());
    let (signature, purifier) = common();
    let mut writer = Writer {
        rng: Rng::with_seed(11),
        integers: vec!["x".to_owned(), "y".to_owned()],
    };
    let mut certificates = Certificates::new();
    let mut proved = 0;
    for index in 0..12 * dozens {
        let text = writer.goal();
        let goal = (signature.parse_entailment(&text)).unwrap_or_else(|it| panic!("{text}\n{it}"));
        let outcome = match index % 4 {
            0 => purifier.infer_frame(&goal),
            _ => purifier.purify(&goal),
        };
        proved += usize::from(outcome.status() == Status::Proved);
        certificates.add("random", &format!("goal_{index}"), &outcome);
    }
    assert!(proved > 8 * dozens, "only {proved} are proved");
    assert_checked(&certificates);
}
