import { placePoints } from "../../../geometry/measure/scene.ts";
import { Neighbours } from "../../../geometry/neighbours.ts";
import { swellingAt } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { Minimizer, type Objective, type Until } from "../../../search/minimizer.ts";
import type { Run, Task } from "../../../search/run.ts";
import { Footprints } from "../footprints.ts";
import type { Packing } from "../packing.ts";
import type { Rules } from "../problem.ts";
import { Walls } from "./walls.ts";

/** In typical radii: the longest step, and how far a circle moves before its walls are looked up. */
const MAX_STEP = 0.5;
const WALL_SKIN = 0.3;

interface Loading {
  /** What the radius gains from growing. At 0 the radii are held. */
  pressure?: number;
  padding?: number;
}

/**
 * Circles as elastic discs: half the sum of their squared overlaps. Under pressure the radius is a
 * variable too, and swells until the overlaps push back as hard.
 */
export class Energy implements Objective {
  /** Of the overlaps alone, where the descent stands. */
  elastic = 0;
  /** Each circle's part in that. */
  pains = new Float64Array(0);
  /** The radius of a middling body. */
  private typical = 0;
  private readonly run: Run;
  private readonly minimizer: Minimizer;
  private readonly walls: Walls;
  private readonly neighbours = new Neighbours();
  private rules: Rules;
  private footprints: Footprints;
  private pressure = 0;
  /** The last variable is the radius times this, so that it is about as stiff as the others. */
  private gearing = 1;
  private state: Packing = { centers: this.pains, radii: this.pains, r: 0 };
  /** By how much each body grows with the radius; the fixed ones last. */
  private shares = this.pains;
  /** As `swellingAt` gives it. Overlaps are divided by it, so that they count as on the ground. */
  private scales = this.pains;
  private bodies = this.pains;
  private widened = this.pains;
  private pairs: number[] = [];
  private isListed = false;

  constructor(run: Run, rules: Rules) {
    this.run = run;
    this.rules = rules;
    this.footprints = new Footprints(rules, 0);
    this.walls = new Walls(rules.container);
    this.minimizer = new Minimizer(run, this);
  }

  /** A copy of the circles, where the descent stands. */
  get packing(): Packing {
    const { radii, r } = this.state;
    return { centers: this.minimizer.x.slice(0, -1), radii: radii.slice(), r };
  }

  /** The radius at which the overlaps would vanish, if no contact opened on the way. */
  get promise(): number {
    return this.state.r - (2 * this.elastic) / this.pressure;
  }

  /** `rules` may hold other fixed circles from one load to the next, but the same container. */
  load(
    rules: Rules,
    { centers, radii, r }: Packing,
    { pressure = 0, padding = 0 }: Loading,
  ): number {
    const n = radii.length;
    const count = n + rules.fixed.length / 3;
    if (n !== this.pains.length || count !== this.shares.length) {
      this.pains = new Float64Array(n);
      this.shares = new Float64Array(count);
      this.scales = new Float64Array(count);
      this.bodies = new Float64Array(3 * count);
      this.widened = new Float64Array(3 * count);
    }
    this.rules = rules;
    this.footprints = new Footprints(rules, padding);
    this.pressure = pressure;
    this.state = { centers, radii: radii.slice(), r };
    const points = placePoints({ rings: [], area: 0, fixed: rules.fixed }, centers);
    let [sum, squares] = [0, 0];
    for (let i = 0; i < count; i++) {
      this.shares[i] = i < n ? radii[i] / r : Number(rules.fixed[3 * (i - n) + 2] === 0);
      this.scales[i] = swellingAt(rules.surface, points[3 * i], points[3 * i + 1]);
      if (i >= n) continue;
      sum += radii[i];
      squares += this.shares[i] ** 2;
    }
    this.typical = sum / n + rules.gap / 2;
    this.gearing = Math.sqrt(squares);
    this.isListed = false;
    const x = new Float64Array(2 * n + 1);
    x.set(centers);
    x[2 * n] = r * this.gearing;
    this.run.work += 2 * WORK.call;
    return this.minimizer.start(x, MAX_STEP * this.typical);
  }

  /** Goes on from where the descent stands, under another pressure. */
  ease(pressure: number): void {
    this.pressure = pressure;
    this.minimizer.resume();
  }

