import { extentOf } from "../../geometry/box.ts";
import { countVertices } from "../../geometry/rings.ts";
import type { Palette } from "../theme.ts";
import type { Camera } from "./camera.ts";
import type { Pen } from "./pen.ts";
import type { Picture } from "./picture.ts";

export const LABEL_FONT = "600 11px Figtree, sans-serif";

/** With more things than this, each is drawn finer, or they would hide one another. */
const CROWD = 1000;
const SPECK_PIXELS = 4;
const MARKER_PIXELS = 9;
/** The least radius of a circle that has room for its number. */
const NUMBERED_PIXELS = 15;

/** Paints onto a cleared canvas. */
export function paintPicture(pen: Pen, picture: Picture, colours: Palette): void {
  const { context } = pen;
  const region = picture.region.map((rings) => pen.path(rings));
  const fillRegion = () => {
    for (const path of region) context.fill(path, "evenodd");
  };
  const fillDiscs = () => {
    for (const discs of [picture.discs, picture.fixed, picture.wrapped]) {
      pen.eachDisc(discs, (x, y, r) => pen.circle(x, y, r).fill());
    }
  };
  const lines = pen.path(picture.lines, { isClosed: false });
  const erasing = { globalCompositeOperation: "destination-out" } as const;
  const beneath = { globalCompositeOperation: "destination-over" } as const;

  // What is missed is what is left once every disc is punched out of it.
  if (picture.marksGaps) pen.using({ fillStyle: colours.gap }, fillRegion);
  pen.using({ strokeStyle: colours.gap, lineWidth: 3 }, () => context.stroke(lines));
  if (picture.marksGaps || picture.lines.length > 0) pen.using(erasing, fillDiscs);
  pen.using({ ...beneath, strokeStyle: colours.ink, lineWidth: 2 }, () => context.stroke(lines));
  pen.using({ ...beneath, fillStyle: colours.land }, fillRegion);
  paintZones(pen, picture, colours);
  paintDiscs(pen, picture, colours);
  if (picture.marksSpill) {
    pen.using({ fillStyle: colours.spill }, () => {
      for (const path of region) pen.clipOutside(path);
      fillDiscs();
      paintDiscs(pen, picture, { ...colours, disc: "transparent", grid: "transparent" });
    });
  }
  const lineWidth = countVertices(picture.region.flat()) > 300 ? 1 : 1.75;
  pen.using({ strokeStyle: colours.ink, lineWidth }, () => {
    for (const path of region) context.stroke(path);
    markSpecks(pen, picture);
  });
  paintPoints(pen, picture, colours);
  paintCenters(pen, picture, colours);
  paintLandmark(pen, picture, colours);
}

/** Roughly what painting will cost, counted in discs. */
export function weightOf(camera: Camera, picture: Picture): number {
  const { region, exclude, keepOut, lines, covered, missed, sites } = picture;
  const rings = [...[region, exclude, keepOut].flat(2), ...lines, covered, missed, sites];
  let weight = countVertices(rings) / 10;
  for (const discs of [picture.discs, picture.fixed]) {
    for (let k = 0; k < discs.length; k += 3) {
      if (camera.sees(discs[k], discs[k + 1], discs[k + 2])) weight++;
    }
  }
  return weight;
}

function paintZones(pen: Pen, { exclude, keepOut }: Picture, colours: Palette): void {
  const zones = [
    { areas: exclude, fillStyle: colours.ground, strokeStyle: colours["ink-soft"] },
    { areas: keepOut, fillStyle: colours.closed, strokeStyle: colours.ink },
  ];
  for (const { areas, ...styles } of zones) {
    pen.using({ ...styles, dash: [2, 4] }, () => {
      for (const path of areas.map((rings) => pen.path(rings))) {
        pen.context.fill(path, "evenodd");
        pen.context.stroke(path);
      }
    });
  }
}

function paintDiscs(pen: Pen, { discs, fixed, wrapped }: Picture, colours: Palette): void {
  pen.using({ fillStyle: colours.grid, strokeStyle: colours["ink-soft"], dash: [5, 4] }, () =>
    pen.eachDisc(fixed, (x, y, r) => {
      pen.circle(x, y, r).fill();
      pen.context.stroke();
    }),
  );
  const paintDisc = (x: number, y: number, r: number) => {
    pen.circle(x, y, r).fill();
    pen.context.lineWidth = discs.length > 3 * CROWD ? Math.min(1, r / 12) : 1;
    pen.context.stroke();
  };
  pen.using({ fillStyle: colours.disc, strokeStyle: colours.rim }, () => {
    for (const some of [discs, wrapped]) pen.eachDisc(some, paintDisc);
  });
}

