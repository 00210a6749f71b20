export const TRAY_GAP: number;
