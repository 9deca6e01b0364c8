import { decodeBase64Url, encodeBase64Url } from "hono/utils/encode";
import { inlineFile } from "../../client/encode.ts";
import { EXAMPLES } from "../examples.ts";
import type { Entries } from "../panels/question.ts";
import type { Region } from "../region.ts";

/** Browsers take far longer links, but mail and chat programs cut them. */
const MAX_LINK_LENGTH = 16_000;

/** The whole question as a URL fragment, which no server sees. Throws if it would be too long. */
export async function fragmentOf(region: Region, entries: Entries): Promise<string> {
  // An unticked box has no entry, and must still override an example that ticks it.
  const stated = Object.entries({ placement: "inside", ...entries }).filter(([, value]) => value);
  const fragment = new URLSearchParams(stated);
  if (region.example) {
    fragment.set("example", region.example);
  } else {
    fragment.set("name", region.name);
    fragment.set("region", await pack(region.content));
  }
  if (String(fragment).length <= MAX_LINK_LENGTH) return `#${fragment}`;
  throw new Error("This region is too large for a link. Send its file, with the curl command.");
}

/** Undefined if the fragment names no region. Throws if it is damaged. */
export async function readFragment(
  fragment: string,
): Promise<{ region: Region; entries: Entries } | undefined> {
  const { example, name, region, ...entries } = Object.fromEntries(
    new URLSearchParams(fragment.slice(1)),
  );
  const known = EXAMPLES.find((candidate) => candidate.region.example === example);
  if (known) return { region: known.region, entries: { ...known.entries, ...entries } };
  if (example === undefined && region === undefined) return undefined;
  try {
    return { region: { name: name || "Shared region", content: await unpack(region) }, entries };
  } catch {
    throw new Error("This link is damaged or cut short, so its region cannot be read.");
  }
}

async function pack(content: Region["content"]): Promise<string> {
  const json = JSON.stringify(content instanceof Uint8Array ? inlineFile(content) : content);
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  return encodeBase64Url(await new Response(packed).arrayBuffer()).replaceAll("=", "");
}

async function unpack(text: string): Promise<Region["content"]> {
  const packed = new Blob([decodeBase64Url(text)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}