  *descend(until: Until): Task<number> {
    const { minimizer } = this;
    yield* minimizer.descend(until);
    // The last point tried may not be the one that was kept.
    return minimizer.resume();
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { state, shares, pressure, gearing, walls } = this;
    const { radii } = state;
    const n = radii.length;
    const visits = walls.visits;
    state.centers = x;
    if (pressure > 0) {
      state.r = x[2 * n] / gearing;
      for (let i = 0; i < n; i++) radii[i] = shares[i] * state.r;
    }
    this.footprints.bodies(state, this.bodies);
    this.listPairs();
    gradient.fill(0);
    this.pains.fill(0);
    this.elastic = this.pressPairs(gradient) + this.pressWalls(x, gradient);
    gradient[2 * n] = pressure > 0 ? (gradient[2 * n] - pressure) / gearing : 0;
    const glances = shares.length * (this.rules.surface ? 3 : 1);
    const terms = 2 * this.pairs.length + 4 * (walls.visits - visits);
    this.run.work += glances * WORK.glance + terms * WORK.multiply;
    return this.elastic - pressure * state.r;
  }

  private pressPairs(gradient: Float64Array): number {
    const { bodies, pairs, shares, scales, pains } = this;
    const n = pains.length;
    let energy = 0;
    let push = 0;
    for (let k = 0; k < pairs.length; k += 2) {
      const i = pairs[k];
      const j = pairs[k + 1];
      // Circles on one spot part along x.
      const dx = bodies[3 * i] - bodies[3 * j] || 1e-150;
      const dy = bodies[3 * i + 1] - bodies[3 * j + 1];
      const span = bodies[3 * i + 2] + bodies[3 * j + 2];
      const squared = dx * dx + dy * dy;
      if (squared >= span * span) continue;
      const distance = Math.sqrt(squared);
      const scale = (scales[i] + scales[j]) / 2;
      const overlap = (span - distance) / scale;
      const force = overlap / (distance * scale);
      energy += overlap * overlap;
      push += overlap * (shares[i] + shares[j]);
      gradient[2 * i] -= force * dx;
      gradient[2 * i + 1] -= force * dy;
      pains[i] += overlap * overlap;
      if (j >= n) continue;
      gradient[2 * j] += force * dx;
      gradient[2 * j + 1] += force * dy;
      pains[j] += overlap * overlap;
    }
    gradient[2 * n] += push;
    return energy / 2;
  }

  private pressWalls(x: Float64Array, gradient: Float64Array): number {
    const { walls, footprints, shares, scales, pains } = this;
    const { radii } = this.state;
    const n = radii.length;
    const skin = WALL_SKIN * this.typical;
    let sum = 0;
    for (let i = 0; i < n; i++) {
      const base = footprints.base(x[2 * i], x[2 * i + 1], radii[i]);
      const weight = 1 / (scales[i] * scales[i]);
      const energy = weight * walls.press(i, base, skin * scales[i]);
      if (energy === 0) continue;
      sum += energy;
      pains[i] += 2 * energy;
      gradient[2 * i] += weight * walls.slope.x;
      gradient[2 * i + 1] += weight * walls.slope.y;
      if (this.rules.isWhole) gradient[2 * n] += (walls.slope.r * shares[i]) / scales[i];
    }
    return sum;
  }

  /** Each pair is taken from the list of its smaller circle, since a large one's may be cut short. */
  private listPairs(): void {
    const { bodies, widened, neighbours, pairs, typical } = this;
    widened.set(bodies);
    // A speck would outrun its own skin at every step.
    for (let at = 2; at < widened.length; at += 3) {
      if (widened[at] < 0.6 * typical) widened[at] = 0.6 * typical;
    }
    if (neighbours.update(widened)) this.run.work += (widened.length / 3) * WORK.neighbourList;
    else if (this.isListed) return;
    this.isListed = true;
    const { start, list } = neighbours;
    const n = this.pains.length;
    pairs.length = 0;
    for (let i = 0; i < bodies.length / 3; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = list[k];
        const isSmaller = (bodies[3 * i + 2] - bodies[3 * j + 2] || i - j) < 0;
        if (isSmaller && (i < n || j < n)) pairs.push(Math.min(i, j), Math.max(i, j));
      }
    }
  }
}
