import { type Context, Hono } from "hono";
import { etag } from "hono/etag";
import { decodeBase64 } from "hono/utils/encode";
import { TILE_SERVER } from "./tile-server.ts";

/** A file of the build. */
export interface Asset {
  type: string;
  /** In base64. */
  gzipped: string;
  /** What a page's Content-Security-Policy must allow of its inline script and style. */
  hashes?: { script: string; style: string };
}

/**
 * Serves the playground at `/`, the API's viewer at `/docs`, and what they load on demand. The build
 * is imported at the first visit, so that a server which nobody browses never holds it.
 */
export function playgroundRoutes(): Hono {
  const serve = (name: (c: Context) => string) => async (c: Context) => {
    const { ASSETS } = await import("./assets.generated.ts");
    return Object.hasOwn(ASSETS, name(c)) ? respond(c, ASSETS[name(c)]) : c.notFound();
  };
  return new Hono()
    .get(
      "/",
      etag(),
      serve(() => "index.html"),
    )
    .get(
      "/docs",
      etag(),
      serve(() => "docs.html"),
    )
    .get(
      "/assets/:name",
      serve((c) => `assets/${c.req.param("name")}`),
    );
}

function respond(c: Context, { type, gzipped, hashes }: Asset): Response {
  const headers = new Headers({
    "Content-Type": `${type}; charset=utf-8`,
    Vary: "Accept-Encoding",
  });
  // Only a page keeps its name from one build to the next.
  headers.set("Cache-Control", hashes ? "no-cache" : "max-age=31536000, immutable");
  if (hashes) headers.set("Content-Security-Policy", policyFor(hashes));
  const bytes = decodeBase64(gzipped);
  if (!/\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(c.req.header("Accept-Encoding") ?? "")) {
    const plain = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(plain, { headers });
  }
  headers.set("Content-Encoding", "gzip");
  // Cloudflare would otherwise take that header as an order to compress again.
  return new Response(bytes, { headers, encodeBody: "manual" } as ResponseInit);
}

function policyFor({ script, style }: NonNullable<Asset["hashes"]>): string {
  return [
    "default-src 'none'",
    `script-src 'self' ${script}`,
    `style-src 'self' ${style}`,
    `img-src data: ${TILE_SERVER}`,
    "font-src data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
