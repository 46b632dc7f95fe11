//! One run on a project's folder: writing it and building it, as often as the run needs.

use super::build::{Builder, Rejection, Results};
use super::cache::Cache;
use super::error::Result;
use super::folder::{Contents, Folder, PRIVATE};
use super::layout::Project;
use super::progress::Progress;
use super::workspace::Workspace;
use std::collections::BTreeMap;
use std::path::Path;

/// For each file, by its path in the project, what Rocq printed or why it failed.
pub type Build = BTreeMap<String, Result<String, Rejection>>;

/// A project's folder, held against other runs until this is dropped.
pub struct Session<'a> {
    /// Made by the first build, as writing needs no Rocq. It is dropped before the lock is.
    tools: Option<(Workspace, Cache)>,
    pub(super) folder: Folder,
    pub(super) contents: Contents,
    pub(super) results: Results,
    pub(super) progress: &'a mut dyn FnMut(Progress),
}

impl<'a> Session<'a> {
    /// Waits until no other process or thread has `folder`.
    pub fn open(folder: &Path, progress: &'a mut dyn FnMut(Progress)) -> Result<Session<'a>> {
        Ok(Session {
            tools: None,
            folder: Folder::lock(folder, progress)?,
            contents: Contents::default(),
            results: Results::new(),
            progress,
        })
    }

    /// Brings the folder up to date with `project`, and creates the proof files that are missing.
    pub fn write(&mut self, project: &Project) -> Result<()> {
        self.contents = (self.folder).write(project, &self.contents.sources, self.progress)?;
        Ok(())
    }

    /// Passes `event` on to whoever follows the run.
    pub fn tell(&mut self, event: Progress) {
        (self.progress)(event);
    }

    /// Compiles every generated file and every library's proof file.
    pub fn build_all(&mut self) -> Result<Build> {
        self.build(&self.contents.main.clone())
    }

    /// Compiles `targets`, of the project that was written last, and the files that they require.
    pub fn build<'t>(&mut self, targets: impl IntoIterator<Item = &'t String>) -> Result<Build> {
        let (workspace, cache) = match &mut self.tools {
            Some(tools) => tools,
            none => {
                let own_cache = self.folder.path.join(PRIVATE).join("compiled");
                none.insert((Workspace::new(&self.folder)?, Cache::open(own_cache)?))
            }
        };
        workspace.update(&self.contents)?;
        let jobs = workspace.plan(&targets.into_iter().collect())?;
        let earlier = &self.results;
        let builder = Builder {
            workspace,
            cache,
            earlier,
        };
        let mut build = Build::new();
        for (path, compiled) in builder.run(&jobs, self.progress)? {
            let product = workspace.file(&path).with_extension("vo");
            (self.folder).publish(&path, compiled.is_whole.then_some(&product))?;
            build.insert(path.clone(), compiled.result.clone());
            self.results.insert(path, compiled);
        }
        Ok(build)
    }
}
