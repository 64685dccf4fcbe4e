use super::*;
use crate::base::units::Dimension;

const SPEED: Field = Field::new(&["speed", "v"], Dimension::Speed);
const RPM: Field = Field::new(&["rpm"], Dimension::RotationRate).vague(&["speed"]);

fn values(text: &str) -> Result<Vec<[f64; 2]>> {
    let table = Table::parse(text, Path::new("run.csv"), &[SPEED, RPM])?;
    let (speed, rpm) = (table.required(&SPEED)?, table.required(&RPM)?);
    table.rows().iter().map(|row| Ok([speed.number(row)?, rpm.number(row)?])).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_numbers() {
    for text in [
        "speed,rpm\n1.5,1667\n2,900\n",
        "Speed and rpm, run 3\n\nRPM;V\n1667;1,5\n;\n900;2\nmean;1,75\n",
        "# v\trpm\n# m/s\t1/min\n1.5\t1667\n# paused\n2\t900\n",
        "v [cm/s]   rpm (1/min)\n---- ----\n 150   1667\n 200   900\n",
        "note,\"v\n(m/s)\",rpm\n\"a, b\",\"1,5\",1667\nnote,\"v\n(m/s)\",rpm\n\"two\n\
         lines\",2,900\n",
        "v,rpm,\n1.5,\"1,667\",\n2 m/s,9.0D2,\nExported by the logger\n",
        "sep=;\nv;rpm\n1,5;1.667,0\n2;900\n",
        "| v | rpm |\n|---|---|\n| 1.5 | 1667 |\n| 2 | 900 |\n",
        "Speed (rpm),Speed (m/s)\n1667,1.5\n900,2\n",
        "v,rpm\n\u{a0}# after a no-break space\n1.5,1667\n2,900\n",
    ] {
        assert_eq!(values(text).expect(text), [[1.5, 1667.0], [2.0, 900.0]], "{text}");
    }
}

#[test]
fn doubts_are_errors_that_name_the_line() {
    for (text, line, cause) in [
        ("", 1, "empty"),
        ("1,2\n", 1, "no row names"),
        ("v,rpm\n", 1, "no numbers"),
        ("v,other\n1,2\n", 1, "headed rpm"),
        ("v,rpm,v\n1,2,3\n", 1, "two columns"),
        ("speed (furlongs),rpm\n1,2\n", 1, "furlongs"),
        ("v,rpm\n1,5,900\n", 2, "3 cells"),
        ("v,rpm\n\n2,\"1,667\"\n", 3, "thousands"),
        ("v;rpm\n1,5;1.667\n", 2, "thousands"),
        ("v,rpm\n1,9\n2,\n", 3, "no value"),
        ("v,rpm\n#1,9\n#DIV/0!,9\n2,9\n", 3, "not a number"),
        ("v,rpm\n1,9\n2,fast\n", 3, "not a number"),
    ] {
        let error = values(text).unwrap_err();
        assert!(error.line() == Some(line) && error.cause().contains(cause), "{text}: {error}");
    }
}
