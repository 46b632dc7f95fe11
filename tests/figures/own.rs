//! Coverage of the projects that define their own predicates, with no strategy written.

use crate::{Row, data, manifest};
use fastrand::Rng;
use std::collections::HashMap;
use stellis::{GoalFile, Status};

/// [proved, purified, stuck, limit] among the goals that QCP proves, and among the others.
fn tally(prefix: &str, rewrite: impl Fn(&str) -> String) -> [[usize; 4]; 2] {
    let rows: Vec<Row> = manifest("projects");
    let rows = Vec::from_iter(rows.iter().filter(|row| row["file"].starts_with(prefix)));
    let (folder, mut counts) = (tempfile::TempDir::new().unwrap(), [[0; 4]; 2]);
    for rows in rows.chunk_by(|a, b| a["file"] == b["file"]) {
        let text = std::fs::read_to_string(data("projects").join(&rows[0]["file"])).unwrap();
        let path = folder.path().join("goals.sl");
        std::fs::write(&path, rewrite(&text)).unwrap();
        let file = GoalFile::read(&path).unwrap();
        assert!(file.errors().is_empty(), "{:?}", file.errors());
        for row in rows {
            let goal = file.goals().iter().find(|goal| goal.name() == row["goal"]);
            let status = stellis::purify(goal.unwrap().entailment()).status();
            assert!(
                status != Status::Proved || row["refuted"] != "yes",
                "{row:?}"
            );
            let statuses = [
                Status::Proved,
                Status::Purified,
                Status::Stuck,
                Status::Limit,
            ];
            let column = statuses.iter().position(|it| *it == status).unwrap();
            counts[usize::from(row["reference"] != "proved")][column] += 1;
        }
    }
    counts
}

/// The pieces of `text` between its commas that are in no bracket, up to the `)` that closes it.
fn arguments(text: &str) -> (Vec<&str>, &str) {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, sign) in text.char_indices() {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        if depth < 0 || depth == 0 && sign == ',' {
            pieces.push(text[std::mem::replace(&mut start, at + 1)..at].trim());
        }
        if depth < 0 {
            break;
        }
    }
    (pieces, &text[start..])
}

/// `text` with a new name and argument order for each of `predicates`, and new names for fields.
fn rewritten(mut text: &str, predicates: &HashMap<&str, u64>) -> String {
    let mut out = String::new();
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(start) = text.find(is_letter) {
        let end = start + text[start..].find(|c| !is_letter(c)).unwrap();
        let (word, rest) = (&text[start..end], &text[end..]);
        out += &text[..start];
        text = rest;
        match (predicates.get(word), rest.strip_prefix('(')) {
            (Some(&seed), Some(inside)) => {
                let (mut args, rest) = arguments(inside);
                Rng::with_seed(seed).shuffle(&mut args);
                out += &format!(
                    "pred{seed}({})",
                    rewritten(&(args.join(", ") + " "), predicates)
                );
                text = rest;
            }
            (None, Some(inside)) if word == "field_addr" => {
                let (args, rest) = arguments(inside);
                let object = rewritten(&format!("{} ", args[0]), predicates);
                out += &format!("field_addr({object}, {})", disguised(args[1]));
                text = rest;
            }
            _ if word == "field" && out.ends_with('\n') => {
                let (fields, rest) = rest.split_once(';').unwrap();
                let fields = Vec::from_iter(fields.split(',').rev().map(|it| disguised(it.trim())));
                out += &format!("field {};", fields.join(", "));
                text = rest;
            }
            _ => out += word,
        }
    }
    out + text
}

fn disguised(field: &str) -> String {
    format!("m_{}", String::from_iter(field.chars().rev()))
}

/// The same file with its predicates in another order, and all that `rewritten` changes.
fn shuffled(text: &str, rng: &mut Rng) -> String {
    let (declarations, goals) = text.split_at(text.find("\ngoal ").unwrap() + 1);
    let items = declarations.split_inclusive(";\n");
    let (mut spatial, others): (Vec<_>, Vec<_>) = items.partition(|it| it.starts_with("spatial "));
    rng.shuffle(&mut spatial);
    let names = spatial
        .iter()
        .map(|it| it["spatial ".len()..].split('(').next().unwrap());
    let predicates = names.map(|name| (name, rng.u64(..))).collect();
    rewritten(&(others.concat() + &spatial.concat() + goals), &predicates)
}

const OWN: [[usize; 4]; 2] = [[361, 10, 1, 0], [114, 83, 5, 0]];

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_with_their_own_predicates_are_as_documented() {
    let tallies = ["own/", "rich/own_"].map(|prefix| tally(prefix, str::to_owned));
    assert_eq!(tallies, [OWN, [[26, 0, 0, 0], [21, 9, 0, 0]]]);
}

#[test]
#[ignore = "needs ../shared/projects"]
fn projects_do_as_well_with_names_and_orders_shuffled() {
    let shuffles =
        [1, 2, 3].map(|seed| tally("own/", |text| shuffled(text, &mut Rng::with_seed(seed))));
    assert_eq!(shuffles, [OWN; 3]);
}
