//! The manual's links lead somewhere, and lines keep to 100 columns where no formatter wraps them.

mod layers;

use std::fs;
use std::path::{Path, PathBuf};

/// The files at or below `path` that have this ending.
fn files(path: &Path, ending: &str) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path(), ending)).collect(),
        Err(_) if path.extension() == Some(ending.as_ref()) => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

fn pages() -> Vec<PathBuf> {
    ["README.md", "docs", "profiles"].iter().flat_map(|path| files(path.as_ref(), "md")).collect()
}

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
    };
    headings.map(anchor).collect()
}

#[test]
fn each_link_of_the_manual_leads_to_a_file_and_a_heading() {
    let readme = fs::read_to_string("README.md").unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_anchor =
                || anchors(&fs::read_to_string(&target).unwrap()).contains(&anchor.into());
            assert!(target.exists() && (anchor.is_empty() || has_anchor()), "{page:?}: {link}");
        }
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(readme.contains(&format!("/{name}")), "the README does not lead to {name}");
    }
}

#[test]
fn comments_and_prose_keep_to_100_columns() {
    let folders = ["src", "tests", "examples", "benches", "python/src", "web/src"];
    let sources = folders.iter().flat_map(|folder| files(folder.as_ref(), "rs"));
    for file in sources.chain(pages()) {
        // A table's row cannot be wrapped.
        for line in fs::read_to_string(&file).unwrap().lines().filter(|it| !it.starts_with('|')) {
            assert!(line.chars().count() <= 100, "{file:?}: {line}");
        }
    }
}
