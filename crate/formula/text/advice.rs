//! What to write in place of an unknown name. No advice leads to another function than the one meant.

use super::names::{self, Names};
use super::words::{Sequel, defined_name_and_function, split};
use crate::message::{Phrases, Term, phrases};

/// Names of functions that people know from elsewhere, in lower case, with what to write.
const RECIPES: &[(&str, &str)] = &[
    ("sine", "did you mean sin(…)?"),
    ("cosine", "did you mean cos(…)?"),
    ("tangent tg", "did you mean tan(…)?"),
    ("absolute", "did you mean abs(…)?"),
    ("sinc", "write sin(a)/a, or sin(pi a)/(pi a) for that of NumPy and MATLAB"),
    ("sind cosd tand", "angles are in radians, so write as in sin(a pi/180)"),
    ("sinpi cospi", "write as in sin(pi a)"),
    ("sec", "write 1/cos(a)"),
    ("csc cosec", "write 1/sin(a)"),
    ("cot", "write 1/tan(a)"),
    ("csch", "write 1/sinh(a)"),
    ("coth", "write 1/tanh(a)"),
    ("erfc", "write 1 - erf(a)"),
    ("exp2", "write 2^a"),
    ("expm1", "write exp(a) - 1"),
    ("log1p", "write log(1 + a)"),
    ("expit sigmoid logistic", "write 1/(1 + exp(-a))"),
    ("round rint", "write floor(a + 0.5), which rounds halves up"),
    ("trunc fix", "write sign(a) floor(abs(a))"),
    ("fmod rem", "write sign(a) mod(abs(a), abs(b))"),
    ("clip clamp", "write min(max(a, low), high)"),
    ("norm", "write hypot(a, b)"),
    ("xor", "write (a) != (b), with two conditions"),
    ("over", "write \\frac{a}{b}"),
    ("ifpos", "write if(a > 0, b, c)"),
    ("piecewise which select then begin", "write cases as if(x < 0.5, a, b), one within another"),
    ("j0 besselj0", "write the Bessel function as besselj(0, a)"),
    ("j1 besselj1", "write the Bessel function as besselj(1, a)"),
    ("bessely besseli besselk yv iv kv", "the only Bessel function here is besselj(n, a)"),
    ("dirac diracdelta", "write a narrow Gaussian that the mesh and the time step resolve"),
];

/// Names that people expect a formula to know, with the usual definitions.
const POLAR_COORDINATES: &[(&str, &str)] = &[
    ("r", "hypot(x - 0.5, y - 0.5)"),
    ("rho", "hypot(x - 0.5, y - 0.5)"),
    ("theta", "atan2(y - 0.5, x - 0.5)"),
    ("phi", "atan2(y - 0.5, x - 0.5)"),
];
const SPHERICAL_COORDINATES: &[(&str, &str)] = &[
    ("r", "hypot(x - 0.5, y - 0.5, z - 0.5)"),
    ("rho", "hypot(x - 0.5, y - 0.5)"),
    ("theta", "atan2(hypot(x - 0.5, y - 0.5), z - 0.5)"),
    ("phi", "atan2(y - 0.5, x - 0.5)"),
];

/// `word` is the text of a `Word`.
pub fn for_unknown_name(word: &str, sequel: Sequel, names: &Names) -> Phrases {
    let lower_case = word.to_ascii_lowercase();
    if let Some(index) = names.keys.iter().position(|key| key.eq_ignore_ascii_case(word)) {
        return format!("\"{}\" is defined, and letter case counts", names.defined[index]).into();
    }
    for (functions, recipe) in RECIPES {
        if functions.split(' ').any(|name| name == lower_case) {
            return (*recipe).into();
        }
    }
    if let Some((name, function)) = defined_name_and_function(word, names) {
        return format!("if it is a product, write {name} {function}(…) with a space").into();
    }
    let has_z = names.axes == 3;
    let (usual_names, shape) =
        if has_z { (SPHERICAL_COORDINATES, "cube") } else { (POLAR_COORDINATES, "square") };
    for &(name, formula) in usual_names {
        if name == word && sequel != Sequel::Bracket {
            return phrases![
                Term::DefineIt,
                format!(", say as {formula} around the middle of the {shape}")
            ];
        }
    }

    let stem = lower_case.trim_end_matches(|last: char| last.is_ascii_digit());
    if sequel == Sequel::Bracket && ["j", "j_n", "j_m"].contains(&stem) {
        "write the Bessel function of order n as besselj(n, a)".into()
    } else if sequel == Sequel::Bracket && word.len() > 2 {
        format!("the functions are {}", names::functions().join(", ")).into()
    } else if let Some(function) = function_before_argument(&lower_case, names) {
        format!("did you mean {function}(…)?").into()
    } else if lower_case == "z" {
        phrases!["the coordinates are x and y in the plane. ", Term::DefineZ]
    } else if ["x", "y", "z"].contains(&stem) {
        let coordinates = if has_z { "x, y and z" } else { "x and y" };
        phrases!["the coordinates are ", coordinates, ", a power needs ^", Term::OrDefinition]
    } else {
        let coordinates = names.coordinates().join(", ");
        phrases![Term::DefineIt, ", or use ", coordinates, ", t, pi and e"]
    }
}

/// The function of a call that lacks its brackets, such as `sinx` or `cos2pit`.
fn function_before_argument(word: &str, names: &Names) -> Option<&'static str> {
    let mut functions = names::functions();
    functions.retain(|function| {
        let Some(argument) = word.strip_prefix(function) else { return false };
        let factors = argument.trim_start_matches(|first: char| first.is_ascii_digit());
        split(factors, Sequel::Other, names).is_some()
    });
    functions.into_iter().max_by_key(|function| function.len())
}
