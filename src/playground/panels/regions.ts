import { boxOf } from "../../geometry/box.ts";
import type { Position } from "../../geometry/rings.ts";
import { byId, onClick, setText } from "../dom.ts";
import { EXAMPLES, type Example } from "../examples.ts";
import type { Region } from "../region.ts";
import { FLAT, ringsOn } from "../stage/plane.ts";

const SVG = "http://www.w3.org/2000/svg";

export function offerExamples(onPick: (example: Example) => void): void {
  for (const example of EXAMPLES) {
    const button = byId("examples").appendChild(document.createElement("button"));
    button.type = "button";
    button.value = example.region.example ?? "";
    button.append(thumbnailOf(example.silhouette), example.label);
    button.addEventListener("click", () => onPick(example));
  }
}

/** Takes a file from the picker, or dropped anywhere on the page. */
export function offerFiles(onFile: (file: File) => void): void {
  const picker = byId<HTMLInputElement>("file");
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) onFile(picker.files[0]);
    picker.value = ""; // So that the same file can be picked again.
  });

  const veil = byId("drop");
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      veil.hidden = type === "drop";
      if (type === "drop" && event.dataTransfer.files[0]) onFile(event.dataTransfer.files[0]);
    });
  }
  veil.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) veil.hidden = true;
  });
}

export function markRegion({ example }: Region): void {
  for (const button of byId("examples").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === example);
  }
}

export function showCaption(name: string, facts = ""): void {
  setText("region-name", name);
  setText("region-facts", facts);
}

function thumbnailOf(rings: Position[][]): SVGElement {
  const { minX, minY, maxX, maxY } = boxOf(ringsOn(FLAT, rings));
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `${minX} ${-maxY} ${maxX - minX} ${maxY - minY}`);
  svg.ariaHidden = "true";
  const outlines = rings.map((ring) => `M${ring.map(([x, y]) => `${x} ${-y}`).join("L")}Z`);
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", outlines.join(""));
  return svg;
}
