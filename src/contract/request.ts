import { z } from "zod";
import { IQPD_DEFAULTS, type IqpdParameters } from "./iqpd.ts";
import { isChoice, lengthsIn, MAX_SIZES, parseChoice } from "./sizes.ts";
import { hasAmbiguousComma, isZero, PLAN_UNITS, parseLength, parseShare } from "./units.ts";

/** Parsed JSON, or a file's text or bytes. */
type Content = object | string;

/** Geometry is checked by the format readers, which know its many forms and their limits. */
function content(description: string, expected: string) {
  const isContent = (value: unknown) =>
    typeof value === "string" || (typeof value === "object" && value !== null);
  const schema = z
    .unknown()
    .refine(isContent, expected)
    .meta({ description, anyOf: [{ type: "array" }, { type: "object" }, { type: "string" }] });
  return schema as unknown as z.ZodType<Content, Content>;
}

// A schema's own message is what it expects; `validate` adds the field and the value found.
const region = (description: string) =>
  content(description, "a ring, a list of rings, GeoJSON, WKT or a polyline");
const circles = (description: string) =>
  content(description, "a list of [x, y] or [x, y, r], or a layout file");
const points = (description: string) => content(description, "a list of points, or a file of them");
const wholeNumber = (min: number) => z.int(`a whole number of at least ${min}`).min(min);
const flag = z.boolean("true or false");
const tuning = z.number("a number from 0 to 1000").min(0).max(1000);
const step = z.number("a number from 0.000001 to 1000").min(1e-6).max(1000);
const fraction = z.number("a number from 0.000001 to 1").min(1e-6).max(1);
const repeats = z.int("a whole number from 1 to 100000").min(1).max(100_000);

const SHARE = 'a percentage such as "95%", or a share above 0 and at most 1';
const share = z
  .union([z.number(), z.string()], SHARE)
  .refine((value) => parseShare(value) > 0 && parseShare(value) <= 1, SHARE)
  .transform(parseShare);

const LENGTH = `a positive number, or a length such as "25km" (in ${PLAN_UNITS.join(", ")} or nmi)`;
const UNAMBIGUOUS =
  "a length like 1234 or 1.234, since a comma before three digits may mean either";
const length = z
  .union([z.number(), z.string()], LENGTH)
  .refine((value) => !hasAmbiguousComma(value), UNAMBIGUOUS)
  .refine((value) => parseLength(value) !== undefined, LENGTH);

const ROOM = '0, a positive number, or a length such as "5mm"';
const room = z
  .union([z.number(), z.string()], ROOM)
  .refine((value) => !hasAmbiguousComma(value), UNAMBIGUOUS)
  .refine((value) => isZero(value) || parseLength(value) !== undefined, ROOM)
  .transform((value) => (isZero(value) ? 0 : value));

const RADIUS = `${LENGTH}, a range such as "1km..80km/1km" or sizes such as "10ft,20ft"`;
const written = z.union([z.number(), z.string()]);
const choice = z
  .strictObject({ min: written, max: written, step: written, sizes: z.array(written) })
  .partial();
export const CHOICE_FIELDS = Object.keys(choice.shape);
const radius = z
  .union([z.number(), z.string(), choice], RADIUS)
  .transform((r) => (typeof r === "string" ? parseChoice(r) : r))
  .superRefine((r, context) => {
    const fault = (message: string, input: unknown) =>
      context.addIssue({ code: "custom", message, input });
    if (isChoice(r) && r.sizes) {
      const { sizes, ...range } = r;
      if (lengthsIn(range).length > 0) fault("either sizes or a range", "both");
      if (sizes.length < 1 || sizes.length > MAX_SIZES) fault(`1 to ${MAX_SIZES} sizes`, sizes);
    }
    for (const each of lengthsIn(r)) {
      if (hasAmbiguousComma(each)) fault(UNAMBIGUOUS, each);
      else if (!parseLength(each)) fault(isChoice(r) ? LENGTH : RADIUS, each);
    }
  });

