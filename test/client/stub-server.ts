import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** A loopback server that answers as it is told, and keeps the requests. It ends with the test. */
export async function stubServer(respond) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    requests.push({ url, headers: request.headers, body: await buffer(request) });
    respond(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

export const START = {
  type: "start",
  goal: "radius",
  warnings: [{ code: "note", detail: "Zürich, 東京 🌍" }],
};
export const PROGRESS = { type: "progress", n: 1, centers: [[0.5, 0.25]] };
export const RESULT = { type: "result", n: 1, centers: [[0.5, 0.5]] };
export const QUESTION = { region: "POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))", n: 1 };

export function ndjson(...events) {
  return events.map((event) => `${JSON.stringify(event)}\n`).join("");
}

/** The events that arrived, and the error that ended them, if one did. */
export async function drain(stream) {
  const events = [];
  try {
    for await (const event of stream) events.push(event);
    return { events };
  } catch (error) {
    return { events, error };
  }
}
