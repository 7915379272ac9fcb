type TaskStarter = ((task: () => void) => unknown) & { readonly clock?: unknown };

/**
 * Returns the function that starts a task. It is not a microtask, so that timers and I/O get their turn between cycles.
 * Browsers lack `setImmediate`.
 */
const findTaskStarter = (): TaskStarter => (globalThis as { setImmediate?: TaskStarter }).setImmediate ?? setTimeout;

/**
 * Returns a function that asks for `work` to be run once, soon. A test's fake timers may drop a task without a word, so
 * only the real timer is trusted to be still on its way.
 */
export function createScheduler(work: () => void): () => void {
  const original = findTaskStarter();
  let isOnItsWay = false;
  let runs = 0;
  return () => {
    const later = findTaskStarter();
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
