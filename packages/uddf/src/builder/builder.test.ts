import { Depth, Duration, Pressure, Temperature, Volume } from "@dive/core";
import { expect, test } from "vitest";
import { UddfBuilder, validateUddf } from "../index.js";
import { reopened } from "../testing/files.testing.js";

test.each(["3.2.3", "3.2.1"])("a logbook built from imperial values is valid %s in SI units", (version) => {
  const document = new UddfBuilder({ version })
    .generator({ name: "My app", version: "1.0" })
    .owner({ personal: { firstname: "Robin" } })
    .addSite("reef", { name: "Coral Reef", latitude: 28, longitude: 34 })
    .addAir()
    .addNitrox("ean50", 50)
    .addTrimix("bottom", 18, 45)
    .addDive({
      start: "2026-05-03T15:08:41",
      site: "reef",
      maxDepth: Depth.fromFeet(60),
      duration: Duration.fromMinutes(25),
      tanks: [{ gas: "bottom", volume: Volume.fromLiters(24), startPressure: Pressure.fromBar(200) }],
      samples: [
        {
          time: Duration.fromMinutes(20),
          depth: 21,
          temperature: Temperature.fromFahrenheit(68),
          gas: "ean50",
        },
      ],
    })
    .build();
  expect(validateUddf(document, { strict: true }).errors).toEqual([]);
  expect(document.gasdefinitions.mix.map(({ id }) => id)).toEqual(["air", "ean50", "bottom"]);
  expect(document.divesite.site.map(({ id }) => id)).toEqual(["reef"]);
  expect(reopened(document)[0]).toMatchObject({
    maxDepth: 18.288,
    duration: 1500,
    gases: [
      { o2: 0.18, he: 0.45 },
      { o2: 0.5, he: 0 },
    ],
    tanks: [{ gas: 0, volume: 24, startPressure: 200 }],
    samples: [{ time: 1200, temperature: 20, gas: 1 }],
  });
});

test.each([
  [(builder) => builder.addNitrox("a", 0.32), "in percent"],
  [(builder) => builder.addTrimix("a", 50, 60), "at most 100 %"],
  [(builder) => builder.addAir().addAir(), "already in use"],
  [(builder) => builder.addSite("1 a", {}), "starts with a letter"],
  [(builder) => builder.addDive({ site: "reef" }), 'No site with the id "reef"'],
  [(builder) => builder.addDive({ start: "3 May" }), "Expected a start such as"],
  [(builder) => builder.addDive({ maxDepth: Pressure.fromBar(3) }), "dive.maxDepth must be"],
  [(builder) => builder.addSite("a", { latitude: 151 }).build(), "expected -90 to 90"],
])("a mistake is refused with its cause: %#", (step, message) => {
  expect(() => step(new UddfBuilder())).toThrow(message);
});
