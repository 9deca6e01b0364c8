import { queryOf } from "../../client/encode.ts";
import type { FormFields } from "../panels/question.ts";
import type { Region } from "../region.ts";

/** The request as a POSIX shell command. A key is left to `$API_KEY`, so the text is safe to pass on. */
export function curlOf(
  serverUrl: string,
  region: Region,
  fields: FormFields,
  keyed: boolean,
): string {
  const url = `${serverUrl}v1/solve`;
  const [target, body] =
    region.content instanceof Uint8Array
      ? [url + queryOf(fields), `--data-binary ${quoted(`@./${region.name}`)}`]
      : [url, `-d ${quoted(JSON.stringify({ region: region.content, ...fields }))}`];
  const key = keyed ? ['-H "Authorization: Bearer $API_KEY"'] : [];
  return [`curl -N ${quoted(target)}`, ...key, body].join(" \\\n  ");
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
