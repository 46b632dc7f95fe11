//! Terms of Rocq, as it prints them with notations off and implicit arguments on.

mod parse;

pub use parse::{parse, parse_typed};

use std::fmt;

/// A term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// A variable, a global or a sort, with its `@` if it has one.
    Name(String),
    /// An integer, or a numeral whose place tells its type.
    Number(String),
    /// A string, or a numeral with another scope than `Z`.
    Literal(String),
    /// The head is no application.
    App(Box<Expr>, Vec<Expr>),
    Bind(Keyword, Box<Binder>, Box<Expr>),
    If(Box<[Expr; 3]>),
    Match(Box<Expr>, Vec<Case>),
    /// `fix name parameters {struct index} : result := body`, with the body last.
    Fix(String, Vec<Binder>, String, Box<[Expr; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Forall,
    Fun,
}

/// A variable and its type.
pub type Binder = (String, Expr);

/// One case of a `match`, one constructor deep.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// `None` for `let (a, b) := ... in`.
    pub constructor: Option<String>,
    pub variables: Vec<String>,
    pub body: Expr,
}

impl Expr {
    pub fn name(name: &str) -> Expr {
        Expr::Name(name.to_owned())
    }

    pub fn apply(self, args: impl IntoIterator<Item = Expr>) -> Expr {
        let mut args = args.into_iter().peekable();
        match self {
            head if args.peek().is_none() => head,
            Expr::App(head, mut earlier) => {
                earlier.extend(args);
                Expr::App(head, earlier)
            }
            head => Expr::App(Box::new(head), args.collect()),
        }
    }

    /// `body` under `binders`.
    pub fn bind(keyword: Keyword, binders: &[Binder], body: Expr) -> Expr {
        let bind = |body, it: &Binder| Expr::Bind(keyword, Box::new(it.clone()), Box::new(body));
        binders.iter().rev().fold(body, bind)
    }

    /// Its leading binders of one kind, and what is under them.
    pub fn unbind(&self, keyword: Keyword) -> (Vec<Binder>, &Expr) {
        let (mut binders, mut body) = (Vec::new(), self);
        while let Expr::Bind(own, binder, inner) = body
            && *own == keyword
        {
            binders.push((**binder).clone());
            body = inner;
        }
        (binders, body)
    }

    /// Its head and arguments.
    pub fn spine(&self) -> (&Expr, &[Expr]) {
        match self {
            Expr::App(head, args) => (head, args),
            head => (head, &[]),
        }
    }

    /// The name at its head, without `@`, and the arguments.
    pub fn call(&self) -> Option<(&str, &[Expr])> {
        match self.spine() {
            (Expr::Name(name), args) => Some((name.trim_start_matches('@'), args)),
            _ => None,
        }
    }

    /// Its arguments, if it applies `head` to exactly `N`.
    pub fn args_of<const N: usize>(&self, head: &str) -> Option<&[Expr; N]> {
        let (_, args) = self.call().filter(|it| it.0 == head)?;
        args.try_into().ok()
    }

    /// Whether `name` is free in it.
    pub fn mentions(&self, name: &str) -> bool {
        let binds = |binders: &[Binder]| binders.iter().any(|it| it.0 == name);
        match self {
            Expr::Name(own) => own.trim_start_matches('@') == name,
            Expr::Number(_) | Expr::Literal(_) => false,
            Expr::App(head, args) => head.mentions(name) || args.iter().any(|it| it.mentions(name)),
            Expr::Bind(_, binder, body) => {
                binder.1.mentions(name) || binder.0 != name && body.mentions(name)
            }
            Expr::If(parts) => parts.iter().any(|it| it.mentions(name)),
            Expr::Match(on, cases) => {
                let is_free = |it: &&Case| it.variables.iter().all(|own| own != name);
                on.mentions(name)
                    || cases
                        .iter()
                        .filter(is_free)
                        .any(|it| it.body.mentions(name))
            }
            Expr::Fix(own, binders, _, parts) => {
                binders.iter().any(|it| it.1.mentions(name))
                    || own != name && !binds(binders) && parts.iter().any(|it| it.mentions(name))
            }
        }
    }

