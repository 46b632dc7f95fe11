//! Writes a justification as a Rocq proof term.
//!
//! A nogood `L1, ..., Ln` is a function of type `L1 -> ... -> Ln -> False`, so unit propagation is
//! function application. Only arithmetic and congruence run a tactic, each on a statement of its own
//! with an empty context.

mod congruence;

use congruence::derived_equalities;
use rustc_hash::FxHashMap;
use stellis_syntax::justification::{self, Descent, Evidence, Justification, Skolem, no, yes};
use stellis_syntax::{Op, Term};

/// A position in the justification's table of terms.
type Id = usize;
type Literal = justification::Literal<Id>;
type Nogood = justification::Nogood<Id>;
type Propagation = justification::Propagation<Id>;
type Refutation = justification::Refutation<Id>;
type Rule = justification::Rule<Id>;

/// Starts each name that the script binds, until a prefix is known that no printed term contains.
const MARK: char = '\u{1}';

/// With more derived equalities than this, a congruence step proves them one at a time.
const FEW_EQUALITIES: usize = 4;

/// One tactic sentence that proves `P1 -> ... -> Pn -> ~ ~ goal`, for the premises in order.
///
/// The variables must be in the context, and `Stellis.Replay` must be loaded. `print` writes a
/// term or formula in Rocq. The script binds no name that occurs in what `print` returned.
pub fn replay(justification: &Justification, print: &mut dyn FnMut(&Term) -> String) -> String {
    let mut writer = Writer {
        justification,
        print,
        printed: FxHashMap::default(),
        opaque: Vec::new(),
    };
    let binders: String = (0..justification.premises)
        .map(|fact| format!("{MARK}p{fact} "))
        .collect();
    let body = match &justification.evidence {
        Evidence::Assumed(fact) => writer.assumed(*fact),
        Evidence::Evident => writer.evident(),
        Evidence::Refuted(refutation) => writer.refutation(refutation),
    };
    let script = format!("exact (fun {binders}{MARK}g =>\n  {body}).");
    let mut prefix = String::from("R'r");
    while script.contains(&prefix) {
        prefix.push('r');
    }
    script.replace(MARK, &prefix)
}

struct Writer<'a> {
    justification: &'a Justification,
    print: &'a mut dyn FnMut(&Term) -> String,
    printed: FxHashMap<Id, String>,
    opaque: Vec<&'a Term>,
}

/// The name of a proof of `literal`.
fn name(literal: Literal) -> String {
    format!(
        "{MARK}{}{}",
        if literal.holds { 'y' } else { 'n' },
        literal.atom
    )
}

/// The Rocq notation for an arithmetic operator or a comparison.
fn infix(op: &Op) -> Option<&'static str> {
    Some(match op {
        Op::Add => "+",
        Op::Sub => "-",
        Op::Mul => "*",
        Op::Eq => "=",
        Op::Ne => "<>",
        Op::Lt => "<",
        Op::Le => "<=",
        _ => return None,
    })
}

/// Writes the arithmetic at the top of `term`, and has `atom` write whatever it accepts.
fn arithmetic(term: &Term, atom: &mut dyn FnMut(&Term) -> Option<String>) -> String {
    if let Some(text) = atom(term) {
        return text;
    }
    match (term.op(), term.args()) {
        (Op::Int(value), _) => format!("({value})%Z"),
        (op, [a, b]) => {
            let (a, b) = (arithmetic(a, atom), arithmetic(b, atom));
            format!("({a} {} {b})%Z", infix(op).unwrap_or_default())
        }
        (_, args) => format!("(- {})%Z", arithmetic(&args[0], atom)),
    }
}

fn is_arithmetic(term: &Term) -> bool {
    matches!(term.op(), Op::Int(_) | Op::Neg) || infix(term.op()).is_some()
}

/// `L1 -> ... -> ~ Ln`.
fn statement(literals: impl ExactSizeIterator<Item = String>) -> String {
    let last = literals.len() - 1;
    let parts = literals.enumerate().map(|(place, text)| {
        if place == last {
            format!("~ {text}")
        } else {
            format!("{text} -> ")
        }
    });
    parts.collect()
}

fn signed(text: String, holds: bool) -> String {
    if holds { text } else { format!("(~ {text})") }
}

/// The premise behind a nogood, which proves the opposite of its one literal.
fn hypothesis(rule: &Rule) -> Option<String> {
    match rule {
        Rule::Fact(fact) => Some(format!("{MARK}p{fact}")),
        _ => None,
    }
}

