//! A power of ten in a heading: `cd (x100)`, `100*cd`, `Re/10^6`, `torque (10⁻³ N m)`.

const TIMES: [char; 5] = ['x', 'X', '×', '*', '·'];

/// The heading without its factor, and the factor's power. That of a divisor counts as positive:
/// such a heading does not show which way round it is meant.
pub(super) fn split(heading: &str) -> Option<(String, i32)> {
    heading.match_indices(['1', '0']).find_map(|(at, _)| {
        let (before, rest) = (heading[..at].trim_end(), &heading[at..]);
        if heading[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
            return None;
        }
        let (power, after, has_exponent) = power_at(rest)?;
        // The x of "max 100" multiplies nothing.
        let times = before.strip_suffix(TIMES).filter(|name| {
            let word = name.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("");
            !before.ends_with(char::is_alphabetic)
                || word.is_empty()
                || ["cl", "cd", "cm", "re"].contains(&&*word.to_lowercase())
        });
        let times = times.filter(|name| !name.trim_end().ends_with(|c: char| c.is_ascii_digit()));
        let opens = before.is_empty() || before.ends_with(super::heading::OPENING);
        let (before, after, power) =
            match (times, before.strip_suffix('/'), after.trim_start().strip_prefix(TIMES)) {
                (Some(before), ..) => (before, after, power),
                (_, Some(before), _) => (before, after, power.abs()),
                (.., Some(after)) if opens => (before, after, power),
                _ if opens && has_exponent => (before, after, power),
                _ => return None,
            };
        Some((format!("{before} {}", after.trim_start()).trim().to_owned(), power))
    })
}

/// The power of ten that `text` starts with, what follows it, and whether it has an exponent.
fn power_at(text: &str) -> Option<(i32, &str, bool)> {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let is_part = |c: char| c.is_ascii_digit() || "^-−⁻+.eE".contains(c) || RAISED.contains(c);
    let end = text.find(|c| !is_part(c)).unwrap_or(text.len());
    let written = text[..end].trim_end_matches(['e', 'E', '-', '.']);
    let plain = |c: char| match RAISED.chars().position(|raised| raised == c) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if "−⁻".contains(c) => '-',
        None => c,
    };
    let is_raised = |rest: &&str| rest.starts_with(|c: char| !c.is_ascii_digit() && c != '.');
    let exponent = written.strip_prefix("10").filter(is_raised);
    let power = match exponent {
        Some(exponent) => {
            exponent.trim_start_matches('^').chars().map(plain).collect::<String>().parse().ok()?
        }
        None => written.parse::<f64>().ok()?.log10(),
    };
    let is_whole = (power - power.round()).abs() < 1e-9 && (0.5..9.5).contains(&power.abs());
    let has_exponent = exponent.is_some() || written.contains(['e', 'E']);
    is_whole.then(|| (power.round() as i32, &text[written.len()..], has_exponent))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_factor_is_told_from_other_numbers() {
        for (heading, power) in [
            ("cd (x100)", Some(2)),
            ("Cdx1000", Some(3)),
            ("100*Cd", Some(2)),
            ("Cd [1e-3]", Some(-3)),
            ("Re/10^6", Some(6)),
            ("Re × 10⁻⁶", Some(-6)),
            ("torque (10-3 Nm)", Some(-3)),
            ("torque (x0.01)", Some(-2)),
            ("speed (10 min mean)", None),
            ("torque max 100", None),
            ("Cl (Re = 2x10^5)", None),
            ("01_00060", None),
            ("rpm (1/min)", None),
        ] {
            assert_eq!(split(heading).map(|found| found.1), power, "{heading}");
        }
    }
}
