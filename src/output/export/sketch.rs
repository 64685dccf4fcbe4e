//! Lines, marks and text on layers: what a drawing holds, apart from the file that it goes into.

use crate::base::numeric::extent;
use crate::output::plot::label;
use std::borrow::Cow;

/// A point of a drawing. Its y runs up.
pub(super) type Xy = nalgebra::Vector2<f64>;

/// The height of a capital letter over the size of its font.
pub(super) const CAPITAL: f64 = 0.72;
/// The pitch of lines of text, in text heights.
pub(super) const LINE_PITCH: f64 = 1.6;

/// The kinds of line of ISO 128.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pen {
    Thick,
    Thin,
    Dashed,
    Chain,
}

impl Pen {
    /// In millimetres on paper.
    pub(super) fn width(self) -> f64 {
        if self == Self::Thick { 0.35 } else { 0.18 }
    }

    /// Lengths with the pen down and up in turn, in millimetres on paper.
    pub(super) fn dashes(self) -> &'static [f64] {
        match self {
            Self::Thick | Self::Thin => &[],
            Self::Dashed => &[2.0, 1.0],
            Self::Chain => &[6.0, 1.0, 0.5, 1.0],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Layer {
    pub(super) name: Cow<'static, str>,
    pub(super) pen: Pen,
    /// AutoCAD's number for it. 7 is black on white, and white on black.
    pub(super) colour: u8,
}

impl Layer {
    pub(super) const fn new(name: &'static str, pen: Pen, colour: u8) -> Self {
        Self { name: Cow::Borrowed(name), pen, colour }
    }
}

/// The point of a text's baseline that is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

/// One line of text.
#[derive(Clone, Debug)]
pub(super) struct Text {
    pub(super) value: String,
    pub(super) at: Xy,
    /// Of a capital letter.
    pub(super) height: f64,
    /// The unit vector along the baseline.
    pub(super) along: Xy,
    pub(super) align: Align,
}

impl Text {
    pub(super) fn new(value: impl Into<String>, at: Xy, height: f64, align: Align) -> Self {
        Self { value: value.into(), at, height, along: Xy::x(), align }
    }

    /// An estimate that errs on the wide side, since the reader chooses the font.
    pub(super) fn width_of(value: &str, height: f64) -> f64 {
        label::width(value) / label::FONT_SIZE * height / CAPITAL
    }

    /// `value`, without its middle if it is wider than `room`.
    pub(super) fn fitted(value: &str, height: f64, room: f64) -> String {
        label::fitted(value, room / height * CAPITAL * label::FONT_SIZE)
    }

    /// Of the box round it, with the tails of its letters.
    pub(super) fn corners(&self) -> [Xy; 4] {
        let width = Self::width_of(&self.value, self.height);
        let start = match self.align {
            Align::Left => 0.0,
            Align::Centre => -width / 2.0,
            Align::Right => -width,
        };
        [(0.0, -0.3), (width, -0.3), (width, 1.0), (0.0, 1.0)].map(|(x, y)| {
            self.at + self.along * (start + x) + left_of(self.along) * y * self.height
        })
    }
}

/// The distance between two points along a direction, and the lines and text that show it.
#[derive(Clone, Debug)]
pub(super) struct Dimension {
    pub(super) ends: [Xy; 2],
    /// A unit vector.
    pub(super) along: Xy,
    /// Where the dimension line meets the second end's extension line.
    pub(super) line: Xy,
    pub(super) text_middle: Xy,
    /// What stands before the number, such as "Ø".
    pub(super) prefix: String,
    pub(super) picture: Vec<Stroke>,
}

/// One thing that is drawn.
#[derive(Clone, Debug)]
pub(super) enum Stroke {
    Open(Vec<Xy>),
    Closed(Vec<Xy>),
    Circle { centre: Xy, radius: f64 },
    Arrowhead([Xy; 3]),
    Text(Text),
    Dimension(Dimension),
}

impl Stroke {
    pub(super) fn line(from: Xy, to: Xy) -> Self {
        Self::Open(vec![from, to])
    }

    /// Points that reach as far as it does.
    fn reach(&self) -> Vec<Xy> {
        match self {
            Self::Open(points) | Self::Closed(points) => points.clone(),
            Self::Circle { centre, radius } => {
                vec![centre.add_scalar(-radius), centre.add_scalar(*radius)]
            }
            Self::Arrowhead(corners) => corners.into(),
            Self::Text(text) => text.corners().into(),
            Self::Dimension(dimension) => dimension.picture.iter().flat_map(Self::reach).collect(),
        }
    }

    fn enlarge_and_shift(&mut self, factor: f64, shift: Xy) {
        let place = |point: &mut Xy| *point = *point * factor + shift;
        match self {
            Self::Open(points) | Self::Closed(points) => points.iter_mut().for_each(place),
            Self::Arrowhead(corners) => corners.iter_mut().for_each(place),
            Self::Circle { centre: point, radius: size }
            | Self::Text(Text { at: point, height: size, .. }) => {
                place(point);
                *size *= factor;
            }
            Self::Dimension(Dimension { ends: [from, to], line, text_middle, picture, .. }) => {
                [from, to, line, text_middle].into_iter().for_each(place);
                picture.iter_mut().for_each(|stroke| stroke.enlarge_and_shift(factor, shift));
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) layer: Layer,
    pub(super) stroke: Stroke,
    /// The length that stands for a millimetre of paper. Dashes and arrows are sized by it.
    pub(super) paper: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Sketch {
    pub(super) items: Vec<Item>,
    /// That of the items that are added next.
    pub(super) paper: f64,
}

impl Sketch {
    /// `scale` is the size on paper over the size in the sketch.
    pub(super) fn at_scale(scale: f64) -> Self {
        Self { items: Vec::new(), paper: 1.0 / scale }
    }

    pub(super) fn add(&mut self, layer: &Layer, stroke: Stroke) {
        self.items.push(Item { layer: layer.clone(), stroke, paper: self.paper });
    }

    pub(super) fn extend(&mut self, layer: &Layer, strokes: impl IntoIterator<Item = Stroke>) {
        strokes.into_iter().for_each(|stroke| self.add(layer, stroke));
    }

    /// Adds a copy of `other`, enlarged by `factor`, with its origin at `origin`.
    pub(super) fn insert(&mut self, other: &Self, factor: f64, origin: Xy) {
        for mut item in other.items.iter().cloned() {
            item.stroke.enlarge_and_shift(factor, origin);
            item.paper *= factor;
            self.items.push(item);
        }
    }

    /// The lower left and the upper right corner of all that it holds.
    pub(super) fn bounds(&self) -> [Xy; 2] {
        bounds(&self.items.iter().flat_map(|item| item.stroke.reach()).collect::<Vec<_>>())
    }
}

/// The lower left and the upper right corner of the box round these points.
pub(super) fn bounds(points: &[Xy]) -> [Xy; 2] {
    let [x, y] = [0, 1].map(|axis| extent(points.iter().map(|point| point[axis])));
    [0, 1].map(|end| Xy::new(x[end], y[end]))
}

/// `direction`, turned a quarter counterclockwise.
pub(super) fn left_of(direction: Xy) -> Xy {
    Xy::new(-direction.y, direction.x)
}
