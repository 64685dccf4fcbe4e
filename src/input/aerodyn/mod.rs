//! AeroDyn's blade and airfoil files, for a design that names them and for an import alike.

pub(crate) mod airfoil;
pub(crate) mod blade;
pub(crate) mod shape;
