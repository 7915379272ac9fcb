// A browser fires no event when a worker or a tab dies, but it does release the Web Locks that those held. So each side
// holds a lock of its own for as long as it is connected, and waits for the other's.

interface Browser {
  readonly origin?: string;
  readonly navigator?: {
    readonly locks?: { request(name: string, options: object, hold: () => unknown): Promise<unknown> };
  };
}

const browser = globalThis as Browser;

/** Another origin has other locks, so each name starts with its own. */
const getPrefix = (): string => `actiongen ${browser.origin} `;

export const makeRandomName = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

/** Takes a new lock, and keeps it until `until` settles. Resolves to its name, which is empty if there are no locks. */
export function holdLock(until: Promise<unknown>): Promise<string> {
  const name = getPrefix() + makeRandomName();
  return new Promise((resolve) => {
    const held = browser.navigator?.locks?.request(name, {}, () => {
      resolve(name);
      return until;
    });
    Promise.resolve(held).then(
      () => resolve(''),
      () => resolve(''),
    );
  });
}

/** Calls `onRelease` when the other side's lock is released, unless `until` settles first. */
export function watchLock(name: string, until: Promise<unknown>, onRelease: () => void): void {
  if (!name.startsWith(getPrefix())) return;
  const controller = new AbortController();
  browser.navigator?.locks?.request(name, { signal: controller.signal }, onRelease).catch(() => {});
  void until.then(() => controller.abort());
}
