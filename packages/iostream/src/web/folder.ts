import { omitAbsent } from "@dive/core";
import type { DiscoveredDevice } from "../discovery/discovery.js";
import { cleanName } from "../discovery/matching.js";
import type { IoStream, StorageEntry } from "../io-stream.js";
import { openCancellably } from "../transports/open-cancellably.js";
import { createStorageStream } from "../transports/storage.js";
import { attempt, browserApi, choose } from "./browser-api.js";
import { pageAddress } from "./page-address.js";

async function descend(root: FileSystemDirectoryHandle, names: readonly string[]) {
  let folder = root;
  for (const name of names) folder = await folder.getDirectoryHandle(name);
  return folder;
}

async function entriesOf(folder: FileSystemDirectoryHandle): Promise<StorageEntry[]> {
  const entries: StorageEntry[] = [];
  for await (const { name, kind } of folder.values()) entries.push({ name, kind });
  return entries;
}

/** Opens a folder that the page already holds, from a drop or an earlier visit, as a `usbstorage` stream. */
export async function openFolder(root: FileSystemDirectoryHandle): Promise<IoStream> {
  return createStorageStream({
    list: (names) => attempt(`list "${names.join("/")}"`, async () => entriesOf(await descend(root, names))),
    readFile: (names) =>
      attempt(`read "${names.join("/")}"`, async () => {
        const folder = await descend(root, names.slice(0, -1));
        const file = await (await folder.getFileHandle(names.at(-1) ?? "")).getFile();
        return new Uint8Array(await file.arrayBuffer());
      }),
    isPresent: () =>
      entriesOf(root).then(
        () => true,
        () => false,
      ),
  });
}

/** Lets the user choose the volume of a computer that mounts as a disk. Call it from a click. */
export async function requestFolder(): Promise<DiscoveredDevice> {
  const showPicker =
    browserApi<(options: { mode: "read" }) => Promise<FileSystemDirectoryHandle>>("showDirectoryPicker");
  const root = await choose(() => showPicker({ mode: "read" }));
  return omitAbsent<DiscoveredDevice>({
    transport: "usbstorage",
    address: pageAddress("usbstorage", root),
    name: cleanName(root.name),
    open: (options) => openCancellably(() => openFolder(root), options?.signal),
  });
}
