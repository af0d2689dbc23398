import { Depth, type Dive, summarizeDive, type UnitSystem } from "@dive/core";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Icon } from "../controls/icon.js";
import { diveTitle, minutesText, startText } from "../wording.js";
import { type Gesture, type Selection, select } from "./selection.js";

/** In pixels. With one height for all, the rows in view follow from the scroll position alone. */
const ROW_HEIGHT = 60;
const SPARE_ROWS = 6;

interface DiveListProps {
  dives: readonly Dive[];
  selection: Selection;
  units: UnitSystem;
  onSelect: (selection: Selection) => void;
  onOpen: () => void;
  onDelete: () => void;
}

function RowContent({ dive, units }: { dive: Dive; units: UnitSystem }) {
  const { maxDepth, duration } = useMemo(() => summarizeDive(dive), [dive]);
  return (
    <>
      <span class="tick">
        <Icon name="check" />
      </span>
      <strong>
        {dive.number !== undefined && <span class="number">#{dive.number} </span>}
        {diveTitle(dive)}
      </strong>
      <strong class="end">{maxDepth !== undefined && Depth.fromMeters(maxDepth).format(units)}</strong>
      <small>{startText(dive.start)}</small>
      <small class="end">{duration !== undefined && minutesText(duration)}</small>
    </>
  );
}

/** Renders only the rows in view. */
export function DiveList({ dives, selection, units, onSelect, onOpen, onDelete }: DiveListProps) {
  const element = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, height: 0 });
  const order = useMemo(() => dives.map(({ id }) => id), [dives]);
  const cursor = selection.cursor === undefined ? -1 : order.indexOf(selection.cursor);

  useLayoutEffect(() => {
    const list = element.current;
    if (!list) return undefined;
    const measure = () => setView({ top: list.scrollTop, height: list.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(list);
    list.addEventListener("scroll", measure, { passive: true });
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const list = element.current;
    if (!list || cursor < 0) return;
    const top = cursor * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  }, [cursor]);

  function land(index: number, gesture: Gesture) {
    const id = order[Math.max(0, Math.min(index, order.length - 1))];
    if (id !== undefined) onSelect(select(selection, order, id, gesture));
  }

  function onKeyDown(event: KeyboardEvent) {
    const isControl = event.ctrlKey || event.metaKey;
    const page = Math.max(1, Math.floor(view.height / ROW_HEIGHT) - 1);
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -order.length,
      End: order.length,
    };
    const step = steps[event.key];
    if (step !== undefined) land(cursor + step, event.shiftKey ? "range" : isControl ? "move" : "only");
    else if (event.key === " ") land(cursor, "toggle");
    else if (event.key === "Enter") onOpen();
    else if (event.key === "Delete" || event.key === "Backspace") onDelete();
    else if (isControl && event.key.toLowerCase() === "a") onSelect({ ...selection, ids: new Set(order) });
    else return;
    event.preventDefault();
  }

  function onClick({ target, shiftKey, ctrlKey, metaKey }: MouseEvent) {
    const row = target instanceof Element && target.closest("[role=option]");
    if (!row) return;
    const isToggle = ctrlKey || metaKey || target.closest(".tick") !== null;
    land(Number(row.getAttribute("aria-posinset")) - 1, shiftKey ? "range" : isToggle ? "toggle" : "only");
    if (!shiftKey && !isToggle) onOpen();
  }

  const first = Math.max(0, Math.floor(view.top / ROW_HEIGHT) - SPARE_ROWS);
  const rows = dives.slice(first, first + Math.ceil(view.height / ROW_HEIGHT) + 2 * SPARE_ROWS);
  const isCursorRendered = cursor >= first && cursor < first + rows.length;
  return (
    <div
      ref={element}
      class="dive-list"
      role="listbox"
      tabIndex={0}
      aria-label="Dives"
      aria-multiselectable="true"
      aria-activedescendant={isCursorRendered ? `dive-row-${cursor}` : undefined}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ height: `${dives.length * ROW_HEIGHT}px` }}>
        {rows.map((dive, offset) => (
          // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active row
          <div
            key={dive.id}
            id={`dive-row-${first + offset}`}
            class={first + offset === cursor ? "row cursor" : "row"}
            style={{ top: `${(first + offset) * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }}
            role="option"
            aria-selected={selection.ids.has(dive.id)}
            aria-posinset={first + offset + 1}
            aria-setsize={dives.length}
          >
            <RowContent dive={dive} units={units} />
          </div>
        ))}
      </div>
    </div>
  );
}
