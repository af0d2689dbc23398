import { UndoBuffer } from "@dive/undo";
import { cpuTime, report } from "../../../scripts/bench/measure.mjs";

const commands = { count: { redo: (sum) => sum + 1, undo: (sum) => sum - 1 } };
const action = { type: "count", items: [{ before: 0, after: 1 }] };

function cycleTime(capacity) {
  const buffer = new UndoBuffer(0, commands, { capacity });
  for (let step = 0; step < capacity; step++) buffer.execute(action);
  return cpuTime(() => {
    buffer.execute(action);
    buffer.undo();
    buffer.redo();
  });
}

const baseline = cycleTime(10);
for (const capacity of [1000, 100_000, 1_000_000]) {
  const ratio = cycleTime(capacity) / baseline;
  report(
    `record, undo and redo in a full ring of ${capacity}`,
    `${ratio.toFixed(2)}×`,
    "the time at capacity 10",
  );
}
