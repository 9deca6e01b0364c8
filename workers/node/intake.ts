import type { IncomingMessage, RequestListener, Server } from "node:http";

/** The most turns of the event loop that the first in line waits while connections keep coming. */
const MOST_TURNS = 64;

/** When each request came, by `performance.now()`. Its wait in line counts against its budget. */
export const arrivals = new WeakMap<IncomingMessage, number>();

/**
 * Node accepts one connection for each turn of its event loop, so a probe would wait until a whole
 * burst before it had been handled. Here it is answered at once, and other requests wait in line
 * for a turn that accepts nothing.
 */
export function takeIn(server: Server, handle: RequestListener): void {
  const line: Parameters<RequestListener>[] = [];
  let hasAccepted = false;
  const serve = (turns: number) => {
    const waits = hasAccepted && turns < MOST_TURNS;
    const first = waits ? undefined : line.shift();
    hasAccepted = false;
    if (line.length > 0) setImmediate(serve, turns + 1);
    // The handler would not hear of a hang-up that came before it.
    if (first && !first[0].socket.destroyed) handle(...first);
  };
  server.on("connection", () => {
    hasAccepted = true;
  });
  server.on("request", (request, response) => {
    arrivals.set(request, performance.now());
    if (request.url === "/health") handle(request, response);
    else if (line.push([request, response]) === 1) setImmediate(serve, 0);
  });
}
