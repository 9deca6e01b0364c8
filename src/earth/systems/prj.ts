import { quote } from "../../contract/refusals.ts";
import { DEGREE } from "../ellipsoid.ts";
import { type Definition, keyOf, type Terms, UnsupportedSystem } from "./definition.ts";
import { type Parameter, termsOfMethod } from "./methods.ts";
import { readProjString } from "./proj-string.ts";
import { childOf, childrenOf, parseWktTree, type WktNode } from "./wkt-tree.ts";

const PROJECTED = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const GEOGRAPHIC = ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"];
const WRAPPERS = ["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
const UNITS = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];
const WEB_MERCATOR = /pseudomercator|webmercator|popularvisuali|google/;
/** WKT 1 may leave out these systems' axes or sphere, so their names must tell. */
const UNSTATED: [name: RegExp, terms: Terms][] = [
  [/^(gusterberg|ststephen)grid/, { axis: "swu" }],
  [/^(north|south)poleorthographic$/, { sphere: true }],
  [/usnationalatlas/, { R_A: true }],
];
/** Writers disagree on the unit of a prime meridian, and only this one is given in grads. */
const PARIS = { grads: 2.5969213, degrees: 2.33722917 };

/** Reads the text of a `.prj`: WKT 1 as GDAL or Esri writes it, or WKT 2. */
export function readPrj(text: string): Definition {
  const root = parseWktTree(text);
  const system = horizontalOf(root);
  const isProjected = PROJECTED.includes(system.keyword);
  const base = isProjected ? childOf(system, "GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") : system;
  const datum = childOf(base, "DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
  if (!base || !datum) throw new UnsupportedSystem("a definition with no datum");

  const [authority, number] = childOf(system, "AUTHORITY", "ID")?.values ?? [];
  const code = /^(epsg|esri)$/i.test(authority) ? Number(number) : undefined;
  const extension = childOf(system, "EXTENSION")?.values;
  if (extension?.[0] === "PROJ4") return { ...readProjString(extension[1] ?? ""), code };

  const ellipsoid = ellipsoidOf(datum);
  const towgs84 = childOf(datum, "TOWGS84")?.values.join() ?? boundShiftOf(root);
  const own = isProjected ? projectedTerms(system, base) : geographicTerms(system);
  const terms: Terms = { ...own, ...ellipsoid, pm: meridianOf(base), towgs84 };
  // EPSG names a projected system after its datum, as in "OSGB36 / British National Grid".
  const datumNames = [datum, base, system].map(({ values: [name = ""] }) => name.split(" / ")[0]);
  return { terms, datumNames, code };
}

function horizontalOf(root: WktNode): WktNode {
  let node: WktNode | undefined = root;
  while (node && WRAPPERS.includes(node.keyword)) {
    node = childOf(node, ...WRAPPERS, ...PROJECTED, ...GEOGRAPHIC);
  }
  if (node && PROJECTED.includes(node.keyword)) return node;
  const isDerived = childOf(node, "DERIVINGCONVERSION") !== undefined;
  const isEllipsoidal = /^ellipsoidal$/i.test(childOf(node, "CS")?.values[0] ?? "ellipsoidal");
  if (node && GEOGRAPHIC.includes(node.keyword) && isEllipsoidal && !isDerived) return node;
  throw new UnsupportedSystem(`a ${quote(root.keyword)} that is neither projected nor geographic`);
}

function ellipsoidOf(datum: WktNode): Terms {
  const ellipsoid = childOf(datum, "SPHEROID", "ELLIPSOID");
  const a = Number(ellipsoid?.values[1]) * (unitOf(ellipsoid) ?? 1);
  const rf = Number(ellipsoid?.values[2]);
  return rf === 0 ? { a, b: a } : { a, rf };
}

function meridianOf(base: WktNode): number | undefined {
  const meridian = childOf(base, "PRIMEM", "PRIMEMERIDIAN");
  const value = Number(meridian?.values[1] ?? 0);
  if (Math.abs(value - PARIS.grads) < 1e-5) return PARIS.degrees;
  return value * degreesIn(unitOf(meridian)) || undefined;
}

function geographicTerms(system: WktNode): Terms {
  const degrees = degreesIn(axisUnitOf(system));
  if (degrees === 1) return { proj: "longlat" };
  if (degrees === 0.9) return { proj: "longlat", units: "grad" };
  throw new UnsupportedSystem("angles that are neither degrees nor grads");
}

function projectedTerms(system: WktNode, base: WktNode): Terms {
  const conversion = childOf(system, "CONVERSION") ?? system;
  const method = childOf(conversion, "PROJECTION", "METHOD");
  const metres = axisUnitOf(system);
  if (!method || metres === undefined) {
    throw new UnsupportedSystem(`a projected system with no ${method ? "unit" : "method"}`);
  }
  const parameters = childrenOf(conversion, "PARAMETER").map(
    (node): Parameter => ({
      name: node.values[0] ?? "",
      value: Number(node.values[1]),
      metres: unitOf(node) ?? metres,
      ratio: unitOf(node) ?? 1,
      degrees: degreesIn(unitOf(node) ?? unitOf(base)),
    }),
  );
  const terms = termsOfMethod(method.values[0] ?? "", parameters);
  const figure = figureOf(system, method);
  const unstated = UNSTATED.find(([name]) => name.test(keyOf(system.values[0] ?? "")))?.[1];
  const axis = terms.axis ?? axesOf(system) ?? unstated?.axis;
  return { ...terms, ...figure, ...unstated, axis, to_meter: metres };
}

/** Where one method's name stands for both the sphere and the ellipsoid, other names tell which. */
function figureOf(system: WktNode, method: WktNode): Terms {
  const [name, methodName] = [system, method].map(({ values }) => keyOf(values[0] ?? ""));
  const isEsri = /^GCS_/.test(childOf(system, "GEOGCS")?.values[0] ?? "");
  if (methodName === "equidistantcylindrical")
    return { sphere: method.keyword !== "METHOD" || undefined };
  if (methodName === "orthographic" && isEsri) return { sphere: true };
  return methodName.startsWith("mercator") && WEB_MERCATOR.test(name) ? { sphere: true } : {};
}

/** Only axes that point west or south count. About a pole, both point the same way. */
function axesOf(system: WktNode): string | undefined {
  const [first, second] = childrenOf(system, "AXIS").map(({ values }) => keyOf(values[1] ?? "")[0]);
  return /^([ew][ns]|[ns][ew])$/.test(first + second) ? `${first}${second}u` : undefined;
}

/** WKT 2 states a datum shift as a transformation, whose scale is a ratio. */
function boundShiftOf(root: WktNode): string | undefined {
  const transformation = childOf(root, "ABRIDGEDTRANSFORMATION");
  const method = keyOf(childOf(transformation, "METHOD")?.values[0] ?? "");
  if (!/^(geocentrictranslations|positionvector|coordinateframe)/.test(method)) return undefined;
  const turn = method.startsWith("coordinateframe") ? -1 : 1;
  return childrenOf(transformation, "PARAMETER")
    .map(({ values }) => Number(values[1]))
    .map((value, k) => (k < 3 ? value : k < 6 ? turn * value : (value - 1) * 1e6))
    .join();
}

/** In metres or radians. */
function unitOf(node: WktNode | undefined): number | undefined {
  const unit = childOf(node, ...UNITS);
  return unit && Number(unit.values[1]);
}

function axisUnitOf(system: WktNode): number | undefined {
  return unitOf(system) ?? unitOf(childOf(system, "AXIS"));
}

/** Files cut π/180 short at all lengths, and mean a whole degree by it. */
function degreesIn(radians = DEGREE): number {
  return Number((radians / DEGREE).toPrecision(5));
}
