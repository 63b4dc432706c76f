import { HttpHeaders } from '@angular/common/http';
import fc from 'fast-check';
import { useFakeClock } from '../../spec-support/fake-clock';
import { serverWait } from './server-wait';

const SEEDED = { seed: 314, numRuns: 300 };
const HOUR = 3_600_000;
const wait = (headers: Record<string, string>) => serverWait(new HttpHeaders(headers));

/** A time in the three forms that HTTP allows. */
function httpDates(time: number) {
  const modern = new Date(time).toUTCString();
  const [day, date, month, year, clock] = modern.split(/,? /);
  const weekday = new Date(time).toLocaleString('en', { weekday: 'long', timeZone: 'UTC' });
  return [
    modern,
    `${weekday}, ${date}-${month}-${year.slice(2)} ${clock} GMT`,
    `${day} ${month} ${date.replace(/^0/, ' ')} ${clock} ${year}`,
  ];
}

describe('serverWait', () => {
  useFakeClock();
  const spent = { 'X-RateLimit-Remaining': '0' };

  it('reads seconds, up to an hour', () => {
    fc.assert(
      fc.property(fc.nat(10_000), (seconds) => {
        const expected = Math.min(seconds * 1000, HOUR);
        expect(wait({ 'Retry-After': ` ${seconds}` })).toBe(expected);
        expect(wait({ 'X-Poll-Interval': `${seconds}` })).toBe(expected);
      }),
      SEEDED,
    );
    expect(wait({ 'Retry-After': '9'.repeat(400) })).toBe(HOUR);
  });

  it('reads the first of a list, as when a proxy repeats a header', () => {
    expect(wait({ 'Retry-After': '30, 30' })).toBe(30_000);
    expect(wait({ 'X-RateLimit-Remaining': '0, 1999', 'X-RateLimit-Reset': '2, 86400' })).toBe(
      2000,
    );
  });

  it('knows a spent limit that is written as a decimal', () => {
    expect(wait({ 'X-RateLimit-Remaining': '0.0', 'X-RateLimit-Reset': '5' })).toBe(5000);
    expect(wait({ 'X-RateLimit-Remaining': '0.5', 'X-RateLimit-Reset': '5' })).toBe(0);
  });

  it("reads every form of HTTP date, against the server's own clock", () => {
    const serverTimes = fc.integer({ min: 1e9, max: 2.4e9 }).map((seconds) => seconds * 1000);
    fc.assert(
      fc.property(serverTimes, fc.integer({ min: -60, max: 3600 }), (serverNow, seconds) => {
        for (const date of httpDates(serverNow + seconds * 1000)) {
          const headers = { 'Retry-After': date, Date: httpDates(serverNow)[0] };
          expect(wait(headers))
            .withContext(date)
            .toBe(Math.max(0, seconds * 1000));
        }
      }),
      SEEDED,
    );
  });

  it("uses the browser's clock when the server's is unreadable", () => {
    expect(wait({ 'Retry-After': httpDates(Date.now() + 7000)[0], Date: 'today' })).toBe(7000);
  });

  it('reads X-RateLimit-Reset as a delay or a Unix time, when nothing remains', () => {
    for (const reset of [9, Date.now() / 1000 + 9, Date.now() + 9000]) {
      expect(wait({ ...spent, 'X-RateLimit-Reset': `${reset}` })).toBe(9000);
    }
    expect(wait({ 'X-RateLimit-Remaining': '1', 'X-RateLimit-Reset': '9' })).toBe(0);
    expect(wait({ 'X-RateLimit-Reset': '9' })).toBe(0);
  });

  it('reads seconds with a fraction', () => {
    expect(wait({ 'Retry-After': '1.5' })).toBe(1500);
  });

  for (const prefix of ['X-RateLimit', 'RateLimit', 'X-Rate-Limit']) {
    it(`reads ${prefix}-Reset as a delay or a date, when nothing remains`, () => {
      const iso = new Date(Date.now() + 3000).toISOString();
      const inBerlin = new Date(Date.now() + 3000 + HOUR).toISOString().replace('Z', '+01:00');
      for (const reset of [
        '3',
        iso,
        iso.replace('Z', ''),
        inBerlin,
        httpDates(Date.now() + 3000)[0],
      ]) {
        const hints = (remaining: string) => ({
          [`${prefix}-Remaining`]: remaining,
          [`${prefix}-Reset`]: reset,
        });
        expect([wait(hints('0')), wait(hints('1'))])
          .withContext(reset)
          .toEqual([3000, 0]);
      }
    });
  }

  for (const [RateLimit, ms] of [
    ['limit=10, remaining=0, reset=3', 3000],
    ['limit=10, remaining=10, reset=3', 0],
    ['"default";r=0;t=3', 3000],
    ['"10-in-1min"; r=0; t=3; pk=:YQ==:', 3000],
    ['"second";r=0;t=1, "minute";r=0;t=40, "day";r=900;t=3000', 40_000],
    ['"default";r=0', 0],
  ] as const) {
    it(`reads ${ms} ms in RateLimit: ${RateLimit}`, () => expect(wait({ RateLimit })).toBe(ms));
  }

  it('takes the longest hint, and is not put off by a malformed one', () => {
    const headers = { ...spent, 'Retry-After': 'soon', 'X-Poll-Interval': '4' };
    expect(wait({ ...headers, 'X-RateLimit-Reset': '2' })).toBe(4000);
  });

  for (const text of ['', '-1', '1e3', '0x10', '3 s', 'Infinity', '2031', '2031-01-01']) {
    it(`reads no date and no other number into Retry-After: ${text}`, () => {
      expect(wait({ 'Retry-After': text })).toBe(text === '2031' ? 2_031_000 : 0);
    });
  }

  it('stays between 0 and an hour for any text', () => {
    const text = fc.oneof(fc.string(), fc.double().map(String), fc.date().map(String));
    fc.assert(
      fc.property(text, text, text, text, (a, b, c, d) => {
        const hints = { 'Retry-After': a, 'X-Poll-Interval': b, 'X-RateLimit-Reset': c, Date: d };
        const ms = wait({ ...spent, ...hints });
        expect(ms >= 0 && ms <= HOUR).toBeTrue();
      }),
      SEEDED,
    );
  });
});
