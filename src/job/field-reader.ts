import type { Warning } from "../contract/events.ts";
import type { Limits } from "../contract/limits.ts";
import { checkLimit } from "../contract/refusals.ts";
import { type Crs, converterOf } from "../earth/crs.ts";
import { readCircles, readRegion } from "../formats/index.ts";
import type { Feature, Source } from "../formats/types.ts";
import type { Position } from "../geometry/rings.ts";
import type { Circle } from "../questions/question.ts";
import type { Located } from "./demand/lay.ts";
import { readSites } from "./demand/read-points.ts";
import type { Subject } from "./read-subject.ts";
import { positionsAmong } from "./region/shapes.ts";

/** Reads the files that come beside a request's subject, and finds the system of each. */
export class FieldReader {
  private readonly subject: Subject;
  private readonly limits: Limits;
  private readonly warnings: Warning[];

  constructor(subject: Subject, limits: Limits, warnings: Warning[]) {
    this.subject = subject;
    this.limits = limits;
    this.warnings = warnings;
  }

  features(content: unknown, field: string): { features: Feature[]; crs: Crs } {
    const source = readRegion(content, this.limits, field);
    const { features } = source;
    return { features, crs: this.admit(source, positionsAmong(features), field) };
  }

  /** In the subject's system and unit. `given` is the centre as the file has it. */
  circles(content: unknown, field: string): (Circle & { given: Position })[] {
    const { maxVertices, maxCircles } = this.limits;
    // The readers count centres as vertices, but the limit on those is not meant for circles.
    const limits = { ...this.limits, maxVertices: Math.max(maxVertices, maxCircles + 1) };
    const source = readCircles(content, limits, field);
    checkLimit("too-many-circles", field, source.circles.length, maxCircles, "MAX_CIRCLES");
    const centers = source.circles.map(({ center }) => center);
    const from = this.admit(source, centers, field).projection;
    const { systems, ruler } = this.subject;
    const to = systems.crs.projection;
    const [{ toLonLat }, { fromLonLat }] = [converterOf(from), converterOf(to)];
    return source.circles.map(({ center: given, r: value, hasUnit = false }) => ({
      given,
      center: from === to ? given : fromLonLat(...toLonLat(...given)),
      r: value && ruler.convert({ value, hasUnit }),
    }));
  }

  sites(content: unknown): Located {
    const file = readSites(content, this.limits);
    return { file, crs: this.admit(file.evidence, file.evidence.positions, "sites") };
  }

  /** Passes on a file's warnings, and refuses it if it cannot go with the subject. */
  private admit(source: Source, positions: Position[], field: string): Crs {
    this.warnings.push(...source.warnings);
    this.subject.ruler.check(source, field);
    return this.subject.systems.of({ ...source, positions }, field);
  }
}
