/** Where a BLE device keeps its serial channel. */
export interface BleProfile {
  /** Who uses it, for messages. */
  readonly name: string;
  /** The UUID of the service. */
  readonly service: string;
  /** UUIDs that the host may write to; the first that exists is used. Without them, the first writable one. */
  readonly write?: readonly string[];
  /** UUIDs that the host may listen to; the first that exists is used. Without them, the first that notifies. */
  readonly notify?: readonly string[];
  /** The UUIDs of credit-based flow control: the device sends one notification per credit. */
  readonly credits?: {
    /** The characteristic to which the host writes its credits. */
    readonly write: string;
    /** The one on which the device grants its own. */
    readonly notify: string;
  };
  /** The most bytes in one write while the MTU is unknown, as it always is in a browser. Default 20. */
  readonly writeSize?: number;
}

/** The serial channels of the BLE dive computers that are known. */
export const BLE_PROFILES: readonly BleProfile[] = [
  {
    name: "Heinrichs Weikamp, Telit",
    service: "0000fefb-0000-1000-8000-00805f9b34fb",
    write: ["00000001-0000-1000-8000-008025000000"],
    notify: ["00000002-0000-1000-8000-008025000000"],
    credits: {
      write: "00000003-0000-1000-8000-008025000000",
      notify: "00000004-0000-1000-8000-008025000000",
    },
  },
  {
    name: "Heinrichs Weikamp, u-blox",
    service: "2456e1b9-26e2-8f83-e744-f34f01e9d701",
    write: ["2456e1b9-26e2-8f83-e744-f34f01e9d703"],
    notify: ["2456e1b9-26e2-8f83-e744-f34f01e9d703"],
    credits: {
      write: "2456e1b9-26e2-8f83-e744-f34f01e9d704",
      notify: "2456e1b9-26e2-8f83-e744-f34f01e9d704",
    },
  },
  {
    name: "Shearwater",
    service: "fe25c237-0ece-443c-b0aa-e02033e7029d",
    write: ["27b7570b-359e-45a3-91bb-cf7e70049bd2"],
    notify: ["27b7570b-359e-45a3-91bb-cf7e70049bd2"],
    // Each write begins with a frame count and index, so it must not be cut.
    writeSize: 32,
  },
  {
    name: "Shearwater Perdix 3",
    service: "1aa44039-1667-4b29-87cc-dfecaaf31d97",
  },
  {
    name: "Suunto",
    service: "98ae7120-e62e-11e3-badd-0002a5d5c51b",
    write: ["c6339440-e62e-11e3-a5b3-0002a5d5c51b"],
    notify: ["d0fd6b80-e62e-11e3-a2e9-0002a5d5c51b"],
  },
  {
    name: "Scubapro",
    service: "fdcdeaaa-295d-470e-bf15-04217b7aa0a0",
    write: ["a188b7dd-debb-449a-852d-c243d46b4b1a"],
    notify: ["aa0c68f0-ea9c-493d-8112-62879e72af68"],
  },
  {
    name: "Pelagic Atom 2",
    service: "cb3c4555-d670-4670-bc20-b61dbc851e9a",
    write: ["6606ab42-89d5-4a00-a8ce-4eb5e1414ee0"],
    notify: ["a60b8e5c-b267-44d7-9764-837caf96489e"],
  },
  {
    name: "Pelagic i330R, DSX",
    service: "ca7b0001-f785-4c38-b599-c7c5fbadb034",
    write: ["ca7b0003-f785-4c38-b599-c7c5fbadb034"],
    notify: ["ca7b0002-f785-4c38-b599-c7c5fbadb034"],
  },
  {
    name: "Mares",
    service: "544e326b-5b72-c6b0-1c46-41c1bc448118",
    write: ["99a91ebd-b21f-1689-bb43-681f1f55e966"],
    notify: ["1d1aae28-d2a8-91a1-1242-9d2973fbe571"],
  },
  {
    name: "Ratio, McLean",
    service: "49535343-fe7d-4ae5-8fa9-9fafd205e455",
    write: ["49535343-8841-43f4-a8d4-ecbe34729bb3"],
    notify: ["49535343-1e4d-4bd9-ba61-23c647249616"],
  },
  {
    name: "Divesoft",
    service: "0000fcef-0000-1000-8000-00805f9b34fb",
    write: ["6e400002-b5a3-f393-e0a9-e50e24dcca9e", "00000002-0000-1000-8000-00805f9b34fb"],
    notify: ["6e400003-b5a3-f393-e0a9-e50e24dcca9e", "00000003-0000-1000-8000-00805f9b34fb"],
  },
  {
    name: "Halcyon",
    service: "00000001-8c3b-4f2c-a59e-8c08224f3253",
    write: ["00000101-8c3b-4f2c-a59e-8c08224f3253"],
    notify: ["00000201-8c3b-4f2c-a59e-8c08224f3253"],
  },
  {
    name: "Seac",
    service: "84968ffe-d26d-478a-b953-5010bcf58bca",
    write: ["43c620c2-1b09-4951-bc1e-9c75298cddeb"],
    notify: ["43c620c2-1b09-4951-bc1e-9c75298cddeb"],
  },
  {
    name: "Deep Six",
    service: "f000ffe0-ab12-45ec-84c8-46483f4626e9",
    write: ["f000ffe1-ab12-45ec-84c8-46483f4626e9"],
    notify: ["f000ffe1-ab12-45ec-84c8-46483f4626e9"],
  },
  {
    name: "Cressi",
    service: "6e400001-b5a3-f393-e0a9-e50e24dc10b8",
  },
  // Nordic's general-purpose UART comes last, since a device may offer it beside its own service.
  {
    name: "Oceans, Deepblu",
    service: "6e400001-b5a3-f393-e0a9-e50e24dcca9e",
    write: ["6e400002-b5a3-f393-e0a9-e50e24dcca9e"],
    notify: ["6e400003-b5a3-f393-e0a9-e50e24dcca9e"],
  },
];
