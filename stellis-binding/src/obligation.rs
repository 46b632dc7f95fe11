//! An obligation as entailments, any one of which proves it.

use crate::development::{BARE, Reason, TYPES};
use crate::gallina::{Expr, Keyword};
use crate::vocabulary::{Heap, Local, Sort, Vocabulary, binders};

/// How many constants and disjunctions may stand above an entailment.
const MAX_DEPTH: usize = 8;

/// A type that an entailment quantifies over.
pub struct TypeVariable {
    /// The name that the script gives it.
    pub name: String,
    /// Its name in the translation.
    pub stand_in: &'static str,
}

/// An entailment, and how a proof of the obligation comes down to it.
pub struct Way {
    /// The tactics that leave the entailment as the goal.
    pub script: String,
    /// The names that those give to the facts that it assumes.
    pub hypotheses: Vec<String>,
    pub types: Vec<TypeVariable>,
    pub variables: Vec<Local>,
    facts: Vec<String>,
    /// Its existentials are further universals.
    pub left: Heap,
    right: String,
}

impl Way {
    /// The goal, with these phases turned on.
    pub fn goal(&self, phases: &[usize]) -> String {
        let phases = phases.iter().map(|it| format!("the_phase({it})"));
        let conjuncts = self
            .facts
            .iter()
            .cloned()
            .chain(phases)
            .chain(self.left.conjuncts.clone());
        let left = Heap {
            exists: Vec::new(),
            conjuncts: conjuncts.collect(),
        }
        .text();
        match binders(&[&self.variables[..], &self.left.exists].concat()) {
            none if none.is_empty() => format!("{left} |- {}", self.right),
            all => format!("forall {all}, {left} |- {}", self.right),
        }
    }

    /// Whether the right side takes any memory that is left over.
    pub fn drops_memory(&self) -> bool {
        self.right.ends_with("the_rest()")
    }
}

/// The ways to prove the constant `name`: at least one, or why the first cannot be read.
pub fn ways(vocabulary: &mut Vocabulary<'_>, name: &str) -> Result<Vec<Way>, Reason> {
    let mut found = Vec::new();
    collect(vocabulary, &Expr::name(name), String::new(), 0, &mut found);
    match &found[..] {
        [Err(why), ..] if found.iter().all(Result::is_err) => Err(why.clone()),
        _ => Ok(found.into_iter().flatten().collect()),
    }
}

fn collect(
    vocabulary: &mut Vocabulary<'_>,
    claim: &Expr,
    script: String,
    depth: usize,
    found: &mut Vec<Result<Way, Reason>>,
) {
    let mut go_on = |vocabulary: &mut Vocabulary<'_>, claim: &Expr, step: &str| {
        collect(
            vocabulary,
            claim,
            format!("{script}{step}. "),
            depth + 1,
            found,
        )
    };
    match claim {
        Expr::Name(name) if depth < MAX_DEPTH => match vocabulary.development.body(name) {
            Ok(body) => go_on(vocabulary, &body, &format!("cbv delta [{name}]")),
            Err(why) => found.push(Err(why)),
        },
        // One obligation may assume another, of which the engine can make no use.
        Expr::Bind(Keyword::Forall, premise, rest)
            if matches!((&premise.1, &**rest), (Expr::Name(_), Expr::Name(_))) =>
        {
            go_on(vocabulary, rest, "intros _")
        }
        _ => match claim.args_of("or") {
            Some([first, second]) if depth < MAX_DEPTH => {
                go_on(vocabulary, first, "left");
                go_on(vocabulary, second, "right");
            }
            _ => found.push(vocabulary.scoped(|it| entailment(it, claim, script))),
        },
    }
}

fn entailment(
    vocabulary: &mut Vocabulary<'_>,
    claim: &Expr,
    mut script: String,
) -> Result<Way, Reason> {
    let (mut names, mut hypotheses, mut facts, mut variables) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut types: Vec<TypeVariable> = Vec::new();
    let (all, _) = claim.unbind(Keyword::Forall);
    let mut claim = claim.clone();
    while let Expr::Bind(Keyword::Forall, binder, rest) = claim {
        claim = *rest;
        let mut name = format!("the'given{}", names.len());
        if matches!(&binder.1, Expr::Name(sort) if sort == "Type") {
            let (fit, kind) = match vocabulary.development.has_value(&all, &binder.0) {
                true => (&TYPES[..], "types"),
                false => (&[BARE][..], "type of which it has no value"),
            };
            let is_free = |stand_in: &&str| types.iter().all(|it| it.stand_in != *stand_in);
            let stand_in = (fit.iter().copied().find(is_free))
                .ok_or(format!("it is about more than {} {kind}", fit.len()))?;
            vocabulary.mentioned.insert(stand_in.to_owned());
            claim = claim.replace(&binder.0, &Expr::name(stand_in));
            let name = name.clone();
            types.push(TypeVariable { name, stand_in });
        } else if claim.mentions(&binder.0) {
            let local = vocabulary.enter(&binder)?;
            name = local.name.clone();
            variables.push(local);
        } else if vocabulary.is_proposition(&binder.1) {
            facts.push(vocabulary.term(&binder.1, &Sort::Prop)?);
            hypotheses.push(name.clone());
        }
        names.push(name);
    }
    let Some([from, to]) = claim.args_of(&vocabulary.logic.entails) else {
        return Err("it is not an entailment".to_owned());
    };
    let mut left = Heap::default();
    vocabulary.add_formula(from, &mut left)?;
    let right = vocabulary.side(to)?;
    if !names.is_empty() {
        script += &format!("intros {}.", names.join(" "));
    }
    Ok(Way {
        script,
        hypotheses,
        types,
        variables,
        facts,
        left,
        right,
    })
}

/// The tactic that makes `types` the instance of `Binding.Types`. Those that are not given are `unit`.
pub fn instance(types: &[TypeVariable]) -> String {
    let [first, second, third] = [TYPES[0], TYPES[1], BARE].map(|stand_in| {
        let found = types.iter().find(|it| it.stand_in == stand_in);
        found.map_or("unit", |it| &it.name)
    });
    let [one, other] = [first, second].map(|of| match of {
        "unit" => "tt".to_owned(),
        _ => format!("(ltac:(the'value 3%nat) : {of})"),
    });
    format!("pose (the'types := Binding.Build_Types {first} {second} {third} {one} {other}).")
}
