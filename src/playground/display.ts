import type { StartEvent } from "../contract/events.ts";
import { area } from "./figures.ts";
import type { Best, LiveSolve } from "./live-solve.ts";
import { showAnswer } from "./panels/answer.ts";
import { showCaption } from "./panels/regions.ts";
import { givenRings, type Region } from "./region.ts";
import { discsOn, FLAT, planeFor, ringsOn } from "./stage/plane.ts";
import type { Stage } from "./stage/stage.ts";

/** Keeps the stage and the answer panel in step with a solve, repainting only what has changed. */
export class Display {
  private readonly stage: Stage;
  /** The system that the view was fitted for; undefined until it has been. */
  private crs?: string;
  private start?: StartEvent;
  private best?: Best;

  constructor(stage: Stage) {
    this.stage = stage;
  }

  /** Clears the stage for a region. Rings are drawn at once; a file waits for the server. */
  begin(region: Region): void {
    this.crs = this.start = this.best = undefined;
    this.stage.showRegion(FLAT, ringsOn(FLAT, givenRings(region) ?? []));
    this.stage.clearDiscs();
    this.stage.fit();
    showCaption(region.name);
    showAnswer();
  }

  update(region: Region, live: LiveSolve): void {
    showAnswer(live);
    const { start, best } = live;
    if (start && start !== this.start) this.showOutline(region, start);
    if (start && best && best !== this.best) {
      // A whole cover has no gaps to mark, only seams between rims that would pass for them.
      const gaps = best.coverage < 1 - 1e-12;
      this.stage.showDiscs(discsOn(this.stage.plane, start, best), { gaps });
    }
    if (!best && live.state !== "solving") this.stage.clearDiscs();
    this.start = start;
    this.best = best;
  }

  /** The view stays where it is for as long as the region keeps its system. */
  private showOutline({ name }: Region, start: StartEvent): void {
    const stage = this.stage;
    const stays = stage.tool
      ? stage.plane.onEarth === (start.crs !== "planar")
      : start.crs === this.crs;
    const plane = stays ? stage.plane : planeFor(start);
    stage.showRegion(plane, ringsOn(plane, start.outline ?? []));
    if (!stays) {
      stage.clearDiscs();
      stage.fit();
    }
    this.crs = start.crs;
    const system = start.crs === "wgs84" ? "WGS84" : start.crs;
    showCaption(name, area(start.area, plane.onEarth) + (plane.onEarth ? ` · ${system}` : ""));
  }
}
