import { rectangle } from "../geometry/box.ts";
import { clip } from "../geometry/overlay/clip.ts";
import { crop } from "../geometry/overlay/crop.ts";
import { areaOf, type Position, type Ring, type Rings } from "../geometry/rings.ts";
import type { Disc } from "../geometry/surface.ts";
import { positionsOf, ringOf } from "../geometry/vertices.ts";
import { DEGREE, EQUATORIAL_RADIUS } from "./ellipsoid.ts";
import { copiesWithin, wrapLongitude } from "./longitudes.ts";

/** Just short of the antimeridian, so that a vertex stays on its own side of the picture. */
const EDGE = { minX: -179.9999, maxX: 179.9999, minY: -85, maxY: 85 };

/** In degrees: more than the halves of an outline keep off the equator. */
const AT_EQUATOR = 1e-9;

const northing = (lat: number) =>
  EQUATORIAL_RADIUS * Math.asinh(Math.tan(Math.min(Math.max(lat, EDGE.minY), EDGE.maxY) * DEGREE));

/**
 * Mercator's map in metres, up to 85°. It is only for pictures of regions too wide for a map of
 * their own: small circles are nearly circles on it, and large or polar ones are not.
 */
export const WORLD_MAP = {
  width: 2 * Math.PI * EQUATORIAL_RADIUS,

  disc([lon, lat]: Position, r: number): Disc {
    const reach = r / EQUATORIAL_RADIUS / DEGREE;
    const [south, north] = [northing(lat - reach), northing(lat + reach)];
    const x = EQUATORIAL_RADIUS * wrapLongitude(lon) * DEGREE;
    return { x, y: (south + north) / 2, r: (north - south) / 2 };
  },

  toLonLat(x: number, y: number): Position {
    const lat = Math.atan(Math.sinh(y / EQUATORIAL_RADIUS)) / DEGREE;
    return [wrapLongitude(x / EQUATORIAL_RADIUS / DEGREE), lat];
  },

  scale: (y: number) => Math.cosh(y / EQUATORIAL_RADIUS),

  /** Rings of the globe, cut where the picture ends. */
  cut(rings: Position[][]): Position[][] {
    const copies = rings.flatMap((ring) =>
      copiesWithin(fromAntimeridian(ring), { west: -180, east: 180 }),
    );
    return crop(copies, EDGE).map((ring) => positionsOf(ring));
  },

  /** A prepared region on the map, without the seams along the equator and up to the poles. */
  outline(rings: Position[][]): Rings {
    const pieces = WORLD_MAP.cut(rings).map((ring) =>
      ringOf(
        ring.map(([lon, lat]): Position => {
          const { x, y } = WORLD_MAP.disc([lon, Math.abs(lat) < AT_EQUATOR ? 0 : lat], 0);
          return [x, y];
        }),
      ),
    );
    // A ring round the globe is closed over its nearer pole, which may leave the region outside all.
    if (areaOf(pieces) < 0) {
      const { x, y } = WORLD_MAP.disc([EDGE.maxX, EDGE.maxY], 0);
      pieces.push(rectangle({ minX: -x, minY: -y, maxX: x, maxY: y }));
    }
    const isOdd = (winding: number) => winding % 2 !== 0;
    return pieces.length > 0 ? clip(pieces, isOdd, () => {}).rings : [];
  },
};

/** A ring round the globe is opened where it starts, which should be at the picture's edge. */
function fromAntimeridian(ring: Position[]): Ring {
  const first = ring.reduce(
    (best, [lon], k) => (Math.abs(lon) > Math.abs(ring[best][0]) ? k : best),
    0,
  );
  return ringOf([...ring.slice(first), ...ring.slice(0, first)]);
}
