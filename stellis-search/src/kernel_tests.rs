//! The kernel refuses sketches that are wrong in one step, and accepts them once that is mended.

use crate::kernel::check;
use crate::law::{Branch, Law, Sketch, Statement};
use crate::theory::Theory;
use std::rc::Rc;
use stellis_syntax::{Sort, Term, Variable};

fn read(goal: &str) -> (Theory, Statement) {
    let text = format!(
        "spatial chain(p: int) = (p == 0) || (exists q, data_at(p, q) ** chain(q)); goal g: {goal};"
    );
    let file = stellis_syntax::parse_goal_file(&text, &|_| Err(String::new()));
    let goal = &file.goals[0].entailment;
    let statement = Statement::of(goal);
    (Theory::new(&goal.signature, &statement), statement)
}

fn variable(name: &str) -> Variable {
    let (name, sort) = (name.into(), Sort::Int);
    Variable { name, sort }
}

fn terms(names: &[&str]) -> Vec<Term> {
    names.iter().map(|it| Term::var(&variable(it))).collect()
}

fn give(witnesses: &[&str], paid: &[u32]) -> Sketch {
    let (case, witnesses, paid) = (0, terms(witnesses), paid.to_vec());
    Sketch::Give {
        case,
        witnesses,
        paid,
    }
}

fn branch(variables: &[&str], atoms: &[u32], proof: Sketch) -> Branch {
    let (variables, atoms) = (
        variables.iter().map(|it| variable(it)).collect(),
        atoms.to_vec(),
    );
    Branch {
        variables,
        atoms,
        proof,
    }
}

fn using(law: &Rc<Law>, args: &[&str], paid: &[u32], branches: Vec<Branch>) -> Sketch {
    let (law, args, paid) = (law.clone(), terms(args), paid.to_vec());
    Sketch::Use {
        law,
        args,
        paid,
        branches,
    }
}

#[test]
fn each_atom_pays_once_and_each_fact_follows() {
    let accepts = |goal: &str, sketch: Sketch| {
        let (theory, statement) = read(goal);
        check(&theory, &statement, &sketch, false).is_some()
    };
    assert!(accepts(
        "data_at(p, v) |- exists w, p != 0 && data_at(p, w)",
        give(&["v"], &[0])
    ));
    assert!(!accepts(
        "data_at(p, v) |- exists w, v != 0 && data_at(p, w)",
        give(&["v"], &[0])
    ));
    assert!(!accepts(
        "data_at(p, v) |- exists w, data_at(p, w)",
        give(&["p"], &[0])
    ));
    assert!(!accepts("data_at(p, v) |- emp", give(&[], &[])));
    assert!(!accepts(
        "chain(p) |- chain(p) ** chain(p)",
        give(&[], &[0, 0])
    ));
    assert!(accepts(
        "data_at(p, v) ** data_at(p, w) |- emp",
        Sketch::Absurd
    ));
    assert!(!accepts(
        "data_at(p, v) ** data_at(q, w) |- emp",
        Sketch::Absurd
    ));
}

#[test]
fn every_case_is_proved_with_new_variables() {
    let (theory, statement) = read("p != 0 && chain(p) |- exists r, data_at(p, r) ** chain(r)");
    let accepts = |branches| {
        let sketch = using(&theory.predicates[0].unfolding, &["p"], &[0], branches);
        check(&theory, &statement, &sketch, false).is_some()
    };
    let empty = || branch(&[], &[], Sketch::Absurd);
    let node = |next: &str| branch(&[next], &[1, 2], give(&[next], &[1, 2]));
    assert!(accepts(vec![empty(), node("next")]));
    assert!(!accepts(vec![empty(), node("p")]));
    assert!(!accepts(vec![empty()]));
}

#[test]
fn the_hypothesis_is_only_for_smaller_atoms() {
    let (theory, statement) = read("chain(p) |- 1 == 2");
    let hypothesis = Rc::new(Law {
        statement: statement.clone(),
        lemma: None,
    });
    let circular = using(
        &hypothesis,
        &["p"],
        &[0],
        vec![branch(&[], &[], Sketch::Absurd)],
    );
    assert!(check(&theory, &statement, &circular, true).is_none());
    assert!(check(&theory, &statement, &circular, false).is_none());

    // An atom that has been opened and closed again is not smaller.
    let (theory, statement) = read("chain(p) |- chain(p)");
    let (list, hypothesis) = (
        &theory.predicates[0],
        Rc::new(Law {
            statement: statement.clone(),
            lemma: None,
        }),
    );
    let accepts = |is_refolded: bool| {
        let then = |id: u32, proof| vec![branch(&[], &[id], proof)];
        let fold = |rest: u32, proof| {
            using(
                &list.cases[1].folding,
                &["p", "q"],
                &[1, rest],
                then(3, proof),
            )
        };
        let step = match is_refolded {
            true => fold(
                2,
                using(&hypothesis, &["p"], &[3], then(4, give(&[], &[4]))),
            ),
            false => using(&hypothesis, &["q"], &[2], then(4, fold(4, give(&[], &[3])))),
        };
        let base = using(
            &list.cases[0].folding,
            &["p"],
            &[],
            then(1, give(&[], &[1])),
        );
        let cases = vec![branch(&[], &[], base), branch(&["q"], &[1, 2], step)];
        check(
            &theory,
            &statement,
            &using(&list.unfolding, &["p"], &[0], cases),
            true,
        )
        .is_some()
    };
    assert!(accepts(false) && !accepts(true));
}
