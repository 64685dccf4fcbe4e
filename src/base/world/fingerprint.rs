//! A name for all that a cached result depends on.

/// A 128-bit FNV-1a hash. Unlike the standard library's, it is the same in every build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint(pub(super) u128);

impl Fingerprint {
    /// The fingerprint of the source code that makes a result. Any change to that code gives a new
    /// key, so an old result is never read from the cache.
    pub(crate) const fn of_sources(mut sources: &[&str]) -> Self {
        let mut print = Self(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d)
            .with(env!("CARGO_PKG_VERSION").as_bytes());
        while let [source, rest @ ..] = sources {
            print = print.with(source.as_bytes());
            sources = rest;
        }
        print
    }

    pub(crate) const fn with(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            self.0 = (self.0 ^ *byte as u128).wrapping_mul((1 << 88) + 0x13b);
            bytes = rest;
        }
        self
    }

    pub(crate) fn with_numbers(self, numbers: &[f64]) -> Self {
        numbers.iter().fold(self, |print, number| print.with(&number.to_le_bytes()))
    }
}

impl std::fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}
