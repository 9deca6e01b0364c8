import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { CircleCoverError } from "../../contract/errors.ts";
import type { SceneRequest } from "../../contract/request.ts";
import { type Crs, LATLON, PLANAR, WGS84 } from "../../earth/crs.ts";
import type { RegionSource } from "../../formats/types.ts";
import { ROLES, type Role } from "../../questions/tasks.ts";
import type { Bearings } from "../files/reader.ts";
import { jsonIn } from "./controls.ts";
import { showError } from "./messages.ts";
import type { Figure } from "./saved-job.ts";
import { entries, layers, leadRole, task } from "./state.ts";

type Reader = typeof import("../files/reader.ts");

/** The job's layers, as the server will understand them. */
export interface Survey {
  crs: Crs;
  onEarth: boolean;
  unit?: string;
  /** A file that cannot be read has none. The server's refusal says why. */
  shapes: Partial<Record<Role, Figure[]>>;
  /** The file that decides the system, as it was read. */
  lead?: RegionSource;
}

export const reader = signal<Reader>();

export async function loadReader(): Promise<Reader> {
  reader.value ??= await import("../files/reader.ts").catch(() => {
    throw new Error("The file readers did not load. Reload the page, and try again.");
  });
  return reader.value;
}

/** Drawn shapes are in one of these, unless a file has brought the readers. */
const PLAIN_SYSTEMS: Record<string, Crs | undefined> = {
  "": PLANAR,
  planar: PLANAR,
  wgs84: WGS84,
  latlon: LATLON,
};

const entry = (name: string) => computed(() => entries.value[name] || undefined);
const [crs, unit, where, buffer, weight] = ["crs", "unit", "where", "buffer", "weight"].map(entry);
const isBuffered = computed(
  () => buffer.value !== undefined && task.value.options.includes("buffer"),
);

/** A layer's file as it was read, and its shapes. Each step is redone only if the last has changed. */
function stepsFor(role: Role) {
  const file = computed(() => layers.value[role]?.file);
  const filter = computed(() => (role === leadRole.value ? where.value : undefined));
  const readWith = (text?: string) =>
    unlessRefused(() => {
      if (file.value === undefined) return undefined;
      const buffered = role === "region" && isBuffered.value;
      const where = text && ((jsonIn(text) ?? text) as SceneRequest["where"]);
      return reader.value?.readAs(role, file.value, {
        where,
        buffered,
        weight: role === "demand" ? weight.value : undefined,
      });
    });
  const whole = computed(() => readWith());
  const source = computed(() => (filter.value ? readWith(filter.value) : whole.value));
  const read = computed(() =>
    unlessRefused(() => source.value && bearings.value?.place(source.value, role)),
  );
  return { whole, source, shapes: computed(() => layers.value[role]?.shapes ?? read.value) };
}

const steps = Object.fromEntries(ROLES.map((role) => [role, stepsFor(role)]));

/** The region decides the system, unless only the demand says anything of it. */
const lead = computed(() => {
  const [own, subject] = [leadRole.value, task.value.roles[0]].map(
    (role) => steps[role].source.value,
  );
  const isSilent = (source?: RegionSource) =>
    source?.convention === "planar" && !source.declaredCrs;
  return isSilent(own) && subject && !isSilent(subject) ? subject : own;
});

export const bearings: ReadonlySignal<Bearings | undefined> = computed(() => {
  const request = { crs: crs.value, unit: unit.value as SceneRequest["unit"] };
  return unlessRefused(() => reader.value?.bearingsOf(lead.value, request));
});

export const survey = computed<Survey>(() => {
  const system = bearings.value?.crs ?? PLAIN_SYSTEMS[crs.value ?? ""] ?? PLANAR;
  return {
    crs: system,
    onEarth: system !== PLANAR,
    unit: system === PLANAR ? (bearings.value?.unit ?? unit.value) : undefined,
    shapes: Object.fromEntries(task.value.roles.map((role) => [role, steps[role].shapes.value])),
    lead: lead.value,
  };
});

/** Whether the region is only lines and points, which have an area once they are widened. */
export const isCorridor = computed(
  () =>
    isBuffered.value &&
    (survey.value.shapes.region?.every(({ kind, r }) => kind !== "polygon" && !r) ?? false),
);

/** The named features of the leading file, each with the `where` that picks it. */
export const featureChoices = computed(() => {
  const features = steps[leadRole.value].whole.value?.features ?? [];
  // Nobody wants to cover one point of a table.
  const wholes = features.filter(
    ({ points }) => leadRole.value === "region" || points.length !== 1,
  );
  return reader.value?.choicesAmong(wholes) ?? [];
});

export const needsReader = computed(
  () =>
    Object.values(layers.value).some((layer) => layer?.file !== undefined) ||
    !Object.hasOwn(PLAIN_SYSTEMS, crs.value ?? ""),
);

effect(() => {
  if (needsReader.value) loadReader().catch(showError);
});

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CircleCoverError) return undefined;
    throw error;
  }
}
