// The editor's entry point for Streamlit, which calls it again whenever the data or the theme changes.

import { Editor } from "../../viz/editor/editor.js";
import "../history.js";
import { ask } from "../questions.js";

/** @import { Board, View } from "../../viz/editor/types.js" */
/** @import { Component } from "../streamlit.js" */

/** @param {Component<{ id: string, content: string }, { id: string, editor: Editor }>} component */
export default function ({ parentElement, data }) {
  if (parentElement.mounted?.id !== data.id) {
    parentElement.mounted?.editor.destroy();
    /** @type {{ board: Board, view: View }} */
    const { board, view } = JSON.parse(data.content);
    const editor = new Editor(parentElement, board, view, {
      act: (action) => ask("act", data.id, { action }),
      working: (key) => ask("working", data.id, { key }),
    });
    parentElement.mounted = { id: data.id, editor };
  }
  return () => {
    parentElement.mounted?.editor.destroy();
    parentElement.mounted = null;
  };
}
