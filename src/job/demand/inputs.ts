import { invalid } from "../../contract/refusals.ts";
import type { FrameSpec } from "../../earth/frame.ts";
import { boxOf, extentOf, padded, rectangle } from "../../geometry/box.ts";
import type { Rings } from "../../geometry/rings.ts";
import { mapped } from "../../geometry/vertices.ts";
import type { DemandInputs } from "../../questions/question.ts";
import type { Overlay } from "../region/overlay.ts";
import { requireArea, type Shapes, type WorkingPlane } from "../region/working-plane.ts";
import { type Located, layDemand } from "./lay.ts";
import { HEMISPHERE } from "./plane.ts";

/** On the map: what lies farther out is within 250 km of the place opposite its centre. */
const NEAR_FAR_POLE = 26 * HEMISPHERE;

interface Drafts {
  plane: WorkingPlane;
  spec: FrameSpec;
  overlay: Overlay;
  region?: Shapes;
  shapesIn(content: unknown, field: string): Shapes;
}

/** The demand on the solver's plane, and the shapes that bear on it. */
export function demandInputs(demand: Located, drafts: Drafts): DemandInputs {
  const { plane, spec, overlay, shapesIn } = drafts;
  const { toPlane } = plane.fit(plane.region);
  const scaled = (rings: Rings) => rings.map((ring) => mapped(ring, toPlane));
  const extent = extentOf(plane.region);
  const window = (margin: number) => padded(boxOf(plane.region), extent / 8 + margin);
  // Round the globe, the place that the demand leaves emptiest is as good for a centre as any.
  const beyond = spec.earth && extent > HEMISPHERE ? Math.max(2 * extent, NEAR_FAR_POLE) : 0;
  const region = drafts.region && requireArea(plane.draw(drafts.region, window(beyond)));
  return {
    ...layDemand(demand, spec),
    region: region ? scaled(region) : [],
    shapes: (content, field) => scaled(plane.draw(shapesIn(content, field), window(0))),
    allowed(isInRegion, closed, r) {
      // Twice the radius allows for the map's scale.
      const reach = beyond || Math.min(2 * r * spec.unit || Infinity, plane.maxMargin);
      let allowed = isInRegion ? region : undefined;
      for (const [field, content] of Object.entries(closed)) {
        if (content === undefined) continue;
        const taken = plane.draw(shapesIn(content, field), window(reach + extent / 8));
        allowed = overlay.subtract(
          allowed ?? [rectangle(window(reach))],
          taken,
          field,
          plane.locate,
        );
        if (allowed.length === 0) {
          throw invalid("no-sites", field, `${field}: it leaves no place for a centre.`);
        }
      }
      return allowed && scaled(allowed);
    },
  };
}
