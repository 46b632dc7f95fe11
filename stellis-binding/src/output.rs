//! The folder that a run writes: a Rocq project beside the user's, which builds without Stellis.
//!
//! | Path | Content |
//! |---|---|
//! | `stellis-theory/` | the theory, as a project of Stellis's own |
//! | `stellis-proofs/` | for each goal file, the proofs |
//! | `*.v` | what the caller makes of those, under the logical path that it chooses |

use crate::project::{UserProject, words};
use crate::{Error, Result};
use std::path::{Path, PathBuf};
use stellis_rocq::owned::{MANIFEST, Owner, ROCQ};
use stellis_rocq::project::{Library, Outside, Progress, Project, Session};

// These are no identifiers, so Rocq does not take them for parts of the logical path at the top.
const THEORY: &str = "stellis-theory";
pub(crate) const BOUND: &str = "stellis-proofs";

/// An output folder, held against other runs.
pub struct Output {
    folder: PathBuf,
    /// The lines of the project file that come before the sources.
    options: Vec<Vec<String>>,
    theory: Vec<String>,
    pub(crate) rocq: Outside,
    /// The library that every goal uses.
    pub(crate) common: Library,
    /// Whether Rocq checks what is written.
    pub checks: bool,
}

fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl Fn(std::io::Error) -> Error + 'a {
    move |cause| Error::File(format!("cannot {verb} `{}`: {cause}", path.display()))
}

/// The way from one real path to another, so that the two folders can move together.
fn relative(from: &Path, to: &Path) -> String {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    if shared <= 1 {
        return to.display().to_string();
    }
    let down = to.iter().skip(shared).map(|it| it.to_string_lossy());
    let parts = Vec::from_iter(from.iter().skip(shared).map(|_| "..".into()).chain(down));
    if parts.is_empty() {
        ".".to_owned()
    } else {
        parts.join("/")
    }
}

impl Output {
    /// Fails if a file of the user's is in the way of the project file, or of one of `names`.
    pub fn check_free(folder: &Path, names: impl IntoIterator<Item = String>) -> Result<()> {
        let files = names
            .into_iter()
            .map(|it| (ROCQ, it))
            .chain([(MANIFEST, "_CoqProject".to_owned())]);
        for (format, name) in files {
            let path = folder.join(name);
            format
                .check_free(&path, "")
                .map_err(cannot("write", &path))?;
        }
        Ok(())
    }

    /// Writes the theory to `folder`, compiles it if the run `checks`, lets `work` add to it, and writes
    /// the project file. The files at the top get the path `logical`.
    pub fn with<T>(
        folder: &Path,
        (user, logical): (&UserProject, &str),
        (common, checks): (Library, bool),
        progress: &mut dyn FnMut(Progress),
        work: impl FnOnce(&Output) -> T,
    ) -> Result<T> {
        let inner = folder.join(THEORY);
        let mut session = Session::open(&inner, progress)?;
        let mut project = Project::new(std::slice::from_ref(&common)).only([]);
        project.add("theory/Binding.v", include_str!("../rocq/Binding.v"));
        session.write(&project)?;
        let bound = folder.join(BOUND);
        std::fs::create_dir_all(&bound).map_err(cannot("create", &bound))?;
        let folder = folder.canonicalize().map_err(cannot("read", folder))?;

        let line = |words: &[&str]| Vec::from_iter(words.iter().map(|it| (*it).to_owned()));
        let mut options = Vec::from_iter(
            (user.bindings.iter())
                .map(|(flag, at, name)| line(&[flag, &relative(&folder, at), name])),
        );
        options.extend([line(&["-Q", ".", logical]), line(&["-Q", BOUND, "Stellis"])]);
        let mut arguments = user.options.clone();
        let manifest = inner.join("_CoqProject");
        let manifest = std::fs::read_to_string(&manifest).map_err(cannot("read", &manifest))?;
        let mut theory = Vec::new();
        for own in manifest.lines().map(words) {
            match &Vec::from_iter(own.iter().map(|it| &**it))[..] {
                ["-Q", root, name] => {
                    options.push(line(&["-Q", &format!("{THEORY}/{root}"), name]))
                }
                ["-arg", "-l", "-arg", prelude] => arguments.extend(line(&["-l", prelude])),
                [source] => theory.push(format!("{THEORY}/{source}")),
                _ => {}
            }
        }
        let flags = arguments
            .iter()
            .chain(options.iter().flatten())
            .cloned()
            .collect();
        options.extend(arguments.iter().map(|it| line(&["-arg", it])));
        let rocq = Outside::new(&folder, flags)?;
        if checks && let Some(rejection) = session.build_all()?.into_values().find_map(Result::err)
        {
            return Err(Error::Rocq(format!(
                "Rocq rejects the theory of Stellis: {rejection}"
            )));
        }
        let output = Output {
            folder,
            options,
            theory,
            rocq,
            common,
            checks,
        };
        let result = work(&output);
        output.write_manifest()?;
        Ok(result)
    }

    /// Writes a source. A file of the user's that is in its way is an error.
    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        let path = self.folder.join(name);
        ROCQ.write(&path, text).map_err(cannot("write", &path))?;
        // A compiled file must not outlive its source. If there is none, there is nothing to do.
        std::fs::remove_file(path.with_extension("vo")).ok();
        Ok(())
    }

    /// Compiles a source that should have no mistake, if the run checks.
    pub fn compile(&self, name: &str) -> Result<()> {
        match self.checks.then(|| self.rocq.compile(name)).transpose()? {
            Some(Err(message)) => Err(Error::Rocq(format!("Rocq rejects `{name}`: {message}"))),
            _ => Ok(()),
        }
    }

    /// Lists every source of ours, so that those of earlier runs stay in the project.
    fn write_manifest(&self) -> Result<()> {
        let mut sources = self.theory.clone();
        for prefix in [format!("{BOUND}/"), String::new()] {
            let folder = self.folder.join(&prefix);
            for entry in std::fs::read_dir(&folder)
                .map_err(cannot("read", &folder))?
                .flatten()
            {
                let name = entry.file_name().to_string_lossy().into_owned();
                if name.ends_with(".v")
                    && matches!(
                        ROCQ.owner(&entry.path()),
                        Ok(Owner::Stellis | Owner::Edited)
                    )
                {
                    sources.push(format!("{prefix}{name}"));
                }
            }
        }
        sources.sort();
        let quoted = |word: &String| match word.is_empty() || word.contains([' ', '#']) {
            true => format!("\"{word}\""),
            false => word.clone(),
        };
        let lines = self
            .options
            .iter()
            .map(|words| Vec::from_iter(words.iter().map(quoted)).join(" "));
        let lines = Vec::from_iter(lines.chain(sources));
        let path = self.folder.join("_CoqProject");
        let text = format!(
            "# Generated by Stellis. Do not edit.\n{}\n",
            lines.join("\n")
        );
        MANIFEST
            .write(&path, &text)
            .map_err(cannot("write", &path))?;
        Ok(())
    }
}
