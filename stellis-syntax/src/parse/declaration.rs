//! Parses attributes, declarations and definitions.

use super::ast::{Attributes, Declaration, DeclarationKind, Ident, Parameter, Priority};
use super::{Kind, Parsed, Parser};
use crate::{Diagnostic, Int, SymbolKind};

impl Parser {
    /// The doc comments before the tokens from number `start` to the next one.
    pub(super) fn docs_since(&self, start: usize) -> String {
        let first = self.docs.partition_point(|(index, _)| *index < start);
        let lines = self.docs[first..]
            .iter()
            .take_while(|(index, _)| *index <= self.position);
        lines
            .map(|(_, line)| line.as_str())
            .collect::<Vec<&str>>()
            .join("\n")
            .trim()
            .to_string()
    }

    pub(super) fn attributes(&mut self) -> Parsed<Attributes> {
        let start = self.position;
        let mut list = Vec::new();
        while self.eat(&Kind::Hash) {
            self.expect(&Kind::OpenBracket)?;
            let name = self.ident("an attribute")?;
            let args = if self.eat(&Kind::Open) {
                self.list(|parser| parser.ident("a name"))?
            } else {
                Vec::new()
            };
            self.expect(&Kind::CloseBracket)?;
            list.push((name, args));
        }
        Ok(Attributes {
            docs: self.docs_since(start),
            list,
        })
    }

    /// The rest of a declaration that starts with `keyword`; several for `field a, b;`.
    pub(super) fn declaration(
        &mut self,
        keyword: &str,
        attributes: Attributes,
        into: &mut Vec<Declaration>,
    ) -> Parsed<()> {
        let mut name = self.ident("a name")?;
        let sort_params = match keyword {
            "data" | "fn" | "pure" | "spatial" => self.sort_parameters()?,
            _ => Vec::new(),
        };
        let kind = match keyword {
            "sort" => DeclarationKind::Sort,
            "field" => {
                while self.eat(&Kind::Comma) {
                    let shared = Attributes {
                        docs: attributes.docs.clone(),
                        list: Vec::new(),
                    };
                    into.push(Declaration {
                        attributes: shared,
                        name,
                        sort_params: Vec::new(),
                        kind: DeclarationKind::Field,
                    });
                    name = self.ident("a name")?;
                }
                DeclarationKind::Field
            }
            "band" => {
                self.expect(&Kind::Assign)?;
                DeclarationKind::Band(self.priority()?)
            }
            "data" => self.constructors()?,
            "fn" => self.symbol(SymbolKind::Function)?,
            "pure" => self.symbol(SymbolKind::Pure)?,
            _ => self.symbol(SymbolKind::Spatial)?,
        };
        self.semicolon()?;
        into.push(Declaration {
            attributes,
            name,
            sort_params,
            kind,
        });
        Ok(())
    }

    /// The `;` that ends an item. If the line ends without one, the error is on that line.
    pub fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(&Kind::Semicolon) {
            Ok(())
        } else if self.span().line > self.previous().line && self.at_item() {
            let last = &self.tokens[self.position - 1].kind;
            Err(Diagnostic::new(self.previous(), format!("expected `;` after {last}")).into())
        } else {
            Err(self.missing("`;`"))
        }
    }

    fn constructors(&mut self) -> Parsed<DeclarationKind> {
        self.expect(&Kind::Assign)?;
        self.eat(&Kind::Bar);
        let mut constructors = Vec::new();
        loop {
            constructors.push((self.ident("a constructor")?, self.parameters()?));
            if !self.eat(&Kind::Bar) {
                return Ok(DeclarationKind::Data(constructors));
            }
        }
    }

    fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        if !self.eat(&Kind::Open) {
            return Ok(Vec::new());
        }
        self.list(|parser| {
            let mut name = None;
            if parser.token(1).kind == Kind::Colon {
                name = Some(parser.ident("a parameter")?);
                parser.bump();
            }
            Ok(Parameter {
                name,
                sort: parser.sort()?,
            })
        })
    }

    fn symbol(&mut self, kind: SymbolKind) -> Parsed<DeclarationKind> {
        let params = self.parameters()?;
        let mut result = None;
        if kind == SymbolKind::Function {
            if !self.eat(&Kind::Arrow) {
                return Err(self.missing("`->` and the sort of the result"));
            }
            result = Some(self.sort()?);
        }
        let body = if self.eat(&Kind::Assign) {
            Some(self.delimited()?)
        } else {
            None
        };
        Ok(DeclarationKind::Symbol {
            kind,
            params,
            result,
            body,
        })
    }

    /// `<T, U>`, if it comes next.
    fn sort_parameters(&mut self) -> Parsed<Vec<Ident>> {
        let mut names = Vec::new();
        if self.eat(&Kind::Lt) {
            names.push(self.ident("a sort parameter")?);
            while self.eat(&Kind::Comma) {
                names.push(self.ident("a sort parameter")?);
            }
            self.close_angle()?;
        }
        Ok(names)
    }

    /// `n`, `band`, `band + n` or `band - n`.
    pub(super) fn priority(&mut self) -> Parsed<Priority> {
        let start = self.span();
        let mut band = None;
        if self.word(0).is_some() && self.token(1).kind != Kind::Colon {
            band = Some(self.ident("a band")?);
            if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
                return Ok(Priority {
                    band,
                    offset: Int::ZERO,
                    span: start,
                });
            }
            self.eat(&Kind::Plus);
        }
        let negative = self.eat(&Kind::Minus);
        let Kind::Int(value) = self.peek() else {
            return Err(self.missing(if band.is_some() {
                "a number"
            } else {
                "a number or a band"
            }));
        };
        let offset = if negative { -value } else { value.clone() };
        Ok(Priority {
            band,
            offset,
            span: start.to(self.bump()),
        })
    }
}
