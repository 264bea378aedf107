// JSON as people edit it: with comments and trailing commas, and with faults told by their line.

import { createScanner, type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { quote } from "../../ui/text.ts";

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "keys and text need straight double quotes, and a number is written as in 0.5",
  InvalidNumberFormat: "this is not a number",
  UnexpectedEndOfNumber: "a number needs digits after its point or its e",
  PropertyNameExpected: "a key in double quotes should come here",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a } is missing",
  CloseBracketExpected: "a ] is missing",
  EndOfFileExpected: "this comes after the end of the scene",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a closing quote is missing",
  InvalidEscapeCharacter: "a backslash in quotes must be doubled",
  InvalidUnicode: "a backslash in quotes must be doubled",
};

/** Whether an object begins, perhaps after comments. */
export function beginsAsJson(text: string): boolean {
  const skipsComments = true;
  const scanner = createScanner(text.trimStart(), skipsComments);
  scanner.scan();
  return text.trimStart()[scanner.getTokenOffset()] === "{";
}

/** Throws an Error that names the first fault and its line. */
export function parseJson(text: string): unknown {
  try {
    // Most files are plain JSON, and may hold a large mesh, so the native parser goes first.
    return JSON.parse(text);
  } catch {
    const faults: ParseError[] = [];
    const json: unknown = parse(text, faults, { allowTrailingComma: true });
    const [first] = faults;
    if (first) throw new Error(explain(first, text));
    return json;
  }
}

function explain({ error, offset, length }: ParseError, text: string): string {
  const line = text.slice(0, offset).split(/\r\n|\r|\n/).length;
  const found =
    length > 0 ? quote(text.slice(offset, offset + length).replaceAll('"', "")) : "the end";
  const fault = FAULTS[printParseErrorCode(error)] ?? "this is not allowed in JSON";
  return `line ${line}, at ${found}: ${fault}`;
}
