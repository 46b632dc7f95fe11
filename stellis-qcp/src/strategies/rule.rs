//! The rules of a `.strategies` file. A mistake in one loses no other.

use super::formula::Formula;
use super::lexer::{Cursor, Token, tokens};
use stellis_binding::Rule;

type Result<T> = std::result::Result<T, String>;

/// The most combinations of alternatives in a rule.
const MAX_COMBINATIONS: usize = 64;

/// The sections of a rule.
const SECTIONS: [&str; 5] = ["priority", "left", "right", "check", "action"];

/// A pattern, by the number that the action has for it.
struct Pattern<'a> {
    is_left: bool,
    number: &'a str,
    alternatives: Vec<Formula>,
    is_erased: bool,
}

/// The `id` of each rule of the file `name`, with a rule for each choice of its alternatives.
pub fn parse(text: &str, name: &str) -> Vec<(Option<String>, Result<Vec<Rule>>)> {
    let tokens = tokens(text);
    let is_start = |at: &usize| *at == 0 || matches!(tokens[*at..], [("id", _), (":", _), ..]);
    let starts = Vec::from_iter((0..tokens.len()).filter(is_start).chain([tokens.len()]));
    let read = |tokens: &[Token<'_>]| {
        let mut cursor = Cursor {
            tokens,
            line: 1,
            depth: 0,
        };
        match cursor
            .expect("id")
            .and_then(|()| cursor.expect(":"))
            .and_then(|()| cursor.word())
        {
            Ok(id) => (
                Some(id.to_owned()),
                rules(&mut cursor, &format!("{name}_strategy{id}")),
            ),
            Err(why) => (None, Err(why)),
        }
    };
    starts
        .windows(2)
        .map(|it| read(&tokens[it[0]..it[1]]))
        .collect()
}

fn rules(cursor: &mut Cursor<'_>, name: &str) -> Result<Vec<Rule>> {
    let mut rule = Rule::default();
    rule.name = name.to_owned();
    rule.condition = Some([name.to_owned(), format!("{name}_correctness")]);
    let (mut section, mut patterns) = ("", Vec::new());
    while !cursor.peek(0).is_empty() {
        if SECTIONS.contains(&cursor.peek(0)) && cursor.peek(1) == ":" {
            section = cursor.next();
            cursor.next();
            continue;
        }
        match section {
            "priority" => priority(cursor, &mut rule)?,
            "left" | "right" => patterns.push(pattern(cursor, section == "left")?),
            "check" | "action" => operation(cursor, &mut rule, &mut patterns)?,
            _ => return Err(cursor.expected("`priority:`")),
        }
    }
    if rule.phase.is_none() {
        return Err(cursor.expected("`priority:`"));
    }
    let mut rules = vec![rule];
    for pattern in &patterns {
        let with = |rule: &Rule, formula: &Formula| {
            let mut rule = rule.clone();
            let list = match (pattern.is_left, pattern.is_erased) {
                (true, true) => &mut rule.erase_left,
                (true, false) => &mut rule.keep_left,
                (false, true) => &mut rule.erase_right,
                (false, false) => &mut rule.keep_right,
            };
            list.push(formula.text.clone());
            rule
        };
        rules = rules
            .iter()
            .flat_map(|rule| pattern.alternatives.iter().map(|it| with(rule, it)))
            .collect();
        if rules.len() > MAX_COMBINATIONS {
            return Err(format!(
                "it has more than {MAX_COMBINATIONS} combinations of alternatives"
            ));
        }
    }
    Ok(rules)
}

/// `phase(number)`. The rules of `core` go before the derived ones that do as much, and those of any
/// other phase tidy up after them.
fn priority(cursor: &mut Cursor<'_>, rule: &mut Rule) -> Result<()> {
    let phase = cursor.word()?;
    cursor.expect("(")?;
    let number: u16 = cursor
        .peek(0)
        .parse()
        .map_err(|_| cursor.expected("a priority"))?;
    cursor.next();
    rule.priority = format!(
        "{} + {number}",
        if phase == "core" { "learn" } else { "reason" }
    );
    rule.phase = Some(phase.to_owned());
    cursor.expect(")")
}

