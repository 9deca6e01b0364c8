import { encodeBase64 } from "hono/utils/encode";

/** Servers and proxies refuse a request line much longer than this. */
const MAX_QUERY_LENGTH = 8000;

interface EncodedRequest {
  /** Empty, or starting with `?`. */
  query: string;
  body: BodyInit;
  contentType: string;
}

/** A file of the region or the demand travels as the body, with the other fields in the query. All else is JSON. */
export function encodeRequest(request: { region?: unknown; demand?: unknown }): EncodedRequest {
  const role = request.demand instanceof Uint8Array ? "demand" : "region";
  const { [role]: file, ...fields } = request;
  if (file instanceof Uint8Array) {
    const query = queryOf({ ...fields, as: role === "demand" ? role : undefined });
    if (query.length <= MAX_QUERY_LENGTH) {
      return { query, body: file as BodyInit, contentType: "application/octet-stream" };
    }
  }
  const body = JSON.stringify(Object.fromEntries(entriesOf(request)));
  return { query: "", body, contentType: "application/json" };
}

/** The request, with each `Blob` or `ArrayBuffer` as a `Uint8Array`. */
export async function withBytes<Request>(request: Request): Promise<Request> {
  let result = request;
  for (const [field, value] of Object.entries(request ?? {})) {
    const buffer = value instanceof Blob ? await value.arrayBuffer() : value;
    if (buffer instanceof ArrayBuffer) {
      result = { ...result, [field]: new Uint8Array(buffer) };
    }
  }
  return result;
}

export function queryOf(fields: object): string {
  const query = new URLSearchParams();
  for (const [name, value] of entriesOf(fields)) {
    query.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  return query.size > 0 ? `?${query}` : "";
}

/** A file as a JSON field can hold it: UTF-8 text as it is, and other bytes as a data URL. */
export function inlineFile(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  const isText = !text.includes("\0") && !text.includes("\uFFFD");
  if (isText) return text;
  return `data:application/octet-stream;base64,${encodeBase64(new Uint8Array(bytes).buffer)}`;
}

function entriesOf(fields: object): [string, unknown][] {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, jsonValueOf(value)]);
}

/** JSON would turn NaN and Infinity into null. As text, they are quoted in the server's refusal. */
function jsonValueOf(value: unknown): unknown {
  if (value instanceof Uint8Array) return inlineFile(value);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
