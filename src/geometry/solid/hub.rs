//! The hub's dimensions, and whether its bore or shaft fits.
//!
//! The cylinder is centred on the roots and their fillets. By default it overhangs them at each end
//! by a tenth of their axial extent, or of the hub's radius if that is more.

use super::bolts::BoltHoles;
use super::bore::Profile;
use super::brep::Dome;
use super::{Misfit, millimetres};
use crate::base::units::{at_least, at_most};
use crate::input::spec::{self, HubEnd, Shaft};
use crate::{Error, Model, Result};

/// A nose's or a tail's length, unless it is given, in hub radii.
const DOME_LENGTH: f64 = 1.5;
/// The share of the hub's radius that a bore or a shaft may take.
const WIDEST_CORE: f64 = 0.98;
/// The width of the flat seat around a bore, as a share of its radius, if the wall has room for it.
const SEAT: f64 = 0.25;
/// The least and the greatest size of a nose, a tail, a bore or a shaft, in hub radii.
const SIZES: [f64; 2] = [0.01, 500.0];
/// The longest bore or shaft, in its own diameters.
const SLENDEREST: f64 = 500.0;

/// In millimetres. Of each pair, the first is upstream.
#[derive(Clone, Debug)]
pub(crate) struct Hub {
    pub(crate) radius: f64,
    /// The ends of the cylindrical part.
    pub(crate) z: [f64; 2],
    pub(crate) domes: [Option<Dome>; 2],
    pub(crate) bore: Option<Profile>,
    pub(crate) shaft: Option<Shaft>,
    pub(crate) bolts: Option<BoltHoles>,
}

impl Hub {
    /// `roots` is how far the roots reach along z, fillets included. A `skin` of some thickness
    /// comes off the finished `radius` and off the domes. Flat ends stay bare, for a flange or a
    /// nut.
    pub(super) fn new(
        design: &spec::Hub,
        model: &Model,
        radius: f64,
        roots: [f64; 2],
        skin: f64,
    ) -> Result<Self> {
        let (middle, covered) = ((roots[0] + roots[1]) / 2.0, roots[1] - roots[0]);
        let length = match design.length {
            Some(length) => length * model.mm_per_metre(),
            None => covered + 0.2 * covered.max(radius),
        };
        let z = [middle - length / 2.0, middle + length / 2.0];

        let dome = |shape: HubEnd, length: Option<f64>, key: &str, base_z: f64, direction: f64| {
            let length =
                length.map_or(DOME_LENGTH * radius, |length| length * model.mm_per_metre());
            if shape == HubEnd::Flat {
                return Ok(None);
            }
            check_length(key, length / model.scale, radius / model.scale)?;
            Ok::<_, Error>(Some(Dome {
                elliptic: shape == HubEnd::Elliptic,
                radius: radius - skin,
                base_z,
                height: direction * (length - skin).max(length / 2.0),
            }))
        };
        let domes = [
            dome(design.nose, design.nose_length, "hub.nose_length", z[0], -1.0)?,
            dome(design.tail, design.tail_length, "hub.tail_length", z[1], 1.0)?,
        ];
        check_length("hub.length", length.max(radius) / model.scale, radius / model.scale)?;

        let radius = radius - skin;
        // A split hub's sockets leave less room than its wall does, and say how much.
        let room = if model.split { f64::INFINITY } else { WIDEST_CORE * radius };
        let across = millimetres(2.0 * radius);
        let reason = format!("breaks the wall of a hub that is {across} across at model size");
        let bore = model.bore.map(|bore| Profile::within(bore, room, &reason)).transpose()?;
        if let Some(bore) = model.bore {
            let domed: f64 = domes.iter().flatten().map(|dome| dome.height.abs()).sum();
            check_length("model.bore", bore.diameter.0, radius)?;
            check_slenderness("model.bore", bore.diameter.0, length + domed)?;
        }
        if let Some(Shaft { diameter, length }) = model.shaft {
            Misfit { key: "model.shaft_diameter", value: diameter.0, largest: 2.0 * room }
                .check(&format!("is too wide for a hub that is {across} across at model size"))?;
            check_length("model.shaft_diameter", diameter.0, radius)?;
            check_length("model.shaft_length", length.0, radius)?;
            check_slenderness("model.shaft_diameter", diameter.0, length.0)?;
        }
        let inner = bore.as_ref().map_or(0.0, Profile::reach);
        // A bore that is too wide even for a whole hub is the first thing to mend.
        let bolts = model.bolts.filter(|_| inner < WIDEST_CORE * radius);
        let bolts = bolts.map(|bolts| BoltHoles::within(bolts, inner, radius)).transpose()?;
        Ok(Self { radius, z, domes, bore, shaft: model.shaft, bolts })
    }

