//! Parses sorts and lists of binders.

use super::ast::{Binder, Path, SortExpr};
use super::{Kind, Parsed, Parser, too_deep};
use crate::limits;

impl Parser {
    pub fn sort(&mut self) -> Parsed<SortExpr> {
        self.sort_within(limits::MAX_DEPTH)
    }

    fn sort_within(&mut self, depth: u32) -> Parsed<SortExpr> {
        let qualified = self.word(0) != Some("int") || self.paths.contains(&(self.position + 1));
        let base = self.path("a sort", qualified)?;
        let mut args = Vec::new();
        if self.at(&Kind::Lt) && depth <= 1 {
            return Err(too_deep(base.span));
        } else if self.eat(&Kind::Lt) {
            args.push(self.sort_within(depth - 1)?);
            while self.eat(&Kind::Comma) {
                args.push(self.sort_within(depth - 1)?);
            }
            self.close_angle()?;
        }
        Ok(SortExpr { base, args })
    }

    /// A `>`, which may have been read as the first half of a `>=`.
    pub(super) fn close_angle(&mut self) -> Parsed<()> {
        if self.at(&Kind::Ge) {
            self.tokens[self.position].kind = Kind::Assign;
            return Ok(());
        }
        self.expect(&Kind::Gt).map(drop)
    }

    /// A name, or `library::name` if a `::` after it is `qualified`.
    pub(super) fn path(&mut self, what: &str, qualified: bool) -> Parsed<Path> {
        let first = self.ident(what)?;
        if !(qualified && self.eat(&Kind::Path)) {
            return Ok(Path {
                library: None,
                name: first.name,
                span: first.span,
            });
        }
        let last = self.ident(what)?;
        Ok(Path {
            library: Some(first.name),
            name: last.name,
            span: first.span.to(last.span),
        })
    }

    /// Whether `keyword` comes next as a quantifier, and not as a variable or a symbol.
    pub(super) fn at_quantifier(&self, keyword: &str) -> bool {
        self.word(0) == Some(keyword)
            && match self.token(1).kind {
                Kind::Name(_) => true,
                // `forall(if c { .. } else { .. })` calls a symbol.
                Kind::Open if self.word(2) == Some("if") => {
                    let after = (3..).find(|&ahead| self.word(ahead).is_none());
                    after.is_some_and(|ahead| self.token(ahead).kind == Kind::Colon)
                }
                Kind::Open => {
                    self.word(2).is_some()
                        && matches!(self.token(3).kind, Kind::Name(_) | Kind::Colon)
                }
                _ => false,
            }
    }

    /// Any number of `keyword x (y z: sort),`, or `keyword x y: sort,`.
    pub(super) fn binders(&mut self, keyword: &str, binders: &mut Vec<Binder>) -> Parsed<()> {
        while self.at_quantifier(keyword) {
            self.bump();
            loop {
                let enclosed = self.eat(&Kind::Open);
                let mut names = vec![self.ident(if enclosed {
                    "a variable"
                } else {
                    "a variable or `,`"
                })?];
                while self.word(0).is_some() {
                    names.push(self.ident("a variable")?);
                }
                let sort = if enclosed || self.at(&Kind::Colon) {
                    self.expect(&Kind::Colon)?;
                    Some(self.sort()?)
                } else {
                    None
                };
                if enclosed {
                    self.expect(&Kind::Close)?;
                }
                binders.extend(names.into_iter().map(|name| Binder {
                    name,
                    sort: sort.clone(),
                }));
                if self.eat(&Kind::Comma) {
                    break;
                }
            }
        }
        Ok(())
    }
}
