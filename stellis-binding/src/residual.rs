//! What the engine leaves of a goal, back in the terms of the development.

use crate::development::TYPES;
use crate::gallina::{Binder, Expr, Keyword};
use crate::obligation::TypeVariable;
use crate::vocabulary::Vocabulary;
use rustc_hash::FxHashMap;
use stellis_rocq::text::Printer;
use stellis_syntax::{Entailment, Name, Op, Sort, Term, Variable};

/// The words that a variable of Stellis may be named after, and one of Rocq may not.
const KEYWORDS: &str =
    "as at by else end exists fix for forall fun if in let match mod return then with";

/// Translates one residual.
pub struct Reader<'r, 'v> {
    vocabulary: &'r Vocabulary<'v>,
    /// Names the functions that deriving has added, which are in this module.
    printer: (&'r Printer<'r>, &'r str),
    names: FxHashMap<Name, String>,
}

fn call<const N: usize>(head: &str, args: [Expr; N]) -> Expr {
    Expr::Name(format!("@{head}")).apply(args)
}

/// Whether the user is not shown a conjunct on the left: a fact about the translation, or one about
/// numbers alone, which the solver would have used if it were false.
pub fn is_hidden(vocabulary: &Vocabulary<'_>, conjunct: &Term) -> bool {
    let mut is_numeric = true;
    conjunct.visit(&mut |term| is_numeric &= !matches!(term.op(), Op::Var(_) | Op::Symbol(_)));
    is_numeric || is_internal(vocabulary, conjunct)
}

/// Whether what the user is shown of `residual` mentions its universal `variable`.
pub fn is_shown(vocabulary: &Vocabulary<'_>, residual: &Entailment, variable: &Variable) -> bool {
    let mentions = |it: &Term| it.mentions(&variable.name);
    residual.right.iter().any(mentions)
        || (residual.left.iter()).any(|it| mentions(it) && !is_hidden(vocabulary, it))
}

/// Whether a conjunct is a phase, or a fact about the addresses that cells have in Stellis.
fn is_internal(vocabulary: &Vocabulary<'_>, conjunct: &Term) -> bool {
    let is_cell = |name: &str| {
        vocabulary
            .kinds
            .iter()
            .any(|it| it.symbol.as_deref() == Some(name))
    };
    let mut found = false;
    conjunct.visit(&mut |term| {
        found |= matches!(term.op(), Op::Symbol(it) if &*it.id.name == "the_phase" || is_cell(&it.id.name));
    });
    found && !conjunct.is_spatial()
}

impl<'r, 'v> Reader<'r, 'v> {
    pub fn new(vocabulary: &'r Vocabulary<'v>, printer: &'r Printer<'r>, module: &'r str) -> Self {
        Reader {
            vocabulary,
            printer: (printer, module),
            names: FxHashMap::default(),
        }
    }

    /// `forall xs, F1 -> ... -> exists ys, G1 /\ ...`, or an entailment if memory is left. `None` if it
    /// has a form that the development has no word for. It starts by binding `types`.
    pub fn statement(mut self, residual: &Entailment, types: &[TypeVariable]) -> Option<Expr> {
        let vocabulary = self.vocabulary;
        let shown = (residual.forall.iter()).filter(|it| is_shown(vocabulary, residual, it));
        let mut given = self.binders(shown)?;
        let wanted = self.binders(&residual.exists)?;
        let [(facts, owned), (goals, asked)] = [&residual.left, &residual.right]
            .map(|side| side.iter().partition::<Vec<_>, _>(|it| !it.is_spatial()));
        if goals.iter().any(|it| is_internal(vocabulary, it)) {
            return None;
        }
        for fact in facts.into_iter().filter(|it| !is_hidden(vocabulary, it)) {
            given.push(("_".to_owned(), self.term(fact)?));
        }
        let is_pure = owned.is_empty() && asked.is_empty();
        let logic = &self.vocabulary.logic;
        let goals = self.terms(goals)?.into_iter().rev();
        let exists = |head: &str, body: Expr| {
            let under = |body, it: &Binder| {
                call(
                    head,
                    [
                        it.1.clone(),
                        Expr::bind(Keyword::Fun, std::slice::from_ref(it), body),
                    ],
                )
            };
            wanted.iter().rev().fold(body, under)
        };
        let claim = if is_pure {
            exists(
                "ex",
                goals
                    .reduce(|rest, it| call("Coq.Init.Logic.and", [it, rest]))
                    .unwrap_or(Expr::name("True")),
            )
        } else {
            let stars = |atoms: Vec<Expr>| {
                atoms
                    .into_iter()
                    .reduce(|a, b| call(&logic.star, [a, b]))
                    .unwrap_or(Expr::name(&logic.emp))
            };
            let right = goals.fold(stars(self.terms(asked)?), |rest, it| {
                call(&logic.and, [call(&logic.fact, [it]), rest])
            });
            call(
                &logic.entails,
                [stars(self.terms(owned)?), exists(&logic.exists, right)],
            )
        };
        let mut statement = Expr::bind(Keyword::Forall, &given, claim);
        for TypeVariable { stand_in, .. } in types.iter().rev() {
            let name = self.unused(stand_in.trim_start_matches("the'"));
            let body = statement.replace(stand_in, &Expr::name(&name));
            statement = Expr::bind(Keyword::Forall, &[(name, Expr::name("Type"))], body);
        }
        Some(statement)
    }

