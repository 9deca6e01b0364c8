import type { Warning } from "../../contract/events.ts";
import { invalid, quote } from "../../contract/refusals.ts";
import { propertyOf } from "../../formats/read/where.ts";
import type { Feature, Properties } from "../../formats/types.ts";
import { isWeight } from "./packed.ts";

const USUAL_NAMES = ["weight", "demand", "population"];
/** Too uncertain to be taken as weights, and too likely to be passed over in silence. */
const LIKELY_NAME = /^(?:pop|weight|demand|people|persons|residents|inhabitants|households)/i;
const DECIMAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;
const MAX_NAMES_SHOWN = 20;

/** The property that holds a weight, where a request names none. */
export function usualNameIn(properties: Properties): string | undefined {
  return USUAL_NAMES.find((name) => propertyOf(properties, name) !== undefined);
}

/** Reads each point's weight. Either all have one, or none has and each weighs 1. */
export class Weights {
  private name?: string;
  private firstWithout?: Feature;

  constructor(name: string | undefined) {
    this.name = name;
  }

  mayBeUnder(heading: string): boolean {
    const names = this.name === undefined ? USUAL_NAMES : [this.name];
    return names.some((name) => propertyOf({ [heading]: true }, name));
  }

  /** That of each of a feature's points. They share a weight that is stated. */
  of(feature: Feature): number {
    const { properties } = feature;
    this.name ??= usualNameIn(properties);
    if (this.name === undefined) {
      this.firstWithout ??= feature;
      return 1;
    }
    return this.read(this.firstWithout ?? feature, this.name) / feature.points.length;
  }

  /** Once all points are read. */
  warnings(): Warning[] {
    const properties = this.firstWithout?.properties ?? {};
    const likely = Object.keys(properties).find(
      (name) => LIKELY_NAME.test(name) && DECIMAL.test(String(properties[name])),
    );
    if (likely === undefined) return [];
    const detail = `demand: each point weighs 1. If ${quote(likely)} holds their weights, set weight to that.`;
    return [{ code: "unweighted", detail }];
  }

  private read({ properties, place }: Feature, name: string): number {
    const value = propertyOf(properties, name);
    const weight = typeof value === "string" && DECIMAL.test(value) ? Number(value) : value;
    if (isWeight(weight)) return weight;

    const range =
      typeof weight === "number" && weight > 0 ? "from 1e-100 to 1e100" : "of 0 or more";
    const found = value === "" || value === null ? "nothing" : quote(value);
    const others = Object.keys(properties).slice(0, MAX_NAMES_SHOWN).map(quote).join(", ");
    const hint = value === undefined && others ? ` It has ${others}.` : "";
    const detail = `demand: expected a weight ${range} under ${quote(name)} at ${place}, found ${found}.${hint}`;
    throw invalid("invalid-weight", "demand", detail);
  }
}
