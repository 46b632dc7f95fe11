//! Parses a strategy.

use super::ast::{Attributes, Binder, Command, Expr, ExprKind, Ident, Pattern, Strategy};
use super::{Kind, Parsed, Parser};
use crate::{Diagnostic, Side, suggest};

const SECTIONS: [&str; 5] = ["priority", "left", "right", "check", "action"];

impl Parser {
    /// The rest of a strategy, after its keyword.
    pub(super) fn strategy(&mut self, attributes: Attributes) -> Parsed<Strategy> {
        let name = self.ident("the name of the strategy")?;
        self.expect(&Kind::OpenBrace)?;
        let mut strategy = Strategy {
            attributes,
            name,
            priority: None,
            patterns: Vec::new(),
            checks: Vec::new(),
            action: Vec::new(),
        };
        while !self.eat(&Kind::CloseBrace) {
            if !self.at_section() {
                return Err(self.missing("`priority:`, `left:`, `right:`, `check:` or `action:`"));
            }
            let section = self.ident("a section")?;
            self.bump();
            match section.name.as_str() {
                "priority" => {
                    if let Some(first) = &strategy.priority {
                        let error = Diagnostic::new(section.span, "the priority is given twice");
                        return Err(error.with_related(first.span, "first given here").into());
                    }
                    strategy.priority = Some(self.priority()?);
                    self.separators();
                }
                "left" => self.patterns(Side::Left, &mut strategy.patterns)?,
                "right" => self.patterns(Side::Right, &mut strategy.patterns)?,
                "check" => self.commands("a check", &mut strategy.checks)?,
                "action" => self.commands("an operation", &mut strategy.action)?,
                _ => {
                    return Err(
                        suggest::unknown("section", &section.name, section.span, SECTIONS).into(),
                    );
                }
            }
        }
        Ok(strategy)
    }

    fn at_section(&self) -> bool {
        self.word(0).is_some() && self.token(1).kind == Kind::Colon
    }

    /// Passes any `;` or `,`, and says whether the section goes on.
    fn separators(&mut self) -> bool {
        while self.eat(&Kind::Semicolon) || self.eat(&Kind::Comma) {}
        !self.at_section() && !self.at(&Kind::CloseBrace)
    }

    fn patterns(&mut self, side: Side, patterns: &mut Vec<Vec<Pattern>>) -> Parsed<()> {
        while self.separators() {
            let mut alternatives = vec![self.pattern(side)?];
            let mut side = side;
            while self.eat(&Kind::Bar) {
                if self.at_section()
                    && let Some(word @ ("left" | "right")) = self.word(0)
                {
                    side = if word == "left" {
                        Side::Left
                    } else {
                        Side::Right
                    };
                    self.position += 2;
                }
                alternatives.push(self.pattern(side)?);
            }
            patterns.push(alternatives);
        }
        Ok(())
    }

    fn pattern(&mut self, side: Side) -> Parsed<Pattern> {
        let (mut exists, mut forall) = (Vec::new(), Vec::new());
        while self.at_quantifier("exists") || self.at_quantifier("forall") {
            self.binders("exists", &mut exists)?;
            self.binders("forall", &mut forall)?;
        }
        if let Some(sort) = exists
            .iter()
            .chain(&forall)
            .find_map(|binder| binder.sort.as_ref())
        {
            let error = Diagnostic::new(sort.base.span, "a mark on a pattern takes no sort");
            return Err(error
                .with_help("give the sort in the formula, as in `(?x: int)`")
                .into());
        }
        let names = |binders: Vec<Binder>| -> Vec<Ident> {
            binders.into_iter().map(|binder| binder.name).collect()
        };
        Ok(Pattern {
            side,
            exists: names(exists),
            forall: names(forall),
            formula: self.marked_expr()?,
        })
    }

    fn commands(&mut self, what: &str, commands: &mut Vec<Command>) -> Parsed<()> {
        while self.separators() {
            let name = self.ident(what)?;
            self.expect(&Kind::Open)?;
            let mut args = Vec::new();
            let replaces = suggest::nearest(&name.name, ["instantiate", "substitute"]).is_some();
            if replaces {
                self.eat(&Kind::Question);
                let Ident { name, span } = self.ident("a variable")?;
                args.push(Expr {
                    kind: ExprKind::Name(name),
                    span,
                    depth: 1,
                    parenthesised: false,
                });
                self.expect(&Kind::Arrow)?;
            }
            args.extend(self.list(Parser::marked_expr)?);
            let span = name.span.to(self.previous());
            if matches!(name.name.as_str(), "forall_add" | "exist_add") && args.len() > 1 {
                // `forall_add(a, b)` is `forall_add(a); forall_add(b)`.
                commands.extend(args.into_iter().map(|arg| Command {
                    name: name.clone(),
                    args: vec![arg],
                    span,
                }));
            } else {
                commands.push(Command { name, args, span });
            }
        }
        Ok(())
    }
}
