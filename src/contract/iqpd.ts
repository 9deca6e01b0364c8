/** The paper's parameters. Lengths are in units of the target radius. */
export interface IqpdParameters {
  /** Shrinks the first lattice, to leave room at the boundary (the paper's first α). */
  safetyFactor: number;
  /** The radius at which expansion starts. */
  startRadius: number;
  /** The first growth of the radius (α_inflate). */
  inflationStep: number;
  /** Expansion ends when its step is no larger than this (ε_inflate). */
  minInflationStep: number;
  /** A larger radius is accepted while the usage rate stays above this (U_th). */
  usageThreshold: number;
  /** The step doubles after this many successes in a row (C_th). */
  accelerationThreshold: number;
  /** The time step of the simulation (Δt). */
  timeStep: number;
  /** The viscous coefficient (μ). */
  friction: number;
  /** How far inside the boundary the encircling points lie (the paper's last α). */
  boundaryOffset: number;
  /** The pull of an encircling point along the boundary (γ). */
  boundaryAttraction: number;
  /** The penalty for crossing the boundary (ρ_b). */
  boundaryPenalty: number;
  /** The penalty for overlapping another circle (ρ_c). */
  overlapPenalty: number;
  /** The step size of encirclement (η). */
  learningRate: number;
  /** A simulation ends when no circle moves farther than this in one step (ε). */
  tolerance: number;
  /** The most steps that one equilibrium, or encirclement, may take. */
  maxIterations: number;
}

export const IQPD_DEFAULTS: Readonly<IqpdParameters> = {
  safetyFactor: 0.95,
  startRadius: 0.1,
  inflationStep: 0.1,
  minInflationStep: 0.01,
  usageThreshold: 0.8,
  accelerationThreshold: 3,
  timeStep: 0.2,
  friction: 1,
  boundaryOffset: 0.8,
  boundaryAttraction: 0.1,
  boundaryPenalty: 1.5,
  overlapPenalty: 1,
  learningRate: 0.05,
  tolerance: 0.001,
  maxIterations: 300,
};
