// The C++ target: all that a project with a native class gains, below `native/`.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { displayPath } from '../../diagnostics/paths.js';
import { Graph } from '../../model/graph.js';
import type { Declaration, IdlFile, Library } from '../../model/model.js';
import { classesOf, declarationsOf, dependenciesOf, listDirectReferences } from '../../model/queries.js';
import { modulePathOf, NATIVE, NATIVE_BINDING } from '../paths.js';
import type { CodeOrder, Output } from '../target.js';
import { toEmitContext } from '../typescript/module-scope.js';
import { loadModuleWriter } from '../typescript/outputs.js';
import { bindingView } from './binding.js';
import { buildHeaderContent, type HeaderContent } from './header.js';
import { Requests } from './requests.js';
import { packageIdentifierOf, toCppComment } from './types.js';

interface Header {
  /** The header's path below `native/`. */
  readonly path: string;
  readonly origin: string;
  readonly doc: string;
  readonly includes: readonly string[];
  readonly content: HeaderContent | undefined;
}

const HIDE_MACROS = 'actiongen/hide-macros.hpp';
const RESTORE_MACROS = 'actiongen/restore-macros.hpp';

/** How many hexadecimal digits of the headers' hash make their fingerprint. */
const FINGERPRINT_LENGTH = 16;

/**
 * Returns the path of an IDL file's header, below `native/`. An apostrophe is replaced, as an `#include` has no
 * escapes, and a trigraph or a comment could start in its path.
 */
export const headerPathOf = (file: IdlFile): string =>
  `${modulePathOf(file)
    .replace(/\.idl$/, '')
    .replaceAll("'", '_')}.hpp`;

const libraryPathOf = (library: Library): string =>
  library.uses.length === 0 ? 'actiongen/standard.hpp' : `actiongen/packages/${packageIdentifierOf(library)}.hpp`;

/** Finds the files of `library` that define what `declarations` refer to. */
function findReferencedFiles(declarations: readonly Declaration[], library: Library): Set<IdlFile> {
  return new Set(
    declarations.flatMap(listDirectReferences).flatMap(({ file }) => (file.library === library ? file : [])),
  );
}

/**
 * Builds a header for each of the project's IDL files. Files that refer to each other cannot each have their own
 * declarations, so the first of them has those of all, and the rest include it.
 */
function buildProjectHeaders(requests: Requests, library: Library): Header[] {
  const graph = new Graph((file: IdlFile) => findReferencedFiles(file.declarations, library));
  // The files of each circle, in the library's order.
  const ordered = new Map(library.files.map((file) => [graph.getCircle(file), [] as IdlFile[]]));
  for (const file of library.files) ordered.get(graph.getCircle(file))!.push(file);
  return library.files.map((file) => {
    const circle = ordered.get(graph.getCircle(file))!;
    const own = { path: headerPathOf(file), origin: file.source.path, doc: file.doc };
    if (circle[0] !== file) return { ...own, includes: [headerPathOf(circle[0]!)], content: undefined };
    const declarations = circle.flatMap((each) => each.declarations);
    const others = [...findReferencedFiles(declarations, library)].filter((each) => !graph.shareCircle(each, file));
    const includes = [...library.uses.map(libraryPathOf), ...others.map(headerPathOf)];
    return { ...own, includes, content: buildHeaderContent(requests, library, declarations) };
  });
}

const buildLibraryHeader = (requests: Requests, library: Library): Header => ({
  path: libraryPathOf(library),
  origin: library.specifier,
  doc: '',
  includes: library.uses.length === 0 ? ['actiongen/calls.hpp'] : library.uses.map(libraryPathOf),
  content: buildHeaderContent(requests, library, declarationsOf(library)),
});

/** Lists the names in the headers' code that a program may have a macro for. */
function listNames(code: string): string[] {
  const words = new Set(code.replace(/"(?:[^"\\]|\\.)*"/g, '').match(/\b[A-Za-z_]\w*/g));
  return [...words].filter((word) => !KEYWORD.test(word)).sort();
}

/** Matches the keywords and directives that the templates use. It is an error to undefine one. */
const KEYWORD =
  /^(?:auto|bool|case|class|const|constexpr|default|double|enum|explicit|false|final|float|friend|inline|namespace|operator|private|protected|public|return|static|static_cast|struct|switch|this|throw|true|using|virtual|void|pragma|once|include)$/;

export async function emitCpp({ library, config, templates, readPackagedFolder }: CodeOrder): Promise<Output[]> {
  const requests = new Requests();
  // The standard library comes first, so that its header is the same in every project.
  const libraries = dependenciesOf(library).sort((a, b) => Number(a.uses.length > 0) - Number(b.uses.length > 0));
  const headers = [
    ...libraries.map((each) => buildLibraryHeader(requests, each)),
    ...buildProjectHeaders(requests, library),
  ];

  const render = ({ path, doc, includes, content }: Header, fingerprint: string): string => {
    const toRelativePath = (to: string): string => posix.relative(posix.dirname(`/${path}`), `/${to}`);
    const macros = { hide: toRelativePath(HIDE_MACROS), restore: toRelativePath(RESTORE_MACROS) };
    const comment = toCppComment({ doc, deprecated: undefined });
    return templates['native-header']({
      ...content,
      comment,
      includes: includes.map(toRelativePath),
      macros,
      fingerprint,
    });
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
    .slice(0, FINGERPRINT_LENGTH);

  const names = listNames(code);
  const writeForEachName = (line: (name: string) => string): string => `${names.map(line).join('\n')}\n`;
  const supporting = {
    [HIDE_MACROS]: `// A header's names may be those of macros, so it puts any such aside for as long as it lasts.\n${writeForEachName((name) => `#pragma push_macro("${name}")\n#undef ${name}`)}`,
    [RESTORE_MACROS]: writeForEachName((name) => `#pragma pop_macro("${name}")`),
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
