// Gathers what the licences of bundled packages ask to be passed on.
import { readdirSync, readFileSync } from 'node:fs';

const NOTICE_FILE = /^(?:licen[cs]e|copying|notice|third.?party)/i;
/** Matches a block comment, or a run of line comments, that starts a line. */
const COMMENT = /^[ \t]*\/\*[^]*?\*\/|(?:^[ \t]*\/\/.*\n)+/gm;

const read = (path) => readFileSync(path, 'utf8');

/** Lists the comments of a source file that name a holder of copyright, which a licence file such as Apache's does not. */
const listCopyrightComments = (path) =>
  (read(path).match(COMMENT) ?? []).filter((comment) => /\bcopyright\b|©|\(c\) \d{4}/i.test(comment));

function describePackage(folder, sources) {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (each) => each.isFile() && NOTICE_FILE.test(each.name),
  );
  if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file to pass on`);
  const texts = [...sources.flatMap(listCopyrightComments), ...files.map((each) => read(`${folder}/${each.name}`))];
  return `${[`${name} ${version} (${license})`, ...new Set(texts.map((text) => text.trim()))].join('\n\n')}\n`;
}

/** Returns the notices of each package that one of the files at `paths` belongs to. */
export function gatherNotices(paths) {
  const sources = new Map();
  for (const path of paths.toSorted()) {
    const folder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
    if (folder) sources.set(folder, [...(sources.get(folder) ?? []), path]);
  }
  return [...sources].map(([folder, files]) => describePackage(folder, files));
}
