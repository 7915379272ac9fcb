// Gives the run one scratch folder, in which `actiongen` and the libraries of the samples resolve to this checkout's, and removes it afterwards.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'actiongen-test-')));
  mkdirSync(join(scratch, 'linked/node_modules'), { recursive: true });
  symlinkSync(process.cwd(), join(scratch, 'linked/node_modules/actiongen'), 'junction');
  for (const name of ['@modelcontextprotocol', 'arktype', 'valibot', 'zod'])
    symlinkSync(join(process.cwd(), 'node_modules', name), join(scratch, 'linked/node_modules', name), 'junction');
  process.env.ACTIONGEN_SCRATCH = scratch;
  // Reading these triples the time that Node takes to start. installed.js gives them back to what needs a registry.
  process.env.REGISTRY_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? '';
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(scratch, { recursive: true, force: true });
}
