// What comes in by dropping, pasting or picking: a whole job, or one layer of this one.
import { signal } from "@preact/signals";
import { inlineFile } from "../../client/encode.ts";
import { ROLES, type Role } from "../../questions/tasks.ts";
import { openJob, placeCircles, setLayer } from "../job/actions.ts";
import { jsonIn } from "../job/controls.ts";
import { fromLetters } from "../job/link.ts";
import { notice } from "../job/messages.ts";
import { checkedJob, type Layer, type Placed } from "../job/saved-job.ts";
import { score } from "../job/search.ts";
import { editing, entries, job, layers, task } from "../job/state.ts";
import { bearings, loadReader, reader, survey } from "../job/survey.ts";
import { READ_LIMITS } from "./limits.ts";
import { isRequest, jobOfRequest } from "./opened-request.ts";

/** A layer, a region that needs widening, or the circles of the answer itself. */
export type Use = Role | "corridor" | "layout";

/** Opens the job that an export carries. */
export const JOB_MARK = "circlecover-job:";

/** Files that could be for more than one thing, while the visitor is asked about the first. */
export const undecided = signal<{ layer: Layer; uses: Use[] }[]>([]);

export async function takeFile(file: File, role?: Role): Promise<void> {
  if (file.size > READ_LIMITS.maxBodyBytes) {
    throw new Error(
      `${file.name} is over the ${READ_LIMITS.maxBodyBytes / 2 ** 20} MiB that this page reads.`,
    );
  }
  await takeText(file.name, inlineFile(new Uint8Array(await file.arrayBuffer())), role);
}

export async function takeText(name: string, text: string, role?: Role): Promise<void> {
  const { rolesFor } = await loadReader();
  const layer = { name, file: text };
  if (role) return putToUse(layer, role);

  const json = jsonIn(text);
  if (json && "layers" in json && "task" in json) return openJob(checkedJob(json));
  if (json && isRequest(json)) return openRequest(json, name);
  // Only now, since a job or a request may hold an earlier export as one of its layers.
  const carried = new RegExp(`${JOB_MARK}([\\w-]+)`).exec(text)?.[1];
  if (carried) return openExport(carried, text);

  const roles = rolesFor(text, [...ROLES]);
  const [subject] = task.value.roles;
  const hasOwn = !job.value.example && layers.value[subject] !== undefined;
  const isOnlyArea = roles.every((each) => ["region", "exclude", "keepOut"].includes(each));
  if (isOnlyArea && !hasOwn && subject === "region") return putToUse(layer, "region");
  const uses: Use[] = [...roles];
  if (roles.includes("demand") && !roles.includes("region")) uses.push("corridor");
  if (roles.includes("fixed") && layers.value[subject]) uses.push("layout");
  undecided.value = [...undecided.value, { layer, uses }];
}

export function putToUse(layer: Layer, use: Use): void {
  if (use === "layout") {
    editing.value = undefined;
    placeCircles(circlesIn(layer.file));
    score();
    return;
  }
  const role = use === "corridor" ? "region" : use;
  const buffered = use === "corridor" || (role === "region" && !!entries.value.buffer);
  const source = reader.value?.readAs(role, layer.file, { buffered });
  // Any width lets the file be read. One that suits it is then suggested.
  setLayer(role, layer, use === "corridor" ? { buffer: "1" } : {});
  if (source?.convention === "lonlat" && !survey.value.onEarth) {
    notice.value = `${layer.name} is on the Earth, but this job is a plan. Its degrees were taken as they stand.`;
  }
}

/** A request to evaluate brings its circles, and asks what else so many of that size could do. */
function openRequest({ layout, ...request }: Record<string, unknown>, name: string): void {
  const withLayout = () => {
    const { r, radii, ...scene } = request;
    const given = (k: number) => bearings.value?.lengthOf(Array.isArray(radii) ? radii[k] : r);
    const circles = circlesIn(layout, given);
    const sizes = circles.map(({ r }) => r);
    const isEqual = sizes.every((size) => size === sizes[0]) || "demand" in scene;
    const asked = isEqual ? { n: sizes.length, r: r ?? sizes[0] } : { radii: radii ?? sizes };
    return { ...jobOfRequest({ ...scene, ...asked }, name), circles };
  };
  openJob(jobOfRequest(request, name), layout === undefined ? undefined : withLayout);
}

/** A file of circles may have been edited since it was saved, so its own outrank the job's. */
async function openExport(carried: string, text: string): Promise<void> {
  const saved = checkedJob(await fromLetters(carried).catch(() => undefined));
  openJob(saved);
  if (text.startsWith("<svg")) return;
  const own = circlesIn(text);
  // KML's centres have been to longitude and latitude and back.
  const isAsSaved = ({ center, r }: Placed, k: number) =>
    r === saved.circles[k].r &&
    center.every((x, axis) => Math.abs(x - saved.circles[k].center[axis]) <= 1e-9 * Math.abs(x));
  if (own.length === saved.circles.length && own.every(isAsSaved)) return;
  placeCircles(own);
  score();
}

/** A `given` radius outranks the file's own. */
function circlesIn(file: unknown, given?: (index: number) => number | undefined): Placed[] {
  const usual = job.value.circles[0]?.r;
  return (bearings.value?.circlesIn(file) ?? []).map(({ center, r: own }, k) => {
    const r = given?.(k) ?? own ?? usual;
    if (r === undefined)
      throw new Error(
        "These centres have no radius. Solve once, and they take that of the answer.",
      );
    return { center, r };
  });
}
