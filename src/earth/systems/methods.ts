import { quote } from "../../contract/refusals.ts";
import { keyOf, type Terms, UnsupportedSystem } from "./definition.ts";

/** A projection's parameter, with the size of its unit if it is a length, an angle or a scale. */
export interface Parameter {
  name: string;
  value: number;
  metres: number;
  degrees: number;
  ratio: number;
}

/** Each term, by the names that EPSG, GDAL and Esri give it. */
const PARAMETERS = Object.entries({
  x_0: /^(falseeasting|eastingat(falseorigin|projectioncentre))$/,
  y_0: /^(falsenorthing|northingat(falseorigin|projectioncentre))$/,
  h_0: /^(projectionplaneorigin)?height$/,
  k_0: /^(scalefactor|ellipsoidscalingfactor)/,
  x_scale: /^xscale$/,
  y_scale: /^yscale$/,
  lon_0: /^(centralmeridian|longitudeof((natural|false)?origin|center|projectioncentre))$/,
  lat_0: /^latitudeof((natural|false)?origin|center|projectioncentre)$/,
  lat_1: /^((pseudo)?standardparallel1|latitudeof(1st|pseudo)?standardparallel)$/,
  lat_2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  alpha: /^(azimuth|colatitudeofconeaxis)/,
  gamma: /^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/,
});

type Values = Partial<Record<string, number>>;

/** Its names, the parameters that it takes beside its origin's, and its terms. */
type Method = [names: RegExp, takes: string, terms: Terms | ((values: Values) => Terms)];

/** Belgium's old grid is turned by 29.2985″, which is this much longitude on its cone. */
const BELGIAN_TURN = 29.2985 / 3600 / 0.7716421928;

/** `sphere` takes the ellipsoid for the sphere of its major axis, and `R_A` for that of its area. */
const METHODS: Method[] = [
  [/^(transversemercator(complex|3d)?|gausskruger)$/, "lat_0 k_0", { proj: "tmerc" }],
  [/^transversemercatorsouthorientated$/, "lat_0 k_0", southOrientated],
  [/^lambert(conformalconic|conicconformal)(1sp|2sp(michigan)?)?$/, "lat_0 lat_1 lat_2 k_0", conic],
  [/^lambert(conformalconic|conicconformal)2spbelgium$/, "lat_0 lat_1 lat_2", belgianConic],
  [/^albers((conic)?equalarea)?$/, "lat_0 lat_1 lat_2", { proj: "aea" }],
  [/^equidistantconic$/, "lat_0 lat_1 lat_2", { proj: "eqdc" }],
  [/^mercator([12]sp|variant[ab])?$/, "lat_0 lat_1 k_0", cylinder("merc")],
  [
    /^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/,
    "lat_1",
    cylinder("merc", { sphere: true }),
  ],
  [/^(lambert)?cylindricalequalarea$/, "lat_1", cylinder("cea")],
  [/^lambertcylindricalequalareaspherical$/, "lat_1", cylinder("cea", { R_A: true })],
  [/^behrmann$/, "lat_1", { proj: "cea", lat_ts: 30, lat_1: undefined }],
  [/^equidistantcylindricalellipsoidal$/, "lat_1", cylinder("eqc")],
  [
    /^(equidistantcylindrical(spherical)?|equirectangular|platecarree)$/,
    "lat_1",
    cylinder("eqc", { sphere: true }),
  ],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, "lat_0 lat_1 k_0", polar],
  [/^stereographic$/, "lat_0 k_0", { proj: "stere" }],
  [/^(oblique|double)stereographic$/, "lat_0 k_0", { proj: "sterea" }],
  [
    /^hotineobliquemercator(varianta|azimuthnaturalorigin)?$|^rectifiedskeworthomorphicnaturalorigin$/,
    "lat_0 k_0 alpha gamma",
    oblique(true),
  ],
  [
    /^hotineobliquemercator(variantb|azimuthcenter)$|^obliquemercator$|^rectifiedskeworthomorphiccenter$/,
    "lat_0 k_0 alpha gamma",
    oblique(),
  ],
  [/^swissobliquecylindrical$/, "lat_0 k_0", { proj: "somerc" }],
  [/^labordeobliquemercator$/, "lat_0 k_0 alpha", { proj: "labrd" }],
  [/^krovak(northorientated)?$/, "lat_0 lat_1 k_0 alpha gamma x_scale y_scale", krovak("krovak")],
  [/^krovakmodified(northorientated)?$/, "lat_0 lat_1 k_0 alpha", krovak("mod_krovak")],
  [/^cassini(soldner)?$/, "lat_0", { proj: "cass" }],
  [/^hyperboliccassinisoldner$/, "lat_0", { proj: "cass", hyperbolic: true }],
  [/^lambertazimuthalequalarea$/, "lat_0", { proj: "laea" }],
  [/^lambertazimuthalequalareaspherical$/, "lat_0", { proj: "laea", R_A: true }],
  [/^(modified)?azimuthalequidistant$/, "lat_0", { proj: "aeqd" }],
  [/^guamprojection$/, "lat_0", { proj: "aeqd", guam: true }],
  [/^(local|(local)?orthographic)$/, "lat_0 k_0 alpha", { proj: "ortho" }],
  [/^orthographicspherical$/, "lat_0", { proj: "ortho", sphere: true }],
  [/^(american)?polyconic$/, "lat_0", { proj: "poly" }],
  [/^newzealandmapgrid$/, "lat_0", { proj: "nzmg" }],
  [/^(colombiaurban|igacplanocartesiano)$/, "lat_0 h_0", { proj: "col_urban" }],
  [/^bonne$/, "lat_0 lat_1", ({ lat_0, lat_1 }) => ({ proj: "bonne", lat_1: lat_1 ?? lat_0 })],
  [/^sinusoidal$/, "", { proj: "sinu" }],
  [/^equalearth$/, "", { proj: "eqearth" }],
  [/^mollweide$/, "", { proj: "moll", sphere: true }],
  [/^robinson$/, "", { proj: "robin", sphere: true }],
  [/^millercylindrical$/, "", { proj: "mill", R_A: true }],
  [/^eckertvi$/, "", { proj: "eck6", sphere: true }],
  [/^vandergrinteni?$/, "", { proj: "vandg", R_A: true }],
];

