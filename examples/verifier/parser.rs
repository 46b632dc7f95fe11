//! A recursive-descent parser for the C-like language. Every value is an integer, so types serve
//! only to tell `free` which fields there are.

use crate::ast::{Annotation, Expression, Function, Kind, Problem, Program, Statement};
use crate::lexer::{Token, tokens};
use std::collections::HashMap;
use stellis::Op;

type Parsed<T> = Result<T, Problem>;

const MAX_NESTING: usize = 64;

/// The binary operators, loosest first. `a > b` is read as `!(a <= b)`.
const LEVELS: [&[(&str, Op)]; 5] = [
    &[("||", Op::Or)],
    &[("&&", Op::And)],
    &[
        ("==", Op::Eq),
        ("!=", Op::Ne),
        ("<", Op::Lt),
        ("<=", Op::Le),
        (">", Op::Le),
        (">=", Op::Lt),
    ],
    &[("+", Op::Add), ("-", Op::Sub)],
    &[("*", Op::Mul), ("/", Op::Div), ("%", Op::Rem)],
];

pub fn parse(source: &str) -> Parsed<Program> {
    let mut parser = Parser {
        tokens: tokens(source)?,
        ..Parser::default()
    };
    let mut program = Program::default();
    while !parser.peek(0).is_empty() {
        if parser.peek(0).starts_with('@') {
            program.preamble.push(parser.annotation("")?);
        } else if parser.peek(0) == "struct" && parser.peek(2) == "{" {
            parser.structure()?;
        } else {
            let (line, function) = (parser.line(), parser.function()?);
            if program.functions.iter().any(|it| it.name == function.name) {
                return Err(Problem::new(
                    line,
                    format!("`{}` is defined twice", function.name),
                ));
            }
            program.functions.push(function);
        }
    }
    Ok(program)
}

