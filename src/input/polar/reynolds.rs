//! The ways in which a line of a polar file states Reynolds numbers.

use crate::input::text::number;
use crate::{Code, Diagnostic};

/// A name, then values: `Re = 0.500 e 6`, `Reynolds number,50000`, `REYNOLDS 1E6 2E6`, `Re 200k`.
pub(super) fn stated(line: &str) -> Option<Vec<f64>> {
    let mut line = line.to_lowercase();
    if !line.is_ascii() {
        for (raised, plain) in
            [("10⁴", "10^4"), ("10⁵", "10^5"), ("10⁶", "10^6"), ("10⁷", "10^7"), ("·", "x")]
        {
            line = line.replace(raised, plain);
        }
    }
    // The French write 2.10^5.
    let line = line.replace(".10^", "x10^");
    line.match_indices("re").find_map(|(at, _)| {
        if line[..at].ends_with(char::is_alphabetic) {
            return None;
        }
        let mut rest = &line[at + 2..];
        for word in
            ["ynolds", "'s", "numbers", "number", "no", "in millions", "millions", "million"]
        {
            rest = rest.strip_prefix(word).unwrap_or(rest).trim_start_matches([
                ' ', '\t', '=', ':', ',', ';', '"', '_', '#', '(', ')', '[', ']', '-',
            ]);
        }
        if at == line.len() - line.trim_start().len() && line[at..].starts_with("reynolds") {
            let list: Vec<f64> = rest
                .split_whitespace()
                .map_while(number)
                .take_while(|value| *value >= 1e3)
                .collect();
            if list.len() > 1 {
                return Some(list);
            }
        }
        leading_value(rest, line.contains("million")).map(|value| vec![value])
    })
}

/// The number in a sheet's name or a cell: `Re 200k`, or just `200k`.
pub(super) fn of_label(name: &str) -> Option<f64> {
    let bare = || leading_value(&name.to_lowercase(), false).filter(|value| *value >= 1e4);
    stated(name).map(|values| values[0]).or_else(bare).filter(|value| *value > 0.0)
}

/// A column's heading without the number that it states, as in `Cl (Re = 200k)` or `Cd_200k`.
pub(super) fn in_heading(heading: &str) -> (&str, Option<f64>) {
    let name = heading.split([' ', '_', '(', '[', '@', ',']).next().unwrap_or(heading);
    let rest = heading[name.len()..].trim_start_matches([' ', '_', '(', '[', '@', ',']);
    let value = of_label(rest).filter(|_| ["cl", "cd", "cm"].contains(&&*name.to_lowercase()));
    (if value.is_some() { name } else { heading }, value)
}

/// A column's numbers, under a heading that gives them a `size`. They may be grouped as in
/// `200,000`, or be in millions or thousands.
pub(super) fn column(cells: &[&str], size: f64, notes: &mut Vec<Diagnostic>) -> Vec<Option<f64>> {
    let has_fractions = cells.iter().any(|cell| cell.starts_with("0,") || cell.starts_with("0."));
    let value = |cell: &&str| {
        let written_out = leading_value(&cell.to_lowercase(), false);
        let is_full = |value: &f64| number(cell).is_none_or(|plain| *value != millions(plain));
        written_out.filter(is_full).filter(|_| !has_fractions && size == 1.0).or(number(cell))
    };
    let values: Vec<_> = cells.iter().map(value).collect();
    let most = values.iter().flatten().fold(0.0, |most, value| value.max(most));
    let assumed = match most {
        _ if size != 1.0 || most == 0.0 => None,
        ..30.0 => Some((1e6, "millions")),
        ..1e3 => Some((1e3, "thousands")),
        _ => None,
    };
    if let Some((_, unit)) = assumed {
        let cause = format!("its Reynolds numbers are taken in {unit}");
        notes.push(Diagnostic::new(Code::Assumed, cause, "write them in full, as in 200000"));
    }
    let size = assumed.map_or(size, |(size, _)| size);
    let scaled = |value: f64| Some((value * size).round()).filter(|value| value.is_finite());
    values.into_iter().map(|value| scaled(value?)).collect()
}

