// Writes the `*.generated.ts` modules, where they are missing or out of date.
import "./build-earth-data.mjs";
import "./build-playground.mjs";
