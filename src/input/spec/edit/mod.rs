//! Changes one key of a design file, and leaves every other byte as it is.
//!
//! A key that is removed becomes a comment, and such a comment becomes the key again. toml_edit
//! finds the places. Its own writer is not used, because it regroups dotted keys.

mod list;
mod outline;

use crate::input::spec;
use crate::input::spec::keys::{self, ALTERNATIVES, Kind};
use crate::{Error, Result};
use outline::{Entry, Outline};
use std::collections::BTreeMap;
use std::ops::Range;

/// Each key with its value as a control shows it: text bare, and a list as JSON.
pub(crate) fn given(text: &str) -> Option<BTreeMap<String, String>> {
    let shown = |written: &str| match written.parse() {
        Ok(toml::Value::String(text)) => text,
        Ok(list @ toml::Value::Array(_)) => serde_json::json!(list).to_string(),
        _ => written.into(),
    };
    let entries = Outline::of(text)?.entries.into_iter();
    Some(entries.map(|entry| (entry.key, shown(&text[entry.value]))).collect())
}

/// The value that the text gives a key.
pub(crate) fn value(text: &str, key: &str) -> Option<toml::Value> {
    text[Outline::of(text)?.find(key)?.value.clone()].parse().ok()
}

/// The keys that cannot stand beside this one.
pub(crate) fn rivals(key: &str) -> Vec<&'static str> {
    let pairs = ALTERNATIVES.iter().filter(|pair| pair.contains(&key));
    pairs.flatten().copied().filter(|other| *other != key).collect()
}

/// `typed` is read as `--set` reads it. If it is empty, the key is removed.
pub(crate) fn changed(text: &str, key: &str, typed: &str) -> Result<String> {
    let known =
        keys::find(key).ok_or_else(|| Error::input("no such key", "load the page again"))?;
    let value = match known.kind {
        _ if typed.is_empty() => None,
        Kind::Text => Some(typed.into()),
        _ => spec::setting(&format!("value={typed}"))?.1,
    };
    with_value(text, key, value.as_ref())
}

/// The text with this value under `key`. An alternative key is removed, as `rotor.rpm` is for
/// `rotor.tsr`. `None` removes the key itself.
pub(crate) fn with_value(text: &str, key: &str, value: Option<&toml::Value>) -> Result<String> {
    let changed = match value {
        None => removed(text, key),
        Some(value) => set(text, key, value).and_then(|text| {
            rivals(key).into_iter().try_fold(text, |text, rival| removed(&text, rival))
        }),
    };
    changed.filter(|text| Outline::of(text).is_some()).ok_or_else(|| {
        Error::input("the design file's text cannot take this change", "undo it, and edit the text")
    })
}

fn spliced(text: &str, place: Range<usize>, new: &str) -> String {
    [&text[..place.start], new, &text[place.end..]].concat()
}

/// The whole lines that hold `place`, without the last line end.
fn lines_of(text: &str, place: Range<usize>) -> Range<usize> {
    let end = text[place.end..].find('\n').map_or(text.len(), |end| place.end + end);
    text[..place.start].rfind('\n').map_or(0, |end| end + 1)..end
}

fn removed(text: &str, key: &str) -> Option<String> {
    let outline = Outline::of(text)?;
    let Some(Entry { start, value, scope, .. }) = outline.find(key) else {
        return Some(text.into());
    };
    if !outline.scopes[*scope].is_inline {
        let lines = lines_of(text, *start..value.end);
        let comment = format!("# {}", text[lines.clone()].replace('\n', "\n# "));
        return Some(spliced(text, lines, &comment));
    }
    let before = text[..*start].rfind([',', '{'])?;
    let place = if text[before..].starts_with(',') {
        before..value.end
    } else {
        let rest = &text[value.end..];
        before + 1..text.len() - rest.trim_start().strip_prefix(',').unwrap_or(rest).len()
    };
    Some(spliced(text, place, ""))
}

fn set(text: &str, key: &str, value: &toml::Value) -> Option<String> {
    let outline = Outline::of(text)?;
    let Some(entry) = outline.find(key) else { return added(text, &outline, key, value) };
    let (written, comments) = list::rewritten(&text[entry.value.clone()], value);
    let above = lines_of(text, entry.start..entry.start).start;
    let comments: String = comments.into_iter().map(|comment| comment + "\n").collect();
    Some(spliced(&spliced(text, entry.value.clone(), &written), above..above, &comments))
}

/// A key's parts as TOML. A section's name is one part, whatever it holds.
fn parts(key: &str) -> Vec<String> {
    let parts = match key.strip_prefix("sections.").and_then(|rest| rest.rsplit_once('.')) {
        Some((name, last)) => vec!["sections", name, last],
        None => key.split('.').collect(),
    };
    parts.into_iter().map(|part| toml_edit::Key::new(part).to_string()).collect()
}

