//! Records as their sources write them. All figures are made up.

use super::*;
use crate::Memory;
use approx::assert_relative_eq;

/// The site of `text`. A discharge in m³/s gives a tenth of its number as the speed.
pub(super) fn read(text: &str, keys: &[(&str, &str)]) -> Result<Site> {
    let world = Memory::default();
    world.insert("record", text.as_bytes());
    let key = |name: &str| keys.iter().find(|key| key.0 == name).map(|key| key.1.to_owned());
    world.insert("rating", key("rated by").unwrap_or("Q (m3/s),v\n0,0\n100,10".into()));
    let given = spec::Record {
        path: "record".into(),
        unit: key("unit"),
        series: key("series"),
        columns: key("columns").map_or(vec![], |all| all.split(';').map(Into::into).collect()),
        rating: key("rating").map(Into::into),
        rating_columns: vec![],
    };
    Site::read(&Context::new(Arc::new(world)), &given, key("in air").is_some())
}

pub(super) const RATED: (&str, &str) = ("rating", "rating");
pub(super) const CFS: f64 = 0.028_316_846_592;

#[track_caller]
pub(super) fn assert_mean(
    text: &str,
    keys: &[(&str, &str)],
    mean: f64,
    missing_rows: usize,
) -> Site {
    let site = read(text, keys).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let found = (site.summary.mean_speed, site.summary.missing_rows);
    assert!((found.0 / mean - 1.0).abs() < 1e-3 && found.1 == missing_rows, "{text}\n{found:?}");
    site
}

#[track_caller]
pub(super) fn assert_refused(text: &str, keys: &[(&str, &str)], words: &str) {
    let error = read(text, keys).expect_err(text).to_string();
    assert!(error.contains(words), "{text}\n{error}");
}

pub(super) fn warns(site: &Site, words: &str) -> bool {
    site.diagnostics.iter().any(|one| one.message.contains(words))
}

#[test]
fn a_series_means_the_same_however_it_is_written() {
    // 1, 2, 3 and 1 m/s last one, one, two and one steps.
    for text in [
        "date,speed\n2024-01-30,1\n2024-01-31,2\n2024-02-01,3\n2024-02-03,1",
        "Logger 7\n\nDatum;Geschwindigkeit [cm/s]\n30.01.24;100,0\n31.01.24;200\n01.02.24;300\n\
         03.02.24;100",
        "Date,Time,Temp,Velocity (m/s)\n1/30/2024,11:00 AM,9,1\n1/30/2024,12:00 PM,9,-2\n\
         1/30/2024,1:00 PM,9,3\n1/30/2024,3:00 PM,9,1",
        "time speed\n2024-01-30 01:00 1\n2024-01-30 02:00 2\n2024-01-30 03:00 3\n\
         2024-01-30 05:00 1",
        "2024-03-10T01:00-05:00,1\n2024-03-10T03:00-04:00,2\n2024-03-10T04:00-04:00,3\n\
         2024-03-10T06:00-04:00,1",
        "#YY MM DD hh mm SPD\n2024 1 31 23 0 1\n2024 2 1 0 0 2\n2024 2 1 1 0 3\n2024 2 1 3 0 1",
        "date,speed\n20240130,1\n20240131,2\n20240201,3\n20240203,1",
        "t (s),u,v\n0,0.6,0.8\n10,0,-2\n20,3,0\n40,-1,0",
        "1700000000,1\n1700000060,2\n1700000120,3\n1700000240,1",
        "date\twind speed\tspeed\n45003\t9\t1\n45000\t9\t1\n45001\t9\t3\n44999\t9\t2\n\
         44998\t9\t1\n45004\t9\t3",
        r#"{"data": [{"t": "2024-01-30", "speed": 1}, {"t": "2024-01-31", "speed": 2},
            {"t": "2024-02-01", "speed": "3"}, {"t": "2024-02-03", "speed": 1}]}"#,
    ] {
        let site = assert_mean(text, &[], 2.0, 0);
        assert!(warns(&site, "stand for the year"), "{text}");
    }
}

#[test]
fn a_missing_value_is_counted_and_never_a_number() {
    for mark in ["", "NaN", "Ice", "***", "-999999", "-9999", "-999", "999.9", "-888", "#N/A"] {
        let text =
            format!("date,speed\n2024-01-01,2\n2024-01-02,{mark}\n2024-01-03,2\n2024-01-04,2");
        assert!(warns(&assert_mean(&text, &[], 2.0, 1), "line 3"), "{mark}");
    }
}

