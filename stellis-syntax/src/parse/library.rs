//! Parses the items of a library or a goal file, and recovers from an error at the next item.

use super::ast::{Ident, Items};
use super::{Kind, Parsed, Parser};
use crate::{Diagnostic, Name, suggest};

const IN_LIBRARY: [&str; 9] = [
    "strategy", "use", "sort", "data", "fn", "pure", "spatial", "field", "band",
];
const IN_GOAL_FILE: [&str; 10] = [
    "goal", "use", "sort", "data", "fn", "pure", "spatial", "field", "band", "strategy",
];

impl Parser {
    /// `ATTRIBUTES VISIBILITY library NAME;`, as its name and doc comment. The attributes and the
    /// visibility are Rust's, and the macro's to read.
    pub fn header(&mut self) -> Parsed<(Ident, String)> {
        while self.eat(&Kind::Hash) {
            self.skip_group(&Kind::OpenBracket, &Kind::CloseBracket);
        }
        let docs = self.docs_since(0);
        if self.eat_word("pub") {
            self.skip_group(&Kind::Open, &Kind::Close);
        }
        if !self.eat_word("library") {
            return Err(self
                .missing("`library`")
                .with_help("a library starts with `pub library NAME;`")
                .into());
        }
        let name = self.ident("the name of the library")?;
        self.semicolon()?;
        Ok((name, docs))
    }

    fn skip_group(&mut self, open: &Kind, close: &Kind) {
        let mut depth = usize::from(self.eat(open));
        while depth > 0 && !self.at(&Kind::End) {
            depth = depth + usize::from(self.at(open)) - usize::from(self.at(close));
            self.bump();
        }
    }

    /// Every item up to the end.
    pub fn items(&mut self, items: &mut Items, mut report: impl FnMut(Diagnostic)) {
        while !self.at(&Kind::End) {
            let start = self.position;
            if !self.eat(&Kind::Semicolon)
                && let Err(error) = self.item(items)
            {
                report(*error);
                self.recover(start, items);
            }
        }
    }

    fn keywords(&self) -> &'static [&'static str] {
        if self.in_library {
            &IN_LIBRARY
        } else {
            &IN_GOAL_FILE
        }
    }

    /// Whether an item seems to start here.
    pub(super) fn at_item(&self) -> bool {
        self.at(&Kind::Hash)
            || self
                .word(0)
                .is_some_and(|word| self.keywords().contains(&word))
                && self.word(1).is_some()
    }

    fn item(&mut self, items: &mut Items) -> Parsed<()> {
        let attributes = self.attributes()?;
        let expected = if self.in_library {
            "a declaration or a strategy"
        } else {
            "a declaration or a goal"
        };
        let Some(&keyword) = self
            .keywords()
            .iter()
            .find(|keyword| self.word(0) == Some(keyword))
        else {
            let error = *self.missing(expected);
            let near = self
                .word(0)
                .and_then(|word| suggest::nearest(word, self.keywords().iter().copied()));
            return Err(Box::new(match (self.word(0), near) {
                (Some("pub"), _) if self.in_library => error
                    .with_help("remove `pub`: whatever a library declares is visible to its users"),
                (Some("library"), _) if self.in_library => {
                    error.with_help("each library has a `strategy!` of its own")
                }
                (Some("library"), _) => {
                    error.with_help("remove this line: a goal file is a library under its own name")
                }
                (_, Some(near)) => error.with_help(format!("did you mean `{near}`?")),
                _ if self.in_library || self.peek().fault().is_some() => error,
                _ => error.with_help("a goal is written `goal NAME: LEFT |- RIGHT;`"),
            }));
        };
        if let ("use" | "goal", Some((attribute, _))) = (keyword, attributes.list.first()) {
            return Err(
                Diagnostic::new(attribute.span, format!("`{keyword}` takes no attribute")).into(),
            );
        }
        self.bump();
        match keyword {
            "use" => self.uses(items),
            "strategy" => self
                .strategy(attributes)
                .map(|strategy| items.strategies.push(strategy)),
            // A goal with a good header never gets here: the outline of the file has taken it.
            "goal" => self
                .ident("the name of the goal")
                .and_then(|_| Err(self.missing("`:`"))),
            _ => self.declaration(keyword, attributes, &mut items.declarations),
        }
    }

    /// The rest of a `use`. A library's holds Rust paths, which are the macro's to resolve.
    fn uses(&mut self, items: &mut Items) -> Parsed<()> {
        loop {
            if let Kind::Quoted(path) = self.peek().clone() {
                let span = self.bump();
                if self.in_library {
                    let error = Diagnostic::new(span, "only a goal file can use a file");
                    return Err(error.with_help("name a library by its Rust path").into());
                }
                items.files.push((path, span));
                if self.eat(&Kind::Comma) {
                    continue;
                }
                return self.semicolon();
            }
            while self.in_library && (self.eat(&Kind::Path) || self.eat(&Kind::OpenBrace)) {}
            let name = self.ident("the name of a library")?;
            if self.in_library && self.at(&Kind::Path) {
                continue;
            }
            items.uses.push(name);
            let mut more = self.eat(&Kind::Comma);
            while self.in_library && self.eat(&Kind::CloseBrace) {
                more = self.eat(&Kind::Comma);
            }
            if !more {
                return self.semicolon();
            }
        }
    }

    /// Moves past the bad item that starts at token `start`, and notes what it may have declared.
    fn recover(&mut self, start: usize, items: &mut Items) {
        (self.position, self.nesting, self.matches) = (start, 0, 0);
        self.context = Default::default();
        while self.eat(&Kind::Hash) {
            self.skip_group(&Kind::OpenBracket, &Kind::CloseBracket);
        }
        self.eat_word("pub");
        let first = self.position;
        let declared = match self.word(0) {
            Some("strategy" | "goal" | "use") => 0,
            Some("data" | "field") => usize::MAX,
            _ => 1,
        };
        self.bump();
        while !self.at(&Kind::End) && !self.eat(&Kind::Semicolon) {
            let after_break = self.span().line > self.previous().line
                || self.tokens[self.position - 1].kind == Kind::CloseBrace;
            if after_break && self.at_item() {
                break;
            } else if self.at(&Kind::OpenBrace) {
                self.skip_group(&Kind::OpenBrace, &Kind::CloseBrace);
                if self.word(0).is_some() {
                    break;
                }
            } else {
                self.bump();
            }
        }
        let names: Vec<Name> = self
            .names_since(first)
            .skip(1)
            .take(declared)
            .cloned()
            .collect();
        items.broken.extend(names);
    }
}
