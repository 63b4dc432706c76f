import type { Contender } from './app/contenders';

export const CONTENDERS: readonly Contender[] = [
  'ngx-cadence',
  'query-core',
  'rx-polling',
  'interval + switchMap',
];

export type Each<T> = Record<Contender, T>;

export interface Target {
  readonly text: string;
  readonly met: boolean;
}

/** A line of the table. */
export interface Row {
  readonly name: string;
  readonly figures: Partial<Each<number>>;
  readonly decimals?: number;
  readonly ratio?: number;
  readonly target?: Target;
}

/** A case with a known answer, which shows that a measure's instrument works. */
export interface Control {
  readonly name: string;
  readonly figure: number;
  readonly expected: readonly [min: number, max: number];
}

export interface Findings {
  readonly rows: readonly Row[];
  readonly controls: readonly Control[];
  /** An SVG. */
  readonly plot?: string;
}

export function holds({ figure, expected: [min, max] }: Control): boolean {
  return figure >= min && figure <= max;
}

/** Our figure as a ratio to query-core's, with a limit and an aim for that ratio if it has them. */
export function againstQueryCore(
  figures: Pick<Each<number>, 'ngx-cadence' | 'query-core'>,
  limit?: number,
  aim?: number,
): Pick<Row, 'figures' | 'ratio' | 'target'> {
  const ratio = figures['ngx-cadence'] / figures['query-core'];
  if (limit === undefined) {
    return { figures, ratio };
  }
  const target = { text: `ratio ≤ ${limit}`, met: ratio <= limit };
  return { figures, ratio, target: aim ? withAim(target, aim, ratio) : target };
}

/** Adds a harder goal for the ratio to query-core, which does not decide the result. */
function withAim({ text, met }: Target, aim: number, ratio: number): Target {
  return {
    text: `${text} (the aim, a ratio of ${aim}, is ${ratio <= aim ? 'met' : 'missed'})`,
    met,
  };
}

/** With `decimals`, the figure is judged as it is printed. */
export function atMost(limit: number, figure: number, decimals?: number): Target {
  const judged = decimals === undefined ? figure : Number(figure.toFixed(decimals));
  return { text: limit ? `≤ ${limit.toLocaleString('en')}` : '0', met: judged <= limit };
}

export function each<T>(figure: (contender: Contender) => T): Each<T> {
  return Object.fromEntries(CONTENDERS.map((name) => [name, figure(name)])) as Each<T>;
}

/** Measures the contenders one after another. */
export async function inTurn<T>(measure: (contender: Contender) => Promise<T>): Promise<Each<T>> {
  const results: Partial<Each<T>> = {};
  for (const contender of CONTENDERS) {
    results[contender] = await measure(contender);
  }
  return results as Each<T>;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
