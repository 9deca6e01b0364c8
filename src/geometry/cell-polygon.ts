import { grown } from "./half-planes.ts";

/** The owner of an edge that comes from the bounding box and not from another disc. */
export const NO_DISC = -1;

/** A box about a disc's centre, as other discs cut it down to a cell. */
export class CellPolygon {
  /** For each corner: x, y, and the disc across the edge that starts there. */
  corners = new Float64Array(96);
  length = 0;
  private spare = new Float64Array(96);

  setBox(minX: number, minY: number, maxX: number, maxY: number): void {
    const { corners } = this;
    for (let k = 0; k < 4; k++) {
      corners[3 * k] = k === 1 || k === 2 ? maxX : minX;
      corners[3 * k + 1] = k < 2 ? minY : maxY;
      corners[3 * k + 2] = NO_DISC;
    }
    this.length = minX < maxX && minY < maxY ? 12 : 0;
  }

  /** Keeps the points p with p·(dx, dy) up to `offset`, and tells whether that cut any off. */
  keepWithin(dx: number, dy: number, offset: number, other: number): boolean {
    for (let k = 0; k < this.length; k += 3) {
      if (dx * this.corners[k] + dy * this.corners[k + 1] > offset) {
        this.clip(dx, dy, offset, other);
        return true;
      }
    }
    return false;
  }

  private clip(dx: number, dy: number, offset: number, other: number): void {
    if (this.spare.length < 2 * this.length) this.spare = grown(this.spare, 4 * this.length);
    const { corners, spare, length } = this;
    let out = 0;
    for (let a = length - 3, b = 0; b < length; a = b, b += 3) {
      const aSide = dx * corners[a] + dy * corners[a + 1] - offset;
      const bSide = dx * corners[b] + dy * corners[b + 1] - offset;
      if (aSide > 0 !== bSide > 0) {
        const t = aSide / (aSide - bSide);
        spare[out++] = corners[a] + t * (corners[b] - corners[a]);
        spare[out++] = corners[a + 1] + t * (corners[b + 1] - corners[a + 1]);
        spare[out++] = bSide > 0 ? other : corners[a + 2];
      }
      if (bSide <= 0) for (let k = b; k < b + 3; k++) spare[out++] = corners[k];
    }
    this.corners = spare;
    this.spare = corners;
    this.length = out;
  }
}

/** A disc at the origin owns the points p with p·(dx, dy) up to this, against one at (dx, dy). */
export function bisector(dx: number, dy: number, r: number, otherRadius: number): number {
  return (dx * dx + dy * dy + (r - otherRadius) * (r + otherRadius)) / 2;
}

/**
 * Centres that differ at all have a bisector. With a real tolerance, each of a row of close centres
 * would yield to the next, and their cells would be lost.
 */
export function areConcentric(squaredDistance: number): boolean {
  return squaredDistance <= 1e-70;
}

/** Of two discs with one centre, the larger takes the cell, and of two equal ones the first. */
export function yieldsTo(disc: number, r: number, other: number, otherRadius: number): boolean {
  return otherRadius > r || (otherRadius === r && other < disc);
}
