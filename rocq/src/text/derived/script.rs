//! Spells a proof in the tactics of `rocq/theory/Derived.v`.

use super::laws::{HYPOTHESIS, Writer, terms_in};
use crate::text::definitions::spaced;
use crate::text::names::with_head;
use stellis_syntax::derive::{Branch, Proof, Source, Statement, is_unknown};
use stellis_syntax::{Symbol, Term, Variable};

/// The proof of one lemma, as it is being written.
pub struct Script<'s, 'w> {
    writer: &'s mut Writer<'w>,
    text: String,
    depth: usize,
    needs: Vec<String>,
}

impl<'s, 'w> Script<'s, 'w> {
    pub fn new(writer: &'s mut Writer<'w>) -> Script<'s, 'w> {
        Script {
            writer,
            text: "\n ".to_string(),
            depth: 1,
            needs: Vec::new(),
        }
    }

    /// Its text, and the generated lemmas that it uses.
    pub fn finish(self) -> (String, Vec<String>) {
        (self.text.trim_end().to_string(), self.needs)
    }

    pub fn say(&mut self, tactic: &str) {
        if self.text.len() - self.text.rfind('\n').unwrap_or(0) + tactic.len() > 98 {
            self.new_line();
        }
        self.text.extend([" ", tactic, "."]);
    }

    fn new_line(&mut self) {
        self.text.truncate(self.text.trim_end().len());
        self.text += &format!("\n{:1$}", "", 2 * self.depth - 1);
    }

    /// Proves the first goal, between braces.
    pub fn block(&mut self, prove: impl FnOnce(&mut Self)) {
        self.new_line();
        self.text += " {";
        self.depth += 1;
        prove(self);
        self.depth -= 1;
        self.text += " }";
        self.new_line();
    }

    fn need(&mut self, (name, generated): (String, bool)) -> String {
        if generated && !self.needs.contains(&name) {
            self.needs.push(name.clone());
        }
        name
    }

    /// Runs `tactic` on the lemma that equates a predicate with its body.
    pub fn with_body(&mut self, tactic: &str, symbol: &Symbol) {
        let body = self.writer.body(symbol);
        let body = self.need(body);
        self.say(&format!("{tactic} {body}"));
    }

    fn names(&self, variables: &[Variable]) -> Vec<String> {
        Vec::from_iter(
            variables
                .iter()
                .map(|it| self.writer.printer.variable(&it.name)),
        )
    }

    fn intros(&mut self, names: Vec<String>) {
        if !names.is_empty() {
            self.say(&format!("intros {}", names.join(" ")));
        }
    }

    /// A term as an argument. An unknown in it may have any value.
    fn argument(&self, term: &Term) -> String {
        fn filled(script: &Script, term: &Term) -> Term {
            if is_unknown(term) {
                return with_head(
                    term,
                    &format!(
                        "@inhabitant {} _",
                        script.writer.printer.sort_argument(term.sort())
                    ),
                );
            }
            Term::new(
                term.op().clone(),
                term.args().iter().map(|arg| filled(script, arg)),
                term.sort().clone(),
            )
        }
        self.writer.printer.argument(&filled(self, term))
    }

    /// Proves the condition of a rule that has `sorts` sort variables.
    pub fn condition(&mut self, sorts: usize, statement: &Statement, proof: Option<&Proof>) {
        let compared = self.writer.printer.needs(terms_in(statement)).compared;
        for sort in 0..sorts as u32 {
            let equality = if compared.contains(&sort) { " ?" } else { "" };
            self.say(&format!("intros T{sort} ?{equality}"));
        }
        if statement.variables.is_empty() {
            self.say("try (lazymatch goal with |- _ |-- _ => idtac | _ => red end)");
        }
        self.statement(statement, proof);
    }

    pub fn statement(&mut self, statement: &Statement, proof: Option<&Proof>) {
        match proof {
            None => self.say("fail \"Stellis found no proof of this from the definitions\""),
            Some(proof @ Proof::OnVariable { .. }) => self.proof(proof),
            Some(proof) => {
                self.intros(self.names(&statement.variables));
                self.say("start");
                self.proof(proof);
            }
        }
    }

