import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { Channel } from "../../src/pool/channel.ts";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

// On Cloudflare each lane of each request has a channel, so one that stayed would be a leak.
test("a closed channel can be collected", async () => {
  const closedChannel = () => {
    const channel = new Channel(() => ({ send() {}, terminate() {} }), Infinity);
    channel.close();
    return new WeakRef(channel);
  };
  const reference = closedChannel();
  await sleep(0);
  collect();
  expect(reference.deref()).toBeUndefined();
});
