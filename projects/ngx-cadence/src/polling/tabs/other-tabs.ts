import type { PeerLoop } from '../loop/loop-links';
import type { PollKeys } from '../poll-keys';
import { PeerMutations, TabLink } from './tab-link';
import { channelName, Command, Reset, RESET_CHANNEL, VERSION } from './tab-messages';

/** A loop that a call has reached in this tab. */
interface ReachedLoop {
  /** The key under which it is shared with other tabs, if it is. */
  readonly tabKey: string | undefined;
}

/** An app's way to the same app in other tabs. Where tabs cannot share, it does nothing. */
export class OtherTabs {
  readonly #onServer: boolean;
  /** Tells this app's messages from those of other tabs. */
  readonly #id = Math.random();
  #resetChannel: BroadcastChannel | undefined;

  constructor(onServer: boolean) {
    this.#onServer = onServer;
  }

  get #canShare(): boolean {
    return (
      !this.#onServer && typeof BroadcastChannel === 'function' && !!globalThis.navigator?.locks
    );
  }

  link(
    loop: PeerLoop,
    mutations: PeerMutations,
    key: string,
    requestId: string | undefined,
  ): TabLink | undefined {
    return requestId && this.#canShare
      ? new TabLink(loop, mutations, key, requestId, this.#id)
      : undefined;
  }

  /** With a `mutationId`, it also ends that mutation. */
  refreshed(keys: PollKeys | undefined, loops: Iterable<ReachedLoop>, mutationId?: number): void {
    this.#command(keys, loops, { type: 'refresh', saveId: mutationId });
  }

  mutationStarted(keys: PollKeys, loops: Iterable<ReachedLoop>, mutationId: number): void {
    this.#command(keys, loops, { type: 'hold', saveId: mutationId });
  }

  wasReset(keys: PollKeys | undefined, loops: Iterable<ReachedLoop>, reset: Reset): void {
    this.#post(RESET_CHANNEL, reset);
    // Release 0.1 knows no reset. It takes the end of a mutation as its cue to load again.
    this.#command(keys, loops, { type: 'refresh', saveId: 0, forReset: true });
  }

  /** Calls back for each reset in another tab. It does nothing if it is listening already. */
  listenForResets(onReset: (reset: Reset) => void): void {
    if (!this.#resetChannel && this.#canShare) {
      this.#resetChannel = new BroadcastChannel(RESET_CHANNEL);
      this.#resetChannel.onmessage = (
        event: MessageEvent<(Reset & { from: number }) | null>,
      ): void => {
        if (event.data?.at && event.data.from !== this.#id) {
          onReset(event.data);
        }
      };
    }
  }

  stopListening(): void {
    this.#resetChannel?.close();
    this.#resetChannel = undefined;
  }

  /** A key is sent even if nothing polls it here, since one tab may change what another shows. */
  #command(keys: PollKeys | undefined, loops: Iterable<ReachedLoop>, command: Command): void {
    for (const key of new Set([keys, ...Array.from(loops, ({ tabKey }) => tabKey)])) {
      if (typeof key === 'string') {
        this.#post(channelName(key), command);
      }
    }
  }

  #post(name: string, message: Command | Reset): void {
    if (this.#canShare) {
      const channel = new BroadcastChannel(name);
      channel.postMessage({ ...message, version: VERSION, from: this.#id });
      channel.close();
    }
  }
}
