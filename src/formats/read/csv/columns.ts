import { type Length, metresIn, PLAN_UNITS } from "../../../contract/units.ts";
import { axisOfHemisphere, parseAngle } from "../angles.ts";
import { ambiguous, type Context, show } from "../errors.ts";
import { radiusScale } from "../radius.ts";
import type { Row } from "./rows.ts";

/** Where a row's position is. `x` and `y` are the same where one cell holds both. */
export interface PointColumns {
  x: number;
  y: number;
  isLonLat: boolean;
  /** For each axis, the columns of its minutes, seconds and hemisphere. */
  parts?: number[][];
  /** For each axis, whether a column holds its hemisphere. */
  hasLetters?: boolean[];
}

/** Where a table keeps what, by column. */
export interface Columns {
  /** Beside a `geometry`, it is only a label. */
  point?: PointColumns;
  /** The unit that the headings give to x and y. */
  unit?: string;
  /** It has no scale where the heading has words that are not understood. */
  radius?: { at: number; scale?: Length };
  crs?: number;
  /** Columns whose change begins a new polygon, or a new ring of the same polygon. */
  polygon: number[];
  ring: number[];
  /** Columns that may name polygons, or may name vertices. */
  labels: number[];
}

export const NO_COLUMNS: Columns = { polygon: [], ring: [], labels: [] };

// Headings are matched as lower-case words without accents.
// Any letter may stand for the umlaut of `Längengrad`, since code pages disagree on it.
const LON = "lon|lng|long|longitudes?|longitud|longitudine|l(?:ae|.)ngengrad|долгота|[经経經]度";
const LAT = "lat|latitudes?|latitud|latitudine|breitengrad|широта|[纬緯]度";
const X = "x|xcoord|coordx|eastings?|east|rechtswert";
const Y = "y|ycoord|coordy|northings?|north|hochwert";
const whole = (names: string) => new RegExp(`^(?:${names})$`);
const within = (names: string) => whole(`(?:\\w+ ){0,2}(?:${names})(?: \\w+){0,3}`);

/** In order of preference. A heading that is just the name beats one such as `center_lon`. */
const AXES = [
  { x: [whole(LON)], y: [whole(LAT)], isLonLat: true },
  { x: [whole(X)], y: [whole(Y)], isLonLat: false },
  {
    x: [whole(LON), within(`${LON}|l(?:ae|.)nge`)],
    y: [whole(LAT), within(`${LAT}|breite`)],
    isLonLat: true,
  },
  { x: [whole(X), within(X)], y: [whole(Y), within(Y)], isLonLat: false },
  { x: [whole("e")], y: [whole("n")], isLonLat: false },
];
const ID = "(?: ?(?:id|no|nr|number|index))?";
const POLYGON = new RegExp(`^(?:polygon|poly|feature|shape|orig fid)${ID}$`);
const RING = new RegExp(`^(?:ring|part|piece|hole)${ID}$|^vertex part(?: ring)?$`);
const LABEL = new RegExp(
  `^(?:f?id|object|name|group|zone|region|area|field|parcel|plot|lot|district|site)${ID}$`,
);
const RADIUS = /^r$|^r (?:[ckm]?m|n?mi|ft|yd)$|^radius\b/;
/** What a heading such as `lat_min` or `lat_ref` holds is not the axis, but a part of it. */
const ANGLE_PART =
  / (?:min|minutes?|sec|seconds?|dir|direction|hem|hemi|hemisphere|ref|sign|ns|ew)$/;
/** Each is compared on every row. */
const MAX_ID_COLUMNS = 4;

/** Whether a row names a pair of coordinates. */
export function isHeader({ cells }: Row): boolean {
  const axes = axesOf(cells.map(words));
  // In `12.5 N 3.4 E` the letters are hemispheres.
  const isHemisphere = (at: number) =>
    axisOfHemisphere(cells[at]) !== undefined &&
    [at - 1, at + 1].some((k) => parseAngle(cells[k] ?? ""));
  return axes !== undefined && !(isHemisphere(axes.x[0]) && isHemisphere(axes.y[0]));
}

