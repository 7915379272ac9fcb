// The one command that builds the addon. Node has zlib in it, and its header usually lies beside it; if not, the system's will do.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import headers from 'node-api-headers';

const own = join(process.execPath, '../../include/node');
const zlib = existsSync(join(own, 'zlib.h')) ? ['-isystem', own] : ['-lz'];
const flags = '-std=c++20 -O2 -Wall -Wextra -shared -fPIC -fvisibility=hidden -I generated/native'.split(' ');
const files = ['generated/native/addon.cpp', 'src/gzip.cpp', '-o', 'build/addon.node'];

mkdirSync('build', { recursive: true });
execFileSync(process.env.CXX ?? 'g++', [...flags, '-I', headers.include_dir, ...files, ...zlib], { stdio: 'inherit' });
