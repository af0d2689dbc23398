import { DiveError } from "@dive/core";
import { toHex } from "@dive/core/text";
import { createMemoryPair } from "@dive/iostream";
import { expect, test } from "vitest";
import { simulateDive } from "../../emulator/index.js";
import { likelyModels } from "../../models/likely-models.js";
import { downloadFrom } from "../../testing/download.testing.js";
import { findModel, models, openDevice } from "../../vendors/garmin.js";
import { encodeDive } from "./emulation/encode-dive.js";
import { enumeration, writeFit } from "./emulation/fit-writer.js";
import { volumeOf } from "./emulation/volume.js";
import { namePrefix } from "./file-names.js";

const mk1 = findModel("Descent Mk1");
const dive = (index, productId = 3258) =>
  encodeDive(simulateDive(index, { interval: 60, modes: ["oc"] }), productId);
const run = writeFit([[12, enumeration(0, 1), enumeration(1, 0)]]);

async function download(files, options = {}, readFile) {
  const volume = volumeOf(new Map(Object.entries(files)));
  const reads = [];
  const storage = {
    list: volume.list,
    readFile(path) {
      reads.push(path);
      return readFile?.(path) ?? volume.readFile(path);
    },
  };
  const device = await openDevice(mk1, createMemoryPair({ transport: "usbstorage", storage }).host);
  const results = [];
  for await (const result of device.download(options)) results.push(result);
  return {
    results,
    numbers: results.map((result) => result.dive?.number ?? result.error.code),
    reads,
    info: device.info,
  };
}

test.each(["Garmin/Activity/a.fit", "GARMIN/ACTIVITY/A.FIT", "garmin/activity/a.Fit"])(
  "%s is found in any letter case",
  async (path) => {
    expect((await download({ [path]: dive(0) })).numbers).toEqual([1]);
  },
);

test.each(["Primary/GARMIN/Activity/a.fit", "Activity/a.fit", "a.fit"])(
  "an MTP mount or a copied folder is read: %s",
  async (path) => {
    expect((await download({ [path]: dive(0) })).numbers).toEqual([1]);
  },
);

test("a volume that is no Garmin's is an error, not an empty logbook", async () => {
  await expect(download({ "DCIM/1.jpg": run, "Garmin/Device.fit": run })).rejects.toMatchObject({
    code: "not-found",
  });
});

test("dives come newest first, with long and short names mixed", async () => {
  const files = {
    "2022-04-23-13-03-01.fit": dive(1),
    "C4ND0302.FIT": dive(2),
    "2018-08-20-10-23-30.fit": dive(0),
    "2022-04-23-13-03-03.fit": dive(3),
    "CA100000.FIT": dive(4),
  };
  const { numbers, results } = await download(files);
  expect(numbers).toEqual([5, 4, 3, 2, 1]);
  expect(results[2].raw.fingerprint).toBe("43344e44303330322e464954".padEnd(48, "0"));
});

test("other sports, other files and subfolders are skipped", async () => {
  const other = Uint8Array.of(0, 5, 22, 7);
  const files = {
    "3.fit": run,
    "2.fit": dive(0),
    "._2.fit": other,
    "notes.txt": other,
    "old/1.fit": dive(1),
  };
  expect((await download(files)).numbers).toEqual([1]);
});

test("a damaged file is reported with its bytes and costs no other dive", async () => {
  const damaged = dive(1).subarray(0, 500);
  const { numbers, results, info } = await download({
    "3.fit": damaged,
    "2.fit": dive(0),
    "1.fit": new Uint8Array(),
  });
  expect(numbers).toEqual(["format", 1, "format"]);
  expect(results[0].raw.data.subarray(24)).toEqual(damaged);
  expect(results[0].error.message).toMatch(/cut short/);
  expect(info.serial).toBe("3389991357");
});

test("a file that cannot be read costs no other dive", async () => {
  const denied = (path) =>
    path === "2.fit" ? Promise.reject(new DiveError("permission", "denied")) : undefined;
  const { numbers } = await download({ "2.fit": dive(1), "1.fit": dive(0) }, {}, denied);
  expect(numbers).toEqual(["permission", 1]);
});

test("a file garbled on its way is read again", async () => {
  const { dives, errors } = await downloadFrom(mk1, { dives: 3, faults: [{ kind: "corrupt", at: 1 }] });
  expect([dives.length, errors]).toEqual([3, []]);
});

test("with nothing new only the newest file is read, which tells the device", async () => {
  const known = new Set(["1.fit", "2.fit"].map((name) => toHex(namePrefix(name))));
  const { reads, info, results } = await download({ "1.fit": dive(0), "2.fit": dive(1) }, { known });
  expect([reads, results]).toEqual([["2.fit"], []]);
  expect(info).toMatchObject({
    serial: "3389991357",
    firmware: "28.00",
    model: { product: "Descent Mk2/Mk2i" },
  });
});

test("a later Descent is found by name and USB id, downloads, and is named in its dives", async () => {
  expect(findModel("garmin descent mk3i").model).toBe(3258);
  expect(likelyModels(models, { vendorId: 0x091e, productId: 0x507f })).toEqual([findModel("Descent Mk2")]);
  const { results } = await download({ "1.fit": dive(0, 4223) });
  expect(results[0].dive.computer).toMatchObject({ vendor: "Garmin", product: "Descent Mk3i" });
});

test("the emulator stores plain FIT files under their start times", async () => {
  const { raws } = await downloadFrom(mk1, { dives: [dive(0), dive(0)] });
  const names = raws.map(({ data }) => new TextDecoder().decode(data.subarray(0, 23)));
  expect(names).toEqual(["2025-05-03-09-12-00.fit", "2025-05-03-09-11-59.fit"]);
});
