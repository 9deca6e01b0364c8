import { z } from "zod";

const position = z.tuple([z.number(), z.number()]);
const share = z.number().min(0).max(1);
const spill = z.number().min(0).describe("Covered area outside the region ÷ region area.");
const ofArea = share.nullable();
const elapsedMs = z.number().describe("Time since the request arrived.");

const warningSchema = z.object({ code: z.string(), detail: z.string() });
const warnings = z.array(warningSchema);

const metricsSchema = z.object({
  coverage: share.describe("Covered area ÷ region area, or the covered share of the weight."),
  usage: ofArea.describe("The share of the discs' total area that covers the region."),
  overlap: ofArea.describe("The share of the discs' total area that covers it again."),
  overflow: ofArea.describe("The share of the discs' total area that falls outside it."),
  spill: spill.nullable(),
  boundaryCoverage: ofArea.describe("The covered share of the perimeter."),
  minGap: z
    .number()
    .nullable()
    .describe("Least distance between two rims; negative on overlap, null for one circle."),
  uniformity: ofArea.describe("1 ÷ (1 + coefficient of variation of the Voronoi cells' areas)."),
  distribution: share.describe("The same for nearest-neighbour distances."),
});

const fullCover = z.boolean().describe("True only where geometry proves that there is no gap.");

const layoutFields = {
  elapsedMs,
  phase: z.string().describe("The step of the search that made this layout."),
  n: z.int(),
  r: z.number().optional().describe("Absent where the request gave `radii`."),
  radii: z
    .array(z.number())
    .optional()
    .describe("One for each centre: in the request's order, unless `order` sorts them."),
  placed: z
    .array(z.int())
    .optional()
    .describe("For `pack-fit`: each circle's index in the request's list."),
  coverage: share,
  spill: spill.optional().describe("As in `metrics`; where the request limits it or lowers it."),
  centers: z
    .array(position)
    .describe("In the input's system, x or longitude first; under `latlon`, latitude."),
  sites: z.array(z.int()).optional().describe("With `sites`: the index of each centre's site."),
};

const startEventSchema = z
  .object({
    type: z.literal("start"),
    goal: z.enum(["coverage", "count", "radius", "spill", "pack-count", "pack-radius", "pack-fit"]),
    crs: z
      .string()
      .describe("`planar`, `wgs84`, `latlon`, `EPSG:…`, `ESRI:…`, or `custom` if it has no code."),
    unit: z.string().optional().describe("Of planar coordinates and lengths, where it is known."),
    area: z.number().describe("Of the region, less `exclude`; m² on the Earth. 0 with `demand`."),
    demand: z
      .object({ count: z.int(), weight: z.number() })
      .optional()
      .describe("The points and lines that were read, and the weight that needs cover."),
    bbox: z
      .tuple([z.number(), z.number(), z.number(), z.number()])
      .describe("West, south, east and north of that; longitude and latitude on the Earth."),
    lanes: z.int(),
    seed: z.int(),
    budgetMs: z.number(),
    warnings,
    outline: z
      .array(z.array(position))
      .optional()
      .describe("On request: the prepared region's rings; longitude and latitude on the Earth."),
    projection: z
      .string()
      .optional()
      .describe(
        "With `outline`, unless it is WGS84: the centres' system, as proj4 reads it with `enforceAxis`.",
      ),
  })
  .describe("How the request was understood.");

const progressEventSchema = z
  .object({ type: z.literal("progress"), ...layoutFields })
  .describe("A whole, usable answer, strictly better than the last.");

const iterationEventSchema = z
  .object({ type: z.literal("iteration"), ...layoutFields })
  .describe("The first lane's working state, better or not.");

const heartbeatEventSchema = z
  .object({ type: z.literal("heartbeat"), elapsedMs })
  .describe("Sent after half a second of silence.");

export const resultEventSchema = z
  .object({
    type: z.literal("result"),
    ...layoutFields,
    stop: z.enum(["optimal", "target", "budget", "steps", "converged"]),
    bound: z
      .number()
      .describe("A proven limit: above for coverage and packing, below for count and radius."),
    fullCover,
    metrics: metricsSchema,
    onOutline: z
      .int()
      .optional()
      .describe('How many centres `placement: "inside"` holds on the outline of an area.'),
    served: z
      .array(z.number())
      .optional()
      .describe(
        "With `demand` or `sites`: for each centre, the weight that it covers and is nearest to.",
      ),
    routeLength: z
      .number()
      .optional()
      .describe("With `order`: the length of the path through the centres; metres on the Earth."),
    warnings,
  })
  .describe("The best answer found.");

const errorEventSchema = z
  .object({
    type: z.literal("error"),
    code: z.string(),
    detail: z.string(),
    best: progressEventSchema.optional(),
  })
  .describe("The solve failed after the stream began.");

export const solveEventSchema = z.discriminatedUnion("type", [
  startEventSchema,
  progressEventSchema,
  iterationEventSchema,
  heartbeatEventSchema,
  resultEventSchema,
  errorEventSchema,
]);

export const evaluationSchema = z.object({
  coverage: share,
  fullCover,
  coverRadius: z
    .number()
    .nullable()
    .describe("The least common radius at which the centres cover all; null if there is none."),
  gaps: z
    .array(z.object({ at: position, distance: z.number() }))
    .describe("For each of the 20 widest gaps, widest first, the point farthest beyond any rim."),
  valid: z.boolean().optional().describe("With `pack`: whether the layout is a packing."),
  worstOverlap: z
    .object({
      circle: z.int().describe("An index into the layout."),
      with: z.enum(["circle", "fixed", "outline"]),
      other: z.int().optional().describe("An index into the layout, or into `fixed`."),
      depth: z.number().describe("How much room is lacking, `gap` or `margin` included."),
    })
    .nullable()
    .optional()
    .describe("With `pack`: null if the layout is valid."),
  metrics: metricsSchema,
  warnings,
});

type AreaMetric = "usage" | "overlap" | "overflow" | "spill" | "boundaryCoverage" | "uniformity";

/** `Absent` is `null` for a request with `demand`, which has no area to measure. */
type WithMetrics<Figures, Absent> = Omit<Figures, "metrics"> & {
  metrics: Omit<z.infer<typeof metricsSchema>, AreaMetric> & Record<AreaMetric, number | Absent>;
};

export type Warning = z.infer<typeof warningSchema>;
export type StartEvent = z.infer<typeof startEventSchema>;
export type ProgressEvent = z.infer<typeof progressEventSchema>;
export type IterationEvent = z.infer<typeof iterationEventSchema>;
export type ResultEvent<Absent = never> = WithMetrics<z.infer<typeof resultEventSchema>, Absent>;
export type ErrorEvent = z.infer<typeof errorEventSchema>;

/**
 * One event of a solve, told apart by `type`.
 *
 * @example
 * const centersOf = (event: SolveEvent) => (event.type === "result" ? event.centers : undefined);
 */
export type SolveEvent<Absent = never> =
  Exclude<z.infer<typeof solveEventSchema>, { type: "result" }> | ResultEvent<Absent>;

/**
 * A layout's score.
 *
 * @example
 * const { coverage, fullCover, coverRadius }: Evaluation = await evaluate(request);
 */
export type Evaluation<Absent = never> = WithMetrics<z.infer<typeof evaluationSchema>, Absent>;

/** Only the coordinator knows the time. */
export type Untimed<Event> = Omit<Event, "elapsedMs">;
