//! The page's files, which the command holds in itself.

macro_rules! files {
    ($($folder:literal: $($name:literal),+;)+) => {
        &[$($(($name, include_str!(concat!($folder, $name)))),+),+]
    };
}

#[rustfmt::skip]
const FILES: &[(&str, &str)] = files! {
    "../page/": "index.html", "app.css", "controls.css", "results.css", "address.js", "ask.js",
        "backend.js", "compare.js", "controls.js", "dialog.js", "dom.js", "editor.js", "field.js",
        "files.js", "handles.js", "history.js", "layout.js", "main.js", "make.js", "messages.js",
        "opening.js", "results.js", "saving.js", "search.js", "sections.js", "sharing.js",
        "span.js", "tables.js", "tabs.js", "trial.js", "units.js", "verdict.js";
    "../../output/export/html/": "style.css", "raster.js", "scene.js", "viewer.js";
};

/// The media type and the content of the file at `path`.
pub(in crate::app) fn file(path: &str) -> Option<(&'static str, &'static str)> {
    let path = if path.is_empty() { "index.html" } else { path };
    let kind = match path.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    };
    FILES.iter().find(|file| file.0 == path).map(|file| (kind, file.1))
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_file_of_the_page_is_served() {
        for entry in std::fs::read_dir("src/app/page").unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            assert!(super::file(&name).is_some(), "{name}");
        }
    }
}
