//! Keys whose value is one of a few words.

/// An enum that a design file spells as a word.
pub(crate) trait Choice: Copy + 'static {
    /// Every variant, in the order of [`Self::NAMES`].
    const ALL: &'static [Self];
    /// The words, as the design file has them.
    const NAMES: &'static [&'static str];

    /// This variant's word.
    fn name(self) -> &'static str;
}

/// Declares a [`Choice`] that also prints and serialises as its word.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        pub(crate) enum $name {
            $(#[serde(rename = $word)] $variant),+
        }

        impl $crate::input::spec::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const NAMES: &'static [&'static str] = &[$($word),+];

            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::input::spec::Choice::name(*self))
            }
        }
    };
}

pub(super) use choice;