    /// Replaces the free `name`. Nothing is renamed: Rocq checks whatever is made of the result.
    pub fn replace(&self, name: &str, value: &Expr) -> Expr {
        let inner = |it: &Expr| it.replace(name, value);
        let unless = |hidden: bool, it: &Expr| if hidden { it.clone() } else { inner(it) };
        match self {
            Expr::Name(own) if own.trim_start_matches('@') == name => value.clone(),
            Expr::Name(_) | Expr::Number(_) | Expr::Literal(_) => self.clone(),
            Expr::App(head, args) => inner(head).apply(args.iter().map(inner)),
            Expr::Bind(keyword, binder, body) => Expr::Bind(
                *keyword,
                Box::new((binder.0.clone(), inner(&binder.1))),
                Box::new(unless(binder.0 == name, body)),
            ),
            Expr::If(parts) => Expr::If(Box::new(parts.each_ref().map(inner))),
            Expr::Match(on, cases) => {
                let case = |it: &Case| Case {
                    constructor: it.constructor.clone(),
                    variables: it.variables.clone(),
                    body: unless(it.variables.iter().any(|own| own == name), &it.body),
                };
                Expr::Match(Box::new(inner(on)), cases.iter().map(case).collect())
            }
            Expr::Fix(own, binders, index, parts) => {
                let hidden = own == name || binders.iter().any(|it| it.0 == name);
                let binders = binders.iter().map(|it| (it.0.clone(), inner(&it.1)));
                let parts = parts.each_ref().map(|it| unless(hidden, it));
                Expr::Fix(
                    own.clone(),
                    binders.collect(),
                    index.clone(),
                    Box::new(parts),
                )
            }
        }
    }

    /// Takes case `index` of each `match` on the variable `on`, with `fields` for its last variables.
    pub fn in_case(&self, on: &str, index: usize, fields: &[Expr]) -> Expr {
        let inner = |it: &Expr| it.in_case(on, index, fields);
        match self {
            Expr::Match(own, cases) if **own == Expr::name(on) && index < cases.len() => {
                let Case {
                    variables, body, ..
                } = &cases[index];
                let named = variables.iter().rev().zip(fields.iter().rev());
                let body = named.fold(body.clone(), |body, (name, it)| body.replace(name, it));
                inner(&body)
            }
            Expr::App(head, args) => (**head).clone().apply(args.iter().map(inner)),
            Expr::Bind(keyword, binder, body) if binder.0 != on => {
                Expr::Bind(*keyword, binder.clone(), Box::new(inner(body)))
            }
            _ => self.clone(),
        }
    }

    /// The body of a function, at `args`.
    pub fn at(&self, args: &[Expr]) -> Expr {
        let (binders, body) = self.unbind(Keyword::Fun);
        let (given, rest) = binders.split_at(args.len().min(binders.len()));
        // Going by way of names that no term has makes the replacement simultaneous.
        let stand_in = |index: usize| format!("the'argument{index}");
        let mut body = Expr::bind(Keyword::Fun, rest, body.clone());
        for (index, (name, _)) in given.iter().enumerate().rev() {
            body = body.replace(name, &Expr::Name(stand_in(index)));
        }
        for (index, arg) in args[..given.len()].iter().enumerate() {
            body = body.replace(&stand_in(index), arg);
        }
        body.apply(args[given.len()..].iter().cloned())
    }
}

/// `(x : T) (y : U)`, with a space before each.
pub fn binders(binders: &[Binder]) -> String {
    String::from_iter(binders.iter().map(|(name, of)| format!(" ({name} : {of})")))
}

/// It prints as an argument: in parentheses, unless it is one word.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Name(word) | Expr::Number(word) if word.starts_with(['@', '-']) => {
                write!(f, "({word})")
            }
            Expr::Name(word) | Expr::Number(word) | Expr::Literal(word) => f.write_str(word),
            Expr::App(head, args) => {
                match &**head {
                    Expr::Name(word) => write!(f, "({word}")?,
                    head => write!(f, "({head}")?,
                }
                args.iter().try_for_each(|arg| write!(f, " {arg}"))?;
                f.write_str(")")
            }
            Expr::Bind(Keyword::Forall, binder, body) => {
                write!(f, "(forall {} : {}, {body})", binder.0, binder.1)
            }
            Expr::Bind(Keyword::Fun, binder, body) => {
                write!(f, "(fun {} : {} => {body})", binder.0, binder.1)
            }
            Expr::If(parts) => write!(f, "(if {} then {} else {})", parts[0], parts[1], parts[2]),
            Expr::Match(on, cases) => {
                if let [only] = &cases[..]
                    && only.constructor.is_none()
                {
                    let variables = only.variables.join(", ");
                    return write!(f, "(let ({variables}) := {on} in {})", only.body);
                }
                write!(f, "(match {on} with")?;
                for case in cases {
                    let constructor = case.constructor.as_deref().unwrap_or("_");
                    write!(
                        f,
                        " | {constructor} {} => {}",
                        case.variables.join(" "),
                        case.body
                    )?;
                }
                f.write_str(" end)")
            }
            Expr::Fix(name, params, index, parts) => {
                let (params, [result, body]) = (binders(params), &**parts);
                write!(
                    f,
                    "(fix {name}{params} {{struct {index}}} : {result} := {body})"
                )
            }
        }
    }
}
