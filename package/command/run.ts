// `hodge-wave run`: steps a scene, and records its energies and its fields.

import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { type Frame, Lab, type RunInfo, type Stop } from "../../pkg/hodge_wave.js";
import { modesNeeded } from "../../www/scene/physics/modes.ts";
import { ownIntegrator, rivals } from "../../www/scene/race.ts";
import type { Scene } from "../../www/scene/scene.ts";
import { inSpace } from "../../www/scene/setup.ts";
import { count, figure } from "../../www/ui/text.ts";
import { inFile, OUTPUT_OPTIONS, Output } from "./files.ts";
import type { Given, Subcommand } from "./options.ts";
import { RECORDED_FILES, Recording } from "./recording.ts";
import { loadScene } from "./scene.ts";
import { showProgress, showStage, tell, warn } from "./terminal.ts";

/** Without `--every`, a run is recorded at so many times after its start. */
const USUAL_RECORDS = 100;
const MOST_STEPS = 1e12;
/** A time within this share of a whole number of steps counts as that number. */
const ROUND_OFF = 1e-9;
/** For about so many milliseconds, the run steps without a look at the terminal or at signals. */
const SPELL = 100;
/** A shell reports a program that a signal has ended by this plus the signal's number. */
const FIRST_SIGNAL_CODE = 128;
const DIGITS = 6;

export const run: Subcommand = {
  synopsis: "--until <time> [options]",
  description:
    "Runs a scene from t = 0. It writes the energies to energy.csv, and the fields to fields.pvd and\nits VTU frames, which ParaView opens.",
  options: {
    until: { value: "<time>", help: "the time to stop at" },
    every: {
      value: "<time>",
      help: `the time between records; by default 1/${USUAL_RECORDS} of the run`,
    },
    "no-fields": { help: "write only energy.csv" },
    ...OUTPUT_OPTIONS,
  },
  act,
};

async function act(given: Given): Promise<void> {
  const until = given.number("until", "0 or more", (time) => time >= 0);
  if (until === undefined) throw new Error("--until is missing; it must be the time to stop at");
  const every = given.number("every", "a positive number", (time) => time > 0);
  const scene = loadScene(given);
  const { setup, sketch } = scene;
  const steps = stepsUntil(until, setup.dt);
  const output = new Output(given, RECORDED_FILES);
  const lab = inFile(
    given.sceneFile,
    () => new Lab(setup, [], modesNeeded(scene), showStage, sketch),
  );
  if (rivals(scene).length > 0) {
    tell(`only ${ownIntegrator(scene)} runs, without the rivals of the scene's race`);
  }

  const recording = new Recording(output, ownIntegrator(scene));
  const stepper = new Stepper(lab, steps, setup.dt);
  let warned = 0;
  for (const step of recordedSteps(
    steps,
    every === undefined ? steps / USUAL_RECORDS : every / setup.dt,
  )) {
    const signal = await stepper.stepTo(step);
    const kept = `${output.folder} holds ${count(recording.rows, "record")}`;
    if (signal) {
      process.exitCode = FIRST_SIGNAL_CODE + constants.signals[signal];
      throw new Error(recording.rows > 0 ? `interrupted; ${kept}` : "interrupted");
    }
    const { measurements, stops, warnings } = measure(lab, scene);
    const [[measurement], [stop]] = [measurements, stops];
    warnings.slice(warned).forEach(warn);
    warned = warnings.length;
    if (stop || !measurement) throw new Error(`${stopText(stop, scene, lab.info())}; ${kept}`);

    const vtu = given.isSet("no-fields") ? undefined : lab.toBinaryVtu();
    // Earlier results stay until there is something to put in their place.
    if (step === 0) output.begin();
    if (vtu) recording.addFrame(measurement.t, vtu);
    recording.addRow(measurement);
  }
  const end = figure(steps * setup.dt, DIGITS);
  tell(
    `${count(steps, "step")} to t = ${end}; ${output.folder} holds ${count(recording.rows, "record")}`,
  );
}

/** The fewest steps that reach the time. */
function stepsUntil(until: number, dt: number): number {
  const steps = Math.ceil((until / dt) * (1 - ROUND_OFF));
  if (steps > MOST_STEPS) throw new Error(`--until: ${until} takes over 1e12 steps of ${dt}`);
  return Math.abs(steps);
}

/** The first and the last, and the nearest to each multiple of the `interval`, which is in steps too. */
function* recordedSteps(steps: number, interval: number): Generator<number> {
  for (let record = 0, step = 0; step < steps; step = Math.round(record * Math.max(1, interval))) {
    yield step;
    record += 1;
  }
  yield steps;
}

/** All that the page would measure of the scene. */
function measure(lab: Lab, { view }: Scene): Frame {
  return lab.frame({
    actions: [],
    steps: 0,
    thorough: true,
    shown: view.field === "mean-energy" ? "energy" : view.field,
    families: view.energy === "families",
    fromStart: false,
    probe: view.probe && inSpace(view.probe),
    drawings: [],
  });
}

function stopText(stop: Stop | undefined, scene: Scene, { limits: [limit] }: RunInfo): string {
  if (stop?.kind !== "blow-up") return [stop?.field, stop?.reason].filter(Boolean).join(": ");
  const blewUp = `${ownIntegrator(scene)} blew up by t = ${figure(stop.t, DIGITS)}`;
  const isPastLimit = limit !== undefined && scene.setup.dt >= limit;
  return isPastLimit
    ? `${blewUp}: its stability limit here is dt = ${figure(limit, DIGITS)}`
    : blewUp;
}

/** Steps in short spells, between which it shows its progress and heeds a signal. */
class Stepper {
  readonly #lab: Lab;
  readonly #steps: number;
  readonly #dt: number;
  #taken = 0;
  #stepsPerSpell = 1;
  #signal: NodeJS.Signals | undefined;

  constructor(lab: Lab, steps: number, dt: number) {
    this.#lab = lab;
    this.#steps = steps;
    this.#dt = dt;
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      process.once(signal, () => {
        this.#signal = signal;
      });
    }
  }

  /** Gives the signal that has stopped it short, if one has. */
  async stepTo(step: number): Promise<NodeJS.Signals | undefined> {
    while (this.#taken < step && !this.#signal) {
      const steps = Math.min(this.#stepsPerSpell, step - this.#taken);
      const began = performance.now();
      this.#lab.advance(steps);
      if (steps === this.#stepsPerSpell && performance.now() - began < SPELL / 2) {
        this.#stepsPerSpell *= 2;
      }
      this.#taken += steps;
      showProgress(`t = ${figure(this.#taken * this.#dt, DIGITS)}`, this.#taken / this.#steps);
      await setImmediate();
    }
    return this.#signal;
  }
}
