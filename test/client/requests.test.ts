import { describe, expect, test } from "vitest";
import { CircleCoverError, createClient } from "../../src/client/index.ts";
import { drain, ndjson, QUESTION, RESULT, START, stubServer } from "./stub-server.ts";

const NOT_UTF8 = Uint8Array.of(0x50, 0x4b, 0x03, 0x04, 0x00, 0xff);

/** What a server receives for a solve. */
async function sent(request, { prefix = "", apiKey = "" } = {}) {
  const { url, requests } = await stubServer((response) => response.end(ndjson(START, RESULT)));
  const { error } = await drain(createClient({ url: url + prefix, apiKey }).solve(request));
  expect(error).toBeUndefined();
  return requests[0];
}

describe("a request", () => {
  test("goes as JSON, with no key unless there is one", async () => {
    const { url, headers, body } = await sent({ ...QUESTION, r: undefined });
    expect(url.pathname + url.search).toBe("/v1/solve");
    expect(JSON.parse(body)).toEqual(QUESTION);
    expect(headers.authorization).toBeUndefined();
  });

  test.each(["/tools/cover", "/tools/cover/"])("keeps the prefix %s", async (prefix) => {
    const { url, headers } = await sent(QUESTION, { prefix, apiKey: "sesame" });
    expect(url.pathname).toBe("/tools/cover/v1/solve");
    expect(headers.authorization).toBe("Bearer sesame");
  });

  test("sends a file untouched, with the other fields in the query", async () => {
    const { url, body } = await sent({ region: NOT_UTF8, r: "25 km", fixed: [[1, 2]] });
    expect(new Uint8Array(body)).toEqual(NOT_UTF8);
    expect(Object.fromEntries(url.searchParams)).toEqual({ r: "25 km", fixed: "[[1,2]]" });
  });

  test("takes a Blob or an ArrayBuffer as a file", async () => {
    const { url, body } = await sent({ demand: NOT_UTF8.buffer, sites: new Blob(["1,2"]), r: 1 });
    expect(new Uint8Array(body)).toEqual(NOT_UTF8);
    expect(Object.fromEntries(url.searchParams)).toEqual({ as: "demand", sites: "1,2", r: "1" });
  });

  test("moves the file into JSON when the other fields outgrow a URL", async () => {
    const initial = Array.from({ length: 2000 }, (_, k) => [k, k]);
    const { url, body } = await sent({ region: NOT_UTF8, r: 1, initial });
    const region = "data:application/octet-stream;base64,UEsDBAD/";
    expect(url.search).toBe("");
    expect(JSON.parse(body)).toEqual({ region, r: 1, initial });
  });

  test("names a number that JSON cannot hold, where JSON would send null", async () => {
    const { body } = await sent({ ...QUESTION, r: Number.NaN });
    expect(JSON.parse(body).r).toBe("NaN");
  });
});

describe("a failure", () => {
  test("keeps the server's status, code, detail and field", async () => {
    const problem = { status: 422, code: "invalid-field", detail: "n: expected…", field: "n" };
    const { url } = await stubServer((out) => out.writeHead(422).end(JSON.stringify(problem)));
    const { error } = await drain(createClient({ url }).solve(QUESTION));
    expect(error).toBeInstanceOf(CircleCoverError);
    expect(error.toJSON()).toEqual(problem);
  });

  test("of a proxy gives its status", async () => {
    const { url } = await stubServer((response) => response.writeHead(504).end("<h1>Oops</h1>"));
    await expect(createClient({ url }).download({ ...QUESTION, format: "csv" })).rejects.toThrow(
      "The server answered 504 Gateway Timeout.",
    );
  });

  test("to connect names the server", async () => {
    const { url, close } = await stubServer(() => {});
    close();
    const { error } = await drain(createClient({ url }).solve(QUESTION));
    expect(error).toMatchObject({ code: "no-connection", detail: expect.stringContaining(url) });
  });

  test("part way through a download gives no part of the file", async () => {
    const { url } = await stubServer((out) => out.write("x,y,radius\n1,", () => out.destroy()));
    const download = createClient({ url }).download({ ...QUESTION, format: "csv" });
    await expect(download).rejects.toMatchObject({ code: "stream-cut" });
  });

  test("to answer an evaluation in JSON is a bad response", async () => {
    const { url } = await stubServer((response) => response.end("<h1>Sign in</h1>"));
    const evaluation = createClient({ url }).evaluate({ region: [], layout: [], r: 1 });
    await expect(evaluation).rejects.toMatchObject({ code: "bad-response" });
  });

  test.each(["localhost:8787", "/api", ""])("to give a URL, as in %j, shows at once", (url) => {
    expect(() => createClient({ url })).toThrow(/^url: expected .*http/);
  });
});