#[test]
fn a_discharge_is_never_a_speed() {
    for heading in ["discharge", "Q", "flow", "flow (m3/s)", "01_00060_00003", "Abfluss", "x [l/s]"]
    {
        assert_refused(&format!("date,{heading}\n2024-01-01,2\n2024-01-02,3"), &[], "site.rating");
    }
    assert_refused("Daily discharge\ndate,value\n2024-01-01,2\n2024-01-02,3", &[], "site.rating");
    assert_refused(",Elk\n2024-01-01,200\n2024-01-02,300", &[], "site.rating");
    assert_refused("date,discharge\n2024-01-01,2\n2024-01-02,3", &[("unit", "m/s")], "site.unit");
    assert_refused("date,stage (m)\n2024-01-01,2\n2024-01-02,3", &[], "no column");
    assert_mean(",Elk\n2024-01-01,200\n2024-01-02,300", &[RATED, ("unit", "cfs")], 25.0 * CFS, 0);
    let both = "date,discharge,speed\n2024-01-01,30,1\n2024-01-02,30,1";
    assert_mean(both, &[], 1.0, 0);
    assert_mean(both, &[RATED], 3.0, 0);
}

#[test]
fn usgs_files_give_the_mean_discharge_of_one_gauge() {
    let rdb = "# USGS\n\
        agency_cd\tsite_no\tdatetime\t1_00060_00001\t2_00060_00003\t2_00060_00003_cd\n\
        5s\t15s\t20d\t14n\t14n\t10s\nUSGS\t0101\t2024-01-01\t900\t100\tA\n\
        USGS\t0101\t2024-01-02\t900\t100\tA:e\nUSGS\t0101\t2024-01-03\t\tIce\tP\n#\n\
        agency_cd\tsite_no\tdatetime\t3_00060_00003\t3_00060_00003_cd\n5s\t15s\t20d\t14n\t10s\n\
        USGS\t0202\t2024-01-01\t500\tA\nUSGS\t0202\t2024-01-02\t500\tA";
    assert!(warns(&assert_mean(rdb, &[RATED], 10.0 * CFS, 1), "not 0202"));
    assert_mean(rdb, &[RATED, ("series", "202")], 50.0 * CFS, 0);
    let aligned =
        rdb.replace("datetime\t3_", "datetime\t4_00060_00001\t3_").replace("\t500", "\t9\t500");
    assert_mean(&aligned, &[RATED, ("series", "202")], 50.0 * CFS, 0);
    assert_refused(rdb, &[RATED, ("series", "303")], "0202 00060");

    let long = "monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure\n\
        USGS-1,00010,00003,2024-01-01,4,degC\nUSGS-1,00060,00003,2024-01-01,100,ft^3/s\n\
        USGS-1,00010,00003,2024-01-02,5,degC\nUSGS-1,00060,00003,2024-01-02,300,ft^3/s";
    assert_mean(long, &[RATED], 20.0 * CFS, 0);
    assert_refused(
        &long.replace("00060", "00065").replace("ft^3/s", "ft"),
        &[RATED],
        "known as a flow",
    );

    let json = r#"{"value": {"timeSeries": [{"variable": {"variableCode": [{"value": "72255"}]},
        "values": [{"value": [{"value": "5", "dateTime": "2024-01-01T00:00:00.000-05:00"},
        {"value": "-999999", "dateTime": "2024-01-01T00:15:00.000-05:00"}]}]}]}}"#;
    assert_mean(json, &[], 5.0 * 0.3048, 1);
}

#[test]
fn noaa_predictions_are_sines_in_their_own_unit() {
    let events = "Date_Time (LST/LDT), Event, Speed (knots)\n2026-01-01 12:00 AM, slack, -\n\
        2026-01-01 03:00 AM, flood, 2\n2026-01-01 06:00 AM, slack, -\n\
        2026-01-01 09:00 AM, ebb, -2\n\
        2026-01-01 12:00 PM, slack, -";
    assert_mean(events, &[], 4.0 / std::f64::consts::PI * 1852.0 / 3600.0, 0);
    let service = "Time, Depth, Velocity_Major, meanFloodDir, meanEbbDir, Bin\n\
        2026-01-01 00:00,7,-2,52,238,17\n2026-01-01 00:06,7,2,52,238,17";
    assert_refused(service, &[], "site.unit");
    assert_mean(service, &[("unit", "cm/s")], 0.02, 0);
}

