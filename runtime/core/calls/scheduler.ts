type Later = ((task: () => void) => unknown) & { readonly clock?: unknown };

/** A task and not a microtask, so timers and I/O get their turn between cycles. Browsers lack `setImmediate`. */
const currentLater = (): Later => (globalThis as { setImmediate?: Later }).setImmediate ?? setTimeout;

/**
 * Gives a function that asks for `work` to be run once, soon. A test's fake timers may drop a task without a word, so
 * only the real timer is trusted to be still on its way.
 */
export function createScheduler(work: () => void): () => void {
  const original = currentLater();
  let isOnItsWay = false;
  let runs = 0;
  return () => {
    const later = currentLater();
    // Jest's and Vitest's fakes have a `clock`, and may have been there before this module was loaded.
    const isReal = later === original && !later.clock;
    if (isReal && isOnItsWay) return;
    isOnItsWay ||= isReal;
    const run = runs;
    later(() => {
      if (isReal) isOnItsWay = false;
      if (!isReal && run !== runs) return;
      runs++;
      work();
    });
  };
}
