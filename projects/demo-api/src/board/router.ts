import { Router } from 'express';
import type { Server } from 'node:http';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { faultRouter } from '../faults/router';
import type { Board, Task } from './model';
import { PushChannel } from './push';

const MAX_TASKS = 50;
const FIRST_TASKS = [
  'Write the release notes',
  'Review the checkout flow',
  'Renew the certificate',
];

const title = z.string().trim().min(1, 'Must not be empty').max(80, 'At most 80 characters');
const newTask = z.strictObject({ title });
const taskChange = z.strictObject({ title, done: z.boolean() }).partial();
const pushChange = z.strictObject({ cut: z.boolean() });

/** A list of tasks that is polled, edited and pushed. */
export function boardRouter(server: Server): Router {
  const tasks = new Map<string, Task>();
  let lastId = 0;
  let requests = 0;
  let requestTimes: number[] = [];

  const push = new PushChannel<Board>(server, '/api/board/push', board);
  FIRST_TASKS.forEach((title, index) => save({ id: ++lastId, title, done: index === 0 }));

  function board(): Board {
    requestTimes = requestTimes.filter((time) => performance.now() - time < 60_000);
    return {
      tasks: [...tasks.values()],
      requests,
      requestsLastMinute: requestTimes.length,
      sockets: push.sockets,
      cut: push.cut,
    };
  }

  function find(id: string): Task {
    const task = tasks.get(id);
    if (!task) {
      throw new HttpError(404, `There is no task ${id}.`);
    }
    return task;
  }

  function save(task: Task): Task {
    tasks.set(String(task.id), task);
    push.send();
    return task;
  }

  return Router()
    .put('/push', (request, response) => {
      push.cut = checked(pushChange, request.body).cut;
      response.sendStatus(204);
    })
    .use(faultRouter())
    .get('/', (_request, response) => {
      requests++;
      requestTimes.push(performance.now());
      response.json(board());
    })
    .post('/tasks', (request, response) => {
      const { title } = checked(newTask, request.body);
      if (tasks.size >= MAX_TASKS) {
        throw new HttpError(409, `The board is full: it holds ${MAX_TASKS} tasks.`);
      }
      response.status(201).json(save({ id: ++lastId, title, done: false }));
    })
    .patch('/tasks/:id', (request, response) => {
      response.json(save({ ...find(request.params.id), ...checked(taskChange, request.body) }));
    })
    .delete('/tasks/:id', (request, response) => {
      tasks.delete(String(find(request.params.id).id));
      push.send();
      response.sendStatus(204);
    });
}