    fn binders<'t>(
        &mut self,
        variables: impl IntoIterator<Item = &'t Variable>,
    ) -> Option<Vec<Binder>> {
        variables.into_iter().map(|it| self.binder(it)).collect()
    }

    /// `name`, with primes if it is taken.
    fn unused(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.vocabulary.mentioned.contains(&name)
            || self.names.values().any(|it| *it == name)
            || KEYWORDS.split(' ').any(|it| it == name)
        {
            name.push('\'');
        }
        name
    }

    /// Gives a variable the name that the user had for it.
    fn binder(&mut self, variable: &Variable) -> Option<Binder> {
        let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let own = variable.name.rsplit_once("_v").filter(|it| is_number(it.1));
        let name = self.unused(own.map_or(&*variable.name, |it| it.0));
        self.names.insert(variable.name.clone(), name.clone());
        Some((name, self.type_of(&variable.sort)?))
    }

    fn type_of(&self, sort: &Sort) -> Option<Expr> {
        match sort {
            Sort::Int => Some(Expr::name("Z")),
            Sort::List(element) => Some(call("list", [self.type_of(element)?])),
            Sort::Named(id, _) => self.vocabulary.meanings.get(&*id.name).cloned(),
            _ => None,
        }
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Option<Vec<Expr>> {
        terms.into_iter().map(|it| self.term(it)).collect()
    }

    fn term(&mut self, term: &Term) -> Option<Expr> {
        let vocabulary = self.vocabulary;
        Some(match term.op() {
            Op::Var(name) => Expr::name(self.names.get(name)?),
            Op::Int(value) => Expr::Literal(format!("({value})%Z")),
            Op::Nil => call("nil", [self.type_of(term.sort().args().first()?)?]),
            Op::DataAt => self.cell(term.args())?,
            Op::Implies => Expr::bind(
                Keyword::Forall,
                &[("_".to_owned(), self.term(&term.args()[0])?)],
                self.term(&term.args()[1])?,
            ),
            Op::Forall(_) | Op::Exists(_) => {
                let (variable, body) = term.unbind(|name| !self.names.contains_key(name))?;
                let binder = [self.binder(&variable)?];
                let body = self.term(&body)?;
                self.names.remove(&variable.name);
                match term.op() {
                    Op::Forall(_) => Expr::bind(Keyword::Forall, &binder, body),
                    _ => call(
                        "ex",
                        [binder[0].1.clone(), Expr::bind(Keyword::Fun, &binder, body)],
                    ),
                }
            }
            Op::Symbol(symbol) => match &*symbol.id.name {
                "the_rest" => Expr::name(&vocabulary.logic.top),
                "the_blank" => self.cell(term.args())?,
                name => match vocabulary.meanings.get(name) {
                    Some(meaning) => meaning.at(&self.terms(term.args())?),
                    None => Expr::Name(format!(
                        "{}.{}",
                        self.printer.1,
                        self.printer.0.symbol(symbol)
                    ))
                    .apply(self.terms(term.args())?),
                },
            },
            op => self.built_in(op.builtin()?.name, term)?,
        })
    }

    fn cell(&mut self, args: &[Term]) -> Option<Expr> {
        let Op::Symbol(symbol) = args[0].op() else {
            return None;
        };
        let kinds = &self.vocabulary.kinds;
        let kind = kinds
            .iter()
            .find(|it| it.symbol.as_deref() == Some(&*symbol.id.name))?;
        let head = if args.len() == 2 {
            &kind.store
        } else {
            &kind.blank
        };
        Some(Expr::name(head).apply(self.terms(args[0].args().iter().chain(&args[1..]))?))
    }

    /// The first translation that is the operator `name` and nothing more, read backwards.
    fn built_in(&mut self, name: &str, term: &Term) -> Option<Expr> {
        let pattern = self.vocabulary.patterns.iter().find(|pattern| {
            let bare = (pattern.holes.iter()).fold(pattern.stellis.clone(), |text, it| {
                text.replace(&format!("${}", it.0), "")
            });
            pattern.holes.len() == term.args().len()
                && bare.replace([' ', ',', '(', ')'], "") == name
        })?;
        let mut holes = pattern.holes.clone();
        holes.sort_by_key(|it| pattern.stellis.find(&format!("${}", it.0)));
        let function = Expr::bind(
            Keyword::Fun,
            &holes,
            pattern.body.replace(TYPES[0], &Expr::name("_")),
        );
        Some(function.at(&self.terms(term.args())?))
    }
}
