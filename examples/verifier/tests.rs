//! The programs verify, and their broken versions are refused at the right line.

use crate::ast::Problem;
use crate::verify;
use std::fs;
use std::path::Path;

/// The name and text of each program in `folder`.
fn programs(folder: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("examples/verifier")
        .join(folder);
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths
        .map(|path| {
            (
                path.display().to_string(),
                fs::read_to_string(path).unwrap(),
            )
        })
        .collect();
    assert!(!programs.is_empty());
    programs
}

fn problems(source: &str, use_z3: bool) -> Vec<Problem> {
    verify(source, use_z3).unwrap_or_else(|problem| vec![problem])
}

#[test]
fn the_programs_verify() {
    for (name, source) in programs("programs") {
        let found = problems(&source, name.ends_with("square.c"));
        assert!(found.is_empty(), "{name}: {found:#?}");
    }
}

#[test]
fn an_open_obligation_is_reported() {
    let found = problems(include_str!("programs/square.c"), false);
    let [
        Problem {
            line: 8,
            obligation: Some(open),
            ..
        },
    ] = &found[..]
    else {
        panic!("{found:?}")
    };
    assert_eq!(**open, "emp |- n <= n * n".parse().unwrap());
}

/// Each has one line with the comment `// error: MESSAGE`. Not even z3 can save it.
#[test]
fn the_broken_programs_are_refused_at_the_marked_line() {
    for (name, source) in programs("broken") {
        let marked = source
            .lines()
            .zip(1..)
            .find_map(|(text, line)| Some((line, text.split_once("// error: ")?.1)));
        let (line, message) = marked.unwrap();
        let found = problems(&source, true);
        assert!(!found.is_empty(), "{name} was verified");
        assert!(
            found
                .iter()
                .all(|it| it.line == line && it.message.starts_with(message)),
            "{name}: {found:#?}"
        );
    }
}

#[test]
fn a_counterexample_is_shown_at_the_failing_line() {
    let (source, mut out) = (include_str!("broken/leak.c"), Vec::new());
    crate::report(&mut out, "leak.c", source, &problems(source, false)[0]).unwrap();
    let text = String::from_utf8(out).unwrap();
    let (_, picture) = text.split_once("counterexample:").expect(&text);
    assert!(
        text.starts_with("leak.c:11:") && picture.contains("next ->"),
        "{text}"
    );
}

/// The contracts are tight enough that every statement matters.
#[test]
fn no_program_verifies_with_a_statement_missing() {
    let mut mutants = 0;
    for (name, source) in programs("programs")
        .into_iter()
        .filter(|(name, _)| !name.ends_with("square.c"))
    {
        for (index, line) in source.lines().enumerate() {
            // Without a step the loop runs for ever, which a contract does not forbid.
            let steps = [
                "i = i + 1;",
                "last = last->next;",
                "lo = mid + 1;",
                "hi = mid;",
                "return mid;",
            ];
            let is_step = steps.contains(&line.trim());
            if line.starts_with("    ") && line.ends_with(';') && !is_step {
                let mut lines: Vec<&str> = source.lines().collect();
                lines[index] = "{}";
                assert!(
                    !problems(&lines.join("\n"), false).is_empty(),
                    "{name} without `{line}`"
                );
                mutants += 1;
            }
        }
    }
    assert!(mutants > 30);
}

#[test]
fn mistakes_in_a_program_have_a_line() {
    let function =
        |body: &str| format!("int f(int x)\n//@ requires emp\n//@ ensures emp\n{{ {body}\n}}");
    for (source, line, cause) in [
        (String::new(), 1, "no function"),
        (
            "\n//@ use nowhere;\n".to_owned(),
            2,
            "unknown library `nowhere`",
        ),
        ("\n/* open".to_owned(), 2, "unclosed comment"),
        (
            "void f()\n/*@ requires\n missing(1) */\n//@ ensures emp\n{}".to_owned(),
            3,
            "`missing`",
        ),
        (function("return y;"), 4, "`y` is not declared"),
        (
            function("int x = 1; return x;"),
            4,
            "`x` is already declared",
        ),
        (function("return g(x);"), 4, "no function `g`"),
        (function("return x < 1;"), 4, "a comparison"),
        (function("while (x) {}"), 4, "expected `//@ invariant ...`"),
        (function("x = 1;"), 5, "does not fit the function's type"),
        (function(&"(".repeat(100_000)), 4, "nested too deeply"),
    ] {
        let found = problems(&source, false);
        assert!(
            found[0].line == line && found[0].message.contains(cause),
            "{cause}: {found:?}"
        );
    }
}
