import { type Context, unsupported } from "./errors.ts";

const CONVERT = "Convert it to GeoJSON, with QGIS or ogr2ogr.";
const TRACE = "Trace the outline, and send its coordinates.";
const REPACK = "Unpack it, or make a zip file of it.";

/** Formats that people send, by their first bytes. */
const SIGNATURES: [start: string, name: string, fix: string][] = [
  ["SQLite format 3", "a GeoPackage or other SQLite database", CONVERT],
  ["PAR1\x15", "Parquet", CONVERT],
  ["AC10", "a DWG drawing", CONVERT],
  ["\xd0\xcf\x11\xe0", "an Excel 97 workbook (xls)", "Save its sheet as CSV."],
  ["\x1f\x8b", "a gzip file", REPACK],
  ["7z\xbc\xaf", "a 7z archive", REPACK],
  ["Rar!\x1a", "a RAR archive", REPACK],
  ["%PDF-", "a PDF", TRACE],
  ["\x89PNG", "a PNG image", TRACE],
  ["\xff\xd8\xff", "a JPEG image", TRACE],
  ["II*\0", "a TIFF image", TRACE],
];

const TEXT_SIGNATURES: [start: RegExp, name: string, fix: string][] = [
  [/^(?:PROJ|GEOG)CR?S\[/, "the .prj of a shapefile", "Zip it together with its .shp."],
  [/^0\s+SECTION\b/, "a DXF drawing", CONVERT],
  [/^\/[/*].*\n\s*[[{]/s, "JSON with a comment", "Remove the comment."],
  [/^--.+\s+Content-Disposition:/i, "a multipart form", "Send the file itself as the body."],
  [
    /^(?:https?:\S+|\S+\.(?:(?:geo|topo)?json|wk[tb]|km[lz]|[ct]sv|zip|shp|txt|gpx|fgb|osm))\s*$/i,
    "the name of a file",
    "Send its content, as curl does with --data-binary @file.",
  ],
];

/** Throws for a binary file of a known kind, naming it and what to do. */
export function refuseForeignBytes(bytes: Uint8Array, context: Context): void {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const match = SIGNATURES.find(([start]) => head.startsWith(start));
  if (match) throw unsupported(context, match[1], match[2]);
}

/** The same for text, given its first characters. */
export function refuseForeignText(head: string, context: Context): void {
  const match = TEXT_SIGNATURES.find(([start]) => start.test(head));
  if (match) throw unsupported(context, match[1], match[2]);
  if (head.split("\0").length > 4) {
    throw unsupported(context, "a binary file", "Save text as UTF-8, and shapes as GeoJSON.");
  }
}
