// A request as a program that runs as it is. A key is left to the environment's API_KEY, so the text
// is safe to pass on.

type Snippet = (url: string, request: object, isKeyed: boolean) => string;

export const SNIPPETS: Record<"curl" | "JavaScript" | "Python", Snippet> = {
  // The body comes by standard input, since a shell's arguments cannot hold a large region.
  curl: (url, request, isKeyed) => `curl -N '${url.replaceAll("'", "%27")}' \\
  -H 'Content-Type: application/json' \\${isKeyed ? '\n  -H "Authorization: Bearer $API_KEY" \\' : ""}
  --data-binary @- <<'JSON'
${fieldByField(request)}
JSON
`,

  JavaScript: (url, request, isKeyed) => `const request = ${fieldByField(request)};

const response = await fetch(${JSON.stringify(url)}, {
  method: "POST",
  headers: { "Content-Type": "application/json"${isKeyed ? ', Authorization: "Bearer " + process.env.API_KEY' : ""} },
  body: JSON.stringify(request),
});
if (!response.ok) throw new Error(await response.text());

let event;
let pending = "";
for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
  const lines = (pending + text).split("\\n");
  pending = lines.pop();
  for (const line of lines) {
    event = JSON.parse(line);
    if (event.type === "progress") console.error(event.n, "circles cover", event.coverage);
  }
}
if (event?.type !== "result") throw new Error(event?.detail ?? "The stream was cut.");
console.log(JSON.stringify(event));
`,

  // JSON never has three unescaped quotes in a row, so a raw string holds any of it.
  Python: (
    url,
    request,
    isKeyed,
  ) => `import json${isKeyed ? ", os" : ""}, sys, urllib.error, urllib.request

request = json.loads(r"""${fieldByField(request)}""")

headers = {"Content-Type": "application/json"${isKeyed ? ', "Authorization": "Bearer " + os.environ["API_KEY"]' : ""}}
call = urllib.request.Request(${JSON.stringify(url)}, json.dumps(request).encode(), headers)
event = {}
try:
    with urllib.request.urlopen(call) as response:
        for line in response:
            event = json.loads(line)
            if event["type"] == "progress":
                print(event["n"], "circles cover", event["coverage"], file=sys.stderr)
except urllib.error.HTTPError as refusal:
    sys.exit(refusal.read().decode())
if event.get("type") != "result":
    sys.exit(event.get("detail", "The stream was cut."))
print(json.dumps(event))
`,
};

/** JSON with a line for each field, and the long ones last. */
function fieldByField(request: object): string {
  const lines = Object.entries(request)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  return `{\n${lines.sort((a, b) => Number(a.length > 60) - Number(b.length > 60)).join(",\n")}\n}`;
}
