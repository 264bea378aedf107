// Rounding numbers, and reading those that people type.

import { quote } from "./text.ts";

/** Every decimal of so many digits survives the trip through a double. */
const SAFE_DIGITS = 15;
/** "1,000" is a thousand in some countries and one in others. */
const AMBIGUOUS = /^[1-9]\d{0,2},\d{3}$/;
export const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function roundToDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The nearest multiple of 10^`exponent`, as a number that prints without stray digits. */
export function roundToPowerOfTen(value: number, exponent: number): number {
  const unit = 10 ** exponent;
  return roundToDigits(Math.round(value / unit) * unit, SAFE_DIGITS);
}

/** Reads so many numbers, as in "0.3, 0.4" or "(0, 1/2) to (1, 1/2)". Throws an Error that names the control. */
export function readNumbers(name: string, text: string, count: number): number[] {
  const words = text.split(/[\s,;()[\]]+|to/).filter((word) => word !== "");
  const numbers = words.map((word) => readNumber(name, word));
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw new Error(`${name}: it is ${quote(text)}; it must be ${count} finite numbers, such as 0.5`);
}

/** Reads 0.25, 0,25, 1/4 and 2.5e-1. Throws an Error that names the control. */
export function readNumber(name: string, text: string): number {
  const plain = text.trim().replace("−", "-");
  if (AMBIGUOUS.test(plain)) {
    throw new Error(`${name}: ${quote(text)} can be read in two ways; write it without the comma`);
  }
  const parts = plain.replaceAll(",", ".").split("/");
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) {
    throw new Error(`${name}: it is ${quote(text)}; it must be a number`);
  }
  const [numerator, denominator = 1] = parts;
  return Number(numerator) / Number(denominator);
}
