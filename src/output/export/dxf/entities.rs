//! A sketch as DXF entities, which the dxf crate writes.
//!
//! Only the entities are taken from the crate. Its header holds the time and a random number, and
//! its tables lack the handles that AutoCAD asks for, so `frame` writes those.

use super::frame::{self, FIRST_FREE_HANDLE};
use crate::output::export::sketch::{Align, Dimension, Item, Sketch, Stroke, Text, Xy};
use crate::{Error, Result};
use dxf::entities::{self, Entity, EntityType};
use dxf::enums::{AcadVersion, AttachmentPoint, DimensionType, HorizontalTextJustification};
use dxf::{Drawing, Handle, LwPolylineVertex, Point, XData, XDataItem};

/// The line weight that means "as the layer's".
const BY_LAYER: i16 = -1;
/// The group code of DIMSCALE.
const DIMENSION_SCALE: i16 = 40;

/// The whole file, in millimetres.
pub(in crate::output::export) fn file(sketch: &Sketch) -> Result<Vec<u8>> {
    let mut writer = Writer { drawing: Drawing::new(), free: FIRST_FREE_HANDLE };
    writer.drawing.header.version = AcadVersion::R2000;
    let (mut all, mut pictures) = (Vec::new(), Vec::new());
    for item in &sketch.items {
        if let Stroke::Dimension(dimension) = &item.stroke {
            let picture = dimension.picture.iter().map(|stroke| entity(stroke, item, 0));
            pictures.push(writer.records(picture.collect())?);
        }
        all.push(entity(&item.stroke, item, pictures.len()));
    }
    let records = writer.records(all)?;
    Ok(frame::around(sketch, &records, &pictures, writer.free).into_bytes())
}

struct Writer {
    drawing: Drawing,
    /// The next handle.
    free: u64,
}

impl Writer {
    /// What the crate writes between the start and the end of its section of entities.
    fn records(&mut self, entities: Vec<Entity>) -> Result<String> {
        self.drawing.clear();
        self.drawing.header.next_available_handle = Handle(self.free);
        for entity in entities {
            self.drawing.add_entity(entity);
        }
        self.free = self.drawing.header.next_available_handle.0;
        let mut bytes = Vec::new();
        self.drawing.save(&mut bytes).map_err(|error| Error::internal(error.to_string()))?;
        let text = String::from_utf8_lossy(&bytes);
        let section = text.split_once("SECTION\r\n  2\r\nENTITIES\r\n").map(|pair| pair.1);
        let records = section.and_then(|rest| rest.split_once("  0\r\nENDSEC\r\n"));
        records.map(|pair| pair.0.into()).ok_or_else(|| Error::internal("a DXF has no entities"))
    }
}

/// `picture` is the number of the block that shows a dimension.
fn entity(stroke: &Stroke, item: &Item, picture: usize) -> Entity {
    let mut entity = Entity::new(match stroke {
        Stroke::Open(ends) if ends.len() == 2 => {
            EntityType::Line(entities::Line::new(point(ends[0]), point(ends[1])))
        }
        Stroke::Open(points) => polyline(points, false),
        Stroke::Closed(points) => polyline(points, true),
        Stroke::Circle { centre, radius } => {
            EntityType::Circle(entities::Circle::new(point(*centre), short(*radius)))
        }
        Stroke::Arrowhead([a, b, c]) => {
            EntityType::Solid(entities::Solid::new(point(*a), point(*b), point(*c), point(*c)))
        }
        Stroke::Text(line) => text(line),
        Stroke::Dimension(measure) => dimension(measure, picture),
    });
    entity.common.layer = item.layer.name.to_string();
    entity.common.lineweight_enum_value = BY_LAYER;
    if !item.layer.pen.dashes().is_empty() {
        entity.common.line_type_scale = item.paper;
    }
    if matches!(stroke, Stroke::Dimension(_)) {
        entity.common.x_data.push(dimension_scale(item.paper));
    }
    entity
}

/// To the nanometre, which keeps the numbers short.
fn short(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}

fn point(at: Xy) -> Point {
    Point::new(short(at.x), short(at.y), 0.0)
}

fn degrees(direction: Xy) -> f64 {
    short(direction.y.atan2(direction.x).to_degrees())
}

fn polyline(points: &[Xy], is_closed: bool) -> EntityType {
    let vertex =
        |at: &Xy| LwPolylineVertex { x: short(at.x), y: short(at.y), ..Default::default() };
    let vertices = points.iter().map(vertex).collect();
    let mut polyline = entities::LwPolyline { vertices, ..Default::default() };
    polyline.set_is_closed(is_closed);
    EntityType::LwPolyline(polyline)
}

fn text(text: &Text) -> EntityType {
    EntityType::Text(entities::Text {
        value: plain(&text.value),
        location: point(text.at),
        second_alignment_point: point(text.at),
        text_height: short(text.height),
        rotation: degrees(text.along),
        horizontal_text_justification: match text.align {
            Align::Left => HorizontalTextJustification::Left,
            Align::Centre => HorizontalTextJustification::Center,
            Align::Right => HorizontalTextJustification::Right,
        },
        ..Default::default()
    })
}

fn dimension(dimension: &Dimension, picture: usize) -> EntityType {
    EntityType::RotatedDimension(entities::RotatedDimension {
        dimension_base: entities::DimensionBase {
            block_name: frame::picture_name(picture),
            definition_point_1: point(dimension.line),
            text_mid_point: point(dimension.text_middle),
            dimension_type: DimensionType::RotatedHorizontalOrVertical,
            attachment_point: AttachmentPoint::MiddleCenter,
            // The brackets stand for the length that a CAD program measures.
            text: plain(&dimension.prefix) + "<>",
            is_block_reference_referenced_by_this_block_only: true,
            is_at_user_defined_location: true,
            ..Default::default()
        },
        definition_point_2: point(dimension.ends[0]),
        definition_point_3: point(dimension.ends[1]),
        rotation_angle: degrees(dimension.along),
        ..Default::default()
    })
}

/// Keeps a dimension's text and arrows at their size when a CAD program draws it anew.
fn dimension_scale(scale: f64) -> XData {
    let values = vec![XDataItem::Integer(DIMENSION_SCALE), XDataItem::Real(scale)];
    XData {
        application_name: "ACAD".into(),
        items: vec![XDataItem::Str("DSTYLE".into()), XDataItem::ControlGroup(values)],
    }
}

/// Text with nothing in it that a CAD program would take as a code, but for the codes of the signs
/// that every font has. The crate escapes what is not ASCII.
fn plain(text: &str) -> String {
    let has_codes = text.contains("%%") || text.contains(['Ø', '°', '±']);
    let escape = |c: char| match c {
        '%' if has_codes => "%%%".into(),
        'Ø' => "%%c".into(),
        '°' => "%%d".into(),
        '±' => "%%p".into(),
        '×' => "x".into(),
        '²' => "2".into(),
        '…' => "...".into(),
        // "%<" starts a field, which AutoCAD would evaluate.
        '<' if text.contains("%<") => "\\U+003C".into(),
        '\\' | '^' => format!("\\U+{:04X}", u32::from(c)),
        c if c.is_control() => " ".into(),
        // The format's escapes have four digits.
        '\u{10000}'.. => "?".into(),
        c => c.to_string(),
    };
    text.chars().map(escape).collect()
}
