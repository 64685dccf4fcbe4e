//! File formats, one a module, each written to any [`std::io::Write`].
//!
//! Lengths are millimetres at model size. The same input gives the same bytes, and users' text
//! stays text. Nothing here checks geometry: a runner or a mesh is sound once it exists.

pub(crate) mod aerodyn;
pub(crate) mod blade_csv;
pub(crate) mod curves;
pub(crate) mod drawing;
pub mod dxf;
pub(crate) mod folder;
pub(crate) mod html;
pub(crate) mod inspection;
mod sketch;
pub mod step;
pub mod stl;
pub mod threemf;

pub use crate::output::plot::chart_of;

use std::io::{self, Write};

/// A station's number in names, from 01 at the hub. All have the same length, so that they sort.
fn station_number(index: usize, rotor: &crate::Rotor) -> String {
    format!("{:01$}", index + 1, rotor.stations().len().to_string().len().max(2))
}

/// `document` as indented JSON with a final line end.
pub(crate) fn json(document: &impl serde::Serialize) -> crate::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write_json(document, &mut bytes).map_err(|error| crate::Error::internal(error.to_string()))?;
    Ok(bytes)
}

/// The same as it is made, which spares a large document a buffer.
pub(crate) fn write_json(document: &impl serde::Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 15, out);
    serde_json::to_writer_pretty(&mut out, document)?;
    out.write_all(b"\n").and_then(|()| out.flush())
}
