use super::made::{archive, ods, rows, xlsx};
use super::*;

fn ods_row(repeats: u32, cells: &[(u32, &str, f64)]) -> String {
    let cell = |(repeats, kind, value): &(u32, &str, f64)| {
        let value = format!(r#"office:value-type="{kind}" office:value="{value}""#);
        let value = if kind.is_empty() { "" } else { &value };
        format!(r#"<table:table-cell table:number-columns-repeated="{repeats}" {value}/>"#)
    };
    let cells: String = cells.iter().map(cell).collect();
    format!(r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#)
}

#[test]
fn a_workbook_gives_what_its_visible_cells_show() {
    let shown = r#"<row r="2"><c r="B2" t="inlineStr"><is><t>a; b</t></is></c></row>
        <row r="3"><c r="B3"><f>0.1+0.2</f><v>0.30000000000000004</v></c>
        <c r="C3" s="1"><v>0.25</v></c><c r="E3" t="e"><v>#DIV/0!</v></c></row>"#;
    let sheets = unpack(&xlsx(&[("hidden", &rows("1,2")), ("empty", ""), ("run", shown)])).unwrap();
    let [sheet] = &sheets[..] else { panic!("{sheets:?}") };
    assert_eq!((sheet.name.as_deref(), sheet.skipped), (Some("run"), 1));
    let rows: Vec<Vec<_>> = sheet.lines().map(|line| stored_cells(line).collect()).collect();
    assert_eq!(rows[1], ["a; b", "", "", ""].map(Cell::of_text));
    assert_eq!(rows[2][0], Cell::of_number(0.3, "0.3".into()));
    assert_eq!(rows[2][1..], ["25%", "", "#DIV/0!"].map(Cell::of_text));
}

#[test]
fn a_formula_that_was_never_calculated_is_no_number() {
    let cells = r#"<row r="1"><c r="A1"><f>B1</f><v/></c><c r="B1"><f>1-1</f><v>0</v></c>
        <c r="C1" t="str"><f>""</f><v></v></c></row>"#;
    assert_eq!(unpack(&xlsx(&[("one", cells)])).unwrap()[0].text, "#FORMULA!;0\n");
    assert_eq!(unpack(&xlsx(&[("stale", cells)])).unwrap()[0].text, "#FORMULA!;#FORMULA!\n");
    let open = r#"<table:table-row><table:table-cell table:formula="of:=1"/></table:table-row>"#;
    assert_eq!(unpack(&ods(open)).unwrap()[0].text, "#FORMULA!\n");
}

#[test]
fn a_merged_label_counts_in_each_row_of_numbers() {
    let merged = r#"</sheetData><mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="A3:A4"/>
        </mergeCells><sheetData>"#;
    let cells = r#"<row r="1"><c r="A1" t="inlineStr"><is><t>site</t></is></c></row>
        <row r="2"><c r="B2" t="inlineStr"><is><t>m/s</t></is></c></row>
        <row r="3"><c r="A3" t="inlineStr"><is><t>Elk</t></is></c><c r="B3"><v>1</v></c></row>
        <row r="4"><c r="B4"><v>2</v></c></row><row r="5"><c r="B5"><v>3</v></c></row>"#;
    let sheets = unpack(&xlsx(&[("one", &format!("{cells}{merged}"))])).unwrap();
    assert_eq!(sheets[0].text, "site;\n;m/s\nElk;1\nElk;2\n;3\n");
}

#[test]
fn a_number_format_gives_its_column_a_unit() {
    let cell = r#"<table:table-row><table:table-cell office:value-type="float"
        office:value="2"><text:p>2,0 kn</text:p></table:table-cell></table:table-row>"#;
    let sheet = unpack(&ods(cell)).unwrap().remove(0);
    assert_eq!((&*sheet.text, &*sheet.units[&0]), ("2\n", "kn"));
}

#[test]
fn a_sheet_is_picked_by_its_name() {
    let sheets = || unpack(&xlsx(&[("Versão 1", &rows("1")), ("Versão 2", &rows("2"))])).unwrap();
    assert_eq!(pick(sheets(), "versao 2").unwrap()[0].text, "2\n");
    assert!(pick(sheets(), "3").unwrap_err().remedy().contains("Versão 1"));
}

#[test]
fn text_is_not_taken_for_an_address() {
    let note = r#"<row r="1"><c r="A1" t="inlineStr"><is><t>with r="radius"</t></is></c></row>"#;
    assert!(unpack(&xlsx(&[("one", note)])).unwrap()[0].text.contains("radius"));
}

#[test]
fn open_documents_repeat_their_cells_and_pad_their_sheets() {
    let filled = ods_row(2, &[(2, "float", 1.5), (1, "percentage", 0.2), (16_000, "", 0.0)]);
    let sheets = unpack(&ods(&(filled + &ods_row(1_000_000, &[(16_384, "", 0.0)])))).unwrap();
    assert_eq!(sheets[0].text, "1.5;1.5;20%\n".repeat(2));
}

#[test]
fn what_is_too_large_or_damaged_is_refused() {
    let whole = xlsx(&[("one", &rows("1,2"))]);
    let strings = r#"<sst uniqueCount="4000000000"></sst>"#;
    let row = rows("1");
    for (bytes, cause) in [
        (ods(&ods_row(1_000_000, &[(16_000, "float", 1.0)])), "10000000 cells"),
        (ods(&("<a>".repeat(200) + &"</a>".repeat(200))), "nesting"),
        (ods("<table:table-row>"), "cannot be read"),
        (xlsx(&[("far", r#"<row r="900000"><c r="XFD900000"><v>1</v></c></row>"#)]), "cells"),
        (xlsx(&[("wide", r#"<row r="1"><c r="AAAAAAAAA1"><v>1</v></c></row>"#)]), "outside"),
        (xlsx(&[("long", r#"<row r='99999999999'><c><v>1</v></c></row>"#)]), "outside"),
        (xlsx(&vec![("many", &*row); MOST_SHEETS + 1]), "200 sheets"),
        (xlsx(&[("none", "")]), "empty"),
        (archive(&[("xl/workbook.xml", ""), ("xl/sharedStrings.xml", strings)]), "cells"),
        (archive(&[("blade.csv", "r,chord")]), "zip archive"),
        (whole[..whole.len() / 2].to_vec(), "cannot be read"),
    ] {
        let error = unpack(&bytes).unwrap_err();
        assert!(error.cause().contains(cause), "{cause}: {error}");
    }
}

/// The first column's numbers in a sheet of these rows, or the refusal.
fn chords(rows: &str) -> Result<Vec<f64>> {
    use crate::base::units::Dimension::Length;
    use crate::input::text::{Field, Table, Wanted};
    let fields = [Field::new(&["chord"], Length), Field::new(&["radius"], Length)];
    let sheets = unpack(&xlsx(&[("one", rows)]))?;
    let table = Table::of(sheets, Path::new("a.xlsx"), &Wanted::of(&fields))?;
    let column = table.required(&fields[0])?;
    table.rows().iter().map(|row| column.number(row)).collect()
}

#[test]
fn stored_numbers_say_nothing_of_the_mark_in_typed_text() {
    let with = |text: &str| rows("chord,radius\n1.667,1\n0.5,2\nX,3").replace('X', text);
    assert_eq!(chords(&with("0,25")).unwrap(), [1.667, 0.5, 0.25]);
    assert!(chords(&with("1,250")).unwrap_err().cause().contains("thousands or for decimals"));
}

#[test]
fn a_whole_number_keeps_all_its_digits() {
    let sheets = unpack(&xlsx(&[("one", &rows("99990000,202403051400"))])).unwrap();
    assert_eq!(sheets[0].text, "99990000;202403051400\n");
}

#[test]
fn a_text_file_that_was_pasted_into_one_column_is_read_as_text() {
    for lines in ["chord;radius\n0.5;1\n0.25;2", "chord radius\n0.5 1\n0.25 2"] {
        assert_eq!(chords(&rows(lines)).unwrap(), [0.5, 0.25]);
    }
}
