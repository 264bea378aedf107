// Inside the worker: the steps, measurements and drawings of one frame. Play and single steps both
// come through here.

import type { Lab } from "../../pkg/hodge_wave.js";
import { stopOf } from "./error-text.ts";
import type {
  Drawing,
  DrawRequest,
  Frame,
  FrameRequest,
  Measurement,
  RunInfo,
} from "./protocol.ts";
import { FLOATS_PER_VERTEX } from "./protocol.ts";

/** What a frame may spend on steps, in milliseconds, unless drawing it takes longer. */
const STEP_BUDGET = 10;
/** Up to so many unknowns H is measured at every step, and beyond that in proportion less often. */
const UNKNOWNS_PER_H = 20_000;
/** Costly measurements wait so many times their own duration. */
const REST = 6;

export class Frames {
  readonly #lab: Lab;
  readonly #stepsPerH: number;
  #steps = 0;
  #drawingTime = 0;
  #costlyAfter = 0;

  constructor(lab: Lab, { unknowns }: RunInfo) {
    this.#lab = lab;
    const size = Object.values(unknowns).reduce((sum, part) => sum + part);
    this.#stepsPerH = Math.min(16, Math.ceil(size / UNKNOWNS_PER_H));
  }

  next(request: FrameRequest): Frame {
    const lab = this.#lab;
    lab.setProbe(request.probe);
    let rows: Measurement[] = [];
    for (const action of request.actions) {
      if (action.do === "poke") lab.poke(...action.at, action.sign);
      else lab[action.do]();
      if (action.do === "reset") [rows, this.#steps] = [[], 0];
      if (action.do !== "reverse") rows.push(this.#measure(request, true, true));
    }
    const deadline = performance.now() + Math.max(STEP_BUDGET, this.#drawingTime);
    let [taken, isLast] = [0, request.steps === 0];
    while (!isLast) {
      lab.step();
      const [now, isDue] = [performance.now(), ++this.#steps % this.#stepsPerH === 0];
      isLast = ++taken === request.steps || (!request.thorough && now > deadline);
      const costly = request.thorough || (isLast && now > this.#costlyAfter);
      const row = this.#measure(request, isDue || request.thorough, costly);
      rows.push(row);
      // A run that comes back to its start stays there to be looked at.
      isLast ||= row.t === 0 || !row.runs.some(Boolean);
    }
    if (rows.length === 0) rows.push(this.#measure(request, true, true));

    const began = performance.now();
    const drawings = request.drawRequests.map((drawRequest) => this.#draw(request, drawRequest));
    this.#drawingTime = performance.now() - began;
    return { taken, measurements: rows, stopped: lab.stopped().map(stopOf), drawings };
  }

  #measure({ shown, families }: FrameRequest, h: boolean, costly: boolean): Measurement {
    const began = performance.now();
    const row: Measurement = this.#lab.measure({ shown, h, costly, families });
    const now = performance.now();
    // The first measurement may factor a matrix, which says nothing of the next.
    if (costly) this.#costlyAfter = now + (this.#steps > 0 ? REST * (now - began) : 0);
    return row;
  }

  #draw({ shown }: FrameRequest, drawRequest: DrawRequest): Drawing {
    const { runner, range } = drawRequest;
    if (drawRequest.kind === "flat") {
      const { kind, viewport, palette, ink } = drawRequest;
      return {
        kind,
        viewport,
        ...this.#lab.picture(runner, shown, { ...viewport, range }, palette, ink),
      };
    }
    const vertices = this.#lab.surface(runner, shown, range) as Float32Array<ArrayBuffer>;
    let highest = 0;
    for (let z = 2; z < vertices.length; z += FLOATS_PER_VERTEX) {
      highest = Math.max(highest, Math.abs(vertices[z] ?? 0));
    }
    const triangles = drawRequest.withTriangles ? this.#lab.surfaceTriangles() : undefined;
    return { kind: "surface", vertices, triangles, peak: highest * range };
  }
}
