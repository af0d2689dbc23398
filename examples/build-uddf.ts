// Builds a valid UDDF file from figures in any units.
import { Depth, Duration, Pressure, Temperature } from "@dive/core";
import { UddfBuilder, validateUddf } from "@dive/uddf";
import { writeUddfFile } from "@dive/uddf/node";

const at = (minutes: number, feet: number) => ({
  time: Duration.fromMinutes(minutes),
  depth: Depth.fromFeet(feet),
});

const document = new UddfBuilder()
  .generator({ name: "My dive app", version: "1.0" })
  .addSite("molasses", { name: "Molasses Reef", latitude: 25.01, longitude: -80.374 })
  .addNitrox("ean32", 32)
  .addDive({
    number: 1,
    start: "2026-05-03T09:30:00",
    site: "molasses",
    duration: Duration.fromMinutes(45),
    maxDepth: Depth.fromFeet(60),
    minTemperature: Temperature.fromFahrenheit(77),
    tanks: [
      // A plain number is metric: 11.1 litres.
      {
        gas: "ean32",
        volume: 11.1,
        startPressure: Pressure.fromPsi(3000),
        endPressure: Pressure.fromPsi(900),
      },
    ],
    samples: [{ ...at(0, 0), gas: "ean32" }, at(2, 60), at(38, 40), at(41, 15), at(44, 15), at(45, 0)],
  })
  .build();

console.log(`Valid: ${validateUddf(document, { strict: true }).valid}`);
await writeUddfFile("key-largo.uddf", document);
console.log("Wrote key-largo.uddf");
