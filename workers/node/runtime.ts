import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { getConnInfo } from "@hono/node-server/conninfo";
import type { Runtime } from "../server.ts";
import { arrivals, takeIn } from "./intake.ts";
import { createNodePool } from "./pool.ts";

/** GET /v1/solve carries a whole region in its URL. */
const MAX_HEADER_BYTES = 64 * 1024;

export const nodeRuntime: Runtime = {
  createPool: createNodePool,
  addressOf: (c) => getConnInfo(c).remote.address,
  arrivalOf: (c) => arrivals.get(c.env.incoming),

  async listen(fetch, { hostname, port }) {
    const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES });
    takeIn(server, getRequestListener(fetch));
    await once(server.listen(port, hostname), "listening");
    // `close` drops only connections that are idle now; the others must go as they become so.
    server.on("request", (_, response) =>
      response.once("close", () => server.listening || server.closeIdleConnections()),
    );
    return {
      port: (server.address() as AddressInfo).port,
      drain: () => new Promise((resolve) => server.close(() => resolve())),
      destroy: () => server.closeAllConnections(),
    };
  },
};
