//! A design file and its overrides, as a valid [`Spec`].
//!
//! Every key of a `Spec` is known, in base units and inside its limits, and keys agree with one
//! another. The files that it names are not opened here, and whether the parts fit is left to the
//! solid.

mod analysis;
mod blade;
mod cfd;
mod changes;
mod choice;
mod diffuser;
mod drive;
mod duty;
pub(crate) mod edit;
mod edition;
mod entries;
mod flow;
mod fluid;
mod hub;
pub(crate) mod keys;
#[cfg(test)]
mod manual;
mod material;
mod model;
mod schema;
mod sections;
mod site;
mod syntax;
#[cfg(test)]
mod tests;
mod value;
mod values;

pub use changes::Keys;
pub(crate) use choice::Choice;
pub(crate) use edition::Edition;
pub(crate) use fluid::{ATMOSPHERE, Flow, Fluid, Shear};
pub(crate) use material::{Cloth, Material, Skin};
pub use model::Model;
pub(crate) use schema::schema;
pub(crate) use syntax::{setting, split_values};
pub(crate) use value::Along;
pub(crate) use values::Values;
pub(crate) use {
    analysis::*, blade::*, diffuser::*, drive::*, duty::*, hub::*, model::*, sections::*, site::*,
};

use crate::base::world::Context;
use crate::{Diagnostic, Error, Result, World};
use entries::Entries;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

/// The longest design file, in bytes.
const LONGEST_FILE: usize = 1 << 20;

/// A valid design: the duty point, how to shape the blade, and the part to make.
///
/// ```
/// # fn main() -> hydroloft::Result<()> {
/// let spec = hydroloft::Spec::read("examples/hk10.toml")?;
/// let three_blades = spec.with(["rotor.blades=3", "model.bore=8 mm"])?;
/// assert_eq!(three_blades.name(), "hk10");
///
/// let error = spec.with(["rotor.blades=0"]).unwrap_err();
/// assert_eq!(error.design_key(), Some("rotor.blades"));
/// # Ok(()) }
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) flow: Flow,
    /// The fastest flow that the rotor must survive, if it is given.
    pub(crate) max_speed: Option<f64>,
    pub(crate) rotor: Duty,
    pub(crate) hub: Hub,
    pub(crate) blade: Blade,
    pub(crate) sections: BTreeMap<String, SectionFiles>,
    pub(crate) analysis: Analysis,
    pub(crate) diffuser: Option<Diffuser>,
    /// Never together with `diffuser`.
    pub(crate) duct: Option<Duct>,
    /// The part to make.
    pub model: Model,
    pub(crate) site: Option<Site>,
    pub(crate) drive: Drive,
    pub(crate) cfd: cfd::Cfd,
    /// The keys that are given or have a fixed default.
    pub(crate) values: Values,
    entries: Entries,
    context: Context,
}

