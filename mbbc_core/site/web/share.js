// The link to the moment on the screen, and the HTML that embeds it in another page.

import { el, fill, iconButton } from "../../viz/web/dom.js";

/** @import { Address } from "./address.js" */

/**
 * @param {Address} address
 * @param {string} title
 */
export function openShare(address, title) {
  const size = { width: "100%", height: 620, style: "border: 0", allow: "fullscreen" };
  // In a document of its own, which loads nothing.
  const frame = document.implementation.createHTMLDocument().createElement("iframe");
  for (const [name, value] of Object.entries({ src: address.link({ embed: 1 }), title, ...size })) {
    frame.setAttribute(name, String(value));
  }
  // The role is written out, as the player's keys look for it.
  const dialog = el("dialog.share", { role: "dialog", "aria-label": "Share" });
  const close = iconButton("close", "Close", () => dialog.close(), "Esc");
  const sheet = el(
    "div",
    {},
    el("div.headline", {}, el("h2", {}, "Share this moment"), close),
    copyable("Link", address.link(), 2),
    copyable("HTML to embed it alone in a course page", frame.outerHTML, 4),
    location.protocol === "file:" &&
      el(
        "p.message",
        {},
        "This copy is on your disk, so these work only here. Put its folder on the web to share them.",
      ),
  );
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
  dialog.onclose = () => dialog.remove();
  document.body.appendChild(fill(dialog, sheet)).showModal();
}

/**
 * @param {string} label
 * @param {string} text
 * @param {number} rows
 */
function copyable(label, text, rows) {
  const field = el("textarea", { readonly: true, rows }, text);
  field.onfocus = () => field.select();
  const button = el("button", { type: "button" }, "Copy");
  button.onclick = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      // A page without https has no clipboard.
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
  };
  return el("div.copyable", {}, el("label", {}, label, field), button);
}
