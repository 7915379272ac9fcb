// Builds the addon with one command. Whoever installs the package has node-gyp do the same, by binding.gyp.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import headers from 'node-api-headers';

const flags = '-std=c++20 -O2 -Wall -Wextra -shared -fPIC -fvisibility=hidden -I generated/native'.split(' ');
const files = ['generated/native/addon.cpp', 'src/sqlite.cpp', '-lsqlite3', '-o', 'build/addon.node'];
const compiler = process.env.CXX ?? 'g++';

mkdirSync('build', { recursive: true });
const { status, error } = spawnSync(compiler, [...flags, '-I', headers.include_dir, ...files], { stdio: 'inherit' });
if (error) console.error(`${compiler} cannot be run. Install it, or name another compiler in CXX.`);
process.exit(status ?? 1);