fn pattern<'a>(cursor: &mut Cursor<'a>, is_left: bool) -> Result<Pattern<'a>> {
    // This asks that a variable be an existential, which only keeps a rule from applying.
    while cursor.peek(0) == "exists" && cursor.peek(2) == "," {
        (0..3).for_each(|_| _ = cursor.next());
    }
    let alternatives = cursor.alternatives()?;
    cursor.expect("at")?;
    Ok(Pattern {
        is_left,
        number: cursor.word()?,
        alternatives,
        is_erased: false,
    })
}

fn operation(cursor: &mut Cursor<'_>, rule: &mut Rule, patterns: &mut [Pattern<'_>]) -> Result<()> {
    let word = cursor.word()?;
    let line = cursor.line;
    cursor.expect("(")?;
    match word {
        "infer" => rule.infer.push(cursor.formula()?),
        "absense" | "absence" => rule.left_absent.push(cursor.formula()?),
        "left_add" => rule.add_left.push(cursor.formula()?),
        "right_add" => rule.add_right.push(cursor.formula()?),
        "left_exist_add" => rule.forall_add.push(cursor.formula()?),
        "right_exist_add" => rule.exist_add.push(cursor.formula()?),
        "left_erase" | "right_erase" => {
            let number = cursor.word()?;
            // Each side may use the number, and then the operation tells which is meant.
            let numbered = patterns.iter_mut().filter(|it| it.number == number);
            let pattern = numbered.min_by_key(|it| it.is_left != (word == "left_erase"));
            pattern
                .ok_or(format!("line {line}: no pattern is `at {number}`"))?
                .is_erased = true;
        }
        "instantiate" => {
            return Err("it instantiates an existential, which Stellis does by itself".to_owned());
        }
        _ => {
            return Err(format!(
                "line {line}: `{word}` is no check or operation that Stellis knows"
            ));
        }
    }
    cursor.expect(")")?;
    cursor.eat(";");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_spelt_for_rocq() {
        let text = "#include \"a.h\"\n/* id : 9 */ id : 1 // first\npriority : core(2)\n\
            left : M::row(?p, cons{<T>}(?x : T, ?l)) at 0\n (p != NULL || NULL != p) at 1\n\
            right : (store(p + 2 * sizeof(I8), PTR(struct s), ?v) || f(-1)) at 2\n\
            check : infer(0 <= p);\naction : left_erase(0); left_exist_add(y : list{Z}); left_add(g(y));";
        let [(id, Ok(rules))] = &parse(text, "a")[..] else {
            panic!("one rule")
        };
        assert_eq!((id.as_deref(), rules.len()), (Some("1"), 2));
        assert_eq!(rules[0].erase_left, ["(M.row p ((@cons T) x l))"]);
        assert_eq!(rules[0].keep_left, ["(not (eq p 0))"]);
        assert_eq!(
            rules[0].keep_right,
            ["(poly_store FET_ptr (Z.add p (Z.mul 2 (sizeof_front_end_type FET_char))) v)"]
        );
        assert_eq!(rules[1].keep_right, ["(f (-1))"]);
        assert_eq!(rules[1].forall_add, ["y"]);
    }

    #[test]
    fn a_number_that_both_sides_use_means_the_side_of_the_operation() {
        let text = "id : 1 priority : core(0) left : f(?x) at 1 right : g(x) at 1 action : right_erase(1);";
        let [(_, Ok(rules))] = &parse(text, "a")[..] else {
            panic!("one rule")
        };
        assert_eq!(rules[0].keep_left, ["(f x)"]);
        assert_eq!(rules[0].erase_right, ["(g x)"]);
    }

    #[test]
    fn a_mistake_has_its_line_and_loses_no_other_rule() {
        let deep = "(".repeat(500);
        let text = format!(
            "junk\nid : 1 priority : core(0) left : f(?x at 0\nid : 2 priority : core(0)\naction : left_erase(3);\n\
             id : 3 priority : core(0) left : {deep}\nid : 4 priority : post(0) left : f(?x) at 0 action : left_erase(0);"
        );
        let errors = Vec::from_iter(parse(&text, "a").into_iter().map(|it| it.1.err()));
        let expected = [
            Some("line 1: expected `id`, found `junk`"),
            Some("line 2: expected `,`, found `at`"),
            Some("line 4: no pattern is `at 3`"),
            Some("line 5: a formula nests more than 100 deep"),
            None,
        ];
        assert_eq!(
            Vec::from_iter(errors.iter().map(Option::as_deref)),
            expected
        );
    }
}
