/** What one request may ask for. */
export interface Limits {
  /** Also bounds what a zip file may unpack to. */
  maxBodyBytes: number;
  maxNesting: number;
  maxVertices: number;
  /** Of `demand`, the vertices of its lines included, and of `sites`. */
  maxPoints: number;
  maxSites: number;
  maxCircles: number;
  maxBudgetMs: number;
  maxLanes: number;
  /** The lanes of a request that names none. */
  defaultLanes: number;
  /** The default for a brief solve, where the workers' code is not compiled yet. */
  coldLanes?: number;
  maxStreamBytes: number;
}