const SPILL = 'a share of at least 0, or a percentage such as "5%"';
const spill = z
  .union([z.number(), z.string()], SPILL)
  .refine((value) => parseShare(value) >= 0 && parseShare(value) < Infinity, SPILL)
  .transform(parseShare);

const WHERE = 'properties and their values: {"name": "Kenya"}, or name=Kenya';
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const hasFewEntries = (entries: object) =>
  Object.keys(entries).length <= 20 && Object.values(entries).flat().length <= 1000;
const where = z.union(
  [
    z.string().regex(/^\s*[^=\s{][^=]*=/, WHERE),
    z
      .record(z.string(), z.union([scalar, z.array(scalar).min(1)]))
      .refine(hasFewEntries, "at most 20 properties and 1000 values"),
  ],
  WHERE,
);

const iqpdFields = {
  safetyFactor: fraction,
  startRadius: fraction,
  inflationStep: step,
  minInflationStep: step,
  usageThreshold: z.number("a share from 0 to 1").min(0).max(1),
  accelerationThreshold: repeats,
  timeStep: step,
  friction: tuning,
  boundaryOffset: tuning,
  boundaryAttraction: tuning,
  boundaryPenalty: tuning,
  overlapPenalty: tuning,
  learningRate: tuning,
  tolerance: tuning,
  maxIterations: repeats,
} satisfies Record<keyof IqpdParameters, z.ZodType>;

const sceneFields = {
  region: region(
    "A ring, a list of rings (even-odd), `{bbox}`, `{circle}`, GeoJSON or a file's text. With `demand` it is optional, and says where centres may stand.",
  ).optional(),
  demand: points(
    "What needs cover, in place of an area: `[x, y]` or `[x, y, weight]` points, or a file of points and lines.",
  ).optional(),
  weight: z
    .string("the name of a column or property")
    .min(1)
    .max(200)
    .optional()
    .describe(
      "The column or property that holds weights; by default `weight`, `demand` or `population`.",
    ),
  r: length.optional().describe('The radius: a number, or with a unit, as in `"25km"`.'),
  radii: z
    .array(length, "a list of one or more radii")
    .min(1)
    .optional()
    .describe("One radius for each circle."),
  crs: z
    .string('"planar", "wgs84", "latlon" or "EPSG:…"')
    .optional()
    .describe(
      "`planar`, `wgs84`, `latlon` (WGS84, latitude first), `EPSG:…`, `ESRI:…` or a definition; by default, what the region's format says.",
    ),
  unit: z
    .enum(PLAN_UNITS)
    .optional()
    .describe(
      "The unit of planar coordinates. Lengths are converted to it, and results are in it.",
    ),
  where: where
    .optional()
    .describe("Keep only the features with these properties, as in `name=Kenya`."),
  buffer: length
    .optional()
    .describe("Widen the region by this length. Points and lines then count too."),
  exclude: region("A region that needs no cover.").optional(),
  fixed: circles("Existing circles, `[x, y]` or `[x, y, r]`, that never move.").optional(),
  keepOut: region(
    "A region that needs cover but may hold no centre. Packed circles keep out of it.",
  ).optional(),
  pack: z
    .union([flag, z.literal("centers")], 'true, false or "centers"')
    .optional()
    .describe("Pack circles without overlap: wholly within the region, or only their `centers`."),
  gap: room.optional().describe("With `pack`: the least room between two rims."),
  margin: room
    .optional()
    .describe(
      "With `pack`: the least room from the outline to a rim, or with `centers` to a centre.",
    ),
};

/** For OpenAPI. `checkSubject` enforces it, in words that say what to do. */
const SUBJECT = {
  anyOf: ["region", "demand"].map((field) => ({
    type: "object",
    properties: { [field]: {} },
    required: [field],
  })),
};

export const solveRequestSchema = z
  .strictObject(
    {
      ...sceneFields,
      r: radius
        .optional()
        .describe(
          'The radius, as in `"25km"`; or for each circle to choose from, `{min, max, step}`, `{sizes}`, `"1km..80km/1km"` or `"10ft,20ft"`.',
        ),
      spill: spill
        .optional()
        .describe(
          "The most covered area outside the region, as a share of its area. 0 keeps every circle within it.",
        ),
      n: wholeNumber(1).optional().describe("The number of circles."),
      ratios: z
        .array(z.number("a positive number").positive(), "a list of one or more positive numbers")
        .min(1)
        .optional()
        .describe("With `pack`: find the largest radii in these proportions."),
      target: share.prefault(1).describe('The share of the region to cover: `0.95` or `"95%"`.'),
      placement: z
        .enum(["inside", "anywhere"])
        .default("inside")
        .describe("Where centres may stand."),
      sites: points(
        'The only places where a centre may stand: points, a file of them, or `"demand"`.',
      ).optional(),
      initial: circles("Centres to resume from.").optional(),
      decimals: z
        .int("a whole number from 0 to 15")
        .min(0)
        .max(15)
        .optional()
        .describe(
          "Round centres to this many decimals. Figures and proofs hold for them as rounded.",
        ),
      order: z
        .enum(["route"])
        .optional()
        .describe("`route` sorts the result's centres into a short open path."),
      algorithm: z
        .enum(["auto", "iqpd"])
        .default("auto")
        .describe("`iqpd` is the paper's method alone."),
      iqpd: z
        .strictObject(iqpdFields, "an object of parameters")
        .partial()
        .optional()
        .meta({ description: "The paper's parameters.", examples: [IQPD_DEFAULTS] }),
      budgetMs: z
        .number("a positive number of milliseconds")
        .positive()
        .optional()
        .describe("Wall time from the request's arrival; 1000 by default."),
      steps: wholeNumber(1).optional().describe("Stop after this many slices of work."),
      seed: z.int("a whole number").default(1).describe("The random seed."),
      lanes: wholeNumber(1)
        .optional()
        .describe("Parallel searches; by default, the host's choice."),
      trace: flag.default(false).describe("Also stream `iteration` events."),
      stream: flag.default(true).describe("`false` returns the result as one JSON document."),
      format: z
        .enum(["geojson", "csv", "kml", "svg"])
        .optional()
        .describe("Return only the result, in this form."),
      polygons: flag.default(false).describe("In GeoJSON, draw circles as polygons."),
      outline: flag.default(false).describe("Add the prepared region's rings to `start`."),
    },
    "a JSON object",
  )
  .meta(SUBJECT);

export const evaluateRequestSchema = z
  .strictObject(
    { ...sceneFields, layout: circles("The centres to score, `[x, y]` or `[x, y, r]`.") },
    "a JSON object",
  )
  .meta(SUBJECT);

const role = { as: z.enum(["region", "demand"]).optional().describe("What the body's file is.") };

/** The query strings, for OpenAPI. Any field may come in the body instead. */
export const solveQuerySchema = solveRequestSchema.extend(role);
export const evaluateQuerySchema = evaluateRequestSchema.partial({ layout: true }).extend(role);

export type OutputFormat = NonNullable<ValidSolveRequest["format"]>;
export type HttpSolveRequest = z.input<typeof solveRequestSchema>;

/**
 * A region, and the layout to score on it.
 *
 * @example
 * const request: EvaluateRequest = { region: [[0, 0], [2, 0], [1, 2]], layout: [[1, 1]], r: 1 };
 */
export type EvaluateRequest = z.input<typeof evaluateRequestSchema>;

/** A request that is known to have no `demand`. One of type `any` passes for it, as it always has. */
export type WithoutDemand<Request> = Request & { demand?: undefined };
/** A request that is known to have `demand`. */
export type WithDemand<Request> = Request & { demand: Content };

/** With the defaults filled in. */
export type ValidSolveRequest = z.output<typeof solveRequestSchema>;
export type ValidEvaluateRequest = z.output<typeof evaluateRequestSchema>;
export type SceneRequest = Pick<ValidSolveRequest, keyof typeof sceneFields>;
