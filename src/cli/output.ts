import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import { access, chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { OutputFormat } from "../contract/request.ts";
import { reasonOf, UsageError } from "./failure.ts";

/** The result event itself is no `format` of a request. */
const ENDINGS = new Map<string, OutputFormat | undefined>([
  [".csv", "csv"],
  [".geojson", "geojson"],
  [".kml", "kml"],
  [".svg", "svg"],
  [".json", undefined],
]);

export function formatOf(path: string): OutputFormat | undefined {
  const ending = extname(path).toLowerCase();
  if (ENDINGS.has(ending)) return ENDINGS.get(ending);
  const endings = [...ENDINGS.keys()].join(", ");
  throw new UsageError(`-o: expected a name that ends in ${endings}, or --format; found ${path}.`);
}

/** Refuses before the search what could not be saved after it, or would destroy an input. */
export async function checkWritable(path: string, inputs: unknown[]): Promise<void> {
  const existing = await statOf(path);
  const refusal = (reason: string) => new UsageError(`cannot write ${path}: ${reason}.`);
  if (existing?.isDirectory()) throw refusal("it is a directory");
  if (existing && !existing.isFile()) return;
  for (const input of inputs) {
    const other = typeof input === "string" && (await statOf(input));
    if (existing && other && existing.ino === other.ino && existing.dev === other.dev) {
      throw refusal("it is an input of this run");
    }
  }
  try {
    if (existing) await access(path, constants.W_OK);
    await access(`${dirname(existing ? await realpath(path) : path)}/.`, constants.W_OK);
  } catch (error) {
    throw refusal(reasonOf(error));
  }
}

/** Writes a file whole or not at all. */
export async function save(path: string, text: string): Promise<void> {
  try {
    const existing = await statOf(path);
    // A device or a named pipe must be written to, not replaced.
    if (existing && !existing.isFile()) await writeFile(path, text);
    else await replace(existing ? await realpath(path) : path, text, existing?.mode);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${reasonOf(error)}.`);
  }
}

async function replace(path: string, text: string, mode?: bigint): Promise<void> {
  const draft = join(dirname(path), `.circlecover-${randomUUID()}`);
  try {
    await writeFile(draft, text, { flush: true });
    if (mode !== undefined) await chmod(draft, Number(mode));
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** In big integers, since a file's number may not fit a double. */
function statOf(path: string) {
  return stat(path, { bigint: true }).catch(() => undefined);
}
