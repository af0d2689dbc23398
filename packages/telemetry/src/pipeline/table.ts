/** A table for a video overlay. */
export interface Telemetry {
  /** The 24 core headers, then those of the output plugins. */
  readonly headers: readonly string[];
  /** One row for each sample, with a cell for each header. They are made when they are first read. */
  readonly rows: readonly (readonly string[])[];
}

/** A column's cells, kept as runs since most repeat the one above. */
export class ColumnCells {
  private readonly texts: string[] = [];
  /** For each text, the first row that has it. */
  private readonly starts: number[] = [];
  private above: string | number | undefined;
  length = 0;

  add(cell: string | number = ""): void {
    if (cell !== this.above) {
      this.texts.push(String(cell));
      this.starts.push(this.length);
      this.above = cell;
    }
    this.length++;
  }

  /** Adds empty cells up to a length. */
  padTo(length: number): void {
    if (this.length >= length) return;
    this.add("");
    this.length = length;
  }

  /** Gives a function that finds the cells of rows, in rising order. */
  reader(): (row: number) => string {
    const { texts, starts } = this;
    let run = 0;
    return (row) => {
      while (run + 1 < starts.length && (starts[run + 1] ?? 0) <= row) run++;
      return texts[run] ?? "";
    };
  }
}

/** For tables whose `rows` nobody has read. */
const unreadRows = /* @__PURE__ */ new WeakMap<Telemetry, () => Iterable<readonly string[]>>();

function* rowsFrom(columns: readonly ColumnCells[], first: number): Generator<string[]> {
  const readers = columns.map((column) => column.reader());
  const count = columns[0]?.length ?? 0;
  for (let row = first; row < count; row++) yield readers.map((cellAt) => cellAt(row));
}

/** The table from row `first` on. Holding all rows of a long dive would keep the garbage collector busy. */
export function tableOf(
  headers: readonly string[],
  columns: readonly ColumnCells[],
  first: number,
): Telemetry {
  let rows: Telemetry["rows"] | undefined;
  const table: Telemetry = {
    headers,
    get rows() {
      unreadRows.delete(table);
      rows ??= [...rowsFrom(columns, first)];
      return rows;
    },
  };
  unreadRows.set(table, () => rowsFrom(columns, first));
  return table;
}

/** The rows one by one, for a writer that need not hold them all. */
export function eachRow(table: Telemetry): Iterable<readonly string[]> {
  return unreadRows.get(table)?.() ?? table.rows;
}
