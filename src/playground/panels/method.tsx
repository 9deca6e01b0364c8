import { useLayoutEffect, useRef } from "preact/hooks";
import { circles, length, percent } from "../figures.ts";
import { survey } from "../job/survey.ts";
import {
  closeMethod,
  isPlaying,
  LAST_POSITION,
  pause,
  play,
  playhead,
  stateOnShow,
} from "../method/player.ts";
import { stage } from "../stage/stage.ts";
import { Button } from "./buttons.tsx";

const STAGES = {
  Initialise:
    "Lay a honeycomb of small circles along the region’s long axis, and fill its corners.",
  Expand:
    "Inflate the circles a step at a time. They push each other and the walls until they settle.",
  Encircle:
    "Draw back the circles that spill over the edge, and slide them along it into the gaps.",
};

export function MethodPanel() {
  const player = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    player.current?.querySelector("button")?.focus({ preventScroll: true });
    stage.canvas.scrollIntoView({ block: "nearest" });
    return () => stage.canvas.focus({ preventScroll: true });
  }, []);
  const { n = 0, r = 0, coverage = 0 } = stateOnShow.value ?? {};
  const verb = isPlaying.value ? "Pause" : playhead.value >= LAST_POSITION ? "Replay" : "Play";
  return (
    <aside class="side" aria-label="The method">
      <section>
        <p class="status">The method</p>
        <p class="headline">
          <span id="method-coverage">{percent(coverage)}%</span> <small>covered</small>
        </p>
        <p class="verdict">
          By {circles(n)} of radius {length(r, survey.value, 3)}.
        </p>
      </section>
      <section class="player" ref={player}>
        <Button class="primary" does={isPlaying.value ? pause : play}>
          {verb}
        </Button>
        <input
          type="range"
          min={0}
          max={LAST_POSITION}
          step={0.001}
          value={playhead.value}
          aria-label="Position in the method"
          onInput={({ currentTarget }) => {
            pause();
            playhead.value = currentTarget.valueAsNumber;
          }}
        />
      </section>
      <ol class="stages">
        {Object.entries(STAGES).map(([name, what], k) => (
          <li key={name}>
            <Button aria-current={k === Math.floor(playhead.value) && "step"} does={() => play(k)}>
              <b>{name}</b>
              <small>{what}</small>
            </Button>
          </li>
        ))}
      </ol>
      <p class="note">
        IQPD is the improved quasi-physical dynamic algorithm of{" "}
        <a href="https://arxiv.org/abs/2602.02570" target="_blank" rel="noopener">
          arXiv:2602.02570
        </a>
        . Solve takes it as one start among several, then searches further.
      </p>
      <Button class="back" does={closeMethod}>
        Back to the answer
      </Button>
    </aside>
  );
}
