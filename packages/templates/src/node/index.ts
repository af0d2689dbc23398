/**
 * Templates on disk, and PDF through Chromium.
 * @module
 */
export { findChromium } from "./find-chromium.js";
export { folderStorage } from "./folder-storage.js";
export { htmlToPdf, type PdfOptions } from "./pdf.js";
export { folderFiles, readTemplateFile } from "./template-files.js";
