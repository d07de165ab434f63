// The zip file that "Download my work" gives.
import { download } from "../shared.js";
import "./fflate.min.js";

export const NOTE = ".lifetable/download.json"; // marks a zip as the kit's own, and gives its format
export const ZIP_FORMAT = 2;

// Takes [path, text or bytes] for each file, and returns the zip's name.
export function downloadZip(files) {
  const bytes = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
  const entries = [...files, [NOTE, JSON.stringify({ version: ZIP_FORMAT })]].map(([path, content]) => [path, bytes(content)]);
  const name = `life-tables-work-${new Date().toLocaleDateString("sv")}.zip`; // Sweden writes 2026-12-31
  download(name, self.fflate.zipSync(Object.fromEntries(entries)), "application/zip");
  return name;
}
