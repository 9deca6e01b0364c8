import type { Position } from "../../geometry/rings.ts";

/** Cuts an open, anticlockwise rim into pieces within ±180°, as RFC 7946 asks. */
export function cutAtAntimeridian(rim: Position[]): Position[][] {
  const path = unwrap([...rim, rim[0]]);
  const turn = path[path.length - 1][0] - path[0][0];
  const ring = Math.abs(turn) < 180 ? path.slice(0, -1) : polarCap(path, Math.sign(turn));
  if (ring.every(([lon]) => Math.abs(lon) <= 180)) return [ring];

  const shifts = Math.abs(turn) < 180 ? [0, -360, 360] : [0];
  return shifts
    .map((shift) => clip(clip(shifted(ring, shift), 1), -1))
    .filter((piece) => piece.some(([lon]) => lon !== piece[0][0]));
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

/** Keeps what lies on the near side of the meridian at `side` × 180°. */
function clip(ring: Position[], side: number): Position[] {
  const beyond = ([lon]: Position) => side * lon - 180;
  return ring.flatMap((a, k) => {
    const b = ring[(k + 1) % ring.length];
    const kept = beyond(a) <= 0 ? [a] : [];
    if (beyond(a) * beyond(b) >= 0) return kept;
    const t = beyond(a) / (beyond(a) - beyond(b));
    return [...kept, [side * 180, a[1] + t * (b[1] - a[1])] satisfies Position];
  });
}
