function dive(id: string, day: number, extra = ""): string {
  const waypoints = [0, 12, 18, 0.5, 0.4, 9, 0].map(
    (depth, index) =>
      `<waypoint><depth>${depth}</depth><divetime>${index * 300}</divetime><x:hr>8${index}</x:hr></waypoint>`,
  );
  return `<dive id="${id}" x:mood="glad">
	<informationbeforedive><link ref="bay"/><divenumber>${day}</divenumber><datetime>2025-03-0${day}T09:00:00</datetime></informationbeforedive>
	<samples>${waypoints.join("\r\n")}</samples>
	<informationafterdive><greatestdepth>18,0</greatestdepth><diveduration>1800</diveduration>${extra}</informationafterdive>
	<x:fish kind='wrasse'>seen on day ${day}</x:fish><!-- checked -->
</dive>`;
}

/** Another program's file: Latin-1, its own layout, unknown elements, a trip that lists dives, and a dive twice. */
export const FOREIGN_TEXT = `<?xml version="1.0" encoding="ISO-8859-1"?>
<uddf version="3.2.1" xmlns="http://www.streit.cc/uddf/3.2/" xmlns:x="urn:other">
<generator><name>Other Log</name></generator>
<x:settings theme="dark"/>
<divesite><site id="bay"><name>Baía Azul</name><x:parking>free</x:parking></site></divesite>
<divetrip><trip id="spring"><name>Spring</name><trippart><name>Week</name>
<relateddives><link ref="a"/><link ref="b"/></relateddives></trippart></trip></divetrip>
<profiledata><repetitiongroup id="g1">${dive("b", 2, "<notes><para>Fog</para></notes>")}<!-- between -->${dive("a", 1)}</repetitiongroup>
<repetitiongroup id="g2">${dive("c", 3)}${dive("c", 3)}</repetitiongroup></profiledata>
</uddf>`;

export const FOREIGN_BYTES = Uint8Array.from(FOREIGN_TEXT, (character) => character.charCodeAt(0));
