//! The names of a setup's `define`, which may use each other in any order.

use super::characters::{continues_word, is_letter, plain_character};
use super::lexer::tokenize;
use super::names::Names;
use super::tokens::Token;
use super::words::Word;
use crate::error::{Error, Result, excerpt};
use std::collections::BTreeMap;

/// A circle of more names is quoted in part.
const MOST_QUOTED_NAMES: usize = 8;

#[derive(Clone)]
pub struct Definitions {
    pub names: Names,
    /// One for each defined name.
    entries: Vec<Definition>,
}

#[derive(Clone)]
struct Definition {
    formula: String,
    /// Whether a coordinate or t is in it, or in a name that it uses.
    varies: bool,
    /// Whether a comparison or a step is, likewise.
    has_condition: bool,
}

impl Definitions {
    /// It takes any names and formulas, so that one formula can be read while another is faulty.
    pub fn new(axes: usize, formulas: &BTreeMap<String, String>) -> Self {
        let mut names = Names { axes, defined: Vec::new(), keys: Vec::new() };
        let mut entries = Vec::new();
        for (name, formula) in formulas {
            let plain: Vec<char> = name.trim().chars().map(plain_character).collect();
            names.defined.push(name.clone());
            names.keys.push(Word::new(&plain).text);
            entries.push(Definition {
                formula: formula.clone(),
                varies: false,
                has_condition: false,
            });
        }
        let mut definitions = Self { names, entries };
        definitions.classify();
        definitions
    }

    fn classify(&mut self) {
        let tokens: Vec<Vec<Token>> =
            (0..self.len()).map(|index| self.tokens(index).unwrap_or_default()).collect();
        for index in sort(&tokens) {
            let varies = tokens[index].iter().any(|&token| self.token_varies(token));
            let has_condition = tokens[index]
                .iter()
                .any(|&token| self.token_is_condition(token) || token.is_step());
            self.entries[index].varies = varies;
            self.entries[index].has_condition = has_condition;
        }
    }

    /// All indices, each after those of the names that it uses. Faulty names and circles are refused.
    pub fn in_order(&self) -> Result<Vec<usize>> {
        for index in 0..self.len() {
            self.check_name(index).map_err(|error| error.in_field(self.path(index)))?;
        }
        let tokens: Vec<_> =
            (0..self.len()).map(|index| self.tokens(index)).collect::<Result<_>>()?;
        let order = sort(&tokens);
        if order.len() < self.len() {
            return Err(self.circle_error(&tokens, &order));
        }
        Ok(order)
    }

    fn tokens(&self, index: usize) -> Result<Vec<Token>> {
        match tokenize(self.formula(index), &self.names) {
            Ok(tokens) => Ok(tokens.iter().map(|spanned| spanned.token).collect()),
            Err(error) => Err(error.in_field(self.path(index))),
        }
    }

    fn check_name(&self, index: usize) -> Result<()> {
        let name = excerpt(self.name(index));
        let key = &self.names.keys[index];
        let cause = if key == "π" || self.names.built_in(key).is_some() {
            format!("\"{name}\" has a meaning in every formula; choose another name")
        } else if key.contains('(') {
            format!(
                "\"{name}\" is no name; a definition takes no arguments, but may use {} and t",
                self.names.coordinates().join(", ")
            )
        } else if !key.starts_with(is_letter) || !key.chars().all(continues_word) {
            format!("\"{name}\" is no name; it must be a letter, and then letters, digits or _")
        } else if let Some(first) = self.names.index_of(key).filter(|&first| first != index) {
            format!("\"{name}\" and \"{}\" spell one name; keep one", excerpt(self.name(first)))
        } else {
            return Ok(());
        };
        Err(Error::new(cause))
    }

    /// Each name that could not be `sorted` uses another such, so following them must come round.
    fn circle_error(&self, tokens: &[Vec<Token>], sorted: &[usize]) -> Error {
        let is_unsorted = |index: &usize| !sorted.contains(index);
        let mut path = Vec::new();
        let mut next = (0..self.len()).find(is_unsorted);
        while let Some(index) = next.filter(|index| !path.contains(index)) {
            path.push(index);
            next = uses(&tokens[index]).find(is_unsorted);
        }
        let first = next.expect("an unsorted name uses another");
        let circle = path.iter().skip_while(|&&index| index != first);
        let mut names: Vec<String> = circle.map(|&index| excerpt(self.name(index))).collect();
        if names.len() > MOST_QUOTED_NAMES {
            names.splice(MOST_QUOTED_NAMES - 1..names.len() - 1, ["…".to_owned()]);
        }
        let cause = format!(
            "the definition is circular: {} → {}; a name cannot use itself",
            names.join(" → "),
            names[0]
        );
        Error::new(cause).in_field(self.path(first))
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn name(&self, index: usize) -> &str {
        &self.names.defined[index]
    }

    pub fn formula(&self, index: usize) -> &str {
        &self.entries[index].formula
    }

    /// Its place in the setup.
    pub fn path(&self, index: usize) -> String {
        format!("define.{}", excerpt(self.name(index)))
    }

    pub(super) fn token_varies(&self, token: Token) -> bool {
        match token {
            Token::Defined(index) => self.entries[index].varies,
            _ => matches!(token, Token::Variable(_)),
        }
    }

    /// Whether the token shows that there is a condition around it, or in it.
    pub(super) fn token_is_condition(&self, token: Token) -> bool {
        match token {
            Token::Defined(index) => self.entries[index].has_condition,
            Token::Function(function) => function.is_condition(),
            _ => matches!(token, Token::Relation(_) | Token::Symbol('!')),
        }
    }
}

fn uses(tokens: &[Token]) -> impl Iterator<Item = usize> {
    tokens.iter().filter_map(|token| match token {
        Token::Defined(index) => Some(*index),
        _ => None,
    })
}

/// Kahn's topological sort of the definitions with these tokens. It leaves out those that lie on a
/// circle, or lead to one.
fn sort(tokens: &[Vec<Token>]) -> Vec<usize> {
    let mut users = vec![Vec::new(); tokens.len()];
    let mut awaited = vec![0; tokens.len()];
    for (user, own_tokens) in tokens.iter().enumerate() {
        for used in uses(own_tokens) {
            users[used].push(user);
            awaited[user] += 1;
        }
    }
    let mut ready: Vec<usize> = (0..tokens.len()).filter(|&index| awaited[index] == 0).collect();
    let mut order = Vec::new();
    while let Some(index) = ready.pop() {
        order.push(index);
        for &user in &users[index] {
            awaited[user] -= 1;
            if awaited[user] == 0 {
                ready.push(user);
            }
        }
    }
    order
}
