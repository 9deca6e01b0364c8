import type { Feature } from "../../types.ts";
import { parseAngle } from "../angles.ts";
import { ambiguous, checkItems, show, unreadable } from "../errors.ts";
import type { Reading } from "../reading.ts";
import { parseDecimal } from "../text.ts";
import { createCellReader } from "./cells.ts";
import { addGeometryCell, isLabelOf } from "./geometry-cell.ts";
import { GEOMETRY_HEADING } from "./geometry-column.ts";
import { isNumber } from "./numbers.ts";
import { isComment, type Row, splitRows } from "./rows.ts";
import { findStructure, type Structure } from "./structure.ts";
import { gatherVertices } from "./vertices.ts";

const SKIPPED = "skipped totals or rows with no coordinates";
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean):?$/i;

/** Reads CSV, TSV and their kin: one vertex, centre or geometry a row. */
export function readTable(text: string, reading: Reading): void {
  const structure = findStructure(text, reading);
  const { point, geometry, radius, header } = structure;
  const rows = () => dataRows(text, structure, reading);
  const { propertiesIn, positionIn, radiusIn } = createCellReader(structure, rows(), reading);
  const isLonLat = geometry === undefined && point?.isLonLat;
  const { system } = reading;
  system.isBare = geometry !== undefined || !structure.namesAxes;
  if (isLonLat) system.convention = "lonlat";
  else if (geometry === undefined) system.unit = structure.unit;
  const isOutline = reading.wantsArea && geometry === undefined && !hasRadii();
  if (!radius || isOutline) for (const heading of header?.cells ?? []) reading.passOver(heading);
  const unread = isOutline && header?.cells.find((heading) => GEOMETRY_HEADING.test(heading));
  if (unread) {
    reading.warn(
      "skipped-geometry",
      `found no area or line under ${show(unread)}, so joined the rows into an outline.`,
    );
  }
  const vertices = isOutline ? gatherVertices(structure, propertiesIn, reading) : undefined;

  for (const row of rows()) {
    // Degrees stay degrees, whatever system the table's other columns are in.
    const crs = structure.crs === undefined || isLonLat ? "" : row.cells[structure.crs];
    if (crs) reading.declareCrs(/^\d+$/.test(crs) ? `EPSG:${crs}` : crs);

    if (vertices && point) {
      if (reading.selection?.keeps(propertiesIn(row)) !== false)
        vertices.add(positionIn(row, point), row);
      continue;
    }
    reading.feature(`line ${row.line}`, propertiesIn(row), (feature) => {
      if (geometry !== undefined) {
        addGeometryCell(row.cells[geometry], row.line, radiusIn(row), reading);
        if (system.convention !== "lonlat") heedLabel(feature, row);
      } else if (point) {
        reading.addPoint(positionIn(row, point), radiusIn(row));
      }
    });
  }
  vertices?.end();

  function hasRadii(): boolean {
    if (radius) for (const { cells } of rows()) if (cells[radius.at]) return true;
    return false;
  }

  /** A geometry seldom states its system, but a longitude and latitude beside it show it. */
  function heedLabel(feature: Feature, { cells, line }: Row): void {
    if (!point?.isLonLat) return;
    const texts = [point.x, point.y].map((at) => cells[at] ?? "");
    const [lon, lat] = texts.map(
      (text) => parseAngle(text)?.degrees ?? parseDecimal(text.replace(",", ".")),
    );
    if (texts.every(Boolean) && Number.isNaN(lon + lat)) {
      const found = `${show(texts)} on line ${line}`;
      reading.warn(
        "label-not-read",
        `could not read the point ${found}, which might have shown the system.`,
      );
    }
    if (isLabelOf(feature, [lon, lat])) {
      system.convention = "lonlat";
    } else if (isLabelOf(feature, [lat, lon])) {
      const fix = 'If the geometry has the latitude first, set crs to "latlon".';
      reading.warn(
        "suspect-order",
        `the point on line ${line} meets its geometry only if swapped. ${fix}`,
      );
    }
  }
}

function* dataRows(text: string, structure: Structure, reading: Reading): Generator<Row> {
  const { point, geometry, width } = structure;
  const needed = geometry === undefined && point ? [point.x, point.y] : [geometry as number];
  let count = 0;
  for (const row of splitRows(text, structure.delimiter)) {
    const { cells, line, fault } = row;
    if (fault) throw unreadable(reading, `expected a table, found ${fault} on line ${line}.`);
    checkItems(reading, ++count, "rows");
    if (line < structure.firstLine) continue;
    if (isComment(row) && !needed.every((at) => isNumber(cells[at]))) continue;
    if (cells.length > width && cells.findLastIndex(Boolean) >= width) {
      const found = `${cells.length} on line ${line}, ${show(cells)}`;
      const fix =
        "Put quotes around cells that hold the delimiter, or write decimals with a point.";
      throw ambiguous(reading, `expected ${width} columns, found ${found}. ${fix}`);
    }
    const isData = needed.some((at) => cells[at]) && !TOTAL.test(cells[0]);
    if (isData) yield row;
    else reading.warn("skipped-rows", `${SKIPPED}, from line ${line}.`);
  }
}
