use super::*;

const SPEED: Field = Field::new(&["speed", "flow speed", "v"], Dimension::Speed)
    .vague(&["flow"])
    .but_not(&["shaft"]);

#[test]
fn units_are_found_wherever_they_stand() {
    for heading in [
        "Speed (km/h)",
        "speed[km/h]",
        "SPEED_km_h",
        "speed / km/h",
        "Flow-speed in km/h",
        "speed, kph",
        "Ｓｐｅｅｄ（ｋｍ／ｈ）",
        "Speed [km/h] (mean)",
        "Speed (km/h) at the gate",
        "Speed V (km/h)",
        "meanCartSpeed_kmh",
        "Flow (km/h)",
        "Pitot 2 (km/h)",
    ] {
        let fit = SPEED.fit(heading, "").expect(heading);
        assert!(fit.score >= weight::ENOUGH, "{heading}");
        assert_eq!(SPEED.convert(3.6, &fit.unit), Some(1.0), "{heading}");
    }
}

#[test]
fn other_quantities_do_not_fit() {
    for heading in [
        "speed_error",
        "speed error (m/s)",
        "Speed (std)",
        "Speed (max) (m/s)",
        "shaft speed",
        "± speed",
        "ΔV (m/s)",
        "flow",
        "Flow (l/s)",
        "V (V)",
        "Speed (rpm)",
        "time (ms)",
        "load (kN)",
        "",
    ] {
        assert!(SPEED.fit(heading, "").is_none_or(|fit| fit.score == 0), "{heading}");
    }
    let share = Field::new(&["c/D"], Dimension::Ratio);
    let fits = ["c/D", "Chord (c/D)", "c_over_D", "Cd"].map(|name| share.fit(name, "").is_some());
    assert_eq!(fits, [true, true, true, false]);
}
