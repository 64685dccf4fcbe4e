//! What was read from a user's table, as every answer says it.

use serde::Serialize;

/// One table that an answer rests on.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TableRead {
    /// The file's path.
    pub file: String,
    /// The sheet's name, in a spreadsheet.
    pub sheet: Option<String>,
    /// How many rows were used.
    pub rows: usize,
    /// The columns that were used.
    pub columns: Vec<ColumnRead>,
    /// The design's key with which a user can name the columns.
    #[serde(skip)]
    pub(crate) key: String,
}

/// A column, and what it was taken for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ColumnRead {
    /// Such as `chord` or `discharge`.
    pub quantity: String,
    /// As written. A column without a heading has its number.
    pub heading: String,
    /// As written, or else as it was assumed. It is empty for text and for plain numbers.
    pub unit: String,
}

impl ColumnRead {
    pub(crate) fn new(quantity: &str, heading: &str, unit: &str) -> Self {
        Self { quantity: quantity.into(), heading: heading.into(), unit: unit.into() }
    }
}

impl std::fmt::Display for TableRead {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let column = |ColumnRead { quantity, heading, unit }: &ColumnRead| match unit.as_str() {
            "" => format!("{quantity} from \"{heading}\""),
            unit => format!("{quantity} from \"{heading}\" in {unit}"),
        };
        let columns: Vec<String> = self.columns.iter().map(column).collect();
        let sheet = self.sheet.as_ref().map_or(String::new(), |name| format!("#{name}"));
        let text = format!("{}{sheet}, {} rows: {}", self.file, self.rows, columns.join(", "));
        f.write_str(&super::error::printable(&text))
    }
}