/** Whether a heading is that of a known column: an axis, an id or a radius. */
export function isKnownHeading(heading: string): boolean {
  const name = words(heading);
  return [whole(`${LON}|${LAT}|${X}|${Y}`), POLYGON, RING, LABEL, RADIUS].some((kind) =>
    kind.test(name),
  );
}

/** What a header says. Where the coordinates are elsewhere, doubtful axes are no fault. */
export function columnsOf({ cells, line }: Row, context: Context, needsAxes = true): Columns {
  const names = cells.map(words);
  const matching = (pattern: RegExp) => indexesOf(names, pattern).slice(0, MAX_ID_COLUMNS);
  const [radius] = matching(RADIUS);
  const [crs] = matching(/^(?:crs|srid|epsg)$/);
  const point = pointColumns();
  return {
    point,
    unit: needsAxes && point && !point.isLonLat ? planUnit(point) : undefined,
    radius: radius === undefined ? undefined : { at: radius, scale: radiusScale(cells[radius]) },
    crs,
    polygon: matching(POLYGON),
    ring: matching(RING),
    labels: matching(LABEL),
  };

  function planUnit({ x, y }: PointColumns): string | undefined {
    const [ofX, ofY] = [x, y].map((at) => {
      const metres = metresIn(names[at].split(" ").at(-1) as string);
      return PLAN_UNITS.find((unit) => metresIn(unit) === metres);
    });
    if (!ofX || !ofY || ofX === ofY) return ofX ?? ofY;
    throw ambiguous(context, `expected x and y in one unit, found ${show([cells[x], cells[y]])}.`);
  }

  function pointColumns(): Columns["point"] {
    const axes = axesOf(names);
    if (!axes) return undefined;
    for (const axis of needsAxes ? [axes.x, axes.y] : []) {
      const found = `${show(axis.map((at) => cells[at]))} on line ${line}`;
      if (axis.length > 1) {
        throw ambiguous(context, `expected one column an axis, found ${found}. Keep one.`);
      }
      if (
        axes.isLonLat &&
        /\b(?:w|west|s|south)$/.test(names[axis[0]].replace(/ (?:n s|e w|d m s)$/, ""))
      ) {
        const fix = "Make west and south negative, and drop the direction from the heading.";
        throw ambiguous(context, `expected degrees east and north, found ${found}. ${fix}`);
      }
    }
    return { x: axes.x[0], y: axes.y[0], isLonLat: axes.isLonLat };
  }
}

function axesOf(headings: string[]) {
  const known = new Set(headings);
  // Beside `lat_d`, `lat_m` and `lat_s` are minutes and seconds, not metres and the south.
  const isPart = (name: string) =>
    ANGLE_PART.test(name) || (/ [ms]$/.test(name) && known.has(`${name.slice(0, -1)}d`));
  const names = headings.map((name) => (isPart(name) ? "" : name));
  const find = (patterns: RegExp[]) =>
    patterns.map((pattern) => indexesOf(names, pattern)).find((found) => found.length > 0) ?? [];
  return AXES.map((axes) => ({ ...axes, x: find(axes.x), y: find(axes.y) })).find(
    ({ x, y }) => x.length > 0 && y.length > 0 && x[0] !== y[0],
  );
}

function indexesOf(names: string[], pattern: RegExp): number[] {
  return names.flatMap((name, index) => (pattern.test(name) ? [index] : []));
}

/** `Länge (°)` gives `lange`, and `centerLat` gives `center lat`. */
export function words(heading: string): string {
  return heading
    .slice(0, 60)
    .replace(/º/g, "")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .replace(/([A-Z]{2})([A-Z][a-z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^a-zа-я\d\p{sc=Han}]+/gu, " ")
    .trim();
}
