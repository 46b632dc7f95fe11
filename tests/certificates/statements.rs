//! Each kind of outcome gets the theorem that it should, of a size that grows with the goal's.

use crate::{assert_checked, compile, run_rocq, statement};
use stellis::{Certificates, Purifier, Signature, Status, libs};

fn common() -> (Signature, Purifier) {
    let mut signature = Signature::new([libs::common::LIBRARY]).unwrap();
    signature
        .parse_declarations("fn f(int, int) -> int; spatial blob(int); pure P(int); data tree = tip | fork(tree, tree);")
        .unwrap();
    (signature, Purifier::new([libs::common::LIBRARY]).unwrap())
}

#[test]
fn theorems_read_like_their_goals() {
    let (signature, purifier) = common();
    let goal = |text| signature.parse_entailment(text).unwrap();
    let two_cells = "data_at(p, 1) ** data_at(q, 2) |- data_at(p, 1) ** data_at(q, 2)";
    let cases = [
        (
            purifier.purify(&goal("data_at(p, 7) |- exists v, data_at(p, v)")),
            Status::Proved,
            "forall (p : Z), data_at p 7 |-- EX (v : Z), data_at p v",
        ),
        (
            purifier.purify(&goal("data_at(p, n) |- data_at(p, 0)")),
            Status::Purified,
            "(forall (n : Z), emp |-- pure (0 = n)) -> forall (p n : Z), data_at p n |-- data_at p 0",
        ),
        (
            purifier.purify(&goal("blob(q) ** data_at(p, 1) |- data_at(p, 1)")),
            Status::Stuck,
            "(forall (q : Z), blob q |-- emp) -> forall (q p : Z), blob q ** data_at p 1 |-- data_at p 1",
        ),
        (
            purifier.clone().with_max_steps(1).purify(&goal(two_cells)),
            Status::Limit,
            "(forall (q : Z), data_at q 2 |-- data_at q 2) -> forall (p q : Z), \
             data_at p 1 ** data_at q 2 |-- data_at p 1 ** data_at q 2",
        ),
        (
            purifier.infer_frame(&goal(
                "blob(q) ** data_at(p, n) |- exists v, 0 < v && data_at(p, v)",
            )),
            Status::Purified,
            "forall (q p n : Z), blob q ** data_at p n \
             |-- (blob q) ** (pure (0 < n) -* pure (0 < n) ** data_at p n)",
        ),
        (
            purifier.infer_frame(&goal("p == q && undef_at(p) ** blob(p) |- blob(q)")),
            Status::Proved,
            "forall (p q : Z), pure (p = q) ** undef_at p ** blob p \
             |-- (pure (p = q) ** undef_at q) ** (emp -* blob q)",
        ),
    ];
    let mut certificates = Certificates::new();
    for (outcome, status, _) in &cases {
        assert_eq!(outcome.status(), *status, "{outcome:?}");
        certificates.add("kinds", "one name for all", outcome);
    }
    let (_folder, reports) = assert_checked(&certificates);
    for (report, (_, _, expected)) in reports.iter().zip(cases) {
        assert_eq!(statement(report), expected);
    }
}

