use super::*;
use crate::Spec;
use crate::hydro::design;
use ::dxf::entities::EntityType;
use approx::assert_relative_eq;

fn drawn(settings: &[&str]) -> (Rotor, Vec<u8>) {
    let spec = Spec::read("examples/hk10.toml").unwrap().with(settings).unwrap();
    let (rotor, mut bytes) = (design::rotor(&spec).unwrap(), Vec::new());
    write(&rotor, &spec.model, &mut bytes).unwrap();
    (rotor, bytes)
}

#[test]
fn sections_stand_apart_and_their_chord_lines_end_on_them() {
    for rotation in ["rotor.rotation=clockwise", "rotor.rotation=counterclockwise"] {
        let (rotor, bytes) = drawn(&[rotation]);
        let (mut outlines, mut chords) = (Vec::<Vec<Xy>>::new(), Vec::new());
        for entity in ::dxf::Drawing::load(&mut &bytes[..]).unwrap().entities() {
            match &entity.specific {
                EntityType::LwPolyline(outline) if outline.is_closed() => {
                    outlines.push(outline.vertices.iter().map(|at| Xy::new(at.x, at.y)).collect());
                }
                EntityType::Line(line) if entity.common.layer == "CHORD" => {
                    chords.push([&line.p1, &line.p2].map(|at| Xy::new(at.x, at.y)));
                }
                _ => {}
            }
        }
        assert_eq!([outlines.len(), chords.len()], [rotor.stations().len(); 2]);
        for ((outline, [nose, tail]), station) in outlines.iter().zip(chords).zip(rotor.stations())
        {
            assert_relative_eq!((tail - nose).norm(), 100.0 * station.chord, max_relative = 1e-6);
            let edge = (outline[0] + outline[outline.len() - 1]) / 2.0;
            assert!((edge - tail).norm() < 0.1 * station.chord);
        }
        let boxes: Vec<_> = outlines.iter().map(|one| super::super::sketch::bounds(one)).collect();
        for (index, [low, high]) in boxes.iter().enumerate() {
            let apart =
                |other: &[Xy; 2]| (0..2).any(|k| high[k] < other[0][k] || other[1][k] < low[k]);
            assert!(boxes[..index].iter().all(apart));
        }
    }
}

#[test]
fn a_name_stays_text_and_the_bytes_repeat() {
    let name = r#"name="Río\n0\nEOF %%d \\U+0041 🌊""#;
    let (_, bytes) = drawn(&[name]);
    assert_eq!(bytes, drawn(&[name]).1);
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains(r"R\U+00EDo 0 EOF %%%%%%d \U+005CU+0041 ?"));
}
