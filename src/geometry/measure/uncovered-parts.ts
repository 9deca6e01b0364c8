import { NO_DISC } from "../cell-polygon.ts";
import { type Corner, Corners } from "../corners.ts";
import { DiscTree } from "../disc-tree.ts";
import { outlineOf } from "../outline.ts";
import { norm, type Point, type Rings } from "../rings.ts";

/** An uncovered corner of a disc's cell. */
export interface BareCorner extends Point {
  disc: number;
}

/** On the plane: corners this near are one, seen from two cells or two edges. */
const SAME_POINT = 1e-11;
/** Rims that touch to within this share of the radius part the gaps on either side. */
const TOUCH = 1e-12;

/**
 * The uncovered corners of all cells, grouped by the uncovered sides of cells that join them. Each
 * gap is one group, but for the rim of a hole that lies within one cell.
 */
export function uncoveredParts(rings: Rings, discs: Float64Array): BareCorner[][] {
  const graph = new CornerGraph(rings, discs);
  const corners = new Corners(rings).load(discs);
  for (let disc = 0; 3 * disc < discs.length; disc++) {
    corners.forEach(disc, discs[3 * disc + 2], (corner) => graph.add(corner));
    graph.joinAlongBisectors(disc);
  }
  return graph.groups();
}

class CornerGraph {
  private readonly rings: Rings;
  private readonly discs: Float64Array;
  private readonly nodes: BareCorner[] = [];
  /** A union-find forest of the nodes. */
  private readonly parents: number[] = [];
  /** The present cell's nodes, by the rival on whose bisector they lie. */
  private readonly onBisector = new Map<number, number[]>();

  constructor(rings: Rings, discs: Float64Array) {
    this.rings = rings;
    this.discs = discs;
  }

  add({ disc, x, y, rival, secondRival, edgeX, edgeY, edgeShare }: Corner): void {
    if (norm(x, y) <= this.discs[3 * disc + 2]) return;
    const end = { disc, x: this.discs[3 * disc] + x, y: this.discs[3 * disc + 1] + y };
    const start = { disc, x: end.x - edgeShare * edgeX, y: end.y - edgeShare * edgeY };
    const from = edgeShare > 0 && this.isBare(start, end) ? this.nodeAt(start) : undefined;
    const node = this.nodeAt(end);
    if (from !== undefined) this.join(from, node);
    for (const other of [rival, secondRival]) {
      if (other !== NO_DISC && !this.onBisector.get(other)?.push(node)) {
        this.onBisector.set(other, [node]);
      }
    }
  }

  joinAlongBisectors(disc: number): void {
    const { nodes, discs } = this;
    for (const [rival, line] of this.onBisector) {
      const [dx, dy] = [
        discs[3 * rival] - discs[3 * disc],
        discs[3 * rival + 1] - discs[3 * disc + 1],
      ];
      const along = (node: number) => dx * nodes[node].y - dy * nodes[node].x;
      line.sort((a, b) => along(a) - along(b));
      for (let k = 1; k < line.length; k++) {
        const [a, b] = [nodes[line[k - 1]], nodes[line[k]]];
        const isInRegion = outlineOf(this.rings).contains((a.x + b.x) / 2, (a.y + b.y) / 2);
        if (isInRegion && this.isBare(a, b)) this.join(line[k - 1], line[k]);
      }
    }
    this.onBisector.clear();
  }

  groups(): BareCorner[][] {
    const { nodes } = this;
    const tree = new DiscTree().build(Float64Array.from(nodes.flatMap(({ x, y }) => [x, y, 0])));
    const twins = new Int32Array(16);
    nodes.forEach(({ x, y }, node) => {
      const count = tree.within(x, y, SAME_POINT, twins);
      for (let k = 0; k < count; k++) this.join(node, twins[k]);
    });
    const groups = new Map<number, BareCorner[]>();
    nodes.forEach((corner, node) => {
      if (!groups.get(this.rootOf(node))?.push(corner)) groups.set(this.rootOf(node), [corner]);
    });
    return [...groups.values()];
  }

  /** Along an outline, each side starts where the last one ended. */
  private nodeAt(corner: BareCorner): number {
    const last = this.nodes.at(-1);
    const isNew =
      last?.disc !== corner.disc || norm(last.x - corner.x, last.y - corner.y) > SAME_POINT;
    if (isNew) this.parents.push(this.nodes.push(corner) - 1);
    return this.nodes.length - 1;
  }

  /** Whether a segment within a cell stays clear of that cell's disc. */
  private isBare(a: BareCorner, b: Point): boolean {
    const { discs } = this;
    const [x, y] = [discs[3 * a.disc] - a.x, discs[3 * a.disc + 1] - a.y];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const t = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
    return norm(x - t * dx, y - t * dy) > discs[3 * a.disc + 2] * (1 + TOUCH);
  }

  private join(a: number, b: number): void {
    this.parents[this.rootOf(a)] = this.rootOf(b);
  }

  private rootOf(node: number): number {
    const { parents } = this;
    let root = node;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }
}
