import { now, since } from '../../time/timer';
import type { Urge } from './plan';

/** How many refreshes in a row may drop the request under way. */
const DROPS = 2;

/** So many saves, over so many ms with no reply between them, leave a poll no gap. */
const CROWD = 10;
const CROWD_TIME = 5000;

let stamps = 0;

/** A number that rises with each call. It orders events, which a clock cannot within one ms. */
export function stamp(): number {
  return ++stamps;
}

/** What callers have asked of a loop, and how far its attempts have answered that. */
export class Demands {
  /** The stamp of the latest refresh. */
  asked = 0;
  /** The stamp with which the attempt behind the last outcome began. */
  answered = 0;
  /** Saves leave no gap, so the next request is let through in spite of them. */
  starved = false;
  #settled = 0;
  #refreshes = 0;
  #saves = 0;
  #firstSaveAt = 0;
  #waiting: { readonly asked: number; readonly resolve: () => void }[] = [];

  /** A refresh that is older than the last outcome must obey the wait that came with it. */
  get urge(): Urge {
    return this.asked <= this.answered ? 'none' : this.asked > this.#settled ? 'now' : 'next';
  }

  /** Whether a caller may drop the request under way. Ones that come too fast would starve it. */
  mayDrop(forSave: boolean): boolean {
    return forSave ? !this.starved : this.#refreshes < DROPS;
  }

  /** Resolves once an attempt that begins after this call has been delivered. */
  refresh(obeysServer: boolean): Promise<void> {
    const asked = (this.asked = stamp());
    if (obeysServer) {
      this.#settled = asked;
    }
    this.#refreshes++;
    return new Promise((resolve) => this.#waiting.push({ asked, resolve }));
  }

  save(): void {
    if (!this.#saves++) {
      this.#firstSaveAt = now();
    }
    this.starved = this.#saves >= CROWD && since(this.#firstSaveAt) >= CROWD_TIME;
  }

  /** An attempt that began with this stamp has ended. */
  settle(began: number): void {
    this.answered = began;
    this.#settled = stamp();
    this.#saves = 0;
    this.starved = false;
    if (began > this.asked) {
      this.#refreshes = 0;
    }
  }

  /** Resolves the refreshes that are answered, or all if no answer will come. */
  resolve(all: boolean): void {
    if (all) {
      this.asked = this.#refreshes = 0;
    }
    while (this.#waiting.length && (all || this.#waiting[0].asked < this.answered)) {
      this.#waiting.shift()?.resolve();
    }
  }
}
