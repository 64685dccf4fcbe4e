//! What closes the hub: flat or domed ends, with the bore through them or the shaft on one.

use super::brep::{
    Analytic, Boundary, Conic, Curve, Dome, FaceName, InnerSpace, Material, Place, Point3,
};
use super::brep::{Coedge, Vector3, Wall, reversed};
use super::hub::Hub;
use std::f64::consts::{FRAC_PI_2, TAU};

/// Closes a hub whose cylinder ends in `rims`, one sector's arcs each. `holes` are the mouths of a
/// hole in each sector, counterclockwise about z, between the ends of the first arc.
pub(super) fn close(
    boundary: &mut Boundary,
    hub: &Hub,
    rims: [Vec<Coedge>; 2],
    holes: Option<[Vec<Coedge>; 2]>,
) {
    let through = [0, 1].map(|end| hub.end_z(end));
    let mut mouths = Vec::from_iter(hub.bore.as_ref().map(|bore| bore.add(boundary, through)));
    mouths.extend(hub.bolts.iter().flat_map(|bolts| bolts.add(boundary, through)));
    for (end, rim) in rims.iter().enumerate() {
        let direction = if end == 0 { -1.0 } else { 1.0 };
        // Loops are laid out as for the rear end, and turned over for the front.
        let first_face = boundary.faces.len();
        let hole = holes.as_ref().map(|holes| reversed(&holes[end]));
        let (z, shaft) = (hub.end_z(end), hub.shaft.filter(|_| end == 1));

        let (flat, sector_holes) = match hub.domes[end] {
            Some(dome) => (add_dome(boundary, dome, hub.cut_radius(end), rim, hole), None),
            None => (Some(rim.clone()), hole),
        };
        let Some(flat) = flat.map(|arcs| boundary.all_round(&arcs)) else {
            turn_over(boundary, first_face, end == 0);
            continue;
        };
        boundary.once(|boundary| {
            let shaft_foot = match shaft {
                Some(_) if hub.domes[end].is_some() => return add_shaft(boundary, hub, &flat),
                Some(shaft) => {
                    Some(boundary.oval(Conic::about_axis(shaft.diameter.0 / 2.0, z, [0.0, TAU])))
                }
                None => None,
            };
            let face =
                boundary.analytic_face(FaceName::Hub, Analytic::across_axis(z, direction), flat);
            for core in mouths.iter().map(|mouths| &mouths[end]).chain(&shaft_foot) {
                boundary.pierce(face, reversed(core));
            }
            for shift in 0..boundary.sectors {
                if let Some(hole) = &sector_holes {
                    boundary.pierce(face, hole.iter().map(|step| step.shifted(shift)).collect());
                }
            }
            if let Some(foot) = shaft_foot {
                add_shaft(boundary, hub, &foot);
            }
        });
        turn_over(boundary, first_face, end == 0);
    }
}

fn turn_over(boundary: &mut Boundary, first_face: usize, wanted: bool) {
    if wanted {
        let loops = boundary.faces[first_face..].iter_mut().flat_map(|face| &mut face.loops);
        loops.for_each(|path| *path = reversed(path));
    }
}

/// The azimuth at which an arc about the axis starts.
fn azimuth(boundary: &Boundary, arc: Coedge) -> f64 {
    boundary.edges[arc.edge].curve.range()[0] + arc.shift as f64 * boundary.pitch()
}

/// Adds a face on each arc of the rim. Returns the arcs where the dome is cut off, if it is.
fn add_dome(
    boundary: &mut Boundary,
    dome: Dome,
    cut: f64,
    rim: &[Coedge],
    mut hole: Option<Vec<Coedge>>,
) -> Option<Vec<Coedge>> {
    let top = dome.parameter(cut);
    let z = dome.meridian(top).1;
    let azimuths: Vec<f64> = rim.iter().map(|&arc| azimuth(boundary, arc)).collect();
    let collar = (cut > 0.0).then(|| boundary.rim(cut, z, &azimuths));
    let tops: Vec<Place> = match &collar {
        Some(arcs) => arcs.iter().map(|&arc| boundary.ends(arc)[0]).collect(),
        None => {
            vec![boundary.once(|boundary| boundary.vertex(Point3::new(0.0, 0.0, z))); rim.len()]
        }
    };
    let outward = |i: usize| Vector3::new(azimuths[i].cos(), azimuths[i].sin(), 0.0).normalize();

    let meridian = |i: usize| {
        let ends = [tops[i], boundary.ends(rim[i])[0]];
        if !dome.elliptic {
            return boundary.line(ends[0], ends[1]);
        }
        let (centre, cos) = (Point3::new(0.0, 0.0, dome.base_z), Vector3::unit_z() * dome.height);
        let range = [top * FRAC_PI_2, FRAC_PI_2];
        boundary
            .edge(Curve::Conic(Conic { centre, cos, sin: outward(i) * dome.radius, range }), ends)
    };
    let mut meridians: Vec<Coedge> = (0..rim.len()).map(meridian).collect();
    meridians.push(meridians[0].shifted(1));

    for (i, &arc) in rim.iter().enumerate() {
        let mut outline = vec![meridians[i], arc, meridians[i + 1].reversed()];
        outline.extend(collar.as_ref().map(|arcs| arcs[i].reversed()));
        let face = boundary.analytic_face(
            FaceName::Hub,
            Analytic::Dome { dome, seam: outward(i) },
            outline,
        );
        if let Some(hole) = hole.take() {
            boundary.pierce(face, hole);
        }
    }
    collar
}

/// Adds the hub's shaft on `foot`, a whole circle of two arcs or more.
fn add_shaft(boundary: &mut Boundary, hub: &Hub, foot: &[Coedge]) {
    let Some(shaft) = hub.shaft else { return };
    let (radius, z) = (shaft.diameter.0 / 2.0, hub.end_z(1) + shaft.length.0);
    let (one, other) = foot.split_at(foot.len() / 2);
    let stops =
        [azimuth(boundary, one[0]), azimuth(boundary, other[0]), azimuth(boundary, one[0]) + TAU];
    let arc = |i: usize| Conic::about_axis(radius, z, [stops[i], stops[i + 1]]);
    let end =
        boundary.ring(&[0, 1].map(|i| arc(i).point(stops[i])), |i| Some(Curve::Conic(arc(i))));
    let cylinder = Some(Analytic::about_axis(radius));
    let walls = [(one, end[0]), (other, end[1])].map(|(foot, end)| Wall {
        bottom: foot.to_vec(),
        top: vec![end],
        cylinder,
    });
    boundary.tube(FaceName::Shaft, Material::Inside, &walls);
    boundary.analytic_face(FaceName::Shaft, Analytic::across_axis(z, 1.0), end);
}
