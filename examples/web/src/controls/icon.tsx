const PATHS = {
  back: "M15 5l-7 7 7 7",
  check: "M5 12.5l5 5 9-10",
  close: "M6 6l12 12M18 6L6 18",
  computer: "M12 6a6 6 0 100 12 6 6 0 000-12zM9 6.5L9.5 2h5l.5 4.5M9 17.5l.5 4.5h5l.5-4.5M12 9.5V12l1.5 1.5",
  delete: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  number: "M10 4L8 20M16 4l-2 16M5 9h15M4 15h15",
  open: "M3 19V5h6l2 3h10v11z",
  plus: "M12 5v14M5 12h14",
  print: "M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z",
  redo: "M15 4l5 5-5 5M20 9H9.5a5.5 5.5 0 000 11H13",
  save: "M12 3v12M7 10l5 5 5-5M4 20h16",
  undo: "M9 4L4 9l5 5M4 9h10.5a5.5 5.5 0 010 11H11",
  video: "M3 6h12v12H3zM15 11l6-4v10l-6-4",
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
