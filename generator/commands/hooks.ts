import type { OnProgress } from '../diagnostics/progress.js';
import type { ParseCache } from '../frontend/load/files.js';
import type { Rendered } from '../targets/typescript/outputs.js';
import type { RenderCache } from '../targets/typescript/render-cache.js';
import type { HeapBudget } from './heap/budget.js';

/** What the command line and watchers add to a run. */
export interface Hooks {
  /** What a watch keeps from one build to the next. */
  readonly cache?: { readonly parsed: ParseCache; readonly rendered: RenderCache<Rendered> };
  /** What the run may spend of this process's heap. Without it there is no bound. */
  readonly budget?: HeapBudget | undefined;
  readonly onProgress?: OnProgress;
  /**
   * Is called with each input that only a build can find: the scripts that Prettier loads, and modules that are
   * missing.
   */
  readonly onInput?: (file: string) => void;
  readonly onOutputFolder?: (folder: string) => void;
}
