import { expect, test } from "vitest";
import { FIELD, ISLAND, kml, kmlPolygon, POND, points, zip } from "./samples.ts";
import { circles, codesOf, refusal, region, shapes } from "./support.ts";

const clean = kml(kmlPolygon(FIELD, POND), `<MultiGeometry>${kmlPolygon(ISLAND)}</MultiGeometry>`);
const point = (position) => `<Point><coordinates>${position}</coordinates></Point>`;
const data = (name, value) =>
  `<ExtendedData><Data name="${name}"><value>${value}</value></Data></ExtendedData>`;
const inCoordinates = (change) => clean.replace(/(?<=<coordinates>)[^<]+/g, change);

test.each([
  ["nothing unusual", clean],
  ["prefixes", clean.replace(/<(\/?)(?=\w)/g, "<$1ns0:").replace("xmlns", "xmlns:ns0")],
  ["no declaration or namespace", clean.replace(/^.*\n<kml[^>]*>/, "<kml>")],
  ["heights", inCoordinates((text) => text.replace(/\S+/g, "$&,120"))],
  ["spaces after commas", inCoordinates((text) => text.replaceAll(",", ", "))],
  ["a tuple a line", inCoordinates((text) => text.replaceAll(" ", "\r\n\t"))],
  ["CDATA", inCoordinates((text) => `<![CDATA[${text}]]>`)],
  ["character references", inCoordinates((text) => text.replaceAll(" ", "&#10;"))],
  ["a polygon in a comment", clean.replace("<Document>", `$&<!-- ${kmlPolygon(POND)} -->`)],
  [
    "a polygon in a description",
    clean.replace("<Placemark>", `$&<description><![CDATA[${kmlPolygon(POND)}]]></description>`),
  ],
  ["a bare ampersand", clean.replace("<Placemark>", "$&<name>Hill & dale</name>")],
  ["a zip around it", zip({ "doc.kml": clean, "files/icon.png": "\x89PNG" })],
])("KML with %s", (_, input) => {
  expect(region(input)).toEqual({
    polygons: [[FIELD, POND], [ISLAND]],
    convention: "lonlat",
    warnings: [],
  });
});

test("a closed path is an outline, and its pins are skipped", () => {
  const path = `<LineString><coordinates>${FIELD.join(" ")}</coordinates></LineString>`;
  const read = region(kml(path, point([1, 2])));
  expect(read.polygons).toEqual([[FIELD]]);
  expect(codesOf(read)).toEqual(["line-as-outline", "skipped-geometry"]);
});

test("a NetworkLink gets a warning", () => {
  const link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>";
  expect(codesOf(region(clean.replace("<Document>", `$&${link}`)))).toEqual(["network-link"]);
});

test("a placemark's radius is its own, not its document's or its neighbour's", () => {
  const text = kml(point([1, 2]), point([3, 4]) + data("Radius (km)", 2.5), point([5, 6]));
  expect(circles(text.replace("<Document>", `$&${data("r", 9)}`)).circles).toEqual([
    { center: [1, 2] },
    { center: [3, 4], r: 2500 },
    { center: [5, 6] },
  ]);
});

test.each([
  ["a cut", clean.slice(0, -40), /400 unreadable .*cut short/],
  ["decimal commas", clean.replaceAll("-6.25,51.75", "-6,25,51,75"), /line 3, found "-6,25,51,75"/],
  ["no commas", inCoordinates((text) => text.replaceAll(",", " ")), /longitude,latitude/],
  ["an unclosed tag", clean.replace("</coordinates></LinearRing>", "<Point>"), /<\/coordinates>/],
])("KML with %s is refused", (_, text, message) => {
  expect(refusal(region, text)).toMatch(message);
});

test("a recorded track is a line", () => {
  const track =
    "<gx:Track><when>2020</when><gx:coord>1 2 9</gx:coord><gx:coord>3 4 9</gx:coord></gx:Track>";
  expect(shapes(kml(track), { buffered: true }).lines).toEqual([points("1 2, 3 4")]);
});
