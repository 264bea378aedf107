//! Capitals that are read as x, y, z, t or e, but may be meant as constants, like the period in `t/T`.

use super::characters::plain_character;
use super::lexer::tokenize;
use super::names::Names;
use super::tokens::Token;
use std::collections::BTreeMap;

/// How the formulas of a setup write these letters.
#[derive(Clone, Default)]
pub struct Capitals {
    /// For each letter as it was typed, the first field that has it.
    first_field_with: BTreeMap<char, String>,
}

impl Capitals {
    pub fn note(&mut self, field: &str, text: &str, names: &Names) {
        let Ok(tokens) = tokenize(text, names) else { return };
        let typed: Vec<char> = text.chars().map(plain_character).collect();
        for pair in tokens.windows(2) {
            let start = pair[0].span.start;
            let counts = match pair[0].token {
                Token::Variable(_) => true,
                // Mathematica's `E^x` and JavaScript's `Math.E` leave no doubt.
                Token::E => {
                    pair[1].token != Token::Symbol('^') && typed[..start].last() != Some(&'.')
                }
                _ => false,
            };
            if counts {
                self.first_field_with.entry(typed[start]).or_insert_with(|| field.into());
            }
        }
    }

    /// A sentence for each capital that stands among small letters, with its field.
    pub fn doubts(&self) -> Vec<(&str, String)> {
        let mut doubts = Vec::new();
        for (capital, rivals, meaning) in [
            ('X', "x", "the coordinate x"),
            ('Y', "y", "the coordinate y"),
            ('Z', "xyz", "the coordinate z"),
            ('T', "xyzt", "the time t"),
            ('E', "xyzte", "Euler's number e"),
        ] {
            let has_rival = rivals.chars().any(|rival| self.first_field_with.contains_key(&rival));
            if let Some(field) = self.first_field_with.get(&capital)
                && has_rival
            {
                let small = capital.to_ascii_lowercase();
                let doubt = format!(
                    "{capital} is read as {meaning}. If it is a constant of yours, define \
                     {capital}, and otherwise write {small}"
                );
                doubts.push((field.as_str(), doubt));
            }
        }
        doubts
    }
}