fn added(text: &str, outline: &Outline, key: &str, value: &toml::Value) -> Option<String> {
    let around = outline.scopes.iter().enumerate().filter(|(_, s)| key.starts_with(&s.prefix));
    let (index, scope) = around.max_by_key(|(_, scope)| scope.prefix.len())?;
    let parts = parts(key);
    let (last, tables) = parts.split_last()?;
    let name = parts[scope.prefix.matches('.').count().min(tables.len())..].join(".");
    let mut siblings = outline.entries.iter().filter(|entry| entry.scope == index);

    if scope.is_inline {
        let (at, is_empty) =
            (scope.start + 1, text[scope.start + 1..].trim_start().starts_with('}'));
        let comma = if is_empty { "" } else { "," };
        return Some(spliced(text, at..at, &format!(" {name} = {value}{comma}")));
    }
    if let Some(revived) = revived(text, scope.start, index == 0, &name) {
        return Outline::of(&revived)?.find(key).and_then(|_| set(&revived, key, value));
    }
    let table = key.split('.').next()?;
    let is_dotted = siblings.clone().any(|entry| entry.key.split('.').next() == Some(table));
    if index == 0 && !tables.is_empty() && !is_dotted {
        let gap = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
        return Some(format!("{text}{gap}\n[{}]\n{last} = {value}\n", tables.join(".")));
    }
    let latest = siblings.clone().max_by_key(|entry| entry.start);
    let rival = siblings.find(|entry| rivals(key).contains(&entry.key.as_str()));
    let after = rival.or(latest).map(|entry| entry.value.end);
    Some(match after.or((index > 0).then_some(scope.start)) {
        Some(after) => {
            let end = lines_of(text, after..after).end;
            spliced(text, end..end, &format!("\n{name} = {value}"))
        }
        None => {
            let remarks = text.split_inclusive('\n').take_while(|line| line.starts_with('#'));
            let at = remarks.filter(|line| line.ends_with('\n')).map(str::len).sum();
            spliced(text, at..at, &format!("{name} = {value}\n"))
        }
    })
}

/// The text without the `#` before `name = …`, if the scope that starts here has such a line.
fn revived(text: &str, start: usize, is_top: bool, name: &str) -> Option<String> {
    let mut at = if is_top { 0 } else { lines_of(text, start..start).end };
    for line in text[at..].split_inclusive('\n') {
        let bare = line.trim_start_matches(['#', ' ', '\t']);
        if bare.starts_with('[') {
            return None;
        }
        let is_it = bare.strip_prefix(name).is_some_and(|rest| rest.trim_start().starts_with('='));
        if is_it && Outline::of(bare).is_some() {
            return Some(spliced(text, at..at + line.len(), bare));
        }
        at += line.len();
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Project;

    #[test]
    fn a_change_touches_only_its_own_place() {
        for (before, key, typed, after) in [
            ("[Rotor]\nBlades=3 # a\n", "rotor.blades", "4", "[Rotor]\nBlades=4 # a\n"),
            ("flow.speed = '1 kn'", "flow.speed", "1 kn", "flow.speed = '1 kn'"),
            ("[hub]\nnose = 1 # a\n", "hub.nose", "", "[hub]\n# nose = 1 # a\n"),
            ("[hub]\n# nose = 1 # a\n", "hub.nose", "cone", "[hub]\nnose = \"cone\" # a\n"),
            ("[hub]\n# [x]\n# nose = 1", "hub.nose", "2", "[hub]\nnose = 2\n# [x]\n# nose = 1"),
            ("model.bed = [\n1,\n]", "model.bed", "", "# model.bed = [\n# 1,\n# ]"),
            ("# a\n\n[hub]", "name", "12", "# a\nname = \"12\"\n\n[hub]"),
            ("[hub]", "model.scale", "10:20", "[hub]\n\n[model]\nscale = \"10:20\"\n"),
            ("[rotor]\nrpm = 1\nx = 2", "rotor.tsr", "3", "[rotor]\n# rpm = 1\ntsr = 3\nx = 2"),
            ("hub.a=1\nb.c=2\nhub.d=3", "hub.nose", "4", "hub.a=1\nb.c=2\nhub.d=3\nhub.nose = 4"),
            ("rotor = { a = 1, rpm = 2 }", "rotor.tsr", "3", "rotor = { tsr = 3, a = 1 }"),
            ("rotor = { rpm = 2, a = 1 }", "rotor.rpm", "", "rotor = { a = 1 }"),
            ("hub = {}", "hub.nose", "1", "hub = { nose = 1}"),
            ("", "sections.a.b.polars", "[1]", "\n[sections.\"a.b\"]\npolars = [1]\n"),
        ] {
            assert_eq!(changed(before, key, typed).unwrap(), after, "{key} in {before:?}");
        }
    }

    #[test]
    fn a_list_keeps_its_comments() {
        let before = "blade.sweep = [\n  [0.2, 0.0], # root\n  [1.0, 9], # tip\n]";
        for (typed, after) in [
            ("[[0.2,0],[1,8]]", "blade.sweep = [\n  [0.2, 0.0], # root\n  [1.0, 8], # tip\n]"),
            ("[[1,9]]", "blade.sweep = [\n  # root\n  [1.0, 9], # tip\n]"),
            (
                "[[0.2,0],[0.6,2],[1,9]]",
                "blade.sweep = [\n  [0.2, 0.0], # root\n  [0.6, 2],\n  [1.0, 9], # tip\n]",
            ),
            ("5", "# root\n# tip\nblade.sweep = 5"),
        ] {
            assert_eq!(changed(before, "blade.sweep", typed).unwrap(), after);
        }
    }

    #[test]
    fn any_key_takes_any_text_and_the_others_keep_their_values() {
        let dotted = "flow.speed = 1\nrotor = { blades = 3, diameter = 1, tsr = 3 }\n[sections]";
        for text in [Project::STARTER, dotted] {
            for key in keys::all().map(|key| key.name.replace('*', "my foil.dat")) {
                let typed = "it's \"x\" # ]\n[flow]";
                let mut expected = given(text).unwrap();
                expected.retain(|other, _| !rivals(&key).contains(&other.as_str()));
                expected.insert(key.clone(), typed.into());
                let set = changed(text, &key, typed).unwrap();
                assert_eq!(given(&set).unwrap(), expected);
                expected.remove(&key);
                assert_eq!(given(&changed(&set, &key, "").unwrap()).unwrap(), expected);
            }
        }
    }
}
