//! Turns text into glyphs. The bundled faces cover Latin, Greek and Cyrillic; for other scripts
//! the system's fonts are searched.

use std::{
    collections::BTreeMap,
    ops::Range,
    sync::{LazyLock, Mutex, PoisonError},
};

use rustybuzz::{Face, UnicodeBuffer, ttf_parser};

use super::{Style, point};
use crate::network::Point;

pub struct Typeface {
    pub bytes: &'static [u8],
    /// Its place in a collection of fonts.
    pub index: u32,
    pub face: Face<'static>,
}

/// Glyphs of one typeface. Lengths are in ems.
pub struct Run<'a> {
    pub typeface: &'static Typeface,
    pub text: &'a str,
    pub glyphs: Vec<Glyph>,
}

pub struct Glyph {
    pub id: u16,
    /// The bytes of the run's text that it stands for.
    pub letters: Range<usize>,
    pub advance: f64,
    /// With y upward.
    pub offset: Point,
}

static BUNDLED: LazyLock<[Typeface; 2]> = LazyLock::new(|| {
    [epaint_default_fonts::UBUNTU_LIGHT, epaint_default_fonts::HACK_REGULAR]
        .map(|bytes| Typeface::new(bytes, 0).expect("the bundled fonts are sound"))
});

/// Loaded at the first letter that needs them, and kept until the program ends.
static SYSTEM: LazyLock<Mutex<SystemFonts>> = LazyLock::new(|| {
    let mut database = fontdb::Database::new();
    database.load_system_fonts();
    Mutex::new(SystemFonts { database, loaded: Vec::new(), by_letter: BTreeMap::new() })
});

struct SystemFonts {
    database: fontdb::Database,
    loaded: Vec<&'static Typeface>,
    by_letter: BTreeMap<char, Option<&'static Typeface>>,
}

impl Typeface {
    fn new(bytes: &'static [u8], index: u32) -> Option<Self> {
        Some(Self { bytes, index, face: Face::from_slice(bytes, index)? })
    }

    fn has(&self, letter: char) -> bool {
        self.face.glyph_index(letter).is_some()
    }

    fn for_letter(letter: char) -> &'static Self {
        let system = || SYSTEM.lock().unwrap_or_else(PoisonError::into_inner).find(letter);
        BUNDLED.iter().find(|each| each.has(letter)).or_else(system).unwrap_or(&BUNDLED[0])
    }
}

impl SystemFonts {
    fn find(&mut self, letter: char) -> Option<&'static Typeface> {
        if let Some(&known) = self.by_letter.get(&letter) {
            return known;
        }
        let loaded = self.loaded.iter().copied().find(|each| each.has(letter));
        let found = loaded.or_else(|| self.load(letter));
        self.by_letter.insert(letter, found);
        found
    }

    /// The plainest face that has an outline for the letter, and lets itself be embedded.
    fn load(&mut self, letter: char) -> Option<&'static Typeface> {
        let mut faces: Vec<_> = self.database.faces().collect();
        faces.sort_by_key(|face| {
            let name = &face.post_script_name;
            let is_fancy = face.style != fontdb::Style::Normal || face.monospaced;
            (is_fancy, face.weight.0.abs_diff(400), !name.contains("Sans"), name)
        });
        let copy_if_fit = |bytes: &[u8], index| {
            let face = ttf_parser::Face::parse(bytes, index).ok()?;
            face.glyph_bounding_box(face.glyph_index(letter)?)?;
            let is_free = face.permissions() != Some(ttf_parser::Permissions::Restricted);
            is_free.then(|| Typeface::new(bytes.to_vec().leak(), index))?
        };
        let found =
            faces.iter().find_map(|it| self.database.with_face_data(it.id, copy_if_fit)?)?;
        self.loaded.push(Box::leak(Box::new(found)));
        self.loaded.last().copied()
    }
}

pub fn runs(text: &str) -> Vec<Run<'_>> {
    let mut stretches: Vec<(&'static Typeface, Range<usize>)> = Vec::new();
    for (at, letter) in text.char_indices() {
        let end = at + letter.len_utf8();
        match stretches.last_mut() {
            // Spaces stay in their run, so that right-to-left words keep their order, and so do
            // combining accents, which the shaper joins to their letters.
            Some((typeface, range))
                if matches!(letter, ' ' | '\u{300}'..='\u{36f}')
                    || std::ptr::eq(*typeface, Typeface::for_letter(letter)) =>
            {
                range.end = end;
            }
            _ => stretches.push((Typeface::for_letter(letter), at..end)),
        }
    }
    stretches.into_iter().map(|(typeface, range)| shaped(typeface, &text[range])).collect()
}

fn shaped<'a>(typeface: &'static Typeface, text: &'a str) -> Run<'a> {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    let output = rustybuzz::shape(&typeface.face, &[], buffer);
    let ems = |units: i32| f64::from(units) / f64::from(typeface.face.units_per_em());
    let mut starts: Vec<usize> =
        output.glyph_infos().iter().map(|it| it.cluster as usize).collect();
    starts.sort_unstable();
    let glyphs = output.glyph_infos().iter().zip(output.glyph_positions()).map(|(info, place)| {
        let start = info.cluster as usize;
        let next = starts.get(starts.partition_point(|&other| other <= start));
        Glyph {
            id: info.glyph_id as u16,
            letters: start..next.copied().unwrap_or(text.len()),
            advance: ems(place.x_advance),
            offset: point(ems(place.x_offset), ems(place.y_offset)),
        }
    });
    Run { typeface, text, glyphs: glyphs.collect() }
}

impl Run<'_> {
    pub fn width_ems(&self) -> f64 {
        self.glyphs.iter().map(|glyph| glyph.advance).sum()
    }
}

pub fn width_ems(text: &str) -> f64 {
    runs(&one_line(text)).iter().map(Run::width_ems).sum()
}

pub fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Breaks text into lines at spaces, and within a word that is wider than a line.
pub fn wrapped(text: &str, style: Style, width: f64) -> Vec<String> {
    let text = one_line(text);
    if style.width(&text) <= width {
        return vec![text];
    }
    let (mut lines, mut used) = (Vec::<String>::new(), f64::INFINITY);
    let mut put = |piece: &str| {
        let needed = style.width(piece.trim_end());
        match lines.last_mut() {
            Some(line) if used + needed <= width => line.push_str(piece),
            _ => {
                lines.push(piece.to_owned());
                used = 0.0;
            }
        }
        used += style.width(piece);
    };
    for word in text.split_inclusive(' ') {
        if style.width(word) <= width {
            put(word);
        } else {
            word.split_inclusive(|_| true).for_each(&mut put);
        }
    }
    lines
}

/// At most so many lines, ending in an ellipsis if there was more.
pub fn shortened(text: &str, style: Style, width: f64, most_lines: usize) -> Vec<String> {
    let mut lines = wrapped(text, style, width - style.size);
    if lines.len() > most_lines {
        lines.truncate(most_lines);
        lines[most_lines - 1].push('…');
    }
    lines
}
