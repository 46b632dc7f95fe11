//! Compiling what Rocq accepts of a proof file, so that one bad lemma does not hide the others.
//!
//! The compiler stops at the first error. Rocq's toplevel goes on, and undoes a `Load` that fails. So
//! one pass that loads each lemma on its own finds all that fail, and all that rest on those. A copy
//! of the file without them is then compiled. Nothing is assumed in their place.

use super::compiler::Complaint;
use super::error::Result;
use super::source::{self, Block};
use super::workspace::{Job, Workspace};
use std::collections::BTreeMap;

/// The most times that a copy is compiled. One is enough, unless a proof fails only now and then.
const ROUNDS: usize = 8;

/// What the toplevel is asked to look up, so that its answer marks a place in the output.
const MARK: &str = "the'mark'";

/// What became of a file with errors.
pub(super) struct Salvaged {
    /// What the rest of it printed; `None` if that does not compile either.
    pub output: Option<String>,
    /// What was left out, in order: the name of each lemma, and its error.
    pub dropped: Vec<(Option<String>, Complaint)>,
}

/// Leaves the `.vo` of what Rocq accepts of the file of `job`, whose first error is `first`.
pub(super) fn salvage(workspace: &Workspace, job: &Job, first: &Complaint) -> Result<Salvaged> {
    let text = String::from_utf8_lossy(workspace.source(&job.path));
    let blocks = source::blocks(&text);
    let culprit = |it: &Complaint| source::block_at(&text, &blocks, it.line?);
    let mut dropped = BTreeMap::new();
    // Rocq gives no line for a proof that is open at the end, and none can be found for a timeout.
    if first.line.is_some() || first.message.contains("pending proofs") {
        dropped = survey(workspace, job, &text, &blocks)?;
    }
    if dropped.is_empty() {
        dropped.extend(culprit(first).map(|block| (block, first.clone())));
    }
    // The compiler has the exact line.
    if let Some(same) = dropped
        .values_mut()
        .next()
        .filter(|it| it.message == first.message)
    {
        same.line = first.line.or(same.line);
    }

    let mut output = None;
    for _ in 0..ROUNDS {
        if dropped.is_empty() || dropped.keys().any(|&block| !blocks[block].is_optional) {
            break;
        }
        // Blanks keep the lines of the rest.
        let mut rest = text.as_bytes().to_vec();
        for &block in dropped.keys() {
            let bytes = rest[blocks[block].range()].iter_mut();
            bytes
                .filter(|byte| **byte != b'\n')
                .for_each(|byte| *byte = b' ');
        }
        let (place, copy) = (workspace.place(job.is_open), format!("rest/{}", job.path));
        workspace.write(&copy, &rest)?;
        let copy = format!("{}{copy}", place.prefix);
        match workspace.compiler.compile(place, &copy, &job.path)? {
            Ok(printed) => output = Some(printed),
            Err(next) => {
                if culprit(&next).is_some_and(|block| dropped.insert(block, next).is_none()) {
                    continue;
                }
            }
        }
        break;
    }
    let name = |(block, complaint): (usize, _)| (blocks[block].name.clone(), complaint);
    let dropped = dropped.into_iter().map(name).collect();
    Ok(Salvaged { output, dropped })
}

/// The error in each block that has one, by its index. Empty if there is no toplevel to ask.
fn survey(
    workspace: &Workspace,
    job: &Job,
    text: &str,
    blocks: &[Block],
) -> Result<BTreeMap<usize, Complaint>> {
    let place = workspace.place(job.is_open);
    let mut commands = String::new();
    for (index, block) in blocks.iter().enumerate() {
        // An error in a loaded file comes with no line, so each sentence announces its offset.
        let marked: String = (block.sentences.iter())
            .map(|it| format!("Locate {MARK}{}.\n{}\n", it.start, &text[it.clone()]))
            .collect();
        let path = format!("blocks/{}/block{index}.v", job.path);
        workspace.write(&path, marked.as_bytes())?;
        commands += &format!("Load \"./{}{path}\".\n", place.prefix);
    }
    commands += &format!("Locate {MARK}.\n");
    let said = (workspace.compiler.interact(place, &job.path, &commands)).unwrap_or_default();

    let mut errors = BTreeMap::new();
    for after in said.split(MARK).skip(1) {
        let offset = after.lines().next().and_then(|it| it.trim().parse().ok());
        // The last line is the start of the next mark's answer, and a prompt may come before it.
        let answer = after.rsplit_once('\n').map_or("", |(answer, _)| answer);
        if let Some(offset) = offset.filter(|&offset| text.is_char_boundary(offset))
            && let Some(mut complaint) = Complaint::find(answer)
        {
            let message = complaint
                .message
                .lines()
                .take_while(|line| !is_prompt(line));
            complaint.message = message.collect::<Vec<_>>().join("\n").trim().to_owned();
            complaint.line = Some(source::line_of(text, offset));
            let block = blocks.partition_point(|block| block.range().end <= offset);
            errors.extend((block < blocks.len()).then_some((block, complaint)));
        }
    }
    Ok(errors)
}

fn is_prompt(line: &str) -> bool {
    line.starts_with("Coq <") || line.starts_with("Rocq <")
}
