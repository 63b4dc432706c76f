import { CONTENDERS, Each } from './findings';

const WIDTH = 760;
const LEFT = 64;
const RIGHT = 20;
const TOP = 64;
const PANEL = 112;
const BARS = 76;

/** Draws requests a second, a panel for each contender, all to one scale. */
export function plotOutage(perSecond: Each<number[]>, outage: number, clients: number): string {
  const seconds = perSecond['ngx-cadence'].length;
  const step = (WIDTH - LEFT - RIGHT) / seconds;
  const x = (second: number): number => round(LEFT + second * step);
  const peak = Math.ceil(Math.max(...Object.values(perSecond).flat()) / 1000) * 1000;
  const bottom = TOP + CONTENDERS.length * PANEL;
  const height = bottom + 44;
  const title = `Requests a second from ${clients.toLocaleString('en')} clients that fail together`;

  const panels = CONTENDERS.map((name, index) => {
    const base = TOP + (index + 1) * PANEL - 8;
    const outline = perSecond[name]
      .map((count, second) => `V${round(base - (count / peak) * BARS)}H${x(second + 1)}`)
      .join('');
    return [
      `<text x="${LEFT}" y="${base - BARS - 8}" font-weight="600">${name}</text>`,
      `<path class="rule" d="M${LEFT} ${base - BARS}H${x(seconds)}M${LEFT} ${base}H${x(seconds)}"/>`,
      `<text class="tick" x="${LEFT - 8}" y="${base - BARS + 4}" text-anchor="end">${peak.toLocaleString('en')}</text>`,
      `<text class="tick" x="${LEFT - 8}" y="${base + 4}" text-anchor="end">0</text>`,
      `<path class="${index ? 'peer' : 'ours'}" d="M${LEFT} ${base}${outline}V${base}Z"/>`,
    ];
  });
  const minutes = Array.from(
    { length: Math.floor(seconds / 60) + 1 },
    (_, minute) =>
      `<text class="tick" x="${x(minute * 60)}" y="${bottom + 10}" text-anchor="middle">${minute}</text>`,
  );

  // It brings its own background, since a page's theme may differ from the system's.
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    '<style>',
    'svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --rule: #d1d9e0; --up: #e6f6ea; --ours: #0b62d6 }',
    '@media (prefers-color-scheme: dark) { svg { --paper: #0d1117; --ink: #e6edf3; --faint: #9ea7b3; --rule: #3d444d; --up: #12281b; --ours: #58a6ff } }',
    'text { fill: var(--ink) } .tick, .peer { fill: var(--faint) } .ours { fill: var(--ours) }',
    '.rule { stroke: var(--rule) } .paper { fill: var(--paper) } .up { fill: var(--up) }',
    '</style>',
    `<rect class="paper" width="${WIDTH}" height="${height}" rx="8"/>`,
    `<rect class="up" x="${x(outage)}" y="${TOP - 18}" width="${round((seconds - outage) * step)}" height="${bottom - TOP + 10}"/>`,
    `<text x="${LEFT}" y="28" font-size="15" font-weight="600">${title}</text>`,
    `<text class="tick" x="${x(outage / 2)}" y="${TOP}" text-anchor="middle">server down</text>`,
    `<text class="tick" x="${x((outage + seconds) / 2)}" y="${TOP}" text-anchor="middle">server up</text>`,
    ...panels.flat(),
    ...minutes,
    `<text class="tick" x="${x(seconds / 2)}" y="${bottom + 30}" text-anchor="middle">minutes since the outage began</text>`,
    '</svg>',
    '',
  ].join('\n');
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
