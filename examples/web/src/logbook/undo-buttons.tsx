import type { Logbook, LogbookChange } from "@dive/logbook";
import { Icon } from "../controls/icon.js";
import { useWindowEvent } from "../controls/use-window-event.js";

interface UndoButtonsProps {
  logbook: Logbook;
  hasHotkeys: boolean;
  /** Gets the ids of the dives that the step touched. */
  onStep: (ids: string[]) => void;
}

/** Text that is not in the logbook yet has the browser's own undo. */
function hasOwnUndo(target: EventTarget | null): boolean {
  const field = "textarea, input[type=text], input[type=search], input[type=datetime-local]";
  return target instanceof HTMLElement && target.matches(field) && target.dataset.draft !== "unchanged";
}

export function UndoButtons({ logbook, hasHotkeys, onStep }: UndoButtonsProps) {
  const { canUndo, canRedo, undoLabel = "Undo", redoLabel = "Redo" } = logbook.getSnapshot();

  function step(changes?: readonly LogbookChange[]) {
    const items = changes?.flatMap((change) => change.items);
    if (items) onStep(items.flatMap(({ before, after }) => (after ?? before)?.id ?? []));
  }

  useWindowEvent("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (!hasHotkeys || hasOwnUndo(event.target)) return;
    event.preventDefault();
    step(key === "y" || event.shiftKey ? logbook.redo() : logbook.undo());
  });

  return (
    <div class="undo">
      <button
        type="button"
        class="quiet"
        title="Ctrl+Z"
        disabled={!canUndo}
        onClick={() => step(logbook.undo())}
      >
        <Icon name="undo" />
        <span>{undoLabel}</span>
      </button>
      <button
        type="button"
        class="quiet"
        title="Ctrl+Shift+Z"
        disabled={!canRedo}
        onClick={() => step(logbook.redo())}
      >
        <Icon name="redo" />
        <span>{redoLabel}</span>
      </button>
    </div>
  );
}
