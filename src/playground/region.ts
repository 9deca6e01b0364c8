import type { StartEvent } from "../contract/events.ts";
import type { HttpSolveRequest } from "../contract/request.ts";
import type { Position } from "../geometry/rings.ts";
import { figure } from "./figures.ts";
import { refusal } from "./panels/errors.ts";

const MAX_EDITABLE_CORNERS = 2000;

export interface Region {
  name: string;
  /** As the request carries it: rings, GeoJSON, or a file's text or bytes. */
  content: HttpSolveRequest["region"];
  /** The id of the example that this is, while it is unedited. */
  example?: string;
}

/** The region's rings, if it is given as rings and not as a file that only the server reads. */
export function givenRings({ content }: Region): Position[][] | undefined {
  const isRing = (ring: unknown) => Array.isArray(ring) && ring.every(Array.isArray);
  return Array.isArray(content) && content.every(isRing) ? (content as Position[][]) : undefined;
}

/** The rings for the editor, which works in longitude and latitude wherever it is on the Earth. */
export function editableRings(region: Region, start?: StartEvent): Position[][] {
  const rings = (start?.projection ? undefined : givenRings(region)) ?? start?.outline;
  if (!rings) throw refusal("region", "There is no outline to edit until the server has read one.");
  if (rings.flat().length <= MAX_EDITABLE_CORNERS) return rings;
  const most = figure(MAX_EDITABLE_CORNERS);
  throw refusal("region", `Only outlines of up to ${most} corners can be edited here.`);
}
