// A downloader that fetches only the dives that the logbook lacks.
import type { Dive } from "@dive/core";
import { findModel, knownFingerprints, openDevice, systemTime } from "@dive/devices";
import { createEmulator } from "@dive/devices/emulator";
import type { IoStream } from "@dive/iostream";
import { fromDives } from "@dive/uddf";
import { writeUddfFile } from "@dive/uddf/node";

const model = findModel("Shearwater Teric");
const logbook: Dive[] = [];

async function downloadNewDives(stream: IoStream) {
  try {
    const device = await openDevice(model, stream, { hostTime: systemTime });
    console.log(`Connected to ${device.info.model.name} ${device.info.serial}`);
    try {
      // For a progress bar and a Cancel button, pass `onProgress` and `signal` too.
      for await (const { dive, error } of device.download({ known: knownFingerprints(logbook, device) })) {
        if (error) {
          console.error(`  Skipped a dive: ${error.message}`);
          continue;
        }
        // Keep each dive as it comes: if the link is lost, the next download fetches just the rest.
        logbook.push(dive);
        console.log(`  Dive ${dive.number} on ${dive.start}: ${dive.maxDepth?.toFixed(1)} m`);
      }
    } finally {
      await device.close();
    }
  } finally {
    await stream.close();
  }
}

// With a real computer the stream is `await openAddress("ble:…")`, from @dive/iostream/node.
await downloadNewDives(createEmulator(model, { transport: "ble", dives: 3 }));
console.log("Two dives later …");
await downloadNewDives(createEmulator(model, { transport: "ble", dives: 5 }));

await writeUddfFile("downloaded.uddf", fromDives(logbook));
console.log(`Wrote ${logbook.length} dives to downloaded.uddf`);