impl Spec {
    /// Reads a design file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(&Context::disk(), path.as_ref(), &[])
    }

    /// Reads a design file in `world`, where the files that it names are looked for too.
    pub fn read_in(world: Arc<dyn World>, path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(&Context::new(world), path.as_ref(), &[])
    }

    /// Reads a design file that may be valid only with its `KEY=VALUE` settings.
    pub(crate) fn read_with(context: &Context, path: &Path, settings: &[String]) -> Result<Self> {
        Self::parse_with(context, &crate::input::text::read_plain(context, path)?, path, settings)
    }

    /// Reads a design from text. `path` need not exist: it gives the default name, the folder that
    /// other paths start from, and the place that errors name.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Self> {
        Self::parse_with(&Context::disk(), text, path.as_ref(), &[])
    }

    pub(crate) fn parse_with(
        context: &Context,
        text: &str,
        path: &Path,
        settings: &[String],
    ) -> Result<Self> {
        Self::of(context, entries(text, path)?, settings)
    }

    /// This design with some keys changed, each given as `KEY=VALUE` as for `--set`.
    pub fn with(&self, settings: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::of(&self.context, self.entries.clone(), settings)
    }

    fn of(
        context: &Context,
        mut entries: Entries,
        settings: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        for setting in settings {
            entries.set(setting.as_ref())?;
        }
        Self::assemble(context, &entries).map_err(|error| entries.locate(error))
    }

    fn assemble(context: &Context, entries: &Entries) -> Result<Self> {
        let mut values = entries.values()?;
        let is_doubled = |pair: &&[&str; 2]| pair.iter().all(|key| values.gives(key));
        if let Some([one, other]) = keys::ALTERNATIVES.iter().find(is_doubled) {
            let cause =
                format!("{one} and {other} are both given, and each follows from the other");
            return Err(Error::input(cause, "remove one of them").key(*other));
        }
        let flow = flow::read(&values)?;
        let blade = blade::read(&values)?;
        values.settle("blade.method", value::Value::Word(blade.method.name()));
        let (sections, analysis) = (sections::read(&values), analysis::read(&values)?);
        let is_computed = sections.values().all(|files| files.polars.is_empty());
        let is_delayed =
            analysis.stall_delay.unwrap_or(is_computed && !values.gives("blade.airfoils"));
        values.settle("analysis.stall_delay", value::Value::Flag(is_delayed));
        let ncrit = match blade.edition {
            Edition::First => analysis.ncrit,
            Edition::Second => analysis.ncrit_in(flow.fluid),
        };
        values.settle("analysis.ncrit", value::Value::Number(ncrit));
        let rotor = duty::read(&values, &flow, blade.method)?;
        let stem = entries.path.file_stem().unwrap_or_default().to_string_lossy();
        let name = values.text("name").filter(|name| !name.trim().is_empty());
        Ok(Self {
            name: name.unwrap_or(&stem).to_owned(),
            max_speed: flow::max_speed(&values, &flow)?,
            hub: hub::read(&values, &rotor)?,
            sections,
            analysis,
            diffuser: diffuser::read(&values)?,
            duct: diffuser::drawn(&values)?,
            model: model::read(&values, &flow)?,
            site: site::read(&values)?,
            drive: drive::read(&values)?,
            cfd: cfd::read(&values),
            entries: entries.clone(),
            context: context.of_design(&entries.path),
            values,
            flow,
            rotor,
            blade,
        })
    }

    /// The design's name. It is the user's text, and may hold any character.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Points an error from a later step at the line of this design that caused it.
    pub fn locate(&self, error: Error) -> Error {
        self.entries.locate(error)
    }

    /// Whether the file or a setting gives this key.
    pub(crate) fn gives(&self, key: &str) -> bool {
        self.values.gives(key)
    }

    /// Warnings of keys that have no effect.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        let tables = [flow::idle, hub::idle, blade::idle, diffuser::idle, model::idle, site::idle];
        tables.iter().flat_map(|of_table| of_table(self)).collect()
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    /// The design file, which need not exist.
    pub fn path(&self) -> &Path {
        &self.entries.path
    }

    /// The folder that relative paths start from.
    pub(crate) fn folder(&self) -> &Path {
        self.entries.folder()
    }

    /// The design file's text.
    pub fn text(&self) -> &str {
        &self.entries.text
    }

    /// The `KEY=VALUE` settings that were applied to the file, in order.
    pub fn settings(&self) -> &[String] {
        &self.entries.settings
    }
}

fn entries(text: &str, path: &Path) -> Result<Entries> {
    let entries = if text.len() > LONGEST_FILE {
        let remedy = "a design file has 1 MiB at most: check that this is the right file";
        Err(Error::input("the file is too long for a design", remedy).in_file(path))
    } else {
        Entries::parse(text, path)
    };
    entries.or_else(|error| crate::input::text::other_tool::refuse(text, path).and(Err(error)))
}
