import { type UndoAction, UndoBuffer, type UndoCommands, type UndoOptions } from "./index.js";

export interface Note {
  readonly id: string;
  readonly text: string;
}
export type Notes = Readonly<Record<string, string>>;
export type NoteAction = UndoAction<"write", Note> | UndoAction<"delete", Note>;

function apply(notes: Notes, { items }: NoteAction, from: "before" | "after", to: "before" | "after"): Notes {
  const next = new Map(Object.entries(notes));
  for (const { [from]: old, [to]: note } of items) {
    if (old) next.delete(old.id);
    if (note) next.set(note.id, note.text);
  }
  return Object.fromEntries(next);
}

const redo = (notes: Notes, action: NoteAction) => apply(notes, action, "before", "after");
const undo = (notes: Notes, action: NoteAction) => apply(notes, action, "after", "before");

export const commands: UndoCommands<Notes, NoteAction> = {
  delete: { redo, undo },
  write: {
    redo,
    undo,
    merge: ({ items: [earlier] }, { type, items: [later] }) =>
      earlier?.after?.id === later?.after?.id
        ? { type, items: [{ before: earlier?.before, after: later?.after }] }
        : undefined,
  },
};

export function notesBuffer(options?: UndoOptions<NoteAction>, notes: Notes = {}) {
  return new UndoBuffer(notes, commands, options);
}

export function write(buffer: UndoBuffer<Notes, NoteAction>, id: string, text: string): void {
  const old = buffer.state[id];
  const before = old === undefined ? undefined : { id, text: old };
  buffer.execute({ type: "write", items: [{ before, after: { id, text } }] });
}

export function deleteAll(buffer: UndoBuffer<Notes, NoteAction>): void {
  const items = Object.entries(buffer.state).map(([id, text]) => ({ before: { id, text } }));
  buffer.execute({ type: "delete", items });
}