function paintPoints(pen: Pen, picture: Picture, colours: Palette): void {
  const { context } = pen;
  const { covered, missed, sites, chosenSites, flagged } = picture;
  const isCrowded = covered.length + missed.length > 2 * CROWD;
  const dot = (r: number) => (x: number, y: number) =>
    isCrowded ? context.fillRect(x - 0.75, y - 0.75, 1.5, 1.5) : pen.circle(x, y, r).fill();
  pen.using({ fillStyle: colours.ink }, () => pen.eachPoint(covered, dot(2)));
  pen.using({ fillStyle: colours.gap }, () => pen.eachPoint(missed, dot(3)));

  const square = (half: number) => (x: number, y: number) => {
    context.fillRect(x - half, y - half, 2 * half, 2 * half);
    context.strokeRect(x - half, y - half, 2 * half, 2 * half);
  };
  pen.using({ fillStyle: colours.raised, strokeStyle: colours["ink-soft"] }, () =>
    pen.eachPoint(sites, square(sites.length > 2 * CROWD ? 1 : 3)),
  );
  pen.using({ fillStyle: colours.accent, strokeStyle: colours.raised }, () =>
    pen.eachPoint(chosenSites, square(chosenSites.length > CROWD / 4 ? 2 : 5)),
  );
  pen.using({ strokeStyle: colours.gap, lineWidth: 2 }, () =>
    pen.eachPoint(flagged, (x, y) => pen.circle(x, y, MARKER_PIXELS).stroke()),
  );
}

/** Each centre, with the number that its row has in every export. A pinned one wears a collar. */
function paintCenters(pen: Pen, picture: Picture, colours: Palette): void {
  const { discs, fixed, covered, lines, isNumbered } = picture;
  pen.using({ fillStyle: colours["ink-soft"] }, () =>
    pen.eachDisc(fixed, (x, y) => pen.circle(x, y, 2.5).fill()),
  );
  const pins = new Set(picture.pinned);
  pen.using({ fillStyle: colours.accent, strokeStyle: colours.ink, lineWidth: 2 }, () =>
    pen.eachDisc(discs, (x, y, r, index) => {
      if (r > 7) pen.circle(x, y, Math.min(2, r / 10)).fill();
      if (pins.has(index)) pen.circle(x, y, 4).stroke();
    }),
  );
  if (!isNumbered) return;
  // Among points and lines, a number needs a halo to be read.
  const strokeStyle = covered.length + lines.length > 0 ? colours.raised : "transparent";
  pen.using({ fillStyle: colours.accent, strokeStyle, lineWidth: 4, font: LABEL_FONT }, () =>
    pen.eachDisc(discs, (x, y, r, index) => {
      if (r >= NUMBERED_PIXELS) pen.label(String(index + 1), { x, y: y - Math.min(r / 2, 13) });
    }),
  );
}

function paintLandmark(pen: Pen, { landmark }: Picture, colours: Palette): void {
  pen.using({ fillStyle: colours.ink, strokeStyle: colours.ink }, () =>
    pen.eachPoint(landmark, (x, y) => {
      pen.circle(x, y, MARKER_PIXELS / 1.5).stroke();
      pen.context.fillRect(x - MARKER_PIXELS, y - 0.5, 2 * MARKER_PIXELS, 1);
      pen.context.fillRect(x - 0.5, y - MARKER_PIXELS, 1, 2 * MARKER_PIXELS);
    }),
  );
}

/** Rings the parts of a region when they lie so far apart that none is large enough to see. */
function markSpecks(pen: Pen, { region }: Picture): void {
  const { camera } = pen;
  const rings = region.flat();
  if (!rings.every((ring) => extentOf([ring]) * camera.scale < SPECK_PIXELS)) return;
  for (const [x, y] of rings)
    pen.circle(camera.screenX(x), camera.screenY(y), MARKER_PIXELS).stroke();
}
