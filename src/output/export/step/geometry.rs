//! Curves and surfaces as the entities of ISO 10303-42.

use super::records::{Id, List, Real, Records};
use crate::geometry::solid::brep::spline::{SplineCurve, SplineSurface};
use crate::geometry::solid::brep::{
    Analytic, Curve, Dome, InnerSpace, Point3, Surface, Vector3, square_to,
};
use std::f64::consts::FRAC_1_SQRT_2;

pub(super) fn curve(records: &mut Records, curve: &Curve) -> Id {
    match curve {
        Curve::Line(from, to) => {
            let (start, along) = (records.point(*from), direction(records, to - from));
            let vector = records.add(format_args!("VECTOR('',{along},1.)"));
            records.add(format_args!("LINE('',{start},{vector})"))
        }
        Curve::Conic(conic) => {
            let [major, minor] = conic.axes();
            let (a, b) = (major.magnitude(), minor.magnitude());
            if a - b < 1e-12 * a {
                let frame = placement(records, conic.centre, conic.cos.cross(conic.sin), conic.cos);
                records.add(format_args!("CIRCLE('',{frame},{})", Real(conic.cos.magnitude())))
            } else {
                let frame = placement(records, conic.centre, major.cross(minor), major);
                records.add(format_args!("ELLIPSE('',{frame},{},{})", Real(a), Real(b)))
            }
        }
        Curve::Spline(spline) => spline_curve(records, spline),
    }
}

fn spline_curve(records: &mut Records, spline: &SplineCurve) -> Id {
    let (points, (counts, knots)) =
        (points(records, spline.control_points()), knots(spline.knot_vec()));
    records.add(format_args!(
        "B_SPLINE_CURVE_WITH_KNOTS('',3,{},\n.UNSPECIFIED.,.F.,.F.,{},\n{},.UNSPECIFIED.)",
        List(&points),
        List(&counts),
        List(&knots)
    ))
}

pub(super) fn surface(records: &mut Records, surface: &Surface) -> Id {
    match surface {
        Surface::Spline(spline) => spline_surface(records, spline),
        Surface::Revolved(meridian) => {
            let meridian = spline_curve(records, meridian);
            revolution(records, meridian, Point3::new(0.0, 0.0, 0.0), Vector3::unit_z())
        }
        Surface::Analytic(Analytic::Plane { origin, normal, along }) => {
            let frame = placement(records, *origin, *normal, *along);
            records.add(format_args!("PLANE('',{frame})"))
        }
        Surface::Analytic(Analytic::Cylinder { centre, axis, radius }) => {
            let frame = placement(records, *centre, *axis, square_to(*axis)[0]);
            records.add(format_args!("CYLINDRICAL_SURFACE('',{frame},{})", Real(*radius)))
        }
        Surface::Analytic(Analytic::Dome { dome, seam }) => dome_surface(records, dome, *seam),
    }
}

/// The frame in which all coordinates are given, turned about z by `angle` radians.
pub(super) fn frame(records: &mut Records, angle: f64) -> Id {
    let x = Vector3::new(angle.cos(), angle.sin(), 0.0);
    placement(records, Point3::new(0.0, 0.0, 0.0), Vector3::unit_z(), x)
}

fn dome_surface(records: &mut Records, dome: &Dome, seam: Vector3) -> Id {
    let (base, up) = (Point3::new(0.0, 0.0, dome.base_z), Vector3::unit_z() * dome.height);
    if !dome.elliptic {
        let (frame, half_angle) =
            (placement(records, base, -up, seam), dome.radius.atan2(dome.height.abs()));
        return records.add(format_args!(
            "CONICAL_SURFACE('',{frame},{},{})",
            Real(dome.radius),
            Real(half_angle)
        ));
    }
    // A quarter of an ellipse, exactly, as a rational quadratic. From rim to apex, it faces
    // outward.
    let rim = base + seam * dome.radius;
    let points = points(records, &[rim, rim + up, base + up]);
    let meridian = records.add(format_args!(
        "(BOUNDED_CURVE()B_SPLINE_CURVE(2,{},.UNSPECIFIED.,.F.,.F.)\n\
         B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()\
         GEOMETRIC_REPRESENTATION_ITEM()\n\
         RATIONAL_B_SPLINE_CURVE((1.,{},1.))REPRESENTATION_ITEM(''))",
        List(&points),
        Real(FRAC_1_SQRT_2)
    ));
    revolution(records, meridian, base, up)
}

fn revolution(records: &mut Records, meridian: Id, origin: Point3, axis: Vector3) -> Id {
    let (origin, along) = (records.point(origin), direction(records, axis));
    let axis = records.add(format_args!("AXIS1_PLACEMENT('',{origin},{along})"));
    records.add(format_args!("SURFACE_OF_REVOLUTION('',{meridian},{axis})"))
}

fn spline_surface(records: &mut Records, spline: &SplineSurface) -> Id {
    let column = |column: &Vec<Point3>| format!("\n{}", List(&points(records, column)));
    let columns: Vec<String> = spline.control_points().iter().map(column).collect();
    let ((u_counts, u_knots), (v_counts, v_knots)) =
        (knots(spline.uknot_vec()), knots(spline.vknot_vec()));
    records.add(format_args!(
        "B_SPLINE_SURFACE_WITH_KNOTS('',3,3,({}),\n.UNSPECIFIED.,.F.,.F.,.F.,{},\n{},\n{},\n\
         {},.UNSPECIFIED.)",
        columns.join(","),
        List(&u_counts),
        List(&v_counts),
        List(&u_knots),
        List(&v_knots)
    ))
}

fn points(records: &mut Records, points: &[Point3]) -> Vec<Id> {
    points.iter().map(|&point| records.point(point)).collect()
}

/// How often each knot stands, and its value.
fn knots(knots: &[f64]) -> (Vec<usize>, Vec<Real>) {
    knots.chunk_by(|a, b| a == b).map(|run| (run.len(), Real(run[0]))).unzip()
}

fn direction(records: &mut Records, along: Vector3) -> Id {
    let unit: [f64; 3] = along.normalize().into();
    records.add(format_args!("DIRECTION('',{})", List(&unit.map(Real))))
}

fn placement(records: &mut Records, origin: Point3, axis: Vector3, reference: Vector3) -> Id {
    let (origin, axis, reference) =
        (records.point(origin), direction(records, axis), direction(records, reference));
    records.add(format_args!("AXIS2_PLACEMENT_3D('',{origin},{axis},{reference})"))
}
