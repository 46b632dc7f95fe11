//! Rules in the terms of a development, as strategies with the proofs of their conditions.

use crate::binding::Rule;
use crate::development::{BARE, Reason, TYPES};
use crate::gallina::{self, Binder, Expr, Keyword};
use crate::vocabulary::{Local, Sort, Vocabulary, types_parameter};
use stellis_syntax::Condition;

/// The most strategies that one rule may give, one for each choice of kinds of cell.
const MAX_INSTANCES: usize = 100;

/// The phase in which memory that the right side does not ask for is dropped at once.
pub const QUICK: usize = 0;

/// A strategy, and the parts of its proof that are its own.
pub struct Strategy {
    pub name: String,
    /// The index of the rule that it comes from.
    pub rule: Option<usize>,
    pub text: String,
    /// Commands that its proof needs, for the module of meanings.
    pub meanings: String,
    /// Tactics for before the left side is paid.
    before: String,
    /// Tactics for once the wand has its premise.
    after: String,
}

/// The declarations that every goal may use.
pub const BASICS: &str = "pure the_phase(int); spatial the_rest(); spatial the_blank(int);";

impl Strategy {
    /// The strategies for cells with no value, and for a right side that takes any memory.
    pub fn basic() -> Vec<Strategy> {
        let forget = "the'law (Binding.forget the'host the'laws p v). the'finish.";
        let absorb = "exact (Binding.absorb the'host the'laws _).";
        let dropping = "right: the_rest() left: spatial ?A";
        let all = [
            ("forget", "cancel right: the_blank(?p) left: data_at(p, ?v) action: left_erase(data_at(p, v)); right_erase(the_blank(p));".to_owned(), forget),
            ("ask", "reason + 6 right: the_blank(?p) action: right_erase(the_blank(p)); exist_add(v); right_add(data_at(p, v));".to_owned(), forget),
            ("drop_early", format!("0 {dropping} left: the_phase({QUICK}) action: left_erase(A);"), absorb),
            ("drop_late", format!("finish + 3 {dropping} action: left_erase(A);"), absorb),
            ("drop_nothing", "finish + 4 right: the_rest() action: right_erase(the_rest());".to_owned(), absorb),
        ];
        let strategy = |(name, text, after): (&str, String, &str)| Strategy {
            name: format!("the_{name}"),
            rule: None,
            text: format!("strategy the_{name} {{ priority: {text} }}"),
            meanings: String::new(),
            before: String::new(),
            after: after.to_owned(),
        };
        all.map(strategy).into()
    }

    /// The proof of its condition, once that is unfolded.
    pub fn proof(&self, condition: &Condition) -> String {
        let each = |tactic: &str, variables: &[stellis_syntax::Variable]| {
            String::from_iter(variables.iter().map(|it| format!("{tactic} {}. ", it.name)))
        };
        format!(
            "{}the'start.\n  {}\n  {}the'pay. {}the'receive.\n  {}",
            each("intro", &condition.free),
            self.before,
            each("the'choose", &condition.fresh),
            each("the'for_any", &condition.bound),
            self.after
        )
    }
}

/// The variables of a condition `forall free, _ |-- EX fresh, _ ** (ALL bound, _ -* _)`.
#[derive(Default)]
struct Binders {
    free: Vec<Binder>,
    fresh: Vec<Binder>,
    bound: Vec<Binder>,
}

fn binders_of(vocabulary: &Vocabulary<'_>, statement: &Expr) -> Option<Binders> {
    fn under<'e>(head: &str, mut formula: &'e Expr, binders: &mut Vec<Binder>) -> &'e Expr {
        while let Some([_, Expr::Bind(Keyword::Fun, binder, body)]) = formula.args_of(head) {
            binders.push((**binder).clone());
            formula = body;
        }
        formula
    }
    let logic = &vocabulary.logic;
    let (free, entailment) = statement.unbind(Keyword::Forall);
    let mut all = Binders {
        free,
        ..Binders::default()
    };
    let [_, right] = entailment.args_of(&logic.entails)?;
    let [_, wand] = under(&logic.exists, right, &mut all.fresh).args_of(&logic.star)?;
    under(&logic.forall, wand, &mut all.bound).args_of::<2>(&logic.wand)?;
    Some(all)
}

/// A formula of a rule, with its sort.
type Formula = (Expr, Sort);

