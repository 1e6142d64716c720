import { Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { z } from 'zod';
import { IconButton } from '../../widgets/icon-button';
import { FieldNote } from './fields';
import { saveSetting } from './use-setting';

/** What a form is given: the item as typed so far, and the props for each of its text controls. */
export interface Editing<Item> {
  item: Item;
  change: (item: Item) => void;
  errorAt: (...path: (string | number)[]) => string | undefined;
  field: <Key extends keyof Item & string>(
    key: Key,
  ) => { value: Item[Key]; onChange: (value: Item[Key]) => void; error?: string };
}

export interface Adding {
  /** The form for a new item is open. */
  isAdding: boolean;
  /** That form was saved or cancelled. */
  onEnd: () => void;
}

interface ListEditorProps<Item> extends Adding {
  setting: 'webhooks' | 'requestTools' | 'mcpServers';
  /** The kind of tool, as a heading, and a sentence on it for the form. */
  kind: string;
  about: string;
  /** What one item is called. */
  noun: string;
  items: Item[];
  schema: z.ZodType<Item>;
  blank: (id: string) => Item;
  nameOf: (item: Item) => string;
  /** Applied before it is checked. */
  tidy?: (item: Item) => Item;
  form: (editing: Editing<Item>) => ReactNode;
  details: (item: Item) => ReactNode;
}

/** Adds, edits and deletes the items of one list in the settings. */
export function ListEditor<Item extends { id: string }>(props: ListEditorProps<Item>): ReactNode {
  const { setting, kind, noun, items, blank, nameOf, details, isAdding, onEnd } = props;
  const [editing, setEditing] = useState<string>();
  const [error, setError] = useState<string>();
  const replace = (item: Item): Item[] =>
    items.map((other) => (other.id === item.id ? item : other));
  const remove = (item: Item): void => {
    void saveSetting(
      setting,
      items.filter((other) => other !== item),
    ).then(setError);
  };

  return (
    <>
      {items.map((item) =>
        item.id === editing ? (
          <ItemForm
            key={item.id}
            {...props}
            initial={() => item}
            save={(changed) => saveSetting(setting, replace(changed))}
            onEnd={() => setEditing(undefined)}
          />
        ) : (
          <section key={item.id} className="item" aria-label={nameOf(item)} data-findable="">
            <header>
              <h3>
                {nameOf(item)} <span className="badge">{kind}</span>
              </h3>
              <IconButton
                icon={Pencil}
                label="Edit"
                disabled={editing !== undefined}
                onClick={() => setEditing(item.id)}
              />
              <DeleteButton noun={noun} onDelete={() => remove(item)} />
            </header>
            {details(item)}
          </section>
        ),
      )}
      {isAdding && (
        <ItemForm
          {...props}
          initial={() => blank(crypto.randomUUID())}
          save={(added) => saveSetting(setting, [...items, added])}
          onEnd={onEnd}
        />
      )}
      <FieldNote error={error} />
    </>
  );
}

/** Asks before it deletes. */
export function DeleteButton({
  noun,
  onDelete,
}: {
  noun: string;
  onDelete: () => void;
}): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  if (!isAsking)
    return <IconButton icon={Trash2} label="Delete" onClick={() => setIsAsking(true)} />;
  return (
    <>
      <button className="error" onClick={onDelete}>
        Delete {noun}
      </button>
      <button autoFocus onClick={() => setIsAsking(false)}>
        Keep
      </button>
    </>
  );
}

interface ItemFormProps<Item> extends Pick<
  ListEditorProps<Item>,
  'schema' | 'form' | 'tidy' | 'kind' | 'about' | 'onEnd'
> {
  initial: () => Item;
  save: (item: Item) => Promise<string | undefined>;
}

function ItemForm<Item>(props: ItemFormProps<Item>): ReactNode {
  const { schema, form, tidy, kind, about, initial, save, onEnd } = props;
  const [item, change] = useState(initial);
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const [error, setError] = useState<string>();
  const parsed = schema.safeParse(tidy ? tidy(item) : item);
  const errorAt: Editing<Item>['errorAt'] = (...wanted) =>
    wasSubmitted
      ? parsed.error?.issues.find(({ path }) => wanted.every((step, index) => path[index] === step))
          ?.message
      : undefined;
  const field: Editing<Item>['field'] = (key) => ({
    value: item[key],
    onChange: (value) => change({ ...item, [key]: value }),
    error: errorAt(key),
  });

  return (
    <form
      className="item"
      aria-label={kind}
      onSubmit={(event) => {
        event.preventDefault();
        setWasSubmitted(true);
        if (parsed.success)
          void save(parsed.data).then((reason) => (reason ? setError(reason) : onEnd()));
      }}
    >
      <h3>{kind}</h3>
      <p className="intro">{about}</p>
      {form({ item, change, errorAt, field })}
      <FieldNote error={error} />
      <div className="row">
        <button className="primary">Save</button>
        <button type="button" onClick={onEnd}>
          Cancel
        </button>
      </div>
    </form>
  );
}
