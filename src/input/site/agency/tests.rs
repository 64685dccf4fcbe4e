//! Files in the agencies' layouts. All figures are made up.

use crate::input::site::tests::{CFS, RATED, assert_mean, assert_refused, warns};

const FOOT: f64 = 0.3048;

fn rdb(headings: &str, values: &str) -> String {
    let rows = [1, 2].map(|day| format!("USGS\t0101\t2024-01-0{day}\t{values}\n")).concat();
    format!("#\nagency_cd\tsite_no\tdatetime\t{headings}\n5s\t15s\t20d\t14n\n{rows}")
}

#[test]
fn usgs_gives_a_mean_flow_and_nothing_else_unless_it_is_named() {
    assert_mean(&rdb("1_00055_00001\t2_00055_00003", "9\t4"), &[], 4.0 * FOOT, 0);
    assert_mean(&rdb("X_72255_00000", "4").replace('\t', ";"), &[], 4.0 * FOOT, 0);
    assert_mean(&rdb("00060_Maximum\t00060_Mean", "900\t100"), &[RATED], 10.0 * CFS, 0);
    for (heading, what) in [("1_00055_00001", "maximum"), ("1_00065", "level"), ("1_00035", "wind")]
    {
        assert_refused(&rdb(heading, "4"), &[], what);
    }
    assert!(warns(&assert_mean(&rdb("1_72137_00003", "100"), &[RATED], 10.0 * CFS, 0), "tide"));
    let unknown = rdb("1_72322_00003", "4");
    assert_refused(&unknown, &[("series", "0101")], "site.series");
    assert_refused(&unknown, &[("series", "72322")], "site.unit");
    let described = format!("# 1 72322 00003 Surface velocity, feet per second\n{unknown}");
    assert_mean(&described, &[("series", "72322")], 4.0 * FOOT, 0);
    let gaugings = "site_no\tmeasurement_dt\tchan_velocity\n1\t2021-01-01\t2\n1\t2021-04-01\t4";
    assert!(warns(&assert_mean(gaugings, &[], 3.0 * FOOT, 0), "no fair sample"));
    assert_refused("site_no\tpeak_dt\tpeak_va\n1\t2021-01-01\t2", &[RATED], "peak");
}

#[test]
fn usgs_s_sensors_and_pages_are_all_accounted_for() {
    let row =
        |day: u8, value: u8| format!(r#"{{"value": "{value}", "dateTime": "2024-01-0{day}"}}"#);
    let water_ml = |series: &str| format!(r#"{{"value": {{"timeSeries": [{series}]}}}}"#);
    let sensors = format!(
        r#"{{"variable": {{"variableCode": [{{"value": "72255"}}]}},
        "values": [{{"value": [{}]}}, {{"value": [{}, {}]}}]}}"#,
        row(1, 1),
        row(1, 4),
        row(2, 4),
    );
    assert!(warns(&assert_mean(&water_ml(&sensors), &[], 4.0 * FOOT, 0), "sensor 1"));
    assert_mean(&water_ml(&sensors), &[("series", "sensor 1")], FOOT, 0);
    assert_refused(&water_ml(""), &[], "empty");

    let page = |day: u8, link: &str| {
        format!(
            r#"{{"features": [{{"properties": {{"parameter_code": "72255", "time": "2024-01-0{day}",
            "value": "{day}"}}}}], "links": [{{"rel": "{link}"}}]}}"#
        )
    };
    assert!(warns(&assert_mean(&page(1, "next"), &[], FOOT, 0), "page"));
    assert!(!warns(
        &assert_mean(&(page(1, "next") + &page(2, "self")), &[], 1.5 * FOOT, 0),
        "page"
    ));
}

#[test]
fn noaa_gives_only_its_currents() {
    assert_refused(r#"{"error": {"message": "No data was found."}}"#, &[], "No data was found");
    assert_refused(r#"{"predictions": [{"t": "2026-01-01 00:00", "v": "2.0"}]}"#, &[], "height");
    assert_refused("Date Time, Prediction\n2026-01-01 00:00,2.0", &[], "height");
    let observed = |fields: &str| {
        format!(r#"{{"metadata": {{"id": "1"}}, "data": [{{"t": "2026-01-01 00:00", {fields}}}]}}"#)
    };
    let in_cm = [("unit", "cm/s")];
    assert_mean(&observed(r#""s": "80", "d": "90", "b": "4""#), &in_cm, 0.8, 0);
    assert_refused(&observed(r#""s": "8", "d": "90", "g": "9""#), &in_cm, "wind");
    assert_refused(&observed(r#""v": "1.2", "s": "0.01""#), &in_cm, "level");

    let events = [("slack", 1), ("flood", 200), ("slack", -1), ("ebb", -200), ("slack", 1)];
    let event = |(hour, (kind, speed)): (u8, (&str, i32))| {
        format!(
            r#"{{"Type": "{kind}", "Time": "2026-01-01 {hour:02}:00", "Velocity_Major": {speed}}}"#
        )
    };
    let rows: Vec<String> = (0..).step_by(3).zip(events).map(event).collect();
    let json = format!(
        r#"{{"current_predictions": {{"units": "meters, cm/s", "cp": [{}]}}}}"#,
        rows.join(",")
    );
    assert_mean(&json, &[], 4.0 / std::f64::consts::PI, 0);
}

#[test]
fn canada_gives_its_discharge_and_never_its_level() {
    let title = "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)\n";
    let level = format!("{title} ID,PARAM,Date,Value,SYM\n01ZZ001,2,2021/04/01,5.4,\n");
    assert_refused(&level, &[RATED], "water level");
    let days = |stem: &str| (1..=31).map(|day| format!(",{stem}{day}")).collect::<String>();
    for text in [
        format!("{level}01ZZ001,1,2021/04/01,10,B\n01ZZ001,1,2021/04/02,30,"),
        "ID,Date,Parameter/Paramètre,Value/Valeur\nA1,2023-01-01,46,1.5\nA1,2023-01-01,47,20"
            .into(),
        "ID,Date,Parameter/Paramètre,Value/Valeur\nA1,2023-01-01,discharge/débit,20".into(),
        "ID,PARAM,YEAR,DD,Value\nA1,1,2020,365,10\nA1,1,2020,366,30".into(),
        format!("STATION_NUMBER,YEAR,MONTH{}\nA1,2021,2{},,,", days("FLOW"), ",10,30".repeat(14)),
    ] {
        assert_mean(&text, &[RATED], 2.0, 0);
    }
}

#[test]
fn ana_gives_each_day_of_its_checked_months() {
    let days: String = (1..=31).map(|day| format!(";Vazao{day:02}")).collect();
    let month = |level: u8, month: u8, value: &str, count| {
        format!("9;{level};01/0{month}/2021;50{}\n", format!(";{value}").repeat(count))
    };
    let rows = [month(2, 1, "20,0", 31), month(1, 1, "90,0", 31), month(1, 2, "20,0", 28)].concat();
    let text = format!("EstacaoCodigo;NivelConsistencia;Data;Media{days}\n{rows}");
    assert_eq!(assert_mean(&text, &[RATED], 2.0, 0).summary.rows, 59);
    assert!(!warns(&assert_mean(&text, &[RATED, ("series", "Media")], 5.0, 0), "Vazao01"));
    assert_refused(&text.replace("Vazao", "Cota"), &[RATED], "level");
}
