//! Rotors in the files of other tools: QBlade, OpenFAST and windIO. Each reader gives a `Source`.

mod aerodyn;
pub(super) mod deck;
mod openfast;
mod qblade;
pub(crate) mod search;
pub(crate) mod source;
mod windio;

use crate::base::world::Context;
use crate::input::text::{self, other_tool::OtherTool};
use crate::{Error, Result};
use deck::Deck;
use source::Source;
use std::path::Path;

/// The rotor that `path` leads to. `hub_radius` takes the place of the source's own.
pub(crate) fn read(context: &Context, path: &Path, hub_radius: Option<f64>) -> Result<Source> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if ["wpa", "qpr", "qpr1", "qpr2", "trb", "sim"].contains(&ending.as_str()) {
        let remedy = "export the blade from QBlade, and import that: a .bld, or 0.96's blade table";
        return Err(Error::input("this is a project, turbine or simulation of QBlade's", remedy));
    }
    let sheet = text::read(context, path)?;
    let text = &sheet.text;
    let reader = match OtherTool::of(text) {
        Some(OtherTool::WindIo) => return windio::turbine(context, text, path, hub_radius),
        Some(OtherTool::QBlade) => qblade::blade,
        Some(OtherTool::QBladeTable) => qblade::table,
        Some(OtherTool::OpenFast | OtherTool::AeroDynDriver) => openfast::case,
        Some(OtherTool::AeroDyn) => openfast::main_file,
        None if crate::input::aerodyn::blade::is_blade_file(text) => {
            let remedy = "import the .fst or AeroDyn's main file, or give this one as blade.table";
            return Err(Error::input("an AeroDyn blade file does not name its airfoils", remedy));
        }
        None => {
            let cause = "this is no rotor from QBlade, OpenFAST or windIO";
            let remedy = "give a .bld, QBlade 0.96's blade table, a .fst, AeroDyn 15's main file \
                or a windIO turbine. A plain table needs no import: give it as blade.table";
            return Err(Error::input(cause, remedy));
        }
    };
    reader(context, &Deck::new(sheet, path)?, hub_radius)
}
