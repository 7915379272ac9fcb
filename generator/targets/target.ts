// What a target is, and what it works from.
import type { DiagnosticLog } from '../diagnostics/log.js';
import type { OnProgress } from '../diagnostics/progress.js';
import type { Config } from '../frontend/schema/config.js';
import type { Library } from '../model/model.js';
import type { Templates } from './templates.js';
import type { Rendered } from './typescript/outputs.js';
import type { RenderCache } from './typescript/render-cache.js';

/** A file in memory. */
export interface Output {
  /** The file's path, relative to the output folder and with forward slashes. */
  readonly path: string;
  /** What the file was made from, relative to the project. */
  readonly origin: string;
  readonly content: string;
}

interface Order {
  readonly library: Library;
  readonly config: Config;
  /** Reads a file that comes with actiongen, by its path in the package. */
  readonly readPackaged: (path: string) => string;
  readonly readPackagedFolder: (folder: string) => Readonly<Record<string, string>>;
}

/** What `actiongen build` asks for. */
export interface CodeOrder extends Order {
  readonly kind: 'code';
  /** The text of the model file. */
  readonly model: string;
  readonly templates: Templates;
  /** Whether the output folder lies in a package of ES modules. */
  readonly isInModulePackage: boolean;
  readonly onProgress: OnProgress;
  readonly cache?: RenderCache<Rendered> | undefined;
}

/** What `actiongen docs` asks for. */
export interface ManualOrder extends Order {
  readonly kind: 'manual';
  readonly title: string;
  readonly format: 'md' | 'html';
  /** Whether the manual also covers what is in scope but not used. */
  readonly coversAll: boolean;
}

export type AnyOrder = CodeOrder | ManualOrder;

/** One kind of output. */
export interface Target<Taken extends AnyOrder = AnyOrder> {
  appliesTo(order: AnyOrder): order is Taken;
  /** Reports what the target cannot express. Every command calls it, once the front end has found no error. */
  check?(library: Library, log: DiagnosticLog): void;
  /**
   * Makes the files, without their headers. What only this target needs is loaded here, so that others do not wait for
   * it.
   */
  emit(order: Taken, log: DiagnosticLog): Promise<Output[]>;
}
