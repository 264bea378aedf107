// The only place that reads what the WebAssembly module says as text. The rest of the page gets data.

import type { FormulaPlace, Refusal, Stop } from "./protocol.ts";

const BLOW_UP = /^\S+ blew up at t = (?<time>\S+): (?<reason>.*)$/s;
const FORMULA_PATH =
  /^(?<group>initial|source|exact)(\.(?<field>u|sigma|mu|omega))?(\[(?<component>\d+)\])?$/;

/** From what `Lab.stopped` says of one runner. */
export function stopOf(text: string | undefined): Stop | undefined {
  if (text === undefined) return undefined;
  const parts = BLOW_UP.exec(text)?.groups;
  if (parts?.time && parts.reason)
    return { kind: "blow-up", time: parts.time, reason: parts.reason };
  return { kind: "failure", reason: text };
}

/** From an Error that the module has thrown. Its `field` is a path, such as `initial.mu[0]`. */
export function refusalOf(error: unknown): Refusal {
  const { message, span, field } = error as Refusal & { field?: string };
  const parts = FORMULA_PATH.exec(field ?? "")?.groups;
  if (!parts) return { message, span };
  const formula = {
    group: parts.group as FormulaPlace["group"],
    field: parts.field as FormulaPlace["field"],
    component: parts.component === undefined ? undefined : Number(parts.component),
  };
  return { message, span, formula };
}