impl<'a> Writer<'a> {
    fn get(&self, id: Id) -> &'a Term {
        &self.justification.terms[id]
    }

    fn term(&mut self, id: Id) -> String {
        if !self.printed.contains_key(&id) {
            let text = self.write(self.get(id));
            self.printed.insert(id, text);
        }
        self.printed[&id].clone()
    }

    fn write(&mut self, term: &Term) -> String {
        format!("({})", (self.print)(term))
    }

    fn literal(&mut self, literal: Literal) -> String {
        signed(self.term(literal.atom), literal.holds)
    }

    /// `fun` with a typed binder for each literal; nothing if there are none.
    fn binders(&mut self, literals: &[Literal]) -> String {
        let binders: String = literals
            .iter()
            .map(|&literal| format!(" ({} : {})", name(literal), self.literal(literal)))
            .collect();
        if literals.is_empty() {
            binders
        } else {
            format!("fun{binders} => ")
        }
    }

    fn assumed(&mut self, fact: Id) -> String {
        let turn = match self.get(fact).op() {
            _ if self.get(fact) == self.justification.goal() => {
                return format!("{MARK}g {MARK}p{fact}");
            }
            Op::Eq => "Replay.turn_equal",
            _ => "Replay.turn_unequal",
        };
        format!("{MARK}g ({turn} {MARK}p{fact})")
    }

    fn evident(&mut self) -> String {
        let goal = self.justification.premises;
        match (self.get(goal).op(), self.get(goal).args()) {
            (Op::True, _) => format!("{MARK}g Replay.true_intro"),
            (Op::Eq, [a, b]) if a == b => format!("{MARK}g (Replay.same _)"),
            _ => format!("{} {MARK}g", self.by_arithmetic(&[no(goal)])),
        }
    }

    fn refutation(&mut self, refutation: &Refutation) -> String {
        self.opaque = refutation
            .opaque
            .iter()
            .map(|&product| self.get(product))
            .collect();
        let mut text = String::new();
        let skolems = &self.justification.skolems;
        for &Skolem {
            constant,
            quantifier,
        } in skolems
        {
            // The identity function hands Rocq the quantifier, from which it reads the predicate.
            let lemma = match self.get(quantifier).op() {
                Op::Forall(_) => "Replay.counterexample",
                _ => "Replay.example",
            };
            let formula = self.term(quantifier);
            let name = (self.print)(&self.justification.terms[constant]);
            text += &format!(
                "{lemma} (fun {MARK}q : {formula} => {MARK}q) (fun {name} {MARK}s{constant} =>\n  "
            );
        }
        for (place, nogood) in refutation.nogoods.iter().enumerate() {
            let Some(proof) = self.nogood(nogood, &refutation.nogoods) else {
                continue;
            };
            if place + 1 == refutation.nogoods.len() {
                text += &proof;
            } else {
                text += &format!("let {MARK}c{place} := {proof} in\n  ");
            }
        }
        text + &")".repeat(skolems.len())
    }

    /// A proof of a nogood; `None` for those that [`hypothesis`] covers.
    fn nogood(&mut self, Nogood { literals, rule }: &Nogood, all: &[Nogood]) -> Option<String> {
        Some(match rule {
            Rule::Fact(_) => return None,
            Rule::Goal => format!("{MARK}g"),
            Rule::Arithmetic => self.by_arithmetic(literals),
            Rule::Congruence => self.by_tactic("Replay.by_congruence", literals),
            Rule::Transport => self.by_tactic("Replay.by_transport", literals),
            Rule::Acyclic(path) => {
                let equation = self.literal(yes(literals[0].atom));
                format!(
                    "ltac:(Replay.by_depth (~ {equation}) ltac:(fun {MARK}f {MARK}x0 => {}))",
                    depth(path)
                )
            }
            Rule::Lemma(lemma, args) => {
                let instance = self.apply(lemma, args);
                self.conclude(&instance, literals)
            }
            Rule::Classical(lemma, args) => self.apply(lemma, args),
            Rule::Instance(values) => self.instance(values, literals, true),
            Rule::Example(values) => self.instance(values, literals, false),
            Rule::Skolem(constant) => self.conclude(&format!("{MARK}s{constant}"), literals),
            Rule::Induction(list) => {
                let [base, step, claim] = [0, 1, 2].map(|place| name(literals[place]));
                let list = self.term(*list);
                self.binders(literals) + &format!("Replay.induction {step} {base} {list} {claim}")
            }
            Rule::Cases => {
                let proof = format!("ltac:(Replay.by_cases {})", self.term(literals[0].atom));
                self.conclude(&proof, literals)
            }
            Rule::Definition if literals.len() == 1 => self.conclude("Replay.same _", literals),
            Rule::Definition | Rule::Split => self.conclude("", literals),
            Rule::Propagation(steps) => self.binders(literals) + &self.propagate(steps, all),
        })
    }

    fn apply(&mut self, lemma: &str, args: &[Id]) -> String {
        let args = args.iter().map(|&arg| format!(" {}", self.term(arg)));
        format!("{lemma}{}", args.collect::<String>())
    }

    /// The nogood of a quantifier and its body at `values`. The literal that holds is first.
    fn instance(&mut self, values: &[Id], literals: &[Literal], universal: bool) -> String {
        let [holds, fails] = [literals[0], literals[1]];
        let values: Vec<String> = values.iter().map(|&value| self.term(value)).collect();
        let proof = if universal {
            // `forall` is double-negated, so each step hands its result to a continuation.
            let mut proof = String::new();
            let mut quantifier = name(holds);
            for value in &values[..values.len() - 1] {
                proof += &format!("{quantifier} {value} (fun {MARK}q => ");
                quantifier = format!("{MARK}q");
            }
            let (last, closers) = (&values[values.len() - 1], ")".repeat(values.len() - 1));
            format!("{proof}{quantifier} {last} {}{closers}", name(fails))
        } else {
            let denied = values.iter().fold(name(fails), |denied, value| {
                format!("(Replay.none_at {denied} {value})")
            });
            format!("{denied} {}", name(holds))
        };
        self.binders(literals) + &proof
    }

    /// The nogood from a proof that all but the last literal imply that the last fails.
    fn conclude(&mut self, proof: &str, literals: &[Literal]) -> String {
        let Some((&last, guards)) = literals.split_last().filter(|(last, _)| !last.holds) else {
            return proof.to_string();
        };
        let guards: String = guards
            .iter()
            .map(|&guard| format!(" {}", name(guard)))
            .collect();
        format!("{}{} ({proof}{guards})", self.binders(literals), name(last))
    }

    fn by_tactic(&mut self, tactic: &str, literals: &[Literal]) -> String {
        let formulas: Vec<(&Term, bool)> = (literals.iter())
            .map(|literal| (self.get(literal.atom), literal.holds))
            .collect();
        let mut derived = derived_equalities(&formulas);
        if derived.len() <= FEW_EQUALITIES {
            derived.clear();
        }
        let cuts: String = (derived.into_iter())
            .map(|(a, b)| format!("Replay.note ({} = {}); ", self.write(a), self.write(b)))
            .collect();
        format!(
            "ltac:({tactic} ({}) ltac:({cuts}idtac))",
            statement(literals.iter().map(|&literal| self.literal(literal)))
        )
    }

    /// States the nogood for all values of its atoms, proves that, and applies it to the atoms.
    fn by_arithmetic(&mut self, literals: &[Literal]) -> String {
        let mut atoms = Vec::new();
        let mut places = FxHashMap::default();
        let mut variable = |term: &Term| -> Option<String> {
            if is_arithmetic(term) && !self.opaque.contains(&term) {
                return None;
            }
            let place = *places.entry(term.clone()).or_insert_with(|| {
                atoms.push(term.clone());
                atoms.len() - 1
            });
            Some(format!("{MARK}x{place}"))
        };
        let claim = statement(literals.iter().map(|literal| {
            signed(
                arithmetic(self.get(literal.atom), &mut variable),
                literal.holds,
            )
        }));
        let binders: String = (0..atoms.len())
            .map(|place| format!("forall {MARK}x{place} : BinNums.Z, "))
            .collect();
        let args: String = atoms
            .iter()
            .map(|atom| format!(" {}", self.write(atom)))
            .collect();
        format!("(ltac:(Replay.by_arithmetic) : {binders}{claim}){args}")
    }

    /// A proof of `False` from the literals in scope.
    fn propagate(&mut self, steps: &[Propagation], all: &[Nogood]) -> String {
        let (mut text, mut open) = (String::new(), 0);
        for &Propagation { nogood, fails } in steps {
            let Nogood { literals, rule } = &all[nogood as usize];
            if let Some(proof) = hypothesis(rule) {
                let (own, opposite) = (name(literals[0]), name(!literals[0]));
                text += &match fails {
                    Some(_) => format!("let {opposite} := {proof} in\n  "),
                    None if literals[0].holds => format!("{proof} {own}"),
                    None => format!("{own} {proof}"),
                };
                continue;
            }
            let names: String = literals
                .iter()
                .map(|&literal| format!(" {}", name(literal)))
                .collect();
            let conflict = format!("{MARK}c{nogood}{names}");
            match fails {
                None => text += &conflict,
                Some(literal) => {
                    let denial = format!("{}{conflict}", self.binders(&[literal]));
                    if literal.holds {
                        text += &format!("let {} := {denial} in\n  ", name(!literal));
                    } else {
                        text += &format!("({denial}) (fun {} =>\n  ", name(!literal));
                        open += 1;
                    }
                }
            }
        }
        text + &")".repeat(open)
    }
}

/// A tactic that defines how often a value `x0` repeats `path`, where `f` is that function itself.
fn depth(path: &[Descent]) -> String {
    let innermost = format!("Replay.deeper {MARK}f {MARK}x{}", path.len());
    path.iter().enumerate().rev().fold(innermost, |inner, (level, step)| {
        let (next, after)                 = (level + 1, step.arity - step.argument - 1);
        let mut cases              = vec![String::from("Replay.no_deeper"); step.constructors];
        cases[step.constructor] = format!(
            "do {} intro; let {MARK}x{next} := fresh in intro {MARK}x{next}; do {after} intro; {inner}",
            step.argument
        );
        format!("case {MARK}x{level}; [{}]", cases.join(" | "))
    })
}
