import process from "node:process";
import { buffer } from "node:stream/consumers";
import { decodeText } from "../formats/read/text.ts";
import { reasonOf, UsageError } from "./failure.ts";
import { flagOf } from "./flags.ts";
import { readWithCompanions } from "./shapefile.ts";

export type Fields = Record<string, unknown>;

const FILE_FIELDS = [
  "region",
  "demand",
  "sites",
  "exclude",
  "keepOut",
  "fixed",
  "initial",
  "layout",
];

/** JSON or WKT, given in place of a file's name. */
const INLINE = /^\s*(?:[[{]|SRID=|[a-z ]+\([\s(]*[-+.\d]+\s|GEOMETRYCOLLECTION)/i;

/** Reads the files that the flags name. The region's may hold a request, which the flags amend. */
export async function gatherRequest({ bbox, circle, ...flags }: Fields): Promise<Fields> {
  const shape = bbox ? { bbox } : circle && { circle };
  if (shape && flags.region !== undefined) {
    throw new UsageError(`expected one region, found ${flags.region} and --${Object.keys(shape)}.`);
  }
  const region = shape
    ? JSON.stringify(shape)
    : (flags.region ?? (flags.demand ? undefined : pipedRegion()));
  const given = Object.entries({ ...flags, region });
  const fields = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const piped = FILE_FIELDS.filter((field) => fields[field] === "-").map(flagOf);
  if (piped.length > 1) {
    throw new UsageError(`standard input can be read once, but ${piped.join(" and ")} ask for it.`);
  }
  for (const field of FILE_FIELDS) {
    if (field === "sites" && fields.sites === "demand") continue;
    if (field in fields) fields[field] = await contentOf(String(fields[field]));
  }
  if (fields.demand) fields.demand = shapeIn(fields.demand as Uint8Array);
  const saved = region === undefined ? undefined : savedRequest(fields.region as Uint8Array);
  return saved ? { ...saved, ...fields, region: saved.region } : fields;
}

function pipedRegion(): string {
  if (!process.stdin.isTTY) return "-";
  throw new UsageError("expected a region: name a file, or pipe one in. See --help.");
}

async function contentOf(argument: string): Promise<Uint8Array> {
  if (argument === "-") return buffer(process.stdin);
  return readWithCompanions(argument).catch((error) => {
    if (INLINE.test(argument)) return new TextEncoder().encode(argument);
    throw new UsageError(`cannot read ${argument}: ${reasonOf(error)}.`);
  });
}

/** A file of demand may be a saved request, with the points or the line as its demand or region. */
function shapeIn(bytes: Uint8Array) {
  const saved = savedRequest(bytes);
  return saved?.demand ?? saved?.region ?? bytes;
}

/** As over HTTP, a JSON object with a `region` or `demand` key is a request. */
function savedRequest(bytes: Uint8Array): Fields | undefined {
  const text = decodeText(bytes);
  if (!/^\s*\{/.test(text) || !/"(?:region|demand)"/.test(text)) return undefined;
  try {
    const json = JSON.parse(text);
    return "region" in json || ("demand" in json && !("type" in json)) ? json : undefined;
  } catch {
    return undefined; // The region's reader says where the JSON is broken.
  }
}
