import type { Row } from "../../../harness/table.ts";
import type { Metrics } from "./contest.ts";

/** The median metrics of IQPD and of each baseline, on one case. */
export interface Standing {
  name: string;
  isLarge: boolean;
  iqpd: Metrics;
  baselines: Metrics[];
}

interface Claim {
  text: string;
  metric: keyof Metrics;
  /** 1 if IQPD is said to be highest, -1 if lowest. */
  sign: 1 | -1;
  /** Whether it is made for large n alone, or for small; by default, for both. */
  isLarge?: boolean;
}

/** From the conclusion of the IQPD paper. Its claims on running time have no meaning at equal time. */
const CLAIMS: Claim[] = [
  { text: "the highest coverage, and so usage", metric: "coverage", sign: 1 },
  { text: "the lowest boundary coverage", metric: "boundaryCoverage", sign: -1 },
  { text: "the highest uniformity, at large n", metric: "uniformity", sign: 1, isLarge: true },
  { text: "the highest distribution, at large n", metric: "distribution", sign: 1, isLarge: true },
  { text: "the widest least gap, at small n", metric: "minGap", sign: 1, isLarge: false },
];

export function testClaims(standings: Standing[]): Row[] {
  return CLAIMS.flatMap(({ text, metric, sign, isLarge }) => {
    const tried = standings.filter(
      (standing) => isLarge === undefined || standing.isLarge === isLarge,
    );
    const failed = tried.filter(({ iqpd, baselines }) =>
      baselines.some((rival) => sign * (rival[metric] - iqpd[metric]) > 0),
    );
    if (tried.length === 0) return [];
    return {
      "IQPD has": text,
      "Holds on": `${tried.length - failed.length} of ${tried.length}`,
      "Fails on": failed.map(({ name }) => name).join("; "),
    };
  });
}
