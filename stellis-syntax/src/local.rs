//! Local libraries: the declarations and strategies of a text that is read at run time.
//!
//! Their sorts and symbols are the goal's own, with no library in their identity. So a file means
//! the same whether it is used by another or holds the goals itself, and two local libraries fit
//! together exactly if they declare different names.

use crate::check::{self, Gaps, Report, Scope};
use crate::parse::ast::Items;
use crate::parse::{Lexer, Parser};
use crate::{Declaration, Diagnostic, Library, Name, Signature, Sort, Warning, lint, read};
use rustc_hash::FxHashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

/// What lies outside a text: the libraries of the program, and other files.
pub trait Environment {
    /// The linked library called `name`, or why there is none. Its strategies may be left out.
    fn interface(&mut self, name: &str) -> Result<&'static Library, String>;

    /// The same library with its strategies, which only the lints need.
    fn library(&mut self, name: &str) -> Result<&'static Library, String> {
        self.interface(name)
    }

    /// The library of the file at `path`, which is relative to the text, or why there is none.
    fn file(&mut self, _path: &str) -> Result<Arc<Library>, String> {
        Err("no file can be used here".to_owned())
    }

    /// Claims a name for the local library of the text.
    fn name(&mut self) -> Name {
        Name::new("local")
    }

    /// The real path of the text's file, which is the same however the file was reached.
    fn real_path(&mut self) -> Option<PathBuf> {
        None
    }
}

impl<F: Fn(&str) -> Result<&'static Library, String>> Environment for F {
    fn interface(&mut self, name: &str) -> Result<&'static Library, String> {
        self(name)
    }
}

/// A text that may become a local library.
pub(crate) struct LocalText<'a> {
    /// What messages call it.
    pub label: &'a str,
    pub source: &'a str,
    pub items: &'a Items,
    /// The libraries that it uses directly.
    pub uses: Vec<Name>,
    /// It is a library even if it has no strategy.
    pub as_library: bool,
}

impl LocalText<'_> {
    /// Adds its declarations to `signature`, then its library if it is one, and gives the lints.
    pub fn check(
        self,
        signature: &mut Signature,
        environment: &mut dyn Environment,
        gaps: &mut Gaps,
        report: &mut Report,
    ) -> Vec<Warning> {
        let mut own = check::declarations(&self.items.declarations, signature, None, gaps, report);
        let derived = crate::derive::strategies(signature, None, &mut own, report);
        let scope = Scope {
            signature,
            library: None,
            gaps,
        };
        let (strategies, allowed) = read::strategies(scope, report, self.items, derived);
        let mut warnings = Warning::misread(report);
        if strategies.is_empty() && !self.as_library {
            return warnings;
        }
        let name = environment.name();
        let library = Library {
            digest: self.digest(&name, environment.real_path(), signature),
            name,
            docs: file_docs(self.source),
            file: Some(self.label.to_owned()),
            uses: self.uses,
            declarations: signature.unclaimed().cloned().collect(),
            signature: Arc::new(signature.clone()),
            strategies,
        };
        if !self.items.strategies.is_empty() {
            let linked = signature.libraries().iter();
            let linked = linked.filter_map(|name| environment.library(name).ok());
            let mut used: Vec<&Library> = linked.collect();
            used.extend(signature.locals().iter().map(Arc::as_ref));
            warnings.extend(lint::warnings(&library, &allowed, &used));
        }
        signature.push_local(Arc::new(library));
        warnings
    }

    fn digest(&self, name: &Name, path: Option<PathBuf>, signature: &Signature) -> u64 {
        let path = path.unwrap_or_else(|| self.label.into());
        let mut hasher = DefaultHasher::new();
        (name.as_str(), path, self.source).hash(&mut hasher);
        (signature.libraries().iter()).for_each(|it| it.as_str().hash(&mut hasher));
        (signature.locals().iter()).for_each(|it| it.digest.hash(&mut hasher));
        // These may include declarations that were made before the text.
        (signature.unclaimed()).for_each(|it| it.to_string().hash(&mut hasher));
        hasher.finish()
    }
}

/// The `//!` lines that a file opens with.
fn file_docs(source: &str) -> String {
    let lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    let lines: Vec<&str> = lines.map(str::trim).collect();
    lines.join("\n")
}

