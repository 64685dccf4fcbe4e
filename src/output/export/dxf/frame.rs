//! The header, tables, blocks and objects that an R2000 file must have around its entities.
//!
//! AutoCAD discards a drawing whose tables have no handles. Here `|` or a new line parts groups.

use crate::output::export::sketch::{Layer, Pen, Sketch, Stroke};

/// Handles below this are the frame's.
pub(super) const FIRST_FREE_HANDLE: u64 = 0x100;

/// The style of dimensions: each variable's name, its code in the header and in the table of
/// styles, and its value. Sizes are millimetres on paper.
const DIMENSION_STYLE: [(&str, u16, u16, f64); 11] = [
    ("DIMASZ", 40, 41, 2.5),
    ("DIMEXO", 40, 42, 0.8),
    ("DIMEXE", 40, 44, 1.5),
    ("DIMTXT", 40, 140, 2.5),
    ("DIMGAP", 40, 147, 0.8),
    ("DIMTIH", 70, 73, 0.0),
    ("DIMTOH", 70, 74, 0.0),
    ("DIMTAD", 70, 77, 1.0),
    ("DIMZIN", 70, 78, 8.0),
    ("DIMDEC", 70, 271, 2.0),
    ("DIMDSEP", 70, 278, 46.0),
];

const LINE_TYPES: [(&str, Pen); 5] = [
    ("ByBlock", Pen::Thin),
    ("ByLayer", Pen::Thin),
    ("Continuous", Pen::Thin),
    ("HIDDEN", Pen::Dashed),
    ("CENTER", Pen::Chain),
];

const PLAIN_TABLES: &str = "\
0 TABLE|2 STYLE|5 4|330 0|100 AcDbSymbolTable|70 1
0 STYLE|5 14|330 4|100 AcDbSymbolTableRecord|100 AcDbTextStyleTableRecord|2 Standard|70 0|40 0|41 1
50 0|71 0|42 2.5|3 txt|4 |0 ENDTAB
0 TABLE|2 VIEW|5 5|330 0|100 AcDbSymbolTable|70 0|0 ENDTAB
0 TABLE|2 UCS|5 6|330 0|100 AcDbSymbolTable|70 0|0 ENDTAB
0 TABLE|2 APPID|5 7|330 0|100 AcDbSymbolTable|70 1
0 APPID|5 15|330 7|100 AcDbSymbolTableRecord|100 AcDbRegAppTableRecord|2 ACAD|70 0|0 ENDTAB";

const AFTER_ENTITIES: &str = "\
0 ENDSEC|0 SECTION|2 OBJECTS
0 DICTIONARY|5 C|330 0|100 AcDbDictionary|281 1|3 ACAD_GROUP|350 D|3 ACAD_PLOTSTYLENAME|350 E
0 DICTIONARY|5 D|330 C|100 AcDbDictionary|281 1
0 ACDBDICTIONARYWDFLT|5 E|330 C|100 AcDbDictionary|281 1|3 Normal|350 F
100 AcDbDictionaryWithDefault|340 F
0 ACDBPLACEHOLDER|5 F|330 E
0 ENDSEC|0 EOF";

/// The name of the block that shows a dimension. The first has the number 1.
pub(super) fn picture_name(number: usize) -> String {
    format!("*D{number}")
}

/// A file in millimetres that opens with all of `sketch` in view. `entities` are its records,
/// `pictures` those of its dimensions' blocks, and `free` is the first handle above them all.
pub(super) fn around(sketch: &Sketch, entities: &str, pictures: &[String], free: u64) -> String {
    let mut free = free;
    let mut handle = || {
        free += 1;
        format!("{:X}", free - 1)
    };
    // Some programs draw every dimension anew at one size. The least keeps their texts apart.
    let dimensions = sketch.items.iter().filter(|item| matches!(item.stroke, Stroke::Dimension(_)));
    let dimension_scale = dimensions.map(|item| item.paper).reduce(f64::min).unwrap_or(1.0);
    let tables = [
        viewport(sketch),
        line_types(&mut handle),
        layers(sketch, &mut handle),
        PLAIN_TABLES.into(),
        dimension_style(dimension_scale),
    ];
    let blocks = blocks(pictures, &mut handle);
    let start = format!("{}|{}", header(sketch, dimension_scale, &handle()), tables.join("|"));
    let entities = [&groups("0 ENDSEC|0 SECTION|2 ENTITIES"), entities].concat();
    [groups(&start), blocks, entities, groups(AFTER_ENTITIES)].concat()
}

fn header(sketch: &Sketch, dimension_scale: f64, next_handle: &str) -> String {
    let [low, high] = sketch.bounds().map(|at| format!("10 {:.4}|20 {:.4}|30 0", at.x, at.y));
    let style = DIMENSION_STYLE.map(|(name, code, _, value)| format!("9 ${name}|{code} {value}"));
    format!(
        "0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $DWGCODEPAGE|3 ANSI_1252|\
         9 $HANDSEED|5 {next_handle}|9 $INSUNITS|70 4|9 $MEASUREMENT|70 1|\
         9 $EXTMIN|{low}|9 $EXTMAX|{high}|9 $DIMSCALE|40 {dimension_scale:.6}|{}|\
         0 ENDSEC|0 SECTION|2 CLASSES|0 ENDSEC|0 SECTION|2 TABLES",
        style.join("|")
    )
}

