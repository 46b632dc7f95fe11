//! Types as sorts. An inductive type becomes a datatype if it can, and any other an opaque sort.

use super::{Item, Vocabulary, types_parameter};
use crate::development::Reason;
use crate::gallina::{Expr, Keyword};
use std::fmt;

/// A sort of Stellis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sort {
    Int,
    Prop,
    Heap,
    /// The type of types, which no term of Stellis has.
    Type,
    List(Box<Sort>),
    Named(String),
}

/// Rocq prints the values of these as literals, which show no constructor.
const LITERAL_TYPES: [&str; 5] = ["nat", "N", "positive", "string", "ascii"];

/// Whether a value of the type `of` is or takes a type. Such a type, like that of a monad's operations,
/// lies in a universe too high for a certificate.
fn is_large(of: &Expr) -> bool {
    let (params, result) = of.unbind(Keyword::Forall);
    (params.iter().map(|it| &it.1).chain([result])).any(|it| *it == Expr::name("Type"))
}

impl Sort {
    /// Itself, if a variable can have it.
    pub fn of_values(self) -> Result<Sort, Reason> {
        match self {
            Sort::Prop | Sort::Heap | Sort::Type => Err(format!("it ranges over {self}")),
            sort => Ok(sort),
        }
    }

    fn element(&self) -> &Sort {
        match self {
            Sort::List(inner) => inner.element(),
            sort => sort,
        }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Sort::Int => f.write_str("int"),
            Sort::Prop => f.write_str("propositions"),
            Sort::Heap => f.write_str("assertions"),
            Sort::Type => f.write_str("types"),
            Sort::List(element) => write!(f, "list<{element}>"),
            Sort::Named(name) => f.write_str(name),
        }
    }
}

impl Vocabulary<'_> {
    pub(super) fn declare_basic_sorts(&mut self) -> Result<(), Reason> {
        let assertion = self.logic.assertion.clone();
        let basic = [
            ("Coq.Numbers.BinNums.Z", Sort::Int),
            ("Prop", Sort::Prop),
            ("Type", Sort::Type),
            ("Set", Sort::Type),
        ];
        for (name, sort) in basic.into_iter().chain([(&*assertion, Sort::Heap)]) {
            self.sorts
                .insert(self.development.normal(&Expr::name(name))?, Ok(sort));
        }
        Ok(())
    }

    /// The sort of a type.
    pub fn sort(&mut self, of: &Expr) -> Result<Sort, Reason> {
        if !self.is_closed(of) {
            return Err(format!("its type {of} depends on a value"));
        }
        let normal = self.development.normal(of)?;
        if let Some(known) = self.sorts.get(&normal) {
            return known.clone();
        }
        let sort = self.new_sort(&normal, of);
        self.sorts.insert(normal, sort.clone());
        sort
    }

    /// The type that `sort` stands for.
    pub fn type_of(&self, sort: &Sort) -> Expr {
        match sort {
            Sort::Int => Expr::name("Z"),
            Sort::Prop => Expr::name("Prop"),
            Sort::Type => Expr::name("Type"),
            Sort::Heap => Expr::name(&self.logic.assertion),
            Sort::List(element) => Expr::name("list").apply([self.type_of(element)]),
            Sort::Named(name) => self.meanings[name].clone(),
        }
    }

    fn new_sort(&mut self, normal: &Expr, spelt: &Expr) -> Result<Sort, Reason> {
        if let Some([element]) = normal.args_of("list")
            && let Ok(element) = self.sort(element).and_then(Sort::of_values)
        {
            return Ok(Sort::List(Box::new(element)));
        }
        if normal
            .unbind(Keyword::Forall)
            .1
            .call()
            .is_some_and(|it| matches!(it.0, "Type" | "Set"))
        {
            return Ok(Sort::Type);
        }
        let head = normal.call().map(|it| it.0);
        let constructors = head.and_then(|_| self.development.constructors(normal));
        let fields = (constructors.iter().flatten()).flat_map(|it| it.unbind(Keyword::Fun).0);
        if fields
            .map(|it| it.1)
            .chain([normal.clone()])
            .any(|it| is_large(&it))
        {
            return Err(format!("its type {spelt} quantifies over types"));
        }
        if !self.development.is_inhabited(normal) {
            return Err(format!("Stellis finds no value of its type {normal}"));
        }
        let name = self.fresh(head.unwrap_or("function"));
        // The normal form of a function into assertions spells out the whole model of the logic.
        let meaning = if head.is_some() { normal } else { spelt };
        self.meanings.insert(name.clone(), meaning.clone());
        self.sorts
            .insert(normal.clone(), Ok(Sort::Named(name.clone())));
        let mut item = Item {
            names: vec![name.clone()],
            declaration: format!("sort {name};"),
            definition: None,
            rocq: format!(
                "Notation {name} := {meaning} (only parsing).\n\
                 #[global] Instance {name}'inhabited{} : Stellis.Logic.Inhabited {name}.\n\
                 Proof. constructor; change {normal}; the'inhabit 5%nat. Defined.\n",
                types_parameter(&normal.to_string())
            ),
            is_constant: false,
            body: None,
        };
        let is_literal = |it: &str| LITERAL_TYPES.contains(&it.rsplit('.').next().unwrap_or(it));
        if let Some(constructors) = constructors.filter(|_| !head.is_some_and(is_literal)) {
            self.open_sorts.push(name.clone());
            let scope = std::mem::take(&mut self.scope);
            self.add_constructors(constructors, &mut item);
            self.scope = scope;
            self.open_sorts.pop();
        }
        self.items.push(item);
        Ok(Sort::Named(name))
    }

    /// Makes `item` a datatype, unless a field has no sort or is of a type that is mutual with it.
    fn add_constructors(&mut self, constructors: Vec<Expr>, item: &mut Item) -> Option<()> {
        let own = item.names[0].clone();
        let (mut cases, mut known, mut rocq) = (Vec::new(), Vec::new(), String::new());
        for constructor in constructors {
            let (fields, value) = constructor.unbind(Keyword::Fun);
            let (head, args) = value.call()?;
            let mut sorts = Vec::new();
            for (_, of) in &fields {
                if fields.iter().any(|it| of.mentions(&it.0)) {
                    return None;
                }
                let sort = self.sort(of).and_then(Sort::of_values).ok()?;
                let is_open =
                    |it: &String| *it != own && *sort.element() == Sort::Named(it.clone());
                if self.open_sorts.iter().any(is_open) {
                    return None;
                }
                sorts.push(sort.to_string());
            }
            let name = self.fresh(head);
            // The parameters of the type are left to inference, since a pattern cannot give them.
            let holes = " _".repeat(args.len().checked_sub(fields.len())?);
            rocq += &format!("Notation {name} := (@{head}{holes}) (only parsing).\n");
            cases.push(match sorts.is_empty() {
                true => name.clone(),
                false => format!("{name}({})", sorts.join(", ")),
            });
            known.push((
                head.to_owned(),
                name.clone(),
                fields.into_iter().map(|it| it.1).collect(),
            ));
            self.meanings.insert(name, constructor.clone());
        }
        if cases.is_empty() {
            return None;
        }
        item.names.extend(known.iter().map(|it| it.1.clone()));
        item.declaration = format!("data {own} = {};", cases.join(" | "));
        item.rocq += &rocq;
        self.constructors.insert(own, known);
        Some(())
    }
}
