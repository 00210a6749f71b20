// The entry point for Streamlit. It draws nothing, and starts the glossary on the whole page.

import { explainTerms } from "../viz/glossary/terms.js";

/** @import { Component } from "./streamlit.js" */

/** @param {Component<{ terms: Parameters<typeof explainTerms>[0], names: string[], source: string }>} component */
export default function ({ data }) {
  explainTerms(data.terms, data.names, data.source);
}
