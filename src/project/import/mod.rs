//! Another tool's rotor as a design: from QBlade, OpenFAST and windIO.
//!
//! Each reader gives a `Source`, and one writer turns that into a folder that stands alone. The
//! folder is designed once before it is handed over, so it is known to be valid. What the source
//! lacks is marked in the design file, and what a design cannot hold is named in a diagnostic.

mod draft;
mod folder;
mod shapes;
#[cfg(test)]
mod tests;
mod trial;

use crate::base::world::Context;
use crate::hydro::bem::Analysis;
use crate::input::import::source::{Source, listed};
use crate::input::import::{read, search};
use crate::input::spec;
use crate::output::export::folder::File;
use crate::{Code, Diagnostic, Error, Result, Spec, World};
use draft::{Draft, Setting, TRIAL_TSR};
use serde::Serialize;
use shapes::Foil;
use std::path::Path;
use std::sync::Arc;

const DESIGN: &str = "design.toml";
/// A design to which any settings can be applied, to check them before the source is read.
const BLANK: &str = "flow.speed = 1\nrotor = { blades = 3, tsr = 5 }\nblade.table = 'blade.csv'";

/// A design and the files that it names, ready to be written into an empty folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// Each file's path in the folder, with forward slashes, and its bytes. The first is
    /// `design.toml`.
    pub files: Vec<(String, Vec<u8>)>,
    /// What was assumed, and what was left out.
    pub diagnostics: Vec<Diagnostic>,
}

/// What `import` prints.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ImportReport {
    /// The path of `design.toml`.
    pub design: String,
    /// The paths of all that was written.
    pub files: Vec<String>,
    /// Each diagnostic as a line.
    pub warnings: Vec<String>,
    /// What was assumed, and what was left out.
    pub diagnostics: Vec<Diagnostic>,
}

impl Imported {
    /// Writes the files into a new or empty folder on the disk.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<ImportReport> {
        let folder = folder.as_ref();
        check_free(folder)?;
        crate::output::export::folder::replace(folder, &self.files, &[])?;
        let path = |name: &str| folder.join(name).display().to_string();
        Ok(ImportReport {
            design: path(DESIGN),
            files: self.files.iter().map(|(name, _)| path(name)).collect(),
            warnings: Diagnostic::lines(&self.diagnostics),
            diagnostics: self.diagnostics.clone(),
        })
    }
}

pub(crate) fn check_free(folder: &Path) -> Result<()> {
    if folder.join(".").read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        let cause = "this folder holds files already, and an import writes over nothing";
        return Err(Error::input(cause, "name a new folder").in_file(folder));
    }
    Ok(())
}

/// Turns another tool's rotor into a design. `path` is QBlade's `.bld` or blade table, OpenFAST's
/// `.fst`, AeroDyn's main file or its driver's input, or a windIO turbine. Each of `settings` is a
/// `KEY=VALUE`, and becomes part of the design. Nothing is written.
///
/// ```no_run
/// let disk = std::sync::Arc::new(hydroloft::Disk::default());
/// let imported = hydroloft::import(disk, "rotor.bld", ["flow.speed=2"])?;
/// let design = imported.save("rotor")?.design;
/// let project = hydroloft::Project::open(design)?;
/// # Ok::<(), hydroloft::Error>(())
/// ```
pub fn import(
    world: Arc<dyn World>,
    path: impl AsRef<Path>,
    settings: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<Imported> {
    let (path, context) = (path.as_ref(), Context::new(world.clone()));
    let settings: Vec<String> = settings.into_iter().map(|it| it.as_ref().into()).collect();
    let of_hub: Vec<String> = settings.iter().filter(|it| is_of_hub(it)).cloned().collect();
    let hub = Spec::parse_with(&context, BLANK, path, &of_hub)?.hub.diameter;
    let mut settings = settings.iter().map(|it| spec::setting(it)).collect::<Result<Vec<_>>>()?;

    let (source, foils, mut files) = converted(&context, path, hub.map(|diameter| diameter / 2.0))?;
    files.extend(trial::take_in_files(&context, &mut settings)?);
    let draft = settled(&world, &source, &foils, path, &settings, &mut files)?;

    let mut diagnostics = source.diagnostics;
    let (keys, assumed): (Vec<_>, Vec<_>) =
        draft.assumed().map(|(key, value)| (key, format!("{key} = {value}"))).unzip();
    if let Some(key) = keys.first() {
        let message = format!("the source does not give {}", listed(&assumed));
        let remedy =
            "import again with --set for those that you know, or change them in design.toml";
        diagnostics.insert(0, Diagnostic::new(Code::Assumed, message, remedy).key(key));
    }
    Ok(Imported { files, diagnostics })
}

fn is_of_hub(setting: &str) -> bool {
    spec::setting(setting).is_ok_and(|(key, _)| key == "hub.diameter")
}

/// The rotor in `path`, and all the files of its folder but the design.
fn converted(
    context: &Context,
    path: &Path,
    hub: Option<f64>,
) -> Result<(Source, Vec<Foil>, Vec<File>)> {
    let mut source = read(context, path, hub).map_err(|error| error.in_file(path))?;
    source.blunt_tip();
    let foils = folder::settle_foils(context, &mut source)?;
    let files = folder::files(&source, &foils)?;
    Ok((source, foils, files))
}

/// The files of the folder but the design, without the analysis that the design needs.
#[cfg(fuzzing)]
pub(crate) fn files_of(context: &Context, path: &Path) -> Result<Vec<File>> {
    Ok(converted(context, path, None)?.2)
}

/// Puts the design first among `files`, with the best tip speed ratio if it needs one.
fn settled(
    world: &Arc<dyn World>,
    source: &Source,
    foils: &[Foil],
    path: &Path,
    settings: &[Setting],
    files: &mut Vec<File>,
) -> Result<Draft> {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = source.name.as_deref().unwrap_or(search::stem(&file_name));
    let name: String = crate::base::error::printable(name).trim().chars().take(100).collect();
    let draft = |tsr: f64| Draft::new(source, foils, &name, settings, tsr);
    let text = |tsr: f64| draft(tsr).text(&file_name);
    let rotor = |tsr: f64| trial::rotor(world, &text(tsr), files).map_err(trial::blame(path));

    let (mut tsr, first) = (TRIAL_TSR, rotor(TRIAL_TSR)?);
    if text(tsr) != text(tsr + 1.0) {
        let peak = Analysis::of(&first).summary()?.peak;
        if peak.cp > 0.0 {
            tsr = draft::figures(peak.tsr.clamp(0.5, 20.0), 2);
            rotor(tsr)?;
        }
    }
    files.insert(0, (DESIGN.into(), text(tsr).into_bytes()));
    Ok(draft(tsr))
}
