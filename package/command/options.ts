// What a subcommand takes on the command line, and its help.

import { parseArgs } from "node:util";
import { readNumber } from "../../www/ui/numbers.ts";
import { messageOf } from "../../www/ui/text.ts";

export interface Option {
  /** What follows it, such as `<time>`. Without this it is a switch. */
  value?: string;
  help: string;
}

export interface Subcommand {
  /** What follows the scene's file in the line of usage. */
  synopsis: string;
  description: string;
  options: Record<string, Option>;
  act(given: Given): Promise<void> | void;
}

/** What was typed after a subcommand. */
export interface Given {
  sceneFile: string;
  text(option: string): string | undefined;
  isSet(option: string): boolean;
  /** Throws unless the number `fits`. `allowed` says in words which do. */
  number(option: string, allowed: string, fits: (value: number) => boolean): number | undefined;
}

const OF_ALL: Record<string, Option> = {
  mesh: {
    value: "<file>",
    help: "a Gmsh, OBJ, STL, PLY or OFF file, in place of the scene's mesh",
  },
  help: { help: "show this text" },
};

export function usageOf(name: string, { synopsis, description, options }: Subcommand): string {
  const lines = Object.entries({ ...options, ...OF_ALL }).map(([option, { value = "", help }]) => {
    return `  ${`--${option} ${value}`.padEnd(18)}${help}`;
  });
  return [`Usage: hodge-wave ${name} <scene.json> ${synopsis}`, description, lines.join("\n")].join(
    "\n\n",
  );
}

export function readArguments(
  name: string,
  subcommand: Subcommand,
  args: string[],
): Given | "help" {
  const refusal = (cause: string) => new Error(`${cause}. See hodge-wave ${name} --help`);
  const all = { ...subcommand.options, ...OF_ALL };
  const types = Object.entries(all).map(([option, { value }]) => {
    return [option, { type: value ? "string" : "boolean" }] as const;
  });
  const options = { ...Object.fromEntries(types), help: { type: "boolean", short: "h" } } as const;

  let parsed: { values: Record<string, unknown>; positionals: string[] };
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node goes on to explain how to name a file that begins with a dash.
    const cause = String(messageOf(error).split(/\.\s/)[0]);
    throw refusal(
      cause.replace("argument is ambiguous", "needs a value that does not begin with a dash"),
    );
  }
  const { values, positionals } = parsed;
  const [sceneFile, second] = positionals;
  if (values.help) return "help";
  if (sceneFile === undefined) throw refusal("the scene's file is missing");
  if (second !== undefined) throw refusal(`it takes one scene, and "${second}" is a second`);

  const text = (option: string) => values[option] as string | undefined;
  function number(option: string, allowed: string, fits: (value: number) => boolean) {
    const typed = text(option);
    const value = typed === undefined ? undefined : readNumber(`--${option}`, typed);
    if (value !== undefined && !(Number.isFinite(value) && fits(value))) {
      throw new Error(`--${option}: it is ${typed}; it must be ${allowed}`);
    }
    return value;
  }
  return { sceneFile, text, isSet: (option) => values[option] === true, number };
}
