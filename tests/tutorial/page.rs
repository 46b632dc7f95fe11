//! Reads a page as steps. What a block means is decided by the words that its reader sees.
//!
//! | The block | The step |
//! |---|---|
//! | `console` | Each `$` command succeeds and prints what follows it. |
//! | `console fails` | The same, but the command fails. |
//! | `diff`, after "`FILE`:" | Changes the one place in the file that fits. |
//! | after "in `FILE`:" | Is the whole file. |
//! | after "the end of `FILE`:" | Goes at its end. |
//! | after "from `FILE`:" | Is already in the file. |
//!
//! Any other block is an error, so nothing on the page goes untested.

pub struct Step {
    pub line: usize,
    pub action: Action,
}

pub enum Action {
    Run {
        command: String,
        shown: String,
        fails: bool,
    },
    File {
        path: String,
        edit: Edit,
    },
}

pub enum Edit {
    Write(String),
    Append(String),
    Replace { old: String, new: String },
    Quote(String),
}

pub fn steps(page: &str) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut words = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((line, text)) = lines.next() {
        let Some(language) = text.trim_start().strip_prefix("```") else {
            words.extend(text.split_whitespace());
            continue;
        };
        let block: Vec<(usize, &str)> = lines
            .by_ref()
            .take_while(|(_, text)| *text != "```")
            .collect();
        match language {
            "console" | "console fails" => steps.extend(commands(&block, language != "console")),
            _ => {
                let action = file(&words.join(" "), language, &block).unwrap_or_else(|| {
                    panic!("line {line}: the text does not say where this goes")
                });
                steps.push(Step { line, action });
            }
        }
        words.clear();
    }
    steps
}

fn commands(block: &[(usize, &str)], fails: bool) -> impl Iterator<Item = Step> {
    let transcripts = block.chunk_by(|_, (_, next)| !next.starts_with("$ "));
    transcripts.map(move |transcript| {
        let (line, prompt) = transcript[0];
        let command = prompt
            .strip_prefix("$ ")
            .unwrap_or_else(|| panic!("line {line}: no `$`"));
        let action = Action::Run {
            command: command.to_owned(),
            shown: join(transcript[1..].iter().map(|(_, text)| *text)),
            fails,
        };
        Step { line, action }
    })
}

fn file(prose: &str, language: &str, block: &[(usize, &str)]) -> Option<Action> {
    let (lead, path) = prose.strip_suffix("`:")?.rsplit_once(" `")?;
    let lines = || block.iter().map(|(_, text)| *text);
    let without = |sign: char| {
        let kept = lines().filter(|text| !text.starts_with(sign));
        join(kept.map(|text| text.get(1..).unwrap_or_default()))
    };
    let edit = if language == "diff" {
        Edit::Replace {
            old: without('+'),
            new: without('-'),
        }
    } else if lead.ends_with(" in") {
        Edit::Write(join(lines()))
    } else if lead.ends_with(" the end of") {
        Edit::Append(join(lines()))
    } else if lead.ends_with(" from") {
        Edit::Quote(join(lines()))
    } else {
        return None;
    };
    Some(Action::File {
        path: path.to_owned(),
        edit,
    })
}

fn join<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.flat_map(|line| [line, "\n"]).collect()
}
