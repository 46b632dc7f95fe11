//! Generated proofs: which are written, and what becomes of one that Rocq rejects.

use crate::sandbox::Sandbox;
use stellis_rocq::project::{Library, Progress, Project, Session, Standing};
use stellis_rocq::text::Lemma;

/// A goal file's library, with the proofs of its three strategies given as generated ones.
fn library(sandbox: &Sandbox) -> Library {
    let strategy = |name: &str, value: u8| {
        format!(
            "strategy {name} {{ priority: 0 left: data_at(?p, {value})
             action: left_erase(data_at(p, {value})); left_add(data_at(p, {value} + 0)); }}"
        )
    };
    let text = strategy("good", 1) + &strategy("bad", 2) + &strategy("unused", 3);
    sandbox.write("x.sl", &text);
    let lemma = |name: &str, statement: &str, needs: &[&str], proof: &str| Lemma {
        name: name.to_owned(),
        needs: needs.iter().map(|&it| it.to_owned()).collect(),
        text: format!("Lemma {name} : {statement}.\nProof. {proof}. Qed."),
    };
    let script = "intros p. start. pay 0%nat. assume. paid_up";
    let lemmas = vec![
        lemma("base", "True", &[], "split"),
        lemma("helper", "True", &["base"], "exact base"),
        lemma("bad_sound", "bad'condition", &[], "fail \"no luck\""),
        lemma(
            "good_sound",
            "good'condition",
            &["helper"],
            &format!("pose helper. {script}"),
        ),
        lemma("unused_sound", "unused'condition", &[], script),
    ];
    let syntax = stellis::load_library(sandbox.path("x.sl"))
        .unwrap()
        .shared();
    Library::with_lemmas(syntax, false, lemmas)
}

#[test]
fn only_the_used_ones_are_proved_and_a_rejected_one_is_named() {
    let sandbox = Sandbox::with(&[]);
    let common = Library::new(stellis::libs::common::LIBRARY.shared(), true);
    let all = Project::new(&[common, library(&sandbox)]);
    let some = all
        .clone()
        .only(["good", "bad"].map(|name| ("x".into(), name.into())));
    let expected = [
        ("good", Standing::Proved),
        ("bad", Standing::Failed),
        ("unused", Standing::Proved),
    ];
    for (project, count) in [(some, 2), (all, 3)] {
        let quiet = &mut |_: Progress| {};
        let mut session = Session::open(&sandbox.path("out"), quiet).unwrap();
        session.write(&project).unwrap();
        let text = sandbox.read("out/derived/x_derived.v");
        assert!(text.contains("Lemma base") && text.contains("unused_sound") == (count == 3));
        assert!(sandbox.list("out/proofs").is_empty());

        let verdicts = session.verdicts(&project).unwrap();
        let own = verdicts.strategies.iter().filter(|it| &*it.library == "x");
        let found: Vec<_> = own.map(|it| (&*it.strategy, it.status)).collect();
        assert_eq!(found, expected[..count], "{verdicts:?}");
        let is_named = |it: &String| it.contains("in `bad_sound`") && it.contains("no luck");
        assert!(
            matches!(&verdicts.errors[..], [only] if is_named(only)),
            "{verdicts:?}"
        );
    }
}
