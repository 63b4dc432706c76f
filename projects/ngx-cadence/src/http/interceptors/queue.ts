interface Link<T> {
  readonly item: T;
  previous: Link<T> | undefined;
  next: Link<T> | undefined;
}

/**
 * A first-in, first-out queue from which any item can be deleted in constant time. A `Set` would not
 * do, since to find its first item takes longer with each one that was deleted before it.
 */
export class Queue<T> {
  private readonly links = new Map<T, Link<T>>();
  private head: Link<T> | undefined;
  private tail: Link<T> | undefined;

  get size(): number {
    return this.links.size;
  }

  get first(): T | undefined {
    return this.head?.item;
  }

  has(item: T): boolean {
    return this.links.has(item);
  }

  /** Adds an item that is not yet in the queue. */
  add(item: T): void {
    const link: Link<T> = { item, previous: this.tail, next: undefined };
    if (this.tail) {
      this.tail.next = link;
    } else {
      this.head = link;
    }
    this.tail = link;
    this.links.set(item, link);
  }

  delete(item: T): void {
    const link = this.links.get(item);
    if (!link) {
      return;
    }
    this.links.delete(item);
    if (link.previous) {
      link.previous.next = link.next;
    } else {
      this.head = link.next;
    }
    if (link.next) {
      link.next.previous = link.previous;
    } else {
      this.tail = link.previous;
    }
  }
}
