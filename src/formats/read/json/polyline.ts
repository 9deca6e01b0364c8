import * as library from "@googlemaps/polyline-codec";
import { invalidGeometry, show, tooManyVertices, unreadable } from "../errors.ts";
import { warnOfFarEnds } from "../outline.ts";
import { gapOf, hasThreeVertices, isClosed } from "../paths.ts";
import type { Reading } from "../reading.ts";

// Node finds only a default export in this package, and bundlers only named ones.
const codec: Pick<typeof library, "decode"> = Reflect.get(library, "default") ?? library;

/** Reads Google's encoded polyline, of five decimals, as an outline, a route or centres. */
export function addPolyline(encoded: unknown, path: string, reading: Reading): void {
  if (typeof encoded !== "string") {
    throw invalidGeometry(reading, `expected ${path} to be a string, found ${show(encoded)}.`);
  }
  const text = encoded.trim();
  checkEncoding(text, reading);
  const positions = codec.decode(text).map(([lat, lon]) => {
    if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return reading.position(lon, lat);
    const found = `latitude ${lat} and longitude ${lon}`;
    throw invalidGeometry(
      reading,
      `expected a polyline of five decimals, found ${found}. Has it six?`,
    );
  });
  reading.system.convention = "lonlat";
  if (reading.wants === "circles") {
    for (const center of positions) reading.addPoint(center);
  } else if (
    hasThreeVertices(positions) &&
    (reading.wants === "region" || (reading.wantsArea && isClosed(positions)))
  ) {
    if (positions.length > 3 && gapOf(positions).isLongest) warnOfFarEnds(reading);
    reading.addPolygon([reading.path(positions)]);
  } else {
    reading.addLine(reading.path(positions));
  }
}

/** The decoder makes numbers of any text. In a sound one, each ends in a character up to `^`. */
function checkEncoding(text: string, reading: Reading): void {
  const stray = /[^?-~]|[_-~]{6}/.exec(text);
  if (stray) {
    const found = `${show(stray[0])} at character ${stray.index + 1}`;
    throw unreadable(reading, `expected an encoded polyline, found ${found}.`);
  }
  let numbers = 0;
  for (const char of text) if (char <= "^") numbers++;
  if (numbers % 2 === 1 || /[_-~]$/.test(text)) {
    throw unreadable(reading, "the polyline ends within a point. Is it cut, or wrongly escaped?");
  }
  if (numbers / 2 > reading.limits.maxVertices + 1) throw tooManyVertices(reading);
}
