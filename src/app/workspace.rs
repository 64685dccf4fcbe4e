//! What is kept between requests, so that a change redoes only what it must.

use super::bundle::{Bundle, Named};
use super::files::Files;
use super::home::Home;
use super::request::{Design, Task};
use super::{Job, download, open, results, save};
use crate::base::world::Context;
use crate::{Error, Project, Result, Spec};
use serde_json::{Value, json};
use std::collections::{BTreeMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

/// Enough for a design with its compared variants, and some steps of undo.
const MOST_PROJECTS: usize = 2 * results::variants::MOST;

/// One set of files, and the designs that were made of them.
pub(super) struct Workspace {
    attached: BTreeMap<String, String>,
    is_on_disk: bool,
    files: Arc<Files>,
    context: Context,
    /// The latest comes first.
    projects: VecDeque<Project>,
    named: Named,
}

impl Workspace {
    pub(super) fn new(design: &Design, files: Files) -> Self {
        let files = Arc::new(files);
        Self {
            attached: design.files.clone(),
            is_on_disk: design.is_on_disk,
            context: Context::new(files.clone()),
            projects: VecDeque::new(),
            named: Named::default(),
            files,
        }
    }

    pub(super) fn suits(&self, design: &Design) -> bool {
        (&self.attached, self.is_on_disk) == (&design.files, design.is_on_disk)
            && self.files.is_fresh()
    }

    pub(super) fn work(
        &mut self,
        design: &Design,
        task: Task,
        job: &Job,
        home: Option<&Home>,
    ) -> Result<Value> {
        self.files.work_for(job);
        let files = self.files.clone();
        match task {
            Task::Open => open::reply(&files, design),
            Task::Locate { name } => {
                let content = files.content(name.as_ref())?;
                Ok(json!({ "path": home.and_then(|home| home.copy_of(&name, &content)) }))
            }
            Task::Gather => Ok(Bundle::to_send(&files, design, &mut self.named)?.account(&files)),
            Task::Pack => download::pack(&files, Bundle::to_send(&files, design, &mut self.named)?),
            Task::Save { over, replace } => {
                let no_file = || Error::input("the app has no file of its own", "download it");
                let home = home.ok_or_else(no_file)?;
                let bundle = Bundle::to_save(&files, design, &mut self.named)?;
                save::reply(home, &files, &bundle, over.as_deref(), &replace)
            }
            Task::Polar { section, reynolds } => {
                results::sections::polar(files, &section, reynolds)
            }
            Task::Values { typed } => results::variants::values(&typed),
            Task::Preview { key, file } => {
                let project = self.project(design).ok();
                let folder = Path::new(&design.path).parent().unwrap_or(Path::new(""));
                results::tables::preview(&self.context, project.as_ref(), &key, &folder.join(file))
            }
            Task::Show(stage) => results::of(&self.project(design)?, stage),
            Task::Export { format } => download::export(&self.project(design)?, &format),
        }
    }

    fn project(&mut self, design: &Design) -> Result<Project> {
        let (text, path) = (design.text()?, Path::new(&design.path));
        let is_it = |known: &Project| known.spec().text() == text && known.spec().path() == path;
        let known = self.projects.iter().position(is_it).and_then(|at| self.projects.remove(at));
        let project = match known {
            Some(project) => project,
            None => Spec::parse_with(&self.context, &text, path, &[])?.into(),
        };
        self.projects.push_front(project.clone());
        self.projects.truncate(MOST_PROJECTS);
        Ok(project)
    }
}
