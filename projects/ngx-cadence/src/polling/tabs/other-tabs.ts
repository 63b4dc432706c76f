import type { PollLoop } from '../loop/poll-loop';
import { TabLink } from './tab-link';
import { channelName, Command, Reset, RESET_CHANNEL, VERSION } from './tab-messages';

/** An app's way to the same app in other tabs. Where tabs cannot share, it does nothing. */
export class OtherTabs {
  readonly #onServer: boolean;
  /** Tells this app's messages from those of other tabs. */
  readonly #id = Math.random();
  #resets: BroadcastChannel | undefined;

  constructor(onServer: boolean) {
    this.#onServer = onServer;
  }

  get #reachable(): boolean {
    return (
      !this.#onServer && typeof BroadcastChannel === 'function' && !!globalThis.navigator?.locks
    );
  }

  link(loop: PollLoop, key?: string, requestId?: string): TabLink | undefined {
    return key && requestId && this.#reachable
      ? new TabLink(loop, key, requestId, this.#id)
      : undefined;
  }

  /** Tells the loops with these keys. What is not a string is passed over. */
  send(keys: readonly unknown[], command: Command): void {
    for (const key of new Set(keys)) {
      if (typeof key === 'string') {
        this.#post(channelName(key), command);
      }
    }
  }

  /** Release 0.1 knows no reset. It takes the end of a save as its cue to load again. */
  sendReset(keys: Reset['keys'], at: number, linkedKeys: readonly unknown[]): void {
    this.#post(RESET_CHANNEL, { keys, at });
    this.send(linkedKeys, { type: 'refresh', saveId: 0, forReset: true });
  }

  /** Calls back for each reset in another tab. */
  listen(onReset: (keys: Reset['keys'], at: number) => void): void {
    if (this.#reachable) {
      this.#resets ??= new BroadcastChannel(RESET_CHANNEL);
      this.#resets.onmessage = ({
        data,
      }: MessageEvent<(Reset & { from: number }) | null>): void => {
        if (data?.at && data.from !== this.#id) {
          onReset(data.keys, data.at);
        }
      };
    }
  }

  stopListening(): void {
    this.#resets?.close();
    this.#resets = undefined;
  }

  #post(name: string, message: Command | Reset): void {
    if (this.#reachable) {
      const channel = new BroadcastChannel(name);
      channel.postMessage({ ...message, version: VERSION, from: this.#id });
      channel.close();
    }
  }
}
