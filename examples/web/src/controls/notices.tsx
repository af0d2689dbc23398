import { useEffect } from "preact/hooks";
import { counted } from "../wording.js";
import { Icon } from "./icon.js";

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly details?: readonly { readonly message: string }[];
  /** Buttons by label. Each also dismisses the notice. */
  readonly actions?: Readonly<Record<string, () => void>>;
}

export type Notify = (notice: Notice) => void;

const SHOWN_FOR_MS = 6000;

export const needsReading = ({ isError, details, actions }: Notice) =>
  Boolean(isError || details?.length || actions);

export function Warnings({ warnings = [], open }: { warnings: Notice["details"]; open?: boolean }) {
  if (warnings.length === 0) return null;
  return (
    <details class="warnings" open={open}>
      <summary>{counted(warnings.length, "warning")}</summary>
      <ul>
        {warnings.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </details>
  );
}

interface NoticesProps {
  notices: readonly Notice[];
  onDismiss: (notice: Notice) => void;
}

export function Notices({ notices, onDismiss }: NoticesProps) {
  const passing = notices.find((notice) => !needsReading(notice));
  useEffect(() => {
    const timer = passing && setTimeout(() => onDismiss(passing), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [passing, onDismiss]);
  return (
    <div class="notices" role="status" aria-label="Messages">
      {notices.map((notice) => (
        <div key={notice} class={notice.isError ? "notice error" : "notice"}>
          <div>
            <p>{notice.text}</p>
            <Warnings warnings={notice.details} />
            {Object.entries(notice.actions ?? {}).map(([label, act]) => (
              <button
                key={label}
                type="button"
                class="answer"
                onClick={() => {
                  onDismiss(notice);
                  act();
                }}
              >
                {label}
              </button>
            ))}
          </div>
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => onDismiss(notice)}>
            <Icon name="close" />
          </button>
        </div>
      ))}
    </div>
  );
}
