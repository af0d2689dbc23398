export interface Selection {
  readonly ids: ReadonlySet<string>;
  /** The row that the keys act on. */
  readonly cursor?: string;
  /** Where a range starts. */
  readonly anchor?: string;
}

/** What a click or key does to the row that it lands on. */
export type Gesture = "only" | "toggle" | "range" | "move";

export function selectionOf(ids: readonly string[]): Selection {
  return { ids: new Set(ids), cursor: ids[0], anchor: ids[0] };
}

export function select(selection: Selection, order: readonly string[], id: string, how: Gesture): Selection {
  if (how === "move") return { ...selection, cursor: id };
  if (how === "toggle") {
    const ids = new Set(selection.ids);
    if (!ids.delete(id)) ids.add(id);
    return { ids, cursor: id, anchor: id };
  }
  const from = order.indexOf(selection.anchor ?? id);
  if (how === "only" || from < 0) return selectionOf([id]);
  const to = order.indexOf(id);
  const ids = new Set(order.slice(Math.min(from, to), Math.max(from, to) + 1));
  return { ids, cursor: id, anchor: order[from] };
}
