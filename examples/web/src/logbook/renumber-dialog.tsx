import type { Dive } from "@dive/core";
import type { Logbook } from "@dive/logbook";
import { useState } from "preact/hooks";
import { attempt } from "../controls/attempt.js";
import { Dialog } from "../controls/dialog.js";
import { Input, Problem } from "../controls/fields.js";
import { counted } from "../wording.js";

interface RenumberProps {
  logbook: Logbook;
  dives: readonly Dive[];
  firstNumber: number;
  onClose: () => void;
}

export function RenumberDialog({ logbook, dives, firstNumber, onClose }: RenumberProps) {
  const [first, setFirst] = useState(String(firstNumber));
  const [problem, setProblem] = useState<string>();

  function renumber(event: Event) {
    event.preventDefault();
    if (first === "") return setProblem("Give the oldest dive a number");
    const ids = dives.map(({ id }) => id);
    const { error } = attempt(() => logbook.renumberDives(ids, Number(first)));
    return error === undefined ? onClose() : setProblem(error);
  }

  return (
    <Dialog title={`Renumber ${counted(dives.length, "dive")}`} onClose={onClose}>
      <form class="stack" onSubmit={renumber}>
        <Input label="Number of the oldest" type="number" min={0} value={first} onChange={setFirst} />
        <Problem text={problem} />
        <footer>
          <button type="submit" class="primary">
            Renumber
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
