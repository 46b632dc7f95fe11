//! Looks up sorts, symbols, fields and bands, and explains what is not there.

use super::report::Report;
use crate::parse::ast::{Ident, Path, Priority, SortExpr};
use crate::{
    Diagnostic, Global, Item, Missing, Name, Signature, Sort, Span, Symbol, builtin, construct,
    limits, suggest,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The names that checking can see.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub signature: &'a Signature,
    /// The library being checked; `None` in a goal file.
    pub library: Option<&'a Name>,
    /// What is known of the names that the signature lacks.
    pub gaps: &'a Gaps,
}

/// Names that are not in a signature for a known reason.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gaps {
    /// Names whose declarations had errors. Using one is a failure without a message.
    pub broken: FxHashSet<Name>,
    /// Whether a `use` failed, which explains any unknown name.
    pub missing_library: bool,
    /// The declarations that come after the one being checked.
    pub later: FxHashMap<Name, Span>,
    /// How many names have been compared with an unknown one.
    pub compared: suggest::Effort,
}

/// What the declaration being checked adds to the names of sorts.
#[derive(Clone, Copy, Default)]
pub(super) struct Generics<'a> {
    /// Its sort parameters, which hide declared sorts.
    pub parameters: &'a [Name],
    /// The datatype that it declares, if it declares one.
    pub datatype: Option<&'a Global>,
}

