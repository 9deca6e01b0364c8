import "../../../workers/deno/worker.ts";
import { block, saboteur } from "./saboteur.ts";

const watch = saboteur({
  die() {
    throw new Error("An uncaught error ends a worker");
  },
  hang: block,
});
addEventListener("message", ({ data }) => watch(data));
