//! Questions to Rocq about a user's development, with the imports of one goal file in force.

use crate::gallina::{self, Binder, Expr, Keyword};
use rustc_hash::FxHashMap;
use stellis_rocq::project::{Error, Toplevel};

/// Why something cannot be read or used.
pub type Reason = String;

/// The names that stand for the types that an obligation or a rule quantifies over.
pub const TYPES: [&str; 2] = ["the'A", "the'B"];

/// The name for a type of which an obligation has no value. Every sort of Stellis has one, so this type
/// has no sort, and its lists and predicates are opaque.
pub const BARE: &str = "the'C";

/// The tactic that finds a value of a type variable in some variable, or in the fields of one.
pub const VALUE: &str = "Ltac the'value depth :=\n  first [ assumption | lazymatch depth with S ?depth =>\n    \
    lazymatch goal with |- ?A => match goal with x : ?T |- _ =>\n      \
    lazymatch T with context [A] => clear - x; solve [ destruct x; the'value depth ] end\n    end end end ].\n";

/// The tactic that finds a value of a type in normal form.
pub const INHABIT: &str = "Ltac the'inhabit depth :=\n  lazymatch depth with S ?depth =>\n    \
    intros; solve [ exact True | exact the'a | exact the'b | unshelve econstructor; the'inhabit depth ]\n  end.\n";

const EXPLICIT: &str = "Unset Printing Notations. Set Printing Implicit. Set Printing Coercions. \
    Set Printing Width 100000000.";

const PRETTY: &str = "Set Printing Notations. Unset Printing Implicit. Unset Printing Coercions. \
    Set Printing Width 96.";

const SETTINGS: &str = "Set Printing Depth 100000000. Unset Printing Matching. \
    Unset Printing Factorizable Match Patterns. Unset Printing Allow Match Default Clause. \
    Unset Printing Records. Unset Printing Projections. \
    Parameters (the'A the'B the'C : Type) (the'a : the'A) (the'b : the'B).";

/// The seconds after which Rocq gives up a pure residual. A conversion that holds takes a tenth of
/// this, and one that does not may take minutes.
const FINISH_LIMIT: u32 = 2;

/// A running Rocq, and what it has answered.
pub struct Development {
    toplevel: Toplevel,
    answers: FxHashMap<String, Result<(Expr, Expr), Reason>>,
    /// Why Rocq stopped answering, if it has. Every later question then fails.
    pub stopped: Option<Error>,
}

impl Development {
    /// Runs `header`, and has Rocq print terms in full.
    pub fn open(toplevel: Toplevel, header: &str) -> Result<Development, Error> {
        let mut this = Development {
            toplevel,
            answers: FxHashMap::default(),
            stopped: None,
        };
        let opened = this.run(&format!(
            "Set Warnings \"-all\".\n{header}\n{SETTINGS} {EXPLICIT}\n{INHABIT}{VALUE}"
        ));
        match (opened, this.stopped.take()) {
            (_, Some(error)) => Err(error),
            (Err(why), _) => Err(Error::Rocq(format!(
                "Rocq cannot load it; is it compiled? {why}"
            ))),
            _ => Ok(this),
        }
    }

    /// What Rocq says to `commands`, or its first error.
    pub fn run(&mut self, commands: &str) -> Result<String, Reason> {
        if self.stopped.is_none() {
            match self.toplevel.ask(commands) {
                Ok(answer) => return answer.map_err(|it| brief(&it)),
                Err(error) => self.stopped = Some(error),
            }
        }
        Err("Rocq has stopped".to_owned())
    }

    fn typed(&mut self, command: String) -> Result<(Expr, Expr), Reason> {
        if let Some(answer) = self.answers.get(&command) {
            return answer.clone();
        }
        let answer = self.run(&command).and_then(|it| gallina::parse_typed(&it));
        self.answers.insert(command, answer.clone());
        answer
    }

    /// A term with all that is implicit in it spelt out, and its type.
    pub fn check(&mut self, term: &str) -> Result<(Expr, Expr), Reason> {
        self.typed(format!("Check ({term})."))
    }

