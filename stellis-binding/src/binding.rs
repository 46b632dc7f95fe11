//! A binding: what a development calls the parts of its separation logic, and why they obey the laws.

use serde::Deserialize;
use std::collections::BTreeMap;

/// A binding file. Its Rocq text is read with the imports of the goal file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Binding {
    pub(crate) logic: Logic,
    pub(crate) cells: Vec<Cell>,
    /// Commands that come before all proofs.
    #[serde(default)]
    pub(crate) preamble: String,
    pub(crate) finish: Option<Finish>,
    /// Functions whose argument spells a place, such as a field of a structure.
    #[serde(default)]
    pub(crate) addresses: Vec<String>,
    /// A name that contains one of these is never unfolded.
    #[serde(default)]
    pub(crate) opaque: Vec<String>,
    #[serde(default)]
    pub(crate) terms: Vec<Translation>,
    /// For each name, the values of the `{placeholders}` in the rules that are `for_each` of it.
    #[serde(default)]
    pub(crate) each: BTreeMap<String, Vec<BTreeMap<String, String>>>,
    #[serde(default)]
    pub(crate) rules: Vec<Rule>,
}

/// How Rocq tries to prove a pure residual.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Finish {
    /// The commands that define what `tactic` uses.
    #[serde(default)]
    pub definitions: String,
    pub tactic: String,
}

/// The names of the connectives.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Logic {
    pub assertion: String,
    pub entails: String,
    pub emp: String,
    pub top: String,
    pub fact: String,
    pub and: String,
    pub or: String,
    pub star: String,
    pub wand: String,
    pub exists: String,
    pub forall: String,
    /// A cell whose kind is given by its first argument, with a value and without.
    pub tagged: Option<[String; 2]>,
    /// The tactics that prove `Binding.Laws`, one goal for each law.
    pub laws: String,
}

/// A kind of cell that holds an integer.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cell {
    pub store: String,
    pub blank: String,
    pub tag: Option<String>,
}

/// A function of the development that Stellis has built in.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Translation {
    /// A `fun`, whose body is the pattern. `the'A` in it is any type.
    pub rocq: String,
    /// A term of Stellis, in which `$x` is the parameter `x`.
    pub stellis: String,
    /// The equation that rewrites the one to the other, unless they are convertible.
    pub by: Option<String>,
}

/// A strategy in the terms of the development. Each formula is a Rocq term.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Rule {
    /// What reports call it.
    pub name: String,
    pub(crate) for_each: Option<String>,
    /// Its priority, as Stellis spells one.
    pub priority: String,
    /// If it has one, the rule is tried only on goals that are not proved without.
    pub phase: Option<String>,
    /// Its variables, as Rocq binders.
    pub(crate) variables: String,
    /// The patterns on the left that stay.
    pub keep_left: Vec<String>,
    /// The same on the right.
    pub keep_right: Vec<String>,
    /// One more that stays on the right, which may be any of these.
    pub(crate) keep_right_any: Vec<String>,
    /// The patterns on the left that go.
    pub erase_left: Vec<String>,
    /// The same on the right.
    pub erase_right: Vec<String>,
    /// Facts that must follow from the left side.
    pub infer: Vec<String>,
    /// Facts that must not be on the left.
    pub left_absent: Vec<String>,
    /// The variables that become new universals.
    pub forall_add: Vec<String>,
    /// Those that become new existentials.
    pub exist_add: Vec<String>,
    /// What it adds on the left.
    pub add_left: Vec<String>,
    /// The same on the right.
    pub add_right: Vec<String>,
    /// The tactics that prove it, for a rule that changes one side.
    pub(crate) proof: String,
    /// Or else the constant that states its soundness condition, and the lemma that proves that.
    /// The condition gives the variables their types.
    pub condition: Option<[String; 2]>,
}

impl Binding {
    /// Reads a binding file.
    pub fn parse(text: &str) -> Result<Binding, String> {
        let binding: Binding = toml::from_str(text).map_err(|it| it.to_string())?;
        if binding.cells.is_empty() {
            return Err("`cells` lists no kind of cell".to_owned());
        }
        for rule in &binding.rules {
            if let Some(name) = rule
                .for_each
                .as_ref()
                .filter(|it| !binding.each.contains_key(*it))
            {
                return Err(format!(
                    "rule `{}` is for each `{name}`, which `each` lacks",
                    rule.name
                ));
            }
        }
        Ok(binding)
    }

    /// The commands that define the tactic `the'finisher`, which proves a pure residual or fails.
    pub(crate) fn finisher(&self) -> String {
        let (definitions, tactic) = match &self.finish {
            Some(finish) => (finish.definitions.trim(), finish.tactic.trim()),
            None => ("", "fail"),
        };
        format!("{definitions}\nLtac the'finisher := solve [ {tactic} ].\n")
    }

    /// Its rules, for those values of their placeholders whose `when` the goals mention.
    pub(crate) fn rules_for(&self, is_mentioned: impl Fn(&str) -> bool) -> Vec<Rule> {
        let mut rules = Vec::new();
        for rule in &self.rules {
            let instances = match &rule.for_each {
                None => vec![rule.clone()],
                Some(name) => (self.each[name].iter())
                    .filter(|values| values.get("when").is_none_or(|it| is_mentioned(it)))
                    .map(|values| rule.filled(values))
                    .collect(),
            };
            for mut rule in instances {
                let mut others = std::mem::take(&mut rule.keep_right_any);
                let last = others.pop();
                for pattern in others {
                    let mut other = rule.clone();
                    other.keep_right.push(pattern);
                    rules.push(other);
                }
                rule.keep_right.extend(last);
                rules.push(rule);
            }
        }
        rules
    }
}

impl Rule {
    fn filled(&self, values: &BTreeMap<String, String>) -> Rule {
        let mut rule = self.clone();
        let lists = [
            &mut rule.keep_left,
            &mut rule.keep_right,
            &mut rule.keep_right_any,
            &mut rule.erase_left,
            &mut rule.erase_right,
            &mut rule.infer,
            &mut rule.left_absent,
            &mut rule.add_left,
            &mut rule.add_right,
        ];
        for text in lists
            .into_iter()
            .flatten()
            .chain([&mut rule.name, &mut rule.proof])
        {
            for (key, value) in values {
                *text = text.replace(&format!("{{{key}}}"), value);
            }
        }
        rule
    }
}
