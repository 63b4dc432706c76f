import { Router } from 'express';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { faultRouter } from '../faults/router';
import { KEPT_LINES, type LogLine } from './model';

const HEARTBEAT = 1000;

const cursor = z.object({ after: z.coerce.number().int().min(0).default(0) });
const newLine = z.strictObject({
  text: z.string().trim().min(1, 'Must not be empty').max(200, 'At most 200 characters'),
});

/** A log that is read by cursor. A fault stops its readers only, so it grows through an outage. */
export function logRouter(): Router {
  const lines: LogLine[] = [];
  let lastId = 0;
  let lastBeat = Date.now();
  write('The server has started', lastBeat);

  function write(text: string, at: number): LogLine {
    const line = { id: ++lastId, at, text };
    if (lines.push(line) > KEPT_LINES) {
      lines.shift();
    }
    return line;
  }

  return Router()
    .use((_request, _response, next) => {
      // The beats since the last request are written now, so that no timer is needed.
      while (lastBeat + HEARTBEAT <= Date.now()) {
        write('Heartbeat', (lastBeat += HEARTBEAT));
      }
      next();
    })
    .post('/', (request, response) => {
      response.status(201).json(write(checked(newLine, request.body).text, Date.now()));
    })
    .use(faultRouter())
    .get('/', (request, response) => {
      const { after } = checked(cursor, request.query);
      if (after > lastId) {
        throw new HttpError(409, `There is no line ${after}. The log may have started again.`);
      }
      response.json(lines.filter(({ id }) => id > after));
    });
}
