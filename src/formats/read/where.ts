import { distance } from "fastest-levenshtein";
import { invalid } from "../../contract/refusals.ts";
import type { Properties, Where } from "../types.ts";
import { show } from "./errors.ts";
import { withoutPadding } from "./text.ts";

/** How many different names, and values of one name, are remembered for the error. */
const MAX_REMEMBERED = 10_000;
const MAX_NAMES_SHOWN = 30;
const MAX_COMPARED = 100;

/** Tests features against `where`, and remembers enough of them to say why none matched. */
export class Selection {
  private readonly conditions: {
    name: string;
    wanted: string[];
    keys: Set<string>;
    seen: Set<string>;
  }[];
  private readonly names = new Set<string>();
  private matches = 0;

  constructor(where: Where) {
    const entries = typeof where === "string" ? [where.split(/=(.*)/s)] : Object.entries(where);
    this.conditions = entries.map(([name, wanted]) => ({
      name: name.trim(),
      wanted: [wanted].flat().map(String),
      keys: new Set([wanted].flat().map((value) => keyOf(String(value)))),
      seen: new Set(),
    }));
  }

  keeps(properties: Properties): boolean {
    let isMatch = true;
    for (const { name, keys, seen } of this.conditions) {
      const value = textOf(propertyOf(properties, name));
      if (value && seen.size < MAX_REMEMBERED) seen.add(value);
      isMatch &&= keys.has(keyOf(value));
    }
    if (isMatch) this.matches++;
    else if (this.matches === 0 && this.names.size < MAX_REMEMBERED) {
      for (const name of Object.keys(properties)) this.names.add(name);
    }
    return isMatch;
  }

  /** Throws if no feature was kept. */
  check(field: string): void {
    if (this.matches > 0) return;
    const asked = this.conditions.map(({ name, wanted }) => `${show(name)} = ${listed(wanted)}`);
    const nearest = this.conditions
      .filter(({ seen }) => seen.size > 0)
      .map(({ name, wanted, seen }) => {
        return ` The nearest values of ${show(name)} are ${listed(nearestTo(wanted[0], seen, 5))}.`;
      });
    const names = nearestTo(this.conditions[0]?.name ?? "", this.names, MAX_NAMES_SHOWN);
    const more = this.names.size > names.length ? ", …" : "";
    const known =
      names.length > 0 ? `The properties are ${listed(names)}${more}.` : "It has no properties.";
    const detail = `where: no feature of ${field} has ${asked.join(" and ")}.${nearest.join("")} ${known}`;
    throw invalid("no-match", "where", detail);
  }
}

/** A property by its name: as spelt, or else in any letter case. */
export function propertyOf(properties: Properties, name: string): unknown {
  if (Object.hasOwn(properties, name)) return properties[name];
  const wanted = folded(name.slice(0, MAX_COMPARED));
  const key = Object.keys(properties).find(
    (other) => other.length < MAX_COMPARED && folded(other) === wanted,
  );
  return key === undefined ? undefined : properties[key];
}

/** What a feature is called: its name, or else its id. */
export function featureName(properties: Properties): string | undefined {
  const names = ["name", "title", "label", "display_name", "id", "fid", "objectid"];
  return names.map((name) => textOf(propertyOf(properties, name))).find(Boolean);
}

function textOf(value: unknown): string {
  return value === undefined || typeof value === "object" ? "" : String(value).trim();
}

/** A table writes 7 as `7.000`. Leading zeros count, since `01` is a code. */
function keyOf(value: string): string {
  return value.length > MAX_COMPARED ? value : withoutPadding(folded(value));
}

function folded(text: string): string {
  return text.trim().normalize().toLowerCase();
}

/** Values that hold the text come first, then those that are spelt most like it. */
function nearestTo(text: string, values: Set<string>, count: number): string[] {
  const wanted = folded(text.slice(0, MAX_COMPARED));
  const remoteness = (other: string) =>
    distance(wanted, other) / (other.includes(wanted) ? MAX_COMPARED : 1);
  return [...values]
    .map((value) => ({ value, by: remoteness(folded(value.slice(0, MAX_COMPARED))) }))
    .sort((a, b) => a.by - b.by)
    .slice(0, count)
    .map(({ value }) => value);
}

function listed(values: string[]): string {
  return values
    .slice(0, MAX_NAMES_SHOWN)
    .map((value) => show(value))
    .join(", ");
}