#[derive(Default)]
struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    nesting: usize,
    /// The fields of each struct.
    structs: HashMap<String, Vec<String>>,
    /// The struct, if any, in the type of the latest declaration of each name.
    tags: HashMap<String, Option<String>>,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.next + ahead).map_or("", |it| it.text)
    }

    fn line(&self) -> u32 {
        self.tokens[self.next].line
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let message = format!("expected {what}, found `{}`", self.peek(0));
        Err(Problem::new(self.line(), message))
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0) == text;
        self.next += usize::from(found);
        found
    }

    /// Takes each of the space-separated `texts`.
    fn expect(&mut self, texts: &str) -> Parsed<()> {
        match texts.split(' ').find(|text| !self.eat(text)) {
            Some(missing) => self.expected(&format!("`{missing}`")),
            None => Ok(()),
        }
    }

    fn name(&mut self) -> Parsed<String> {
        let text = self.peek(0);
        if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            return self.expected("a name");
        }
        self.next += 1;
        Ok(text.to_owned())
    }

    fn annotation(&mut self, keyword: &str) -> Parsed<Annotation> {
        let body = self.peek(0).strip_prefix('@');
        let Some(body) = body.filter(|it| it.trim_start().starts_with(keyword)) else {
            return self.expected(&format!("`//@ {keyword} ...`"));
        };
        let (line, text): (u32, String) = (self.line(), body.replacen(keyword, "", 1));
        self.next += 1;
        Ok(Annotation { line, text })
    }

    /// Comma-separated items in parentheses.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("(")?;
        let mut items = Vec::new();
        while !self.eat(")") {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A type and a name.
    fn declarator(&mut self) -> Parsed<String> {
        let tag = self.eat("struct").then(|| self.name()).transpose()?;
        if tag.is_none() && !self.eat("int") && !self.eat("void") {
            return self.expected("a type");
        }
        while self.eat("*") {}
        let name = self.name()?;
        self.tags.insert(name.clone(), tag);
        Ok(name)
    }

    fn fields(&self, tag: Option<&String>) -> Parsed<Vec<String>> {
        let fields = tag.and_then(|tag| self.structs.get(tag));
        (fields.cloned()).ok_or(Problem::new(
            self.line(),
            "this needs a declared struct type",
        ))
    }

    fn structure(&mut self) -> Parsed<()> {
        self.expect("struct")?;
        let (tag, mut fields) = (self.name()?, Vec::new());
        self.expect("{")?;
        while fields.is_empty() || !self.eat("}") {
            let field = self.declarator()?;
            if fields.contains(&field) {
                return Err(Problem::new(
                    self.line(),
                    format!("`{field}` is declared twice"),
                ));
            }
            fields.push(field);
            self.expect(";")?;
        }
        self.structs.insert(tag, fields);
        self.expect(";")
    }

    fn function(&mut self) -> Parsed<Function> {
        Ok(Function {
            returns_value: self.peek(0) != "void" || self.peek(1) == "*",
            name: self.declarator()?,
            params: self.list(Self::declarator)?,
            requires: self.annotation("requires")?,
            ensures: self.annotation("ensures")?,
            body: (!self.eat(";")).then(|| self.statement()).transpose()?,
            last_line: self.tokens[self.next - 1].line,
        })
    }

    fn deepen(&mut self) -> Parsed<()> {
        self.nesting += 1;
        match self.nesting {
            ..=MAX_NESTING => Ok(()),
            _ => Err(Problem::new(self.line(), "this is nested too deeply")),
        }
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let (line, nesting) = (self.line(), self.nesting);
        self.deepen()?;
        let kind = if self.eat("{") {
            let mut statements = Vec::new();
            while !self.eat("}") {
                statements.push(self.statement()?);
            }
            Kind::Block(statements)
        } else if self.eat("if") {
            let (test, yes) = (self.parenthesised()?, self.statement()?);
            let no = self.eat("else").then(|| self.statement()).transpose()?;
            let kind = Kind::Block(Vec::new());
            Kind::If(
                test,
                yes.into(),
                no.unwrap_or(Statement { line, kind }).into(),
            )
        } else if self.eat("while") {
            Kind::While(
                self.parenthesised()?,
                self.annotation("invariant")?,
                self.statement()?.into(),
            )
        } else {
            let kind = self.simple_statement()?;
            self.expect(";")?;
            kind
        };
        self.nesting = nesting;
        Ok(Statement { line, kind })
    }

    fn simple_statement(&mut self) -> Parsed<Kind> {
        if self.eat("return") {
            return Ok(Kind::Return(
                (self.peek(0) != ";").then(|| self.binary(0)).transpose()?,
            ));
        } else if self.eat("free") {
            let tag = self.tags.get(self.peek(1)).and_then(Option::as_ref);
            let fields = self.fields(tag.filter(|_| self.peek(2) == ")"))?;
            return Ok(Kind::Free(self.parenthesised()?, fields));
        } else if matches!(self.peek(0), "int" | "struct") {
            let name = self.declarator()?;
            self.expect("=")?;
            return Ok(Kind::Declare(name, self.binary(0)?));
        }
        match self.unary()? {
            Expression::Call(name, args) => Ok(Kind::Call(name, args)),
            Expression::Variable(name) if self.eat("=") => Ok(Kind::Assign(name, self.binary(0)?)),
            Expression::Load(address) if self.eat("=") => {
                Ok(Kind::Store(*address, self.binary(0)?))
            }
            _ => self.expected("an assignment or a call"),
        }
    }

    fn parenthesised(&mut self) -> Parsed<Expression> {
        self.expect("(")?;
        let inner = self.binary(0)?;
        self.expect(")").map(|()| inner)
    }

    fn binary(&mut self, level: usize) -> Parsed<Expression> {
        let Some(operators) = LEVELS.get(level) else {
            return self.unary();
        };
        let mut left = self.binary(level + 1)?;
        while let Some((text, op)) = operators.iter().find(|(text, _)| self.eat(text)) {
            self.deepen()?;
            left = Expression::Apply(op.clone(), vec![left, self.binary(level + 1)?]);
            if text.starts_with('>') {
                left = Expression::Apply(Op::Not, vec![left]);
            }
        }
        Ok(left)
    }

    fn unary(&mut self) -> Parsed<Expression> {
        self.deepen()?;
        if self.eat("-") {
            return Ok(Expression::Apply(Op::Neg, vec![self.unary()?]));
        } else if self.eat("!") {
            return Ok(Expression::Apply(Op::Not, vec![self.unary()?]));
        } else if self.eat("*") {
            return Ok(Expression::Load(self.unary()?.into()));
        } else if self.eat("&") {
            return match self.unary()? {
                Expression::Load(address) => Ok(*address),
                _ => Err(Problem::new(
                    self.line(),
                    "only a field or an element has an address",
                )),
            };
        }
        let mut base = self.primary()?;
        loop {
            let address = if self.eat("->") {
                Expression::Apply(Op::FieldAddr(self.name()?), vec![base])
            } else if self.eat("[") {
                let scaled = vec![Expression::Literal(4.into()), self.binary(0)?];
                self.expect("]")?;
                Expression::Apply(Op::Add, vec![base, Expression::Apply(Op::Mul, scaled)])
            } else {
                return Ok(base);
            };
            self.deepen()?;
            base = Expression::Load(address.into());
        }
    }

    fn primary(&mut self) -> Parsed<Expression> {
        if let Ok(value) = self.peek(0).replace("NULL", "0").parse() {
            self.next += 1;
            Ok(Expression::Literal(value))
        } else if self.peek(0) == "(" {
            self.parenthesised()
        } else if self.eat("malloc") {
            self.expect("( sizeof ( struct")?;
            let tag = self.name()?;
            self.expect(") )")?;
            Ok(Expression::Malloc(self.fields(Some(&tag))?))
        } else if self.peek(1) == "(" {
            Ok(Expression::Call(
                self.name()?,
                self.list(|parser| parser.binary(0))?,
            ))
        } else {
            Ok(Expression::Variable(self.name()?))
        }
    }
}
