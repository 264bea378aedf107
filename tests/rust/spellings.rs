//! Conditions and pasted text mean what they do in their own language, or are refused for their cause.
//!
//! The points at which meanings are compared have x = 0.3, 0.81, 0.55 and y = 0.7, 0.22, 0.45.

use super::formulas::{assert_fault, assert_means};
use super::support::law;

fn assert_all_mean(plain: &str, spellings: &[&str]) {
    for typed in spellings {
        assert_means(typed, plain);
    }
}

#[law]
fn a_comparison_is_one_where_it_holds() {
    assert_all_mean(
        "1",
        &["x <= x", "x >= x", "x == x", "x != y", "x ~= y", "x ≠ y", "x ≤ 1", "True"],
    );
    assert_all_mean("0", &["x < x", "x > x", "x == y", "x != x", "x ≥ 1", "1 < 2 < 2"]);
    assert_all_mean(
        "step(x - 0.4) step(0.6 - x)",
        &[
            "0.4 < x < 0.6",
            "0.6 >= x > 0.4",
            "x > 0.4 && x < 0.6",
            "x > 0.4 and x < 0.6",
            "(x > 0.4) & (x < 0.6)",
            "(x > 0.4).*(x < 0.6)",
            "np.logical_and(x > 0.4, x < 0.6)",
            "Boole[And[x > 0.4, x < 0.6]]",
            "|x - 0.5| < 0.1",
            "not (x < 0.4 or x > 0.6)",
            "not x < 0.4 and not (x - 0.1)*2 > 1",
            "!(x < 0.4 || x > 0.6)",
            "~(x < 0.4).*~(x > 0.6)",
            "2 Not[x < 0.4] * not(x > 0.6) / 2",
            r"x \geq 0.4 \land x \le 0.6",
        ],
    );
}

#[law]
fn a_bar_joins_conditions_or_encloses_an_absolute_value() {
    assert_all_mean(
        "1 - step(x - 0.4) step(y - 0.3)",
        &[
            "x < 0.4 | y < 0.3",
            "x < 0.4 | y < 0.3 | x > 2",
            "(x < 0.4)|(y < 0.3)|(x > 2)",
            "(x < 0.4)||(y < 0.3)||(x > 2)",
            "x > 2 || step(0.4 - x) || step(0.3 - y)",
            "heaviside(x - 2) | heaviside(0.4 - x) | heaviside(0.3 - y)",
            r"~(x > 0.4 & y > 0.3) * \pi / \pi",
            "|x| < 0.4 || |y| < 0.3",
            "|x| < 0.4 | |y| < 0.3",
            "0.8 > 2|x| || 0.6 > 2|y|",
            "x > 2 && y > 2 || x < 0.4 or y < 0.3",
        ],
    );
    assert_all_mean("x y", &["|x||y|", "x||y||", "x|1|y", "(x < 2)|x||-y|", "x < 2 ? x|y| : 0"]);
}

#[law]
fn a_choice_takes_its_branch() {
    assert_all_mean(
        "2 step(0.5 - x) y + 2 sqrt(max(0, x - 0.5))",
        &[
            "x[0] < 0.5 ? 2*x[1] : 2*std::sqrt(x[0] - 0.5);",
            "2 * (x > 2 ? 7 : x < 0.5 ? y : sqrt(x - 0.5))",
            "2*y if x < 0.5 else 2*math.sqrt(x - 0.5)",
            "2*y if (x < 0.5) else 2*math.sqrt(x - 0.5)",
            "2 if(x < 0.5, y, sqrt(x - 0.5))",
            "2*np.where(x < 0.5, y, np.sqrt(x - 0.5))",
            "2 If[x < 0.5, y, Sqrt[x - 0.5]]",
            "2*conditional(lt(x[0], 0.5), x[1], sqrt(x[0] - 0.5))",
            "2*(x < 0.5).*y + 2*(x >= 0.5).*sqrt(x - 0.5)",
            "2 (x < 0.5) y + 2 np.heaviside(x - 0.5, 0) sqrt(x - 0.5)",
        ],
    );
    assert_means("heaviside(x - x, 0.5) + heaviside(x - x)", "1.5");
    assert_means("if(1 > 2, sqrt(-1), 3)", "3");
}

