import { CircleCoverError } from "../../contract/errors.ts";
import type { HttpSolveRequest } from "../../contract/request.ts";
import { byId, onClick, prefersStillness, setText } from "../dom.ts";
import { HEPTAGON } from "../examples.ts";
import { circles, length, percent } from "../figures.ts";
import type { Best } from "../live-solve.ts";
import { messageOf } from "../panels/errors.ts";
import { showCaption } from "../panels/regions.ts";
import { blend } from "../stage/motion.ts";
import { discsOn, planeFor, ringsOn } from "../stage/plane.ts";
import type { Stage } from "../stage/stage.ts";
import { fetchTrace, PHASES, stepAt, type Trace } from "./trace.ts";

const STAGE_MS = [1500, 5500, 3000];

const FALLBACK: HttpSolveRequest = {
  region: HEPTAGON.region.content,
  n: Number(HEPTAGON.entries.n),
  r: Number(HEPTAGON.entries.r),
};

/** Plays IQPD's three stages on the stage, slowly enough to follow. */
export class MethodPlayer {
  private readonly stage: Stage;
  private readonly slider = byId<HTMLInputElement>("method-time");
  private readonly buttons = [...document.querySelectorAll<HTMLElement>("[data-phase]")];
  private connection?: AbortController;
  private trace?: Trace;
  private frame?: number;

  constructor(stage: Stage) {
    this.stage = stage;
    onClick("method-play", () => (this.frame === undefined ? this.play() : this.pause()));
    this.slider.addEventListener("input", () => this.pause());
    this.buttons.forEach((button, index) => {
      button.addEventListener("click", () => this.play(index));
    });
  }

  get isOpen(): boolean {
    return !byId("method").hidden;
  }

  /** Traces `request`, or the paper's heptagon if IQPD cannot take it. */
  async open(request: HttpSolveRequest | undefined, name: string): Promise<void> {
    this.close();
    this.connection = new AbortController();
    const { signal } = this.connection;
    byId("method").hidden = false;
    byId("answer").hidden = true;
    byId("method-play").focus({ preventScroll: true });
    setText("method-coverage", "–");
    setText("method-note", "Tracing…");
    try {
      const own = request && (await fetchTrace(request, signal).catch(unlessUnsuitable));
      this.trace = own ?? (await fetchTrace(FALLBACK, signal));
      const why = request ? "Shown instead, since IQPD needs a convex region" : "";
      showCaption(own ? name : HEPTAGON.region.name, own ? "IQPD alone" : why);
      this.begin(this.trace);
    } catch (error) {
      if (!signal.aborted) setText("method-note", messageOf(error));
    }
  }

  close(): void {
    this.connection?.abort();
    this.trace = undefined;
    this.pause();
    this.markStage(undefined);
    byId("method").hidden = true;
    byId("answer").hidden = false;
  }

  private begin({ start }: Trace): void {
    const plane = planeFor(start);
    this.stage.showRegion(plane, ringsOn(plane, start.outline ?? []));
    this.stage.clearDiscs();
    this.stage.fit();
    this.slider.value = "0";
    if (prefersStillness()) this.pause();
    else this.play();
  }

  /** A position counts stages: 1.5 is half way through the second. */
  private play(from = this.slider.valueAsNumber): void {
    if (!this.trace) return;
    this.pause();
    const end = Number(this.slider.max);
    let position = from >= end ? 0 : from;
    let before = performance.now();
    const advance = () => {
      const now = performance.now();
      position = Math.min(position + (now - before) / STAGE_MS[Math.floor(position)], end);
      before = now;
      this.slider.valueAsNumber = position;
      this.show();
      if (position < end) this.frame = requestAnimationFrame(advance);
      else this.pause();
    };
    setText("method-play", "Pause");
    this.frame = requestAnimationFrame(advance);
  }

  private pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    setText("method-play", this.slider.value === this.slider.max ? "Replay" : "Play");
    this.show();
  }

  private markStage(phase: string | undefined): void {
    for (const button of this.buttons) {
      button.ariaCurrent = button.dataset.phase === phase ? "step" : null;
    }
  }

  private show(): void {
    if (!this.trace) return;
    const { start, stages } = this.trace;
    const { plane } = this.stage;
    const position = this.slider.valueAsNumber;
    this.markStage(PHASES[Math.floor(position)]);

    const { from, to, share } = stepAt(stages, position);
    const nearest = share < 0.5 ? from : to;
    const radius = length(nearest.r ?? 0, plane.onEarth, 3);
    setText("method-coverage", `${percent(nearest.coverage)}%`);
    setText("method-note", `By ${circles(nearest.n)} of radius ${radius}.`);
    // At rest, the picture is the very state that the figures describe.
    const isPlaying = this.frame !== undefined;
    const discsOf = (state: Best) => discsOn(plane, start, state);
    const discs = isPlaying ? blend(discsOf(from), discsOf(to), share) : discsOf(nearest);
    // Before the circles are full grown nearly everything is a gap, and marking it shows nothing.
    this.stage.showDiscs(discs, { gaps: nearest.r === stages[2][0].r, glide: false });
  }
}

function unlessUnsuitable(error: unknown): undefined {
  if (!(error instanceof CircleCoverError && error.status === 422)) throw error;
}
