import { JobFacts, JobStep, jobStep } from './job-step';

/** The facts named in `words` are true, and the others false. */
function factsOf(words: string): JobFacts {
  const has = (word: string) => words.split(' ').includes(word);
  return {
    isStart: has('start'),
    accepted: has('202'),
    hasOperationLocation: has('monitor'),
    hasLink: has('link'),
    hasBody: has('body'),
    redirectedToResult: has('redirect'),
    hasUntil: has('until'),
    endsOnEmptyBody: () => has('null-ends'),
  };
}

const TABLE: Record<string, JobStep> = {
  'start 202 link body': 'wait',
  'start 202 link body until': 'wait',
  'start 202 body until': 'lost',
  'start 202 monitor': 'lost',
  'start 202 monitor link': 'wait',
  'start 201 monitor link body': 'lost',
  'start 201 monitor link body until': 'wait',
  'start 201 link body': 'result',
  'start 201 link body until': 'status',
  'start 201 link until null-ends': 'wait',
  'start 200 body': 'result',
  'start 200 body until': 'lastStatus',
  'start 204': 'result',
  'start 204 until': 'lost',
  'start 204 until null-ends': 'result',
  '202 body': 'status',
  '202': 'wait',
  '202 until null-ends': 'wait',
  '202 redirect body until': 'status',
  '200 body': 'result',
  '200 body until': 'status',
  '200 monitor body until': 'status',
  '200 redirect body until': 'result',
  '200 redirect monitor body until': 'result',
  '204': 'result',
  '204 until': 'wait',
  '204 until null-ends': 'result',
  '204 monitor until null-ends': 'wait',
  '204 redirect until': 'result',
};

describe('jobStep', () => {
  for (const [words, step] of Object.entries(TABLE)) {
    it(`is '${step}' for: ${words}`, () => expect(jobStep(factsOf(words))).toBe(step));
  }
});
