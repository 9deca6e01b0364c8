import * as z from "zod/mini";
import { ROLES, TASK_NAMES } from "../../questions/tasks.ts";

const position = z.tuple([z.number(), z.number()]);
const radius = z.number().check(z.gte(0));

/** In longitude and latitude on the Earth, whatever the job's system. A disc is a point with `r`. */
const shapeSchema = z.object({
  kind: z.enum(["polygon", "line", "point"]),
  /** A polygon's rings, not closed; or one path, which for a point is one position long. */
  paths: z.array(z.array(position).check(z.minLength(1))).check(z.minLength(1)),
  r: z.optional(radius),
  properties: z.optional(z.record(z.string(), z.unknown())),
});

/** A file is sent as it came, until it is edited and so becomes shapes. */
const layerSchema = z.object({
  name: z.string(),
  /** As a JSON request holds it: parsed JSON, text, or a data URL. */
  file: z.optional(z.unknown()),
  shapes: z.optional(z.array(shapeSchema)),
  isHidden: z.optional(z.boolean()),
});

/** Its centre is in the job's own system, with every digit that the server sent. */
const placedSchema = z.object({
  center: position,
  r: radius,
  isPinned: z.optional(z.boolean()),
  /** The index of the site that it stands on, and that site's name. */
  site: z.optional(z.number()),
  name: z.optional(z.string()),
  /** The weight that it covers and is nearest to. */
  served: z.optional(z.number()),
});

/** All that a link, a saved file or a step of undo holds. */
const savedJobSchema = z.object({
  task: z.enum(TASK_NAMES),
  /** What is typed and ticked, by the controls' names. */
  entries: z.record(z.string(), z.string()),
  layers: z.partialRecord(z.enum(ROLES), z.optional(layerSchema)),
  circles: z.array(placedSchema),
  /** The example that the layers are, until one of them changes. */
  example: z.optional(z.string()),
});

export type Figure = z.infer<typeof shapeSchema>;
export type Layer = z.infer<typeof layerSchema>;
export type Placed = z.infer<typeof placedSchema>;
export type SavedJob = z.infer<typeof savedJobSchema>;
export type Entries = SavedJob["entries"];

/** Checks a job from outside the page, and leaves out all else, such as figures that it claims. */
export function checkedJob(value: unknown): SavedJob {
  const { data, error } = savedJobSchema.safeParse(value);
  if (data) return data;
  throw new Error(`This job is damaged: its ${error.issues[0].path.join(".")} cannot be read.`);
}
