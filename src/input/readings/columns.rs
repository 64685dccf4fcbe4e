//! The columns of a test stand's log, and the headings that they go by.

use crate::ColumnRead;
use crate::Result;
use crate::base::units::Dimension;
use crate::input::text::{Column, Field, Row, Table, plain_name};

#[rustfmt::skip]
const SPEED: Field = Field::new(&[
    "speed", "flow speed", "velocity", "flow velocity", "water speed", "water velocity",
    "wind speed", "wind velocity", "air speed", "air velocity", "current speed", "current velocity",
    "stream speed", "free stream", "free stream speed", "free stream velocity", "inflow",
    "inflow speed", "inflow velocity", "tow speed", "towing speed", "carriage speed", "flume speed",
    "tunnel speed", "velocidad", "velocidade", "vitesse", "velocità", "geschwindigkeit",
    "скорость", "流速", "風速", "风速", "uinf", "vinf", "u", "u0", "v0", "v",
], Dimension::Speed)
    .vague(&["flow", "current", "wind", "water", "stream"])
    .but_not(&[
        "tip", "rotor", "shaft", "blade", "wake", "relative", "angular", "rotational", "generator",
        "motor", "pump", "fan", "turbine", "sound", "nominal", "vertical", "lateral", "downstream",
    ])
    .within(0.0, 150.0);
#[rustfmt::skip]
const RPM: Field = Field::new(&[
    "rpm", "rotor speed", "shaft speed", "rotational speed", "rotation speed", "turbine speed",
    "angular speed", "angular velocity", "rotor rpm", "shaft rpm", "turbine rpm", "rotation",
    "rotation rate", "omega", "drehzahl", "rotação", "обороты", "回転数", "转速", "ω",
], Dimension::RotationRate)
    .vague(&["speed", "n", "w"])
    .but_not(&["pump", "fan", "direction"]);
#[rustfmt::skip]
pub(super) const TSR: Field = Field::new(
    &["tsr", "tip speed ratio", "lambda", "schnelllaufzahl", "周速比", "叶尖速比", "λ"],
    Dimension::Ratio,
).but_not(&["design", "nominal"]);
#[rustfmt::skip]
const TORQUE: Field = Field::new(&[
    "torque", "shaft torque", "rotor torque", "turbine torque", "net torque",
    "corrected torque", "brake torque",
    "moment", "drehmoment", "couple", "coppia", "момент", "トルク", "扭矩", "转矩", "τ",
], Dimension::Torque)
    .vague(&["q", "t", "m", "par"])
    .but_not(&[
        "friction", "tare", "loss", "bending", "root", "flap", "edge", "yaw", "pitch", "arm",
        "constant", "ripple", "voltage", "volts", "v", "mv", "counts",
    ]);
#[rustfmt::skip]
const POWER: Field = Field::new(&[
    "power", "shaft power", "mechanical power", "mech power", "rotor power", "turbine power",
    "p mech", "p shaft", "leistung", "potencia", "puissance", "potenza", "мощность", "動力", "功率",
], Dimension::Power)
    .vague(&["p"])
    .but_not(&[
        "electrical", "electric", "elec", "el", "generator", "dc", "ac", "load", "available",
        "water", "wind", "flow", "hydraulic", "theoretical", "input", "pump", "loss", "factor",
    ]);
#[rustfmt::skip]
const THRUST: Field = Field::new(&[
    "thrust", "thrust force", "rotor thrust", "axial force", "drag", "drag force", "schub",
    "empuje", "poussée", "推力",
], Dimension::Force)
    .vague(&["t", "f", "force"])
    .but_not(&["tare", "support", "tower"]);
pub(super) const CP: Field =
    Field::new(&["cp", "power coefficient", "power coeff"], Dimension::Ratio).but_not(&[
        "prototype",
        "low",
        "high",
        "betz",
    ]);
const CQ: Field = Field::new(&["cq", "torque coefficient", "torque coeff"], Dimension::Ratio);
pub(super) const CT: Field =
    Field::new(&["ct", "thrust coefficient", "thrust coeff"], Dimension::Ratio);
/// Plain headings, with or without their unit. They tell a generator's V from a flow's.
const VOLTS: [&str; 8] = ["voltage", "voltagev", "volts", "volt", "v", "u", "vv", "uv"];
const AMPERES: [&str; 7] = ["current", "currenta", "amps", "amperes", "i", "a", "ia"];

/// A quantity's uncertainty.
macro_rules! error_of {
    ($dimension:ident: $($name:literal),+) => {
        Field::new(&[$(
            concat!($name, "_error"), concat!($name, " err"), concat!($name, " uncertainty"),
            concat!($name, " unc"), concat!($name, " std"), concat!($name, " ±"),
            concat!("±", $name), concat!("delta ", $name), concat!("δ ", $name),
        )+], Dimension::$dimension).or_per_cent()
    };
}
const SPEED_ERROR: Field = error_of!(Speed: "speed", "flow speed", "velocity", "v", "u");
const RPM_ERROR: Field = error_of!(RotationRate: "rpm", "rotor speed", "shaft speed", "omega");
const TORQUE_ERROR: Field = error_of!(Torque: "torque");
const POWER_ERROR: Field = error_of!(Power: "power");

