import { Parser } from "htmlparser2";
import type { Position } from "../../../geometry/rings.ts";
import { checkNesting, lineAt, show, unreadable, unsupported } from "../errors.ts";
import { radiusAmong } from "../radius.ts";
import type { Reading } from "../reading.ts";

/** Where the parser stands. Names are in lower case, and have no prefix. */
export interface Cursor {
  /** The tags that are open around the one in hand. */
  readonly open: string[];
  /** Refuses the file at the last tag that opened, or `linesOn` lines below it. */
  fail(expected: string, found: string, linesOn?: number): never;
}

export interface TagReader {
  enter(name: string, attributes: Record<string, string>): void;
  /** `text` is what followed the last opening tag. */
  leave(name: string, text: string): void;
  end?(): void;
}

export interface Dialect {
  format: string;
  root: RegExp;
  open(cursor: Cursor, reading: Reading): TagReader;
}

const OTHER_XML = new Map([
  ["svg", "SVG"],
  ["html", "a web page"],
]);

/** Reads XML as a stream of tags, which costs far less memory than a tree. Its root picks the dialect. */
export function readXml(source: string, reading: Reading, dialects: Dialect[]): void {
  const open: string[] = [];
  let format = "XML";
  let reader: TagReader | undefined;
  let text = "";
  let tagStart = 0;

  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(":") + 1);
        reader ??= readerFor(tag, name);
        tagStart = parser.startIndex;
        text = "";
        reader.enter(name, attributes);
        checkNesting(reading, open.push(name));
      },
      onclosetag() {
        const name = open.pop();
        if (name) reader?.leave(name, text);
      },
      ontext(piece) {
        text += piece;
      },
    },
    { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  if (/<!ENTITY/i.test(source)) {
    throw unsupported(reading, "XML that declares entities", "Write out their values.");
  }
  reading.system.convention = "lonlat";
  parser.write(source);
  if (open.length > 0) {
    throw unreadable(reading, `the ${format} ends inside ${show(open.at(-1))}. Is it cut short?`);
  }
  reader?.end?.();

  function readerFor(tag: string, name: string): TagReader {
    const dialect = dialects.find(({ root }) => root.test(name));
    if (!dialect || tag.startsWith("gml:")) {
      const found = OTHER_XML.get(name) ?? `XML with the root ${show(tag)}`;
      throw unsupported(reading, found, "Convert it to KML or GeoJSON, with QGIS or ogr2ogr.");
    }
    format = dialect.format;
    return dialect.open({ open, fail }, reading);
  }

  function fail(expected: string, found: string, linesOn = 0): never {
    const line = lineAt(source, tagStart) + linesOn;
    throw unreadable(
      reading,
      `expected ${expected} in the ${format} on line ${line}, found ${show(found)}.`,
    );
  }
}

/** The shapes of an element, held until its end, since its properties may come last. */
export class Pending {
  readonly properties: Record<string, string> = {};
  readonly polygons: Position[][][] = [];
  readonly lines: Position[][] = [];
  readonly points: Position[] = [];

  addTo(reading: Reading, place: string): void {
    reading.feature(place, this.properties, () => {
      for (const polygon of this.polygons) reading.addPolygon(polygon);
      for (const line of this.lines) reading.addLine(line);
      const r = radiusAmong(Object.entries(this.properties), reading);
      for (const center of this.points) reading.addPoint(center, r);
    });
  }
}
