import { useId, useState } from "preact/hooks";
import { attempt } from "../controls/attempt.js";
import { Labelled, Problem } from "../controls/fields.js";

export interface DraftFieldProps {
  label: string;
  fullLabel?: string;
  unit?: string;
  kind?: "text" | "decimal" | "time" | "lines";
  placeholder?: string;
  value: string;
  /** Throws if the text is no good, which then stays in the field with the reason. */
  onCommit: (text: string) => void;
}

/** A field whose text becomes one edit on Enter or on leaving it. Escape takes the text back. */
export function DraftField({ label, fullLabel, unit, kind, placeholder, value, onCommit }: DraftFieldProps) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; problem?: string }>();

  function commit({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }) {
    const text = currentTarget.value;
    // A date that is half typed reads as empty, which must not clear the dive's.
    if (currentTarget.validity.badInput) return setDraft({ text, problem: "The date is incomplete" });
    if (draft === undefined || text === value) return setDraft(undefined);
    const { error } = attempt(() => onCommit(text));
    return setDraft(error === undefined ? undefined : { text, problem: error });
  }

  const shared = {
    id,
    placeholder,
    value: draft?.text ?? value,
    "aria-label": fullLabel,
    "aria-invalid": draft?.problem !== undefined,
    "data-draft": draft ? "changed" : "unchanged",
    onBlur: commit,
    onInput: ({ currentTarget }: Parameters<typeof commit>[0]) => setDraft({ text: currentTarget.value }),
    onKeyDown(event: Parameters<typeof commit>[0] & { key: string }) {
      if (event.key === "Escape") setDraft(undefined);
      if (event.key === "Enter" && kind !== "lines") commit(event);
    },
  };
  return (
    <Labelled {...{ id, label, unit }}>
      {kind === "lines" ? (
        <textarea {...shared} rows={4} />
      ) : kind === "time" ? (
        <input {...shared} type="datetime-local" step={1} />
      ) : (
        <input {...shared} type="text" autocomplete="off" inputMode={kind} />
      )}
      <Problem text={draft?.problem} />
    </Labelled>
  );
}
