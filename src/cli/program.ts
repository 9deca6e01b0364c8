import { argv, stdin } from "node:process";
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { type Field, optionFor, shapeOptions } from "./flags.ts";

const SOLVE_HELP = `
Give -r for the fewest circles, -n for the smallest radius, or both for the
most coverage. A terminal shows the progress, and a pipe gets NDJSON events.
Ctrl-C ends the search, and saves the best layout so far.

Examples:
  circlecover uk.geojson -r 25km -o points.csv
  circlecover field.kml -n 12 --budget-ms 5000 -o plan.svg
  circlecover --circle -58.4,-34.6,20km --crs wgs84 -r 10km --decimals 6
  circlecover route.gpx --buffer 1km -r 3km --order route
  circlecover --demand villages.csv --sites masts.csv -n 4 -r 5km
  circlecover sheet.wkt --pack -r 7 --gap 0.2 -o discs.svg
  circlecover 'POLYGON((0 0, 9 0, 9 5, 0 5))' -n 8 -r 1.5 | tail -n 1

Exit codes:
  0 done, 1 failed, 2 bad arguments or input, 130 interrupted`;

const EVALUATE_HELP = `
Example:
  circlecover evaluate uk.geojson points.csv`;

const SERVE_HELP = `
Limits, keys and the other settings are read from the environment:
  API_KEYS=secret MAX_BUDGET_MS=5000 circlecover serve --port 8080`;

const REGION_HELP =
  "a GeoJSON, .shp, KML, GPX, WKT, CSV or other file, or a JSON request; - is standard input";

/** Each command is loaded when it is run, so that none waits for another's libraries. */
export function createProgram(): Command {
  const program = new Command("circlecover")
    .description("Cover a region with circles.")
    .usage("[region] [options]\n       circlecover <command> [options]")
    .version(manifest.version)
    .enablePositionalOptions()
    .helpCommand(true)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .showHelpAfterError("Run with --help for the options.")
    .exitOverride();

  addFlags(program, "Question:", ["n", "r", "radii", "target", "spill", "crs", "unit"]);
  addFlags(program, "Packing:", ["pack", "ratios", "gap", "margin"]);
  const each = new Option("--each [property]", "solve every feature apart, and name it by this");
  for (const option of [...shapeOptions(), each]) program.addOption(option.helpGroup("Site:"));
  addFlags(program, "Site:", ["where", "buffer", "placement", "exclude", "keepOut", "fixed"]);
  addFlags(program, "Demand:", ["demand", "weight", "sites"]);
  addFlags(program, "Search:", ["budgetMs", "steps", "seed", "lanes", "initial"]);
  addFlags(program, "Search:", ["algorithm", "iqpd"]);
  const output = new Option("-o, --output <file>", "write a .csv, .geojson, .kml, .svg or .json");
  program.addOption(output.helpGroup("Output:"));
  addFlags(program, "Output:", ["decimals", "order"]);
  addFlags(program, "Output:", ["format", "polygons", "stream", "trace", "outline"]);
  addServerFlags(program)
    .argument("[region]", REGION_HELP)
    .addHelpText("after", SOLVE_HELP)
    .action(async (region, flags) => {
      if (argv.length === 2 && stdin.isTTY) program.help({ error: true });
      await (await import("./solve.ts")).solveCommand(region, flags);
    });

  const evaluate = program.command("evaluate").description("score a layout");
  addFlags(evaluate, "Options:", [
    "r",
    "radii",
    "demand",
    "weight",
    "crs",
    "unit",
    "where",
    "buffer",
    "exclude",
    "fixed",
    "layout",
  ]);
  addFlags(evaluate, "Packing:", ["pack", "gap", "margin", "keepOut"]);
  for (const option of shapeOptions()) evaluate.addOption(option);
  addServerFlags(evaluate)
    .argument("[region]", REGION_HELP)
    .argument("[layout]", "the centres: CSV, GeoJSON, KML, or a saved result or stream")
    .addHelpText("after", EVALUATE_HELP)
    .action(async (region, layout, flags) =>
      (await import("./evaluate.ts")).evaluateCommand(region, layout, flags),
    );

  program
    .command("serve")
    .description("serve the API and the playground")
    .option("--port <number>", "the port (default: PORT, or 8787)")
    .option("--host <address>", "the address (default: HOST, or 127.0.0.1)")
    .addHelpText("after", SERVE_HELP)
    .action(async (flags) => (await import("./serve.ts")).serve(flags));

  return program;
}

function addFlags(command: Command, heading: string, fields: Field[]): void {
  for (const field of fields) command.addOption(optionFor(field).helpGroup(heading));
}

function addServerFlags(command: Command): Command {
  return command
    .option("--server <url>", "use this server, not this machine")
    .addOption(new Option("--api-key <key>", "the server's key").env("CIRCLECOVER_API_KEY"));
}
