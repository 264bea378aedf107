//! The many characters that keyboards and word processors give, as the few that the lexer reads.

/// Unicode's full-width forms, which East Asian keyboards give, are ASCII shifted by this much.
const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

/// The character that a typed one stands for. It is never a control character.
pub fn plain_character(typed: char) -> char {
    match typed {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '≦' | '⩽' => '≤',
        '≧' | '⩾' => '≥',
        '¬' => '!',
        '𝜋' | 'Π' => 'π',
        '𝑥' => 'x',
        '𝑦' => 'y',
        '𝑡' => 't',
        '𝑒' | 'ℯ' => 'e',
        // Pasted text brings invisible characters: the zero-width space, MathML's function
        // application and invisible times, and the byte order mark.
        '\u{200b}' | '\u{2061}' | '\u{2062}' | '\u{feff}' => ' ',
        '！'..='～' => char::from((u32::from(typed) - FULL_WIDTH_OFFSET) as u8),
        _ if typed.is_whitespace() => ' ',
        _ if typed.is_control() => char::REPLACEMENT_CHARACTER,
        _ => typed,
    }
}

/// The character on the line, if `character` is its superscript form.
pub fn from_superscript(character: char) -> Option<char> {
    translate(character, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁽⁾ˣʸᵗ", "0123456789-+()xyt")
}

/// The digit on the line, if `character` is its subscript form.
pub fn from_subscript(character: char) -> Option<char> {
    translate(character, "₀₁₂₃₄₅₆₇₈₉", "0123456789")
}

fn translate(character: char, from: &str, to: &str) -> Option<char> {
    let index = from.chars().position(|listed| listed == character)?;
    to.chars().nth(index)
}

/// π is a token of its own, and no part of a word.
pub fn is_letter(character: char) -> bool {
    character.is_alphabetic() && character != 'π' && from_superscript(character).is_none()
}

pub fn continues_word(character: char) -> bool {
    is_letter(character)
        || character.is_ascii_digit()
        || character == '_'
        || from_subscript(character).is_some()
}

/// The Greek letters that LaTeX has a name for, each with its other forms.
const GREEK_LETTERS: &str = "α:alpha β:beta γ:gamma δ:delta εϵ:epsilon ζ:zeta η:eta θϑ:theta ι:iota \
    κ:kappa λ:lambda μµ:mu ν:nu ξ:xi ρϱ:rho σ:sigma τ:tau υ:upsilon φϕ:phi χ:chi ψ:psi ω:omega \
    Γ:Gamma Δ:Delta Θ:Theta Λ:Lambda Ξ:Xi Σ:Sigma Φ:Phi Ψ:Psi Ω:Omega";

fn greek_letters() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK_LETTERS.split(' ').filter_map(|entry| entry.split_once(':'))
}

pub fn name_of_greek_letter(character: char) -> Option<&'static str> {
    if character.is_ascii() {
        return None;
    }
    let (_, name) = greek_letters().find(|(forms, _)| forms.contains(character))?;
    Some(name)
}

pub fn is_name_of_greek_letter(word: &str) -> bool {
    greek_letters().any(|(_, name)| name == word)
}