#[test]
fn a_histogram_means_the_same_however_it_is_written() {
    for text in [
        "speed (m/s),share (%)\n0.5,25\n1.5,50\n2.5,25\n3.5,0",
        "0.5,0.25\n1.5,0.5\n2.5,0.25",
        "Velocity [cm/s];Hours\n50;10\n150;20\n250;10",
        "hours,speed\n2000,0.5\n4000,1.5\n2000,2.5",
        "speed,frequency\n0-1,25%\n1-2,50%\n2-3,25%",
        "from (m/s),to (m/s),count\n0,1,7\n1,2,14\n2,3,7",
        "exceedance (%),speed\n0,3\n50,1.5\n100,0",
    ] {
        let site = assert_mean(text, &[], 1.5, 0);
        assert!(site.summary.max_speed <= 3.0 && site.summary.covered_days.is_none(), "{text}");
    }
    assert!(warns(&assert_mean("speed,percent\n1,30\n2,30", &[], 1.5, 0), "add up to 60"));
    assert_refused("V,P\n1,0.2\n1.5,0.6\n2,1.4\n3,5", &[], "no record");
}

#[test]
fn dates_in_two_orders_are_settled_by_the_file_or_warned_of() {
    let months = |pattern: fn(i32, i32) -> String| {
        let rows = (0..24).map(|i| format!("{},1\n", pattern(2020 + i / 12, 1 + i % 12)));
        read(&format!("date,speed\n{}", rows.collect::<String>()), &[]).unwrap()
    };
    for site in [months(|y, m| format!("1/{m}/{y}")), months(|y, m| format!("{m}/1/{y}"))] {
        assert_relative_eq!(site.summary.covered_days.unwrap(), 731.0, epsilon = 1.0);
        assert_eq!(site.diagnostics, []);
    }
    assert!(warns(&assert_mean("date,speed\n1/2/2024,1\n1/3/2024,1", &[], 1.0, 0), "day first"));
}

#[test]
fn a_histograms_edges_and_its_hours_are_weighed_as_written() {
    assert_mean("speed (m/s),share (%)\n<0.5,10\n<1,20\n<1.5,30\n<2,40", &[], 1.25, 0);
    assert_mean("speed up to (m/s),share (%)\n0.5,10\n1,20\n1.5,30\n2,40", &[], 1.25, 0);
    assert_mean("speed (m/s),share (%)\n<0,0\n<1,50\n<2,100", &[], 1.0, 0);
    assert!(warns(&assert_mean("speed (m/s),share (%)\n0-1,50\n>1,50", &[], 0.75, 0), "open"));
    let part = assert_mean("speed (m/s),hours per year\n1.5,1000\n2,500", &[], 2500.0 / 8766.0, 0);
    assert!(warns(&part, "still water"));
    let seasons = "speed (m/s),wet (hours),dry (hours)\n1,0,4380\n2,4380,0";
    assert!(warns(&assert_mean(seasons, &[], 1.5, 0), "are added"));
    assert_mean(seasons, &[("columns", "share = dry")], 1.0, 0);
}

#[test]
fn a_record_may_change_its_step() {
    let days = (0..40).map(|day| format!("{},1\n", 24 * day));
    let hours = (0..240).map(|hour| format!("{},2\n", 960 + hour));
    let text = format!("time (h),speed (m/s)\n{}", days.chain(hours).collect::<String>());
    assert!(!warns(&assert_mean(&text, &[], 1.2, 0), "gap"));
}

#[test]
fn ordinary_records_are_read() {
    for text in [
        "date,time,speed\n2025-01-01,00:00,1\n,12:00,3\n2025-01-02,00:00,1\n,12:00,3",
        "date,speed (m/s)\n2025-01-01,1.0*\n2025-01-02,3.0 E",
        "Data;Velocidade (nós)\n01/01/2025;3,888\n13/01/2025;3,888",
        "Date,Valeur (en m/s),Statut\n2025-01-01,1,16\n2025-01-02,3,16",
        "date,parameter,value\n2025-01-01,velocity,1\n2025-01-02,velocity,3",
    ] {
        assert_mean(text, &[], 2.0, 0);
    }
    let buoy = "#YY MM DD hh mm WDIR WSPD\n#yr mo dy hr mn degT m/s\n2021 03 01 00 00 200 6\n\
        2021 03 01 01 00 201 7";
    assert_mean(buoy, &[("series", "WSPD")], 6.5, 0);
    assert_refused(buoy, &[], "site.columns");
    let unknown = "Tanggal;Muka air;Arus\n2025-01-01;4;100\n2025-01-02;5;300";
    let site = assert_mean(unknown, &[("columns", "speed = Arus (cm/s);time = 1")], 2.0, 0);
    assert_eq!(
        site.tables[0].1.to_string(),
        "record, 2 rows: speed from \"Arus\" in cm/s, \
     time from \"Tanggal\""
    );
}