/// One rule at one choice of its types and kinds of cell.
struct Instance<'r> {
    rule: &'r Rule,
    binders: &'r [Binder],
    /// The values of the binders that are no variables of the strategy.
    fixed: Vec<Binder>,
    variables: Vec<Local>,
}

/// The strategies for `rule`, which is number `index`.
pub fn strategies(
    vocabulary: &mut Vocabulary<'_>,
    rule: &Rule,
    index: usize,
    phase: Option<usize>,
) -> Result<Vec<Strategy>, Reason> {
    let mut stated = None;
    let binders = match &rule.condition {
        Some([condition, lemma]) => {
            let development = &mut vocabulary.development;
            let statement = development
                .body(condition)
                .map_err(|_| format!("it has no condition `{condition}` in Rocq"))?;
            development
                .check(&format!("{lemma} : {condition}"))
                .map_err(|_| format!("it has no proof `{lemma}` in Rocq"))?;
            let all = binders_of(vocabulary, &statement).ok_or(format!(
                "`{condition}` does not have the shape of a condition"
            ))?;
            let binders = [&all.free[..], &all.fresh, &all.bound].concat();
            stated = Some((statement, lemma, all));
            binders
        }
        None => {
            let function = gallina::parse(&format!("fun {} => tt", rule.variables));
            let function = function.map_err(|_| "its `variables` are not binders with types")?;
            function.unbind(Keyword::Fun).0
        }
    };
    let mut strategies = Vec::new();
    for fixed in choices(vocabulary, &binders)? {
        let is_bare = fixed.first().is_some_and(|it| it.1 == Expr::name(BARE));
        let strategy = vocabulary.scoped(|vocabulary| {
            let mut instance = Instance {
                rule,
                binders: &binders,
                fixed,
                variables: Vec::new(),
            };
            for (name, of) in &binders {
                if instance.fixed.iter().all(|it| it.0 != *name) {
                    instance
                        .variables
                        .push(vocabulary.enter(&(name.clone(), instance.fix(of)))?);
                }
            }
            let name = vocabulary.fresh(&rule.name);
            let text = instance.text(vocabulary, &name, phase)?;
            let (meanings, before, after) = match &stated {
                Some((statement, lemma, all)) => {
                    instance.by_condition(&name, statement, lemma, all)
                }
                None => instance.by_script(vocabulary, &name)?,
            };
            Ok::<_, Reason>(Strategy {
                name,
                rule: Some(index),
                text,
                meanings,
                before,
                after,
            })
        });
        // A rule about the values of a type has no instance at one that may have none.
        if strategy.is_ok() || !is_bare {
            strategies.push(strategy?);
        }
    }
    Ok(strategies)
}

/// Each way to give values to the binders that are types, or tags of cells.
fn choices(
    vocabulary: &mut Vocabulary<'_>,
    binders: &[Binder],
) -> Result<Vec<Vec<Binder>>, Reason> {
    let tags = |used: bool| {
        let kinds = vocabulary
            .kinds
            .iter()
            .filter(|it| it.symbol.is_some() == used);
        Vec::from_iter(kinds.filter_map(|it| it.tag.as_deref().map(Expr::name)))
    };
    let mut tags_in_use = tags(true);
    if tags_in_use.is_empty() {
        tags_in_use.extend(tags(false).pop());
    }
    let tag_type = tags_in_use
        .first()
        .and_then(|it| vocabulary.development.check(&it.to_string()).ok());
    let (mut all, mut types) = (vec![Vec::new()], TYPES.iter());
    for (name, of) in binders {
        let values = if *of == Expr::name("Type") {
            let own =
                (types.next()).ok_or(format!("it is about more than {} types", TYPES.len()))?;
            let has_bare = all[0].is_empty() && vocabulary.mentioned.contains(BARE);
            let also = (has_bare && *own == TYPES[0]).then_some(BARE);
            Vec::from_iter([*own].into_iter().chain(also).map(Expr::name))
        } else if tag_type.as_ref().is_some_and(|it| it.1 == *of) {
            tags_in_use.clone()
        } else {
            continue;
        };
        let with = |earlier: &Vec<Binder>, value: &Expr| {
            [&earlier[..], &[(name.clone(), value.clone())]].concat()
        };
        all = all
            .iter()
            .flat_map(|earlier| values.iter().map(|it| with(earlier, it)))
            .collect();
        if all.len() > MAX_INSTANCES {
            return Err(format!(
                "it has more than {MAX_INSTANCES} choices of kinds of cell"
            ));
        }
    }
    Ok(all)
}