/// The number that `text` starts with, times the power of ten or the letter that follows it.
fn leading_value(text: &str, in_millions: bool) -> Option<f64> {
    let mut end =
        text.find(|c: char| !c.is_ascii_digit() && !".,'".contains(c)).unwrap_or(text.len());
    let is_group = |rest: &str| {
        rest.strip_prefix(char::is_whitespace)
            .is_some_and(|r| r.chars().take_while(char::is_ascii_digit).count() == 3)
    };
    while end > 0 && is_group(&text[end..]) {
        end += text[end..].chars().take(4).map(char::len_utf8).sum::<usize>();
    }
    let digits = text[..end].trim_end_matches([',', '.']);
    let rest = text[end..].trim_start();
    let power =
        ["e", "d", "x10^", "×10^", "*10^", "x 10^", "× 10^", "* 10^"].iter().find_map(|mark| {
            let power = rest.strip_prefix(mark)?.trim_start().trim_start_matches('+');
            power[..power.find(|c: char| !c.is_ascii_digit()).unwrap_or(power.len())]
                .parse::<u8>()
                .ok()
        });
    let word = &rest[..rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len())];
    let power = match (power, word) {
        (Some(power), _) => power,
        (_, "k") => 3,
        (_, "mio" | "million" | "millions") => 6,
        // A lone M that is followed by a value is the Mach number.
        (_, "m")
            if !rest[1..].trim_start().starts_with(|c: char| c == '=' || c.is_ascii_digit()) =>
        {
            6
        }
        _ => 0,
    };
    let is_grouped = power == 0
        && !in_millions
        && !digits.starts_with('0')
        && digits.split([',', '.']).skip(1).all(|group| group.len() == 3);
    let value = match digits.replace([',', '.'], "") {
        whole
            if is_grouped
                && (digits.contains(',')
                    || digits.len() > 5 && digits.ends_with("000") && whole.len() < 7
                    || digits.matches('.').count() > 1) =>
        {
            number(&whole)?
        }
        _ => number(digits)?,
    };
    match power {
        0 if value == 0.0 || value >= 1e3 => Some(value),
        0 => (in_millions || digits.contains(['.', ',']) && value < 100.0).then(|| millions(value)),
        _ => format!("{value}e{power}").parse().ok().filter(|value: &f64| value.is_finite()),
    }
}

/// Through the decimal form, so that 0.15 gives exactly 150000.
pub(crate) fn millions(value: f64) -> f64 {
    format!("{value}e6").parse().unwrap_or(value * 1e6)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::aerodyn::airfoil::reynolds as labelled;

    #[test]
    fn every_spelling_gives_the_same_number() {
        for line in [
            " Mach =   0.000     Re =     0.150 e 6     Ncrit =   9.000",
            "Reynolds number,150000",
            "Mach = 0; Re = 150000; T.U. = 1.0",
            "# free transition, Re 150,000, measured",
            "Re: 150.000",
            "Re = 150 000",
            "RE=150K",
            "Re = 1,5 x 10^5",
            "Re = 1.5·10⁵",
            "Re = 1,5.10^5",
            "T1_Re0.150_M0.00_N9.0",
            "Reynolds number in millions: 0.15",
            "REYNOLDS   1.5000E+05   - the list",
        ] {
            assert_eq!(stated(line), Some(vec![1.5e5]), "{line}");
        }
        for line in ["0.15 Re ! in millions", "0,15\tReynolds numbers in millions", "150000 Re"] {
            assert_eq!(labelled(line), Some(vec![1.5e5]), "{line}");
        }
    }

    #[test]
    fn other_lines_state_none() {
        for line in [
            " 1 1 Reynolds number fixed   Mach number fixed",
            "Pressure 101325",
            "Re: 12 runs",
            "0.0 Table ID parameter",
        ] {
            assert_eq!((stated(line), labelled(line)), (None, None), "{line}");
        }
    }
}
