//! The sections that are compiled in, and the ways in which people spell their names.

/// A table of ordinates from profiles/.
pub(super) struct Profile {
    pub(super) name: &'static str,
    /// What [`key`] makes of every spelling of the name.
    pub(super) key: &'static str,
    pub(super) ordinates: &'static str,
}

macro_rules! profile {
    ($name:literal, $key:literal) => {
        Profile {
            name: $name,
            key: $key,
            ordinates: include_str!(concat!("../../../profiles/", $key, ".dat")),
        }
    };
}

pub(super) const PROFILES: &[Profile] = &[
    profile!("Göttingen 222", "goe222"),
    profile!("Göttingen 256", "goe256"),
    profile!("Göttingen 289", "goe289"),
    profile!("Göttingen 358", "goe358"),
    profile!("Göttingen 364", "goe364"),
    profile!("Göttingen 381", "goe381"),
    profile!("Göttingen 383", "goe383"),
    profile!("Göttingen 387", "goe387"),
    profile!("Göttingen 398", "goe398"),
    profile!("Göttingen 410", "goe410"),
    profile!("Göttingen 417a", "goe417a"),
    profile!("Göttingen 420", "goe420"),
    profile!("Göttingen 421", "goe421"),
    profile!("Göttingen 423", "goe423"),
    profile!("Göttingen 429", "goe429"),
    profile!("Göttingen 436", "goe436"),
    profile!("Göttingen 449", "goe449"),
    profile!("Göttingen 490", "goe490"),
    profile!("Göttingen 508", "goe508"),
    profile!("Göttingen 532", "goe532"),
    profile!("Göttingen 535", "goe535"),
    profile!("Göttingen 549", "goe549"),
    profile!("Göttingen 593", "goe593"),
    profile!("Göttingen 622", "goe622"),
    profile!("Göttingen 623", "goe623"),
    profile!("Göttingen 624", "goe624"),
    profile!("Göttingen 625", "goe625"),
    profile!("Göttingen 682", "goe682"),
    profile!("Göttingen 795", "goe795"),
    profile!("Göttingen 796", "goe796"),
    profile!("Göttingen 797", "goe797"),
    profile!("Göttingen 798", "goe798"),
    profile!("Göttingen 801", "goe801"),
    profile!("Göttingen 804", "goe804"),
    profile!("Clark Y", "clarky"),
    profile!("E387", "e387"),
    profile!("FX 63-137", "fx63137"),
    profile!("S809", "s809"),
    profile!("S814", "s814"),
    profile!("S822", "s822"),
    profile!("S826", "s826"),
    profile!("S1223", "s1223"),
    profile!("SD7003", "sd7003"),
    profile!("SD7062", "sd7062"),
    profile!("SG6043", "sg6043"),
];

/// Longer spellings come before their own beginnings.
const FAMILIES: [(&str, &str); 12] = [
    ("goettingen", "goe"),
    ("gottingen", "goe"),
    ("gottinger", "goe"),
    ("goe", "goe"),
    ("got", "goe"),
    ("go", "goe"),
    ("eppler", "e"),
    ("wortmann", "fx"),
    ("nrel", "s"),
    ("seligdonovan", "sd"),
    ("seliggiguere", "sg"),
    ("selig", "s"),
];

/// A name in lower case, with plain hyphens and spaces, and without the words around it.
pub(super) fn plain(name: &str) -> String {
    let lower = name
        .to_lowercase()
        .replace(['\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}', '\u{2212}'], "-");
    let words = lower
        .split_whitespace()
        .filter(|word| !["airfoil", "aerofoil", "hydrofoil", "profile"].contains(word));
    // airfoiltools writes "NREL's S809" and "s809-nr".
    let name = words.collect::<Vec<_>>().join(" ").replace("nrel's", "nrel");
    name.trim_end_matches("-il").trim_end_matches("-nr").to_owned()
}

/// A name with nothing but its letters and digits, and its family's usual prefix.
pub(super) fn key(name: &str) -> String {
    let letters = plain(name).replace(['ö', 'ø'], "o").replace('è', "e");
    let letters: String = letters.chars().filter(char::is_ascii_alphanumeric).collect();
    FAMILIES
        .iter()
        .find_map(|(long, short)| {
            let rest = letters.strip_prefix(long)?;
            Some(format!("{short}{}", rest.strip_prefix(short).unwrap_or(rest)))
        })
        .unwrap_or(letters)
}

/// Up to three names that a mistyped one may have meant, nearest first.
pub(super) fn nearest(name: &str) -> Vec<String> {
    let key = key(name);
    let number = key.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let naca = (4..=6).contains(&number.len()).then(|| format!("naca{number}"));
    let known =
        PROFILES.iter().map(|profile| profile.key.to_owned()).chain(naca).chain(["circle".into()]);
    let distance = |known: &str| match known.trim_start_matches(|c: char| c.is_ascii_alphabetic()) {
        digits if digits == key && !digits.is_empty() => 1,
        _ if key.len() > 40 => usize::MAX,
        _ => strsim::damerau_levenshtein(&key, known),
    };
    let mut near: Vec<(usize, String)> = known.map(|known| (distance(&known), known)).collect();
    near.sort_by_key(|(distance, _)| *distance);
    let least = near[0].0.min(2);
    near.into_iter()
        .take_while(|(distance, _)| *distance <= least)
        .take(3)
        .map(|(_, known)| known)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_share_a_key() {
        for spelling in [
            "Göttingen 449",
            "GOE 449 AIRFOIL",
            "Goettingen-449",
            "Gö 449",
            "Go\u{308}ttingen 449",
            "goe449-il",
        ] {
            assert_eq!(key(spelling), "goe449", "{spelling}");
        }
        assert_eq!(
            [key("Eppler 387"), key("Eppler E387"), key("CLARK-Y")],
            ["e387", "e387", "clarky"]
        );
        assert_eq!(["NREL S809", "NREL's S809 Airfoil", "s809-nr"].map(key), ["s809"; 3]);
        assert_eq!(key("Wortmann FX 63-137"), "fx63137");
        assert!(PROFILES.iter().all(|profile| key(profile.name) == profile.key));
    }

    #[test]
    fn near_misses_are_suggested() {
        assert_eq!(nearest("nacca4415"), ["naca4415"]);
        assert_eq!(nearest("449"), ["goe449"]);
        assert_eq!(nearest("clarcky"), ["clarky"]);
        assert!(nearest("wing").is_empty());
    }
}
