// One basis function on two neighbouring cells: what is continuous across their facet, and what jumps.

import { derivativeName } from "../../scene/physics/kinds.ts";
import type { BasisFunction, Crossing, TwoCells } from "../../solver/bases.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";
import { h, hint, setChildren } from "../../ui/dom.ts";
import { roundToDigits } from "../../ui/numbers.ts";
import { Plot } from "../../ui/plot.ts";
import { figure, superscript } from "../../ui/text.ts";
import { expansion, nameOf } from "./expansion.ts";
import { basisPicture } from "./picture.ts";

type Part = Crossing["parts"][number];

const PARTS: Record<Part["part"], Pen> = {
  value: { label: "value", colour: "mu" },
  slope: { label: "slope across", colour: "omega", dash: [2.5, 1.5] },
  normal: { label: "normal part", colour: "mu" },
  tangential: { label: "tangential part", colour: "omega", dash: [2.5, 1.5] },
};

/** Those of an edge, in CSS pixels. */
const SIDES = { pair: 170, term: 56 };
/** The functions have sizes near 1, so a smaller jump is round-off. */
const ROUND_OFF = 1e-12;

export function neighbours() {
  const [heading, picture, verdict, sum] = [h("h3"), h("div"), h("p"), h("div")];
  const plot = new Plot("crossing");
  const element = h(
    "section",
    { class: "neighbours" },
    heading,
    picture,
    verdict,
    plot.element,
    sum,
  );

  function show(cells: TwoCells, of: BasisFunction): void {
    const crossing = cells.crossing(of);
    const facet = cells.dimension === 2 ? "edge" : "face";
    const title = `${nameOf(of)} on two neighbouring cells`;
    const canvas = basisPicture(cells, { of, side: SIDES.pair, path: crossing.path });
    Object.assign(canvas, { role: "img", ariaLabel: title });
    const sentences = crossing.parts.map(({ part, jump }) => {
      const outcome = jump < ROUND_OFF ? "is continuous" : `jumps by up to ${figure(jump, 2)}`;
      return `its ${PARTS[part].label} ${outcome}`;
    });
    setChildren(heading, title);
    setChildren(picture, canvas);
    setChildren(verdict, `At the shared ${facet}, ${sentences.join(", and ")}.`);
    plot.show(crossingChart(crossing, facet));

    const terms = expansion(cells, of, SIDES.term);
    const words = `Its ${derivativeName(cells.manifold, of.j)} is a sum of basis functions ψ of V${superscript(of.j + 1)}:`;
    setChildren(sum, terms && hint(words), terms);
  }
  return { element, show };
}

/** Each cell has one half of the axis, and a gap parts them, so that a jump shows as one. */
function crossingChart({ parts }: Crossing, facet: string): Chart {
  const half = parts[0]?.values[0] ?? [];
  const shares = half.map((_, index) => index / (half.length - 1));
  const curves: Curve[] = parts.map(({ part, values: [near, far] }) => {
    return { pen: { ...PARTS[part], hasGaps: true }, values: [...near, undefined, ...far] };
  });
  const top =
    1.1 * Math.max(ROUND_OFF, ...parts.flatMap(({ values }) => values.flat().map(Math.abs)));
  const tick = roundToDigits(0.65 * top, 1);
  const title = "Along the dashed line";
  return {
    title,
    description: `${title}, from the first cell to the second.`,
    curves,
    x: {
      name: "",
      values: [...shares.map((share) => share - 1), 0, ...shares],
      range: [-1, 1],
      ticks: [-0.6, 0, 0.6],
      label: (x) => ["first cell", facet, "second cell"][Math.sign(x) + 1] ?? "",
      readingAt: (index) => (index < half.length ? "First cell" : "Second cell"),
    },
    y: { range: [-top, top], ticks: [-tick, 0, tick] },
  };
}
