import { Router } from 'express';
import { z } from 'zod';
import { checked, HttpError } from '../errors';

interface Note {
  readonly id: number;
  title: string;
}

const MAX_NOTES = 8;
const LOCKED = 1;

const noteBody = z.strictObject({ title: z.string().trim().min(1).max(60) });

/** A short list to create, read, update and delete. Its first note is locked. */
export function notesRouter(): Router {
  const notes: Note[] = [
    { id: LOCKED, title: 'This note is locked' },
    { id: 2, title: 'Water the plants' },
  ];
  let lastId = notes.length;

  const find = (id: string): Note => {
    const note = notes.find((note) => String(note.id) === id);
    if (!note) {
      throw new HttpError(404, `There is no note ${id}.`);
    }
    return note;
  };
  const findUnlocked = (id: string): Note => {
    const note = find(id);
    if (note.id === LOCKED) {
      throw new HttpError(403, `Note ${id} is locked.`);
    }
    return note;
  };
  const freeTitle = (body: unknown, own?: Note): string => {
    const { title } = checked(noteBody, body);
    if (notes.some((note) => note !== own && note.title === title)) {
      throw new HttpError(409, 'Another note has this title.');
    }
    return title;
  };

  return Router()
    .get('/', (_request, response) => response.json(notes))
    .get('/:id', (request, response) => response.json(find(request.params.id)))
    .post('/', (request, response) => {
      const title = freeTitle(request.body);
      if (notes.length >= MAX_NOTES) {
        throw new HttpError(507, `There is room for ${MAX_NOTES} notes.`);
      }
      const note = { id: ++lastId, title };
      notes.push(note);
      response.status(201).location(`${request.baseUrl}/${note.id}`).json(note);
    })
    .put('/:id', (request, response) => {
      const note = findUnlocked(request.params.id);
      note.title = freeTitle(request.body, note);
      response.json(note);
    })
    .delete('/:id', (request, response) => {
      notes.splice(notes.indexOf(findUnlocked(request.params.id)), 1);
      response.status(204).end();
    });
}
