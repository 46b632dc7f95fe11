//! Stored goal files are still read, and no valid goal does worse.

use crate::here;
use std::collections::HashMap;
use stellis::{GoalFile, Status};

#[test]
fn statuses_only_improve() {
    let table = std::fs::read_to_string(here("goals/statuses.tsv")).unwrap();
    let mut files = HashMap::new();
    let mut worse = Vec::new();
    for row in table.lines() {
        let [path, name, released] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let read = || GoalFile::read(here("goals").join(path)).unwrap();
        let file = files.entry(path).or_insert_with(read);
        assert!(file.errors().is_empty(), "{:?}", file.errors());
        let goal = file
            .goals()
            .iter()
            .find(|goal| goal.name() == name)
            .unwrap();
        let outcome = stellis::purify(goal.entailment());
        let status = outcome.status();
        let holds = match released {
            _ if path.starts_with("invalid/") => status != Status::Proved,
            "proved" => status == Status::Proved,
            "purified" => status.is_pure(),
            _ => status != Status::Limit,
        };
        if !holds {
            worse.push(format!("{path}: {name} was {released}, and is {status}"));
        }
        let residual = outcome.residual();
        let parsed = residual.signature().parse_entailment(&residual.to_string());
        assert_eq!(parsed.as_ref(), Ok(&residual), "{path}: {name}");
    }
    assert!(files.len() > 20 && worse.is_empty(), "{}", worse.join("\n"));
}
