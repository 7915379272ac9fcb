// `actiongen/testing`: the contracts of the standard actions, as tests that any class can be put through.
import { ERR } from '../../generated/errors.js';
import type { ActionObject } from '../core/authoring/action-object.js';
import { ActionError } from '../core/errors.js';
import { findLiveCore } from '../core/objects/core.js';
import { getClass } from '../core/objects/reflection.js';
import { show } from '../core/values/reader.js';
import type { ContractOptions, Factory } from './options.js';
import { Probe, type Rule } from './probe.js';
import { RULES } from './rules/index.js';
import { Exemption, Verdict } from './verdicts.js';

export type { ContractOptions } from './options.js';

export interface ContractResult {
  readonly action: string;
  readonly rule: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** What the rule says if it passed, what happened if it failed, and why if it was skipped. */
  readonly message: string;
}

/** A result, and whether the options have asked for it to be skipped. */
interface Judgement extends ContractResult {
  readonly isExempt?: boolean;
}

const toResult = ({ action, rule, status, message }: Judgement): ContractResult => ({ action, rule, status, message });

const isNamed = (
  names: readonly string[] | undefined,
  { action, rule }: Pick<ContractResult, 'action' | 'rule'>,
): boolean => !!names?.some((name) => name === action || name === `${action}/${rule}`);

async function createProbe(factory: Factory<ActionObject>, options: ContractOptions): Promise<Probe> {
  const object = await factory();
  if (findLiveCore(object) && object.initialised()) return new Probe(object, factory, options);
  const made = findLiveCore(object) ? 'one before its Init' : `${show(object)} that is not a living one`;
  throw new ActionError(
    ERR.Args,
    `The factory must make a new, initialised object each time it is called, but gave ${made}`,
  );
}

async function judgeRule(probe: Probe, statement: string, test: Rule): Promise<Omit<Judgement, 'action' | 'rule'>> {
  try {
    await test(probe);
    return { status: 'passed', message: statement };
  } catch (error) {
    if (!(error instanceof Verdict))
      return { status: 'failed', message: `${statement} But this was thrown: ${String(error)}` };
    return {
      status: error.status,
      message: error.status === 'failed' ? `${statement} But ${error.message}.` : error.message,
      isExempt: error instanceof Exemption,
    };
  } finally {
    probe.dispose();
  }
}

function checkOptions(options: ContractOptions): void {
  const known = Object.entries(RULES).flatMap(([action, rules]) => [
    action,
    ...Object.keys(rules).map((rule) => `${action}/${rule}`),
  ]);
  for (const option of ['skip', 'expectedSkips'] as const) {
    const unknown = options[option]?.find((name) => !known.includes(name));
    if (unknown) throw new ActionError(ERR.Args, `The \`${option}\` option names ${show(unknown)}, which is no rule`);
  }
  if (options.feed === undefined) return;
  const fed: unknown = typeof options.feed === 'function' ? options.feed('text') : undefined;
  if (!Array.isArray(fed) || typeof fed[1] !== 'string')
    throw new ActionError(ERR.Args, 'The `feed` option must be a function that returns [datatype, text]');
}

async function runRules(
  factory: Factory<ActionObject>,
  options: ContractOptions,
): Promise<{ className: string; results: Judgement[] }> {
  checkOptions(options);
  const first = await createProbe(factory, options);
  const { name: className, actions } = getClass(first.object);
  // Every object can be initialised, but only a class that lists Init has anything to check there.
  const hasInit = actions.some(({ name }) => name === 'Init');
  const supported = Object.entries(RULES).filter(
    ([action]) => first.supports(action) && (action !== 'Init' || hasInit),
  );
  first.dispose();

  const results: Judgement[] = [];
  for (const [action, rules] of supported) {
    for (const [rule, [statement, test]] of Object.entries(rules)) {
      const verdict = isNamed(options.skip, { action, rule })
        ? ({ status: 'skipped', message: 'the `skip` option names it', isExempt: true } as const)
        : await judgeRule(await createProbe(factory, options), statement, test);
      results.push({ action, rule, ...verdict });
    }
  }
  return { className, results };
}

/**
 * Tests each rule of each standard action that the class supports, on a new object from `factory`.
 * The rules write to the object, clear it and rename it, so give it nothing of value.
 */
export async function checkContracts<T extends ActionObject>(
  factory: Factory<T>,
  options: ContractOptions<T> = {},
): Promise<ContractResult[]> {
  return (await runRules(factory, options as unknown as ContractOptions)).results.map(toResult);
}

/**
 * Tests a class as `checkContracts` does, and throws a report if any rule fails. It prints the rules that it had to
 * skip, unless it is given `expectedSkips`.
 */
export async function assertContracts<T extends ActionObject>(
  factory: Factory<T>,
  options: ContractOptions<T> = {},
): Promise<ContractResult[]> {
  const { className, results } = await runRules(factory, options as unknown as ContractOptions);
  const withStatus = (status: ContractResult['status']): Judgement[] =>
    results.filter((result) => result.status === status);
  const failed = withStatus('failed');
  const { expectedSkips } = options;
  const skipped = withStatus('skipped').filter((each) => !each.isExempt && !isNamed(expectedSkips, each));
  const list = (some: readonly ContractResult[]): string =>
    some.map(({ action, rule, message }) => `\n  ${action}/${rule}: ${message}`).join('');
  const skips = skipped.length > 0 ? `${skipped.length} of ${className}'s rules were skipped:${list(skipped)}` : '';
  if (failed.length > 0) {
    const totals = `${withStatus('passed').length} passed, ${withStatus('skipped').length} skipped`;
    const report = `${className} breaks ${failed.length} of its contracts' rules (${totals}):${list(failed)}`;
    throw new Error(skips ? `${report}\n${skips}` : report);
  }
  if (skips && expectedSkips) throw new Error(`${skips}\nThe \`expectedSkips\` option does not name them.`);
  if (skips) console.warn(skips);
  return results.map(toResult);
}
