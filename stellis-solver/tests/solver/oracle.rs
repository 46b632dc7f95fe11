//! Random queries, compared with z3.

use crate::query::Query;
use crate::random::{Family, Generator};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use stellis_syntax::{Int, Op, Term};

const PRELUDE: &str = "
    (declare-datatype Tree ((leaf) (node (left Tree) (key Int) (right Tree))))
    (declare-datatype Ints ((Nil) (Cons (first Int) (rest Ints))))
    (declare-fun f (Int) Int) (declare-fun g (Int Int) Int) (declare-fun P (Int) Bool)
    (declare-const x Int) (declare-const y Int) (declare-const z Int)
    (declare-const u Int) (declare-const v Int)
    (declare-const s Tree) (declare-const t Tree) (declare-const r Tree)
    (declare-const l Ints) (declare-const m Ints) (declare-const n Ints)
    (set-option :rlimit 200000)
";

/// One incremental z3 process.
struct Z3 {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Z3 {
    fn start() -> Z3 {
        let mut command = Command::new("z3");
        command
            .arg("-in")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut process = command.spawn().expect("these tests need z3 on the PATH");
        process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(PRELUDE.as_bytes())
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        Z3 { process, answers }
    }

    /// Whether the goal follows from the facts, if z3 can tell.
    fn valid(&mut self, facts: &[Term], goal: &Term) -> Option<bool> {
        let facts: String = facts
            .iter()
            .map(|fact| format!("(assert {})", smt(fact)))
            .collect();
        let script = format!(
            "(push){facts}(assert (not {}))(check-sat)(pop)\n",
            smt(goal)
        );
        self.process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(script.as_bytes())
            .unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        match answer.trim() {
            "unsat" => Some(true),
            "sat" => Some(false),
            "unknown" => None,
            other => panic!("z3 says {other:?} to {script}"),
        }
    }
}

impl Drop for Z3 {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        self.process.wait().unwrap();
    }
}

fn smt(term: &Term) -> String {
    let head = match term.op() {
        Op::Var(name) => name.as_str(),
        Op::Symbol(symbol) => symbol.id.name.as_str(),
        Op::Int(value) if *value < Int::ZERO => return format!("(- {})", -value),
        Op::Int(value) => return value.to_string(),
        Op::Add => "+",
        Op::Sub | Op::Neg => "-",
        Op::Mul => "*",
        Op::Nil => "Nil",
        Op::Cons => "Cons",
        Op::Eq | Op::Iff => "=",
        Op::Ne => "distinct",
        Op::Lt => "<",
        Op::Le => "<=",
        Op::Not => "not",
        Op::And => "and",
        Op::Or => "or",
        Op::Implies => "=>",
        other => panic!("the generator does not make {other:?}"),
    };
    let args: String = term
        .args()
        .iter()
        .map(|arg| format!(" {}", smt(arg)))
        .collect();
    if args.is_empty() {
        head.to_string()
    } else {
        format!("({head}{args})")
    }
}

/// Asks one solver three goals for each set of facts, so that earlier queries could leave a mark.
fn compare(family: Family, sets: u64) {
    let mut z3 = Z3::start();
    let (mut valid, mut missed) = (0, Vec::new());
    for seed in 0..sets {
        let text = Generator::new(family, seed).query(3);
        let mut query = Query::new(&text);
        let mut solver = query.solver();
        for (&goal, term) in query.goals.iter().zip(&query.entailment.right) {
            let proved = solver.prove(&mut query.arena, goal).is_some();
            let truth = z3.valid(&query.entailment.left, term);
            assert!(
                !proved || truth != Some(false),
                "z3 refutes {term} in {text}"
            );
            if truth == Some(true) {
                valid += 1;
                missed.extend((!proved).then(|| format!("{term} in {text}")));
            }
        }
    }
    println!(
        "{family:?}: {} queries, {valid} valid, {} of those unknown",
        3 * sets,
        missed.len()
    );
    assert!(valid as u64 > sets / 4, "too few valid queries: {valid}");
    assert!(
        missed.len() * 100 < valid,
        "{} of {valid}: {missed:#?}",
        missed.len()
    );
}

#[test]
fn sparse_arithmetic() {
    compare(Family::Sparse, 600);
}

#[test]
fn dense_arithmetic() {
    compare(Family::Dense, 600);
}

#[test]
fn connectives() {
    compare(Family::Boolean, 400);
}

#[test]
fn functions() {
    compare(Family::Functions, 500);
}

#[test]
fn constructors() {
    compare(Family::Constructors, 300);
}
