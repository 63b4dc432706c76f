/** The reply of `GET /api/metrics`. */
export interface Metrics {
  /** When the sample was taken, in ms since 1970. */
  readonly at: number;
  /** Percent of all cores, since the sample before. */
  readonly cpu: number;
  readonly cores: number;
  /** In bytes. */
  readonly memoryUsed: number;
  readonly memoryTotal: number;
}
