//! The formulas of a `.strategies` file, spelt for Rocq as QCP spells them in a rule's condition.
//!
//! Rocq then resolves the names and infers the types, so the types that a formula states are dropped.

use super::lexer::{Cursor, is_word};

type Result<T> = std::result::Result<T, String>;

const MAX_DEPTH: usize = 100;

/// The binary operators by how tightly they bind, each with its function in Rocq.
const OPERATORS: [&[(&str, &str)]; 4] = [
    &[("&&", "and")],
    &[
        ("==", "eq"),
        ("!=", "eq"),
        ("<=", "Z.le"),
        ("<", "Z.lt"),
        (">=", "Z.ge"),
        (">", "Z.gt"),
    ],
    &[("+", "Z.add"), ("-", "Z.sub")],
    &[("*", "Z.mul"), ("/", "Z.quot"), ("%", "Z.rem")],
];

const C_TYPES: [(&str, &str); 9] = [
    ("I8", "char"),
    ("U8", "uchar"),
    ("I16", "short"),
    ("U16", "ushort"),
    ("I32", "int"),
    ("U32", "uint"),
    ("I64", "int64"),
    ("U64", "uint64"),
    ("PTR", "ptr"),
];

/// One alternative of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub text: String,
    /// For an equation or its negation, the text with the two sides exchanged.
    mirror: Option<String>,
}

fn plain(text: String) -> Vec<Formula> {
    vec![Formula { text, mirror: None }]
}

