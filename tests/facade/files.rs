//! Goal files as people save them, and inputs that are not goal files at all.

use crate::program::Sandbox;
use std::io::{BufRead, BufReader};

const CLEAN: &str = "// Caf\u{e9}\ngoal one: data_at(p, 1) |- exists v, v < n && data_at(p, v);\n\
                     // More\ngoal two: x \u{2260} 0 \u{22a2} 0 \u{2260} x;\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_result() {
    let sandbox = Sandbox::new();
    let result = |bytes: &[u8]| {
        sandbox.write("f.sl", bytes);
        sandbox.run("purify f.sl --trace")
    };
    let clean = result(CLEAN.as_bytes());
    assert!(
        clean.code == 0 && clean.out.ends_with("2 goals: 1 proved, 1 purified\n"),
        "{clean:?}"
    );
    let marked = format!("\u{feff}{CLEAN}");
    let variants: [(&str, Vec<u8>); 13] = [
        ("byte-order mark", marked.clone().into()),
        ("joined files", CLEAN.replace("//", "\u{feff}//").into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 unmarked", utf16(CLEAN, u16::to_le_bytes)),
        (
            "UTF-32",
            marked
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
        ),
        ("CRLF", CLEAN.replace('\n', "\r\n").into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("tabs", CLEAN.replace(' ', "\t").into()),
        ("no-break spaces", CLEAN.replace(' ', "\u{a0}").into()),
        ("no final newline", CLEAN.trim_end().into()),
        ("Ctrl-Z", format!("{CLEAN}\u{1a}").into()),
        (
            "code pages",
            [b"// Caf\xe9\n/* \x95\x5c\x8e\xa6 \xe9*/", CLEAN.as_bytes()].concat(),
        ),
    ];
    for (name, bytes) in variants {
        assert_eq!(result(&bytes), clean, "{name}");
    }
}

#[test]
fn what_is_not_a_goal_file_gets_a_clear_message() {
    let sandbox = Sandbox::new();
    let inputs: [(&[u8], &str); 8] = [
        (b"", "f.sl: the file is empty"),
        (b"\xef\xbb\xbf\r\n", "f.sl: the file is empty"),
        (b"// nothing\nsort s;", "f.sl: the file has no goal"),
        (
            b"int a; int b; int main() { return 0; }",
            "f.sl: the file has no goal",
        ),
        (b"%PDF-1.7\n", "f.sl: this is a PDF document"),
        (b"\x7fELF\x02\x01\0\0\x01", "f.sl: this is a binary file"),
        (b"goal g: caf\xe9 == 1 |- emp;", "not valid UTF-8"),
        (
            b"use nowhere; goal g: far(1) |- emp;",
            "unknown library `nowhere`",
        ),
    ];
    for (bytes, cause) in inputs {
        sandbox.write("f.sl", bytes);
        let run = sandbox.run("purify f.sl");
        run.assert_refused(cause);
        assert!(run.err.matches("error:").count() <= 2, "{}", run.err);
    }
    std::fs::create_dir(sandbox.path("bare")).unwrap();
    sandbox
        .run("purify bare")
        .assert_refused("bare: the directory has no `.sl` file");
    std::fs::File::create(sandbox.path("huge.sl"))
        .unwrap()
        .set_len(1 << 33)
        .unwrap();
    sandbox
        .run("purify huge.sl")
        .assert_refused("larger than the limit of 64 MiB");
}

#[test]
fn a_bad_file_or_goal_loses_no_other_result() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.sl",
        "goal first: emp |- emp;\r\ngoal bad: data_at(p, nil) |- emp;\r\ngoal last: emp |- emp;",
    );
    sandbox.write("b.sl", b"\x89PNG\0\0\x01");
    sandbox.write("c.sl", CLEAN);
    let run = sandbox.run("purify a.sl b.sl missing.sl c.sl --json");
    assert_eq!(run.column("goal"), ["first", "last", "one", "two"]);
    for cause in [
        "a.sl:2:22",
        "goal bad: data_at(p, nil) |- emp;\n",
        "b.sl: ",
        "missing.sl: ",
    ] {
        run.assert_refused(cause);
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let goals: String = (0..300)
        .map(|n| format!("goal g{n}: 1 |- emp;\n"))
        .collect();
    let run = Sandbox::new().feed("purify -", &goals);
    run.assert_refused("250 more errors, not shown");
    assert_eq!(run.out, "<stdin>: 300 goals: 300 with errors\n");
}

#[cfg(unix)]
#[test]
fn directories_are_walked_once_and_in_order() {
    use std::os::unix::fs::symlink;
    let sandbox = Sandbox::new();
    for name in ["in/b.sl", "in/a/z.SL", "elsewhere/c.sl"] {
        sandbox.write(name, "goal g: emp |- emp;");
    }
    for name in ["in/notes.txt", "in/._b.sl", "in/.git/x.sl"] {
        sandbox.write(name, "\0junk");
    }
    let links = [
        ("..", "in/a/up"),
        ("a", "in/again"),
        ("../elsewhere", "in/out"),
        ("self", "in/self"),
        ("gone", "in/.#b.sl"),
    ];
    for (target, link) in links {
        symlink(target, sandbox.path(link)).unwrap();
    }
    let run = sandbox.run("purify in --json");
    assert_eq!(run.column("file"), ["in/a/z.SL", "in/b.sl", "in/out/c.sl"]);
    assert_eq!((run.code, &run.err[..]), (0, ""));
    symlink("gone", sandbox.path("in/broken.sl")).unwrap();
    sandbox.run("purify in").assert_refused("in/broken.sl: ");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    let goals = (0..3000).map(|n| format!("goal g{n}: data_at(p, {n}) |- data_at(p, {n});\n"));
    sandbox.write("f.sl", goals.collect::<String>());
    for jobs in [1, 2] {
        let mut child = sandbox
            .command(&format!("purify f.sl --trace --jobs {jobs}"))
            .spawn()
            .unwrap();
        let first = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        assert!(first.starts_with("proved"));
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..])
        );
    }
}

#[test]
fn a_closed_pipe_hides_no_failure_and_loses_no_file() {
    let sandbox = Sandbox::new();
    let goals = "goal a: data_at(p, 1) |- emp; goal b: emp |- emp; goal c: emp |- emp;";
    sandbox.write("f.sl", goals);
    for command in [
        "purify f.sl",
        "purify f.sl --smt2 out",
        "certify f.sl --no-check --out project",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.command(command).stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(1), &b""[..]),
            "{command}"
        );
    }
    assert!(sandbox.path("out/f/c.smt2").is_file());
}

#[test]
fn a_non_breaking_space_may_be_in_a_legacy_code_page() {
    let sandbox = Sandbox::new();
    sandbox.write("f.sl", b"// caf\xe9\ngoal\xa0g:\xa0\xa0emp |- emp;");
    assert_eq!(
        sandbox.run("purify f.sl --json").column("status"),
        ["proved"]
    );
}