    /// How far the bore reaches from the axis, or 0.
    pub(crate) fn inner(&self) -> f64 {
        self.bore.as_ref().map_or(0.0, Profile::reach)
    }

    /// The same hub without its bolts.
    pub(super) fn unbolted(&self) -> Self {
        Self { bolts: None, ..self.clone() }
    }

    pub(crate) fn length(&self) -> f64 {
        self.z[1] - self.z[0]
    }

    /// The least material around the bore and the bolts.
    pub(super) fn wall(&self) -> Option<f64> {
        let around_bolts = self.bolts.map(|bolts| bolts.wall(self.inner(), self.radius));
        around_bolts.or(self.bore.as_ref().map(|bore| self.radius - bore.reach()))
    }

    /// The radius at which a dome is cut off: around a bore or bolts it leaves a flat seat for the
    /// nuts, and a tail ends on the shaft.
    pub(crate) fn cut_radius(&self, end: usize) -> f64 {
        if let Some(bolts) = self.bolts {
            return bolts.seat(self.radius);
        }
        match (&self.bore, self.shaft) {
            (Some(bore), _) => {
                ((1.0 + SEAT) * bore.reach()).min((self.radius + bore.reach()) / 2.0)
            }
            (None, Some(shaft)) if end == 1 => shaft.diameter.0 / 2.0,
            _ => 0.0,
        }
    }

    /// How far a bore may reach if its seat is to end at `cut_radius`.
    pub(super) fn reach_within(&self, cut_radius: f64) -> f64 {
        (cut_radius / (1.0 + SEAT)).max(2.0 * cut_radius - self.radius)
    }

    /// The z at which the hub ends, not counting a shaft.
    pub(crate) fn end_z(&self, end: usize) -> f64 {
        self.z_at(end, self.cut_radius(end))
    }

    /// The z of the hub's front or rear, `r` from the axis.
    pub(crate) fn z_at(&self, end: usize, r: f64) -> f64 {
        self.domes[end].map_or(self.z[end], |dome| dome.meridian(dome.parameter(r)).1)
    }

    /// The least distance between edges of a flat or domed end that are meshed apart.
    pub(super) fn thinnest(&self) -> f64 {
        let seat = |bore: &Profile| {
            if self.domes.iter().any(Option::is_some) {
                self.cut_radius(0) - bore.reach()
            } else {
                self.radius
            }
        };
        let around_core = self.radius - self.cut_radius(1);
        let around_bolts =
            self.bolts.map_or(f64::INFINITY, |bolts| bolts.wall(self.inner(), self.cut_radius(0)));
        self.bore.as_ref().map_or(around_core, |bore| seat(bore).min(around_core)).min(around_bolts)
    }
}

fn check_slenderness(key: &str, diameter: f64, length: f64) -> Result<()> {
    if length <= SLENDEREST * diameter {
        return Ok(());
    }
    Err(Error::input(
        format!("{} is too thin for a length of {}", millimetres(diameter), millimetres(length)),
        format!("make it at least {} mm", at_least(length / SLENDEREST, 4)),
    )
    .key(key))
}

/// `length` and `radius` are millimetres at the size at which `key` is given.
fn check_length(key: &str, length: f64, radius: f64) -> Result<()> {
    let [least, most] = SIZES.map(|share| share * radius);
    let remedy = match length {
        _ if length < least => format!("make it at least {} mm", at_least(least, 4)),
        _ if length > most => format!("make it at most {} mm", at_most(most, 4)),
        _ => return Ok(()),
    };
    Err(Error::input(
        format!(
            "{} is out of all proportion to a hub that is {} across",
            millimetres(length),
            millimetres(2.0 * radius)
        ),
        remedy,
    )
    .key(key))
}
