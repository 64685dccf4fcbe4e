//! Which of Windows's code pages a text is in, by the runs of its bytes beyond ASCII.
//!
//! Western text has them singly, as accents. Russian has whole words of them, mostly in the range
//! of its small letters. Chinese and Japanese have pairs, whose first bytes lie in different
//! ranges.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

pub(super) fn of(bytes: &[u8]) -> &'static Encoding {
    let strictly = |page: &'static Encoding| {
        page.decode_without_bom_handling_and_without_replacement(bytes).unwrap_or_default()
    };
    let has_word = |text: &str| {
        let is_wide = |c: char| c >= '\u{3000}';
        text.split(|c| !is_wide(c)).any(|word| word.chars().count() > 1)
    };
    let japanese = strictly(SHIFT_JIS);
    let has_narrow_kana = japanese.contains(|c| ('\u{ff61}'..='\u{ff9f}').contains(&c));
    let starts_pairs = bytes.iter().any(|byte| (0x81..=0x9f).contains(byte));
    // Western text has no byte 0x81, with which Shift-JIS starts its signs, such as ° and ×.
    let has_sign = !japanese.is_empty() && bytes.contains(&0x81);
    if has_sign || has_word(&japanese) && starts_pairs && !has_narrow_kana {
        return SHIFT_JIS;
    }
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let high = runs().flatten().count();
    let in_words: usize = runs().map(<[u8]>::len).filter(|length| *length > 2).sum();
    let small = runs().flatten().filter(|byte| **byte >= 0xe0).count();
    if 2 * in_words <= high {
        WINDOWS_1252
    } else if 3 * small < 2 * high && has_word(&strictly(GBK)) {
        GBK
    } else {
        WINDOWS_1251
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_show_their_code_page() {
        for (page, text) in [
            (SHIFT_JIS, "流速(m/s),回転数,トルク"),
            (SHIFT_JIS, "r,chord,twist (°)"),
            (SHIFT_JIS, "半径,翼弦長,ねじり角"),
            (GBK, "半径,弦长,扭角"),
            (GBK, "流速,转速,扭矩"),
            (WINDOWS_1251, "Радиус;Хорда;Угол"),
            (WINDOWS_1252, "Größe;Winkel (°);“Göttingen” – Maß"),
            (WINDOWS_1252, "Seção,rotação"),
        ] {
            assert_eq!(of(&page.encode(text).0), page, "{text}");
        }
    }
}
