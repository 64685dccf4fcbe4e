//! One tag of a sheet's XML, for the checks that come before calamine reads it.

pub(super) struct Tag<'a> {
    pub(super) name: &'a str,
    pub(super) attributes: Vec<(&'a str, &'a str)>,
    /// `</a>`.
    pub(super) closes: bool,
    /// `<a/>`.
    pub(super) is_empty: bool,
    /// What follows it, up to the next.
    pub(super) text: &'a str,
}

impl<'a> Tag<'a> {
    /// From the text between one `<` and the next.
    pub(super) fn of(piece: &'a str) -> Option<Self> {
        let (closes, piece) = piece.strip_prefix('/').map_or((false, piece), |rest| (true, rest));
        let (name, mut rest) =
            piece.split_at(piece.find(|c: char| c.is_whitespace() || c == '/' || c == '>')?);
        let mut attributes = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(text) = rest.strip_prefix("/>").or(rest.strip_prefix('>')) {
                let tag = Self { name, attributes, closes, is_empty: rest.starts_with('/'), text };
                return name.starts_with(char::is_alphabetic).then_some(tag);
            }
            let (key, value) = rest.split_once('=')?;
            let quote = value.trim_start().chars().next().filter(|c| "\"'".contains(*c))?;
            let value = value.trim_start()[1..].split_once(quote)?;
            attributes.push((key.trim(), value.0));
            rest = value.1;
        }
    }

    pub(super) fn value(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| *value)
    }

    /// A number of repeats. One that cannot be read counts as too many.
    pub(super) fn count(&self, name: &str) -> u64 {
        self.value(name).map_or(1, |value| value.parse().unwrap_or(u32::MAX).max(1).into())
    }
}
