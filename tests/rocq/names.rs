//! Whatever a user calls something, Rocq reads it as that thing.

use crate::{assert_accepted, check_with};
use std::collections::BTreeSet;
use stellis_rocq::text::{self as rocq, Printer};

stellis::strategy! {
    /// Not a comment: (* " *) *) "
    #[allow(non_snake_case)]
    pub library List;

    sort Set;
    data entry = entry(Set, int) | entry_ind | S(entry);
    field fix, größe;
    fn Z(entry) -> int;
    fn star(forall: int) -> int = forall + 1;
    pure Prop(x: int) = exists EX, x == EX + EX;
    spatial entails(int, Set);
    #[helper] spatial hidden(p: int) = data_at(p, 1);
    spatial end(fun: int, list: list<entry>) = match list {
        nil => fun == 0,
        cons(entry(O, left), tt) => entails(left, O) ** data_at(field_addr(fun, größe), left) ** end(star(fun), tt),
        cons(Lt, right) => data_at(field_addr(fun, fix), Z(Lt)) ** end(fun, right),
    };

    /// *) Qed.
    strategy end {
        left:   end(?SL, ?T0)
        right:  end(SL, ?λ)
        action: left_erase(end(SL, T0)); right_erase(end(SL, λ)); right_add(λ == T0);
    }

    strategy größe {
        left:   entails(?entails, ?pure)
        right:  entails(entails, ?Lemma)
        action: left_erase(entails(entails, pure)); right_erase(entails(entails, Lemma));
                right_add(Lemma == pure);
    }
}

stellis::strategy! {
    #[allow(non_snake_case)]
    pub library Logic;
    use List;

    // `List` has a sort of this name.
    spatial Set(int, Set);

    strategy Tactics {
        left:   Set(?conj, ?mod_)
        right:  Set(conj, mod_)
        action: left_erase(Set(conj, mod_)); right_erase(Set(conj, mod_));
    }
}

#[test]
fn libraries_with_hostile_names_are_proved() {
    let folder = tempfile::TempDir::new().unwrap();
    let project = stellis::RocqProject::write([Logic::LIBRARY], folder.path()).unwrap();
    for file in project.new_proof_files() {
        let template = std::fs::read_to_string(file).unwrap();
        std::fs::write(
            file,
            template.replace("pre_process.\nAbort.", "finish.\nQed."),
        )
        .unwrap();
    }
    let report = project.check().unwrap();
    assert!(report.is_proved(), "{report}");
    assert_eq!(report.strategies().len(), 3);
    assert!(!check_with(List::LIBRARY, "").is_proved());
}

#[test]
fn goals_with_hostile_names_mean_what_they_say() {
    let words = "Axiom Definition Eval Fixpoint IF Prop Type as at by cofix else end exists2 fix for fun \
                 if in is lazymatch let ltac mod of return struct then until using where with ALL EX SL \
                 T0 Z S O I assertion inhabitant list pure Field wand eq_refl x' x'' x'v α";
    let mut source = "use List; #[opaque] spatial hidden(p: int) = data_at(p, 2); sort tree_rec; data tree = tree;\n\
                      goal hides: hidden(p) |- data_at(p, 2);\n\
                      goal sorts: length(nil) == -1 - -1 && !(cons(nil, nil) == nil) |- exists (t: tree) (r: tree_rec), true;\n"
        .to_owned();
    for (n, word) in words.split_whitespace().enumerate() {
        source +=
            &format!("goal variable{n}: data_at({word}, 1) |- exists v, data_at({word}, v);\n");
    }
    let mut symbols = String::new();
    for (n, word) in words
        .split_whitespace()
        .filter(|word| *word != "list")
        .enumerate()
    {
        symbols += &format!(
            "sort {word}; spatial {word}({word}); goal symbol{n}: {word}({word}) |- exists y, {word}(y);\n"
        );
    }
    let mut text = "From Stellis Require Import Tactics.\n".to_owned();
    for (n, source) in [source, symbols].iter().enumerate() {
        let file = stellis_syntax::parse_goal_file(source, &|name| match name {
            "List" => Ok(List::LIBRARY.syntax()),
            _ => Err(format!("no library {name}")),
        });
        assert!(file.errors.is_empty(), "{:?}", file.errors);
        let printer = Printer::new(&file.signature);
        text += &format!(
            "Module File{n}.\n{}Section Goals.\n{}{}",
            printer.imports(),
            printer.context(),
            printer.declarations()
        );
        for goal in &file.goals {
            text += &format!(
                "Goal\n{}.\nProof. reflexivity || entail. Qed.\n",
                printer.entailment(&goal.entailment)
            );
        }
        text += &format!("End Goals.\nEnd File{n}.\n");
    }
    assert_accepted(List::LIBRARY, &text);
}

#[test]
fn different_names_have_different_identifiers() {
    let alphabet = ["", "u", "U", "'", "3", "b1", "_", "α", "x"];
    let mut names = BTreeSet::from([String::new()]);
    for _ in 0..5 {
        names = names
            .iter()
            .flat_map(|name| alphabet.map(|piece| format!("{name}{piece}")))
            .collect();
    }
    let identifiers: BTreeSet<String> = names.iter().map(|name| rocq::identifier(name)).collect();
    assert_eq!(identifiers.len(), names.len());
    // Users' proofs spell these out.
    assert_eq!(
        ["l'", "lα", "α", "x'v"].map(rocq::identifier),
        ["l'", "l'u3b1_", "u'U3b1_", "x'u27_v"]
    );
}
