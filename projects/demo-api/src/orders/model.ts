export const USERS = ['bakery', 'florist'] as const;
export type User = (typeof USERS)[number];

/** The reply of `GET /api/orders/session`, and the body of a PUT there. A cookie holds it. */
export interface Session {
  readonly user: User;
}

export const STATUSES = ['open', 'packed', 'shipped'] as const;
export type Status = (typeof STATUSES)[number];

export interface Order {
  readonly id: number;
  readonly item: string;
  readonly quantity: number;
  readonly status: Status;
}

/** The reply of `GET /api/orders?status=open&page=2`: the user's orders, the newest first. */
export interface OrderPage {
  readonly orders: readonly Order[];
  /** Counted from 1. A page past the end gives the last one. */
  readonly page: number;
  readonly pages: number;
}
