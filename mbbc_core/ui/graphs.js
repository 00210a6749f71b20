// The entry point for Streamlit, which calls it again whenever the data or the theme changes.

import { mountPlayer, mountStills } from "../viz/web/mount.js";
import { askingOptions } from "./build/answers.js";
import "./history.js";

export default function ({ parentElement, data, setStateValue }) {
  const { mounted } = parentElement;
  if (mounted?.id === data.id) {
    requestAnimationFrame(() => mounted.view.refresh());
  } else {
    mounted?.view.destroy();
    const onRest = (step) => setStateValue("moment", { id: data.id, step });
    const content = JSON.parse(data.content);
    const view = content.panels
      ? mountStills(parentElement, content)
      : mountPlayer(parentElement, content, { start: data.start, onRest, ...(data.asks && askingOptions(data.id, data.canPrune)) });
    parentElement.mounted = { id: data.id, view };
  }
  return () => {
    parentElement.mounted?.view.destroy();
    parentElement.mounted = null;
  };
}
