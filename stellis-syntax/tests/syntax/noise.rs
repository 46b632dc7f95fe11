//! Damaged text gets messages and never a panic, and whatever is accepted prints back.

use crate::{BASE_TEXT, goal_file};
use fastrand::Rng;
use stellis_syntax::{compile_library, parse_entailment, parse_library};

/// `text` with a few of its words and signs dropped, repeated or replaced by others of its own.
fn damaged(text: &str, rng: &mut Rng) -> String {
    let characters: Vec<char> = text.chars().collect();
    let in_word = |c: &char| c.is_alphanumeric() || *c == '_';
    let mut pieces: Vec<&[char]> = characters
        .chunk_by(|a, b| in_word(a) && in_word(b) || *b == ' ')
        .collect();
    for _ in 0..rng.usize(1..4) {
        let (here, other) = (rng.usize(..pieces.len()), pieces[rng.usize(..pieces.len())]);
        match rng.u8(0..4) {
            0 => drop(pieces.splice(here..=here, [])),
            1 => pieces.insert(here, other),
            _ => pieces[here] = other,
        }
    }
    pieces.concat().into_iter().collect()
}

#[test]
fn damaged_libraries() {
    for seed in 0..600 {
        let text = damaged(BASE_TEXT, &mut Rng::with_seed(seed));
        let compiled = compile_library(&text, &[]);
        compiled.warnings(&[]);
        assert!(
            compiled
                .errors
                .iter()
                .all(|error| error.render("l", &text).contains('^')),
            "seed {seed}"
        );
        let printed = crate::written(&compiled.library);
        assert_eq!(
            parse_library(&printed, &[])
                .map(|library| crate::written(&library))
                .as_ref(),
            Ok(&printed),
            "seed {seed}"
        );
    }
}

#[test]
fn damaged_goal_files() {
    let texts = [include_str!("mistakes.sl"), include_str!("forms.sl")];
    assert_eq!(goal_file(texts[1]).errors, []);
    for seed in 0..1_000 {
        let text = damaged(texts[seed as usize % 2], &mut Rng::with_seed(seed));
        let file = goal_file(&text);
        assert!(
            file.errors
                .iter()
                .all(|error| error.render("g", &text).contains('^')),
            "seed {seed}"
        );
        for goal in file.goals {
            assert_eq!(
                parse_entailment(&goal.entailment.to_string(), &file.signature),
                Ok(goal.entailment),
                "seed {seed}"
            );
        }
    }
}
