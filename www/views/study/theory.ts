// The orders that theory expects, and what to say where a study shows others.

import { methodOf } from "../../scene/defaults.ts";
import { rulesOf } from "../../scene/edits/boundary.ts";
import { canBeCurved, isCurved } from "../../scene/edits/curved.ts";
import { expectedOrders, facts } from "../../scene/facts.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import { type Boundary, DIMENSION, freeShapeOf, type Setup } from "../../scene/setup.ts";
import { type Flaw, finestOrder, type Norm, normName, type Results, type Study } from "./study.ts";

/** An order that is this far under the expected one is explained. */
const SHORTFALL = 0.35;
/** How far off short waves can plausibly put an order. */
const WOBBLE = { least: 0.2, most: 0.7 };
/** The order comes down to ½ from the expected one. */
const NEAR_ONE_HALF = { least: 0.4, most: 1 };

const ENERGY_NORM =
  "The energy norm is ‖AU − AₕUₕ‖, where U = (σ, μ, ω) and ∂U/∂t + AU is the source. So it is the error in δμ, dσ + δω and dμ together.";
const ORDER_ONE_HALF =
  "The energy norm tends to order ½ where the force (dδ + δd)u does not meet the essential boundary condition, though u does. The discrete force must meet it, and so is wrong in a layer of width h.";
const ROUND_OFF =
  "“Round-off” marks an error that is no larger than round-off, so it shows no order.";
const HELD_EXACTLY =
  "That happens on every mesh if the elements can represent the solution exactly.";
const LONGER_STEPS = "A larger First Δt gives larger errors.";
const UNSETTLED =
  "A finer run would take too long, be unstable, or exceed a limit of the solver, so no order is given.";
const USE_REFERENCE = "To leave h out altogether, choose “A reference run” under Measure against.";
const TOO_LONG_STEPS =
  "On a fixed mesh, an integrator shows its order only once Δt resolves the mesh’s shortest waves. Lower First Δt or First n.";
const SHORTER_RUN = "The time-stepping error grows during a run, so a shorter End time helps.";
const NOT_SMOOTH =
  "The expected orders need a smooth solution that meets the boundary condition, and a mesh and a Δt that resolve it.";
const SHORT_WAVES =
  "The errors are measured at the end time only. The initial projection excites short waves, which can raise or lower an order by several tenths. Try another End time to see whether they do.";
const AHEAD =
  "The expected order is a lower bound. An error can fall faster, for example in a short run, where it is still the error of the initial projection.";
const OPEN_SIDE =
  "An open boundary can cost half an order in σ, in the derivatives and in the energy norm.";
const POLYGON =
  "Straight cells replace a round boundary with flat pieces, which limits the orders to 2 at every degree. Choose curved cells in Settings.";
const SAME_DOMAIN =
  "Each finer mesh splits the cells of the first, and so keeps its boundary. If the solution is that of a round shape which those cells only approach, the errors stop falling.";
const POLYHEDRON =
  "No order is expected here. The mesh is a polyhedron, whose distance from the round surface limits the orders to 2 at every degree, and to 1 for vectors. Derivatives feel its edges, and their errors may not fall at all. Choose curved cells in Settings.";

/** Whether its meshes have straight cells, which only come ever closer to a round shape. */
function nearsRoundShape({ setup: { mesh }, varies }: Study): boolean {
  return varies === "h" && "n" in mesh && canBeCurved(mesh) && !isCurved(mesh);
}

function nearsRoundSurface(study: Study): boolean {
  return nearsRoundShape(study) && kindOf(study.setup).manifold === "surface";
}

export function expectedOrder(study: Study, norm: Norm): number | undefined {
  const { setup, varies } = study;
  const method = methodOf(setup);
  if (varies === "T" || nearsRoundSurface(study)) return undefined;
  if (varies === "Δt") return facts().integrators[method.integrator].order;
  return expectedOrders(kindOf(setup), method)[norm];
}

/** What stands under the table of a study of one's own. */
export function remarksOn(results: Results): string[] {
  const { study, rows } = results;
  const remarks = nearsRoundSurface(study) ? [POLYHEDRON, ENERGY_NORM] : [ENERGY_NORM];
  const hasFlaw = (flaw: Flaw) => rows.some(({ flaws }) => Object.values(flaws).includes(flaw));
  if (hasFlaw("round-off")) {
    remarks.push(`${ROUND_OFF} ${study.varies === "h" ? HELD_EXACTLY : LONGER_STEPS}`);
  }
  if (hasFlaw("unsettled")) {
    remarks.push(
      `“${study.hides} may show” marks an error that may still depend on ${study.hides}. ${UNSETTLED}`,
    );
    remarks.push(study.hides === "h" ? USE_REFERENCE : SHORTER_RUN);
  }
  if (rows.length === study.runs.length) remarks.push(...onOrders(results));
  return remarks;
}

function onOrders(results: Results): string[] {
  const { setup, norms, varies, hides } = results.study;
  function excess(norm: Norm): number {
    const measured = finestOrder(results, norm);
    const expected = expectedOrder(results.study, norm);
    return measured === undefined || expected === undefined ? 0 : measured - expected;
  }
  const lagging = norms.filter((norm) => excess(norm) < -SHORTFALL);
  const hasLayer = hasBoundaryLayer(results, lagging);
  const unexplained = lagging.filter((norm) => !(hasLayer && norm === "energy_norm"));
  const wobbles = (norm: Norm) =>
    Math.abs(excess(norm)) > WOBBLE.least && Math.abs(excess(norm)) < WOBBLE.most;
  const isAhead = (norm: Norm) => excess(norm) >= WOBBLE.most;

  const remarks: string[] = [];
  if (varies === "h" && norms.some(wobbles)) remarks.push(SHORT_WAVES);
  if (varies === "h" && norms.some(isAhead)) remarks.push(AHEAD);
  if (hasLayer) remarks.push(ORDER_ONE_HALF);
  if (unexplained.length > 0) {
    const names = unexplained.map((norm) => normName(norm, kindOf(setup))).join(", ");
    const cause = hides === "reference Δt" ? TOO_LONG_STEPS : NOT_SMOOTH;
    remarks.push(`These errors fall more slowly than expected: ${names}. ${cause}`);
    if (varies === "h" && hasKind(setup, "open")) remarks.push(OPEN_SIDE);
    if (nearsRoundShape(results.study)) remarks.push(POLYGON);
    if (varies === "h" && !freeShapeOf(setup)) remarks.push(SAME_DOMAIN);
  }
  return remarks;
}

/**
 * Only below the highest k does μ's space hold an essential condition. A solution that is singular, or
 * breaks that condition itself, would hold μ back too.
 */
function hasBoundaryLayer(results: Results, lagging: Norm[]): boolean {
  const { setup, varies } = results.study;
  const isConstrained = setup.k < DIMENSION[kindOf(setup).manifold] && hasKind(setup, "essential");
  if (varies !== "h" || !isConstrained) return false;
  if (!lagging.includes("energy_norm") || lagging.includes("mu")) return false;
  const measured = finestOrder(results, "energy_norm") ?? 0;
  return measured > NEAR_ONE_HALF.least && measured < NEAR_ONE_HALF.most;
}

/** Whether some rule, or the rest of the boundary, is of this kind. */
function hasKind(setup: Setup, kind: Boundary): boolean {
  const { sides, rest } = rulesOf(setup);
  return rest === kind || sides.some((rule) => rule.kind === kind);
}
