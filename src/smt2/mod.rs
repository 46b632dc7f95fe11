//! Pure entailments as SMT-LIB 2.6 scripts, in the subset that both z3 and cvc5 read.

mod lemmas;
mod names;
mod sharing;
mod theory;

use sharing::Sharing;
use stellis_syntax::{Entailment, Variable};
use theory::Theory;

/// The script that is unsatisfiable exactly if `goal`, which has no spatial atom, is valid.
pub(crate) fn script(goal: &Entailment) -> String {
    let mut sharing = Sharing::new(&goal.exists);
    for fact in goal.left.iter().chain(&goal.right) {
        sharing.add(fact);
    }
    let lemmas = lemmas::instances(sharing.subterms());
    lemmas.iter().for_each(|lemma| sharing.add(lemma));

    let mut theory = Theory::new(&goal.signature);
    for variable in goal.forall.iter().chain(&goal.exists) {
        theory.need_sort(&variable.sort);
    }
    for subterm in sharing.subterms() {
        theory.need_root(&subterm.term);
    }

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
        let sort = names::sort(subterm.term.sort());
        let value = sharing.spell(&subterm.term);
        lines.push(format!("(define-fun {name} () {sort} {value})"));
    }
    for (title, facts) in [("Lemmas about lists", &lemmas), ("The left", &goal.left)] {
        if !facts.is_empty() {
            lines.push(format!("; {title}"));
            lines.extend((facts.iter()).map(|it| format!("(assert {})", sharing.mention(it))));
        }
    }
    lines.push("; The right, negated".to_owned());
    lines.push(format!("(assert (not {}))", consequent(goal, &sharing)));
    lines.push("(check-sat)\n".to_owned());
    lines.join("\n")
}

/// The right side, with a `let` for each named term that mentions an existential.
fn consequent(goal: &Entailment, sharing: &Sharing) -> String {
    let mut scopes = Vec::new();
    if !goal.exists.is_empty() {
        scopes.push(format!("(exists {} ", binders(&goal.exists)));
    }
    for (name, subterm) in sharing.named().filter(|(_, it)| !it.ground) {
        let value = sharing.spell(&subterm.term);
        scopes.push(format!("\n  (let (({name} {value})) "));
    }
    scopes.concat() + &sharing.conjunction(&goal.right, "\n  ") + &")".repeat(scopes.len())
}

fn binders(variables: &[Variable]) -> String {
    let binders: Vec<String> = variables
        .iter()
        .map(|it| format!("({} {})", names::variable(&it.name), names::sort(&it.sort)))
        .collect();
    format!("({})", binders.join(" "))
}
