import fc from 'fast-check';
import { nextLink } from './link-header';

describe('nextLink', () => {
  const cases: [header: string, next: string | undefined][] = [
    ['</a>; rel="prev", </b>; rel="next", </c>; rel="last"', '/b'],
    ['</b>;rel=next', '/b'],
    ['</b> ; REL = "Next"', '/b'],
    ['</b>; rel=next , </c>; rel=last', '/b'],
    ['</b>; rel="last  next"', '/b'],
    ['</b?ids=1,2;x="y">; rel=next', '/b?ids=1,2;x="y"'],
    ['</a>; title="x, </trap>; rel=next; y", </b>; rel=next', '/b'],
    ['</a>; title="say \\"; rel=next; \\"", </b>; rel=next', '/b'],
    ['</b>; crossorigin; rel=next', '/b'],
    ['</b>; rel=next, </c>; rel=next', '/b'],
    ['</a>; rel=prev; rel=next', undefined],
    ['</a>; rel="next-archive"', undefined],
    ['</a>; xrel=next', undefined],
    ['</a?x;rel=next>', undefined],
    ['</a>; rel=next; anchor="/other"', undefined],
    ['/a; rel=next', undefined],
    ['', undefined],
  ];
  for (const [header, next] of cases) {
    it(`finds ${next ?? 'nothing'} in '${header}'`, () => expect(nextLink(header)).toBe(next));
  }

  const textOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces) });
  const awkward = textOf(',', ';', '"', '\\', '<', '>', '=', ' ', 'rel=next', '</x>');

  it('finds the first next link in any well-formed header', () => {
    const quote = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;
    const link = fc.record({
      target: textOf('/', 'a', '?', ',', ';', '=', 'rel=next'),
      rels: fc.array(fc.constantFrom('next', 'NEXT', 'prev', 'last', 'nextish'), {
        minLength: 1,
        maxLength: 3,
      }),
      title: awkward,
      titleFirst: fc.boolean(),
      bare: fc.boolean(),
      gap: fc.constantFrom('', ' ', '\t '),
    });
    const property = fc.property(fc.array(link, { maxLength: 5 }), (links) => {
      const parts = links.map(({ target, rels, title, titleFirst, bare, gap }) => {
        const rel = bare && rels.length === 1 ? rels[0] : quote(rels.join(' '));
        const parameters = [`rel${gap}=${gap}${rel}`, `title=${quote(title)}`];
        const ordered = titleFirst ? parameters.reverse() : parameters;
        return gap + [`<${target}>`, ...ordered].join(`${gap};${gap}`) + gap;
      });
      const first = links.find(({ rels }) => rels.includes('next') || rels.includes('NEXT'));
      return nextLink(parts.join(',')) === first?.target;
    });
    expect(() => fc.assert(property, { seed: 8288, numRuns: 500 })).not.toThrow();
  });

  it('gives nothing but a target that stands in the header, however malformed', () => {
    const property = fc.property(awkward, awkward, (before, after) => {
      const header = `${before}</y>;rel=next${after}`;
      const found = nextLink(header);
      return found === undefined || (header.includes(found) && !/[<>]/.test(found));
    });
    expect(() => fc.assert(property, { seed: 8288, numRuns: 500 })).not.toThrow();
  });
});
