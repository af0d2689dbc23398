import type { Dive } from "@dive/core";
import { parseUddf } from "../document/parse.js";
import { writeUddf } from "../document/write.js";
import { toDives } from "../read/to-dives.js";
import type { UddfDocument } from "../schema/elements.js";

interface FileParts {
  readonly generator?: string;
  readonly version?: string;
  /** Sections before the dives. */
  readonly before?: string;
  readonly dives?: string;
  readonly after?: string;
}

export function fileOf({
  generator = "Log",
  version = "3.2.3",
  before = "",
  dives,
  after = "",
}: FileParts): string {
  const profiledata = dives
    ? `<profiledata><repetitiongroup id="group">${dives}</repetitiongroup></profiledata>`
    : "";
  const root = `<uddf xmlns="http://www.streit.cc/uddf/${version.slice(0, 3)}/" version="${version}">`;
  return `${root}<generator><name>${generator}</name></generator>${before}${profiledata}${after}</uddf>`;
}

/** The dives as they are after saving and opening the document. */
export function reopened(document: UddfDocument): Dive[] {
  return toDives(parseUddf(writeUddf(document)));
}

const DEFINITIONS = `
  <diver><owner><equipment><divecomputer id="Perdix 2_1"><model>Perdix 2</model></divecomputer></equipment></owner>
    <buddy id="Kim"><personal><firstname>Kim</firstname></personal></buddy></diver>
  <divesite><site id="Pier : Bay"><name>Pier</name><geography><altitude>3</altitude></geography></site></divesite>
  <gasdefinitions><mix id="CC1:21/00"><name>CC1</name><o2>0.21</o2></mix><mix id="50"><o2>50</o2></mix></gasdefinitions>`;

export const UNTIDY_DIVE = `
  <dive id="1" mood="good"><!-- by the pier -->
    <informationafterdive><diveduration>60</diveduration><visibility>40 ft</visibility><seal>grey</seal>
      <notes><para>Cold</para><link ref="photo"/></notes><rating><ratingvalue/></rating></informationafterdive>
    <informationbeforedive><link ref="Pier : Bay"/><link ref=""/><link ref="Kim"/>
      <datetime>2024-07-29T17:44:18Z</datetime><equipmentused><link ref="Perdix 2_1"/></equipmentused></informationbeforedive>
    <tankdata><tankpressurebegin>20000000</tankpressurebegin><valve>DIN</valve></tankdata>
    <tankdata><tankpressurebegin>0</tankpressurebegin><tankpressureend>0</tankpressureend></tankdata>
    <samples>
      <waypoint><divetime>0</divetime><depth>1.5</depth><switchmix ref="CC1:21/00"/><divemode type="closedcircuit"/>
        <tankpressure ref="T1">20000000</tankpressure><otu>1</otu></waypoint>
      <waypoint><alarm>ascent</alarm><cns>1</cns><calculatedpo2>0.7</calculatedpo2><depth>9</depth><divetime>10</divetime>
        <otu>2</otu><tankpressure ref="T3">56247452</tankpressure></waypoint>
      <waypoint><depth unit="m">4,5</depth><divetime>30</divetime><otu>3</otu><switchmix ref="50"/></waypoint>
    </samples>
  </dive>`;

const NO_ID =
  "<dive><informationbeforedive><datetime>2020-01-01T10:00:00</datetime></informationbeforedive></dive>";
const TRIP =
  '<divetrip><trip id="t"><name>Bay</name><trippart><relateddives><link ref="1"/></relateddives></trippart></trip></divetrip>';
const FLAT_DIVE = `<dive id="46"><date><year>2011</year><month>5</month><day>17</day></date><time><hour>11</hour></time>
  <greatestdepth>24.7</greatestdepth><density>1030</density><notes><text>Deep</text></notes></dive>`;

function untidyFile(generator: string, version: string): string {
  const sections = generator.startsWith("Subsurface")
    ? { before: DEFINITIONS, after: TRIP }
    : { before: DEFINITIONS + TRIP };
  return fileOf({ generator, version, ...sections, dives: UNTIDY_DIVE + NO_ID + NO_ID + NO_ID });
}

/** Files with the habits of other programs, in each version, with missing and repeated ids. */
export const FOREIGN_FILES = {
  shearwater: untidyFile("Shearwater Cloud Desktop", "3.2.3"),
  subsurface: untidyFile("Subsurface Divelog", "3.2.0"),
  divesight: untidyFile("AP DiveSight", "3.3.0"),
  nestedTanks: untidyFile("Log", "3.3.1"),
  divingLog6: untidyFile("Diving Log 6.0", "3.2.2"),
  oceanic: untidyFile("Oceanic+", "3.2.1"),
  kenozooid: untidyFile("kenozooid", "3.0.0"),
  divingLog5: fileOf({ generator: "Diving Log 5.0", version: "2.2.0", dives: FLAT_DIVE + FLAT_DIVE }),
  prefixed: untidyFile("Log", "3.1.0")
    .replace(/<(\/?)(?=[a-z])/g, "<$1u:")
    .replace("xmlns=", "xmlns:u="),
};
