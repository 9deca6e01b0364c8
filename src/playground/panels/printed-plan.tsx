import { writeSvg } from "../../formats/write/svg.ts";
import { length, whereAt } from "../figures.ts";
import { drawingOnShow } from "../files/drawing.ts";
import { circlesOnShow, started, title } from "../job/state.ts";
import { survey } from "../job/survey.ts";
import { placeOfCircle } from "./circle-card.tsx";
import { summaryOnShow } from "./wording.ts";

/** What goes on paper: the SVG export, with its numbers and scale bar, and a row for each circle. */
export function PrintedPlan() {
  const summary = summaryOnShow();
  if (!summary) return <p>There are no circles to print yet.</p>;
  const picture = new DOMParser().parseFromString(writeSvg(drawingOnShow()), "image/svg+xml");
  const bbox = started.value?.bbox;
  const isNamed = circlesOnShow.value.some(({ name }) => name);
  return (
    <>
      <h1>{title.value}</h1>
      <p>
        {summary.value} {summary.unit}. {summary.verdict}
      </p>
      <figure ref={(figure) => figure?.replaceChildren(picture.documentElement)} />
      {!survey.value.onEarth && bbox && (
        <p>
          The lower left of the plan is at {whereAt([bbox[0], bbox[1]], false)}, and its upper right
          at {whereAt([bbox[2], bbox[3]], false)}.
        </p>
      )}
      <table>
        <thead>
          <tr>
            <th>No.</th>
            {isNamed && <th>Site</th>}
            <th>Centre</th>
            <th>Radius</th>
          </tr>
        </thead>
        <tbody>
          {circlesOnShow.value.map((circle, k) => (
            <tr key={circle}>
              <td>{k + 1}</td>
              {isNamed && <td>{circle.name}</td>}
              <td>{placeOfCircle(circle)}</td>
              <td>{length(circle.r, survey.value, 6)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