#[law]
fn pasted_latex_means_what_it_shows() {
    assert_all_mean(
        "sin(pi x) cos(2 pi y)",
        &[
            r"\sin(\pi x)\,\cos(2\pi y)",
            r"$\sin\left(\pi x\right)\;\!\cos\bigl(2\pi y\bigr)$",
            r"\(\sin{\left(\pi x \right)} \cos{\left(2 \pi y \right)}\)",
            r"\sin\pi x\cos2\pi y",
            r"\sin \pi x~\cdot\quad\cos\frac{4\pi y}{2}",
        ],
    );
    assert_all_mean(
        "x/2",
        &[r"\frac12 x", r"\dfrac{x}{2}", r"\tfrac{1}{2}x", r"\frac x 2", r"x\div2"],
    );
    assert_all_mean("-(x^(1/3))", &[r"\sqrt[3]{-x}", r"-\sqrt[3] x", "sqrt[3]{-x}", "∛(-x)"]);
    assert_means(r"\sqrt[4]{x}\sqrt2\,\sqrt{y}", "x^0.25 sqrt(2y)");
    assert_means("Sqrt[2] x", "sqrt(2) x");
    assert_means(r"\operatorname{sech}^2(x)\mathrm{e}^{-y}", "exp(-y)/cosh(x)^2");
    assert_means(r"\log_2(x) + \log_{10}\left\{y\right\}", "log2(x) + log10(y)");
    assert_means(r"\left\lvert x - 1\right\rvert\left\lfloor 9y\right\rfloor", "(1 - x) floor(9y)");
    assert_means(r"e^2\pi", "exp(2) pi");

    assert_fault(r"2\frac{1}{2}", r"\frac{1}{2}", "ambiguous");
    assert_fault(r"\sin x/2", "sin x/", "ambiguous");
    assert_fault(r"\sin \pi x(1 - x)", r"sin \pi x(", "ambiguous");
    assert_fault("√[3]x", "√[3]", "ambiguous");
    assert_fault(r"\sin{\pi}x", r"sin{\pi}", "ambiguous");
    assert_fault("2\times x", "imes", "backslash");
    assert_fault(r"\sqrt2x", r"\sqrt2x", "ambiguous");
}

#[law]
fn an_index_is_a_coordinate_or_is_refused() {
    assert_all_mean(
        "pi x y",
        &["pi x[ 0 ] X [1]", "pix[0]y", "pi x(y)", "pi x[y]", "2pi x(0.5) y"],
    );
    for index in ["x(0)", "x( 1 )", "x(2)", "y(1)", "x{1}"] {
        assert_fault(&format!("sin({index})"), index, "write the coordinates as x and y");
    }
    assert_fault("2y[0]", "y[0]", "the plane has x[0] and x[1]");
}

#[law]
fn what_languages_read_differently_is_refused() {
    assert_fault("!x < 0.5", "x", "no condition");
    assert_fault("x < 0.5 and 3 or 2", "3", "no condition");
    assert_fault("x < 1 == y < 1", "x < 1 == y < 1", "ambiguous");
    assert_fault("(x < 1)^(y < 1)", "(x < 1)^(y < 1)", "exclusive or");
    assert_fault("2.^x.^2", "x.^", "from the left");
    assert_fault("x % 2", "%", "mod(a, b)");
    assert_fault("ArcTan[x, y]", "ArcTan[x, y]", "atan2(y, x)");
    assert_fault("log(x, 2)", "log(x, 2)", "log(x)/log(b)");
    assert_fault("step(0.5, x)", "step(0.5, x)", "one argument");
    assert_fault("besselj(x, 0)", "besselj(x, 0)", "comes first");
    assert_fault("besselj(0.5, x)", "besselj(0.5, x)", "whole number");
}

#[law]
fn a_hint_names_the_true_cause_and_no_other_function() {
    for (typed, faulty, hint) in [
        ("sinc(x)", "sinc", "sin(a)/a"),
        ("erfc(x)", "erfc", "1 - erf(a)"),
        ("expm1(x)", "expm1", "exp(a) - 1"),
        ("log3(x)", "log3", "the functions are"),
        ("cosint(x)", "cosint", "the functions are"),
        ("signal", "signal", "define it"),
        ("sinx", "sinx", "did you mean sin(…)?"),
        ("J0(x)", "J0", "besselj(0, a)"),
        (r"J_{2}(x)", "J_{2}", "besselj(n, a)"),
        ("xor(x < 1, y < 1)", "xor", "!="),
        ("t/tmax", "tmax", "define it"),
        ("exp(-r^2)", "r", "hypot(x - 0.5, y - 0.5)"),
        (r"\cos(\theta)", "theta", "atan2(y - 0.5, x - 0.5)"),
        ("cos(θ)", "θ", "atan2(y - 0.5, x - 0.5)"),
        ("x +\tomega", "omega", "define it"),
        ("cos(\theta)", "heta", "backslash"),
        ("x1 + x2", "x1", "the coordinates are x and y"),
        ("f(x, y) = x", "=", "right side"),
        ("(x]", "]", "needs a \")\""),
        ("x < 1 ? 2", "x < 1 ? 2", "the other branch is missing"),
        ("3!", "!", "factorial"),
    ] {
        assert_fault(typed, faulty, hint);
    }
}