#[test]
fn a_layout_that_is_not_known_is_refused() {
    assert_refused(r#"{"stream": ["2022-01-01", 1.6, "2022-01-02", 2.0]}"#, &[], "layout");
    assert_refused(
        r#"{"data": [{"name": "Discharge", "rows": [{"value": 2}]}]}"#,
        &[RATED],
        "layout",
    );
    let days: String = (1..=31).map(|day| format!(",Discharge{day}")).collect();
    assert_refused(&format!("month{days}\n2024-01-01{}", ",5".repeat(31)), &[RATED], "layout");
}

#[test]
fn gaugings_serve_as_a_rating_and_a_bare_unit_is_named() {
    let record = "date,discharge (m3/s)\n2022-03-01,10\n2022-03-02,10";
    let rated = |rating, mean| assert_mean(record, &[RATED, ("rated by", rating)], mean, 0);
    let of_ana = "Data;Cota;Vazao;VelMedia\n05/02/2020;145;;\n\
        04/12/2019;210;30,0;1,50\n12/09/2019;160;10,0;1,00";
    assert!(warns(&rated(of_ana, 1.0), "line 2"));
    rated("site_no\tchan_discharge\tchan_velocity\n1\t353.147\t2\n1\t900\t3", 0.6096);
    assert!(warns(
        &rated("Discharge (cfs),Velocity\n353.147,2\n900,3", 2.0),
        "\"Velocity\" has no unit"
    ));
}

#[test]
fn a_list_of_stations_is_no_histogram() {
    let rows = r#"[{"t": "2024-01-01", "q": 2}, {"t": "2024-01-02", "q": 4}]"#;
    let nested = format!(r#"{{"data": [{{"height": 12, "count": 2, "readings": {rows}}}]}}"#);
    assert_refused(&nested, &[RATED], "layout");
    assert!(read("name,parameter,count\nupper,1001,4\nlower,1003,7\n", &[RATED]).is_err());
    assert_mean("station,Q (m3/s),count\n7,10,1\n7,30,1\n", &[RATED], 2.0, 0);
}

#[test]
fn the_wind_and_a_days_maximum_are_no_flow_in_any_language() {
    let record = |heading: &str| format!("date,{heading}\n2024-03-13,1\n2024-03-14,3");
    for heading in [
        "Velocidade do vento (m/s)",
        "Kecepatan angin (m/s)",
        "Viteza vântului (m/s)",
        "gust (m/s)",
        "max speed (m/s)",
        "max_speed",
        "Velocidade máxima (m/s)",
        "boat speed (kn)",
    ] {
        assert_refused(&record(heading), &[], "no column is headed as a speed");
    }
    assert_mean(&record("Velocidade do vento (m/s)"), &[("in air", "")], 2.0, 0);
    let both =
        "data,Velocidade máxima (m/s),Velocidade média (m/s)\n2024-03-13,5,1\n2024-03-14,7,3";
    assert_mean(both, &[], 2.0, 0);
    assert_mean("tanggal,Debit (m3/det)\n2024-03-13,10\n2024-03-14,30", &[RATED], 2.0, 0);
}

#[test]
fn what_stands_beside_a_table_says_what_it_holds() {
    let rows = r#""data": [{"t": "2024-03-13", "v": 3.6}, {"t": "2024-03-14", "v": 7.2}]"#;
    for beside in [r#""unit": "km/h""#, r#""data_units": {"t": "iso8601", "v": "km/h"}"#] {
        assert_mean(&format!("{{{beside}, {rows}}}"), &[], 1.5, 0);
    }
    let level = read(&format!(r#"{{"parameter": "water level", {rows}}}"#), &[]).unwrap();
    assert!(warns(&level, "speaks of a level"));
    let wind = "Wind at the bridge\ndate,speed (m/s)\n2024-03-13,1\n2024-03-14,3";
    assert!(warns(&read(wind, &[]).unwrap(), "speaks of the wind"));
    assert!(!warns(&read(wind, &[("columns", "speed = 2")]).unwrap(), "speaks of"));
}

#[test]
fn a_histogram_of_something_else_is_no_flow() {
    for heading in ["level (m)", "wind speed", "temperature", "height"] {
        let text = format!("{heading},share (%)\n1,20\n2,50\n3,30");
        assert_refused(&text, &[], "no column is headed as a speed");
    }
    assert_refused("from (m),to (m),share (%)\n0,1,20\n1,2,80", &[], "no column is headed");
    assert_mean("tide speed (m/s),share (%)\n0-2,50\n2-4,50", &[], 2.0, 0);
}