/// `signature` with the declarations and strategies in `source`, which are written as in a goal
/// file, and the lints for those strategies.
pub fn extend_signature(
    source: &str,
    signature: &Signature,
    environment: &mut dyn Environment,
) -> Result<(Signature, Vec<Warning>), Vec<Diagnostic>> {
    let (mut items, mut report): (Items, Report) = Default::default();
    let mut parser = Parser::new(Lexer::new(source), false);
    parser.find_paths(|library, name| signature.declares(library, name));
    parser.items(&mut items, |error| report.item_error(error));
    let uses = (items.uses.iter().map(|it| it.span)).chain(items.files.iter().map(|it| it.1));
    if let Some(span) = uses.min_by_key(|span| span.start) {
        let message = "only declarations may stand here, and no `use`";
        report.item_error(Diagnostic::new(span, message));
    }
    let mut gaps = Gaps {
        broken: items.broken.iter().cloned().collect(),
        ..Gaps::default()
    };
    let locals = signature.locals().iter().map(|it| &it.name);
    let text = LocalText {
        label: "<text>",
        source,
        items: &items,
        uses: signature
            .libraries()
            .iter()
            .chain(locals)
            .cloned()
            .collect(),
        as_library: false,
    };
    let mut signature = signature.clone();
    let warnings = text.check(&mut signature, environment, &mut gaps, &mut report);
    if report.errors.is_empty() {
        Ok((signature, warnings))
    } else {
        Err(report.finish())
    }
}

/// [`extend_signature`] where no library is linked.
pub fn parse_declarations(
    source: &str,
    signature: &Signature,
) -> Result<Signature, Vec<Diagnostic>> {
    let mut nothing = |name: &str| Err(format!("unknown library `{name}`"));
    Ok(extend_signature(source, signature, &mut nothing)?.0)
}

impl Signature {
    /// Brings a local library into scope, with all that it uses. Nothing changes if a name clashes.
    pub fn use_local(&mut self, library: &Arc<Library>) -> Result<(), String> {
        let mut wider = self.clone();
        wider.use_library(library)?;
        for local in library.signature.locals().iter().chain([library]) {
            match wider.locals().iter().find(|it| it.name == local.name) {
                Some(known) if known.digest == local.digest => continue,
                Some(_) => {
                    return Err(format!(
                        "two different libraries are called `{}`",
                        local.name
                    ));
                }
                None => {}
            }
            for declaration in &local.declarations {
                wider.push_own(declaration).map_err(|clash| {
                    format!(
                        "{clash}, and again by {}",
                        local.file.as_deref().unwrap_or_default()
                    )
                })?;
            }
            wider.push_local(local.clone());
        }
        *self = wider;
        Ok(())
    }

    /// Adds all of `other` that is not from a linked library. This signature has none such, and has
    /// the linked libraries of `other`.
    pub fn adopt(&mut self, other: &Signature) -> Result<(), String> {
        other.own().try_for_each(|it| self.push_own(it))?;
        (other.locals().iter()).for_each(|it| self.push_local(it.clone()));
        Ok(())
    }

    /// The declarations that no linked library has made.
    fn own(&self) -> impl Iterator<Item = &Arc<Declaration>> {
        (self.declarations().iter()).filter(|it| self.owner(it).is_none())
    }

    /// The declarations that are in no library, linked or local.
    fn unclaimed(&self) -> impl Iterator<Item = &Arc<Declaration>> {
        let claimed = self.locals().iter().flat_map(|it| &it.declarations);
        let claimed: FxHashSet<_> = claimed.map(Arc::as_ptr).collect();
        self.own()
            .filter(move |it| !claimed.contains(&Arc::as_ptr(it)))
    }

    /// Adds a declaration of the goal's own, which may hide only the helper of a linked library.
    fn push_own(&mut self, declaration: &Arc<Declaration>) -> Result<(), String> {
        let sort = declaration
            .item
            .sort()
            .and_then(|sort| match self.sort(&sort.name)? {
                Sort::Named(old, _) => Some((&**old, self.sort_declaration(old)?)),
                _ => None,
            });
        let symbols = declaration.item.symbols().iter().filter_map(|symbol| {
            let old = self.symbol(&symbol.id.name)?;
            Some((&old.id, self.symbol_declaration(old)?))
        });
        for (id, old) in sort.into_iter().chain(symbols) {
            let holds = |it: &&Arc<Library>| it.declarations.iter().any(|it| Arc::ptr_eq(it, old));
            let local = self.locals().iter().find(holds);
            let owner = match (&id.library, local.and_then(|it| it.file.as_ref())) {
                (Some(_), _) if old.helper => continue,
                (Some(library), _) => format!("the library `{library}`"),
                (None, Some(file)) => file.clone(),
                (None, None) => "this signature".to_owned(),
            };
            return Err(format!("`{}` is declared by {owner}", id.name));
        }
        self.push(declaration.clone());
        Ok(())
    }
}
