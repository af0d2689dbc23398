import { logbookFormats } from "@dive/logbook";

export function Welcome({ onTry }: { onTry: () => void }) {
  const formats = logbookFormats.filter(({ read }) => read).map(({ name }) => name);
  return (
    <div class="welcome">
      <svg viewBox="0 0 240 90" aria-hidden="true">
        <path d="M4 4C14 50 18 84 40 84S70 66 96 66s30-22 56-24 18-20 36-20h30L236 4z" />
      </svg>
      <h1>Your logbook is empty</h1>
      <p>Drop log files on this page, or download from your dive computer. Nothing leaves this browser.</p>
      <button type="button" class="primary" onClick={onTry}>
        Try an emulated computer
      </button>
      <small>Reads {new Intl.ListFormat("en").format(formats)}.</small>
    </div>
  );
}
