//! The syntax of ISO 10303-21: numbered records, numbers, lists and strings.

use crate::geometry::solid::brep::Point3;
use crate::{Error, Result};
use std::fmt::{self, Display, Formatter, Write};

/// A record's number.
#[derive(Clone, Copy)]
pub(super) struct Id(u64);

/// The file, so far.
#[derive(Default)]
pub(super) struct Records {
    text: String,
    count: u64,
    /// Whether a number was not finite.
    spoilt: bool,
}

impl Records {
    pub(super) fn after(header: &str) -> Self {
        Self { text: header.into(), ..Self::default() }
    }

    pub(super) fn add(&mut self, record: fmt::Arguments) -> Id {
        self.count += 1;
        self.spoilt |= writeln!(self.text, "#{}={record};", self.count).is_err();
        Id(self.count)
    }

    /// Points are nearly all of a file, so they bypass the formatting machinery.
    pub(super) fn point(&mut self, point: Point3) -> Id {
        self.count += 1;
        let (text, mut digits) = (&mut self.text, itoa::Buffer::new());
        text.push('#');
        *text += digits.format(self.count);
        *text += "=CARTESIAN_POINT('',";
        for (separator, value) in [('(', point.x), (',', point.y), (',', point.z)] {
            self.spoilt |= !value.is_finite();
            text.push(separator);
            if value < 0.0 {
                text.push('-');
            }
            let parts = (value.abs() * f64::from(PARTS) + 0.5) as u64;
            *text += digits.format(parts / u64::from(PARTS));
            text.push('.');
            // The leading 1 keeps the fraction's zeros.
            *text += &digits.format(PARTS + (parts % u64::from(PARTS)) as u32)[1..];
        }
        *text += "));\n";
        Id(self.count)
    }

    pub(super) fn finish(self) -> Result<Vec<u8>> {
        if self.spoilt {
            Err(Error::internal("the solid holds a number that is not finite"))
        } else {
            Ok(self.text.into_bytes())
        }
    }
}

/// Of a millimetre: each a hundredth of what OpenCASCADE tells apart.
const PARTS: u32 = 1_000_000_000;

impl Display for Id {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_char('#')?;
        f.write_str(itoa::Buffer::new().format(self.0))
    }
}

pub(super) fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// A number with all its digits, and the decimal point that STEP requires.
pub(super) struct Real(pub(super) f64);

impl Display for Real {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let text = format!("{:E}", self.0);
        let (mantissa, exponent) = text.split_once('E').ok_or(fmt::Error)?;
        write!(f, "{mantissa}{}", if mantissa.contains('.') { "" } else { "." })?;
        if exponent == "0" { Ok(()) } else { write!(f, "E{exponent}") }
    }
}

/// In brackets, and on short lines, because some readers limit their length.
pub(super) struct List<'a, T>(pub(super) &'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_char('(')?;
        for (i, item) in self.0.iter().enumerate() {
            f.write_str(match i {
                0 => "",
                _ if i % 8 == 0 => ",\n",
                _ => ",",
            })?;
            item.fmt(f)?;
        }
        f.write_char(')')
    }
}

/// A string in quotes, in printable ASCII whatever it holds.
pub(super) struct Text<'a>(pub(super) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_char('\'')?;
        for c in self.0.chars() {
            match c {
                // OpenCASCADE ends a string at a doubled apostrophe before a comma or a bracket,
                // so apostrophes go by their code, and backslashes with them.
                ' '..='~' if c != '\'' && c != '\\' => f.write_char(c)?,
                '\0'..='\u{ffff}' => write!(f, "\\X2\\{:04X}\\X0\\", u32::from(c))?,
                _ => write!(f, "\\X4\\{:08X}\\X0\\", u32::from(c))?,
            }
        }
        f.write_char('\'')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let written = Text("Gö');\n\\🌊").to_string();
        assert_eq!(
            written,
            r"'G\X2\00F6\X0\\X2\0027\X0\);\X2\000A\X0\\X2\005C\X0\\X4\0001F30A\X0\'"
        );
    }

    #[test]
    fn numbers_have_a_decimal_point() {
        assert_eq!(
            List(&[1.0, -0.25, 1e-7, 1250.0].map(Real)).to_string(),
            "(1.,-2.5E-1,1.E-7,1.25E3)"
        );
        let mut records = Records::default();
        records.point(Point3::new(0.0, -0.05, 1_234.567_890_123_6));
        assert_eq!(
            records.finish().unwrap(),
            b"#1=CARTESIAN_POINT('',(0.000000000,-0.050000000,1234.567890124));\n"
        );
    }

    #[test]
    fn a_number_that_is_not_finite_spoils_the_file() {
        let (mut with_point, mut with_real) = (Records::default(), Records::default());
        with_point.point(Point3::new(0.0, f64::NAN, 0.0));
        with_real.add(format_args!("{}", Real(f64::INFINITY)));
        assert!(with_point.finish().is_err() && with_real.finish().is_err());
    }
}
