//! Compares words as people mean them: whatever the case, accents and punctuation.

use std::sync::Arc;

/// Lower case, without accents, with one space between words.
pub fn folded(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for letter in text.chars().flat_map(char::to_lowercase) {
        match plain(letter) {
            '\u{300}'..='\u{36f}' => {}
            'ß' => folded.push_str("ss"),
            letter if letter.is_alphanumeric() => folded.push(letter),
            _ if folded.is_empty() || folded.ends_with(' ') => {}
            _ => folded.push(' '),
        }
    }
    folded.truncate(folded.trim_end().len());
    folded
}

/// Folded and without spaces, so that `From Node`, `from_node` and `FromNode` are one.
pub fn squeezed(text: &str) -> String {
    folded(text).replace(' ', "")
}

/// Whether a squeezed word is in a list of such words, separated by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

/// A name on one line, with single spaces. `None` if nothing is left of it.
pub fn tidy(name: &str) -> Option<Arc<str>> {
    let words = name.split(|letter: char| letter.is_whitespace() || letter.is_control());
    let tidied = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    (!tidied.is_empty()).then(|| tidied.into())
}

fn plain(letter: char) -> char {
    match letter {
        'à'..='å' | 'ą' | 'ă' | 'ª' => 'a',
        'ç' | 'ć' | 'č' => 'c',
        'è'..='ë' | 'ę' | 'ě' => 'e',
        'ì'..='ï' => 'i',
        'ł' => 'l',
        'ñ' | 'ń' => 'n',
        'ò'..='ö' | 'ø' | 'º' => 'o',
        'ś' | 'š' => 's',
        'ù'..='ü' => 'u',
        'ý' | 'ÿ' => 'y',
        'ź' | 'ż' | 'ž' => 'z',
        other => other,
    }
}
