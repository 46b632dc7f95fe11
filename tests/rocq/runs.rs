//! Runs that meet each other, a signal, or a Rocq that behaves differently.

use crate::sandbox::{CELL, Run, Sandbox};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};
use stellis::{CertificateStatus, Certificates};

/// A goal that no cache has seen.
fn new_goal(name: &str) -> String {
    let n = fastrand::u64(..);
    format!("goal {name}: data_at(p, {n}) |- exists v, data_at(p, v);")
}

/// A `PATH` with a script in front of each of `programs`. `$real` is the one that it hides.
fn wrap(sandbox: &Sandbox, programs: &[&str], script: &str) -> String {
    let path = env::var("PATH").unwrap();
    for program in programs {
        let file = format!("bin/{program}");
        sandbox.write(
            &file,
            &format!("#!/bin/sh\nPATH='{path}' real={program}\n{script}\n"),
        );
        fs::set_permissions(sandbox.path(&file), fs::Permissions::from_mode(0o755)).unwrap();
    }
    format!("{}:{path}", sandbox.path("bin").display())
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(600), "waited in vain");
        thread::sleep(Duration::from_millis(20));
    }
}

#[test]
fn rocq_sees_the_theorem_of_each_run_on_one_folder() {
    let sandbox = Sandbox::with(&[
        ("a/g.sl", &new_goal("first")),
        ("b/g.sl", &new_goal("second")),
    ]);
    // It notes the theorems that it is given.
    let script = format!(
        "for file; do case $file in certificates/*.v)
           grep -h ^Theorem $file >> '{0}/seen';;
         esac; done; exec $real \"$@\"",
        sandbox.path("").display()
    );
    let mut commands =
        ["a", "b"].map(|input| sandbox.command(&format!("certify {input} --out out")));
    let path = wrap(&sandbox, &["coqc"], &script);
    thread::scope(|scope| {
        for command in &mut commands {
            scope.spawn(|| {
                Run::of(command.env("PATH", &path)).expect(0, &["1 checked"]);
            });
        }
    });
    let seen = sandbox.read("seen");
    assert!(
        seen.contains("first'") && seen.contains("second'"),
        "{seen}"
    );
}

#[test]
fn threads_may_share_a_folder() {
    let sandbox = Sandbox::with(&[]);
    let check = |value: u64| {
        let goal = format!("data_at(p, {value}) |- exists v, data_at(p, v)");
        let mut certificates = Certificates::new();
        certificates.add(
            "g",
            &format!("g{value}"),
            &stellis::purify(&goal.parse().unwrap()),
        );
        let reports = certificates.check(sandbox.path("out")).unwrap();
        assert_eq!(
            reports[0].status(),
            CertificateStatus::Checked,
            "{}",
            reports[0]
        );
    };
    thread::scope(|scope| (1..=3).for_each(|value| drop(scope.spawn(move || check(value)))));
    // The source and its compiled form are those of one run.
    let source = sandbox.read("out/certificates/g_certificates.v");
    let product = fs::read(sandbox.path("out/certificates/g_certificates.vo")).unwrap();
    for name in (1..=3).map(|value| format!("g{value}'certificate")) {
        assert_eq!(
            source.contains(&name),
            String::from_utf8_lossy(&product).contains(&name)
        );
    }
}

#[test]
fn a_change_to_an_installed_library_is_noticed() {
    let strategy = "strategy s { priority: 0 left: data_at(?p, 1)
        action: left_erase(data_at(p, 1)); left_add(data_at(p, 1 + 0)); }";
    let proofs =
        "From Stellis Require Import Tactics g_conditions. From Other Require Import lemmas.
        Lemma s_sound {SL : SepLogic} : s'condition. Proof. pose trusted. finish. Qed.";
    let sandbox = Sandbox::with(&[("g.sl", strategy), ("out/proofs/g_proofs.v", proofs)]);
    for (proof, status, verdict) in [
        ("Proof. split. Qed", 0, "g: 1 of 1"),
        ("Admitted", 1, "g: 0 of 1"),
    ] {
        sandbox.write(
            "lib/Other/lemmas.v",
            &format!("Lemma trusted : True. {proof}."),
        );
        let mut coqc = Command::new("coqc");
        coqc.args(["-Q", "Other", "Other", "Other/lemmas.v"])
            .current_dir(sandbox.path("lib"));
        Run::of(&mut coqc).expect(0, &[]);
        let mut command = sandbox.command("rocq g.sl --out out");
        Run::of(command.env("COQPATH", sandbox.path("lib"))).expect(status, &[verdict]);
    }
}

