import { Markup } from "../../engine/markup.js";
import { own } from "../../engine/values.js";
import { badOption, PALETTES, type PrintStyle } from "../options.js";

// These values land in CSS, where escaping is no help. So each must match a narrow form.

const FONTS = {
  arial: "Arial, Helvetica, sans-serif",
  impact: "Impact, Charcoal, sans-serif",
  georgia: "Georgia, serif",
  courier: "Courier, monospace",
  verdana: "Verdana, Geneva, sans-serif",
};
const FONT_NAME = /^\p{L}[\p{L}\p{N} _-]{0,63}$/u;
const HEX_COLOR = /^#(?:[0-9a-f]{3}){1,2}$/i;
const NORMAL_FONT_SIZE = 9;

function fontFamily(font: string): Markup | string {
  const known = own(FONTS, String(font).toLowerCase());
  if (known) return known;
  const names = String(font)
    .split(",")
    .map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"));
  if (!names.every((name) => FONT_NAME.test(name))) {
    throw badOption("font", "font names of letters, digits and spaces", font);
  }
  // CSS takes no bare word that begins with a digit, and quotes would end a style attribute.
  return new Markup(names.map((name) => name.replace(/ (?=[\d-])/g, "\\ ")).join(", "));
}

function within(field: string, value: number, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw badOption(field, `a number from ${min} to ${max}`, value);
}

function toGrey(color: string): string {
  const digits = color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1);
  const channel = (at: number) => Number.parseInt(digits.slice(at, at + 2), 16);
  const luma = Math.round(0.2126 * channel(0) + 0.7152 * channel(2) + 0.0722 * channel(4));
  return `#${luma.toString(16).padStart(2, "0").repeat(3)}`;
}

function colorsOf({ palette = "default", color = true }: PrintStyle): readonly string[] {
  const colors = typeof palette === "string" ? own(PALETTES, palette) : palette;
  if (colors?.length !== 6 || !colors.every((value) => typeof value === "string" && HEX_COLOR.test(value))) {
    throw badOption("palette", `${Object.keys(PALETTES).join(", ")} or six colours such as #a6bcd7`, palette);
  }
  return color ? colors : colors.map(toGrey);
}

/** `template_options` and `print_options`. */
export function styleVariables(style: PrintStyle) {
  const {
    font = "arial",
    fontSize = NORMAL_FONT_SIZE,
    lineSpacing = 1,
    borderWidth = 1,
    color = true,
  } = style;
  return {
    template_options: {
      font: fontFamily(font),
      font_size: within("fontSize", fontSize, 6, 18) / NORMAL_FONT_SIZE,
      line_spacing: within("lineSpacing", lineSpacing, 1, 3),
      borderwidth: Math.round(within("borderWidth", borderWidth, 0, 10)),
      ...Object.fromEntries(colorsOf(style).map((value, index) => [`color${index + 1}`, value])),
    },
    print_options: {
      grayscale: color ? "" : "-webkit-filter: grayscale(100%)",
      landscape: style.landscape === true,
    },
  };
}
