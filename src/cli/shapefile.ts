import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { zipSync } from "fflate";

const COMPANION = /^\.(?:shx|dbf|prj|cpg)$/i;

/** Reads a file. A `.shp` is zipped with the files beside it, which hold its system and its table. */
export async function readWithCompanions(path: string): Promise<Uint8Array> {
  const bytes = await readFile(path);
  if (!/\.shp$/i.test(path)) return bytes;
  const [folder, stem] = [dirname(path), basename(path).slice(0, -".shp".length)];
  // Names from Windows often differ in case. One spelt like the .shp comes last, and wins.
  const names = (await readdir(folder))
    .filter((name) => name.toLowerCase().startsWith(stem.toLowerCase()))
    .filter((name) => COMPANION.test(name.slice(stem.length)))
    .sort((a, b) => Number(a.startsWith(stem)) - Number(b.startsWith(stem)));
  if (names.length === 0) return bytes;

  const entries: Record<string, Uint8Array> = { [`${stem}.shp`]: bytes };
  for (const name of names) {
    entries[stem + name.slice(stem.length).toLowerCase()] = await readFile(join(folder, name));
  }
  return zipSync(entries, { level: 1 });
}
