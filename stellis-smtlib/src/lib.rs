//! SMT-LIB: [`read_problem`] reads the entailments of SL-COMP, and [`script`] writes pure
//! entailments in the subset of version 2.6 that both z3 and cvc5 read.
//!
//! SMT-LIB has no polymorphic functions, so each sort and symbol is written once for each list of
//! sort arguments that the problem uses it at.
//!
//! This crate is internal to Stellis and makes no promise of stability. Depend on `stellis`.

mod body;
mod lemmas;
mod names;
mod read;
mod sharing;
mod theory;

pub use read::read_problem;

use sharing::Sharing;
use stellis_syntax::{Entailment, Op, Term, Variable};
use theory::Theory;

/// The script that is unsatisfiable exactly if `goal` is valid. The error is a spatial atom of it.
pub fn script(goal: &Entailment) -> Result<String, &Term> {
    let facts = || goal.left.iter().chain(&goal.right);
    if let Some(atom) = facts().find_map(first_atom) {
        return Err(atom);
    }
    let mut sharing = Sharing::new(&goal.exists);
    facts().for_each(|fact| sharing.add(fact));
    let instances = lemmas::instances(sharing.subterms());
    instances.iter().for_each(|lemma| sharing.add(lemma));

    let mut theory = Theory::new(&goal.signature);
    for variable in goal.forall.iter().chain(&goal.exists) {
        theory.need_sort(&variable.sort);
    }
    for subterm in sharing.subterms() {
        theory.need_root(&subterm.term);
    }
    theory.need_definitions();
    let axioms = lemmas::axioms(&mut theory);

    let mut lines = vec![
        "; Written by Stellis. The answer `unsat` means that the entailment is valid.".to_owned(),
        "(set-logic ALL)".to_owned(),
    ];
    lines.extend(theory.commands());
    for Variable { name, sort } in &goal.forall {
        let (name, sort) = (names::variable(name), names::sort(sort));
        lines.push(format!("(declare-const {name} {sort})"));
    }
    for (name, subterm) in sharing.named().filter(|(_, it)| it.ground) {
        let (sort, value) = (
            names::sort(subterm.term.sort()),
            sharing.spell(&subterm.term),
        );
        lines.push(format!("(define-fun {name} () {sort} {value})"));
    }
    let spell = |facts: &[Term]| Vec::from_iter(facts.iter().map(|it| sharing.mention(it)));
    let lemmas = [axioms, spell(&instances)].concat();
    for (title, facts) in [
        ("Lemmas about lists", lemmas),
        ("The left", spell(&goal.left)),
    ] {
        if !facts.is_empty() {
            lines.push(format!("; {title}"));
            lines.extend(facts.iter().map(|fact| format!("(assert {fact})")));
        }
    }
    lines.push("; The right, negated".to_owned());
    lines.push(format!("(assert (not {}))", consequent(goal, &sharing)));
    lines.push("(check-sat)\n".to_owned());
    Ok(lines.join("\n"))
}

/// The first spatial atom of a conjunct. A disjunction of heaps that have none is just a disjunction.
fn first_atom(conjunct: &Term) -> Option<&Term> {
    match conjunct.op() {
        _ if !conjunct.is_spatial() => None,
        Op::Either | Op::Exists(_) | Op::Conjuncts => conjunct.args().iter().find_map(first_atom),
        _ => Some(conjunct),
    }
}

/// The right side, with a `let` for each named term that mentions an existential.
fn consequent(goal: &Entailment, sharing: &Sharing) -> String {
    let mut scopes = Vec::new();
    if !goal.exists.is_empty() {
        scopes.push(format!("(exists {} ", names::binders(&goal.exists)));
    }
    for (name, subterm) in sharing.named().filter(|(_, it)| !it.ground) {
        let value = sharing.spell(&subterm.term);
        scopes.push(format!("\n  (let (({name} {value})) "));
    }
    scopes.concat() + &sharing.conjunction(&goal.right, "\n  ") + &")".repeat(scopes.len())
}
