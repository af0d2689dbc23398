import { DiveError, type DiveWarning } from "@dive/core";
import { decodeText } from "@dive/core/text";
import { escapeHtml } from "../../engine/markup.js";
import { quote } from "../../engine/syntax/faults.js";
import { own } from "../../engine/values.js";
import type { PrintOptions } from "../options.js";
import type { Edit, StartTag } from "./scan.js";

const MEDIA_TYPES = {
  png: "image/png",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  gif: "image/gif",
  webp: "image/webp",
  svg: "image/svg+xml",
  woff: "font/woff",
  woff2: "font/woff2",
  ttf: "font/ttf",
  otf: "font/otf",
};
const CSS_URL = /url\(\s*(?:"([^"()]*)"|'([^'()]*)'|([^\s"'()]+))\s*\)/gi;
const IN_PAGE = /^(?:data:|#|$)/i;
const ELSEWHERE = /^(?:[a-z][\w+.-]*:|\/\/)/i;
const MAX_FILES = 1000;
/** A content security policy stops neither a refresh nor the early connection of a link or a frame. */
const REACHING_TAG = /<(?=(?:meta|link|i?frame)(?:[\s/>]|$))/gi;

/**
 * Turns into text each such tag that {@link Embedding} was not shown. A browser finds tags where a scan
 * without a tree sees none, as in the `<title>` of an SVG.
 */
export function defuseReachingTags(html: string): string {
  return html.replace(REACHING_TAG, "&lt;");
}

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 4096)
    binary += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return btoa(binary);
}

function decodePath(address: string): string {
  const path = address.trim().replace(/[?#].*/s, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Brings the files that a page names into it, and takes out what would reach beyond it. */
export class Embedding {
  readonly #files: PrintOptions["files"];
  readonly #warn: (warning: DiveWarning) => void;
  readonly #grow: (characters: number) => void;
  readonly #embedded = new Map<string, string | undefined>();

  constructor(
    files: PrintOptions["files"],
    warn: (warning: DiveWarning) => void,
    grow: (characters: number) => void,
  ) {
    this.#files = files;
    this.#warn = warn;
    this.#grow = grow;
  }

  /** `folder` is where the style sheet lies. */
  css(text: string, folder = ""): string {
    return text.replace(CSS_URL, (whole, ...addresses: (string | undefined)[]) => {
      const url = this.#dataUrl(addresses[0] ?? addresses[1] ?? addresses[2] ?? "", folder);
      return url === undefined ? whole : `url(${url})`;
    });
  }

  tag(tag: StartTag): Edit | undefined {
    const { name, attributes, start, end } = tag;
    if (name === "script")
      this.#warn({ code: "template-script", message: "The template's scripts do not run" });
    const isFrame = name === "iframe" || name === "frame";
    if (isFrame) this.#warn({ code: "template-file", message: "The template's frames are left out" });
    if (isFrame || name === "meta") return { start, end, text: "" };
    if (name === "link") return { start, end, text: this.#styleSheet(attributes) };
    const picture = name === "img" ? this.#dataUrl(attributes.get("src") ?? "") : undefined;
    const style = attributes.get("style") ?? "";
    const newStyle = this.css(style);
    if (picture === undefined && newStyle === style) return undefined;
    const changed = new Map(attributes);
    if (picture !== undefined) changed.set("src", picture);
    if (newStyle !== style) changed.set("style", newStyle);
    const written = [...changed].map(([key, value]) => ` ${key}="${value.replaceAll('"', "&quot;")}"`);
    return { start: tag.nameEnd, end, text: written.join("") + (tag.selfClosing ? "/>" : ">") };
  }

  #styleSheet(attributes: StartTag["attributes"]): string {
    if (attributes.get("rel")?.toLowerCase() !== "stylesheet") return "";
    const address = attributes.get("href") ?? "";
    const css = this.#embed("css", address, "", (bytes) => {
      const folder = address.slice(0, address.lastIndexOf("/") + 1);
      return this.css(decodeText(bytes).text, folder).replaceAll("</", "<\\/");
    });
    return css === undefined
      ? ""
      : `<style media="${escapeHtml(attributes.get("media") ?? "all")}">${css}</style>`;
  }

  #dataUrl(address: string, folder = ""): string | undefined {
    if (IN_PAGE.test(address.trim())) return undefined;
    const type = own(MEDIA_TYPES, decodePath(address).toLowerCase().split(".").at(-1) ?? "");
    return this.#embed("url", address, folder, (bytes) => type && `data:${type};base64,${toBase64(bytes)}`);
  }

  #embed(kind: string, address: string, folder: string, convert: (bytes: Uint8Array) => string | undefined) {
    const key = `${kind} ${folder}${address}`;
    if (!this.#embedded.has(key)) {
      if (this.#embedded.size >= MAX_FILES)
        throw new DiveError("limit", `A template may name at most ${MAX_FILES} files`);
      const bytes = ELSEWHERE.test(address.trim()) ? undefined : this.#files?.(decodePath(folder + address));
      const text = bytes && convert(bytes);
      this.#embedded.set(key, text);
      if (text === undefined) {
        const message = `${quote(address)} is left out: it is no picture, font or style sheet in the template's folder`;
        this.#warn({ code: "template-file", message });
      }
    }
    const text = this.#embedded.get(key);
    this.#grow(text?.length ?? 0);
    return text;
  }
}
