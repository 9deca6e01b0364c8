import { type Position, signedArea } from "../geometry/rings.ts";
import { Display } from "./display.ts";
import { Editor } from "./editor/editor.ts";
import { HEPTAGON } from "./examples.ts";
import { LiveSolve } from "./live-solve.ts";
import { MethodPlayer } from "./method/player.ts";
import { showAnswer } from "./panels/answer.ts";
import { attempt, clearErrors, refusal, showError } from "./panels/errors.ts";
import { clearExportNotes } from "./panels/exports.ts";
import {
  type Entries,
  readEntries,
  readFields,
  resetEntries,
  writeEntries,
} from "./panels/question.ts";
import { markRegion, showCaption } from "./panels/regions.ts";
import { editableRings, type Region } from "./region.ts";
import { ringsOn } from "./stage/plane.ts";
import { Stage } from "./stage/stage.ts";
import { entriesFor, suggestEntries } from "./survey.ts";

const DRAWING_NAME = "Your drawing";

/** The region and the solve on show, and everything that a visitor can do to them. */
export class Playground {
  region: Region = HEPTAGON.region;
  live?: LiveSolve;

  private readonly stage = new Stage();
  private readonly display = new Display(this.stage);
  private readonly method = new MethodPlayer(this.stage);
  private readonly editor = new Editor(this.stage, {
    onChange: (rings) => this.reshape(rings),
    onDone: () => this.restoreStage(),
  });
  private reading = new AbortController();
  /** Whether the editor started from a blank sheet, and has yet to close a ring. */
  private blank = false;
  /** Whether the form still holds the numbers of the region before this file. */
  private unsurveyed = false;

  choose(region: Region, entries: Entries): void {
    this.switchTo(region);
    resetEntries(entries);
    this.solve();
  }

  async openFile(file: File): Promise<void> {
    const signal = this.interrupt();
    try {
      const region = { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
      signal.throwIfAborted();
      this.switchTo(region);
      writeEntries({ crs: "" });
      this.unsurveyed = true;
      this.solve();
    } catch {
      if (!signal.aborted) showError(refusal("region", `The browser could not read ${file.name}.`));
    }
  }

  solve(): void {
    if (this.unsurveyed) this.surveyAndSolve();
    else this.startSolving();
  }

  stop(): void {
    this.live?.stop().catch(showError);
  }

  continue(budgetMs: number): void {
    clearErrors();
    this.leaveMethod();
    this.live?.search(budgetMs).catch(showError);
  }

  /** Starts a blank sheet, or draws on the base map if that is on show. */
  draw(): void {
    const { showsMap, plane, camera } = this.stage;
    const view = { ...camera };
    this.interrupt();
    this.method.close();
    this.blank = true;
    this.display.begin({ name: DRAWING_NAME, content: [] });
    markRegion({ name: DRAWING_NAME, content: [] });
    if (showsMap) {
      this.stage.showRegion(plane, []);
      Object.assign(camera, view);
    }
    this.editor.open([]);
  }

  toggleEditing(): void {
    this.leaveMethod();
    if (this.editor.isOpen) this.editor.finish();
    else attempt(() => this.editor.open(editableRings(this.region, this.live?.start)));
  }

  showMethod(): void {
    if (this.editor.isOpen) this.editor.finish();
    const { live, region } = this;
    const { crs, placement, budgetMs } = live?.request ?? {};
    const request = live?.best && { region: region.content, n: live.best.n, r: live.best.r };
    this.method.open(request && { ...request, crs, placement, budgetMs }, region.name);
  }

  /** Puts the region and its solve back on the stage, after the method or the editor has had it. */
  restoreStage(): void {
    this.method.close();
    this.blank = false;
    markRegion(this.region);
    this.display.begin(this.region);
    if (this.live) this.display.update(this.region, this.live);
  }

  private startSolving(): void {
    attempt(() => {
      if (this.blank) throw refusal("region", "Close the outline first: it needs three corners.");
      const request = { region: this.region.content, ...readFields() };
      this.interrupt();
      this.leaveMethod();
      this.live?.abandon();
      const live = new LiveSolve(request, () => {
        const isOnShow = live === this.live && !this.method.isOpen && !this.blank;
        if (isOnShow) this.display.update(this.region, live);
      });
      this.live = live;
      live.search().catch(showError);
    });
  }

  private async surveyAndSolve(): Promise<void> {
    const signal = this.interrupt();
    showCaption(this.region.name, "Reading…");
    try {
      writeEntries(await suggestEntries(this.region, readEntries().crs, signal));
      this.unsurveyed = false;
      this.startSolving();
    } catch (error) {
      if (signal.aborted) return;
      showCaption(this.region.name);
      showError(error);
    }
  }

  private reshape(rings: Position[][]): void {
    const { plane } = this.stage;
    const crs = plane.onEarth ? "wgs84" : "planar";
    if (this.blank) {
      const area = Math.abs(signedArea(ringsOn(plane, rings)[0]));
      if (area > 0) writeEntries(entriesFor({ area, crs }));
    }
    const name = this.blank ? DRAWING_NAME : this.region.name;
    this.blank = false;
    this.dropSolve();
    this.region = { name, content: rings };
    markRegion(this.region);
    writeEntries({ crs });
    this.solve();
  }

  private switchTo(region: Region): void {
    this.editor.close();
    this.dropSolve();
    this.region = region;
    this.restoreStage();
  }

  private dropSolve(): void {
    this.live?.abandon();
    this.live = undefined;
    this.unsurveyed = false;
    showAnswer();
  }

  private leaveMethod(): void {
    if (this.method.isOpen) this.restoreStage();
  }

  /** Ends the reading of any file, and clears the messages of what went before. */
  private interrupt(): AbortSignal {
    clearErrors();
    clearExportNotes();
    this.reading.abort();
    this.reading = new AbortController();
    return this.reading.signal;
  }
}
