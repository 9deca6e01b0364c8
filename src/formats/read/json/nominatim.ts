import { show } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { isWkt, readWkt } from "../wkt.ts";
import { addBox } from "./figures.ts";
import { addGeoJsonGeometry, kindOf, propertiesOfFeature } from "./geojson.ts";
import { isObject, member } from "./parse.ts";
import { itemsOf, positionOf } from "./positions.ts";

/** One of Nominatim's results, or its whole reply in GeoJSON, which alone carries a licence. */
export function isNominatim(value: unknown): boolean {
  if (!isObject(value)) return false;
  const [first] = "licence" in value && Array.isArray(value.features) ? value.features : [];
  const result = first ? member(first, "properties") : value;
  const has = (name: string) => member(result, name) !== undefined;
  const isPlace = has("display_name") || has("place_id");
  return isPlace && (first !== undefined || has("boundingbox") || has("geojson"));
}

/**
 * A reply lists the places that a name may mean, the likeliest first. As a region, their union is
 * nobody's wish: unless `where` chooses, the first that has a polygon is taken.
 */
export function readNominatim(reply: unknown, reading: Reading): void {
  reading.system.convention = "lonlat";
  const list = member(reply, "features") ?? [reply].flat();
  const results = Array.from(itemsOf(list, reading.field, reading), ([item, at]) =>
    resultOf(item, at),
  );
  const takesOne = reading.wantsArea && !reading.selection && results.length > 1;
  const best = results.find(({ hasArea }) => hasArea) ?? results[0];
  if (takesOne) {
    const took = `of the geocoder's ${results.length} results, took ${show(best.properties.display_name)}`;
    reading.warn("first-result", `${took}. To choose another, set where, as in osm_id=….`);
  }
  for (const { at, properties, geometry, wkt, hasArea, box, point } of takesOne
    ? [best]
    : results) {
    reading.feature(at, properties, () => {
      if (reading.wants === "region" && !hasArea) {
        const fix = "For its outline, ask with polygon_geojson=1.";
        reading.warn(
          "bounding-box",
          `${show(properties.display_name)} has no polygon, so took its bounding box. ${fix}`,
        );
        addBox(box, `${at}.boundingbox`, reading);
      } else if (point && (!reading.wantsArea || !(geometry || wkt))) {
        reading.addPoint(positionOf(point, at, reading));
      } else if (wkt) {
        readWkt(wkt, reading, { line: 1 });
      } else {
        addGeoJsonGeometry(geometry, `${at}.geojson`, reading);
      }
    });
  }
}

function resultOf(item: unknown, at: string) {
  const isFeature = kindOf(item) === "feature";
  const own = isFeature ? propertiesOfFeature(item) : isObject(item) ? item : {};
  const geometry = member(item, isFeature ? "geometry" : "geojson");
  const wkt = typeof own.geotext === "string" && isWkt(own.geotext) ? own.geotext : undefined;
  const [south, north, west, east] = Array.isArray(own.boundingbox)
    ? own.boundingbox.map(numberOf)
    : [];
  return {
    at,
    properties: { ...(isObject(own.address) && own.address), ...own },
    geometry,
    wkt,
    hasArea: /polygon/i.test(wkt?.slice(0, 20) ?? kindOf(geometry)),
    box: member(item, "bbox") ?? [west, south, east, north],
    point: isFeature ? undefined : [own.lon, own.lat].map(numberOf),
  };
}

function numberOf(value: unknown): unknown {
  return typeof value === "string" ? parseDecimal(value) : value;
}
