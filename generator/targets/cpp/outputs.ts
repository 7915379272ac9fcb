// The C++ target: all that a project with a native class gains, below `native/`.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { displayPath } from '../../diagnostics/paths.js';
import type { Declaration, IdlFile, Library } from '../../model/model.js';
import { classesOf, declarationsOf, dependenciesOf, directReferences } from '../../model/queries.js';
import { modulePath, NATIVE, NATIVE_BINDING } from '../paths.js';
import type { CodeOrder, Output } from '../target.js';
import { toEmitContext } from '../typescript/module-scope.js';
import { loadModuleWriter } from '../typescript/outputs.js';
import { bindingView } from './binding.js';
import { headerContent, type HeaderContent } from './header.js';
import { Requests } from './requests.js';
import { cppComment, packageWord } from './types.js';

interface Header {
  /** Below `native/`. */
  readonly path: string;
  readonly origin: string;
  readonly doc: string;
  readonly includes: readonly string[];
  readonly content: HeaderContent | undefined;
}

const [HIDE_MACROS, RESTORE_MACROS] = ['actiongen/hide-macros.hpp', 'actiongen/restore-macros.hpp'];

/** An `#include` has no escapes, and a trigraph or a comment could start in its path. */
export const headerPath = (file: IdlFile): string =>
  `${modulePath(file)
    .replace(/\.idl$/, '')
    .replaceAll("'", '_')}.hpp`;

const libraryPath = (library: Library): string =>
  library.uses.length === 0 ? 'actiongen/standard.hpp' : `actiongen/packages/${packageWord(library)}.hpp`;

/** The files of the project that a file's declarations name. */
function filesNamedIn(declarations: readonly Declaration[], library: Library): Set<IdlFile> {
  return new Set(declarations.flatMap(directReferences).flatMap(({ file }) => (file.library === library ? file : [])));
}

/** Files that name each other cannot each have their own declarations, so the first has those of all, and the rest include it. */
function projectHeaders(requests: Requests, library: Library): Header[] {
  const named = new Map(library.files.map((file) => [file, filesNamedIn(file.declarations, library)]));
  const reach = new Map(
    library.files.map((file) => {
      const reached = new Set([file]);
      for (const each of reached) for (const other of named.get(each)!) reached.add(other);
      return [file, reached];
    }),
  );
  const circleOf = (file: IdlFile): IdlFile[] =>
    library.files.filter((other) => reach.get(file)!.has(other) && reach.get(other)!.has(file));
  return library.files.map((file) => {
    const circle = circleOf(file);
    const own = { path: headerPath(file), origin: file.source.path, doc: file.doc };
    if (circle[0] !== file) return { ...own, includes: [headerPath(circle[0]!)], content: undefined };
    const declarations = circle.flatMap((each) => each.declarations);
    const others = [...filesNamedIn(declarations, library)].filter((each) => !circle.includes(each));
    const includes = [...library.uses.map(libraryPath), ...others.map(headerPath)];
    return { ...own, includes, content: headerContent(requests, library, declarations) };
  });
}

const libraryHeader = (requests: Requests, library: Library): Header => ({
  path: libraryPath(library),
  origin: library.specifier,
  doc: '',
  includes: library.uses.length === 0 ? ['actiongen/calls.hpp'] : library.uses.map(libraryPath),
  content: headerContent(requests, library, declarationsOf(library)),
});

/** The names in the headers' code that a program may have a macro for. */
function namesIn(code: string): string[] {
  const words = new Set(code.replace(/"(?:[^"\\]|\\.)*"/g, '').match(/\b[A-Za-z_]\w*/g));
  return [...words].filter((word) => !KEYWORD.test(word)).sort();
}

/** Those that the templates use. It is an error to undefine one. */
const KEYWORD =
  /^(?:auto|bool|case|class|const|constexpr|default|double|enum|explicit|false|final|float|friend|inline|namespace|operator|private|protected|public|return|static|static_cast|struct|switch|this|throw|true|using|virtual|void|pragma|once|include)$/;

export async function emitCpp({ library, config, templates, readPackagedFolder }: CodeOrder): Promise<Output[]> {
  const requests = new Requests();
  // The standard library comes first, so that its header is the same in every project.
  const libraries = dependenciesOf(library).sort((a, b) => Number(a.uses.length > 0) - Number(b.uses.length > 0));
  const headers = [...libraries.map((each) => libraryHeader(requests, each)), ...projectHeaders(requests, library)];

  const render = ({ path, doc, includes, content }: Header, fingerprint: string): string => {
    const relative = (to: string): string => posix.relative(posix.dirname(`/${path}`), `/${to}`);
    const macros = { hide: relative(HIDE_MACROS), restore: relative(RESTORE_MACROS) };
    const comment = cppComment({ doc, deprecated: undefined });
    return templates['native-header']({ ...content, comment, includes: includes.map(relative), macros, fingerprint });
  };
  const code = headers
    .map((header) => render(header, ''))
    .join('')
    .replace(/^ *\/\*\*[^]*?\*\/\n/gm, '');
  // Positions in the headers stand for requests, whose names need not show in them.
  const members = requests.list.map(({ kind, member }) => kind + member);
  const texts = [library, ...libraries]
    .flatMap(declarationsOf)
    .flatMap((each) => (each.kind === 'enum' ? each.members.map(({ text }) => text) : []));
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([code, members, texts]))
    .digest('hex')
    .slice(0, 16);

  const names = namesIn(code);
  const eachName = (line: (name: string) => string): string => `${names.map(line).join('\n')}\n`;
  const supporting = {
    [HIDE_MACROS]: `// A header's names may be those of macros, so it puts any such aside for as long as it lasts.\n${eachName((name) => `#pragma push_macro("${name}")\n#undef ${name}`)}`,
    [RESTORE_MACROS]: eachName((name) => `#pragma pop_macro("${name}")`),
    ...Object.fromEntries(
      Object.entries(readPackagedFolder('templates/cpp')).map(([name, text]) => [
        name.endsWith('.hpp') ? `actiongen/${name}` : name,
        text,
      ]),
    ),
  };
  const folder = `${displayPath(config.root, config.out)}/${NATIVE}`;
  const command = `g++ -std=c++20 -O2 -shared -fPIC -fvisibility=hidden -I ${folder} -I node_modules/node-api-headers/include ${folder}/addon.cpp src/*.cpp -o build/addon.node`;
  const natives = classesOf(library).filter(({ native }) => native);
  const binding = bindingView(toEmitContext(library, config), natives, requests.list, { fingerprint, command });
  const writeModule = await loadModuleWriter(config);
  return [
    ...headers.map((header) => ({
      path: `${NATIVE}/${header.path}`,
      origin: header.origin,
      content: render(header, fingerprint),
    })),
    ...Object.entries(supporting).map(([path, content]) => ({
      path: `${NATIVE}/${path}`,
      origin: 'actiongen',
      content,
    })),
    ...writeModule(NATIVE_BINDING, `${displayPath(config.root, config.idl)}/`, templates['native-binding'](binding)),
  ];
}