impl<'a> Scope<'a> {
    /// The declared symbol that `name` means. In a goal file, a broken declaration hides any other.
    pub fn symbol(&self, library: Option<&Name>, name: &Name) -> Option<&'a Symbol> {
        match library {
            None if self.hides(name) => None,
            None => self.signature.symbol(name),
            Some(_) => (self.signature.declarations().iter())
                .flat_map(|declaration| declaration.item.symbols())
                .find(|symbol| symbol.id.library.as_ref() == library && symbol.id.name == *name),
        }
    }

    pub fn hides(&self, name: &Name) -> bool {
        self.library.is_none() && !self.gaps.broken.is_empty() && self.gaps.broken.contains(name)
    }

    /// Reports that there is no `what` called `name`, with the best advice there is.
    pub fn unknown<'c>(
        &self,
        report: &mut Report,
        what: &str,
        name: &Ident,
        candidates: impl IntoIterator<Item = &'c str>,
    ) {
        let Ident { name, span } = name;
        if self.gaps.broken.contains(name) || self.gaps.missing_library {
            report.failures += 1;
            return;
        }
        report.unknown(name, || {
            if let Some(later) = self.gaps.later.get(name) {
                return Diagnostic::new(*span, format!("`{name}` is used before it is declared"))
                    .with_help("only a spatial definition may use a later spatial predicate; move the declaration up")
                    .with_related(*later, "it is declared here");
            }
            let candidates = self.gaps.compared.limit(candidates);
            let mut error = suggest::unknown(what, name, *span, candidates);
            error.missing = match what {
                "field" | "band" => None,
                "sort" => Some(Missing::Sort(name.clone())),
                _ => Some(Missing::Symbol(name.clone())),
            };
            match what {
                _ if error.help.is_some() => error,
                "field" => error.with_help(format!("declare it with `field {name};`")),
                _ => error.with_help("declare it, or `use` a library that does"),
            }
        });
    }

    /// The names of all the symbols, built-in ones too.
    pub fn symbol_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let declared = (self.signature.declarations().iter().rev())
            .flat_map(|declaration| declaration.item.symbols());
        builtin::names()
            .map(|name| -> &str { name })
            .chain(declared.map(|symbol| symbol.id.name.as_str()))
    }

    pub(super) fn sort(
        &self,
        report: &mut Report,
        sort: &SortExpr,
        generics: Generics,
    ) -> Option<Sort> {
        let mut args = Vec::with_capacity(sort.args.len());
        for arg in &sort.args {
            args.push(self.sort(report, arg, generics));
        }
        self.apply_sort(report, &sort.base, args.into_iter().collect(), generics)
    }

    /// The sort `path<args>`. `args` is `None` if one of them has been reported.
    fn apply_sort(
        &self,
        report: &mut Report,
        path: &Path,
        args: Option<Vec<Sort>>,
        generics: Generics,
    ) -> Option<Sort> {
        let Path {
            library,
            name,
            span,
        } = path;
        let parameter = generics.parameters.iter().position(|it| it == name);
        let (head, count) = match (library, name.as_str(), parameter) {
            (None, _, Some(index)) => (Sort::Var(index as u32), 0),
            (None, "int", _) => (Sort::Int, 0),
            (None, "list", _) => (Sort::list(Sort::Int), 1),
            _ => {
                let id = self.declared_sort(report, path, generics)?;
                let count = match self.signature.constructors(id) {
                    _ if generics.datatype == Some(id) => generics.parameters.len(),
                    Some([first, ..]) => first.sort_params.len(),
                    _ => 0,
                };
                (Sort::named(id.clone()), count)
            }
        };
        let mut args = args?;
        let is_regular = || (args.iter().zip(0..)).all(|(arg, index)| *arg == Sort::Var(index));
        let error = match head {
            Sort::List(_) if args.is_empty() => {
                Diagnostic::new(*span, "`list` needs the sort of its elements")
                    .with_help("write, for example, `list<int>`")
            }
            _ if args.len() != count => {
                let message = construct::wrong_arity(name, count, args.len());
                let example = match count {
                    0 => name.to_string(),
                    _ => format!("{name}<{}>", vec!["int"; count].join(", ")),
                };
                Diagnostic::new(*span, format!("the sort {message}"))
                    .with_help(format!("write, for example, `{example}`"))
            }
            Sort::Named(id, _) if generics.datatype == Some(&id) && !is_regular() => {
                let own: Vec<&str> = generics.parameters.iter().map(Name::as_str).collect();
                Diagnostic::new(
                    *span,
                    format!("`{name}` contains itself at other sort arguments"),
                )
                .with_help(format!("write `{name}<{}>`", own.join(", ")))
            }
            _ if args.iter().map(Sort::size).sum::<usize>() >= limits::MAX_DEPTH as usize => {
                Diagnostic::new(*span, construct::too_large_sort())
            }
            Sort::List(_) => return args.pop().map(Sort::list),
            Sort::Named(id, _) if count > 0 => return Some(Sort::Named(id, args.into())),
            plain => return Some(plain),
        };
        report.error(error);
        None
    }

    fn declared_sort(
        &self,
        report: &mut Report,
        path: &Path,
        generics: Generics,
    ) -> Option<&'a Arc<Global>> {
        let Path {
            library,
            name,
            span,
        } = path;
        let sorts = || (self.signature.declarations().iter()).filter_map(|it| it.item.sort());
        let found = match (library, self.signature.sort(name)) {
            (None, Some(Sort::Named(id, _))) => Some(id),
            (None, _) => None,
            _ => sorts().find(|id| id.library == *library && id.name == *name),
        };
        if found.is_none() {
            let ident = Ident {
                name: name.clone(),
                span: *span,
            };
            let candidates = (sorts().map(|sort| sort.name.as_str()))
                .chain(generics.parameters.iter().map(Name::as_str))
                .chain(["int", "list"]);
            self.unknown(report, "sort", &ident, candidates);
        }
        found
    }

    /// Checks that a library has declared the field. A goal file need not.
    pub fn field(&self, report: &mut Report, field: &Ident) {
        let fields = || {
            self.signature
                .declarations()
                .iter()
                .filter_map(|declaration| match &declaration.item {
                    Item::Field(name) => Some(name.as_str()),
                    _ => None,
                })
        };
        if self.library.is_some() && !fields().any(|name| name == field.name.as_str()) {
            self.unknown(report, "field", field, fields());
        }
    }

    pub fn bands(&self) -> impl Iterator<Item = (&'a Name, u32)> + use<'a> {
        self.signature
            .declarations()
            .iter()
            .filter_map(|declaration| match &declaration.item {
                Item::Band(name, priority) => Some((name, *priority)),
                _ => None,
            })
    }

    pub fn priority(&self, report: &mut Report, priority: &Priority) -> Option<u32> {
        let mut value = priority.offset.clone();
        if let Some(band) = &priority.band {
            let mut values = self
                .bands()
                .filter(|(name, _)| **name == band.name)
                .map(|(_, value)| value);
            let Some(base) = values.next() else {
                self.unknown(
                    report,
                    "band",
                    band,
                    self.bands().map(|(name, _)| name.as_str()),
                );
                return None;
            };
            if let Some(other) = values.find(|other| *other != base) {
                let error = Diagnostic::new(
                    band.span,
                    format!(
                        "the band `{}` is {base} in one used library and {other} in another",
                        band.name
                    ),
                );
                report.error(error.with_help("write the number"));
            }
            value += base;
        }
        let number = u32::try_from(&value).ok();
        if number.is_none() {
            let error = Diagnostic::new(
                priority.span,
                format!("the priority {value} is out of range"),
            );
            report.error(error.with_help(format!(
                "priorities run from 0, which goes first, to {}",
                u32::MAX
            )));
        }
        number
    }
}
