import type { NextFunction, Request, Response } from 'express';
import type { ZodType } from 'zod';

/** Thrown by a handler, it is answered with its status and the body `{ error: message }`. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Returns a body, a query or params as the schema reads them, or refuses with a 400 that says why. */
export function checked<T>(schema: ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) {
    return result.data;
  }
  const causes = result.error.issues.map(
    ({ path, message }) => `${path.join('.') || 'body'}: ${message}`,
  );
  throw new HttpError(400, causes.join('; '));
}

/** Gives every failure one shape, those of Express's body parser and router included. */
export function answerError(
  error: Error & { status?: number; type?: string },
  _request: Request,
  response: Response,
  next: NextFunction,
): void {
  if (response.headersSent) {
    next(error);
  } else if (error.type === 'entity.parse.failed') {
    response.status(400).json({ error: `body: Not a JSON object (${error.message})` });
  } else if (error.status) {
    response.status(error.status).json({ error: error.message });
  } else {
    console.error(error);
    response.status(500).json({ error: 'The server failed. Its log has the cause.' });
  }
}
