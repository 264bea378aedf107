// The solver's own refusals and warnings, as the page tells them.

import { expect, test } from "@playwright/test";
import init, { type Setup, Simulation } from "../../package/node.js";
import { Lab } from "../../pkg/hodge_wave.js";
import { kindOf } from "../../www/scene/physics/kinds.ts";
import { inPageWords, type Remark } from "../../www/scene/wording.ts";
import { complaintOf } from "../../www/solver/protocol.ts";

test.beforeAll(() => init());

const SMALL: Setup = { k: 1, mesh: { n: 4 }, dt: 0.1 };
const WAVE = "sin(pi x) sin(pi y) cos(t)";

/** By how the page's message begins. */
const FAULTS: Record<string, Partial<Setup>> = {
  "Δt: -1 is": { dt: -1 },
  "Cells across: n = 5000": { mesh: { n: 5000 } },
  "Definition a: ": { define: { a: "a + 1" } },
  "Source f₂: ": { source: ["0", "2w"] },
  "Boundary rule 2: ": { boundary: [{ kind: "natural" }, { kind: "open", where: "x < 0.1" }] },
  "Boundary rule 1: ": { boundary: [{ kind: "open", where: "x <" }] },
  "The speed c: ": { medium: { speed: { omega: "x - 2" } } },
  "The damping: ": { medium: { damping: "2w" } },
  "The initial mode: ": { mesh: { n: 1 }, initial: { mode: 50 } },
  "Mesh: ": { mesh: { points: [[0, 0]], triangles: [[0, 0, -1]] } },
  "The cut: ": { mesh: { n: 4, cut: "x >" } },
  "Source f₃: ": { mesh: { shape: "cube", n: 2 }, source: ["0", "0", "2w"] },
  "Source f: ": { k: 2, source: ["1"] },
  "Initial data μ₂: ": { initial: { mu: ["0", "sin("] } },
  "Initial data σ: ": { initial: { sigma: ["step(x - 0.4)"] } },
  "Initial data μ: ": { k: 0, initial: { mu: ["1"] } },
  "Initial data u (ω = du): ": { k: 0, initial: { u: ["sin(pi x) sin(pi y) sqrt(abs(x - 0.4))"] } },
  "Initial data: ": { k: 0, initial: { mu: [`1e200 ${WAVE}`] } },
  "Exact solution: ": { k: 0, source: ["1"], exact: { u: [WAVE] } },
  "Exact solution u": { k: 0, boundary: "natural", exact: { u: [WAVE] } },
};

function messagesOf(setup: Setup): Remark[] {
  try {
    const simulation = new Simulation(setup);
    const warnings = Lab.warningsOf(simulation);
    simulation.free();
    return warnings;
  } catch (error) {
    return [complaintOf(error)];
  }
}

test("a message names a control, and no key or value of the library", () => {
  for (const [beginning, change] of Object.entries(FAULTS)) {
    const setup = { ...SMALL, ...change };
    const told = messagesOf(setup).map((message) => inPageWords(message, kindOf(setup)));
    expect(
      told.map((text) => text.slice(0, beginning.length)),
      told.join("\n"),
    ).toContain(beginning);
    for (const text of told) {
      expect(text).not.toMatch(
        /\b(mu|sigma|omega|I_h)\b|\[\d\]|\w\.u\b|"(l2|natural|essential|define)"/,
      );
    }
  }
});

test("a user's own text stays as it was typed", () => {
  const setup = { ...SMALL, source: ["I_h", "0"] };
  const [told] = messagesOf(setup).map((message) => inPageWords(message, kindOf(setup)));
  expect(told).toContain('unknown name "I_h"; define it under Definitions, or use');
});

test("a refusal with terms has the keys of any other, and the library's words", () => {
  let refusal: unknown;
  try {
    new Simulation({ ...SMALL, source: ["w", "0"] });
  } catch (error) {
    refusal = error;
  }
  expect({ ...(refusal as object) }).toEqual({
    field: "source[0]",
    span: [0, 1],
    reason: `unknown name "w"; define it (under Definitions on the page, or in the setup's "define"), or use x, y, t, pi and e`,
  });
});
