export { parseJson } from "./read/json/parse.ts";
export { readCircles, readFeatures, readRegion } from "./read/read.ts";
export { decodeText } from "./read/text.ts";
export { featureName, propertyOf } from "./read/where.ts";
export { writeLayout } from "./write/write.ts";