impl Cursor<'_> {
    /// The alternatives of a pattern, but for those that only turn an equation round.
    pub fn alternatives(&mut self) -> Result<Vec<Formula>> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(format!(
                "line {}: a formula nests more than {MAX_DEPTH} deep",
                self.line
            ));
        }
        let mut all = self.binary(0)?;
        while self.eat("||") {
            for formula in self.binary(0)? {
                if all
                    .iter()
                    .all(|it| it.mirror.as_ref() != Some(&formula.text))
                {
                    all.push(formula);
                }
            }
        }
        self.depth -= 1;
        Ok(all)
    }

    /// A formula or a term, with no alternative.
    pub fn formula(&mut self) -> Result<String> {
        let all = self.alternatives()?;
        self.only(all)
    }

    fn only(&self, mut all: Vec<Formula>) -> Result<String> {
        match (all.pop(), all.is_empty()) {
            (Some(only), true) => Ok(only.text),
            _ => Err(format!(
                "line {}: only a whole pattern may have alternatives",
                self.line
            )),
        }
    }

    fn binary(&mut self, level: usize) -> Result<Vec<Formula>> {
        let Some(operators) = OPERATORS.get(level) else {
            return self.postfix();
        };
        let mut left = self.binary(level + 1)?;
        while let Some((sign, function)) = operators.iter().find(|it| it.0 == self.peek(0)) {
            self.next();
            let right = self.binary(level + 1)?;
            let (a, b) = (self.only(left)?, self.only(right)?);
            let spell = |a: &str, b: &str| match *sign {
                "!=" => format!("(not ({function} {a} {b}))"),
                _ => format!("({function} {a} {b})"),
            };
            left = vec![Formula {
                text: spell(&a, &b),
                mirror: (*function == "eq").then(|| spell(&b, &a)),
            }];
        }
        Ok(left)
    }

    fn postfix(&mut self) -> Result<Vec<Formula>> {
        let mut all = self.primary()?;
        loop {
            all = if self.eat("(") {
                plain(format!(
                    "({} {})",
                    self.only(all)?,
                    self.arguments()?.join(" ")
                ))
            } else if self.eat("[") {
                let (list, index) = (self.only(all)?, self.formula()?);
                self.expect("]")?;
                // The default is 0, or else a variable that QCP adds to the condition.
                plain(format!(
                    "(Znth {index} {list} ltac:(first [ exact 0%Z | assumption ]))"
                ))
            } else if self.eat(":") {
                self.sort()?;
                all
            } else {
                return Ok(all);
            };
        }
    }

    /// What follows `(`, up to its `)`.
    fn arguments(&mut self) -> Result<Vec<String>> {
        let mut args = Vec::new();
        while !self.eat(")") {
            if !args.is_empty() {
                self.expect(",")?;
            }
            args.push(self.formula()?);
        }
        Ok(args)
    }

    fn primary(&mut self) -> Result<Vec<Formula>> {
        if self.eat("(") {
            let all = self.alternatives()?;
            self.expect(")")?;
            return Ok(all);
        }
        for (sign, function) in [("-", "Z.opp"), ("!", "not")] {
            if self.peek(0) == sign && self.peek(1) != sign {
                self.next();
                let operand = self.nested(Self::postfix)?;
                let operand = self.only(operand)?;
                let is_literal = sign == "-" && operand.starts_with(|c: char| c.is_ascii_digit());
                return Ok(plain(if is_literal {
                    format!("(-{operand})")
                } else {
                    format!("({function} {operand})")
                }));
            }
        }
        self.eat("?");
        let word = self.word()?;
        if let Some((_, name)) = C_TYPES.iter().find(|it| it.0 == word) {
            // All pointers are one kind of cell.
            if self.eat("(") {
                self.arguments()?;
            }
            return Ok(plain(format!("FET_{name}")));
        }
        Ok(plain(match word {
            "NULL" | "null" => "0".to_owned(),
            "struct" | "union" | "enum" if is_word(self.peek(0)) => {
                format!("(FET_{word} \"{}\"%string)", self.next())
            }
            "sizeof" => "sizeof_front_end_type".to_owned(),
            "store" | "data_at" | "undef_data_at" | "field_addr" if self.eat("(") => {
                self.memory(word)?
            }
            _ if self.peek(0) == "{" => {
                format!("(@{}{})", word.replace("::", "."), self.sort_arguments()?)
            }
            _ => word.replace("::", "."),
        }))
    }

    fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let result = if self.depth > MAX_DEPTH {
            Err(self.expected("less nesting"))
        } else {
            read(self)
        };
        self.depth -= 1;
        result
    }

    fn memory(&mut self, word: &str) -> Result<String> {
        match (word, &self.arguments()?[..]) {
            ("store" | "data_at", [address, of, value]) => {
                Ok(format!("(poly_store {of} {address} {value})"))
            }
            ("undef_data_at", [address, of]) => Ok(format!("(poly_undef_store {of} {address})")),
            ("field_addr", [base, structure, field]) => Ok(format!(
                "(eval_addr_expr (RE_addr_of (LE_arrow_field (RE_const {base} (FET_alias \"{structure}\"%string)) \"{field}\"%string)))"
            )),
            _ => Err(format!(
                "line {}: `{word}` has the wrong number of arguments",
                self.line
            )),
        }
    }

    /// `{A, B}`, as arguments with a space before each; nothing if there is no `{`.
    fn sort_arguments(&mut self) -> Result<String> {
        let mut text = String::new();
        while self.eat(if text.is_empty() { "{" } else { "," }) {
            text += &format!(" {}", self.nested(Self::sort)?);
        }
        if !text.is_empty() {
            self.expect("}")?;
        }
        Ok(text)
    }

    /// A type of Rocq's.
    pub fn sort(&mut self) -> Result<String> {
        let sort = if self.eat("(") {
            let sort = self.nested(Self::sort)?;
            self.expect(")")?;
            sort
        } else if self.eat("<") {
            let name = self.word()?;
            self.expect(">")?;
            name.to_owned()
        } else {
            self.eat("?");
            format!(
                "({}{})",
                self.word()?.replace("::", "."),
                self.sort_arguments()?
            )
        };
        match self.eat("->") {
            true => Ok(format!("({sort} -> {})", self.nested(Self::sort)?)),
            false => Ok(sort),
        }
    }
}
