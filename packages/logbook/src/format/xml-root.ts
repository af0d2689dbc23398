/** The name of an XML text's first element, in lower case and without its prefix. */
export function xmlRootName(text: string): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  const uncommented = text.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
  return /<(?:[\w.-]+:)?([a-z_][\w.-]*)/i.exec(uncommented)?.[1]?.toLowerCase();
}
