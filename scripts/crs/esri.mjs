import { createRequire } from "node:module";

/** Esri's projected and geographic systems, which include most of EPSG's. */
export function esriSystems() {
  const require = createRequire(import.meta.url);
  return ["projcs", "geogcs"].flatMap((kind) =>
    Object.values(require(`@esri/proj-codes/pe_list_${kind}.json`)).flat(),
  );
}
