import { LanePort, LaneObject as RealLaneObject } from "../../../workers/cloudflare/lane-object.ts";
import { saboteur } from "./saboteur.ts";

export { default } from "../../../workers/cloudflare/index.ts";

export class LaneObject extends RealLaneObject {
  open() {
    const watch = saboteur({ die: () => this.ctx.abort(), hang: () => scheduler.wait(60_000) });
    return new (class extends LanePort {
      async exchange(message) {
        await watch(message);
        return super.exchange(message);
      }
    })();
  }
}
