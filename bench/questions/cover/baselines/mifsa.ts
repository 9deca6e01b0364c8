// Our reimplementation of the Multi-strategy Improved Flamingo Search Algorithm (Wang et al., 2025),
// from its summary in the IQPD paper. The numbered comments are that summary's four strategies.

import { type Arena, type Candidate, fitter, opposites, ranked } from "./arena.ts";

const FLAMINGOS = 30;
const ELITES = 6;
/** The fittest of the flock migrate, and the rest forage. */
const MIGRANTS = 6;
/** The shares of the budget at which mutation, and then Lévy flights, begin. */
const LATE = 0.4;
const FINAL = 0.7;
/** Steps, in radii. */
const SCAN = 0.5;
const MUTATION = 1;
const FLIGHT = 0.05;

export function mifsa(arena: Arena): void {
  const { random, r, n } = arena;
  // (1) The first flock competes with the opposites of its elites.
  const first = ranked(arena.population(FLAMINGOS));
  let flock = ranked([...first, ...opposites(arena, first.slice(0, ELITES))]).slice(0, FLAMINGOS);
  let chaos = random.next();

  while (arena.progress < 1) {
    const { progress, best } = arena;
    // (2) Steps shrink faster than time passes.
    const decay = (1 - progress) ** 2;
    const migrate = (value: number, d: number) => value + random.normal() * (best.x[d] - value);
    const forage = (value: number, d: number) =>
      value +
      random.next() * (best.x[d] - value) +
      (SCAN * r * decay * random.normal()) / Math.sqrt(n);
    flock = flock.map((bird, rank) =>
      fitter(bird, arena.score(bird.x.map(rank < MIGRANTS ? migrate : forage))),
    );

    // (3) Later, a few coordinates mutate by the cosine of a logistic map.
    const mutate = (value: number) => {
      if (random.next() > 1 / n) return value;
      chaos = 4 * chaos * (1 - chaos) || random.next();
      return value + MUTATION * r * Math.cos(Math.PI * chaos);
    };
    // (4) At the end, Lévy flights refine the best.
    const refine = (value: number) =>
      value + (FLIGHT * r * (1 - progress) * random.levy()) / Math.sqrt(n);
    const vary = (change: (value: number) => number) => (bird: Candidate) =>
      fitter(bird, arena.score(arena.best.x.map(change)));
    if (progress > LATE) flock = flock.map(vary(mutate));
    if (progress > FINAL) flock = flock.map(vary(refine));
    flock = ranked(flock);
  }
}
