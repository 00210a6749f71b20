// Streamlit adds a history entry for each change of the query, so Back would have to pass every step seen.

history.pushState = (state, title, address) => {
  const samePage = new URL(address ?? "", location.href).pathname === location.pathname;
  History.prototype[samePage ? "replaceState" : "pushState"].call(history, state, title, address);
};
