//! What is kept between requests, so that a change redoes only what it must.

use super::files::Files;
use super::home::Home;
use super::request::{self, Attachment, Design, MOST_BYTES, MOST_FILES, Task};
use super::{results, transfer};
use crate::base::world::Context;
use crate::{Cancel, Error, Project, Result, Spec, World};
use serde_json::Value;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

/// As in counts.js.
const MOST_COUNTS: usize = 8;
/// Enough for a design with its compared counts, and some steps of undo.
const MOST_PROJECTS: usize = 2 * MOST_COUNTS;

pub(super) struct Workbench {
    host: Arc<dyn World>,
    home: Option<Arc<Home>>,
    /// The content of the files that the page last sent, by id.
    contents: HashMap<String, Vec<u8>>,
    desk: Option<Workspace>,
}

/// One set of files, and the designs that were made of them, the latest first.
pub(super) struct Workspace {
    attached: BTreeMap<String, String>,
    is_on_disk: bool,
    files: Arc<Files>,
    context: Context,
    projects: VecDeque<Project>,
}

impl Workbench {
    pub(super) fn new(host: Arc<dyn World>, home: Option<Arc<Home>>) -> Self {
        Self { host, home, contents: HashMap::new(), desk: None }
    }

    pub(super) fn attach(&mut self, files: Vec<Attachment>) -> Result<()> {
        let contents = files.iter().map(|file| Ok((file.id.clone(), file.bytes()?)));
        self.contents = contents.collect::<Result<_>>()?;
        Ok(())
    }

    /// `None` if the design has files whose content is not here.
    pub(super) fn desk(
        &mut self,
        design: &Design,
        cancel: &Cancel,
    ) -> Result<Option<&mut Workspace>> {
        let suits = |desk: &Workspace| {
            (&desk.attached, desk.is_on_disk) == (&design.files, design.is_on_disk)
                && desk.files.is_fresh()
        };
        if !self.desk.as_ref().is_some_and(suits) {
            let contents = design.files.values().map(|id| self.contents.get(id));
            let Some(contents) = contents.collect::<Option<Vec<_>>>() else { return Ok(None) };
            let bytes: u64 = contents.iter().map(|content| content.len() as u64).sum();
            if contents.len() > MOST_FILES || bytes > MOST_BYTES as u64 {
                return Err(request::too_many_files());
            }
            let home = self.home.clone().filter(|_| design.is_on_disk);
            let files = Arc::new(Files::new(self.host.clone(), home));
            for (path, content) in design.files.keys().zip(contents) {
                files.attached.insert(path, content.clone());
            }
            self.desk = Some(Workspace {
                attached: design.files.clone(),
                is_on_disk: design.is_on_disk,
                context: Context::new(files.clone()),
                projects: VecDeque::new(),
                files,
            });
        }
        self.desk.iter().for_each(|desk| desk.files.obey(cancel));
        Ok(self.desk.as_mut())
    }
}

impl Workspace {
    pub(super) fn work(&mut self, design: &Design, task: Task) -> Result<Value> {
        let (text, path) = (design.text()?, Path::new(&design.path));
        match task {
            Task::Open => transfer::open(&self.files, design),
            Task::Pack => transfer::pack(&self.files, design, text),
            Task::Absent => Ok(transfer::absent(&self.files, design, &text)),
            Task::Shape => results::shape(&self.project(&text, path)?),
            Task::Performance => results::performance(&self.project(&text, path)?),
            Task::Verdict => results::verdict(&self.project(&text, path)?),
            Task::Energy => results::energy(&self.project(&text, path)?),
            Task::Details => results::details(&self.project(&text, path)?),
            Task::Export { format } => transfer::export(&self.project(&text, path)?, &format),
            Task::Compare { blades } if blades.len() > MOST_COUNTS => {
                Err(Error::input("too many counts", format!("compare {MOST_COUNTS} at most")))
            }
            Task::Compare { blades } => results::counts(&self.project(&text, path)?, &blades),
        }
    }

    fn project(&mut self, text: &str, path: &Path) -> Result<Project> {
        let is_it = |known: &Project| (known.spec().text(), known.spec().path()) == (text, path);
        let known = self.projects.iter().position(is_it).and_then(|at| self.projects.remove(at));
        let project = match known {
            Some(project) => project,
            None => Spec::parse_with(&self.context, text, path, &[])?.into(),
        };
        self.projects.push_front(project.clone());
        self.projects.truncate(MOST_PROJECTS);
        Ok(project)
    }
}
