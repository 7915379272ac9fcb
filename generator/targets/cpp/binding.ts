// The view of the module that has each `XNative`: the TypeScript side of the headers.
import type { Call, Class, Slot, Struct, Type } from '../../model/model.js';
import { formatType, nonNullable } from '../../model/types.js';
import { toPropertyKey, toStringLiteral } from '../escape.js';
import { arrayText, callText, objectText } from '../layout.js';
import { NATIVE_BINDING } from '../paths.js';
import { describeSupport } from '../typescript/classes.js';
import { limitedTypeText } from '../typescript/descriptions.js';
import { Hoisted } from '../typescript/hoisted.js';
import type { ImportView } from '../typescript/imports.js';
import { type HandlerView, handlerView } from '../typescript/methods.js';
import { ModuleScope, type EmitContext } from '../typescript/module-scope.js';
import { hoistedViews, type ModuleView } from '../typescript/modules.js';
import { literalText, typeText } from '../typescript/typescript.js';
import { entryOf, listHandledCalls } from './bases.js';
import { getCppBuiltin } from './builtins.js';
import type { Request } from './requests.js';
import { isIndirect, isWideEnum } from './types.js';

interface NativeClassView {
  readonly name: string;
  readonly baseType: string;
  readonly objectType: string;
  readonly mixin: string;
  /** The name of the class's `Handlers` type. Empty if the class has no handler and no field. */
  readonly handlersType: string;
  readonly accessors: readonly string[];
  readonly fields: string;
  readonly handlers: readonly (HandlerView & {
    readonly entry: number;
    readonly isAsync: boolean;
    readonly puts: readonly string[];
    readonly outcome: string;
  })[];
}

export interface BindingView extends Pick<ModuleView, 'patterns' | 'unions' | 'runtimeFrom'> {
  readonly imports: readonly ImportView[];
  readonly codecs: readonly { readonly name: string; readonly definition: string }[];
  readonly fingerprint: string;
  readonly command: string;
  readonly requests: readonly string[];
  readonly classes: readonly NativeClassView[];
}

const MESSAGE = '$$message';

/** The length at which a codec's name is cut, as a union may have any number of options. */
const LONGEST_NAME = 40;

const WORDS: Readonly<Record<string, string>> = { '[]': 'List', '?': 'OrNull', '|': 'Or', '<': 'Of' };

/** Turns `Point[]?` into `PointListOrNullCodec`. */
function describeCodec(type: Type): string {
  const words = formatType(type, ({ name }) => name.charAt(0).toUpperCase() + name.slice(1));
  return `${words.replace(/\[\]|\W/g, (sign) => WORDS[sign] ?? '').slice(0, LONGEST_NAME)}Codec`;
}

/**
 * Names the codec of each type. A codec is declared after those that it needs, except that of a struct or a callback,
 * which looks them up when it is used.
 */
class Codecs {
  readonly #scope: ModuleScope;
  readonly #hoisted = new Hoisted<() => string>();
  readonly #numbers = new Map<Type, number>();

  constructor(scope: ModuleScope) {
    this.#scope = scope;
  }

