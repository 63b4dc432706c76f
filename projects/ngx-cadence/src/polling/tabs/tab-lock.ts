/** One tab's claim on a Web Lock: it waits in line, holds the lock, or stays out. */
export class TabLock {
  readonly #name: string;
  readonly #onChange: () => void;
  readonly #onRefused: () => void;
  #claim: AbortController | undefined;
  #isHeld = false;

  /** `onRefused` is called where locks are forbidden, as in a sandboxed frame. */
  constructor(name: string, onChange: () => void, onRefused: () => void) {
    this.#name = name;
    this.#onChange = onChange;
    this.#onRefused = onRefused;
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  queue(): void {
    if (!this.#claim) {
      this.#request(false);
    }
  }

  /** Takes the lock from its holder. A frozen tab would keep it for good. */
  steal(): void {
    this.release();
    this.#request(true);
  }

  release(): void {
    this.#claim?.abort();
    this.#claim = undefined;
    this.#isHeld = false;
  }

  #request(steal: boolean): void {
    this.#claim = new AbortController();
    const { signal } = this.#claim;
    const hold = (): Promise<unknown> | undefined => {
      if (signal.aborted) {
        return undefined;
      }
      const released = new Promise((resolve) => (signal.onabort = resolve));
      this.#isHeld = true;
      this.#onChange();
      return released;
    };

    navigator.locks.request(this.#name, steal ? { steal } : { signal }, hold).catch((error) => {
      if (!signal.aborted) {
        this.release();
        // An AbortError that we did not cause means that another tab stole the lock.
        if ((error as Error).name === 'AbortError') {
          this.#onChange();
        } else {
          this.#onRefused();
        }
      }
    });
  }
}
