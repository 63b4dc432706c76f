import { of } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';

describe('a change to a shared body', () => {
  const { clock, server, api } = usePolling();
  const warnings = () => (console.warn as jasmine.Spy).calls.allArgs().map(([text]) => text);

  const conversions = {
    'a number': (body: any) => Object.assign(body, { price: body.price / 100 }),
    'a Date': (body: any) => Object.assign(body, { at: new Date(body.at) }),
  };
  for (const [name, parse] of Object.entries(conversions)) {
    it(`is warned of once, when \`parse\` converts ${name} in place`, () => {
      [1, 2].forEach(() => record(api().poll('/a', { parse })));
      server.serve(5000, () => server.reply({ price: 100, at: '2030-01-01T00:00:00.000Z' }));
      expect(warnings()).toEqual([jasmine.stringMatching(/`parse` changed .* changed copy/)]);
    });
  }

  it('is warned of when `optimistic` makes it', () => {
    record(api().poll('/a'));
    server.reply([1]);
    record(api().mutate('/a', of(1), { optimistic: (list: number[]) => (list.push(2), list) }));
    expect(warnings()).toEqual([jasmine.stringContaining('`optimistic` changed')]);
  });

  it('is warned of when a source makes it to `previous`', () => {
    record(
      api().poll<number[]>((_, previous) => {
        previous?.push(1);
        return of(previous ?? []);
      }),
    );
    clock.tick(5000);
    expect(warnings()).toEqual([jasmine.stringContaining('`previous` was changed')]);
  });

  it('is found with a few reads of each object, however often the body names it', () => {
    let reads = 0;
    const bottom = {
      price: 100,
      get currency() {
        reads++;
        return 'EUR';
      },
    };
    const body = [...Array(16)].reduce((below) => ({ left: below, right: below }), bottom);
    record(api().poll(() => of(body), { parse: () => bottom.price++ }));
    expect(warnings()).toEqual([jasmine.stringContaining('`parse` changed')]);
    expect(reads).toBeLessThan(10);
  });

  it('is found in a body with a cycle', () => {
    const body: any = { price: 100 };
    body.self = body;
    record(api().poll(() => of(body), { parse: () => body.price++ }));
    expect(warnings()).toEqual([jasmine.stringContaining('`parse` changed')]);
  });

  it('is not suspected of a `parse` that copies', () => {
    const seen = record(api().poll('/a', { parse: (body: any) => ({ ...body, price: 1 }) }));
    server.reply({ price: 100 });
    expect([seen.values, warnings()]).toEqual([[{ price: 1 }], []]);
  });
});
