// Regions and centres on the WGS84 ellipsoid, with no map. Points are [longitude, latitude].

import Flatbush from "flatbush";
import geographiclib from "geographiclib-geodesic";
import type { Edge, Point, Points } from "./oracle-edges.ts";

const { WGS84 } = geographiclib.Geodesic;
export const RADIAN = 180 / Math.PI;
export const SEMI_MAJOR = WGS84.a;
export const SQUASH = (1 - WGS84.f) ** 2;

/** From -180 up to 180. */
export const wrapped = (lon: number) => lon - 360 * Math.floor((lon + 180) / 360);

/** In metres from the Earth's centre. */
export function inSpace([lon, lat]: Point): number[] {
  const [sine, cosine] = [Math.sin(lat / RADIAN), Math.cos(lat / RADIAN)];
  const normal = SEMI_MAJOR / Math.sqrt(cosine ** 2 + SQUASH * sine ** 2);
  const fromAxis = normal * cosine;
  return [
    fromAxis * Math.cos(lon / RADIAN),
    fromAxis * Math.sin(lon / RADIAN),
    SQUASH * normal * sine,
  ];
}

/**
 * Rings read by the even-odd rule. Edges are straight in longitude and latitude and go the short
 * way, but for the sides of a box from -180 to 180. A ring round the globe holds the nearer pole.
 */
export class GlobeRegion {
  /** Each starts within ±180, and may end beyond. */
  readonly edges: Edge[] = [];
  private holdsNorthPole = false;
  private readonly index: Flatbush;

  constructor(rings: readonly Points[]) {
    for (const ring of rings)
      this.add(String(ring[0]) === String(ring.at(-1)) ? ring.slice(1) : ring);
    this.index = new Flatbush(this.edges.length);
    for (const [ax, ay, bx, by] of this.edges) {
      this.index.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    }
    this.index.finish();
  }

  /** Counts the edges on the way north. */
  contains([lon, lat]: Point): boolean {
    let inside = this.holdsNorthPole;
    for (const x of [-360, 0, 360].map((turn) => wrapped(lon) + turn)) {
      for (const k of this.index.search(x, lat, x, 90)) {
        const [ax, ay, bx, by] = this.edges[k];
        if (ax > x !== bx > x && ay + ((by - ay) * (x - ax)) / (bx - ax) >= lat) inside = !inside;
      }
    }
    return inside;
  }

  /** The longitudes at which the outline crosses a parallel. */
  crossings(lat: number): number[] {
    return this.index
      .search(-540, lat, 540, lat)
      .map((k) => this.edges[k])
      .filter(([, ay, , by]) => ay > lat !== by > lat)
      .map(([ax, ay, bx, by]) => wrapped(ax + ((bx - ax) * (lat - ay)) / (by - ay)));
  }

  private add(ring: Points): void {
    let [turned, moment] = [0, 0];
    ring.forEach((to, k) => {
      const [before, from, after] = [-2, -1, 1].map(
        (step) => ring[(k + step + ring.length) % ring.length],
      );
      const isBoxSide =
        before[0] === from[0] &&
        after[0] === to[0] &&
        (before[1] - from[1]) * (after[1] - to[1]) > 0;
      const given = to[0] - from[0];
      const isAsGiven = Math.abs(given) <= 180 || (Math.abs(given) === 360 && isBoxSide);
      const step = isAsGiven ? given : wrapped(given);
      // Neighbouring edges must share their ends to the last digit, where they can.
      const shift = wrapped(from[0]) - from[0];
      this.edges.push([
        from[0] + shift,
        from[1],
        to[0] + (shift + Math.round(step - given)),
        to[1],
      ]);
      turned += step;
      moment += step * (from[1] + to[1]);
    });
    if (Math.abs(turned) > 180 && moment * turned > 0) this.holdsNorthPole = !this.holdsNorthPole;
  }
}

/** A k-d tree of centres in space. */
export class CenterTree {
  readonly places: number[][];
  private readonly order: number[];
  private readonly axes: Uint8Array;

  constructor(centers: Points) {
    this.places = centers.map(inSpace);
    this.order = centers.map((_, k) => k);
    this.axes = new Uint8Array(centers.length);
    this.arrange(0, centers.length);
  }

  /** The few centres with the shortest chords to a place, nearest first. */
  nearest(place: number[], count: number): { index: number; chord: number }[] {
    const found: { index: number; chord: number }[] = [];
    const worst = () => found[count - 1]?.chord ?? Infinity;
    const search = (from: number, to: number) => {
      if (from >= to) return;
      const middle = (from + to) >> 1;
      const index = this.order[middle];
      const at = this.places[index];
      const chord = Math.sqrt(
        (at[0] - place[0]) ** 2 + (at[1] - place[1]) ** 2 + (at[2] - place[2]) ** 2,
      );
      if (chord < worst()) {
        let slot = Math.min(found.length, count - 1);
        for (; slot > 0 && found[slot - 1].chord > chord; slot--) found[slot] = found[slot - 1];
        found[slot] = { index, chord };
      }
      const beyond = place[this.axes[middle]] - at[this.axes[middle]];
      search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
      if (Math.abs(beyond) < worst())
        search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
    };
    search(0, this.order.length);
    return found;
  }

  private arrange(from: number, to: number): void {
    if (to - from < 2) return;
    const { places, order } = this;
    const part = order.slice(from, to);
    const spreads = [0, 1, 2].map((axis) =>
      part.reduce((sum, k) => sum + Math.abs(places[k][axis] - places[part[0]][axis]), 0),
    );
    const axis = spreads.indexOf(Math.max(...spreads));
    part.sort((a, b) => places[a][axis] - places[b][axis]);
    for (const [k, index] of part.entries()) order[from + k] = index;
    const middle = (from + to) >> 1;
    this.axes[middle] = axis;
    this.arrange(from, middle);
    this.arrange(middle + 1, to);
  }
}
