import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node';
import express from 'express';
import { AddressInfo } from 'node:net';
import { join } from 'node:path';

const engine = new AngularNodeAppEngine();
const app = express()
  .use(express.static(join(import.meta.dirname, '../browser'), { index: false, redirect: false }))
  .use(async (request, response, next) => {
    const rendered = await engine.handle(request);
    return rendered ? writeResponseToNodeResponse(rendered, response) : next();
  });

if (isMainModule(import.meta.url)) {
  const server = app.listen(0, '127.0.0.1', () =>
    console.log(`${(server.address() as AddressInfo).port}`),
  );
}

export const reqHandler = createNodeRequestHandler(app);
