//! The public API as types. This file passes by compiling.
#![allow(clippy::type_complexity)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use stellis::*;

macro_rules! implement {
    ([$($bounds:tt)*]: $($type:ty),*) => {
        const _: () = {
            const fn implements<T: $($bounds)*>() {}
            $(implements::<$type>();)*
        };
    };
}

implement!([Debug + Send + Sync + Unpin + 'static]:
    CertificateReport, CertificateStatus, Certificates, CheckReport, ConditionStatus,
    Counterexample, Entailment, Error, ErrorKind, Explanation, Flaw, Frame, Goal, GoalFile, Integer,
    Library, NearMiss, Op, Outcome, ProofReport, Purifier, RocqProject, Side, SideCondition,
    Signature, Sort, Status, Step, Strategy, StrategyProof, Symbol, Term, Variable);
implement!([UnwindSafe + RefUnwindSafe]:
    CertificateReport, CertificateStatus, Certificates, CheckReport, ConditionStatus,
    Counterexample, Entailment, Error, ErrorKind, Explanation, Flaw, Frame, Goal, GoalFile, Integer,
    Library, NearMiss, Op, Outcome, ProofReport, RocqProject, Side, SideCondition,
    Signature, Sort, Status, Step, Strategy, StrategyProof, Symbol, Term, Variable);
implement!([Clone]:
    CertificateReport, CheckReport, Counterexample, Entailment, Error, Explanation, Frame, Goal,
    GoalFile, Integer, NearMiss, Op, ProofReport, Purifier, SideCondition, Signature, Sort, Step,
    StrategyProof, Symbol, Term, Variable);
implement!([Copy]:
    CertificateStatus, ConditionStatus, ErrorKind, Flaw, Library, Side, Status, Strategy);
implement!([Display]:
    CertificateReport, CertificateStatus, CheckReport, ConditionStatus, Counterexample, Entailment,
    Error, Explanation, Integer, NearMiss, ProofReport, Side, Sort, Status, Step, Strategy, Symbol,
    Term, Variable);
implement!([Eq + Hash]:
    CertificateStatus, ConditionStatus, ErrorKind, Flaw, Integer, Library, Op, Side, Sort, Status,
    Symbol, Term, Variable);
implement!([Eq]: Entailment, Error);
implement!([Default]: Certificates, Signature);
implement!([FromStr<Err = Error>]: Entailment, Integer);
implement!([std::error::Error]: Error);
implement!([for<'a> From<&'a Variable>]: Term);
implement!([Ord + From<i8> + From<i16> + From<i32> + From<i64> + From<i128> + From<isize>]: Integer);
implement!([From<u8> + From<u16> + From<u32> + From<u64> + From<u128> + From<usize>]: Integer);

macro_rules! typed {
    ($($item:expr => $type:ty;)*) => { $(const _: $type = $item;)* };
}

typed! {
    purify => fn(&Entailment) -> Outcome;
    check => fn(Library) -> CheckReport;
    assert_no_counterexample => fn(Library);
    libraries => fn() -> &'static [Library];
    library => fn(&str) -> std::result::Result<Library, Error>;
    run_cli => fn() -> ExitCode;
    [
        libs::acyclic::LIBRARY, libs::array::LIBRARY, libs::bst::LIBRARY, libs::common::LIBRARY,
        libs::dll::LIBRARY, libs::memory::LIBRARY, libs::queue::LIBRARY, libs::ring::LIBRARY,
        libs::sll::LIBRARY,
    ] => [Library; 9];
    Library::name => fn(Library) -> &'static str;
    Ok(()) => Result<(), u8>;

    Error::kind => fn(&Error) -> ErrorKind;
    Error::message => fn(&Error) -> &str;
    Error::position => fn(&Error) -> Option<(u32, u32)>;
    [
        ErrorKind::Text, ErrorKind::Sort, ErrorKind::Name, ErrorKind::Library, ErrorKind::Limit,
        ErrorKind::File, ErrorKind::Rocq,
    ] => [ErrorKind; 7];

    Integer::to_i128 => fn(&Integer) -> Option<i128>;
    [Sort::INT, Sort::PURE, Sort::SPATIAL] => [Sort; 3];
    Sort::list => fn(Sort) -> Result<Sort>;
    Sort::element => fn(&Sort) -> Option<Sort>;
    Sort::name => fn(&Sort) -> Option<&str>;
    Symbol::name => fn(&Symbol) -> &str;
    Symbol::params => fn(&Symbol) -> Vec<Sort>;
    Symbol::result => fn(&Symbol) -> Sort;
    Symbol::apply => fn(&Symbol, std::iter::Once<Term>) -> Result<Term>;
    Variable::new => fn(&str, Sort) -> Result<Variable>;
    Variable::name => fn(&Variable) -> &str;
    Variable::sort => fn(&Variable) -> Sort;
    Op::Variable => fn(Variable) -> Op;
    Op::Int => fn(Integer) -> Op;
    Op::Symbol => fn(Symbol) -> Op;
    Op::FieldAddr => fn(String) -> Op;
    Op::Nil => fn(Sort) -> Op;
    [
        Op::Add, Op::Sub, Op::Mul, Op::Neg, Op::Cons, Op::App, Op::Rev, Op::Length, Op::Nth,
        Op::UpdateNth, Op::Sublist, Op::Eq, Op::Ne, Op::Lt, Op::Le, Op::True, Op::False, Op::Not,
        Op::And, Op::Or, Op::Implies, Op::Iff, Op::Emp, Op::DataAt,
    ] => [Op; 24];
    Term::new => fn(Op, std::iter::Once<Term>) -> Result<Term>;
    Term::int => fn(u8) -> Term;
    Term::int => fn(Integer) -> Term;
    Term::op => fn(&Term) -> Op;
    Term::args => fn(&Term) -> Vec<Term>;
    Term::sort => fn(&Term) -> Sort;
    Term::variables => fn(&Term) -> Vec<Variable>;
    Term::substitute => fn(&Term, &[(Variable, Term)]) -> Result<Term>;

    Signature::new => fn(Option<Library>) -> Result<Signature>;
    Signature::libraries => fn(&Signature) -> &[Library];
    Signature::sort => fn(&Signature, &str) -> Result<Sort>;
    Signature::symbol => fn(&Signature, &str) -> Result<Symbol>;
    Signature::declare_sort => fn(&mut Signature, &str) -> Result<Sort>;
    Signature::declare_symbol => fn(&mut Signature, &str, Option<Sort>, Sort) -> Result<Symbol>;
    Signature::declare_data =>
        fn(&mut Signature, &str, fn(Sort) -> Vec<(&'static str, Vec<Sort>)>) -> Result<Sort>;
    Signature::parse_declarations => fn(&mut Signature, &str) -> Result<()>;
    Signature::parse_term => fn(&Signature, &str, &[Variable]) -> Result<Term>;
    Signature::parse_assertion =>
        fn(&Signature, &str, &[Variable]) -> Result<(Vec<Variable>, Vec<Term>)>;
    Signature::parse_entailment => fn(&Signature, &str) -> Result<Entailment>;

    Entailment::new => fn(&Signature, Vec<Term>, Option<Variable>, [Term; 2]) -> Result<Entailment>;
    Entailment::with_universals => fn(Entailment, Option<Variable>) -> Result<Entailment>;
    Entailment::signature => fn(&Entailment) -> Signature;
    Entailment::universals => fn(&Entailment) -> Vec<Variable>;
    Entailment::left => fn(&Entailment) -> Vec<Term>;
    Entailment::existentials => fn(&Entailment) -> Vec<Variable>;
    Entailment::right => fn(&Entailment) -> Vec<Term>;
    Entailment::to_smt2 => fn(&Entailment) -> Result<String>;

    GoalFile::read => fn(String) -> Result<GoalFile>;
    GoalFile::parse => fn(&str, &str) -> GoalFile;
    GoalFile::signature => fn(&GoalFile) -> &Signature;
    GoalFile::goals => fn(&GoalFile) -> &[Goal];
    GoalFile::errors => fn(&GoalFile) -> &[Error];
    Goal::name => fn(&Goal) -> &str;
    Goal::line => fn(&Goal) -> u32;
    Goal::entailment => fn(&Goal) -> &Entailment;

    Purifier::new => fn(Option<Library>) -> Result<Purifier>;
    Purifier::with_max_steps => fn(Purifier, usize) -> Purifier;
    Purifier::with_solver => fn(Purifier, fn(&[Term], &Term) -> bool) -> Purifier;
    Purifier::purify => fn(&Purifier, &Entailment) -> Outcome;
    Purifier::infer_frame => fn(&Purifier, &Entailment) -> Outcome;
    [Status::Proved, Status::Purified, Status::Stuck, Status::Limit] => [Status; 4];
    Status::is_pure => fn(Status) -> bool;
    Outcome::goal => fn(&Outcome) -> &Entailment;
    Outcome::status => fn(&Outcome) -> Status;
    Outcome::residual => fn(&Outcome) -> Entailment;
    Outcome::witnesses => fn(&Outcome) -> Vec<(Variable, Term)>;
    Outcome::frame => fn(&Outcome) -> Option<Frame>;
    Outcome::step_count => fn(&Outcome) -> usize;
    Outcome::steps => fn(&Outcome) -> Vec<Step>;
    Outcome::side_conditions => fn(&Outcome) -> Vec<SideCondition>;
    Outcome::explain => fn(&Outcome) -> Option<Explanation>;
    Frame::conjuncts => fn(&Frame) -> Vec<Term>;
    Frame::fresh => fn(&Frame) -> Vec<Variable>;
    Frame::witnesses => fn(&Frame) -> Vec<(Variable, Term)>;
    Frame::open => fn(&Frame) -> Vec<Variable>;
    Frame::obligations => fn(&Frame) -> Vec<Term>;
    Frame::pure_goal => fn(&Frame) -> Entailment;

    |side| match side { Side::Left => 0, Side::Right => 1 } => fn(Side) -> u8;
    Strategy::library => fn(&Strategy) -> Library;
    Strategy::name => fn(&Strategy) -> &'static str;
    Strategy::location => fn(&Strategy) -> (&'static str, u32);
    Strategy::is_lossy => fn(&Strategy) -> bool;
    Step::strategy => fn(&Step) -> Strategy;
    Step::bindings => fn(&Step) -> Vec<(&'static str, Term)>;
    Step::erased => fn(&Step) -> Vec<(Side, Term)>;
    Step::added => fn(&Step) -> Vec<(Side, Term)>;
    Step::replaced => fn(&Step) -> Option<(Variable, Term)>;
    Step::side_conditions => fn(&Step) -> Vec<SideCondition>;
    SideCondition::premises => fn(&SideCondition) -> Vec<Term>;
    SideCondition::fact => fn(&SideCondition) -> Term;
    SideCondition::is_assumed => fn(&SideCondition) -> bool;
    Explanation::atoms => fn(&Explanation) -> Vec<(Side, Term)>;
    Explanation::near_misses => fn(&Explanation) -> Vec<NearMiss>;
    Explanation::cycle => fn(&Explanation) -> Vec<Strategy>;
    NearMiss::strategy => fn(&NearMiss) -> Strategy;
    NearMiss::matched => fn(&NearMiss) -> Vec<(Side, Term)>;
    NearMiss::location => fn(&NearMiss) -> (&'static str, u32);
    NearMiss::reason => fn(&NearMiss) -> &str;

    [Flaw::Unsound, Flaw::Lossy] => [Flaw; 2];
    CheckReport::passed => fn(&CheckReport) -> bool;
    CheckReport::counterexamples => fn(&CheckReport) -> &[Counterexample];
    Counterexample::strategy => fn(&Counterexample) -> &str;
    Counterexample::flaw => fn(&Counterexample) -> Flaw;

    RocqProject::write => fn(Option<Library>, String) -> Result<RocqProject>;
    RocqProject::new_proof_files => fn(&RocqProject) -> &[PathBuf];
    RocqProject::check => fn(&RocqProject) -> Result<ProofReport>;
    ProofReport::is_proved => fn(&ProofReport) -> bool;
    ProofReport::strategies => fn(&ProofReport) -> &[StrategyProof];
    |report| report.errors().next() => fn(&ProofReport) -> Option<&str>;
    StrategyProof::library => fn(&StrategyProof) -> Library;
    StrategyProof::strategy => fn(&StrategyProof) -> &str;
    StrategyProof::status => fn(&StrategyProof) -> ConditionStatus;
    StrategyProof::reason => fn(&StrategyProof) -> Option<&str>;
    [
        ConditionStatus::Proved, ConditionStatus::Open, ConditionStatus::Failed,
        ConditionStatus::Unchecked,
    ] => [ConditionStatus; 4];

    Certificates::new => fn() -> Certificates;
    Certificates::add => fn(&mut Certificates, &str, &str, &Outcome);
    Certificates::write => fn(&Certificates, String) -> Result<Vec<CertificateReport>>;
    Certificates::check => fn(&Certificates, String) -> Result<Vec<CertificateReport>>;
    CertificateReport::goal => fn(&CertificateReport) -> &str;
    CertificateReport::file => fn(&CertificateReport) -> &Path;
    CertificateReport::theorem => fn(&CertificateReport) -> &str;
    CertificateReport::status => fn(&CertificateReport) -> CertificateStatus;
    |report| report.open_premises().next() => fn(&CertificateReport) -> Option<&str>;
    CertificateReport::error => fn(&CertificateReport) -> Option<&str>;
    [
        CertificateStatus::Checked, CertificateStatus::Open, CertificateStatus::Failed,
        CertificateStatus::Written,
    ] => [CertificateStatus; 4];
}
