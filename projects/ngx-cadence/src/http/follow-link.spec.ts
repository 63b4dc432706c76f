import { followLink } from './follow-link';

describe('followLink', () => {
  const { origin } = location;

  for (const [link, requested, answered, expected] of [
    ['/jobs/1?a=b#c', '/api/jobs', null, '/jobs/1?a=b'],
    ['1', '/api/jobs/', null, '/api/jobs/1'],
    ['1', '/api/jobs', `${origin}/moved/`, '/moved/1'],
    ['/jobs/1', '/jobs', 'https://api.test/jobs', '/jobs/1'],
    ['/jobs/1', 'https://api.test/jobs', null, 'https://api.test/jobs/1'],
    [`${origin}/jobs/1`, '/jobs', null, `${origin}/jobs/1`],
    ['/.//other.test/1', '/jobs', null, `${origin}//other.test/1`],
  ] as const) {
    it(`follows ${link} from ${requested} to ${expected}`, () => {
      expect(followLink(link, requested, answered)).toBe(expected);
    });
  }

  it("tells apart the origins of a hybrid app's scheme", () => {
    expect(followLink('/1', 'app://own/jobs')).toBe('app://own/1');
    expect(() => followLink('app://other/1', 'app://own/jobs')).toThrow();
  });

  for (const link of [
    'https://api.test.other.test/1',
    'https://api.test@other.test/1',
    'http://api.test/1',
    'https://api.test:444/1',
    '//other.test/1',
    '/\\other.test/1',
    'javascript:alert(1)',
    'https://[',
  ]) {
    it(`refuses ${link}, even after a redirect`, () => {
      expect(() => followLink(link, 'https://api.test/jobs', 'https://other.test/')).toThrow(
        jasmine.objectContaining({ kind: 'validation' }),
      );
    });
  }
});
