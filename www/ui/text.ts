// Numbers and errors, as people read them.

/** Sizes in this range are written without an exponent. */
const PLAIN_SIZES = { from: 1e-3, below: 1e5 };
/** A clock that would need more digits, before or after its point, uses an exponent. */
const CLOCK_DIGITS = 7;
/** A clock tells apart at least so many moments while a wave crosses the domain. */
const MOMENTS_PER_CROSSING = 80;
/** Keeps a logarithm that should be whole from being rounded up. */
const LOG_ROUND_OFF = 1e-9;
const LONGEST_QUOTE = 60;
const PLACE_DIGITS = 7;

const SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPT_DIGITS = "₀₁₂₃₄₅₆₇₈₉";

/** Puts a true minus sign for the hyphen that begins a negative number. */
export function withMinus(number: string): string {
  return number.replace(/^-/, "−");
}

/** So many significant digits at most, without trailing zeros. */
export function figure(value: number, digits = 3): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= PLAIN_SIZES.from && size < PLAIN_SIZES.below);
  if (!isPlain) return withExponent(value, digits);
  return withMinus(String(Number(value.toPrecision(digits))));
}

export function withExponent(value: number, digits: number): string {
  return withMinus(Number(value.toPrecision(digits)).toExponential()).replace("+", "");
}

/** Such as "(0.3, 0.4)". */
export function pointText(point: readonly number[]): string {
  return `(${point.map((coordinate) => figure(coordinate, PLACE_DIGITS)).join(", ")})`;
}

/** An energy with as many digits as the paper prints, or "…" while it is not known. */
export function inPaperDigits(energy: number | undefined): string {
  return energy?.toPrecision(10) ?? "…";
}

/** A time, with the digits to show one step, and about a hundredth of a crossing of the domain. */
export function clock(t: number, dt: number, extent: number): string {
  const unit = Math.min(extent / MOMENTS_PER_CROSSING, dt);
  const decimals = Math.max(0, Math.ceil(-Math.log10(unit) - LOG_ROUND_OFF));
  if (decimals > CLOCK_DIGITS || Math.abs(t) >= 10 ** CLOCK_DIGITS) return figure(t, 4);
  return withMinus(t.toFixed(decimals));
}

export function superscript(whole: number): string {
  const digits = String(whole).replace(/\d/g, (digit) => SUPERSCRIPT_DIGITS.charAt(Number(digit)));
  return digits.replace("-", "⁻");
}

export function subscript(natural: number): string {
  return String(natural).replace(/\d/g, (digit) => SUBSCRIPT_DIGITS.charAt(Number(digit)));
}

/** Labels for an axis that holds decimal logarithms. */
export function powerOfTen(exponent: number): string {
  return exponent === 0 ? "1" : `10${superscript(exponent)}`;
}

/** "1 hole", "1,200 triangles". */
export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? noun : plural}`;
}

/** A value from outside, short enough to quote in a message. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function withUnbrokenEquations(text: string): string {
  return text.replaceAll(" = ", "\u00a0=\u00a0");
}
