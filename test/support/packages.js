// Packages that are built one by one, and linked as pnpm links them: each sees only what it lists.
import { mkdirSync, symlinkSync } from 'node:fs';

/** Returns a sub-class of `Project` that publishes packages, each built with this `emit`. */
export const withPackages = (Project, emit) =>
  class extends Project {
    /** Writes and builds a package. `folder` is its name, and a digit if there are several releases. `uses` lists folders. */
    async publish(folder, idl, { uses = [], code = '', config = '' } = {}) {
      const nameOf = (each) => each.replace(/\d$/, '');
      const own = this.below(folder)
        .write('package.json', JSON.stringify({ name: nameOf(folder), type: 'module', main: 'index.js' }))
        .write('actiongen.yaml', `emit: ${emit}\nuses: [${uses.map(nameOf)}]\n${config}`)
        .write('idl/a.yaml', typeof idl === 'string' ? idl : JSON.stringify(idl))
        .write('index.d.ts', "export * from './generated/index.js';")
        .write(
          'index.js',
          `import { ActionObject, ERR } from 'actiongen/runtime';
        import * as g from './generated/index.js';
        export * from './generated/index.js';
        ${code}`,
        );
      mkdirSync(own.path('node_modules'), { recursive: true });
      for (const used of uses.filter((each) => !own.has(`node_modules/${nameOf(each)}`)))
        symlinkSync(this.path(used), own.path(`node_modules/${nameOf(used)}`));
      return own.built();
    }
  };