#[test]
fn equations_that_double_do_not_blow_up() {
    const LENGTH: usize = 40;
    let (signature, purifier) = common();
    let links: Vec<String> = (1..=LENGTH)
        .map(|i| format!("x{i} == f(x{0}, x{0})", i - 1))
        .collect();
    let names: Vec<String> = (1..=LENGTH).map(|i| format!("x{i}")).collect();
    let backwards: Vec<String> = links.iter().rev().cloned().collect();
    let mut certificates = Certificates::new();
    for chain in [links.join(" && "), backwards.join(" && ")] {
        let exists = names.join(" ");
        for text in [
            format!("{chain} && data_at(p, x{LENGTH}) |- exists v, data_at(p, v)"),
            format!("{chain} && blob(x{LENGTH}) |- blob(x0)"),
            format!("data_at(p, x0) |- exists {exists}, {chain} && data_at(p, x0)"),
        ] {
            let goal = signature.parse_entailment(&text).unwrap();
            certificates.add("doubling", "plain", &purifier.purify(&goal));
            certificates.add("doubling", "frame", &purifier.infer_frame(&goal));
        }
    }
    // The solver must carry `x0 == y0` up two such chains, with a function or a constructor.
    let chains = format!(
        "{0} && {1}",
        links.join(" && "),
        links.join(" && ").replace('x', "y")
    );
    let (x, y) = (format!("x{LENGTH}"), format!("y{LENGTH}"));
    for text in [
        format!("{chains} && x0 == y0 && data_at({x}, 1) |- data_at({y}, 1)"),
        format!("{chains} && x0 == y0 && P({x}) |- {x} == {y} && P({y})"),
        format!(
            "{} && {x} == {y} |- x0 == y0",
            chains.replace("f(", "fork(")
        ),
    ] {
        let outcome = purifier.purify(&signature.parse_entailment(&text).unwrap());
        assert_eq!(outcome.status(), Status::Proved, "{text}");
        certificates.add("doubling", "congruence", &outcome);
    }
    let (_folder, reports) = assert_checked(&certificates);
    for report in reports {
        assert!(report.file().metadata().unwrap().len() < 1_000_000);
    }
}

#[test]
fn long_goals_and_deep_terms_are_certified() {
    let (signature, purifier) = common();
    let cells: Vec<String> = (0..400).map(|i| format!("data_at(p{i}, {i})")).collect();
    let reversed: Vec<String> = cells.iter().rev().cloned().collect();
    let deep = format!("{}x{}", "f(0, ".repeat(200), ")".repeat(200));
    let mut certificates = Certificates::new();
    for text in [
        format!("{} |- {}", cells.join(" ** "), reversed.join(" ** ")),
        format!("data_at(p, {deep}) |- exists v, data_at(p, v)"),
    ] {
        let outcome = purifier.purify(&signature.parse_entailment(&text).unwrap());
        assert_eq!(outcome.status(), Status::Proved);
        certificates.add("large", "goal", &outcome);
    }
    assert_checked(&certificates);
}

#[test]
fn a_theorem_holds_of_the_concrete_heap() {
    let (signature, purifier) = common();
    let goal = signature
        .parse_entailment("data_at(p, 7) |- exists v, data_at(p, v)")
        .unwrap();
    let mut certificates = Certificates::new();
    certificates.add("cells", "read", &purifier.purify(&goal));
    let (folder, _) = assert_checked(&certificates);
    let user = "From Stellis Require Import Logic Heap cells_certificates.\n\
                Definition model := heap_model (fun p _ => p).\n\
                Lemma concrete : @entails model (@data_at model 1 7) (@sl_exists model Z (@data_at model 1)).\n\
                Proof. exact (@read'certificate model 1). Qed.\n";
    compile(folder.path(), "theory/Heap.v");
    run_rocq(folder.path(), user);
}

#[test]
fn requiring_a_certificate_changes_nothing_in_a_development() {
    let (signature, purifier) = common();
    let goal = "(data_at(p, 7)) || (data_at(p, 8)) |- exists v, data_at(p, v)";
    let outcome = purifier.purify(&signature.parse_entailment(goal).unwrap());
    let mut certificates = Certificates::new();
    certificates.add("cells", "read", &outcome);
    let (folder, _) = assert_checked(&certificates);
    // The theory needs these parts of the standard library, which have effects of their own.
    let library = "From Coq Require Import ZArith List Lia Setoid Morphisms Bool.";
    let probes = "
        Goal forall x, (1 + x - 2 * - x = 0)%Z. simpl. Show. Abort.
        Goal forall x, (1 + x - 2 * - x = 0)%Z. cbn. Show. Abort.
        Check 1 + 1. Check length. Check nth.
        About Z.add. About Z.sub. About Z.mul. About Z.opp. About app. About rev. About Z.quot.
        Print Visibility. Print Options. Print Coercions. Print Grammar constr. Print Grammar tactic.
        Print HintDb core. Print Instances RewriteRelation. Print Canonical Projections.";
    let required = "From Stellis Require Tactics Conditionals Disjunction cells_certificates.";
    assert_eq!(
        run_rocq(folder.path(), &format!("{library} {required} {probes}")),
        run_rocq(folder.path(), &format!("{library} {probes}")),
    );
}
