import { crop } from "../../geometry/overlay/crop.ts";
import type { Position } from "../../geometry/rings.ts";
import { positionsOf, ringOf } from "../../geometry/vertices.ts";

const MAP = { minX: -180, maxX: 180, minY: -Infinity, maxY: Infinity };

/** Cuts an open, anticlockwise rim into pieces within ±180°, as RFC 7946 asks. */
export function cutAtAntimeridian(rim: Position[]): Position[][] {
  const path = unwrap([...rim, rim[0]]);
  const turn = path[path.length - 1][0] - path[0][0];
  const ring = Math.abs(turn) < 180 ? path.slice(0, -1) : polarCap(path, Math.sign(turn));
  if (ring.every(([lon]) => Math.abs(lon) <= 180)) return [ring];

  const shifts = Math.abs(turn) < 180 ? [0, -360, 360] : [0];
  const copies = shifts.map((shift) => ringOf(shifted(ring, shift)));
  return crop(copies, MAP).map((piece) => positionsOf(piece));
}

/** Makes longitudes continuous, starting within ±180°. */
function unwrap(path: Position[]): Position[] {
  let last = 0;
  return path.map(([lon, lat]) => {
    last = lon + 360 * Math.round((last - lon) / 360);
    return [last, lat];
  });
}

/** A rim about the north pole runs east. Three laps of it span the map wherever it starts. */
function polarCap(path: Position[], direction: number): Position[] {
  const laps = [-360, 0, 360].flatMap((shift) => shifted(path.slice(0, -1), direction * shift));
  return [...laps, [laps[laps.length - 1][0], 90 * direction], [laps[0][0], 90 * direction]];
}

function shifted(ring: Position[], degrees: number): Position[] {
  return ring.map(([lon, lat]) => [lon + degrees, lat]);
}
