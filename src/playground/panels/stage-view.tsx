import { useLayoutEffect, useRef } from "preact/hooks";
import { length } from "../figures.ts";
import { notice } from "../job/messages.ts";
import { editing } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { ZOOM_STEP } from "../stage/gestures.ts";
import { marksOnShow } from "../stage/picture.ts";
import { scaleBar, showsTiles, stage, wantsTiles } from "../stage/stage.ts";
import { isDark } from "../theme.ts";
import { Button } from "./buttons.tsx";
import { Caption } from "./caption.tsx";
import { CircleCard } from "./circle-card.tsx";
import { PlaceSearch } from "./place-search.tsx";
import { SketchBar } from "./sketch-bar.tsx";

const FOOTING_PIXELS = 36;
/** Room for the length of an outer edge. */
const LENGTH_PIXELS = 24;
const MARKS = {
  gaps: "Gap",
  missed: "Missed",
  spill: "Spill",
  overlap: "Worst overlap",
  chosen: "Chosen site",
  pinned: "Pinned",
};

export function StageView() {
  const [canvases, head, tools, foot] = [0, 1, 2, 3].map(() => useRef<HTMLDivElement>(null));
  useLayoutEffect(() => {
    const ariaLabel = "The picture. Arrow keys pan, plus and minus zoom, 0 fits, brackets select.";
    Object.assign(stage.canvas, { id: "picture", tabIndex: 0, ariaLabel });
    canvases.current?.append(stage.backdrop, stage.canvas);
    // The picture is fitted clear of all that lies over it, so that no handle is out of reach.
    stage.insets = () => {
      const [top, toolsEnd] = [head, tools].map(
        ({ current }) => (current?.offsetTop ?? 0) + (current?.offsetHeight ?? 0),
      );
      const { width, height } = stage.camera;
      const left = editing.peek() ? LENGTH_PIXELS : 0;
      return {
        top,
        left,
        right: toolsEnd > top ? width - (tools.current?.offsetLeft ?? 0) : left,
        bottom: editing.peek() ? height - (foot.current?.offsetTop ?? 0) : FOOTING_PIXELS,
      };
    };
  }, []);
  useLayoutEffect(() => stage.refit(), [editing.value]);

  return (
    <main id="stage" class="stage" data-editing={editing.value !== undefined}>
      <div
        class="canvases"
        role="application"
        aria-label="Map"
        ref={canvases}
        data-tiles={showsTiles.value && (isDark.value ? "dark" : "light")}
      />
      <div class="head" ref={head}>
        <Caption />
        <PlaceSearch />
      </div>
      <div class="tools" ref={tools}>
        <Button id="zoom-in" icon="plus" label="Zoom in" does={() => stage.zoom(ZOOM_STEP)} />
        <Button
          id="zoom-out"
          icon="minus"
          label="Zoom out"
          does={() => stage.zoom(1 / ZOOM_STEP)}
        />
        <Button id="fit" icon="fit" label="Fit to the view" does={() => stage.fit()} />
        {survey.value.onEarth && (
          <Button
            icon="map"
            label="Street map, from OpenStreetMap"
            aria-pressed={wantsTiles.value}
            does={() => (wantsTiles.value = !wantsTiles.value)}
          />
        )}
      </div>
      <div class="foot" ref={foot}>
        <Notice />
        {editing.value ? <SketchBar of={editing.value} /> : <CircleCard />}
        <div class="footing">
          <ScaleBar />
          {showsTiles.value && (
            <p id="attribution">
              ©{" "}
              <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">
                OpenStreetMap
              </a>{" "}
              contributors
            </p>
          )}
          <Key />
        </div>
      </div>
    </main>
  );
}

function Notice() {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (notice.value) box.current?.scrollIntoView({ block: "nearest" });
  }, [notice.value]);
  return (
    <div class="card notice" hidden={!notice.value} ref={box}>
      <p id="notice" role="alert">
        {notice.value}
      </p>
      <Button icon="close" label="Dismiss" does={() => {}} />
    </div>
  );
}

function Key() {
  const marks = Object.keys(MARKS) as (keyof typeof MARKS)[];
  return (
    <ul id="key" class="key">
      {marks
        .filter((mark) => marksOnShow.value[mark])
        .map((mark) => (
          <li key={mark}>
            <i class={`swatch ${mark}`} /> {MARKS[mark]}
          </li>
        ))}
    </ul>
  );
}

function ScaleBar() {
  const { span, pixels } = scaleBar.value;
  return (
    <p id="scale-bar" class="scale-bar" style={{ width: `${pixels}px` }}>
      {length(span, survey.value)}
    </p>
  );
}