    /// Proves an entailment for all the variables of `branch`.
    fn entailment(&mut self, branch: &Branch) {
        self.intros(self.names(&branch.variables));
        self.say("start");
        self.proof(&branch.proof);
    }

    fn pay(&mut self, paid: &[usize]) {
        paid.iter()
            .for_each(|position| self.say(&format!("pay {position}%nat")));
    }

    fn proof(&mut self, proof: &Proof) {
        match proof {
            Proof::Absurd => self.say("absurd_facts"),
            Proof::Use {
                source,
                args,
                paid,
                branches,
            } => {
                self.source(source, args);
                self.pay(paid);
                self.say("assume");
                self.cases(branches);
            }
            Proof::Give {
                case: (case, count),
                witnesses,
                paid,
                wand,
            } => {
                (0..*case).for_each(|_| self.say("next_case"));
                if case + 1 < *count {
                    self.say("this_case");
                }
                for witness in witnesses {
                    self.say(&format!("choose {}", self.argument(witness)));
                }
                self.pay(paid);
                let Some(Branch { variables, proof }) = wand.as_deref() else {
                    return self.say("paid_up");
                };
                (self.names(variables).iter())
                    .for_each(|name| self.say(&format!("for_any {name}")));
                self.say("assume");
                self.proof(proof);
            }
            Proof::OnAtom {
                unfolding,
                atom: (atom, position),
                motive,
                branches,
                then,
            } => {
                let principle = self.writer.induction(unfolding);
                let principle = self.need((principle, true));
                let printer = &self.writer.printer;
                let params = Vec::from_iter(atom.args().iter().filter_map(Term::as_variable));
                let (binders, wand) = (printer.binders(&params), printer.wand(motive));
                let sorts = spaced(
                    atom.sort_arguments()
                        .iter()
                        .map(|it| printer.sort_argument(it)),
                );
                self.say(&format!(
                    "assert (the'motive : forall {binders}, {} |-- {wand})",
                    printer.term(atom)
                ));
                self.block(|this| {
                    this.say(&format!(
                        "apply ({principle} {sorts} (fun {binders} => {wand}))"
                    ));
                    branches
                        .iter()
                        .for_each(|branch| this.block(|this| this.entailment(branch)));
                });
                self.say(&format!(
                    "use (the'motive {})",
                    self.names(&params).join(" ")
                ));
                self.pay(&[*position]);
                self.say("assume");
                self.proof(then);
            }
            Proof::OnVariable { base, parts, step } => {
                let names = self.names(parts);
                if let [head, tail] = &names[..] {
                    self.say(&format!(
                        "intro the'list; induction the'list as [| {head} {tail} {HYPOTHESIS}]"
                    ));
                } else {
                    self.say("refine (Derived.count_induction _ _ _ _)");
                    self.block(|this| this.say("intros; start; absurd_facts"));
                }
                self.block(|this| this.entailment(base));
                if let [before] = &names[..] {
                    self.say(&format!("intros {before} ? {HYPOTHESIS}"));
                }
                self.entailment(step);
            }
        }
    }

    fn source(&mut self, source: &Source, args: &[Term]) {
        let args = Vec::from_iter(args.iter().map(|arg| self.argument(arg)));
        match source {
            Source::Law(law, sorts) => {
                let name = self.writer.law(law);
                let name = self.need(name);
                let sorts = sorts
                    .iter()
                    .map(|sort| self.writer.printer.sort_argument(sort));
                self.say(&format!(
                    "use ({})",
                    spaced([name].into_iter().chain(sorts).chain(args))
                ));
            }
            Source::Owned(position) => {
                self.say(&format!("take_wand {position}%nat"));
                args.iter()
                    .for_each(|arg| self.say(&format!("wand_at {arg}")));
                self.say("use_wand");
            }
        }
    }

    /// Goes on in each case of what has just been assumed.
    fn cases(&mut self, branches: &[Branch]) {
        let case = |this: &mut Self, Branch { variables, proof }: &Branch| {
            (this.names(variables).iter()).for_each(|name| this.say(&format!("name {name}")));
            this.proof(proof);
        };
        let Some((last, others)) = branches.split_last() else {
            return;
        };
        for branch in others {
            self.say("case_split");
            self.block(|this| case(this, branch));
        }
        case(self, last);
    }
}
