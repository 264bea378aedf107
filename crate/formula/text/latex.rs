//! LaTeX's commands, rewritten in place as plain characters, so that every span still fits the text.

/// It follows a character that stands for a longer command, and belongs to the same token.
pub const FILLER: char = '\u{1}';
/// What stands for `\frac`.
pub const FRACTION: char = '\u{2}';

/// Each character, with the commands that stand for it.
const SYMBOLS: [(char, &str); 19] = [
    (FRACTION, "frac dfrac tfrac cfrac"),
    ('√', "sqrt"),
    ('π', "pi"),
    ('*', "cdot times ast"),
    ('/', "div"),
    ('<', "lt"),
    ('>', "gt"),
    ('≤', "le leq leqslant"),
    ('≥', "ge geq geqslant"),
    ('≠', "ne neq"),
    ('∧', "land wedge"),
    ('∨', "lor vee"),
    ('!', "lnot neg"),
    ('|', "vert lvert rvert"),
    ('⌊', "lfloor"),
    ('⌋', "rfloor"),
    ('⌈', "lceil"),
    ('⌉', "rceil"),
    // Spaces, and the sizes of what follows.
    (
        ' ',
        "quad qquad displaystyle textstyle rm left right big Big bigg Bigg bigl Bigl biggl Biggl \
         bigr Bigr biggr Biggr",
    ),
];

/// They set the font of the name in their braces.
const FONTS: [&str; 5] = ["mathrm", "operatorname", "text", "textrm", "mathit"];

pub fn rewrite(text: &mut [char]) {
    remove_dollars(text);
    let is_latex = text.contains(&'\\');
    for index in 0..text.len() {
        match text[index..] {
            ['\\', ',' | ';' | ':' | '!', ..] => text[index..index + 2].fill(' '),
            ['\\', ..] => rewrite_command(&mut text[index..]),
            ['_', '{', ..] => replace_braces(&mut text[index + 1..], FILLER),
            // It is a space after a value, and MATLAB's "not" elsewhere.
            ['~', next, ..] if is_latex && next != '=' && ends_in_value(&text[..index]) => {
                text[index] = ' '
            }
            _ => {}
        }
    }
}

fn ends_in_value(text: &[char]) -> bool {
    let last = text.iter().rev().find(|&&last| last != ' ' && last != FILLER);
    last.is_some_and(|&last| last.is_alphanumeric() || ")]}".contains(last))
}

/// Removes the dollar signs of `$x$` and `$$x$$`.
fn remove_dollars(text: &mut [char]) {
    let is_content = |character: &char| !matches!(character, ' ' | '$');
    let first = text.iter().position(is_content);
    let last = text.iter().rposition(is_content);
    if let (Some(first), Some(last)) = (first, last)
        && text[..first].contains(&'$')
        && text[last..].contains(&'$')
    {
        text[..first].fill(' ');
        text[last + 1..].fill(' ');
    }
}

/// `text` begins with a backslash. A command such as `\sin` or `\theta` is a name once that is gone.
fn rewrite_command(text: &mut [char]) {
    let name: String = text[1..].iter().take_while(|next| next.is_ascii_alphabetic()).collect();
    let end = 1 + name.len();
    text[0] = ' ';
    if let Some(symbol) = symbol_of(&name) {
        text[0] = symbol;
        text[1..end].fill(if symbol == ' ' { ' ' } else { FILLER });
    } else if FONTS.contains(&name.as_str()) {
        text[..end].fill(' ');
        replace_braces(&mut text[end..], ' ');
    } else if ["varphi", "vartheta", "varepsilon", "varrho"].contains(&name.as_str()) {
        // What is left is the letter's usual name.
        text[..r"\var".len()].fill(' ');
    }
}

/// Whether it is one of those that are rewritten here.
pub fn is_command(name: &str) -> bool {
    symbol_of(name).is_some() || FONTS.contains(&name)
}

fn symbol_of(command: &str) -> Option<char> {
    let has_command = |commands: &str| commands.split(' ').any(|listed| listed == command);
    SYMBOLS.iter().find(|(_, commands)| has_command(commands)).map(|&(symbol, _)| symbol)
}

/// Replaces the braces, if `text` begins with a pair that holds only a word.
fn replace_braces(text: &mut [char], replacement: char) {
    let ['{', inside @ ..] = text else { return };
    let length = inside.iter().take_while(|next| next.is_alphanumeric() || **next == ' ').count();
    if inside.get(length) == Some(&'}') {
        inside[length] = replacement;
        text[0] = replacement;
    }
}
