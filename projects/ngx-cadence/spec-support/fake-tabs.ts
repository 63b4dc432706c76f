/** Web Locks and BroadcastChannel for the rest of the spec, delivering on the fake clock. */
export function fakeTabApis() {
  const channels = new Set<FakeChannel>();
  const queues = new Map<string, Claim[]>();
  const posted: any[] = [];
  /** How many ms a message takes. A lock takes 1. */
  const latency = { message: 1 };

  class FakeChannel {
    onmessage?: (event: { data: unknown }) => void;
    constructor(readonly name: string) {
      channels.add(this);
    }
    postMessage(message: unknown) {
      posted.push(structuredClone(message));
      for (const other of channels) {
        if (other !== this && other.name === this.name) {
          const data = structuredClone(message);
          setTimeout(() => channels.has(other) && other.onmessage?.({ data }), latency.message);
        }
      }
    }
    close() {
      channels.delete(this);
    }
  }

  interface Claim {
    grant(): void;
    reject(error: unknown): void;
  }

  function request(name: string, options: LockOptions, callback: () => unknown) {
    return new Promise((resolve, reject) => {
      const queue = queues.get(name) ?? [];
      queues.set(name, queue);
      const leave = () => {
        const index = queue.indexOf(claim);
        if (index >= 0) {
          queue.splice(index, 1);
        }
        if (index === 0) {
          queue[0]?.grant();
        }
      };
      const claim: Claim = {
        grant: () => setTimeout(() => Promise.resolve(callback()).then(resolve).then(leave), 1),
        reject: () => reject(new DOMException('', 'AbortError')),
      };
      options.signal?.addEventListener('abort', () => queue[0] !== claim && leave());
      if (options.steal) {
        queue.splice(0, 1, claim)[0]?.reject(undefined);
      } else {
        queue.push(claim);
      }
      if (queue[0] === claim) {
        claim.grant();
      }
    });
  }

  const locks = { request };
  spyOnProperty(navigator, 'locks').and.returnValue(locks as any);
  spyOn(window, 'BroadcastChannel').and.callFake(function (name: string) {
    return new FakeChannel(name);
  } as any);

  return {
    locks,
    latency,
    posted,
    channels,
    lockNames: () => [...queues.keys()],
    claims: () => [...queues.values()].flat().length,
  };
}
