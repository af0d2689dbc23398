/** Opens the browser's print dialog for a page of its own. */
export function printHtml(html: string): void {
  document.querySelector(".printing")?.remove();
  const frame = document.createElement("iframe");
  frame.className = "printing";
  frame.title = "Printout";
  frame.inert = true;
  // Calling print() on the frame takes these two. Scripts in it stay forbidden.
  frame.sandbox.add("allow-same-origin", "allow-modals");
  frame.srcdoc = html;
  frame.addEventListener("load", () => frame.contentWindow?.print(), { once: true });
  document.body.append(frame);
}
