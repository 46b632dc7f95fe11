//! What `NAME_goal.v` and its neighbours say: the imports, the obligations, and who is to prove each.

use crate::sentences::sentences;
use std::path::{Path, PathBuf};
use stellis_binding::{Error, Result, UserProject};

/// A goal file. Rocq reads its definitions.
pub struct GoalFile {
    /// Its path, as given.
    pub path: PathBuf,
    /// `NAME`.
    pub name: String,
    /// The logical path of its folder.
    pub logical_path: String,
    /// In the order of the file.
    pub obligations: Vec<Obligation>,
    /// The real path of its folder.
    pub(crate) folder: PathBuf,
    /// Its commands that import and open scopes, and one that imports the file itself.
    pub(crate) header: String,
    /// Each `X` for which it requires `X_strategy_proof`.
    pub(crate) strategies: Vec<String>,
}

/// What one lemma must prove.
#[derive(Clone, Debug)]
pub struct Obligation {
    /// The constant that states it.
    pub name: String,
    /// The name of the lemma.
    pub lemma: String,
    /// Whether QCP has left it to the user.
    pub is_manual: bool,
}

fn is_identifier(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''))
}

/// The two names of `KEYWORD lemma : constant`.
fn stated<'a>(sentence: &'a str, keywords: &[&str]) -> Option<(&'a str, &'a str)> {
    let (keyword, rest) = sentence.split_once(' ')?;
    let (lemma, constant) = rest
        .split_once(':')
        .filter(|_| keywords.contains(&keyword))?;
    Some((lemma.trim(), constant.trim())).filter(|it| is_identifier(it.0) && is_identifier(it.1))
}

/// `sentence` in a form whose effect ends with the module that it is in, if it sets up a context.
fn confined(sentence: &str) -> Option<String> {
    let words = Vec::from_iter(
        sentence
            .split(' ')
            .map(|it| if it == "Export" { "Import" } else { it }),
    );
    match words[..] {
        ["From" | "Require" | "Import", ..] | ["Local", "Open" | "Close", ..] => {
            Some(words.join(" "))
        }
        ["Open" | "Close", "Scope", ..] => Some(format!("Local {sentence}")),
        _ => None,
    }
}

impl GoalFile {
    /// Reads the file at `path`, which must be part of `project`.
    pub fn read(path: &Path, project: &UserProject) -> Result<GoalFile> {
        let fail = |why: &str| Error::File(format!("{}: {why}", path.display()));
        let commands = sentences(&crate::read(path)?);
        let name = path
            .file_name()
            .and_then(|it| it.to_str()?.strip_suffix("_goal.v"));
        let name = name
            .filter(|it| is_identifier(it))
            .ok_or_else(|| fail("a goal file is called `NAME_goal.v`"))?;
        let folder = path
            .parent()
            .filter(|it| *it != Path::new(""))
            .unwrap_or(Path::new("."));
        let folder = folder.canonicalize().map_err(|it| fail(&it.to_string()))?;
        let logical_path = (project.logical_path(&folder))
            .ok_or_else(|| fail("no `-Q` or `-R` of the project file covers its folder"))?;

        let lemmas_of = |suffix: &str| -> Result<Option<Vec<String>>> {
            let file = folder.join(format!("{name}_proof_{suffix}.v"));
            let source = file.exists().then(|| crate::read(&file)).transpose()?;
            let lemma = |it: &String| Some(stated(it, &["Lemma", "Theorem"])?.0.to_owned());
            Ok(source.map(|it| sentences(&it).iter().filter_map(lemma).collect()))
        };
        let (auto, manual) = (lemmas_of("auto")?, lemmas_of("manual")?.unwrap_or_default());
        let obligations = commands
            .iter()
            .filter_map(|it| stated(it, &["Axiom", "Parameter"]));
        let obligations =
            obligations
                .filter(|it| it.0.starts_with("proof_of_"))
                .map(|(lemma, name)| {
                    let lemma = lemma.to_owned();
                    let is_manual = auto
                        .as_ref()
                        .map_or(manual.contains(&lemma), |it| !it.contains(&lemma));
                    Obligation {
                        name: name.to_owned(),
                        lemma,
                        is_manual,
                    }
                });
        let obligations = Vec::from_iter(obligations);
        if obligations.is_empty() && !commands.iter().any(|it| it.starts_with("Module Type ")) {
            return Err(fail(
                "it has no module type with an `Axiom proof_of_X : X` for each obligation",
            ));
        }

        let mut header =
            String::from_iter(commands.iter().filter_map(|it| Some(confined(it)? + ".\n")));
        let required = header
            .split([' ', '.'])
            .filter_map(|it| it.strip_suffix("_strategy_proof"));
        let mut strategies = Vec::from_iter(required.map(str::to_owned));
        strategies.dedup();
        header += &format!(
            "Require Import {}.\n",
            qualified(&logical_path, &format!("{name}_goal"))
        );
        Ok(GoalFile {
            path: path.to_owned(),
            name: name.to_owned(),
            logical_path,
            obligations,
            folder,
            header,
            strategies,
        })
    }

    /// The files that are written for it: the proofs that QCP admits, and help with the others.
    pub fn outputs(&self) -> [String; 2] {
        ["auto", "help"].map(|it| format!("{}_proof_{it}.v", self.name))
    }
}

/// The full name of `module` in a folder with `logical_path`.
pub(crate) fn qualified(logical_path: &str, module: &str) -> String {
    format!("{logical_path}.{module}")
        .trim_start_matches('.')
        .to_owned()
}
