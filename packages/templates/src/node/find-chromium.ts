import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const PROGRAMS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
];
const MAC_APPLICATIONS = ["Chromium", "Google Chrome", "Microsoft Edge"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where installers put a browser without adding it to PATH. */
function usualPlaces(): string[] {
  if (process.platform === "darwin") {
    return MAC_APPLICATIONS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  const { PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const roots = [PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((root) => root ?? []);
  return WINDOWS_PROGRAMS.flatMap((program) => roots.map((root) => join(root, program)));
}

/** The browser that makes PDFs: the variable `DIVE_CHROMIUM`, else Chromium, Chrome or Edge on PATH or in its usual place. */
export function findChromium(): string | undefined {
  if (process.env.DIVE_CHROMIUM) return process.env.DIVE_CHROMIUM;
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  const onPath = PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program + suffix)));
  return [...onPath, ...usualPlaces()].find(isProgram);
}
