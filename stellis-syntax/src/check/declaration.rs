//! Checks declarations in order, and adds them to a signature.

use super::attribute::Marks;
use super::definition;
use super::order;
use super::report::Report;
use super::scope::{Gaps, Generics, Scope};
use crate::parse::ast::{self, DeclarationKind, Ident, Parameter};
use crate::{
    Declaration, Diagnostic, Global, Item, Name, Signature, Sort, Span, Symbol, SymbolData,
    SymbolKind, builtin,
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const MAX_SORT_PARAMETERS: usize = 32;

/// The declarations of one library or goal file, as they are being added.
struct Declarer<'a> {
    signature: &'a mut Signature,
    library: Option<&'a Name>,
    gaps: &'a mut Gaps,
    report: &'a mut Report,
    /// Where this text has declared each name, by name space.
    own: FxHashMap<(&'static str, Name), Span>,
}

/// Adds `written` to `signature` on behalf of `library`, and returns the declarations that were
/// good. The names of the others go to `gaps`.
pub(crate) fn declarations(
    written: &[ast::Declaration],
    signature: &mut Signature,
    library: Option<&Name>,
    gaps: &mut Gaps,
    report: &mut Report,
) -> Vec<Arc<Declaration>> {
    let names = written.iter().rev().flat_map(declared_names);
    gaps.later = names.map(|name| (name.name.clone(), name.span)).collect();
    let mut declarer = Declarer {
        signature,
        library,
        gaps,
        report,
        own: FxHashMap::default(),
    };
    let mut good = Vec::new();
    for group in order::groups(written, declarer.signature) {
        let members: Vec<&ast::Declaration> = group.iter().map(|&index| &written[index]).collect();
        good.extend(declarer.declare(&members));
    }
    gaps.later.clear();
    good
}

fn declared_names(written: &ast::Declaration) -> impl Iterator<Item = &Ident> {
    let constructors: &[(Ident, Vec<Parameter>)] = match &written.kind {
        DeclarationKind::Data(constructors) => constructors,
        _ => &[],
    };
    std::iter::once(&written.name).chain(constructors.iter().map(|(name, _)| name))
}

impl Declarer<'_> {
    fn scope(&mut self) -> (Scope<'_>, &mut Report) {
        (
            Scope {
                signature: self.signature,
                library: self.library,
                gaps: self.gaps,
            },
            self.report,
        )
    }

    /// Adds one declaration, or a group of mutually recursive ones: all of them or none.
    fn declare(&mut self, group: &[&ast::Declaration]) -> Vec<Arc<Declaration>> {
        let failures = self.report.start_item();
        let names = || group.iter().flat_map(|written| declared_names(written));
        for name in names() {
            self.gaps.later.remove(&name.name);
        }
        let marks: Vec<Marks> = (group.iter())
            .map(|written| Marks::check(self.report, written, self.library.is_some()))
            .collect();
        let heads: Vec<Option<Item>> = group.iter().map(|written| self.head(written)).collect();
        let heads: Option<Vec<Item>> = heads.into_iter().collect();
        match heads.map(|heads| self.define(group, heads)) {
            Some(items) if self.report.failures == failures => {
                let complete =
                    |((written, marks), item)| Arc::new(Marks::declaration(marks, written, item));
                let declarations =
                    Vec::from_iter(group.iter().copied().zip(marks).zip(items).map(complete));
                declarations
                    .iter()
                    .for_each(|it| self.signature.push(it.clone()));
                declarations
            }
            _ => {
                self.gaps
                    .broken
                    .extend(names().map(|name| name.name.clone()));
                Vec::new()
            }
        }
    }

    /// Adds the definitions to the `heads` of a group, with all of those in scope.
    fn define(&mut self, group: &[&ast::Declaration], mut heads: Vec<Item>) -> Vec<Item> {
        if !matches!(group[0].kind, DeclarationKind::Symbol { body: Some(_), .. }) {
            return heads;
        }
        let symbols: Vec<Symbol> = heads.iter().flat_map(Item::symbols).cloned().collect();
        let count = symbols[0].sort_params.len();
        if let Some(odd) = group.iter().find(|it| it.sort_params.len() != count) {
            let (first, other) = (&group[0].name, &odd.name);
            let message = format!(
                "`{}` and `{}` are defined by each other, so they need equally many sort parameters",
                first.name, other.name
            );
            self.report.error(Diagnostic::new(other.span, message));
            return heads;
        }
        self.provisionally(heads.clone(), |this| {
            for (written, head) in group.iter().zip(&mut heads) {
                if let DeclarationKind::Symbol {
                    params,
                    body: Some(body),
                    ..
                } = &written.kind
                    && let Item::Symbol { symbol, definition } = head
                {
                    let (scope, report) = this.scope();
                    *definition = definition::check(scope, report, symbol, &symbols, params, body);
                }
            }
        });
        heads
    }

    fn global(&self, name: &Ident) -> Global {
        Global {
            library: self.library.cloned(),
            name: name.name.clone(),
        }
    }

    /// What a declaration introduces, without any definition.
    fn head(&mut self, written: &ast::Declaration) -> Option<Item> {
        let name = &written.name;
        match &written.kind {
            DeclarationKind::Field => self
                .claim("field", name)
                .then(|| Item::Field(name.name.clone())),
            DeclarationKind::Sort => self
                .claim("sort", name)
                .then(|| Item::Sort(Arc::new(self.global(name)))),
            DeclarationKind::Band(priority) => {
                self.claim("band", name);
                let (scope, report) = self.scope();
                Some(Item::Band(
                    name.name.clone(),
                    scope.priority(report, priority)?,
                ))
            }
            DeclarationKind::Data(cases) => self.datatype(written, cases),
            DeclarationKind::Symbol {
                kind,
                params,
                result,
                ..
            } => {
                let parameters = self.sort_parameters(&written.sort_params);
                let generics = Generics {
                    parameters: &parameters,
                    datatype: None,
                };
                let (scope, report) = self.scope();
                let result = match result {
                    Some(sort) => scope.sort(report, sort, generics),
                    None if *kind == SymbolKind::Pure => Some(Sort::Prop),
                    None => Some(Sort::Heap),
                };
                let symbol = self.symbol(name, *kind, generics, params, result)?;
                self.require_inferable(&symbol, &written.sort_params);
                Some(Item::Symbol {
                    symbol,
                    definition: None,
                })
            }
        }
    }

    fn datatype(
        &mut self,
        written: &ast::Declaration,
        cases: &[(Ident, Vec<Parameter>)],
    ) -> Option<Item> {
        let name = &written.name;
        self.claim("sort", name).then_some(())?;
        let sort = Arc::new(self.global(name));
        let parameters = self.sort_parameters(&written.sort_params);
        let generics = Generics {
            parameters: &parameters,
            datatype: Some(&sort),
        };
        let own = Sort::Named(
            sort.clone(),
            (0..parameters.len() as u32).map(Sort::Var).collect(),
        );
        let constructors: Vec<Option<Symbol>> =
            self.provisionally(vec![Item::Sort(sort.clone())], |this| {
                let symbol = |(name, params): &(Ident, Vec<Parameter>)| {
                    this.symbol(
                        name,
                        SymbolKind::Constructor,
                        generics,
                        params,
                        Some(own.clone()),
                    )
                };
                cases.iter().map(symbol).collect()
            });
        let constructors: Vec<Symbol> = constructors.into_iter().collect::<Option<_>>()?;
        if self.signature.base(&constructors).is_none() {
            let message = format!(
                "the datatype `{}` has no base case, so it has no value",
                name.name
            );
            let help = format!("add a constructor that takes no `{}`", name.name);
            self.report
                .error(Diagnostic::new(name.span, message).with_help(help));
        }
        Some(Item::Data { sort, constructors })
    }

    fn sort_parameters(&mut self, written: &[Ident]) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        for Ident { name, span } in written {
            let message = if matches!(name.as_str(), "int" | "list" | "_") {
                format!("`{name}` is built in")
            } else if names.contains(name) {
                format!("the sort parameter `{name}` is declared twice")
            } else if names.len() < MAX_SORT_PARAMETERS {
                names.push(name.clone());
                continue;
            } else {
                let message =
                    format!("a declaration has at most {MAX_SORT_PARAMETERS} sort parameters");
                self.report.error(Diagnostic::new(*span, message));
                break;
            };
            self.report
                .error(Diagnostic::new(*span, message).with_help("choose another name"));
        }
        names
    }

    /// A use of a symbol has no place for sort arguments, so they must follow from its sorts.
    fn require_inferable(&mut self, symbol: &Symbol, written: &[Ident]) {
        for (name, index) in symbol.sort_params.iter().zip(0..) {
            let mut sorts = symbol.params.iter().chain([&symbol.result]);
            if !sorts.any(|sort| sort.contains(&Sort::Var(index)))
                && let Some(ident) = written.iter().find(|ident| ident.name == *name)
            {
                let message = format!("no use of `{}` could determine `{name}`", symbol.id.name);
                let help = "mention it in the sort of a parameter or of the result, or remove it";
                self.report
                    .error(Diagnostic::new(ident.span, message).with_help(help));
            }
        }
    }

    /// Runs `check` with `items` in scope, so that they can mention themselves.
    fn provisionally<T>(&mut self, items: Vec<Item>, check: impl FnOnce(&mut Self) -> T) -> T {
        let count = items.len();
        items
            .into_iter()
            .for_each(|it| self.signature.push(Arc::new(Declaration::bare(it))));
        let result = check(self);
        (0..count).for_each(|_| self.signature.pop());
        result
    }

    fn symbol(
        &mut self,
        name: &Ident,
        kind: SymbolKind,
        generics: Generics,
        params: &[Parameter],
        result: Option<Sort>,
    ) -> Option<Symbol> {
        let free = self.claim("symbol", name);
        let (scope, report) = self.scope();
        let params: Vec<Option<Sort>> = params
            .iter()
            .map(|param| scope.sort(report, &param.sort, generics))
            .collect();
        let params = params.into_iter().collect::<Option<_>>()?;
        free.then_some(Symbol::new(SymbolData {
            id: self.global(name),
            kind,
            sort_params: generics.parameters.to_vec(),
            params,
            result: result?,
        }))
    }

    /// Takes a name in a name space, or reports why it cannot be had.
    fn claim(&mut self, space: &'static str, ident: &Ident) -> bool {
        let Ident { name, span } = ident;
        let signature: &Signature = self.signature;
        let (built_in, earlier) = match (space, signature.sort(name)) {
            ("sort", Some(Sort::Named(id, _))) => (false, signature.sort_declaration(id)),
            ("sort", _) => (matches!(name.as_str(), "int" | "list"), None),
            ("symbol", _) => (
                builtin::is_reserved(name),
                signature
                    .symbol(name)
                    .and_then(|symbol| signature.symbol_declaration(symbol)),
            ),
            ("band", _) => (
                false,
                signature
                    .declarations()
                    .iter()
                    .find(|d| matches!(&d.item, Item::Band(band, _) if band == name)),
            ),
            _ => (false, None),
        };
        let error = |message: String| -> Diagnostic {
            Diagnostic::new(*span, message).with_help("choose another name")
        };
        let error = if built_in || name.as_str() == "_" {
            error(format!("`{name}` is built in"))
        } else if let Some(first) = self.own.get(&(space, name.clone())) {
            error(format!("the {space} `{name}` is declared twice"))
                .with_related(*first, "first declared here")
        } else if let Some(earlier) = earlier {
            match signature.owner(earlier) {
                Some(_) if earlier.helper && self.library.is_none() => {
                    return self.take(space, ident);
                }
                Some(library) => error(format!(
                    "the {space} `{name}` is already declared by the library `{library}`"
                )),
                None => error(format!("the {space} `{name}` is already declared")),
            }
        } else {
            return self.take(space, ident);
        };
        self.report.error(error);
        false
    }

    fn take(&mut self, space: &'static str, name: &Ident) -> bool {
        self.own.insert((space, name.name.clone()), name.span);
        true
    }
}
