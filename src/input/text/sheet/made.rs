//! The smallest spreadsheets that can be opened, for tests and for fuzzing.

use std::io::{Cursor, Write};

pub(crate) fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook of sheets, each with its name and the XML of its rows. Style 1 is per cent. A
/// sheet that is called `hidden` or `stale` is so.
pub(crate) fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let (mut listed, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, rows)) in sheets.iter().enumerate() {
        let state = if *name == "hidden" { "hidden" } else { "visible" };
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{id}" Target="worksheets/{id}.xml" Type="{LINK}/worksheet"/>"#
        );
        let xml = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/worksheets/{id}.xml"), xml));
    }
    const LINK: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let is_stale = sheets.iter().any(|sheet| sheet.0 == "stale");
    let rest = format!(r#"<sheets>{listed}</sheets><calcPr fullCalcOnLoad="{is_stale}"/>"#);
    let book = format!(r#"<workbook xmlns:r="{LINK}">{rest}</workbook>"#);
    let main =
        format!(r#"<Relationship Id="a" Target="xl/workbook.xml" Type="{LINK}/officeDocument"/>"#);
    let [main, links] = [main, links].map(|all| format!("<Relationships>{all}</Relationships>"));
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs></styleSheet>"#;
    let mut all = vec![
        ("_rels/.rels", &*main),
        ("xl/workbook.xml", &*book),
        ("xl/_rels/workbook.xml.rels", &*links),
        ("xl/styles.xml", styles),
    ];
    all.extend(parts.iter().map(|(name, xml)| (&**name, &**xml)));
    archive(&all)
}

/// The XML of a sheet's rows, from lines with commas.
#[cfg(test)]
pub(crate) fn rows(text: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!("<c><v>{cell}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    text.lines().map(row).collect()
}

/// A document of one sheet, from the XML of its rows.
pub(crate) fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="one">{rows}</table:table>
        </office:document-content>"#
    );
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest></manifest:manifest>"),
        ("content.xml", &content),
    ])
}
