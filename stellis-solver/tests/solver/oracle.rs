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
    (declare-datatype Colour ((red) (black)))
    (declare-datatype Option ((none) (some (content Colour))))
    (declare-const c Colour) (declare-const d Colour)
    (declare-const o Option) (declare-const p Option)
    (declare-fun shade (Colour) Int)
    (define-fun or_else ((o Option) (d Colour)) Colour (ite (= o none) d (content o)))
    (define-fun tag ((t Tree)) Int (ite (= t leaf) 0 1))
    (define-fun div_floor ((a Int) (b Int)) Int
        (ite (= b 0) 0 (ite (< 0 b) (div a b) (div (- a) (- b)))))
    (define-fun mod_floor ((a Int) (b Int)) Int (- a (* b (div_floor a b))))
    (define-fun quot ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (<= 0 a) (div a b) (- (div (- a) b)))))
    (define-fun remainder ((a Int) (b Int)) Int (- a (* b (quot a b))))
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
        Op::Div => "quot",
        Op::Rem => "remainder",
        Op::DivFloor => "div_floor",
        Op::ModFloor => "mod_floor",
        Op::If => "ite",
        Op::Forall(_) => "forall ((k Int))",
        Op::Exists(_) => "exists ((k Int))",
        Op::Bound(0) => "k",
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
///
/// Fewer than `tolerated` in a hundred valid ones may be unknown.
fn compare(family: Family, sets: u64, tolerated: usize) {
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
        missed.len() * 100 < valid * tolerated,
        "{} of {valid}: {missed:#?}",
        missed.len()
    );
}

#[test]
fn sparse_arithmetic() {
    compare(Family::Sparse, 600, 1);
}

#[test]
fn dense_arithmetic() {
    compare(Family::Dense, 600, 1);
}

#[test]
fn connectives() {
    compare(Family::Boolean, 400, 1);
}

#[test]
fn functions() {
    compare(Family::Functions, 500, 1);
}

#[test]
fn constructors() {
    compare(Family::Constructors, 300, 1);
}

#[test]
fn conditionals() {
    compare(Family::Conditionals, 300, 1);
}

#[test]
fn division() {
    compare(Family::Division, 300, 1);
}

#[test]
fn divisors() {
    compare(Family::Divisors, 60, 10);
}

#[test]
fn cases() {
    compare(Family::Cases, 300, 1);
}

#[test]
fn quantifiers() {
    compare(Family::Quantifiers, 200, 5);
}
