// Our reimplementation of Improved Cuckoo Search with Multiple Strategies (Yang et al., 2025), from
// its summary in the IQPD paper. The numbered comments are that summary's four strategies.

import { type Arena, type Candidate, fitter, opposites, ranked } from "./arena.ts";

const NESTS = 15;
const ELITES = 3;
/** The share of the budget in which all coordinates move at once. */
const EARLY = 0.1;
/** The scale of a Lévy flight, in radii. */
const FLIGHT = 0.2;
const DISCOVERY = { least: 0.1, most: 0.5 };

export function icsMs(arena: Arena): void {
  let nests = arena.population(NESTS);
  const firstVariance = varianceOf(nests);
  while (arena.progress < 1) {
    // (1) Whole layouts fly at first; later the best moves one coordinate at a time.
    nests = ranked(nests);
    if (arena.progress < EARLY) nests = nests.map((nest) => fly(arena, nest));
    else nests[0] = flyByCoordinate(arena, nests[0]);

    // (2) The more alike the nests are, the more of each is discovered and rebuilt.
    const variety = Math.min(1, varianceOf(nests) / firstVariance || 0);
    const discovery = DISCOVERY.most - (DISCOVERY.most - DISCOVERY.least) * variety;
    nests = nests.map((nest, _, all) => rebuild(arena, nest, all, discovery));

    // (4) Elites are tried against their opposites.
    nests = ranked([...nests, ...opposites(arena, ranked(nests).slice(0, ELITES))]).slice(0, NESTS);
  }
}

function fly(arena: Arena, nest: Candidate): Candidate {
  return fitter(
    nest,
    arena.score(nest.x.map((value) => value + FLIGHT * arena.r * arena.random.levy())),
  );
}

function flyByCoordinate(arena: Arena, start: Candidate): Candidate {
  let nest = start;
  for (let d = 0; d < nest.x.length && arena.progress < 1; d++) {
    const step = FLIGHT * arena.r * arena.random.levy();
    // (3) A step that fails is tried the other way.
    for (const sign of [1, -1]) {
      const trial = arena.score(nest.x.with(d, nest.x[d] + sign * step));
      if (trial.fitness <= nest.fitness) continue;
      nest = trial;
      break;
    }
  }
  return nest;
}

/** (3) Discovered coordinates walk by the difference of two nests, and towards the best. */
function rebuild(arena: Arena, nest: Candidate, nests: Candidate[], discovery: number): Candidate {
  const { random, best } = arena;
  const [a, b] = [random.pick(nests).x, random.pick(nests).x];
  const [walk, pull] = [random.next(), random.next()];
  const x = nest.x.map((value, d) =>
    random.next() < discovery ? value + walk * (a[d] - b[d]) + pull * (best.x[d] - value) : value,
  );
  return fitter(nest, arena.score(x));
}

function varianceOf(nests: Candidate[]): number {
  const mean = nests.reduce((sum, { fitness }) => sum + fitness, 0) / nests.length;
  return nests.reduce((sum, { fitness }) => sum + (fitness - mean) ** 2, 0) / nests.length;
}