impl Instance<'_> {
    fn fix(&self, term: &Expr) -> Expr {
        self.fixed.iter().fold(term.clone(), |term, (name, value)| {
            term.replace(name, value)
        })
    }

    /// Has Rocq read each of `texts`.
    fn formulas(
        &self,
        vocabulary: &mut Vocabulary<'_>,
        texts: &[String],
    ) -> Result<Vec<Formula>, Reason> {
        let binders = gallina::binders(self.binders);
        let names = Vec::from_iter(self.binders.iter().map(|it| Expr::name(&it.0)));
        let mut formulas = Vec::new();
        for text in texts {
            let read = vocabulary
                .development
                .check(&format!("fun (_ : unit){binders} => {text}"));
            let (function, of) =
                read.map_err(|why| format!("Rocq does not read `{text}`: {why}"))?;
            // An assertion may itself be a function into `Prop`.
            let (params, result) = of.unbind(Keyword::Forall);
            let is_fact = params.len() == 1 + names.len() && *result == Expr::name("Prop");
            let formula = function.at(&[&[Expr::name("tt")], &names[..]].concat());
            formulas.push((
                self.fix(&formula),
                if is_fact { Sort::Prop } else { Sort::Heap },
            ));
        }
        Ok(formulas)
    }

    fn translated(
        &self,
        vocabulary: &mut Vocabulary<'_>,
        texts: &[String],
    ) -> Result<Vec<String>, Reason> {
        let formulas = self.formulas(vocabulary, texts)?;
        let translate = |(formula, sort): &Formula| match sort {
            Sort::Heap => vocabulary.atom(formula),
            _ => vocabulary.term(formula, sort),
        };
        formulas.iter().map(translate).collect()
    }

    /// The name in Stellis of a variable of the rule.
    fn variable(&self, name: &str) -> Result<&str, Reason> {
        let found = self.variables.iter().find(|it| it.binder.0 == name);
        found
            .map(|it| &*it.name)
            .ok_or(format!("`{name}` is no variable of its condition"))
    }

    fn text(
        &self,
        vocabulary: &mut Vocabulary<'_>,
        name: &str,
        phase: Option<usize>,
    ) -> Result<String, Reason> {
        let rule = self.rule;
        let mut text = format!("strategy {name} {{ priority: {}", rule.priority);
        text.extend(phase.map(|it| format!(" left: the_phase({it})")));
        // Patterns mark their variables, and state their sorts so that the rule has no sort variable.
        let marked = self.variables.iter().map(|it| Local {
            name: format!("(?{}: {})", it.name, it.sort),
            ..it.clone()
        });
        vocabulary.scoped(|vocabulary| {
            vocabulary.scope.extend(marked);
            let sides = [
                ("right", &rule.erase_right),
                ("right", &rule.keep_right),
                ("left", &rule.erase_left),
                ("left", &rule.keep_left),
            ];
            for (side, patterns) in sides {
                text.extend(
                    self.translated(vocabulary, patterns)?
                        .iter()
                        .map(|it| format!(" {side}: {it}")),
                );
            }
            Ok::<_, Reason>(())
        })?;
        let mut calls = |word: &str, texts: &[String]| -> Result<String, Reason> {
            Ok(self
                .translated(vocabulary, texts)?
                .iter()
                .map(|it| format!(" {word}({it});"))
                .collect())
        };
        let checks = calls("left_absent", &rule.left_absent)? + &calls("infer", &rule.infer)?;
        if !checks.is_empty() {
            text += &format!(" check:{checks}");
        }
        text += &format!(
            " action:{}{}",
            calls("left_erase", &rule.erase_left)?,
            calls("right_erase", &rule.erase_right)?
        );
        for (word, variables) in [
            ("forall_add", &rule.forall_add),
            ("exist_add", &rule.exist_add),
        ] {
            for variable in variables {
                text += &format!(" {word}({});", self.variable(variable)?);
            }
        }
        Ok(format!(
            "{text}{}{} }}",
            calls("left_add", &rule.add_left)?,
            calls("right_add", &rule.add_right)?
        ))
    }

    /// The proof from the user's own condition, which differs from ours in form and order.
    fn by_condition(
        &self,
        name: &str,
        statement: &Expr,
        lemma: &str,
        all: &Binders,
    ) -> (String, String, String) {
        let mut meanings = format!("Definition {name}'lemma : {statement} := {lemma}.\n");
        for (index, (_, value)) in self.fixed.iter().enumerate() {
            meanings += &format!("Notation {name}'value{index} := {value} (only parsing).\n");
        }
        let each = |binders: &[Binder], [open, close]: [&str; 2]| {
            let value = |(own, _): &Binder| match self.fixed.iter().position(|it| it.0 == *own) {
                Some(index) => format!("{open}{name}'value{index}{close}"),
                None => format!("{open}{}{close}", self.variable(own).unwrap_or("_")),
            };
            String::from_iter(binders.iter().map(value))
        };
        let before = format!(
            "the'use ({name}'lemma{}). {}",
            each(&all.free, [" ", ""]),
            each(&all.fresh, ["the'name ", ". "])
        );
        let after = format!(
            "the'take_wand. {}the'use_wand. the'finish.",
            each(&all.bound, ["the'wand_at constr:(", "). "])
        );
        (meanings, before, after)
    }

    /// The proof from a lemma that says what the rule does to its one side, and that its script proves.
    fn by_script(
        &self,
        vocabulary: &mut Vocabulary<'_>,
        name: &str,
    ) -> Result<(String, String, String), Reason> {
        let rule = self.rule;
        let is_forward = rule.erase_right.is_empty() && rule.add_right.is_empty();
        let (from, to) = match is_forward {
            true => (&rule.erase_left, &rule.add_left),
            false if rule.erase_left.is_empty() && rule.add_left.is_empty() => {
                (&rule.add_right, &rule.erase_right)
            }
            false => return Err("it changes both sides, so it needs a `condition`".to_owned()),
        };
        let (facts, from): (Vec<_>, Vec<_>) = self
            .formulas(vocabulary, from)?
            .into_iter()
            .partition(|it| it.1 == Sort::Prop);
        let premises = [self.formulas(vocabulary, &rule.infer)?, facts].concat();
        let to = self.formulas(vocabulary, to)?;
        let logic = &vocabulary.logic;
        let call = |head: &str, args: Vec<Expr>| Expr::Name(format!("@{head}")).apply(args);
        let joined = |formulas: &[Formula]| {
            let atoms = formulas
                .iter()
                .filter(|it| it.1 == Sort::Heap)
                .map(|it| it.0.clone());
            let atoms = atoms
                .reduce(|a, b| call(&logic.star, vec![a, b]))
                .unwrap_or(Expr::name(&logic.emp));
            let facts = formulas.iter().rev().filter(|it| it.1 == Sort::Prop);
            facts.fold(atoms, |rest, it| {
                call(
                    &logic.and,
                    vec![call(&logic.fact, vec![it.0.clone()]), rest],
                )
            })
        };
        let fresh = Vec::from_iter(
            self.variables
                .iter()
                .filter(|it| rule.forall_add.contains(&it.binder.0)),
        );
        let to = fresh.iter().rev().fold(joined(&to), |body, it| {
            call(
                &logic.exists,
                vec![
                    it.binder.1.clone(),
                    Expr::bind(Keyword::Fun, std::slice::from_ref(&it.binder), body),
                ],
            )
        });
        let assumed = Vec::from_iter(premises.iter().map(|it| ("_".to_owned(), it.0.clone())));
        let claim = Expr::bind(
            Keyword::Forall,
            &assumed,
            call(&logic.entails, vec![joined(&from), to]),
        );
        let over = Vec::from_iter(
            self.variables
                .iter()
                .filter(|it| claim.mentions(&it.binder.0)),
        );
        let binders = gallina::binders(&Vec::from_iter(over.iter().map(|it| it.binder.clone())));
        let statement = format!("{binders} : {claim}");
        let meanings = format!(
            "Lemma {name}'lemma{}{statement}.\nProof. intros. {} Qed.\n",
            types_parameter(&statement),
            rule.proof.trim()
        );
        let using = format!(
            "the'use ({name}'lemma{}{}). {}",
            String::from_iter(over.iter().map(|it| format!(" {}", it.name))),
            " ltac:(the'fact_holds)".repeat(premises.len()),
            String::from_iter(fresh.iter().map(|it| format!("the'name {}. ", it.name))),
        );
        Ok(match is_forward {
            true => (meanings, using, "the'finish.".to_owned()),
            false => (meanings, String::new(), using + "the'finish."),
        })
    }
}
