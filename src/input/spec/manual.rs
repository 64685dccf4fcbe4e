//! The manual's tables of keys and of warnings come from the code's own rows.
//!
//! `UPDATE_MANUAL=1 cargo test manual` writes them anew.

use super::keys::{self, Key, Kind};
use crate::Code;
use crate::base::units::rounded;

fn row(key: &Key) -> String {
    let range = |least: f64, most: f64, unit: &str| {
        format!("{} to {} {unit}", rounded(least, 6), rounded(most, 6)).trim().replace('-', "−")
    };
    let values = match key.kind {
        Kind::Quantity(dimension, least, most) | Kind::Along(dimension, least, most) => {
            range(least, most, dimension.base_unit())
        }
        Kind::Box3(least, most) => format!("three of {}", range(least, most, "m")),
        Kind::Scale(least, most) => range(least, most, ""),
        Kind::Count(least, most) => format!("{least} to {most}"),
        Kind::Word(words) => format!("`{}`", words.join("`, `")),
        Kind::Flag => "`true`, `false`".into(),
        Kind::Path => "a file".into(),
        Kind::Columns => "[columns](input-files.md#naming-columns)".into(),
        Kind::Paths => "files".into(),
        Kind::Text | Kind::Sections => "text".into(),
    };
    let default = match key.default.parse::<f64>() {
        Ok(number) => rounded(number, 4),
        Err(_) if key.default.is_empty() => String::new(),
        Err(_) => format!("`{}`", key.default.trim_matches(['\'', '"'])),
    };
    format!("| `{}` | {values} | {default} | {} |\n", key.name.replace('*', "NAME"), key.meaning)
}

/// `page` with the table under each `<!-- of: … -->` line made anew.
fn renewed(page: &str, table: impl Fn(&str) -> String) -> String {
    let (mut text, mut is_made) = (String::new(), false);
    for line in page.lines() {
        is_made &= line.starts_with('|');
        if !is_made {
            text += &format!("{line}\n");
        }
        if let Some(name) =
            line.strip_prefix("<!-- of: ").and_then(|rest| rest.strip_suffix(" -->"))
        {
            text += &table(name);
            is_made = true;
        }
    }
    text
}

fn checked(path: &str, table: impl Fn(&str) -> String) -> String {
    let page = std::fs::read_to_string(path).unwrap().replace('\r', "");
    let wanted = renewed(&page, table);
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, &wanted).unwrap();
    } else {
        assert!(page == wanted, "{path} is out of date: run UPDATE_MANUAL=1 cargo test manual");
    }
    wanted
}

#[test]
fn the_manual_lists_every_key() {
    let page = checked("docs/design-file.md", |tables| {
        let is_listed =
            |key: &&Key| tables.split(' ').any(|table| key.name.split('.').next() == Some(table));
        let rows: String = keys::all().filter(is_listed).map(row).collect();
        format!("| key | values | default | meaning |\n| --- | --- | --- | --- |\n{rows}")
    });
    keys::all().for_each(|key| assert!(page.contains(&row(key)), "{}", key.name));
}

#[test]
fn the_manual_lists_every_code() {
    let rows: String =
        Code::ALL.iter().map(|(code, meaning)| format!("| `{code}` | {meaning} |\n")).collect();
    let page = checked("docs/commands.md", |_| format!("| code | when |\n| --- | --- |\n{rows}"));
    assert!(page.contains(&rows));
}
