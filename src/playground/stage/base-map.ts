import type { Point, Position } from "../../geometry/rings.ts";
import { TILE_SERVER } from "../tile-server.ts";
import type { Camera } from "./camera.ts";
import type { Plane } from "./plane.ts";

const EQUATOR_METRES = 40_075_017;
const TILE_PIXELS = 256;
const MAX_LEVEL = 19;
const MAX_LATITUDE = 85;
/** Tiles are taken from at most this many rows and columns on each side of the middle one. */
const MAX_TILES_OUT = 6;
const MAX_CACHED_TILES = 400;

interface Tile {
  level: number;
  column: number;
  row: number;
}

/** OpenStreetMap's Web Mercator tiles, bent onto the plane that the region is drawn on. */
export class BaseMap {
  private readonly images = new Map<string, HTMLImageElement>();
  private readonly onLoad: () => void;

  constructor(onLoad: () => void) {
    this.onLoad = onLoad;
  }

  /** While the view moves, only tiles already at hand are used, to spare the tile server. */
  paint(context: CanvasRenderingContext2D, camera: Camera, earth: Plane, moving: boolean): void {
    const place = (tile: Tile) => camera.toScreen(earth.project(cornerOf(tile)));
    for (const tile of tilesInView(camera, earth, place)) {
      if (!moving) this.request(tile);
      // A coarser tile stands in for one that has not arrived.
      for (let up = 0; up <= Math.min(4, tile.level); up++) {
        const image = this.images.get(pathOf(tile, up));
        if (!image?.complete || image.naturalWidth === 0) continue;
        paintTile(context, image, tile, up, place);
        break;
      }
    }
  }

  private request(tile: Tile): void {
    const path = pathOf(tile, 0);
    if (this.images.has(path)) return;
    const image = new Image();
    image.onload = this.onLoad;
    image.referrerPolicy = "origin"; // The tile server's usage policy asks who is calling.
    image.src = `${TILE_SERVER}/${path}.png`;
    this.images.set(path, image);
    const [oldest] = this.images.keys();
    if (this.images.size > MAX_CACHED_TILES) this.images.delete(oldest);
  }
}

function* tilesInView(camera: Camera, earth: Plane, place: (tile: Tile) => Point): Iterable<Tile> {
  const [longitude, anyLatitude] = earth.unproject(camera);
  const latitude = (Math.min(Math.max(anyLatitude, -MAX_LATITUDE), MAX_LATITUDE) * Math.PI) / 180;
  const worldPixels = EQUATOR_METRES * Math.cos(latitude) * earth.scaleAt(camera) * camera.scale;
  const level = Math.min(Math.max(Math.round(Math.log2(worldPixels / TILE_PIXELS)), 3), MAX_LEVEL);
  const across = 2 ** level;
  const middleColumn = Math.floor((longitude / 360 + 0.5) * across);
  const middleRow = Math.floor((0.5 - Math.asinh(Math.tan(latitude)) / (2 * Math.PI)) * across);

  // A quarter of the way round the world, the plane is stretched past all use.
  const out = Math.min(MAX_TILES_OUT, Math.max(1, across / 4 - 1));
  for (let row = Math.max(0, middleRow - out); row <= middleRow + out && row < across; row++) {
    for (let column = middleColumn - out; column <= middleColumn + out; column++) {
      const middle = place({ level, column: column + 0.5, row: row + 0.5 });
      const corner = place({ level, column, row });
      const reach = Math.hypot(corner.x - middle.x, corner.y - middle.y) / camera.scale;
      const { x, y } = camera.toPlane(middle);
      if (camera.sees(x, y, reach)) yield { level, column, row };
    }
  }
}

/** Draws a tile in patches, each small enough to bend no more than a parallelogram can. */
function paintTile(
  context: CanvasRenderingContext2D,
  image: HTMLImageElement,
  { level, column, row }: Tile,
  up: number,
  place: (tile: Tile) => Point,
): void {
  const step = 1 / Math.min(8, 2 ** Math.max(0, 8 - level));
  const side = (image.naturalWidth * step) / 2 ** up;
  const offset = (index: number) => modulo(index / 2 ** up, 1) * image.naturalWidth;
  for (let u = column; u < column + 1; u += step) {
    for (let v = row; v < row + 1; v += step) {
      const a = place({ level, column: u, row: v });
      const b = place({ level, column: u + step, row: v });
      const c = place({ level, column: u, row: v + step });
      const overlap = 1 + 1.2 / Math.hypot(b.x - a.x, b.y - a.y); // Hides the seams.
      context.save();
      context.transform(b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y, a.x, a.y);
      context.drawImage(image, offset(u), offset(v), side, side, 0, 0, overlap, overlap);
      context.restore();
    }
  }
}

/** The longitude and latitude of a tile's north-west corner. */
function cornerOf({ level, column, row }: Tile): Position {
  const latitude = Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / 2 ** level)));
  return [(column / 2 ** level - 0.5) * 360, (latitude * 180) / Math.PI];
}

/** The address of the tile `up` levels above this one. */
function pathOf({ level, column, row }: Tile, up: number): string {
  return `${level - up}/${modulo(column, 2 ** level) >> up}/${row >> up}`;
}

function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}
