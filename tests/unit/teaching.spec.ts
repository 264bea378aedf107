// The answers of docs/teaching.md are what the solver finds. Where a coarser mesh than the lesson's
// gives the same digits, it is taken for speed.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { type Setup, Simulation } from "../../package/node.js";
import { Lab } from "../../pkg/hodge_wave.js";
import { CHAPTERS, findLesson } from "../../www/scene/lessons.ts";
import { MODES } from "../../www/scene/physics/waves.ts";
import type { Contestant } from "../../www/scene/setup.ts";
import { speedsOf } from "../../www/solver/speeds.ts";
import { burstsIn } from "../../www/views/plots/bursts.ts";
import { present } from "../page/records.ts";

await init();

const guide = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
const lectures = guide.split("\n## ").slice(1);

/** Checks that an exercise on this lesson has all these figures in its answer. */
function expectAnswer(id: string, ...figures: string[]): void {
  const exercises = [...guide.matchAll(/^\d\. (.*)\n\n +_Answer:_ (.*)/gm)];
  const onLesson = exercises.filter(([, question]) => question?.includes(`\`${id}\``));
  const words = onLesson.flatMap(([, , answer]) => answer?.match(/\d+(\.\d+)?[%°]?/g) ?? []);
  expect(words).toEqual(expect.arrayContaining(figures));
}

function setupOf(id: string, change: Partial<Setup>): Setup {
  return { ...present(findLesson(id)).setup, ...change };
}

function start(id: string, change: Partial<Setup> = {}): Simulation {
  return new Simulation(setupOf(id, change));
}

/** The run as the page has it. */
function lab(id: string, change: Partial<Setup>, rivals: Contestant[] = [], modes = 0): Lab {
  return new Lab(setupOf(id, change), rivals, modes, () => {});
}

