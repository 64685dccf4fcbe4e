//! Changes a value in place, so that a list keeps its layout and the comments inside it.

use super::spliced;
use std::ops::Range;
use toml::Value;
use toml_edit::Document;

/// The new value as text, and the comments of the old one that have no place in it.
pub(super) fn rewritten(old: &str, new: &Value) -> (String, Vec<String>) {
    let text = in_place(old, new).filter(|text| is_written_as(text, new));
    let text = text.unwrap_or_else(|| new.to_string());
    let kept = comments(&text);
    let lost = comments(old).into_iter().filter(|comment| !kept.contains(comment));
    let lost = lost.map(String::from).collect();
    (text, lost)
}

fn is_written_as(text: &str, value: &Value) -> bool {
    text.parse().is_ok_and(|written| is_same(&written, value))
}

/// `1` and `1.0` are the same: a list that has been through JSON cannot tell them apart.
fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Integer(whole), Value::Float(float))
        | (Value::Float(float), Value::Integer(whole)) => *whole as f64 == *float,
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        _ => a == b,
    }
}

/// Where each item of a list stands in its text. `None` if it is no list.
fn items(text: &str) -> Option<Vec<Range<usize>>> {
    const KEY: &str = "x=";
    let document = Document::parse(format!("{KEY}{text}")).ok()?;
    let spans = document.get("x")?.as_array()?.iter().map(toml_edit::Value::span);
    spans.map(|span| span.map(|span| span.start - KEY.len()..span.end - KEY.len())).collect()
}

fn comments(text: &str) -> Vec<&str> {
    let Some(items) = items(text) else { return Vec::new() };
    let (mut found, mut at) = (Vec::new(), 0);
    for item in items.into_iter().chain(std::iter::once(text.len()..text.len())) {
        found.extend(text[at..item.start].lines().filter_map(|line| line.get(line.find('#')?..)));
        found.extend(comments(&text[item.clone()]));
        at = item.end;
    }
    found
}

fn in_place(old: &str, new: &Value) -> Option<String> {
    if is_written_as(old, new) {
        return Some(old.into());
    }
    let (places, new) = (items(old)?, new.as_array()?);
    let is_kept =
        |(place, item): &(&Range<usize>, &Value)| is_written_as(&old[(*place).clone()], item);
    let tail = places.iter().rev().zip(new.iter().rev()).take_while(is_kept).count();
    let (old_end, new_end) = (places.len() - tail, new.len() - tail);
    let paired = old_end.min(new_end);

    // From the back to the front, so that the earlier places stay true.
    let mut text = old.to_owned();
    for item in new[paired..new_end].iter().rev() {
        text = match places.get(old_end) {
            Some(next) => {
                let before = &old[..next.start];
                let gap = &before[before.trim_end().len()..];
                let gap = gap.rfind('\n').map_or(" ", |end| &gap[end..]);
                spliced(&text, next.start..next.start, &format!("{item},{gap}"))
            }
            None => spliced(&text, places.last()?.end..places.last()?.end, &format!(", {item}")),
        };
    }
    for place in places[paired..old_end].iter().rev() {
        let rest = text[place.end..].trim_start_matches(' ');
        let rest = rest.strip_prefix(',').unwrap_or(rest).trim_start_matches(' ');
        text = [&text[..place.start], rest].concat();
    }
    for (place, item) in places.iter().zip(new).take(paired).rev() {
        let written = in_place(&old[place.clone()], item).unwrap_or_else(|| item.to_string());
        text = spliced(&text, place.clone(), &written);
    }
    Some(text)
}
