import fc from "fast-check";
import { expect, test } from "vitest";
import { deleteAll, notesBuffer, write } from "./notes.testing.js";

/** The obvious undo: a list of whole states. */
class Snapshots {
  states = [{}];
  position = 0;
  saved = this.states[0];
  typingIn;

  constructor(capacity) {
    this.capacity = capacity;
  }

  get state() {
    return this.states[this.position];
  }

  push(state, typingIn?) {
    const merges = typingIn !== undefined && typingIn === this.typingIn;
    this.states = [...this.states.slice(0, this.position + (merges ? 0 : 1)), state].slice(
      -this.capacity - 1,
    );
    this.position = this.states.length - 1;
    this.typingIn = typingIn;
  }

  move(steps) {
    if (this.states[this.position + steps] === undefined) return;
    this.position += steps;
    this.typingIn = undefined;
  }
}

function command(name, act) {
  return {
    check: () => true,
    toString: () => name,
    run(model, real) {
      act(model, real);
      const expected = {
        canUndo: model.position > 0,
        canRedo: model.position < model.states.length - 1,
        isModified: model.state !== model.saved,
      };
      expect(real.buffer).toMatchObject(expected);
      expect(real.shown).toMatchObject(expected);
      expect(real.shown.state).toEqual(model.state);
    },
  };
}

function open(real, options, state?) {
  real.buffer = notesBuffer({ ...options, now: () => real.time }, state);
  real.shown = real.buffer.getSnapshot();
  real.buffer.subscribe(() => {
    real.shown = real.buffer.getSnapshot();
  });
  return real;
}

const note = fc.tuple(fc.constantFrom("a", "b", "c"), fc.string({ maxLength: 2 }));
const writing = note.map(([id, text]) =>
  command(`write ${id}`, (model, { buffer }) => {
    write(buffer, id, text);
    model.push({ ...model.state, [id]: text }, id);
  }),
);
const transaction = fc.tuple(fc.array(note, { maxLength: 3 }), fc.boolean()).map(([notes, fails]) =>
  command(`transaction of ${notes.length}, fails: ${fails}`, (model, { buffer }) => {
    const run = () =>
      buffer.transaction(() => {
        for (const [id, text] of notes) write(buffer, id, text);
        if (fails) throw new Error("broken");
      });
    if (fails) return expect(run).toThrow("broken");
    run();
    if (notes.length > 0) model.push({ ...model.state, ...Object.fromEntries(notes) });
  }),
);
const plain = Object.entries({
  undo: (model, { buffer }) => [buffer.undo(), model.move(-1)],
  redo: (model, { buffer }) => [buffer.redo(), model.move(1)],
  deleteAll(model, { buffer }) {
    deleteAll(buffer);
    if (Object.keys(model.state).length > 0) model.push({});
  },
  save(model, { buffer }) {
    buffer.markSaved();
    model.saved = model.state;
  },
  pause(model, real) {
    real.time += 1001;
    model.typingIn = undefined;
  },
  blur(model, { buffer }) {
    buffer.endStep();
    model.typingIn = undefined;
  },
  clear(model, { buffer }) {
    buffer.clearHistory();
    Object.assign(model, { states: [model.state], position: 0, typingIn: undefined });
  },
  reload(model, real) {
    const history = JSON.parse(JSON.stringify(real.buffer.exportHistory()));
    open(real, { capacity: model.capacity, history }, real.buffer.state);
    model.typingIn = undefined;
  },
}).map(([name, act]) => fc.constant(command(name, act)));

test("the buffer behaves like a list of snapshots, however often the ring wraps", () => {
  const [undo, redo] = plain;
  const commands = fc.commands([writing, writing, writing, transaction, undo, undo, redo, ...plain], {
    maxCommands: 120,
    size: "max",
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), commands, (capacity, sequence) => {
      fc.modelRun(
        () => ({ model: new Snapshots(capacity), real: open({ time: 0 }, { capacity }) }),
        sequence,
      );
    }),
    { numRuns: 200 },
  );
});