/// `records` are each one's handle, and its groups after the name of its class.
fn table(name: &str, own_handle: u8, class: &str, records: &[(String, String)]) -> String {
    let record = |(handle, groups): &(String, String)| {
        format!(
            "0 {name}|5 {handle}|330 {own_handle}|100 AcDbSymbolTableRecord|\
             100 AcDb{class}TableRecord|{groups}|"
        )
    };
    format!(
        "0 TABLE|2 {name}|5 {own_handle}|330 0|100 AcDbSymbolTable|70 {}|{}0 ENDTAB",
        records.len(),
        records.iter().map(record).collect::<String>()
    )
}

fn viewport(sketch: &Sketch) -> String {
    let [low, high] = sketch.bounds();
    let (middle, size) = ((low + high) / 2.0, high - low);
    let view = format!(
        "2 *Active|70 0|10 0|20 0|11 1|21 1|12 {:.4}|22 {:.4}|16 0|26 0|36 1|17 0|27 0|37 0|\
         40 {:.4}|41 {:.4}",
        middle.x,
        middle.y,
        1.1 * size.y,
        size.x / size.y
    );
    table("VPORT", 1, "Viewport", &[("10".into(), view)])
}

fn line_types(handle: &mut impl FnMut() -> String) -> String {
    let records = LINE_TYPES.map(|(name, pen)| {
        let (count, length) = (pen.dashes().len(), pen.dashes().iter().sum::<f64>() + 0.0);
        let signed = pen.dashes().iter().zip([1.0, -1.0].into_iter().cycle());
        let dashes: String =
            signed.map(|(dash, sign)| format!("|49 {}|74 0", sign * dash)).collect();
        (handle(), format!("2 {name}|70 0|3 |72 65|73 {count}|40 {length}{dashes}"))
    });
    table("LTYPE", 2, "Linetype", &records)
}

fn layers(sketch: &Sketch, handle: &mut impl FnMut() -> String) -> String {
    let (base, mut seen) = (Layer::new("0", Pen::Thin, 7), std::collections::HashSet::new());
    let all = [&base].into_iter().chain(sketch.items.iter().map(|item| &item.layer));
    let record = |Layer { name, pen, colour }: &Layer| {
        let line_type = LINE_TYPES.iter().rfind(|known| known.1.dashes() == pen.dashes());
        let line_type = line_type.map_or("Continuous", |known| known.0);
        let weight = 100.0 * pen.width();
        (handle(), format!("2 {name}|70 0|62 {colour}|6 {line_type}|370 {weight:.0}|390 F"))
    };
    let records: Vec<_> = all.filter(|layer| seen.insert(layer.name.clone())).map(record).collect();
    table("LAYER", 3, "Layer", &records)
}

fn dimension_style(scale: f64) -> String {
    let values = DIMENSION_STYLE.map(|(_, _, code, value)| format!("{code} {value}")).join("|");
    format!(
        "0 TABLE|2 DIMSTYLE|5 8|330 0|100 AcDbSymbolTable|70 1|100 AcDbDimStyleTable|\
         0 DIMSTYLE|105 16|330 8|100 AcDbSymbolTableRecord|100 AcDbDimStyleTableRecord|\
         2 Standard|70 0|40 {scale:.6}|{values}|0 ENDTAB"
    )
}

/// The last table, which names the blocks, and then the blocks.
fn blocks(pictures: &[String], handle: &mut impl FnMut() -> String) -> String {
    let spaces = ["*Model_Space", "*Paper_Space"].map(|name| (name.to_owned(), ""));
    let pictures = (1..).zip(pictures).map(|(number, text)| (picture_name(number), &text[..]));
    let (mut records, mut blocks) = (Vec::new(), String::new());
    for (name, entities) in spaces.into_iter().chain(pictures) {
        let [owner, start, end] = [(); 3].map(|()| handle());
        let is_anonymous = u8::from(!entities.is_empty());
        blocks += &groups(&format!(
            "0 BLOCK|5 {start}|330 {owner}|100 AcDbEntity|8 0|100 AcDbBlockBegin|2 {name}|\
             70 {is_anonymous}|10 0|20 0|30 0|3 {name}|1 "
        ));
        blocks += entities;
        blocks +=
            &groups(&format!("0 ENDBLK|5 {end}|330 {owner}|100 AcDbEntity|8 0|100 AcDbBlockEnd"));
        records.push((owner, format!("2 {name}")));
    }
    groups(&(table("BLOCK_RECORD", 9, "Block", &records) + "|0 ENDSEC|0 SECTION|2 BLOCKS"))
        + &blocks
}

/// Each group as the format has it: the code on one line, and the value on the next.
fn groups(records: &str) -> String {
    let pairs = records.split(['|', '\n']).filter_map(|group| group.split_once(' '));
    pairs.map(|(code, value)| format!("{code:>3}\r\n{value}\r\n")).collect()
}
