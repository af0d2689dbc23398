import { PALETTES, type Palette, type PrintStyle } from "@dive/templates/print";
import { choicesOf, Input, Select } from "../controls/fields.js";

/** The style as the form holds it. The printer checks the values. */
export interface StyleDraft {
  readonly font: string;
  readonly fontSize: string;
  readonly lineSpacing: string;
  readonly borderWidth: string;
  readonly palette: Palette;
}

interface StyleProps {
  style: StyleDraft;
  onChange: (style: StyleDraft) => void;
}

export const FIRST_STYLE: StyleDraft = {
  font: "Arial",
  fontSize: "9",
  lineSpacing: "1",
  borderWidth: "1",
  palette: PALETTES.default,
};

const FONTS = choicesOf(["Arial", "Verdana", "Georgia", "Courier", "Impact"]);
const COLOR_NAMES = ["Background", "Cells 1", "Cells 2", "Text 1", "Text 2", "Borders"];

export function printStyleOf({ font, fontSize, lineSpacing, borderWidth, palette }: StyleDraft): PrintStyle {
  return {
    font,
    palette,
    fontSize: Number(fontSize),
    lineSpacing: Number(lineSpacing),
    borderWidth: Number(borderWidth),
  };
}

export function StyleControls({ style, onChange }: StyleProps) {
  const bind = (key: Exclude<keyof StyleDraft, "palette">) => ({
    value: style[key],
    onChange: (value: string) => onChange({ ...style, [key]: value }),
  });
  return (
    <div class="pair">
      <Select label="Font" choices={FONTS} {...bind("font")} />
      <Input label="Font size" type="number" min={6} max={18} {...bind("fontSize")} />
      <Input label="Line spacing" type="number" min={1} max={3} step={0.1} {...bind("lineSpacing")} />
      <Input label="Border width" unit="px" type="number" min={0} max={10} {...bind("borderWidth")} />
    </div>
  );
}

export function ColorControls({ style, onChange }: StyleProps) {
  const palettes = Object.entries(PALETTES);
  const [chosen] = palettes.find(([, colors]) => colors.join() === style.palette.join()) ?? ["custom"];
  const setPalette = (palette: Palette) => onChange({ ...style, palette });
  return (
    <div class="stack">
      <Select
        label="Palette"
        choices={choicesOf([...new Set([...Object.keys(PALETTES), chosen])])}
        value={chosen}
        onChange={(wanted) => setPalette(palettes.find(([name]) => name === wanted)?.[1] ?? style.palette)}
      />
      <div class="pair">
        {COLOR_NAMES.map((name, index) => (
          <label key={name} class="checkbox">
            <input
              type="color"
              value={style.palette[index]}
              onInput={({ currentTarget }) =>
                setPalette(Object.assign([...style.palette] as const, { [index]: currentTarget.value }))
              }
            />
            {name}
          </label>
        ))}
      </div>
    </div>
  );
}
