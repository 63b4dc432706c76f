import express from 'express';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { createApp } from './app';

export interface ApiOptions {
  /** 0, the default, takes any free port. */
  readonly port?: number;
  /** The folder of a built app, to serve from the same origin as the API. */
  readonly site?: string;
}

export interface RunningApi {
  /** The origin, such as `http://127.0.0.1:39211`. */
  readonly url: string;
  /** Stops listening and drops every connection, hung requests and WebSockets too. */
  close(): Promise<void>;
}

/** Starts the API on loopback, with state of its own. */
export async function startApi({ port = 0, site }: ApiOptions = {}): Promise<RunningApi> {
  const server = createServer();
  const app = createApp(server);
  if (site) {
    app.use(express.static(site));
    app.get('/{*route}', (_request, response) => response.sendFile('index.html', { root: site }));
  }

  // `closeAllConnections` does not know the sockets that were upgraded.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  await once(server.on('request', app).listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close(): Promise<void> {
      server.close();
      sockets.forEach((socket) => socket.destroy());
      await once(server, 'close');
    },
  };
}
