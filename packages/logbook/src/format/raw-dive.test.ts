import { findModel, openDevice } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import { describe, expect, test } from "vitest";
import { readLogbook } from "../index.js";

async function download(name) {
  const model = findModel(name);
  const device = await openDevice(
    model,
    await createEmulator(model, { transport: model.transports[0], dives: 1 }),
  );
  const results = [];
  for await (const result of device.download()) results.push(result);
  await device.close();
  return results[0];
}

describe.each([
  ["garmin-fit", "Garmin Descent Mk2/Mk2i", 24],
  ["garmin-fit", "Garmin Descent Mk1", 0],
  ["divesoft-dlf", "Divesoft Liberty", 0],
])("a %s file of a %s", (format, name, skipped) => {
  test("has the profile of its download, and keeps its bytes", async () => {
    const { raw, dive } = await download(name);
    const file = raw.data.slice(skipped);
    expect(await readLogbook(file)).toMatchObject({
      format,
      dives: [{ start: dive.start, samples: dive.samples, computer: { raw: file } }],
    });
  });

  test("that is cut short is refused by its name", async () => {
    const file = (await download(name)).raw.data.slice(skipped, skipped + 20);
    await expect(readLogbook(file, { fileName: "cut", format })).rejects.toMatchObject({
      code: "format",
      message: expect.stringMatching(/^cut: /),
    });
  });
});
