#!/usr/bin/env node
import process from "node:process";
import { reportFailure } from "./failure.ts";
import { withBarePack } from "./flags.ts";
import { createProgram } from "./program.ts";

await createProgram()
  .parseAsync(withBarePack(process.argv))
  .catch((error) => {
    process.exitCode = reportFailure(error);
  });
