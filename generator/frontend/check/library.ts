import { type DiagnosticLog, quote } from '../../diagnostics/log.js';
import { type BuiltinName, BUILTINS } from '../../model/builtins.js';
import type { Constant, Declaration, IdlFile, Library, TypeDeclaration } from '../../model/model.js';
import { classIdOf } from '../../model/names.js';
import { declarationsOf, dependenciesOf } from '../../model/queries.js';
import type { Entry, ParsedFile } from '../../model/tree.js';
import { CLASS_KEYS, ENUM_KEYS, FILE_KEYS, FLAGS_KEYS, STRUCT_KEYS } from '../schema/idl.js';
import { type Keyed, readNamed, readNamedPart, readRecord, readText } from '../schema/read.js';
import { readAction } from './calls.js';
import { checkClashes, hideLateActions } from './clashes.js';
import { checkInheritance, type ClassDraft, completeClasses, readClass } from './classes.js';
import { readMembers } from './enums.js';
import {
  completeAlias,
  draftCallback,
  draftConstant,
  draftNamedType,
  readAliases,
  readCallback,
  readConstant,
} from './named-types.js';
import { describeDeclared, Scope, type Warn } from './scope.js';
import { readSlots } from './slots.js';
import { checkContainment } from './structs.js';

const OTHER_SPELLINGS = new Set(Object.values(BUILTINS).flatMap(({ spellings }) => spellings));

/** What is left to read once every type has a name. */
interface Pending {
  readonly aliases: Parameters<typeof completeAlias>[1][];
  readonly constants: ReturnType<typeof draftConstant>[];
  /** Functions that read the fields of structs and the signatures of callbacks. */
  readonly slots: (() => void)[];
  readonly actions: (readonly [Entry, IdlFile])[];
  readonly classes: ClassDraft[];
}

function reportDuplicate(log: DiagnosticLog, declaration: Declaration, earlier: Declaration): void {
  const hint =
    earlier.file.library === declaration.file.library
      ? 'rename one'
      : "to handle it, list it under a class's `actions`; otherwise choose another name";
  log.add(
    'duplicate-name',
    declaration.at,
    `${quote(declaration.name)} is already defined, as ${describeDeclared(earlier)}`,
    {
      related: [earlier.at, 'the first definition is here'],
      hint,
    },
  );
}

function declareType({ library, log }: Scope, type: TypeDeclaration, warn: Warn): void {
  const { name, at } = type;
  const earlier = library.types.get(name);
  if (earlier) return reportDuplicate(log, type, earlier);
  if (Object.hasOwn(BUILTINS, name) && BUILTINS[name as BuiltinName].format === 1)
    return log.add('invalid-name', at, `${quote(name)} is a built-in type`, { hint: 'choose another name' });
  library.types.set(name, type);
  type.file.declarations.push(type);

  const hidden = library.uses.map(({ types }) => types.get(name)).findLast((each) => each);
  const what = hidden ? describeDeclared(hidden) : OTHER_SPELLINGS.has(name) && 'the built-in type of that name';
  if (what)
    warn('shadowed-type', at, `${quote(name)} hides ${what} in this project`, {
      hint: 'rename it, or silence this with `allow: [shadowed-type]`',
    });
}

function declareConstant({ library, log }: Scope, constant: Constant): void {
  const earlier = library.constants.get(constant.name);
  if (earlier) return reportDuplicate(log, constant, earlier);
  library.constants.set(constant.name, constant);
  constant.file.declarations.push(constant);
}

function declareNamed(scope: Scope, sections: Keyed<typeof FILE_KEYS>, file: IdlFile, pending: Pending): void {
  const { log } = scope;
  scope.noteFormat2(sections.constants, sections.types, sections.callbacks);
  for (const entry of readNamed(log, sections.constants, 'definitions')) {
    const draft = draftConstant(scope, entry, file);
    declareConstant(scope, draft.declaration);
    pending.constants.push(draft);
  }
  for (const entry of readNamed(log, sections.types, 'types')) {
    const { declaration, keys } = draftNamedType(scope, entry, file);
    declareType(scope, declaration, scope.createWarn(keys.allow));
    if (declaration.kind === 'alias') pending.aliases.push({ declaration, keys });
  }
  for (const entry of readNamed(log, sections.callbacks, 'definitions')) {
    const draft = draftCallback(scope, entry, file);
    declareType(scope, draft.declaration, scope.createWarn(draft.keys.allow));
    pending.slots.push(() => readCallback(scope, draft));
  }
}

