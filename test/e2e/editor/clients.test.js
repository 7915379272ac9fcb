import { readFileSync, symlinkSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FILES, LAMP } from '../../support/editor.js';
import { blocksOf } from '../../support/manual.js';
import { installed } from '../../support/native.js';
import { CLI, Project, ROOT } from '../../support/project.js';

const DRIVER = `
vim.cmd('edit idl/lamp.yaml')
vim.api.nvim_buf_set_lines(0, -1, -1, false, { '    fields: { Shade: Heu }' })
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 5, character = 22 } }
local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/definition', place, 30000))
io.stdout:write(vim.diagnostic.get(0)[1].message, '\\n', answer.result.uri:match('[^/]+$'))
`;

test.skipIf(installed('nvim').length === 0)("Neovim works with the manual's lines", () => {
  const setup = blocksOf('docs/editors.md').find(({ lang }) => lang === 'lua').value;
  const project = new Project({
    ...FILES,
    'idl/lamp.yaml': LAMP,
    'init.lua': setup,
    'driver.lua': DRIVER,
    'node_modules/.bin/.keep': '',
  });
  symlinkSync(CLI, project.path('node_modules/.bin/actiongen'));
  const env = { ...process.env, XDG_CACHE_HOME: project.dir, XDG_STATE_HOME: project.dir, XDG_DATA_HOME: project.dir };
  const args = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile driver.lua', '-c', 'qall!'];
  const { stdout, text } = project.spawn('nvim', args, { env });
  expect(stdout, text).toBe("there is no type 'Heu'\ndid you mean 'Hue'?\ntypes.yaml");
});

test('the VS Code extension compiles and packs, with its client and no server', () => {
  const project = new Project();
  project.must(process.execPath, ['scripts/pack-vscode.js', project.path('a.vsix')], { cwd: ROOT });
  const names = Object.keys(unzipSync(readFileSync(project.path('a.vsix')))).filter((name) =>
    name.startsWith('extension/'),
  );
  expect(names.map((name) => name.toLowerCase().slice('extension/'.length)).sort()).toEqual([
    'dist/extension.cjs',
    'dist/extension.licenses.txt',
    'package.json',
    'readme.md',
  ]);
});
