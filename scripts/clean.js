// Keeps the output of a source file that has gone out of the package.
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
