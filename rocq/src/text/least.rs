//! Mutually recursive predicates as one least fixed point, by `Disjunction.v`.
//!
//! For a group that starts with `P`, the type `P'call` has a constructor `Q'at` for each member `Q`
//! with its arguments, and `P'step` maps a meaning for the calls to the meanings of the bodies. Proofs
//! need none of these: each member has `Q'unfold` and `Q'induction`, which are stated without them.

use super::Printer;
use super::definitions::{rewrite, sort_parameters, spaced};
use super::names::with_head;
use stellis_syntax::{Definition, Op, Sort, Symbol, Term};

/// The pieces of text that stand for one predicate of a group.
struct Member<'a> {
    definition: &'a Definition,
    name: String,
    /// Its type.
    arrows: String,
    /// Its parameters as binders, as arguments, and as patterns.
    binders: String,
    args: String,
    patterns: String,
    /// Its body, with `Q'rec` for each use of a member `Q`.
    open_body: String,
}

impl Member<'_> {
    /// `head`, applied to its parameters.
    fn applied(&self, head: &str) -> String {
        spaced([head, &self.args])
    }

    /// `body` under a `fun` or a `forall` of its parameters.
    fn under(&self, word: &str, sign: &str, body: &str) -> String {
        match self.binders.as_str() {
            "" => body.to_owned(),
            binders => format!("{word} {binders}{sign} {body}"),
        }
    }

    /// `forall parameters, left |-- right parameters`.
    fn entails(&self, left: &str, right: &str) -> String {
        self.under(
            "forall",
            ",",
            &format!("{left} |-- {}", self.applied(right)),
        )
    }
}

/// A group, and the text that its members share.
struct Group<'a> {
    members: Vec<Member<'a>>,
    /// The name of the first.
    stem: String,
    /// Its sort parameters as binders, and as arguments.
    sort_binders: String,
    sorts: String,
}

impl Printer<'_> {
    /// The definitions of all of `group`, with their lemmas.
    pub(super) fn least(&self, group: &[Symbol]) -> String {
        let members = group.iter().filter_map(|it| self.member(it, group));
        let text = Group {
            members: members.collect(),
            stem: self.own(&group[0].id),
            sort_binders: self.sort_binders(&group[0]),
            sorts: sort_parameters(&group[0]),
        };
        let mut out = text.fixed_point(group[0].sort_params.len());
        for member in &text.members {
            let body = self.body(&member.definition.body, &Sort::Heap, 2);
            out += &(text.unfolding(member, &body) + &text.induction(member));
        }
        out
    }

    fn member(&self, symbol: &Symbol, group: &[Symbol]) -> Option<Member<'_>> {
        let definition = self.signature.definition(symbol)?;
        let open = rewrite(
            &definition.body,
            &mut Vec::new(),
            &mut |term, _| match term.op() {
                Op::Symbol(used) if group.contains(used) => {
                    with_head(&term, &(self.own(&used.id) + "'rec"))
                }
                _ => term,
            },
        );
        let params = || definition.params.iter().map(Term::var);
        Some(Member {
            definition,
            name: self.own(&symbol.id),
            arrows: self.arrows(symbol),
            binders: self.binders(&definition.params),
            args: spaced(params().map(|it| self.term(&it))),
            patterns: spaced(params().map(|it| self.pattern(&it, false))),
            open_body: self.body(&open, &Sort::Heap, 6),
        })
    }
}