function declareFile(scope: Scope, { name, source, documents = [] }: ParsedFile, pending: Pending): void {
  const { log, library } = scope;
  const file: IdlFile = { name, source, library, doc: '', declarations: [] };
  library.files.push(file);
  for (const document of documents) {
    const sections = readRecord(log, document, FILE_KEYS, 'an IDL file');
    file.doc = [file.doc, readText(log, sections.doc)?.trim()].filter(Boolean).join('\n\n');

    declareNamed(scope, sections, file, pending);
    for (const [kind, section, allowed] of [
      ['enum', sections.enums, ENUM_KEYS],
      ['flags', sections.flags, FLAGS_KEYS],
    ] as const) {
      for (const { key, value } of readNamed(log, section, 'definitions')) {
        const what = kind === 'enum' ? 'an enum' : 'a set of flags';
        const keys: Keyed<typeof ENUM_KEYS> = readRecord(log, value, allowed, what, 'put the members under `values`');
        scope.noteFormat2(keys.type);
        const type = readNamedPart(log, key, keys, {
          kind,
          file,
          body: value,
          wide: false,
          textual: false,
          members: [],
        });
        readMembers(scope, type, value, keys);
        declareType(scope, type, scope.createWarn(keys.allow));
      }
    }
    for (const { key, value } of readNamed(log, sections.structs, 'definitions')) {
      const keys = readRecord(log, value, STRUCT_KEYS, 'a struct');
      const type: TypeDeclaration = readNamedPart(log, key, keys, {
        kind: 'struct' as const,
        file,
        body: value,
        fields: [],
      });
      declareType(scope, type, scope.createWarn(keys.allow));
      pending.slots.push(() => {
        type.fields = readSlots(scope, keys.fields, 'struct field');
      });
    }
    for (const entry of readNamed(log, sections.actions, 'definitions')) pending.actions.push([entry, file]);
    for (const { key, value } of readNamed(log, sections.classes, 'definitions')) {
      const keys = readRecord(log, value, CLASS_KEYS, 'a class');
      const members = {
        base: undefined,
        actions: [],
        fields: [],
        methods: [],
        threaded: [],
        hidden: [],
        native: false,
      };
      const definition: TypeDeclaration = readNamedPart(log, key, keys, {
        kind: 'class' as const,
        file,
        body: value,
        id: classIdOf(key.text),
        ...members,
      });
      const warn = scope.createWarn(keys.allow);
      declareType(scope, definition, warn);
      pending.classes.push({ definition, keys, warn });
    }
  }
}

function declareActions(scope: Scope, entries: Pending['actions']): void {
  const { library, log } = scope;
  const libraries = [library, ...dependenciesOf(library)];
  for (const [entry, file] of entries) {
    const action = readAction(scope, entry, file);
    const key = action.name.toLowerCase();
    const earlier = libraries.find(({ actions }) => actions.has(key))?.actions.get(key);
    if (earlier) {
      reportDuplicate(log, action, earlier);
    } else {
      library.actions.set(key, action);
      file.declarations.push(action);
    }
  }
}

/** Checks parsed files against each other and what they use. The model is sound only if `log` gains no error. */
export function checkLibrary(
  origin: Pick<Library, 'specifier' | 'package'>,
  files: readonly ParsedFile[],
  uses: readonly Library[],
  log: DiagnosticLog,
): Library {
  const library: Library = {
    ...origin,
    uses,
    files: [],
    types: new Map(),
    constants: new Map(),
    borrowed: new Map(),
    format: 1,
    actions: new Map(),
  };
  const scope = new Scope(library, files, log);
  const pending: Pending = { aliases: [], constants: [], slots: [], actions: [], classes: [] };

  for (const file of files) declareFile(scope, file, pending);
  readAliases(scope, pending.aliases);
  for (const draft of pending.constants) readConstant(scope, draft);
  for (const draft of pending.aliases) completeAlias(scope, draft);
  for (const read of pending.slots) read();
  declareActions(scope, pending.actions);
  for (const draft of pending.classes) readClass(scope, draft);
  for (const draft of pending.classes) checkInheritance(scope, draft);
  for (const check of scope.later) check();

  checkContainment(
    log,
    declarationsOf(library).filter((each) => each.kind === 'struct'),
  );
  for (const { definition } of pending.classes) hideLateActions(definition);
  completeClasses(scope, pending.classes);
  checkClashes(log, library);
  return library;
}
