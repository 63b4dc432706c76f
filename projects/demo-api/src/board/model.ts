export interface Task {
  readonly id: number;
  readonly title: string;
  readonly done: boolean;
}

/** The reply of `GET /api/board`, and each message on the WebSocket at `/api/board/push`. */
export interface Board {
  readonly tasks: readonly Task[];
  /** How often the board was fetched. It travels with the tasks, so showing it costs no request. */
  readonly requests: number;
  readonly requestsLastMinute: number;
  /** How many WebSockets are open. */
  readonly sockets: number;
  /** Whether the server is refusing WebSockets. */
  readonly cut: boolean;
}