  #hoist(type: Type, definition: string): string {
    return this.#hoisted.nameOf(definition, () => definition, describeCodec(type));
  }

  /** Names a codec whose definition is made later, by `views`, so that its type may contain itself. */
  #hoistLazily(type: Type, define: () => string): string {
    if (!this.#numbers.has(type)) this.#numbers.set(type, this.#numbers.size);
    return this.#hoisted.nameOf(String(this.#numbers.get(type)), define, describeCodec(type));
  }

  listText(types: readonly Type[]): string {
    return arrayText(types.map((type) => this.codecOf(type)));
  }

  codecOf(type: Type): string {
    switch (type.kind) {
      case 'builtin':
        return `$.wire.${getCppBuiltin(type.name).codec}`;
      case 'flags':
        return `$.wire.${type.wide ? 'uint64' : 'uint32'}`;
      case 'enum':
        if (type.textual) return this.#hoist(type, `$.wire.textEnum(${this.#scope.value(type)})`);
        return `$.wire.${isWideEnum(type) ? 'wideEnum' : 'int32'}`;
      case 'alias':
        return this.codecOf(nonNullable(type.type));
      case 'list':
        if (type.of.kind !== 'nullable' && this.codecOf(type.of) === '$.wire.uint8') return '$.wire.byteList';
        return this.#hoist(type, `$.wire.list(${this.codecOf(type.of)})`);
      case 'record':
      case 'nullable':
        return this.#hoist(type, `$.wire.${type.kind === 'record' ? 'record' : 'optional'}(${this.codecOf(type.of)})`);
      case 'union': {
        const types = arrayText(type.options.map((option) => limitedTypeText(this.#scope, { type: option })));
        return this.#hoist(type, callText('$.wire.union', [this.listText(type.options), `() => ${types}`]));
      }
      case 'struct':
        return this.#hoistLazily(type, () => this.#structText(type));
      case 'callback':
        return this.#hoistLazily(type, () => {
          const params = `params: ${this.listText(type.params.map((each) => each.type))}`;
          const { name, returns } = type;
          const result = returns && [
            toStringLiteral(name),
            limitedTypeText(this.#scope, { type: returns }),
            this.codecOf(returns),
          ];
          return `$.wire.callback(() => (${objectText(result ? [params, `result: ${callText('$.wire.returned', result)}`] : [params])}))`;
        });
      case 'class':
        return '$.wire.object';
      case 'const':
      case 'external':
        throw new Error(`${formatType(type)} has no codec`);
    }
  }

  #structText(struct: Struct): string {
    const fieldCodecOf = (field: Slot): string =>
      this.codecOf(isIndirect(field, struct) ? { kind: 'nullable', of: nonNullable(field.type) } : field.type);
    const sent = struct.fields.filter(({ type }) => type.kind !== 'const');
    const puts = sent.map((field) => `${fieldCodecOf(field)}.put(${MESSAGE}, value.${field.key})`);
    const takes = struct.fields.map(
      (field) =>
        `${toPropertyKey(field.key)}: ${field.type.kind === 'const' ? literalText(field.type.value) : `${fieldCodecOf(field)}.take(${MESSAGE})`}`,
    );
    const put = sent.length > 0 ? `(${MESSAGE}, value) => ${objectText(puts, ';')}` : '() => undefined';
    return callText('$.wire.struct', [put, `(${sent.length > 0 ? MESSAGE : ''}) => (${objectText(takes)})`]);
  }

  views(): BindingView['codecs'] {
    return this.#hoisted.views((name, define) => ({ name, definition: define() }));
  }
}

function nativeClassView(scope: ModuleScope, codecs: Codecs, definition: Class): NativeClassView {
  const { name, base, fields, actions } = definition;
  const nativeHandlerView = (call: Call): NativeClassView['handlers'][number] => {
    const support = actions.find(({ action }) => action === call);
    const results = call.results.map(({ type }) => `${codecs.codecOf(type)}.take(${MESSAGE})`);
    return {
      ...handlerView(scope, call, support ? describeSupport(support) : call, 'forwarded'),
      entry: entryOf(definition, call),
      isAsync: call.async,
      puts: [...scope.parameterNames(call.params)].map(
        ([{ type }, each]) => `${codecs.codecOf(type)}.put(${MESSAGE}, ${each});`,
      ),
      outcome: results.length > 0 ? arrayText([call.async ? '0' : '$$code', ...results]) : '',
    };
  };
  const accessors = fields
    .filter(({ virtual }) => virtual)
    .flatMap(({ key, type, access }) => [
      ...(access === 'write' ? [] : [`get _${key}(): ${typeText(scope, type, 'stored')}`]),
      ...(access === 'read' ? [] : [`set _${key}(value: ${typeText(scope, type, 'stored')})`]),
    ]);
  const handlers = listHandledCalls(definition).map(nativeHandlerView);
  return {
    name,
    baseType: base ? scope.type(base, 'Object') : scope.runtime('ActionObject'),
    objectType: scope.type(definition, 'Object'),
    mixin: scope.value({ ...definition, name: `${name}Mixin` }),
    handlersType: handlers.length + fields.length > 0 ? scope.type(definition, 'Handlers') : '',
    accessors,
    fields: arrayText(
      fields.map(({ key, type, virtual }) => `['_${key}', ${codecs.codecOf(type)}${virtual ? ', true' : ''}]`),
    ),
    handlers,
  };
}

export function bindingView(
  context: EmitContext,
  natives: readonly Class[],
  requests: readonly Request[],
  about: Pick<BindingView, 'fingerprint' | 'command'>,
): BindingView {
  const scope = new ModuleScope(context, NATIVE_BINDING);
  const codecs = new Codecs(scope);
  const classes = natives.map((definition) => nativeClassView(scope, codecs, definition));
  const rows = requests.map(({ kind, className, member, params, results }) =>
    arrayText([...[kind, className, member].map(toStringLiteral), codecs.listText(params), codecs.listText(results)]),
  );
  return {
    fingerprint: about.fingerprint,
    command: toStringLiteral(about.command),
    requests: rows,
    classes,
    codecs: codecs.views(),
    ...hoistedViews(scope),
    runtimeFrom: toStringLiteral(scope.v1Specifier),
    imports: scope.listImports(),
  };
}
