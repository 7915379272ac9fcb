// The package as users get it.
import { cpSync, existsSync, renameSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Project, ROOT } from './project.js';

const NOT_IN_A_CLONE = /(?:^|[/\\])(?:node_modules|dist|\.git|\.work)$/;

/** Copies the source, as a clone has it. */
export function freshCopy() {
  const copy = new Project({}, { linked: false });
  cpSync(ROOT, copy.dir, { recursive: true, filter: (path) => !NOT_IN_A_CLONE.test(relative(ROOT, path)) });
  return copy;
}

/** What a package manager needs in its environment to reach the registry. */
export const ONLINE = { NODE_EXTRA_CA_CERTS: process.env.REGISTRY_CA_CERTS || undefined };

/** Runs npm without the settings that `npm test` leaves in the environment. */
export function npm(project, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?:config_(?:local_prefix|prefix)|package|lifecycle)/i.test(name),
    ),
  );
  return project.must('npm', args, {
    env: { ...env, ...ONLINE, npm_config_prefer_offline: 'true', npm_config_audit: 'false' },
    shell: process.platform === 'win32',
  });
}

export const pack = (project) => project.path(npm(project, 'pack', '--silent').trim().split('\n').at(-1));

/** The packed package. The first test file that has packed it leaves it for the others. */
export function sharedTarball() {
  const path = join(process.env.ACTIONGEN_SCRATCH, 'actiongen.tgz');
  if (!existsSync(path)) {
    const copy = freshCopy();
    symlinkSync(join(ROOT, 'node_modules'), copy.path('node_modules'), 'junction');
    // Packing builds only if this is out of date.
    cpSync(join(ROOT, 'dist'), copy.path('dist'), { recursive: true });
    renameSync(pack(copy), path);
  }
  return path;
}

/** A project outside this checkout's reach, with these packages installed. */
export function installed(files, ...packages) {
  const project = new Project(files, { linked: false });
  npm(project, 'install', ...packages);
  return project;
}

export const npx = (project, ...args) => npm(project, 'exec', '--no', '--', ...args);
