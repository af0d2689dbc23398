// What Subsurface stores and the model has no place for waits in `fields`, under names such as
// "Subsurface picture 2 filename", and goes back to its attribute when the dive is written.

const PREFIX = "Subsurface ";

const KEPT_ATTRIBUTES = {
  dive: ["tripflag", "invalid", "watersalinity", "airpressure"],
  divecomputer: ["deviceid", "diveid", "last-manual-time", "no_o2sensors", "surfacetime"],
  cylinder: ["depth", "use"],
  picture: ["filename", "offset", "gps"],
  site: ["description"],
  geo: ["cat", "origin", "value"],
};

type KeptElement = keyof typeof KEPT_ATTRIBUTES;
type Texts = Readonly<Record<string, string | undefined>>;

function fieldName(element: KeptElement, attribute: string, index?: number): string {
  return `${PREFIX}${element} ${index === undefined ? "" : `${index + 1} `}${attribute}`;
}

export function isKeptField(name: string): boolean {
  return name.startsWith(PREFIX) && Object.hasOwn(KEPT_ATTRIBUTES, name.split(" ")[1] ?? "");
}

/** The fields that keep an element's attributes. `index` tells repeated elements apart. */
export function keep(element: KeptElement, attributes: Texts, index?: number): [string, string][] {
  return KEPT_ATTRIBUTES[element].flatMap((attribute): [string, string][] => {
    const value = attributes[attribute]?.trim();
    return value ? [[fieldName(element, attribute, index), value]] : [];
  });
}

/** The attributes that {@link keep} has put into fields. */
export function restore(element: KeptElement, fields: Texts, index?: number): Record<string, string> {
  return Object.fromEntries(
    KEPT_ATTRIBUTES[element].flatMap((attribute) => {
      const value = fields[fieldName(element, attribute, index)];
      return value === undefined ? [] : [[attribute, value]];
    }),
  );
}

export function restoreAll(element: KeptElement, fields: Texts): Record<string, string>[] {
  const restored: Record<string, string>[] = [];
  for (;;) {
    const attributes = restore(element, fields, restored.length);
    if (Object.keys(attributes).length === 0) return restored;
    restored.push(attributes);
  }
}