impl Group<'_> {
    fn each(&self, text: impl Fn(&Member<'_>) -> String) -> String {
        self.members.iter().map(text).collect()
    }

    /// `name` at the sort parameters.
    fn at_sorts(&self, name: &str) -> String {
        spaced([name, &self.sorts])
    }

    /// The part of the fixed point that has `mark`, as an argument.
    fn part(&self, mark: &str) -> String {
        format!("({})", self.at_sorts(&format!("{}'{mark}", self.stem)))
    }

    /// The call of `member` on its parameters, as an argument.
    fn call(&self, member: &Member<'_>) -> String {
        let constructor = self.at_sorts(&format!("{}'at", member.name));
        format!("({})", member.applied(&constructor))
    }

    /// A `match` on `the'use`, with `arm` for each member.
    fn by_member(&self, arm: impl Fn(&Member<'_>) -> String) -> String {
        let blanks = " _".repeat(self.sorts.split_whitespace().count());
        let arms = self.each(|it| {
            let pattern = spaced([&format!("{}'at{blanks}", it.name), &it.patterns]);
            format!("\n  | {pattern} =>\n      {}", arm(it))
        });
        format!("match the'use with{arms}\n  end")
    }

    /// `family`, which takes a call, as a function of the parameters of `member`.
    fn curried(&self, family: &str, member: &Member<'_>) -> String {
        member.under("fun", " =>", &format!("{family} {}", self.call(member)))
    }

    fn fixed_point(&self, sort_count: usize) -> String {
        let (stem, call, step) = (&self.stem, self.part("call"), self.part("step"));
        let header = |mark: &str| spaced([&format!("{stem}'{mark}"), &self.sort_binders]);
        let types = String::from_iter((0..sort_count).map(|i| format!(" (T{i} : Type)")));
        let cases = self.each(|it| spaced([&format!("\n| {}'at", it.name), &it.binders]));
        let uses = self.each(|it| {
            format!(
                "  let {}'rec := {} in\n",
                it.name,
                self.curried("the'uses", it)
            )
        });
        let predicates = self.each(|it| {
            format!(
                "Definition {} : assertion :=\n  Disjunction.least {step} {}.\n",
                spaced([&it.name, &self.sort_binders, &it.binders]),
                self.call(it)
            )
        });
        format!(
            "Inductive {stem}'call{types} : Type :={cases}.\n\
             Definition {} (the'uses : {call} -> assertion) (the'use : {call}) : assertion :=\n\
             {uses}  {}.\n\
             Lemma {} : Disjunction.monotone {step}.\n\
             Proof. unfold {stem}'step. Disjunction.by_monotonicity. Qed.\n{predicates}",
            header("step"),
            self.by_member(|it| it.open_body.clone()),
            header("monotone"),
        )
    }

    fn unfolding(&self, member: &Member<'_>, body: &str) -> String {
        let name = format!("{}'unfold", member.name);
        format!(
            "Lemma {} :\n  {} -|-\n  ({body}).\n\
             Proof. exact (Disjunction.least_unfold _ {} {}). Qed.\n",
            spaced([&name, &self.sort_binders, &member.binders]),
            member.applied(&self.at_sorts(&member.name)),
            self.part("monotone"),
            self.call(member)
        )
    }

    /// Strong induction: each `Q'rec` entails both `Q` and the goal for `Q`.
    fn induction(&self, member: &Member<'_>) -> String {
        let typed = |mark: &str| self.each(|it| format!(" ({}'{mark} : {})", it.name, it.arrows));
        let goal = |it: &Member<'_>| format!("{}'goal", it.name);
        let below = |upper: &dyn Fn(&Member<'_>) -> String| {
            self.each(|it| {
                let rec = it.applied(&format!("{}'rec", it.name));
                format!("     ({}) ->\n", it.entails(&rec, &upper(it)))
            })
        };
        let hypotheses = below(&|it| self.at_sorts(&it.name)) + &below(&goal);
        let premises = self.each(|it| {
            let case = it.entails(&format!("\n     ({})", it.open_body), &goal(it));
            format!("  (forall{},\n{hypotheses}     {case}) ->\n", typed("rec"))
        });
        let curried = |family: &str| self.each(|it| format!(" ({})", self.curried(family, it)));
        let given = ["the'uses", "the'below", "the'within"]
            .map(curried)
            .concat();
        let (mut cases, mut names, mut proofs) = (String::new(), Vec::new(), String::new());
        for (index, it) in self.members.iter().enumerate() {
            cases += &format!(" the'case{index}");
            names.push(it.args.as_str());
            proofs += &format!(
                "  - exact ({}).\n",
                it.applied(&format!("the'case{index}{given}"))
            );
        }
        format!(
            "Lemma {}{} :\n{premises}  {}.\nProof.\n  intros{cases}.\n  \
             enough (the'all : forall the'use, Disjunction.least {} the'use |-- {})\n    \
             by exact ({}).\n  \
             refine (Disjunction.least_induction _ {} _ _).\n  \
             intros the'uses the'below the'within [{}].\n{proofs}Qed.\n",
            spaced([&format!("{}'induction", member.name), &self.sort_binders]),
            typed("goal"),
            member.entails(&member.applied(&self.at_sorts(&member.name)), &goal(member)),
            self.part("step"),
            self.by_member(|it| it.applied(&goal(it))),
            self.curried("the'all", member),
            self.part("monotone"),
            names.join(" | "),
        )
    }
}