function measureAfter(run: Lab, steps: number) {
  const { measurements } = run.frame({
    actions: [],
    steps,
    thorough: true,
    shown: "mu",
    families: true,
    fromStart: false,
    probe: undefined,
    drawings: [],
  });
  return present(measurements.at(-1));
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

test("each chapter has a lecture of 45 minutes, with all its lessons in their order", () => {
  expect(lectures).toHaveLength(CHAPTERS.length);
  for (const [i, { title, lessons }] of CHAPTERS.entries()) {
    const lecture = present(lectures[i]);
    expect(lecture.split("\n")[0]).toBe(title);

    const rows = [...lecture.matchAll(/^\| \d+ \| (.*) \| `(.*)` \|/gm)];
    const named = rows.map(([, title, id]) => ({ title, id }));
    expect(named).toEqual(lessons.map(({ card, id }) => ({ title: card.title, id })));

    let total = 0;
    for (const [, minutes] of lecture.matchAll(/^\| (\d+) \|/gm)) total += Number(minutes);
    expect(total, title).toBe(45);
  }
});

test("the answers on keeping energy", () => {
  const { E, H } = start("energy", { k: 0, initial: MODES[0] }).energies();
  expectAnswer("energy", E.toFixed(3), H.toFixed(2));

  for (const integrator of ["backward-euler", "forward-euler"] as const) {
    const euler = start("race", { dt: 0.1, integrator });
    euler.step();
    expectAnswer("race", euler.energies().E.toFixed(2));
  }

  function limitAt(n: number): number {
    return present(lab("race", { mesh: { n }, integrator: "leapfrog" }).info().limits[0]);
  }
  const limit = limitAt(8);
  expectAnswer("race", limit.toFixed(4), (2 / limit).toFixed(0), limitAt(16).toFixed(3));
});

test("the answers on what it buys", () => {
  // The error is largest when the wave is upside down.
  const late = start("phase", { dt: 0.04, mesh: { n: 8 } });
  late.step(750);
  let worst = { error: 0, time: 0 };
  while (late.time < 38) {
    late.step(25);
    const { mu, omega } = late.errors();
    const error = Math.hypot(mu, present(omega));
    if (error > worst.error) worst = { error, time: late.time };
  }
  expectAnswer("phase", worst.time.toFixed(0));

  const there = start("backwards", {
    mesh: { n: 8 },
    dt: 0.1,
    integrator: "backward-euler",
    initial: { mode: 1 },
  });
  there.step(5);
  there.reverse();
  there.step(5);
  expectAnswer("backwards", there.energies().E.toFixed(2));

  const { runs, bound } = measureAfter(lab("resonance", { mesh: { n: 6 } }), 1000);
  expectAnswer("resonance", present(runs[0]).E.toFixed(1), bound.toFixed(1));
});

test("the answers on forms and holes", () => {
  const modes = start("forms", { k: 1, mesh: { n: 6 }, initial: {} }).modes(6);
  const squares = modes.map(({ frequency }) => Math.round((frequency / Math.PI) ** 2));
  expect(guide).toContain(`λ²/π² = ${squares.join(", ")}.`);
  expect(squares.filter((_, i) => modes[i]?.family === "sigma")).toEqual([2]);

  for (const [id, mu, family] of [
    ["families", ["sin(pi x) cos(2pi y)", "0"], "gradient"],
    ["hole", ["0.5 - y", "x - 0.5"], "harmonic"],
  ] as const) {
    const { E, families } = present(measureAfter(lab(id, { initial: { mu: [...mu] } }), 0).runs[0]);
    expectAnswer(id, percent((2 * present(families)[family]) / E ** 2));
  }
});

test("the answers on solids", () => {
  const room = start("room", { mesh: { shape: "cube", n: 2 }, initial: {} }).modes(7);
  const pitches = room.map(({ frequency }) => (343 * frequency) / (2 * Math.PI * 5));
  const [low, high] = [present(pitches[1]), present(pitches[4])];
  expect(pitches).toEqual([0, low, low, low, high, high, high].map((f) => expect.closeTo(f, 1)));
  expectAnswer("room", low.toFixed(1), high.toFixed(1));

  const box = start("light", { mesh: { shape: "cube", n: 2 }, initial: {} }).modes(7);
  const third = box.filter(({ frequency }) => Math.round((frequency / Math.PI) ** 2) === 3);
  expect(third.map(({ family }) => family).sort()).toEqual(["omega", "omega", "sigma"]);

  const mesh = { shape: "shell", n: 4, cut: "hypot(x - 0.5, y - 0.5) < 0.15" } as const;
  function harmonicFields(k: 1 | 2, boundary: "natural" | "essential"): number {
    return lab("tunnels", { k, boundary, mesh, initial: {} }).info().harmonicFields;
  }
  expect([harmonicFields(1, "natural"), harmonicFields(2, "natural")]).toEqual([1, 0]);
  expect([harmonicFields(1, "essential"), harmonicFields(2, "essential")]).toEqual([0, 1]);
});

test("the answers on the ripple tank", () => {
  const slits = start("slits", { dt: 0.01 });
  slits.step(100);
  const screen = Array.from({ length: 16 }, (_, i) => ({ y: 0.5 + i / 100, energy: 0 }));
  for (let step = 0; step < 10; step++) {
    slits.step();
    for (const spot of screen) spot.energy += present(slits.probe(0.75, spot.y)?.mu[0]) ** 2;
  }
  const [stillest] = screen.sort((one, other) => one.energy - other.energy);
  expectAnswer("slits", present(stillest).y.toFixed(2));

  const { define, dt: stepOfSnell } = setupOf("snell", {});
  const snell = start("snell", { define: { ...define, angle: 0, c: 0.7 } });
  const [x, y] = present(findLesson("snell")?.view?.probe);
  const atProbe = Array.from({ length: 1.1 / stepOfSnell }, () => {
    snell.step();
    return snell.probe(x, y)?.mu[0];
  });
  const [burst, echo] = [present(burstsIn(atProbe)[0]), present(burstsIn(atProbe)[1])];
  expect(guide).toContain(`with height ${burst.height.toFixed(2)}.`);
  const delay = (echo.index - burst.index) * stepOfSnell;
  expectAnswer("snell", delay.toFixed(2), echo.height.toFixed(2), percent(echo.height ** 2));

  const dt = 0.005;
  const quake = start("quake", { mesh: { n: 24 }, dt });
  /** When a component at the probe next falls through zero, after a crest. */
  function nextZero(component: number): number {
    const value = () => present(quake.probe(0.8, 0.55)?.mu[component]);
    while (value() < 0.05 && quake.time < 1) quake.step();
    while (value() > 0 && quake.time < 1) quake.step();
    // The middle of the step in which it did.
    return quake.time - dt / 2;
  }
  expectAnswer("quake", nextZero(0).toFixed(2), nextZero(1).toFixed(2));

  const room = start("window", { mesh: { n: 12 }, define: { width: 1 } });
  const { E } = room.energies();
  room.step(200);
  expectAnswer("window", percent(room.energies().lost / E ** 2));
});

test("the answers on materials", () => {
  const ropes = start("ropes", { define: { rho: 4, c: 0.5 } });
  // At t = 1.15 the echo has come back by 0.3, and the pulse has gone on by half of that.
  ropes.step(460);
  const [echo = 0, onward = 0] = [0.2, 0.65].map((x) => ropes.displacement(x, 0.5)?.[0]);
  expectAnswer("ropes", (-echo).toFixed(2), onward.toFixed(2));

  const lowest = (change: Partial<Setup>) => present(start("glass", change).modes(1)[0]).frequency;
  const filled = lowest({ medium: { density: 4, speed: 0.5 } });
  expectAnswer("glass", filled.toFixed(3), lowest({}).toFixed(3));

  const guide = start("waveguide");
  guide.step(2000);
  const [near = 0, far = 0] = [0.05, 0.15].map((x) => guide.probe(x, 0.225)?.mu[0]);
  expectAnswer("waveguide", (0.1 / Math.log(near / far)).toFixed(2));
});

test("the answers on modes", () => {
  const fading = lab("modes", { mesh: { n: 8 }, integrator: "backward-euler" }, [], 20);
  const before = present(measureAfter(fading, 0).runs[0]?.modes).lowest;
  const after = present(measureAfter(fading, 400).runs[0]?.modes).lowest;
  expectAnswer(
    "modes",
    ...[0, 3].map((bar) => percent(present(after[bar]) / present(before[bar]))),
  );

  const dt = 0.1064;
  const rivals: Contestant[] = ["backward-euler", "forward-euler", "leapfrog"];
  const { swings, limits } = lab("rotation", { dt }, rivals).info();
  const degrees = (runner: number) => (180 * present(swings[runner]?.angle)) / Math.PI;
  expect(degrees(0)).toBeCloseTo(90, 1);
  expect(limits[3]).toBeLessThan(dt);
  const quarterTurn = 2 / present(swings[0]).frequency;
  const eulers = [1, 2].map((runner) => `${degrees(runner).toFixed(1)}°`);
  expectAnswer("rotation", quarterTurn.toFixed(4), ...eulers);

  function lowest(n: number, family: "trimmed" | "nodal"): number {
    const corner = start("nodal", { mesh: { shape: "l-shape", n }, family, initial: {} });
    return present(corner.modes(1)[0]).frequency;
  }
  const [coarse, fine] = [lowest(8, "trimmed"), lowest(16, "trimmed")];
  // Dauge's benchmark, for an L of twice this size.
  const published = 2 * Math.sqrt(1.47562182408);
  const ratio = (published - coarse) / (published - fine);
  const next = published - (published - fine) / ratio;
  expect(Math.log2(ratio)).toBeCloseTo(4 / 3, 2);
  expectAnswer("nodal", coarse.toFixed(5), fine.toFixed(5), ratio.toFixed(1), next.toFixed(4));
  expectAnswer("nodal", lowest(16, "nodal").toFixed(1));
});

test("the answers on surfaces, short waves and the polygon", () => {
  const onSphere = start("globe", { mesh: { shape: "sphere", n: 20 }, degree: 1, initial: {} });
  const frequencies = onSphere.modes(16).map(({ frequency }) => frequency);
  const exact = [1, 2, 3].map((l) => 2 * Math.sqrt(l * (l + 1)));
  const near = (due: number) => frequencies.filter((one) => Math.abs(one / due - 1) < 0.01);
  expect(exact.map((due) => near(due).length)).toEqual([3, 5, 7]);
  expectAnswer("globe", ...exact.map((due) => due.toFixed(1)));

  const tube = lab("handles", { mesh: { shape: "torus", n: 8, cut: "x > 0.5" }, initial: {} });
  expectAnswer("handles", String(tube.info().harmonicFields));

  const speeds = (dt: number) => present(speedsOf(setupOf("short-waves", { dt }), 1, [4])[0]);
  const { ofMesh, computed } = speeds(0.01);
  expect(speeds(0.0208).computed).toBeCloseTo(1, 3);
  expectAnswer("short-waves", present(ofMesh).toFixed(3), present(computed).toFixed(3), "0.0208");

  const share = (9 * Math.sin((2 * Math.PI) / 9)) / (2 * Math.PI);
  const pitch = present(start("polygon", { degree: 4 }).modes(1)[0]).frequency;
  const raised = [1 / Math.sqrt(share), pitch / 4.80965].map((one) => (100 * one - 100).toFixed(1));
  expectAnswer("polygon", share.toFixed(3), ...raised.map((one) => `${one}%`));
});
