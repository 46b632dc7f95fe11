//! What little of Rocq's syntax a build needs: the modules that a file requires, and its lemma names.

/// The logical path of a project's file, below `Stellis`: `proofs/a/b.v` is `a.b`.
pub(super) fn logical_path(path: &str) -> String {
    let below = path.split_once('/').map_or(path, |(_, rest)| rest);
    below.strip_suffix(".v").unwrap_or(below).replace('/', ".")
}

/// `source` with its comments and strings blanked out. Lines keep their numbers.
fn code(source: &str) -> String {
    let mut out = String::with_capacity(source.len());
    let (mut depth, mut quoted) = (0, false);
    let mut chars = source.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '"' => quoted = !quoted,
            '(' if !quoted && chars.next_if_eq(&'*').is_some() => depth += 1,
            '*' if !quoted && depth > 0 && chars.next_if_eq(&')').is_some() => depth -= 1,
            _ if c == '\n' || depth == 0 && !quoted => {
                out.push(c);
                continue;
            }
            _ => {}
        }
        out.push(' ');
    }
    out
}

/// The logical paths, below `Stellis`, of the modules that `source` may require from the project.
pub(super) fn required(source: &str) -> Vec<String> {
    let code = code(source);
    let words: Vec<&str> = code.split_whitespace().collect();
    let mut modules = Vec::new();
    for at in (0..words.len()).filter(|&at| words[at] == "Require") {
        let prefix = match words[..at] {
            [.., "From", prefix] => format!("{prefix}."),
            _ => String::new(),
        };
        for word in &words[at + 1..] {
            let full = format!("{prefix}{}", word.trim_end_matches('.'));
            if !matches!(*word, "Import" | "Export" | ".") {
                modules.extend(full.strip_prefix("Stellis.").map(str::to_owned));
            }
            if word.ends_with('.') {
                break;
            }
        }
    }
    modules
}

/// The name of the last lemma or definition that starts on or before `line`, counted from 1.
pub(super) fn item_at(source: &str, line: usize) -> Option<String> {
    const COMMANDS: [&str; 7] = [
        "Lemma",
        "Theorem",
        "Corollary",
        "Fact",
        "Example",
        "Definition",
        "Fixpoint",
    ];
    let code = code(source);
    let words: Vec<&str> = code
        .lines()
        .take(line)
        .flat_map(str::split_whitespace)
        .collect();
    let start = words.iter().rposition(|word| COMMANDS.contains(word))?;
    // An error after the item has ended is not its own.
    let ended = (code.lines().take(line.saturating_sub(1)))
        .flat_map(str::split_whitespace)
        .skip(start)
        .any(|word| {
            matches!(
                word,
                "Qed." | "Defined." | "Abort." | "Admitted." | "Goal" | "Ltac" | "End"
            )
        });
    let name = words.get(start + 1)?.split([':', '(', '{']).next()?;
    (!ended).then(|| name.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_requires_outside_comments() {
        let source = "(* From Stellis Require a. (* \"*)\" *) *) From Coq Require List.\n\
                      From Stellis\n Require b c.d . Require Stellis.e.\nFrom Stellis.f Require g.";
        assert_eq!(required(source), ["b", "c.d", "e", "f.g"]);
    }

    #[test]
    fn names_the_lemma_around_a_line() {
        let source =
            "Lemma a: True.\nProof. auto. Qed.\nCheck x.\n(* Lemma c *) Theorem b : True.\nfail.";
        let items: Vec<_> = (1..=5).map(|line| item_at(source, line)).collect();
        let names: Vec<_> = items.iter().map(Option::as_deref).collect();
        assert_eq!(names, [Some("a"), Some("a"), None, Some("b"), Some("b")]);
    }
}
