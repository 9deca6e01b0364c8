import { decodeBase64Url, encodeBase64Url } from "hono/utils/encode";
import { EXAMPLES, jobOf } from "./examples.ts";
import { checkedJob, type SavedJob } from "./saved-job.ts";

/** Browsers take far longer links, but mail and chat programs cut them. */
const MAX_LINK_LENGTH = 16_000;

export type Holding = "all" | "question" | "nothing";

/** A job as a URL fragment, which no server sees, and how much of the job there was room for. */
export async function fragmentOf(saved: SavedJob): Promise<{ fragment: string; holds: Holding }> {
  const { task, layers, circles } = saved;
  const example = EXAMPLES.find(({ id }) => id === saved.example);
  // An emptied control must still override an example that fills it.
  const stated = Object.entries(saved.entries).filter(
    ([name, text]) => text || example?.entries[name],
  );
  const source = example ? ["example", example.id] : ["layers", await toLetters(layers)];
  const question = `#${new URLSearchParams([["task", task], ...stated, source])}`;
  if (question.length > MAX_LINK_LENGTH) return { fragment: "", holds: "nothing" };
  const all = circles.length > 0 ? `${question}&circles=${await toLetters(circles)}` : question;
  if (all.length > MAX_LINK_LENGTH) return { fragment: question, holds: "question" };
  return { fragment: all, holds: "all" };
}

/** Undefined if the fragment holds no job. Throws if it is damaged. */
export async function readFragment(fragment: string): Promise<SavedJob | undefined> {
  const parts = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const { example, task = "area", layers, circles, name, region, ...entries } = parts;
  if ((example ?? layers ?? region) === undefined) return undefined;
  try {
    const known = EXAMPLES.find(({ id }) => id === example);
    // The first links held one region, with its name.
    const only = region && {
      region: { name: name || "Shared region", file: await fromLetters(region) },
    };
    const base = known
      ? jobOf(known)
      : { task, entries: {}, layers: only || (await fromLetters(layers)) };
    const layout = circles ? await fromLetters(circles) : [];
    return checkedJob({ ...base, entries: { ...base.entries, ...entries }, circles: layout });
  } catch {
    throw new Error("This link is damaged or cut short, so its job cannot be read.");
  }
}

/** JSON, deflated, in letters that need no escaping in a URL, in JSON or in XML. */
export async function toLetters(value: unknown): Promise<string> {
  const stream = new Blob([JSON.stringify(value)]).stream();
  const deflated = new Response(stream.pipeThrough(new CompressionStream("deflate")));
  return encodeBase64Url(await deflated.arrayBuffer()).replaceAll("=", "");
}

export async function fromLetters(text: string): Promise<unknown> {
  const stream = new Blob([decodeBase64Url(text)]).stream();
  return new Response(stream.pipeThrough(new DecompressionStream("deflate"))).json();
}
