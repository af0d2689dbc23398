import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice, DiscoveryFilter } from "../discovery/discovery.js";
import { cleanName } from "../discovery/matching.js";
import { openFolder } from "./folder.js";

const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);

async function childrenOf(folders: readonly string[]): Promise<string[]> {
  const children = folders.map(async (folder) => (await namesIn(folder)).map((name) => join(folder, name)));
  return (await Promise.all(children)).flat();
}

async function mountPointsAmong(paths: readonly string[]): Promise<string[]> {
  const deviceOf = async (path: string) => (await stat(path).catch(() => undefined))?.dev;
  const rootDevice = await deviceOf("/");
  const mounted = paths.map(async (path) => {
    const device = await deviceOf(path);
    return [undefined, rootDevice, await deviceOf(dirname(path))].includes(device) ? [] : [path];
  });
  return (await Promise.all(mounted)).flat();
}

/** Where each system puts removable volumes. */
export async function mountedVolumes(): Promise<string[]> {
  if (process.platform === "win32") return [..."DEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter}:\\`);
  if (process.platform === "darwin") return mountPointsAmong(await childrenOf(["/Volumes"]));
  const direct = await childrenOf(["/media", "/run/media", "/mnt"]);
  const { XDG_RUNTIME_DIR } = process.env;
  // GNOME shows each storage of an MTP device as a folder.
  const remote = XDG_RUNTIME_DIR ? await childrenOf([join(XDG_RUNTIME_DIR, "gvfs")]) : [];
  const mtp = await childrenOf(remote.filter((path) => basename(path).startsWith("mtp:")));
  return [...(await mountPointsAmong([...direct, ...(await childrenOf(direct))])), ...mtp];
}

export async function listVolumes(
  roots: readonly string[],
  { folders }: DiscoveryFilter,
): Promise<DiscoveredDevice[]> {
  const wanted = folders?.map((name) => name.toLowerCase());
  const volumes = roots.map(async (root) => {
    if (!(await namesIn(root)).some((name) => wanted?.includes(name.toLowerCase()) ?? true)) return [];
    return omitAbsent<DiscoveredDevice>({
      transport: "usbstorage",
      address: root,
      name: cleanName(basename(root)),
      open: (options) => openFolder(root, options),
    });
  });
  return (await Promise.all(volumes)).flat();
}
