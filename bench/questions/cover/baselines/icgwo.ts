// Our reimplementation of the Improved Chaotic Grey Wolf Optimizer (Shaikh et al., 2025), from its
// summary in the IQPD paper: the grey wolf optimiser, with the Gauss map in its position update.

import { type Arena, ranked } from "./arena.ts";

const WOLVES = 30;
const LEADERS = 3;

export function icgwo(arena: Arena): void {
  const { random } = arena;
  let chaos = random.next();
  // The Gauss map ends at 0 on a rational number, which every float is; then it starts afresh.
  const nextChaos = () => {
    chaos = 1 / chaos - Math.floor(1 / chaos) || random.next();
    return chaos;
  };

  let pack = arena.population(WOLVES);
  let leaders = ranked(pack).slice(0, LEADERS);
  while (arena.progress < 1) {
    const reach = 2 * (1 - arena.progress);
    const hunt = (value: number, d: number) => {
      let sum = 0;
      for (const { x } of leaders) {
        const distance = Math.abs(2 * nextChaos() * x[d] - value);
        sum += x[d] - reach * (2 * random.next() - 1) * distance;
      }
      return sum / LEADERS;
    };
    pack = pack.map(({ x }) => arena.score(x.map(hunt)));
    leaders = ranked([...leaders, ...pack]).slice(0, LEADERS);
  }
}
