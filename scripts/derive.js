// Writes the JSON schemas, and the lists in docs/ of what the source defines.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { actionList } from 'actiongen/runtime';
import { BREAKING_RULES } from '../dist/generator/commands/breaking/rules.js';
import { SECTIONS } from '../dist/generator/diagnostics/catalogue.js';
import { configSchema } from '../dist/generator/frontend/schema/config.js';
import { idlSchema } from '../dist/generator/frontend/schema/idl.js';
import { RULES } from '../dist/runtime/testing/rules/index.js';

const json = (value) => `${JSON.stringify(value, undefined, 2)}\n`;

/** A page with everything after its marker replaced. */
function withTail(path, tail) {
  const marker = '<!-- `npm run generate` writes the rest of this page. -->';
  const [head, rest] = readFileSync(path, 'utf8').split(marker);
  if (rest === undefined) throw new Error(`${path} has lost its marker: ${marker}`);
  return [path, `${head}${marker}\n\n${tail}\n`];
}

const section = (title, items) => `## ${title}\n\n${items.map((item) => `- ${item}`).join('\n')}`;

const codes = Object.entries(SECTIONS).map(([title, entries]) =>
  section(
    title,
    Object.entries(entries).map(
      ([code, { severity, about }]) => `\`${code}\`${severity === 'warning' ? ' (warning)' : ''}: ${about}`,
    ),
  ),
);
const victims = new Set(Object.values(BREAKING_RULES).map(({ breaks }) => breaks));
const breaks = [...victims].map((victim) =>
  section(
    `What breaks ${victim}`,
    Object.entries(BREAKING_RULES)
      .filter(([, rule]) => rule.breaks === victim)
      .map(([code, { about }]) => `\`${code}\`: ${about}`),
  ),
);
const contracts = Object.keys(RULES)
  .sort()
  .map((action) => {
    const names = Object.keys(RULES[action]).map((rule) => `\`${rule}\``);
    return `- ${action}: ${names.join(', ')}`;
  });

const files = [
  [
    'schema.json',
    json(
      idlSchema(
        actionList()
          .map(({ name }) => name)
          .sort(),
      ),
    ),
  ],
  ['config.schema.json', json(configSchema())],
  withTail('docs/diagnostics.md', codes.join('\n\n')),
  withTail('docs/breaking-changes.md', breaks.join('\n\n')),
  withTail('docs/contracts.md', contracts.join('\n')),
];

for (const [path, content] of files) {
  if (existsSync(path) && readFileSync(path, 'utf8') === content) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, content);
  }
}
