//! The files of AeroDyn 15, for a design that names them and for an import alike.
//!
//! An airfoil file that comes without its main file names no columns. The general reader of
//! polars takes it, since users trim and retype such files.

pub(crate) mod blade;
pub(crate) mod polars;
pub(crate) mod shape;
