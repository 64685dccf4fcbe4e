//! The header, tables, blocks and objects that an R2000 file must have around its entities.
//!
//! AutoCAD discards a drawing whose tables have no handles. Here `|` or a new line parts groups.

use super::Xy;

/// Handles below this are the frame's.
pub(super) const FIRST_FREE_HANDLE: u64 = 0x100;

const BEFORE_LAYERS: &str = "\
0 TABLE|2 LTYPE|5 2|330 0|100 AcDbSymbolTable|70 3
0 LTYPE|5 11|330 2|100 AcDbSymbolTableRecord|100 AcDbLinetypeTableRecord|2 ByBlock|70 0|3 |72 65
73 0|40 0
0 LTYPE|5 12|330 2|100 AcDbSymbolTableRecord|100 AcDbLinetypeTableRecord|2 ByLayer|70 0|3 |72 65
73 0|40 0
0 LTYPE|5 13|330 2|100 AcDbSymbolTableRecord|100 AcDbLinetypeTableRecord|2 Continuous|70 0|3 |72 65
73 0|40 0
0 ENDTAB";

const AFTER_LAYERS: &str = "\
0 ENDTAB
0 TABLE|2 STYLE|5 4|330 0|100 AcDbSymbolTable|70 1
0 STYLE|5 14|330 4|100 AcDbSymbolTableRecord|100 AcDbTextStyleTableRecord|2 Standard|70 0|40 0|41 1
50 0|71 0|42 2.5|3 txt|4 |0 ENDTAB
0 TABLE|2 VIEW|5 5|330 0|100 AcDbSymbolTable|70 0|0 ENDTAB
0 TABLE|2 UCS|5 6|330 0|100 AcDbSymbolTable|70 0|0 ENDTAB
0 TABLE|2 APPID|5 7|330 0|100 AcDbSymbolTable|70 1
0 APPID|5 15|330 7|100 AcDbSymbolTableRecord|100 AcDbRegAppTableRecord|2 ACAD|70 0|0 ENDTAB
0 TABLE|2 DIMSTYLE|5 8|330 0|100 AcDbSymbolTable|70 1|100 AcDbDimStyleTable
0 DIMSTYLE|105 16|330 8|100 AcDbSymbolTableRecord|100 AcDbDimStyleTableRecord|2 Standard|70 0
0 ENDTAB
0 TABLE|2 BLOCK_RECORD|5 9|330 0|100 AcDbSymbolTable|70 2
0 BLOCK_RECORD|5 17|330 9|100 AcDbSymbolTableRecord|100 AcDbBlockTableRecord|2 *Model_Space
0 BLOCK_RECORD|5 18|330 9|100 AcDbSymbolTableRecord|100 AcDbBlockTableRecord|2 *Paper_Space|0 ENDTAB
0 ENDSEC|0 SECTION|2 BLOCKS
0 BLOCK|5 20|330 17|100 AcDbEntity|8 0|100 AcDbBlockBegin|2 *Model_Space|70 0|10 0|20 0|30 0
3 *Model_Space|1 |0 ENDBLK|5 21|330 17|100 AcDbEntity|8 0|100 AcDbBlockEnd
0 BLOCK|5 22|330 18|100 AcDbEntity|8 0|100 AcDbBlockBegin|2 *Paper_Space|70 0|10 0|20 0|30 0
3 *Paper_Space|1 |0 ENDBLK|5 23|330 18|100 AcDbEntity|8 0|100 AcDbBlockEnd
0 ENDSEC|0 SECTION|2 ENTITIES";

const AFTER_ENTITIES: &str = "\
0 ENDSEC|0 SECTION|2 OBJECTS
0 DICTIONARY|5 C|330 0|100 AcDbDictionary|281 1|3 ACAD_GROUP|350 D|3 ACAD_PLOTSTYLENAME|350 E
0 DICTIONARY|5 D|330 C|100 AcDbDictionary|281 1
0 ACDBDICTIONARYWDFLT|5 E|330 C|100 AcDbDictionary|281 1|3 Normal|350 F
100 AcDbDictionaryWithDefault|340 F
0 ACDBPLACEHOLDER|5 F|330 E
0 ENDSEC|0 EOF";

/// A file in millimetres that opens with all of `size` in view. `layers` are names and colours, and
/// `free` is the first handle above those of the entities.
pub(super) fn around(entities: &str, layers: &[(String, u8)], size: Xy, free: u64) -> String {
    let (count, seed) = (layers.len(), free + layers.len() as u64);
    let [width, height, x, y, view, aspect] =
        [size.x, size.y, size.x / 2.0, size.y / 2.0, 1.1 * size.y, size.x / size.y]
            .map(|v| format!("{v:.4}"));
    let mut records = format!(
        "0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $DWGCODEPAGE|3 ANSI_1252|9 $HANDSEED|5 {seed:X}\n\
         9 $INSUNITS|70 4|9 $MEASUREMENT|70 1|\
         9 $EXTMIN|10 0|20 0|30 0|9 $EXTMAX|10 {width}|20 {height}|30 0\n\
         0 ENDSEC|0 SECTION|2 CLASSES|0 ENDSEC|0 SECTION|2 TABLES\n\
         0 TABLE|2 VPORT|5 1|330 0|100 AcDbSymbolTable|70 1\n\
         0 VPORT|5 10|330 1|100 AcDbSymbolTableRecord|100 AcDbViewportTableRecord|2 *Active|70 0|\
         10 0|20 0|11 1|21 1|12 {x}|22 {y}|\
         16 0|26 0|36 1|17 0|27 0|37 0|40 {view}|41 {aspect}|0 ENDTAB\n\
         {BEFORE_LAYERS}\n\
         0 TABLE|2 LAYER|5 3|330 0|100 AcDbSymbolTable|70 {count}\n"
    );
    for ((name, colour), handle) in layers.iter().zip(free..) {
        records += &format!(
            "0 LAYER|5 {handle:X}|330 3|100 AcDbSymbolTableRecord|100 AcDbLayerTableRecord|\
             2 {name}|70 0|62 {colour}|6 Continuous|370 -3|390 F\n"
        );
    }
    records += AFTER_LAYERS;
    [&groups(&records), entities, &groups(AFTER_ENTITIES)].concat()
}

/// Each group as the format has it: the code on one line, and the value on the next.
pub(super) fn groups(records: &str) -> String {
    let pairs = records.split(['|', '\n']).filter_map(|group| group.split_once(' '));
    pairs.map(|(code, value)| format!("{code:>3}\r\n{value}\r\n")).collect()
}
