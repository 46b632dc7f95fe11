//! Reads a goal file together with the files that it uses.

use crate::{Error, ErrorKind, Library, Result, Signature, decode};
use rustc_hash::{FxHashMap, FxHashSet};
use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use stellis_runtime::registry;
use stellis_syntax::{self as syntax, Diagnostic, Environment, Name};

/// How deep files may use files.
const MAX_NESTING: usize = 64;

/// The text of a goal file.
pub(crate) struct Text {
    /// What messages call it. It is also the path that its `use` items are relative to.
    pub label: String,
    pub source: String,
    path: PathBuf,
}

impl Text {
    pub fn new(label: &str, source: String) -> Text {
        Text {
            label: label.to_owned(),
            source: decode::normalise(source),
            path: label.into(),
        }
    }

    pub fn read(path: &Path) -> Result<Text> {
        let label = path.display().to_string();
        let file = File::open(path)
            .map_err(|error| Error::new(ErrorKind::File, format!("{label}: {error}")))?;
        Ok(Text {
            path: path.to_owned(),
            ..Text::new(&label, decode::read_text(&label, file)?)
        })
    }

    /// The message that shows `diagnostic` in this text.
    pub fn error(&self, diagnostic: &Diagnostic) -> Error {
        let rest = self.source.get(diagnostic.span.start as usize..);
        if rest.is_some_and(|rest| rest.starts_with(char::REPLACEMENT_CHARACTER)) {
            let misread = Diagnostic::new(diagnostic.span, "this character is not valid UTF-8")
                .with_help("save the file as UTF-8; only comments may be in another encoding");
            return Error::in_text(&misread, &self.label, &self.source);
        }
        Error::in_text(diagnostic, &self.label, &self.source)
    }
}

/// A text with all that it uses.
pub(crate) struct Loaded {
    pub outline: syntax::Outline,
    pub signature: Signature,
    /// The mistakes in the files that it uses.
    pub used_errors: Vec<Error>,
}

/// Checks all of `text` but its goals. With `as_library`, it is one even if it has no strategy.
pub(crate) fn load(text: &Text, as_library: bool) -> Loaded {
    let mut loader = Loader::default();
    let outline = loader.outline(text, as_library);
    // A library that clashes with another one has been resolved, but is not in scope.
    let in_scope = |it: &Library| outline.signature.libraries().contains(&it.name().into());
    let linked = loader.linked.into_iter().filter(in_scope).collect();
    Loaded {
        signature: Signature::of(outline.signature.clone(), linked, loader.warnings),
        outline,
        used_errors: loader.errors,
    }
}

/// `signature` with the declarations and strategies of `source`.
pub(crate) fn extend(signature: &Signature, source: &str) -> Result<Signature> {
    let mut loader = Loader {
        names: (signature
            .inner
            .locals()
            .iter()
            .map(|it| it.name.to_lowercase()))
        .collect(),
        linked: signature.libraries.to_vec(),
        ..Loader::default()
    };
    let (inner, lints) = syntax::extend_signature(source, &signature.inner, &mut loader)
        .map_err(|errors| Error::in_string(&errors, source))?;
    let mut warnings = signature.warnings().to_vec();
    warnings.extend((lints.iter()).map(|it| Error::in_text(&it.diagnostic, "<text>", source)));
    Ok(Signature::of(Arc::new(inner), loader.linked, warnings))
}

/// Reads the declarations and strategies of the goal file at `path`, and of the files that it uses,
/// as a library. Its goals are not read, and it need have none.
///
/// The library serves wherever a compiled one does: in a [`Signature`], a
/// [`Purifier`](crate::Purifier), [`check()`](crate::check()) or a Rocq project. Like those it is
/// never freed, though reading the same text again takes no more memory. To run the goals of many
/// files, use [`GoalFile`](crate::GoalFile), whose strategies are freed with it, and which reports
/// every mistake and lint; this gives only the first mistake.
pub fn load_library(path: impl AsRef<Path>) -> Result<Library> {
    read_library(path.as_ref())
        .0
        .map_err(|mut errors| errors.remove(0))
}

/// The library of a file, or at least one mistake; and the lints.
pub(crate) fn read_library(path: &Path) -> (Result<Library, Vec<Error>>, Vec<Error>) {
    let text = match Text::read(path) {
        Ok(text) => text,
        Err(error) => return (Err(vec![error]), Vec::new()),
    };
    let Loaded {
        outline,
        signature,
        used_errors: mut errors,
    } = load(&text, true);
    errors.extend(outline.errors.iter().map(|it| text.error(it)));
    let library = match signature.inner.locals() {
        [.., own] if errors.is_empty() => Ok(Library::intern(own, &signature.libraries)),
        _ => Err(errors),
    };
    (library, signature.warnings().to_vec())
}