#[rustfmt::skip]
pub(crate) const FIELDS: [Field; 13] = [
    SPEED, RPM, TORQUE, POWER, TSR, THRUST, CP, CQ, CT, SPEED_ERROR, RPM_ERROR, TORQUE_ERROR,
    POWER_ERROR,
];

/// The columns of a value and of its uncertainty.
pub(super) struct Quantity<'a> {
    name: &'static str,
    pub(super) value: Option<Column<'a>>,
    pub(super) error: Option<Column<'a>>,
}

impl Quantity<'_> {
    pub(super) fn serves(&self, row: &Row) -> bool {
        self.value.as_ref().is_some_and(|column| column.serves(row))
    }
}

pub(super) struct Columns<'a> {
    pub(super) speed: Quantity<'a>,
    pub(super) rpm: Quantity<'a>,
    pub(super) tsr: Quantity<'a>,
    pub(super) torque: Quantity<'a>,
    pub(super) power: Quantity<'a>,
    pub(super) cp: Quantity<'a>,
    pub(super) cq: Quantity<'a>,
    pub(super) thrust: Quantity<'a>,
    pub(super) ct: Quantity<'a>,
    /// The places of the volts and the amperes.
    pub(super) electrical: [Option<usize>; 2],
}

impl<'a> Columns<'a> {
    /// It has a speed, one of rpm and tsr, and one of torque, power, cp and cq.
    pub(super) fn of(table: &'a Table) -> Result<Self> {
        // A column that another makes needless may be faulty.
        let find = |field: &Field, error: Option<&Field>, is_needless: bool| -> Result<_> {
            let column = |field| {
                table.column(field).or_else(|error| if is_needless { Ok(None) } else { Err(error) })
            };
            let (value, error) = (column(field)?, error.map(column).transpose()?.flatten());
            let error = error.map(|error| match &value {
                Some(value) => error.like(value),
                None => error,
            });
            Ok(Quantity { name: field.names[0], value, error })
        };
        let speed = find(&SPEED, Some(&SPEED_ERROR), false)?;
        let rpm = find(&RPM, Some(&RPM_ERROR), false)?;
        let tsr = find(&TSR, None, rpm.value.is_some())?;
        let torque = find(&TORQUE, Some(&TORQUE_ERROR), false)?;
        let power = find(&POWER, Some(&POWER_ERROR), torque.value.is_some())?;
        let has_shaft = torque.value.is_some() || power.value.is_some();
        let (cp, cq) = (find(&CP, None, has_shaft)?, find(&CQ, None, true)?);
        let (thrust, ct) = (find(&THRUST, None, false)?, find(&CT, None, true)?);

        let flow = table.required(&SPEED)?;
        let unused = table.unused();
        let electrical @ [volts, amperes] = [&VOLTS[..], &AMPERES].map(|names| {
            let found = unused.iter().find(|(_, heading)| names.contains(&&*plain_name(heading)));
            found.map(|(index, _)| *index)
        });
        if amperes.is_some()
            && flow.unit().is_empty()
            && ["u", "v"].contains(&&*plain_name(flow.heading()))
            && volts.is_none()
        {
            let cause = format!(
                "\"{}\" beside a current may be the volts, and no other column is the flow's speed",
                flow.heading()
            );
            return Err(table.heading_error(cause, "head the speed `speed`, or add (m/s) to it"));
        }
        if tsr.value.is_none() {
            table.required(&RPM).map_err(|error| error.hint("or give a column of tsr"))?;
        }
        if !has_shaft && cp.value.is_none() && cq.value.is_none() {
            table
                .required(&TORQUE)
                .map_err(|error| error.hint("or give a column of shaft power"))?;
        }
        Ok(Self { speed, rpm, tsr, torque, power, cp, cq, thrust, ct, electrical })
    }

    /// Each column that served one of `rows`.
    pub(super) fn used(&self, rows: &[&Row]) -> Vec<ColumnRead> {
        let Self { speed, rpm, tsr, torque, power, cp, cq, thrust, ct, .. } = self;
        let mut one_a_block = rows.to_vec();
        one_a_block.dedup_by_key(|row| row.block);
        let mut used = Vec::new();
        for row in one_a_block {
            for choices in [&[speed][..], &[rpm, tsr], &[torque, power, cp, cq], &[thrust, ct]] {
                let Some(chosen) = choices.iter().find(|one| one.serves(row)) else { continue };
                for (column, ending) in [(&chosen.value, ""), (&chosen.error, "_error")] {
                    let quantity = chosen.name.to_owned() + ending;
                    let named = column.as_ref().map(|one| ColumnRead { quantity, ..one.account() });
                    let new = named.filter(|one| !used.contains(one));
                    used.extend(new);
                }
            }
        }
        used
    }
}
