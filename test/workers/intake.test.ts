import { EventEmitter } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { takeIn } from "../../workers/node/intake.ts";

function listen() {
  const server = new EventEmitter();
  const handled = [];
  takeIn(server, ({ url }) => handled.push(url));
  const connect = (url, socket = {}) => {
    server.emit("connection");
    server.emit("request", { url, socket });
    return turn();
  };
  return { handled, connect };
}

test("a probe overtakes a burst, whose requests follow in order unless they have hung up", async () => {
  const { handled, connect } = listen();
  await connect("/a");
  await connect("/gone", { destroyed: true });
  await connect("/b");
  await connect("/health");
  for (let k = 0; k < 4; k++) await turn();
  expect(handled).toEqual(["/health", "/a", "/b"]);
});

test("requests are served while connections never stop coming", async () => {
  const { handled, connect } = listen();
  for (let k = 0; k < 200; k++) await connect(`/${k}`);
  expect(handled.length).toBeGreaterThan(100);
});
