//! Terms and facts. Each is translated at the sort that its place expects.

use super::{Item, Sort, Vocabulary, binders, types_parameter};
use crate::binding::{Binding, Translation};
use crate::development::{Development, Reason, TYPES};
use crate::gallina::{self, Binder, Expr, Keyword};

/// The functions of Rocq's library that Stellis has built in.
const STANDARD: [(&str, &str); 23] = [
    ("fun a b : Z => Z.add a b", "$a + $b"),
    ("fun a b : Z => Z.sub a b", "$a - $b"),
    ("fun a b : Z => Z.mul a b", "$a * $b"),
    ("fun a b : Z => Z.quot a b", "$a / $b"),
    ("fun a b : Z => Z.rem a b", "$a % $b"),
    ("fun a b : Z => Z.div a b", "div_floor($a, $b)"),
    ("fun a b : Z => Z.modulo a b", "mod_floor($a, $b)"),
    ("fun a : Z => Z.opp a", "-($a)"),
    ("fun a b : Z => Z.lt a b", "$a < $b"),
    ("fun a b : Z => Z.le a b", "$a <= $b"),
    ("fun a b : the'A => not (eq a b)", "$a != $b"),
    ("fun a b : the'A => eq a b", "$a == $b"),
    ("fun a : Prop => not a", "!$a"),
    ("fun a b : Prop => Coq.Init.Logic.and a b", "$a && $b"),
    ("fun a b : Prop => Coq.Init.Logic.or a b", "$a || $b"),
    ("fun a b : Prop => iff a b", "$a <-> $b"),
    ("True", "true"),
    ("False", "false"),
    ("@nil the'A", "nil"),
    (
        "fun (a : the'A) (l : list the'A) => cons a l",
        "cons($a, $l)",
    ),
    ("fun l m : list the'A => Datatypes.app l m", "app($l, $m)"),
    ("fun l : list the'A => List.rev l", "rev($l)"),
    (
        "fun l : list the'A => Z.of_nat (Datatypes.length l)",
        "length($l)",
    ),
];

/// Those that are not convertible with their translation, and that `the'agree` knows.
const REVERSED: [(&str, &str); 2] = [
    ("fun a b : Z => Z.gt a b", "$b < $a"),
    ("fun a b : Z => Z.ge a b", "$b <= $a"),
];

/// A [`Translation`] as Rocq has read it.
#[derive(Clone)]
pub struct Pattern {
    pub holes: Vec<Binder>,
    pub body: Expr,
    pub stellis: String,
    pub is_convertible: bool,
    pub by: Option<String>,
}

/// The translations that the development has the functions for, those of `binding` first.
pub(super) fn patterns(development: &mut Development, binding: &Binding) -> Vec<Pattern> {
    let own = (binding.terms.iter())
        .map(|Translation { rocq, stellis, by }| (&**rocq, &**stellis, by.is_none(), by.clone()));
    let standard = STANDARD.map(|(rocq, stellis)| (rocq, stellis, true, None));
    let reversed = REVERSED.map(|(rocq, stellis)| (rocq, stellis, false, None));
    let read = |(rocq, stellis, is_convertible, by): (&str, &str, bool, Option<String>)| {
        let (function, _) = development.check(rocq).ok()?;
        by.iter()
            .try_for_each(|it| development.resolve(it).map(drop))
            .ok()?;
        let (holes, body) = function.unbind(Keyword::Fun);
        Some(Pattern {
            holes,
            body: body.clone(),
            stellis: stellis.to_owned(),
            is_convertible,
            by,
        })
    };
    own.chain(standard)
        .chain(reversed)
        .filter_map(read)
        .collect()
}

/// `name(args)`.
pub(super) fn applied(name: &str, args: &[String]) -> String {
    format!("{name}({})", args.join(", "))
}

