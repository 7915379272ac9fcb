// A form for any object, drawn from its JSON Schema.
import { callJson, type Json, type JsonSchema, jsonSchema, type ObjectTable, toJson } from 'actiongen/json';
import type { Remote } from 'actiongen/remote';
import { type ChangeEvent, type KeyboardEvent, type ReactNode, useId, useMemo, useState } from 'react';
import { useFields } from './hooks.js';

const objects: ObjectTable = { idOf: ({ uid }) => uid, find: () => null };

/** Turns `fontSize` into `Font size`. */
const toTitle = (key: string): string =>
  key[0]!.toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

interface FieldProps {
  readonly object: Remote;
  readonly name: string;
  readonly schema: JsonSchema;
  readonly value: Json;
}

function Field({ object, name, schema, value }: FieldProps): ReactNode {
  const id = useId();
  /** What has been typed and not yet taken, and why it has been refused. */
  const [draft, setDraft] = useState<{ text: string; reason?: string }>();
  const isNumber = ['number', 'integer'].includes(schema['type']);

  async function commit(given: Json, text = String(given)): Promise<void> {
    const { reason } = await callJson(object, 'SetField', { name, value: given });
    // The place that a reason starts with is this very field.
    setDraft(reason === undefined ? undefined : { text, reason: reason.replace(/^.*?: (?=expected)/, '') });
  }

  function commitDraft(): void {
    if (!draft || draft.reason) return;
    const { text } = draft;
    void commit(isNumber && text.trim() !== '' && !Number.isNaN(Number(text)) ? Number(text) : text, text);
  }

  function pressKey({ key }: KeyboardEvent): void {
    if (key === 'Enter') commitDraft();
    if (key === 'Escape') setDraft(undefined);
  }

  const common = {
    id,
    title: schema['description'],
    'aria-invalid': !!draft?.reason,
    'aria-describedby': `${id}-reason`,
  };
  const typed = {
    value: draft?.text ?? String(value ?? ''),
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) => setDraft({ text: target.value }),
    onBlur: commitDraft,
    onKeyDown: pressKey,
  };
  let control = <input {...common} {...typed} inputMode={isNumber ? 'decimal' : 'text'} />;
  if (schema['x-widget'] === 'color')
    control = <input {...common} type="color" value={String(value)} onChange={({ target }) => commit(target.value)} />;
  if (schema['type'] === 'boolean')
    control = (
      <input {...common} type="checkbox" checked={value === true} onChange={({ target }) => commit(target.checked)} />
    );
  if (schema['enum'])
    control = (
      <select {...common} value={String(value)} onChange={({ target }) => commit(target.value)}>
        {(schema['enum'] as string[]).map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  return (
    <div className="field">
      <label htmlFor={id}>{toTitle(name)}</label>
      {control}
      <span id={`${id}-reason`} className="reason" role="alert">
        {draft?.reason}
      </span>
    </div>
  );
}

const isEditable = (schema: JsonSchema): boolean =>
  !schema['readOnly'] && ['string', 'number', 'integer', 'boolean'].includes(schema['type']);

export function Inspector({ object }: { object: Remote }): ReactNode {
  useFields([object]);
  const schema = useMemo(() => jsonSchema(object), [object]);
  const values = toJson(object, { objects });
  return (
    <section className="inspector" aria-label="Inspector">
      {Object.entries<JsonSchema>(schema['properties']).map(
        ([name, field]) =>
          isEditable(field) && (
            <Field key={`${object.uid} ${name}`} object={object} name={name} schema={field} value={values[name]!} />
          ),
      )}
    </section>
  );
}
