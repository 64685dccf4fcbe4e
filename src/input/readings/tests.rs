//! Logs as people and loggers write them.

use super::{Log, read};
use crate::base::units::RPM;
use crate::base::world::Context;
use crate::{Diagnostic, Memory, Result};
use approx::assert_relative_eq;
use std::path::Path;
use std::sync::Arc;

/// A slash between spaces ends a line.
fn log(text: &str) -> Result<Log> {
    let world = Memory::default();
    world.insert("run.csv", text.replace(" / ", "\n"));
    read(&Context::new(Arc::new(world)), Path::new("run.csv"), &[], 0.25, 1000.0)
}

fn said(text: &str) -> String {
    log(text).map_or_else(|e| e.to_string(), |log| Diagnostic::lines(&log.warnings).join("\n"))
}

#[test]
fn one_reading_under_many_headings() {
    for (text, speed) in [
        ("Flow (m/s),rpm,torque,V,I / 1.25,180,4,1.5,5", "Flow (m/s)"),
        ("U (m/s),RPM,V,I,Torque / 1.25,180,12,5,4", "U (m/s)"),
        ("mean_tow_speed,mean_TSR,torque / 1.25,3.76991,4", "mean_tow_speed"),
        ("Wind (m/s),RPM,Brake Torque (kg-cm) / 1.25,180,40.789", "Wind (m/s)"),
        (
            "Flow speed （m/s）,Rotor speed （rpm）,Torque （mNm） / 1.25,180,4000",
            "Flow speed （m/s）",
        ),
        ("Pump speed (rpm),Tip speed (m/s),v,n (Hz),Q (Nm) / 900,4.7,1.25,3,4", "v"),
        ("speed,rpm,Torque (V),Torque (10^-3 Nm) / 1.25,180,2.5,4000", "speed"),
        (
            "speed_std,speed_mean,rpm,Electrical power (W),P (W) / 0,1.25,180,50,75.398",
            "speed_mean",
        ),
        ("speed,tsr,cp / 1.25,3.76991,0.39322", "speed"),
        ("Flow,Rotor,Shaft / speed,speed,torque / cm/s,rpm,Nm / 125,180,4", "speed"),
    ] {
        let found = log(text).expect(text);
        let one = found.readings[0];
        let values = [one.speed.value, one.omega.value / RPM, one.torque.value];
        assert_relative_eq!(values[..], [1.25, 180.0, 4.0][..], max_relative = 1e-4);
        assert_eq!(found.columns["speed"], speed);
    }
}

#[test]
fn every_row_is_a_reading_or_is_named() {
    for (text, torques, words) in [
        (
            "load,speed,rpm,torque / min,1,260,1 / mid,1,180,4 / max,1,150,5",
            &[1.0, 4.0, 5.0][..],
            "",
        ),
        (
            "speed,rpm,torque (Ncm) / 1,180,400 /  / speed,rpm,torque (Nm) / 1,200,4",
            &[4.0, 4.0],
            "",
        ),
        ("t,speed,rpm,torque / 1,1,180,4 / 2,nan,nan,nan / 3,ERR,ERR,ERR", &[4.0], "lines 3, 4"),
        ("speed,rpm,torque / 1,180,4 / 1,180,-9999 / 1,180,#DIV/0!", &[4.0], "lines 3, 4"),
        ("run,speed,rpm,torque / a,1,180,4 / b,1,200,2 / mean,1,190,3", &[4.0, 2.0], "line 4"),
    ] {
        let found: Vec<_> =
            log(text).expect(text).readings.iter().map(|one| one.torque.value).collect();
        assert_eq!(found, torques, "{text}");
        assert!(said(text).contains(words) && said(text).is_empty() == words.is_empty(), "{text}");
    }
}

#[test]
fn doubts_are_named() {
    for (text, words) in [
        ("V,I,rpm,torque / 12,5,180,4", "volts"),
        ("speed,rpm,power,V,I / 1.25,180,60,12,5", "generator"),
        ("speed,rpm,tsr,torque / 1.25,180,7.5,4", "model.scale"),
        ("speed,rpm,torque / 125,180,4", "flows at 125 m/s"),
        ("speed,rpm,torque,sensor torque / 1.25,180,4,3.5", "\"sensor torque\" is not used"),
        ("speed,omega,torque / 1.25,18.8,4", "rad/s"),
        (
            "Speed 1 (m/s),Speed 2 (m/s),rpm,torque / 1.25,0.8,180,4",
            "\"Speed 2 (m/s)\" is not used",
        ),
        ("speed,rpm,torque x1000 / 1.25,180,4000", "factor"),
    ] {
        assert!(said(text).contains(words), "{text}: {}", said(text));
    }
}

#[test]
fn the_limit_of_rows_is_exact() {
    let rows = |count| format!("speed,rpm,torque\n{}", "1,9,1\n".repeat(count));
    assert_eq!(log(&rows(200_000)).unwrap().readings.len(), 200_000);
    assert!(said(&rows(200_001)).contains("more than 200000 rows"));
}
