/** What Streamlit passes to a component's default export, again on each change of the data or the theme. */
export interface Component<Data, Mounted = unknown> {
  parentElement: HTMLElement & { mounted?: Mounted | null };
  data: Data;
  /** Sends a value to Python, which reruns. */
  setStateValue(name: string, value: unknown): void;
  /** The same, for a value that Python sees only once. */
  setTriggerValue(name: string, value: unknown): void;
}
