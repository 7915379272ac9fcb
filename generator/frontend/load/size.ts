// Sizes a file up with the lexer alone, as the parser would use up the heap on one that is too large.
import { getHeapStatistics } from 'node:v8';
import { CST, Lexer } from 'yaml';
import { type DiagnosticLog, wholeFile } from '../../diagnostics/log.js';
import { LIMITS, MEBIBYTE } from '../../model/limits.js';
import type { Source } from '../../model/tree.js';

/** The memory that the parser's trees take for each node, with a margin. */
const BYTES_PER_NODE = 900;
/** The memory that each token takes, with a margin. Comments, white space and punctuation are tokens too. */
const BYTES_PER_TOKEN = 120;
/** The length up to which a text fits in any heap that Node starts with, whatever it holds. */
const ALWAYS_FITS = 100_000;
const STARTS_A_NODE = new Set([CST.SCALAR, '[', '{', '"', "'", '*']);

/** Reports a file that has too many nodes, or more than this process has the memory to parse, and returns false. */
export function checkSize({ path, text }: Source, log: DiagnosticLog): boolean {
  if (text.length <= ALWAYS_FITS) return true;
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  const brackets: string[] = [];
  // Two counts that each fall short of the truth: a node may be left empty, or stand alone.
  let written = 0;
  let placed = 0;
  let tokens = 0;
  for (const token of new Lexer().lex(text)) {
    tokens++;
    if (STARTS_A_NODE.has(token.charAt(0))) written++;
    if (token === '[' || token === '{') brackets.push(token);
    else if (token === ']' || token === '}') brackets.pop();
    else if (token === ',') placed += brackets.at(-1) === '{' ? 2 : 1;
    else if (token === ':') placed += brackets.at(-1) === '{' ? 0 : 2;
    else if (token === '-' || token === '---') placed++;
    // Too deep a file is the parser's to report, which it does at once.
    if (brackets.length > LIMITS.nesting) return true;

    const nodes = Math.max(written, placed);
    if (nodes > LIMITS.nodes) {
      log.add('too-large', wholeFile(path), `the file has more than ${LIMITS.nodes} nodes`, {
        hint: 'split it into several files',
      });
      return false;
    }
    if (nodes * BYTES_PER_NODE + tokens * BYTES_PER_TOKEN > heap - used) {
      const message = `the file has too many nodes to parse in a heap of ${Math.round(heap / MEBIBYTE)} MiB`;
      const hint = `split it into several files or, if it is within the limit of ${LIMITS.nodes} nodes, raise --max-old-space-size`;
      log.add('too-large', wholeFile(path), message, { hint });
      return false;
    }
  }
  return true;
}
