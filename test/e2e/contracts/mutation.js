// `npm run mutation`: the share of broken reference classes that the contract kit catches. See docs/contracts.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkContracts } from 'actiongen/testing';
import { breaksContract } from './labels.js';
import { mutantsOf } from './mutants.js';
import { subjects } from '../../support/subjects.js';

const folder = mkdtempSync(join(tmpdir(), 'actiongen-'));
const count = (results, wanted) => results.filter(({ status }) => status === wanted).length;
/** For each mutant, the best that the kit did with any subject of its class. */
const verdicts = new Map();
let all = 0;

for (const { Class, make, options } of Object.values(subjects(folder))) {
  const run = (Made) => checkContracts(() => make(Made), { ...options, timeout: 10 });
  const sound = await run(Class);
  const passed = new Set(sound.filter(({ status }) => status === 'passed').map(({ action, rule }) => action + rule));
  for (const { name, Mutant } of mutantsOf(Class)) {
    if (!verdicts.has(name)) all++;
    if (!breaksContract(name)) verdicts.set(name, 'harmless');
    if (['harmless', 'failed'].includes(verdicts.get(name))) continue;
    // A factory that throws fails the check too.
    const results = await run(Mutant).catch(() => [{ status: 'failed' }]);
    const skipsMore = results.some(({ status, action, rule }) => status === 'skipped' && passed.has(action + rule));
    verdicts.set(
      name,
      count(results, 'failed') > 0 ? 'failed' : skipsMore ? 'skipped' : (verdicts.get(name) ?? 'missed'),
    );
  }
  // Run last, this also shows that no mutant has spoilt things for those after it.
  if (count(await run(Class), 'failed') > 0) throw new Error(`${Class.name} fails without a fault`);
}
rmSync(folder, { recursive: true });

const named = (wanted) => [...verdicts.keys()].filter((name) => verdicts.get(name) === wanted);
const [failed, skipped, missed] = ['failed', 'skipped', 'missed'].map(named);
const breaking = failed.length + skipped.length + missed.length;
const share = (part) => `${part} (${((part / breaking) * 100).toFixed(1)}%)`;
console.log(`Only a skip shows these:\n  ${skipped.join('\n  ')}\nMissed:\n  ${missed.join('\n  ')}`);
console.log(`${all} mutants, of which ${breaking} break a contract.`);
console.log(
  `A rule fails for ${share(failed.length)}. With \`expectedSkips\`, ${share(failed.length + skipped.length)} are caught.`,
);
if (failed.length + skipped.length < breaking * 0.9) process.exitCode = 1;
