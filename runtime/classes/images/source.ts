import { identityOf, withFiles } from '../support/file-system.js';
import { removeUser, usersOf } from '../support/file-users.js';
import { readFile } from '../support/files.js';
import { catchRefusal, Refusal } from '../support/refusal.js';

/**
 * A Picture's file. If a File empties it, as it does before the Picture is saved over it, the content is kept here
 * first.
 */
export class SourceFile {
  readonly #path: string;
  readonly #identity: string;
  #rescued: Uint8Array | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#identity = withFiles(path, (fs) => identityOf(fs.statSync(path, { bigint: true })));
    usersOf(this.#identity).readers.add(this.#rescue);
  }

  readonly #rescue = (): void => {
    const content = catchRefusal(() => this.read());
    if (!(content instanceof Refusal)) this.#rescued = content;
  };

  read(): Uint8Array {
    const content = readFile(this.#path);
    if (content.length > 0) this.#rescued = undefined;
    return this.#rescued ?? content;
  }

  close(): void {
    removeUser(this.#identity, this.#rescue);
  }
}
