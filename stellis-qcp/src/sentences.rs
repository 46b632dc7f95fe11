//! Splits a Rocq source into its commands. That is all the reading of one that Stellis does itself.

/// The commands of `source`, each without its comments and its full stop, and with single spaces.
pub fn sentences(source: &str) -> Vec<String> {
    let (mut all, mut text) = (Vec::new(), String::new());
    let (mut comments, mut in_string) = (0, false);
    let mut chars = source.chars().peekable();
    while let Some(c) = chars.next() {
        let next = chars.peek().copied();
        in_string ^= c == '"';
        match (c, next) {
            ('(', Some('*')) if !in_string => {
                comments += 1;
                chars.next();
            }
            ('*', Some(')')) if !in_string && comments > 0 => {
                comments -= 1;
                chars.next();
                text.push(' ');
            }
            _ if comments > 0 => {}
            ('.', _) if !in_string && next.is_none_or(char::is_whitespace) => {
                all.push(Vec::from_iter(text.split_whitespace()).join(" "));
                text.clear();
            }
            _ => text.push(c),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    #[test]
    fn comments_strings_and_qualified_names_end_no_command() {
        let source = "Require A.B.\n(* a. (* \"*)\" *) b. *)Definition x :=\n \"a. (*\".\r\nEnd";
        assert_eq!(
            super::sentences(source),
            ["Require A.B", "Definition x := \"a. (*\""]
        );
    }
}