#[derive(Default)]
struct Loader {
    /// The linked libraries that have been named, closed under `use`.
    linked: Vec<Library>,
    /// The files being read, each used by the one before it.
    open: Vec<OpenFile>,
    /// The used files that have been read, by real path; `None` for one with mistakes.
    done: FxHashMap<PathBuf, Option<Arc<syntax::Library>>>,
    /// The names of local libraries, in lower case, since they become names of files.
    names: FxHashSet<String>,
    /// The mistakes in used files.
    errors: Vec<Error>,
    warnings: Vec<Error>,
}

struct OpenFile {
    path: PathBuf,
    /// Its real path, once that has been looked up.
    real: Option<PathBuf>,
}

impl Loader {
    fn outline(&mut self, text: &Text, as_library: bool) -> syntax::Outline {
        self.open.push(OpenFile {
            path: text.path.clone(),
            real: None,
        });
        let outline = syntax::outline_file(&text.label, &text.source, as_library, self);
        self.open.pop();
        (self.warnings).extend(outline.warnings.iter().map(|it| text.error(&it.diagnostic)));
        outline
    }

    /// Reads a used file that is new, and notes its mistakes.
    fn read(&mut self, path: &Path) -> Result<Option<Arc<syntax::Library>>, String> {
        let text = Text::read(path).map_err(|error| format!("cannot use {error}"))?;
        let outline = self.outline(&text, true);
        (self.errors).extend(outline.errors.iter().map(|it| text.error(it)));
        let library = outline.signature.locals().last().cloned();
        Ok(library.filter(|_| outline.errors.is_empty()))
    }
}

impl Environment for Loader {
    fn interface(&mut self, name: &str) -> Result<&'static syntax::Library, String> {
        let library = registry::find(name)?;
        self.linked = registry::closure(&[&self.linked[..], &[library]].concat())?;
        Ok(library.interface())
    }

    fn library(&mut self, name: &str) -> Result<&'static syntax::Library, String> {
        let known = self.linked.iter().copied().find(|it| it.name() == name);
        Ok(known.map_or_else(|| registry::find(name), Ok)?.syntax())
    }

    fn file(&mut self, relative: &str) -> Result<Arc<syntax::Library>, String> {
        let real_user = self.real_path();
        let user = self.open.last().ok_or("no file can be used here")?;
        // A link to a file means what the file means, so its uses start from where it really is.
        let home = real_user.as_ref().filter(|_| user.path.is_symlink());
        let folder = home.unwrap_or(&user.path).parent().unwrap_or(Path::new(""));
        let joined = folder.join(relative);
        let real = (joined.canonicalize())
            .map_err(|error| format!("cannot use {}: {error}", joined.display()))?;
        let path = shortest(joined, &real);
        let label = path.display();
        if !real.is_file() {
            return Err(format!("cannot use {label}: it is not a file"));
        }
        if let Some(start) = (self.open.iter()).position(|it| it.real.as_ref() == Some(&real)) {
            let cycle = self.open[start..].iter().chain(&self.open[start..=start]);
            let cycle: Vec<String> = cycle.map(|it| it.path.display().to_string()).collect();
            return Err(format!(
                "a file cannot use itself: {}",
                cycle.join(" uses ")
            ));
        }
        if self.open.len() >= MAX_NESTING {
            return Err(format!(
                "files use files past the limit of {MAX_NESTING} levels"
            ));
        }
        if !self.done.contains_key(&real) {
            let library = self.read(&path)?;
            self.done.insert(real.clone(), library);
        }
        (self.done[&real].clone()).ok_or_else(|| format!("cannot use {label}: it has errors"))
    }

    fn real_path(&mut self) -> Option<PathBuf> {
        let file = self.open.last_mut()?;
        file.real = file.real.take().or_else(|| file.path.canonicalize().ok());
        file.real.clone()
    }

    fn name(&mut self) -> Name {
        let stem = self.open.last().and_then(|it| it.path.file_stem());
        let stem = stem.map_or("local".into(), |it| it.to_string_lossy());
        let words: Vec<&str> = (stem.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
            .filter(|word| !word.is_empty())
            .collect();
        let mut base = words.join("_");
        if !base.starts_with(|c: char| c.is_ascii_alphabetic()) {
            base.insert_str(0, "file");
        }
        let is_linked =
            |name: &str| (registry::all().iter()).any(|it| it.name().eq_ignore_ascii_case(name));
        if is_linked(&base) {
            base += "_sl";
        }
        let (mut name, mut number) = (base.clone(), 1);
        while is_linked(&name) || !self.names.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{base}_{number}");
        }
        Name::new(&name)
    }
}

/// `path` without its `.` and `..`, unless a link makes that another file than `real`.
fn shortest(path: PathBuf, real: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        match (component, short.file_name()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(_)) => _ = short.pop(),
            _ => short.push(component),
        }
    }
    match short.canonicalize() {
        Ok(own) if own == real => short,
        _ => path,
    }
}
