// The solver's messages in the words of the convergence dialog, which has controls of its own.

import type { Kind } from "../../scene/physics/kinds.ts";
import { inPageWords, PAGE_WORDS, type Remark, type Words } from "../../scene/wording.ts";

/** The dialog chooses the mesh and the step of any study. */
const FIELDS: Words["fields"] = { "mesh.n": "First n", dt: "First Δt" };

/** The unit square and cube have no definitions. */
const OF_UNIT_BOX: Words["terms"] = {
  defineZ: "Choose The unit cube under Run on",
  defineIt: "write out its value",
  orDefinition: "",
};

const IN_SETTINGS = "To change the scene, close this dialog and open Settings.";

/** What a study runs on. */
export interface Subject {
  kind: Kind;
  isScene: boolean;
  /** A Gmsh mesh has no n. */
  hasN: boolean;
}

export function studyWords({ isScene, hasN }: Omit<Subject, "kind">): Words {
  const terms: Words["terms"] = {
    ...PAGE_WORDS.terms,
    ...(isScene ? {} : OF_UNIT_BOX),
    dt: "First Δt",
    finerMesh: hasN ? "a higher First n" : "more Runs",
    fewerCells: hasN ? "a lower First n, fewer Runs" : "fewer Runs",
    orFewerIntegrators: " or a lower degree",
  };
  return { fields: { ...PAGE_WORDS.fields, ...FIELDS }, terms };
}

export function inStudyWords(remark: Remark, subject: Subject): string {
  const { field = "", reason } = remark;
  const text = inPageWords(remark, subject.kind, studyWords(subject));
  const isTooLarge = Array.isArray(reason) && reason.some(({ term }) => term === "fewerCells");
  if (!subject.isScene || field in FIELDS || isTooLarge) return text;
  return `${text}${text.endsWith(".") ? "" : "."} ${IN_SETTINGS}`;
}
