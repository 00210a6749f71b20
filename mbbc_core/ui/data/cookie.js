// Keeps the token for this browser's uploads in a cookie, which a link never carries.

const SECONDS = 7 * 24 * 3600; // the server lets go of the uploads long before

/**
 * With no token, the cookie goes, and a fresh page drops whatever the old one showed.
 * @param {import("../streamlit.js").Component<{name: string, token: string | null}>} component
 */
export default function ({ data: { name, token } }) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is absent over a classroom's plain HTTP
  document.cookie = `${name}=${token ?? ""}; Max-Age=${token ? SECONDS : 0}; Path=/; SameSite=Strict${secure}`;
  if (!token) location.replace(location.pathname);
}
