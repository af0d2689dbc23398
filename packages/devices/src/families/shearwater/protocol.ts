import { DiveError } from "@dive/core";
import { damagedEntry, unlessRefused } from "../../backend/failures.js";
import { detectModel } from "../../backend/family.js";
import type { DiveEntry, Link, Session } from "../../backend/session.js";
import { Manifest } from "./manifest.js";
import { PETREL_MODELS, type ShearwaterSpec } from "./models.js";
import { Channel, HOST } from "./wire/channel.js";
import {
  ADVICE,
  COMMAND,
  IDENTIFIER,
  identifierBytes,
  openLine,
  readIdentifier,
  setClock,
} from "./wire/commands.js";
import { endTransfer, transferCompressed } from "./wire/transfer.js";

export const LOG_BASE = { native: 0x80000000, block: 0xc0000000 } as const;

/** The early native format at 90000000 has no final record, so those devices are asked for blocks. */
const BASES_WITH_BLOCKS = [0x90000000, LOG_BASE.block, 0xdd000000];

async function readLogBase(link: Link): Promise<number> {
  const base = (await readIdentifier(link, "logFormat")).u32be(1);
  if (base === LOG_BASE.native) return base;
  if (BASES_WITH_BLOCKS.includes(base)) return LOG_BASE.block;
  throw new DiveError("protocol", `It names a log format at ${base.toString(16)}, which is not known`);
}

async function readModel(link: Link, named: ShearwaterSpec): Promise<ShearwaterSpec | undefined> {
  const model = await unlessRefused(readIdentifier(link, "model"));
  if (model) return detectModel(PETREL_MODELS, named, model.u8(0));
  const type = (await unlessRefused(readIdentifier(link, "hardware")))?.u16be(0);
  return PETREL_MODELS.find(({ hardware }) => type !== undefined && hardware.includes(type));
}

export async function connectPetrel(link: Link, spec: ShearwaterSpec): Promise<Session<ShearwaterSpec>> {
  const ask = <T>(subject: string, exchange: () => Promise<T>) =>
    link.retry(`the ${subject} request`, exchange, { advice: ADVICE });

  await openLine(link);
  const serial = (await ask("serial number", () => readIdentifier(link, "serial"))).ascii(0).toLowerCase();
  const version = (await ask("firmware", () => readIdentifier(link, "firmware"))).ascii(0);
  const model = await ask("model", () => readModel(link, spec));
  const manifest = new Manifest(link);
  let logBase: number | undefined;

  return {
    identity: { serial, firmware: /\d+/.exec(version)?.[0], model },
    async listDives({ stopAt }) {
      logBase ??= await ask("log format", () => readLogBase(link));
      const base = logBase;
      return (await manifest.list(stopAt)).map(
        ({ fingerprint, address, roughSize, isDamaged }): DiveEntry => {
          if (isDamaged)
            return damagedEntry(`The manifest's record of dive ${fingerprint} is damaged`, fingerprint);
          return {
            fingerprint,
            size: roughSize,
            fetch: (progress) => transferCompressed(link, base + address, roughSize, progress),
          };
        },
      );
    },
    recover: () => endTransfer(link),
    syncTime: (time) => setClock(link, (model ?? spec).layout, time),
    // The device leaves Bluetooth mode at once, so there is no answer.
    close: () => new Channel(link, HOST).send([COMMAND.write, ...identifierBytes(IDENTIFIER.leave), 0]),
  };
}
