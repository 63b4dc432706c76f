import type { Server } from 'node:http';
import { WebSocketServer } from 'ws';

/** A WebSocket endpoint that sends every client the current value, and that can be cut. */
export class PushChannel<T> {
  private readonly endpoint: WebSocketServer;
  private refusing = false;

  constructor(
    server: Server,
    path: string,
    private readonly current: () => T,
  ) {
    this.endpoint = new WebSocketServer({ noServer: true, path, maxPayload: 1024 });
    server.on('upgrade', (request, socket, head) => {
      if (this.refusing) {
        socket.destroy();
        return;
      }
      this.endpoint.handleUpgrade(request, socket, head, (client) => {
        // Without a listener, one client's malformed frame would end the process.
        client.on('error', () => client.terminate());
        client.on('close', () => this.send());
        this.send();
      });
    });
  }

  get sockets(): number {
    return [...this.endpoint.clients].filter((client) => client.readyState === client.OPEN).length;
  }

  get cut(): boolean {
    return this.refusing;
  }

  /** While it is cut, clients are dropped without a goodbye, as by a failing network. */
  set cut(cut: boolean) {
    this.refusing = cut;
    if (cut) {
      this.endpoint.clients.forEach((client) => client.terminate());
    }
  }

  send(): void {
    const message = JSON.stringify(this.current());
    this.endpoint.clients.forEach((client) => client.send(message));
  }
}
