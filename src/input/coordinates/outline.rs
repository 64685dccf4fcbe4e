//! A file's points, in any order and size, to one unit outline from the trailing edge round to it.
//!
//! The file's x axis stays the chord line: an outline is shifted and scaled, and never turned. A
//! nose at x = 0 on the x axis keeps its origin. Any other nose is moved to x = 0, and to y = 0 too
//! unless the trailing edge lies on the x axis. A blunt edge keeps its gap, square to the chord.

use crate::base::numeric::extent;

/// Rounding in a table may turn a side back on itself, or through the other, by this many chords.
const SLACK: f64 = 0.003;
/// In chords. A circle's side is 1.57 long.
const LONGEST_SIDE: f64 = 3.0;

/// A point, and the line of the file that gave it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ordinate {
    pub(crate) at: [f64; 2],
    pub(crate) line: usize,
}

/// Why some points are no section.
#[derive(Debug)]
pub(crate) struct Defect {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

/// At least three points, from x = 1 over the suction side and back to x = 1, that do not cross.
pub(crate) struct Outline(Vec<[f64; 2]>);

impl Outline {
    /// Points that are known to be in order and of unit chord.
    pub(crate) fn trusted(points: Vec<[f64; 2]>) -> Self {
        Self(points)
    }

    /// Takes a loop that starts anywhere and runs either way, or two sides one after the other.
    pub(crate) fn arrange(mut points: Vec<Ordinate>) -> Result<Self, Defect> {
        let line = points.first().map_or(1, |point| point.line);
        let refuse = |cause: String| Err(Defect { line, cause });
        points.dedup_by_key(|point| point.at);
        let ([front, back], [low, high]) = (span(&points, 0), span(&points, 1));
        let chord = back - front;
        if points.len() < 4 {
            return refuse(format!("{} points cannot outline a section", points.len()));
        }
        if !(1e-9..1e9).contains(&chord) || high - low > 1.5 * chord {
            let height = high - low;
            return refuse(format!(
                "the points span {chord:.4} in x and {height:.4} in y, so x is not along the chord"
            ));
        }
        let travel: f64 = points.windows(2).map(|pair| (pair[1].at[0] - pair[0].at[0]).abs()).sum();
        if travel < 1.6 * chord {
            return refuse(
                "the points do not come back along the chord: one side is missing or cut short"
                    .into(),
            );
        }
        join_sides(&mut points, chord);
        normalise(&mut points);
        let mut sides = split(points.clone());
        if faces_backward(&sides) {
            points.iter_mut().for_each(|point| point.at[0] = 1.0 - point.at[0]);
            normalise(&mut points);
            sides = split(points);
        }
        check(&sides)?;
        let [mut suction, mut pressure] =
            sides.map(|side| side.iter().map(|p| p.at).collect::<Vec<_>>());
        let edge = close_trailing_edge(&mut suction, &mut pressure);
        let outline: Vec<[f64; 2]> =
            suction.iter().rev().chain(&pressure[1..]).map(|p| p.map(|v| v / edge)).collect();
        if signed_area(&outline) < 1e-4 {
            return refuse("the points enclose no area: they lie on one line".into());
        }
        Ok(Self(outline))
    }

    pub(crate) fn points(&self) -> &[[f64; 2]] {
        &self.0
    }
}

pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The angle by which the path through three points turns left.
pub(crate) fn turn(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    let (u, v) = ([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]);
    (u[0] * v[1] - u[1] * v[0]).atan2(u[0] * v[0] + u[1] * v[1])
}

/// Positive for a loop that runs anticlockwise.
pub(crate) fn signed_area(points: &[[f64; 2]]) -> f64 {
    let next = points.iter().cycle().skip(1);
    points.iter().zip(next).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
}

pub(crate) fn centroid(outline: &[[f64; 2]]) -> [f64; 2] {
    let edges = || outline.iter().zip(outline.iter().cycle().skip(1));
    let moment = |axis: usize| {
        edges().map(|(a, b)| (a[axis] + b[axis]) * (a[0] * b[1] - a[1] * b[0])).sum::<f64>()
    };
    [0, 1].map(|axis| moment(axis) / (6.0 * signed_area(outline)))
}

fn span(points: &[Ordinate], axis: usize) -> [f64; 2] {
    extent(points.iter().map(|point| point.at[axis]))
}

/// Two sides that run the same way, with a jump back between them, become one loop.
fn join_sides(points: &mut [Ordinate], chord: f64) {
    let last = points.len() - 1;
    let run = |from: usize, to: usize| (points[to].at[0] - points[from].at[0]) / chord;
    let jump = (2..last).find(|&i| {
        let runs = [run(0, i - 1), -run(i - 1, i), run(i, last)];
        runs.iter().all(|&run| run > 0.8) || runs.iter().all(|&run| run < -0.8)
    });
    if let Some(jump) = jump {
        points[..jump].reverse();
    }
}

/// Shifts and scales to a unit chord. The file's origin stays if it is the leading edge.
fn normalise(points: &mut [Ordinate]) {
    let ([front, back], [low, high]) = (span(points, 0), span(points, 1));
    let chord = back - front;
    // A thick cambered section reaches a little ahead of the start of its camber line.
    let passes_origin = points.iter().any(|point| point.at == [0.0; 2]);
    let overhang = if passes_origin { 0.03 } else { 0.005 };
    let starts_at_zero = (-overhang..0.005).contains(&(front / chord));
    let lies_on_axis = low < 0.02 * chord && high > -0.02 * chord;
    let height_at = |x: f64| {
        let heights = points.iter().filter(|point| point.at[0] == x).map(|point| point.at[1]);
        heights.clone().sum::<f64>() / heights.count() as f64
    };
    let keeps_axis = starts_at_zero && lies_on_axis || height_at(back).abs() < 0.002 * chord;
    let origin =
        [if starts_at_zero { 0.0 } else { front }, if keeps_axis { 0.0 } else { height_at(front) }];
    for point in points {
        point.at = [0, 1].map(|axis| (point.at[axis] - origin[axis]) / (back - origin[0]));
    }
}

/// The suction and pressure sides, each from the foremost point aft, without a blunt base.
fn split(mut points: Vec<Ordinate>) -> [Vec<Ordinate>; 2] {
    if signed_area(&points.iter().map(|point| point.at).collect::<Vec<_>>()) < 0.0 {
        points.reverse();
    }
    let by_x = |points: &[Ordinate], sign: f64| {
        let key = |i: usize| [sign * points[i].at[0], points[i].at[1].abs(), -points[i].at[1]];
        let order = |&a: &usize, &b: &usize| {
            key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal)
        };
        (0..points.len()).min_by(order).unwrap_or(0)
    };
    let rear = by_x(&points, -1.0);
    points.rotate_left(rear);
    points.push(points[0]);
    points.dedup_by(|a, b| (a.at[0] - b.at[0]).hypot(a.at[1] - b.at[1]) < 1e-7);
    let front = by_x(&points, 1.0);
    let suction = points[..=front].iter().rev().copied().collect();
    [suction, points.split_off(front)].map(without_base)
}

