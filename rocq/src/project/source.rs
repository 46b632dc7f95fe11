//! The outline of a Rocq source: its sentences, and which of them make up one lemma.
//!
//! No verdict rests on this. A misreading can only make a file slower to build, or make Rocq reject
//! more of a file that has an error already.

use std::ops::Range;

/// The commands that must be followed by a proof.
const THEOREMS: &str = "Lemma Theorem Corollary Fact Remark Proposition Property Goal";

/// The commands that may be followed by one.
const DEFINITIONS: &str = "Definition Example Fixpoint CoFixpoint Instance Let Function Add Next";

const ENDS: &str = "Qed Defined Admitted Abort Save";

/// The commands without which the rest of a file means nothing.
const STRUCTURE: &str = "From Require Import Export Load Section Context Module End";

/// The words by which a file may read or write files that it does not `Require`.
const OUTSIDE: &str = "Load LoadPath Cd Redirect Extraction ML Dependency";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A command, with its proof if it has one.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// Its sentences, as bytes of the source.
    pub sentences: Vec<Range<usize>>,
    /// The name of the lemma or definition.
    pub name: Option<String>,
    /// Whether the rest of the file can do without it.
    pub is_optional: bool,
}

impl Block {
    pub fn range(&self) -> Range<usize> {
        self.sentences[0].start..self.sentences[self.sentences.len() - 1].end
    }
}

/// `source` with its comments and the insides of its strings blanked out, byte for byte.
fn code(source: &str) -> String {
    let mut out = String::with_capacity(source.len());
    let (mut depth, mut quoted) = (0, false);
    let mut chars = source.chars().peekable();
    while let Some(c) = chars.next() {
        let mut width = c.len_utf8();
        let mut shown = depth == 0 && !quoted && c != '\u{feff}';
        match c {
            '"' => (quoted, shown) = (!quoted, depth == 0),
            '(' if !quoted && chars.next_if_eq(&'*').is_some() => {
                (depth, width, shown) = (depth + 1, 2, false);
            }
            '*' if !quoted && depth > 0 && chars.next_if_eq(&')').is_some() => {
                (depth, width) = (depth - 1, 2);
            }
            _ => {}
        }
        match shown || c == '\n' {
            true => out.push(c),
            false => out.extend(std::iter::repeat_n(' ', width)),
        }
    }
    out
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'')
        .filter(|word| !word.is_empty())
}

/// Whether `word` occurs in `source`, outside comments and strings.
pub(super) fn mentions(source: &str, word: &str) -> bool {
    source.contains(word) && words(&code(source)).any(|found| found == word)
}

/// Whether `source` may touch files other than those that it requires.
pub(super) fn reaches_outside(source: &str) -> bool {
    words(&code(source)).any(|word| is_among(word, OUTSIDE))
}

/// The words of each sentence with `keyword`. For `Require` or `Load`, they include the stems of
/// the files that it names.
pub(super) fn words_with<'a>(source: &'a str, keyword: &str) -> Vec<&'a str> {
    let code = code(source);
    (sentences(&code).into_iter())
        .filter(|range| words(&code[range.clone()]).any(|word| word == keyword))
        .flat_map(|range| words(&source[range]))
        .collect()
}

/// A sentence ends with a full stop before a blank. `..` is a token of its own.
fn sentences(code: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut start = 0;
    let stops = (code.match_indices('.').map(|(at, _)| at + 1)).filter(|&end| {
        let (before, after) = code.split_at(end);
        after.chars().next().is_none_or(char::is_whitespace)
            && (!before.ends_with("..") || before.ends_with("..."))
    });
    for end in stops.chain([code.len()]) {
        let text = code[start..end].trim_start();
        if !text.is_empty() {
            found.push(end - text.len()..end);
        }
        start = end;
    }
    found
}

/// The words of a sentence from its command on, past any bullet or attribute.
fn command(sentence: &str) -> impl Iterator<Item = &str> {
    let rest = match sentence.strip_prefix("#[") {
        Some(attribute) => attribute.split_once(']').map_or("", |(_, rest)| rest),
        None => sentence,
    };
    words(rest).skip_while(|word| is_among(word, "Local Global Program Polymorphic Time"))
}

/// The blocks of `source`, in order. A proof that is never ended stops at the next statement.
pub(super) fn blocks(source: &str) -> Vec<Block> {
    let code = code(source);
    let sentences = sentences(&code);
    let word = |at: usize, n: usize| command(&code[sentences[at].clone()]).nth(n);
    let is = |at: usize, list: &str| word(at, 0).is_some_and(|word| is_among(word, list));
    let opens = |at: usize| is(at, THEOREMS) || is(at, DEFINITIONS);
    let mut blocks = Vec::new();
    let mut at = 0;
    while at < sentences.len() {
        let mut end = at + 1;
        if opens(at) {
            let stop = (end..sentences.len())
                .find(|&next| is(next, ENDS) || opens(next) || is(next, "Section Module End"));
            match stop {
                Some(last) if is(last, ENDS) => end = last + 1,
                _ if is(at, THEOREMS) => end = stop.unwrap_or(sentences.len()),
                _ => {}
            }
        }
        let is_named = opens(at) && !is(at, "Goal Add Next");
        blocks.push(Block {
            sentences: sentences[at..end].to_vec(),
            name: word(at, 1).filter(|_| is_named).map(str::to_owned),
            is_optional: !is(at, STRUCTURE),
        });
        at = end;
    }
    blocks
}

/// The line of byte `offset`, counted from 1.
pub(super) fn line_of(source: &str, offset: usize) -> usize {
    source[..offset].matches('\n').count() + 1
}

/// The index of the first of `blocks` that reaches `line`, if it starts on or before it.
pub(super) fn block_at(source: &str, blocks: &[Block], line: usize) -> Option<usize> {
    let at = blocks.partition_point(|block| line_of(source, block.range().end) < line);
    (line_of(source, blocks.get(at)?.range().start) <= line).then_some(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_a_command_with_its_proof() {
        let source = "\u{feff}From A.B Require C. (* Lemma é : \"*)\". *)\n\
            #[local] Lemma a: True.\nProof. split; [auto | idtac .. ]. { idtac \". \". } Qed.\n\
            Definition d := 1.5. Check d.\nTheorem b : True. auto.\n\
            Instance c : T. auto... Defined.\nEnd S.";
        let blocks = blocks(source);
        let outline: Vec<_> = (blocks.iter())
            .map(|it| (it.name.as_deref(), it.sentences.len(), it.is_optional))
            .collect();
        let expected = [
            (None, 1, false),
            (Some("a"), 5, true),
            (Some("d"), 1, true),
            (None, 1, true),
            (Some("b"), 2, true),
            (Some("c"), 3, true),
            (None, 1, false),
        ];
        assert_eq!(outline, expected);
        assert_eq!(&source[blocks[4].range()], "Theorem b : True. auto.");
        assert_eq!(block_at(source, &blocks, 3), Some(1));
    }

    #[test]
    fn comments_and_strings_are_not_code() {
        assert!(!reaches_outside(
            "(* Load it *) Check \"Load\". Check Loaded."
        ));
        assert!(reaches_outside("Time Load(* *)x."));
        assert_eq!(
            words_with("Check a. Load \"b/c\".", "Load"),
            ["Load", "b", "c"]
        );
    }
}
