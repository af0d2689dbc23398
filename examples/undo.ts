// Edits a logbook, then undoes and redoes. For a state of your own, use UndoBuffer of @dive/undo.
import { fileURLToPath } from "node:url";
import { Logbook } from "@dive/logbook";
import { readUddfFile } from "@dive/uddf/node";

const document = await readUddfFile(fileURLToPath(new URL("data/red-sea.uddf", import.meta.url)));
const logbook = new Logbook(document);
const allIds = () => logbook.dives.map(({ id }) => id);

// A view draws itself like this. In React: useSyncExternalStore(logbook.subscribe, logbook.getSnapshot).
function show() {
  const { state, undoLabel, redoLabel, isModified } = logbook.getSnapshot();
  const numbers = state.dives.map(({ number }) => number).join(", ");
  console.log(
    `Dives ${numbers}${isModified ? " (unsaved)" : ""}  [${undoLabel ?? "-"}] [${redoLabel ?? "-"}]`,
  );
}
logbook.subscribe(show);
show();

logbook.renumberDives(allIds(), 101);
logbook.deleteDives(allIds().slice(1));
logbook.undo();
logbook.undo();
logbook.redo();