/// Drops a steep last stretch that starts at a corner. A round tail has no such corner.
fn without_base(mut side: Vec<Ordinate>) -> Vec<Ordinate> {
    let is_steep = |i: usize| {
        let (from, to) = (side[i].at, side[i + 1].at);
        from[0] > 0.9 && (to[1] - from[1]).abs() > 1.2 * (to[0] - from[0])
    };
    let start = (1..side.len() - 1).rev().take_while(|&i| is_steep(i)).last();
    if let Some(i) = start
        && turn(side[i - 1].at, side[i].at, side[i + 1].at).abs() > 40f64.to_radians()
    {
        side.truncate(i + 1);
    }
    side
}

/// The height of a side at x, or of its nearer end.
fn height(side: &[Ordinate], x: f64) -> f64 {
    let next = side.partition_point(|point| point.at[0] < x);
    let (from, to) = (side[next.saturating_sub(1)].at, side[next.min(side.len() - 1)].at);
    let share = if to[0] > from[0] { (x - from[0]) / (to[0] - from[0]) } else { 0.0 };
    from[1] + share.clamp(0.0, 1.0) * (to[1] - from[1])
}

/// Whether the round end is at the greater x, as in a drawing whose flow comes from the right.
fn faces_backward([suction, pressure]: &[Vec<Ordinate>; 2]) -> bool {
    let thickness = |x: f64| height(suction, x) - height(pressure, x);
    thickness(0.95) > 2.0 * thickness(0.05)
        && thickness(0.7) > thickness(0.3)
        && thickness(1.0) < 0.3 * thickness(0.95)
}

fn check(sides: &[Vec<Ordinate>; 2]) -> Result<(), Defect> {
    let defect =
        |point: &Ordinate, cause: &str| Err(Defect { line: point.line, cause: cause.into() });
    for side in sides {
        let mut lengths = side.windows(2).scan(0.0, |sum, pair| {
            *sum += distance(pair[0].at, pair[1].at);
            Some(*sum)
        });
        if let Some(i) = lengths.position(|length| length > LONGEST_SIDE) {
            return defect(&side[i + 1], "the outline zigzags up to here");
        }
        let mut reached = f64::MIN;
        for point in side {
            if point.at[0] < reached - SLACK {
                return defect(point, "the outline turns back on itself here");
            }
            reached = reached.max(point.at[0]);
        }
    }
    let [suction, pressure] = sides;
    for (side, other, sign) in [(suction, pressure, 1.0), (pressure, suction, -1.0)] {
        if let Some(point) =
            side.iter().find(|p| sign * (p.at[1] - height(other, p.at[0])) < -SLACK)
        {
            return defect(point, "the two sides cross here");
        }
    }
    Ok(())
}

/// Ends both sides at the same x, the suction side not below the other. Returns that x.
fn close_trailing_edge(suction: &mut Vec<[f64; 2]>, pressure: &mut Vec<[f64; 2]>) -> f64 {
    let edge = (suction[suction.len() - 1][0] + pressure[pressure.len() - 1][0]) / 2.0;
    let [mut top, mut bottom] = [&mut *suction, &mut *pressure].map(|side| {
        let end = side[side.len() - 1];
        let inside = side.iter().rposition(|p| p[0] < edge.min(end[0]) - 1e-9).unwrap_or(0);
        let (from, to) = (side[inside], side[inside + 1]);
        side.truncate(inside + 1);
        let slope = ((to[1] - from[1]) / (to[0] - from[0])).clamp(-1.0, 1.0);
        to[1] + slope * (edge - to[0])
    });
    if top < bottom {
        top = (top + bottom) / 2.0;
        bottom = top;
    }
    suction.push([edge, top]);
    pressure.push([edge, bottom]);
    edge
}
