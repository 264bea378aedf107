// Numbers and errors, as people read them.

/** So many significant digits at most, without trailing zeros. */
export function figure(value: number, digits = 3): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e5);
  return (isPlain ? String(rounded) : rounded.toExponential()).replace(/^-/, "−").replace("+", "");
}

/** A time, with the digits to show one step, and about a hundredth of a crossing of the domain. */
export function clock(t: number, dt: number, extent: number): string {
  const unit = Math.min(extent / 80, dt);
  const decimals = Math.max(0, Math.ceil(-Math.log10(unit) - 1e-9));
  return decimals > 7 || Math.abs(t) >= 1e7 ? figure(t, 4) : t.toFixed(decimals).replace("-", "−");
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

/** A value from outside, short enough to quote in a message. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