    /// The name that Rocq prints for the global `name`.
    pub fn resolve(&mut self, name: &str) -> Result<String, Reason> {
        // A name may also be a keyword, which takes no `@`.
        let (term, _) = self
            .check(&format!("@{name}"))
            .or_else(|_| self.check(name))?;
        let (name, _) = term
            .call()
            .ok_or_else(|| format!("`{name}` is not a name"))?;
        Ok(name.to_owned())
    }

    /// The normal form of a closed term.
    pub fn normal(&mut self, term: &Expr) -> Result<Expr, Reason> {
        Ok(self.typed(format!("Timeout 60 Eval cbv in {term}."))?.0)
    }

    /// The value of the constant `name`.
    pub fn body(&mut self, name: &str) -> Result<Expr, Reason> {
        let (body, _) = self.typed(format!("Eval cbv beta delta [{name}] in (@{name})."))?;
        match body.call() {
            Some((own, [])) if own == name => Err(format!("`{name}` has no definition")),
            _ => Ok(body),
        }
    }

    /// Whether `the'inhabit` finds a value of a type.
    pub fn is_inhabited(&mut self, of: &Expr) -> bool {
        self.run(&format!("Check (ltac:(the'inhabit 5%nat) : {of})."))
            .is_ok()
    }

    /// Whether `the'value` finds a value of the type variable `name` among `binders`.
    pub fn has_value(&mut self, binders: &[Binder], name: &str) -> bool {
        let binders = gallina::binders(binders);
        self.run(&format!(
            "Check fun{binders} => (ltac:(the'value 3%nat) : {name})."
        ))
        .is_ok()
    }

    /// Whether `the'finisher` proves `statement`.
    pub fn finishes(&mut self, statement: &str) -> bool {
        self.run(&format!(
            "Goal {statement}.\nTimeout {FINISH_LIMIT} the'finisher. Abort All."
        ))
        .is_ok()
    }

    /// For an inductive type, each constructor as a function of its own arguments.
    pub fn constructors(&mut self, of: &Expr) -> Option<Vec<Expr>> {
        let said = self.run(&format!(
            "Goal forall x : {of}, x = x. intro x; case x; \
             lazymatch goal with |- ?case => idtac \"the'case\" case end. Abort."
        ));
        let constructor = |text: &str| {
            let case = gallina::parse(text.lines().next()?).ok()?;
            let (fields, equation) = case.unbind(Keyword::Forall);
            let value = equation.spine().1.get(2)?.clone();
            Some(Expr::bind(Keyword::Fun, &fields, value))
        };
        said.ok()?
            .split("the'case")
            .skip(1)
            .map(constructor)
            .collect()
    }

    /// A closed term with the development's notations, if Rocq reads that back as the same term.
    pub fn pretty(&mut self, term: &Expr) -> Option<String> {
        let said = self
            .run(&format!("{PRETTY}\nCheck {term}.\n{EXPLICIT}"))
            .ok()?;
        let text = said.rsplit_once("\n     : ")?.0.trim();
        let is_same = |it: &String| {
            let same = format!("constr_eq ({it}) {term} || unify ({it}) {term}");
            self.run(&format!("Check ltac:({same}; exact I).")).is_ok()
        };
        let mut spellings = vec![text.to_owned(), without_scope_keys(text)];
        spellings.dedup();
        spellings.into_iter().find(is_same)
    }
}

/// Rocq prints an infix `%` as `a % b`, and reads that `b` as the key of a scope. This makes it `(b)`.
fn without_scope_keys(text: &str) -> String {
    let mut parts = text.split("% ");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_inside = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '.');
        let (name, rest) = part.split_at(part.find(|c| !is_inside(c)).unwrap_or(part.len()));
        result += &match name.is_empty() {
            true => format!("% {rest}"),
            false => format!("% ({name}){rest}"),
        };
    }
    result
}

/// A message of Rocq's on one line, without its middle if it is long. The cause comes last.
pub fn brief(message: &str) -> String {
    const HALF: usize = 150;
    let chars = Vec::from_iter(Vec::from_iter(message.split_whitespace()).join(" ").chars());
    match chars.len() > 2 * HALF + 10 {
        true => {
            let (front, back) = (&chars[..HALF], &chars[chars.len() - HALF..]);
            format!(
                "{} [...] {}",
                String::from_iter(front),
                String::from_iter(back)
            )
        }
        false => String::from_iter(chars),
    }
}
