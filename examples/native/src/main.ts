import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { File, FL, Memory } from 'actiongen/classes';
import { assertOkay } from 'actiongen/runtime';
import { checkContracts } from 'actiongen/testing';
import { Gzip } from './gzip.js';

const text = 'Actions are contracts that any object can be asked for.\n'.repeat(1000);
const gzip = Gzip.create({ level: 9 });
assertOkay(gzip.write(Buffer.from(text))[0]);
assertOkay(gzip.flush());

const file = File.create({ path: 'build/text.gz', flags: FL.NEW });
assertOkay(gzip.copyData(file));
file.free();
console.log('Copied to a File, it inflates to the same text:', String(gunzipSync(readFileSync(file.path))) === text);

assertOkay(gzip.finish());
const buffer = new Uint8Array(4096);
const [error, count] = gzip.read(buffer);
assertOkay(error);
console.log(
  `Read, ${gzip.taken} bytes have become ${count}, which inflate:`,
  String(gunzipSync(buffer.subarray(0, count))) === text,
);
gzip.free();

/** What has been written to a stream, for the contract kit to compare. */
function written(stream: Gzip): Uint8Array {
  const copy = Memory.create({}, { owner: stream });
  stream.copyData(copy);
  return gunzipSync(copy.data);
}

const results = await checkContracts(() => Gzip.create(), { stream: true, data: written });
const counted = (wanted: string): number => results.filter(({ status }) => status === wanted).length;
console.log(`Contracts: ${counted('passed')} passed, ${counted('failed')} failed, ${counted('skipped')} skipped`);
if (counted('failed') > 0) process.exitCode = 1;
