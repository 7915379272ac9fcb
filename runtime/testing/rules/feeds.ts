import { DATA } from '../../../generated/enums.js';
import { ERR } from '../../../generated/errors.js';
import { processMessages } from '../../core/calls/queue.js';
import { isBytes } from '../../core/values/reader.js';
import { collectDataAfter, ensureData, feedOf, isSeekable, requireData, type Steps } from '../data.js';
import type { Probe, Rules } from '../probe.js';
import { demand, expectData, assumeOkay, skip } from '../verdicts.js';

const POLL_MILLISECONDS = 5;

/** Waits a moment on Node's own timer where there is one, as a test's fake timers would never fire. */
function pause(): Promise<void> {
  const later = globalThis.process?.getBuiltinModule?.('node:timers').setTimeout ?? setTimeout;
  return new Promise((resolve) => later(() => resolve(), POLL_MILLISECONDS));
}

const describeFeed = ({ options }: Probe): string =>
  options.feed ? 'DataFeed' : 'DataFeed(TEXT), which the `feed` option can change,';

/**
 * Returns steps that feed `text` as a string. With `beyond`, it is fed as UTF-8 with a closing NUL, which those bytes
 * follow outside Size.
 */
const makeFeedSteps =
  (text: string, beyond?: string): Steps =>
  (probe) => {
    ensureData(probe);
    requireData(probe);
    const [datatype, content] = feedOf(probe, text);
    const feed = (buffer: string | Uint8Array, size?: number): ERR =>
      probe.object.acDataFeed(null, datatype, buffer, size);
    if (beyond === undefined) return assumeOkay(feed(content), describeFeed(probe));
    const bytes = new TextEncoder().encode(`${content}\0${beyond}`);
    const size = bytes.length - beyond.length;
    const error = feed(bytes, size);
    // A class that parses its text refuses what it should have left out, and takes the same without it.
    const without = beyond ? size : size - 1;
    const surplus = beyond ? 'the bytes after Size' : 'the closing NUL';
    demand(error === ERR.Okay || feed(bytes.slice(0, without)) !== ERR.Okay, `${surplus} made DataFeed fail`);
    assumeOkay(error, describeFeed(probe));
  };

/** Returns the data after each feed of text. Skips the rule unless the first one shows. */
async function collectDataAfterText(probe: Probe, ...feeds: Steps[]): Promise<string[]> {
  const [untouched, ...outcomes] = await collectDataAfter(probe, ensureData, ...feeds);
  return outcomes[0] === untouched ? skip('text does not show in the data') : outcomes;
}

export const FEED_RULES: Rules = {
  DataFeed: {
    'raw-is-write': [
      'Feeding RAW bytes, up to Size, is the same as writing them.',
      async (probe) => {
        probe.needs('Write');
        const bytes = Uint8Array.of(0x31, 0, 0x32, 0, 0x33);
        const write = ({ object }: Probe): void => {
          for (let at = 0, count = 1; at < 4 && count > 0; at += count) {
            const result = object.acWrite(bytes.subarray(at, 4));
            assumeOkay(result, 'Write');
            count = result[1];
          }
        };
        const feed = ({ object }: Probe): void =>
          assumeOkay(object.acDataFeed(null, DATA.RAW, bytes, 4), 'DataFeed(RAW)');
        // Each lot shows where the one before it has left Position and Size.
        const repeatPut =
          (put: (fresh: Probe) => void): Steps =>
          (fresh) => {
            ensureData(fresh);
            requireData(fresh);
            for (const isAtEnd of [false, false, true, true]) {
              if (isAtEnd && isSeekable(fresh)) fresh.object.acSeekEnd(0);
              put(fresh);
            }
          };
        const [written, fed] = await collectDataAfter(probe, repeatPut(write), repeatPut(feed));
        expectData(fed!, written!, 'feeding 4 RAW bytes left other data than writing them');
      },
    ],
    'nul-is-not-text': [
      'Text in bytes, with a closing NUL, is the same as that text in a string.',
      async (probe) => {
        const [asString, asUtf8] = await collectDataAfterText(probe, makeFeedSteps('aé'), makeFeedSteps('aé', ''));
        expectData(asUtf8!, asString!, 'bytes gave other data than a string did');
      },
    ],
    'obeys-size': [
      'Each byte of text within Size makes a difference to the data, and none after it does.',
      async (probe) => {
        const feeds = [
          makeFeedSteps('1234', '56'),
          makeFeedSteps('1234', '78'),
          makeFeedSteps('0234', '56'),
          makeFeedSteps('1230', '56'),
        ];
        const [usual, beyond, ...within] = await collectDataAfterText(probe, ...feeds);
        demand(usual === beyond, 'the bytes after Size made a difference to the data');
        demand(new Set([usual, ...within]).size !== 2, 'a byte within Size made no difference to the data');
      },
    ],
    'answers-request': [
      'A REQUEST that is Okay is answered with a RECEIPT, at once or later.',
      async (probe) => {
        const sender = probe.sink();
        const preference = [DATA.TEXT, DATA.XML, DATA.FILE, DATA.RAW];
        assumeOkay(probe.object.acDataFeed(sender, DATA.REQUEST, { item: 0, preference }), 'DataFeed(REQUEST)');
        const { timeout = 1000 } = probe.options;
        for (let waited = 0; sender.receipts.length === 0 && waited <= timeout; waited += POLL_MILLISECONDS) {
          processMessages();
          if (sender.receipts.length === 0) await pause();
        }
        const [receipt] = sender.receipts;
        demand(
          receipt !== undefined,
          `a REQUEST was Okay, but no RECEIPT came within ${timeout} ms; a class that takes no requests returns NoSupport`,
        );
        const text = isBytes(receipt) ? String.fromCharCode(...receipt.subarray(0, 1000)) : String(receipt);
        demand(/<receipt\b/.test(text), 'the RECEIPT is not a <receipt> in XML');
      },
    ],
  },
};
