import { computed, effect, signal } from "@preact/signals";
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
  place?: Bearings["place"];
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
const [crs, unit, where, buffer] = ["crs", "unit", "where", "buffer"].map(entry);

// A step from the layer to its file, so that a file is read again only if it is another.
const fileOf = (role: () => Role) => computed(() => layers.value[role()]?.file);
const leadFile = fileOf(() => leadRole.value);

const lead = computed(() => {
  if (leadFile.value === undefined) return undefined;
  const filter = where.value && (jsonIn(where.value) ?? where.value);
  const options = { where: filter as SceneRequest["where"], buffered: buffer.value !== undefined };
  return unlessRefused(() => reader.value?.readAs(leadRole.value, leadFile.value, options));
});

const bearings = computed(() => {
  const request = { crs: crs.value, unit: unit.value as SceneRequest["unit"] };
  return unlessRefused(() => reader.value?.bearingsOf(lead.value, request));
});

function shapesAs(role: Role) {
  const file = fileOf(() => role);
  const read = computed(() =>
    unlessRefused(() => {
      if (file.value === undefined) return undefined;
      const source = role === leadRole.value ? lead.value : reader.value?.readAs(role, file.value);
      return source && bearings.value?.place(source, role);
    }),
  );
  return computed(() => layers.value[role]?.shapes ?? read.value);
}

const shapes = Object.fromEntries(ROLES.map((role) => [role, shapesAs(role)]));

export const survey = computed<Survey>(() => {
  const system = bearings.value?.crs ?? PLAIN_SYSTEMS[crs.value ?? ""] ?? PLANAR;
  return {
    crs: system,
    onEarth: system !== PLANAR,
    unit: system === PLANAR ? (bearings.value?.unit ?? unit.value) : undefined,
    shapes: Object.fromEntries(task.value.roles.map((role) => [role, shapes[role].value])),
    lead: lead.value,
    place: bearings.value?.place,
  };
});

/** The named features of the leading file, each with the `where` that picks it. */
export const featureChoices = computed(() => {
  const { value: loaded } = reader;
  if (!loaded || leadFile.value === undefined || leadRole.value !== "region") return [];
  const options = { buffered: buffer.value !== undefined };
  const whole = where.value
    ? unlessRefused(() => loaded.readAs("region", leadFile.value, options))
    : lead.value;
  return loaded.choicesAmong(whole?.features ?? []);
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
