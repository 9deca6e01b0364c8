import { InvalidArgumentError, Option } from "commander";
import type { EvaluateRequest, HttpSolveRequest } from "../contract/request.ts";
import { numberOr, splitList } from "../contract/units.ts";

export type Field = Exclude<keyof HttpSolveRequest | keyof EvaluateRequest, "region">;

type Flag = [syntax: string, help: string, parse?: (text: string, earlier?: unknown) => unknown];

/** A flag for each field of a request. Their values are checked, and defaulted, by its schema. */
const FLAGS: Record<Field, Flag> = {
  n: ["-n <count>", "the number of circles", numberOr],
  r: [
    "-r, --radius <length>",
    "their radius: 10, 500m, 3mi; or 1km..80km/1km, or 10ft,20ft",
    numberOr,
  ],
  radii: ["--radii <list>", "a radius for each circle: 12,10,10,8", listOf],
  target: ["--target <share>", "the share to cover, such as 0.95 or 95% (default: 1)", numberOr],
  pack: ["--pack [centers]", "pack without overlap: whole circles, or their centres", flagOr],
  ratios: ["--ratios <list>", "the largest radii in these proportions: 3,2,2,1", listOf],
  gap: ["--gap <length>", "the least room between two rims", numberOr],
  margin: ["--margin <length>", "the least room from the outline", numberOr],
  spill: ["--spill <share>", "the most to cover outside the region: 5%, or 0 for none", numberOr],
  crs: ["--crs <system>", "planar, wgs84, latlon or EPSG:… (default: by the file)"],
  unit: ["--unit <unit>", "of a plan: m, km, cm, mm, ft, yd, in or mi"],
  buffer: ["--buffer <length>", "widen the region; a route becomes a corridor", numberOr],
  demand: ["--demand <file>", "points and lines to cover, in place of an area"],
  weight: [
    "--weight <name>",
    "the column of their weights (default: weight, demand or population)",
  ],
  sites: ["--sites <file>", 'the only places for centres; "demand" for its points'],
  placement: ["--placement <where>", "of centres: inside (default) or anywhere"],
  where: ["--where <name=value>", "keep only the features that match; repeat for more", whereOf],
  exclude: ["--exclude <file>", "a region that needs no cover"],
  keepOut: ["--keep-out <file>", "a region that may hold no centre"],
  fixed: ["--fixed <file>", "existing circles, which never move"],
  initial: ["--initial <file>", "centres to resume from"],
  layout: ["--layout <file>", "the layout, in place of the argument"],
  budgetMs: ["--budget-ms <ms>", "how long to search (default: 1000)", numberOr],
  steps: ["--steps <count>", "stop after this much work, reproducibly", numberOr],
  seed: ["--seed <number>", "the random seed (default: 1)", numberOr],
  lanes: ["--lanes <count>", "parallel searches (default: up to one a core)", numberOr],
  algorithm: ["--algorithm <name>", "auto (default), or iqpd for the paper's method alone"],
  iqpd: ["--iqpd <json>", "the paper's parameters: '{\"friction\":0.5}'", jsonOf],
  decimals: ["--decimals <count>", "round the centres; every figure holds for them", numberOr],
  order: ["--order <route>", "route: sort the centres into a short path"],
  format: ["--format <name>", "geojson, csv, kml or svg (default: by the ending)"],
  polygons: ["--polygons", "in GeoJSON, draw the circles as polygons"],
  stream: ["--no-stream", "print no events, only the result"],
  trace: ["--trace", "also print iteration events"],
  outline: ["--outline", "add the prepared region to the start event"],
};

/** The flags that give the region in place of a file. */
export function shapeOptions(): Option[] {
  const bbox = new Option("--bbox <w,s,e,n>", "a box, in place of the region's file");
  const circle = new Option("--circle <x,y,r>", "a circle, likewise: -58.4,-34.6,20km");
  return [bbox.argParser(listOf).conflicts("circle"), circle.argParser(listOf)];
}

export function optionFor(field: Field): Option {
  const [syntax, help, parse] = FLAGS[field];
  const option = new Option(syntax, help);
  // Commander would name the value after the long flag.
  option.attributeName = () => field;
  return parse ? option.argParser(parse) : option;
}

export function flagOf(field: string): string {
  if (field === "each") return "--each";
  return Object.hasOwn(FLAGS, field) ? FLAGS[field as Field][0].split(/[ ,]/)[0] : field;
}

/** A message opens with the field at fault, which the user knows by its flag. */
export function inFlagTerms(detail: string): string {
  return detail.replace(/^\w+(?=[:.[])/, flagOf);
}

function flagOr(text: string): boolean | string {
  return text === "true" || (text !== "false" && text);
}

/** A bare `--pack` would take the region's file, if that came next, for its value. */
export function withBarePack(args: string[]): string[] {
  const isValue = (text = "") => /^(true|false|cent[a-z]*)$/.test(text);
  return args.map((arg, k) => (arg === "--pack" && !isValue(args[k + 1]) ? "--pack=true" : arg));
}

function listOf(text: string): unknown {
  return text.trimStart().startsWith("[") ? jsonOf(text) : splitList(text).map(numberOr);
}

/** Repeated, it takes any of one name's values, and asks for every name. */
function whereOf(text: string, earlier?: unknown): unknown {
  if (text.trimStart().startsWith("{")) return jsonOf(text);
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Expected name=value.");
  const where = new Map(Object.entries(earlier ?? {}));
  return Object.fromEntries(where.set(name, [where.get(name) ?? [], value].flat()));
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("Expected JSON.");
  }
}
