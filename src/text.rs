//! What the planner reads: language, units and sentences that exist in both languages.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Portuguese,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    #[default]
    Metric,
    Imperial,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Locale {
    pub language: Language,
    pub units: Units,
}

pub const METRES_PER_MILE: f64 = 1609.344;
pub const METRES_PER_FOOT: f64 = 0.3048;

/// Formats in the locale's language. Both wordings stand at the call, so neither can be missing.
macro_rules! tr {
    ($locale:expr, $english:literal, $portuguese:literal $(, $($argument:tt)*)?) => {
        match $locale.language {
            $crate::text::Language::English => format!($english $(, $($argument)*)?),
            $crate::text::Language::Portuguese => format!($portuguese $(, $($argument)*)?),
        }
    };
}
pub(crate) use tr;

/// Makes a [`Message`], for code that does not know who will read it.
macro_rules! msg {
    ($english:literal, $portuguese:literal $(, $($argument:tt)*)?) => {
        $crate::text::Message::new(
            format!($english $(, $($argument)*)?),
            format!($portuguese $(, $($argument)*)?),
        )
    };
}
pub(crate) use msg;

/// A sentence in every language. It displays in English.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    english: String,
    portuguese: String,
}

impl Message {
    pub fn new(english: String, portuguese: String) -> Self {
        Self { english, portuguese }
    }

    /// For sentences whose parts need translating too.
    pub fn from_fn(write: impl Fn(Locale) -> String) -> Self {
        let written = |language| write(Locale { language, units: Units::Metric });
        Self::new(written(Language::English), written(Language::Portuguese))
    }

    pub fn text(&self, locale: Locale) -> &str {
        match locale.language {
            Language::English => &self.english,
            Language::Portuguese => &self.portuguese,
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.english)
    }
}

impl std::error::Error for Message {}

impl Locale {
    pub fn number(self, value: f64, decimals: usize) -> String {
        let text = format!("{value:.decimals$}");
        match self.language {
            Language::English => text,
            Language::Portuguese => text.replace('.', ","),
        }
    }

    /// "240 m", "25.1 km", "310 ft" or "15.6 mi".
    pub fn distance(self, metres: f64) -> String {
        let (value, decimals, unit) = match self.units {
            Units::Metric if metres.abs() < 999.5 => (metres, 0, "m"),
            Units::Metric => (metres / 1000.0, 1, "km"),
            Units::Imperial if metres.abs() < 999.5 * METRES_PER_FOOT => {
                (metres / METRES_PER_FOOT, 0, "ft")
            }
            Units::Imperial => (metres / METRES_PER_MILE, 1, "mi"),
        };
        format!("{} {unit}", self.number(value, decimals))
    }
}

/// "40 s", "12 min" or "1 h 52", the same in both languages.
pub fn duration(seconds: f64) -> String {
    let minutes = (seconds / 60.0).round() as u64;
    if seconds < 59.5 {
        format!("{seconds:.0} s")
    } else if minutes < 60 {
        format!("{minutes} min")
    } else {
        format!("{} h {:02}", minutes / 60, minutes % 60)
    }
}

/// The text with a capital first letter, for a name that opens a sentence.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_follow_the_locale() {
        let brazil = Locale { language: Language::Portuguese, units: Units::Metric };
        let america = Locale { language: Language::English, units: Units::Imperial };
        assert_eq!(brazil.distance(25_130.0), "25,1 km");
        assert_eq!(brazil.distance(999.7), "1,0 km");
        assert_eq!(america.distance(100.0), "328 ft");
        assert_eq!(america.distance(25_130.0), "15.6 mi");
        assert_eq!([40.0, 720.0, 6720.0].map(duration), ["40 s", "12 min", "1 h 52"]);
    }
}
