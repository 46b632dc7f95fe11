//! Checks the attributes of a declaration.

use super::report::Report;
use crate::parse::ast::{self, DeclarationKind, Ident};
use crate::{Declaration, Diagnostic, Item, Name, Span, SymbolKind};

/// What the attributes of a declaration say.
#[derive(Default)]
pub(super) struct Marks {
    helper: bool,
    derives: bool,
    opaque: bool,
    without: Vec<(Name, Span)>,
}

impl Marks {
    pub fn check(report: &mut Report, written: &ast::Declaration, in_library: bool) -> Marks {
        let derivable = matches!(
            written.kind,
            DeclarationKind::Symbol {
                kind: SymbolKind::Spatial,
                body: Some(_),
                ..
            }
        );
        let mut marks = Marks::default();
        for (Ident { name, span }, args) in &written.attributes.list {
            let mut refuse = |span: Span, message: String, help: Option<&str>| {
                let mut error = Diagnostic::new(span, message);
                error.help = help.map(str::to_string);
                report.error(error);
            };
            match (name.as_str(), &args[..]) {
                ("derive" | "opaque" | "without", _) if !derivable => refuse(
                    *span,
                    format!(
                        "`#[{name}]` applies only to a spatial predicate that has a definition"
                    ),
                    None,
                ),
                ("helper", []) => marks.helper = true,
                ("opaque", []) => marks.opaque = true,
                ("helper" | "opaque", [arg, ..]) => {
                    refuse(arg.span, format!("`#[{name}]` takes no argument"), None)
                }
                ("derive", [arg]) if arg.name.as_str() == "strategies" => marks.derives = true,
                ("derive", _) => refuse(
                    *span,
                    "only strategies can be derived".to_string(),
                    Some("write `#[derive(strategies)]`"),
                ),
                ("without", []) => refuse(
                    *span,
                    "`#[without]` needs the names of derived strategies".to_string(),
                    None,
                ),
                ("without", _) => marks
                    .without
                    .extend(args.iter().map(|arg| (arg.name.clone(), arg.span))),
                _ => refuse(
                    *span,
                    format!("`#[{name}]` does not apply to a declaration"),
                    Some(
                        "a declaration takes `#[helper]`, and a spatial definition also `#[derive(strategies)]`, `#[without(..)]` and `#[opaque]`",
                    ),
                ),
            }
        }
        if marks.derives && marks.opaque {
            let message = "a predicate cannot both be `#[opaque]` and derive strategies";
            report.error(
                Diagnostic::new(written.name.span, message)
                    .with_help("remove one of the attributes"),
            );
        }
        marks.derives |= derivable && !in_library && !marks.opaque;
        if let Some((_, span)) = marks.without.first().filter(|_| !marks.derives) {
            let help = if marks.opaque {
                "remove `#[opaque]`"
            } else {
                "add `#[derive(strategies)]`"
            };
            report.error(
                Diagnostic::new(*span, "no strategy is derived from this definition")
                    .with_help(help),
            );
        }
        marks
    }

    pub fn declaration(self, written: &ast::Declaration, item: Item) -> Declaration {
        Declaration {
            item,
            docs: written.attributes.docs.clone(),
            helper: self.helper,
            derives: self.derives,
            opaque: self.opaque,
            without: self.without,
            span: written.name.span,
        }
    }
}
