//! Checks declarations in order, and adds them to a signature.

use super::{Gaps, Report, Scope, definition};
use crate::parse::ast::{self, Attributes, DeclarationKind, Ident, Parameter};
use crate::{
    Declaration, Diagnostic, Global, Item, Name, Signature, Sort, Span, Symbol, SymbolData,
    SymbolKind, builtin,
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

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
    let good: Vec<Arc<Declaration>> = written
        .iter()
        .filter_map(|written| declarer.declare(written))
        .collect();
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

    fn declare(&mut self, written: &ast::Declaration) -> Option<Arc<Declaration>> {
        let failures = self.report.start_item();
        for name in declared_names(written) {
            self.gaps.later.remove(&name.name);
        }
        let helper = self.is_helper(&written.attributes);
        let complete = |item: Item| -> Arc<Declaration> {
            Arc::new(Declaration {
                item,
                docs: written.attributes.docs.clone(),
                helper,
                span: written.name.span,
            })
        };
        let declaration = self.item(written, &complete).map(complete);
        match declaration {
            Some(declaration) if self.report.failures == failures => {
                self.signature.push(declaration.clone());
                Some(declaration)
            }
            _ => {
                self.gaps
                    .broken
                    .extend(declared_names(written).map(|name| name.name.clone()));
                None
            }
        }
    }

    fn is_helper(&mut self, attributes: &Attributes) -> bool {
        for (name, args) in &attributes.list {
            if name.name.as_str() != "helper" {
                let error = Diagnostic::new(
                    name.span,
                    format!("`#[{}]` does not apply to a declaration", name.name),
                );
                self.report
                    .error(error.with_help("the only attribute of a declaration is `#[helper]`"));
            } else if let Some(arg) = args.first() {
                self.report
                    .error(Diagnostic::new(arg.span, "`#[helper]` takes no argument"));
            }
        }
        !attributes.list.is_empty()
    }

    fn global(&self, name: &Ident) -> Global {
        Global {
            library: self.library.cloned(),
            name: name.name.clone(),
        }
    }

    fn item(
        &mut self,
        written: &ast::Declaration,
        complete: &dyn Fn(Item) -> Arc<Declaration>,
    ) -> Option<Item> {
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
            DeclarationKind::Data(cases) => {
                self.claim("sort", name).then_some(())?;
                let sort = Arc::new(self.global(name));
                let own = Sort::named(sort.clone());
                let constructors: Vec<Option<Symbol>> =
                    self.provisionally(complete(Item::Sort(sort.clone())), |this| {
                        let symbol = |(name, params): &(Ident, Vec<Parameter>)| {
                            this.symbol(name, SymbolKind::Constructor, params, Some(own.clone()))
                        };
                        cases.iter().map(symbol).collect()
                    });
                let constructors: Vec<Symbol> = constructors.into_iter().collect::<Option<_>>()?;
                if constructors
                    .iter()
                    .all(|constructor| constructor.params.contains(&own))
                {
                    let error = Diagnostic::new(
                        name.span,
                        format!(
                            "the datatype `{}` has no base case, so it has no value",
                            name.name
                        ),
                    );
                    self.report.error(
                        error.with_help(format!("add a constructor that takes no `{}`", name.name)),
                    );
                }
                Some(Item::Data { sort, constructors })
            }
            DeclarationKind::Symbol {
                kind,
                params,
                result,
                body,
            } => {
                let (scope, report) = self.scope();
                let result = match result {
                    Some(sort) => scope.sort(report, sort),
                    None if *kind == SymbolKind::Pure => Some(Sort::Prop),
                    None => Some(Sort::Heap),
                };
                let symbol = self.symbol(name, *kind, params, result)?;
                let Some(body) = body else {
                    return Some(Item::Symbol {
                        symbol,
                        definition: None,
                    });
                };
                let bare = Item::Symbol {
                    symbol: symbol.clone(),
                    definition: None,
                };
                let definition = self.provisionally(complete(bare), |this| {
                    let (scope, report) = this.scope();
                    definition::check(scope, report, &symbol, params, body)
                });
                Some(Item::Symbol { symbol, definition })
            }
        }
    }

    /// Runs `check` with `declaration` in scope, so that a declaration can mention itself.
    fn provisionally<T>(
        &mut self,
        declaration: Arc<Declaration>,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.signature.push(declaration);
        let result = check(self);
        self.signature.pop();
        result
    }

    fn symbol(
        &mut self,
        name: &Ident,
        kind: SymbolKind,
        params: &[Parameter],
        result: Option<Sort>,
    ) -> Option<Symbol> {
        let free = self.claim("symbol", name);
        let (scope, report) = self.scope();
        let params: Vec<Option<Sort>> = params
            .iter()
            .map(|param| scope.sort(report, &param.sort))
            .collect();
        let params = params.into_iter().collect::<Option<_>>()?;
        free.then_some(Symbol::new(SymbolData {
            id: self.global(name),
            kind,
            sort_params: Vec::new(),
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
