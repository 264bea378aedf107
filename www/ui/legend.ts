// The small pictures in a legend or a key. The page shows them in SVG, and a sheet on its canvas.

import { dashLengths, lineWidth, type Pen, type Shape } from "./chart.ts";
import { svg } from "./dom.ts";
import { colour } from "./theme.ts";

/** A short piece of a pen's line, over its fill if it has one. */
export function swatchOf(pen: Pen): Shape[] {
  const line = { stroke: colour(pen.colour), width: lineWidth(pen), dash: dashLengths(pen) };
  if (!pen.fill) return [{ d: "M0 6h24", ...line }];
  const area = { d: "M0 2h24v10H0z", fill: colour(`${pen.colour}-fill`) };
  return [area, { d: "M0 2h24", ...line }];
}

/** White between two dark rims, so that it shows on any colour. */
export function haloedLine(d: string): Shape[] {
  return [
    { d, stroke: "#111", width: 3.3, cap: "round" },
    { d, stroke: "#fff", width: 1.7, cap: "round" },
  ];
}

export function inSvg(shapes: Shape[]): SVGElement {
  const paths = shapes.map(({ d, fill = "none", stroke, width, dash, cap, opacity }) => {
    const line = { "stroke-width": width, "stroke-dasharray": dash?.join(), "stroke-linecap": cap };
    return svg("path", { d, fill, stroke, opacity, ...line });
  });
  return svg("svg", { viewBox: "0 0 24 12", "aria-hidden": "true" }, ...paths);
}