impl Vocabulary<'_> {
    /// Whether `term` is a proposition, and not some other type.
    pub fn is_proposition(&mut self, term: &Expr) -> bool {
        !self.is_closed(term)
            || (self.development.check(&term.to_string()))
                .is_ok_and(|it| it.1 == Expr::name("Prop"))
    }

    /// The translation of `term`, in a form that needs no parentheses.
    pub fn term(&mut self, term: &Expr, sort: &Sort) -> Result<String, Reason> {
        // What cannot be taken apart is a function of its variables.
        match self.scoped(|this| this.by_parts(term, sort)) {
            Some(text) => Ok(text),
            None => self.closure(term, sort),
        }
    }

    pub(super) fn by_parts(&mut self, term: &Expr, sort: &Sort) -> Option<String> {
        match term {
            Expr::Number(digits) if *sort == Sort::Int => return Some(format!("({digits})")),
            Expr::Bind(Keyword::Forall, binder, body) if *sort == Sort::Prop => {
                if !body.mentions(&binder.0) && self.is_proposition(&binder.1) {
                    let (premise, rest) = (
                        self.term(&binder.1, sort).ok()?,
                        self.term(body, sort).ok()?,
                    );
                    return Some(format!("({premise} -> {rest})"));
                }
                return self.quantified("forall", binder, body);
            }
            _ => {}
        }
        let (head, args) = term.call()?;
        if let Some(local) = self.local(head).cloned() {
            if args.is_empty() {
                return Some(local.name);
            }
            return self.application(term, local.binder.1, sort);
        }
        if let Some([_, Expr::Bind(Keyword::Fun, binder, body)]) = term.args_of("ex") {
            return self.quantified("exists", binder, body);
        }
        self.mentioned.insert(head.to_owned());
        if let Some(text) = self
            .built_in(term, sort)
            .or_else(|| self.constructed(head, args, sort))
        {
            return Some(text);
        }
        let is_number = |it: &Expr| matches!(it, Expr::Number(digits) if digits.len() < 4);
        if *sort == Sort::Int
            && (args.is_empty() || head.starts_with("Z.") && args.iter().all(is_number))
            && let Ok(Expr::Number(digits)) = self.development.normal(term)
        {
            return Some(format!("({digits})"));
        }
        if self.addresses.iter().any(|it| it == head) {
            return self.address(term, sort);
        }
        let (_, of) = self.development.check(&format!("@{head}")).ok()?;
        self.application(term, of, sort)
    }

    fn quantified(&mut self, word: &str, binder: &Binder, body: &Expr) -> Option<String> {
        if self.exact {
            return None;
        }
        let local = self.enter(binder).ok()?;
        Some(format!(
            "({word} {}, {})",
            binders(&[local]),
            self.term(body, &Sort::Prop).ok()?
        ))
    }

    fn built_in(&mut self, term: &Expr, sort: &Sort) -> Option<String> {
        let head = term.call()?.0;
        let fits = |it: &&Pattern| it.body.call().is_some_and(|own| own.0 == head);
        for pattern in Vec::from_iter(self.patterns.iter().filter(fits).cloned()) {
            let mut values = Vec::new();
            if self.exact && !pattern.is_convertible
                || !self.fits(&pattern, &pattern.body, term, &mut values)
            {
                continue;
            }
            let value = |name: &str| values.iter().find(|it| it.0 == name).map(|it| &it.1);
            let mut text = pattern.stellis.clone();
            for (name, of) in &pattern.holes {
                let mut sort =
                    self.sort(&value(TYPES[0]).map_or(of.clone(), |it| of.replace(TYPES[0], it)));
                if of.mentions(TYPES[0]) {
                    sort = sort.and_then(Sort::of_values);
                }
                let argument = self.term(value(name)?, &sort.ok()?).ok()?;
                text = text.replace(&format!("${name}"), &argument);
            }
            return match sort {
                Sort::List(_) if pattern.holes.is_empty() => Some(format!("({text}: {sort})")),
                // A list of what has no sort is itself opaque.
                Sort::Named(_) => None,
                _ => Some(format!("({text})")),
            };
        }
        None
    }

    /// Whether `term` is an instance of `part` of `pattern`. It adds to the `values` of the holes.
    fn fits(
        &mut self,
        pattern: &Pattern,
        part: &Expr,
        term: &Expr,
        values: &mut Vec<Binder>,
    ) -> bool {
        match (part, term) {
            (Expr::Name(name), _)
                if name == TYPES[0] || pattern.holes.iter().any(|it| it.0 == *name) =>
            {
                values.push((name.clone(), term.clone()));
                true
            }
            (Expr::App(head, args), Expr::App(other, others)) => {
                head == other
                    && args.len() == others.len()
                    && args
                        .iter()
                        .zip(others)
                        .all(|(a, b)| self.fits(pattern, a, b, values))
            }
            (Expr::Name(name), Expr::Name(_)) if name == "Z" => self.sort(term) == Ok(Sort::Int),
            _ => part == term,
        }
    }

    fn constructed(&mut self, head: &str, args: &[Expr], sort: &Sort) -> Option<String> {
        let Sort::Named(sort) = sort else { return None };
        let (_, name, fields) = self
            .constructors
            .get(sort)?
            .iter()
            .find(|it| it.0 == head)?
            .clone();
        let mut texts = Vec::new();
        for (arg, of) in args[args.len().checked_sub(fields.len())?..]
            .iter()
            .zip(&fields)
        {
            let sort = self.sort(of).ok()?;
            texts.push(self.term(arg, &sort).ok()?);
        }
        Some(applied(&name, &texts))
    }

    /// The domain and codomain of a function type, and the name of its variable.
    fn arrow(&mut self, of: Expr) -> Option<(Binder, Expr)> {
        let of = match of {
            Expr::Bind(..) => of,
            _ => self.development.normal(&of).ok()?,
        };
        match of {
            Expr::Bind(Keyword::Forall, binder, rest) => Some((*binder, *rest)),
            _ => None,
        }
    }

    /// An application whose head has the type `of`. Types and other such closed arguments become part
    /// of the symbol, and so do predicates, so that a definition that takes one can be unfolded.
    fn application(&mut self, term: &Expr, mut of: Expr, sort: &Sort) -> Option<String> {
        let ((head, args), name) = (term.spine(), term.call()?.0);
        let (mut params, mut texts, mut spelt) = (Vec::new(), Vec::new(), Vec::new());
        let mut pass = |this: &mut Self, arg: &Expr, sort: Sort| {
            texts.push(this.term(arg, &sort).ok()?);
            params.push((format!("the'x{}", params.len()), sort));
            Some(Expr::name(&params[params.len() - 1].0))
        };
        let local = self.local(name).map(|it| it.sort.clone());
        let head = match local.clone() {
            Some(sort) => pass(self, head, sort)?,
            None => Expr::Name(format!("@{name}")),
        };
        for arg in args {
            let ((variable, domain), rest) = self.arrow(of)?;
            let is_closed = self.is_closed(arg);
            let is_fixed = rest.mentions(&variable) || is_closed && self.is_predicate(&domain);
            let sort = (!is_fixed).then(|| self.sort(&domain).and_then(Sort::of_values).ok());
            spelt.push(match sort.flatten() {
                Some(sort) => pass(self, arg, sort)?,
                None if is_closed => arg.clone(),
                None => return None,
            });
            of = rest.replace(&variable, arg);
        }
        let hint = if local.is_some() { "apply" } else { name };
        let symbol = self
            .symbol(hint, &params, &head.apply(spelt), sort, local.is_none())
            .ok()?;
        Some(applied(&symbol, &texts))
    }

    fn is_predicate(&mut self, of: &Expr) -> bool {
        let (params, result) = of.unbind(Keyword::Forall);
        let is_name = matches!(result, Expr::Name(name) if params.iter().all(|it| it.0 != *name));
        !params.is_empty() && is_name && self.sort(result) == Ok(Sort::Heap)
    }

    /// An address, as a function of the integers in it: `next(p)` for a field, or a constant.
    fn address(&mut self, term: &Expr, sort: &Sort) -> Option<String> {
        let (mut holes, mut hint) = (Vec::new(), String::new());
        let body = self.skeleton(term, &mut holes, &mut hint)?;
        let params = Vec::from_iter((0..holes.len()).map(|it| (format!("the'x{it}"), Sort::Int)));
        let texts = holes
            .iter()
            .map(|it| self.term(it, &Sort::Int).ok())
            .collect::<Option<Vec<_>>>()?;
        Some(applied(
            &self.symbol(&hint, &params, &body, sort, false).ok()?,
            &texts,
        ))
    }

    /// `term` with a hole for each outermost integer. Its strings are added to `hint`.
    fn skeleton(&mut self, term: &Expr, holes: &mut Vec<Expr>, hint: &mut String) -> Option<Expr> {
        let Expr::App(head, args) = term else {
            if let Expr::Literal(text) = term {
                *hint += text.trim_end_matches("%string");
            }
            return self.is_closed(term).then(|| term.clone());
        };
        let (_, mut of) = self
            .development
            .check(&format!("@{}", term.call()?.0))
            .ok()?;
        let mut spelt = Vec::new();
        for arg in args {
            let ((_, domain), rest) = self.arrow(of)?;
            if self.development.normal(&domain) == Ok(Expr::name("Z")) {
                spelt.push(Expr::Name(format!("the'x{}", holes.len())));
                holes.push(arg.clone());
            } else {
                spelt.push(self.skeleton(arg, holes, hint)?);
            }
            of = rest;
        }
        Some((**head).clone().apply(spelt))
    }

    fn closure(&mut self, term: &Expr, sort: &Sort) -> Result<String, Reason> {
        let free = self.free_in(term);
        let params = Vec::from_iter(
            (0..)
                .zip(&free)
                .map(|(at, it)| (format!("the'x{at}"), it.sort.clone())),
        );
        let function = Expr::bind(
            Keyword::Fun,
            &Vec::from_iter(free.iter().map(|it| it.binder.clone())),
            term.clone(),
        );
        let body = function.at(&Vec::from_iter(params.iter().map(|it| Expr::name(&it.0))));
        let symbol = self.symbol("opaque", &params, &body, sort, false)?;
        Ok(applied(
            &symbol,
            &Vec::from_iter(free.into_iter().map(|it| it.name)),
        ))
    }

    /// The symbol that means `body`. A new one is given the definition of the constant at the head of
    /// that, if it `unfolds` and Stellis can spell the definition.
    fn symbol(
        &mut self,
        hint: &str,
        params: &[(String, Sort)],
        body: &Expr,
        sort: &Sort,
        unfolds: bool,
    ) -> Result<String, Reason> {
        let typed = Vec::from_iter(
            params
                .iter()
                .map(|(name, sort)| (name.clone(), self.type_of(sort))),
        );
        let meaning = Expr::bind(Keyword::Fun, &typed, body.clone());
        // One numeral may be of several types.
        let key = meaning.clone().apply([self.type_of(sort)]);
        if let Some(known) = self.symbols.get(&key) {
            return Ok(known.clone());
        }
        let (typed, mut result) = (gallina::binders(&typed), self.type_of(sort).to_string());
        // A mistake in one meaning would lose every proof of the file.
        let probe = format!("Check fun (_ : unit){typed} => let _ := ({body} : {result}) in tt.");
        self.development.run(&probe)?;

        let name = self.fresh(hint);
        self.symbols.insert(key, name.clone());
        self.meanings.insert(name.clone(), meaning);
        let sorts = applied(
            &name,
            &Vec::from_iter(params.iter().map(|it| it.1.to_string())),
        );
        let declaration = match sort {
            Sort::Prop => format!("pure {sorts};"),
            Sort::Heap => format!("spatial {sorts};"),
            _ => format!("fn {sorts} -> {sort};"),
        };
        if *sort == Sort::Heap {
            result = "@Stellis.Logic.assertion SL".to_owned();
        }
        let text = format!("{typed} : {result} := {body}");
        let mut item = Item {
            names: vec![name.clone()],
            declaration,
            definition: None,
            rocq: format!("Definition {name}{}{text}.\n", types_parameter(&text)),
            is_constant: true,
            body: None,
        };
        if unfolds {
            self.define(&mut item, params, body, sort);
        }
        self.items.push(item);
        Ok(name)
    }
}
