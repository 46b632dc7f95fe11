//! A user's `_CoqProject`: where Rocq finds the compiled development.

use crate::{Error, Result};
use std::path::{Path, PathBuf};

/// The load path and options of a project.
#[derive(Clone, Debug)]
pub struct UserProject {
    /// The real path of its folder.
    pub folder: PathBuf,
    /// Each `-Q` or `-R`, with its real folder and its logical path.
    pub(crate) bindings: Vec<(String, PathBuf, String)>,
    /// The words of each `-arg`.
    pub(crate) options: Vec<String>,
}

/// The words of a project file. `#` starts a comment, and quotes keep spaces.
pub(crate) fn words(text: &str) -> Vec<String> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start_matches('\u{feff}').trim_start());
    while !rest.is_empty() {
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None if rest.starts_with('#') => rest.split_once(['\n', '\r']).unwrap_or((rest, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        if !rest.starts_with('#') {
            words.push(word.to_owned());
        }
        rest = after.trim_start();
    }
    words
}

impl UserProject {
    /// Reads the project file at `path`. Folders that it names and that do not exist are left out.
    pub fn read(path: &Path) -> Result<UserProject> {
        let fail = |why: &dyn std::fmt::Display| {
            Error::File(format!("cannot read `{}`: {why}", path.display()))
        };
        let text = std::fs::read_to_string(path).map_err(|it| fail(&it))?;
        let mut folder = path.canonicalize().map_err(|it| fail(&it))?;
        folder.pop();
        let (mut bindings, mut options) = (Vec::new(), Vec::new());
        let mut words = words(&text).into_iter();
        while let Some(word) = words.next() {
            match &*word {
                "-Q" | "-R" => {
                    let (physical, logical) =
                        (words.next().zip(words.next())).ok_or_else(|| {
                            fail(&format!("`{word}` needs a folder and a logical path"))
                        })?;
                    bindings.extend(
                        folder
                            .join(physical)
                            .canonicalize()
                            .ok()
                            .map(|it| (word, it, logical)),
                    );
                }
                "-arg" => options.extend(
                    words
                        .next()
                        .unwrap_or_default()
                        .split_whitespace()
                        .map(|it| it.trim_matches('\'').to_owned()),
                ),
                _ => {}
            }
        }
        Ok(UserProject {
            folder,
            bindings,
            options,
        })
    }

    /// The logical path of a folder, given by its real path. The last binding that covers it counts.
    pub fn logical_path(&self, folder: &Path) -> Option<String> {
        self.bindings
            .iter()
            .rev()
            .find_map(|(_, physical, logical)| {
                let below = folder
                    .strip_prefix(physical)
                    .ok()?
                    .iter()
                    .map(|it| it.to_str());
                let parts: Vec<&str> = [Some(&**logical)]
                    .into_iter()
                    .chain(below)
                    .collect::<Option<_>>()?;
                Some(parts.join(".").trim_start_matches('.').to_owned())
            })
    }

    /// The folders that it binds.
    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.bindings.iter().map(|it| &*it.1)
    }
}