/** Refuses a method or a parameter that is not listed here: to skip one would misplace the region. */
export function termsOfMethod(name: string, parameters: Parameter[]): Terms {
  const method = METHODS.find(([names]) => names.test(keyOf(name)));
  if (!method) throw new UnsupportedSystem(`the method ${quote(name)}`);
  const [, takes, terms] = method;
  const values: Values = {};
  for (const parameter of parameters) {
    const term = PARAMETERS.find(([, names]) => names.test(keyOf(parameter.name)))?.[0];
    if (term && `x_0 y_0 lon_0 ${takes}`.includes(term)) {
      values[term] = parameter.value * unitOfTerm(term, parameter);
    } else if (parameter.value !== (term === "k_0" ? 1 : 0)) {
      throw new UnsupportedSystem(`the method ${quote(name)} with ${quote(parameter.name)}`);
    }
  }
  return { ...values, ...(typeof terms === "function" ? terms(values) : terms) };
}

function unitOfTerm(term: string, { metres, degrees, ratio }: Parameter): number {
  if (/^[xyh]_0$/.test(term)) return metres;
  return /^k_0$|scale/.test(term) ? ratio : degrees;
}

function southOrientated({ x_0 = 0, y_0 = 0 }: Values): Terms {
  return { proj: "tmerc", axis: "wsu", x_0: -x_0, y_0: -y_0 };
}

function conic({ lat_0, lat_1 = lat_0, lat_2 }: Values): Terms {
  return { proj: "lcc", lat_0: lat_0 ?? (lat_2 === undefined ? lat_1 : 0), lat_1 };
}

function belgianConic({ lon_0 = 0 }: Values): Terms {
  return { proj: "lcc", lon_0: lon_0 + BELGIAN_TURN };
}

/** Some writers call the standard parallel the latitude of origin. */
function cylinder(proj: string, more?: Terms) {
  return ({ lat_0, lat_1 }: Values): Terms => {
    return {
      proj,
      ...more,
      lat_ts: lat_1 || lat_0 || (proj === "merc" ? undefined : 0),
      lat_0: undefined,
      lat_1: undefined,
    };
  };
}

function polar({ lat_0 = 90, lat_1 = lat_0 }: Values): Terms {
  return { proj: "stere", lat_0: 90 * Math.sign(lat_1), lat_ts: lat_1, lat_1: undefined };
}

/** The Swiss and Hungarian grids are written as this method, with an azimuth of 90°. */
function oblique(no_uoff?: true) {
  return ({ lon_0, alpha, gamma = alpha }: Values): Terms =>
    alpha === 90 && gamma === 90
      ? { proj: "somerc", alpha: undefined, gamma: undefined }
      : { proj: "omerc", lonc: lon_0 ?? 0, lon_0: undefined, gamma, no_uoff };
}

/** Esri mirrors and turns the grid to point east and north. Left alone, it points south and west. */
function krovak(proj: string) {
  return ({ x_scale }: Values): Terms => {
    const spent = { lat_1: undefined, gamma: undefined, x_scale: undefined, y_scale: undefined };
    return { proj, axis: x_scale === 1 ? "swu" : undefined, ...spent };
  };
}
