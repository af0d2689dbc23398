import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { bytes, expectCode } from "../testing/contract.testing.js";
import { openAddress } from "./discover.js";
import { openFolder } from "./folder.js";
import { listVolumes } from "./volumes.js";

let root;
beforeEach(async () => {
  root = await mkdtemp(join(tmpdir(), "dive-volume-"));
  await mkdir(join(root, "GARMIN/Activity"), { recursive: true });
  await writeFile(join(root, "GARMIN/Activity/1.fit"), bytes(1, 2));
  return () => rm(root, { recursive: true, force: true });
});

test("a computer that mounts as a disk is a stream of files, opened by its path", async () => {
  await symlink(join(root, "gone"), join(root, "dead link"));
  const { transport, storage } = await openAddress(root);
  expect([transport, await storage.list("")]).toEqual([
    "usbstorage",
    [{ name: "GARMIN", kind: "directory" }],
  ]);
  expect(await storage.readFile("GARMIN/Activity/1.fit")).toEqual(bytes(1, 2));
  await expectCode(storage.readFile("GARMIN/2.fit"), "not-found");
  await expectCode(storage.list("Music"), "not-found");
});

test("it carries no bytes, has no line, and ends when closed", async () => {
  const stream = await openFolder(root);
  await expectCode(stream.read(1), "unsupported", /"storage"/);
  await expectCode(stream.write(bytes(1)), "unsupported");
  await stream.configure({ baudRate: 9600 });
  await expectCode(stream.storage.list("", { signal: AbortSignal.abort() }), "cancelled");
  await stream.close();
  await expectCode(stream.storage.list(""), "disconnected");
});

test.each(["../Activity/1.fit", "..\\Activity\\1.fit"])(
  "the path %s cannot leave the volume",
  async (path) => {
    const { storage } = await openFolder(join(root, "GARMIN/Activity"));
    await expectCode(storage.readFile(path), "invalid-input");
  },
);

test("an unplugged volume is a lost link, not a computer without dives", async () => {
  const { storage } = await openFolder(root);
  await rm(root, { recursive: true });
  await expectCode(storage.list("GARMIN"), "disconnected");
});

test("a missing folder and a file are refused", async () => {
  await expectCode(openFolder(join(root, "none")), "not-found");
  await expectCode(openFolder(join(root, "GARMIN/Activity/1.fit")), "invalid-input", /not a folder/);
});

test("a volume is known by a folder in its root, in any letter case", async () => {
  const found = await listVolumes([root, join(root, "GARMIN"), join(root, "none")], { folders: ["Garmin"] });
  expect(found).toMatchObject([{ transport: "usbstorage", address: root }]);
  expect(await (await found[0].open()).storage.list("GARMIN")).toHaveLength(1);
});