#[test]
fn line_ends_in_the_output_of_rocq_do_not_matter() {
    let strategy = |name: &str| {
        format!(
            "strategy {name} {{ priority: 0 left: data_at(?p, {0})
             action: left_erase(data_at(p, {0})); left_add(data_at(p, {0} + 0)); }}",
            fastrand::u64(..)
        )
    };
    let proofs = "From Stellis Require Import Tactics g_conditions.\r
        Section Proofs. Context {SL : SepLogic}.\r
        Lemma a_sound : a'condition. Admitted.\r
        Lemma b_sound : b'condition. Proof. fail. Qed.\r
        Lemma c_sound : c'condition. Proof. finish. Qed.\r
        End Proofs.\r\n";
    let strategies = ["a", "b", "c"].map(strategy).concat();
    let sandbox = Sandbox::with(&[("g.sl", &strategies), ("out/proofs/g_proofs.v", proofs)]);
    let script = "out=$($real \"$@\" 2> err$$); status=$?
        printf '%s\\n' \"$out\" | awk '{ printf \"%s\\r\\n\", $0 }'
        awk '{ printf \"%s\\r\\n\", $0 }' err$$ >&2; exit $status";
    let mut command = sandbox.command("rocq g.sl --out out");
    command.env(
        "PATH",
        wrap(&sandbox, &["coqc", "coqdep", "coqtop"], script),
    );
    let parts = [
        "g: 1 of 3 proved",
        "rests on `g_proofs.a_sound`,",
        "g_proofs.v:4, in `b_sound`",
    ];
    assert!(!Run::of(&mut command).expect(1, &parts).1.contains('\r'));
}

#[test]
fn no_rocq_is_left_running_after_a_signal() {
    for signal in ["TERM", "KILL"] {
        let sandbox = Sandbox::with(&[("g.sl", CELL)]);
        let mut command = sandbox.command("certify g.sl --out out");
        // What the compiler has started must stop too. It holds a pipe open for as long as it lives.
        let script = format!(
            "case $1 in -Q) (touch '{0}/started'; exec sleep 900) > '{0}/pipe';; esac; exec $real \"$@\"",
            sandbox.path("").display()
        );
        command.env("PATH", wrap(&sandbox, &["coqc"], &script));
        assert!(
            Command::new("mkfifo")
                .arg(sandbox.path("pipe"))
                .status()
                .unwrap()
                .success()
        );
        let pipe = sandbox.path("pipe");
        let reader = thread::spawn(move || fs::read(pipe).unwrap());
        command.env("STELLIS_ROCQ_CACHE", "").stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        wait_until(|| sandbox.path("started").exists());
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        child.wait().unwrap();
        wait_until(|| reader.is_finished());
    }
}

#[test]
fn projects_share_a_cache_in_the_home_folder_unless_others_can_write_to_it() {
    let sandbox = Sandbox::with(&[("g.sl", CELL)]);
    // A stand-in makes an empty cache cheap. It writes the file after `-o`, which comes last.
    let script = "case $1 in -Q) for last; do :; done; echo $last > $last
        echo 'Closed under the global context';; *) exec $real \"$@\";; esac";
    let path = wrap(&sandbox, &["coqc"], script);
    let certify = |out: &str| {
        let mut command = sandbox.command(&format!("certify g.sl --out {out}"));
        command.env("PATH", &path);
        command
            .env_remove("STELLIS_ROCQ_CACHE")
            .env("XDG_CACHE_HOME", sandbox.path("home"));
        Run::of(&mut command).expect(0, &[]).1.clone()
    };
    // Two projects at once compile each file once between them.
    let first = thread::scope(|scope| {
        let other = scope.spawn(|| certify("other"));
        certify("first") + &other.join().unwrap()
    });
    assert_eq!(first.matches("] theory/Logic.v").count(), 1, "{first}");
    assert!(!first.contains("Heap.v"), "{first}");
    assert!(!certify("second").contains("] "));
    let cache = sandbox.path("home/stellis/rocq");
    assert_eq!(
        cache.metadata().unwrap().permissions().mode() & 0o777,
        0o700
    );
    fs::set_permissions(cache, fs::Permissions::from_mode(0o777)).unwrap();
    assert!(certify("third").contains("] theory/Logic.v"));
}
