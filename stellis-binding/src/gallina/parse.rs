//! Parses what Rocq prints. A `let` is replaced by its value, and a cast or `return` is dropped.

use super::{Binder, Case, Expr, Keyword};

/// How deep a term may nest.
const MAX_DEPTH: usize = 1500;

const KEYWORDS: [&str; 15] = [
    "forall", "fun", "let", "in", "if", "then", "else", "match", "with", "end", "fix", "as",
    "return", "for", "cofix",
];

type Result<T> = std::result::Result<T, String>;

/// The term that `text` starts with.
pub fn parse(text: &str) -> Result<Expr> {
    Parser {
        rest: text,
        depth: 0,
    }
    .term()
}

/// `term : type`, with or without a `=` before it.
pub fn parse_typed(text: &str) -> Result<(Expr, Expr)> {
    let mut parser = Parser {
        rest: text,
        depth: 0,
    };
    parser.eat("=");
    let term = parser.term()?;
    parser.expect(":")?;
    Ok((term, parser.term()?))
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '.' | '%' | '@')
}

impl<'a> Parser<'a> {
    /// The next token; empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        let text = self.rest;
        let word_from = |at: usize| {
            text[at..]
                .find(|c| !is_word(c))
                .map_or(text.len(), |it| at + it)
        };
        let end = match text.chars().next() {
            None => 0,
            Some('"') => {
                // A quote in a string is doubled.
                let mut end = 0;
                while text[end..].starts_with('"') {
                    end = text[end + 1..]
                        .find('"')
                        .map_or(text.len(), |it| end + it + 2);
                }
                word_from(end)
            }
            Some('\'') => 1,
            Some('-') => word_from(1),
            Some(c) if is_word(c) => word_from(0),
            _ if text.starts_with(":=") || text.starts_with("=>") => 2,
            Some(c) => c.len_utf8(),
        };
        &text[..end]
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest[token.len()..];
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        if found {
            self.next();
        }
        found
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        match self.eat(token) {
            true => Ok(()),
            false => Err(self.unexpected()),
        }
    }

    fn unexpected(&self) -> String {
        let place = String::from_iter(self.rest.chars().take(40));
        format!(
            "Rocq prints a form that Stellis does not read, at `{}`",
            place.trim()
        )
    }

    fn at_word(&mut self) -> bool {
        let token = self.peek();
        token.starts_with(|c| is_word(c) && c != '\'') && !KEYWORDS.contains(&token)
    }

    fn words(&mut self) -> Vec<String> {
        let mut words = Vec::new();
        while self.at_word() {
            words.push(self.next().to_owned());
        }
        words
    }

    fn typed_words(&mut self) -> Result<Vec<Binder>> {
        let names = self.words();
        self.expect(":")?;
        let of = self.term()?;
        Ok(names.into_iter().map(|it| (it, of.clone())).collect())
    }

    fn binders(&mut self) -> Result<Vec<Binder>> {
        if self.at_word() {
            return self.typed_words();
        }
        let mut binders = Vec::new();
        while matches!(self.peek(), "(" | "{" | "[") && !self.rest.starts_with("{struct ") {
            self.next();
            binders.extend(self.typed_words()?);
            self.next();
        }
        Ok(binders)
    }

    fn term(&mut self) -> Result<Expr> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(format!("a term nests more than {MAX_DEPTH} deep"));
        }
        let term = self.bare_term();
        self.depth -= 1;
        term
    }

    fn bare_term(&mut self) -> Result<Expr> {
        for (word, keyword, end) in [
            ("forall", Keyword::Forall, ","),
            ("fun", Keyword::Fun, "=>"),
        ] {
            if self.eat(word) {
                let binders = self.binders()?;
                self.expect(end)?;
                self.depth += binders.len();
                let body = self.term();
                self.depth -= binders.len();
                return Ok(Expr::bind(keyword, &binders, body?));
            }
        }
        if self.eat("let") {
            return self.local();
        }
        if self.eat("fix") {
            return self.fix();
        }
        if self.eat("if") {
            let condition = self.scrutinee("then")?;
            let then = self.term()?;
            self.expect("else")?;
            return Ok(Expr::If(Box::new([condition, then, self.term()?])));
        }
        let head = self.atom()?.ok_or_else(|| self.unexpected())?;
        let mut args = Vec::new();
        while let Some(arg) = self.atom()? {
            args.push(arg);
        }
        Ok(head.apply(args))
    }

    fn annotation(&mut self) -> Result<()> {
        for word in ["as", "return"] {
            if self.eat(word) {
                self.term()?;
            }
        }
        Ok(())
    }

    fn scrutinee(&mut self, end: &str) -> Result<Expr> {
        let term = self.term()?;
        self.annotation()?;
        self.expect(end)?;
        Ok(term)
    }

    fn local(&mut self) -> Result<Expr> {
        let (constructor, variables) = if self.eat("'") {
            (Some(self.next().to_owned()), self.words())
        } else if self.eat("(") {
            let mut variables = self.words();
            while self.eat(",") {
                variables.extend(self.words());
            }
            self.expect(")")?;
            self.annotation()?;
            (None, variables)
        } else {
            let name = self.next();
            if self.eat(":") {
                self.term()?;
            }
            self.expect(":=")?;
            let value = self.scrutinee("in")?;
            return Ok(self.term()?.replace(name, &value));
        };
        self.expect(":=")?;
        let on = self.scrutinee("in")?;
        let body = self.term()?;
        Ok(Expr::Match(
            Box::new(on),
            vec![Case {
                constructor,
                variables,
                body,
            }],
        ))
    }

    fn fix(&mut self) -> Result<Expr> {
        let name = self.next().to_owned();
        let params = self.binders()?;
        // Rocq leaves the annotation out if there is one parameter.
        let mut index = params.first().map(|it| it.0.clone()).unwrap_or_default();
        if self.eat("{") {
            self.expect("struct")?;
            index = self.next().to_owned();
            self.expect("}")?;
        }
        self.expect(":")?;
        let result = self.term()?;
        self.expect(":=")?;
        let body = self.term()?;
        match self.peek() {
            "with" => Err("it is one of several mutually recursive functions".to_owned()),
            _ => Ok(Expr::Fix(name, params, index, Box::new([result, body]))),
        }
    }

    fn atom(&mut self) -> Result<Option<Expr>> {
        if self.eat("(") {
            let term = self.term()?;
            if self.eat(":") {
                self.term()?;
            }
            self.expect(")")?;
            let scope = if self.rest.starts_with('%') {
                self.next()
            } else {
                ""
            };
            return Ok(Some(match scope {
                "" | "%Z" | "%type" => term,
                _ if matches!(term, Expr::Number(_)) => Expr::Literal(format!("{term}{scope}")),
                _ => term,
            }));
        }
        if self.eat("match") {
            let on = self.scrutinee("with")?;
            let mut cases = Vec::new();
            while self.eat("|") {
                let (constructor, variables) = (Some(self.next().to_owned()), self.words());
                self.expect("=>")?;
                cases.push(Case {
                    constructor,
                    variables,
                    body: self.term()?,
                });
            }
            self.expect("end")?;
            return Ok(Some(Expr::Match(Box::new(on), cases)));
        }
        if !self.at_word() && !self.peek().starts_with(['"', '-']) {
            return Ok(None);
        }
        let word = self.next();
        let digits = word.strip_suffix("%Z").unwrap_or(word);
        let unsigned = digits.strip_prefix('-').unwrap_or(digits);
        Ok(Some(
            if !unsigned.is_empty() && unsigned.bytes().all(|it| it.is_ascii_digit()) {
                Expr::Number(digits.to_owned())
            } else if word.starts_with(|c: char| c == '"' || c == '-' || c.is_ascii_digit()) {
                Expr::Literal(word.to_owned())
            } else {
                Expr::name(word)
            },
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_printed_parses_back() {
        let text = "fix f (x : Z) (l : list Z) {struct l} : Prop := match l with \
            | nil => @eq string \"a\"\" end\"%string (g (-3) 4%nat) \
            | cons a t => let y := 3 in forall (_ : Z.gt x y) (i j : Z), if b then f i t else \
              let (u, v) := p in let 'pair r s := u in r end";
        let term = parse(text).unwrap();
        assert_eq!(parse(&term.to_string()), Ok(term.clone()));
        assert!(term.to_string().contains("(Z.gt x 3)"));
        assert!(term.mentions("p") && !term.mentions("u") && !term.mentions("f"));
    }

    #[test]
    fn what_is_not_read_is_an_error() {
        for text in [
            "",
            "(f",
            "fun x => x",
            "match a with | b",
            "\u{201c} P",
            &"(".repeat(40),
        ] {
            assert!(parse(text).unwrap_err().contains("does not read"), "{text}");
        }
    }
}
